"""Germany's Bundestag in the edition of 2020: Bundeswahlgesetz (BWahlG), §§ 1, 5 and 6.

Every constituency winner is elected, and the house grows until the parties' shares all but cover them.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping

from seatproof.count.facts import given
from seatproof.count.methods import SAINTE_LAGUE
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.settling import exactly
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, Table
from seatproof.errors import RowError
from seatproof.laws.germany.tables import (
    constituencies,
    land_of,
    parties_with_lists,
    second_votes_cast,
    without_struck_votes,
)
from seatproof.laws.germany.two_votes import (
    parties_taking_part,
    seated_members,
    winners_of_list,
    with_a_majority_kept,
)

CONSTITUENCIES = "BWahlG § 5"
OUTSIDERS = "BWahlG § 6 (1)"
FIRST_SHARING = "BWahlG § 6 (2)"
FIVE_PER_CENT = "BWahlG § 6 (3)"
ENLARGING = "BWahlG § 6 (5)"
SECOND_SHARING = "BWahlG § 6 (6) sentences 1 to 5"
LIST_CANDIDATES = "BWahlG § 6 (6) sentences 6 to 8"
MOST_OF_THE_VOTES = "BWahlG § 6 (7)"
UNCOMPENSATED = 3


def bundestag_2020(count: Count, table: Table, exempt: Collection[str] = ()) -> dict[Row, int]:
    # § 5: each constituency elects whoever has the most first votes.
    first_places = count.first_in_each(CONSTITUENCIES, constituencies(table))
    candidates = [row for row in table.standing() if row.district]
    count.settle(CONSTITUENCIES, candidates, lambda row: exactly(int(row in first_places)))
    winners = list(first_places)

    # § 6 (3) comes next, since (1) needs it.
    parties = parties_taking_part(count, FIVE_PER_CENT, table, parties_with_lists(table), winners, exempt)
    lists = {party: party.by("Land list", land_of) for party in parties}
    direct = {own: len(winners_of_list(own, winners)) for party in parties for own in lists[party]}

    # (1): a winner whom none of those lists covers is taken off the total, with the voters' second votes.
    inside = {winner for own in direct for winner in winners_of_list(own, winners)}
    outsiders = [winner for winner in winners if winner not in inside]
    if outsiders:
        text = "Elected without a list that takes part, and taken off the total: {winners}."
        count.note(OUTSIDERS, text, winners=outsiders)
    votes = without_struck_votes(count, OUTSIDERS, table, outsiders)
    first = first_sharing(count, table, list(direct), outsiders, votes)

    # (5): a list is owed its constituencies or, if more, the mean of those and its first share, rounded up.
    least = {own: max(direct[own], (direct[own] + first[own] + 1) // 2) for own in direct}
    # Sentences 1 and 3: a party is owed what its lists are, and at least their first shares.
    first_shares = {party: total(first, own) for party, own in lists.items()}
    owed = {party: max(total(least, own), first_shares[party]) for party, own in lists.items()}
    # (4): its overhang is the constituencies that its lists won beyond their first shares.
    overhang = {party: sum(max(direct[one] - first[one], 0) for one in own) for party, own in lists.items()}
    overhanging = {party: seats for party, seats in overhang.items() if seats}
    text = "The parties are owed: {owed}. Their overhang is: {overhang}."
    count.note(ENLARGING, text, owed=owed, overhang=overhanging)
    usual = table.seats - len(outsiders)
    house = max(usual, house_that_covers(count, owed, first_shares, votes))
    if house > usual:
        text = "The house grows by {n:seat} to cover that."
        count.add_seats(ENLARGING, house - usual, text, n=house - usual)

    # (6): Sainte-Laguë between the parties. One that is still short keeps its seats, and the house grows again.
    seats = count.highest_averages(SECOND_SHARING, parties, house, SAINTE_LAGUE, votes=votes)
    for party in parties:
        if (kept := owed[party] - seats[party]) > 0:
            count.add_seats(
                SECOND_SHARING, kept, "{party} keeps {n:seat} beyond its share.", party=party, n=kept
            )
            seats[party] += kept

    # (7): a party with most of the votes gets most of the seats.
    seats = with_a_majority_kept(count, MOST_OF_THE_VOTES, seats, sum(seats.values()) + len(outsiders), votes)

    # (6): Sainte-Laguë between each party's Land lists, none of which gets less than it is owed.
    list_seats = seats_of_outsiders(table, outsiders)
    for party, won in seats.items():
        list_seats |= count.highest_averages(
            SECOND_SHARING, lists[party], won, SAINTE_LAGUE, votes=votes, held=least.__getitem__
        )
    return seated_members(count, LIST_CANDIDATES, table, list_seats, winners)


def total(seats: Mapping[Group, int], lists: list[Group]) -> int:
    return sum(seats[land_list] for land_list in lists)


def first_sharing(
    count: Count, table: Table, lists: list[Group], outsiders: list[Row], votes: Score
) -> dict[Group, int]:
    """§ 6 (2): by Sainte-Laguë, to the Länder by their populations, and in each to its lists."""

    def population(land: Group) -> int:
        return int(given(land, "population"))

    lands = second_votes_cast(table).by("region", land_of)
    quotas = count.highest_averages(FIRST_SHARING, lands, table.seats, SAINTE_LAGUE, votes=population)
    first: dict[Group, int] = {}
    for land, seats in quotas.items():
        left = seats - sum(land_of(winner) == land.name for winner in outsiders)
        if left < 0:
            count.fail(FIRST_SHARING, "more independents win than there are seats")
        own = {
            Group("party", one.rows[0].party, one.rows, land): one for one in lists if one.name == land.name
        }
        won = count.highest_averages(FIRST_SHARING, own, left, SAINTE_LAGUE, votes=votes)
        first |= {own[party]: share for party, share in won.items()}
    return first


def house_that_covers(
    count: Count, owed: Mapping[Group, int], first_shares: Mapping[Group, int], votes: Score
) -> int:
    """§ 6 (5): the house at the lesser of two divisors, as the Bundeswahlleiterin finds it."""

    def quotient(party: Group, seat: int) -> Exact:
        return count.divided(2 * votes(party), 2 * seat - 1)

    seated = [party for party in owed if owed[party]]
    if len(count.with_votes(ENLARGING, seated, votes=votes)) < len(seated):
        count.fail(
            ENLARGING, "a party without second votes is owed seats, and no house is large enough for that"
        )
    # Sentence 3: the first divisor gives every party its first share.
    needed = [quotient(party, first_shares[party]) for party in seated if first_shares[party]]
    # Sentence 4: the second gives all but three of the seats that are owed beyond those.
    beyond = [quotient(party, n) for party in seated for n in range(first_shares[party] + 1, owed[party] + 1)]
    if len(beyond) > UNCOMPENSATED:
        needed.append(count.figure_at(ENLARGING, beyond, place=len(beyond) - UNCOMPENSATED))
    if not needed:
        return 0
    divisor = count.figure_at(ENLARGING, needed, place=len(needed))
    count.note(ENLARGING, "The highest divisor that gives enough seats is {divisor}.", divisor=divisor)

    def with_half_a_divisor(party: Group) -> Exact:
        return votes(party) + count.divided(divisor, 2)

    return sum(count.whole_quotas(ENLARGING, owed, divisor, votes=with_half_a_divisor).values())


def seats_of_outsiders(table: Table, outsiders: list[Row]) -> dict[Group, int]:
    """A party that takes no part keeps its constituencies, and they are shown among its Land list's seats."""
    seats: dict[Group, int] = {}
    for party in second_votes_cast(table).standing().by("party"):
        seats |= {own: len(winners_of_list(own, outsiders)) for own in party.by("Land list", land_of)}
    shown = {winner for own in seats for winner in winners_of_list(own, outsiders)}
    for winner in outsiders:
        if winner not in shown and not winner.columns["independent"] and not table.has_candidates:
            raise RowError(
                winner.index,
                "{party} wins, and has no list in that Land. Mark it independent",
                party=winner.party,
            )
    return {own: won for own, won in seats.items() if won}


READINGS_2020 = [
    "Struck second votes still count towards the 5%.",
    "Under § 6 (5) the parties together may fall three seats short of what they are owed, and none below its "
    "first share, as in the Bundeswahlleiterin's calculation. Each then keeps all that it is owed.",
    "If several quotients equal the last one that § 6 (5) needs, the house takes them all in.",
    "Under § 6 (7) a party gets the fewest seats that give it more than half of the enlarged house.",
]
