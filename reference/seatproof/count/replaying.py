"""A certificate's JSON as tables and runs. Whatever it holds beyond its format is refused."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from seatproof.count.claims import Claims
from seatproof.count.declaration import Law
from seatproof.count.problems import Ask, Witness
from seatproof.count.table import Row
from seatproof.count.values import number_from, option_value
from seatproof.errors import need

Json = dict[str, Any]
AnyRun = TypeVar("AnyRun")
ENTRY_KEYS = ["party", "votes", "candidate", "type", "list", "district", "min_seats", "max_seats", "elected"]
# How deep the lists of each witness are. The kernel is proved of whole numbers in just these shapes.
WITNESS_DEPTHS = {"cut": 0, "seats": 1, "divisor": 1, "draw": 1, "answer": 1}
MATRIX_DEPTHS = {"seats": 2, "row_divisors": 2, "column_divisors": 2}
OBSTACLE_DEPTHS = {"blocked_rows": 1, "blocked_columns": 1}


def parsed(data: bytes) -> Json:
    """A number with a decimal point fails `int`, so none gets in."""
    document: Json = json.loads(data, object_pairs_hook=without_repeats, parse_float=int, parse_constant=int)
    return document


def without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    need(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def check_keys(record: Json, known: Iterable[str]) -> None:
    unknown = sorted(record.keys() - set(known))
    need(not unknown, f"these keys are no part of the format: {unknown}")


def options_from(law: Law, given: Json) -> Json:
    kinds = {option.name: option.kind for option in law.options}
    check_keys(given, ["name", "edition", "date", "description", *kinds])
    need(given.get("description") == law.description, "this checks another description of the law")
    # A certificate that names no edition is of the law's own fields.
    edition = law.edition and law.edition.name
    need(
        given.get("edition", None if law.earlier else edition) == edition,
        f"this checks the edition {edition}",
    )
    if law.options:
        return {name: option_value(kinds[name], value) for name, value in given.items() if name in kinds}
    return {}


def further_columns(law: Law) -> list[str]:
    brought = [column for option in law.options for column in option.columns if column != "list"]
    return [*brought, *law.columns]


def row_from(law: Law, index: int, entry: Json) -> Row:
    columns = further_columns(law)
    check_keys(entry, [*ENTRY_KEYS, *columns, "ineligible"])
    return Row(
        index,
        entry["party"],
        number_from(entry["votes"]),
        entry.get("candidate"),
        entry.get("type"),
        entry.get("list"),
        entry.get("district"),
        entry.get("min_seats", 0),
        entry.get("max_seats"),
        {column: entry.get(column) for column in columns},
        entry.get("ineligible") is True,
    )


def claims_from(contest: Json) -> Claims:
    marks = [entry["elected"] for entry in contest["entries"] if "elected" in entry]
    need(len(marks) in (0, len(contest["entries"])), "marks are missing")
    outcomes = [tuple(outcome) for outcome in contest["outcomes"]]
    pending = [entry for entry in contest["entries"] if entry.get("elected", 0) is None]
    has_pending_party = any(not entry.get("candidate") for entry in pending)
    return Claims(
        contest["status"], outcomes, contest["complete"], contest.get("verdict"), marks, has_pending_party
    )


def answers_from(run: Json) -> list[tuple[str, Witness]]:
    """Each step's article, and its witness or draw."""
    check_keys(run, ["types", "steps"])
    need(isinstance(run["steps"], list), "a run's steps are no list")
    answers: list[tuple[str, Witness]] = []
    for step in run["steps"]:
        depths = MATRIX_DEPTHS if "row_divisors" in step else WITNESS_DEPTHS | OBSTACLE_DEPTHS
        check_keys(step, ["article", *depths])
        witness = {key: integers_from(step[key], depth) for key, depth in depths.items() if key in step}
        answers.append((step["article"], witness))
    return answers


def integers_from(value: Any, depth: int) -> Any:
    need(isinstance(value, list) == (depth > 0), "a witness has the wrong shape")
    return [integers_from(item, depth - 1) for item in value] if depth else int(value)


def replayed(running: Callable[[Ask], AnyRun], run: Json) -> AnyRun:
    """The operations ask the certificate where they would ask a solver, and check its answers all the same."""
    answers = iter(answers_from(run))

    def ask(article: str, problem: object) -> Witness:
        recorded, witness = next(answers, (None, {}))
        need(recorded == article, f"the next step must be that of {article}")
        return witness

    found = running(ask)
    need(next(answers, None) is None, "a step is left over")
    return found
