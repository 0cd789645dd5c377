"""The fair share with any number of columns, and the measures against it."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seatproof.paper import (
    breach_fraction,
    distance,
    fair_share,
    quota,
    theorem_8,
    within_lower_quota,
    within_upper_quota,
)
from seatproof.paper.shares import EnclosedShare


@settings(max_examples=40)
@given(st.data())
def test_a_scaling_of_a_matrix_has_that_matrix_as_its_share(data):
    def row(least):
        return st.lists(st.integers(least, 6), min_size=3, max_size=3)

    plan, down, across = [data.draw(row(0)) for _ in range(3)], data.draw(row(1)), data.draw(row(1))
    votes = [[cell * left * top for cell, top in zip(line, across)] for line, left in zip(plan, down)]
    share = fair_share(votes, list(map(sum, plan)), list(map(sum, zip(*plan))))
    for i, line in enumerate(plan):
        for j, cell in enumerate(line):
            low, high = share.enclosure(i, j, Fraction(1, 10**12))
            assert low <= cell <= high <= low + Fraction(1, 10**12)
            assert (
                share.compare(i, j, cell - Fraction(1, 9)),
                share.compare(i, j, cell + Fraction(1, 9)),
            ) == (1, -1)
            assert share.compare(i, j, cell) in (0, None)


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9), st.integers(0, 4)), min_size=1, max_size=4),
    st.integers(0, 16),
)
def test_enclosures_hold_the_exact_two_column_share(rows, first):
    seats = [held for *_, held in rows]
    columns = [first % (sum(seats) + 1), sum(seats) - first % (sum(seats) + 1)]
    votes = [[f, m] for f, m, _ in rows]
    exact, general = (
        fair_share(votes, seats, columns),
        fair_share([[*line, 0] for line in votes], seats, [*columns, 0]),
    )
    assert (exact is None) == (general is None)
    for row in range(len(rows) * (exact is not None)):
        low, high = general.enclosure(row, 0)
        assert exact.compare(row, 0, low) >= 0 >= exact.compare(row, 0, high)


def test_a_share_on_a_whole_number_is_undecided_not_guessed():
    share = fair_share([[1] * 3] * 3, [3] * 3, [3] * 3)
    assert isinstance(share, EnclosedShare)
    assert [quota(share, 0, 0, seats) for seats in (0, 1, 2, 3)] == [
        "undecided",
        "within",
        "undecided",
        "above",
    ]
    assert within_upper_quota(share, [[2, 1, 0], [0, 1, 2], [1, 1, 1]]) is None
    assert breach_fraction(share, [[2, 1, 0], [0, 1, 2], [1, 1, 1]]) is None
    assert within_upper_quota(share, [[3, 0, 0], [0, 2, 1], [0, 1, 2]]) is False


@pytest.mark.parametrize(
    "votes, rows, columns",
    [
        ([[1, 1], [0, 1]], [1, 1], [1, 1]),
        ([[1, 1, 1], [0, 1, 1], [0, 1, 1]], [1] * 3, [1] * 3),
        ([[0, 0], [1, 1]], [1, 1], [1, 1]),
    ],
)
def test_zero_cells_can_leave_no_fair_share(votes, rows, columns):
    assert fair_share(votes, rows, columns) is None


def test_the_measures_on_theorem_8():
    share, seats = fair_share(theorem_8().vote_matrix, (4, 2), (3, 3)), [[3, 1], [0, 2]]
    low, high = distance(share, seats, Fraction(1, 1000))
    assert low <= 4 * Fraction(6, 5) <= high <= low + Fraction(1, 1000)
    assert (
        within_lower_quota(share, seats),
        within_upper_quota(share, seats),
        breach_fraction(share, seats),
    ) == (False, False, 1)
    assert within_lower_quota(share, [[2, 2], [1, 1]]) is True
