"""The Netherlands' municipal councils: Kieswet, arts. P 5 to P 10, P 15, P 17 and P 19a."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.facts import in_list_order
from seatproof.count.operations import Count
from seatproof.count.settling import exactly
from seatproof.count.table import Group, Row, Table, list_order
from seatproof.laws.netherlands.combinations import READINGS_2016, with_combinations
from seatproof.laws.netherlands.kieswet import (
    LARGE,
    OTHER_READINGS,
    READINGS,
    SHORT_LISTS,
    kiesdeler,
    list_seats,
    with_vacancies,
)

PREFERENCE_VOTES = "Kieswet, art. P 15"
LIST_ORDER = "Kieswet, art. P 17"
DECEASED = "Kieswet, art. P 19a"


def council(
    count: Count, table: Table, majority_seat_counts: bool = False
) -> Mapping[Group, int] | list[Row]:
    return elected_to_council(count, table, list_seats(count, table, table.lists(), majority_seat_counts))


def council_2016(
    count: Count, table: Table, majority_seat_counts: bool = False
) -> Mapping[Group, int] | list[Row]:
    won = with_combinations(count, table, lambda lists: list_seats(count, table, lists, majority_seat_counts))
    return elected_to_council(count, table, won)


def elected_to_council(count: Count, table: Table, won: dict[Group, int]) -> Mapping[Group, int] | list[Row]:
    won = with_vacancies(count, table, won)
    if not table.has_candidates:
        return won

    # What follows only says who holds each list's seats.
    count.settle(SHORT_LISTS, won, lambda party: exactly(won[party]))

    # P 19a: a candidate who has died is left out from here on. The votes stay with the list.
    if deceased := [candidate for candidate in table if candidate.ineligible]:
        count.note(DECEASED, "Passed over, while their votes stay with the list: {names}.", names=deceased)

    # P 15: first, by their votes, those with more than a quarter of the kiesdeler; under 19 seats, a half.
    share = Fraction(1, 2) if table.seats < LARGE else Fraction(1, 4)
    quota = kiesdeler(count, table)
    text = "A candidate with more than {needed} votes goes before the order of the list."
    count.note(PREFERENCE_VOTES, text, needed=share * quota)
    preferred = {}
    for party, seats in won.items():
        popular = party.only(count.exceeding(PREFERENCE_VOTES, party, share=share, of=quota))
        preferred[party] = count.top(PREFERENCE_VOTES, popular, seats)

    # P 17: a list's other seats go by its order.
    elected = []
    for party, first in preferred.items():
        if left := won[party] - len(first):
            others = party.only(candidate for candidate in in_list_order(party) if candidate not in first)
            elected += count.top(LIST_ORDER, others, left, by=list_order, final=True)
        elected += first
    return elected


COUNCIL_READINGS = [
    "A candidate marked ineligible is treated as one who has died (P 19a), and does not count under P 10.",
    "Under P 8 (3) the lists below 75% take part too. If seats still remain, the limit of one each lapses, as in "
    "the Kiesraad's practice.",
]

ABOUT = About(
    title="Netherlands: municipal councils",
    text="1 October 2026",
    reproduced="2022: the lists' seats in five councils and the candidates in one, from the EML files. And "
    "the Kiesraad's example of the majority clause",
    working="Who was elected by preference votes in that one council, as its result marks them",
    leaves_out="The order of the substitutes (P 19)",
    other_readings=OTHER_READINGS,
)

LAW = Law(
    "netherlands-council",
    council,
    summary="Whole quotas, then averages or, under 19 seats, remainders; a majority clause; preference votes",
    source="The Netherlands, Kieswet, arts. P 5 to P 10, P 15, P 17 and P 19a",
    readings=[*READINGS, *COUNCIL_READINGS],
    rows="either",
    takes=["party", "max_seats"],
    columns={"position": int | None},
    ineligible_under=DECEASED,
    any_station=True,
    ballot=one_vote_for_a_candidate("Kieswet, art. J 26 (1)"),
    editions=[
        Edition(
            "2016",
            since="2016-01-02",
            until="2017-11-30",
            allocate=council_2016,
            source="The Netherlands, Kieswet of 2 January 2016, arts. P 4 to P 11, P 13, P 15, P 17 and P 19a",
            readings=[*READINGS_2016, *COUNCIL_READINGS],
            takes=["party", "list", "max_seats"],
            has_combinations=True,
            about=ABOUT._replace(text="2 January 2016", reproduced="No election", working=""),
        ),
        Edition("2017", since="2017-12-01"),
    ],
    about=ABOUT,
)
