"""The input files of BAZI, as far as the published examples show their format."""

from __future__ import annotations

import re
from collections.abc import Iterator

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.content.encodings import decode
from seatproof.readers.grids.cells import clean
from seatproof.readers.model import Figure, Reading, ReadOptions
from seatproof.readers.table.numbers import read_exact, read_seats
from seatproof.readers.table.suspects import doubt_entries
from seatproof.readers.vocabulary import fold

_GERMAN = {
    "METHODE": "METHOD",
    "EINGABE": "INPUT",
    "DISTRIKT": "DISTRICT",
    "DISTRIKTOPTION": "DISTRICTOPTION",
    "MANDATE": "SEATS",
    "MANDATES": "SEATS",
    "DATEN": "DATA",
    "ENDE": "END",
}
_METHODS = {"divstd": "sainte-lague", "divabr": "dhondt"}
_BOUNDS = {"min": "min_seats", "minimum": "min_seats", "max": "max_seats", "maximum": "max_seats"}


def is_bazi(reading: Reading) -> bool:
    start = reading.data[:20_000].replace(b"\0", b"")
    return re.search(rb"(?im)(^|\r)\s*=DAT(EN|A)=", start) is not None


def _lines(reading: Reading, options: ReadOptions) -> Iterator[tuple[str, str, str]]:
    """Each line's keyword, or that of the last line with one; its text; and where it is."""
    keyword = ""
    for number, line in enumerate(re.split("\r\n|\r|\n", decode(reading.data, reading, options.encoding)), 1):
        if found := re.match(r"\s*=(\w+)=", line):
            keyword, line = _GERMAN.get(found[1].upper(), found[1].upper()), line[found.end() :]
        if keyword in ("INFO", "END"):
            return
        if line.strip():
            yield keyword, clean(line), f"{reading.path}, row {number}"
    raise InputError(
        say("{path}: the file stops before its =ENDE=, so it may be cut short", path=reading.path)
    )


def read_bazi(reading: Reading, options: ReadOptions) -> None:
    settings, district, seats = dict[str, str](), None, None
    for keyword, line, where in _lines(reading, options):
        if keyword == "DISTRICT":
            district, seats = line.strip("\"'"), None
        elif keyword == "SEATS":
            if not line.isdecimal():
                raise InputError(
                    say("{where}: give one number of seats, not {line}", where=where, line=line[:40])
                )
            seats = read_seats(line, where, "seats")
        elif keyword == "DATA":
            third = [*settings.get("INPUT", "").split(","), "", ""][2].strip()
            reading.rows.append(Figure(_entry(line, where, district, third, reading), seats))
        else:
            settings[keyword] = line
    option, method = fold(settings.get("DISTRICTOPTION", "")), _METHODS.get(fold(settings.get("METHOD", "")))
    if option == "nzz":
        reading.suggested_rule = "double-proportional --voter-counts rounded"
    elif method:
        reading.suggested_rule = f"{'biproportional' if option == 'biprop' else 'divisor'} --method {method}"
    doubt_entries([row.entry for row in reading.rows], None, options, reading)
    reading.used.add("--seats")
    reading.note(say("read as a BAZI file. The rule is the command line's, whatever the file's method"))


def _entry(line: str, where: str, district: str | None, third: str, reading: Reading) -> Entry:
    if line.startswith("+"):
        raise InputError(
            say(
                "{where}: BAZI's + lines are not read. Write a table with a column list, or district",
                where=where,
            )
        )
    if not (
        found := re.fullmatch(r'(?:"([^"]*)"|([^" ]+)) ?(?<=[" ])(\S+)(?: (\S+))?( .*)?', line)
    ) or _could_be_a_longer_name(found, third):
        raise InputError(
            say(
                "{where}: expected a name, in quotation marks if it has spaces, and then its votes",
                where=where,
            )
        )
    bounds = {}
    if found[4] and fold(third) in _BOUNDS:
        bounds[_BOUNDS[fold(third)]] = read_seats(found[4], where, third)
    elif found[4] and third.strip("-"):
        reading.doubt(
            third,
            say(
                "the third column, {third!r}, is ignored. If it sets bounds, write a table with them",
                third=third,
            ),
        )
    least, most = bounds.get("min_seats") or 0, bounds.get("max_seats")
    name = found[1] or found[2] or ""
    return Entry(
        name, read_exact(found[3], where), district=district, min_seats=least, max_seats=most, origin=where
    )


def _could_be_a_longer_name(found: re.Match[str], third: str) -> bool:
    """Without quotation marks, a figure too many may be part of the name, as in "Liste 1 900"."""
    is_bare, has_third, has_more = found[2] is not None, found[4] is not None, found[5] is not None
    return is_bare and (has_more or (has_third and not third.strip("-")))
