"""The Netherlands' House of Representatives: Kieswet, arts. P 2 to P 10."""

from __future__ import annotations

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.operations import Count
from seatproof.count.table import Group, Table
from seatproof.laws.netherlands.combinations import READINGS_2016, with_combinations
from seatproof.laws.netherlands.kieswet import OTHER_READINGS, READINGS, list_seats, with_vacancies

THRESHOLD = "Kieswet, art. P 7 (2)"


def house(count: Count, table: Table, majority_seat_counts: bool = False) -> dict[Group, int]:
    # P 2 and P 3: a set of identical lists, or a group of lists, counts as one. So each party is one row.
    # P 7 (2): a list below the kiesdeler gets no residual seat.
    return with_vacancies(
        count, table, list_seats(count, table, table.lists(), majority_seat_counts, THRESHOLD)
    )


def house_2016(count: Count, table: Table, majority_seat_counts: bool = False) -> dict[Group, int]:
    def share_out(lists: list[Group]) -> dict[Group, int]:
        return list_seats(count, table, lists, majority_seat_counts, THRESHOLD)

    return with_vacancies(count, table, with_combinations(count, table, share_out))


ABOUT = About(
    title="Netherlands: House of Representatives",
    text="1 October 2026",
    reproduced="2021: every party's seats",
    leaves_out="A party's seats in each kieskring (P 12 and P 13), and the candidates (P 15 to P 19a)",
    assumes="each row is one party's votes in the whole country",
    chamber="House of Representatives",
    other_readings=OTHER_READINGS,
)

LAW = Law(
    "netherlands-house",
    house,
    summary="Whole quotas, then the highest averages among the lists that have one; a majority clause",
    source="The Netherlands, Kieswet, arts. P 2 to P 10",
    readings=READINGS,
    takes=["party", "max_seats"],
    any_station=True,
    ballot=one_vote_for_a_candidate("Kieswet, art. J 26 (1)"),
    editions=[
        Edition(
            "2016",
            since="2016-01-02",
            until="2017-11-30",
            allocate=house_2016,
            source="The Netherlands, Kieswet of 2 January 2016, arts. P 2 to P 11 and P 13",
            readings=READINGS_2016,
            takes=["party", "list", "max_seats"],
            has_combinations=True,
            about=ABOUT._replace(
                text="2 January 2016",
                reproduced="2017: every party's seats. They come out the same without the two combinations, "
                "which are recalled and not sourced",
            ),
        ),
        Edition("2017", since="2017-12-01"),
    ],
    about=ABOUT,
)
