"""Other elections that could have been held in the same districts, between the same parties and candidates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from fractions import Fraction

from seatproof.count.tallies import Tally
from seatproof.election.contest import Contest
from seatproof.election.tables import tallied, with_votes
from seatproof.kit.chance import Chance

Weights = dict[Tally, Fraction]
Swing = Callable[[Weights, Contest, Chance], Weights]


def swung(real: Contest, chance: Chance) -> Contest:
    """Each place keeps about its turnout. Whoever had a vote keeps one, and a party without any stays so."""
    cast = {tally: Fraction(votes) for tally, votes in tallied(real).items()}
    weights = dict(cast)
    for _ in range(chance.between(1, 3)):
        weights = chance.pick(SWINGS)(weights, real, chance)
    if chance.one_in(2):  # It comes last, so that the share stays as it is set.
        weights = one_party_has_a_share(weights, real, chance)

    def place(tally: Tally) -> object:
        entry = real.entries[tally.rows[0]]
        return entry.district, entry.columns.get("region"), tally.is_list

    turnout, weight = Counter[object](), Counter[object]()
    for tally in cast:
        turnout[place(tally)] += int(cast[tally])
        weight[place(tally)] += int(weights[tally]) + 1
    votes = {
        tally: max(int(weights[tally]) * turnout[place(tally)] // weight[place(tally)], 1)
        for tally in cast
        if cast[tally]
    }
    return with_votes(real, votes)


def _party(tally: Tally, real: Contest) -> str:
    return real.entries[tally.rows[0]].party


def _strengths(weights: Weights, real: Contest) -> dict[str, Fraction]:
    found: dict[str, Fraction] = {}
    for tally, weight in weights.items():
        if weight and real.entries[tally.rows[0]].can_win:
            found[_party(tally, real)] = found.get(_party(tally, real), Fraction(0)) + weight
    return found


def _scaled(weights: Weights, real: Contest, factors: dict[str, Fraction]) -> Weights:
    return {tally: weight * factors.get(_party(tally, real), 1) for tally, weight in weights.items()}


def every_party_swings(weights: Weights, real: Contest, chance: Chance) -> Weights:
    factors = {party: Fraction(chance.between(10, 40), 20) ** 2 for party in _strengths(weights, real)}
    return _scaled(weights, real, factors)


def one_party_has_a_share(weights: Weights, real: Contest, chance: Chance) -> Weights:
    """About a threshold's, a bare majority, or any."""
    strengths = _strengths(weights, real)
    if len(strengths) < 2:
        return weights
    party = chance.pick(strengths)
    share = Fraction(chance.between(*chance.pick([(5, 80), (498, 515), (50, 900)])), 1000)
    others = sum(strengths.values()) - strengths[party]
    return _scaled(weights, real, {party: share / (1 - share) * others / strengths[party]})


def some_parties_collapse(weights: Weights, real: Contest, chance: Chance) -> Weights:
    falling = (party for party in _strengths(weights, real) if chance.one_in(2))
    return _scaled(weights, real, {party: Fraction(1, chance.between(3, 30)) for party in falling})


def parties_are_level(weights: Weights, real: Contest, chance: Chance) -> Weights:
    strengths = _strengths(weights, real)
    top = max(strengths.values(), default=0)
    factors = {party: top / own * Fraction(chance.between(80, 120), 100) for party, own in strengths.items()}
    return _scaled(weights, real, factors)


def every_row_swings(weights: Weights, real: Contest, chance: Chance) -> Weights:
    return {tally: weight * Fraction(chance.between(10, 30), 20) ** 2 for tally, weight in weights.items()}


def one_party_is_spread_anew(weights: Weights, real: Contest, chance: Chance) -> Weights:
    """Evenly over its candidates or districts, or mostly in a few of them."""
    strengths = _strengths(weights, real)
    party, steepness = chance.pick(strengths or [""]), chance.pick([0, 1, 4])
    own = [tally for tally in weights if weights[tally] and _party(tally, real) == party]
    parts = {tally: chance.between(1, 20) ** steepness for tally in own}
    return weights | {tally: strengths[party] * part / sum(parts.values()) for tally, part in parts.items()}


def blank_votes_surge(weights: Weights, real: Contest, chance: Chance) -> Weights:
    blank = (entry.party for entry in real.entries if entry.is_blank)
    return _scaled(weights, real, dict.fromkeys(blank, Fraction(chance.between(2, 40))))


SWINGS: list[Swing] = [
    every_party_swings,
    one_party_has_a_share,
    some_parties_collapse,
    parties_are_level,
    parties_are_level,
    every_row_swings,
    one_party_is_spread_anew,
    blank_votes_surge,
]
