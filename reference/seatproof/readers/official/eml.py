"""The Kiesraad's EML files: a count (510), its result (520), the lists (230b) and the definition (110a)."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Name, Protocol, Reading, ReadOptions, Station
from seatproof.readers.official.tally import date_in, parsed_xml, whole_number
from seatproof.readers.table.seats import count_from_winners
from seatproof.readers.table.totals import compare

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_RULES = {"GR": "netherlands-council", "TK": "netherlands-house"}
# The two chambers, the European Parliament, the provinces and the water boards.
_BEYOND_A_MUNICIPALITY = ("TK", "EK", "EP", "PS", "AB")
_KINDS = {"510": "count", "520": "result", "230": "candidate lists", "110": "definition"}
_ANY_REASON = ["andere verklaring", "geen verklaring"]
# The fields of a protocol. Cast is the electors, despite its name.
_FIGURES = {
    "electors": ["Cast"],
    "valid": ["TotalCounted"],
    "blank": ["blanco"],
    "invalid": ["ongeldig"],
    "admitted": ["toegelaten kiezers"],
    "passes": ["geldige stempassen", "geldige volmachtbewijzen", "geldige kiezerspassen"],
    "excess": ["meer getelde stembiljetten"],
    "shortfall": ["minder getelde stembiljetten"],
    "unexplained": ["geen verklaring"],
    "reasons for an excess": [
        "te veel uitgereikte stembiljetten",
        "te veel briefstembiljetten",
        *_ANY_REASON,
    ],
    "reasons for a shortfall": [
        "meegenomen stembiljetten",
        "te weinig uitgereikte stembiljetten",
        "geen briefstembiljetten",
        "kwijtgeraakte stembiljetten",
        *_ANY_REASON,
    ],
}


@dataclass
class _List:
    """`candidates` has each one's votes, by the place on the list."""

    name: str
    votes: int
    candidates: dict[str, int] = field(default_factory=dict)


def is_eml(reading: Reading) -> bool:
    return (
        re.search(rb"<(\w+:)?EML\b[^>]*evs:schema:eml", reading.data[:4000].replace(b"\0", b"")) is not None
    )


def read_eml(readings: Sequence[Reading], options: ReadOptions) -> None:
    elections: dict[str, dict[str, tuple[Reading, Element]]] = {}
    for reading in readings:
        root = parsed_xml(reading)
        if root.get("Id") == "110b":  # The polling stations, which no count needs.
            continue
        if (kind := _KINDS.get(root.get("Id", "")[:3])) is None:
            raise InputError(
                say(
                    "{path}: this is EML {value}. Give a count (510), a result (520), lists (230b) "
                    "or a definition (110a)",
                    path=reading.path,
                    value=root.get("Id"),
                )
            )
        files = elections.setdefault(_one(root, "ElectionIdentifier", reading).get("Id", ""), {})
        if kind in files:
            raise InputError(
                say(
                    "{path}: {other_path} is already this election's file of that kind. Give one of each",
                    path=reading.path,
                    other_path=files[kind][0].path,
                )
            )
        files[kind] = reading, root
        reading.date = date_in(_text(root, "ElectionDate"))
    for name, files in elections.items():
        if "count" not in files:
            reading, _ = next(iter(files.values()))
            said = say(
                "{path}: the votes of {name} are missing. Give its Telling (510) too",
                path=reading.path,
                name=name,
            )
            if "definition" in files:
                seats = _seats_in(*files["definition"])
                said = say(
                    "{said}. It is for {seats:seat}, on {day}", said=said, seats=seats, day=reading.date
                )
            raise InputError(said)
        _read_election(files, options)


def _seats_in(reading: Reading, definition: Element) -> int:
    return whole_number((_one(definition, "NumberOfSeats", reading).text or "").strip(), reading.path)


def _one(parent: Element, tag: str, reading: Reading) -> Element:
    if len(found := parent.findall(f".//{{*}}{tag}")) != 1:
        raise InputError(
            say("{path}: expected one {tag}, and found {n}", path=reading.path, tag=tag, n=len(found))
        )
    return found[0]


def _text(parent: Element, path: str) -> str:
    return " ".join((parent.findtext(".//{*}" + path) or "").split())


def _selections(parent: Element, reading: Reading) -> Iterator[tuple[str, Element | None, Element]]:
    """Each with its list's number, and its candidate. A list's own selection comes before its candidates'."""
    number = None
    for selection in parent.iterfind("{*}Selection"):
        if (party := selection.find("{*}AffiliationIdentifier")) is not None:
            number = party.get("Id", "")
        if number is None:
            raise InputError(say("{path}: a candidate stands under no list", path=reading.path))
        yield number, selection.find("{*}Candidate"), selection


def _place(candidate: Element) -> str:
    found = candidate.find("{*}CandidateIdentifier")
    return "" if found is None else found.get("Id") or found.get("ShortCode") or _text(found, "ShortCode")


def _lists(parent: Element, reading: Reading) -> dict[str, _List]:
    lists: dict[str, _List] = {}
    for number, candidate, selection in _selections(parent, reading):
        votes = whole_number(_text(selection, "ValidVotes"), f"{reading.path}, list {number}")
        is_repeated = (
            number in lists
            if candidate is None
            else number not in lists or _place(candidate) in lists[number].candidates
        )
        if is_repeated:
            raise InputError(
                say(
                    "{path}, list {number}: a list or a candidate is there twice, or has no total",
                    path=reading.path,
                    number=number,
                )
            )
        if candidate is None:
            lists[number] = _List(_text(selection, "RegisteredName") or f"Lijst {number}", votes)
        else:
            lists[number].candidates[_place(candidate)] = votes
    return lists


def _check_totals(count: Element, lists: dict[str, _List], district: str, reading: Reading) -> None:
    stations = [_lists(station, reading) for station in count.iterfind(".//{*}ReportingUnitVotes")]
    ids = [unit.get("Id") for unit in count.iterfind(".//{*}ReportingUnitIdentifier")]
    reading.states_its_totals, reading.has_doubtful_stations = True, len(set(ids)) < len(ids)
    for number, party in lists.items():
        where = f"{reading.path}, list {number}"
        if party.candidates:
            reading.remarks += compare(
                district,
                where,
                say("the total of its candidates"),
                party.votes,
                sum(party.candidates.values()),
            )
        if stations:
            summed = sum(station[number].votes for station in stations if number in station)
            reading.remarks += compare(
                district, where, say("the total of its polling stations"), party.votes, summed
            )
            by_name = Counter[str]()
            for station in stations:
                by_name.update(station[number].candidates if number in station else {})
            reading.has_doubtful_stations |= summed != party.votes or +by_name != +Counter(party.candidates)
    if printed := _text(_one(count, "TotalVotes", reading), "TotalCounted"):
        summed = sum(party.votes for party in lists.values())
        reading.remarks += compare(
            district,
            reading.path,
            say("the total of valid votes"),
            whole_number(printed, reading.path),
            summed,
        )


def _station(unit: Element, district: str, reading: Reading) -> Station:
    """It has an id such as 0340::SB9, which may be given as SB9 or 9, and a name."""
    code = _one(unit, "ReportingUnitIdentifier", reading).get("Id", "")
    short, name = code.rpartition("::")[2], _text(unit, "ReportingUnitIdentifier")
    bare_name = re.sub(r"^Stembureau | \(postcode: .*\)$", "", name)
    names = short, short.removeprefix("SB"), name, bare_name, f"Stembureau {bare_name}"
    return Station(code, (district,) if district else (), names, f"{short} ({bare_name})" if name else short)


def _protocols(
    count: Element, district: str, names: dict[tuple[str, str], Name], reading: Reading
) -> Iterator[Protocol]:
    in_order = tuple(names.values())
    for number, unit in enumerate(count.iterfind(".//{*}ReportingUnitVotes")):
        station, votes = _station(unit, district, reading), dict[tuple[str, str], int]()
        for of_list, party in _lists(unit, reading).items():
            votes |= {(of_list, ""): party.votes} | {(of_list, own): n for own, n in party.candidates.items()}
        where = f"{reading.path}, {station.label}"
        if strays := votes.keys() - names.keys():
            raise InputError(
                say(
                    "{path}: list {number} is not in the count",
                    path=where,
                    number=" ".join(min(strays)).strip(),
                )
            )
        yield Protocol(station, number, _figures(unit, where), in_order, [votes.get(key) for key in names])


def _figures(unit: Element, where: str) -> dict[str, int]:
    """A figure is the sum of those of its fields that are there, and is absent if none is."""
    stated = {
        part.get("ReasonCode") or tag: whole_number((part.text or "").strip(), where)
        for tag in ("Cast", "TotalCounted", "RejectedVotes", "UncountedVotes")
        for part in unit.iterfind("{*}" + tag)
    }
    each = {figure: [stated[code] for code in codes if code in stated] for figure, codes in _FIGURES.items()}
    return {figure: sum(parts) for figure, parts in each.items() if parts}


def _annul_stations(
    count: Element, district: str, lists: dict[str, _List], annulled: Collection[Station], reading: Reading
) -> None:
    for station in count.iterfind(".//{*}ReportingUnitVotes"):
        known = _station(station, district, reading)
        reading.stations[known] = None
        if known in annulled:
            for number, part in _lists(station, reading).items():
                whole = lists.get(number, part)
                whole.votes -= part.votes
                for place, votes in part.candidates.items():
                    whole.candidates[place] = whole.candidates.get(place, votes) - votes


def _person(candidate: Element) -> str:
    """All that tells one candidate from another. A result's own numbers are not places on the list."""
    parts = ("NameLine", "FirstName", "NamePrefix", "LastName")
    return " ".join(filter(None, (_text(candidate, part) for part in parts)))


def _winners(reading: Reading, root: Element, lists: dict[str, _List]) -> dict[str, list[Element]]:
    won: dict[str, list[Element]] = {number: [] for number in lists}
    for number, candidate, selection in _selections(_one(root, "Contest", reading), reading):
        if number not in lists:
            raise InputError(
                say("{path}: list {number} is not in the count", path=reading.path, number=number)
            )
        if candidate is not None and _text(selection, "Elected") == "yes":
            won[number].append(candidate)
    return won


def _read_election(files: dict[str, tuple[Reading, Element]], options: ReadOptions) -> None:
    reading, count = files["count"]
    category = _text(count, "ElectionCategory")
    district = _text(count, "ElectionDomain") or _text(count, "ElectionName")
    if _is_a_part(count, category):
        raise InputError(
            say(
                "{path}: this counts only a part of the election. Give the Totaaltelling (510d)",
                path=reading.path,
            )
        )
    lists = _lists(_one(count, "TotalVotes", reading), reading)
    _check_totals(count, lists, district, reading)
    if options.annul is not None:
        _annul_stations(count, district, lists, options.annul, reading)
    won = _winners(*files["result"], lists) if "result" in files else None
    seats = _seats_in(*files["definition"]) if "definition" in files else None
    combinations = _combinations(*files["candidate lists"]) if "candidate lists" in files else {}
    names: dict[tuple[str, str], Name] = {}
    for number, party in lists.items():
        winners = None if won is None else won[number]
        where = f"{reading.path}, list {number}"
        entry = Entry(
            party.name, party.votes, list_name=combinations.get(number), district=district, origin=where
        )
        if "candidate lists" in files and category != "TK":
            entries = list(_candidates(entry, party, _slate(*files["candidate lists"], number), winners))
        else:
            held, size = None if winners is None else len(winners), len(party.candidates) or None
            entries = [replace(entry, elected=held, max_seats=size)]
        reading.rows += [Figure(entry, seats) for entry in entries]
        by_place = {entry.columns.get("position"): entry.candidate for entry in entries}
        names[number, ""] = Name("", party.name, "")
        names |= {
            (number, own): Name("", party.name, by_place.get(own) or f"no. {own}") for own in party.candidates
        }
    if options.keeps_protocols:
        reading.protocols = list(_protocols(count, district, names, reading))
    totals = _figures(_one(count, "TotalVotes", reading), reading.path)
    reading.spoilt = {district: {kind: totals[kind] for kind in ("invalid", "blank") if kind in totals}}
    reading.as_at_first = lambda entry: replace(entry, list_name=None)
    if won and options.seats is None and seats is None:
        count_from_winners(reading)
    reading.used.add("--seats")
    reading.suggested_rule = _RULES.get(category, "")
    reading.note(say("read as the Kiesraad's EML"))


def _combinations(reading: Reading, root: Element) -> dict[str, str]:
    """By the numbers of the lists that are in one."""
    found = {}
    for party in root.iterfind(".//{*}Affiliation"):
        if letter := next((data.get("BelongsToCombination") for data in party.iterfind("{*}ListData")), None):
            found[_one(party, "AffiliationIdentifier", reading).get("Id", "")] = f"Lijstencombinatie {letter}"
    return found


def _is_a_part(count: Element, category: str) -> bool:
    """510a counts a polling station, 510b a municipality, and 510c a kieskring."""
    kind = count.get("Id")
    if category not in _BEYOND_A_MUNICIPALITY:
        return kind == "510a"
    has_one_kieskring = category == "AB" or _text(count, "ElectionSubcategory") == "PS1"
    return kind != "510d" and not (kind == "510c" and has_one_kieskring)


def _slate(reading: Reading, root: Element, number: str) -> dict[str, Element]:
    for party in root.iterfind(".//{*}Affiliation"):
        if _one(party, "AffiliationIdentifier", reading).get("Id") == number:
            return {_place(candidate): candidate for candidate in party.iterfind("{*}Candidate")}
    raise InputError(say("{path}: list {number} is missing", path=reading.path, number=number))


def _candidates(
    entry: Entry, party: _List, slate: dict[str, Element], won: list[Element] | None
) -> Iterator[Entry]:
    if slate.keys() != party.candidates.keys():
        raise InputError(
            say("{origin}: the count and the candidate lists have different candidates", origin=entry.origin)
        )
    elected = set()
    for winner in won or ():
        places = [place for place, candidate in slate.items() if _person(candidate) == _person(winner)]
        if len(places) > 1:
            places = [
                place
                for place in places
                if _text(slate[place], "LocalityName") == _text(winner, "LocalityName")
            ]
        if len(places) != 1 or places[0] in elected:
            raise InputError(
                say(
                    "{origin}: the winner {winner} is not just one of the list's candidates",
                    origin=entry.origin,
                    winner=_person(winner),
                )
            )
        elected.add(places[0])
    names = [_person(candidate) for candidate in slate.values()]
    for (place, votes), name in ((item, _person(slate[item[0]])) for item in party.candidates.items()):
        yield replace(
            entry,
            votes=votes,
            candidate=name if name and names.count(name) == 1 else f"{name} (no. {place})".strip(),
            elected=None if won is None else int(place in elected),
            columns={"position": place},
        )
