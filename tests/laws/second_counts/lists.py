"""The laws that share one district's seats in a single stage."""

from fractions import Fraction

from tests.laws.second_counts.counting import (
    NoSolution,
    in_order,
    list_votes,
    lists_of,
    people,
    stated,
    valid,
    votes_of,
)


def closed(won):
    if not any(slate[0].candidate for slate in won):
        return {slate[0]: seats for slate, seats in won.items()}
    return [row for slate, seats in won.items() for row in in_order(slate)[:seats]]


def spain(lots, rows, seats, percent):
    votes = {slate: list_votes(slate) for slate in lists_of(rows)}
    votes = {slate: cast for slate, cast in votes.items() if 100 * cast >= percent * list_votes(rows)}
    return closed(lots.averages(votes, seats, tie=lambda slate, _: votes[slate])) if votes else {}


def spain_congress(lots, rows, seats):
    if seats == 1 and not any(map(list_votes, lists_of(rows))):  # No one is the most-voted.
        raise NoSolution
    return spain(lots, rows, seats, percent=3 if seats > 1 else 0)


def portugal(lots, rows, seats):
    votes = {slate: list_votes(slate) for slate in lists_of(rows)}
    return closed(lots.averages(votes, seats, tie=lambda slate, _: -votes[slate]))


def finland(lots, rows, seats):
    votes = {slate: votes_of(slate) for slate in lists_of(rows) if votes_of(slate)}
    if not votes:
        raise NoSolution
    room = {slate: len(people(slate)) for slate in votes}
    won = lots.averages(votes, min(seats, sum(room.values())), cap=room)
    return [row for slate in won for row in lots.top(people(slate), won[slate])]


def poland(lots, rows, seats, coalition=(), exempt=()):
    def name(slate):
        return (slate[0].candidate and slate[0].list) or slate[0].party

    def reaching(single, joint):
        needed = {slate: joint if name(slate) in coalition else single for slate in lists_of(rows)}
        total = votes_of(valid(rows))
        return [slate for slate in needed if votes_of(slate) >= Fraction(needed[slate], 100) * total]

    passed = reaching(5, 8) if len(reaching(5, 8)) > 1 else reaching(3, 5)
    passed += [slate for slate in lists_of(rows) if name(slate) in {*exempt} - {*coalition}]
    won = lots.averages({slate: votes_of(slate) for slate in passed}, seats, tie=lambda one, _: votes_of(one))
    if not rows[0].candidate:
        return closed(won)
    if any(won[slate] > len(people(slate)) for slate in won):
        raise NoSolution
    return [row for slate in won for row in lots.top(people(slate), won[slate])]


def minimum_first(lots, standing, seats, label, minimum):
    first = lots.top([row for row in standing if row.type == label], minimum)
    return first + lots.top([row for row in standing if row not in first], seats - len(first))


def reserved_seats(lots, rows, seats, reserved_for):
    return minimum_first(lots, people(rows), seats, reserved_for, stated(rows, "reserved_seats"))
