"""CSV and TSV, in whatever encoding and with whatever separator they were saved."""

from __future__ import annotations

import codecs
import csv
import io
import re
import unicodedata
from collections import Counter
from itertools import islice

from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.model import Line, Reading, ReadOptions, Sheet
from seatproof.readers.vocabulary import column_of, fold

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def clean(cell: str) -> str:
    """Without stray spaces, or the apostrophe that guards a formula."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", cell))
    cell = " ".join(cell.split())
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell


def decode(data: bytes, reading: Reading) -> str:
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None)
    if encoding is None and 4 * data[:400].count(0) > len(data[:400]):
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[0:400:2].count(0) else "utf-16-be"
    try:
        decoded = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        row = data.count(b"\n", 0, error.start) + 1
        damaged = InputError(
            f"{reading.path}, row {row}: the text is damaged, or mixes encodings. Save it again as UTF-8"
        )
        if encoding or re.search(rb"\xc3[\x80-\xbf]", data):
            raise damaged from None
        try:
            decoded = data.decode("cp1252")
        except UnicodeDecodeError:
            raise damaged from None
        reading.notes.append("the text is not UTF-8, and is read as Windows-1252")
    if "\0" in decoded:
        raise InputError(
            f"{reading.path}: this is not a table. seatproof reads CSV, TSV, xlsx, xls, ods and JSON"
        )
    return decoded


def delimited_sheet(content: str, path: str, options: ReadOptions) -> Sheet:
    if max(content.count("\n"), content.count("\r")) > limits.ROWS + 100:
        raise LimitError(f"{path}: more than {limits.ROWS} rows, which is the limit")
    separator = max("\t;,", key=lambda candidate: _fit(content[:200_000], candidate, options))
    if content.count(separator) > limits.CELLS:
        raise LimitError(f"{path}: more than {limits.CELLS} cells, which is the limit")
    # A space after a closing quote is harmless, and would stop the strict reader.
    content = re.sub(rf'(?<=[^"{separator}\s]") +(?=[{separator}\r\n])', "", content)
    reader = csv.reader(
        io.StringIO(content, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    lines, number = [], 1
    try:
        for cells in reader:
            if max(map(len, cells), default=0) > limits.CELL_CHARACTERS:
                raise csv.Error("field larger")
            if any(cleaned := list(map(clean, cells))):
                lines.append(Line(number, cleaned))
            number = reader.line_num + 1
    except csv.Error as error:
        if "field larger" in str(error):
            raise LimitError(
                f"{path}, row {number}: a cell is longer than the limit of {limits.CELL_CHARACTERS} "
                "characters, or a quote is never closed"
            ) from None
        raise InputError(f"{path}, row {number}: a quotation mark is out of place, or never closed") from None
    return Sheet(path, "", lines)


def _fit(sample: str, separator: str, options: ReadOptions) -> tuple[int, int]:
    """How many headers the separator reveals, and then how many rows it cuts to the same width."""
    try:
        rows = [
            row
            for row in islice(csv.reader(io.StringIO(sample, newline=""), delimiter=separator), 100)
            if len(row) > 1
        ]
    except csv.Error:
        return 0, 0
    named = set(map(fold, options.columns.values()))
    headers = max(
        (sum(column_of(cell) is not None or fold(cell) in named for cell in row[:200]) for row in rows),
        default=0,
    )
    return headers, max(Counter(map(len, rows)).values(), default=0)
