"""The rules for candidates, from the paper and the law, over every ranking of those with equal votes."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations, groupby, permutations, product
from typing import NamedTuple

from specs.definitions.rounding import (
    Bounds,
    Number,
    Seats,
    Squares,
    biproportional_outcomes,
    divisor_outcomes,
    squares_of,
)


class Person(NamedTuple):
    pact: Hashable
    party: Hashable
    type: int
    votes: Number


People = Sequence[Person]
Ranking = Sequence[int]
Groups = Sequence[Sequence[int]]


def rankings(people: People) -> Iterator[Ranking]:
    """Every order, best first, that respects the votes."""
    by_votes = sorted(range(len(people)), key=lambda c: -people[c].votes)
    levels = [list(level) for _, level in groupby(by_votes, key=lambda c: people[c].votes)]
    for orders in product(*map(permutations, levels)):
        yield list(chain(*orders))


def grouped(people: People, key: Callable[[Person], Hashable]) -> list[list[int]]:
    return [
        [c for c, person in enumerate(people) if key(person) == name]
        for name in dict.fromkeys(map(key, people))
    ]


def pacts(people: People) -> list[list[int]]:
    return grouped(people, lambda person: person.pact)


def totals(people: People, groups: Groups) -> list[Number]:
    return [sum(people[c].votes for c in group) for group in groups]


def tops(groups: Groups, seats: Sequence[int], ranking: Ranking) -> set[int] | None:
    if any(held > len(group) for group, held in zip(groups, seats)):
        return None
    return {c for group, held in zip(groups, seats) for c in sorted(group, key=ranking.index)[:held]}


def marks(people: People, elected: set[int]) -> Seats:
    return tuple(int(c in elected) for c in range(len(people)))


def has_parity(people: People, elected: set[int]) -> bool:
    return abs(sum(2 * people[c].type - 1 for c in elected)) <= 1


def feasible_allocations(people: People, seats: int, squares: Squares) -> set[Seats]:
    """X(I, γ): conditions (A) and (B)."""
    groups = pacts(people)
    lawful = divisor_outcomes(totals(people, groups), seats, squares)
    return {
        marks(people, elected)
        for elected in map(set, combinations(range(len(people)), seats))
        if has_parity(people, elected)
        and tuple(len(elected.intersection(group)) for group in groups) in lawful
    }


def corrected(people: People, elected: set[int], ranking: Ranking, chilean: bool) -> set[int] | None:
    """Replace the over-represented type from the worst up. Chile looks further for a substitute, or moves on."""
    over = int(2 * sum(people[c].type for c in elected) > len(elected))
    for out in [c for c in reversed(ranking) if c in elected and people[c].type == over]:
        if has_parity(people, elected):
            break
        waiting = [
            c
            for c in ranking
            if c not in elected and people[c].type != over and people[c].pact == people[out].pact
        ]
        if chilean:
            waiting = [c for c in waiting if people[c].party == people[out].party] or waiting
        if waiting:
            elected = elected - {out} | {waiting[0]}
        elif not chilean:
            return None
    return elected if has_parity(people, elected) else None


# Each rule yields what every way of settling the ties leads to: a set of winners, or None for no solution.
Ways = Iterator[set[int] | None]


def outcomes_of(people: People, ways: Ways) -> set[Seats]:
    return {marks(people, elected) for elected in ways if elected is not None}


def greedy_ways(people: People, seats: int, squares: Squares) -> Ways:
    groups = pacts(people)
    for shares, ranking in product(
        divisor_outcomes(totals(people, groups), seats, squares), rankings(people)
    ):
        oblivious = tops(groups, shares, ranking)
        yield oblivious and corrected(people, oblivious, ranking, chilean=False)


def biproportional_parity_ways(people: People, seats: int, squares: Squares, rounding: Squares) -> Ways:
    groups = pacts(people)
    cells = [[[c for c in group if people[c].type == kind] for kind in (0, 1)] for group in groups]
    votes = [totals(people, row) for row in cells]
    supply: list[list[Bounds]] = [[(0, len(cell)) for cell in row] for row in cells]
    first, second = (sum(column) for column in zip(*votes))
    fewer, more = seats // 2, seats - seats // 2
    marginals = [(more, fewer)] * (first >= second) + [(fewer, more)] * (first <= second)
    for shares, columns in product(divisor_outcomes(totals(people, groups), seats, squares), marginals):
        solutions = biproportional_outcomes(votes, shares, columns, rounding, supply)
        if not solutions:
            yield None
        for matrix, ranking in product(solutions, rankings(people)):
            yield tops(list(chain(*cells)), list(chain(*matrix)), ranking)


def _inside_a_pact(people: People, parties: Groups, seats: int) -> set[Seats]:
    """The highest quotients, one for each candidate. Those of a party without votes are all 0."""
    quotients = [
        (Fraction(votes, place), number)
        for number, (party, votes) in enumerate(zip(parties, totals(people, parties)))
        for place in range(1, len(party) + 1)
    ]
    best = sorted((quotient for quotient, _ in quotients), reverse=True)[:seats]
    return {
        tuple(sum(owner == number for _, owner in chosen) for number in range(len(parties)))
        for chosen in combinations(quotients, seats)
        if sorted((quotient for quotient, _ in chosen), reverse=True) == best
    }


def chilean_ways(people: People, seats: int, parity: bool) -> Ways:
    dhondt = squares_of("dhondt")
    every_party = grouped(people, lambda person: (person.pact, person.party))
    lists = [[party for party in every_party if party[0] in pact] for pact in pacts(people)]
    for shares in divisor_outcomes(
        totals(people, pacts(people)), seats, dhondt, [(0, len(pact)) for pact in pacts(people)]
    ):
        inner = [_inside_a_pact(people, parties, held) for parties, held in zip(lists, shares)]
        for party_seats, ranking in product(product(*inner), rankings(people)):
            elected = tops(list(chain(*lists)), list(chain(*party_seats)), ranking)
            yield corrected(people, elected, ranking, chilean=True) if elected and parity else elected
