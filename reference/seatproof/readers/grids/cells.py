"""A cell's text, as every kind of grid gives it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from seatproof.readers.model import Cell, Line

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")


@lru_cache(maxsize=2**12)
def clean(cell: str) -> str:
    """Without stray spaces, or the apostrophe that guards a formula."""
    if cell.isalnum() and cell.isascii():
        return cell
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell))
    cell = " ".join(cell.split())
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell


def lines_of(grid: Iterable[Sequence[Cell]]) -> list[Line]:
    return [Line(number, cells) for number, cells in enumerate(grid, 1) if any(cell != "" for cell in cells)]
