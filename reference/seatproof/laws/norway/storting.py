"""Norway's Storting: valgloven, §§ 11-2, 11-4, 11-7 and 11-8."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from seatproof.count.ballots import one_vote_for_a_list
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.methods import SAINTE_LAGUE, Method, with_first_divisor
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table, more_votes
from seatproof.laws.stages import held_by, in_each_district, settle_totals

DIRECT_SEATS = "Valgloven § 11-4"
THRESHOLD = "Valgloven § 11-7 (2)"
NATIONAL_SHARES = "Valgloven § 11-7 (3) and (4)"
SURPLUS_KEPT = "Valgloven § 11-7 (5)"
PLACING = "Valgloven § 11-8"


def storting(count: Count, table: Table) -> dict[Row, int]:
    method = with_first_divisor(SAINTE_LAGUE, Fraction(14, 10))

    # § 11-2 (2): one seat of each district is a levelling seat. § 11-4: the others go by Sainte-Laguë from 1.4.
    # Equal quotients go to the list with more votes, and then to a lot.
    def direct_seats(district: Group, seats: int) -> dict[Group, int]:
        if seats < 2:
            count.fail(DIRECT_SEATS, "{district} has no seat beside its levelling seat", district=district)
        return count.highest_averages(DIRECT_SEATS, district.lists(), seats - 1, method, ties=[more_votes])

    direct = in_each_district(count, table, direct_seats)
    parties = parties_taking_part(count, table)

    # A list keeps its direct seats, and may get its district's levelling seat if its party takes part.
    names = {party.name for party in parties}
    count.settle(
        DIRECT_SEATS, table.standing(), lambda row: (direct[row], direct[row] + (row.party in names))
    )

    direct = dict(direct)
    owed = levelling_seats(count, table, parties, direct, method)
    settle_totals(count, NATIONAL_SHARES, table, held_by(direct), owed)
    levelled = placed_in_districts(count, table, direct, owed)
    return direct | {row: direct[row] + 1 for row in levelled}


def parties_taking_part(count: Count, table: Table) -> list[Group]:
    # § 11-7 (2): registered parties that have four per cent of the votes, and stood in every district.
    def stood_everywhere(party: Group) -> bool:
        registered = [row for row in party if not row.columns["independent"]]
        return len(count.with_votes(THRESHOLD, registered)) == len(table.district_seats)

    parties = count.at_least(THRESHOLD, table.lists(), share=Fraction(4, 100), of=table.non_blank_votes())
    text = "Levelling seats are for registered parties that stood in every district."
    return count.admit(THRESHOLD, parties, stood_everywhere, text)


def levelling_seats(
    count: Count, table: Table, parties: list[Group], direct: Mapping[Row, int], method: Method
) -> dict[str, int]:
    # § 11-7 (3): all the seats, without those of other lists, go by Sainte-Laguë from 1.4 on the national votes.
    held = held_by(direct)
    article = NATIONAL_SHARES
    while True:
        house = len(table.district_seats) + sum(map(held, parties))
        due = count.highest_averages(article, parties, house, method, ties=[more_votes])
        over = [party for party in parties if held(party) > due[party]]

        # (4): a party with fewer direct seats is owed the difference.
        if not over:
            return {party.name: due[party] - held(party) for party in parties}

        # (5): one with more is set aside, with its seats, and the rest is shared again.
        article = SURPLUS_KEPT
        count.note(article, "Set aside, with more direct seats than that: {parties}.", parties=over)
        parties = [party for party in parties if party not in over]


def placed_in_districts(
    count: Count, table: Table, direct: Mapping[Row, int], owed: dict[str, int]
) -> list[Row]:
    # § 11-8 (2): the votes over one more than twice the direct seats, over the district's votes per direct seat.
    quotients: dict[Row, Exact] = {}
    for district, seats in table.districts().items():
        votes_per_seat = district.non_blank_votes() * Fraction(1, seats - 1)
        for row in district:
            if owed.get(row.party):
                quotient = row.votes * Fraction(1, 2 * direct[row] + 1)
                quotients[row] = count.ratio(PLACING, quotient, of=votes_per_seat)

    def weighted_quotient(row: Row) -> Exact:
        return quotients[row]

    # (3) and (4): the largest in turn, until each party has its seats and each district one. Ties as in § 11-4.
    levelled: list[Row] = []
    filled: set[str | None] = set()

    def is_served(row: Row) -> bool:
        return not owed[row.party] or row.district in filled

    for row in count.in_turn(PLACING, quotients, by=weighted_quotient, ties=[more_votes], unless=is_served):
        text = "The levelling seat goes to {winner}, with a weighted quotient of {quotient:6 places}."
        count.note(PLACING, text, winner=row, quotient=quotients[row])
        levelled.append(row)
        owed[row.party] -= 1
        filled.add(row.district)
    return levelled


READINGS = [
    "A party stood in a district if it has a vote there. A list that is no registered party is marked "
    "independent.",
    "Blank votes count neither in the 4% nor in a district's votes per seat.",
    "§ 11-7 has no rule for ties. They are settled as in § 11-4 (3).",
]
AS_IN_2023 = (
    "Under the act of 2002, the 4% and the parties' levelling seats stood in the Constitution, whose text of the "
    "time was not found. They are taken from the act of 2023, and the steps cite its sections."
)
BALLOT_OF_2002 = (
    "§ 10-3 of the act of 2002, on what a ballot must show, was read only as counting protocols cite it."
)

LAW = Law(
    "norway-storting",
    storting,
    summary="Sainte-Laguë from 1.4 in each district, and one levelling seat each for the parties with 4%",
    source="Norway, valgloven (LOV-2023-06-16-62), §§ 11-2, 11-4, 11-7 and 11-8",
    readings=READINGS,
    per="table",
    columns={"independent": bool | None},
    ballot=one_vote_for_a_list("Valgloven § 6-10 and § 10-3 (1)"),
    editions=[
        Edition(
            "2002",
            since="2003-06-20",
            until="2023-12-31",
            source="Norway, valgloven (LOV-2002-06-28-57), §§ 11-2, 11-4 and 11-6, in the wording "
            "of 20 June 2003",
            readings=[*READINGS, AS_IN_2023, BALLOT_OF_2002],
            ballot=one_vote_for_a_list("Valgloven § 10-3 (1) c"),
        ),
        Edition("2023", since="2024-01-01"),
    ],
    about=About(
        title="Norway: Storting",
        text="As amended on 21 June 2024",
        reproduced="2013, 2017 and 2021: every party's seats in all 19 districts",
        leaves_out="The seats of each district (§ 11-3), and the candidates (§§ 11-5 and 11-10)",
        assumes="a district's seats include its levelling seat",
        chamber="Storting",
    ),
)
