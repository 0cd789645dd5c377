"""Lines read by column. A long, regular table is held as its cells, and a line is made only when asked for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import overload

from seatproof.readers import limits
from seatproof.readers.model import Cell, Line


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


def plain_block(content: str, separator: str) -> Block | None:
    """The text only has to be cut, if its lines are equally wide and no cell is quoted or needs cleaning."""
    content = content.replace("\r\n", "\n").rstrip("\n")
    # Each line ends in a cell that is a line break, so that lines of unequal width show.
    joined = f"{content}\n".replace("\n", f"{separator}\n{separator}")
    if not _is_clean(content, joined, separator):
        return None
    *cells, _ = joined.split(separator)
    height, width = content.count("\n") + 1, cells.index("\n")
    is_regular = cells[width :: width + 1] == ["\n"] * height
    has_blank_line = f"\n{separator * (width - 1)}\n" in f"\n{content}\n"
    if not is_regular or has_blank_line or max(map(len, cells)) > limits.CELL_CHARACTERS:
        return None
    return Block([["", *cells[place :: width + 1]] for place in range(width)], range(1, height + 1))


def _is_clean(content: str, joined: str, separator: str) -> bool:
    signs = "\"'\t\r\v\f\x1c\x1d\x1e\x1f".replace(separator, "")
    if not content.isascii() or any(sign in content for sign in signs):
        return False
    stray_spaces = "  ", f" {separator}", f"{separator} "
    return " " not in content or not any(spaces in separator + joined for spaces in stray_spaces)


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
