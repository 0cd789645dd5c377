"""The authorities' own formats, and BAZI's. Each is recognised by its content."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.model import Reading, ReadOptions, Sheet
from seatproof.readers.official.bazi import is_bazi, read_bazi
from seatproof.readers.official.dst import is_dst, read_dst
from seatproof.readers.official.ech import is_ech, read_ech
from seatproof.readers.official.eml import is_eml, read_eml
from seatproof.readers.official.infoelectoral import is_infoelectoral, read_infoelectoral
from seatproof.readers.official.kerg import is_kerg, read_kerg
from seatproof.readers.official.pkw import is_pkw_districts, is_pkw_votes, read_pkw_districts, read_pkw_votes
from seatproof.readers.official.provinces import is_provinces, read_provinces
from seatproof.readers.official.servel import is_servel, read_servel
from seatproof.readers.official.swiss import is_swiss, read_swiss
from seatproof.readers.official.tricel import is_tricel, read_tricel
from seatproof.readers.official.valgresultat import is_valgresultat, read_valgresultat
from seatproof.readers.official.volby import is_volby, read_volby

# Formats whose files only make sense together.
_IN_SETS = {is_eml: read_eml, is_infoelectoral: read_infoelectoral, is_dst: read_dst, is_ech: read_ech}
_OF_ONE_SHEET = {
    is_servel: read_servel,
    is_provinces: read_provinces,
    is_valgresultat: read_valgresultat,
    is_pkw_votes: read_pkw_votes,
    is_pkw_districts: read_pkw_districts,
}
_ALSO_GENERAL = (is_provinces, is_valgresultat, is_pkw_votes, is_pkw_districts)


def is_no_table(reading: Reading) -> bool:
    """Whether it is one of a set of an authority's files."""
    return any(is_its(reading) for is_its in _IN_SETS)


def read_official_files(readings: Sequence[Reading], options: ReadOptions) -> list[Reading]:
    """Read the files that are no tables. Return the others."""
    for is_its, read_set in _IN_SETS.items():
        if own := list(filter(is_its, readings)):
            read_set(own, options)
    others = []
    for reading in (reading for reading in readings if not is_no_table(reading)):
        if is_swiss(reading):
            read_swiss(reading)
        elif is_volby(reading):
            read_volby(reading)
        elif is_bazi(reading):
            read_bazi(reading, options)
        else:
            others.append(reading)
    if not others and not any(reading.rows for reading in readings):
        raise InputError(say("{path}: there are no rows of votes", path=readings[0].path))
    return others


def authority_of(reading: Reading, sheets: Callable[[], Sequence[Sheet]]) -> str:
    """Whose format a file is in; "" for a plain table."""
    for is_its in (*_IN_SETS, is_swiss, is_volby, is_bazi):
        if is_its(reading):
            return is_its.__module__
    grids = sheets()
    if is_tricel(grids):
        return is_tricel.__module__
    return next((is_its.__module__ for is_its in (*_OF_ONE_SHEET, is_kerg) if any(map(is_its, grids))), "")


def read_official_sheets(sheets: Sequence[Sheet], options: ReadOptions, reading: Reading) -> bool:
    """Whether the sheets were an authority's, and have been read."""
    if is_tricel(sheets):
        read_tricel(sheets, reading)
        reading.suggested_rule = "chile-convention-2021"
        return True
    if len(sheets) == 1 and is_kerg(sheets[0]):
        read_kerg(sheets[0], options, reading)
        return True
    # Whoever says how to read a table is taken at their word.
    is_told_how = options.parties or options.columns or options.sum or options.ignore
    for is_its, read_sheet in _OF_ONE_SHEET.items():
        own = list(filter(is_its, sheets))
        if len(own) == 1 and not (is_told_how and is_its in _ALSO_GENERAL):
            read_sheet(own[0], reading)
            return True
    return False
