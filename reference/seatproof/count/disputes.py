"""The claims that a certificate makes of a dispute. Each has a function that holds it to the question."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from seatproof.count.budgets import Use, change_by
from seatproof.count.case_measuring import Known
from seatproof.count.case_sharing import CaseCount
from seatproof.count.claims import shown_by
from seatproof.count.members import MembersSeats
from seatproof.count.operations import Count
from seatproof.count.problems import Ask
from seatproof.count.proofs import tree_from
from seatproof.count.question import Disputed
from seatproof.count.replaying import Json, replayed
from seatproof.count.runs import Run, Seats, run_counting, run_law
from seatproof.count.table import Table
from seatproof.count.tallies import Votes, changed
from seatproof.errors import need
from seatproof.kernel.trees import cases_of, is_valid_tree

MOST_TABLES = 60_000


def lawful_outcomes(disputed: Disputed, change: Votes, runs: list[Json]) -> set[Seats]:
    """Of one changed table, from all its runs."""
    running = partial(run_law, disputed.law, disputed.options, changed(disputed.table, change))
    shown = shown_by([replayed(running, run) for run in runs])
    need(shown.are_all, "some draws of a changed table are missing")
    return shown.lawful


def outcomes_of_example(disputed: Disputed, uses: Sequence[Use], runs: list[Json]) -> set[Seats]:
    if uses:
        need(disputed.leeway.permits(uses), "the example is not made of lawful ballots within the budget")
    return lawful_outcomes(disputed, change_by(uses), runs)


def run_case(disputed: Disputed, known: Known, ask: Ask) -> Run:
    """The law, unchanged, on all the tables of one case at once."""

    def allocate(count: Count, table: Table, **options: Any) -> Any:
        winners = disputed.law.allocate(count, table, **options)
        return winners.seats if isinstance(winners, MembersSeats) else winners

    # The law's check of its input is for one table, and the table as counted has passed it.
    law = replace(disputed.law, allocate=allocate, check=None)
    return run_counting(law, disputed.options, disputed.varying, CaseCount(ask, known, disputed.judge))


def outcomes_of_cases(disputed: Disputed, record: Json) -> set[Seats | None]:
    """Every table within the budgets is in one of the tree's cases, so it ends as that case's run does."""
    leeway = disputed.leeway
    tree, runs = tree_from(record, disputed)
    need(is_valid_tree(tree, [], leeway.cast, leeway.bound), "a case is not shown to be empty")
    return {
        replayed(partial(run_case, disputed, Known(leeway, case.path)), runs[case.run]).outcome
        for case in cases_of(tree, [])
    }


def outcomes_of_each_table(disputed: Disputed, tables: list[list[Json]]) -> list[set[Seats]]:
    """The tables within the budgets are listed here again, and each must have its runs."""
    changes = sorted(disputed.leeway.every_change(at_most=MOST_TABLES))
    need(len(changes) == len(tables), "the tables are not those of the budget")
    return [lawful_outcomes(disputed, dict(change), runs) for change, runs in zip(changes, tables)]


def check_proof(disputed: Disputed, proof: Json, before: set[Seats], must_miss: bool) -> set[Seats | None]:
    """All that can come of the budgets, None being no solution. If they `must_miss` the goal, that is checked."""
    if "tables" in proof:
        each = outcomes_of_each_table(disputed, proof["tables"])
        is_missed = not any(disputed.goal.is_met(before, lawful) for lawful in each)
        need(is_missed or not must_miss, "a table within the budget has other outcomes")
        return {outcome for lawful in each for outcome in lawful or [None]}
    possible = outcomes_of_cases(disputed, proof["tree"])
    is_missed = all(disputed.goal.is_missed(before, outcome) for outcome in possible)
    need(is_missed or not must_miss, "a case has another outcome")
    return possible


def seat_ranges_of(outcomes: Collection[Seats | None], size: int) -> tuple[Seats, Seats]:
    """Without a solution, no one has a seat."""
    seats: Sequence[Seats] = [(0,) * size if outcome is None else outcome for outcome in outcomes]
    return tuple(map(min, zip(*seats))), tuple(map(max, zip(*seats)))
