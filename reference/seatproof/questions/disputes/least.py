"""The search for a margin: the fewest ballots that meet a goal, and the proof that fewer do not."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from seatproof.count.ballots import tallies_on
from seatproof.count.budgets import Budget, Fault, Leeway, Use, change_by, only_for
from seatproof.count.tallies import Tally
from seatproof.solve.proofs.examples import by_nearness, size_of
from seatproof.solve.proofs.neighbours import Neighbours, Proof

# The rows that may be counted again in trying every table; and the runs of a first try at a proof.
EXHAUSTED_ROWS, QUICK_RUNS = 6000, 4


class Bound(NamedTuple):
    """So many ballots miss the goal: for any entries, or for just these."""

    size: int
    entries: Sequence[Tally] | None
    proof: Proof


class Least(NamedTuple):
    """The smallest example that was found. Fewer than `at_least` ballots miss the goal, by the `bounds`.

    If it `is_settled`, that is the example's size or, without an example, more than could ever matter.
    """

    example: list[Use] | None
    at_least: int
    bounds: list[Bound]
    is_settled: bool


class Search:
    """If it `is_single`, the ballots are all for one entry."""

    def __init__(self, around: Neighbours, fault: Fault, is_single: bool) -> None:
        self._around, self._fault, self._is_single = around, fault, is_single
        self._runs_left = 0
        self._best: list[Use] | None = None
        # The largest size that is proved too few so far, if any.
        self._proved: list[Bound] = []
        # As many ballots as there are to take away, or far more than were cast.
        cast = sum(around.disputed.leeway.cast.values())
        self._reach = 1000 * (cast + 1) if fault == "added" else cast

    def least(self) -> Least:
        """Mostly the nearest condition gives the margin. Each further way costs more than the one before."""
        around = self._around
        self._best = around.nearest_example(self._within(self._reach), self._is_example)
        bounds = self._bounds(QUICK_RUNS)
        if bounds is None and around.is_blurred and self._is_one_short():
            return Least(self._best, self._proved_size + 1, self._proved, is_settled=False)
        if bounds is None:
            self._best = around.pushed_example(self._within(self._size()), self._is_example) or self._best
            bounds = self._bounds(around.runs_allowed)
        if bounds is None:
            earlier, too_many = self._best, self._climb()
            self._narrow(min(too_many, self._size() + 1))
            bounds = self._bounds(around.runs_allowed) if self._best is not earlier else None
        if bounds is None:
            return Least(self._best, self._proved_size + 1, self._proved, self._proved_size == self._size())
        return Least(self._best, self._size() + 1, bounds, is_settled=True)

    def _size(self) -> int:
        """What is to be proved too few. No comparison multiplies more than a few votes, seats and options."""
        if self._best:
            return size_of(self._best) - 1
        return self._reach**3 * 10**200 if self._fault == "added" else self._reach

    def _within(self, size: int, entries: Sequence[Tally] | None = None) -> Leeway:
        leeway = self._around.disputed.leeway.with_budgets(Budget.of(self._fault, size))
        return leeway if entries is None else only_for(leeway, entries)

    def _is_example(self, uses: list[Use]) -> bool:
        return (not self._is_single or len(change_by(uses)) == 1) and self._around.is_example(uses)

    def _attempt(self, leeway: Leeway, most_runs: int) -> Proof | list[Use] | None:
        around, runs = self._around, min(most_runs, self._runs_left)
        if runs <= 0:
            return None
        spent = around.runs_spent
        found = around.goal_by_cases(leeway, runs)
        self._runs_left -= max(around.runs_spent - spent, 1)
        return found

    @property
    def _proved_size(self) -> int:
        return self._proved[0].size if self._proved else 0

    def _is_too_few(self, size: int) -> bool:
        """Whether that is proved, for any entries. An example that turns up is kept.

        One proof takes at most half of what is left, so that another size can still be tried.
        """
        found = self._attempt(self._within(size), most_runs=self._runs_left // 2)
        if isinstance(found, list) and self._is_example(found):
            self._best = found
        elif found and not isinstance(found, list):
            self._proved = [Bound(size, None, found)]
        return self._proved_size == size

    def _is_one_short(self) -> bool:
        """Whether all but the last ballot can be proved too few. That one is not worth a proof for each entry."""
        self._runs_left = 2 * QUICK_RUNS
        return self._best is not None and self._size() > 1 and self._is_too_few(self._size() - 1)

    def _climb(self) -> int:
        """Four times as many each time, from the nearest condition. It gives the first size not proved."""
        self._runs_left = self._around.runs_allowed
        _, nearest = next(by_nearness(self._around.atoms, self._within(self._reach)), (None, []))
        size = size_of(nearest) - 1 or 1
        while 0 < size < min(self._size(), self._reach) and self._is_too_few(size):
            size *= 4
        return max(size, 1)

    def _narrow(self, too_many: int) -> None:
        """As many ballots as can be shown to be too few, to within half a per cent."""
        while too_many - self._proved_size > max(1, self._proved_size // 200) and self._runs_left > 0:
            middle = (self._proved_size + too_many) // 2
            too_many = too_many if self._is_too_few(middle) else middle

    def _bounds(self, runs: int) -> list[Bound] | None:
        """Where several entries together would do, and just one is asked about, they are taken apart."""
        self._runs_left = runs * (2 if self._is_single else 1)
        bounds: list[Bound] = []
        waiting: list[Sequence[Tally] | None] = [None]
        while waiting and self._size():
            entries = waiting.pop()
            leeway = self._within(self._size(), entries)
            found = self._attempt(leeway, runs if entries is None else max(runs // 10, QUICK_RUNS))
            if found is None and runs > QUICK_RUNS:
                found = self._around.by_tables(leeway, EXHAUSTED_ROWS)
            if isinstance(found, list) and self._is_example(found):
                self._best = found
                waiting.append(entries)
            elif found and not isinstance(found, list):
                bounds.append(Bound(self._size(), entries, found))
            elif found is None and runs == QUICK_RUNS and self._around.is_blurred:
                return None
            elif parts := self._apart(leeway, found):
                waiting += parts
            else:
                return None
        return bounds

    def _apart(self, leeway: Leeway, together: list[Use] | None) -> list[list[Tally]]:
        """Each entry that did it with others, or can break a condition, by itself. The rest stay as one."""
        tallies = tallies_on(paper for opening in leeway.openings for paper in opening.old.papers)
        if not self._is_single or len(tallies) == 1 or self._runs_left < 2:
            return []
        examples = [together] if together else [uses for _, uses in by_nearness(self._around.atoms, leeway)]
        alone = list(dict.fromkeys(tally for uses in examples for tally in change_by(uses))) or tallies[:1]
        others = [tally for tally in tallies if tally not in alone]
        return [part for part in [others, *([tally] for tally in reversed(alone))] if part]
