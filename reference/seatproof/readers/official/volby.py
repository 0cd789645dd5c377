"""The Czech Statistical Office's XML of an election to the Chamber of Deputies: vysledky, from volby.cz."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.grids.cells import clean
from seatproof.readers.model import Figure, Reading, not_final
from seatproof.readers.official.tally import only_child, parsed_xml, whole_number
from seatproof.readers.table.totals import compare

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


def is_volby(reading: Reading) -> bool:
    start = reading.data[:4000].replace(b"\0", b"")
    return b"VYSLEDKY" in start and b"volby.cz/ps/" in start


def read_volby(reading: Reading) -> None:
    root = parsed_xml(reading)
    regions = root.findall("{*}KRAJ")
    if not regions:
        raise InputError(say("{path}: expected one {tag}, and found {n}", path=reading.path, tag="KRAJ", n=0))
    # Seats are stated only once the count is complete, and only for those who have any.
    has_result = any(values.get("MANDATY") for values in root.iterfind(".//{*}HODNOTY_STRANA"))
    for region in regions:
        name = clean(region.get("NAZ_KRAJ", ""))
        entries = list(_lists_of(region, name, has_result, reading.path))
        reading.rows += [Figure(entry, None) for entry in entries]
        _check_turnout(region, name, entries, reading)
    for country in root.iterfind("{*}CR"):
        _check_turnout(country, "CR", [row.entry for row in reading.rows], reading)
    reading.has_codes, reading.suggested_rule = True, "czechia-chamber"
    reading.note(say("read as the results of the Czech Statistical Office"))


def _lists_of(region: Element, name: str, has_result: bool, path: str) -> Iterator[Entry]:
    lists = region.findall("{*}STRANA")
    times = Counter(one.get("NAZ_STR") for one in lists)
    for one in lists:
        party = clean(one.get("NAZ_STR", ""))
        where = f"{path}, {name}, {party}"
        if not name or not party or times[one.get("NAZ_STR")] > 1:
            raise InputError(say("{where}: a name is missing, or there twice", where=where))
        values = only_child(one, "HODNOTY_STRANA", where)
        won = whole_number(values.get("MANDATY") or "0", where) if has_result else None
        yield Entry(
            party, whole_number(values.get("HLASY", ""), where), district=name, elected=won, origin=where
        )


def _check_turnout(place: Element, name: str, entries: list[Entry], reading: Reading) -> None:
    where = f"{reading.path}, {name}"
    turnout = only_child(place, "UCAST", where)
    valid, summed = (
        whole_number(turnout.get("PLATNE_HLASY", ""), where),
        sum(entry.votes for entry in entries),
    )
    reading.remarks += compare(None, where, say("the total of valid votes"), valid, summed)
    if turnout.get("OKRSKY_ZPRAC") != turnout.get("OKRSKY_CELKEM"):
        reading.remarks.append(not_final(where))
