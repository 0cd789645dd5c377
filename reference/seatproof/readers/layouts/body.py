"""The rows under a tidy header: without footers, and checked for cells that have slipped."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.model import Line, Reading, Sheet
from seatproof.readers.table.numbers import looks_numeric
from seatproof.readers.vocabulary import is_footnote, summary_kind, text


def without_footer(lines: Sequence[Line], reading: Reading) -> Sequence[Line]:
    """A footer is lines of one cell. One that could be a name without votes is left in, to be refused."""
    start = len(lines)
    while start and sum(cell != "" for cell in lines[start - 1].cells[:200]) == 1:
        start -= 1
    labels = [text(next(cell for cell in line.cells if cell != "")) for line in lines[start:]]
    known = next((place for place, label in enumerate(labels) if is_footnote(label)), len(labels))
    for line, label in reversed(list(zip(lines[start:], labels[:known]))):
        if len(label.split()) < 4 and ":" not in label:
            break
        known -= 1
        reading.doubt(
            say("row {number}", number=line.number),
            say(
                "row {number} has no votes, and is left out as a footer: {label!r}",
                number=line.number,
                label=label[:60],
            ),
        )
    end = start + known
    while end and _is_a_cut_footnote(lines[end - 1]):
        end -= 1
    return lines[:end]


def _is_a_cut_footnote(line: Line) -> bool:
    """A footnote may have a separator in it."""
    return is_footnote(text(line.cells[0])) and not text(line.peek(1)).isdigit()


def without_repeated_headers(
    header: Line, lines: Sequence[Line], has_districts: bool, reading: Reading
) -> Sequence[Line]:
    repeats = [line.number for line in lines if line.cells == header.cells]
    if repeats and not has_districts:
        reading.doubt(
            say("row {number}", number=repeats[0]),
            say(
                "row {repeat} repeats the header, and the rows below it are counted with those above. "
                "If they are another election, put them in a file of their own, or add a column "
                "district",
                repeat=repeats[0],
            ),
        )
    return [line for line in lines if line.cells != header.cells] if repeats else lines


def check_widths(sheet: Sheet, header: Line, lines: Sequence[Line], columns: Mapping[str, int]) -> None:
    """A separator inside an unquoted number or name shifts every cell after it."""
    widths, width = {len(line.cells) for line in lines}, len(header.cells)
    narrowest = min(widths, default=0)
    too_wide = [line for line in lines if len(line.cells) > width] if max(widths, default=0) > width else []
    for line in too_wide:
        if any(line.cells[width:]) or len(line.cells) > narrowest:
            raise InputError(
                say(
                    "{where}: the row has {n} cells and the header {width}. Put quotation marks around a "
                    "name or number that holds the separator",
                    where=sheet.where(line),
                    n=len(line.cells),
                    width=width,
                )
            )
    _refuse_a_short_row(sheet, width, lines, columns)
    if sheet.separator != "," or (votes := columns.get("votes")) is None or votes + 1 >= width:
        return
    for line in lines:
        thousands, rest = line.peek(votes), line.peek(votes + 1)
        if len(str(rest)) == 3 and re.fullmatch(r"[1-9]\d{0,2},\d{3}", f"{thousands},{rest}", re.ASCII):
            is_unlikely = str(rest).startswith("0") and votes + 1 in columns.values()
            is_unlikely |= votes + 1 == columns.get("elected") and int(rest) > int(thousands)
            if is_unlikely or (narrowest < len(line.cells) and narrowest == votes + 1):
                raise InputError(
                    say(
                        "{where}: {thousands},{rest} looks like one number, cut in two by its comma. Put "
                        "quotation marks around it, or leave the comma out",
                        where=sheet.where(line),
                        thousands=thousands,
                        rest=rest,
                    )
                )


def _refuse_a_short_row(sheet: Sheet, width: int, lines: Sequence[Line], columns: Mapping[str, int]) -> None:
    """Where a cell spans rows, a copy as text leaves it out below, and the other cells slide to the left."""
    name = next((columns[role] for role in ("candidate", "party", "list") if role in columns), None)
    if name is None or not lines or len(lines[0].cells) < width or looks_numeric(lines[0].peek(name)):
        return
    for line in lines:
        has_slid = looks_numeric(line.peek(name)) or len(line.cells) <= name
        if 1 < len(line.cells) < width and has_slid and not summary_kind(text(line.cells[0])):
            said = say(
                "{where}: the row has {n} cells and the header {width}, and they seem to have slid to the left. "
                "Repeat a cell that spans rows on each of them, or give the web page itself",
                where=sheet.where(line),
                n=len(line.cells),
                width=width,
            )
            raise InputError(said)
