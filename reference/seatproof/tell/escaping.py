"""Keeping users' text as text, in a terminal and in a spreadsheet."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, repeat
from typing import Any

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
    csv.writer(buffer, lineterminator="\n").writerows(map(_guarded, row) for row in rows)
    return buffer.getvalue()


def csv_of_columns(columns: Mapping[str, Sequence[object]]) -> str:
    """`csv_text` of a long table of several columns."""
    header = _fields(list(columns))
    lines = chain([header], zip(*map(_fields, columns.values())), [()])
    return "\n".join(map(",".join, lines))


def _fields(cells: Sequence[Any]) -> Iterable[str]:
    """Each different cell is written once. Counts need no guard and no quotation marks."""
    different = set(cells) - {None, ""}
    if set(map(type, different)) == {int} and min(different) >= 0:
        fields = {count: f"{count}" for count in different}
    else:
        fields = dict(zip(different, csv_text([cell] for cell in different).splitlines()))
    return map(fields.get, cells, repeat(""))


def _guarded(cell: object) -> str:
    text = "" if cell is None else visible(str(cell))
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
