"""Spain's municipal councils: Ley Orgánica 5/1985 (LOREG), arts. 96, 163 (1) and 180."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from seatproof.count.ballots import one_vote_for_a_list
from seatproof.count.declaration import About, Law
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table
from seatproof.laws.spain.loreg import EDITIONS, READINGS, article_163
from seatproof.laws.stages import CLOSED_LISTS

THRESHOLD = "LOREG, art. 180"


def municipal_council(count: Count, table: Table) -> Mapping[Group, int] | list[Row]:
    # Art. 180: as for the Congress, except that a list needs five per cent.
    return article_163(count, table, THRESHOLD, share=Fraction(5, 100))


LAW = Law(
    "spain-municipal",
    municipal_council,
    summary="5% of the valid votes, blank ones included, and then D'Hondt in each municipality",
    source="Spain, Ley Orgánica 5/1985 (LOREG), arts. 96 (5), 163 (1) and 180",
    readings=READINGS,
    rows="either",
    takes=["party", "closed_lists"],
    columns=CLOSED_LISTS,
    blank_votes="needed",
    ballot=one_vote_for_a_list("LOREG, art. 96 (1), (2) and (5)"),
    elected_otherwise=(
        (3, 5),
        "a council of 3 or 5 is elected by votes for persons (art. 184), which this rule does not count",
    ),
    editions=EDITIONS,
    about=About(
        title="Spain: municipal councils",
        text="14 July 2025",
        reproduced="2019, all but four councils: 5,287, from the Ministry's files. In those four, the published "
        "seats do not follow from the published votes",
        leaves_out="The size of each council (art. 179), and the municipalities of up to 250 inhabitants, which "
        "vote for persons (art. 184)",
        assumes="municipalities of up to 250 inhabitants elect their councils otherwise (art. 184), "
        "and are left out",
    ),
)
