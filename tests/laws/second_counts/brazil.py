"""Código Eleitoral, arts. 106 to 111."""

from fractions import Fraction
from math import ceil

from tests.laws.second_counts.counting import HALF, NoSolution, lists_of, people, valid, votes_of


def deputies(lots, rows, seats, of_a_list, of_a_candidate, is_open=True, has_art_111=True):
    quota = ceil(Fraction(votes_of(valid(rows)), seats) - HALF)
    lists = [slate for slate in lists_of(rows) if votes_of(slate)]
    if not lists or not quota:
        raise NoSolution
    named = {slate: [row for row in people(slate) if row.candidate != "(legenda)"] for slate in lists}
    won = {slate: votes_of(slate) // quota for slate in lists}
    if has_art_111 and not any(won.values()):
        return most_voted(lots, [row for slate in lists for row in named[slate]], seats)
    filled = dict.fromkeys(lists, 0)

    def in_line(slate):
        return [*sorted((row.votes for row in named[slate]), reverse=True), -1][filled[slate]]

    def can_fill(slate, percent):
        return 100 * in_line(slate) >= percent * quota

    def highest(among):
        has_ages = all(row.age is not None for slate in among for row in named[slate])

        def claim(slate):
            queue = sorted(((row.votes, row.age if has_ages else 0) for row in named[slate]), reverse=True)
            return votes_of(slate) / (won[slate] + 1), votes_of(slate), [*queue, (-1, 0)][filled[slate]]

        return lots.best(among, claim)

    for slate in lists:
        while filled[slate] < won[slate] and can_fill(slate, 10):
            filled[slate] += 1
    if sum(filled.values()) > seats:
        raise NoSolution
    competing = [slate for slate in lists if 100 * votes_of(slate) >= of_a_list * quota]
    while sum(filled.values()) < seats:
        if any(can_fill(slate, of_a_candidate) for slate in competing):
            winner = highest(competing)
            filled[winner] += can_fill(winner, of_a_candidate)
        elif left := [slate for slate in (lists if is_open else competing) if can_fill(slate, 0)]:
            winner = highest(left)
            filled[winner] += 1
        else:
            break
        won[winner] += 1
    return [row for slate in lists for row in most_voted(lots, named[slate], filled[slate])]


def most_voted(lots, rows, seats):
    has_ages = all(row.age is not None for row in rows)
    return lots.top(rows, seats, lambda row: (row.votes, row.age if has_ages else 0))
