"""What the second counts share: rows, a table of quotients, and lots, which are drawn in every way."""

from collections import Counter
from fractions import Fraction
from heapq import merge
from itertools import combinations, count, islice, takewhile
from math import comb

MAX_RUNS, MAX_SEATS = 300, 2000
HALF = Fraction(1, 2)


class NoSolution(Exception):
    pass


class TooLarge(Exception):
    pass


class Row:
    """An entry of a problem. A field that it lacks is None."""

    def __init__(self, entry):
        vars(self).update(entry)
        self.votes = Fraction(entry["votes"])
        self.is_blank = "(blank)" in (self.party, self.candidate)
        self.stands = not self.is_blank and "(others)" not in (self.party, self.candidate)
        self.can_sit = self.stands and not self.ineligible

    def __getattr__(self, name):
        return None


def grouped(rows, key):
    """Tuples of rows, by a field or a function."""
    groups = {}
    for row in rows:
        groups.setdefault(key(row) if callable(key) else getattr(row, key), []).append(row)
    return [tuple(group) for group in groups.values()]


def lists_of(rows):
    standing = [row for row in rows if row.stands]
    return grouped(standing, lambda row: (row.list,) if row.list and row.candidate else row.party)


def votes_of(rows):
    return sum(row.votes for row in rows)


def valid(rows):
    return [row for row in rows if not row.is_blank]


def list_votes(rows):
    """Where a list's rows repeat its votes, they count once."""
    slates = grouped(rows, lambda row: (row.district, row.region, row.list, row.party))
    return sum(Fraction(stated(slate, "party_votes", votes_of(slate))) for slate in slates)


def stated(rows, field, otherwise=None):
    return next((getattr(row, field) for row in rows if getattr(row, field) is not None), otherwise)


def people(rows):
    return [row for row in rows if row.can_sit]


def in_order(rows):
    return sorted(people(rows), key=lambda row: row.position)


def by_votes(row):
    return row.votes


def whole_numbers(seat):
    return seat


def odd_numbers(seat, first=1):
    return first if seat == 1 else 2 * seat - 1


class Lots:
    """One run. It follows a script of draws, and notes the scripts that would draw otherwise beyond its end."""

    def __init__(self, script):
        self.script, self.drawn, self.others = script, [], []

    def draw(self, options):
        if len(options) == 1:
            return options[0]
        is_new = len(self.drawn) >= len(self.script)
        self.others += [[*self.drawn, other] for other in range(1, len(options)) if is_new]
        self.drawn.append(0 if is_new else self.script[len(self.drawn)])
        return options[self.drawn[-1]]

    def first(self, descending, places, key):
        """So many from the start of a descending series. Those who are level with the last draw lots."""
        series = iter(descending)
        taken = list(islice(series, max(places, 0)))
        if not taken:
            return []
        cut = key(taken[-1])
        above = [one for one in taken if key(one) != cut]
        level = [*taken[len(above) :], *takewhile(lambda one: key(one) == cut, series)]
        if comb(len(level), len(taken) - len(above)) > MAX_RUNS:
            raise TooLarge
        return [*above, *self.draw(list(combinations(level, len(taken) - len(above))))]

    def top(self, among, places, key=by_votes):
        return self.first(sorted(among, key=key, reverse=True), places, key)

    def best(self, among, key=by_votes):
        return self.top(among, 1, key)[0]

    def worst(self, among, key=by_votes):
        return self.best(among, lambda one: -key(one))

    def averages(self, votes, seats, divisor=whole_numbers, held=None, cap=None, tie=lambda who, seat: 0):
        """So many seats beyond those held, to the highest quotients. The result includes those held."""
        if seats > MAX_SEATS:
            raise TooLarge
        won = Counter({who: (held or {}).get(who, 0) for who in votes})

        def key(claim):
            return Fraction(votes[claim[0]]) / divisor(claim[1]), tie(*claim)

        def claims(who, first):
            return ((who, seat) for seat in (range(first, cap[who] + 1) if cap else count(first)))

        table = merge(*(claims(who, won[who] + 1) for who in votes if votes[who]), key=key, reverse=True)
        winning = self.first(table, seats, key)
        if len(winning) < seats:
            raise NoSolution
        won.update(who for who, _ in winning)
        return won

    def remainders(self, votes, seats, quota, tie=lambda who: 0):
        """Whole quotas, and the largest remainders. If the quotas are too many, each gives one back first."""
        won = Counter({who: cast // quota for who, cast in votes.items()})
        while won.total() > seats:
            won.subtract(list(+won))
        voted, left = [who for who in votes if votes[who]], seats - won.total()
        if left > len(voted):
            raise NoSolution
        won.update(self.top(voted, left, lambda who: (votes[who] - won[who] * quota, tie(who))))
        return won


def outcomes_of(count_it, problem):
    """A count takes the lots, the rows, and the seats by district if the problem has them so."""
    rows = [Row(entry) for entry in problem["entries"]]
    scripts, found = [[]], set()
    for _ in range(MAX_RUNS if problem["seats"] <= MAX_SEATS else 0):
        lots = Lots(scripts.pop())
        try:
            won = Counter(count_it(lots, rows, problem.get("districts") or problem["seats"]))
            found.add(tuple(won[row] for row in rows))
        except NoSolution:
            pass
        except TooLarge:
            return None
        scripts += lots.others
        if not 0 < len(scripts) < MAX_RUNS:
            break
    return None if scripts else sorted(found)


def districts(rows, seats):
    """Each district's rows, with its seats."""
    if not isinstance(seats, dict):
        return [(rows, seats)]
    return [([row for row in rows if row.district == name], size) for name, size in seats.items()]
