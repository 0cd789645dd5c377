"""The claims that a certificate makes of a dispute. Each has a function that holds it to the question."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence, Set
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from seatproof.count.case_measuring import Known
from seatproof.count.case_sharing import CaseCount
from seatproof.count.claims import shown_by
from seatproof.count.goals import Ending, Part
from seatproof.count.members import MembersSeats
from seatproof.count.operations import Count
from seatproof.count.problems import Ask
from seatproof.count.proofs import tree_from
from seatproof.count.question import Disputed
from seatproof.count.replaying import Json, check_keys, integers_from, replayed
from seatproof.count.runs import Seats, run_counting, run_law
from seatproof.count.settling import Stopped
from seatproof.count.steps import Step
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


class CaseRun(NamedTuple):
    steps: list[Step]
    ending: Ending


def run_case(disputed: Disputed, known: Known, ask: Ask) -> CaseRun:
    """The law, unchanged, on all the tables of one case at once."""

    def allocate(count: Count, table: Table, **options: Any) -> Any:
        winners = disputed.law.allocate(count, table, **options)
        return winners.seats if isinstance(winners, MembersSeats) else winners

    # The law's check of its input is for one table, and the table as counted has passed it.
    law = replace(disputed.law, allocate=allocate, check=None)
    count = CaseCount(ask, known, disputed.judge, disputed.about)
    try:
        return CaseRun(*run_counting(law, disputed.options, disputed.varying, count))
    except Stopped as stop:
        return CaseRun(count.steps, Stopped(stop.settlements))


def endings_of_cases(disputed: Disputed, record: Json) -> set[Ending]:
    """Every table within the budgets is in one of the tree's cases, so it ends as that case's run does."""
    leeway = disputed.leeway
    tree, runs = tree_from(record, disputed)
    need(is_valid_tree(tree, [], leeway.cast, leeway.bound), "a case is not shown to be empty")
    return {
        replayed(partial(run_case, disputed, Known(leeway, case.path)), runs[case.run]).ending
        for case in cases_of(tree, [])
    }


def outcomes_of_each_table(disputed: Disputed, tables: list[list[Json]]) -> list[set[Seats]]:
    """The tables within the budgets are listed here again, and each must have its runs."""
    changes = sorted(disputed.leeway.every_change(at_most=MOST_TABLES))
    need(len(changes) == len(tables), "the tables are not those of the budget")
    return [lawful_outcomes(disputed, dict(change), runs) for change, runs in zip(changes, tables)]


def checked_part(disputed: Disputed, record: Json) -> Part:
    check_keys(record, ["rows", "tree"])
    rows = frozenset(integers_from(record["rows"], 1))
    return Part(rows, endings_of_cases(disputed._replace(about=rows), record["tree"]))


def check_proof(disputed: Disputed, proof: Json, unchanged: set[Seats] | None = None) -> list[Part]:
    """All that can come of the budgets. If every table must have the `unchanged` outcomes, that is checked."""
    if "parts" in proof:
        need(unchanged is None, "a proof that stops can't show that no seat changes")
        need(disputed.law.file is None, "a proof may not stop inside a law of one's own")
        parts = [checked_part(disputed, record) for record in proof["parts"]]
        rows = [row for part in parts for row in part.rows]
        need(len(rows) == len(set(rows)), "two parts of a proof share a row")
        return parts
    each: Sequence[Set[Ending]]
    if "tables" in proof:
        each = [endings_of(lawful) for lawful in outcomes_of_each_table(disputed, proof["tables"])]
    else:
        each = [{ending} for ending in endings_of_cases(disputed, proof["tree"])]
    if unchanged is not None:
        need(
            all(endings == endings_of(unchanged) for endings in each), "a table or a case has another outcome"
        )
    return [whole(disputed.table, {ending for endings in each for ending in endings})]


def endings_of(lawful: Iterable[Seats]) -> set[Ending]:
    return set[Ending](lawful) or {None}


def whole(table: Table, endings: Collection[Ending]) -> Part:
    return Part(frozenset(range(len(table.rows))), endings)


def check_proof_keys(proof: Json, *others: str) -> None:
    check_keys(proof, [*others, next((kind for kind in ("parts", "tables") if kind in proof), "tree")])
