"""A caller's contest in plain Python values. What has no obvious meaning is refused, with the remedy."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from numbers import Integral
from typing import Any

from seatproof.common.exact import exact, seat_count
from seatproof.common.sequences import labels_of, sequence
from seatproof.election.contest import Contest, Entry
from seatproof.errors import InputError, LimitError

MAX_SEATS = 10**12


def is_missing(value: object) -> bool:
    """None, or what numpy and pandas put in an empty cell."""
    return value is None or type(value).__name__ in ("NAType", "NaTType") or _is_nan(value)


def _is_nan(value: Any) -> bool:
    return hasattr(value, "as_integer_ratio") and str(value).lower() == "nan"


def is_boolean(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")


def name(value: object, what: str) -> str:
    """A whole number will do for a name."""
    if is_missing(value):
        return ""
    if isinstance(value, str | Integral) and not is_boolean(value):
        return str.__str__(value) if isinstance(value, str) else str(int(value))
    raise InputError(f"{what} must be text or a whole number, not {value!r:.60}. Convert it with str")


def seats(value: object, what: str) -> int:
    if (number := int(seat_count(value, what))) > MAX_SEATS:
        raise LimitError(f"{what} is above the limit of {MAX_SEATS}")
    return number


def _seats_won(elected: Any) -> int:
    return int(elected) if is_boolean(elected) else seats(elected, "elected")


def _is_plain(entry: Entry) -> bool:
    """As the readers make them, which is worth knowing quickly."""
    names = (entry.candidate, entry.type, entry.list_name, entry.district)
    return (
        (type(entry.party), type(entry.votes), type(entry.min_seats), type(entry.columns))
        == (str, int, int, dict)
        and all(text is None or (type(text) is str and text) for text in names)
        and (entry.elected is None or (type(entry.elected) is int and 0 <= entry.elected <= MAX_SEATS))
        and entry.min_seats == 0
        and entry.max_seats is None
        and entry.pending is False
    )


def _entry(entry: Any, number: int) -> Entry:
    if not isinstance(entry, Entry):
        raise InputError(f"entry {number} must be a seatproof.Entry, not {entry!r:.60}")
    if _is_plain(entry):
        return entry
    elected: Any = entry.elected
    pending = entry.pending is True or (isinstance(elected, str) and elected == "pending")
    try:
        if not pending and elected is not None and is_missing(elected):
            raise InputError('elected is an empty cell. Write 0 for no seat, or "pending" for a lot')
        if not isinstance(entry.columns, Mapping):
            raise InputError("columns must map each column's name to its value")
        return replace(
            entry,
            party=name(entry.party, "the party"),
            votes=exact(entry.votes, "votes") + 0,
            candidate=name(entry.candidate, "the candidate") or None,
            type=name(entry.type, "the type") or None,
            list_name=name(entry.list_name, "the list") or None,
            district=name(entry.district, "the district") or None,
            elected=None if pending or elected is None else _seats_won(elected),
            min_seats=0 if is_missing(entry.min_seats) else seats(entry.min_seats, "min_seats"),
            max_seats=None if is_missing(entry.max_seats) else seats(entry.max_seats, "max_seats"),
            pending=pending,
        )
    except InputError as error:
        raise type(error)(f"{entry.origin or f'entry {number}'}: {error}") from None


def _seat_map(given: Any, what: str) -> dict[str, int] | None:
    if given is None:
        return None
    if labels_of(given) is None:
        raise InputError(f"{what} must map names to seats, not {given!r:.60}")
    found = {
        name(key, f"a name in {what}"): seats(value, f"the seats of {key}") for key, value in given.items()
    }
    if len(found) < len(given):
        raise InputError(f"{what} has a name twice")
    return found


def plain(contest: Any) -> Contest:
    if not isinstance(contest, Contest):
        raise InputError(f"expected a Contest, what read returns, or a file's path, not {contest!r:.60}")
    return Contest(
        name(contest.name, "the contest's name"),
        int(seat_count(contest.seats)),
        [_entry(entry, number) for number, entry in enumerate(sequence(contest.entries, "the entries"), 1)],
        _seat_map(contest.districts, "districts"),
        _seat_map(contest.parties, "parties"),
    )
