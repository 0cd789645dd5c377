"""The fixed-width files of Spain's Ministry of the Interior.

File 03 names the lists. 07 has the provinces and 08 their votes; 05 has the municipalities and 06 theirs.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from seatproof.common.words import listed, say
from seatproof.count.table import BLANK_VOTES
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Reading, ReadOptions, not_final
from seatproof.readers.official.tally import whole_number
from seatproof.readers.table.totals import compare

# A line starts with the kind of election, its year and its month. Its length tells the files apart.
_WIDTHS = {"03": 232, "05": 233, "06": 33, "07": 172, "08": 33}
_CONGRESS, _COUNCILS, _WHOLE = "02", "04", "99"
_RULES = {_CONGRESS: "spain-congress", _COUNCILS: "spain-municipal"}
# Art. 184 of the LOREG: up to so many inhabitants, the votes are for persons.
_SMALL = 250


class _Place(NamedTuple):
    code: str
    name: str
    seats: int
    blank_votes: int
    list_votes: int
    is_final: bool
    where: str


class _Result(NamedTuple):
    list_code: str
    votes: int
    seats: int
    where: str


def _text(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _kind(reading: Reading) -> str | None:
    first = _text(reading.data[:2000].split(b"\n")[0]).rstrip("\r")
    kinds = [kind for kind, width in _WIDTHS.items() if len(first) == width]
    if not kinds or not re.match(r"\d\d(19|20)\d\d[01]\d\d{6}", first):
        return None
    if len(kinds) > 1:  # Here file 06 has the district of a municipality, which is mostly the whole of it.
        lines = reading.data.split(b"\n")
        return "06" if 2 * sum(line[14:16] == b"99" for line in lines) > len(lines) else "08"
    return kinds[0]


def is_infoelectoral(reading: Reading) -> bool:
    return _kind(reading) is not None


def _lines(reading: Reading, kind: str) -> Iterator[tuple[str, str]]:
    for number, line in enumerate(re.split("\r?\n", _text(reading.data)), 1):
        if line.strip("\x1a "):
            if len(line) != _WIDTHS[kind]:
                raise InputError(
                    say(
                        "{path}, row {number}: the line has {n} characters, not {width}",
                        path=reading.path,
                        number=number,
                        n=len(line),
                        width=_WIDTHS[kind],
                    )
                )
            yield line, f"{reading.path}, row {number}"


def read_infoelectoral(readings: Sequence[Reading], options: ReadOptions) -> None:
    files = {_kind(reading): reading for reading in readings}
    election, *others = {_text(reading.data[:11])[:8] for reading in readings}
    of_places, of_votes = ("05", "06") if election.startswith(_COUNCILS) else ("07", "08")
    if others or len(files) < len(readings) or not {"03", of_places, of_votes} <= files.keys():
        raise InputError(
            say(
                "{path}: give the Ministry's files 03, {places} and {votes} of one election, once each",
                path=readings[0].path,
                places=of_places,
                votes=of_votes,
            )
        )
    reading = files[of_votes]
    if of_places == "05":
        places, results = _municipalities(files["05"]), _municipal_results(reading)
        _name_the_small_ones(files, results, reading)
    else:
        places, results = _provinces(files["07"], reading)
    names = {line[8:14]: line[14:64].strip() for line, _ in _lines(files["03"], "03")}
    for place in places:
        _add_rows(place, results.pop(place.code, []), names, reading)
    for left_over in results.values():
        raise InputError(
            say("{where}: its place is not in {path}", where=left_over[0].where, path=files[of_places].path)
        )
    reading.has_codes = True
    reading.date = f"{election[2:6]}-{election[6:]}"
    reading.suggested_rule = _RULES.get(election[:2], "")
    reading.note(say("read as the files of Spain's Ministry of the Interior"))


def _number(line: str, where: str, start: int, end: int) -> int:
    digits = line[start:end]
    return int(digits) if digits.isascii() and digits.isdigit() else whole_number(digits, where)


def _provinces(of_places: Reading, of_votes: Reading) -> tuple[list[_Place], dict[str, list[_Result]]]:
    """Where provinces have no seats of their own, as for the European Parliament, the country is one place."""
    every = [
        _Place(
            line[9:13],
            line[14:64].strip(),
            _number(line, where, 149, 155),
            _number(line, where, 125, 133),
            _number(line, where, 141, 149),
            line[171] != "N",
            where,
        )
        for line, where in _lines(of_places, "07")
        if line[13] == "9"
    ]
    provinces = [place for place in every if not place.code.endswith(_WHOLE)]
    is_by_province = any(place.seats for place in provinces)
    results: dict[str, list[_Result]] = {}
    for line, where in _lines(of_votes, "08"):
        if line[13] == "9" and (line[11:13] != _WHOLE if is_by_province else line[9:13] == 2 * _WHOLE):
            result = _Result(line[14:20], _number(line, where, 20, 28), _number(line, where, 28, 33), where)
            results.setdefault(line[9:13], []).append(result)
    return provinces if is_by_province else [place for place in every if place.code == 2 * _WHOLE], results


def _municipalities(of_places: Reading) -> list[_Place]:
    """Namesakes are told apart by their codes."""
    lines = [
        (line, where)
        for line, where in _lines(of_places, "05")
        if line[16:18] == _WHOLE and not _is_small(line, where)
    ]
    times = Counter(line[18:118].strip() for line, _ in lines)
    places = []
    for line, where in lines:
        code, name = line[11:16], line[18:118].strip()
        seats, blank, cast = (_number(line, where, *span) for span in ((213, 216), (189, 197), (205, 213)))
        places.append(
            _Place(
                code,
                name if times[name] == 1 else f"{name} ({code})",
                seats,
                blank,
                cast,
                line[232] != "N",
                where,
            )
        )
    return places


def _is_small(line: str, where: str) -> bool:
    return _number(line, where, 128, 136) <= _SMALL and _number(line, where, 213, 216) <= 5


def _municipal_results(reading: Reading) -> dict[str, list[_Result]]:
    results: dict[str, list[_Result]] = {}
    for line, where in _lines(reading, "06"):
        if line[14:16] == _WHOLE:
            result = _Result(line[16:22], _number(line, where, 22, 30), _number(line, where, 30, 33), where)
            results.setdefault(line[9:14], []).append(result)
    return results


def _name_the_small_ones(
    files: dict[str | None, Reading], results: dict[str, list[_Result]], reading: Reading
) -> None:
    """They are mostly in a file of their own, 11, which is not needed."""
    small = {
        line[11:16]: line[18:118].strip()
        for line, where in _lines(files["05"], "05")
        if _is_small(line, where)
    }
    for code in small:
        results.pop(code, None)
    if small:
        said = say(
            "left out, since their councils are elected otherwise (art. 184): {names}",
            names=listed(small.values(), 30),
        )
        reading.warn(said)


def _add_rows(place: _Place, results: list[_Result], names: dict[str, str], reading: Reading) -> None:
    if not results and place.list_votes:
        said = say(
            "{where}: {path} has no votes for {province}",
            where=place.where,
            path=reading.path,
            province=place.name,
        )
        raise InputError(said)
    if not results:
        return reading.warn(say("no list stood in {name}, so it is left out", name=place.name))
    if not place.seats:
        return reading.warn(say("the file gives {name} no seats, so it is left out", name=place.name))
    if not place.is_final:
        reading.remarks.append(not_final(place.where, place.name))
    times = Counter(names.get(result.list_code) for result in results)
    for code, votes, seats, where in results:
        if (name := names.get(code)) is None:
            raise InputError(say("{where}: the list {code} is not in file 03", where=where, code=code))
        party = name if name and times[name] == 1 else f"{name} ({code})"
        reading.rows.append(
            Figure(Entry(party, votes, district=place.name, elected=seats, origin=where), place.seats)
        )
    blank = Entry(BLANK_VOTES, place.blank_votes, district=place.name, origin=place.where)
    reading.blank_votes.append(Figure(blank, place.seats))
    summed = sum(result.votes for result in results)
    reading.remarks += compare(
        place.name, place.where, say("the total of the lists' votes"), place.list_votes, summed
    )
    return None
