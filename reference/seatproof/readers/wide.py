"""The wide layout: parties by districts, either way round, with the seats in a row or a column of their own."""

from __future__ import annotations

from itertools import product

from seatproof.election.contest import Entry
from seatproof.election.words import listed
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.header import SEARCHED_ROWS
from seatproof.readers.model import Cell, Line, Reading, ReadOptions, Row, Sheet
from seatproof.readers.numbers import Located, read_seats, read_votes
from seatproof.readers.totals import compare
from seatproof.readers.vocabulary import column_of, fold, is_footnote, summary_kind, text

_NOT_STANDING = ("-", "–", "—")
_SEATS = ("seats", "party_seats")


def wide_header(sheet: Sheet) -> Line | None:
    """The first full-width row, if it and the first column are names and one of them is "seats"."""
    lines = sheet.lines[:SEARCHED_ROWS]
    header = next((line for line in lines if sum(cell != "" for cell in line.cells) >= 2), None)
    if header is None:
        return None
    margin = _margin(sheet, header)
    corner, across = header.at(margin), {column_of(cell) for cell in header.cells[margin + 1 :]}
    if not across <= {None, *_SEATS}:
        return None
    if any(column_of(line.at(margin)) in _SEATS for line in sheet.lines if line.number > header.number):
        return header
    # A column of seats is also what a tidy table has, so the corner must agree.
    return header if "seats" in across and (corner == "" or _rows_hold(corner) == "district") else None


def _margin(sheet: Sheet, header: Line) -> int:
    """The first column that the table uses."""
    lines = [line for line in sheet.lines[: 2 * SEARCHED_ROWS] if line.number >= header.number]
    return min(next(place for place, cell in enumerate(line.cells) if cell != "") for line in lines)


def _rows_hold(corner: Cell) -> str | None:
    word = next(iter(fold(corner).split()), "")
    column = column_of(corner) or column_of(word) or column_of(word.removesuffix("s"))
    return {"party": "party", "list": "party", "district": "district"}.get(column or "")


def read_wide(sheet: Sheet, header: Line, options: ReadOptions, reading: Reading) -> None:
    margin = _margin(sheet, header)
    lines = [
        line
        for line in sheet.lines
        if line.number >= header.number and not is_footnote(text(line.at(margin)))
    ]
    width = max(place + 1 for line in lines for place, cell in enumerate(line.cells) if cell != "")
    if len(lines) * width > 2 * limits.ROWS:
        raise LimitError(f"{sheet.title}: more than {limits.ROWS} cells of votes, which is the limit")
    grid: list[list[Located]] = [
        [(line.at(place), f"{sheet.where(line)}, column {place + 1}") for place in range(margin, width)]
        for line in lines
    ]
    has_seats_row = any(column_of(row[0][0]) == "seats" for row in grid[1:])
    holds = _rows_hold(header.at(margin))
    if holds is None and has_seats_row and any(column_of(cell) == "seats" for cell, _ in grid[0][1:]):
        raise InputError(
            f"{sheet.where(header)}: both a row and a column hold seats. Write party or district in "
            "the corner, to say what the rows are"
        )
    transposed = holds == "district" or (holds is None and not has_seats_row)
    side = "districts" if transposed else "parties"
    reading.notes.append(f"the table is read as parties by districts, with the {side} down the side")
    _read_grid([list(column) for column in zip(*grid)] if transposed else grid, options, reading)


class _Axis:
    """The rows or the columns after the header, by what they hold."""

    def __init__(self, labels: list[Located], what: str) -> None:
        self.names = [text(label) for label, _ in labels]
        self.data: list[int] = []
        self.totals: list[int] = []
        self.skipped: list[str] = []
        self.seats: int | None = None
        for place, (label, where) in enumerate(labels[1:], 1):
            if label == "":
                raise InputError(f"{where}: a {what} has no name")
            if column_of(label) in _SEATS:
                if self.seats is not None:
                    raise InputError(f"{where}: a second line of seats. Keep one")
                self.seats = place
            elif kind := summary_kind(text(label)):
                self.skipped.append(text(label))
                self.totals += [place] if kind == "total" else []
            else:
                self.data.append(place)

    def covered_by(self, place: int) -> list[int]:
        return self.data if place in self.totals else [place]


def _read_grid(grid: list[list[Located]], options: ReadOptions, reading: Reading) -> None:
    """Rows are parties."""
    rows, columns = _Axis([row[0] for row in grid], "party"), _Axis(grid[0], "district")
    if rows.seats is None:
        raise InputError(f"{grid[0][0][1]}: the districts' seats are missing. Add a line called seats")
    cells = [(i, j) for i in rows.data for j in columns.data if grid[i][j][0] not in _NOT_STANDING]
    totals = [*product(rows.totals, columns.data + columns.totals), *product(rows.data, columns.totals)]
    totals = [(i, j) for i, j in totals if grid[i][j][0] not in ("", *_NOT_STANDING)]
    numbers, note = read_votes([grid[i][j] for i, j in cells + totals], options.numbers)
    votes = dict(zip(cells + totals, numbers))
    for j, i in product(columns.data, rows.data):
        entry = Entry(rows.names[i], votes.get((i, j), 0), district=columns.names[j], origin=grid[i][j][1])
        party_seats = None if columns.seats is None else read_seats(*grid[i][columns.seats], "party_seats")
        reading.rows.append(Row(entry, read_seats(*grid[rows.seats][j], "seats"), party_seats))
    for i, j in totals:
        summed = sum(votes.get(cell, 0) for cell in product(rows.covered_by(i), columns.covered_by(j)))
        reading.findings += compare(None, grid[i][j][1], "the total", votes[i, j], summed)
    reading.notes += [note] if note else []
    if skipped := rows.skipped + columns.skipped:
        reading.notes.append(f"totals and null or blank votes are not counted: {listed(skipped)}")
