"""Norway's Storting: valgloven, §§ 11-2, 11-4, 11-7 and 11-8."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from seatproof.count.ballots import one_vote_for_a_list
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.methods import SAINTE_LAGUE, Method, with_first_divisor
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table, more_votes
from seatproof.laws.stages import held_by, in_each_district, settle_totals


class Articles(NamedTuple):
    direct_seats: str
    threshold: str
    national_shares: str
    surplus_kept: str
    placing: str


ACT_OF_2023 = Articles(
    direct_seats="Valgloven § 11-4",
    threshold="Valgloven § 11-7 (2)",
    national_shares="Valgloven § 11-7 (3) and (4)",
    surplus_kept="Valgloven § 11-7 (5)",
    placing="Valgloven § 11-8",
)
ACT_OF_2002 = Articles(
    direct_seats="Valgloven § 11-4",
    threshold="Grunnloven § 59",
    national_shares="Valgloven § 11-6 (2)",
    surplus_kept="Valgloven § 11-6 (2)",
    placing="Valgloven § 11-6 (3)",
)


def storting_2023(count: Count, table: Table) -> dict[Row, int]:
    return storting(count, table, ACT_OF_2023)


def storting_2002(count: Count, table: Table) -> dict[Row, int]:
    return storting(count, table, ACT_OF_2002)


def storting(count: Count, table: Table, act: Articles) -> dict[Row, int]:
    """The comments cite the act of 2023."""
    method = with_first_divisor(SAINTE_LAGUE, Fraction(14, 10))

    # § 11-2 (2): one seat of each district is a levelling seat. § 11-4: the others go by Sainte-Laguë from 1.4.
    # Equal quotients go to the list with more votes, and then to a lot.
    def direct_seats(district: Group, seats: int) -> dict[Group, int]:
        if seats < 2:
            count.fail(
                act.direct_seats, "{district} has no seat beside its levelling seat", district=district
            )
        return count.highest_averages(
            act.direct_seats, district.lists(), seats - 1, method, ties=[more_votes]
        )

    direct = in_each_district(count, table, direct_seats)
    parties = parties_taking_part(count, act.threshold, table)

    # A list keeps its direct seats, and may get its district's levelling seat if its party takes part.
    names = {party.name for party in parties}
    count.settle(
        act.direct_seats, table.standing(), lambda row: (direct[row], direct[row] + (row.party in names))
    )

    direct = dict(direct)
    owed = levelling_seats(count, table, act, parties, direct, method)
    settle_totals(count, act.national_shares, table, held_by(direct), owed)
    levelled = placed_in_districts(count, act.placing, table, direct, owed)
    return direct | {row: direct[row] + 1 for row in levelled}


def parties_taking_part(count: Count, article: str, table: Table) -> list[Group]:
    # § 11-7 (2): registered parties that have four per cent of the votes, and stood in every district.
    def stood_everywhere(party: Group) -> bool:
        registered = [row for row in party if not row.columns["independent"]]
        return len(count.with_votes(article, registered)) == len(table.district_seats)

    parties = count.at_least(article, table.lists(), share=Fraction(4, 100), of=table.non_blank_votes())
    text = "Levelling seats are for registered parties that stood in every district."
    return count.admit(article, parties, stood_everywhere, text)


def levelling_seats(
    count: Count, table: Table, act: Articles, parties: list[Group], direct: Mapping[Row, int], method: Method
) -> dict[str, int]:
    # § 11-7 (3): all the seats, without those of other lists, go by Sainte-Laguë from 1.4 on the national votes.
    held = held_by(direct)
    article = act.national_shares
    while True:
        house = len(table.district_seats) + sum(map(held, parties))
        due = count.highest_averages(article, parties, house, method, ties=[more_votes])
        over = [party for party in parties if held(party) > due[party]]

        # (4): a party with fewer direct seats is owed the difference.
        if not over:
            return {party.name: due[party] - held(party) for party in parties}

        # (5): one with more is set aside, with its seats, and the rest is shared again.
        article = act.surplus_kept
        count.note(article, "Set aside, with more direct seats than that: {parties}.", parties=over)
        parties = [party for party in parties if party not in over]


def placed_in_districts(
    count: Count, article: str, table: Table, direct: Mapping[Row, int], owed: dict[str, int]
) -> list[Row]:
    # § 11-8 (2): the votes over one more than twice the direct seats, over the district's votes per direct seat.
    quotients: dict[Row, Exact] = {}
    for district, seats in table.districts().items():
        votes_per_seat = count.divided(district.non_blank_votes(), seats - 1)
        for row in district:
            if owed.get(row.party):
                quotient = count.divided(row.votes, 2 * direct[row] + 1)
                quotients[row] = count.ratio(article, quotient, of=votes_per_seat)

    def weighted_quotient(row: Row) -> Exact:
        return quotients[row]

    # (3) and (4): the largest in turn, until each party has its seats and each district one. Ties as in § 11-4.
    levelled: list[Row] = []
    filled: set[str | None] = set()

    def is_served(row: Row) -> bool:
        return not owed[row.party] or row.district in filled

    for row in count.in_turn(article, quotients, by=weighted_quotient, ties=[more_votes], unless=is_served):
        text = "The levelling seat goes to {winner}, with a weighted quotient of {quotient:6 places}."
        count.note(article, text, winner=row, quotient=quotients[row])
        levelled.append(row)
        owed[row.party] -= 1
        filled.add(row.district)
    return levelled


READINGS = [
    "A party stood in a district if it has a vote there. A list that is no registered party is marked "
    "independent.",
    "Blank votes count neither in the 4% nor in a district's votes per seat.",
]
READINGS_2002 = [
    "The 4% and the parties' levelling seats stood in § 59 of the Constitution, whose text of the time was not "
    "found. They are taken from the act of 2023, with its demand that a party stand in every district.",
    "Between equal quotients, § 11-6 (3) b) looks at the votes in the counties. Those are taken as the party's.",
    "§ 10-3 of the act of 2002, on what a ballot must show, was read only as counting protocols cite it.",
]

ABOUT = About(
    title="Norway: Storting",
    text="As amended on 21 June 2024",
    reproduced="No election: it counts as the edition 2002 does",
    leaves_out="The seats of each district (§ 11-3), and the candidates (§§ 11-5 and 11-10)",
    assumes="a district's seats include its levelling seat",
    chamber="Storting",
)

LAW = Law(
    "norway-storting",
    storting_2023,
    summary="Sainte-Laguë from 1.4 in each district, and one levelling seat each for the parties with 4%",
    source="Norway, valgloven (LOV-2023-06-16-62), §§ 11-2, 11-4, 11-7 and 11-8",
    readings=[*READINGS, "§ 11-7 has no rule for ties. They are settled as in § 11-4 (3)."],
    per="table",
    columns={"independent": bool | None},
    ballot=one_vote_for_a_list("Valgloven § 6-10 and § 10-3 (1)"),
    editions=[
        Edition(
            "2002",
            since="2003-06-20",
            until="2023-12-31",
            allocate=storting_2002,
            source="Norway, valgloven (LOV-2002-06-28-57), §§ 11-2, 11-4 and 11-6, in the wording "
            "of 20 June 2003",
            readings=[*READINGS, *READINGS_2002],
            about=ABOUT._replace(
                text="20 June 2003. Later amendments were not checked",
                reproduced="2013, 2017 and 2021: every party's seats in all 19 districts",
                working="Which party had each district's levelling seat, in 2021",
                leaves_out="The seats of each district (§ 11-3), and the candidates",
            ),
            ballot=one_vote_for_a_list("Valgloven § 10-3 (1) c"),
        ),
        Edition("2023", since="2024-01-01"),
    ],
    about=ABOUT,
)
