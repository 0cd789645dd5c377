"""Chile, Ley 18.700, art. 121: the election of deputies and senators."""

from __future__ import annotations

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.methods import DHONDT
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table
from seatproof.laws.chile.names import NAMES, lists_of, party_of
from seatproof.laws.stages import room, top_candidates

LIST_SEATS = "Ley 18.700, art. 121, no. 2"
PARTY_SEATS = "Ley 18.700, art. 121, no. 4 a) to c)"
CANDIDATES = "Ley 18.700, art. 121, nos. 3 and 4 d)"


def congress(count: Count, table: Table) -> list[Row]:
    return article_121(count, table, table.seats, final=True)


def article_121(count: Count, district: Group, house: int, final: bool) -> list[Row]:
    # Nos. 1 and 2: D'Hondt between the lists. The last paragraph leaves a tie to a public lot.
    # The text is silent on a seat with no candidate left for it. In practice it passes to the next quotient.
    list_seats = count.highest_averages(LIST_SEATS, lists_of(district), house, DHONDT, cap=room, final=True)

    # No. 4 a) to c): D'Hondt between the parties of a pact, for the pact's seats.
    party_seats: dict[Group, int] = {}
    for pact, seats in list_seats.items():
        parties = count.with_votes(PARTY_SEATS, pact.by("party", party_of))
        filled = min(seats, sum(map(room, parties))) if seats else 0
        won = count.highest_averages(PARTY_SEATS, parties, filled, DHONDT, cap=room, final=final)
        if filled:
            party_seats |= won
        if filled < seats:
            # No. 2 c) gave these seats to the pact. Only quotients of 0 are left in it, and they all tie.
            voted = {candidate for party in parties for candidate in party}
            unvoted = [candidate for candidate in pact if candidate not in voted]
            party_seats[Group("party", pact.name, unvoted)] = seats - filled

    # Nos. 3 and 4 d): each party's seats go to its most-voted candidates.
    return top_candidates(count, CANDIDATES, party_seats, final)


EQUAL_QUOTIENTS = (
    "Art. 121 orders a lot for tied candidates, of one list or of lists that are themselves tied. It does not "
    "speak of equal quotients. They are read as such a tie, whatever the candidates' own votes."
)
READINGS = [
    "A party or list with no candidate left passes the seat to the next quotient, as the tribunal did in 2021.",
    "A pact keeps the seats of no. 2 while it has a candidate for them, even in a party without votes. A list "
    "without any votes wins nothing.",
    EQUAL_QUOTIENTS,
]


LAW = Law(
    "chile-congress",
    congress,
    summary="D'Hondt between lists, then between the parties of a pact, then the most-voted candidates",
    source="Chile, Ley 18.700, art. 121",
    readings=READINGS,
    rows="candidates",
    takes=["party", "list"],
    names=NAMES,
    ballot=one_vote_for_a_candidate("Ley 18.700, art. 71 and art. 77, no. 5"),
    editions=[Edition("2017", since="2017-01-01")],
    about=About(
        title="Chile: Congress",
        text="As consolidated by DFL 2 of 2017. The copy read has no date",
        reproduced="2025, preliminary count: the deputies of 28 of 28 districts",
        leaves_out="Who may stand, and replacements after the count",
        lot_reading=EQUAL_QUOTIENTS,
    ),
)
