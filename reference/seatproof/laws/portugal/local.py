"""Portugal's local authorities: Lei Orgânica 1/2001 (LEOAL), arts. 13 and 14."""

from __future__ import annotations

from collections.abc import Mapping

from seatproof.count.ballots import one_vote_for_a_list
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.facts import fewer_list_votes, list_votes
from seatproof.count.methods import DHONDT
from seatproof.count.operations import Count
from seatproof.count.selecting import Ties
from seatproof.count.table import Group, Row, Table
from seatproof.laws.stages import CLOSED_LISTS, from_closed_lists

QUOTIENTS = "LEOAL, art. 13"
LIST_ORDER = "LEOAL, art. 14"


def local(count: Count, table: Table) -> Mapping[Group, int] | list[Row]:
    # Art. 13 a) to c): D'Hondt. d): between equal quotients, the list with fewer votes has the last seat.
    ties: Ties = [fewer_list_votes, "a ruling"]
    is_final = not table.has_candidates
    seats = count.highest_averages(
        QUOTIENTS, table.lists(), table.seats, DHONDT, votes=list_votes, ties=ties, final=is_final
    )

    # Art. 14 (1): a list's seats go by its order. (2): one who has died, or can't sit, gives way to the next.
    return from_closed_lists(count, LIST_ORDER, seats) if table.has_candidates else seats


LAW = Law(
    "portugal-local",
    local,
    summary="D'Hondt, where a tie goes to the list with fewer votes",
    source="Portugal, Lei Orgânica 1/2001 (LEOAL), arts. 13 and 14",
    readings=[
        "Letter d) speaks of one seat. Where equal quotients compete for several, fewer votes win them too.",
        "The act has no rule for lists with equal votes. That is a tie, which a ruling must settle.",
        "A candidate marked ineligible gives way under art. 14 (2). Seats beyond a list's end are left vacant.",
    ],
    rows="either",
    takes=["party", "closed_lists"],
    columns=CLOSED_LISTS,
    ineligible_under="LEOAL, art. 14 (2)",
    ballot=one_vote_for_a_list("LEOAL, art. 131 and art. 133 (1) a"),
    editions=[Edition("2001", since="2001-01-01")],
    about=About(
        title="Portugal: local elections",
        text="12 November 2020. Later consolidations were not read",
        reproduced="2025: 308 of 308 municipal councils, and 3 of 3 parishes with a tie",
        leaves_out="The size of each body",
    ),
)
