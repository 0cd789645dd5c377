"""Margins: the fewest ballots that were found to change the outcomes, and how many are proved to be needed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from seatproof.common.words import listed, say
from seatproof.count.changes import Ballot, Pool, Votes, place_of
from seatproof.questions.blank_types import Fillings
from seatproof.questions.disputes.examples import (
    Example,
    Kind,
    Way,
    along,
    budget_of,
    downhill,
    quickest,
    smallest_example,
    ways_by_nearness,
)
from seatproof.questions.disputes.neighbours import Goal, Neighbours
from seatproof.solve.lots.counted import Counted

# The rows that may be counted again in trying every table, or each entry by itself.
EXHAUSTED_ROWS, SEARCHED_ROWS = 6000, 12_000


@dataclass(frozen=True)
class Margin:
    """So many `votes` change the outcomes, as in the example `change`. None: no number was found to.

    Fewer than `at_least` are proved not to. Votes are added or removed for any one of the `entries`. After the
    example, `gains` can win the `seats` that `loses` had. If blank types matter, it is the least over them.
    """

    votes: int | None
    entries: list[int]
    remark: str = ""
    is_least: bool = True
    gains: Sequence[int] = ()
    loses: Sequence[int] = ()
    # Those of the entries that stand for their whole list, whose votes are in party_votes.
    lists: Sequence[int] = ()
    seats: int = 1
    at_least: int | None = None
    change: Votes = field(default_factory=dict)
    # The seats that each party gains, or loses, in one outcome of the example.
    by_party: Mapping[str, int] = field(default_factory=dict)


class Race(NamedTuple):
    """So many ballots, moved from one entry to the other, would level or turn a step of the count."""

    district: str
    ahead: int
    behind: int
    votes: int


class Margins:
    """Of one contest. With `rows`, they are the margins that would give those rows one more seat."""

    def __init__(self, fillings: Fillings, rows: Sequence[int] = ()) -> None:
        self._fillings = fillings
        self._goals = [(types, Goal(Neighbours(counted), rows)) for types, counted in fillings.every()]

    def of(self, kind: Kind) -> Margin:
        found = [(_margin(goal, kind), types) for types, goal in self._goals]
        least, types = min(found, key=lambda pair: (pair[0].votes is None, pair[0].votes))
        bound = min((other.at_least for other, _ in found if other.at_least), default=None)
        least = replace(least, at_least=bound, is_least=bound == least.votes)
        if all((other.votes, other.entries) == (least.votes, least.entries) for other, _ in found):
            return least
        entries = self._fillings.contest.entries
        blanks = listed(
            say("{who} is {type}", who=entries[index].label, type=label)
            for index, label in zip(self._fillings.blanks, types)
        )
        remark = say(
            "it depends on the blank types, and is the least, which holds if {blanks}", blanks=blanks
        )
        return replace(least, remark=remark)

    def closest_races(self) -> list[Race]:
        """For a count of several districts, each one's."""
        around = self._goals[0][1].around
        if len(around.pools) < 2:
            return []
        table, closest = around.base.table, dict[str, Race]()
        for form in around.watched.races:
            is_local = len({form.leeway.pool_of[ballot] for ballot in form.terms}) == 1
            if is_local and form.value >= 0 and (found := quickest(around, form, "moved")) and found[1].to:
                ahead, behind = found[1].sources[0].rows[0], found[1].to.rows[0]
                race = Race(place_of(table.rows[ahead], table), ahead, behind, found[0])
                if race.district not in closest or race.votes < closest[race.district].votes:
                    closest[race.district] = race
        return sorted(closest.values(), key=lambda race: race.votes)


def _margin(goal: Goal, kind: Kind) -> Margin:
    is_single = kind != "moved"
    goal.around.allow_more_work()
    best = smallest_example(goal, kind, is_single=is_single)
    is_least = _is_enough_proof(goal, kind, best, goal.around.pools)
    if not is_least:
        best, is_least = _entry_by_entry(goal, kind, best) if is_single else _way_by_way(goal, best)
    if best is None:
        return Margin(
            None,
            [],
            is_least=is_least,
            at_least=None if is_least else _proved(goal, kind, _reach(goal, kind)),
        )

    ballots = _entries_that_do(goal, kind, best) if is_single else sorted(best.votes)
    change = {ballots[0]: best.size if kind == "added" else -best.size} if is_single else best.votes
    gains, loses, seats, by_party = _effect(goal.around.base, goal.around.recount(change))
    entries = list(dict.fromkeys(ballot.rows[0] for ballot in ballots))
    lists = [ballot.rows[0] for ballot in ballots if ballot.is_list]
    at_least = best.size if is_least else _proved(goal, kind, best.size)
    return Margin(
        best.size, entries, "", at_least == best.size, gains, loses, lists, seats, at_least, change, by_party
    )


def _reach(goal: Goal, kind: Kind) -> int:
    """As many ballots as there are to take away, or far more than were cast."""
    cast = sum(goal.around.votes.values()) // 1 + 1
    return 1000 * cast if kind == "added" else cast


def _is_enough_proof(goal: Goal, kind: Kind, best: Example | None, pools: Sequence[Pool]) -> bool:
    """Whether fewer ballots than the example's are proved not to do; or without an example, no number."""
    if best is not None:
        return (
            best.size == 1
            or goal.around.bounded(budget_of(kind, best.size - 1), goal.is_missed_in, pools) is not None
        )
    votes = goal.around.votes
    # Past this many added votes no comparison can turn: none multiplies more than a few votes, seats and options.
    size = (
        _reach(goal, kind) ** 3 * 10**200
        if kind == "added"
        else sum(votes[b] // 1 for pool in pools for b in pool)
    )
    return goal.around.bounded(budget_of(kind, size), goal.is_missed_in, pools) is not None


def _exhausted(
    goal: Goal, kind: Kind, best: Example | None, pools: Sequence[Pool]
) -> tuple[Example | None, bool]:
    """Count every table that is nearer than the example, if they are few."""
    if best is None and kind == "added":
        return None, False
    budget = budget_of(kind, best.size - 1 if best else _reach(goal, kind))
    changes = goal.around.every_table(budget, pools, EXHAUSTED_ROWS)
    if changes is None:
        return best, False
    for change in changes[1:]:
        is_met = goal.is_met_by(change.votes)
        if is_met is None:
            return best, False
        if is_met:
            moves = [more for more in change.votes.values() if (more < 0) == (kind == "removed")]
            return Example(int(max(sum(moves), -sum(moves))), change.votes), True
    return best, True


def _entry_by_entry(goal: Goal, kind: Kind, best: Example | None) -> tuple[Example | None, bool]:
    """With one entry's votes varying, the count forks less, and fewer tables are near."""
    around, is_least = goal.around, True
    nearest = [way.to or way.sources[0] for way in ways_by_nearness(around, kind, is_single=True)]
    own = [ballot for ballot in around.votes if ballot.rows[0] in goal.rows and kind == "added"]
    ballots = list(dict.fromkeys([*own, *nearest, *around.votes]))
    around.allow_more_work()
    if best is not None:  # One proof may do for all those that are not near any comparison.
        near = set(_near_enough(around, best.size // 2 * (1 if kind == "added" else -1) + 1))
        far = [[ballot] for ballot in ballots if ballot not in near]
        if far and _is_enough_proof(goal, kind, best, far):
            ballots = [ballot for ballot in ballots if ballot in near]
    tried = ballots[: max(SEARCHED_ROWS // len(around.base.table.rows), 10)]
    for ballot in tried:
        if _is_enough_proof(goal, kind, best, [[ballot]]):
            continue
        way = Way(ballot, ()) if kind == "added" else Way(None, (ballot,))
        best = along(goal, way, best.size - 1 if best else _reach(goal, kind)) or best
        if not _is_enough_proof(goal, kind, best, [[ballot]]):
            best, is_settled = _exhausted(goal, kind, best, [[ballot]])
            is_least = is_least and is_settled
    return best, is_least and len(tried) == len(ballots)


def _way_by_way(goal: Goal, best: Example | None) -> tuple[Example | None, bool]:
    around = goal.around
    pairs = ((to, source) for pool in around.pools for to in pool for source in pool if source != to)
    ways = ways_by_nearness(around, "moved") or [Way(to, (source,)) for to, source in islice(pairs, 100)]
    for way in ways[: max(SEARCHED_ROWS // len(around.base.table.rows) // 4, 10)]:
        best = along(goal, way, best.size - 1 if best else _reach(goal, "moved")) or best
    if _is_enough_proof(goal, "moved", best, around.pools):
        return best, True
    return _exhausted(goal, "moved", best, around.pools)


def _proved(goal: Goal, kind: Kind, high: int) -> int:
    """As many ballots as can be shown to be needed, to within half a per cent. `high` can't be."""
    goal.around.allow_more_work()
    low, stride = 1, max(high // 400, 1)
    nearest = min(
        (found[0] for form in downhill(goal.around) if (found := quickest(goal.around, form, kind))),
        default=1,
    )
    for size in (min(nearest, high - 1), nearest * 9 // 10):
        if low == 1 < size < high and goal.around.bounded(budget_of(kind, size - 1), goal.is_missed_in):
            low = size
    while high - low > max(1, low // 200):
        middle = max(high - stride, (low + high) // 2)
        if goal.around.bounded(budget_of(kind, middle - 1), goal.is_missed_in) is None:
            high, stride = middle, 8 * stride
        else:
            low = middle
    return low


def _entries_that_do(goal: Goal, kind: Kind, best: Example) -> list[Ballot]:
    around, more = goal.around, best.size if kind == "added" else -best.size
    possible = [ballot for ballot in _near_enough(around, more) if around.votes[ballot] + more >= 0]
    most = max(SEARCHED_ROWS // len(around.base.table.rows), 10)
    return sorted({*best.votes, *(ballot for ballot in possible[:most] if goal.is_met_by({ballot: more}))})


def _near_enough(around: Neighbours, more: int) -> Iterator[Ballot]:
    """Those for which so many votes would about turn some comparison. In a small table, all."""
    near = set(around.votes) if len(around.votes) <= 8 or not around.watched.compared else set()
    for form in around.watched.compared:
        reach = max(form.value, -form.value) - form.spread
        if (
            form.terms
            and 2 * abs(more) * max(*form.terms.values(), *(-term for term in form.terms.values())) >= reach
        ):
            near.update(
                b
                for b, term in form.terms.items()
                if (form.value + 2 * more * term) * form.value <= 0 or reach <= 0
            )
    return iter(sorted(near))


def _effect(base: Counted, after: Counted | None) -> tuple[list[int], list[int], int, dict[str, int]]:
    """The entries that can have more seats than before, those that can have fewer, and the seats that move."""
    if after is None or any(counted.estimate and not counted.estimate.ranges() for counted in (base, after)):
        return [], [], 1, {}
    nothing = (0,) * len(base.table.rows)
    ends = list(
        zip(*(end for counted in (base, after) for end in counted.estimate.ranges() or (nothing, nothing)))
    )
    gains = [
        row for row, (low, high, new_low, new_high) in enumerate(ends) if new_low > low or new_high > high
    ]
    loses = [
        row for row, (low, high, new_low, new_high) in enumerate(ends) if new_low < low or new_high < high
    ]

    old = next(iter(base.estimate), nothing)
    new = next((outcome for outcome in after.estimate.first(100) if outcome not in base.estimate), old)
    repeats = base.law.repeats_a_seat
    moves = [(row.party, b - a) for row, a, b in zip(base.table, old, new) if not (repeats and repeats(row))]
    by_party = Counter[str]()
    for party, seats in moves:
        by_party[party] += seats
    moving = (+by_party).total() or sum(max(seats, 0) for _, seats in moves)
    return (
        gains,
        loses,
        max(moving, 1),
        {party: seats for party, seats in sorted(by_party.items(), key=lambda pair: pair[1]) if seats},
    )
