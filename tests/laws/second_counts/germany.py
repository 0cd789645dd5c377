"""The Bundeswahlgesetz of 2023 and of 2020, and the Wahlordnung for works councils."""

from collections import Counter
from fractions import Fraction
from math import ceil

from tests.laws.second_counts.counting import (
    HALF,
    MAX_SEATS,
    NoSolution,
    TooLarge,
    grouped,
    in_order,
    list_votes,
    lists_of,
    odd_numbers,
    people,
    stated,
    valid,
    votes_of,
)
from tests.laws.second_counts.lists import minimum_first


def winners_and_parties(lots, rows, exempt):
    """Each winner with their share of the first votes, and each party that takes part as its Land lists."""
    winners = {}
    for constituency in grouped([row for row in valid(rows) if row.district], "district"):
        if people(constituency) and votes_of(constituency):
            winner = lots.best(people(constituency))
            winners[winner] = winner.votes / votes_of(constituency)
    second = [row for row in valid(rows) if not row.district]
    led = Counter(row.party for row in winners if not row.independent)
    return winners, [
        tuple(grouped(party, "region"))
        for party in grouped([row for row in second if row.stands], "party")
        if 20 * list_votes(party) >= list_votes(second)
        or led[party[0].party] >= 3
        or party[0].party in exempt
    ]


def own_winners(slate, winners):
    home = slate[0].party, slate[0].region
    return [row for row in winners if (row.party, row.region) == home and not row.independent]


def votes_that_count(parties, outsiders):
    """Of each list, and of each party."""
    lands = {row.region for row in outsiders}
    votes = {
        slate: list_votes(slate) - stated(slate, "struck_votes", 0) * (slate[0].region in lands)
        for party in parties
        for slate in party
    }
    return votes, {party: sum(votes[slate] for slate in party) for party in parties}


def keep_a_majority(won, votes, others):
    for party in won:
        while 2 * votes[party] > sum(votes.values()) and 2 * won[party] <= won.total() + others:
            won[party] += 1


def members(won, direct):
    seated = Counter(direct)
    for slate, seats in won.items():
        names = [row.candidate for row in own_winners(slate, direct)]
        if slate[0].candidate:
            seated.update(
                [row for row in in_order(slate) if row.candidate not in names][: seats - len(names)]
            )
        else:
            seated[slate[0]] = seats
    return seated


def bundestag(lots, rows, seats, exempt=()):
    winners, parties = winners_and_parties(lots, rows, exempt)
    direct = [row for row in winners if row.independent]
    if len(direct) > seats:
        raise NoSolution
    votes, totals = votes_that_count(parties, direct)
    shares = lots.averages(totals, seats - len(direct), odd_numbers)
    keep_a_majority(shares, totals, len(direct))
    won = {}
    for party in parties:
        won |= lots.averages({slate: votes[slate] for slate in party}, shares[party], odd_numbers)
    for slate in won:
        direct += lots.top(own_winners(slate, winners), won[slate], winners.get)
    return members(won, direct)


def bundestag_2020(lots, rows, seats, exempt=()):
    winners, parties = winners_and_parties(lots, rows, exempt)
    direct = {slate: len(own_winners(slate, winners)) for party in parties for slate in party}
    outsiders = [row for row in winners if not any(own_winners(slate, [row]) for slate in direct)]
    votes, totals = votes_that_count(parties, outsiders)

    lands, first = grouped([row for row in valid(rows) if not row.district], "region"), {}
    populations = {land[0].region: stated(land, "population") for land in lands if people(land)}
    for land, size in lots.averages(populations, seats, odd_numbers).items():
        left = size - sum(row.region == land for row in outsiders)
        if left < 0:
            raise NoSolution
        first |= lots.averages({one: votes[one] for one in votes if one[0].region == land}, left, odd_numbers)

    least = {slate: max(direct[slate], ceil((direct[slate] + first[slate]) * HALF)) for slate in direct}
    owed = {party: max(sum(map(least.get, party)), sum(map(first.get, party))) for party in parties}
    first_shares = {party: sum(map(first.get, party)) for party in parties}
    house = max(seats - len(outsiders), covering_house(totals, owed, first_shares))
    shares = lots.averages(totals, house, odd_numbers)
    shares = Counter({party: max(shares[party], owed[party]) for party in parties})
    keep_a_majority(shares, totals, len(outsiders))

    others = grouped(
        [row for row in rows if row.stands and not row.district], lambda row: (row.party, row.region)
    )
    won = {slate: len(own_winners(slate, outsiders)) for slate in others}
    for party in parties:
        further = shares[party] - sum(map(least.get, party))
        won |= lots.averages({slate: votes[slate] for slate in party}, further, odd_numbers, held=least)
    return members(won, list(winners))


def covering_house(votes, owed, first_shares):
    """Seat by seat, and equal quotients together, until all have their first shares and lack three in all."""
    if any(owed[party] and not votes[party] for party in owed):
        raise NoSolution
    won = Counter()
    while (Counter(owed) - won).total() > 3 or Counter(first_shares) - won:
        quotients = {party: Fraction(votes[party], 2 * won[party] + 1) for party in votes}
        highest = max(quotients.values())
        won.update(party for party in votes if quotients[party] == highest)
        if won.total() > MAX_SEATS:
            raise TooLarge
    return won.total()


def works_council(lots, rows, seats, workforce):
    workers = {sex: Fraction(size) for sex, size in workforce.items()}
    minority, minimum = min(workers, key=workers.get), 0
    if seats >= 3 and len(set(workers.values())) == 2:
        minimum = lots.averages(workers, seats)[minority]
    if len(lists_of(rows)) <= 1:
        return minimum_first(lots, [row for row in people(rows) if row.votes], seats, minority, minimum)

    votes = {slate: list_votes(slate) for slate in lists_of(rows) if list_votes(slate)}
    room = {slate: len(people(slate)) for slate in votes}
    used = lots.averages(votes, min(seats, sum(room.values())) if votes else seats, cap=room)
    held = {row: (one, n) for one in used for n, row in enumerate(in_order(one)[: used[one]], 1)}
    elected = list(held)
    while sum(row.type == minority for row in elected) < minimum:
        waiting = {
            slate: [row for row in in_order(slate) if row.type == minority and row not in elected]
            for slate in votes
        }
        if not any(waiting.values()):
            break
        majority = [row for row in elected if row.type != minority]
        leaving = lots.worst(majority, lambda row: votes[held[row][0]] / held[row][1])
        slate = held[leaving][0]
        if not waiting[slate]:
            slate = lots.best(
                [one for one in votes if waiting[one]], lambda one: votes[one] / (used[one] + 1)
            )
            used[slate] += 1
        elected[elected.index(leaving)] = waiting[slate][0]
    return elected
