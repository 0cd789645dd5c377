"""Finland's Parliament: vaalilaki 714/1998, §§ 88 to 91."""

from __future__ import annotations

from seatproof.law import About, Count, Edition, Group, Law, Row, Table, method, one_vote_for_a_candidate

COMPARISON_NUMBERS = "Vaalilaki 89 § and 91 §"
PERSONAL_VOTES = "Vaalilaki 89 §"


def eduskunta(count: Count, table: Table) -> list[Row]:
    # 88 §: any candidate's votes, eligible or not, go to the alliance, or else to the party or joint list.
    lists = count.with_votes(COMPARISON_NUMBERS, table.lists())
    if not lists:
        count.fail(COMPARISON_NUMBERS, "no votes were cast for anyone who takes part")

    # 89 §: a list's candidates have its whole vote, a half of it, a third and so on, as their comparison numbers.
    # 91 §: the highest of those are elected. 90 §: a lot decides between equal numbers.
    filled = min(table.seats, sum(map(candidates_on, lists)))
    seats = count.highest_averages(
        COMPARISON_NUMBERS, lists, filled, method("dhondt"), cap=candidates_on, final=True
    )
    if unfilled := table.seats - filled:
        count.leave_vacant(COMPARISON_NUMBERS, unfilled, "Too few stand. Left vacant: {n:seat}.", n=unfilled)

    # 89 §: their order is that of their personal votes, whatever their parties. 90 §: a lot decides here too.
    elected = []
    for party, won in seats.items():
        elected += count.top(PERSONAL_VOTES, party, won, final=True)
    return elected


def candidates_on(party: Group) -> int:
    return len(party.candidates())


LAW = Law(
    "finland-eduskunta",
    eduskunta,
    summary="D'Hondt between alliances and lists, whose seats go by personal votes alone",
    source="Finland, vaalilaki 714/1998, §§ 88 to 91",
    readings=[
        "The column list names each alliance or joint list. A candidate who stands alone has a "
        "party name of their own.",
        "A candidate marked ineligible leaves the votes with the list (88 §), and takes no comparison number.",
        "A list without votes wins nothing. If no other has a candidate left, the seat is vacant.",
    ],
    rows="candidates",
    takes=["party", "list"],
    ineligible_under="Vaalilaki 88 §",
    ballot=one_vote_for_a_candidate("Vaalilaki 58 § and 76 §"),
    editions=[Edition("1998", since="1999-01-01")],
    about=About(
        title="Finland: Parliament",
        text="As first enacted in 1998. Later amendments were not checked",
        reproduced="2011: 15 of 15 districts, by candidate. The alliances were worked back from the published "
        "comparison numbers",
        working="The published comparison number of each winner in 2011. That is no test of the alliances",
        leaves_out="The seats of each district (6 §), and the limit on a list's length (109 §)",
        chamber="Eduskunta",
    ),
)
