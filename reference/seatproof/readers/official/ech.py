"""The Swiss standard eCH-0252, version 2: one delivery defines the lists, and another has their results."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.grids.cells import clean
from seatproof.readers.model import Figure, Reading, ReadOptions, finding, not_final
from seatproof.readers.official.tally import date_in, only_child, parsed_xml, whole_number

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_DEFINITIONS = "{*}electionInformationDelivery/{*}electionGroupInfo/{*}electionGroup/{*}electionInformation"
_RESULTS = "{*}electionResultDelivery/{*}electionGroupResult/{*}electionResult"


def is_ech(reading: Reading) -> bool:
    return b"www.ech.ch/xmlns/eCH-0252/" in reading.data[:4000].replace(b"\0", b"")


def read_ech(readings: Sequence[Reading], options: ReadOptions) -> None:
    definitions, districts = dict[str, "Element"](), set[str]()
    roots = [(reading, parsed_xml(reading)) for reading in readings]
    for reading, root in roots:
        reading.date = date_in(root.findtext("*/{*}pollingDay", ""))
        definitions |= {
            _text(one, "election/{*}electionIdentification"): one for one in root.iterfind(_DEFINITIONS)
        }
    for reading, root in roots:
        for result in root.iterfind(_RESULTS):
            if result.find(".//{*}listResults") is None:
                reading.warn(say("an election that is not of lists is left out"))
                continue
            if (definition := definitions.get(_text(result, "electionIdentification"))) is None:
                raise InputError(
                    say(
                        "{path}: give the electionInformationDelivery too, which names the lists",
                        path=reading.path,
                    )
                )
            district = _text(definition, "election//{*}electionDescriptionInfo/{*}electionDescription")
            district = district or _text(result, "electionIdentification")
            if district in districts:
                raise InputError(say("{where}: {name} is there twice", where=reading.path, name=district))
            districts.add(district)
            reading.rows += _lists_of(district, definition, result, reading)
            reading.has_codes = True
    readings[0].note(say("read as eCH-0252, as far as the lists"))


def _text(holder: Element, path: str) -> str:
    return clean(holder.findtext(f"{{*}}{path}", ""))


def _lists_of(district: str, definition: Element, result: Element, reading: Reading) -> Iterator[Figure]:
    where = f"{reading.path}, {district}"
    names, votes = _names(definition), _votes(result, where, reading)
    elected = result.findall("{*}elected/{*}proportionalElection/{*}list")
    won = {
        _text(one, "listIdentification"): whole_number(_text(one, "countOfSeatsGained"), where)
        for one in elected
    }
    if unknown := [code for code in (*votes, *won) if code not in names and (votes[code] or won.get(code))]:
        raise InputError(
            say("{where}: the list {name} is not among those defined", where=where, name=unknown[0])
        )
    if any(one.text in ("true", "1") for one in result.iterfind(".//{*}isDrawPending")):
        reading.remarks.append(finding(district, say("{where}: a lot is yet to be drawn", where=where)))
    seats = whole_number(_text(definition, "election/{*}numberOfMandates"), where)
    for code, name in names.items():
        alliance, sublist = _alliances_of(code, definition, where)
        own = won.get(code, 0) if elected else None
        columns = {"sublist": sublist}
        entry = Entry(
            name, votes[code], None, None, alliance or None, district, own, origin=where, columns=columns
        )
        yield Figure(entry, seats)


def _names(definition: Element) -> dict[str, str]:
    """By each list's id. The blank list is none, and a name that several have gets the list's number."""
    lists = [one for one in definition.iterfind("{*}list") if _text(one, "isEmptyList") not in ("true", "1")]
    titles = [
        _text(one, "listDescription/*/{*}listDescriptionShort")
        or _text(one, "listDescription/*/{*}listDescription")
        for one in lists
    ]
    return {
        _text(one, "listIdentification"): (
            title
            if title and titles.count(title) == 1
            else f"{title} ({_text(one, 'listIndentureNumber')})".lstrip()
        )
        for one, title in zip(lists, titles)
    }


def _votes(result: Element, where: str, reading: Reading) -> Counter[str]:
    """A list has its candidates' votes and its additional ones, from every counting circle."""
    votes, circles = Counter[str](), set[str]()
    for circle in result.iterfind("{*}countingCircleResult"):
        if (code := _text(circle, "countingCircleId")) in circles:
            raise InputError(say("{where}: {name} is there twice", where=where, name=code))
        circles.add(code)
        if _text(circle, "isFullyCounted") not in ("true", "1"):
            reading.remarks.append(not_final(where))
        for one in only_child(circle, "electionResult", where).iterfind("*/{*}listResults"):
            for part in ("countOfCandidateVotes", "countOfAdditionalVotes"):
                votes[_text(one, "listIdentification")] += whole_number(_text(one, part), f"{where}, {code}")
    return votes


def _alliances_of(code: str, definition: Element, where: str) -> tuple[str, str]:
    """The list's alliance, and the smaller one within that. Either may be empty."""
    unions = [
        (
            {clean(one.text or "") for one in union.iterfind("{*}referencedList")},
            _text(union, "listUnionIdentification"),
        )
        for union in definition.iterfind("{*}listUnion")
    ]
    own = sorted((union for union in unions if code in union[0]), key=lambda union: -len(union[0]))
    if len(own) > 2 or (len(own) == 2 and not own[1][0] <= own[0][0]):
        raise InputError(say("{where}: the list {name} is in alliances that overlap", where=where, name=code))
    alliance, sublist = (*(name for _, name in own), "", "")[:2]
    return alliance and f"Listenverbindung {alliance}", sublist and f"Unterlistenverbindung {sublist}"
