"""The districts' seats, and a law's other facts on districts or regions, from a file of their own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from seatproof.common.words import listed, say
from seatproof.election.contest import Entry
from seatproof.election.remarks import Remark
from seatproof.errors import InputError
from seatproof.readers.model import Cell, Figure, Line, Reading, ReadOptions, Sheet, Size
from seatproof.readers.official.pkw import is_pkw_districts, read_pkw_districts
from seatproof.readers.table.names import Places
from seatproof.readers.table.numbers import read_seats
from seatproof.readers.vocabulary import column_of, fold, has_word, is_named, summary_kind, text, untranslated
from seatproof.registry.rules import LAW_COLUMNS


def read_sizes(sheets: Sequence[Sheet], options: ReadOptions, reading: Reading) -> None:
    for sheet in sheets:
        if is_pkw_districts(sheet):
            return read_pkw_districts(sheet, reading)
        for line in sheet.lines[:30]:
            roles = _roles(line, options)
            if len(roles) > 1 and roles.keys() & {"district", "region"}:
                return _read(sheet, line, roles, reading)
    raise InputError(
        say("{path}: --sizes takes a table with the columns district and seats", path=reading.path)
    )


def _roles(line: Line, options: ReadOptions) -> dict[str, int]:
    def role(cell: Cell) -> str | None:
        named = (column for column, header in options.columns.items() if is_named(cell, header))
        known = {fold(column): column for column in LAW_COLUMNS}.get(fold(untranslated(cell)))
        return next(named, None) or known or column_of(cell)

    found = [(role(cell), place) for place, cell in enumerate(line.cells)]
    roles = {name: place for name, place in reversed(found) if name in ("district", "seats", *LAW_COLUMNS)}
    areas = [
        place
        for place, cell in enumerate(line.cells)
        if has_word(cell, "area") and not has_word(cell, "code")
    ]
    if "district" not in roles and "seats" in roles and areas:
        roles = {name: place for name, place in roles.items() if place != areas[-1]} | {"district": areas[-1]}
    return {name: place for name, place in roles.items() if name}


def _read(sheet: Sheet, header: Line, roles: dict[str, int], reading: Reading) -> None:
    kind = "district" if "district" in roles else "region"
    for line in sheet.below(header):
        cells, where = {name: line.at(place) for name, place in roles.items()}, sheet.where(line)
        place = text(cells.pop(kind))
        if not place:
            raise InputError(say("{where}: the row has no name", where=where))
        seats = read_seats(cells.pop("seats"), where, "seats") if "seats" in cells else None
        if seats is None and not cells:
            raise InputError(say("{where}: the row has no seats", where=where))
        reading.sizes.append(Size(kind, place, seats, cells, where))
    if not reading.sizes:
        raise InputError(
            say("{path}: --sizes takes a table with the columns district and seats", path=reading.path)
        )


def give_sizes(files: Sequence[Reading], readings: Sequence[Reading]) -> None:
    if len(files) > 1:
        raise InputError(
            say(
                "{path}: the sizes are in {other} too. Give one of the two",
                path=files[1].path,
                other=files[0].path,
            )
        )
    (file,), used = files, set[str]()
    kind, sizes = file.sizes[0].kind, dict[str, Size]()
    for size in file.sizes:
        if sizes.setdefault(size.place, size)[:4] != size[:4]:
            raise InputError(say("{where}: {name} is there twice", where=size.where, name=size.place))
    places = Places(sizes)

    def size_of(entry: Entry) -> Size:
        own = (entry.district if kind == "district" else _region_of(entry)) or ""
        if (place := places.find(own)) is None:
            said = say(
                "{where}: {path} says nothing of {name!r}. Spell it as there",
                where=entry.where,
                path=file.path,
                name=own,
            )
            raise InputError(said)
        used.add(place)
        return sizes[place]

    if not any(reading.rows for reading in readings):
        raise InputError(say("{path}: there are no rows of votes", path=readings[0].path))
    for reading in readings:
        is_stated = not reading.seats_are_counted
        reading.rows = [_with(size_of(row.entry), row, is_stated) for row in reading.rows]
        reading.blank_votes = [
            _with(size_of(row.entry), row, is_stated)
            for row in reading.blank_votes
            if places.find(row.entry.district or "")
        ]
        reading.seats_are_counted &= file.sizes[0].seats is None
    if missing := [place for place in sizes if place not in used and not summary_kind(place)]:
        file.remarks.append(Remark("caveat", say("there are no votes for {names}", names=listed(missing))))


def shown_name(place: str, files: Iterable[Reading]) -> str:
    """A file of sizes may give a name to a district that the votes know by its number."""
    sizes = {size.place: size for file in files for size in file.sizes}
    found = Places(sizes).find(place) if sizes else None
    return place if found is None else sizes[found].name or place


def _region_of(entry: Entry) -> str:
    return next((text(cell) for header, cell in entry.columns.items() if fold(str(header)) == "region"), "")


def _with(size: Size, row: Figure, is_stated: bool) -> Figure:
    if is_stated and None not in (size.seats, row.seats) and size.seats != row.seats:
        raise InputError(
            say(
                "{where}: the table has {seats} seats, and {there} has {given}. Keep one of the two",
                where=row.entry.where,
                seats=row.seats,
                there=size.where,
                given=size.seats,
            )
        )
    entry = replace(
        row.entry, district=size.name or row.entry.district, columns={**row.entry.columns, **size.columns}
    )
    return replace(row, entry=entry, seats=row.seats if size.seats is None else size.seats)
