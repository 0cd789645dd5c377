"""A seat for each whole quota of votes, and the rest by the largest remainders."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from seatproof.count.declaration import About, Law, Option
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.selecting import Ties
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, Table
from seatproof.laws.general.sharing import SHARING_OPTIONS, by_method

# Each quota is the votes that take part, over the seats and so many more.
FURTHER_SEATS = {"hare": 0, "droop": 1, "hagenbach-bischoff": 1, "imperiali": 2}


def largest_remainder(
    count: Count, table: Table, quota: str, **options: Any
) -> Mapping[Group, int] | list[Row]:
    article = f"--quota {quota}"

    def share_out(members: list[Group], seats: int, votes: Score, ties: Ties) -> dict[Group, int]:
        voted = count.with_votes(article, members, votes=votes)
        if not voted:
            count.fail(article, "no votes were cast for anyone who takes part")

        size: Exact = count.divided(sum(map(votes, voted)), seats + FURTHER_SEATS[quota])
        if quota == "droop":
            size = count.rounded(article, size, "down") + 1

        quotas = sum(count.whole_quotas(article, voted, size, votes=votes).values())
        if quotas > seats:
            text = "the quota gives out {given:seat} of {seats}, so the smallest remainders give back {extra}"
            count.warn(article, text, given=quotas, seats=seats, extra=quotas - seats)
        return count.largest_remainders(article, members, seats, size, votes=votes, ties=ties, final=True)

    return by_method(count, table, share_out, **options)


LAW = Law(
    "largest-remainder",
    largest_remainder,
    summary="A seat for each whole quota, and the rest by the largest remainders",
    source="The quotas of Hare, Droop, Hagenbach-Bischoff and Imperiali",
    readings=[
        "The quota is taken from the votes of those who take part, and is not rounded, except Droop's.",
        "If the whole quotas are too many, the smallest remainders among those with a seat give one back.",
        "If more seats remain than there are parties with votes, there is no solution.",
    ],
    rows="either",
    blank_votes="counted",
    options=[
        Option("quota", "choice", "The quota.", default="hare", choices=tuple(FURTHER_SEATS)),
        *SHARING_OPTIONS,
    ],
    is_method=True,
    about=About(
        title="Method: largest remainders",
    ),
)
