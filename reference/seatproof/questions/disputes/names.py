"""Finding what a user's name for a place or a polling station stands for."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from difflib import get_close_matches

from seatproof.common.words import listed, say
from seatproof.errors import InputError
from seatproof.readers.model import Station
from seatproof.readers.vocabulary import fold, is_named


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the likeliest names, or some."""
    by_fold = {fold(each): each for each in sorted(known) if each}
    near = get_close_matches(fold(name), by_fold, n=3, cutoff=0.4) or list(by_fold)[:3]
    return say("The nearest: {names}", names=listed(repr(by_fold[each]) for each in near) or say("none"))


def place_called(name: str, places: Collection[str]) -> str:
    """As the table spells it. Case and accents count only where two places differ in nothing else."""
    found = (
        [name]
        if name and name in places
        else sorted(place for place in places if place and is_named(place, name))
    )
    if not found:
        raise InputError(say("there is no district {name!r}. {near}", name=name, near=nearest(name, places)))
    if len(found) > 1:
        names = listed(map(repr, found), last="or")
        raise InputError(say("{name!r} could be {names}. Spell it as the table does", name=name, names=names))
    return found[0]


def stations_fitting(name: str, stations: Sequence[Station]) -> list[Station]:
    """By any of their ids or names."""
    found = [
        station for station in stations if any(is_named(own, name) for own in (station.id, *station.names))
    ]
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
