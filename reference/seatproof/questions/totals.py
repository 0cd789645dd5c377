"""Each party's votes and seats over all the contests, and how far the seats are from proportional."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from seatproof.common.exact import Exact, rounded
from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.election.tables import tallied
from seatproof.errors import InputError
from seatproof.questions.contest_result import ContestResult

MOST_OUTCOMES = 200
Key = Callable[[Entry], str]


class Totals(NamedTuple):
    """`shown` are those of the outcomes that the working leads to.

    In a very large tie the ends are only bounds.
    """

    fewest: Counter[str]
    most: Counter[str]
    shown: Counter[str]
    official: Counter[str]


def party_of(entry: Entry) -> str:
    return entry.party


def seat_totals(results: Sequence[ContestResult], key: Key = party_of) -> Totals:
    totals = Totals(Counter(), Counter(), Counter(), Counter())
    for result in results:
        shown = _added(result, result.shown or (), key)
        fewest, most = _ends(result, key) if result.status == "tied" else (shown, shown)
        official = _added(result, result.official or (), key) if result.is_audited_whole else Counter()
        for total, own in zip(totals, (fewest, most, shown, official)):
            total.update(own)
    return totals


def _added(result: ContestResult, outcome: Sequence[int], key: Key) -> Counter[str]:
    seats = Counter[str]()
    for entry, held in zip(result.contest.entries, result.held(outcome)):
        if held:
            seats[key(entry)] += held
    return seats


def _ends(result: ContestResult, key: Key) -> tuple[Counter[str], Counter[str]]:
    outcomes, are_all = result.listed_outcomes(MOST_OUTCOMES)
    if not are_all:
        low, high = result.ranges or ((), [result.house] * len(result.contest.entries))
        return _added(result, low, key), _added(result, high, key)
    first, *others = (_added(result, outcome, key) for outcome in outcomes)
    fewest, most = first, first
    for seats in others:
        fewest, most = fewest & seats, most | seats
    return fewest, most


def party_votes(results: Sequence[ContestResult]) -> dict[str, Exact]:
    """Blank votes are left out.

    A voter with a vote for a list and another for a candidate counts for the list.
    """
    votes: dict[str, Exact] = {}
    for result in results:
        entries, cast = result.contest.entries, tallied(result.contest)
        of_lists = {row for tally in cast if tally.is_list for row in tally.rows}
        has_two_votes = result.fillings.law.repeats_a_seat is not None
        for tally, number in cast.items():
            entry = entries[tally.rows[0]]
            is_personal = tally.rows[0] in of_lists and not tally.is_list
            if not (entry.is_blank or is_personal or (has_two_votes and entry.district)):
                votes[entry.party] = votes.get(entry.party, 0) + number
    return votes


class Indices(NamedTuple):
    """As shares, not percentages. Sainte-Laguë's is None if a party has seats and no votes."""

    loosemore_hanby: Fraction
    gallagher_squared: Fraction
    sainte_lague: Fraction | None

    @property
    def gallagher(self) -> Decimal:
        """To twelve places, since the root is seldom a fraction."""
        return Decimal(rounded(self.gallagher_squared, places=12, power=2))


def indices_of(results: Sequence[ContestResult]) -> Indices:
    """A lot that is still to be drawn between parties leaves them open."""
    votes, totals = party_votes(results), seat_totals(results)
    are_drawn = all(
        result.verdict == "tie" and not result.pending for result in results if result.status == "tied"
    )
    if totals.fewest != totals.most and not are_drawn:
        raise InputError(say("a lot between parties is still to be drawn, so there are no indices"))
    cast, filled = sum(votes.values()), totals.shown.total()
    if not cast or any(result.shown is None for result in results) or not filled:
        raise InputError(say("the indices need votes, and a solution in every contest"))
    shares = [
        (Fraction(votes.get(party, 0), cast), Fraction(totals.shown[party], filled))
        for party in {*votes, *totals.shown}
    ]
    gaps = [of_seats - of_votes for of_votes, of_seats in shares]
    relative = [(of_seats - of_votes) ** 2 / of_votes for of_votes, of_seats in shares if of_votes]
    has_seats_alone = any(of_seats and not of_votes for of_votes, of_seats in shares)
    return Indices(
        loosemore_hanby=sum(map(abs, gaps), Fraction()) / 2,
        gallagher_squared=sum((gap**2 for gap in gaps), Fraction()) / 2,
        sainte_lague=None if has_seats_alone else sum(relative, Fraction()),
    )
