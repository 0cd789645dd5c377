"""Zákon 247/1995, §§ 48 to 51."""

from collections import Counter
from fractions import Fraction
from itertools import count
from math import ceil, floor

from tests.laws.second_counts.counting import (
    HALF,
    NoSolution,
    grouped,
    in_order,
    list_votes,
    people,
    valid,
)


def quota_of(votes, divisor):
    quota = floor(Fraction(sum(votes.values()), divisor) + HALF)
    if not quota:
        raise NoSolution
    return quota


def regions_with_their_lists(lots, rows, seats, usual, lowered):
    votes = {region: list_votes(region) for region in grouped(valid(rows), "district")}
    sizes = lots.remainders({one: votes[one] * stands(one) for one in votes}, seats, quota_of(votes, seats))
    parties = [party for party in grouped(rows, "party") if party[0].stands and list_votes(party)]
    for step in count(-1):
        needed = usual if step < 0 else [percent - step for percent in lowered]
        passed = [
            party[0].party
            for party in parties
            if 100 * list_votes(party) >= needed[: size_of(party)][-1] * sum(votes.values())
        ]
        if len(passed) >= 2 or len(passed) == len(parties):
            break
    return [([one for one in grouped(own, "party") if one[0].party in passed], sizes[own]) for own in sizes]


def size_of(party):
    return max(row.coalition_size or 1 for row in party)


def stands(rows):
    return any(row.stands for row in rows)


def room(slate, seats):
    return len(people(slate)) if slate[0].candidate else seats


def chamber(lots, rows, seats):
    won, remainder, unused = Counter(), {}, {}
    for lists, size in regions_with_their_lists(lots, rows, seats, (5, 8, 11), (4, 7, 10)):
        votes = {slate: list_votes(slate) for slate in lists}
        quota = quota_of(votes, size + 2) if any(votes.values()) else 1
        first = {slate: votes[slate] // quota for slate in lists}
        if sum(first.values()) > size:
            first = lots.remainders(votes, size, quota, tie=votes.get)
        for slate in lists:
            won[slate] = min(first[slate], room(slate, seats))
            remainder[slate], unused[slate] = votes[slate] % quota, votes[slate] - won[slate] * quota

    parties = grouped(won, lambda slate: slate[0].party)
    free = {party: sum(room(slate, seats) - won[slate] for slate in party) for party in parties}
    carried = {party: sum(unused[slate] for slate in party) for party in parties}
    for party, left in second_scrutiny(lots, carried, seats - won.total(), free).items():
        while left:
            lucky = lots.top([one for one in party if won[one] < room(one, seats)], left, remainder.get)
            won.update(lucky)
            left -= len(lucky)
    return elected_of(won, preference=5)


def second_scrutiny(lots, carried, seats, free):
    if not seats:
        return {}
    quota = quota_of(carried, seats + 1)
    gives_back = sum(votes // quota for votes in carried.values()) > seats

    def tie(party):
        return carried[party], sum(map(list_votes, party))

    due = lots.remainders(carried, seats, quota, tie=lambda party: tie(party)[gives_back:])
    won = Counter({party: min(due[party], free[party]) for party in due})
    while won.total() < seats and (waiting := [party for party in due if won[party] < free[party]]):
        won[lots.best(waiting, lambda party: (carried[party] - won[party] * quota, tie(party)))] += 1
    return won


def chamber_2002(lots, rows, seats, preference):
    def hundredths(claim):
        return ceil(100 * list_votes(claim[0]) / claim[1]), list_votes(claim[0])

    won = Counter()
    for lists, size in regions_with_their_lists(lots, rows, seats, (5, 10, 15, 20), (4, 6, 8, 10)):
        claims = [
            (one, n + 1) for one in lists for n in range(min(room(one, seats), size)) if list_votes(one)
        ]
        won.update(slate for slate, _ in lots.top(claims, size, hundredths))
    return elected_of(won, preference)


def elected_of(won, preference):
    elected = Counter()
    for slate, seats in won.items():
        if not slate[0].candidate:
            elected[slate[0]] = seats
            continue
        popular = [row for row in in_order(slate) if 100 * row.votes >= preference * list_votes(slate)]
        order = sorted(popular, key=lambda row: -row.votes) + in_order(slate)
        elected.update(list(dict.fromkeys(order))[:seats])
    return elected
