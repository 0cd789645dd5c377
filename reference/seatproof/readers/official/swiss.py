"""The Swiss Federal Statistical Office's JSON of the lists in a National Council election."""

from __future__ import annotations

import re
from collections import Counter

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.content.encodings import decode
from seatproof.readers.grids.cells import clean
from seatproof.readers.grids.records import load_json
from seatproof.readers.model import Figure, Reading, finding
from seatproof.readers.official.tally import whole_number
from seatproof.readers.table.seats import count_from_winners

_KEYS = (
    "kanton_bezeichnung",
    "liste_bezeichnung",
    "liste_nummer_kanton",
    "liste_verbindung",
    "liste_unterlistenverbindung",
    "stimmen_liste",
    "anzahl_gewaehlte",
)


def is_swiss(reading: Reading) -> bool:
    data = reading.data.replace(b"\0", b"")  # UTF-16 has zeros between the letters.
    return b'"level_kantone"' in data and b'"stimmen_liste"' in data


def read_swiss(reading: Reading) -> None:
    document = load_json(decode(reading.data, reading), reading.path)
    lists = document.get("level_kantone") if isinstance(document, dict) else None
    if not isinstance(lists, list) or not all(
        isinstance(one, dict) and set(_KEYS) <= one.keys() for one in lists
    ):
        raise InputError(
            say(
                "{path}: each list in level_kantone must have {names}",
                path=reading.path,
                names=", ".join(_KEYS),
            )
        )
    records = [[clean(str(one[key] or "")) for key in _KEYS] for one in lists]
    used = Counter((canton, name) for canton, name, *_ in records)
    for place, (canton, name, number, alliance, sublist, votes, seats) in enumerate(records, 1):
        where = f"{reading.path}, list {place}"
        entry = Entry(
            name if used[canton, name] == 1 else f"{name} ({number})",
            whole_number(votes, where),
            list_name=f"Listenverbindung {alliance}" if alliance else None,
            district=canton,
            elected=whole_number(seats or "0", where),
            origin=where,
            columns={"sublist": sublist and f"Unterlistenverbindung {sublist}"},
        )
        reading.rows.append(Figure(entry, None))
    count_from_winners(reading)
    state = document.get("stand") if isinstance(document.get("stand"), dict) else {}
    cantons = len({canton for canton, *_ in records})
    if state.get("wahl_abgeschlossen") is False or state.get("kantone_total", str(cantons)) != str(cantons):
        reading.remarks.append(
            finding(None, say("{path}: the count is unfinished, or a canton is missing", path=reading.path))
        )
    reading.date = year if re.fullmatch("[0-9]{4}", year := str(document.get("wahl_jahr"))) else ""
    reading.suggested_rule = "switzerland-national-council"
    reading.note(say("read as the Swiss Federal Statistical Office's lists"))
