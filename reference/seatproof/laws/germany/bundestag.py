"""Germany's Bundestag: Bundeswahlgesetz (BWahlG), §§ 1 and 4 to 6, as reformed in 2023.

A row with a district is a candidate's first votes. A row without one is a Land list's second votes.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping

from seatproof.count.declaration import About, Ballot, Edition, Law, Option
from seatproof.count.methods import SAINTE_LAGUE
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table
from seatproof.laws.germany.ballots import TWO_VOTES, first_and_second_votes
from seatproof.laws.germany.overhang import READINGS_2020, bundestag_2020
from seatproof.laws.germany.tables import (
    check_two_votes,
    is_among_its_lists_seats,
    land_of,
    without_struck_votes,
)
from seatproof.laws.germany.two_votes import (
    first_in_each_constituency,
    parties_taking_part,
    seated_members,
    winners_of_list,
    with_a_majority_kept,
)
from seatproof.laws.stages import CLOSED_LISTS

INDEPENDENTS = "BWahlG § 4 (1) and § 6 (2)"
STRUCK_VOTES = "BWahlG § 4 (2) no. 1"
THRESHOLD = "BWahlG § 4 (2) no. 2"
PARTY_SEATS = "BWahlG § 4 (2) and § 5"
LAND_SEATS = "BWahlG § 4 (3) and § 5"
MAJORITY = "BWahlG § 4 (4)"
COVERAGE = "BWahlG § 6 (1)"
FIRST_PLACE = "BWahlG § 6 (1) to (3)"
LIST_ORDER = "BWahlG § 6 (4)"


def bundestag(count: Count, table: Table, exempt: Collection[str] = ()) -> dict[Row, int]:
    # § 6 (1) to (3) comes first, since § 4 needs it: who has the most first votes. A lot decides a tie.
    winners = first_in_each_constituency(count, FIRST_PLACE, table)

    # § 6 (2): an independent winner is elected. § 4 (1): that seat is taken off the total.
    independents = [winner for winner in winners if winner.columns["independent"]]
    if independents:
        text = "Elected as independents, and taken off the total: {winners}."
        count.note(INDEPENDENTS, text, winners=independents)
    house = table.seats - len(independents)
    if house < 0:
        count.fail(INDEPENDENTS, "more independents win than there are seats")

    # § 4 (2) no. 1: their voters' second votes are not counted.
    second_votes = without_struck_votes(count, STRUCK_VOTES, table, independents)

    # No. 2: five per cent, unless it is a national minority's. By the court's order, three constituencies do too.
    parties = parties_taking_part(count, THRESHOLD, table, winners, exempt)

    # § 4 (2) and § 5: Sainte-Laguë between the parties, and a lot.
    party_seats = count.highest_averages(PARTY_SEATS, parties, house, SAINTE_LAGUE, votes=second_votes)

    # § 4 (4): a party with most of those votes gets most of the seats.
    party_seats = with_a_majority_kept(count, MAJORITY, party_seats, table.seats, second_votes)

    # § 4 (3): Sainte-Laguë between each party's Land lists.
    seats: dict[Group, int] = {}
    for party, won in party_seats.items():
        lands = party.by("Land list", land_of)
        is_final = not table.has_candidates
        seats |= count.highest_averages(
            LAND_SEATS, lands, won, SAINTE_LAGUE, votes=second_votes, final=is_final
        )

    covered = independents + covered_winners(count, seats, winners)
    if uncovered := [winner for winner in winners if winner not in covered]:
        count.note(COVERAGE, "First in their constituency, and without a seat: {winners}.", winners=uncovered)

    # § 6 (4): the list's candidates have the rest. Seats beyond its end are vacant.
    return seated_members(count, LIST_ORDER, table, seats, covered)


def covered_winners(count: Count, seats: Mapping[Group, int], winners: Mapping[Row, Group]) -> list[Row]:
    """§ 6 (1): a list's seats go first to its winners in that Land, by their share of the first votes."""

    def share_of_first_votes(winner: Row) -> Exact:
        return 100 * count.ratio(COVERAGE, winner.votes, of=winners[winner].votes)

    covered = []
    for land_list, won in seats.items():
        own = winners_of_list(land_list, winners)
        covered += count.top(COVERAGE, own, won, by=share_of_first_votes, final=True)
    return covered


COLUMNS = {"region": str, "independent": bool | None, "struck_votes": int | None, **CLOSED_LISTS}
ABOUT = About(
    rounds_quotients=True,
    title="Germany: Bundestag",
    text="The reform of 2023, in a copy of 19 July 2026",
    reproduced="2025: 16 Länder and 299 constituencies, with the 23 winners who got no seat",
    assumes="unless the table names the candidates, a Land list's seats include those of its "
    "constituency winners",
    chamber="Bundestag",
)

LAW = Law(
    "germany-bundestag",
    bundestag,
    summary="5% or three constituencies; Sainte-Laguë to the parties and their Land lists; then the "
    "winners that those cover",
    source="Germany, Bundeswahlgesetz (BWahlG), §§ 1 and 4 to 6, and the Constitutional Court's order of "
    "30 July 2024",
    readings=[
        "Struck second votes still count towards the 5%.",
        "The column struck_votes is used only in a Land where an independent wins.",
        "Under § 4 (4) a party gets the fewest seats that give it more than half of the enlarged house.",
        "Only § 20 (3)'s candidates are marked independent. A winner whose party has no seat in the Land "
        "is not elected.",
        "A list's candidate is the constituency winner who has the same name and party in that Land.",
    ],
    per="table",
    house=630,
    rows="either",
    takes=["party", "closed_lists"],
    columns=COLUMNS,
    check=check_two_votes,
    repeats_a_seat=is_among_its_lists_seats,
    options=[Option("exempt", "names", "A party free of the threshold. Repeatable.")],
    ballot=Ballot("BWahlG § 1 (2), § 34 (2) and § 39 (1)", TWO_VOTES, first_and_second_votes),
    editions=[
        Edition(
            "2020",
            since="2020-11-19",
            until="2024-02-11",  # Berlin's repeat of the election of 2021.
            allocate=bundestag_2020,
            summary="5% or three constituencies; every constituency winner; a house that grows to level all but "
            "three seats of overhang",
            source="Germany, Bundeswahlgesetz (BWahlG) as amended to 3 June 2021, §§ 1, 5 and 6",
            readings=READINGS_2020,
            house=598,
            ballot=Ballot("BWahlG § 4, § 34 (2) and § 39 (1)", TWO_VOTES, first_and_second_votes),
            columns={**COLUMNS, "population": int},
            about=ABOUT._replace(
                text="3 June 2021",
                reproduced="2021: 736 seats, and each Land list's 735 after Berlin's repeat",
            ),
        ),
        Edition("2023", since="2024-02-12"),
    ],
    about=ABOUT,
)
