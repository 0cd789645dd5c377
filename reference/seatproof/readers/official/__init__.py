"""The authorities' own formats. Each is recognised by its content."""

from __future__ import annotations

from collections.abc import Sequence

from seatproof.readers.model import Reading, ReadOptions, Sheet
from seatproof.readers.official.servel import is_servel, read_servel
from seatproof.readers.official.tricel import is_tricel, read_tricel


def read_official_files(readings: Sequence[Reading], options: ReadOptions) -> list[Reading]:
    """Read the files that are no tables, some of which only make sense together. Return the others."""
    return list(readings)


def read_official_sheets(sheets: Sequence[Sheet], options: ReadOptions, reading: Reading) -> bool:
    """Whether the sheets were an authority's, and have been read."""
    if is_tricel(sheets):
        read_tricel(sheets, reading)
    elif len(downloads := list(filter(is_servel, sheets))) == 1:
        read_servel(downloads[0], reading)
    else:
        return False
    return True
