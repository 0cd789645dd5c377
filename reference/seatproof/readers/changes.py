"""The table of a dispute's changes."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from seatproof.common.exact import Exact
from seatproof.common.words import say
from seatproof.errors import InputError, MissingColumn
from seatproof.readers.files import sheets_of
from seatproof.readers.model import Cell, Line, Reading, ReadOptions, Sheet
from seatproof.readers.table.numbers import read_votes
from seatproof.readers.vocabulary import column_of, fold, text, untranslated

NAMING = ("district", "region", "list", "party", "candidate")
WORDS = ("void", "ineligible")


class Statement(NamedTuple):
    """Whom it is about, by the columns that are filled in, and a number of votes or one of the two words."""

    where: str
    names: dict[str, str]
    change: Exact | str


class Filled(NamedTuple):
    """A row's cells that are not blank: by their columns' roles and, for the others, by their titles."""

    where: str
    cells: dict[str, Cell]
    others: dict[str, Cell]


def read_changes(reading: Reading, options: ReadOptions) -> list[Statement]:
    rows = rows_under(reading, options, marks=["change"], roles=[*NAMING, "change"])
    if rows is None:
        raise MissingColumn(
            say(
                "{path}: a table of changes needs a column change, beside district, party or candidate",
                path=reading.path,
            )
        )
    if not rows:
        raise InputError(say("{path}: there are no rows of changes", path=reading.path))
    return [_statement(row, options) for row in rows]


def rows_under(
    reading: Reading, options: ReadOptions, marks: Collection[str], roles: Sequence[str]
) -> list[Filled] | None:
    """The rows below the first header that has one of the `marks`. None if there is no such header."""
    for sheet in sheets_of(reading, ReadOptions(encoding=options.encoding)):
        for header in sheet.lines[:20]:
            if any(_own(cell) in marks for cell in header.cells):
                found = _roles_in(sheet, header, options, roles)
                return [_filled(sheet, header, line, found) for line in sheet.below(header)]
    return None


def _own(cell: Cell) -> str:
    return fold(untranslated(cell))


def _roles_in(sheet: Sheet, header: Line, options: ReadOptions, roles: Sequence[str]) -> dict[int, str]:
    given = {fold(title): column for column, title in options.columns.items()}
    found = [
        given.get(fold(cell)) or (_own(cell) if _own(cell) in roles else column_of(cell))
        for cell in header.cells
    ]
    for role in roles:
        if found.count(role) > 1:
            raise InputError(
                say("{where}: the column {column} is there twice", where=sheet.where(header), column=role)
            )
    return {place: role for place, role in enumerate(found) if role is not None and role in roles}


def _filled(sheet: Sheet, header: Line, line: Line, roles: dict[int, str]) -> Filled:
    where = sheet.where(line)
    if any(cell != "" for cell in line.cells[len(header.cells) :]):
        raise InputError(say("{where}: the row has more cells than the header", where=where))
    filled = {place: cell for place, cell in enumerate(line.cells) if cell != ""}
    cells = {roles[place]: cell for place, cell in filled.items() if place in roles}
    others = {text(header.cells[place]): cell for place, cell in filled.items() if place not in roles}
    return Filled(where, cells, others)


def _statement(row: Filled, options: ReadOptions) -> Statement:
    names = {role: text(row.cells[role]) for role in NAMING if role in row.cells}
    if not names.keys() & {"list", "party", "candidate"}:
        raise InputError(say("{where}: the row names no party or candidate", where=row.where))
    return Statement(row.where, names, _change(row.cells.get("change", ""), row.where, options))


def _change(cell: Cell, where: str, options: ReadOptions) -> Exact | str:
    if _own(cell) in WORDS:
        return _own(cell)
    signed = re.fullmatch(r"'?([-+−–]?) ?(\d.*)", text(cell))
    if signed is None:
        said = say(
            "{where}: a change is a signed number of votes, void or ineligible, not {cell!r:.40}",
            where=where,
            cell=text(cell),
        )
        raise InputError(said)
    figure = signed[2] if isinstance(cell, str) else max(cell, -cell)
    (votes,), _ = read_votes([(figure, where)], options.numbers)
    return votes if signed[1] in ("", "+") else -votes
