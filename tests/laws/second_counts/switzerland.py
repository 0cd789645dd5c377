"""The BPR, arts. 40 to 45, and Aargau's Grossratswahlgesetz, §§ 13 to 14a."""

from fractions import Fraction
from math import comb, prod

from specs.definitions.rounding import biproportional_outcomes, squares_of
from tests.laws.second_counts.counting import (
    NoSolution,
    TooLarge,
    districts,
    grouped,
    list_votes,
    odd_numbers,
    people,
    valid,
    votes_of,
)

MAX_MATRICES = 3000


def members(rows, depth):
    """Alliances at depth 0, sub-alliances at 1, and lists at 2."""

    def name(row):
        names = [row.list, row.sublist, row.party][depth:] if row.stands else ["(others)"]
        return next((level, name) for level, name in enumerate(names) if name)

    return grouped(rows, name)


def in_line(rows, seat, depth):
    """The most votes of a candidate who could have this seat of the group."""
    if depth == 3:
        return [*sorted((row.votes for row in people(rows)), reverse=True), *[-1] * seat][seat - 1]
    claims = {(one, n): list_votes(one) / n for one in members(rows, depth) for n in range(1, seat + 1)}
    winning = sorted(claims.values(), reverse=True)[seat - 1]
    return max(in_line(one, n, depth + 1) for (one, n), quotient in claims.items() if quotient == winning)


def handed_down(lots, rows, seats, depth=0):
    if depth == 3 or not seats:
        return {rows: seats}
    if depth and len(members(rows, depth)) == 1:
        return handed_down(lots, rows, seats, depth + 1)
    quota = list_votes(rows) // (seats + 1) + 1
    votes = {one: list_votes(one) for one in members(rows, depth) if one[0].stands}
    first = {one: votes[one] // quota for one in votes}

    def tie(one, seat):
        return votes[one] % quota, votes[one], in_line(one, seat, depth + 1) if one[0].candidate else 0

    won = lots.averages(votes, seats - sum(first.values()), held=first, tie=tie)
    return {slate: own for one in won for slate, own in handed_down(lots, one, won[one], depth + 1).items()}


def national_council(lots, rows, seats):
    if rows[0].candidate and len(people(rows)) <= seats:
        return people(rows)
    won = handed_down(lots, tuple(valid(rows)), seats)
    if not rows[0].candidate:
        return {slate[0]: own for slate, own in won.items()}
    return [row for slate in won for row in lots.top(people(slate), won[slate])]


def aargau(lots, rows, seats):
    places, voters, strong = districts(rows, seats), {}, []
    for own, size in places:
        voters |= {row: Fraction(row.votes, size) if size else 0 for row in valid(own)}
        strong += [row.party for row in own if row.votes and 20 * row.votes >= votes_of(valid(own))]
    counts = {group: sum(map(voters.get, group)) for group in grouped(people(rows), "party")}
    needed = Fraction(3, 100) * sum(voters.values())
    counts = {group: n for group, n in counts.items() if n >= needed or group[0].party in strong}
    shares = lots.averages(counts, sum(size for _, size in places), odd_numbers)

    if prod(comb(share + len(places) - 1, share) for share in shares.values()) > MAX_MATRICES:
        raise TooLarge
    cells = [[[row for row in group if row in own] for own, _ in places] for group in shares]
    votes, sizes = [list(map(votes_of, line)) for line in cells], [size for _, size in places]
    matrices = biproportional_outcomes(votes, list(shares.values()), sizes, squares_of("sainte-lague"))
    if not matrices:
        raise NoSolution
    lines = zip(cells, lots.draw(sorted(matrices)))
    return {row: won for line in lines for cell, won in zip(*line) for row in cell}
