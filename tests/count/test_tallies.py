"""Where a table's votes stand, and changes to them."""

from fractions import Fraction

from seatproof.count.tallies import (
    Tally,
    added_up,
    changed,
    list_tallies,
    own_tallies,
    stated_tallies,
    tallies_of,
    votes_in,
)
from tests.count.tables import FIRST, SECOND, THIRD, row, table_of

LIST = Tally((0, 1), "party_votes")


def with_lists(votes, **more):
    """A list with its own votes and two candidates, and a party that has neither."""
    return table_of(
        row("A", votes, "A1", party_votes="7/2", **more), row("A", 0, "A2", party_votes=None), row("B", 4)
    )


def test_changes_add_up_in_the_order_of_the_table():
    total = added_up({THIRD: 1, SECOND: 2, FIRST: 3}, {SECOND: -2, THIRD: 4})
    assert list(total.items()) == [(FIRST, 3), (THIRD, 5)]


def test_an_alternate_has_no_tally():
    table = table_of(row("A", 5, "A1"), row("A", 0, "A2", alternate_of="A1"), row("B", 4, "B1"))
    assert own_tallies(table, table) == tallies_of(table) == [FIRST, THIRD]


def test_a_lists_votes_stand_in_its_column_or_else_in_its_rows():
    table = with_lists(0)
    assert list_tallies(table, table) == [LIST, THIRD]
    assert [votes_in(table.rows, tally) for tally in (LIST, THIRD)] == [Fraction(7, 2), 4]
    assert votes_in(table.rows, Tally((0, 1), "struck_votes")) == 0


def test_candidates_have_tallies_unless_the_lists_are_closed():
    assert tallies_of(with_lists(0)) == [LIST, THIRD]
    assert tallies_of(with_lists(1)) == [LIST, THIRD, FIRST, SECOND]


def test_a_stated_change_may_touch_the_parts_of_a_list():
    assert stated_tallies(with_lists(0)) == [LIST, THIRD]
    assert stated_tallies(with_lists(0, struck_votes=1)) == [LIST, THIRD, Tally((0, 1), "struck_votes")]


def test_a_change_reaches_each_row_of_a_list():
    before = with_lists(1)
    after = changed(before, {LIST: 1, THIRD: -3})
    assert [one.columns.get("party_votes") for one in after] == [Fraction(9, 2), Fraction(9, 2), None]
    assert [one.votes for one in after] == [1, 0, 1]
    assert after.is_supposed and not before.is_supposed and before.votes == 5


def test_a_change_in_another_contest_shows_in_the_nation_alone():
    table = table_of(5, 6, elsewhere=[row("A", 10)])
    after = changed(table, {Tally((0,), contest=1): 2, SECOND: 1})
    assert [one.votes for one in after] == [5, 7]
    assert [one.votes for one in after.nation()] == [5, 7, 12]
