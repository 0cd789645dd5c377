"""A divisor method between parties."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from seatproof.count.declaration import About, Law, Option
from seatproof.count.methods import Method, with_first_divisor
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.selecting import Ties
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, Table
from seatproof.laws.general.sharing import SHARING_OPTIONS, by_method
from seatproof.laws.stages import min_seats

SECTION_2_1 = "Mathieu and Verdugo, Apportionment with Parity Constraints, section 2.1"


def divisor_rule(
    count: Count, table: Table, method: Method, first_divisor: Exact | None = None, **options: Any
) -> Mapping[Group, int] | list[Row]:
    if first_divisor is not None:
        method = with_first_divisor(method, first_divisor)
    is_bounded = any(row.min_seats or row.max_seats is not None for row in table.rows)

    def share_out(members: list[Group], seats: int, votes: Score, ties: Ties) -> dict[Group, int]:
        def room(member: Group) -> int | None:
            """A party that takes no part adds only its minimum to the room of its alliance."""
            voted = count.with_votes(SECTION_2_1, member, votes=votes)
            caps = [row.max_seats if row in voted else row.min_seats for row in member]
            return None if None in caps else sum(cap or 0 for cap in caps)

        held, cap = (min_seats, room) if is_bounded else (None, None)
        return count.highest_averages(
            SECTION_2_1, members, seats, method, votes=votes, held=held, cap=cap, ties=ties, final=True
        )

    return by_method(count, table, share_out, **options)


LAW = Law(
    "divisor",
    divisor_rule,
    summary="A divisor method between parties",
    source="The divisor methods of D'Hondt, Sainte-Laguë and others",
    rows="either",
    takes=["party", "min_seats", "max_seats"],
    blank_votes="counted",
    options=[
        Option("method", "method", "The divisor method; `seatproof rules` lists them.", default="dhondt"),
        *SHARING_OPTIONS,
        Option("first_divisor", "number", "In place of the first divisor 1, as in 1.2, 3, 5, 7."),
    ],
    is_method=True,
    about=About(
        title="Method: divisors (D'Hondt, Sainte-Laguë and others)",
    ),
)
