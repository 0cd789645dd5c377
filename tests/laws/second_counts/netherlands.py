"""Kieswet, arts. P 4 to P 19a, one residual seat at a time."""

from collections import Counter
from fractions import Fraction
from math import inf

from tests.laws.second_counts.counting import NoSolution, grouped, in_order, people, valid, votes_of


def room(slate):
    if slate[0].candidate:
        return len(people(slate))
    return sum(inf if row.max_seats is None else row.max_seats for row in slate)


def list_seats(lots, lists, total, seats, needs_a_quota, majority_seat_counts):
    votes, quota = {slate: votes_of(slate) for slate in lists}, Fraction(total, seats)
    if not any(votes.values()):
        raise NoSolution
    won = Counter({slate: votes[slate] // quota for slate in lists})
    competing = [slate for slate in lists if (won[slate] if needs_a_quota else votes[slate])]
    residual = []

    def give_one(among):
        had = [(slate, article) for slate, article, _ in residual]
        by_remainder = [one for one in among if 4 * votes[one] >= 3 * quota and (one, "P 8 (1)") not in had]
        by_average = [one for one in among if (one, "P 8 (3)") not in had]
        if seats < 19 and by_remainder:
            article, figures = "P 8 (1)", {one: votes[one] % quota for one in by_remainder}
        else:
            article, among = ("P 8 (3)", by_average) if seats < 19 and by_average else ("P 7", among)
            figures = {one: votes[one] / (won[one] + 1) for one in among}
        winner = lots.best(figures, figures.get)
        won[winner] += 1
        residual.append((winner, article, figures[winner]))

    while won.total() < seats and competing:
        give_one(competing)
    largest = max(lists, key=votes.get)
    if 2 * votes[largest] > total and 2 * won[largest] <= seats and competing:
        loser, article, _ = residual.pop()
        won.update({loser: -1})
        won[largest] += 1
        residual += [(largest, article, None)] * majority_seat_counts
    for slate in lists:
        won[slate] = min(won[slate], room(slate))
    while won.total() < seats and (with_room := [one for one in competing if won[one] < room(one)]):
        give_one(with_room)
    return won


def within_a_combination(lots, lists, seats):
    votes = {slate: votes_of(slate) for slate in lists}
    quota = sum(votes.values()) / seats
    first = lots.remainders(votes, seats, quota)
    won = Counter({slate: min(first[slate], room(slate)) for slate in lists})
    waiting = [one for one in lists if won[one] == votes[one] // quota and won[one] < room(one)]
    won.update(lots.top(waiting, seats - won.total(), lambda one: votes[one] % quota))
    room_of = {slate: min(room(slate), seats) for slate in lists}
    return lots.averages(votes, seats - won.total(), held=won, cap=room_of)


def seats_of_lists(lots, rows, seats, needs_a_quota, may_combine, majority_seat_counts):
    def shared(lists):
        return list_seats(lots, lists, votes_of(valid(rows)), seats, needs_a_quota, majority_seat_counts)

    lists = grouped([row for row in rows if row.stands], "party")
    alone = shared(lists)
    allied = grouped(
        [slate for slate in lists if alone[slate] and slate[0].list], lambda slate: slate[0].list
    )
    joint = {sum(own, ()): own for own in allied if len(own) > 1}
    if not may_combine or not joint:
        return alone
    won = dict(shared([*joint, *(one for one in lists if not any(one in own for own in joint.values()))]))
    for combination, own in joint.items():
        won |= within_a_combination(lots, own, won.pop(combination))
    return won


def house(lots, rows, seats, may_combine=False, majority_seat_counts=False):
    won = seats_of_lists(lots, rows, seats, True, may_combine, majority_seat_counts)
    return {slate[0]: held for slate, held in won.items()}


def council(lots, rows, seats, may_combine=False, majority_seat_counts=False):
    won = seats_of_lists(lots, rows, seats, False, may_combine, majority_seat_counts)
    if not rows[0].candidate:
        return {slate[0]: held for slate, held in won.items()}
    needed, elected = Fraction(votes_of(valid(rows)), seats * (2 if seats < 19 else 4)), []
    for slate, held in won.items():
        first = lots.top([row for row in people(slate) if row.votes > needed], held)
        elected += first + [row for row in in_order(slate) if row not in first][: held - len(first)]
    return elected
