"""Divisor methods and biproportional rounding, from their definitions.

A signpost sequence is given by its squares, n -> δ(n)², which are rational for every named method.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import product

Number = int | Fraction
Seats = tuple[int, ...]
Matrix = tuple[Seats, ...]
Squares = Callable[[int], Fraction]
Bounds = tuple[int, int | None]
FREE: Bounds = (0, None)


def squares_of(method: str | Sequence[Number]) -> Squares:
    """A named method, or the values δ(1), δ(2), ... followed by steps of one."""
    if not isinstance(method, str):
        return lambda n: Fraction(method[min(n, len(method)) - 1] + max(n - len(method), 0)) ** 2
    if method == "huntington-hill":
        return lambda n: Fraction(n * (n - 1))
    if method == "dean":
        return lambda n: (n * (n - 1) / (n - Fraction(1, 2))) ** 2
    if method == "modified-sainte-lague":
        return squares_of([Fraction(7, 10), Fraction(3, 2)])
    offsets = {"dhondt": "1", "sainte-lague": "1/2", "adams": "0", "danish": "1/3"}
    return squares_of([Fraction(offsets.get(method) or method.removeprefix("stationary:"))])


def compositions(total: int, parts: int) -> Iterator[Seats]:
    """Every vector of so many whole numbers with this sum."""
    if parts == 0:
        yield from [()] * (total == 0)
        return
    for first in range(total + 1):
        for rest in compositions(total - first, parts - 1):
            yield first, *rest


def scale_window(
    votes: Number, seats: int, squares: Squares, bounds: Bounds = FREE
) -> tuple[Fraction, Fraction | None] | None:
    """The squared multipliers m for which votes * m, rounded and held within the bounds, is the seats."""
    least, most = bounds
    if seats < least or (most is not None and seats > most):
        return None
    if votes == 0:
        return (Fraction(0), None) if seats == least else None
    low = squares(seats) / votes**2 if seats > least else Fraction(0)
    high = squares(seats + 1) / votes**2 if seats != most else None
    return None if high == 0 else (low, high)


def divisor_outcomes(
    votes: Sequence[Number], seats: int, squares: Squares, bounds: Sequence[Bounds] | None = None
) -> set[Seats]:
    """A_γ(Q, h): the vectors that one positive multiplier rounds to."""
    found = set()
    for outcome in compositions(seats, len(votes)):
        windows = [
            scale_window(cast, held, squares, limits)
            for cast, held, limits in zip(votes, outcome, bounds or [FREE] * len(votes))
        ]
        known = [window for window in windows if window is not None]
        if len(known) == len(votes) and all(
            high is None or low <= high for low, _ in known for _, high in known
        ):
            found.add(outcome)
    return found


def matrices(row_seats: Sequence[int], column_seats: Sequence[int]) -> Iterator[Matrix]:
    """Every matrix of whole numbers with these sums."""
    for matrix in product(*(compositions(seats, len(column_seats)) for seats in row_seats)):
        if [sum(column) for column in zip(*matrix)] == list(column_seats):
            yield matrix


def has_multipliers(
    votes: Sequence[Sequence[Number]],
    matrix: Matrix,
    squares: Squares,
    bounds: Sequence[Sequence[Bounds]] | None = None,
) -> bool:
    """Whether positive λ and μ put each λ_i μ_j in its cell's window.

    Those are bounds on the ratios of λ_i to 1 / μ_j. They can be met unless a chain of them bounds some
    number below itself, which Floyd and Warshall's closure finds.
    """
    rows, size = len(votes), len(votes) + len(votes[0])
    ratio_at_most: dict[tuple[int, int], Fraction] = {}
    for row, column in product(range(rows), range(size - rows)):
        window = scale_window(
            votes[row][column], matrix[row][column], squares, bounds[row][column] if bounds else FREE
        )
        if window is None:
            return False
        if window[1] is not None:
            ratio_at_most[row, rows + column] = window[1]
        if window[0]:
            ratio_at_most[rows + column, row] = 1 / window[0]
    for middle, start, end in product(range(size), repeat=3):
        if (start, middle) in ratio_at_most and (middle, end) in ratio_at_most:
            chained = ratio_at_most[start, middle] * ratio_at_most[middle, end]
            if start == end and chained < 1:
                return False
            ratio_at_most[start, end] = min(chained, ratio_at_most.get((start, end), chained))
    return True


def biproportional_outcomes(
    votes: Sequence[Sequence[Number]],
    row_seats: Sequence[int],
    column_seats: Sequence[int],
    squares: Squares,
    bounds: Sequence[Sequence[Bounds]] | None = None,
) -> set[Matrix]:
    """B_δ(P, S, J, φ), in which a full cell must still have earned its last seat."""
    return {
        matrix
        for matrix in matrices(row_seats, column_seats)
        if has_multipliers(votes, matrix, squares, bounds)
    }
