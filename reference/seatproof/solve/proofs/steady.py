"""Divisors that round to one matrix for all the votes in some ranges, if there are any."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import exp, log

from seatproof.count.numbers import Exact
from seatproof.count.problems import MatrixProblem, Witness

# (from, to, most): the logarithm of `to`'s figure is at most that of `from`'s, plus `most`.
Limit = tuple[int, int, float]
Ranges = Sequence[tuple[Exact, Exact]]


def steady_divisors(problem: MatrixProblem, seats: Sequence[Sequence[int]], ranges: Ranges) -> Witness:
    """For the cells' ranges if they can be, and else for the problem's own votes. Floats only find them."""
    height, size = len(problem.rows), len(problem.rows) + len(problem.columns)
    room, levels = _roomiest(_limits(problem, seats, ranges), size)
    held = [cell for line in seats for cell in line]
    if room <= 0 or any(cell and lowest <= 0 for cell, (lowest, _) in zip(held, ranges)):
        _, levels = _roomiest(_limits(problem, seats, [(votes, votes) for votes in problem.votes]), size)
    return {
        "seats": [list(line) for line in seats],
        "row_divisors": [_ratio(level) for level in levels[:height]],
        "column_divisors": [_ratio(-level) for level in levels[height:]],
    }


def _roomiest(limits: list[Limit], size: int) -> tuple[float, list[float]]:
    """As far from the signposts as can be."""
    low, high, levels = -1.0, 1.0, [0.0] * size
    for _ in range(40):
        room = (low + high) / 2
        if (found := _levels(limits, room, size)) is None:
            high = room
        else:
            low, levels = room, found
    return low, levels


def _limits(problem: MatrixProblem, seats: Sequence[Sequence[int]], ranges: Ranges) -> list[Limit]:
    """A cell's divisor is its row's figure over its column's."""
    height, width = len(problem.rows), len(problem.columns)
    limits = []
    for number, (lowest, highest) in enumerate(ranges):
        row, column = divmod(number, width)
        claim, held = problem.grid.claims[row][column], seats[row][column]
        last, following = (Fraction(*problem.method.signposts(seat)) for seat in (max(held, 1), held + 1))
        if held > claim.least and lowest > 0 and last > 0:
            limits.append((height + column, row, _logarithm(lowest / last)))
        if held < claim.most and highest > 0 and following > 0:
            limits.append((row, height + column, -_logarithm(highest / following)))
    return limits


def _levels(limits: list[Limit], room: float, size: int) -> list[float] | None:
    """Bellman and Ford's shortest paths.

    None if the limits, each tightened by the room, contradict each other.
    """
    levels = [0.0] * size
    for _ in range(size + 1):
        before = list(levels)
        for start, end, most in limits:
            levels[end] = min(levels[end], levels[start] + most - room)
        if levels == before:
            return levels
    return None


def _logarithm(number: Exact) -> float:
    return log(number.numerator) - log(number.denominator)


def _ratio(level: float) -> tuple[int, int]:
    twos = round(level / log(2))
    return (Fraction(exp(level - twos * log(2))) * Fraction(2) ** twos).as_integer_ratio()
