"""Other votes for a table. Random votes almost never tie, so some of these are made to."""

from __future__ import annotations

from dataclasses import replace

from seatproof.count.tallies import Tally
from seatproof.election.contest import Contest
from seatproof.election.tables import tallied, with_votes
from seatproof.kit.chance import Chance
from seatproof.kit.edits import with_column

SIMPLE_RATIOS = [(1, 2, 3, 4, 6), (0, 1, 2, 3), (1, 3, 5, 7, 9, 15), (10, 20, 30, 40, 60), range(1, 13)]


def ordinary_votes(contest: Contest, chance: Chance) -> Contest:
    """Parties of unlike strength, in districts of unlike size."""
    steepness, evenness = chance.between(1, 3), chance.pick([1, 10, 100])
    entries = contest.entries
    strength = {entry.party: chance.between(3, 30) ** steepness for entry in entries}
    size = {entry.district: chance.between(1, 4) for entry in entries}
    label = {entry.type: chance.pick([1, 1, 4]) for entry in entries}

    def votes(tally: Tally) -> int:
        entry = entries[tally.rows[0]]
        usual: int = strength[entry.party] * size[entry.district] * label[entry.type]
        return usual * chance.between(evenness, evenness + 20) // (evenness + 20) + chance.below(10)

    return with_votes(contest, {tally: votes(tally) for tally in tallied(contest)})


def close_votes(contest: Contest, chance: Chance) -> Contest:
    """Often equal, in simple ratios, or zero."""
    numbers = chance.pick(SIMPLE_RATIOS)
    return with_votes(contest, {tally: chance.pick(numbers) for tally in tallied(contest)})


def one_tally_changed(contest: Contest, chance: Chance) -> Contest:
    votes = tallied(contest)
    tally, other = chance.pick(votes), int(chance.pick(votes.values()))
    own, total = int(votes[tally]), int(sum(votes.values()))
    numbers = [0, other, other, 2 * other, 3 * other, own // 2, 2 * own, total - own + 1, total // 30]
    return with_votes(contest, {tally: chance.pick(numbers)})


def one_group_scaled(contest: Contest, chance: Chance) -> Contest:
    """A party's votes, a district's or a type's."""
    kind, model = chance.pick(["party", "party", "district", "type"]), chance.pick(contest.entries)
    times, over = chance.pick([(0, 1), (1, 20), (1, 4), (2, 3), (3, 2), (4, 1), (20, 1)])
    votes = {
        tally: cast * times // over
        for tally, cast in tallied(contest).items()
        if getattr(contest.entries[tally.rows[0]], kind) == getattr(model, kind)
    }
    return with_votes(contest, votes)


def scaled(contest: Contest, factor: int) -> Contest:
    """An electorate so many times as large, that votes in the same proportions."""
    entries = [
        with_column(entry, "electors", factor * entry.columns["electors"])
        if entry.columns.get("electors")
        else entry
        for entry in contest.entries
    ]
    larger = {tally: factor * votes for tally, votes in tallied(contest).items()}
    return with_votes(replace(contest, entries=entries), larger)
