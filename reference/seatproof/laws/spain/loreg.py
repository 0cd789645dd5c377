"""Spain, Ley Orgánica 5/1985 (LOREG), art. 163 (1): the procedure for the Congress and the councils."""

from __future__ import annotations

from collections.abc import Mapping

from seatproof.count.declaration import Edition
from seatproof.count.facts import list_votes
from seatproof.count.methods import DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table
from seatproof.laws.stages import from_closed_lists

QUOTIENTS = "LOREG, art. 163 (1) b) to d)"
LIST_ORDER = "LOREG, art. 163 (1) e)"


def article_163(count: Count, table: Table, threshold: str, share: Exact) -> Mapping[Group, int] | list[Row]:
    # a): a share of the valid votes. Art. 96 (5): a blank vote is valid.
    admitted = count.at_least(threshold, table.lists(), share=share, of=list_votes(table), votes=list_votes)
    if not admitted:
        count.leave_vacant(threshold, table.seats, "No list reaches the threshold, so the seats are vacant.")
        return []

    # b) and c): D'Hondt. d): between equal quotients, the list with more votes. Then a lot, and then in turn.
    is_final = not table.has_candidates
    seats = count.highest_averages(
        QUOTIENTS, admitted, table.seats, DHONDT, votes=list_votes, ties=[list_votes], final=is_final
    )
    return elected_of(count, table, seats)


def elected_of(count: Count, table: Table, seats: Mapping[Group, int]) -> Mapping[Group, int] | list[Row]:
    # e): each list's seats go to its candidates, in their order.
    return from_closed_lists(count, LIST_ORDER, seats) if table.has_candidates else seats


READINGS = [
    "Lists with equal votes take their ties in turn after the first lot, so either can have the last seat.",
    "The text is silent on a district in which no list reaches the threshold. Its seats are left vacant, as "
    "in Aduna in 2011.",
    "The text is silent on a list with too few candidates. Its further seats are left vacant.",
]
EDITIONS = [Edition("1985", since="1985-06-19")]
