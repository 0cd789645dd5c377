"""The district workbooks of Chile's Tribunal Calificador de Elecciones, for the 2021 Convention."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.election.remarks import Remark
from seatproof.errors import InputError
from seatproof.readers.model import Cell, Figure, Line, Reading, Sheet
from seatproof.readers.official.tally import Tally, labelled, whole_number
from seatproof.readers.table.numbers import read_seats
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import fold, text

_SEATS = "candidatos a elegir"
_SEXES = {"m": "mujer", "v": "varón"}


def _having(sheets: Sequence[Sheet], *labels: str) -> tuple[Sheet, Line, list[int]] | None:
    """The sheet with these labels. The one for the polling stations repeats some, further on in the workbook."""
    return next(((sheet, *found) for sheet in sheets if (found := labelled(sheet, *labels))), None)


def is_tricel(sheets: Sequence[Sheet]) -> bool:
    return any(_label(sheet, _SEATS) for sheet in sheets) and bool(
        _having(sheets, "candidatos", "sexo", "totales")
    )


def _label(sheet: Sheet, label: str) -> tuple[Line, Cell] | None:
    """The row of the first such label, and its number: in the label's own cell, or else in the next."""
    for line in sheet.lines[:200]:
        for place, cell in enumerate(line.cells):
            if match := re.fullmatch(rf"{label}(?: (?:n|no|nro|numero))? ?(\d*)", fold(cell)):
                return line, match[1] or next((cell for cell in line.cells[place + 1 :] if cell != ""), "")
    return None


def _number_after(sheet: Sheet, label: str) -> int:
    line, cell = _label(sheet, label) or (None, "")
    number = read_seats(cell, sheet.where(line), label) if line else None
    if number is None:
        raise InputError(
            say("{title}: no number follows the label {value!r}", title=sheet.title, value=label.upper())
        )
    return number


def read_tricel(sheets: Sequence[Sheet], reading: Reading) -> None:
    determination = next(sheet for sheet in sheets if _label(sheet, _SEATS))
    candidates = _having(sheets, "candidatos", "sexo", "totales")
    assert candidates
    seats = _number_after(determination, _SEATS)
    tally = Tally(str(_number_after(determination, "distrito")))
    sheet, header, (_, sex, votes) = candidates
    _read_candidates(sheet, sheet.below(header), sex, votes, tally)
    reading.remarks += tally.findings()
    if winners := _having(sheets, "candidatos electos", "totales"):
        elected = _read_winners(*winners, tally, reading.remarks)
        tally.entries = [
            replace(entry, elected=int(index in elected)) for index, entry in enumerate(tally.entries)
        ]
    reading.rows += [Figure(entry, seats) for entry in tally.entries]
    reading.note(say("read as a TRICEL workbook, where M is mujer and V is varón"))


def _read_candidates(sheet: Sheet, lines: Sequence[Line], sex: int, votes: int, tally: Tally) -> None:
    """The name and the party have no labels of their own. They are the two columns before SEXO."""
    current = None
    for line in lines:
        name, party, kind = (text(line.at(sex - back)) for back in (2, 1, 0))
        cast, where = line.at(votes), sheet.where(line)
        is_person = bool(party or kind)
        if not name and (is_person or cast != "") and not tally.foot:
            raise InputError(say("{where}: the row has no name", where=where))
        if not name or (not is_person and tally.take_foot(name, cast, where)) or tally.foot:
            continue
        if not is_person and fold(name).startswith("total"):
            if current is not None and cast != "" and fold(current) != "independientes":
                tally.list_totals.append((current, whole_number(cast, where), where))
            current = None
        elif not is_person and cast == "":
            if (
                current is not None
                and fold(current) != "independientes"
                and any(e.list_name == current for e in tally.entries)
            ):
                raise InputError(
                    say(
                        "{where}: {name!r} has no votes, and stands before the total of {current}",
                        where=where,
                        name=name,
                        current=current,
                    )
                )
            current = name
        elif current is None:
            raise InputError(say("{where}: {name} stands under no list", where=where, name=name))
        elif kind and fold(kind) not in _SEXES:
            raise InputError(
                say("{where}: the sex must be M (mujer) or V (varón), not {kind!r}", where=where, kind=kind)
            )
        else:
            list_name = f"INDEPENDIENTE: {name}" if fold(current) == "independientes" else current
            party = "IND" if fold(party) in ("", "independiente") else party
            tally.entries.append(
                Entry(
                    party,
                    whole_number(cast, where),
                    name,
                    _SEXES.get(fold(kind)),
                    list_name,
                    tally.district,
                    origin=where,
                )
            )


def _read_winners(
    sheet: Sheet, header: Line, places: list[int], tally: Tally, findings: list[Remark]
) -> set[int]:
    elected: set[int] = set()
    for line in sheet.lines:
        name, cast = (line.at(place) for place in places)
        if (
            line.number > header.number
            and isinstance(name, str)
            and name
            and not fold(name).startswith("total")
        ):
            where = sheet.where(line)
            matches = [
                index
                for index, entry in enumerate(tally.entries)
                if fold(entry.candidate or "") == fold(name)
            ]
            if len(matches) != 1 or matches[0] in elected:
                raise InputError(
                    say(
                        "{where}: the winner {name} is not exactly one of the candidates, or is listed twice",
                        where=where,
                        name=name,
                    )
                )
            elected.add(matches[0])
            if cast != "":
                findings += compare(
                    tally.district,
                    where,
                    say("the vote of {name}", name=name),
                    whole_number(cast, where),
                    tally.entries[matches[0]].votes,
                )
    return elected
