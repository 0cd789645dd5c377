"""Keeping users' text as text, in a terminal and in a spreadsheet."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable

# Control characters, the marks that reorder text, and what XML can't hold.
_UNSAFE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def visible(text: str) -> str:
    """With each control character spelt out, as in \\x1b."""
    return _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """A cell that a spreadsheet would run as a formula gets an apostrophe, which the readers take off again."""
    buffer = io.StringIO()
    cells = (("" if cell is None else visible(str(cell)) for cell in row) for row in rows)
    csv.writer(buffer, lineterminator="\n").writerows(
        [f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell for cell in row]
        for row in cells
    )
    return buffer.getvalue()
