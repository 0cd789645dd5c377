"""The Spanish Interior Ministry's workbook of results by province: votes and deputies under each party."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from seatproof.common.words import about, say
from seatproof.count.table import BLANK_VOTES
from seatproof.election.contest import Entry
from seatproof.election.remarks import Remark
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Line, Reading, Sheet
from seatproof.readers.official.tally import labelled, whole_number
from seatproof.readers.table.seats import count_from_winners
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import fold, text

_LABELS = (
    "codigo de provincia",
    "nombre de provincia",
    "votos a candidaturas",
    "votos en blanco",
    "votos",
    "diputados",
)
_MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"


class _Party(NamedTuple):
    """Its seats are in the column after its votes."""

    name: str
    column: int


def is_provinces(sheet: Sheet) -> bool:
    return labelled(sheet, *_LABELS, rows=15) is not None


def read_provinces(sheet: Sheet, reading: Reading) -> None:
    header, (code, name, for_lists, blank, *_) = labelled(sheet, *_LABELS) or (sheet.lines[0], [])
    above = [line for line in sheet.lines if line.number < header.number]
    parties, sums = _parties(sheet, header, above), Counter[int]()

    def figure(line: Line, column: int) -> int:
        return whole_number(line.at(column) or "0", f"{sheet.where(line)}, column {column + 1}")

    provinces = [line for line in sheet.below(header) if line.at(code) != "" and line.at(name) != ""]
    for line in provinces:
        province, where = text(line.at(name)), sheet.where(line)
        standing = [
            party for party in parties if figure(line, party.column) or figure(line, party.column + 1)
        ]
        for party in standing:
            votes, seats = figure(line, party.column), figure(line, party.column + 1)
            sums.update({party.column: votes})
            reading.rows.append(
                Figure(Entry(party.name, votes, district=province, elected=seats, origin=where), None)
            )
        blank_votes = Entry(BLANK_VOTES, figure(line, blank), district=province, origin=where)
        reading.blank_votes.append(Figure(blank_votes, None))
        summed = sum(figure(line, party.column) for party in standing)
        reading.remarks += compare(
            province, where, say("the total of the lists' votes"), figure(line, for_lists), summed
        )
    others = [line for line in sheet.below(header) if line not in provinces and line.at(for_lists) != ""]
    for line in others:
        if 2 * figure(line, for_lists) < sums.total() or line is not others[-1]:
            said = say("row {number} lacks a code or a name, so a province is missing", number=line.number)
            reading.remarks.append(Remark("caveat", about(text(line.at(name)), said), comes_first=True))
            continue
        for party in parties:
            what = say("the total of {name}", name=party.name)
            reading.remarks += compare(
                None, sheet.where(line), what, figure(line, party.column), sums[party.column]
            )
    if len(others) == 1 and figure(others[0], for_lists) > sum(figure(line, for_lists) for line in provinces):
        said = say("the provinces have fewer votes than the printed total, so a province may be missing")
        reading.remarks.append(Remark("caveat", said, comes_first=True))
    count_from_winners(reading)
    _say_what_it_is(" ".join(fold(line.peek(0)) for line in above), reading)


def _parties(sheet: Sheet, header: Line, above: list[Line]) -> list[_Party]:
    """Each has its initials over its two columns, and its full name over those."""
    columns = [place for place, cell in enumerate(header.cells) if fold(cell) == "votos"]
    names = {
        column: [text(line.at(column)) for line in above[-2:] if line.at(column) != ""] for column in columns
    }
    for column in columns:
        if not names[column] or fold(header.peek(column + 1)) != "diputados":
            where = f"{sheet.where(header)}, column {column + 1}"
            raise InputError(say("{where}: {error}", where=where, error=say("a column has no name")))
    initials, full = Counter(own[-1] for own in names.values()), Counter(map(tuple, names.values()))

    def name_of(column: int) -> str:
        own = names[column]
        if initials[own[-1]] == 1:
            return own[-1]
        return f"{own[-1]} ({own[0] if full[tuple(own)] == 1 else column + 1})"

    return [_Party(name_of(column), column) for column in columns]


def _say_what_it_is(title: str, reading: Reading) -> None:
    if found := re.search(rf"({_MONTHS.replace(' ', '|')}) (?:de )?(\d{{4}})", title):
        reading.date = f"{found[2]}-{_MONTHS.split().index(found[1]) + 1:02}"
    if "congreso" in title:
        reading.suggested_rule = "spain-congress"
    reading.note(say("read as the files of Spain's Ministry of the Interior"))
