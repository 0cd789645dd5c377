"""CrossHair on the shipped code. Votes, factors and increments are unbounded; shapes are as stated."""

import pytest
from crosshair.statespace import MessageType
from crosshair.tracers import NoTracing

from proofs_as_tests import mutants
from proofs_as_tests.confirming import Shape, confirms, explore
from proofs_as_tests.mutants import without
from proofs_as_tests.shapes import (
    ADAMS,
    DHONDT,
    SAINTE_LAGUE,
    cells,
    instance,
    parties,
    problem,
    rows,
    with_j,
)
from seatproof.paper import algorithm_1
from seatproof.solve.signposts import NAMED
from specs.statements import biproportional, divisor, fair_share, feasibility, greedy, two_column


@confirms(
    divisor.divisor_method_is_the_definition,
    mutants.TIE_DROPPED,
    parties(2, 6),
    parties(3, 3, SAINTE_LAGUE, large=True),
    parties(3, 4, ADAMS, large=True),
    parties(3, 6, large=True),
)
def test_definition_of_divisor_methods(votes, seats, method):
    return votes, seats, method


@confirms(
    greedy.greedy_is_the_definition,
    mutants.BEST_REPLACED,
    cells((2, 1), 2),
    cells((1, 1, 1, 1), 2, large=True),
    cells((2, 1, 1, 1), 3, large=True),
)
def test_definition_of_greedy(numbers, sizes, seats):
    return instance(numbers, sizes, seats, ranked=True), DHONDT


@confirms(
    biproportional.biproportional_parity_is_algorithm_2,
    mutants.WINDOW_TOO_WIDE,
    cells((1, 1, 1, 1), 2, words="dhondt, sainte-lague", large=True),
)
def test_definition_of_biproportional_parity(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, SAINTE_LAGUE


@confirms(
    divisor.lemma_1_a,
    mutants.BONUS_VOTES,
    *(
        Shape(f"seats (4, 2, 1, 0), {name}", 1, NAMED[name])
        for name in ("dhondt", "adams", "huntington-hill")
    ),
    varied="the divisor alone",
)
def test_lemma_1_a_exactness(numbers, method):
    return (4, 2, 1, 0), numbers[0], method


@confirms(
    divisor.lemma_1_b,
    mutants.BONUS_VOTES,
    parties(2, 4, more=1),
    parties(3, 4, more=1, large=True),
    varied="every vote, and the factor",
)
def test_lemma_1_b_scaling(numbers, seats, method):
    return numbers[:-1], seats, numbers[-1], method


@confirms(
    divisor.lemma_1_c,
    without("strictly more votes"),
    parties(2, 3, more=1, large=True),
    parties(3, 3, more=1, large=True),
    varied="every vote, and the first party's gain",
)
def test_lemma_1_c_monotonicity(numbers, seats, method):
    return numbers[:-1], seats, numbers[-1], method


@confirms(
    divisor.lemma_1_d,
    mutants.WEAKEST_FIRST,
    parties(2, 2, more=1, large=True),
    parties(3, 2, more=1, large=True),
    varied="every vote, and the first party's gain",
)
def test_lemma_1_d_the_others_do_not_gain(numbers, seats, method):
    return numbers[:-1], seats, numbers[-1], method


@confirms(
    feasibility.proposition_1,
    mutants.HALF_ROUNDED_UP,
    *(
        Shape(f"candidates {a}+{b}, {c}+{d}, J = {seats}", 3, (a, b, c, d), seats)
        for (a, b, c, d), seats in [
            ((1, 2, 1, 2), (2, 2)),
            ((8, 6, 1, 1), (14, 2)),
            ((3, 3, 3, 3), (5, 3)),
            ((3, 0, 2, 3), (3, 2)),
        ]
    ),
    varied="the polytope's point alone",
)
def test_proposition_1_linear_program(numbers, sizes, party_seats):
    return instance([1] * sum(sizes), sizes, sum(party_seats)), party_seats, numbers[:2], numbers[2]


@confirms(
    feasibility.lemma_2,
    without("the parties can be apportioned"),
    cells((1, 1, 1, 1), 2),
    cells((2, 2, 1, 1), 2, large=True),
)
def test_lemma_2_supply_gives_feasibility(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT


@confirms(
    feasibility.proposition_2_scaling,
    mutants.SMALL_VOTES_ONLY,
    cells((1, 1, 1, 0), 2, more=1),
    varied="every vote, and the factor",
)
def test_proposition_2_scaling(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, numbers[-1]


@confirms(
    feasibility.proposition_2_increment,
    mutants.SMALL_VOTES_ONLY,
    cells((1, 1, 1, 1), 2, more=1, large=True),
    varied="every vote, and the first candidate's gain",
)
def test_proposition_2_increment(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, 0, numbers[-1]


@confirms(
    greedy.theorem_1_validity, mutants.WRONG_TARGET, cells((2, 1), 2), cells((1, 1, 1, 1), 2, large=True)
)
def test_theorem_1_validity(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT


@confirms(
    greedy.theorem_1_exactness, mutants.WRONG_TARGET, cells((1, 1, 1, 1), 2), varied="every vote, as 0 or 1"
)
def test_theorem_1_exactness(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT


ONE_OR_TWO_PARTIES = cells((2, 1), 2, more=1, large=True), cells((1, 1, 1, 1), 2, more=1, large=True)


@confirms(
    greedy.theorem_1_scaling,
    mutants.FEW_VOTES_RANK_HIGH,
    *ONE_OR_TWO_PARTIES,
    varied="every vote, and the factor",
)
def test_theorem_1_scaling(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, numbers[-1]


def gaining(sizes, seats, candidate):
    """The candidates are numbered from 0, cell by cell."""
    words = f"dhondt, number {candidate} gains"
    return cells(sizes, seats, candidate, more=1, words=words, large=True)


@confirms(
    greedy.theorem_1_monotonicity,
    mutants.FEW_VOTES_RANK_HIGH,
    *(gaining((2, 1), 2, candidate) for candidate in (0, 1)),
    *(gaining((1, 1, 1, 1), 2, candidate) for candidate in (0, 1)),
    varied="every vote, and the gain",
)
def test_theorem_1_monotonicity(numbers, sizes, seats, candidate):
    return instance(numbers, sizes, seats), DHONDT, candidate, numbers[-1]


def test_the_starred_shapes_of_greedy_hold_points_that_catch_two_subtle_mutants():
    weak_party = instance([2, 1, 4, 3], (1, 1, 1, 1), 2), DHONDT, 0, 20
    assert greedy.theorem_1_monotonicity(*weak_party)
    with mutants.WEAKEST_PARTY_WINS():
        assert not greedy.theorem_1_monotonicity(*weak_party)
    two_in_a_cell = instance([9, 5, 1, 7, 1], (2, 1, 1, 1), 3, ranked=True), DHONDT
    assert greedy.greedy_is_the_definition(*two_in_a_cell)
    with mutants.STRONGEST_OF_A_CELL_LEAVES():
        assert not greedy.greedy_is_the_definition(*two_in_a_cell)


@confirms(
    greedy.theorem_1_correction_monotonicity,
    mutants.BEST_REPLACED,
    *(
        cells((1, 1, 1, 1), 2, old, new, more=1, words=f"J = {old} then {new}", large=True)
        for old, new in [((1, 1), (1, 1)), ((1, 1), (2, 0))]
    ),
    varied="every vote, and the first candidate's gain",
)
def test_theorem_1_the_correction_is_monotone(numbers, sizes, seats, old, new):
    return instance(numbers, sizes, seats, ranked=True), old, new, 0, numbers[-1]


FIXED_J = (
    with_j((1, 1, 1, 1), (1, 1)),
    with_j((2, 2), (3,), large=True),
    with_j((2, 2, 2, 2), (2, 2), large=True),
)


@pytest.fixture
def untraced_algorithm_1(monkeypatch):
    """Once the candidates are ranked it looks at no vote, and CrossHair would raise an error if it did."""

    def untraced(instance, party_seats):
        with NoTracing():
            return algorithm_1(instance, party_seats)

    monkeypatch.setattr(greedy, "algorithm_1", untraced)


@pytest.mark.usefixtures("untraced_algorithm_1")
@confirms(greedy.lemma_3, mutants.NO_CORRECTION, *FIXED_J)
def test_lemma_3_greedy_ends_with_parity(numbers, sizes, seats, party_seats):
    return instance(numbers, sizes, seats, ranked=True), party_seats


CORRECTED = (
    with_j((1, 1, 1, 1), (1, 1), large=True),
    with_j((3, 3), (4,), large=True),
    with_j((2, 2, 1, 1), (1, 1), large=True),
)


@confirms(greedy.theorem_2, mutants.BEST_REPLACED, *CORRECTED)
def test_theorem_2_longest_prefix_then_most_votes(numbers, sizes, seats, party_seats):
    return instance(numbers, sizes, seats, ranked=True), party_seats


@confirms(greedy.lemma_4, mutants.NEVER_REPLACED, *CORRECTED[:2])
def test_lemma_4_the_first_difference_is_a_loss(numbers, sizes, seats, party_seats):
    return instance(numbers, sizes, seats, ranked=True), party_seats


@confirms(greedy.lemma_5, mutants.BEST_REPLACED, *CORRECTED[:2])
def test_lemma_5_the_over_represented_rank_above_it(numbers, sizes, seats, party_seats):
    return instance(numbers, sizes, seats, ranked=True), party_seats


@confirms(
    two_column.lemma_6,
    mutants.TIE_DROPPED,
    rows((1, 1), 1, supply=((1, 1), (1, 1))),
    rows((2, 2), 2),
    rows((1, 1, 1), 1, large=True),
    varied="every vote. The duals are in Coq alone",
)
def test_lemma_6_least_cost_flows(*shape):
    return (problem(*shape),)


BOTH_METHODS = "dhondt, sainte-lague"


@confirms(
    biproportional.theorem_3_validity,
    without("positive votes"),
    cells((1, 1, 1, 1), 2, words=BOTH_METHODS, large=True),
)
def test_theorem_3_validity(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, SAINTE_LAGUE


@confirms(
    biproportional.theorem_3_exactness,
    mutants.WRONG_MARGINAL,
    cells((1, 1, 1, 1), 2, words=BOTH_METHODS, large=True),
    varied="every vote, as 0 or 1",
)
def test_theorem_3_exactness(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, SAINTE_LAGUE


@confirms(
    biproportional.theorem_3_scaling,
    mutants.BONUS_IN_A_CELL,
    cells((1, 1, 1, 1), 2, more=1, words=BOTH_METHODS, large=True),
    varied="every vote, and the factor",
)
def test_theorem_3_scaling(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, SAINTE_LAGUE, numbers[-1]


@confirms(
    biproportional.theorem_3_cell_monotonicity,
    without("strictly more votes"),
    *(Shape(f"J = (2, 2) then {seats}, φ_f = 2, sainte-lague", 5, seats) for seats in [(2, 2), (3, 1)]),
    varied="every vote, and the first cell's gain",
)
def test_theorem_3_a_cell_with_more_votes_keeps_its_seats(numbers, new_row_seats):
    return problem(numbers, (2, 2), 2, SAINTE_LAGUE, None), numbers[-1], new_row_seats, 2


@confirms(
    biproportional.theorem_3_monotonicity,
    mutants.FEW_VOTES_RANK_HIGH,
    cells((2, 1), 2, more=1, words=BOTH_METHODS),
    cells((1, 1, 1, 1), 2, more=1, words=BOTH_METHODS, large=True),
    varied="every vote, and the first candidate's gain",
)
def test_theorem_3_monotonicity(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, SAINTE_LAGUE, 0, numbers[-1]


@confirms(
    biproportional.proposition_3,
    without("positive votes"),
    cells((1, 1, 1, 1), 2, words=BOTH_METHODS, large=True),
)
def test_proposition_3_a_solution_exists(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, SAINTE_LAGUE


@confirms(
    biproportional.lemma_7,
    mutants.WRONG_MARGINAL,
    cells((2, 1), 2, words=BOTH_METHODS),
    cells((1, 1, 1, 1), 2, words=BOTH_METHODS, large=True),
)
def test_lemma_7_solutions_are_feasible(numbers, sizes, seats):
    return instance(numbers, sizes, seats), DHONDT, SAINTE_LAGUE


@confirms(two_column.lemma_8_a, mutants.FALSE_TIE, rows((3, 3), 3))
def test_lemma_8_a_ties_sit_on_signposts(*shape):
    return (problem(*shape),)


@confirms(
    two_column.lemma_8_b,
    mutants.BONUS_IN_A_CELL,
    rows((2, 2), 2, more=1),
    varied="every vote, and the factor",
)
def test_lemma_8_b_scaling(numbers, *shape):
    return problem(numbers, *shape), numbers[-1]


@confirms(
    two_column.theorem_4,
    mutants.TIE_DROPPED,
    rows((3, 3), 3),
    rows((4, 3), 3, ADAMS, large=True),
    rows((3, 2), 3, DHONDT, ((2, 2), (2, 1))),
    rows((2, 1, 1), 2, large=True),
    rows((2, 2, 2), 3, large=True),
)
def test_theorem_4_cycle_inequalities(*shape):
    return (problem(*shape),)


@confirms(
    two_column.claim_1,
    without("no other party gains"),
    *(Shape(f"{count} parties", 4 * count) for count in (2, 3, 4)),
    varied="every seat. No shipped code runs",
)
def test_claim_1_a_cycle_exists(numbers):
    pairs = list(zip(numbers[::2], numbers[1::2]))
    return pairs[::2], pairs[1::2]


@confirms(
    fair_share.proposition_5,
    mutants.SHARE_OFF,
    Shape("the matrix (7, 3; 1, 2; 4, 5)", 1),
    varied="the factor alone",
)
def test_proposition_5_a_fair_matrix_is_its_own_share(numbers):
    return ((7, 3), (1, 2), (4, 5)), numbers[0]


@confirms(
    fair_share.theorem_5,
    mutants.COLUMNS_EXCHANGED,
    rows((3, 3), 3),
    rows((4, 3), 3, DHONDT, large=True),
    rows((10, 10), 10, large=True),
)
def test_theorem_5_two_rows_stay_within_quota(*shape):
    return (problem(*shape),)


def test_theorem_5_fails_with_three_rows_and_crosshair_finds_the_breach():
    message, _ = explore(
        lambda numbers: fair_share.within_quota(
            problem([1, 2, 4, 1, *numbers, 1], (4, 2, 2), 4, ADAMS, None)
        ),
        1,
    )
    assert message.state == MessageType.POST_FAIL
