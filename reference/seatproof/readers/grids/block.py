"""Lines read by column. A long, regular table is held as its cells, and a line is made only when asked for."""

from __future__ import annotations

import csv
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Protocol, overload

from seatproof.readers import limits
from seatproof.readers.grids.cells import clean
from seatproof.readers.model import Cell, Line

BATCH = 200
PROGRESS_ROWS = 20_000


class Reader(Iterable[list[str]], Protocol):
    """What `csv.reader` gives."""

    @property
    def line_num(self) -> int: ...


class Block(Sequence[Line]):
    """Lines of one width. A column is indexed by line number, and the lines with the `numbers` are in view."""

    def __init__(self, columns: Sequence[list[str]], numbers: range) -> None:
        self.columns, self.numbers = columns, numbers

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[Line]:
        return map(Line, self.numbers, map(list, zip(*map(self.column, range(len(self.columns))))))

    @overload
    def __getitem__(self, index: int) -> Line: ...
    @overload
    def __getitem__(self, index: slice) -> Block: ...
    def __getitem__(self, index: int | slice) -> Line | Block:
        if isinstance(index, slice):
            return Block(self.columns, self.numbers[index])
        number = self.numbers[index]
        return Line(number, [cells[number] for cells in self.columns])

    def column(self, place: int) -> list[str]:
        return self.columns[place][self.numbers.start : self.numbers.stop : self.numbers.step]


def block_of(reader: Reader, progress: Callable[[int], object]) -> Block | None:
    """The rows by column, if each is one line, all are equally wide, and none is blank or too long.

    They are taken a batch at a time, and a name is held once however many rows have it.
    """
    name, rows = cache(clean), 0
    columns: list[list[str]] = []
    try:
        while batch := list(islice(reader, BATCH)):
            rows += len(batch)
            columns = columns or [[""] for _ in batch[0]]
            if set(map(len, batch)) != {len(columns)} or reader.line_num != rows or not columns:
                return None
            for column, part in zip(columns, zip(*batch)):
                whole = "".join(part)
                if len(whole) > limits.CELL_CHARACTERS and max(map(len, part)) > limits.CELL_CHARACTERS:
                    return None
                column += part if whole.isdecimal() else map(name, part)
            if not rows % PROGRESS_ROWS:
                progress(rows)
    except csv.Error:  # Reading line by line tells where, and why.
        return None
    is_never_blank = all(map(any, islice(zip(*columns), 1, None)))
    return Block(columns, range(1, rows + 1)) if columns and is_never_blank else None


def cells_at(lines: Sequence[Line], place: int) -> list[Cell]:
    if isinstance(lines, Block) and 0 <= place < len(lines.columns):
        return [*lines.column(place)]
    try:
        return [line.cells[place] for line in lines]
    except IndexError:
        return [line.peek(place) for line in lines]


def numbers_of(lines: Sequence[Line]) -> Iterable[int]:
    return lines.numbers if isinstance(lines, Block) else [line.number for line in lines]


def widths_of(lines: Sequence[Line]) -> set[int]:
    return {len(line.cells) for line in (lines[:1] if isinstance(lines, Block) else lines)}
