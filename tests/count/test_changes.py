"""Ballots, the pools in which they move, and the changes that a budget allows."""

from fractions import Fraction
from itertools import product

import pytest

from seatproof.count import changes
from seatproof.count.changes import Ballot, Change, ballots_of, every_change, is_within, pools_of
from seatproof.errors import LimitError
from seatproof.kernel.bounds import Budget
from tests.count.tables import row, table_of

A, B, C = (Ballot((index,)) for index in range(3))


def slate(*votes, **facts):
    return [row("A", cast, f"c{n}", party_votes=9, **facts) for n, cast in enumerate(votes)]


def test_a_closed_list_and_an_alternate_have_no_ballots_but_the_lists():
    whole = Ballot((0, 1), is_list=True)
    assert ballots_of(table_of(*slate(0, 0), row("(blank)", 4))) == {whole: 9, C: 4}
    assert ballots_of(table_of(*slate(0, 2))) == {whole: 9, A: 0, B: 2}
    assert ballots_of(table_of(row(votes=3), row(alternate_of="a"))) == {A: 3}


def pools(table, district=None):
    return [[ballot.rows for ballot in pool] for pool in pools_of(table, iter(ballots_of(table)), district)]


def test_a_ballot_moves_within_one_place_and_one_kind():
    table = table_of(
        row(district="N"), row(district="S"), row("B", district="N"), row(region="N"), row(), name="All"
    )
    assert pools(table) == pools(table, "All") == [[(0,), (2,)], [(1,)], [(3,)], [(4,)]]
    assert pools(table, "N") == [[(0,), (2,)], [(3,)]]
    assert pools(table_of(*slate(0, 0), row("(blank)", 4))) == [[(0, 1), (2,)]]
    assert pools(table_of(*slate(0, 2))) == [[(0, 1)], [(0,), (1,)]]


def test_changes_add_up():
    assert Change({A: 2, B: 1}, frozenset([1])).and_then({B: -1, C: 3}) == Change(
        {A: 2, C: 3}, frozenset([1])
    )


def test_a_change_is_made_in_the_nation_too():
    table = table_of(*slate(0, 2), elsewhere=slate(0, 2, 5))
    after = changes.changed(
        table, ballots_of(table), Change({Ballot((0, 1), True): 1, B: -2}, frozenset([0]))
    )
    assert [(one.votes, one.columns["party_votes"], one.ineligible) for one in after] == [
        (0, 10, True),
        (0, 10, False),
    ]
    assert sorted(one.votes for one in after.nation()) == [0, 0, 0, 2, 5] and after.is_supposed
    with pytest.raises(ValueError, match="more votes are removed"):
        changes.changed(table, ballots_of(table), Change({B: -3}))


def test_each_contest_sees_the_others_changes():
    tables, stated = [table_of(1, 2), table_of(10)], [Change({A: 3}), Change({A: -1})]
    after = changes.as_stated(tables[0], stated[0], changes.nation_after(tables, stated))
    assert (after.votes, after.nation().votes) == (6, 15)
    with pytest.raises(ValueError, match="zip"):
        changes.nation_after(tables, stated[:1])()


def by_definition(budget):
    """Added, removed and moved one by one. A and B are of one pool, and C is alone."""
    units = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    kinds = [units, [tuple(-n for n in unit) for unit in units], [(1, -1, 0), (-1, 1, 0)]]
    uses = [[(0, 0, 0), *kind] for kind, most in zip(kinds, budget) for _ in range(most)]
    return {tuple(map(sum, zip((0, 0, 0), *use))) for use in product(*uses)}


BUDGETS = [Budget(*sizes) for sizes in [(0, 0, 0), (2, 0, 0), (0, 2, 0), (0, 0, 2), (1, 1, 0), (1, 1, 1)]]


@pytest.mark.parametrize("budget", BUDGETS)
def test_a_change_is_within_the_budget_that_can_make_it(budget):
    def is_allowed(more):
        return is_within({ballot: n for ballot, n in zip((A, B, C), more) if n}, [[A, B], [C]], budget)

    assert set(filter(is_allowed, product(range(-3, 4), repeat=3))) == by_definition(budget)


def test_no_budget_changes_half_a_ballot_or_one_outside_its_pools():
    assert not is_within({A: Fraction(1, 2)}, [[A]], Budget(9, 9, 9))
    assert not is_within({B: 1}, [[A]], Budget(9, 9, 9))


@pytest.mark.parametrize("budget", BUDGETS)
def test_every_change_is_listed_once_and_takes_no_more_than_was_cast(budget):
    votes = {A: 1, B: 5, C: 0}
    expected = sorted(more for more in by_definition(budget) if more[0] >= -1 and more[2] >= 0)
    found = every_change(votes, [[A, B], [C]], budget, at_most=len(expected))
    assert sorted(tuple(change.votes.get(ballot, 0) for ballot in votes) for change in found) == expected
    if any(budget):
        with pytest.raises(LimitError):
            every_change(votes, [[A, B], [C]], budget, at_most=len(expected) - 1)


def test_too_many_moves_are_refused_before_they_are_tried():
    """No ballot has a vote to move, so only the number of pairs can be too large."""
    ballots = dict.fromkeys((Ballot((n,)) for n in range(7)), 0)
    five, seven = [list(ballots)[:5]], [list(ballots)]
    assert every_change(ballots, five, Budget(0, 0, 1), at_most=2) == [Change({})]
    assert every_change(ballots, seven, Budget(0, 1, 0), at_most=1) == [Change({})]
    with pytest.raises(LimitError):
        every_change(ballots, seven, Budget(0, 0, 1), at_most=4)
