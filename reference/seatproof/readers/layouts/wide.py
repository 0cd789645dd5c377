"""The wide layout: parties by districts or polling stations, either way round."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from seatproof.common.words import listed, say
from seatproof.count.table import BLANK_VOTES
from seatproof.election.contest import Entry
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.layouts.body import check_widths, without_footer, without_repeated_headers
from seatproof.readers.layouts.protocols import Keeper
from seatproof.readers.layouts.stations import added
from seatproof.readers.layouts.wide_header import SEATS, WideHeader, sort_columns
from seatproof.readers.layouts.wide_series import Series, check_totals, sort_districts, sort_parties
from seatproof.readers.model import Line, Name, Reading, ReadOptions, Sheet, TableRow
from seatproof.readers.table.numbers import NOTHING, Located, read_seats, read_votes
from seatproof.readers.table.suspects import (
    chosen_by_flag,
)
from seatproof.readers.vocabulary import column_of, fold, summary_kind, text


def read_wide(sheet: Sheet, header: WideHeader, options: ReadOptions, reading: Reading) -> None:
    rows, columns = _grid(sheet, header, _body(sheet, header, options, reading), options, reading)
    parties, districts = (rows, columns) if header.rows_are == "party" else (columns, rows)
    for series in (*parties, *districts):
        series.is_kept = chosen_by_flag(series.name, options, reading) == "keep"
    sort_districts(districts, reading)
    for party in parties:
        party.kind = None if party.is_kept else header.figures.get(party.name)
    sort_parties(parties, districts, options, reading)
    reading.summaries = {party.name for party in parties if party.kind}
    for party in (party for party in parties if party.name in header.figures and party.kind == "spoilt"):
        reading.spoilt = {districts[place].name: {"invalid": int(n)} for place, n in party.votes.items()}
    _read_entries(parties, districts, bool(header.won), reading)
    check_totals(parties, districts, reading)
    for note in _notes(header, parties, districts):
        reading.note(note)


def _body(sheet: Sheet, header: WideHeader, options: ReadOptions, reading: Reading) -> Sequence[Line]:
    """The lines that hold figures; with --sum, added up."""
    lines = without_repeated_headers(header.line, sheet.below(header.line), True, reading)
    sort_columns(sheet, header, lines, options, reading)
    if not header.votes:
        raise InputError(
            say("{where}: no column holds votes. Give --parties FIRST..LAST", where=sheet.where(header.line))
        )
    if header.rows_are == "station" and not options.sum:
        raise InputError(
            say(
                "{where}: the rows are polling stations. Give --sum to add them up",
                where=sheet.where(header.line),
            )
        )
    if options.sum:
        keys = [header.seats, *header.won.values(), *header.further.values()]
        places = [] if header.rows_are == "station" else [header.names]
        numbers, known = list(header.votes.values()), [k for k in [*keys, *places] if k is not None]
        districts = places if header.rows_are == "district" else []
        names = {place: Name("", name, "") for name, place in header.votes.items()}
        keeper = partial(Keeper, sheet, header.line, names, {}, options, reading)
        lines = added(sheet, header.line, lines, known, numbers, districts, options, reading, keeper)
    lines = without_footer(lines, reading)
    if sheet.separator:
        check_widths(sheet, header.line, lines, {})
    if len(lines) * len(header.votes) > 2 * limits.ROWS:
        raise LimitError(
            say(
                "{title}: more than {rows} cells of votes, which is the limit",
                title=sheet.title,
                rows=limits.ROWS,
            )
        )
    return lines


def _notes(header: WideHeader, parties: Sequence[Series], districts: Sequence[Series]) -> Iterator[str]:
    side = {"party": say("parties"), "district": say("districts"), "station": say("polling stations")}
    yield say(
        "the table is read as parties by districts, with the {side} down the side", side=side[header.rows_are]
    )
    yield say(
        "taken as parties: {names}", names=listed(dict.fromkeys(p.name for p in parties if not p.kind), 200)
    )
    if skipped := dict.fromkeys(series.name for series in (*parties, *districts) if series.kind):
        yield say("totals and null or blank votes are not counted as parties: {names}", names=listed(skipped))
    if header.left_out:
        yield say("left out: {names}", names=listed((name[:40] for name in header.left_out), 30))


def _grid(
    sheet: Sheet, header: WideHeader, lines: Sequence[Line], options: ReadOptions, reading: Reading
) -> tuple[list[Series], list[Series]]:
    """The rows and the columns, each with its figures under the other's places."""

    def located(line: Line, place: int) -> Located:
        return line.at(place), f"{sheet.where(line)}, column {place + 1}"

    def seats(line: Line, place: int | None) -> int | None:
        return (
            None if place is None or line.at(place) in NOTHING else read_seats(*located(line, place), "seats")
        )

    rows, columns = list[Series](), [Series(name) for name in header.votes]
    cells: dict[tuple[int, int], Located] = {}
    # A protocol's valid votes show whether a party's blank cell was a slip.
    may_be_blank = options.parties or "total" in header.figures.values()
    for line in lines:
        name = _row_name(sheet, header, line)
        if name and chosen_by_flag(name, options, reading) == "ignore":
            header.left_out.append(name)
        elif column_of(name) in SEATS:
            if any(column.seats is not None for column in columns):
                raise InputError(say("{where}: a second line of seats. Keep one", where=sheet.where(line)))
            for column in columns:
                column.seats = seats(line, header.votes[column.name])
        elif any("%" in text(line.peek(p)) for p in header.votes.values()) and (
            summary_kind(name) or "%" in name
        ):
            header.left_out.append(name)
        else:
            rows.append(row := Series(name, seats(line, header.seats)))
            row.further = {title: line.peek(place) for title, place in header.further.items()}
            for j, column in enumerate(columns):
                cell, where = located(line, header.votes[column.name])
                row.wheres[j] = column.wheres[len(rows) - 1] = where
                row.won[j] = column.won[len(rows) - 1] = seats(line, header.won.get(fold(column.name))) or 0
                if cell == "" and not (
                    may_be_blank
                    or summary_kind(name)
                    or summary_kind(column.name)
                    or column.name in header.figures
                ):
                    raise InputError(
                        say(
                            "{where}: votes is blank. Write 0, or - where a party doesn't stand, or give "
                            "--parties",
                            where=where,
                        )
                    )
                if cell not in ("", *NOTHING):
                    cells[len(rows) - 1, j] = cell, where
    if may_be_blank and len(cells) < len(rows) * len(columns):
        reading.note(say("a blank cell is read as a party that doesn't stand"))
    numbers, note = read_votes(list(cells.values()), options.numbers, sheet.is_exact)
    reading.note(note)
    for (i, j), votes in zip(cells, numbers):
        rows[i].votes[j] = columns[j].votes[i] = votes
    return rows, columns


def _row_name(sheet: Sheet, header: WideHeader, line: Line) -> str:
    """A total's label may stand in another column."""
    if header.rows_are == "station":
        return ""
    if name := text(sheet.merged.get((line.number, header.names), line.at(header.names))):
        return name
    if label := next((cell for cell in line.cells if isinstance(cell, str) and summary_kind(cell)), None):
        return label
    raise InputError(say("{where}: the row has no name", where=sheet.where(line)))


def _read_entries(parties: list[Series], districts: list[Series], has_result: bool, reading: Reading) -> None:
    for place, district in enumerate(districts):
        if district.kind:
            continue
        for party in parties:
            entry = Entry(
                BLANK_VOTES if party.kind else party.name,
                party.votes.get(place, 0),
                district=district.name or None,
                elected=party.won[place] if has_result else None,
                origin=party.wheres[place],
                columns=district.further | party.further,
            )
            if party.kind in (None, "blank"):
                rows = reading.blank_votes if party.kind else reading.rows
                rows.append(TableRow(entry, district.seats, party.seats))
