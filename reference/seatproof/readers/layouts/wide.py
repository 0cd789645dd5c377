"""The wide layout: parties by districts or polling stations, either way round."""

from __future__ import annotations

import shlex
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from seatproof.core.exact import Exact
from seatproof.election.contest import Entry
from seatproof.election.table import BLANK_VOTES
from seatproof.election.words import joined, listed, say
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.layouts.body import check_widths, without_footer, without_repeated_headers
from seatproof.readers.layouts.stations import added
from seatproof.readers.layouts.wide_header import SEATS, WideHeader, sort_columns
from seatproof.readers.model import Cell, Line, Reading, ReadOptions, Row, Sheet
from seatproof.readers.table.numbers import NOTHING, Located, read_seats, read_votes
from seatproof.readers.table.suspects import (
    EQUALS,
    aggregates,
    chosen_by_flag,
    doubt_parties,
    settle_with,
    sum_of_districts,
)
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import WORDS, column_of, fold, says_only, summary_kind, text


@dataclass
class _Series:
    """A row or a column of the grid. `kind` is None for a party or a district, or else the kind of summary."""

    name: str
    seats: int | None = None
    kind: str | None = None
    is_kept: bool = False
    won: dict[Hashable, int] = field(default_factory=dict)
    votes: dict[Hashable, Exact] = field(default_factory=dict)
    wheres: dict[Hashable, str] = field(default_factory=dict)
    further: dict[str, Cell] = field(default_factory=dict)


def read_wide(sheet: Sheet, header: WideHeader, options: ReadOptions, reading: Reading) -> None:
    lines = [line for line in sheet.lines if line.number > header.line.number]
    lines = without_repeated_headers(header.line, lines, True, reading)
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
        keys += [header.names] * (header.rows_are != "station")
        numbers = list(header.votes.values())
        lines = added(
            sheet, header.line, lines, [k for k in keys if k is not None], numbers, options, reading
        )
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
    rows, columns = _grid(sheet, header, lines, options, reading)
    parties, districts = (rows, columns) if header.rows_are == "party" else (columns, rows)
    side = {"party": say("parties"), "district": say("districts"), "station": say("polling stations")}
    reading.notes.append(
        say(
            "the table is read as parties by districts, with the {side} down the side",
            side=side[header.rows_are],
        )
    )

    for series in (*parties, *districts):
        series.is_kept = chosen_by_flag(series.name, options, reading) == "keep"
    _sort_districts(districts, reading)
    _sort_parties(parties, districts, options, reading)
    _read_entries(parties, districts, bool(header.won), reading)
    _check_totals(parties, districts, reading)
    reading.notes.append(
        say(
            "taken as parties: {names}",
            names=listed(dict.fromkeys(p.name for p in parties if not p.kind), 200),
        )
    )
    if skipped := dict.fromkeys(series.name for series in (*parties, *districts) if series.kind):
        reading.notes.append(
            say("totals and null or blank votes are not counted as parties: {names}", names=listed(skipped))
        )
    if header.left_out:
        reading.notes.append(
            say("left out: {names}", names=listed((name[:40] for name in header.left_out), 30))
        )


def _grid(
    sheet: Sheet, header: WideHeader, lines: Sequence[Line], options: ReadOptions, reading: Reading
) -> tuple[list[_Series], list[_Series]]:
    """The rows and the columns, each with its figures under the other's places."""

    def located(line: Line, place: int) -> Located:
        return line.at(place), f"{sheet.where(line)}, column {place + 1}"

    def seats(line: Line, place: int | None) -> int | None:
        return (
            None if place is None or line.at(place) in NOTHING else read_seats(*located(line, place), "seats")
        )

    rows, columns = list[_Series](), [_Series(name) for name in header.votes]
    cells: dict[tuple[int, int], Located] = {}
    for line in lines:
        name = (
            ""
            if header.rows_are == "station"
            else text(sheet.merged.get((line.number, header.names), line.at(header.names)))
        )
        if not name and header.rows_are != "station":
            labels = [cell for cell in line.cells if isinstance(cell, str) and summary_kind(cell)]
            name = (
                labels[0] if labels else _refuse(say("{where}: the row has no name", where=sheet.where(line)))
            )
        if name and chosen_by_flag(name, options, reading) == "ignore":
            header.left_out.append(name)
        elif column_of(name) in SEATS:
            if any(column.seats is not None for column in columns):
                _refuse(say("{where}: a second line of seats. Keep one", where=sheet.where(line)))
            for column in columns:
                column.seats = seats(line, header.votes[column.name])
        elif any("%" in text(line.peek(p)) for p in header.votes.values()) and (
            summary_kind(name) or "%" in name
        ):
            header.left_out.append(name)
        else:
            rows.append(row := _Series(name, seats(line, header.seats)))
            row.further = {title: line.peek(place) for title, place in header.further.items()}
            for j, column in enumerate(columns):
                cell, where = located(line, header.votes[column.name])
                row.wheres[j] = column.wheres[len(rows) - 1] = where
                row.won[j] = column.won[len(rows) - 1] = seats(line, header.won.get(fold(column.name))) or 0
                if cell == "" and not (options.parties or summary_kind(name) or summary_kind(column.name)):
                    _refuse(
                        say(
                            "{where}: votes is blank. Write 0, or - where a party doesn't stand, or give "
                            "--parties",
                            where=where,
                        )
                    )
                if cell not in ("", *NOTHING):
                    cells[len(rows) - 1, j] = cell, where
    if options.parties and len(cells) < len(rows) * len(columns):
        reading.notes.append(say("a blank cell is read as a party that doesn't stand"))
    numbers, note = read_votes(list(cells.values()), options.numbers, sheet.is_exact)
    reading.notes += [note] if note else []
    for (i, j), votes in zip(cells, numbers):
        rows[i].votes[j] = columns[j].votes[i] = votes
    return rows, columns


def _refuse(complaint: str) -> str:
    raise InputError(complaint)


def _sort_districts(districts: list[_Series], reading: Reading) -> None:
    """Leer and Somme are districts, since they have seats of their own, and are not the sum of the rest."""
    plain = [district for district in districts if not summary_kind(district.name)]
    seats = sum(district.seats or 0 for district in plain)
    largest = max((sum(district.votes.values()) for district in plain), default=0)
    for district in districts:
        if (kind := summary_kind(district.name)) and not district.is_kept:
            is_sum = all(
                v == sum(other.votes.get(p, 0) for other in plain) for p, v in district.votes.items()
            )
            has_own_seats = district.seats not in (None, seats)
            is_small = sum(district.votes.values()) < largest
            if fold(district.name) in WORDS["name_like"]:
                district.kind = kind if kind == "total" and is_sum and not has_own_seats else None
            elif has_own_seats and is_small:
                reading.doubts[district.name] = say(
                    "{name!r} is read as a district. {remedy}",
                    name=district.name,
                    remedy=settle_with(district.name, say("a district")),
                )
            else:
                district.kind = kind
    standing = {district.name: district for district in districts if not district.kind}
    parties = {party for district in standing.values() for party in district.votes}
    name = sum_of_districts({str(p): {n: d.votes.get(p, 0) for n, d in standing.items()} for p in parties})
    if name and not standing[name].is_kept:
        whole = standing.pop(name)
        has_all_seats = (whole.seats or 0) == sum(other.seats or 0 for other in standing.values())
        # Districts with the same proportions add up by design, as in a textbook's tie.
        pairs = combinations([other.votes for other in list(standing.values())[:20]], 2)
        differ = any(
            a.get(p, 0) * sum(b.values()) != b.get(p, 0) * sum(a.values())
            for a, b in pairs
            for p in whole.votes
        )
        whole.kind = "total" if has_all_seats and differ and sum(whole.votes.values()) > 100 else None
        if whole.kind:
            said = say("{name!r} equals the sum of the other districts, and is left out", name=name)
        else:
            said = say("{name!r} equals the sum of the other districts, and is counted as one", name=name)
        reading.doubts[name] = (
            said if says_only(name, "total") else joined([said, settle_with(name, say("a district"))], ". ")
        )


def _sort_parties(
    parties: list[_Series], districts: list[_Series], options: ReadOptions, reading: Reading
) -> None:
    def figures(party: _Series) -> dict[Hashable, Exact]:
        return {place: votes for place, votes in party.votes.items() if not districts[place].kind}  # type: ignore[call-overload]

    plain = [sum(figures(party).values()) for party in parties if not summary_kind(party.name)]
    for party in parties:
        if party.name != BLANK_VOTES and not party.is_kept and (kind := summary_kind(party.name)):
            is_small = kind in ("total", "electorate") and sum(figures(party).values()) < max(
                plain, default=0
            )
            is_small = is_small and (
                fold(party.name) in WORDS["name_like"] or max(party.votes.values(), default=0) > 100
            )
            has_won = kind != "total" and (any(party.won.values()) or party.seats)
            party.kind = None if is_small or has_won else kind
            if party.kind is None:
                reading.doubts[party.name] = say(
                    "{name!r} is read as a party. {remedy}", name=party.name, remedy=settle_with(party.name)
                )
    series = {party.name: figures(party) for party in parties if not party.kind and party.name != BLANK_VOTES}
    for party in parties:
        is_word = says_only(party.name, "total_if_it_adds_up") and not party.is_kept
        if is_word and aggregates(series).get(party.name) == EQUALS:
            party.kind = "total"
            del series[party.name]
    everyone = sum(sum(votes.values()) for votes in series.values())
    reading.adds_up = any(
        party.kind == "total" and sum(figures(party).values()) == everyone for party in parties
    )
    sure = [party.name for party in parties if party.is_kept or any(party.won.values()) or party.seats]
    doubt_parties(series, sure, reading, is_wide=not options.parties)
    if not options.parties and (start := _after_their_sum(list(series.values()))):
        names = list(series)
        reading.doubts[names[start - 1]] = say(
            "{name!r} equals the sum of the columns after it, and every column is counted as a "
            "party. If only those are parties, give --parties {value}",
            name=names[start - 1],
            value=shlex.quote(f"{names[start]}..{names[-1]}"),
        )


def _after_their_sum(series: list[dict[Hashable, Exact]]) -> int:
    """Authorities print their other counts first, and the valid votes last of those. 0 if none is found."""
    after: dict[Hashable, Exact] = {}
    for place in reversed(range(len(series))):
        if len(series) - place > 2 and place and len(after) > 1 and series[place] == after:
            return place + 1
        for district, votes in series[place].items():
            after[district] = after.get(district, 0) + votes
    return 0


def _read_entries(
    parties: list[_Series], districts: list[_Series], has_result: bool, reading: Reading
) -> None:
    for place, district in enumerate(districts):
        for party in parties if not district.kind else ():
            entry = Entry(
                BLANK_VOTES if party.kind else party.name,
                party.votes.get(place, 0),
                district=district.name or None,
                elected=party.won[place] if has_result else None,
                origin=party.wheres[place],
                columns=district.further | party.further,
            )
            if party.kind in (None, "blank"):
                (reading.blank_votes if party.kind else reading.rows).append(
                    Row(entry, district.seats, party.seats)
                )


def _check_totals(parties: list[_Series], districts: list[_Series], reading: Reading) -> None:
    """A party's total is over the districts. A district's may include the spoilt and the blank votes."""
    places = [place for place, district in enumerate(districts) if not district.kind]
    for party in parties:
        for place, printed in party.votes.items():
            kinds = party.kind, districts[place].kind  # type: ignore[call-overload]
            if "total" not in kinds or not set(kinds) <= {None, "total"}:
                continue
            over = places if kinds[1] else [place]
            sums = (
                [
                    sum(other.votes.get(p, 0) for other in parties if other.kind in counted for p in over)
                    for counted in ([None], [None, "blank"], [None, "spoilt"], [None, "blank", "spoilt"])
                ]
                if party.kind
                else [sum(party.votes.get(p, 0) for p in over)]
            )
            if printed not in sums:
                reading.findings += compare(None, party.wheres[place], say("the total"), printed, sums[0])
