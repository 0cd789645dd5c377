"""The most-voted candidates win, with a minimum for one type."""

from __future__ import annotations

from seatproof.count.declaration import About, Law, Option
from seatproof.count.facts import given, type_called
from seatproof.count.operations import Count
from seatproof.count.table import Row, Table
from seatproof.errors import InputError
from seatproof.laws.stages import minimum_first

RESERVED = "the reserved seats"
OPEN = "the open seats"


def reserved_seats(count: Count, table: Table, reserved_for: str) -> list[Row]:
    label, minimum = type_called(table, reserved_for), given(table, "reserved_seats")
    return minimum_first(count, (RESERVED, OPEN), table.standing(), table.seats, label, minimum)


def check_reserved_seats(table: Table) -> None:
    reserved = given(table, "reserved_seats")
    if reserved > table.seats:
        raise InputError(
            "reserved_seats is {n}, and the district has only {seats}", n=reserved, seats=table.seats
        )


LAW = Law(
    "reserved-seats",
    reserved_seats,
    summary="The most-voted of one type fill its reserved seats, and the best of everyone else the rest",
    source="The practice of Afghanistan's Wolesi Jirga elections to 2021, from results (no text was found)",
    readings=[
        "The reserved seats are filled first, so a winner of that type always counts towards the minimum.",
        "If too few of that type stand, the seats left over are open to everyone, with a warning.",
    ],
    rows="candidates",
    uses_types=True,
    takes=[],
    columns={"reserved_seats": int},
    check=check_reserved_seats,
    options=[
        Option(
            "reserved_for",
            "label",
            "The type that has reserved seats, such as F.",
            required=True,
            example="F",
        )
    ],
    is_method=True,
    about=About(
        title="Method: reserved seats",
        reproduced="Afghanistan 2018, 34 of 35 constituencies: Badakhshan matches too if one candidate's sex "
        "is recoded",
        leaves_out="Who may stand, and replacements after the count",
    ),
)
