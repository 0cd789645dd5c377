"""The biproportional parity mechanism (section 4.2 of the paper)."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from seatproof.common.exact import seat_count, whole_matrix
from seatproof.errors import InputError
from seatproof.solve import two_column
from seatproof.solve.biproportional import MatrixDivisors
from seatproof.solve.outcomes import Union
from seatproof.solve.parity.instance import Instance, checked, seats_by_party
from seatproof.solve.parity.slates import Allocations
from seatproof.solve.parity.windows import Agreement, Option
from seatproof.solve.selection import Selection
from seatproof.solve.signposts import Method, signposts_of
from seatproof.solve.two_column import Party


def parity_marginals(instance: Instance) -> list[int]:
    """φ_f: half the house, and an odd seat to the type with more votes. Equal votes allow either."""
    half, odd = divmod(instance.seats, 2)
    lead = sum(first - second for first, second in instance.vote_matrix)
    if not odd or lead < 0:
        return [half]
    return [half + 1] if lead > 0 else [half, half + 1]


def party_rows(instance: Instance, party_seats: Sequence[int], rounding: Method) -> list[Party]:
    """The two-dimensional instance with supply, (P(I), S(I), J), row by row."""
    votes, _ = whole_matrix(instance.vote_matrix, len(instance.vote_matrix), 2)
    signposts = signposts_of(rounding)
    return [
        Party(line, stock, seats, signposts)
        for line, stock, seats in zip(votes, instance.supply, party_seats)
    ]


def algorithm_2(
    instance: Instance, party_seats: Sequence[int], first_type_seats: int, rounding: Method
) -> Selection:
    """The heart of Algorithm 2, for one J and one φ: B_δ(P, S, J, φ), as the seats of type 0 in each party."""
    rows = party_rows(instance, seats_by_party(instance, party_seats), rounding)
    return two_column.first_column(rows, seat_count(first_type_seats))


def biproportional_parity(
    instance: Instance, method: Method = "dhondt", rounding: Method = "sainte-lague"
) -> Allocations:
    """M^B_δ(I, γ): the top candidates of each cell of B_δ(P, S, J, φ), over every lawful J and φ."""
    shares, marginals = checked(instance).party_seats(method), parity_marginals(instance)
    ends = shares.ranges()
    if ends is None:
        return Allocations(instance, shares, Union(len(instance.cells)), some_ways_fail=True)
    rows = [
        {row.seats: row for row in pair}
        for pair in zip(*(party_rows(instance, end, rounding) for end in ends))
    ]
    blocks = [[option for row in choices.values() for option in _options(row)] for choices in rows]
    families = [Agreement(blocks, instance.seats, 0, target) for target in marginals if all(blocks)]
    lowest = shares.maximising(lambda party, seats: -rows[party][seats].most if seats in rows[party] else 0)
    highest = shares.maximising(lambda party, seats: rows[party][seats].least if seats in rows[party] else 0)
    failing = (
        any(row.least > row.most for choices in rows for row in choices.values())
        or sum(rows[party][seats].most for party, seats in enumerate(lowest)) < max(marginals)
        or sum(rows[party][seats].least for party, seats in enumerate(highest)) > min(marginals)
    )
    return Allocations(instance, shares, Union(len(instance.cells), families), failing)


def _options(row: Party) -> list[Option]:
    return [
        Option((first, row.seats - first), *row.window(first)) for first in range(row.least, row.most + 1)
    ]


def parity_divisors(
    instance: Instance, allocation: Sequence[int], rounding: Method = "sainte-lague"
) -> MatrixDivisors:
    """The divisors that round to an allocation's cells. They are the reciprocals of the multipliers λ and μ."""
    firsts, totals = zip(
        *((first, first + second) for first, second in checked(instance).seat_matrix(allocation))
    )
    rows = party_rows(instance, totals, rounding)
    if firsts not in two_column.first_column(rows, sum(firsts)):
        raise InputError("no divisors round to this allocation")
    power, (_, unit) = rows[0].signposts.power, whole_matrix(instance.vote_matrix, len(rows), 2)
    parties, ratio = two_column.divisors(rows, firsts)
    return MatrixDivisors(tuple(divisor / unit**power for divisor in parties), (ratio, Fraction(1)), power)
