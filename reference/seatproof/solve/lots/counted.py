"""A law's outcomes on one table: by replaying its lots, or, for a tie that is too large, by its shortcut."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, TypeVar

from seatproof.common.words import say
from seatproof.count.declaration import Law
from seatproof.count.own_laws import fault_in, probe
from seatproof.count.problems import Ask
from seatproof.count.runs import Run, are_all_runs, run_law
from seatproof.count.table import Table
from seatproof.errors import FaultyLaw, InputError, InternalError, LimitError, Rejected, RowError
from seatproof.solve.lots.replay import Guide, Replay, Replayed
from seatproof.solve.outcomes import Listed, Seats, VectorSet
from seatproof.solve.witnesses import Solver

if TYPE_CHECKING:
    from seatproof.solve.lots.shortcuts import Shortcut

Item = TypeVar("Item")

# The budgets: so many runs, and so many rows in all of them together.
WITH_A_SHORTCUT = 200, 20_000
WITHOUT = 5000, 2_000_000


def _budget(limits: tuple[int, int], table: Table) -> int:
    runs, rows = limits
    return max(min(runs, rows // len(table.rows)), runs // 100)


class Counted:
    """`runs` are those made at the start, which are all the ways to draw the lots if `is_replayed`.

    Every outcome that `outcomes` gives or admits has come out of a run. `estimate` is the same set without
    that check, for comparing large ties.
    """

    def __init__(
        self, law: Law, options: Mapping[str, Any], table: Table, origins: Callable[[int], str]
    ) -> None:
        """`origins` gives each row's file and line, for messages."""
        self.law, self.options, self.table = law, options, table
        self.origins, self._solver = origins, Solver()
        self.runs, self.is_replayed = self.replay.all_runs(_budget(WITH_A_SHORTCUT, table))
        self._shortcut = None if self.is_replayed else self._find_a_shortcut()
        if not self.is_replayed and self._shortcut is None:
            self.runs, self.is_replayed = self.replay.all_runs(self.budget)
        found = [run.outcome for run, _ in self.runs]
        self.some_draws_fail = self._shortcut.some_draws_fail if self._shortcut else None in found
        self.estimate: VectorSet
        self.outcomes: VectorSet
        if self.is_replayed:
            if len(found) > 1 and not are_all_runs(run for run, _ in self.runs):
                raise self._fault(FaultyLaw("it does not do the same thing twice, given the same draws"))
            self.outcomes = self.estimate = Listed(len(table.rows), filter(None, found))
        else:
            self.estimate = self._shortcut.outcomes if self._shortcut else _Searched(self)
            self.outcomes = _Confirmed(self) if self._shortcut else self.estimate
            self._steered = lru_cache(maxsize=128)(self._steer)

    def _find_a_shortcut(self) -> Shortcut | None:
        from seatproof.solve.lots.shortcuts import shortcut_for  # Slow to import, and seldom needed.

        return self._located(partial(shortcut_for, self.law, self.table, self.runs[0].run, self.options))

    @property
    def replay(self) -> Replay:
        """Not kept, since it refers back here, and a count without cycles is freed at once."""
        return Replay(self._run, self._solver)

    @property
    def where(self) -> str:
        return self.origins(0)

    @property
    def budget(self) -> int:
        return _budget(WITHOUT, self.table)

    def _run(self, ask: Ask) -> Run:
        return self._located(partial(run_law, self.law, self.options, self.table, ask))

    def _located(self, work: partial[Item]) -> Item:
        try:
            return work()
        except RowError as error:
            raise InputError(say("{where}: {error}", where=self.origins(error.index), error=error)) from None
        except InputError as error:
            raise type(error)(say("{where}: {error}", where=self.where, error=error)) from None
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            raise self._fault(error) from error

    def _fault(self, error: BaseException) -> Exception:
        if self.law.file is None or isinstance(error, Rejected):
            return InternalError(f"{self.where}: {error}. This is a bug in seatproof, so no result is given")
        return InputError(fault_in(self.law.file, error, f", counting {self.where}"))

    @property
    def has_shortcut(self) -> bool:
        return self._shortcut is not None

    def probe(self, official: Seats | None) -> None:
        """Refuse a law of one's own that is seen to go round the count, or to break its word."""
        self._located(partial(probe, self.law, self.table, official, self._solver.witness))

    def every_run(self) -> list[Replayed] | None:
        """None if they are past the budget."""
        runs, is_all = (self.runs, True) if self.is_replayed else self.replay.all_runs(self.budget)
        return runs if is_all else None

    def guided(self, target: Seats) -> Iterator[Replayed]:
        """The runs that could end in the target, the likeliest first."""
        return self.within_budget(self.replay.runs(Guide(target, target, {})))

    def within_budget(self, runs: Iterator[Replayed]) -> Iterator[Replayed]:
        for number, replayed in enumerate(runs):
            if number == self.budget:
                raise self.too_many_draws()
            yield replayed

    def too_many_draws(self) -> LimitError:
        return LimitError(
            f"{self.where}: the lots can be drawn in more than {self.budget} ways that would each have to be "
            "tried, which is the limit"
        )

    def _steer(self, target: Seats) -> Replayed | None:
        guide = self._shortcut and self._shortcut.guide
        runs = self.within_budget(self.replay.runs(guide(target))) if guide else self.guided(target)
        return next((replayed for replayed in runs if replayed.run.outcome == target), None)

    def run_for(self, outcome: Seats | None) -> Replayed:
        """A run that ends in a lawful outcome. If there is none, any run shows why."""
        if self.is_replayed or outcome is None:
            return next(replayed for replayed in self.runs if replayed.run.outcome == outcome)
        if (found := self._steered(outcome)) is None:
            raise self._fault(Rejected("the law does not give an outcome that its shortcut gave"))
        return found

    def is_reached(self, target: Seats) -> bool:
        return self._steered(target) is not None


class _Confirmed(VectorSet):
    """A shortcut's set. The law is run to each outcome before it is given."""

    def __init__(self, counted: Counted) -> None:
        self.size, self._counted, self._set = counted.estimate.size, counted, counted.estimate

    def __iter__(self) -> Iterator[Seats]:
        return (outcome for outcome in self._set if self._counted.run_for(outcome))

    def __len__(self) -> int:
        return len(self._set)  # type: ignore[arg-type]

    def _holds(self, outcome: Seats) -> bool:
        return outcome in self._set and bool(self._counted.run_for(outcome))

    def count(self, cap: int) -> int:
        return self._set.count(cap)

    def ranges(self) -> tuple[Seats, Seats] | None:
        return self._set.ranges()


class _Searched(VectorSet):
    """Too many draws, and no shortcut: outcomes are found as they are asked for."""

    def __init__(self, counted: Counted) -> None:
        self.size, self._counted = len(counted.table.rows), counted

    def __iter__(self) -> Iterator[Seats]:
        seen, in_vain = set[Seats](), 0
        for run, _ in self._counted.replay.runs():
            if run.outcome is not None and run.outcome not in seen:
                seen.add(run.outcome)
                in_vain = 0
                yield run.outcome
            elif (in_vain := in_vain + 1) > self._counted.budget:
                raise self._counted.too_many_draws()

    def _holds(self, outcome: Seats) -> bool:
        return self._counted.is_reached(outcome)

    def ranges(self) -> tuple[Seats, Seats] | None:
        return None
