"""The official result, from a file of its own."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Reading
from seatproof.readers.table.names import Places
from seatproof.readers.vocabulary import fold


def _key(entry: Entry, parts: Sequence[str]) -> tuple[str, ...]:
    return tuple(getattr(entry, part) or "" for part in parts)


def with_official(rows: Sequence[Figure], official: Reading) -> list[Figure]:
    """`official` holds each winner's seats as its votes. Whoever it leaves out has none."""
    districts = Places(row.entry.district or "" for row in rows)
    winners = [row.entry for row in official.rows]
    winners = [replace(one, district=districts.find(one.district or "") or one.district) for one in winners]
    parts = [part for part in ("district", "party", "candidate") if any(getattr(e, part) for e in winners)]
    parts = [part for part in parts if any(getattr(row.entry, part) for row in rows) or part == "candidate"]
    exact, loose = defaultdict(list), defaultdict(list)
    for place, row in enumerate(rows):
        if row.entry.elected is not None or row.entry.pending:
            raise InputError(
                say(
                    "{where}: the table has an official result, and --official another. Keep one",
                    where=row.entry.where,
                )
            )
        exact[_key(row.entry, parts)].append(place)
        loose[tuple(map(fold, _key(row.entry, parts)))].append(place)
    seats: dict[int, int] = {}
    for winner in winners:
        key = _key(winner, parts)
        places = exact.get(key) or loose.get(tuple(map(fold, key)), [])
        if not isinstance(winner.votes, int):
            raise InputError(say("{where}: seats must be a whole number", where=winner.where))
        if not places and winner.votes:
            raise InputError(
                say(
                    "{where}: {label} is not in the table of votes. Spell it as there",
                    where=winner.where,
                    label=winner.label,
                )
            )
        if len(places) > 1 or (places and places[0] in seats):
            raise InputError(
                say(
                    "{where}: {label} is repeated, or could be several rows of the votes. Give each "
                    "winner once, with the district and the party",
                    where=winner.where,
                    label=winner.label,
                )
            )
        seats |= dict.fromkeys(places, winner.votes)
    won = Counter[str | None]()
    for place, held in seats.items():
        won[rows[place].entry.district] += held
    for row in rows:
        if not won[row.entry.district] and row.seats != 0:
            raise InputError(
                say(
                    "{path}: it has no winner for {district}",
                    path=official.path,
                    district=row.entry.district or say("the table"),
                )
            )
    return [
        replace(row, entry=replace(row.entry, elected=seats.get(place, 0))) for place, row in enumerate(rows)
    ]
