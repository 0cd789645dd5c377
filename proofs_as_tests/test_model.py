"""The parts of the model that the contracts rely on, and would not notice if they did nothing."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seatproof
from proofs_as_tests.sampling import signposts
from seatproof import paper
from seatproof.paper import Candidate, Instance
from seatproof.paper.constructions import proposition_6
from seatproof.solve.signposts import NAMED
from specs.definitions.candidates import Person, feasible_allocations
from specs.definitions.rounding import squares_of
from specs.predicates import rounds_to
from tests.effort import examples
from tests.small_tables import candidate_contest


@settings(max_examples=examples(600))
@given(
    st.lists(
        st.tuples(
            st.sampled_from([(1, 0), (0, 1), (2, 0), (0, 2), (1, 1), (2, 1)]),
            st.sampled_from([2, 2, 2, 4, 0]),
        ),
        min_size=1,
        max_size=5,
    ),
    st.integers(1, 6),
)
def test_feasibility_over_tied_party_seats_is_the_definition(parties, seats):
    candidates = [
        Candidate(party, kind, Fraction(votes, sum(supply)))
        for party, (supply, votes) in enumerate(parties)
        for kind in (0, 1)
        for _ in range(supply[kind])
    ]
    expected = feasible_allocations(
        [Person(party, party, kind, votes) for party, kind, votes in candidates], seats, squares_of("dhondt")
    )
    found = paper.feasibility(Instance(candidates, seats))
    assert found.allocation in expected if expected else (not found and found.reason)


@pytest.mark.parametrize("types", ["0001", "0011", "0111", "000111", "111000", "010101", "00001111"])
def test_feasibility_picks_the_tied_parties_that_parity_needs(types):
    instance = Instance(
        [Candidate(party, int(kind), 1) for party, kind in enumerate(types)], 2 * min(map(types.count, "01"))
    )
    assert (
        list(map(sum, zip(*instance.seat_matrix(paper.feasibility(instance).allocation))))
        == [instance.seats // 2] * 2
    )


def test_scaling_and_voting_increments():
    instance = Instance([Candidate(0, 0, 2), Candidate(0, 1, 2), Candidate(1, 0, 1)], 1, [1, 0, 2])
    assert instance.scaled(3) == Instance(
        [Candidate(0, 0, 6), Candidate(0, 1, 6), Candidate(1, 0, 3)], 1, [1, 0, 2]
    )
    raised = [*instance.candidates[:2], Candidate(1, 0, 3)]
    assert instance.incremented(2, 2) == Instance(raised, 1, [2, 1, 0])
    assert Instance(instance.candidates, 1).incremented(2, 2) == Instance(raised, 1)


def test_the_stuck_instance_is_the_papers_and_stops_at_once():
    instance = paper.stuck_greedy()
    assert [candidate.votes for candidate in instance.candidates] == [
        165,
        164,
        163,
        4,
        3,
        1,
        9,
        8,
        7,
        93,
        92,
        91,
    ]
    run = paper.algorithm_1(instance, (5, 3))
    assert run.preliminary == run.allocation == (1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1)
    assert run.replacements == []
    assert paper.infeasible().supply == [[8, 6], [1, 1]]


def test_chiles_replacements_go_from_the_fewest_votes_up_and_try_the_party_first():
    rule = seatproof.rule("chile-convention-2021")
    people = [
        (pact, *rest)
        for pact, votes in enumerate((52, 50, 51, 53, 54, 55))
        for rest in ((0, "M", votes), (1, "F", 9), (pact % 2, "F", 10 - pact))
    ]
    (result,) = seatproof.allocate(candidate_contest(rule, people, 6), rule).contests
    assert [step.replacement[0] for step in result.steps if step.replacement] == [3, 6, 0]
    assert [step.replacement[1] for step in result.steps if step.replacement][1:] == [8, 2]
    assert seatproof.verify(seatproof.certificate(seatproof.allocate(result.contest, rule))) is None


@given(signposts(first_positive=True), st.integers(1, 30))
def test_proposition_6_gives_the_least_n(delta, gap):
    fewer = proposition_6(delta, gap) - 1
    y = Fraction(gap, fewer or 1)
    assert (
        fewer == 0
        or y >= 3
        or delta.powered(7 + gap) * delta.powered(3) * gap * y >= delta.powered(1) ** 2 * (21 - 7 * y)
    )


@pytest.mark.parametrize("name", NAMED)
def test_rounding_counts_the_signposts_at_or_below(name):
    delta = NAMED[name]
    expected = [
        sum(delta.powered(seat) <= Fraction(votes, 30) ** delta.power for seat in range(1, 9))
        for votes in range(150)
    ]
    assert delta.round_all(range(150), 1, 30) == expected


@pytest.mark.parametrize("rounding", ["sainte-lague", "huntington-hill"])
def test_parity_divisors_with_decimal_votes(rounding):
    cells = [Fraction(61, 10), Fraction(12, 10), Fraction(29, 10), Fraction(33, 10)]
    instance = Instance(
        [Candidate(cell // 2, cell % 2, votes / 4) for cell, votes in enumerate(cells) for _ in range(4)], 7
    )
    allocation = next(iter(paper.biproportional_parity(instance, rounding=rounding)))
    divisors, delta = paper.parity_divisors(instance, allocation, rounding), NAMED[rounding]
    for votes, seats, row in zip(instance.vote_matrix, instance.seat_matrix(allocation), divisors.rows):
        for cast, held, column in zip(votes, seats, divisors.columns):
            assert rounds_to(cast**delta.power / (row * column), delta.powered(held), delta.powered(held + 1))


def test_outcome_sets_compare_as_sets():
    found, matrices = (
        seatproof.divisor_method([1, 1], 1),
        seatproof.biproportional_method([[1, 2]], [2], [1, 1]),
    )
    assert found == {(0, 1), (1, 0)} and found != {(0, 1)} and found != {(0, 1), (1, 0), (1, 1)}
    assert [other in found for other in ([0, 1], (0, 1, 0), (2, -1), None)] == [True, False, False, False]
    assert [other in matrices for other in ([[1, 1]], [[1, 1, 0]], [[1, 1], [0, 0]], [2], None)] == [
        True,
        False,
        False,
        False,
        False,
    ]


def test_an_obstacle_counts_the_room_outside_its_districts():
    found = seatproof.biproportional_method(
        [[5, 5], [5, 5]], [4, 1], [2, 3], max_seats=[[None, 1], [None, None]]
    )
    assert (found.obstacle.rows, found.obstacle.columns, found.obstacle.owed, found.obstacle.room) == (
        (0,),
        (0,),
        4,
        2 + 1,
    )


def test_shares_at_the_edges():
    share = paper.fair_share([[1, 1], [1, 1], [5, 0]], [1, 1, 2], [3, 1])
    assert [share.compare(0, 0, value) for value in (-1, 0, Fraction(1, 2), 1, 2)] == [1, 1, 0, -1, -1]
    assert [share.compare(2, 0, value) for value in (Fraction(3, 2), 2, Fraction(5, 2))] == [1, 0, -1]
    assert share.enclosure(0, 0) == (Fraction(1, 2), Fraction(1, 2))
    assert paper.distance(share, [[1, 0], [0, 1], [2, 0]]) == (2, 2)
    assert paper.fair_share([[5, 0], [1, 1]], [2, 1], [2, 1]) is None
    assert paper.fair_share([[5, 0], [1, 1]], [2, 2], [3, 1]) is not None
