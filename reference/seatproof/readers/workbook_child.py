"""Run as a script: a workbook on standard input, and its sheets as JSON on standard output.

The workbook library is native code that can abort or take all memory on a damaged file, so it has a process
to itself. Arguments: the limits on memory, rows and cells, and the name of the one sheet to read, if there is
one.
"""

from __future__ import annotations

import io
import json
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum


def _cell(value: object) -> str | list[str]:
    """Text, or a number in a list. A float keeps the 15 digits that a spreadsheet shows, and no binary noise."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if not abs(value) < 2**53:
        return f"{value:.15e}"
    return [str(int(value)) if value == int(value) else f"{value:.15g}"]


def _sheets(rows: int, cells: int, wanted: list[str]) -> dict[str, Any]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for about in workbook.sheets_metadata:
        chosen = (
            about.name.casefold() == wanted[0].casefold()
            if wanted
            else about.visible == SheetVisibleEnum.Visible
        )
        if chosen and about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            height, width = (end + 1 for end in sheet.end or (0, 0))
            cells -= height * width
            if height > rows + 100 or cells < 0:
                return {"too_large": about.name}
            grid = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
            sheets.append({"name": about.name, "rows": grid, "merged": sheet.merged_cell_ranges or []})
    return {"names": workbook.sheet_names, "sheets": sheets}


if __name__ == "__main__":
    memory, *sizes = map(int, sys.argv[1:4])
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    sys.stdout.write(json.dumps(_sheets(sizes[0], sizes[1], sys.argv[4:])))
