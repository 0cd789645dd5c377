"""Folding the rows of polling stations as they pass by, so that millions of them need not be held.

This only saves memory: it joins rows that table/adding.py would add without complaint.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from operator import add, attrgetter, itemgetter

from seatproof.common.words import listed, say
from seatproof.errors import LimitError
from seatproof.readers import limits
from seatproof.readers.grids.cells import clean
from seatproof.readers.grids.delimited import cleaned
from seatproof.readers.layouts.protocols import Keeper
from seatproof.readers.model import Broken, Cell, Line, Reading, ReadOptions, Sheet, Station
from seatproof.readers.table.doubts import ask_if_a_station, chosen_by_flag
from seatproof.readers.table.judging import is_a_total_of_stations
from seatproof.readers.table.numbers import plain_numbers
from seatproof.readers.vocabulary import figure_of, names_stations, text


@dataclass(slots=True)
class _Sum:
    """The rows with one key: the first of them, their sums, and the largest, which may be a total of the rest."""

    first: Line
    sums: list[int]
    rows: int = 0
    largest: int = -1
    label: str = ""


def _rows(sheet: Sheet, body: Sequence[Line], keys: Sequence[int]) -> Iterator[tuple[int, list[str]]]:
    """The rows that are held, with whole numbers as their digits, and merged names filled in."""
    for line in body:
        cells = [sheet.merged.get((line.number, p), c) if p in keys else c for p, c in enumerate(line.cells)]
        yield line.number, [c if isinstance(c, str) or c.denominator > 1 else str(c) for c in cells]  # type: ignore[misc]


def folded(
    sheet: Sheet,
    header: Line,
    body: Sequence[Line],
    keys: Sequence[int],
    numbers: Sequence[int],
    places: Sequence[int],
    options: ReadOptions,
    reading: Reading,
    keeper: Callable[[], Keeper],
) -> list[Line]:
    """The rows that agree in the `keys`, as one each. A row whose `numbers` are not plain digits stays as it is.

    `places` are the keys that name a district or a region. The first other column names the station, and
    may show that a row is a total.
    """
    reading.used.add("--sum")
    width, found, single = len(header.cells), dict[object, _Sum](), list[Line]()
    others = [place for place in range(width) if place not in (*keys, *numbers) and header.cells[place] != ""]
    key_of, numbers_of = (itemgetter(*keys) if keys else len), itemgetter(*numbers, numbers[0])
    labels = _Labels(others[:2], options, reading)
    one, two = (*labels.places, *[numbers[0]] * 2)[:2]
    # A station's figures are small, so the same ones come again and again.
    plain, whole_numbers = labels.plain, lru_cache(maxsize=4096)(plain_numbers)
    rows: Iterable[tuple[int, list[str]]] = chain(_rows(sheet, body, keys), sheet.rest)
    stations = _Stations(header, keys, others, places, options)
    if options.annul is not None:
        rows = _annulled(rows, stations, numbers, options.annul, reading)
    keep = keeper().keep if options.keeps_protocols and stations.are_named else None
    identity, seen = itemgetter(*stations.columns, *keys) if stations.are_named else None, set[int]()
    for number, cells in rows:
        if (
            len(cells) == width
            and not (cells[one] in plain and cells[two] in plain)
            and labels.is_total(cells)
        ):
            continue
        if keep and (station := stations.of(cells)):
            keep(station, number, cells)
        if identity and len(cells) == width:
            # Only a hash is held. If two are the same, the protocols are read to see why.
            size = len(seen)
            seen.add(hash(identity(cells)))
            reading.has_doubtful_stations |= len(seen) == size
        if len(cells) != width or (values := whole_numbers(numbers_of(cells))) is None:
            single += _kept(sheet, number, cells, header, len(single))
            continue
        if (known := found.get(key := key_of(cells))) is None:
            (first,) = _kept(sheet, number, cells, None, len(found))
            known = found[key] = _Sum(first, [0] * len(values))
        known.sums, known.rows = list(map(add, known.sums, values)), known.rows + 1
        if (size := sum(values)) > known.largest:
            known.largest, known.label = size, cells[one] if others else f"row {number}"
    labels.report(list(found.values()), least=1 if len(numbers) > 1 else 2)
    return sorted(
        [*(_line(known, numbers, others) for known in found.values()), *single], key=attrgetter("number")
    )


def _annulled(
    rows: Iterable[tuple[int, list[str]]],
    stations: _Stations,
    numbers: Sequence[int],
    annulled: Collection[Station],
    reading: Reading,
) -> Iterator[tuple[int, list[str]]]:
    """The rows, with no votes in those of the annulled stations."""
    for number, cells in rows:
        station = stations.of(cells)
        if station is not None:
            reading.stations[station] = None
        if station in annulled:
            cells = [
                "0" if place in numbers and cell.strip(" -") else cell for place, cell in enumerate(cells)
            ]
        yield number, cells


class _Stations:
    """A station is known by the columns that name it, and by any before those, such as its municipality's.

    A second row with the same names for the same entry is another station's, which gets a number.
    """

    def __init__(
        self,
        header: Line,
        keys: Sequence[int],
        others: Sequence[int],
        places: Sequence[int],
        options: ReadOptions,
    ) -> None:
        others = [place for place in others if not figure_of(header.cells[place])] or others
        named = [place for place in others if names_stations(header.cells[place], options)]
        self._naming = named or others[:1]
        self._above = [place for place in others if self._naming and place < self._naming[0]]
        self._keys, self._places, self._header = keys, places, header
        self._seen = Counter[tuple[str, ...]]()
        self.columns = [*self._above, *self._naming]
        self.are_named = bool(named)

    def of(self, cells: list[str]) -> Station | None:
        def texts(columns: Sequence[int]) -> list[str]:
            return [clean(cells[place]) for place in columns if place < len(cells)]

        names, above = texts(self._naming), texts(self._above)
        if not any(names) or cells == self._header.cells:
            return None
        row = (*above, *names, *texts(self._keys))
        self._seen[row] += 1
        whole = "/".join(filter(None, [*above, *names]))
        numbered, places = f"{whole} #{self._seen[row]}", tuple(filter(None, texts(self._places)))
        label = whole if self._seen[row] == 1 else numbered
        return Station(numbered, places, (*names, whole), f"{label} ({places[0]})" if places else label)


def _kept(sheet: Sheet, number: int, cells: list[str], header: Line | None, held: int) -> list[Line]:
    if held >= limits.ROWS:
        raise LimitError(
            say(
                "{title}: more than {rows} rows are left after adding, which is the limit",
                title=sheet.title,
                rows=limits.ROWS,
            )
        )
    line = cleaned(cells, number, sheet.file) if sheet.separator else cells
    is_empty = not any(cell != "" for cell in line) or (header is not None and line == header.cells)
    return [] if is_empty else [Line(number, line)]


def _line(known: _Sum, numbers: Sequence[int], others: Sequence[int]) -> Line:
    cells: list[Cell] = list(known.first.cells)
    for place, value in chain(zip(numbers, map(str, known.sums)), ((place, "") for place in others)):
        cells[place] = value
    return Line(known.first.number, cells)


class _Labels:
    """The stations' names. A total among them would count every vote twice."""

    def __init__(self, places: Sequence[int], options: ReadOptions, reading: Reading) -> None:
        self.places, self.options, self.reading = places, options, reading
        self.plain, self.left_out = set[str](), dict[str, None]()

    def is_total(self, cells: list[str]) -> bool:
        if not self.places:
            return False
        for label in (text(cells[place]) for place in self.places if cells[place] not in self.plain):
            if not isinstance(label, Broken) and is_a_total_of_stations(label, self.options, self.reading):
                self.left_out[label] = None
                return True
            self.plain.add(label)
        return False

    def report(self, sums: Sequence[_Sum], least: int) -> None:
        if self.left_out:
            self.reading.note(say("these rows are not added: {names}", names=listed(self.left_out)))
        halves = [
            known.label for known in sums if known.rows > 2 and 0 < 2 * known.largest == sum(known.sums)
        ]
        for label in dict.fromkeys(halves[:1000]):
            if halves.count(label) >= least and not chosen_by_flag(label, self.options, self.reading):
                why = say("{label!r} equals the sum of the other rows", label=label)
                ask_if_a_station(label, why, self.reading)
