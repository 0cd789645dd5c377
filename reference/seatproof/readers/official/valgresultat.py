"""The CSV of the parties' results from Norway's Valgdirektoratet."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from seatproof.common.words import say
from seatproof.count.table import BLANK_VOTES
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Reading, Sheet, finding
from seatproof.readers.official.tally import labelled, records, whole_number
from seatproof.readers.table.numbers import read_votes
from seatproof.readers.table.seats import count_from_winners
from seatproof.readers.table.totals import compare

_LABELS = (
    "fylkenavn",
    "kommunenavn",
    "stemmekretsnavn",
    "partikode",
    "partinavn",
    "oppslutning prosentvis",
    "antall forhandsstemmer",
    "antall valgtingstemmer",
    "antall stemmer totalt",
    "antall mandater",
)
_DISTRICTS = 19


class _Record(NamedTuple):
    """`place` is the county, and then the municipality and the polling district if the file goes down to them."""

    place: tuple[str, ...]
    code: str
    name: str
    percent: Fraction | int
    votes: int
    seats: int
    where: str


def is_valgresultat(sheet: Sheet) -> bool:
    return labelled(sheet, *_LABELS, rows=5) is not None


def read_valgresultat(sheet: Sheet, reading: Reading) -> None:
    found = [_record(cells, where, reading) for cells, where in records(sheet, *_LABELS)]
    depth = min((len(record.place) for record in found), default=0)
    found = [record for record in found if len(record.place) == depth]
    _check_shares(found, reading)

    # Only the Storting has levelling seats. A council's seats are those of its municipality.
    has_seats, levelling = any(record.seats for record in found), _levelling_seats(sheet)
    is_local = has_seats and not levelling
    names = {record.code: record.name or record.code for record in found}
    times = Counter(names.values())
    votes, seats = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    origins: dict[tuple[str, str], str] = {}
    for record in found:
        name = names[record.code]
        party = f"{name} ({record.code})" if times[name] > 1 else name
        district = ", ".join(reversed(record.place[: 2 if is_local else 1]))
        key = district, BLANK_VOTES if record.code == "BLANKE" else party
        votes[key] += record.votes
        seats[key] += record.seats
        origins.setdefault(key, record.where)
    for (district, party), where in origins.items():
        won = seats[district, party] if has_seats else None
        row = Figure(Entry(party, votes[district, party], district=district, elected=won, origin=where), None)
        (reading.blank_votes if party == BLANK_VOTES else reading.rows).append(row)
    if has_seats:
        count_from_winners(reading)
    if not is_local:
        _check_districts({district for district, _ in origins}, levelling, reading)
        reading.suggested_rule = "norway-storting"
    reading.note(say("read as the results of Norway's Valgdirektoratet, which state no date"))


def _record(cells: list[str], where: str, reading: Reading) -> _Record:
    *place, code, name, percent, early, on_the_day, votes, seats = cells
    if not place[0] or not code:
        raise InputError(say("{where}: the row has no name", where=where))
    total = whole_number(votes, where)
    parts = whole_number(early or "0", where) + whole_number(on_the_day or "0", where)
    reading.remarks += compare(None, where, say("the total"), total, parts)
    (share,), _ = read_votes([(percent.replace(".", ",") or "0", where)], "decimal-comma")
    return _Record(
        tuple(filter(None, place)), code, name, share, total, whole_number(seats or "0", where), where
    )


def _levelling_seats(sheet: Sheet) -> Counter[str]:
    found = Counter[str]()
    for (county, seats), where in records(sheet, "fylkenavn", "antall utjevningsmandater"):
        found[county] += whole_number(seats or "0", where)
    return +found


def _check_shares(found: list[_Record], reading: Reading) -> None:
    """The file prints no total of the parties, but each one's share shows whether a row is missing or altered."""
    parties = [record for record in found if record.code != "BLANKE"]
    totals, shares = Counter[tuple[str, ...]](), dict[tuple[str, ...], Fraction | int]()
    for record in parties:
        totals[record.place] += record.votes
        shares[record.place] = shares.get(record.place, 0) + record.percent
    for place, share in shares.items():
        if totals[place] and share < Fraction(995, 10):
            said = say(
                "{path}: the shares in {name} don't add up to 100%. Is the file whole?",
                path=reading.path,
                name=place[-1],
            )
            raise InputError(said)
    doubted = set()
    for record in parties:
        gap = 100 * record.votes - record.percent * totals[record.place]
        if 100 * max(gap, -gap) > totals[record.place] and record.place not in doubted:
            doubted.add(record.place)
            said = say(
                "{where}: the printed share is not that of the votes in {name}",
                where=record.where,
                name=record.place[-1],
            )
            reading.remarks.append(finding(None, said))


def _check_districts(districts: set[str], levelling: Counter[str], reading: Reading) -> None:
    if len(districts) < _DISTRICTS and levelling:
        raise InputError(
            say(
                "{path}: it has {n} of the {all} districts. Is the file whole?",
                path=reading.path,
                n=len(districts),
                all=_DISTRICTS,
            )
        )
