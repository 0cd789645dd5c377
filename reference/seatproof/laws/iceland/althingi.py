"""Iceland's Althingi: kosningalög nr. 112/2021, arts. 109 and 110, as in arts. 107 and 108 of 2000."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from seatproof.law import (
    About,
    Count,
    Edition,
    Exact,
    Group,
    InputError,
    Law,
    Row,
    Table,
    given,
    method,
    one_vote_for_a_list,
)


class Articles(NamedTuple):
    direct_seats: str
    threshold: str
    levelling_seats: str


ACT_OF_2021 = Articles("Kosningalög, art. 109", "Kosningalög, art. 110 (1)", "Kosningalög, art. 110 (2)")
ACT_OF_2000 = Articles("Lög 24/2000, art. 107", "Lög 24/2000, art. 108 (1)", "Lög 24/2000, art. 108 (3)")


def althingi_2021(count: Count, table: Table) -> dict[Row, int]:
    return althingi(count, table, ACT_OF_2021)


def althingi_2000(count: Count, table: Table) -> dict[Row, int]:
    return althingi(count, table, ACT_OF_2000)


def althingi(count: Count, table: Table, act: Articles) -> dict[Row, int]:
    # Art. 109: D'Hondt for each constituency's own seats. A lot decides between equal quotients.
    districts = table.districts()
    levelling = {district: given(district, "levelling_seats") for district in districts}

    def direct_seats(district: Group) -> dict[Row, int]:
        own = districts[district] - levelling[district]
        if own < 0:
            raise InputError(
                "{name} has more levelling_seats than seats, which include them", name=district.name
            )
        won = count.highest_averages(act.direct_seats, district.lists(), own, method("dhondt"))
        return {party.rows[0]: held for party, held in won.items()}

    direct = count.in_each(districts, direct_seats)

    # Art. 110 (1): the levelling seats are for the parties with five per cent of the valid votes in the country.
    parties = count.at_least(act.threshold, table.lists(), share=Fraction(5, 100), of=table.non_blank_votes())

    # A list keeps its seats. If its party takes part, each of its next two quotients may win one more.
    room = {row: min(seats, 2) for district, seats in levelling.items() for row in district}
    further = {row: room[row] for party in parties for row in party}
    count.settle(
        act.direct_seats, table.standing(), lambda row: (direct[row], direct[row] + further.get(row, 0))
    )
    return with_levelling_seats(count, act.levelling_seats, parties, levelling, direct)


def with_levelling_seats(
    count: Count,
    article: str,
    parties: list[Group],
    levelling: Mapping[Group, int],
    direct: Mapping[Row, int],
) -> dict[Row, int]:
    seats = dict(direct)
    free = dict(levelling)
    home = {row: district for district in levelling for row in district}

    # (2) no. 1: a party's votes in the country, over one more than its seats.
    def national_quotient(party: Group) -> Exact:
        return count.divided(party.votes, sum(seats[row] for row in party) + 1)

    # No. 2: each list's next two quotients, as shares of all its constituency's valid votes.
    def share_of_the_constituency(row: Row) -> Exact:
        quotient = count.divided(row.votes, seats[row] + 1)
        return 100 * count.ratio(article, quotient, of=home[row].non_blank_votes())

    # No. 5: a constituency that has its levelling seats drops out. No. 6: so does a party with no share left.
    standing = {party: count.with_votes(article, party) for party in parties}

    def lists_left(party: Group) -> list[Row]:
        return [row for row in standing[party] if free[home[row]] and seats[row] < direct[row] + 2]

    # Nos. 3, 4 and 7: seat by seat, the highest national quotient, and that party's highest share. Or a lot.
    while competing := [party for party in parties if lists_left(party)]:
        (party,) = count.top(article, competing, 1, by=national_quotient)
        (winner,) = count.top(article, lists_left(party), 1, by=share_of_the_constituency)
        seats[winner] += 1
        free[home[winner]] -= 1
    if unfilled := sum(free.values()):
        count.leave_vacant(article, unfilled, "No list that takes part can fill {n:seat}.", n=unfilled)
    return seats


ABOUT = About(
    title="Iceland: Althingi",
    text="1 September 2025",
    reproduced="No election: it counts as the edition 2000 does",
    leaves_out="The seats of each constituency (arts. 9 and 10), and the candidates (art. 112)",
    assumes="a constituency's seats include its levelling seats",
    chamber="Althingi",
)

LAW = Law(
    "iceland-althingi",
    althingi_2021,
    summary="D'Hondt in each constituency, and levelling seats for the parties with 5%, placed by "
    "their lists' shares",
    source="Iceland, kosningalög nr. 112/2021, arts. 109 and 110",
    readings=[
        "Blank votes are not among the valid votes. A list without votes has no share.",
        "The text is silent on a levelling seat for which no party has a share left. It is left vacant.",
    ],
    per="table",
    columns={"levelling_seats": int},
    ballot=one_vote_for_a_list("Kosningalög 112/2021, art. 85"),
    editions=[
        Edition(
            "2000",
            since="2003-01-01",
            until="2021-12-31",
            allocate=althingi_2000,
            source="Iceland, lög um kosningar til Alþingis nr. 24/2000, arts. 107 and 108",
            ballot=one_vote_for_a_list("Lög 24/2000, art. 82"),
            about=ABOUT._replace(
                text="20 January 2021",
                reproduced="2021: each party's seats and levelling seats, and the five that the recount moved",
                working="The order in which the nine levelling seats of 2021 went to the parties",
                leaves_out="The seats of each constituency (arts. 8 and 9), and the candidates (art. 110)",
            ),
        ),
        Edition("2021", since="2022-01-01"),
    ],
    about=ABOUT,
)
