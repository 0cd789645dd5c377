"""Ley 18.700, art. 121, and the three corrections for parity."""

from collections import Counter

from tests.laws.second_counts.counting import NoSolution, districts, grouped, people, stated, votes_of


def party_of(row):
    return row.party.removeprefix("IND-") or "IND"


def pact_of(row):
    is_alone = row.list == "INDEPENDIENTES" if row.list else party_of(row) == "IND"
    return (row.candidate, "alone") if is_alone else (row.list,) if row.list else party_of(row)


def shared(lots, groups, seats):
    room = {group: len(people(group)) for group in groups}
    return lots.averages({group: votes_of(group) for group in groups}, seats, cap=room)


def congress(lots, rows, seats):
    elected = []
    for pact, won in shared(lots, grouped([row for row in rows if row.stands], pact_of), seats).items():
        voted = [party for party in grouped(pact, party_of) if votes_of(party)]
        inside = [row for party in voted for row in people(party)]
        for party, own in shared(lots, voted, min(won, len(inside))).items():
            elected += lots.top(people(party), own)
        elected += lots.top([row for row in people(pact) if row not in inside], won - len(inside))
    return elected


def too_many(elected):
    """Those of the sex with more seats, and how many of them must give way."""
    sex = max(Counter(row.type for row in elected).items(), key=lambda pair: pair[1], default=[None])[0]
    over = [row for row in elected if row.type == sex]
    return over, (2 * len(over) - len(elected)) // 2


def substitutes(rows, elected, leaving):
    slate = [
        row for row in people(rows) if (pact_of(row), row.district) == (pact_of(leaving), leaving.district)
    ]
    waiting = [row for row in slate if row.type != leaving.type and row not in elected]
    return [row for row in waiting if party_of(row) == party_of(leaving)] or waiting


def convention(lots, rows, seats):
    elected = congress(lots, rows, seats)
    over, surplus = too_many(elected)
    while surplus:
        if not over:
            raise NoSolution
        over.remove(leaving := lots.worst(over))
        if waiting := substitutes(rows, elected, leaving):
            elected[elected.index(leaving)] = lots.best(waiting)
            surplus -= 1
    return elected


def council(lots, rows, seats):
    elected = [row for own, size in districts(rows, seats) for row in congress(lots, own, size)]
    over, surplus = too_many(elected)

    def can_leave(group):
        return [row for row in group if row in over and row in elected and substitutes(rows, elected, row)]

    def weakest_first(groups):
        waiting, order = [group for group in groups if can_leave(group)], []
        while waiting and surplus:
            order.append(waiting.pop(waiting.index(lots.worst(waiting, votes_of))))
        return order

    def lead(district):
        return sum(1 if row.type == over[0].type else -1 for row in elected if row.district == district)

    pacts = weakest_first(grouped([row for row in rows if row.stands], pact_of))
    turns = [weakest_first(grouped(pact, "district")) for pact in pacts]
    for leads in (range(2, len(elected) + 1), [1]):
        for slates in turns * surplus:
            usable = [slate for slate in slates if can_leave(slate) and lead(slate[0].district) in leads]
            if usable and surplus:
                leaving = lots.worst(can_leave(usable[0]))
                elected[elected.index(leaving)] = lots.best(substitutes(rows, elected, leaving))
                surplus -= 1
    if surplus:
        raise NoSolution
    return elected


def indigenous(lots, rows, seats):
    share = {}
    for own, size in districts(rows, seats):
        winners = lots.top([row for row in people(own) if not row.alternate_of], size)
        share |= {row: row.votes / (stated(own, "electors") or 1) for row in winners}
    over, surplus = too_many(list(share))
    leaving = lots.top(over, surplus, lambda row: -share[row])
    names = [(row.district, row.candidate) for row in leaving]
    entering = [row for row in rows if (row.district, row.alternate_of) in names]
    return [row for row in share if row not in leaving] + entering
