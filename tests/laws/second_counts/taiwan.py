"""The Public Officials Election and Recall Act, arts. 67, 68 and 70."""

from fractions import Fraction
from math import floor

from tests.laws.second_counts.counting import (
    HALF,
    districts,
    grouped,
    in_order,
    list_votes,
    people,
    stated,
    valid,
)


def councils(lots, rows, seats):
    places, elected, women = districts(rows, seats), [], []
    for own, size in places:
        standing, electors = people(own), stated(own, "electors")
        if len(standing) <= size:
            needed = 1 if electors is None else Fraction(electors, 10 * size)
            standing = [row for row in standing if row.votes >= needed]
        elected += lots.top(standing, size)
        women += [row for row in standing if row.type == "F"]

    def men(district=None):
        return [row for row in elected if row.type != "F" and district in (None, row.district)]

    house = sum(size for _, size in places)
    while len(elected) - len(men()) < house // 4:
        waiting = [row for row in women if row not in elected and men(row.district)]
        if not waiting:
            break
        entering = lots.best(waiting)
        elected[elected.index(lots.worst(men(entering.district)))] = entering
    return lots.top(men(), house - house // 4) + [row for row in elected if row.type == "F"]


def party_list(lots, rows, seats, rounds_percentages=False):
    unit = 10**6 if rounds_percentages else 10**4

    def ratios(parties):
        total = sum(map(list_votes, parties)) or 1
        return {party: Fraction(floor(unit * list_votes(party) / total + HALF), unit) for party in parties}

    first = ratios(grouped(valid(rows), "party"))
    second = ratios([party for party in first if 20 * first[party] >= 1 and party[0].stands])
    elected = []
    for party, won in lots.remainders({party: second[party] * seats for party in second}, seats, 1).items():
        men = [row for row in in_order(party)[:won] if row.type != "F"]
        women = [row for row in in_order(party) if row.type == "F"]
        elected += men[: won // 2] + women[: won - len(men[: won // 2])]
    return elected
