"""The tidy table: one row for each candidate or party."""

from __future__ import annotations

from dataclasses import dataclass

from seatproof.core.exact import Exact
from seatproof.errors import InputError
from seatproof.readers.header import Header, columns_of, near_misses
from seatproof.readers.model import Cell, Line, Reading, ReadOptions, Row, Sheet
from seatproof.readers.numbers import read_seats, read_votes
from seatproof.readers.totals import Summary, check_totals
from seatproof.readers.vocabulary import NAME_LIKE, fold, is_footnote, mark, summary_kind, text
from seatproof.rules.contest import Entry, listed
from seatproof.rules.names import BLANK_VOTES

_MAY_BE_MERGED = ("district", "seats", "list", "party", "party_seats")
_PENDING = "pending"


@dataclass(frozen=True, slots=True)
class _Record:
    line: Line
    where: str
    cells: dict[str, Cell]

    def name(self, column: str) -> str:
        return text(self.cells.get(column, ""))

    def seats(self, column: str) -> int | None:
        return read_seats(self.cells.get(column, ""), self.where, column)


def read_tidy(sheet: Sheet, header: Header, options: ReadOptions, reading: Reading) -> None:
    columns = columns_of(sheet, header, options)
    reading.warnings += near_misses(header)
    lines = [
        line for line in sheet.lines if line.number > header.line.number and line.cells != header.line.cells
    ]
    while lines and is_footnote(text(lines[-1].cells[0])) and lines[-1].at(columns["votes"] or 1) == "":
        lines.pop()
    if not sheet.name:
        _check_widths(sheet, header.line, lines)
    records = [_record(sheet, line, columns) for line in lines]
    kinds = _summary_kinds(records, columns, reading)
    counted = [
        (record, kind) for record, kind in zip(records, kinds) if kind is None or record.cells["votes"] != ""
    ]
    votes, note = read_votes(
        [(record.cells["votes"], record.where) for record, _ in counted], options.numbers
    )
    reading.notes += [note] if note else []
    has_result = any(record.name("elected") for record, kind in counted if kind is None)
    items: list[Entry | Summary] = []
    for (record, kind), cast in zip(counted, votes):
        if kind is None:
            reading.rows.append(
                Row(_entry(record, cast, has_result), record.seats("seats"), record.seats("party_seats"))
            )
        items.append(
            reading.rows[-1].entry
            if kind is None
            else Summary(kind, record.name("district") or None, cast, record.where)
        )
    reading.findings += check_totals(items)
    if skipped := [str(record.line.number) for record, kind in zip(records, kinds) if kind]:
        reading.notes.append(f"totals and null or blank votes are not counted: row {listed(skipped)}")
    _check_lists(reading)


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


def _record(sheet: Sheet, line: Line, columns: dict[str, int]) -> _Record:
    cells = {column: line.at(place) for column, place in columns.items()}
    for column in _MAY_BE_MERGED if sheet.merged else ():
        if column in columns:
            cells[column] = sheet.merged.get((line.number, columns[column]), cells[column])
    return _Record(line, sheet.where(line), cells)


def _summary_kinds(records: list[_Record], columns: dict[str, int], reading: Reading) -> list[str | None]:
    """For each row, the kind of summary that it is, or None for a row of data."""
    kinds: list[str | None] = []
    previous: list[str] = []
    own = next(column for column in ("candidate", "party", "list") if column in columns)
    for record in records:
        # The label stands where the row's own name would, or, if that is blank, anywhere in the row.
        labels = (
            [record.name(own)]
            if record.name(own)
            else [cell for cell in record.line.cells if isinstance(cell, str)]
        )
        kind = next(
            filter(None, (summary_kind(label, previous) for label in labels if label != BLANK_VOTES)), None
        )
        is_person = (
            own == "candidate"
            and record.name(own)
            and (record.name("type") or (record.name("party") and fold(record.name(own)) in NAME_LIKE))
        )
        kinds.append(None if is_person and summary_kind(record.name("party")) is None else kind)
        if kinds[-1] is None:
            previous = [record.name(column) for column in ("district", "list", "party")]
    for place, record in enumerate(records):
        label = record.name(own)
        followed = (
            place + 1 < len(records)
            and kinds[place + 1] is None
            and records[place + 1].name("district") == record.name("district")
        )
        if (
            kinds[place]
            and fold(label) in NAME_LIKE
            and (followed or (kinds[place] == "spoilt" and mark(record.name("elected")) != 0))
        ):
            kinds[place] = None
            reading.warnings.append(
                f"row {record.line.number}: {label!r} is read as a name. If it is a total or blank "
                "votes, remove the row"
            )
    return kinds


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
    )


def _check_lists(reading: Reading) -> None:
    alone = [row.entry for row in reading.rows if row.entry.list_name is None]
    if 0 < len(alone) < len(reading.rows):
        parties = listed(dict.fromkeys(entry.party or entry.label for entry in alone), limit=6)
        reading.warnings.append(
            f"the list is blank on {len(alone)} of the rows, so these stand alone there: {parties}"
        )
