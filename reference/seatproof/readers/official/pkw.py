"""The CSV files of Poland's PKW for the Sejm: the lists' votes, and the districts with their seats."""

from __future__ import annotations

from collections import Counter

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.election.remarks import Remark
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Line, Reading, Sheet, Size, finding
from seatproof.readers.official.tally import labelled, records, whole_number
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import fold, text

_DISTRICT = ("numer okregu", "nr okregu")
_VALID_VOTES = fold("Liczba głosów ważnych")
_SEATS, _SEAT_OF_THE_COMMISSION = "liczba mandatow", "siedziba okw"
_SEJM_DISTRICTS = 41


def _place_of(header: Line, *labels: str) -> int | None:
    return next((place for place, cell in enumerate(header.cells) if fold(cell) in labels), None)


def _valid_votes_at(header: Line) -> int | None:
    """The committees' columns follow it."""
    places = [place for place, cell in enumerate(header.cells) if fold(cell).startswith(_VALID_VOTES)]
    return places[-1] if places else None


def is_pkw_votes(sheet: Sheet) -> bool:
    header = sheet.lines[0]
    return _place_of(header, *_DISTRICT) is not None and _valid_votes_at(header) is not None


def is_pkw_districts(sheet: Sheet) -> bool:
    return any(labelled(sheet, number, _SEATS, _SEAT_OF_THE_COMMISSION, rows=1) for number in _DISTRICT)


def read_pkw_districts(sheet: Sheet, reading: Reading) -> None:
    for label in _DISTRICT:
        for (number, seats, town), where in records(sheet, label, _SEATS, _SEAT_OF_THE_COMMISSION):
            reading.sizes.append(
                Size("district", number, whole_number(seats, where), {}, where, f"{number} {town}")
            )


def read_pkw_votes(sheet: Sheet, reading: Reading) -> None:
    """A file by municipalities or by polling stations is added up by districts."""
    header, *lines = sheet.lines
    district, valid = _place_of(header, *_DISTRICT), _valid_votes_at(header) or 0
    committees = {
        place: text(cell) for place, cell in enumerate(header.cells) if place > valid and cell != ""
    }
    if len(set(committees.values())) < len(committees):
        raise InputError(say("{path}: a column has no name, or is there twice", path=reading.path))
    votes, origins = Counter[tuple[str, str]](), dict[tuple[str, str], str]()
    for line in lines:
        number, where = text(line.at(district)), sheet.where(line)
        if not number or (sheet.separator and len(line.cells) <= max(committees, default=0)):
            raise InputError(say("{where}: the row is cut short. Is the file whole?", where=where))
        cast = {
            name: whole_number(cell, where)
            for place, name in committees.items()
            if (cell := line.at(place)) != ""
        }
        printed = whole_number(line.at(valid) or "0", where)
        reading.remarks += compare(None, where, say("the total of valid votes"), printed, sum(cast.values()))
        for name, number_of_votes in cast.items():
            votes[number, name] += number_of_votes
            origins.setdefault((number, name), where)
    for (number, name), where in origins.items():
        reading.rows.append(Figure(Entry(name, votes[number, name], district=number, origin=where), None))
    _check_stations(sheet, reading)

    districts = {number for number, _ in origins}
    if len(districts) == _SEJM_DISTRICTS:
        reading.suggested_rule = "poland-sejm"
        # A coalition's committee says so in its name.
        coalitions = [
            name for name in committees.values() if fold(name).startswith(("koalicyjny komitet", "kkw "))
        ]
        reading.suggested_options = {"coalition": coalitions} if coalitions else {}
    else:
        said = say("it has {n} districts, and the Sejm has {all}", n=len(districts), all=_SEJM_DISTRICTS)
        reading.remarks.append(Remark("caveat", said))
    reading.note(
        say(
            "read as the results of Poland's PKW, which state no date. The districts' seats are in "
            "its file of districts"
        )
    )


def _check_stations(sheet: Sheet, reading: Reading) -> None:
    for (stations, counted), where in records(sheet, "liczba komisji", fold("Liczba uwzględnionych komisji")):
        if stations != counted:
            reading.remarks.append(
                finding(None, say("{where}: not all polling stations are counted", where=where))
            )
