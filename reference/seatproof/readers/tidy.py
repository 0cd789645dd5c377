"""The tidy table: one row for each candidate or party."""

from __future__ import annotations

from dataclasses import dataclass

from seatproof.core.exact import Exact
from seatproof.election.contest import Entry
from seatproof.election.table import BLANK_VOTES
from seatproof.election.words import listed
from seatproof.errors import InputError
from seatproof.readers.header import Header, columns_of, near_misses, other_roles
from seatproof.readers.model import Cell, Line, Reading, ReadOptions, Row, Sheet
from seatproof.readers.numbers import read_seats, read_votes
from seatproof.readers.totals import Summary, check_totals
from seatproof.readers.vocabulary import (
    COLUMNS,
    NAME_LIKE,
    fold,
    has_summary_word,
    is_footnote,
    mark,
    summary_kind,
    text,
)

_MAY_BE_MERGED = ("district", "seats", "list", "party", "party_seats")
_PENDING = "pending"
MAX_FURTHER_COLUMNS = 100


@dataclass(frozen=True, slots=True)
class _Record:
    line: Line
    where: str
    cells: dict[str, Cell]
    further: dict[str, Cell]

    def name(self, column: str) -> str:
        return text(self.cells.get(column, ""))

    @property
    def own_name(self) -> str:
        return self.name(next(column for column in ("candidate", "party", "list") if column in self.cells))

    @property
    def labels(self) -> list[str]:
        """Where a summary's label may stand: in place of the row's own name or, if that is blank, anywhere."""
        return (
            [self.own_name]
            if self.own_name
            else [cell for cell in self.line.cells if cell and isinstance(cell, str)]
        )

    def seats(self, column: str) -> int | None:
        return read_seats(self.cells.get(column, ""), self.where, column)


def read_tidy(sheet: Sheet, header: Header, options: ReadOptions, reading: Reading) -> None:
    columns = columns_of(sheet, header, options)
    reading.near_misses = near_misses(header)
    reading.warnings += other_roles(options)
    lines = [
        line for line in sheet.lines if line.number > header.line.number and line.cells != header.line.cells
    ]
    while lines and is_footnote(text(lines[-1].cells[0])) and lines[-1].at(columns.get("votes") or 1) == "":
        lines.pop()
    if not sheet.name:
        _check_widths(sheet, header.line, lines)
    further = _further_columns(header.line, columns)
    records = [_record(sheet, line, columns, further) for line in lines]
    kinds = _summary_kinds(records, reading)
    _read_rows(list(zip(records, kinds)), options, reading)
    skipped = [
        f"row {record.line.number} ({record.labels[0][:40]})" for record, kind in zip(records, kinds) if kind
    ]
    if skipped:
        reading.notes.append(f"totals and null or blank votes are not counted: {listed(skipped)}")
    _check_lists(reading)


def _read_rows(records: list[tuple[_Record, str | None]], options: ReadOptions, reading: Reading) -> None:
    records = [(record, kind) for record, kind in records if kind is None or record.cells["votes"] != ""]
    cells = [(record.cells["votes"], record.where) for record, _ in records]
    votes, note = read_votes(cells, options.numbers)
    reading.notes += [note] if note else []
    has_result = any(record.name("elected") for record, kind in records if kind is None)
    items: list[Entry | Summary] = []
    for (record, kind), cast in zip(records, votes):
        if kind is None:
            items.append(entry := _entry(record, cast, has_result))
            reading.rows.append(Row(entry, record.seats("seats"), record.seats("party_seats")))
        else:
            items.append(Summary(kind, record.name("district") or None, cast, record.where))
    reading.findings += check_totals(items)


def _check_widths(sheet: Sheet, header: Line, lines: list[Line]) -> None:
    """A separator inside an unquoted number or name shifts every cell after it."""
    narrowest = min((len(line.cells) for line in lines), default=0)
    for line in lines:
        if any(line.cells[len(header.cells) :]) or len(line.cells) > max(narrowest, len(header.cells)):
            raise InputError(
                f"{sheet.where(line)}: the row has {len(line.cells)} cells and the header "
                f"{len(header.cells)}. "
                "Put quotation marks around a name or number that holds the separator"
            )


def _further_columns(header: Line, columns: dict[str, int]) -> dict[str, int]:
    """The places of the other columns, which a law may read. A repeated header gets a mark, to be seen."""
    further = {
        column: place for column, place in columns.items() if column not in COLUMNS or column == "party_votes"
    }
    for place, cell in enumerate(header.cells[:MAX_FURTHER_COLUMNS]):
        if (
            cell != ""
            and place not in columns.values()
            and fold(cell) not in map(fold, columns.keys() - COLUMNS)
        ):
            further[text(cell) + "'" * (text(cell) in further)] = place
    return further


def _record(sheet: Sheet, line: Line, columns: dict[str, int], further: dict[str, int]) -> _Record:
    cells = {"votes": "0"} | {column: line.at(place) for column, place in columns.items()}
    for column in _MAY_BE_MERGED if sheet.merged else ():
        if column in columns:
            cells[column] = sheet.merged.get((line.number, columns[column]), cells[column])
    others = {name: sheet.merged.get((line.number, place), line.at(place)) for name, place in further.items()}
    return _Record(line, sheet.where(line), cells, others)


def _summary_kinds(records: list[_Record], reading: Reading) -> list[str | None]:
    """For each row, the kind of summary that it is, or None for a row of data."""
    kinds: list[str | None] = []
    names_above: list[str] = []
    for record in records:
        found = (summary_kind(label, names_above) for label in record.labels if label != BLANK_VOTES)
        kinds.append(None if _is_person(record) else next(filter(None, found), None))
        if kinds[-1] is None:
            names_above = [record.name(column) for column in ("district", "list", "party")]
    doubtful: dict[str, int] = {}
    for place, (record, kind) in enumerate(zip(records, kinds)):
        # A word such as Blanco is a party's name if it stands among the data, or has won seats.
        among_data = kinds[place + 1 : place + 2] == [None] and records[place + 1].name(
            "district"
        ) == record.name("district")
        has_won = kind == "spoilt" and mark(record.name("elected")) != 0
        if kind and fold(record.own_name) in NAME_LIKE and (among_data or has_won):
            kinds[place] = None
        if (
            kinds[place] is None
            and record.own_name != BLANK_VOTES
            and not _is_person(record)
            and has_summary_word(record.own_name)
        ):
            doubtful.setdefault(record.own_name, record.line.number)
    reading.warnings += [
        f"row {number}: {name!r} is read as a name. If it is a total, or null or blank votes, remove the row"
        for name, number in doubtful.items()
    ]
    return kinds


def _is_person(record: _Record) -> bool:
    name, party = record.name("candidate"), record.name("party")
    # Blanco is a common surname, so a party is evidence enough, unless the row is that party's total.
    is_total = summary_kind(name, [party, record.name("list")]) is not None and fold(name) not in NAME_LIKE
    described = record.name("type") or (party and not is_total)
    return bool(name and described) and summary_kind(party) is None


def _entry(record: _Record, votes: Exact, has_result: bool) -> Entry:
    for column in ("district", "candidate"):
        if column in record.cells and not record.name(column):
            raise InputError(f"{record.where}: the {column} is blank. Write it on every row")
    elected, cell = None, record.cells.get("elected", "")
    if has_result and "candidate" not in record.cells:
        elected = 0 if cell in ("-", "–") else record.seats("elected") or 0
    elif has_result and cell != _PENDING and (elected := mark(cell)) is None:
        raise InputError(
            f"{record.where}: {text(cell)!r} is no known mark for elected. Use 1, x or yes, and 0, no "
            "or nothing"
        )
    has_party = "party" in record.cells
    return Entry(
        party=record.name("party" if has_party else "list"),
        votes=votes,
        candidate=record.name("candidate") or None,
        type=record.name("type") or None,
        list_name=(record.name("list") or None) if has_party else None,
        district=record.name("district") or None,
        elected=elected,
        min_seats=record.seats("min_seats") or 0,
        max_seats=record.seats("max_seats"),
        origin=record.where,
        pending=has_result and elected is None,
        columns=record.further,
    )


def _check_lists(reading: Reading) -> None:
    alone = [row.entry for row in reading.rows if row.entry.list_name is None]
    if 0 < len(alone) < len(reading.rows):
        parties = listed(dict.fromkeys(entry.party or entry.label for entry in alone), limit=6)
        reading.warnings.append(
            f"the list is blank on {len(alone)} of the rows, so these stand alone there: {parties}"
        )
