"""What both editions of the Bundeswahlgesetz have: constituencies, the threshold, a majority and lists."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction

from seatproof.count.facts import list_votes
from seatproof.count.operations import Count
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, Table
from seatproof.laws.germany.tables import land_of, party_candidates, second_votes_cast
from seatproof.laws.stages import by_row, from_closed_lists


def parties_taking_part(
    count: Count,
    article: str,
    table: Table,
    standing: list[Group],
    winners: Collection[Row],
    exempt: Collection[str],
) -> list[Group]:
    """Five per cent of the second votes, or three constituencies, unless it is a national minority's party."""
    cast, candidates = second_votes_cast(table), party_candidates(table)
    spared = count.having_among(
        standing,
        rows=lambda party: candidates.part("party", party.name),
        needed=lambda party: 0 if party.name in exempt else 3,
        of=winners,
    )
    text = (
        "A party needs 5% of the {votes:second vote}, or first place in three constituencies. "
        "Exempt: {exempt}."
    )
    count.note(article, text, votes=list_votes(cast), exempt=sorted(exempt))
    return count.at_least(
        article, standing, share=Fraction(5, 100), of=list_votes(cast), votes=list_votes, exempt=spared
    )


def with_a_majority_kept(
    count: Count, article: str, party_seats: Mapping[Group, int], house: int, votes: Score
) -> dict[Group, int]:
    """A party with most of the votes that count gets further seats, until it has most of the seats."""
    seats = dict(party_seats)
    counted = sum(map(votes, seats))
    for party in count.exceeding(article, seats, share=Fraction(1, 2), of=counted, votes=votes):
        extra = house - 2 * seats[party] + 1
        if extra > 0:
            text = "{party} has most of the votes, and gets {n:seat} more."
            count.add_seats(article, extra, text, party=party, n=extra)
            seats[party] += extra
    return seats


def winners_of_list(land_list: Group, winners: Iterable[Row]) -> list[Row]:
    """Its party's constituency winners in its Land."""
    first = land_list.rows[0]
    of_party = [
        winner for winner in winners if winner.party == first.party and not winner.columns["independent"]
    ]
    return [winner for winner in of_party if land_of(winner) == land_of(first)]


def candidates_of_list(land_list: Group, candidates: Group) -> Group:
    """Those of its party, in its Land."""
    own = candidates.part("party", land_list.rows[0].party)
    return own.only(row for row in own if land_of(row) == land_list.name)


def seated_members(
    count: Count, article: str, table: Table, list_seats: Mapping[Group, int], elected: list[Row]
) -> dict[Row, int]:
    """A list's other seats go by its order, passing over those who were elected in a constituency."""
    if not table.has_candidates:
        return by_row(list_seats) | dict.fromkeys(elected, 1)
    left = {}
    for land_list, seats in list_seats.items():
        own = winners_of_list(land_list, elected)
        seated = {winner.candidate for winner in own}
        left[land_list.only(row for row in land_list if row.candidate not in seated)] = seats - len(own)
    return dict.fromkeys([*elected, *from_closed_lists(count, article, left)], 1)
