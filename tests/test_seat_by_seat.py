"""Two laws whose rare clauses act on each other, counted one seat at a time, as their texts go.

The votes are large and random, so no lot arises. Where a text is silent, the law's recorded readings apply.
"""

from collections import Counter
from fractions import Fraction
from random import Random

import seatproof


def lawful(rule, rows, **options):
    (found,) = seatproof.allocate(seatproof.read(rows, **options), rule).contests
    return list(found.outcomes)


def kieswet(votes, house, candidates, reached):
    quota, lists = Fraction(sum(votes), house), range(len(votes))
    seats, residual = [cast // quota for cast in votes], []

    def give_one(among):
        by_remainder = [p for p in among if 4 * votes[p] >= 3 * quota and (p, "P 8") not in residual]
        by_average = [p for p in among if (p, "P 8 (3)") not in residual]
        if house < 19 and by_remainder:
            winner, article = max(by_remainder, key=lambda p: votes[p] % quota), "P 8"
        else:
            among, article = (by_average, "P 8 (3)") if house < 19 and by_average else (among, "P 7")
            winner = max(among, key=lambda p: Fraction(votes[p], seats[p] + 1))
        seats[winner] += 1
        residual.append((winner, article))

    while sum(seats) < house:
        give_one(lists)
    largest, taken_back = votes.index(max(votes)), None
    if 2 * votes[largest] > sum(votes) and 2 * seats[largest] <= house:
        loser, taken_back = residual.pop()
        seats[loser] -= 1
        seats[largest] += 1
    seats[:] = map(min, seats, candidates)
    while sum(seats) < house and (with_room := [p for p in lists if seats[p] < candidates[p]]):
        give_one(with_room)
        reached[taken_back] += 1
    return tuple(seats)


def test_the_kieswet_with_a_bare_majority_and_short_lists():
    random, reached = Random(1), Counter()
    for _ in range(600):
        house = random.choice([4, 6, 8, 10, 12, 18, 19, 20, 24])
        others = [random.randint(10**8, 10**9) for _ in range(random.randint(2, 9))]
        votes = [sum(others) * random.choice([1001, 1020, 1300, 8000]) // 1000, *others]
        candidates = [random.choice([house, random.randint(1, house // 2)]) for _ in votes]
        rows = [
            {"party": f"P{n}", "votes": cast, "max_seats": size}
            for n, (cast, size) in enumerate(zip(votes, candidates))
        ]
        assert lawful("netherlands-council", rows, seats=house) == [
            kieswet(votes, house, candidates, reached)
        ]
    # P 10 has followed each kind of seat that P 9 can take back. By P 8 (3), a majority has most of the seats.
    assert reached.keys() == {None, "P 7", "P 8"}


def comparison_number(votes, held, first=Fraction(6, 5)):
    return Fraction(votes, 2 * held + 1) if held else votes / first


def odd_numbers(votes, seats, held, first=Fraction(6, 5)):
    """So many further seats, added to those held."""
    for _ in range(seats):
        held[max(votes, key=lambda who: comparison_number(votes[who], held[who], first))] += 1
    return held


def vallagen(votes, sizes, reached):
    """`votes` are by (constituency, party). Every party has four per cent."""
    totals, won = Counter(), Counter()
    for (_, party), cast in votes.items():
        totals[party] += cast

    def held(party):
        return sum(seats for row, seats in won.items() if row[1] == party)

    def next_number(row):
        return comparison_number(votes[row], won[row])

    for place, size in sizes.items():  # 3 §
        odd_numbers({row: cast for row, cast in votes.items() if row[0] == place}, size, won)
    due, returned = odd_numbers(totals, sum(sizes.values()) + 39, Counter()), []  # 4 §
    for party in totals:  # 4 a §
        while held(party) > due[party] and (own := [r for r in +won if r[1] == party and sizes[r[0]] >= 3]):
            returned.append(giver := min(own, key=lambda row: comparison_number(votes[row], won[row] - 1)))
            won[giver] -= 1
    free = [place for place, _ in returned]
    reached["from several constituencies"] += len(set(free)) > 1
    reached["by several parties"] += len({party for _, party in returned}) > 1
    while takers := [row for row in votes if row[0] in free and held(row[1]) < due[row[1]]]:  # 4 b §
        won[taker := max(takers, key=next_number)] += 1
        free.remove(taker[0])
    for place in free:
        returned.remove(keeper := max((row for row in returned if row[0] == place), key=next_number))
        won[keeper] += 1
        reached["kept"] += 1
    due = odd_numbers(totals, 39, Counter({party: held(party) for party in totals}))  # 5 §
    for party in totals:
        own = {row: cast for row, cast in votes.items() if row[1] == party}
        odd_numbers(own, due[party] - held(party), won, first=Fraction(1))
    return tuple(won[row] for row in votes)


def test_vallagen_where_small_parties_win_constituencies_of_few_voters():
    random, reached = Random(1), Counter()
    for _ in range(150):
        sizes = {place: random.choice([2, 3, 3, 5, 9]) for place in "NMS"} | {"Capital": 4}
        votes = {
            (place, party): random.randint(10**6, 10**8 if party in "AB" else 3 * 10**7)
            for place in "NMS"
            for party in "ABCD"
            if party == "A" or random.random() < 0.6
        }
        for party, size in zip("ABCD", (5, 5, 7, 60)):
            votes["Capital", party] = random.randint(size * 10**9, (size + 1) * 10**9)
        rows = [
            {"district": d, "seats": sizes[d], "party": p, "votes": cast} for (d, p), cast in votes.items()
        ]
        assert lawful("sweden-riksdag", rows) == [vallagen(votes, sizes, reached)]
    assert len(+reached) == 3, reached
