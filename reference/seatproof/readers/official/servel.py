"""The downloads of Chile's Servicio Electoral, for deputies and senators."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Line, Reading, Sheet, not_final
from seatproof.readers.official.tally import Tally, labelled, whole_number
from seatproof.readers.table.numbers import read_seats
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import fold, text

_LABELS = ("lista pacto", "partido", "votos", "candidatos", "electos")
_SEATS = r"\b(\d{1,6}) (?:diputad|senador)\w* a elegir"
_DISTRICT = r"total votacion de.*? (?:distrito (\d+)|circunscripcion senatorial (\d+))$"


def is_servel(sheet: Sheet) -> bool:
    return labelled(sheet, *_LABELS) is not None and _heading(sheet, _SEATS) is not None


def _heading(sheet: Sheet, pattern: str) -> re.Match[str] | None:
    cells = (fold(cell) for line in sheet.lines[:30] for cell in line.cells if isinstance(cell, str))
    return next(filter(None, (re.search(pattern, cell) for cell in cells)), None)


def read_servel(sheet: Sheet, reading: Reading) -> None:
    reading.suggested_rule = "chile-congress"
    found, seats, district = labelled(sheet, *_LABELS), _heading(sheet, _SEATS), _heading(sheet, _DISTRICT)
    assert found and seats
    if district is None:
        raise InputError(
            say(
                "{title}: no heading says that this is the total of a whole district or senatorial "
                "constituency",
                title=sheet.title,
            )
        )
    header, places = found
    tally = Tally(district[1] or f"Senatorial {district[2]}")
    counts = _read_lists(sheet, sheet.below(header), places, tally)
    has_result = any(entry.elected != 0 for entry in tally.entries)
    reading.rows += [
        Figure(entry if has_result else replace(entry, elected=None), int(seats[1]))
        for entry in tally.entries
    ]
    reading.remarks += tally.findings()
    for name, line in counts:
        entries = [entry for entry in tally.entries if name in (None, entry.list_name)]
        for what, place, summed in (
            ("candidates", places[3], len(entries)),
            ("winners", places[4], sum(e.elected or 0 for e in entries)),
        ):
            printed = read_seats(line.at(place), sheet.where(line), what)
            if printed is not None and (
                what == "candidates" or all(entry.elected is not None for entry in entries)
            ):
                reading.remarks += compare(
                    tally.district, sheet.where(line), say("the number of {what}", what=what), printed, summed
                )
    if _heading(sheet, "preliminar"):
        reading.remarks.append(not_final(sheet.file, tally.district))
    reading.note(say("read as a Servel download"))


def _read_lists(
    sheet: Sheet, lines: Sequence[Line], places: list[int], tally: Tally
) -> list[tuple[str | None, Line]]:
    """Read the candidates. Return the rows that count them, for a list or (None) for the district."""
    first, party, votes, _, elected = places
    counts: list[tuple[str | None, Line]] = []
    for position, line in enumerate(lines):
        label, name, where = text(line.at(first)), _name(line, first, party), sheet.where(line)
        if (label and tally.take_foot(label, line.at(votes), where)) or tally.foot:
            continue
        if label:
            if fold(label) == "candidatura independiente" and position + 1 < len(lines):
                label = f"INDEPENDIENTE: {_name(lines[position + 1], first, party)}"
            tally.list_totals.append((label, whole_number(line.at(votes), where), where))
            counts.append((label, line))
        elif not name and line.at(votes) == "":
            counts.append((None, line))
        elif not name or not tally.list_totals:
            raise InputError(say("{where}: the row has no name, or stands under no list", where=where))
        else:
            sign = text(line.at(elected)).replace(" ", "")
            if sign.replace("**", "") not in ("", "✓", "✔"):
                raise InputError(
                    say(
                        "{where}: {sign!r} is neither Servel's tick nor its ** for a tie",
                        where=where,
                        sign=sign,
                    )
                )
            result = None if sign == "**" else int(bool(sign))
            cast, list_name = whole_number(line.at(votes), where), tally.list_totals[-1][0]
            entry = Entry(
                text(line.at(party)), cast, name, None, list_name, tally.district, result, origin=where
            )
            tally.entries.append(replace(entry, pending=result is None))
    return counts


def _name(line: Line, first: int, party: int) -> str:
    """The name has no label. It stands between the list and the party, after the ballot number."""
    return re.sub(r"^\d+ ", "", " ".join(filter(None, map(text, line.cells[first + 1 : party]))))
