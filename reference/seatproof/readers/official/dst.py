"""Danmarks Statistik's XML: one file for the country, one for each region, and one for each storkreds."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from seatproof.common.words import listed, say
from seatproof.count.table import BLANK_VOTES
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Reading, ReadOptions, not_final
from seatproof.readers.official.tally import date_in, parsed_xml, whole_number
from seatproof.readers.table.doubts import ask_if_several_parties, chosen_by_flag
from seatproof.readers.table.seats import count_from_winners
from seatproof.readers.table.totals import compare

# By the files' own ids.
_REGIONS = {
    "Hovedstaden": ("7", ("10", "11", "12", "13")),
    "Sjælland-Syddanmark": ("8", ("14", "15", "16")),
    "Midtjylland-Nordjylland": ("9", ("17", "18", "19")),
}
_INDEPENDENTS = "Uden for partier"
_FINAL_COUNT = 12


class _Party(NamedTuple):
    name: str
    votes: int
    direct_seats: int
    seats: int


class _Place(NamedTuple):
    """`parties` are by their letters."""

    reading: Reading
    election: str
    kind: str
    id: str
    name: str
    parties: dict[str, _Party]
    blank_votes: int

    @property
    def seats(self) -> int:
        return sum(party.seats for party in self.parties.values())

    @property
    def direct_seats(self) -> int:
        return sum(party.direct_seats for party in self.parties.values())


def is_dst(reading: Reading) -> bool:
    start = reading.data[:4000].replace(b"\0", b"")
    return re.search(rb"<Data\b", start) is not None and (b"dst.dk/valg" in start or b"<ValgNavn>" in start)


def read_dst(readings: Sequence[Reading], options: ReadOptions) -> None:
    places = [_place(reading) for reading in readings]
    seen: dict[tuple[str, str], _Place] = {}
    for place in places:
        if (
            place.election != places[0].election
            or seen.setdefault((place.kind, place.id), place) is not place
        ):
            raise InputError(say("{path}: give each file of one election once", path=place.reading.path))
    reading = next((place for place in places if place.kind == "storkreds"), places[0]).reading
    if places[0].election.startswith("Folketingsvalg"):
        _read_folketing(seen, options, reading)
        reading.suggested_rule = "denmark-folketing"
    else:
        _read_another_election(places, reading)
    reading.note(say("read as the results of Danmarks Statistik"))


def _place(reading: Reading) -> _Place:
    root, where = parsed_xml(reading), reading.path
    place, votes = root.find("Sted"), root.find("Stemmer")
    if place is None or votes is None:
        raise InputError(
            say("{path}: expected one {tag}, and found {n}", path=where, tag="Sted, Stemmer", n=0)
        )
    parties: dict[str, _Party] = {}
    for party in votes.iterfind("Parti"):
        letter, name = party.get("Bogstav", ""), " ".join(party.get("Navn", "").split())
        name, at = name.removeprefix(f"{letter}. "), f"{where}, {name}"
        direct = whole_number(party.get("Kredsmandater") or "0", at)
        seats = whole_number(party.get("Mandater") or str(direct), at)
        if not name or (letter or name) in parties:
            raise InputError(say("{where}: {name} is there twice", where=where, name=letter or name))
        parties[letter or name] = _Party(name, whole_number(party.get("StemmerAntal", ""), at), direct, seats)
    valid = whole_number(votes.findtext("IAltGyldigeStemmer", ""), where)
    summed = sum(party.votes for party in parties.values())
    reading.remarks += compare(None, where, say("the total of valid votes"), valid, summed)
    reading.date = date_in(root.findtext("ValgDato", ""))
    if root.find(f"Status[@Kode='{_FINAL_COUNT}']") is None:
        reading.remarks.append(not_final(where))
    blank = whole_number(votes.findtext("BlankeStemmer") or "0", where)
    about = root.findtext("ValgNavn", "").strip(), place.get("Type", "").casefold(), place.get("Id", "")
    return _Place(reading, *about, (place.text or "").strip(), parties, blank)


def _read_folketing(places: dict[tuple[str, str], _Place], options: ReadOptions, reading: Reading) -> None:
    ids = [one for _, own in _REGIONS.values() for one in own]
    if missing := [one for one in ids if ("storkreds", one) not in places]:
        said = say(
            "{path}: the files of these storkredse are missing: {names}",
            path=reading.path,
            names=listed(missing),
        )
        raise InputError(said)
    every = [places["storkreds", one] for one in ids]
    names = {letter: party.name for place in every for letter, party in place.parties.items()}
    for region, (number, own) in _REGIONS.items():
        districts = [places["storkreds", one] for one in own]
        compensatory = sum(district.seats - district.direct_seats for district in districts)
        facts = {"region": region, "region_seats": str(compensatory)}
        for district in districts:
            _add_rows(district, names, facts, district.direct_seats, reading)
        _check_sums(places.get(("landsdel", number)), districts)
    _check_sums(next((place for place in places.values() if place.kind == "helelandet"), None), every)
    reading.seats_are_counted = True
    if any(_INDEPENDENTS in place.parties for place in every):
        why = say("{name!r} holds the votes of several candidates", name=_INDEPENDENTS)
        if not chosen_by_flag(_INDEPENDENTS, options, reading):
            ask_if_several_parties(_INDEPENDENTS, why, reading)
    # A finding is shown with the file that holds the rows.
    for other in (place.reading for place in places.values() if place.reading is not reading):
        reading.remarks += other.remarks
        other.remarks = []


def _add_rows(
    place: _Place, names: dict[str, str], facts: dict[str, str], seats: int | None, reading: Reading
) -> None:
    where = place.reading.path
    for letter, party in place.parties.items():
        columns = facts and facts | {"independent": str(int(letter == party.name))}
        entry = Entry(
            names[letter],
            party.votes,
            district=place.name,
            elected=party.seats,
            origin=f"{where}, {party.name}",
            columns=columns,
        )
        reading.rows.append(Figure(entry, seats))
    blank = Entry(BLANK_VOTES, place.blank_votes, district=place.name, origin=where, columns=facts)
    reading.blank_votes.append(Figure(blank, seats))


def _check_sums(whole: _Place | None, parts: Sequence[_Place]) -> None:
    if whole is None:
        return
    votes, seats = Counter[str](), Counter[str]()
    for letter, party in (item for part in parts for item in part.parties.items()):
        votes[letter] += party.votes
        seats[letter] += party.seats
    for letter, party in whole.parties.items():
        where = f"{whole.reading.path}, {party.name}"
        whole.reading.remarks += compare(
            None, where, say("the total of the constituencies"), party.votes, votes[letter]
        )
        whole.reading.remarks += compare(
            None, where, say("the total of the seats"), party.seats, seats[letter]
        )


def _read_another_election(places: Sequence[_Place], reading: Reading) -> None:
    """Each place that has seats is a contest. Where none has, it is the one with the most votes."""
    largest = max(places, key=lambda place: sum(party.votes for party in place.parties.values()))
    for place in [place for place in places if place.seats] or [largest]:
        _add_rows(place, {letter: party.name for letter, party in place.parties.items()}, {}, None, reading)
    if any(place.seats for place in places):
        count_from_winners(reading)
    else:
        reading.rows = [Figure(replace(row.entry, elected=None), None) for row in reading.rows]
