"""What the readers take and give."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from seatproof.election.contest import Contest, Entry
from seatproof.election.records import Json

# Text, or a number that a workbook holds as a number.
Cell = str | Fraction


@dataclass(frozen=True)
class ReadOptions:
    """The command line's --seats, --column, --sheet, --numbers and --type."""

    seats: int | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    numbers: str | None = None
    types: Mapping[str, str] = field(default_factory=dict)


class Line(NamedTuple):
    """A row of a sheet that is not blank, with its number as an editor shows it."""

    number: int
    cells: Sequence[Cell]

    def at(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and 0 <= column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """CSV has no `name`. `merged` maps the (row, column) of a merged cell to the value above it."""

    file: str
    name: str
    lines: Sequence[Line]
    merged: Mapping[tuple[int, int], Cell] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return f"{self.file}, sheet {self.name}" if self.name else self.file

    def where(self, line: Line) -> str:
        return f"{self.title}, row {line.number}"


class Row(NamedTuple):
    """A row of the tidy table."""

    entry: Entry
    seats: int | None
    party_seats: int | None = None


class Finding(NamedTuple):
    """Something that a source says against itself. It never changes a verdict."""

    district: str | None
    text: str


@dataclass
class Reading:
    """One file as it was understood. A table gives `rows`; JSON gives `contests`, and perhaps a `rule`."""

    path: str
    sha256: str = ""
    data: bytes = field(default=b"", repr=False)
    rows: list[Row] = field(default_factory=list)
    contests: list[Contest] = field(default_factory=list)
    rule: Json | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    # Warnings on columns, by their headers, that hold unless the rule reads the column.
    near_misses: dict[str, str] = field(default_factory=dict)
    # The reading options that applied to it.
    used: set[str] = field(default_factory=set)

    @property
    def name(self) -> str:
        """The file's name without its folders, which would differ from one machine to the next."""
        return self.path.replace("\\", "/").rpartition("/")[2]
