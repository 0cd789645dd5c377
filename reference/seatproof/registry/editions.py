"""Which edition of a law holds for an election."""

from __future__ import annotations

import datetime
import re

from seatproof.common.words import listed, rule_name, say
from seatproof.count.declaration import Edition, Law
from seatproof.errors import InputError


def day_of(given: object) -> str:
    text = given.isoformat()[:10] if isinstance(given, datetime.date) else given
    try:
        if isinstance(text, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        pass
    raise InputError(say("--date is a day such as 2021-09-26, not {given!r:.60}", given=given))


def edition_named(law: Law, given: object) -> str:
    name = str(given) if type(given) is int else given
    if isinstance(name, str) and name in law.by_edition:
        return name
    if not law.editions:
        raise InputError(say("the rule {name} has no editions", name=rule_name(law)))
    raise InputError(
        say(
            "the rule {name} has no edition {given!r:.60}. It has {names}",
            name=rule_name(law),
            given=given,
            names=listed(law.by_edition),
        )
    )


def edition_for(law: Law, day: str) -> Edition:
    """The first that covers the day, or else the nearest."""

    def distance(edition: Edition) -> tuple[bool, int]:
        if edition.covers(day):
            return False, 0
        ends = [end for end in (edition.since, edition.until) if end]
        return True, min(abs(_months(end) - _months(day)) for end in ends)

    return min(law.editions, key=distance)


def _months(day: str) -> int:
    return 12 * int(day[:4]) + int(day[5:7] or 6)


def span_of(edition: Edition) -> str:
    if edition.until:
        return say("from {since} to {until}", since=edition.since, until=edition.until)
    return say("from {since}", since=edition.since)
