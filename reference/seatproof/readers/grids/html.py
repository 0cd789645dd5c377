"""The tables of a web page, which some sites also serve under the name .xls."""

from __future__ import annotations

from dataclasses import dataclass, field
from html.parser import HTMLParser

from seatproof.common.words import joined, say
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.grids.cells import clean, lines_of
from seatproof.readers.model import Cell, Sheet

_UNSEEN = ("script", "style", "sup", "caption")


@dataclass
class _Table:
    """Each cell is its pieces of text. `spans` gives the cell that reaches down into a (row, column)."""

    rows: list[list[list[str]]] = field(default_factory=list)
    spans: dict[tuple[int, int], list[str]] = field(default_factory=dict)
    cell: list[str] = field(default_factory=list)

    def add_cell(self, down: int, across: int) -> None:
        row, number, self.cell = self.rows[-1], len(self.rows), []
        while (number, len(row)) in self.spans:
            row.append([])
        for below in range(down):
            self.spans |= {
                (number + below, len(row) + n): [] if n else self.cell for n in range(across) if below
            }
        row += [self.cell, *([] for _ in range(across - 1))]


class _Tables(HTMLParser):
    def __init__(self, path: str) -> None:
        super().__init__()
        self.path, self.all, self.open = path, list[_Table](), list[_Table]()
        self.unseen, self.cells = "", 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.all.append(_Table())
            self.open.append(self.all[-1])
        elif tag in _UNSEEN:
            self.unseen = self.unseen or tag
        elif self.open and tag == "tr":
            self.open[-1].rows.append([])
        elif self.open and self.open[-1].rows and tag in ("td", "th"):
            spans = (dict(attrs).get(key) or "" for key in ("rowspan", "colspan"))
            down, across = (max(int(span[:4]), 1) if span.isdecimal() else 1 for span in spans)
            self.cells += down * across
            if self.cells > limits.ROWS:
                raise LimitError(
                    say(
                        "{path}: more than {rows} cells in a page, which is the limit",
                        path=self.path,
                        rows=limits.ROWS,
                    )
                )
            self.open[-1].add_cell(down, across)
        elif tag in ("br", "p", "div", "li"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag == self.unseen:
            self.unseen = ""
        elif self.open and tag == "table":
            self.open.pop()
        elif self.open and tag in ("td", "th", "tr"):
            self.open[-1].cell = []

    def handle_data(self, data: str) -> None:
        if self.open and not self.unseen:
            self.open[-1].cell.append(data)


def html_sheets(content: str, path: str, wanted: str | None) -> list[Sheet]:
    """Each table is a sheet, called by its number."""
    parser = _Tables(path)
    try:
        parser.feed(content)
    except AssertionError:  # How the parser refuses a damaged declaration.
        raise InputError(say("{path}: the page's HTML is damaged", path=path)) from None
    sheets = []
    for number, table in enumerate(parser.all, 1):
        merged: dict[tuple[int, int], Cell] = {
            place: clean("".join(cell)) for place, cell in table.spans.items()
        }
        grid = ([clean("".join(cell)) for cell in row] for row in table.rows)
        if wanted in (None, str(number)):
            sheets.append(Sheet(path, str(number), lines_of(grid), merged))
    if not sheets:
        lack = say("{path}: this is HTML or XML, and has no table", path=path)
        raise InputError(joined([lack, wanted]))
    return sheets
