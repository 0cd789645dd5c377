"""Where the paper fails as printed: the counterexample, and then the corrected statement. See docs/errata.md."""

from fractions import Fraction

import pytest

from seatproof import biproportional_method
from seatproof.paper import (
    Candidate,
    Instance,
    algorithm_1,
    biproportional_parity,
    breach_fraction,
    fair_share,
    feasibility,
    theorem_6,
    theorem_7,
)
from seatproof.solve.signposts import NAMED
from specs.contracts import Unmet, dropping
from specs.definitions.rounding import biproportional_outcomes, squares_of
from specs.predicates import rounds_to
from specs.statements import biproportional, consequences, divisor, greedy, two_column
from specs.statements import fair_share as section_5
from specs.statements import feasibility as section_2
from specs.statements.two_column import Problem

DHONDT, SAINTE_LAGUE, ADAMS = NAMED["dhondt"], NAMED["sainte-lague"], NAMED["adams"]


def one_each(seats, *parties):
    """One candidate of each type in each party, with these votes."""
    candidates = [
        Candidate(party, kind, votes[kind]) for party, votes in enumerate(parties) for kind in (0, 1)
    ]
    return Instance(
        candidates, seats, sorted(range(len(candidates)), key=lambda index: -candidates[index].votes)
    )


FULL_CELLS = Problem([(9, 1), (1, 9)], (1, 1), 1, SAINTE_LAGUE, supply=[(1, 1), (1, 1)])


def test_definition_4_as_printed_admits_the_dearer_flow():
    scale, crossed = Fraction(1, 100), ((0, 1), (1, 0))
    cells = [
        (votes, seats) for line, row in zip(FULL_CELLS.votes, crossed) for votes, seats in zip(line, row)
    ]
    assert all(seats == 1 or rounds_to(votes * scale, 0, SAINTE_LAGUE.powered(1)) for votes, seats in cells)
    assert crossed not in FULL_CELLS.solutions()


def test_definition_4_corrected_agrees_with_lemma_6():
    assert FULL_CELLS.solutions() == [((1, 0), (0, 1))]
    assert two_column.lemma_6(FULL_CELLS)


# (missing hypothesis, contract, arguments on which the printed statement fails, nearby ones on which it holds)
MISSING_HYPOTHESES = {
    "proposition_3": (
        "positive votes",
        biproportional.proposition_3,
        (one_each(2, (3, 0), (2, 0)), DHONDT, SAINTE_LAGUE),
        (one_each(2, (3, 1), (2, 1)), DHONDT, SAINTE_LAGUE),
    ),
    "theorem_3": (
        "positive votes",
        biproportional.theorem_3_monotonicity,
        (one_each(2, (1, 1), (0, 1)), SAINTE_LAGUE, SAINTE_LAGUE, 3, 100),
        (one_each(2, (1, 1), (1, 1)), SAINTE_LAGUE, SAINTE_LAGUE, 3, 100),
    ),
    "lemma_7": (
        "δ(1) > 0",
        biproportional.theorem_3_validity,
        (one_each(2, (3, 1), (2, 1)), DHONDT, ADAMS),
        (one_each(2, (3, 1), (2, 1)), DHONDT, DHONDT),
    ),
    "lemma_2": (
        "the parties can be apportioned",
        section_2.lemma_2,
        (one_each(2, (3, 0), (2, 0), (1, 0)), ADAMS),
        (one_each(2, (3, 0), (2, 0), (0, 0)), ADAMS),
    ),
    "proposition_2": (
        "the parties can be apportioned",
        section_2.proposition_2_increment,
        (one_each(2, (3, 0), (2, 0), (0, 0)), ADAMS, 4, 1),
        (one_each(2, (3, 0), (2, 0), (0, 0)), ADAMS, 0, 1),
    ),
    "lemma_1_d": ("some vote is cast", divisor.lemma_1_d, ((0, 0), 1, 1, DHONDT), ((0, 1), 1, 1, DHONDT)),
}


@pytest.mark.parametrize("name", MISSING_HYPOTHESES)
def test_as_printed_it_fails(name):
    hypothesis, contract, failing, _ = MISSING_HYPOTHESES[name]
    with dropping(hypothesis):
        assert contract(*failing) is False


@pytest.mark.parametrize("name", MISSING_HYPOTHESES)
def test_with_the_missing_hypothesis_it_holds(name):
    _, contract, failing, met = MISSING_HYPOTHESES[name]
    with pytest.raises(Unmet):
        contract(*failing)
    assert contract(*met)


def test_a_feasible_instance_can_lack_a_biproportional_solution():
    instance = one_each(2, (3, 0), (2, 0))
    assert feasibility(instance)
    assert biproportional_parity(instance).status == "no-solution"


TWO_LAWFUL_J = one_each(2, (0, 2), (1, 3))


def test_theorem_2_as_printed_fails_across_lawful_j():
    assert TWO_LAWFUL_J.party_seats() == {(1, 1), (0, 2)}
    assert not greedy.is_best(TWO_LAWFUL_J, algorithm_1(TWO_LAWFUL_J, (1, 1)), [(1, 1), (0, 2)])


def test_theorem_2_holds_for_a_fixed_j():
    assert greedy.theorem_2(TWO_LAWFUL_J, (1, 1)) and greedy.theorem_2(TWO_LAWFUL_J, (0, 2))


ALL_ONES = Problem([(1, 1), (1, 1)], (1, 1), 1, ADAMS)


def test_theorem_4_as_printed_fails_when_the_first_signpost_is_zero():
    assert all(left <= right for left, right in ALL_ONES.cycles(((1, 0), (0, 1))).values())
    assert biproportional_outcomes(ALL_ONES.votes, (1, 1), (1, 1), squares_of("adams")) == set()


def test_theorem_4_holds_when_every_cell_must_hold_a_seat():
    assert two_column.theorem_4(ALL_ONES)


def test_theorem_6_as_printed_has_the_gap_the_other_way():
    votes, row_seats, column_seats = [[9, 3], [1, 8], [1, 8], [1, 8]], (4, 3, 3, 3), (4, 9)
    figure = [[3, 1], [1, 2], [1, 2], [1, 2]]
    assert tuple(map(sum, zip(*figure))) != column_seats
    assert biproportional_outcomes(votes, row_seats, column_seats, squares_of("adams")) == {
        ((1, 3), (1, 2), (1, 2), (1, 2))
    }


def test_theorem_6_holds_with_the_columns_exchanged():
    assert theorem_6("adams", 2).votes == [[3, 9], [8, 1], [8, 1], [8, 1]]
    assert section_5.theorem_6(ADAMS, 2, scale=1)


def test_corollary_2_as_printed_fails_for_sainte_lague_with_three_parties():
    # The proof for all votes is in test_proved.py. These are the three rows that break quota under D'Hondt.
    breach = theorem_7("dhondt")
    assert not section_5.within_quota(Problem(breach.votes, breach.row_seats, 6, DHONDT))
    assert consequences.corollary_2_three_rows(Problem(breach.votes, breach.row_seats, 6, SAINTE_LAGUE))


def test_corollary_2_holds_for_sainte_lague_from_four_parties():
    problem = Problem([(1, 3), (1, 1), (1, 1), (1, 1)], (5, 1, 1, 1), 4, SAINTE_LAGUE)
    assert biproportional_outcomes(problem.votes, problem.row_seats, (4, 4), squares_of("sainte-lague")) == {
        ((1, 4), (1, 0), (1, 0), (1, 0))
    }
    assert section_5.share_of(problem).compare(0, 0, 2) == 0  # At t = 2: 5·2/5 + 3·2/3 = 4.
    assert not section_5.within_quota(problem)


def test_proposition_4_as_printed_fails_for_a_row_without_seats():
    share = fair_share([(1, 1), (1, 1)], (0, 2), (1, 1))
    assert share.compare(0, 0, 0) == share.compare(0, 1, 0) == 0  # No exp(Λ) exp(U) is 0.


def test_proposition_4_as_printed_has_many_optimal_duals():
    votes = [(2, 6), (3, 1)]
    for shift in (1, 2):  # Λ + log(shift), and U - log(shift).
        rows, columns = [Fraction(shift, 2), Fraction(shift)], [Fraction(1, shift)] * 2
        share = fair_share(votes, (4, 4), (4, 4))
        assert all(
            share.compare(i, t, votes[i][t] * rows[i] * columns[t]) == 0 for i in (0, 1) for t in (0, 1)
        )


def test_proposition_6_as_printed_admits_negative_votes():
    gap, y = 4, Fraction(4, 1)
    assert Fraction((7 + gap) * 3) / (21 - 7 * y) - 1 / (gap * y) < 0
    assert 3 - y < 0


def test_proposition_6_holds_with_the_bound_on_y():
    assert section_5.proposition_6(DHONDT, 4)


def test_lambda_as_printed_counts_rows_within_quota():
    votes, seats = [[2, 1], [1, 2]], [[1, 0], [0, 1]]
    share = fair_share(votes, (1, 1), (1, 1))
    assert biproportional_method(votes, (1, 1), (1, 1)) == {((1, 0), (0, 1))}
    assert sum(share.compare(row, column, seats[row][column]) < 0 for row in (0, 1) for column in (0, 1)) == 2


def test_lambda_corrected_counts_only_breaches():
    assert breach_fraction(fair_share([[2, 1], [1, 2]], (1, 1), (1, 1)), [[1, 0], [0, 1]]) == 0


def test_monotonicity_as_printed_fails_if_others_are_ranked_anew():
    candidates = [Candidate(0, 0, 5), Candidate(0, 1, 1), Candidate(1, 0, 5), Candidate(1, 1, 1)]
    raised = [candidates[0], Candidate(0, 1, 2), *candidates[2:]]
    assert algorithm_1(Instance(candidates, 2, [2, 0, 1, 3]), (1, 1)).allocation[1] == 1
    assert algorithm_1(Instance(raised, 2, [0, 2, 1, 3]), (1, 1)).allocation[1] == 0


def test_monotonicity_holds_if_others_keep_their_ranking():
    candidates = [Candidate(0, 0, 5), Candidate(0, 1, 1), Candidate(1, 0, 5), Candidate(1, 1, 1)]
    assert greedy.theorem_1_monotonicity(Instance(candidates, 2, [2, 0, 1, 3]), DHONDT, 1, 1)
