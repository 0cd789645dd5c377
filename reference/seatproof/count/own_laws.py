"""Holding a law of one's own to its word. Whatever is here can only refuse: it never makes a claim valid."""

from __future__ import annotations

import ast
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import chain, combinations, islice
from typing import Any

from seatproof.count.cells import CellChoice
from seatproof.count.choices import Choice, Draw
from seatproof.count.declaration import Edition, Law
from seatproof.count.problems import CutProblem, DivisorProblem, Lot, MatrixProblem, Witness
from seatproof.count.runs import Run, Seats, run_law
from seatproof.count.table import Row, Table
from seatproof.errors import FaultyLaw, LimitError
from seatproof.kernel.rounding import ceiling, floor

MAX_PROBES = 100
MAX_PLAIN_SEATS = 10_000
PUBLIC_FIELDS = (
    "allocate",
    "about",
    "summary",
    "source",
    "rows",
    "per",
    "uses_types",
    "columns",
    "readings",
    "house",
    "seats_are_for",
    "adds_seats_to_districts",
    "ineligible_under",
    "ballot",
)
ORDERING_CALLS = ("max", "min", "sorted", "sort", "most_common", "nlargest", "nsmallest")
Solve = Callable[[CutProblem | DivisorProblem | MatrixProblem], Witness]


def as_own(law: Law, file: tuple[str, bytes]) -> Law:
    """With the public fields alone, in every edition."""

    def public(fields: Mapping[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in fields.items() if name in PUBLIC_FIELDS}

    editions = [Edition(one.name, one.since, one.until, **public(one.differences)) for one in law.editions]
    declared = public(vars(law))
    return Law(
        law.name, **declared, editions=editions, takes=("party", "list"), blank_votes="counted", file=file
    )


def fault_in(file: tuple[str, bytes], error: BaseException, doing: str = "") -> str:
    """What went wrong in a law, and on which of its lines."""
    name, text = file
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == name]
    if not isinstance(error, FaultyLaw):
        cause = f"{type(error).__name__}: {error}"
    else:
        cause = str(error)
        lines = lines or [error.line or line_of_final_step(text, error.article)]
    where = f"{name}, line {lines[-1]}" if lines and lines[-1] else name
    return f"{where}{doing}: {cause}"


def line_of_final_step(text: bytes, article: str) -> int | None:
    calls = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call)]
    final = [call for call in calls if any(keyword.arg == "final" for keyword in call.keywords)]
    named = [call for call in final if article in ast.unparse(call)]
    return (named or final)[0].lineno if article and final else None


@cache
def line_that_orders(text: bytes) -> int | None:
    """Where a law might put votes in order by itself: a call such as `max`, or else a comparison."""
    calls, comparisons = [], []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in ORDERING_CALLS:
            calls.append(node)
        elif isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE):
            comparisons.append(node)
    suspects = [*calls, *comparisons]
    on_votes = [node for node in suspects if "votes" in ast.unparse(node)]
    return (on_votes or suspects)[0].lineno if suspects else None


def plain_witness(problem: CutProblem | DivisorProblem | MatrixProblem) -> Witness:
    """One seat at a time, for a checker, which has no solver."""
    if isinstance(problem, CutProblem):
        return {"cut": sorted(problem.scores, reverse=True)[problem.places - 1]}
    if isinstance(problem, MatrixProblem) or problem.seats > MAX_PLAIN_SEATS:
        raise LimitError("this is too large to probe")
    claims, signposts = problem.claims, problem.method.signposts
    seats = [floor(claim, signposts) for claim in claims]

    def next_quotients() -> dict[int, Fraction]:
        waiting = [place for place, claim in enumerate(claims) if seats[place] < ceiling(claim)]
        return {place: claims[place].votes / Fraction(*signposts(seats[place] + 1)) for place in waiting}

    divisor = max(next_quotients().values(), default=Fraction(0)) + 1
    while sum(seats) < problem.seats:
        place, divisor = max(next_quotients().items(), key=lambda pair: pair[1])
        seats[place] += 1
    return {"seats": seats, "divisor": divisor.as_integer_ratio()}


def probe(law: Law, table: Table, official: Seats | None, solve: Solve = plain_witness) -> None:
    with suppress(LimitError):
        if official is not None:
            probe_final_steps(law, table, official, solve)
        probe_order_of_rows(law, table, solve)


def probe_final_steps(law: Law, table: Table, official: Seats, solve: Solve) -> None:
    """Try the draws nearest to the official result. A run in which a final step is undone raises the fault."""

    def nearest_first(choice: Choice) -> Iterator[Draw]:
        if isinstance(choice, CellChoice):
            return choice.draws()
        wanted = choice.seats_in(official)
        winners = [place for place in choice.tied() if wanted[place] > choice.fewest[place]]
        losers = [place for place in choice.tied() if place not in winners]
        return chain(combinations(winners, choice.spare()), combinations(winners + losers, choice.spare()))

    some_runs(law, table, solve, nearest_first)


def probe_order_of_rows(law: Law, table: Table, solve: Solve) -> None:
    """A law that puts votes in order by itself gives a tie to whoever stands first."""
    line = line_that_orders(law.file[1]) if law.file else None
    if line is None:
        return
    order = other_order(table)
    turned = table.with_rows([replace(row, index=place) for place, row in enumerate(order)])
    as_given, as_turned = winners_of(law, table, table.rows, solve), winners_of(law, turned, order, solve)
    if as_given is not None and as_turned is not None and as_given != as_turned:
        complaint = (
            "the seats depend on the order of the rows. Leave comparing votes to the count, such as count.top"
        )
        raise FaultyLaw(complaint, line=line)


def other_order(table: Table) -> list[Row]:
    """The parties from last to first. A list keeps its order, but for candidates with equal votes."""
    order = []
    for party in reversed(table.by("party", lambda row: repr((row.district, row.list_name, row.party)))):
        equals = {group.name: list(group) for group in party.by("votes", lambda row: str(row.votes))}
        says_nothing = len(equals) == 1 and len(party.rows) > 2  # A closed list may repeat its votes.
        order += [row if says_nothing or not row.votes else equals[str(row.votes)].pop() for row in party]
    return order


def winners_of(law: Law, table: Table, rows: Sequence[Row], solve: Solve) -> set[object] | None:
    """Each outcome, as the seats of the given rows. None if there are too many runs."""
    runs = some_runs(law, table, solve, lambda choice: choice.draws())
    if len(runs) == MAX_PROBES:
        return None
    return {run.outcome and frozenset(zip(rows, run.outcome)) for run in runs}


def some_runs(
    law: Law, table: Table, solve: Solve, draws_of: Callable[[Choice], Iterator[Draw]]
) -> list[Run]:
    scripts: list[list[Draw]] = [[]]

    def run_following(script: list[Draw]) -> Run:
        drawn: list[Draw] = []

        def ask(article: str, problem: Any) -> Witness:
            if not isinstance(problem, Lot):
                return solve(problem)
            if len(drawn) < len(script):
                drawn.append(script[len(drawn)])
            else:
                first, *others = islice(draws_of(problem.choice), MAX_PROBES)
                scripts.extend([*drawn, other] for other in others)
                drawn.append(first)
            return {"draw": drawn[-1]}

        return run_law(law, {}, table, ask)

    runs: list[Run] = []
    while scripts and len(runs) < MAX_PROBES:
        runs.append(run_following(scripts.pop(0)))
    return runs
