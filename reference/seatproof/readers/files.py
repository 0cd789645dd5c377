"""Reading files. Each is recognised by its content, whatever its name."""

from __future__ import annotations

import hashlib
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from seatproof.core.exact import seat_count
from seatproof.core.sequences import is_collection, labels_of
from seatproof.election import checking
from seatproof.election.words import listed
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.delimited import decode, delimited_sheet
from seatproof.readers.election import Election
from seatproof.readers.header import best_header, refuse_two_roles
from seatproof.readers.model import Reading, ReadOptions, Sheet
from seatproof.readers.numbers import READINGS
from seatproof.readers.official.servel import is_servel, read_servel
from seatproof.readers.official.tricel import is_tricel, read_tricel
from seatproof.readers.problem import read_problems
from seatproof.readers.tidy import read_tidy
from seatproof.readers.vocabulary import COLUMNS, column_of, fold, type_spellings
from seatproof.readers.wide import read_wide, wide_header
from seatproof.rules.registry import LAW_COLUMNS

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
    named = {column_of(column) or column: header for column, header in _names(columns, "columns").items()}
    if unknown := [column for column in named if column not in (*COLUMNS, *LAW_COLUMNS)]:
        known = listed([*COLUMNS, *LAW_COLUMNS], limit=40)
        raise InputError(f"--column {unknown[0]}=... names no column of the table. They are {known}")
    refuse_two_roles(named)
    if not isinstance(sheet, str | None):
        raise InputError(f"the sheet is given by its name, not by {sheet!r}")
    seats = None if seats is None else int(seats if isinstance(seats, int) else seat_count(seats))
    if not isinstance(numbers, str | None) or numbers not in (None, *READINGS):
        raise InputError(f"--numbers must be {listed(READINGS, last='or')}, not {numbers!r}")
    if seats is not None and not 0 < seats <= limits.SEATS:
        raise LimitError(f"--seats must be from 1 to the limit of {limits.SEATS}")
    options = ReadOptions(seats, named, sheet, numbers, _names(types, "types"))
    readings = [_read_file(path_of(path), options) for path in (files if is_collection(files) else [files])]  # type: ignore[union-attr]
    if not readings:
        raise InputError("there is no file to read. Give at least one")
    return Election(readings, options)


def _names(given: Any, what: str) -> dict[str, str]:
    if given is not None and labels_of(given) is None:
        raise InputError(f"{what} must map names to names, not {given!r:.60}")
    return (
        {}
        if given is None
        else {checking.name(key, what): checking.name(value, what) for key, value in given.items()}
    )


def path_of(given: object) -> str:
    if not isinstance(given, str | os.PathLike) or "\0" in os.fsdecode(given):
        raise InputError(f"expected a file's path, not {given!r:.60}")
    return os.fsdecode(given)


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
    reading = Reading(shown, hashlib.sha256(data).hexdigest(), data)
    if data.startswith(_WORKBOOK_STARTS):
        from seatproof.readers.workbook import workbook_sheets  # Slow to import, and CSV doesn't need it.

        reading.used.add("--sheet")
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
            reading.used |= {"--seats", "--numbers"}
            read_wide(sheet, wide, options, reading)
        else:
            reading.used |= {"--seats", "--numbers", "--column"}
            read_tidy(sheet, header, options, reading)


def _holds_table(sheet: Sheet, options: ReadOptions) -> bool:
    header = best_header(sheet, options)
    return (header is not None and header.missing is None) or wide_header(sheet) is not None


def _unify_types(reading: Reading, options: ReadOptions) -> None:
    labels = [options.types.get(label, label) for row in reading.rows if (label := row.entry.type)]
    reading.used |= {f"--type {row.entry.type}" for row in reading.rows if options.types}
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
