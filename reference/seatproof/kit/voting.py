"""Other votes for a table. Random votes almost never tie, so some of these are made to."""

from __future__ import annotations

from seatproof.count.tallies import Tally
from seatproof.election.ballots import ballots, with_votes
from seatproof.election.contest import Contest
from seatproof.kit.chance import Chance

SIMPLE_RATIOS = [(1, 2, 3, 4, 6), (0, 1, 2, 3), (1, 3, 5, 7, 9, 15), (10, 20, 30, 40, 60), range(1, 13)]


def ordinary_votes(contest: Contest, chance: Chance) -> Contest:
    """Parties of unlike strength, in districts of unlike size."""
    steepness, evenness = chance.between(1, 3), chance.pick([1, 10, 100])
    entries = contest.entries
    strength = {entry.party: chance.between(3, 30) ** steepness for entry in entries}
    size = {entry.district: chance.between(1, 4) for entry in entries}
    label = {entry.type: chance.pick([1, 1, 4]) for entry in entries}

    def votes(ballot: Tally) -> int:
        entry = entries[ballot.rows[0]]
        usual: int = strength[entry.party] * size[entry.district] * label[entry.type]
        return usual * chance.between(evenness, evenness + 20) // (evenness + 20) + chance.below(10)

    return with_votes(contest, {ballot: votes(ballot) for ballot in ballots(contest)})


def close_votes(contest: Contest, chance: Chance) -> Contest:
    """Often equal, in simple ratios, or zero."""
    numbers = chance.pick(SIMPLE_RATIOS)
    return with_votes(contest, {ballot: chance.pick(numbers) for ballot in ballots(contest)})


def one_ballot_changed(contest: Contest, chance: Chance) -> Contest:
    votes = ballots(contest)
    ballot, other = chance.pick(votes), int(chance.pick(votes.values()))
    own, total = int(votes[ballot]), int(sum(votes.values()))
    numbers = [0, other, other, 2 * other, 3 * other, own // 2, 2 * own, total - own + 1, total // 30]
    return with_votes(contest, {ballot: chance.pick(numbers)})


def one_group_scaled(contest: Contest, chance: Chance) -> Contest:
    """A party's votes, a district's or a type's."""
    kind, model = chance.pick(["party", "party", "district", "type"]), chance.pick(contest.entries)
    times, over = chance.pick([(0, 1), (1, 20), (1, 4), (2, 3), (3, 2), (4, 1), (20, 1)])
    votes = {
        ballot: cast * times // over
        for ballot, cast in ballots(contest).items()
        if getattr(contest.entries[ballot.rows[0]], kind) == getattr(model, kind)
    }
    return with_votes(contest, votes)
