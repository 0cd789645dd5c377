"""The table of a dispute's budgets."""

from __future__ import annotations

from difflib import get_close_matches
from typing import NamedTuple

from seatproof.common.words import say
from seatproof.errors import InputError, MissingColumn
from seatproof.readers.changes import Filled, rows_under
from seatproof.readers.model import Cell, Reading, ReadOptions
from seatproof.readers.table.numbers import looks_numeric, read_votes
from seatproof.readers.vocabulary import text

PLACES = ("region", "district", "station")
SIZES = ("added", "removed", "moved")
ROLES = (*PLACES, *SIZES, "from", "to")


class BudgetRow(NamedTuple):
    """So many ballots of each kind, and the names in the columns that are filled in."""

    where: str
    sizes: dict[str, int]
    names: dict[str, str]


def read_budgets(reading: Reading, options: ReadOptions) -> list[BudgetRow]:
    rows = rows_under(reading, options, marks=SIZES, roles=ROLES)
    if rows is None:
        said = say(
            "{path}: a table of budgets needs a column added, removed or moved, "
            "beside region, district or station",
            path=reading.path,
        )
        raise MissingColumn(said)
    if not rows:
        raise InputError(say("{path}: there are no rows of budgets", path=reading.path))
    return [_budget(row, options) for row in rows]


def _budget(row: Filled, options: ReadOptions) -> BudgetRow:
    for title, cell in row.others.items():
        if looks_numeric(cell) or get_close_matches(title.casefold(), ROLES, cutoff=0.75):
            said = say(
                "{where}: the column {column!r} would go unread. A budget has only these: {columns}",
                where=row.where,
                column=title,
                columns=", ".join(ROLES),
            )
            raise InputError(said)
    if not row.cells.keys() & PLACES:
        raise InputError(say("{where}: the row names no region, district or station", where=row.where))
    if not row.cells.keys() & SIZES:
        raise InputError(say("{where}: the row has no number of ballots", where=row.where))
    sizes = {role: _ballots(cell, row.where, options) for role, cell in row.cells.items() if role in SIZES}
    return BudgetRow(
        row.where, sizes, {role: text(cell) for role, cell in row.cells.items() if role not in SIZES}
    )


def _ballots(cell: Cell, where: str, options: ReadOptions) -> int:
    (number,), _ = read_votes([(cell, where)], options.numbers or "whole")
    if number.denominator != 1:
        raise InputError(
            say("{where}: ballots are whole numbers, and this is {cell}", where=where, cell=text(cell))
        )
    return number.numerator
