"""Aargau's Grand Council: Grossratswahlgesetz, §§ 13 to 14a."""

from __future__ import annotations

from fractions import Fraction

from seatproof.count.declaration import About, Ballot, Edition, Law
from seatproof.count.methods import SAINTE_LAGUE
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table, VotesOf
from seatproof.laws.switzerland.ballots import lines_for_lists
from seatproof.laws.switzerland.double_proportional import voters_of

QUORUM = "Grossratswahlgesetz, § 13 (2)"
GROUP_SEATS = "Grossratswahlgesetz, § 14"
LIST_SEATS = "Grossratswahlgesetz, § 14a"


def grand_council(count: Count, table: Table) -> dict[Group, int]:
    # § 13 (1): the lists of one name are a group.
    groups = table.by("party")

    # § 14 (1): a list's voter count is its votes over its district's seats.
    def voter_count(group: Group) -> Exact:
        return sum(voters_of(row, table) for row in group if not row.is_blank)

    # § 13 (2): five per cent of the votes in one district, or three per cent of the canton's voters.
    strong: set[Row] = set()
    for district in table.districts():
        lists = count.with_votes(QUORUM, district)
        strong.update(count.reaching(QUORUM, lists, share=Fraction(5, 100), of=district.non_blank_votes()))
    spared = [group for group in groups if strong.intersection(group)]
    voters = voter_count(table)
    text = "A group takes part with 5% of one district's votes, or 3% of the {voters} voters in the canton."
    count.note(QUORUM, text, voters=voters)
    admitted = count.at_least(
        QUORUM, groups, share=Fraction(3, 100), of=voters, votes=voter_count, exempt=spared
    )

    # § 14 (2) to (4): the voter counts over one divisor, rounded to the nearest, give the groups' seats.
    def counted_voters(group: Group) -> Exact:
        return voter_count(group) if group in admitted else 0

    group_seats = count.highest_averages(
        GROUP_SEATS, groups, table.seats, SAINTE_LAGUE, votes=counted_voters, final=True
    )

    # § 14a: each list's votes over its district's and its group's divisors, rounded likewise, or by lot.
    return count.biproportional(
        LIST_SEATS, group_seats, table.districts(), SAINTE_LAGUE, votes=VotesOf(admitted), final=True
    )


LAW = Law(
    "aargau-grand-council",
    grand_council,
    summary="5% of a district or 3% of the voters; Sainte-Laguë on voter counts; then biproportional rounding",
    source="Aargau, Grossratswahlgesetz (SAR 152.100), §§ 13 to 14a",
    readings=["The votes are the Parteistimmen. Voter counts are not rounded."],
    per="table",
    ballot=Ballot(
        "Grossratswahlgesetz, § 1 (2), § 10 and § 11",
        "up to as many votes as its district has seats, for any lists",
        lines_for_lists,
    ),
    editions=[Edition("2012", since="2012-05-01")],
    about=About(
        rounds_quotients=True,
        title="Switzerland: Aargau's Grand Council",
        text="1 May 2012. Later amendments were not checked",
        reproduced="2020: every list's seats, from votes worked back from the published voter counts",
        leaves_out="The seats of each district (§ 2), and the candidates (§ 14b)",
        chamber="Grand Council",
    ),
)
