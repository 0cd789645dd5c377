"""Section 4.2: the biproportional parity mechanism."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from seatproof.common.exact import Exact
from seatproof.solve.parity.biproportional import algorithm_2, biproportional_parity, parity_marginals
from seatproof.solve.parity.instance import Instance
from seatproof.solve.signposts import Signposts
from specs import axioms
from specs.axioms import Mechanism, assume_apportionable, assume_supply, is_feasible
from specs.contracts import DEFINITIONS, assume, states
from specs.predicates import every
from specs.statements.two_column import Problem


def _mechanism(delta: Signposts, instance: Instance | None = None) -> Mechanism:
    """M^B_δ, with Theorem 3's hypotheses: δ(1) > 0 and, of an instance, votes in every cell."""
    assume(not delta.seats_everyone, "δ(1) > 0")
    if instance is not None:
        assume(every(cast > 0 for line in instance.vote_matrix for cast in line), "positive votes")
    return partial(biproportional_parity, rounding=delta)


@states(DEFINITIONS)
def biproportional_parity_is_algorithm_2(instance: Instance, gamma: Signposts, delta: Signposts) -> bool:
    """The cells that `biproportional_parity` fills are those of `algorithm_2`, over every lawful J and φ.
    Theorem 4's contract ties that to the definition.
    """
    expected = {
        tuple(seats for first, total in zip(firsts, party_seats) for seats in (first, total - first))
        for party_seats in instance.party_seats(gamma)
        for marginal in parity_marginals(instance)
        for firsts in algorithm_2(instance, party_seats, marginal, delta)
    }
    return set(biproportional_parity(instance, gamma, delta).outer) == expected


@states("Theorem 3")
def theorem_3_validity(instance: Instance, gamma: Signposts, delta: Signposts) -> bool:
    """Under the supply condition, with δ(1) > 0 and votes in every cell, the mechanism is valid,"""
    return axioms.check_validity(_mechanism(delta, instance), instance, gamma)


@states("Theorem 3")
def theorem_3_exactness(instance: Instance, gamma: Signposts, delta: Signposts) -> bool:
    """exact (here cells may lack votes),"""
    return axioms.check_exactness(_mechanism(delta), instance, gamma)


@states("Theorem 3")
def theorem_3_scaling(instance: Instance, gamma: Signposts, delta: Signposts, factor: Exact) -> bool:
    """unchanged by scaling,"""
    return axioms.check_scaling(_mechanism(delta, instance), instance, gamma, factor)


@states("Theorem 3")
def theorem_3_monotonicity(
    instance: Instance, gamma: Signposts, delta: Signposts, candidate: int, extra: Exact
) -> bool:
    """and monotone."""
    return axioms.check_monotonicity(_mechanism(delta, instance), instance, gamma, candidate, extra)


@states("Theorem 3")
def theorem_3_cell_monotonicity(
    problem: Problem, extra: int, new_row_seats: Sequence[int], new_first_seats: int
) -> bool:
    """The step behind that: a cell with more votes loses no seat, if its row and column don't shrink and no
    other row grows.
    """
    problem.assume_positive()
    assume(extra > 0, "strictly more votes")
    assume(new_first_seats >= problem.first_seats and sum(new_row_seats) == sum(problem.row_seats))
    assume(all(new <= old for new, old in zip(new_row_seats[1:], problem.row_seats[1:])))
    (first, second), *others = problem.votes
    raised = replace(
        problem,
        votes=[(first + extra, second), *others],
        row_seats=new_row_seats,
        first_seats=new_first_seats,
    )
    after = raised.solutions()
    return all(old[0][0] <= new[0][0] for old in problem.solutions() for new in after)


@states("Proposition 3")
def proposition_3(instance: Instance, gamma: Signposts, delta: Signposts) -> bool:
    """Under the supply condition, with δ(1) > 0 and votes in every cell, every lawful J has a biproportional
    solution.
    """
    assume_supply(instance)
    assume_apportionable(instance, gamma)
    mechanism, marginals = _mechanism(delta, instance), parity_marginals(instance)
    every_j = all(
        algorithm_2(instance, seats, marginal, delta)
        for seats in instance.party_seats(gamma)
        for marginal in marginals
    )
    return every_j and any(mechanism(instance, gamma))


@states("Lemma 7")
def lemma_7(instance: Instance, gamma: Signposts, delta: Signposts) -> bool:
    """For every δ, whatever Algorithm 2 returns has parity and lawful party seats. (That it returns something
    is Proposition 3.)
    """
    assume_supply(instance)
    return all(
        is_feasible(instance, allocation, gamma)
        for allocation in biproportional_parity(instance, gamma, delta)
    )
