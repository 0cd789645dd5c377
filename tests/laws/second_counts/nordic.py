"""The four laws with levelling seats. A party is the tuple of its rows, one for each district."""

from collections import Counter
from fractions import Fraction
from functools import partial

from tests.laws.second_counts.counting import (
    NoSolution,
    districts,
    grouped,
    odd_numbers,
    people,
    stated,
    valid,
    votes_of,
)


def each(rows):
    return {row: row.votes for row in people(rows)}


def totals(parties):
    return {party: votes_of(party) for party in parties}


def held(won, rows):
    return sum(won[row] for row in rows)


def reaching(rows, percent):
    parties = grouped(people(rows), "party")
    return [party for party in parties if 100 * votes_of(party) >= percent * votes_of(valid(rows))]


def iceland(lots, rows, seats):
    won, free, total = Counter(), {}, {}
    for own, size in districts(rows, seats):
        free[own[0].district], total[own[0].district] = stated(own, "levelling_seats"), votes_of(valid(own))
        won.update(lots.averages(each(own), size - stated(own, "levelling_seats")))
    shares = {
        party: {(row, n): row.votes / (won[row] + n) for row in party for n in (1, 2) if row.votes}
        for party in reaching(rows, 5)
    }
    while left := [party for party in shares if any(free[row.district] for row, _ in shares[party])]:
        party = lots.best(left, lambda party: votes_of(party) / (held(won, party) + 1))
        own = {
            key: share / total[key[0].district]
            for key, share in shares[party].items()
            if free[key[0].district]
        }
        row, n = lots.best(own, own.get)
        del shares[party][row, n]
        won[row] += 1
        free[row.district] -= 1
    return won


def norway(lots, rows, seats):
    divisors, won, weight = partial(odd_numbers, first=Fraction(14, 10)), Counter(), {}
    places = districts(rows, seats)
    for own, size in places:
        if size < 2:
            raise NoSolution
        won.update(lots.averages(each(own), size - 1, divisors, tie=lambda row, _: row.votes))
        weight |= {row: row.votes / (2 * won[row] + 1) * (size - 1) / votes_of(valid(own)) for row in own}
    parties = [
        party
        for party in reaching(rows, 4)
        if sum(bool(row.votes) and not row.independent for row in party) == len(places)
    ]
    while True:
        house = len(places) + sum(held(won, party) for party in parties)
        due = lots.averages(totals(parties), house, divisors, tie=lambda party, _: votes_of(party))
        if all(held(won, party) <= due[party] for party in parties):
            break
        parties = [party for party in parties if held(won, party) <= due[party]]
    filled = []
    while short := [row for party in parties for row in party if held(won, party) < due[party]]:
        row = lots.best(
            [row for row in short if row.district not in filled], lambda row: (weight[row], row.votes)
        )
        won[row] += 1
        filled.append(row.district)
    return won


def sweden(lots, rows, seats):
    divisors, won = partial(odd_numbers, first=Fraction(12, 10)), Counter()
    parties, size_of = reaching(rows, 4), {}
    for own, size in districts(rows, seats):
        admitted = sum(parties + reaching(own, 12), ())
        won.update(lots.averages(each(row for row in own if row in admitted), size, divisors))
        size_of |= dict.fromkeys(own, size)
    due = lots.averages(totals(parties), 39 + sum(held(won, party) for party in parties), divisors)

    def number(row, further=1):
        return row.votes / divisors(won[row] + further)

    returned, short = [], [party for party in parties if held(won, party) < due[party]]
    for party in parties:
        while held(won, party) > due[party] and (own := [r for r in party if won[r] and size_of[r] >= 3]):
            returned.append(lots.worst(own, partial(number, further=0)))
            won[returned[-1]] -= 1
    free = [row.district for row in returned]
    while takers := [
        row
        for one in short
        for row in one
        if held(won, one) < due[one] and row.district in free and row.votes
    ]:
        won[taker := lots.best(takers, number)] += 1
        free.remove(taker.district)
    for district in free:
        returned.remove(keeper := lots.best({row: 0 for row in returned if row.district == district}, number))
        won[keeper] += 1

    fixed = {party: held(won, party) for party in parties}
    if any(fixed[party] > due[party] for party in parties):
        due = lots.averages(totals(parties), 39, divisors, held=fixed)
    for party in parties:
        won |= lots.averages(each(party), due[party] - fixed[party], odd_numbers, held=won)
    return won


def denmark(lots, rows, seats):
    won = Counter()
    for own, size in districts(rows, seats):
        won.update(lots.averages(each(own), size, cap={row: 1 if row.independent else size for row in own}))
    regions = grouped(valid(rows), "region")
    free = Counter({region[0].region: stated(region, "region_seats") for region in regions})
    cost = {one[0].region: votes_of(one) / held(won, one) for one in regions if held(won, one)}

    def takes_part(party):
        parts = [part for part in grouped(party, "region") if part[0].region in cost]
        strong = [part for part in parts if votes_of(part) >= cost[part[0].region]]
        return held(won, party) or len(strong) >= 2 or 50 * votes_of(party) >= votes_of(valid(rows))

    parties = grouped([row for row in people(rows) if not row.independent], "party")
    direct = Counter({party: held(won, party) for party in parties if takes_part(party)})
    owed = danish_shares(lots, direct, free.total()) - direct
    for part, further in danish_regions(lots, won, owed, free).items():
        won |= lots.averages(each(part), further, lambda seat: 3 * seat - 2, held=won)
    return won


def danish_shares(lots, direct, compensatory):
    def shared(parties, seats):
        if seats and not any(map(votes_of, parties)):
            raise NoSolution
        quota = sum(map(votes_of, parties)) / seats if seats else 1
        return lots.remainders(totals(parties), seats, quota) if seats else dict.fromkeys(parties, 0)

    house, settled = direct.total() + compensatory, Counter()
    first = due = shared(list(direct), house)
    while True:
        if any(direct[party] > due[party] for party in due):
            settled.update({party: direct[party] for party in due if direct[party] >= due[party]})
        elif any(due[party] > first[party] for party in due):
            settled.update({party: first[party] for party in due if due[party] > first[party]})
        else:
            return settled + Counter(due)
        due = shared([party for party in due if party not in settled], house - settled.total())


def danish_regions(lots, won, owed, seats, served_first=()):
    parts = {part: party for party in owed for part in grouped(party, "region") if votes_of(part)}
    placed, left, free = Counter(), Counter(owed), Counter(seats)
    for parties in (served_first, owed):
        while open_parts := [
            part for part, party in parts.items() if party in parties and left[party] and free[part[0].region]
        ]:
            part = lots.best(
                open_parts, lambda part: votes_of(part) / (2 * (held(won, part) + placed[part]) + 1)
            )
            placed[part] += 1
            left[parts[part]] -= 1
            free[part[0].region] -= 1
    if not +left:
        return placed
    if any(party in served_first for party in +left):
        raise NoSolution
    return danish_regions(lots, won, owed, seats, (*served_first, *+left))
