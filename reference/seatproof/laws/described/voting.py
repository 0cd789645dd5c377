"""What a ballot carries under a described law."""

from __future__ import annotations

from functools import partial

from seatproof.count.ballots import NO_ONE, Box, box_at, boxes_by_kind, one_vote, several_votes
from seatproof.count.declaration import Ballot
from seatproof.count.facts import has_column, slate_of
from seatproof.count.table import Table
from seatproof.count.tallies import column_tally, list_tallies, own_tallies, tallies_of
from seatproof.kernel.bounds import Mark, Named, Paper
from seatproof.laws.described.standing import Fields


def ballot_of(description: Fields) -> Ballot | None:
    if "ballot" not in description:
        return None
    ballot = description["ballot"]
    carries = "one vote" if ballot.get("votes", 1) == 1 else "several votes"
    if ballot.get("preferences"):
        carries = "one vote for a list, and preference votes for its candidates"
    return Ballot("the description", carries, partial(described_boxes, ballot))


def described_boxes(ballot: Fields, table: Table) -> list[Box]:
    lists, votes = list_tallies(table, table), ballot.get("votes", 1)
    if tallies_of(table) == lists and not (ballot.get("preferences") and table.has_candidates):
        return boxes_by_kind(table, lists, votes)
    if ballot.get("preferences"):
        return [box_at(table, table, papers_with_preferences(table, ballot["preferences"]))]
    return [box_at(table, table, [[votes_for_lists_too(table, table.seats if votes == "seats" else votes)]])]


def papers_with_preferences(table: Table, most: int) -> list[Paper]:
    """A voter takes one list, and may mark so many of its candidates, or else its order."""
    papers = []
    for slate in table.by("party", slate_of):
        its_list = one_vote(list_tallies(slate, table))
        if not (slate.can_win and has_column(slate, "party_votes")):
            papers.append([its_list])
        elif has_column(slate, "order_votes"):
            papers.append([its_list, one_vote([column_tally(slate, "order_votes", table)])])
            papers.append([its_list, several_votes(most, own_tallies(slate, table), each=1)])
        else:
            papers.append([its_list, several_votes(most, own_tallies(slate, table), each=1, least=0)])
    return papers


def votes_for_lists_too(table: Table, votes: int) -> Mark:
    """A vote for a candidate counts for the list as well. Those that name no one may all go to one list."""
    names, heads = [], [NO_ONE]
    for slate in table.by("party", slate_of):
        its_list = [column_tally(slate, "party_votes", table)] if has_column(slate, "party_votes") else []
        heads += [its_list] if its_list else []
        names += [Named([tally, *its_list], most=votes) for tally in own_tallies(slate, table)]
    return Mark(votes, rest=heads, named=names, least=0)
