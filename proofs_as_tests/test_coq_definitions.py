"""The Coq definitions and the brute-force Python ones give the same outcomes on the same small cases.

coq/Deciding.v proves that each test run here decides its definition.
"""

import random
from fractions import Fraction
from itertools import combinations, product

import pytest

from proofs_as_tests.coq_build import built, disagreements
from specs.definitions import candidates, rounding

pytestmark = pytest.mark.coq
OFFSETS = [Fraction(0), Fraction(1, 3), Fraction(1, 2), Fraction(1)]


def listed(values):
    return f"({' :: '.join([*(str(value).lower() for value in values), 'nil'])})"


def method(chance):
    """Stationary signposts, as Python's squares and as Coq's proof that they are signposts."""
    offset = chance.choice(OFFSETS)
    number = f"({offset.numerator} # {offset.denominator})"
    return rounding.squares_of([offset]), f"(stationary_signposts {number} ltac:(computing))"


def decided(decision, expected):
    return f"holds ({decision}) = {str(expected).lower()}"


def divisor_methods(chance):
    (squares, signposts), house = method(chance), chance.randrange(5)
    votes = [chance.choice([0, 1, 2, 3, 6]) for _ in range(3)]
    least, room = ([chance.choice(sizes) for _ in votes] for sizes in ([0, 0, 1], [0, 1, 2, 4]))
    free = rounding.divisor_outcomes(votes, house, squares)
    bounded = rounding.divisor_outcomes(votes, house, squares, [(a, a + b) for a, b in zip(least, room)])
    given = f"_ {signposts} 3 (from_list {listed(votes)})"
    bounds = f"(from_list {listed(least)}) (from_list {listed(room)})"
    for seats in rounding.compositions(house, 3):
        outcome = f"{house} (from_list {listed(seats)})"
        yield decided(f"apportionment_decision {given} {outcome}", seats in free)
        yield decided(f"bounded_decision {given} {bounds} {outcome}", seats in bounded)


def matrices(chance):
    (squares, signposts), row_seats = method(chance), [chance.randrange(1, 4) for _ in range(3)]
    first = chance.randrange(1, sum(row_seats))
    columns = first, sum(row_seats) - first
    votes, supply = (
        [(chance.choice(sizes), chance.choice(sizes)) for _ in row_seats]
        for sizes in ([1, 1, 2, 3], [0, 1, 2, 3, 3])
    )
    bounds = [[(0, most) for most in line] for line in supply]
    solutions = rounding.biproportional_outcomes(votes, row_seats, columns, squares, bounds)
    problem = (
        f"(Build_problem 3 (fun i t => from_pairs {listed(votes)} i t) (from_pairs {listed(supply)}) "
        f"(from_list {listed(row_seats)}) (from_pairs {listed([columns])} 0))"
    )
    for matrix in rounding.matrices(row_seats, columns):
        decision = (
            f"biproportional_decision _ {signposts} {problem} (from_pairs {listed(matrix)}) ltac:(computing)"
        )
        yield decided(decision, matrix in solutions)


def parity(chance):
    size, house = 7, chance.randrange(1, 6)
    people = [
        candidates.Person(party, party, chance.randrange(2), chance.randrange(5))
        for party in (0, 0, 0, 0, 1, 1, 1)
    ]
    ranking = chance.choice(list(candidates.rankings(people)))
    columns = [
        [person.party for person in people],
        [person.type == 0 for person in people],
        [person.votes for person in people],
        [ranking.index(c) for c in range(size)],
    ]
    instance = f"(instance_from 2 {house} {' '.join(map(listed, columns))})"
    for elected in chance.sample(list(combinations(range(size), house)), 3):
        marks = f"(fun c => nth c {listed(c in elected for c in range(size))} false)"
        yield decided(f"decide (parity {instance} {marks})", candidates.has_parity(people, set(elected)))
    for seats in (seats for seats in product(range(5), range(4)) if sum(seats) == house):
        oblivious = candidates.tops(candidates.pacts(people), seats, ranking)
        elected = candidates.corrected(people, oblivious, ranking, chilean=False)
        expected = "None" if elected is None else f"Some {listed(sorted(elected))}"
        run = f"greedy_result {instance} (from_list {listed(seats)})"
        yield f"option_map (fun E => filter E (seq 0 {size})) ({run}) = {expected}"


@pytest.mark.parametrize("equations", [divisor_methods, matrices, parity])
def test_coq_and_python_agree(equations, tmp_path):
    chance = random.Random(equations.__name__)
    found = [equation for _ in range(80) for equation in equations(chance)]
    answers = [equation.rsplit(" = ")[-1] for equation in found]
    assert min(answers.count("true"), answers.count("false")) > 30
    assert disagreements(built("rationals"), "Instances", "nat", found, tmp_path) == []
