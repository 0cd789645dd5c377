"""The fair share (Definition 6 of the paper): the votes, scaled by rows and columns to meet the seats.

A cell without votes has no share, and nor has a row or a column without seats.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from numbers import Integral
from typing import NamedTuple

from seatproof.common.exact import Exact, exact
from seatproof.errors import InputError
from seatproof.solve.biproportional import biproportional_method, checked_matrix

DEFAULT_WIDTH = Fraction(1, 10**9)


class Enclosure(NamedTuple):
    """low <= the true value <= high."""

    low: Fraction
    high: Fraction


class FairShare(ABC):
    def __init__(self, votes: list[list[int]], row_seats: Sequence[int], column_seats: Sequence[int]) -> None:
        self.votes, self.row_seats, self.column_seats = votes, row_seats, column_seats

    def require_cell(self, row: int, column: int) -> None:
        places = ((row, len(self.row_seats)), (column, len(self.column_seats)))
        if not all(isinstance(place, Integral) and -size <= place < size for place, size in places):
            raise InputError(f"there is no cell in row {row} and column {column}; they count from 0")

    @abstractmethod
    def compare(self, row: int, column: int, value: Exact) -> int | None:
        """-1, 0 or 1 as the cell's share is below, at or above the value. None is "undecided"."""

    @abstractmethod
    def enclosure(self, row: int, column: int, width: Exact = DEFAULT_WIDTH) -> Enclosure:
        """An interval, no wider than `width`, that holds the cell's share."""


class TwoColumnShare(FairShare):
    """Exact: every question is settled by sign tests on whole numbers.

    With t = μ_f / μ_m, row i's share of the first column is J_i P_if t / (P_if t + P_im). The column's sum
    rises with t, so comparing a share with a value is comparing that sum with φ_f at the value's own t.
    """

    def compare(self, row: int, column: int, value: Exact) -> int:
        self.require_cell(row, column)
        value = exact(value, "the value")
        if column == 1:
            return -self.compare(row, 0, self.row_seats[row] - value)
        top, bottom = value.numerator, value.denominator
        (first, second), seats = self.votes[row], self.row_seats[row]
        if first == 0 or second == 0:
            return _sign((seats if first > 0 else 0) * bottom - top)
        if top <= 0 or top >= seats * bottom:
            return 1 if top <= 0 else -1
        t_top, t_bottom = top * second, (seats * bottom - top) * first
        sum_top, sum_bottom = 0, 1
        for (first, second), seats in zip(self.votes, self.row_seats):
            if first > 0:
                whole = first * t_top + second * t_bottom
                sum_top, sum_bottom = sum_top * whole + seats * first * t_top * sum_bottom, sum_bottom * whole
        return _sign(self.column_seats[0] * sum_bottom - sum_top)

    def floor(self, row: int, column: int) -> int:
        self.require_cell(row, column)
        low, high = 0, self.row_seats[row] + 1
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if self.compare(row, column, middle) >= 0 else (low, middle)
        return low

    def ceiling(self, row: int, column: int) -> int:
        self.require_cell(row, column)
        return self.row_seats[row] - self.floor(row, 1 - column)

    def enclosure(self, row: int, column: int, width: Exact = DEFAULT_WIDTH) -> Enclosure:
        width = _positive(width)
        low, high = Fraction(self.floor(row, column)), Fraction(self.ceiling(row, column))
        while high - low > width:
            middle = (low + high) / 2
            side = self.compare(row, column, middle)
            low, high = (middle if side >= 0 else low), (middle if side <= 0 else high)
        return Enclosure(low, high)


class EnclosedShare(FairShare):
    """Any number of columns, from the biproportional matrix x of a house K times as large.

    x is within 1 of a scaling A of the votes, so A's sums are out by at most 2c in all, for c cells. K F is
    a scaling too, so K F - A has no alternating cycle: it is a sum of paths, which carry at most c together.
    Hence |F - x / K| <= (c + 1) / K.
    """

    def __init__(self, votes: list[list[int]], row_seats: Sequence[int], column_seats: Sequence[int]) -> None:
        super().__init__(votes, row_seats, column_seats)
        self._error = 1 + sum(vote > 0 for row in votes for vote in row)
        self._factor = 0
        self._refine(DEFAULT_WIDTH)

    def _refine(self, width: Exact) -> None:
        if self._factor * width < 2 * self._error:
            self._factor = factor = 2 * self._error * (1 // width + 1)
            rows, columns = (
                [factor * seats for seats in line] for line in (self.row_seats, self.column_seats)
            )
            # Adams seats every cell with votes, so it has a solution exactly when there is a fair share.
            self.scaled = next(iter(biproportional_method(self.votes, rows, columns, "adams")), ())

    def compare(self, row: int, column: int, value: Exact) -> int | None:
        value, (low, high) = exact(value, "the value"), self.enclosure(row, column)
        if low == high:
            return _sign(low - value)
        if value <= 0 or value < low:
            return 1
        return -1 if value > high else None

    def enclosure(self, row: int, column: int, width: Exact = DEFAULT_WIDTH) -> Enclosure:
        self.require_cell(row, column)
        self._refine(_positive(width))
        held = self.scaled[row][column]
        whole_line = held in (0, self._factor * self.row_seats[row], self._factor * self.column_seats[column])
        error = 0 if whole_line else self._error
        return Enclosure(Fraction(max(held - error, 0), self._factor), Fraction(held + error, self._factor))


def fair_share(
    votes: Sequence[Sequence[Exact]], row_seats: Sequence[int], column_seats: Sequence[int]
) -> FairShare | None:
    """The fair share, or None where the zero cells leave none. With two columns it is a `TwoColumnShare`."""
    whole, _, rows, columns = checked_matrix(votes, row_seats, column_seats)
    whole = [
        [vote if seats and room else 0 for vote, room in zip(line, columns)]
        for line, seats in zip(whole, rows)
    ]
    if len(columns) != 2:
        share = EnclosedShare(whole, rows, columns)
        return share if share.scaled else None
    only_first = sum(seats for (_, second), seats in zip(whole, rows) if second == 0)
    only_second = sum(seats for (first, _), seats in zip(whole, rows) if first == 0)
    if any(seats and first == 0 and second == 0 for (first, second), seats in zip(whole, rows)):
        return None
    if [only_first, only_second] == columns or (only_first < columns[0] and only_second < columns[1]):
        return TwoColumnShare(whole, rows, columns)
    return None


def _sign(value: Exact) -> int:
    return 1 if value > 0 else -1 if value < 0 else 0


def _positive(width: Exact) -> Exact:
    width = exact(width, "the width")
    if width <= 0:
        raise InputError("the width of an enclosure must be positive")
    return width
