"""What a Czech ballot carries: zákon č. 247/1995 Sb., §§ 39 and 41."""

from __future__ import annotations

from seatproof.count.ballots import Box, box_at, one_vote, one_vote_each, places_of, several_votes
from seatproof.count.facts import has_column, slate_of
from seatproof.count.table import Table
from seatproof.count.tallies import list_tallies, own_tallies


def list_and_two_preferences(table: Table) -> list[Box]:
    return list_and_preferences(table, most=2)


def list_and_four_preferences(table: Table) -> list[Box]:
    return list_and_preferences(table, most=4)


def list_and_preferences(table: Table, most: int) -> list[Box]:
    """§ 39: a voter casts one list's paper, and may circle so many of its candidates."""
    if not table.has_candidates:
        return one_vote_each(table)
    boxes = []
    for region in places_of(table):
        papers = []
        for slate in region.by("party", slate_of):
            paper = [one_vote(list_tallies(slate, table))]
            if slate.can_win and has_column(slate, "party_votes"):
                paper.append(several_votes(most, own_tallies(slate, table), each=1, least=0))
            papers.append(paper)
        boxes.append(box_at(region, table, papers))
    return boxes
