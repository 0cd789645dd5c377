"""The tidy table: one row for each candidate or party."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import repeat
from typing import TypeVar

from seatproof.common.exact import Exact
from seatproof.common.words import about, listed, say
from seatproof.count.table import BLANK_VOTES, SEATLESS
from seatproof.election.contest import Entry, entries_from
from seatproof.errors import InputError, MissingColumn
from seatproof.readers import limits
from seatproof.readers.grids.block import cells_at, numbers_of
from seatproof.readers.grids.delimited import too_many_rows
from seatproof.readers.layouts.body import check_widths, without_footer, without_repeated_headers
from seatproof.readers.layouts.header import (
    Header,
    columns_of,
    near_misses,
    other_roles,
    realigned,
    with_plain_meanings,
)
from seatproof.readers.layouts.protocols import Keeper
from seatproof.readers.layouts.stations import added
from seatproof.readers.model import Broken, Cell, Line, Reading, ReadOptions, Sheet, TableRow
from seatproof.readers.table.numbers import NOTHING, looks_numeric, plain_numbers, read_seats, read_votes
from seatproof.readers.table.seats import read_as_won
from seatproof.readers.table.summaries import Labelled, could_be_summary, doubt_rows, is_person, overrule
from seatproof.readers.table.suspects import chosen_by_flag
from seatproof.readers.table.totals import Summary, check_totals
from seatproof.readers.vocabulary import (
    COLUMNS,
    HEADERS,
    WORDS,
    figure_of,
    fold,
    has_word,
    mark,
    summary_kind,
    text,
)
from seatproof.registry.rules import LAW_COLUMNS

Value = TypeVar("Value")
_NEVER_MERGED = ("candidate", "votes", "elected", "min_seats", "max_seats")
_PENDING = "pending"
MAX_FURTHER_COLUMNS = 100


def _seats(cell: Cell, where: str, column: str) -> int | None:
    return None if cell in NOTHING else read_seats(cell, where, column)


class _Body:
    """The rows under the header, read a column at a time."""

    def __init__(self, sheet: Sheet, lines: Sequence[Line], columns: dict[str, int]) -> None:
        self.sheet, self.lines, self.columns = sheet, lines, columns
        title, self._read = sheet.title, dict[int, list[Cell]]()
        self._names: dict[str, list[str]] = {}
        self.wheres = [f"{title}, row {number}" for number in numbers_of(lines)]

    def only(self, places: Sequence[int]) -> _Body:
        return (
            self
            if len(places) == len(self.lines)
            else _Body(self.sheet, [self.lines[p] for p in places], self.columns)
        )

    def at(self, place: int, may_be_merged: bool = True) -> list[Cell]:
        if place not in self._read:
            self._read[place] = cells_at(self.lines, place)
        cells = self._read[place]
        if may_be_merged and (merged := self.sheet.merged):
            return [merged.get((line.number, place), cell) for line, cell in zip(self.lines, cells)]
        return cells

    def cells(self, column: str) -> list[Cell]:
        if column not in self.columns:
            return [""] * len(self.lines)
        cells = self.at(self.columns[column], column not in _NEVER_MERGED)
        if self.sheet.name:  # Only a workbook has such cells.
            for cell in cells:
                if isinstance(cell, Broken):
                    raise InputError(cell.complaint)
        return cells

    def names(self, column: str) -> list[str]:
        """Each name is held once, however many rows have it."""
        if column not in self._names:
            cells = self.cells(column)
            texts = {cell: text(cell) for cell in set(cells)}
            self._names[column] = list(map(texts.__getitem__, cells))
        return self._names[column]

    def read(self, column: str, value: Callable[[Cell, str], Value]) -> list[Value]:
        """Each distinct cell is read once, at its first row."""
        cells = self.cells(column)
        if column not in self.columns:
            return [value("", "")] * len(cells)
        values: dict[Cell, Value] = {}
        place = 0
        for cell in dict.fromkeys(cells):
            values[cell] = value(cell, self.wheres[place := cells.index(cell, place)])
        return list(map(values.__getitem__, cells))

    def seats(self, column: str) -> list[int | None]:
        return self.read(column, lambda cell, where: _seats(cell, where, column))

    def votes(self, column: str, options: ReadOptions, reading: Reading) -> list[Exact]:
        if (plain := plain_numbers(cells := self.cells(column))) is not None:
            return [*plain]
        votes, note = read_votes(list(zip(cells, self.wheres)), options.numbers, self.sheet.is_exact)
        reading.note(note)
        return votes


def read_tidy(sheet: Sheet, header: Header, options: ReadOptions, reading: Reading) -> None:
    lines = sheet.below(header.line)
    if len(lines) > limits.ROWS:
        raise too_many_rows(reading.path, options)
    written_as, header = header.line, with_plain_meanings(realigned(header, lines, options), lines, options)
    columns = columns_of(sheet, header, options)
    reading.remarks += near_misses(header, lines, options)
    for warning in other_roles(options):
        reading.warn(warning)
    further = _further_columns(header.line, columns, options, reading)
    lines = without_repeated_headers(written_as, lines, "district" in columns or options.sum, reading)
    if options.sum:
        further = {
            name: place
            for name, place in further.items()
            if _is_for_a_law(name, place, header, lines, columns)
        }
        lines = _added_up(sheet, header.line, lines, columns, further, options, reading)
        sheet = replace(sheet, merged={})
    lines = without_footer(lines, reading)
    if sheet.separator:
        check_widths(sheet, header.line, lines, columns)
    body, title = _Body(sheet, lines, columns), text(header.line.peek(columns.get("candidate")))
    if (
        HEADERS.get(fold(title)) == ("candidate", 2)
        and "candidate" not in options.columns
        and _names_parties(body, options)
    ):
        reading.note(
            say(
                "the column {title!r} is taken for parties' names. If not, give --column candidate={title}",
                title=title,
            )
        )
        del columns["candidate"]
    _read_rows(body, further, options, reading)

    is_after_votes = columns.get("seats", -1) > columns.get("votes", len(header.line.cells))
    if is_after_votes and not (
        {"elected", "candidate"} & columns.keys() or "seats" in options.columns or options.official
    ):
        read_as_won(text(header.line.cells[columns["seats"]]), options, reading)
    doubt_rows([row.entry for row in reading.rows], [row.seats for row in reading.rows], options, reading)
    if "list" in columns:
        _check_lists(reading)


def _blank_votes(reading: Reading, has_districts: bool) -> list[TableRow]:
    blank = Counter[str | None]()
    for protocol in reading.protocols:
        district = next(iter(protocol.station.places), None) if has_districts else None
        blank[district] += protocol.figures.get("blank", 0)
    return [
        TableRow(Entry(BLANK_VOTES, n, district=name, origin=reading.path), None) for name, n in blank.items()
    ]


def _is_for_a_law(
    name: str, place: int, header: Header, lines: Sequence[Line], columns: dict[str, int]
) -> bool:
    """A law may read a district's electors. Those that differ within a district are its stations' own."""
    pairs = {
        (line.peek(columns.get("district")), line.peek(place)) for line in lines if line.peek(place) != ""
    }
    is_a_stations = figure_of(header.line.cells[place]) and len(pairs) > len(
        {district for district, _ in pairs}
    )
    return fold(name) in map(fold, LAW_COLUMNS) and not is_a_stations


def _added_up(
    sheet: Sheet,
    header: Line,
    lines: Sequence[Line],
    columns: dict[str, int],
    further: dict[str, int],
    options: ReadOptions,
    reading: Reading,
) -> list[Line]:
    numbers = {columns[column]: column for column in ("votes", "party_votes") if column in columns}
    keys = sorted({*columns.values(), *further.values()} - set(numbers))
    regions = [place for name, place in further.items() if fold(name) == "region"]
    places = [columns["district"], *regions] if "district" in columns else regions
    naming: dict[str, int] = {
        role: columns[role] for role in ("list", "party", "candidate") if role in columns
    }
    keeper = partial(Keeper, sheet, header, numbers, naming, options, reading)

    # A station's blank votes stand on each of its rows, so only its protocol counts them once.
    has_blanks = "blank" in map(figure_of, header.cells)
    keeping = replace(options, keeps_protocols=options.keeps_protocols or has_blanks)
    found = added(sheet, header, lines, keys, list(numbers), places, keeping, reading, keeper)
    if has_blanks and reading.protocols:
        reading.blank_votes += _blank_votes(reading, "district" in columns)
        reading.has_blanks_apart = True
    return found


def _names_parties(body: _Body, options: ReadOptions) -> bool:
    """A column Name beside Party may hold each party's long name. Then no party stands twice in a district."""
    districts, parties, names = map(body.names, ("district", "party", "candidate"))
    if (
        "party" not in body.columns
        or "type" in body.columns
        or len(set(zip(districts, parties))) < len(parties)
    ):
        return False
    standing, sizes = Counter(districts), [text(cell) or str(options.seats) for cell in body.cells("seats")]
    are_too_few = any(
        size.isdecimal() and int(size[:9]) > standing[name] for name, size in zip(districts, sizes)
    )
    return are_too_few or 2 * sum(has_word(name, "party") for name in names) > len(names)


def _further_columns(
    header: Line, columns: dict[str, int], options: ReadOptions, reading: Reading
) -> dict[str, int]:
    """The places of the other columns, which a law may read. A repeated header gets a mark, to be seen."""
    further = {column: place for column, place in columns.items() if column not in COLUMNS}
    for place, cell in enumerate(header.cells[:MAX_FURTHER_COLUMNS]):
        if cell == "" or place in columns.values() or fold(cell) in map(fold, columns.keys() - COLUMNS):
            continue
        if chosen_by_flag(cell, options, reading) != "ignore":
            further[text(cell) + "'" * (text(cell) in further)] = place
    for column in ("position", "sublist") if "candidate" in columns else ("sublist",):
        aliases = [name for name in further if fold(name) in WORDS[column]]
        if len(aliases) == 1 and column not in map(fold, further):
            further[column] = further.pop(aliases[0])
    return further


def _labelled(body: _Body, own: str, options: ReadOptions, reading: Reading) -> list[Labelled]:
    """What each row's words say that it is. `own` is the column that names it."""
    names = zip(*map(body.names, (own, "district", "list", "party", "candidate", "type")))
    rows: list[Labelled] = []
    above: Sequence[str] = ()
    for line, (label, district, list_name, party, candidate, kind) in zip(body.lines, names):
        rows.append(row := Labelled(line.number, label, district, None))
        if not label or could_be_summary(label):
            # A summary's label stands in place of the row's own name or, if that is blank, anywhere.
            labels = [label] if label else [c for c in line.cells if isinstance(c, str) and c not in SEATLESS]
            row.is_person = is_person(candidate, party, list_name, bool(kind))
            for found in () if row.is_person else labels:
                if summary := summary_kind(found, above):
                    row.label, row.kind = found, summary
                    break
        if row.kind is None and could_be_summary(district) and summary_kind(district) == "total":
            row.kind = None if fold(district) in WORDS["name_like"] else "ignored"
            row.label = district if row.kind else label
        if options.ignore or options.keep or options.others:
            flags = [
                chosen_by_flag(name, options, reading)
                for name in (row.label, district, list_name, party)
                if name
            ]
            row.is_kept = "keep" in flags and (row.kind is None or flags[0] == "keep")
            if "ignore" in flags:
                row.kind = "ignored"
            elif row.is_kept:
                row.kind = None
        if row.kind is None:
            above = district, list_name, party
    return rows


def _read_rows(body: _Body, further: dict[str, int], options: ReadOptions, reading: Reading) -> None:
    own = next(column for column in ("candidate", "party", "list") if column in body.columns)
    labels = {*body.names(own), *filter(None, set(body.names("district")))}
    if "" not in labels and not any(map(could_be_summary, labels)) and not (options.ignore or options.keep):
        cast = (
            body.votes("votes", options, reading) if "votes" in body.columns else repeat(0, len(body.lines))
        )
        reading.rows += _entries(body, list(cast), further, options, reading)
        return
    rows = _labelled(body, own, options, reading)
    if "votes" in body.columns:
        cells = body.at(body.columns["votes"], may_be_merged=False)
        has_figure = [
            n for n, row in enumerate(rows) if not row.kind or (row.kind != "ignored" and _is_count(cells[n]))
        ]
        for place, votes in zip(has_figure, body.only(has_figure).votes("votes", options, reading)):
            rows[place].votes = votes
    results = body.at(body.columns["elected"]) if "elected" in body.columns else [""] * len(rows)
    for row, cell in zip(rows, results):
        row.won = bool(
            row.kind and cell != "" and (mark(cell) or (mark(cell) is None and text(cell).isdigit()))
        )
    overrule(rows, reading)

    data = [place for place, row in enumerate(rows) if row.kind is None]
    reading.rows += _entries(
        body.only(data), [rows[place].votes or 0 for place in data], further, options, reading
    )
    if len(data) < len(rows):
        _take_summaries(rows, body.wheres, reading)


def _is_count(cell: Cell) -> bool:
    return looks_numeric(cell) and "%" not in text(cell)


def _take_summaries(rows: list[Labelled], wheres: list[str], reading: Reading) -> None:
    entries, items, district = iter(reading.rows), list[Entry | Summary](), None
    for row, where in zip(rows, wheres):
        if row.kind is None:
            items.append(entry := next(entries).entry)
            district = entry.district
        elif row.votes is not None:
            items.append(Summary(row.kind, row.district or None, row.votes, where))
            if row.kind == "blank":
                reading.blank_votes.append(
                    TableRow(
                        Entry(BLANK_VOTES, row.votes, district=row.district or district, origin=where), None
                    )
                )
    reading.remarks += check_totals(items)
    everyone = sum(row.entry.votes for row in reading.rows)
    reading.adds_up = any(row.kind == "total" and row.votes == everyone for row in rows)
    for what, is_ignored in (
        (say("totals and null or blank votes are not counted as parties"), False),
        (say("left out"), True),
    ):
        named = [
            say("row {number} ({label})", number=str(r.number), label=r.label[:40])
            for r in rows
            if r.kind and (r.kind == "ignored") == is_ignored
        ]
        reading.note(about(what, listed(named)) if named else None)


def _entries(
    body: _Body, votes: list[Exact], further: dict[str, int], options: ReadOptions, reading: Reading
) -> list[TableRow]:
    def optional(column: str) -> list[str | None]:
        return (
            [name or None for name in body.names(column)] if column in body.columns else [None] * len(votes)
        )

    if "candidate" in body.columns:  # Blank votes and others need no candidate's name.
        people = body.names("candidate")
        people[:] = [name or party * (party in SEATLESS) for name, party in zip(people, body.names("party"))]
    # Under a law with a house of its own, some rows are a whole region's.
    may_lack_district = any(fold(name) == "region" for name in further)
    for column in ("candidate",) if may_lack_district else ("district", "candidate"):
        if column in body.columns and "" in (names := body.names(column)):
            raise MissingColumn(
                say(
                    "{where}: the {column} is blank. Write it on every row",
                    where=body.wheres[names.index("")],
                    column=column,
                )
            )
    has_party, has_result = "party" in body.columns, "elected" in body.columns and any(body.names("elected"))
    others = {name: body.at(place) for name, place in further.items()}
    if "party_votes" in body.columns:
        stated = [place for place, cell in enumerate(body.cells("party_votes")) if cell != ""]
        found = dict(zip(stated, map(Fraction, body.only(stated).votes("party_votes", options, reading))))
        others["party_votes"] = [found.get(place, "") for place in range(len(votes))]
    results = _results(body) if has_result else [None] * len(votes)
    columns = [dict(zip(others, cells)) for cells in zip(*others.values())] if others else repeat({})
    least = body.read("min_seats", lambda cell, where: _seats(cell, where, "min_seats") or 0)
    entries = entries_from(
        body.names("party" if has_party else "list"),
        votes,
        optional("candidate"),
        optional("type"),
        optional("list" if has_party else ""),
        optional("district"),
        results,
        least,
        body.seats("max_seats"),
        body.wheres,
        [won is None for won in results] if has_result else repeat(False),
        columns,
    )
    return list(map(TableRow, entries, body.seats("seats"), body.seats("party_seats")))


def _results(body: _Body) -> list[int | None]:
    def marked(cell: Cell, where: str) -> int | None:
        if cell != _PENDING and mark(cell) is None:
            raise InputError(
                say(
                    "{where}: {cell!r} is no known mark for elected. Use 1, x or yes, and 0, no or nothing",
                    where=where,
                    cell=text(cell),
                )
            )
        return mark(cell)

    if "candidate" in body.columns:
        return body.read("elected", marked)
    return body.read(
        "elected", lambda cell, where: None if cell == _PENDING else _seats(cell, where, "elected") or 0
    )


def _check_lists(reading: Reading) -> None:
    alone = [row.entry for row in reading.rows if row.entry.list_name is None and row.entry.can_win]
    if alone and any(row.entry.list_name for row in reading.rows):
        parties = listed(dict.fromkeys(entry.party or entry.label for entry in alone), limit=6)
        reading.warn(
            say(
                "the list is blank on {n} of the rows, so these stand alone there: {parties}",
                n=len(alone),
                parties=parties,
            )
        )
