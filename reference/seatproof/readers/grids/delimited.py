"""Text with a separator: commas, semicolons, tabs, pipes as in Markdown, or runs of spaces."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from seatproof.common.words import say
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.grids.cells import clean
from seatproof.readers.model import Line, Reading, ReadOptions, Sheet
from seatproof.readers.vocabulary import column_of, fold

if TYPE_CHECKING:
    import _csv

# Under --sum, so many rows are kept to find the layout by.
HEAD = 300
PROGRESS_ROWS = 20_000
_SAMPLE = _PIECE = 200_000


def delimited_sheet(content: str, reading: Reading, options: ReadOptions) -> Sheet:
    most_rows = limits.SUMMED_ROWS if options.sum else limits.ROWS
    if max(content.count("\n"), content.count("\r")) > most_rows + 100:
        raise too_many_rows(reading.path, options)
    content, separator = _separated(content, options)
    if content.count(separator) > limits.CELLS and not options.sum:
        raise LimitError(
            say("{path}: more than {cells} cells, which is the limit", path=reading.path, cells=limits.CELLS)
        )
    rows = _numbered(_reader(content, separator), reading)
    held = islice(rows, HEAD) if options.sum else rows
    lines = [
        Line(number, line) for number, cells in held if any(line := cleaned(cells, number, reading.path))
    ]
    return Sheet(reading.path, "", lines, separator=separator, rest=rows)


def too_many_rows(path: str, options: ReadOptions) -> LimitError:
    most_rows = limits.SUMMED_ROWS if options.sum else limits.ROWS
    hint = "" if options.sum else say(". For polling stations, give --sum")
    return LimitError(
        say(
            "{path}: more than {most_rows} rows, which is the limit{hint}",
            path=path,
            most_rows=most_rows,
            hint=hint,
        )
    )


def cleaned(cells: list[str], number: int, path: str) -> list[str]:
    if len("".join(cells)) > limits.CELL_CHARACTERS and max(map(len, cells)) > limits.CELL_CHARACTERS:
        raise _too_long(path, number)
    return list(map(clean, cells))


def _separated(content: str, options: ReadOptions) -> tuple[str, str]:
    """The separator that fits best. Markdown's frame, and runs of spaces, are rewritten with one."""
    if "```" in content:  # A table copied from a Markdown document may bring its fence along.
        content = re.sub(r"(?m)^```\w* *(?=\r?$)", "", content)
    sample = content[:_SAMPLE]
    separator = max("\t;,|", key=lambda candidate: _fit(sample, candidate, options))
    if separator == "|":
        content = re.sub(r"(?m)^[ |:+]*-[-|:+ ]*(?=\r?$)", "", content)
        content = re.sub(r"(?m)^ *\|(.*)\| *(?=\r?$)", r"\1", content)
    headers, rows = _fit(sample, separator, options)
    if headers < 2 and rows < 2:
        for gap in (r"(?<=\S) {2,}(?=\S)", r"(?<=\S) +(?=\S)"):
            headers, _ = _fit(re.sub(gap, "\t", sample), "\t", options)
            if headers >= 2:
                return re.sub(gap, "\t", content), "\t"
    return content, separator


def _fit(sample: str, separator: str, options: ReadOptions) -> tuple[int, int]:
    """How many headers the separator reveals, and then how many rows it cuts to the same width."""
    try:
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
        rows = [row for row in islice(reader, 100) if len(row) > 1]
    except csv.Error:
        return 0, 0
    named = set(map(fold, options.columns.values()))
    headers = (sum(column_of(cell) is not None or fold(cell) in named for cell in row[:200]) for row in rows)
    return max(headers, default=0), max(Counter(map(len, rows)).values(), default=0)


def _reader(content: str, separator: str) -> _csv.Reader:
    if '" ' in content:  # A space after a closing quote is harmless, and would stop the strict reader.
        content = re.sub(rf'(?<=[^"{separator}\s]") +(?=[{separator}\r\n])', "", content)
    # A program that writes tabs often leaves a name's own quotation marks as they are.
    is_bare = separator == "\t" and '"' in content and re.search(r'(?m)(^|\t)"[^"\t\n]*"[^"\t\r\n]', content)
    return csv.reader(
        chain.from_iterable(_pieces(content)),
        delimiter=separator,
        skipinitialspace=True,
        strict=True,
        quoting=csv.QUOTE_NONE if is_bare else csv.QUOTE_MINIMAL,
    )


def _numbered(reader: _csv.Reader, reading: Reading) -> Iterator[tuple[int, list[str]]]:
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
            if not number % PROGRESS_ROWS:
                reading.progress(number)
    except csv.Error as error:
        if "field larger" in str(error):
            raise _too_long(reading.path, number) from None
        raise InputError(
            say(
                "{path}, row {number}: a quotation mark is out of place, or never closed",
                path=reading.path,
                number=number,
            )
        ) from None


def _pieces(content: str) -> Iterator[io.StringIO]:
    """Whole lines, some at a time, so that a large file is never copied whole."""
    start = 0
    while end := content.find("\n", start + _PIECE) + 1:
        yield io.StringIO(content[start:end], newline="")
        start = end
    without_empty_lines = content[start:].rstrip("\r\n")
    yield io.StringIO(without_empty_lines, newline="")


def _too_long(path: str, number: int) -> LimitError:
    return LimitError(
        say(
            "{path}, row {number}: a cell is longer than the limit of {cell_characters} "
            "characters, or a quote is never closed",
            path=path,
            number=number,
            cell_characters=limits.CELL_CHARACTERS,
        )
    )
