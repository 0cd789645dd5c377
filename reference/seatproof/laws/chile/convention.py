"""Chile, the Constitution's 31st transitory provision: the election of the Convention of 2021."""

from __future__ import annotations

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.operations import Count
from seatproof.count.table import Row, Table, fewer_votes
from seatproof.laws.chile.congress import EQUAL_QUOTIENTS, READINGS, article_121
from seatproof.laws.chile.names import NAMES, lists_of, party_of
from seatproof.laws.stages import surplus_of_a_type

PARITY = "31st transitory provision, nos. 1 to 3 and 4 a)"
REPLACEMENTS = "31st transitory provision, no. 4 b) and c)"
SAME_PARTY = "the most-voted unelected of that type in the same party"
SAME_LIST = "the most-voted unelected of that type in the same list, as the party has none left"


def provision_31(count: Count, table: Table) -> set[Row]:
    # No. 2: the seats are assigned preliminarily by art. 121.
    preliminary = article_121(count, table, table.seats, final=False)
    elected = set(preliminary)

    # Nos. 1, 3 and 4 a): the sexes may differ by at most one. How many seats must change hands?
    over, surplus = surplus_of_a_type(count, PARITY, table, elected)

    # No. 4 b): the winners of the over-represented sex give way, from the fewest votes up.
    # For each who has no substitute, the next one does.
    seated = [candidate for candidate in preliminary if candidate.type == over]
    pacts = [pact for pact in lists_of(table) if not elected.isdisjoint(pact)]
    waiting = {
        pact: [row for row in pact.candidates() if row.type != over and row not in elected] for pact in pacts
    }
    successors: dict[Row, tuple[Row, str]] = {}
    while len(successors) < surplus and seated:
        weakest = set(count.bottom(REPLACEMENTS, seated, surplus - len(successors)))
        seated = [candidate for candidate in seated if candidate not in weakest]
        for pact in pacts:
            successors |= substitutes(
                count, [candidate for candidate in pact if candidate in weakest], waiting[pact]
            )
    count.replace_all(REPLACEMENTS, elected, successors)

    if len(successors) < surplus:
        kept = sum(candidate.type == over for candidate in elected)
        text = "after {n:replacement} there are {kept} of type {over}, and no substitute. The law stops here"
        count.fail(REPLACEMENTS, text, n=len(successors), kept=kept, over=over)
    return elected


def substitutes(count: Count, weakest: list[Row], waiting: list[Row]) -> dict[Row, tuple[Row, str]]:
    """No. 4 c): each gives way to the most-voted of the other sex in the party, or else in the list."""
    successors = {}
    for leaving in count.in_turn(REPLACEMENTS, weakest, by=fewer_votes):
        if not waiting:  # So an independent outside any list is never replaced, and still counts.
            count.note(
                REPLACEMENTS, "Passed over, with no substitute in the list: {leaving}.", leaving=leaving
            )
            continue
        entering, why = substitute_for(count, REPLACEMENTS, leaving, waiting)
        successors[leaving] = entering, why
        waiting.remove(entering)
    return successors


def substitute_for(count: Count, article: str, leaving: Row, waiting: list[Row]) -> tuple[Row, str]:
    same_party = [candidate for candidate in waiting if party_of(candidate) == party_of(leaving)]
    if same_party:
        return next(count.in_turn(article, same_party)), SAME_PARTY
    return next(count.in_turn(article, waiting)), SAME_LIST


LAW = Law(
    "chile-convention-2021",
    provision_31,
    summary="Art. 121, then replacements within the party or list until the sexes are level",
    source="Chile, Ley 18.700, art. 121, and the Constitution's 31st transitory provision",
    readings=[
        *READINGS,
        "Equal votes among those who give way, or among substitutes, go to a lot.",
        "If parity is still not reached when every replacement has been made, there is no solution.",
    ],
    rows="candidates",
    uses_types=True,
    takes=["party", "list"],
    names=NAMES,
    ballot=one_vote_for_a_candidate("Ley 18.700, art. 71 and art. 77, no. 5"),
    editions=[Edition("2021", since="2021-01-01", until="2021-12-31")],
    about=About(
        title="Chile: Constitutional Convention, 2021",
        text="As it applied in May 2021. The copy read has no date",
        reproduced="2021: 28 of 28 districts, with the tribunal's 12 replacements",
        working="The tribunal's preliminary winners in every district, and each replacement",
        leaves_out="The indigenous seats, which are chile-indigenous-2021",
        lot_reading=EQUAL_QUOTIENTS,
        counterexamples={"missed-target": "Two independents of one sex win, and neither has a substitute"},
    ),
)
