"""A small linear program in exact arithmetic, whose columns are asked for as they are needed.

It finds the least cost at which the columns, each taken some number of times, reach a floor in every row.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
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
    prices: list[Fraction]


# From a price for each row to the columns that are worth the most at those prices.
Offers = Callable[[list[Fraction]], Iterable[Column]]


class Simplex:
    """The revised method. A row that is not met at the start gets a column of help, which must then go."""

    def __init__(self, floors: list[int], offers: Offers) -> None:
        self._offers, self._size = offers, len(floors)
        signs = [1 if floor > 0 else -1 for floor in floors]
        self._basis = [self._unit(row, sign) for row, sign in enumerate(signs)]
        self._inverse = [[Fraction(entry) for entry in column.entries] for column in self._basis]
        self._amounts = [Fraction(abs(floor)) for floor in floors]

    def solve(self) -> Solved:
        prices = self._optimise(lambda column: int(self._is_a_help(column)))
        if any(amount for column, amount in zip(self._basis, self._amounts) if self._is_a_help(column)):
            return Solved(None, prices)
        for place, column in enumerate(self._basis):
            if self._is_a_help(column):
                self._basis[place] = self._unit(column.entries.index(1), -1)
                self._inverse[place] = [-entry for entry in self._inverse[place]]
        prices = self._optimise(lambda column: column.cost)
        taken = [(column.meaning, amount) for column, amount in zip(self._basis, self._amounts) if amount]
        return Solved([(meaning, amount) for meaning, amount in taken if meaning is not None], prices)

    def _unit(self, row: int, sign: int) -> Column:
        return Column([sign if other == row else 0 for other in range(self._size)], cost=0)

    def _is_a_help(self, column: Column) -> bool:
        return column.meaning is None and 1 in column.entries

    def _optimise(self, cost_of: Callable[[Column], int]) -> list[Fraction]:
        for _ in range(MOST_PIVOTS):
            prices = [Fraction(0)] * self._size
            for column, row in zip(self._basis, self._inverse):
                if cost_of(column):
                    prices = [price + cost_of(column) * entry for price, entry in zip(prices, row)]
            savings = [
                (dot(prices, column.entries) - cost_of(column), column) for column in self._on_offer(prices)
            ]
            saving, entering = max(savings, key=lambda pair: pair[0], default=(0, None))
            if entering is None or saving <= 0:
                return prices
            self._pivot(entering)
        raise LimitError("a linear program goes round in circles")

    def _on_offer(self, prices: list[Fraction]) -> Iterator[Column]:
        """A row with a negative price is first allowed a surplus."""
        surpluses = [self._unit(row, -1) for row, price in enumerate(prices) if price < 0]
        yield from surpluses[:1] or self._offers(prices)

    def _pivot(self, entering: Column) -> None:
        rates = [dot(row, entering.entries) for row in self._inverse]
        _, leaving = min(
            (amount / rate, place)
            for place, (amount, rate) in enumerate(zip(self._amounts, rates))
            if rate > 0
        )
        pivot_row = [entry / rates[leaving] for entry in self._inverse[leaving]]
        pivot_amount = self._amounts[leaving] / rates[leaving]
        for place, rate in enumerate(rates):
            if rate:
                self._inverse[place] = [
                    old - rate * new if new else old for old, new in zip(self._inverse[place], pivot_row)
                ]
                self._amounts[place] -= rate * pivot_amount
        self._basis[leaving], self._inverse[leaving], self._amounts[leaving] = (
            entering,
            pivot_row,
            pivot_amount,
        )


def dot(prices: list[Fraction], entries: list[int]) -> Fraction:
    return sum((price * entry for price, entry in zip(prices, entries) if price and entry), Fraction(0))
