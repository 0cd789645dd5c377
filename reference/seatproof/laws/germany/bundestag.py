"""Germany's Bundestag: Bundeswahlgesetz (BWahlG), §§ 1 and 4 to 6, as reformed in 2023.

A row with a district is a candidate's first votes. A row without one is a Land list's second votes.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping

from seatproof.count.declaration import About, Ballot, Edition, Law, Option
from seatproof.count.methods import SAINTE_LAGUE
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.settling import ANY_NUMBER, Span, exactly
from seatproof.count.table import Group, Row, Table
from seatproof.laws.germany.ballots import TWO_VOTES, first_and_second_votes
from seatproof.laws.germany.overhang import READINGS_2020, bundestag_2020
from seatproof.laws.germany.tables import (
    check_two_votes,
    constituencies,
    is_among_its_lists_seats,
    land_of,
    parties_with_lists,
    party_candidates,
    seat_holders,
    without_struck_votes,
)
from seatproof.laws.germany.two_votes import (
    candidates_of_list,
    parties_taking_part,
    seated_members,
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
    winners = count.first_in_each(FIRST_PLACE, constituencies(table))

    # § 6 (2): an independent winner is elected. § 4 (1): that seat is taken off the total.
    independents = [row for row in table if row.columns["independent"] and row in winners]
    if independents:
        text = "Elected as independents, and taken off the total: {winners}."
        count.note(INDEPENDENTS, text, winners=independents)
    house = table.seats - len(independents)
    if house < 0:
        count.fail(INDEPENDENTS, "more independents win than there are seats")

    # § 4 (2) no. 1: their voters' second votes are not counted.
    second_votes = without_struck_votes(count, STRUCK_VOTES, table, independents)

    # No. 2: five per cent, unless it is a national minority's. By the court's order, three constituencies do too.
    standing = parties_with_lists(table)
    parties = parties_taking_part(count, THRESHOLD, table, standing, winners, exempt)
    settle_who_is_left_out(count, table, standing, parties, independents)

    # § 4 (2) and § 5: Sainte-Laguë between the parties, and a lot.
    party_seats = count.highest_averages(PARTY_SEATS, parties, house, SAINTE_LAGUE, votes=second_votes)

    # § 4 (4): a party with most of those votes gets most of the seats.
    party_seats = with_a_majority_kept(count, MAJORITY, party_seats, table.seats, second_votes)
    settle_party_seats(count, table, party_seats, independents)

    # § 4 (3): Sainte-Laguë between each party's Land lists.
    lists_of = {party: party.by("Land list", land_of) for party in party_seats}
    land_lists = [own for party in party_seats for own in lists_of[party]]

    def seats_of_its_lists(party: Group) -> dict[Group, int]:
        won, is_final = party_seats[party], not table.has_candidates
        return count.highest_averages(
            LAND_SEATS, lists_of[party], won, SAINTE_LAGUE, votes=second_votes, final=is_final
        )

    seats = count.in_each(party_seats, seats_of_its_lists)
    is_covered = covered_winners(count, table, land_lists, seats, winners)

    # § 6 (1) and (2): no one else is elected in a constituency.
    def is_elected(row: Row) -> bool:
        return row in independents or is_covered.get(row, False)

    if not table.has_candidates:
        count.settle(LAND_SEATS, land_lists, lambda own: exactly(seats[own]))
    candidates = [row for row in table.standing() if row.district]
    count.settle(COVERAGE, candidates, lambda row: exactly(int(is_elected(row))))

    covered = independents + [row for row in is_covered if is_covered[row]]
    if uncovered := [winner for winner in winners if winner not in covered]:
        count.note(COVERAGE, "First in their constituency, and without a seat: {winners}.", winners=uncovered)

    # § 6 (4): the list's candidates have the rest. Seats beyond its end are vacant.
    return seated_members(count, LIST_ORDER, table, dict(seats), covered)


def settle_who_is_left_out(
    count: Count, table: Table, standing: list[Group], parties: Collection[Group], independents: list[Row]
) -> None:
    """Only `parties` take part in § 4 (2), and § 6 (1) elects none of another party's winners."""

    def seats(holder: Group) -> Span:
        takes_part = any(party.name == holder.name and party in parties for party in standing)
        return ANY_NUMBER if takes_part else exactly(sum(row in independents for row in holder))

    count.settle(THRESHOLD, seat_holders(table), seats)


def settle_party_seats(
    count: Count, table: Table, party_seats: Mapping[Group, int], independents: list[Row]
) -> None:
    """What follows only shares out each party's seats. If the candidates are named, some may stay vacant."""
    won = {party.name: seats for party, seats in party_seats.items()}

    def seats(holder: Group) -> Span:
        most = won.get(holder.name, 0) + sum(row in independents for row in holder)
        return (0, most) if table.has_candidates else exactly(most)

    count.settle(PARTY_SEATS, seat_holders(table), seats)


def covered_winners(
    count: Count, table: Table, land_lists: list[Group], seats: Mapping[Group, int], winners: Collection[Row]
) -> Mapping[Row, bool]:
    """§ 6 (1): a list's seats go first to its winners in that Land, by their share of the first votes."""
    first_votes = {constituency.name: constituency.votes for constituency in constituencies(table)}
    candidates = party_candidates(table)
    list_of = {candidates_of_list(own, candidates): own for own in land_lists}

    def share_of_first_votes(winner: Row) -> Exact:
        return 100 * count.ratio(COVERAGE, winner.votes, of=first_votes[str(winner.district)])

    def covered_among(team: Group) -> dict[Row, bool]:
        own = [row for row in team if row in winners]
        covered = count.top(COVERAGE, own, seats[list_of[team]], by=share_of_first_votes, final=True)
        return {row: row in covered for row in own}

    return count.in_each(list_of, covered_among)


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
                working="The two divisors of § 6 (5), after Berlin's repeat",
            ),
        ),
        Edition("2023", since="2024-02-12"),
    ],
    about=ABOUT,
)
