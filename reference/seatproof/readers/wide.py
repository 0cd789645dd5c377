"""The wide layout: parties by districts, either way round, with the seats in a row or a column of their own."""

from __future__ import annotations

from seatproof.core.exact import Exact
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.header import SEARCHED_ROWS
from seatproof.readers.model import Cell, Line, Reading, ReadOptions, Row, Sheet
from seatproof.readers.numbers import Located, read_seats, read_votes
from seatproof.readers.totals import compare
from seatproof.readers.vocabulary import column_of, fold, is_footnote, summary_kind, text
from seatproof.rules.contest import Entry, listed

_NOT_STANDING = ("-", "–", "—")
_SEATS = ("seats", "party_seats")


def wide_header(sheet: Sheet) -> Line | None:
    """The first full-width row, if it and the first column are names and one of them is "seats"."""
    lines = sheet.lines[:SEARCHED_ROWS]
    header = next((line for line in lines if sum(cell != "" for cell in line.cells) >= 2), None)
    if header is None or any(
        column_of(cell) not in (None, *_SEATS) for cell in header.cells[_margin(sheet, header) + 1 :]
    ):
        return None
    margin = _margin(sheet, header)
    corner = header.at(margin)
    in_a_row = any(
        column_of(line.at(margin)) in _SEATS for line in sheet.lines if line.number > header.number
    )
    in_a_column = any(column_of(cell) in _SEATS for cell in header.cells[margin + 1 :])
    return (
        header if in_a_row or (in_a_column and (corner == "" or _rows_hold(corner) == "district")) else None
    )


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
    if holds == "district" or (holds is None and not has_seats_row):
        grid = [list(column) for column in zip(*grid)]
    reading.notes.append(
        "the table is read as parties by districts, with the "
        + ("parties" if grid[1][0][0] == lines[1].at(margin) else "districts")
        + " down the side"
    )
    _read_grid(grid, options, reading)


def _read_grid(grid: list[list[Located]], options: ReadOptions, reading: Reading) -> None:
    """Rows are parties."""
    rows, columns = _sorted_lines([row[0] for row in grid], "party"), _sorted_lines(grid[0], "district")
    if not rows["seats"]:
        raise InputError(f"{grid[0][0][1]}: the districts' seats are missing. Add a line called seats")
    places = [
        (row, column) for row in rows["data"] + rows["total"] for column in columns["data"] + columns["total"]
    ]
    places = [(row, column) for row, column in places if grid[row][column][0] not in _NOT_STANDING]
    places = [
        (row, column)
        for row, column in places
        if grid[row][column][0] != "" or not (row in rows["total"] or column in columns["total"])
    ]
    numbers, note = read_votes([grid[row][column] for row, column in places], options.numbers)
    reading.notes += [note] if note else []
    votes: dict[tuple[int, int], Exact] = dict(zip(places, numbers))
    for column in columns["data"]:
        district, seats = text(grid[0][column][0]), read_seats(*grid[rows["seats"][0]][column], "seats")
        for row in rows["data"]:
            party_seats = (
                read_seats(*grid[row][columns["seats"][0]], "party_seats") if columns["seats"] else None
            )
            entry = Entry(
                text(grid[row][0][0]),
                votes.get((row, column), 0),
                district=district,
                origin=grid[row][column][1],
            )
            reading.rows.append(Row(entry, seats, party_seats))
    for (row, column), printed in votes.items():
        if row in rows["total"] or column in columns["total"]:
            down, across = (
                rows["data"] if row in rows["total"] else [row],
                columns["data"] if column in columns["total"] else [column],
            )
            summed = sum(votes.get((i, j), 0) for i in down for j in across)
            reading.findings += compare(None, grid[row][column][1], "the total", printed, summed)
    skipped = [text(grid[row][0][0]) for row in rows["total"] + rows["other"]] + [
        text(grid[0][column][0]) for column in columns["total"] + columns["other"]
    ]
    reading.notes += [f"totals and null or blank votes are not counted: {listed(skipped)}"] if skipped else []


def _sorted_lines(labels: list[Located], what: str) -> dict[str, list[int]]:
    """The lines after the header, as "data", "seats", "total" or "other"."""
    found: dict[str, list[int]] = {"data": [], "seats": [], "total": [], "other": []}
    for place, (label, where) in enumerate(labels[1:], 1):
        if label == "":
            raise InputError(f"{where}: a {what} has no name")
        kind = summary_kind(text(label))
        found[
            "seats"
            if column_of(label) in _SEATS
            else "data"
            if kind is None
            else kind
            if kind == "total"
            else "other"
        ].append(place)
        if len(found["seats"]) > 1:
            raise InputError(f"{where}: a second line of seats. Keep one")
    return found
