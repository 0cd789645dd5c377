"""Recognising the wide layout, in which each party or each district has a column, and what its rows are."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.layouts.header import two_rows
from seatproof.readers.model import Cell, Line, ReadOptions, Sheet
from seatproof.readers.table.numbers import looks_numeric
from seatproof.readers.vocabulary import (
    column_of,
    fold,
    has_word,
    is_footnote,
    is_named,
    names_stations,
    role_called,
    says_only,
    summary_kind,
    text,
)

SEATS = ("seats", "party_seats")
TITLE_ROWS, SAMPLE = 30, 200


class WideHeader(NamedTuple):
    """`names` is the column that names each row, which is a "party", a "district" or a polling "station".

    Where a name has several rows, the column `kinds` says what each holds. The figures follow the line `end`.
    """

    line: Line
    end: Line
    names: int
    rows_are: str
    kinds: int | None


def holds(cell: Cell, options: ReadOptions) -> str | None:
    """What a column of names with this title holds."""
    word = next(iter(fold(cell).split()), "")
    column = column_of(cell) or column_of(word) or column_of(word.removesuffix("s"))
    if names_stations(cell, options) and (column_of(cell) is None or "station" in options.columns):
        return "station"
    if column in ("party", "list") or is_named(cell, options.columns.get("party", "\0")):
        return "party"
    return "district" if column == "district" or has_word(cell, "area") else None


def wide_header(sheet: Sheet, options: ReadOptions) -> WideHeader | None:
    """The first row of names that has figures under it, if something shows what the rows are."""
    for index, top in enumerate(sheet.lines[:TITLE_ROWS]):
        body = sheet.lines[index + 1 : index + SAMPLE]
        is_of_two = body and "" in top.cells and len(set(top.cells)) > 2
        line = end = (two_rows(top, body[0]) if is_of_two else None) or top
        body = [row for row in body if row.number > line.number and not is_footnote(text(row.cells[0]))]
        if len(body) > 1 and _is_a_second_row_of_names(line, body[0], options):
            end, *body = body
        if not body or not any(map(looks_numeric, body[0].cells)) or _is_a_row_of_figures(line, body[0]):
            continue
        if (
            sheet.separator
            and line.cells[0] != ""
            and all(len(row.cells) == len(line.cells) + 1 for row in body)
        ):
            # R writes no cell in the corner.
            is_cornerless = not holds(line.cells[0], options) and all(row.cells[-1] != "" for row in body)
            line = Line(line.number, ["", *line.cells]) if is_cornerless else line
        if sum(cell != "" for cell in line.cells) >= 2 and (found := _oriented(sheet, line, body, options)):
            return WideHeader(line, end, *found, _column_of_kinds(body, found[0], options))
    return None


def _is_a_second_row_of_names(line: Line, below: Line, options: ReadOptions) -> bool:
    """Such as the parties' full names, under their initials."""
    is_whole = "" not in line.cells and len(below.cells) == len(line.cells) > 2
    return is_whole and bool(holds(line.cells[0], options)) and not any(map(looks_numeric, below.cells))


def _is_a_row_of_figures(line: Line, below: Line) -> bool:
    """Districts may go by numbers, but then the corner is no number."""
    return looks_numeric(line.cells[0]) and looks_numeric(below.cells[0])


def kind_called(word: str, options: ReadOptions) -> str | None:
    return role_called(word, options) or ("votes" if says_only(word, "count") and "%" not in word else None)


def _column_of_kinds(body: Sequence[Line], names: int, options: ReadOptions) -> int | None:
    kinds = [text(row.peek(names + 1)) for row in body]
    has_votes = sum(kind_called(kind, options) == "votes" for kind in kinds) > 1
    return names + 1 if has_votes and not any(map(looks_numeric, kinds)) else None


def _oriented(sheet: Sheet, line: Line, body: Sequence[Line], options: ReadOptions) -> tuple[int, str] | None:
    """The column that names the rows, and what they are."""
    margin = min(next(place for place, cell in enumerate(row.cells) if cell != "") for row in (line, *body))
    corner, titles = line.peek(margin), list(enumerate(line.cells))[margin:]
    in_the_corner = holds(corner, options)
    roles = {column_of(cell) for _, cell in titles[1:] if not summary_kind(text(cell))}
    if options.parties and span_of([text(cell) for cell in line.cells], options.parties) is None:
        down = span_of([text(row.peek(margin)) for row in body], options.parties, by_name=True)
        return None if down is None else (margin, "party")
    if chosen := options.columns.get("district"):
        return next(((place, "district") for place, cell in titles if is_named(cell, chosen)), None)
    if not options.parties and not roles <= {None, "district", "candidate", "elected", *SEATS}:
        return None
    has_seats_row = any(column_of(row.peek(margin)) in SEATS for row in body)
    has_seats_column = "seats" in roles or "seats" in options.columns
    if has_seats_row and has_seats_column and not in_the_corner:
        raise InputError(
            say(
                "{where}: both a row and a column hold seats. Write party or district in the corner, "
                "to say what the rows are",
                where=sheet.where(line),
            )
        )
    if not options.parties and _has_parties_down(body, margin, line, options):
        return margin, "party"
    if has_seats_row and not options.parties:
        return margin, "district" if in_the_corner == "district" else "party"
    figures = sum(looks_numeric(body[0].peek(place)) and not column_of(cell) for place, cell in titles[1:])
    is_plainly_wide = has_seats_column and (corner == "" or column_of(corner) == "district")
    if figures < 2 and not (is_plainly_wide or options.parties):
        return None
    if corner == "":  # With no seats anywhere, it is a matrix as R's proporz holds it.
        return margin, "district" if has_seats_column or options.parties or options.sum else "party"
    if in_the_corner == "party" and not options.parties:
        is_a_pivot = fold(line.cells[-1]) == "all"  # As pandas writes it.
        return (margin, "party") if is_a_pivot or _are_all_districts(line, body, margin) else None
    best = [
        place for place, cell in titles if column_of(cell) == "district" and holds(cell, options) != "station"
    ]
    best = best or [
        place
        for place, cell in titles[:4]
        if holds(cell, options) == "district" and (place == margin or not has_word(cell, "code"))
    ]
    if best and in_the_corner != "party":
        in_words = [place for place in best if not looks_numeric(body[0].peek(place))]
        return (in_words or best)[-1], "district"
    if in_the_corner == "station" or (options.sum and in_the_corner is None):
        return margin, "station"
    return (margin, "district") if options.parties else None


def _has_parties_down(body: Sequence[Line], margin: int, line: Line, options: ReadOptions) -> bool:
    """Each name has several rows. The electors or the blank votes among them overrule the corner."""
    kinds = {summary_kind(text(row.peek(margin))) for row in body}
    return _column_of_kinds(body, margin, options) is not None and (
        bool(kinds - {None, "total"}) or holds(line.peek(margin), options) != "district"
    )


def _are_all_districts(line: Line, body: Sequence[Line], margin: int) -> bool:
    """And not the votes beside the seats or the shares, under titles that are unknown."""
    sizes = []
    for place, title in list(enumerate(line.cells))[margin + 1 :]:
        cells = [re.sub(r"\D", "", text(row.peek(place)).partition("(")[0]) for row in body]
        is_broken = any(re.search(r"\d[.,]\d\d?$|%", text(row.peek(place))) for row in body)
        if "%" not in text(title) and not has_word(title, "share"):
            sizes.append(0 if is_broken or column_of(title) else max(int(cell[:18] or 0) for cell in cells))
    return len(sizes) > 1 and all(size > 200 or 10 * size > max(sizes) for size in sizes)


def span_of(titles: Sequence[str], given: str | None, by_name: bool = False) -> range | None:
    """FIRST..LAST, by the titles or their numbers. An open end runs to the last."""

    def place(name: str) -> int | None:
        titled = [n for n, title in enumerate(titles) if title == name]
        titled = titled or [n for n, title in enumerate(titles) if is_named(title, name)]
        if titled or by_name:
            return next(iter(titled), None)
        return int(name) - 1 if re.fullmatch("[1-9][0-9]{0,5}", name) else None

    for dots in re.finditer(r"(?=\.\.)", given := given or ""):
        start, end = given[: dots.start()].strip(), given[dots.start() + 2 :].strip()
        first, last = place(start), place(end) if end else len(titles) - 1
        if first is not None and last is not None and first <= last < len(titles):
            return range(first, last + 1)
    return None
