"""The wide layout: parties by districts or polling stations, either way round."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from seatproof.common.words import listed, say
from seatproof.election.contest import Entry
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.layouts.body import check_widths, without_footer, without_repeated_headers
from seatproof.readers.layouts.protocols import Keeper
from seatproof.readers.layouts.stations import folded
from seatproof.readers.layouts.wide_columns import Columns, sorted_columns
from seatproof.readers.layouts.wide_header import SEATS, WideHeader, kind_called, span_of
from seatproof.readers.model import Figure, Line, Name, Reading, ReadOptions, Sheet
from seatproof.readers.table.judging import judged
from seatproof.readers.table.numbers import NOTHING, is_plain, read_seats_or_dash
from seatproof.readers.table.suspects import doubt_names
from seatproof.readers.vocabulary import column_of, figure_of, fold, in_one_spelling, summary_kind, text


@dataclass
class _Rows:
    """The lines of votes with their names, the lines of seats won by those names, and any line of seats."""

    votes: list[tuple[str, Line]] = field(default_factory=list)
    won: dict[str, Line] = field(default_factory=dict)
    seats: Line | None = None
    left_out: list[str] = field(default_factory=list)


def read_wide(sheet: Sheet, header: WideHeader, options: ReadOptions, reading: Reading) -> None:
    lines = without_repeated_headers(header.line, sheet.below(header.end), True, reading)
    columns = sorted_columns(sheet, header, lines, options, reading)
    rows = _sorted_rows(
        sheet, header, columns, _body(sheet, header, columns, lines, options, reading), options
    )
    # A protocol's valid votes show whether a party's blank cell was a slip.
    may_be_blank = bool(options.parties) or "total" in columns.figures.values()
    grid, are_titles = _Grid(sheet, header, columns, rows, may_be_blank), header.rows_are != "party"
    if are_titles:
        figures = [grid.figure(row, title) for row in rows.votes for title in columns.votes]
    else:
        figures = [grid.figure(row, title) for title in columns.votes for row in rows.votes]
    figures = judged(figures, sheet, options, reading, are_titles)
    doubt_names(figures, options, reading, are_titles)

    for figure in figures:
        if figure.label in columns.figures and figure.kind == "spoilt" and not figure.unread:
            reading.spoilt[figure.entry.district or ""] = {"invalid": int(figure.entry.votes)}
    if grid.has_blanks and may_be_blank:
        reading.note(say("a blank cell is read as a party that doesn't stand"))
    for note in _notes(header, reading.rows, [*columns.left_out, *rows.left_out]):
        reading.note(note)


def _body(
    sheet: Sheet,
    header: WideHeader,
    columns: Columns,
    lines: Sequence[Line],
    options: ReadOptions,
    reading: Reading,
) -> Sequence[Line]:
    """The lines that hold figures; with --sum, added up."""
    if not columns.votes:
        raise InputError(
            say("{where}: no column holds votes. Give --parties FIRST..LAST", where=sheet.where(header.line))
        )
    if header.rows_are == "station" and not options.sum:
        said = say("{where}: the rows are polling stations", where=sheet.where(header.line))
        raise InputError(said).advising(say("Give --sum to add them up"))
    if options.sum:
        keys = [columns.seats, header.kinds, *columns.won.values(), *columns.further.values()]
        places = [] if header.rows_are == "station" else [header.names]
        numbers, known = list(columns.votes.values()), [k for k in [*keys, *places] if k is not None]
        districts = places if header.rows_are == "district" else []
        names = {place: Name("", name, "") for name, place in columns.votes.items()}
        keeper = partial(Keeper, sheet, header.line, names, {}, options, reading)
        if header.kinds is None:
            lines = folded(sheet, header.line, lines, known, numbers, districts, options, reading, keeper)
    lines = without_footer(lines, reading)
    if sheet.separator:
        check_widths(sheet, header.line, lines, {"party": header.names} if header.kinds is None else {})
    if len(lines) * len(columns.votes) > 2 * limits.ROWS:
        raise LimitError(
            say(
                "{title}: more than {rows} cells of votes, which is the limit",
                title=sheet.title,
                rows=limits.ROWS,
            )
        )
    return lines


def _sorted_rows(
    sheet: Sheet, header: WideHeader, columns: Columns, lines: Sequence[Line], options: ReadOptions
) -> _Rows:
    rows, names = _Rows(), _row_names(sheet, header, lines)
    chosen = span_of(names, options.parties, by_name=True) if header.rows_are == "party" else None
    for name, line in zip(names, lines):
        kind = text(line.at(header.kinds))
        role = kind_called(kind, options) if kind else "votes"
        has_shares = any("%" in text(line.peek(place)) for place in columns.votes.values())
        is_a_share = has_shares and (summary_kind(name) or "%" in name)
        is_apart = chosen and name not in names[chosen.start : chosen.stop] and figure_of(name) != "blank"
        if column_of(name) in SEATS:
            if rows.seats is not None:
                raise InputError(say("{where}: a second line of seats. Keep one", where=sheet.where(line)))
            rows.seats = line
        elif role in ("seats", "elected") and not is_apart:
            rows.won[name] = line
        elif role == "votes" and not (is_a_share or is_apart):
            rows.votes.append((name, line))
        else:
            rows.left_out.append(name if role == "votes" else kind)
    return rows


def _row_names(sheet: Sheet, header: WideHeader, lines: Sequence[Line]) -> list[str]:
    """A total's label may stand in another column, and a party's name on the first of its rows."""
    names: list[str] = []
    for line in lines:
        name = text(line.at(header.names) or sheet.cell(line, header.names))
        labels = (cell for cell in line.cells if isinstance(cell, str) and summary_kind(cell))
        name = name or (names[-1] if names and line.peek(header.kinds) != "" else next(labels, ""))
        if not name and header.rows_are != "station":
            raise InputError(say("{where}: the row has no name", where=sheet.where(line)))
        names.append("" if header.rows_are == "station" else name)
    return names


class _Grid:
    """Makes a figure of each cell of votes."""

    def __init__(
        self, sheet: Sheet, header: WideHeader, columns: Columns, rows: _Rows, may_be_blank: bool
    ) -> None:
        self._sheet, self._columns, self._rows, self._may_be_blank = sheet, columns, rows, may_be_blank
        self._rows_are_parties = header.rows_are == "party"
        self.has_blanks = False

    def _where(self, line: Line, place: int) -> str:
        return f"{self._sheet.where(line)}, column {place + 1}"

    def _seats(self, line: Line | None, place: int | None) -> int | None:
        if line is None or place is None:
            return None
        return read_seats_or_dash(line.at(place), self._where(line, place), "seats")

    def figure(self, row: tuple[str, Line], title: str) -> Figure:
        (name, line), place, columns, rows = row, self._columns.votes[title], self._columns, self._rows
        party, district = (name, title) if self._rows_are_parties else (title, name)
        cell, where = line.peek(place), self._where(line, place)
        result = (rows.won[name], place) if name in rows.won else (line, columns.won.get(fold(title)))
        self.has_blanks |= cell == ""
        fault = None
        try:
            of_the_row, of_the_column = self._seats(line, columns.seats), self._seats(rows.seats, place)
            won = self._seats(*result) or 0 if columns.won or rows.won else None
            if line.at(place) == "" and not self._may_be_blank:
                raise InputError(
                    say("{where}: votes is blank. Write 0, or - where a party doesn't stand", where=where)
                )
        except InputError as error:
            fault, of_the_row, of_the_column, won = error, None, None, None
        seats, party_seats = (
            (of_the_column, of_the_row) if self._rows_are_parties else (of_the_row, of_the_column)
        )

        unread = {} if is_plain(cell) or cell in ("", *NOTHING) else {"votes": cell}
        further = {column: line.peek(own) for column, own in columns.further.items()}
        votes = int(cell) if is_plain(cell) else 0
        entry = Entry(
            in_one_spelling(party),
            votes,
            district=district or None,
            elected=won,
            origin=where,
            columns=further,
        )
        is_marked = result[0].peek(result[1]) != ""
        return Figure(entry, seats, party_seats, party, columns.figures.get(title), is_marked, unread, fault)


def _notes(header: WideHeader, entries: Sequence[Figure], left_out: Sequence[str]) -> Iterator[str]:
    side = {"party": say("parties"), "district": say("districts"), "station": say("polling stations")}
    yield say(
        "the table is read as parties by districts, with the {side} down the side", side=side[header.rows_are]
    )
    yield say("taken as parties: {names}", names=listed(dict.fromkeys(row.label for row in entries), 200))
    if left_out:
        yield say("left out: {names}", names=listed(dict.fromkeys(name[:40] for name in left_out), 30))
