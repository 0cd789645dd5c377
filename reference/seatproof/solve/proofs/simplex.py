"""A small linear program in exact arithmetic, whose columns are asked for as they are needed.

It finds the least cost at which the columns, each taken some number of times, reach a floor in every row.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from operator import mul
from typing import Any, NamedTuple

from seatproof.errors import LimitError

MOST_PIVOTS = 400


class Column(NamedTuple):
    """`meaning` is the caller's. It is None for the columns that the method adds."""

    entries: list[int]
    cost: int
    meaning: Any = None


class Solved(NamedTuple):
    """How often each column is taken or, if the floors can't be reached, None. The `prices` show why not."""

    taken: list[tuple[Any, Fraction]] | None
    prices: list[int]


# From prices for the rows, in any unit, to the columns that are worth the most at those prices.
Offers = Callable[[list[int]], Iterable[Column]]


class Simplex:
    """The revised method. A row that is not met at the start gets a column of help, which must then go.

    The basis's inverse and its amounts are whole numbers over one `_unit`, which each pivot divides out exactly.
    """

    def __init__(self, floors: list[int], offers: Offers) -> None:
        self._offers, self._size, self._unit = offers, len(floors), 1
        self._basis = [self._single(row, 1 if floor > 0 else -1) for row, floor in enumerate(floors)]
        self._inverse = [list(column.entries) for column in self._basis]
        self._amounts = [abs(floor) for floor in floors]

    def solve(self) -> Solved:
        prices = self._optimise(lambda column: int(_is_a_help(column)))
        if any(amount for column, amount in zip(self._basis, self._amounts) if _is_a_help(column)):
            return Solved(None, prices)
        for place, column in enumerate(self._basis):
            if _is_a_help(column):
                self._basis[place] = self._single(column.entries.index(1), -1)
                self._inverse[place] = [-entry for entry in self._inverse[place]]
        prices = self._optimise(lambda column: column.cost)
        taken = [
            (column.meaning, Fraction(amount, self._unit))
            for column, amount in zip(self._basis, self._amounts)
            if amount and column.meaning is not None
        ]
        return Solved(taken, prices)

    def _single(self, row: int, sign: int) -> Column:
        return Column([sign if other == row else 0 for other in range(self._size)], cost=0)

    def _optimise(self, cost_of: Callable[[Column], int]) -> list[int]:
        for _ in range(MOST_PIVOTS):
            costs = [cost_of(column) for column in self._basis]
            prices = [_dot(costs, entries) for entries in zip(*self._inverse)]

            def saving(column: Column, prices: list[int] = prices) -> int:
                return _dot(prices, column.entries) - cost_of(column) * self._unit

            # A row with a negative price is first allowed a surplus.
            surpluses = [self._single(row, -1) for row, price in enumerate(prices) if price < 0]
            entering = max(surpluses or self._offers(prices), key=saving, default=None)
            if entering is None or saving(entering) <= 0:
                return prices
            self._pivot(entering)
        raise LimitError("a linear program goes round in circles")

    def _pivot(self, entering: Column) -> None:
        rates = [_dot(row, entering.entries) for row in self._inverse]
        falling = [place for place, rate in enumerate(rates) if rate > 0]
        leaving = min(falling, key=lambda place: Fraction(self._amounts[place], rates[place]))
        pivot, pivot_row, pivot_amount = rates[leaving], self._inverse[leaving], self._amounts[leaving]
        for place, rate in enumerate(rates):
            if place != leaving:
                pairs = zip(self._inverse[place], pivot_row)
                self._inverse[place] = [(old * pivot - rate * new) // self._unit for old, new in pairs]
                self._amounts[place] = (self._amounts[place] * pivot - rate * pivot_amount) // self._unit
        self._basis[leaving], self._unit = entering, pivot


def _is_a_help(column: Column) -> bool:
    return column.meaning is None and 1 in column.entries


def _dot(one: Iterable[int], other: Iterable[int]) -> int:
    return sum(map(mul, one, other))
