"""sympy, for the algebra of the fair share and of the counterexamples."""

from fractions import Fraction

import pytest
import sympy

from proofs_as_tests.evidence import EVIDENCE, Evidence
from seatproof.paper import closed_form, fair_share, theorem_8
from specs.predicates import cycle_sides

gap, rows, small, first, third, last = sympy.symbols("ell n y delta_1 delta_3 delta_last", positive=True)


def algebra(statement, detail):
    def record(test):
        EVIDENCE.append(Evidence(statement, "algebra", detail))
        return test

    return record


@algebra("Proposition 4", "the objective is strictly convex, and stationary exactly at P λ μ")
def test_proposition_4_optimality_conditions():
    share, votes = sympy.symbols("y P", positive=True)
    row, column = sympy.symbols("Lambda U", real=True)
    lagrangian = share * (sympy.log(share / votes) - 1) - (row + column) * share
    (stationary,) = sympy.solve(sympy.diff(lagrangian, share), share)
    assert sympy.simplify(stationary - votes * sympy.exp(row) * sympy.exp(column)) == 0
    assert sympy.diff(lagrangian, share, 2).is_positive


@algebra("Proposition 4", "a row's share rises strictly with μ_f / μ_m, which the sign tests rely on")
def test_proposition_4_the_column_sum_rises():
    seats, f, m, ratio = sympy.symbols("J P_f P_m t", positive=True)
    assert sympy.factor(sympy.diff(seats * f * ratio / (f * ratio + m), ratio)).is_positive


@algebra("Proposition 5", "λ = μ = 1 / √α scales αG back to G")
def test_proposition_5_multipliers():
    cell, factor = sympy.symbols("G alpha", positive=True)
    assert sympy.simplify(factor * cell * (1 / sympy.sqrt(factor)) ** 2) == cell


@algebra("Theorem 6", "for symbolic ℓ, both matrices meet their marginals, and the cycle inequality is Γ < 0")
def test_theorem_6_for_a_symbolic_gap():
    y = gap / rows
    assert sympy.simplify(7 + rows * y - (7 + gap)) == sympy.simplify(gap + rows * (3 - y) - 3 * rows) == 0
    left, right = cycle_sides((7, gap), (small, 3 - small), (last, third), (first, first))
    gamma = last * third / (21 - 7 * small) - first**2 / (gap * small)
    assert sympy.simplify((left - right) / (7 * gap * small * (3 - small)) - gamma) == 0
    # δ(1) = 0: the share, and the solution with first row (1, ℓ + 1), have the same column sums.
    shares = [gap + 1 + (gap + 1) / (gap + 1), 1 + (gap + 1) * (3 - 1 / (gap + 1))]
    seats = [1 + (gap + 1), gap + 1 + 2 * (gap + 1)]
    assert [sympy.simplify(share - held) for share, held in zip(shares, seats)] == [0, 0]


@algebra("Proposition 6", "Γ tends to -∞ at 0 for symbolic ℓ")
def test_proposition_6_limit():
    assert sympy.limit(last * third / (21 - 7 * small) - first**2 / (gap * small), small, 0, "+") == -sympy.oo


@algebra("Theorem 7", "9n / (3n - 1)² < 1 / (n - 1) for every n > 1")
def test_theorem_7_bound():
    n = 1 + rows
    assert sympy.factor(1 / (n - 1) - 9 * n / (3 * n - 1) ** 2).is_positive


@algebra("Theorem 8", "the instance's fair share is (9/5, 11/5; 6/5, 4/5)")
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
