"""Finding a table's header, under any title, and what each of its columns holds."""

from __future__ import annotations

from collections.abc import Mapping
from difflib import get_close_matches
from itertools import combinations
from typing import NamedTuple

from seatproof.errors import InputError
from seatproof.readers.model import Line, ReadOptions, Sheet
from seatproof.readers.vocabulary import HEADERS, column_of, fold, text

SEARCHED_ROWS = 100


class Header(NamedTuple):
    """`matches` holds, for each column of the tidy table, the places with the best claim to be it."""

    line: Line
    matches: dict[str, list[int]]

    @property
    def missing(self) -> str | None:
        if not {"votes", "party_votes"} & self.matches.keys():
            return "votes"
        return None if {"party", "list", "candidate"} & self.matches.keys() else "party"


def _header(line: Line, options: ReadOptions) -> Header:
    ranked: dict[str, dict[int, list[int]]] = {}
    for place, cell in enumerate(line.cells):
        # Votes and Votes % fold alike, and only the first is a count.
        named = [(column, -1) for column, name in options.columns.items() if _is_named(text(cell), name)]
        known = [HEADERS[fold(cell)]] if fold(cell) in HEADERS and "%" not in text(cell) else []
        for column, rank in named or [match for match in known if match[0] not in options.columns]:
            ranked.setdefault(column, {}).setdefault(rank, []).append(place)
    return Header(line, {column: ranks[min(ranks)] for column, ranks in ranked.items()})


def _is_named(cell: str, name: str) -> bool:
    return cell == name or (bool(fold(name)) and fold(cell) == fold(name) and ("%" in cell) == ("%" in name))


def best_header(sheet: Sheet, options: ReadOptions) -> Header | None:
    """The first complete header, or else the row that is most like one."""
    headers = [_header(line, options) for line in sheet.lines[:SEARCHED_ROWS]]
    return next(
        (header for header in headers if header.missing is None),
        max(headers, key=lambda h: len(h.matches), default=None),
    )


def refuse_two_roles(columns: Mapping[str, str]) -> None:
    """Only a name may serve twice: a candidate can be a party, and a party a list."""
    for (one, header), (other, second) in combinations(columns.items(), 2):
        if _is_named(header, second) and not {one, other} <= {"list", "party", "candidate"}:
            raise InputError(
                f"the column {header} can't be both {one} and {other}. Give each a column of its own"
            )


def other_roles(options: ReadOptions) -> list[str]:
    """Warnings for columns whose usual meaning --column has set aside."""
    return [
        f"the column {name!r} is read as {column}, although its name means {usual}"
        for column, name in options.columns.items()
        if (usual := column_of(name)) not in (None, column) and usual in ("votes", "elected")
    ]


def columns_of(sheet: Sheet, header: Header, options: ReadOptions) -> dict[str, int]:
    """The place of each column that the table has."""
    where, cells = sheet.where(header.line), [text(cell) for cell in header.line.cells]
    found = ", ".join(cell[:40] for cell in cells[:30] if cell)
    for column, name in options.columns.items():
        if column not in header.matches:
            raise InputError(f"{where}: --column {column}={name} names no column. The header has: {found}")
    if column_wanted := header.missing:
        near = get_close_matches(column_wanted, [cell.lower()[:40] for cell in cells[:200]], n=1)
        name = next(cell for cell in cells if cell.lower()[:40] == near[0]) if near else "NAME"
        raise InputError(
            f"{where}: there is no column {column_wanted}. The header has: {found}. Rename one, or "
            f"give --column {column_wanted}={name}"
        )
    for column, places in header.matches.items():
        if len(places) > 1:
            both = " and ".join(repr(cells[place]) for place in places[:2])
            raise InputError(
                f"{where}: the columns {both} could each be {column}. Rename one, or give --column "
                f"{column}=NAME"
            )
    return {column: places[0] for column, places in header.matches.items()}


def near_misses(header: Header) -> dict[str, str]:
    """Warnings for ignored columns that look like a misspelling of one that the table lacks."""
    used = {place for places in header.matches.values() for place in places}
    lacking = [word for word, (column, _) in HEADERS.items() if column not in header.matches]
    return {
        cell: f"the column {cell!r} is ignored. If it is meant, give --column {HEADERS[near[0]][0]}={cell}"
        for place, cell in enumerate(header.line.cells[:200])
        if place not in used
        and isinstance(cell, str)
        and (near := get_close_matches(fold(cell[:40]), lacking, 1, 0.8))
    }
