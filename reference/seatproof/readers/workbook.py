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

from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.delimited import clean
from seatproof.readers.model import Cell, Line, Sheet


def workbook_sheets(data: bytes, path: str, wanted: str | None) -> list[Sheet]:
    """The visible sheets, or the one that is wanted."""
    damaged = InputError(
        f"{path}: the workbook can't be read. It is damaged, protected, or too large to hold. Try "
        "saving it as CSV"
    )
    if data.startswith(b"PK"):
        try:
            unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
            raise damaged from None
        if unpacked > limits.UNPACKED_BYTES:
            raise LimitError(
                f"{path}: the workbook unpacks to more than {limits.UNPACKED_BYTES >> 20} MiB, which "
                "is the limit"
            )
    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook_child.py"))]
    command += map(str, (limits.WORKBOOK_MEMORY, limits.ROWS, limits.CELLS, *([wanted] if wanted else [])))
    try:
        child = subprocess.run(
            command, input=data, capture_output=True, timeout=limits.WORKBOOK_SECONDS, check=True
        )
    except subprocess.CalledProcessError:
        raise damaged from None
    except subprocess.TimeoutExpired:
        raise LimitError(
            f"{path}: the workbook took more than {limits.WORKBOOK_SECONDS} seconds to open, which is "
            "the limit"
        ) from None
    found = json.loads(child.stdout)
    if "too_large" in found:
        raise LimitError(
            f"{path}, sheet {found['too_large']}: past the limit of {limits.ROWS} rows or "
            f"{limits.CELLS} cells"
        )
    if wanted and not found["sheets"]:
        raise InputError(f"{path}: there is no sheet {wanted!r}. The sheets are {', '.join(found['names'])}")
    return [_sheet(path, sheet) for sheet in found["sheets"]]


def _sheet(path: str, sheet: dict[str, Any]) -> Sheet:
    grid: list[list[Cell]] = [
        [clean(cell) if isinstance(cell, str) else Fraction(cell[0]) for cell in row] for row in sheet["rows"]
    ]
    merged = {}
    for (top, column), (bottom, _) in sheet["merged"]:
        if top < len(grid) and column < len(grid[top]):
            merged.update(
                {(row + 1, column): grid[top][column] for row in range(top + 1, min(bottom + 1, len(grid)))}
            )
    lines = [Line(number, cells) for number, cells in enumerate(grid, 1) if any(cell != "" for cell in cells)]
    return Sheet(path, sheet["name"], lines, merged)
