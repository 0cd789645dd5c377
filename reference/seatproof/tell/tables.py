"""The tidy table, with or without results, as CSV."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction

from seatproof.common.exact import Exact, written
from seatproof.election.contest import Contest
from seatproof.questions.records import Columns, entry_columns, result_columns, used
from seatproof.questions.results import Result
from seatproof.tell.escaping import csv_of_columns

_WHOLE = ("district", "seats", "party", "status", "lawful_seats", "fewest_seats", "most_seats")


def _number(value: Exact | str | None) -> int | str | None:
    """1.502 is written 1.5020, so that it can't be read back as 1502. A mark is 0 or 1."""
    if not isinstance(value, str | Fraction):
        return None if value is None else int(value)
    return re.sub(r"(\.\d{3})$", r"\g<1>0", value if isinstance(value, str) else written(value))


def columns_csv(columns: Columns) -> str:
    for name, cells in columns.items():
        if name == "party_votes" or (name not in _WHOLE and {bool, Fraction} & set(map(type, cells))):
            columns[name] = list(map(_number, cells))
    return csv_of_columns(columns)


def table_csv(contests: Iterable[Contest]) -> str:
    """A table that `read` reads back as these contests."""
    return columns_csv(entry_columns(list(contests)))


def result_csv(result: Result, margins: bool = False) -> str:
    columns = result_columns(result.contests)
    return columns_csv(columns | _margin_columns(result) if margins else columns)


def _margin_columns(result: Result) -> Columns:
    found: Columns = {"margin": [], "margin_removed": [], "margin_moved": []}
    for contest in result.contests:
        rows = range(len(contest.contest.entries))
        for name, cells in found.items():
            margin = contest.margins.get(name)
            cells += [margin.votes if margin and row in margin.entries else None for row in rows]
    return used(found)
