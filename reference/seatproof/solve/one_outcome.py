"""One outcome of a divisor method, and its divisors. The kernel finds the ties, so none is looked for here."""

from __future__ import annotations

from heapq import heapify, heappop, heapreplace
from math import isqrt

from seatproof.common.exact import ZERO, Ratio
from seatproof.solve.divisor import clamped, divisor_interval, narrowed
from seatproof.solve.signposts import Signposts


def one_outcome(
    weights: list[int], house: int, signposts: Signposts, least: list[int], most: list[int]
) -> tuple[list[int], Ratio, Ratio]:
    """The seats, the strongest refused quotient, and the weakest granted one. Weights are votes ** power."""
    votes, post = weights if signposts.power == 1 else list(map(isqrt, weights)), signposts.post
    # The average votes for a seat usually leave only a few seats to give. Otherwise the jumps are made.
    seats = clamped(signposts.round_all(votes, house, sum(votes) or 1), least, most)
    if not 0 < house - sum(seats) <= len(seats):
        seats = list(narrowed(votes, house, signposts, least, most)[0])
    if not (missing := house - sum(seats)):
        return seats, *divisor_interval(weights, seats, least, most, signposts)

    def claim(row: int) -> tuple[int, int]:
        """Scaled and rounded down, quotients keep their exact order."""
        top, bottom = post(seats[row] + 1)
        return -((weights[row] * bottom << precision) // top), row

    def quotient(row: int, seat: int) -> Ratio:
        top, bottom = post(seat)
        return Ratio(weights[row] * bottom, top)

    precision = 2 * max(post(1)[0], post(house + 1)[0]).bit_length() + 64
    waiting = [claim(row) for row, held in enumerate(seats) if held < most[row]]
    heapify(waiting)
    for _ in range(missing):
        row = waiting[0][1]
        seats[row] += 1
        if seats[row] < most[row]:
            heapreplace(waiting, claim(row))
        else:
            heappop(waiting)
    weakest = quotient(row, seats[row])
    if not waiting:
        return seats, ZERO, weakest
    _, next_in_line = waiting[0]
    return seats, quotient(next_in_line, seats[next_in_line] + 1), weakest
