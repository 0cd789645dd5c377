"""The shipped fair share, against its closed form in sympy."""

from fractions import Fraction

import pytest
import sympy

from seatproof.paper import closed_form, fair_share, theorem_8


def test_theorem_8_fair_share():
    found = closed_form(fair_share(theorem_8().vote_matrix, (4, 2), (3, 3)))
    assert [[5 * cell for cell in row] for row in found] == [[9, 11], [6, 4]]


@pytest.mark.parametrize(
    "votes, row_seats, column_seats",
    [
        ([[2, 1], [1, 1]], [1, 1], [1, 1]),
        ([[7, 3], [1, 5], [2, 9]], [4, 2, 3], [5, 4]),
        ([[5, 0], [0, 2], [1, 1]], [1, 1, 2], [2, 2]),
        ([[5, 0], [0, 2]], [1, 1], [1, 1]),
    ],
)
def test_sign_tests_agree_with_the_closed_form(votes, row_seats, column_seats):
    share = fair_share(votes, row_seats, column_seats)
    for row, line in enumerate(closed_form(share)):
        for column, cell in enumerate(line):
            low, high = share.enclosure(row, column, Fraction(1, 10**12))
            assert sympy.Rational(low) <= cell <= sympy.Rational(high)
            assert high - low <= Fraction(1, 10**12)
            assert (share.floor(row, column), share.ceiling(row, column)) == (
                sympy.floor(cell),
                sympy.ceiling(cell),
            )


def test_a_two_by_two_share_is_a_surd():
    # F² / (1 - F)² = 2, by the cross ratio of the votes.
    assert (
        sympy.simplify(closed_form(fair_share([[2, 1], [1, 1]], [1, 1], [1, 1]))[0][0] - (2 - sympy.sqrt(2)))
        == 0
    )
