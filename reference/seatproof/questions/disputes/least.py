"""The search for a margin: the fewest ballots that meet a goal, and the proof that fewer do not."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from seatproof.count.budgets import Budget, Fault, Leeway, Use, change_by, only_for
from seatproof.count.tallies import Tally
from seatproof.solve.proofs.examples import nearest_example, pushed_example, size_of
from seatproof.solve.proofs.neighbours import Neighbours, Proof

# The rows that may be counted again in trying every table; and how many proofs' work the whole search may take.
EXHAUSTED_ROWS, PROOFS = 6000, 3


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
        self._runs_left = PROOFS * around.runs_allowed
        self._best: list[Use] | None = None
        # As many ballots as there are to take away, or far more than were cast.
        cast = sum(around.disputed.leeway.cast.values())
        self._reach = 1000 * (cast + 1) if fault == "added" else cast

    def least(self) -> Least:
        around = self._around
        self._best = nearest_example(around.atoms, self._within(self._reach), self._is_example)
        bounds = self._bounds()
        if bounds is None and (
            pushed := pushed_example(around.atoms, self._within(self._size()), self._is_example)
        ):
            self._best, self._runs_left = pushed, max(self._runs_left, around.runs_allowed)
            bounds = self._bounds()
        if bounds is not None:
            return Least(self._best, self._size() + 1, bounds, is_settled=True)
        lower = self._lower_bound()
        return Least(self._best, lower[0].size + 1 if lower else 1, lower, is_settled=False)

    def _size(self) -> int:
        """What is to be proved too few. No comparison multiplies more than a few votes, seats and options."""
        if self._best:
            return size_of(self._best) - 1
        return self._reach**3 * 10**200 if self._fault == "added" else self._reach

    def _within(self, size: int, entries: Sequence[Tally] | None = None) -> Leeway:
        leeway = self._around.disputed.leeway.with_budget(Budget.of(self._fault, size))
        return leeway if entries is None else only_for(leeway, entries)

    def _is_example(self, uses: list[Use]) -> bool:
        return (not self._is_single or len(change_by(uses)) == 1) and self._around.is_example(uses)

    def _attempt(self, leeway: Leeway) -> Proof | list[Use] | None:
        """One proof takes at most half of what is left, so that another can still be tried."""
        around, runs = self._around, min(self._around.runs_allowed, self._runs_left // 2)
        if runs <= 0:
            return None
        spent = around.runs_spent
        found = around.by_cases(leeway, around.misses_the_goal, runs)
        self._runs_left -= max(around.runs_spent - spent, 1)
        return found

    def _bounds(self) -> list[Bound] | None:
        """Where several entries together would do, and just one is asked about, they are taken apart."""
        bounds: list[Bound] = []
        waiting: list[Sequence[Tally] | None] = [None]
        while waiting and self._size():
            entries = waiting.pop()
            leeway = self._within(self._size(), entries)
            found = self._attempt(leeway) or self._around.by_tables(leeway, EXHAUSTED_ROWS)
            if isinstance(found, list) and self._is_example(found):
                self._best = found
                waiting.append(entries)
            elif found and not isinstance(found, list):
                bounds.append(Bound(self._size(), entries, found))
            elif parts := self._apart(entries, found):
                waiting += parts
            else:
                return None
        return bounds

    def _apart(self, entries: Sequence[Tally] | None, together: list[Use] | None) -> list[list[Tally]]:
        """Each of those that did it together by itself, and the others as one. Or else in two halves."""
        tallies = list(self._around.disputed.leeway.cast if entries is None else entries)
        if not self._is_single or len(tallies) == 1 or self._runs_left < 2:
            return []
        if together is None:
            return [tallies[: len(tallies) // 2], tallies[len(tallies) // 2 :]]
        alone = change_by(together)
        others = [tally for tally in tallies if tally not in alone]
        return [part for part in [others, *([tally] for tally in alone)] if part]

    def _lower_bound(self) -> list[Bound]:
        """As many ballots as can be shown to be too few, to within half a per cent."""
        self._runs_left = PROOFS * self._around.runs_allowed
        low, high, stride, found = 0, min(self._size(), self._reach), 1, []
        while high - low > max(1, low // 200):
            middle = max(high - stride, (low + high) // 2)
            proof = self._attempt(self._within(middle))
            if proof and not isinstance(proof, list):
                low, found = middle, [Bound(middle, None, proof)]
            else:
                high, stride = middle, max(8 * stride, high // 50)
        return found
