"""kerg2.csv, the results of Germany's federal returning officer. It has no seats of the Land lists."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from seatproof.common.words import listed, say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Reading, ReadOptions, Sheet, not_final
from seatproof.readers.official.tally import date_in, labelled, records, whole_number
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import fold

_LABELS = (
    "wahltag",
    "gebietsart",
    "gebietsnummer",
    "gebietsname",
    "ueggebietsnummer",
    "gruppenart",
    "gruppenname",
    "anzahl",
)
# Whose first votes, and whose second votes, the law needs.
_COUNTED = {("Wahlkreis", "1"), ("Land", "2")}
# The Greens' list in Brandenburg has had a name of its own.
_SAME_PARTY = {"GRÜNE/B 90": "GRÜNE"}
_MINORITIES = ["SSW"]
_NOBODY = ("", "-", "–", "—")


class _Record(NamedTuple):
    """`ballot` is 1 or 2, and `elected` the party whose candidate was elected in a constituency."""

    day: str
    area: str
    number: str
    name: str
    above: str
    kind: str
    group: str
    votes: int
    ballot: str
    elected: str | None
    where: str

    @property
    def is_a_total(self) -> bool:
        return self.kind == "System-Gruppe"


def is_kerg(sheet: Sheet) -> bool:
    return labelled(sheet, *_LABELS, rows=20) is not None


def _records(sheet: Sheet) -> list[_Record]:
    """The parties' votes, and the valid votes."""
    further = [label for label in ("stimme", "gewahlt") if labelled(sheet, *_LABELS, label, rows=20)]
    found = []
    for (day, area, number, name, above, kind, group, votes, *cells), where in records(
        sheet, *_LABELS, *further
    ):
        if votes and (kind != "System-Gruppe" or fold(group) in ("gultige", "gultige stimmen")):
            own = dict(zip(further, cells))
            place = area, number.lstrip("0"), name, above.lstrip("0")
            cast = whole_number(votes, where)
            found.append(
                _Record(day, *place, kind, group, cast, own.get("stimme", ""), own.get("gewahlt"), where)
            )
    return found


def read_kerg(sheet: Sheet, options: ReadOptions, reading: Reading) -> None:
    found = _records(sheet)
    _check_valid_votes(found, reading)
    if any(record.ballot == "2" for record in found):
        _read_bundestag(found, options, reading)
    else:  # The European Parliament is elected in the country as a whole.
        national = [record for record in found if record.area == "Bund" and not record.is_a_total]
        reading.rows = [Figure(Entry(one.group, one.votes, origin=one.where), None) for one in national]
    reading.date = date_in(found[0].day) if found else ""
    if any("vorlaufig" in fold(cell) for line in sheet.lines[:10] for cell in line.cells[:3]):
        reading.remarks.append(not_final(sheet.file))
    reading.note(say("read as the federal returning officer's kerg2.csv"))


def _check_valid_votes(found: list[_Record], reading: Reading) -> None:
    sums = Counter[object]()
    for record in (record for record in found if not record.is_a_total):
        sums[record.area, record.number, record.ballot] += record.votes
    for total in (record for record in found if record.is_a_total):
        what = say("the total of valid votes in {name}", name=total.name)
        reading.remarks += compare(
            None, total.where, what, total.votes, sums[total.area, total.number, total.ballot]
        )


def _read_bundestag(found: list[_Record], options: ReadOptions, reading: Reading) -> None:
    lands = {record.number: record.name for record in found if record.area == "Land"}
    parties = [record for record in found if not record.is_a_total]
    counted = [record for record in parties if (record.area, record.ballot) in _COUNTED]
    has_winners = options.official is None and any(
        record.elected not in (None, *_NOBODY) for record in counted
    )
    seen, as_at_first = Counter[object](), {}
    for record in sorted(counted, key=lambda record: record.area == "Wahlkreis"):
        is_constituency, is_independent = record.area == "Wahlkreis", record.kind != "Partei"
        if (land := lands.get(record.above) if is_constituency else record.name) is None:
            raise InputError(
                say(
                    "{where}: the file has no rows for the Land {above}",
                    where=record.where,
                    above=record.above,
                )
            )
        seen[record.area, record.number, record.group] += 1
        times = seen[record.area, record.number, record.group]
        party = f"{record.group} ({times})" if is_independent and times > 1 else record.group
        entry = Entry(
            _SAME_PARTY.get(party, party),
            record.votes,
            district=f"{record.number} {record.name}" if is_constituency else None,
            elected=int(_is_elected(record)) if has_winners and is_constituency else None,
            origin=record.where,
            columns={"region": land, "independent": str(int(is_independent))},
        )
        reading.rows.append(Figure(entry, None))
        as_at_first[record.where] = replace(
            entry, party=party, district=entry.district and record.number, elected=None
        )
    reading.as_at_first = lambda entry: as_at_first[entry.origin] if entry.can_win else entry
    _check_whole(parties, lands, reading)
    if has_winners:
        _check_winners(counted)
    reading.suggested_rule = "germany-bundestag"
    if minorities := [name for name in _MINORITIES if any(row.entry.party == name for row in reading.rows)]:
        reading.suggested_options = {"exempt": minorities}


def _is_elected(record: _Record) -> bool:
    winner = _SAME_PARTY.get(record.elected or "", record.elected)
    return _SAME_PARTY.get(record.group, record.group) == winner


def _check_winners(counted: list[_Record]) -> None:
    elected = {record.number for record in counted if record.area == "Wahlkreis" and _is_elected(record)}
    for record in counted:
        if record.area == "Wahlkreis" and record.elected not in _NOBODY and record.number not in elected:
            said = say(
                "{where}: {label} is not in the table of votes. Spell it as there",
                where=record.where,
                label=record.elected,
            )
            raise InputError(said)


def _check_whole(parties: list[_Record], lands: dict[str, str], reading: Reading) -> None:
    """The constituencies' second votes add up to their Land's, and the Länder's to the country's."""
    sums, has_first_votes = Counter[object](), set()
    for record in parties:
        if (record.area, record.ballot) == ("Wahlkreis", "2"):
            sums["Land", record.above, record.group] += record.votes
        if (record.area, record.ballot) == ("Land", "2"):
            sums["Bund", _SAME_PARTY.get(record.group, record.group)] += record.votes
        if (record.area, record.ballot) == ("Wahlkreis", "1"):
            has_first_votes.add(record.above)
    if missing := [name for number, name in lands.items() if number not in has_first_votes]:
        raise InputError(
            say(
                "{path}: it has no constituency of {names}. Is the file whole?",
                path=reading.path,
                names=listed(missing),
            )
        )
    has_second_votes = any(record.area == "Wahlkreis" and record.ballot == "2" for record in parties)
    for record in (record for record in parties if record.ballot == "2"):
        if record.area == "Land" and has_second_votes:
            summed = sums["Land", record.number, record.group]
            reading.remarks += compare(
                None, record.where, say("the total of the constituencies"), record.votes, summed
            )
        elif record.area == "Bund":
            reading.remarks += compare(
                None, record.where, say("the total"), record.votes, sums["Bund", record.group]
            )
