"""xlsx, xls and ods."""

from __future__ import annotations

import io
import json
import subprocess
import sys
import zipfile
from fractions import Fraction
from pathlib import Path
from typing import Any

from seatproof.common.words import listed, say
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.grids.cells import clean, lines_of
from seatproof.readers.model import Broken, Cell, Reading, Sheet


def workbook_sheets(reading: Reading, wanted: str | None) -> list[Sheet]:
    """The visible sheets, or the one that is wanted."""
    path = reading.path
    if reading.data.startswith(b"PK"):
        _check_archive(reading.data, path)
    found = _opened(reading.data, path, wanted)
    if "too_large" in found:
        raise LimitError(
            say(
                "{path}, sheet {found}: past the limit of {rows} rows or {cells} cells",
                path=path,
                found=found["too_large"],
                rows=limits.ROWS,
                cells=limits.CELLS,
            )
        )
    if wanted and not found["sheets"]:
        raise InputError(
            say(
                "{path}: there is no sheet {wanted!r}. The sheets are {names}",
                path=path,
                wanted=wanted,
                names=", ".join(found["names"]),
            )
        )
    return [_sheet(sheet, reading) for sheet in found["sheets"]]


def _damaged(path: str) -> InputError:
    return InputError(
        say(
            "{path}: the workbook can't be read. It is damaged, protected, or too large to hold. "
            "Try saving it as CSV",
            path=path,
        )
    )


def _check_archive(data: bytes, path: str) -> None:
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise _damaged(path) from None
    if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
        raise LimitError(
            say(
                "{path}: the workbook unpacks to more than {unpacked_bytes} MiB, which is the limit",
                path=path,
                unpacked_bytes=limits.UNPACKED_BYTES >> 20,
            )
        )
    names = [member.filename for member in members]
    if not any(name.startswith("xl/") or name == "content.xml" for name in names):
        raise InputError(
            say(
                "{path}: this is a zip archive, with {names} in it. Unpack it first",
                path=path,
                names=listed(names, 4) or "nothing",
            )
        )


def _opened(data: bytes, path: str, wanted: str | None) -> Any:
    if sys.platform == "emscripten":
        # A browser has no processes. The page replaces its worker after a failure.
        from seatproof.readers.grids.workbook_child import sheets_in

        try:
            return sheets_in(data, limits.ROWS, limits.CELLS, wanted)
        except Exception:
            raise _damaged(path) from None
    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_child.py"))]
    command += map(str, (limits.WORKBOOK_MEMORY, limits.ROWS, limits.CELLS, *([wanted] if wanted else [])))
    try:
        child = subprocess.run(
            command, input=data, capture_output=True, timeout=limits.WORKBOOK_SECONDS, check=True
        )
    except subprocess.CalledProcessError:
        raise _damaged(path) from None
    except subprocess.TimeoutExpired:
        raise LimitError(
            say(
                "{path}: the workbook took more than {workbook_seconds} seconds to open, which is the limit",
                path=path,
                workbook_seconds=limits.WORKBOOK_SECONDS,
            )
        ) from None
    return json.loads(child.stdout)


def _address(row: int, column: int) -> str:
    letters, column = "", column + 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(65 + letter) + letters
    return f"{letters}{row + 1}"


def _sheet(sheet: dict[str, Any], reading: Reading) -> Sheet:
    grid: list[list[Cell]] = [
        [clean(cell) if isinstance(cell, str) else Fraction(cell[0]) for cell in row] for row in sheet["rows"]
    ]
    spans, zeros = [], []
    for row, column, remark in sheet["remarks"]:
        kind, _, detail = remark.partition(" ")
        if kind == "merged":
            spans.append((row, column, int(detail)))
        elif kind == "zero":
            zeros.append(_address(row, column))
        elif row < len(grid) + 1000 and column < 1000:
            fault = (
                say("the error {detail}. Correct it", detail=detail)
                if kind == "error"
                else (say("a formula without a value. Open the workbook in a spreadsheet, and save it again"))
            )
            grid += [[] for _ in range(row + 1 - len(grid))]
            grid[row] += [""] * (column + 1 - len(grid[row]))
            where = f"{reading.path}, sheet {sheet['name']}, cell {_address(row, column)}"
            grid[row][column] = Broken.saying(say("{where}: it holds {fault}", where=where, fault=fault))
    if zeros:
        reading.doubt(
            say("cell {address}", address=zeros[0]),
            say(
                "in sheet {sheet}, the formulas in {names} hold 0, and may never have been "
                "calculated. Open the workbook in a spreadsheet, and save it again",
                sheet=sheet["name"],
                names=listed(zeros, 4),
            ),
        )
    merged = {
        (below + 1, column): grid[row][column]
        for row, column, height in spans
        if row < len(grid) and column < len(grid[row])
        for below in range(row + 1, min(row + height, len(grid)))
    }
    return Sheet(reading.path, sheet["name"], lines_of(grid), merged)
