"""What a German ballot carries."""

from __future__ import annotations

from seatproof.count.ballots import Box, box_at, one_vote, one_vote_each, several_votes
from seatproof.count.facts import given_if_any, has_column, slate_of
from seatproof.count.table import Group, Table
from seatproof.count.tallies import column_tally, list_tallies, own_tallies
from seatproof.kernel.bounds import Mark

TWO_VOTES = (
    "a first vote in its constituency, and a second vote for a list of its Land. "
    "Either may be invalid by itself"
)


def first_and_second_votes(table: Table) -> list[Box]:
    """A Land's own box is for ballots with a second vote alone, whose constituency need not be in the table."""
    second_votes = table.only(row for row in table if not row.district)
    lands = {land.name: land for land in second_votes.by("region", lambda row: row.columns["region"] or "")}
    boxes = [box_at(land, table, [[one_vote(list_tallies(land, table))]]) for land in lands.values()]
    for constituency in table.only(row for row in table if row.district).by("district"):
        valid = constituency.only(row for row in constituency if not row.is_blank)
        land = lands.get(given_if_any(valid if valid.rows else constituency, "region"), table.only([]))
        boxes.append(constituency_box(constituency, land, table))
    return boxes


def constituency_box(constituency: Group, land: Group, table: Table) -> Box:
    """BWahlG § 34 (2) gives a voter both votes, and § 39 (1) lets one count without the other."""
    candidates, lists = own_tallies(constituency, table), list_tallies(land, table)
    if not has_column(land, "struck_votes"):
        paper = [one_vote(candidates, may_be_blank=True), one_vote(lists, may_be_blank=True)]
        return box_at(constituency, table, [paper])
    # Whether a ballot's second vote is struck turns on whether its first elects an outsider.
    first, second = one_vote(candidates), one_vote(lists)
    box = box_at(constituency, table, [[first], [second]])
    return box._replace(doubtful=[[first, second], [first, struck_second_vote(land, table)]])


def struck_second_vote(land: Group, table: Table) -> Mark:
    """It is among its list's votes, and among its struck_votes too."""
    votes = [
        [tally, column_tally(slate, "struck_votes", table)]
        for slate in land.by("party", slate_of)
        for tally in list_tallies(slate, table)
    ]
    return Mark(votes=1, rest=votes, named=[], least=0)


def list_or_crosses(table: Table) -> list[Box]:
    """WO § 11 (1): a vote for one of several lists. § 20 (3): with one list, a cross for up to so many as there
    are seats. It provides for no second cross at a name."""
    if len(table.lists()) > 1:
        return one_vote_each(table)
    return [box_at(table, table, [[several_votes(table.seats, own_tallies(table, table), each=1)]])]
