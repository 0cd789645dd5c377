"""Run as a script: a workbook on standard input, and its sheets as JSON on standard output.

The workbook library is native code that can abort or take all memory on a damaged file, so it has a process
to itself. Arguments: the limits on memory, rows and cells, and the name of the one sheet to read, if there is
one.

The library gives an error, and a formula without a value, as an empty cell, and knows no merged cells in ods.
Those are looked up in the file itself.
"""

from __future__ import annotations

import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml import ElementTree
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

# (row, column, what): "error #REF!", "formula", "zero" for a formula's doubtful 0, or "merged 3" for 3 rows.
Remark = tuple[int, int, str]


def _cell(value: object) -> str | list[str]:
    """Text, or a number in a list. A float keeps the 15 digits that a spreadsheet shows, and no binary noise."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if not abs(value) < 2**53:
        return f"{value:.15E}"
    return [str(int(value)) if value == int(value) else f"{value:.15g}"]


def _attributes(element: Element) -> dict[str, str]:
    """Without their namespaces."""
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _xlsx_remarks(archive: zipfile.ZipFile, name: str) -> Iterator[Remark]:
    book, links = (
        ElementTree.fromstring(archive.read(f"xl/{part}"))
        for part in ("workbook.xml", "_rels/workbook.xml.rels")
    )
    link = next(
        _attributes(sheet)["id"] for sheet in book.iterfind(".//{*}sheet") if sheet.get("name") == name
    )
    target = next(other.get("Target", "") for other in links if other.get("Id") == link)
    content = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    # A program that can't calculate stores 0, and asks the spreadsheet to calculate on opening.
    is_stale = any(part.get("fullCalcOnLoad") in ("1", "true") for part in book.iterfind("{*}calcPr"))
    # Parsing is slow, and is needless if there is no error and a trusted value follows every formula.
    formula_end = rb"<(?:/(?:\w+:)?f\s*|(?:\w+:)?f(?:\s[^>]*)?/)>"
    trusted_value = rb"<(?:\w+:)?v>" + (rb"(?!0<)" if is_stale else b"") + rb"[^<]"
    if not re.search(rb"t\s*=\s*.e[\"']", content) and not re.search(
        formula_end + b"(?!%s)" % trusted_value, content
    ):
        return
    row = column = -1
    for event, element in ElementTree.iterparse(io.BytesIO(content), ("start", "end")):
        tag = element.tag.rpartition("}")[2]
        if (event, tag) == ("start", "row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
        elif (event, tag) == ("end", "c"):
            letters = element.get("r", "").rstrip("0123456789")
            column = (
                sum(26**n * (ord(c) - 64) for n, c in enumerate(letters[::-1])) - 1 if letters else column + 1
            )
            value, is_formula = element.findtext("{*}v") or "", element.find("{*}f") is not None
            if element.get("t") == "e":
                yield row, column, f"error {value}"
            elif is_formula and not value and element.get("t") not in ("str", "inlineStr"):
                yield row, column, "formula"
            elif is_formula and is_stale and value == "0":
                yield row, column, "zero"
            element.clear()


def _ods_remarks(archive: zipfile.ZipFile, name: str) -> Iterator[Remark]:
    tables = ElementTree.fromstring(archive.read("content.xml")).iterfind(".//{*}table")
    row = 0
    for line in next(table for table in tables if _attributes(table).get("name") == name).iterfind(
        ".//{*}table-row"
    ):
        column, down = 0, int(_attributes(line).get("number-rows-repeated", 1))
        for cell in line:
            about, shown = _attributes(cell), "".join(cell.itertext())
            across = int(about.get("number-columns-repeated", 1))
            if "number-rows-spanned" in about:
                yield from (
                    (row, column + n, f"merged {about['number-rows-spanned']}") for n in range(across)
                )
            is_error = "error" in cell.attrib.values() or (
                "formula" in about and shown.startswith(("#", "Err:"))
            )
            if is_error or (
                "formula" in about and not {"value-type", "value"} & about.keys() and not len(cell)
            ):
                what = f"error {shown}" if is_error else "formula"
                yield from ((row + m, column + n, what) for m in range(down) for n in range(across))
            column += across
        row += down


def _xls_remarks(data: bytes, name: str) -> Iterator[Remark]:
    import xlrd

    sheet = xlrd.open_workbook(file_contents=data, on_demand=True, logfile=io.StringIO()).sheet_by_name(name)
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                yield row, column, f"error {xlrd.error_text_from_code.get(int(cell.value), '')}"


def _remarks(data: bytes, name: str) -> list[Remark]:
    if not data.startswith(b"PK"):
        return list(_xls_remarks(data, name))
    archive = zipfile.ZipFile(io.BytesIO(data))
    if _is_ods(data):
        return list(_ods_remarks(archive, name))
    return list(_xlsx_remarks(archive, name)) if "xl/workbook.xml" in archive.namelist() else []


def _is_ods(data: bytes) -> bool:
    return data.startswith(b"PK") and "content.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()


def sheets_in(data: bytes, rows: int, cells: int, wanted: str | None = None) -> dict[str, Any]:
    workbook, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for about in workbook.sheets_metadata:
        is_named = wanted and about.name.strip().casefold() == wanted.strip().casefold()
        if (
            is_named if wanted else about.visible == SheetVisibleEnum.Visible
        ) and about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            height, width = (end + 1 for end in sheet.end or (0, 0))
            cells -= height * width
            if height > rows + 100 or cells < 0:
                return {"too_large": about.name}
            grid = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
            ranges = [] if _is_ods(data) else sheet.merged_cell_ranges or []
            merged = [(top, left, f"merged {end[0] - top + 1}") for (top, left), end in ranges]
            sheets.append({"name": about.name, "rows": grid, "remarks": merged + _remarks(data, about.name)})
    return {"names": workbook.sheet_names, "sheets": sheets}


if __name__ == "__main__":
    memory, most_rows, most_cells = map(int, sys.argv[1:4])
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    sys.stdout.write(json.dumps(sheets_in(sys.stdin.buffer.read(), most_rows, most_cells, *sys.argv[4:5])))
