"""Spain's Congress of Deputies: Ley Orgánica 5/1985 (LOREG), arts. 96 and 163."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from seatproof.count.ballots import one_vote_for_a_list
from seatproof.count.declaration import About, Law
from seatproof.count.facts import list_votes
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table
from seatproof.laws.spain.loreg import EDITIONS, READINGS, article_163, elected_of
from seatproof.laws.stages import CLOSED_LISTS

THRESHOLD = "LOREG, art. 163 (1) a)"
CEUTA_AND_MELILLA = "LOREG, art. 163 (2)"


def congress(count: Count, table: Table) -> Mapping[Group, int] | list[Row]:
    # By art. 162 (2), only Ceuta and Melilla have a single seat.
    if table.seats == 1:
        return elected_of(count, table, ceuta_or_melilla(count, table))

    # Art. 163 (1): in a province, a list needs three per cent.
    return article_163(count, table, THRESHOLD, share=Fraction(3, 100))


def ceuta_or_melilla(count: Count, table: Table) -> dict[Group, int]:
    # Art. 163 (2): the most-voted is elected.
    voted = count.with_votes(CEUTA_AND_MELILLA, table.lists(), votes=list_votes)
    if not voted:
        count.fail(CEUTA_AND_MELILLA, "no votes were cast for anyone who takes part")
    is_final = not table.has_candidates
    return dict.fromkeys(count.top(CEUTA_AND_MELILLA, voted, 1, by=list_votes, final=is_final), 1)


LAW = Law(
    "spain-congress",
    congress,
    summary="3% of the valid votes, blank ones included, and then D'Hondt in each province",
    source="Spain, Ley Orgánica 5/1985 (LOREG), arts. 96 (5), 162 and 163",
    readings=["A district of one seat is Ceuta or Melilla. Equal votes there go to a lot.", *READINGS],
    rows="either",
    takes=["party", "closed_lists"],
    columns=CLOSED_LISTS,
    blank_votes="needed",
    ballot=one_vote_for_a_list("LOREG, art. 96 (1), (2) and (5)"),
    editions=EDITIONS,
    about=About(
        title="Spain: Congress of Deputies",
        text="14 July 2025",
        reproduced="November 2019 and July 2023: 52 of 52 constituencies, from the Ministry's own files too",
        leaves_out="The seats of each province (art. 162)",
        chamber="Congress of Deputies",
    ),
)
