"""What a Swiss ballot carries: a line for each of the district's seats."""

from __future__ import annotations

from seatproof.count.ballots import NO_ONE, Box, box_at, boxes_by_kind
from seatproof.count.facts import has_column, slate_of
from seatproof.count.table import Table
from seatproof.count.tallies import column_tally, list_tallies, own_tallies
from seatproof.kernel.bounds import Mark, Named


def lines_for_lists(table: Table) -> list[Box]:
    """Each line that counts is a vote for some list, and they need not be for the same."""
    return boxes_by_kind(table, list_tallies(table, table), "seats")


def lines_for_candidates(table: Table) -> list[Box]:
    """BPR art. 35: names from any lists, each at most twice. Art. 39 e: a name counts for its own list.

    Art. 37 (1): empty lines count for the list at the head, if there is one. Art. 38 (1) a: there must be a name.
    """
    if not table.has_candidates:
        return lines_for_lists(table)
    names, heads = [], [NO_ONE]
    for slate in table.by("party", slate_of):
        its_list = [column_tally(slate, "party_votes", table)] if has_column(slate, "party_votes") else []
        heads += [its_list] if its_list else []
        for row, tally in zip(slate, own_tallies(slate, table)):
            # A row of others stands for any number of candidates.
            names.append(Named([tally, *its_list], most=2 if row.takes_part else table.seats))
    return [box_at(table, table, [[Mark(table.seats, rest=heads, named=names, least=1)]])]
