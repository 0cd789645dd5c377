"""--sum: rows that name the same entry become one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.model import Figure


def summed(rows: Iterable[Figure]) -> list[Figure]:
    found: dict[object, Figure] = {}
    for row in rows:
        entry = row.entry
        key = entry.district, entry.list_name, entry.party, entry.candidate, entry.columns.get("region")
        found[key] = _together(found[key], row) if key in found else row
    return list(found.values())


def _together(first: Figure, second: Figure) -> Figure:
    """Only votes are added. Anything else is given once, or is the same each time."""
    one, other = first.entry, second.entry

    def agreed(what: str, earlier: Any, later: Any) -> Any:
        if earlier and later and earlier != later:
            raise InputError(
                say(
                    "{where}: {what} is {later} here, and {earlier} at {there}. --sum adds only votes. "
                    "Make them agree, or give --ignore {what}",
                    where=other.where,
                    what=what,
                    later=later,
                    earlier=earlier,
                    there=one.where,
                )
            )
        return earlier or later or (later if earlier is None else earlier)

    columns = {name: one.columns.get(name) for name in (*one.columns, *other.columns)}
    for name, earlier in columns.items():
        later = other.columns.get(name)
        is_votes = name == "party_votes" and (earlier or later)
        columns[name] = (
            Fraction(earlier or 0) + Fraction(later or 0) if is_votes else agreed(name, earlier, later)
        )
    fields = {
        n: agreed(n, getattr(one, n), getattr(other, n))
        for n in ("type", "elected", "min_seats", "max_seats")
    }
    entry = replace(
        one, votes=one.votes + other.votes, pending=one.pending or other.pending, columns=columns, **fields
    )
    return Figure(
        entry,
        agreed("seats", first.seats, second.seats),
        agreed("party_seats", first.party_seats, second.party_seats),
    )
