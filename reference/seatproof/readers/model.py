"""What the readers take and give."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from seatproof.common.words import say
from seatproof.count.replaying import Json
from seatproof.election.contest import Contest, Entry
from seatproof.election.remarks import Flag, Remark
from seatproof.errors import InputError

# Text, or a number that a workbook or JSON holds as a number.
Cell = str | Fraction


class Station(NamedTuple):
    """No other polling station in its `places`, the district first, has its id. It may share its `names`."""

    id: str
    places: tuple[str, ...]
    names: tuple[str, ...]
    label: str

    @property
    def code(self) -> str:
        """Its id as the file has it, without the number that tells two such rows apart."""
        return self.id.rpartition(" #")[0] or self.id


class Name(NamedTuple):
    """Whom some votes are for. A list's own total has no candidate."""

    list: str
    party: str
    candidate: str


@dataclass(slots=True)
class Protocol:
    """One station's figures, such as the voters admitted, and the `votes` for each of the `names`.

    A figure that is absent is not there, and a vote that is absent is None. `number` is its place in the file.
    """

    station: Station
    number: int
    figures: dict[str, int]
    names: Sequence[Name]
    votes: list[int | None]


@dataclass(frozen=True)
class ReadOptions:
    """The command line's flags of the same names, with --column and --type.

    `official` and `sizes` are files' names.
    """

    seats: int | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    numbers: str | None = None
    types: Mapping[str, str] = field(default_factory=dict)
    sum: bool = False
    parties: str | None = None
    ignore: Sequence[str] = ()
    keep: Sequence[str] = ()
    encoding: str | None = None
    official: str | None = None
    others: Sequence[str] = ()
    sizes: str | None = None
    elected: Sequence[str] = ()
    # In a dispute, the polling stations whose ballots are left out. Unless it is None, the stations are listed.
    annul: Collection[Station] | None = None
    keeps_protocols: bool = False

    def flags(self) -> list[tuple[str, ...]]:
        """Each as the words of a command line."""
        values = {name: getattr(self, name) for name in ("seats", "sheet", "numbers", "parties", "encoding")}
        return [
            *((f"--{name}", str(value)) for name, value in values.items() if value),
            *(("--column", f"{column}={name}") for column, name in self.columns.items()),
            *(("--type", f"{label}={other}") for label, other in self.types.items()),
            *[("--sum",)] * self.sum,
            *(("--ignore", name) for name in self.ignore),
            *(("--keep", name) for name in self.keep),
            *(("--others", name) for name in self.others),
            *(("--elected", name) for name in self.elected),
        ]

    def with_flags(self, flags: Iterable[Flag]) -> ReadOptions:
        options = self
        for name, value in flags:
            changed: Json = {name: value or True}
            if name == "column":
                role, _, title = value.partition("=")
                changed = {"columns": {**options.columns, role: title}}
            elif name in ("ignore", "keep", "others", "elected"):
                changed = {name: sorted({*getattr(options, name), value})}
            options = replace(options, **changed)
        return options


class Broken(str):
    """A workbook's cell that has no usable value. Its text says which, and why. It is refused if it is read."""

    complaint: str

    @classmethod
    def saying(cls, complaint: str) -> Broken:
        cell = cls(complaint)
        cell.complaint = complaint
        return cell


@dataclass(slots=True)
class Line:
    """A row of a sheet that is not blank, with its number as an editor shows it."""

    number: int
    cells: Sequence[Cell]

    def peek(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and 0 <= column < len(self.cells) else ""

    def at(self, column: int | None) -> Cell:
        if isinstance(cell := self.peek(column), Broken):
            raise InputError(cell.complaint)
        return cell


@dataclass(frozen=True)
class Sheet:
    """Text has no `name`. `merged` maps the (row, column) of a merged cell to the value above it.

    Under --sum, a long text's later rows are not kept. They pass by in `rest`, with their cells as they stand.
    """

    file: str
    name: str
    lines: Sequence[Line]
    merged: Mapping[tuple[int, int], Cell] = field(default_factory=dict)
    separator: str = ""
    rest: Iterable[tuple[int, list[str]]] = ()
    # The numbers came from JSON, so no spreadsheet can have mistaken them.
    is_exact: bool = False

    @property
    def title(self) -> str:
        return f"{self.file}, sheet {self.name}" if self.name else self.file

    def where(self, line: Line) -> str:
        return f"{self.title}, row {line.number}"

    def cell(self, line: Line, place: int) -> Cell:
        """With the value of any cell that reaches down into it."""
        return self.merged.get((line.number, place), line.peek(place))

    def below(self, header: Line) -> Sequence[Line]:
        return self.lines[bisect_right(self.lines, header.number, key=lambda line: line.number) :]


@dataclass(slots=True)
class Figure:
    """One figure of a table, in any layout. Its `entry` has the place, the name, the value and the cell."""

    entry: Entry
    seats: int | None
    party_seats: int | None = None
    # The words that say whose it is, or what.
    label: str = ""
    # What it is, if not an entry's votes: a total, the electorate, spoilt votes and so on.
    kind: str | None = None
    # Its cell of the official result is not blank.
    is_marked: bool = False
    # By their columns, the cells of votes that are not plain digits, until all such are read together.
    unread: dict[str, Cell] = field(default_factory=dict)
    # Why it can't be an entry's, although it may be a total.
    fault: InputError | None = None


def by_district(figures: Iterable[Figure]) -> dict[str, list[Figure]]:
    districts: dict[str, list[Figure]] = {}
    for name, members in groupby(figures, attrgetter("entry.district")):
        districts.setdefault(name or "", []).extend(members)
    return districts


class Size(NamedTuple):
    """What a file of sizes says of one district or region.

    `name` is the one to show, if the votes have a number.
    """

    kind: str
    place: str
    seats: int | None
    columns: Mapping[str, Cell]
    where: str
    name: str = ""


def finding(district: str | None, text: str) -> Remark:
    return Remark("finding", text, district=district)


@dataclass
class Reading:
    """One file as it was understood. A table gives `rows`; JSON gives `contests`, and perhaps a `rule`."""

    path: str
    sha256: str = ""
    data: bytes = field(default=b"", repr=False)
    rows: list[Figure] = field(default_factory=list)
    contests: list[Contest] = field(default_factory=list)
    rule: Json | None = None
    sizes: list[Size] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    # The rows of blank votes, which some laws count in a threshold's base.
    blank_votes: list[Figure] = field(default_factory=list)
    # They are kept only when some are to be annulled.
    stations: dict[Station, None] = field(default_factory=dict)
    # They are kept only if the options say so. `summaries` are the names in them that are no entries.
    protocols: list[Protocol] = field(default_factory=list)
    summaries: set[str] = field(default_factory=set)
    # The invalid and the blank ballots that it states for each district, beside its votes.
    spoilt: dict[str, dict[str, int]] = field(default_factory=dict)
    # Its votes are totals that it states, and not the sums of its stations.
    states_its_totals: bool = False
    # A station seems to be there twice, or the stations don't add up to a total.
    has_doubtful_stations: bool = False
    # Its blank votes stand in a column apart from the parties', where earlier releases passed over them.
    has_blanks_apart: bool = False
    # The reading options that applied to it, such as "--sum" or "--ignore Total".
    used: set[str] = field(default_factory=set)
    guessed_encoding: str = ""
    # Its lists are told apart by codes, so names that are alike are no slip.
    has_codes: bool = False
    # No file states the seats, so they are the number of official winners.
    seats_are_counted: bool = False
    # The rule that an authority's file belongs to, and the options that go with it.
    suggested_rule: str = ""
    suggested_options: dict[str, list[str]] = field(default_factory=dict)
    # The day of the election, or as much of it as the file states: 2021-09-26, 2021-09 or 2021.
    date: str = ""
    # An entry as it was read before laws had editions, which the certificates of that time hold.
    as_at_first: Callable[[Entry], Entry] | None = field(default=None, repr=False, compare=False)
    # Is told of the rows read so far.
    progress: Callable[[int], object] = field(default=int, repr=False, compare=False)

    @property
    def name(self) -> str:
        """The file's name without its folders, which would differ from one machine to the next."""
        return self.path.replace("\\", "/").rpartition("/")[2]

    def options_under(self, rule: str) -> dict[str, list[str]]:
        return self.suggested_options if rule == self.suggested_rule else {}

    def note(self, text: str | None) -> None:
        if text:
            self.remarks.append(Remark("note", text))

    def warn(self, text: str) -> None:
        self.remarks.append(Remark("warning", text))

    def doubt(self, subject: str, text: str) -> None:
        """One that no flag can settle."""
        self.ask(Remark("caveat", text, subject))

    def ask(self, doubt: Remark) -> None:
        """A later doubt on the same name takes the place of an earlier one."""
        self.remarks = [*(remark for remark in self.remarks if remark.subject != doubt.subject), doubt]


def not_final(where: str, district: str | None = None) -> Remark:
    """An authority's own mark."""
    return finding(
        district, say("{file}: the file calls its results preliminary, and so not final", file=where)
    )
