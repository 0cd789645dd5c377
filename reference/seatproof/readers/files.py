"""Reading files. Each is recognised by its content, whatever its name."""

from __future__ import annotations

import hashlib
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.delimited import decode, delimited_sheet
from seatproof.readers.election import Election
from seatproof.readers.header import best_header
from seatproof.readers.model import Reading, ReadOptions, Sheet
from seatproof.readers.numbers import READINGS
from seatproof.readers.problem import read_problems
from seatproof.readers.servel import is_servel, read_servel
from seatproof.readers.tidy import read_tidy
from seatproof.readers.tricel import is_tricel, read_tricel
from seatproof.readers.vocabulary import COLUMNS, column_of, fold, type_spellings
from seatproof.readers.wide import read_wide, wide_header
from seatproof.rules.contest import listed

Path = str | os.PathLike[str]
_ALIKE = "differ only by case, accents or punctuation, and are kept apart"
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read(
    files: Path | Iterable[Path],
    *,
    seats: int | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    numbers: str | None = None,
    types: Mapping[str, str] | None = None,
) -> Election:
    """Read one file or several; "-" is standard input. The options are those of the command line."""
    named = {column_of(column) or column: name for column, name in (columns or {}).items()}
    if unknown := [column for column in named if column not in COLUMNS]:
        raise InputError(
            f"--column {unknown[0]}=... names no column of the table. They are {listed(COLUMNS)}"
        )
    if numbers not in (None, *READINGS):
        raise InputError(f"--numbers must be {listed(READINGS, last='or')}, not {numbers!r}")
    if seats is not None and not 0 < seats <= limits.SEATS:
        raise LimitError(f"--seats must be from 1 to the limit of {limits.SEATS}")
    options = ReadOptions(seats, named, sheet, numbers, dict(types or {}))
    paths = [files] if isinstance(files, str | os.PathLike) else files
    return Election([_read_file(os.fspath(path), options) for path in paths], options)


def read_bytes(path: str, at_most: int = limits.FILE_BYTES + 1) -> bytes:
    try:
        if path == "-":
            return sys.stdin.buffer.read(at_most)
        with open(path, "rb") as file:
            return file.read(at_most)
    except OSError as error:
        raise InputError(f"{path}: can't be read: {error.strerror}") from None


def _read_file(path: str, options: ReadOptions) -> Reading:
    data = read_bytes(path)
    if len(data) > limits.FILE_BYTES:
        raise LimitError(f"{path}: larger than {limits.FILE_BYTES >> 20} MiB, which is the limit")
    # A name is taken as UTF-8 whatever the locale, so that a certificate is the same everywhere.
    shown = "standard input" if path == "-" else os.fsencode(path).decode("utf-8", "replace")
    reading = Reading(shown, hashlib.sha256(data).hexdigest())
    if data.startswith(_WORKBOOK_STARTS):
        from seatproof.readers.workbook import workbook_sheets  # Slow to import, and CSV doesn't need it.

        _read_sheets(workbook_sheets(data, shown, options.sheet), options, reading)
    elif re.match(r"\s*(\{|\[\s*[][{])", content := decode(data, reading)):
        read_problems(content, reading)
    else:
        _read_sheets([delimited_sheet(content, shown, options)], options, reading)
    if not reading.rows and not reading.contests:
        raise InputError(f"{shown}: there are no rows of votes")
    _unify_types(reading, options)
    reading.warnings += _lookalikes(reading)
    return reading


def _read_sheets(sheets: Sequence[Sheet], options: ReadOptions, reading: Reading) -> None:
    sheets = [sheet for sheet in sheets if sheet.lines]
    if is_tricel(sheets):
        read_tricel(sheets, reading)
        return
    tables = [sheet for sheet in sheets if _holds_table(sheet, options)]
    if len(tables) > 1:
        raise InputError(
            f"{reading.path}: the sheets {listed(sheet.name for sheet in tables)} each hold a table. "
            "Choose one with --sheet NAME"
        )
    for sheet in (tables or sheets)[:1]:
        header, wide = best_header(sheet, options), wide_header(sheet)
        assert header is not None
        if is_servel(sheet):
            read_servel(sheet, reading)
        elif header.missing and wide and not options.columns:
            read_wide(sheet, wide, options, reading)
        else:
            read_tidy(sheet, header, options, reading)


def _holds_table(sheet: Sheet, options: ReadOptions) -> bool:
    header = best_header(sheet, options)
    return (header is not None and header.missing is None) or wide_header(sheet) is not None


def _unify_types(reading: Reading, options: ReadOptions) -> None:
    labels = [options.types.get(label, label) for row in reading.rows if (label := row.entry.type)]
    usual = type_spellings(labels)
    spellings = usual | {label: usual[other] for label, other in options.types.items() if other in usual}
    if changed := [f"{label} as {other}" for label, other in spellings.items() if label != other]:
        reading.notes.append(f"types are read alike: {listed(changed)}")
        reading.rows = [
            row._replace(entry=replace(row.entry, type=spellings.get(row.entry.type or "")))
            for row in reading.rows
        ]
    kinds = set(spellings.values())
    if (
        len(kinds) == 2
        and "m" in map(fold, kinds)
        and any(len(fold(kind)) > 1 and fold(kind)[0] == "m" for kind in kinds)
    ):
        reading.warnings.append(
            f"{listed(sorted(kinds))} are read as two types. If they are one, give --type M=OTHER"
        )


def _lookalikes(reading: Reading) -> Iterator[str]:
    """Names that differ only by case, accents or punctuation are kept apart, and may not have been meant so."""
    entries = [row.entry for row in reading.rows] + [
        entry for contest in reading.contests for entry in contest.entries
    ]
    far_apart = []
    for what in ("district", "list_name", "party", "candidate"):
        spellings: dict[str, dict[str, set[str | None]]] = {}
        for entry in entries:
            if (name := getattr(entry, what)) and (key := fold(name).replace(" ", "")):
                spellings.setdefault(key, {}).setdefault(name, set()).add(entry.district)
        for names in (names for names in spellings.values() if len(names) > 1):
            districts = [district for found in names.values() for district in found]
            if what == "district" or len(set(districts)) < len(districts):
                yield f"{listed(map(repr, names))} {_ALIKE}"
            else:
                far_apart.append(" / ".join(map(repr, names)))
    if far_apart:
        yield f"in different districts, these names {_ALIKE}: {listed(far_apart, limit=6)}"
