"""Running a law once, and telling whether some runs cover every draw of its lots."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from math import lcm, prod
from typing import Any, NamedTuple

from seatproof.count.choices import raised
from seatproof.count.declaration import Law
from seatproof.count.numbers import whole_number
from seatproof.count.operations import Count
from seatproof.count.problems import Ask
from seatproof.count.recording import NoSolution
from seatproof.count.settling import check_settlements
from seatproof.count.steps import Decision, HouseChange, Step
from seatproof.count.table import Contender, Table
from seatproof.errors import FaultyLaw, InputError
from seatproof.kernel.coverage import Lots, covers

# The seats of each row of a table.
Seats = tuple[int, ...]


class Run(NamedTuple):
    """A law does the same whenever its draws are the same. The `outcome` is None for no solution."""

    steps: list[Step]
    outcome: Seats | None

    def decisions(self) -> list[Decision]:
        return [step for step in self.steps if isinstance(step, Decision)]

    def lots(self) -> list[Decision]:
        return [step for step in self.steps if isinstance(step, Decision) and step.choice.is_lot]


def run_law(law: Law, options: Mapping[str, Any], table: Table, ask: Ask) -> Run:
    return run_counting(law, options, table, Count(ask))


def run_counting(law: Law, options: Mapping[str, Any], table: Table, count: Count) -> Run:
    """One run, held to what every law must keep to."""
    if law.check is not None:
        law.check(table)
    try:
        winners = law.allocate(count, table, **options)
    except NoSolution:
        return Run(count.steps, None)

    outcome = outcome_of(winners if isinstance(winners, dict) else Counter(winners), table)
    run = Run(count.steps, outcome)
    check_house(law, table, run.steps, outcome)
    if count.settlements:
        check_settlements(count.settlements, outcome)
    # Only a run with a lot has others beside it, which a final step could be used to rule out.
    if law.file or run.lots():
        check_final_steps(run, outcome)
    return run


def outcome_of(winners: Mapping[Any, Any], table: Table) -> Seats:
    seats = [0] * len(table.rows)
    for winner, won in winners.items():
        if won == 0:
            continue
        if not isinstance(winner, Contender) or len(winner.rows) != 1:
            raise FaultyLaw("a law returns the elected rows, or the seats of each row or group of one row")
        row = winner.rows[0]
        if not row.can_win:
            raise InputError(
                f"under this rule the row {row.candidate or row.party} would win a seat. Remove it"
            )
        seats[row.index] += max(whole_number(won, "seats"), 0)
        if row.candidate and seats[row.index] > 1:
            raise FaultyLaw("a candidate can hold only one seat")
    return tuple(seats)


def check_house(law: Law, table: Table, steps: list[Step], outcome: Seats) -> None:
    given = sum(outcome)
    if law.repeats_a_seat is not None:
        given -= sum(outcome[row.index] for row in table if law.repeats_a_seat(row))
    house = table.seats + sum([step.seats for step in steps if isinstance(step, HouseChange)])
    if given != house:
        raise FaultyLaw(f"it gives out {given} seats of {house}. Use leave_vacant or add_seats")


def check_final_steps(run: Run, outcome: Seats) -> None:
    for step in run.decisions():
        if step.choice.final and step.choice.seats_in(outcome) != step.seats:
            raise FaultyLaw(f"the step of {step.article} is called final, and is undone", step.article)


def are_all_runs(runs: Iterable[Run]) -> bool:
    """Whether the runs are all the ways to draw the lots. The kernel decides."""
    return are_covering([run.lots() for run in runs])


def are_all_runs_towards(target: Seats, runs: Iterable[Run]) -> bool:
    """Whether the runs are all those that could end in the target, if the law's final steps are final."""
    found = [free_lots_towards(target, run) for run in runs]
    return are_covering([lots for lots in found if lots is not None])


def free_lots_towards(target: Seats, run: Run) -> list[Decision] | None:
    """The lots whose draw the target does not dictate. None if the run went against a draw that it does."""
    lots = []
    for step in run.decisions():
        if step.choice.final:
            wanted = step.choice.seats_in(target)
            if not step.choice.allows(wanted):
                break  # No later draw can lead to the target.
            if wanted != step.seats:
                return None
        elif step.choice.is_lot:
            lots.append(step)
    return lots


def are_covering(lots_of_runs: list[list[Decision]]) -> bool:
    different: dict[tuple[int, ...], Lots] = {}
    for lots in lots_of_runs:
        draws = [number_of_draw(lot) for lot in lots]
        different[tuple(draws)] = Lots(draws, [lot.choice.ways() for lot in lots])
    runs = list(different.values())
    return covers(runs, certainty=lcm(*[prod(run.ways) for run in runs]))


def number_of_draw(lot: Decision) -> int:
    """The lucky places, as the digits of a binary number."""
    return sum(1 << place for place in lot.choice.tied() if lot.seats[place] > lot.choice.fewest[place])


def official_results(
    marks: Sequence[int | None], houses: Iterable[int], certain: Sequence[int] = ()
) -> set[Seats]:
    """The official result or, where some marks await a lot, every draw that fills one of the houses.

    A row that awaits a lot has its `certain` seats, if any, and may draw one more.
    """
    certain = certain or [0] * len(marks)
    declared = [certain[index] if mark is None else mark for index, mark in enumerate(marks)]
    pending = [index for index, mark in enumerate(marks) if mark is None]
    if not pending:
        return {tuple(declared)}
    open_seats = {house - sum(declared) for house in houses if house >= sum(declared)}
    return {tuple(raised(declared, draw)) for seats in open_seats for draw in combinations(pending, seats)}


def seats_before_the_lot(lawful: Iterable[Seats]) -> list[int]:
    """Each row's fewest seats, if a lot could give it more. One that no lot concerns has nothing to await."""
    return [min(seats) if min(seats) < max(seats) else 0 for seats in zip(*lawful)]


def unstated_rows(law: Law, table: Table, marks: Sequence[int | None]) -> list[int]:
    """Where a list's seats include its constituencies', an official result may name the constituencies' alone."""
    if law.repeats_a_seat is not None:
        lists = [row.index for row in table if row.takes_part and not row.district and not row.candidate]
        return lists if [index for index, mark in enumerate(marks) if mark is None] == lists else []
    return []


def agreeing(marks: Sequence[int | None], outcomes: Iterable[Seats]) -> list[Seats]:
    """The outcomes that have every mark that is stated."""
    return [
        outcome for outcome in outcomes if all(mark in (None, seats) for mark, seats in zip(marks, outcome))
    ]
