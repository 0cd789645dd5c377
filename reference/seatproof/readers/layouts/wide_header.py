"""Recognising the wide layout, in which each party or each district has a column, and what its columns hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.layouts.header import two_rows
from seatproof.readers.model import Broken, Cell, Line, Reading, ReadOptions, Sheet
from seatproof.readers.table.numbers import NOTHING, looks_numeric
from seatproof.readers.table.suspects import chosen_by_flag
from seatproof.readers.vocabulary import (
    column_of,
    figure_of,
    fold,
    has_word,
    is_footnote,
    is_named,
    says_only,
    summary_kind,
    text,
)
from seatproof.registry.rules import LAW_COLUMNS

SEATS = ("seats", "party_seats")
_TITLE_ROWS, _SAMPLE = 30, 200
_SUMMARY_OF = {"invalid": "spoilt", "blank": "blank", "valid": "total"}
_SUMMARY_OF |= dict.fromkeys(["electors", "admitted", "cast"], "electorate")


@dataclass
class WideHeader:
    """`names` is the column that names each row, which is a "party", a "district" or a polling "station".

    `votes` and `won` map a name to its column. A total is among the votes, to be checked. In a table of
    polling stations, `figures` has the kind of summary of each title that names a protocol's figure.
    """

    line: Line
    names: int
    rows_are: str
    votes: dict[str, int] = field(default_factory=dict)
    won: dict[str, int] = field(default_factory=dict)
    seats: int | None = None
    further: dict[str, int] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)


def _holds(cell: Cell) -> str | None:
    """What a column of names with this title holds."""
    word = next(iter(fold(cell).split()), "")
    column = column_of(cell) or column_of(word) or column_of(word.removesuffix("s"))
    if has_word(cell, "station") and column_of(cell) is None:
        return "station"
    if column in ("party", "list"):
        return "party"
    return "district" if column == "district" or has_word(cell, "area") else None


def wide_header(sheet: Sheet, options: ReadOptions) -> WideHeader | None:
    """The first row of names that has figures under it, if something shows what the rows are."""
    for index, top in enumerate(sheet.lines[:_TITLE_ROWS]):
        body = sheet.lines[index + 1 : index + _SAMPLE]
        line = (
            two_rows(top, body[0]) if body and "" in top.cells and len(set(top.cells)) > 2 else None
        ) or top
        body = [row for row in body if row.number > line.number and not is_footnote(text(row.cells[0]))]
        if not body or not any(map(looks_numeric, body[0].cells)):
            continue
        if (
            sheet.separator
            and line.cells[0] != ""
            and all(len(row.cells) == len(line.cells) + 1 for row in body)
        ):
            # R writes no cell in the corner.
            is_cornerless = not _holds(line.cells[0]) and all(row.cells[-1] != "" for row in body)
            line = Line(line.number, ["", *line.cells]) if is_cornerless else line
        if sum(cell != "" for cell in line.cells) >= 2 and (found := _oriented(sheet, line, body, options)):
            return found
    return None


def _oriented(sheet: Sheet, line: Line, body: Sequence[Line], options: ReadOptions) -> WideHeader | None:
    margin = min(next(place for place, cell in enumerate(row.cells) if cell != "") for row in (line, *body))
    corner, titles = line.peek(margin), list(enumerate(line.cells))[margin:]
    roles = {column_of(cell) for _, cell in titles[1:] if not summary_kind(text(cell))}
    if chosen := options.columns.get("district"):
        named = [place for place, cell in titles if is_named(cell, chosen)]
        return WideHeader(line, named[0], "district") if named else None
    if options.parties:
        if not _range(line, options.parties):
            return None
    elif not roles <= {None, "district", "candidate", "elected", *SEATS}:
        return None
    has_seats_row = any(column_of(row.peek(margin)) in SEATS for row in body)
    has_seats_column = "seats" in roles or "seats" in options.columns
    if has_seats_row and has_seats_column and not _holds(corner):
        raise InputError(
            say(
                "{where}: both a row and a column hold seats. Write party or district in the corner, "
                "to say what the rows are",
                where=sheet.where(line),
            )
        )
    if has_seats_row and not options.parties:
        return WideHeader(line, margin, "district" if _holds(corner) == "district" else "party")
    figures = sum(looks_numeric(body[0].peek(place)) and not column_of(cell) for place, cell in titles[1:])
    is_plainly_wide = has_seats_column and (corner == "" or column_of(corner) == "district")
    if figures < 2 and not (is_plainly_wide or options.parties):
        return None
    if corner == "":  # With no seats anywhere, it is a matrix as R's proporz holds it.
        return WideHeader(
            line, margin, "district" if has_seats_column or options.parties or options.sum else "party"
        )
    if _holds(corner) == "party" and fold(line.cells[-1]) == "all":  # A pivot table, as pandas writes it.
        return WideHeader(line, margin, "party")
    kinds = [
        (place, _holds(cell)) for place, cell in titles[:4] if not has_word(cell, "code") or place == margin
    ]
    best = [place for place, cell in titles if column_of(cell) == "district"] or [
        place for place, kind in kinds if kind == "district"
    ]
    if best and _holds(corner) != "party":
        in_words = [place for place in best if not looks_numeric(body[0].peek(place))]
        return WideHeader(line, (in_words or best)[-1], "district")
    if _holds(corner) == "station" or (options.sum and _holds(corner) is None):
        return WideHeader(line, margin, "station")
    return WideHeader(line, margin, "district") if options.parties else None


def _range(line: Line, given: str) -> range | None:
    """FIRST..LAST, by the columns' titles or their numbers. An open end runs to the last column."""

    def place(name: str) -> int | None:
        titled = [n for n, cell in enumerate(line.cells) if cell == name]
        titled = titled or [n for n, cell in enumerate(line.cells) if is_named(cell, name)]
        if titled:
            return titled[0]
        return int(name) - 1 if re.fullmatch("[1-9][0-9]{0,5}", name) else None

    for dots in re.finditer(r"(?=\.\.)", given):
        start, end = given[: dots.start()].strip(), given[dots.start() + 2 :].strip()
        first, last = place(start), place(end) if end else len(line.cells) - 1
        if first is not None and last is not None and first <= last < len(line.cells):
            return range(first, last + 1)
    return None


def _split(title: str) -> tuple[str, str | None]:
    """A title such as "PP seats" or "Votes PP", as the name and its column."""
    words = title.replace("_", " ").split()
    for size in (2, 1):
        for role, name in ((words[-size:], words[:-size]), (words[:size], words[size:])):
            if name and (column := column_of(" ".join(role))) in ("votes", "seats", "elected"):
                return " ".join(name).strip(" :-–"), column
    return title, None


def sort_columns(
    sheet: Sheet, header: WideHeader, body: Sequence[Line], options: ReadOptions, reading: Reading
) -> None:
    """Fill in what each column holds."""
    chosen = _range(header.line, options.parties) if options.parties else None
    if options.parties and chosen is None:
        raise InputError(
            say(
                "{where}: --parties {parties} names no columns of the header",
                where=sheet.where(header.line),
                parties=options.parties,
            )
        )
    titles = [text(cell) for cell in header.line.cells]
    titles += [""] * (max((len(line.cells) for line in body[:_SAMPLE]), default=0) - len(titles))
    names = {fold(_split(title)[0]) for title in titles if _split(title)[1] in (None, "votes")}
    further = {fold(options.columns.get(column, column)): column for column in LAW_COLUMNS}
    has_protocols = options.sum and (
        options.keeps_protocols or any(_holds(title) == "station" for title in titles)
    )
    for place, title in enumerate(titles):
        cells = [cell for line in body[:_SAMPLE] if (cell := line.peek(place)) not in ("", *NOTHING)]
        if place == header.names or not (title or cells):
            continue
        flag, (name, column) = chosen_by_flag(title, options, reading), _split(title)
        is_seats = (
            is_named(title, options.columns["seats"])
            if "seats" in options.columns
            else column_of(title) in SEATS
        )
        if flag == "ignore":
            header.left_out.append(title)
        elif is_seats and flag is None:
            if header.seats is not None:
                raise InputError(
                    say(
                        "{where}, column {place}: a second line of seats. Keep one",
                        where=sheet.where(header.line),
                        place=place + 1,
                    )
                )
            header.seats = place
        elif column in ("seats", "elected") and fold(name) in names and flag is None:
            header.won[fold(name)] = place
        elif (
            fold(title) in further
            and flag is None
            and place not in (chosen or ())
            and not summary_kind(title)
        ):
            header.further[further[fold(title)]] = place
        elif has_protocols and flag is None and (figure := figure_of(title)) and title not in header.votes:
            if place in (chosen or [place]) or figure == "blank":
                header.votes[title], header.figures[title] = place, _SUMMARY_OF[figure]
                reading.has_blanks_apart |= place not in (chosen or [place])
            else:
                header.left_out.append(title)
        elif flag == "keep" or (
            place in (chosen or [place]) and not _is_no_count(title, cells, bool(chosen))
        ):
            name = name if column == "votes" and not summary_kind(title) and flag is None else title
            if not name or name in header.votes:
                fault = say("{name} is there twice", name=name) if name else say("a column has no name")
                where = f"{sheet.where(header.line)}, column {place + 1}"
                raise InputError(say("{where}: {error}", where=where, error=fault))
            header.votes[name] = place
        else:
            header.left_out.append(title or say("column {number}", number=place + 1))


def _is_no_count(title: str, cells: Sequence[Cell], is_chosen: bool) -> bool:
    """Shares, changes, codes and text."""
    if re.search(r"%|\+/[-–−]|±", title) or (cells and all("%" in text(cell) for cell in cells)):
        return True
    is_code = (
        says_only(title, "code") or (has_word(title, "code") and _holds(title)) or _holds(title) == "station"
    )
    is_text = (
        bool(cells) and not any(map(looks_numeric, cells)) and not any(isinstance(c, Broken) for c in cells)
    )
    is_share = has_word(title, "share") and all(
        re.fullmatch(r"[-+−]?(100|\d\d?)([.,]\d+)?", text(c)) for c in cells
    )
    return is_share or (
        not is_chosen and bool(is_code or is_text or column_of(title) in ("elected", "district"))
    )
