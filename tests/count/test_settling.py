"""What a step settles, and the count's check of that claim."""

from math import inf

import pytest

from seatproof.count.settling import InParts, exactly, settlement_of
from seatproof.errors import FaultyLaw
from tests.count.tables import outcomes_of, row, table_of

ROWS = [row("A", 1), row("A", 2), row("B", 3), row("C", 4)]
SETTLED = {"A": (2, 3), "B": exactly(1)}


def settled(party):
    return SETTLED[party.name]


@pytest.mark.parametrize(
    "rows, expected", [([], (0, 0)), ([0], (0, 3)), ([0, 1], (2, 3)), ([0, 1, 2], (3, 4)), ([2, 3], (1, inf))]
)
def test_a_part_of_a_share_may_have_all_of_its_seats_or_none(rows, expected):
    settlement = settlement_of("1", table_of(*ROWS).by("party")[:2], settled)
    assert settlement.span(frozenset(rows)) == expected


def test_a_row_is_settled_once_by_an_article():
    table = table_of(*ROWS)
    with pytest.raises(FaultyLaw, match="twice"):
        settlement_of("1", [table.rows[0], table], lambda _: exactly(1))


def outcomes_with(*seats):
    def law(count, table):
        count.settle("1", table.by("party")[:2], settled)
        return dict(zip(table, seats))

    return outcomes_of(law, *ROWS, seats=sum(seats))


def test_every_count_is_held_to_what_is_settled():
    for kept in [(1, 1, 1, 0), (0, 3, 1, 5)]:
        assert outcomes_with(*kept) == {kept}
    for undone in [(1, 0, 1, 0), (2, 2, 1, 0), (1, 1, 0, 0)]:
        with pytest.raises(FaultyLaw, match="undone"):
            outcomes_with(*undone)


def test_a_part_is_worked_out_once_and_only_when_it_is_looked_at():
    table, worked_out = table_of(*ROWS), []

    def doubled(party):
        worked_out.append(party.name)
        return {one: 2 * one.votes for one in party}

    figures = InParts(table.by("party"), doubled)
    assert (figures[table.rows[2]], worked_out) == (6, ["B"])
    assert (list(figures.values()), len(figures), worked_out) == ([2, 4, 6, 8], 4, ["B", "A", "C"])
