"""Finding what a user's name for a place, a polling station or an entry stands for."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from difflib import get_close_matches

from seatproof.common.words import listed, say
from seatproof.count.table import Row
from seatproof.errors import InputError
from seatproof.readers.model import Station
from seatproof.readers.vocabulary import fold, is_named


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the likeliest names, or some."""
    by_fold = {fold(each): each for each in sorted(known) if each}
    near = get_close_matches(fold(name), by_fold, n=3, cutoff=0.4) or list(by_fold)[:3]
    return say("The nearest: {names}", names=listed(repr(by_fold[each]) for each in near) or say("none"))


def place_called(name: str, places: Collection[str]) -> str:
    if (found := spelling_of(name, places)) is None:
        raise InputError(say("there is no district {name!r}. {near}", name=name, near=nearest(name, places)))
    return found


def names_in(rows: Iterable[Row]) -> set[str]:
    return {name for row in rows for name in (row.party, row.list_name, row.candidate) if name}


def entry_called(name: str, rows: Sequence[Row]) -> str:
    """A party's, a list's or a candidate's name."""
    known = names_in(rows)
    if (found := spelling_of(name, known)) is None:
        raise InputError(
            say("there is no party, list or candidate {name!r}. {near}", name=name, near=nearest(name, known))
        )
    if len(parties := sorted({row.party for row in rows if row.candidate == found})) > 1:
        raise InputError(
            say(
                "{name!r} is a candidate of each of {parties}. Give them different names in the table",
                name=found,
                parties=listed(parties),
            )
        )
    return found


def spelling_of(name: str, known: Collection[str]) -> str | None:
    """As the table spells it. Case and accents count only where two names differ in nothing else."""
    found = [name] if name and name in known else sorted(own for own in known if own and is_named(own, name))
    if len(found) > 1:
        names = listed(map(repr, found), last="or")
        raise InputError(say("{name!r} could be {names}. Spell it as the table does", name=name, names=names))
    return found[0] if found else None


def stations_fitting(name: str, stations: Sequence[Station]) -> list[Station]:
    """By any of their ids or names, or else by the label that a report gives one."""
    found = [
        station for station in stations if any(is_named(own, name) for own in (station.id, *station.names))
    ]
    found = found or [station for station in stations if station.label == name]
    if not found:
        known = {own for station in stations for own in station.names}
        raise InputError(
            say("there is no polling station {name!r}. {near}", name=name, near=nearest(name, known))
        )
    return found


def is_in(station: Station, district: str) -> bool:
    return any(is_named(place, district) for place in station.places)


def station_called(name: str, stations: Sequence[Station], district: str | None) -> Station:
    """An id goes before a name. The district tells between stations that are called alike."""
    found = stations_fitting(name, stations)
    if district is not None and any(station.places for station in found):
        here = [station for station in stations if is_in(station, district)]
        is_elsewhere = len(found) == 1 or not here
        found = found if is_elsewhere else stations_fitting(name, here)
    found = [station for station in found if station.id == name] or found
    places = sorted({station.places[0] for station in found if station.places})
    if len(places) > 1:
        raise InputError(
            say(
                "there is a polling station {name!r} in each of {places}. Give --district",
                name=name,
                places=listed(places),
            )
        )
    if len(found) > 1:
        raise InputError(
            say(
                "{name!r} is the name of several polling stations: {stations}. Give the id of one",
                name=name,
                stations=listed(station.id for station in found),
            )
        )
    return found[0]
