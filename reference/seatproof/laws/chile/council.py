"""Chile, the Constitution's art. 144, no. 3: the election of the Constitutional Council of 2023."""

from __future__ import annotations

from collections.abc import Callable

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table, fewer_votes
from seatproof.laws.chile.congress import EQUAL_QUOTIENTS, READINGS, article_121
from seatproof.laws.chile.convention import substitute_for
from seatproof.laws.chile.names import NAMES, lists_of
from seatproof.laws.stages import surplus_of_a_type

PARITY = "Constitution, art. 144, no. 3 a) to d) i"
ORDER_OF_LISTS = "Constitution, art. 144, no. 3 d) ii"
ORDER_OF_DISTRICTS = "Constitution, art. 144, no. 3 d) iii"
REPLACEMENTS = "Constitution, art. 144, no. 3 d) iv and e)"
LAST_RESORT = "Constitution, art. 144, no. 3 f)"


def article_144(count: Count, table: Table) -> set[Row]:
    # b) The seats are assigned preliminarily by art. 121.
    elected: set[Row] = set()
    for district, seats in table.districts().items():
        elected.update(article_121(count, district, seats, final=False))

    # a), c) and d) i: the sexes must be level in the whole council. How many seats must change hands?
    over, surplus = surplus_of_a_type(count, PARITY, table, elected)
    if not surplus:
        return elected

    def seated(slate: Group) -> list[Row]:
        return [candidate for candidate in slate if candidate in elected and candidate.type == over]

    def waiting(slate: Group) -> list[Row]:
        return [
            candidate
            for candidate in slate.candidates()
            if candidate not in elected and candidate.type != over
        ]

    def lead_in(district: str) -> int:
        return sum(1 if winner.type == over else -1 for winner in elected if winner.district == district)

    def open_slates(slates: list[Group]) -> list[Group]:
        return [slate for slate in slates if seated(slate) and waiting(slate)]

    # d) ii: the lists with seats, from the fewest votes in the nation.
    slates = {pact: open_slates(pact.by("district")) for pact in lists_of(table)}
    turns = list(count.in_turn(ORDER_OF_LISTS, [pact for pact in slates if slates[pact]], by=fewer_votes))
    text = "The lists that have a substitute take turns, from the fewest votes: {turns}."
    count.note(ORDER_OF_LISTS, text, turns=turns)

    # d) iii: each list's districts, likewise.
    order = {pact: list(count.in_turn(ORDER_OF_DISTRICTS, slates[pact], by=fewer_votes)) for pact in turns}

    def take_turn(article: str, pact: Group, allows: Callable[[int], bool]) -> bool:
        """d) iv: one replacement, in the list's first district whose lead allows it."""
        for slate in open_slates(order[pact]):
            if allows(lead_in(slate.name)):
                leaving = next(count.in_turn(article, seated(slate), by=fewer_votes))
                entering, why = substitute_for(count, article, leaving, waiting(slate))
                count.replace(article, elected, leaving, entering, why)
                return True
        return False

    # d) v and e): round after round, sparing the districts where that sex leads by at most one.
    # f) Then the same, in the districts where it leads by one.
    for article, allows in ((REPLACEMENTS, lambda lead: lead > 1), (LAST_RESORT, lambda lead: lead == 1)):
        queue = list(turns)
        while surplus and queue:
            pact = queue.pop(0)
            if take_turn(article, pact, allows):
                surplus -= 1
                queue.append(pact)

    if surplus:
        text = "{n:seat} must still change hands, and no list has a substitute. The law stops here"
        count.fail(LAST_RESORT, text, n=surplus)
    return elected


LAW = Law(
    "chile-council-2023",
    article_144,
    summary="Art. 121 in each district, then the lists take turns at replacements until the council is level",
    source="Chile, Constitution, art. 144, no. 3, and Ley 18.700, art. 121",
    readings=[
        *READINGS,
        "25 and 25 is read as half of the table's seats each, or a difference of one if they are odd.",
        "A list makes one replacement in its turn. Its least-voted winner of that sex in the district gives way.",
        "Letter f) starts again from the least-voted list. It also applies where e) has run out of substitutes.",
        "Equal votes between lists, districts or candidates go to a lot.",
        "If the council is still not level after letter f), there is no solution.",
    ],
    rows="candidates",
    per="table",
    uses_types=True,
    takes=["party", "list"],
    names=NAMES,
    ballot=one_vote_for_a_candidate("Ley 18.700, art. 71 and art. 77, no. 5"),
    editions=[Edition("2023", since="2023-05-04", until="2023-12-31")],
    about=About(
        title="Chile: Constitutional Council, 2023",
        text="As amended by Ley 21.574 of 4 May 2023",
        reproduced="No official count: it gives the winners of 2023 by party and sex, with 7 replacements. The "
        "parties' votes are real, but the candidates' votes are invented, and the winners are model-labelled",
        leaves_out="The additional seats of indigenous peoples",
        chamber="Constitutional Council",
        lot_reading=EQUAL_QUOTIENTS,
        counterexamples={
            "non-monotone": "More votes for a substitute move her list out of turn, and cost her the seat",
            "missed-target": "The only list with seats has no woman, so the council can't be made level",
        },
    ),
)
