"""The tidy table: one row for each candidate or party."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from seatproof.common.words import listed, say
from seatproof.count.table import BLANK_VOTES, SEATLESS
from seatproof.election.contest import Entry
from seatproof.errors import InputError, MissingColumn
from seatproof.readers import limits
from seatproof.readers.grids.delimited import too_many_rows
from seatproof.readers.layouts.body import check_widths, without_footer, without_repeated_headers
from seatproof.readers.layouts.header import (
    Header,
    columns_of,
    other_roles,
    realigned,
    with_plain_meanings,
)
from seatproof.readers.layouts.protocols import Keeper
from seatproof.readers.layouts.stations import folded
from seatproof.readers.model import Broken, Cell, Figure, Line, Reading, ReadOptions, Sheet
from seatproof.readers.table.doubts import chosen_by_flag
from seatproof.readers.table.judging import judged
from seatproof.readers.table.numbers import is_plain, read_seats_or_dash
from seatproof.readers.table.seats import count_from_winners, read_as_won
from seatproof.readers.table.suspects import doubt_names
from seatproof.readers.table.unused import doubt_columns
from seatproof.readers.vocabulary import (
    COLUMNS,
    HEADERS,
    WORDS,
    figure_of,
    fold,
    has_word,
    in_one_spelling,
    is_named,
    mark,
    summary_kind,
    text,
    untranslated,
)
from seatproof.registry.rules import LAW_COLUMNS

_NEVER_MERGED = ("candidate", "votes", "elected", "min_seats", "max_seats")
_PENDING = "pending"
MAX_FURTHER_COLUMNS = 100


def read_tidy(sheet: Sheet, header: Header, options: ReadOptions, reading: Reading) -> None:
    lines = sheet.below(header.line)
    if len(lines) > limits.ROWS:
        raise too_many_rows(reading.path, options)
    written_as, header = header.line, with_plain_meanings(realigned(header, lines, options), lines, options)
    columns = columns_of(sheet, header, options)
    columns.pop("station", None)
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
    if _names_parties(sheet, header.line, lines, columns, options):
        title = text(header.line.cells[columns.pop("candidate")])
        reading.note(
            say(
                "the column {title!r} is taken for parties' names. If not, give --column candidate={title}",
                title=title,
            )
        )

    rows = _Rows(sheet, lines, columns, further, options, reading)
    every = list(map(rows.figure, lines))
    figures = judged(every, sheet, options, reading)
    is_after_votes = columns.get("seats", -1) > columns.get("votes", len(header.line.cells))
    if is_after_votes and not (
        {"elected", "candidate"} & columns.keys() or "seats" in options.columns or options.official
    ):
        read_as_won(text(header.line.cells[columns["seats"]]), every, options, reading)
    doubt_names(figures, options, reading)
    doubt_columns(header, options, reading)
    if reading.seats_are_counted:
        count_from_winners(reading)
    if "list" in columns:
        _check_lists(reading)


class _Rows:
    """Makes a figure of each line."""

    def __init__(
        self,
        sheet: Sheet,
        lines: Sequence[Line],
        columns: dict[str, int],
        further: dict[str, int],
        options: ReadOptions,
        reading: Reading,
    ) -> None:
        self._sheet, self._columns, self._further = sheet, columns, further
        self._own = next(column for column in ("candidate", "party", "list") if column in columns)
        self._winning_marks, self._used = options.elected, reading.used
        self._has_result = "elected" in columns and any(
            line.peek(columns["elected"]) != "" and not summary_kind(text(line.peek(columns[self._own])))
            for line in lines
        )
        # Under a law with a house of its own, some rows are a whole region's.
        may_lack_district = any(fold(name) == "region" for name in further)
        needed = ("candidate",) if may_lack_district else ("district", "candidate")
        self._never_blank = [column for column in needed if column in columns]

    def figure(self, line: Line) -> Figure:
        sheet, where = self._sheet, self._sheet.where(line)
        cells = {
            role: line.peek(place) if role in _NEVER_MERGED else sheet.cell(line, place)
            for role, place in self._columns.items()
        }
        names = {
            role: text(cells.get(role, "")) for role in ("district", "list", "party", "candidate", "type")
        }
        names["party"], names["candidate"] = map(in_one_spelling, (names["party"], names["candidate"]))
        if "candidate" in cells and names["party"] in SEATLESS:  # These need no candidate's name.
            names["candidate"] = names["candidate"] or names["party"]
        fault = None
        try:
            self._refuse_gaps(cells, names, where)
            seats, party_seats, least, most = (
                read_seats_or_dash(cells[role], where, role) if role in cells else None
                for role in ("seats", "party_seats", "min_seats", "max_seats")
            )
            won = self._won(cells["elected"], where) if self._has_result else None
        except InputError as error:
            fault, seats, party_seats, least, most, won = error, None, None, None, None, None

        votes, list_votes = cells.get("votes", "0"), cells.get("party_votes", "")
        unread = {} if is_plain(votes) else {"votes": votes}
        further = {name: sheet.cell(line, place) for name, place in self._further.items()}
        if "party_votes" in cells:
            further["party_votes"] = Fraction(list_votes) if is_plain(list_votes) else ""
            unread |= {} if is_plain(list_votes) or list_votes == "" else {"party_votes": list_votes}
        entry = Entry(
            party=names["party" if "party" in cells else "list"],
            votes=0 if "votes" in unread else int(votes),
            candidate=names["candidate"] or None,
            type=names["type"] or None,
            list_name=(names["list"] or None) if "party" in cells else None,
            district=names["district"] or None,
            elected=won,
            min_seats=least or 0,
            max_seats=most,
            origin=where,
            pending=self._has_result and won is None,
            columns=further,
        )
        label = names[self._own] or _summary_in(line)
        is_marked = cells.get("elected", cells.get("seats", "")) != ""
        return Figure(entry, seats, party_seats, label, None, is_marked, unread, fault)

    def _refuse_gaps(self, cells: dict[str, Cell], names: dict[str, str], where: str) -> None:
        for cell in cells.values():
            if isinstance(cell, Broken):
                raise InputError(cell.complaint)
        for column in self._never_blank:
            if not names[column]:
                raise MissingColumn(
                    say("{where}: the {column} is blank. Write it on every row", where=where, column=column)
                )

    def _won(self, cell: Cell, where: str) -> int | None:
        if cell == _PENDING:
            return None
        if self._winning_marks:
            meant = [name for name in self._winning_marks if is_named(text(cell), name)]
            self._used.update(f"--elected {name}" for name in meant)
            return int(bool(meant))
        if "candidate" not in self._columns:
            return read_seats_or_dash(cell, where, "elected") or 0
        if mark(cell) is None:
            said = say(
                "{where}: {cell!r} is no known mark for elected. Use 1, x or yes, and 0, no or nothing, or "
                "give --elected MARK",
                where=where,
                cell=text(cell),
            )
            raise InputError(said)
        return mark(cell)


def _summary_in(line: Line) -> str:
    """Where a row's own name is blank, a summary's label may stand anywhere."""
    labels = [cell for cell in line.cells if isinstance(cell, str) and cell not in SEATLESS]
    summaries = (label for label in labels if summary_kind(label, set(labels) - {label}))
    return next(summaries, "")


def _blank_votes(reading: Reading, has_districts: bool) -> list[Figure]:
    blank = Counter[str | None]()
    for protocol in reading.protocols:
        district = next(iter(protocol.station.places), None) if has_districts else None
        blank[district] += protocol.figures.get("blank", 0)
    return [
        Figure(Entry(BLANK_VOTES, n, district=name, origin=reading.path), None) for name, n in blank.items()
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
    found = folded(sheet, header, lines, keys, list(numbers), places, keeping, reading, keeper)
    if has_blanks and reading.protocols:
        reading.blank_votes += _blank_votes(reading, "district" in columns)
        reading.has_blanks_apart = True
    return found


def _names_parties(
    sheet: Sheet, header: Line, lines: Sequence[Line], columns: dict[str, int], options: ReadOptions
) -> bool:
    """A column Name beside Party may hold each party's long name. Then no party stands twice in a district."""
    is_unsure = HEADERS.get(fold(header.peek(columns.get("candidate")))) == ("candidate", 2)
    if not is_unsure or "candidate" in options.columns or "party" not in columns or "type" in columns:
        return False
    districts, parties, names, sizes = (
        [text(sheet.cell(line, columns[role])) if role in columns else "" for line in lines]
        for role in ("district", "party", "candidate", "seats")
    )
    if len(set(zip(districts, parties))) < len(parties):
        return False
    standing, sizes = Counter(districts), [size or str(options.seats) for size in sizes]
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
            name = untranslated(cell) if untranslated(cell) in LAW_COLUMNS else text(cell)
            further[name + "'" * (name in further)] = place
    for column in ("position", "sublist") if "candidate" in columns else ("sublist",):
        aliases = [name for name in further if fold(name) in WORDS[column]]
        if len(aliases) == 1 and column not in map(fold, further):
            further[column] = further.pop(aliases[0])
    return further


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
