"""Looking for a small change that meets a goal. A comparison points to the change that would turn it.

Nothing here is trusted: every example is counted again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from heapq import heapify, heappop, heappush
from itertools import count as numbered
from typing import Literal, NamedTuple

from seatproof.count.changes import Ballot, Change, Votes
from seatproof.count.forms import Form
from seatproof.count.numbers import Exact, without_denominators
from seatproof.kernel.bounds import Budget
from seatproof.questions.disputes.neighbours import Goal, Neighbours

Kind = Literal["added", "removed", "moved"]
KINDS: tuple[Kind, ...] = ("added", "removed", "moved")
# The rows that one search may count again, and how often it may go on from a change that was not enough.
ROWS_IN_RECOUNTS, MOST_DETOURS = 60_000, 6


def budget_of(kind: Kind, size: int) -> Budget:
    return Budget(*(size * (kind == each) for each in KINDS))


class Way(NamedTuple):
    """Ballots go to one entry, or come from others in turn, or both."""

    to: Ballot | None
    sources: tuple[Ballot, ...]

    def taken(self, size: int, votes: Votes) -> Votes | None:
        """None if the sources have too few."""
        change: dict[Ballot, Exact] = {self.to: size} if self.to else {}
        for source in self.sources:
            if part := min(size, votes[source] // 1):
                change[source], size = -part, size - part
        return None if self.sources and size else change


class Example(NamedTuple):
    size: int
    votes: Votes


def _ways_down(around: Neighbours, form: Form, kind: Kind) -> Iterator[Way]:
    """The quickest way to lower the form, in each pool where it has terms."""
    for number in sorted({form.leeway.pool_of[ballot] for ballot in form.terms}):
        pool = sorted(
            around.pools[number], key=lambda ballot: (form.terms.get(ballot, 0), -around.votes[ballot])
        )
        lowest = form.terms.get(pool[0], 0) if kind != "removed" else 0
        higher = [
            ballot for ballot in pool if form.terms.get(ballot, 0) > lowest and around.votes[ballot] >= 1
        ]
        higher.sort(key=lambda ballot: -form.terms.get(ballot, 0))
        if kind == "added" and lowest < 0:
            yield Way(pool[0], ())
        elif kind != "added" and higher:
            yield Way(pool[0] if kind == "moved" else None, tuple(higher))


def size_to_turn(form: Form, way: Way, votes: Votes) -> int | None:
    """The fewest ballots that bring a form down to zero or below. At least one."""
    left, size, gain = form.value, 0, form.terms.get(way.to, 0) if way.to else 0
    if not way.sources:
        return max(-(left // gain), 1)
    for source in way.sources:
        step, stock = form.terms.get(source, 0) - gain, votes[source] // 1
        if step * stock >= left:
            return size + max(-(-left // step), 1)
        left, size = left - step * stock, size + stock
    return None


def downhill(around: Neighbours) -> Iterator[Form]:
    """Each compared form, facing so that it has to fall to turn."""
    for form in around.watched.compared:
        if form.terms and form.value >= 0:
            yield form
        if form.terms and form.value <= 0:
            yield -form


def quickest(around: Neighbours, form: Form, kind: Kind, is_single: bool = False) -> tuple[int, Way] | None:
    ways = [
        way._replace(sources=way.sources[:1]) if is_single else way for way in _ways_down(around, form, kind)
    ]
    sized = [(size, way) for way in ways if (size := size_to_turn(form, way, around.votes))]
    return min(sized, key=lambda pair: pair[0], default=None)


def _at_best(form: Form) -> int:
    """No kind of change turns the form with fewer ballots."""
    value, *terms = without_denominators([form.value, *form.terms.values()], "a figure")
    return value // (max(*terms, 0) - min(*terms, 0))


def smallest_example(
    goal: Goal, kind: Kind, limit: int | None = None, is_single: bool = False
) -> Example | None:
    """From the nearest comparison outwards. If `is_single`, only one entry's votes change."""
    around, order = goal.around, numbered()
    # A form waits with a lower bound on its size, until that comes up and its way is worked out.
    queue: list[tuple[int, int, Neighbours, Example, Form, Way | None]] = []

    def look_from(start: Neighbours, so_far: Example) -> None:
        for form in downhill(start):
            if not goal.rows or any(
                term < 0 and ballot.rows[0] in goal.rows for ballot, term in form.terms.items()
            ):
                queue.append((so_far.size + _at_best(form), next(order), start, so_far, form, None))
        heapify(queue)

    look_from(around, Example(0, {}))
    recounts = max(ROWS_IN_RECOUNTS // len(around.base.table.rows), 30)
    best: Example | None = None
    tried, not_enough, detours = set(), list[Example](), MOST_DETOURS
    while recounts > 0:
        bound = best.size - 1 if best else limit
        if not queue or (bound is not None and queue[0][0] > bound):
            near = [example for example in not_enough if bound is None or example.size < bound]
            if not near or not detours or _is_least(goal, kind, bound):
                break
            not_enough, detours = near[1:], detours - 1
            if other := around.recount(near[0].votes):
                look_from(Neighbours(other, around.district), near[0])
            continue
        size, _, start, so_far, form, way = heappop(queue)
        if way is None:
            if found := quickest(start, form, kind, is_single):
                heappush(queue, (so_far.size + found[0], next(order), start, so_far, form, found[1]))
            continue

        def taken(
            size: int, way: Way = way, so_far: Example = so_far, start: Neighbours = start
        ) -> Votes | None:
            more = way.taken(size - so_far.size, start.votes)
            both = None if more is None else Change(so_far.votes).and_then(more).votes
            return None if both and is_single and len(both) > 1 else both

        # At the size itself there may be a tie that the law's own rule settles as before.
        for attempt in (size, size + 1):
            votes = taken(attempt)
            if not votes or (bound is not None and attempt > bound) or frozenset(votes.items()) in tried:
                continue
            tried.add(frozenset(votes.items()))
            recounts -= 1
            if goal.is_met_by(votes):
                best = _shortened(goal, taken, so_far.size, attempt)
                break
            if attempt > size:
                not_enough.append(Example(attempt, votes))
    return best


def _is_least(goal: Goal, kind: Kind, bound: int | None) -> bool:
    return bound is not None and goal.around.bounded(budget_of(kind, bound), goal.is_missed_in) is not None


def _shortened(goal: Goal, taken: Callable[[int], Votes | None], low: int, high: int) -> Example:
    """`high` ballots meet the goal. Go down for as long as fewer do, by ever longer steps and then by halves."""
    stride = 1
    while high - low > 1:
        size = max(high - stride, (low + high) // 2)
        if (votes := taken(size)) and goal.is_met_by(votes):
            high, stride = size, 8 * stride
        else:
            low = size
    return Example(high, taken(high) or {})


def along(goal: Goal, way: Way, size: int) -> Example | None:
    """So many ballots one way, or as few of them as will do."""
    votes = goal.around.votes
    if way.sources:
        size = min(size, sum(votes[source] // 1 for source in way.sources))
    change = way.taken(size, votes) if size else None
    if not (change and goal.is_met_by(change)):
        return None
    return _shortened(goal, lambda fewer: way.taken(fewer, votes), 0, size)


def ways_by_nearness(around: Neighbours, kind: Kind, is_single: bool = False) -> list[Way]:
    sized = filter(None, (quickest(around, form, kind, is_single) for form in downhill(around)))
    return list(dict.fromkeys(way for _, way in sorted(sized, key=lambda pair: pair[0])))


def whole_budgets(around: Neighbours, budget: Budget) -> Iterator[Votes]:
    """For each comparison, from the nearest, all three kinds of change spent against it."""
    for form in sorted(downhill(around), key=_at_best):
        change = Change({})
        for kind, size in zip(KINDS, budget):
            votes = {ballot: cast + change.votes.get(ballot, 0) for ballot, cast in around.votes.items()}
            uses = []
            for way in _ways_down(around, form, kind) if size else ():
                stock = sum(votes[source] // 1 for source in way.sources)
                uses.append(way.taken(min(size, stock) if way.sources else size, votes) or {})
            effects = [sum(form.terms.get(ballot, 0) * more for ballot, more in use.items()) for use in uses]
            change = change.and_then(uses[effects.index(min(effects))] if uses else {})
        if form.value + sum(form.terms.get(ballot, 0) * more for ballot, more in change.votes.items()) <= 0:
            yield change.votes
