"""Running a law once, and telling whether some runs cover every draw of its lots."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any, NamedTuple

from seatproof.counting.count import Ask, Count, NoSolution, need, raised
from seatproof.counting.steps import Seats, Step
from seatproof.election.table import BLANK_VOTES, Table
from seatproof.errors import InputError

# A law returns the elected rows, or the seats of each row or group of one row.
Allocate = Callable[[Count, Table], Iterable[Any] | Mapping[Any, int]]


class Run(NamedTuple):
    """A law is deterministic given its draws. The `outcome` is each row's seats, or None for no solution."""

    steps: list[Step]
    outcome: Seats | None


def run_law(allocate: Allocate, table: Table, ask: Ask) -> Run:
    count, seats = Count(ask), [0] * len(table.rows)
    try:
        winners = +Counter(allocate(count, table))
    except NoSolution:
        return Run(count.steps, None)
    for winner, won in winners.items():
        need(
            len(winner.rows) == 1 and isinstance(won, int),
            "seats must be whole, and go to single rows",
            ValueError,
        )
        seats[winner.rows[0].index] += won
    if any(won and row.party == BLANK_VOTES for row, won in zip(table, seats)):
        raise InputError(f"under this rule the row {BLANK_VOTES} would win a seat. Remove it")
    need(
        all(won <= 1 for row, won in zip(table, seats) if row.candidate),
        "a candidate is elected twice",
        ValueError,
    )
    need(
        sum(seats) == table.seats + count.extra_seats,
        "the seats given out are not the seats to be filled",
        ValueError,
    )
    final = [(step.choice, step.seats) for step in count.steps if step.choice and step.choice.final]
    need(
        all(choice.seats_in(seats) == given for choice, given in final),
        "a step called final was undone",
        ValueError,
    )
    return Run(count.steps, tuple(seats))


def covers(runs: Iterable[Run], target: Seats | None = None) -> bool:
    """Whether the runs are all the ways to draw the lots, or all those that could end in the target.

    Give each draw of a lot an equal chance. Runs with different draws exclude each other, so they are all
    the ways exactly when their chances add up to one.
    """
    chances = dict(filter(None, (draws_and_chance(run, target) for run in runs)))
    return sum(chances.values()) == 1


def draws_and_chance(run: Run, target: Seats | None) -> tuple[tuple[Seats, ...], Fraction] | None:
    """A target dictates the draw at a final step. Past one that it contradicts, no draw can lead to it."""
    draws, chance = [], Fraction(1)
    for choice, seats in ((step.choice, step.seats) for step in run.steps if step.choice):
        if target is not None and choice.final:
            if not choice.allows(choice.seats_in(target)):
                break
            if choice.seats_in(target) != seats:
                return None
        elif choice.fewest != choice.most:
            draws.append(tuple(seats))
            chance /= choice.ways()
    return tuple(draws), chance


def official_results(marks: Sequence[int | None], houses: Iterable[int]) -> set[Seats]:
    """The official result or, where some marks await a lot, every draw that fills one of the houses."""
    declared, pending = [mark or 0 for mark in marks], [i for i, mark in enumerate(marks) if mark is None]
    open_seats = {house - sum(declared) for house in houses} if pending else {0}
    return {tuple(raised(declared, draw)) for n in open_seats if n >= 0 for draw in combinations(pending, n)}
