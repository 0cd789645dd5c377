"""Exact numbers: taking them in, comparing them without division, and writing them out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd, isqrt, lcm
from numbers import Integral, Rational

from seatproof.errors import InputError

Exact = int | Fraction


class Ratio:
    """top / bottom, compared by cross-multiplication. A bottom of zero is infinity.

    Unlike a Fraction it is never reduced, which is faster and lets CrossHair keep both parts symbolic.
    """

    __slots__ = ("bottom", "top")

    def __init__(self, top: int, bottom: int = 1) -> None:
        self.top = top
        self.bottom = bottom

    def __lt__(self, other: Ratio) -> bool:
        return self.top * other.bottom < other.top * self.bottom

    def __le__(self, other: Ratio) -> bool:
        return self.top * other.bottom <= other.top * self.bottom

    def fraction(self) -> Fraction:
        return Fraction(self.top, self.bottom)


ZERO = Ratio(0)
INFINITY = Ratio(1, 0)


def exact(value: object, what: str) -> Exact:
    """The value as an int or a Fraction. A float is refused: it has already been rounded."""
    if isinstance(value, int):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational) or (isinstance(value, Decimal) and value.is_finite()):
        number = Fraction(value)
        return number.numerator if number.denominator == 1 else number
    raise InputError(f"{what} must be exact (an int, Fraction or Decimal), not {value!r}")


def seat_count(value: object, what: str = "seats") -> int:
    number = exact(value, what)
    if not isinstance(number, int) or number < 0:
        raise InputError(f"{what} must be a whole number, zero or more, not {value}")
    return number


def whole_votes(votes: Iterable[Exact]) -> tuple[list[int], int]:
    """The votes with their denominators cleared, and the factor that cleared them."""
    given = list(votes)
    if len(given) > 64 and set(map(type, given)) == {int} and min(given) >= 0:
        return given, 1  # type: ignore[return-value]
    whole, factor = [vote for vote in given if isinstance(vote, int)], 1
    if len(whole) < len(given):
        numbers = [exact(vote, "votes") for vote in given]
        factor = lcm(*(number.denominator for number in numbers))
        whole = [int(number * factor) for number in numbers]
    for vote in whole:
        if vote < 0:
            raise InputError(f"votes must be zero or more, not {written(Fraction(vote, factor))}")
    return whole, factor


def whole_matrix(votes: Sequence[Sequence[Exact]], rows: int, columns: int) -> tuple[list[list[int]], int]:
    if len(votes) != rows or any(len(row) != columns for row in votes):
        raise InputError(f"the votes must be a matrix of {rows} rows and {columns} columns, as the seats are")
    flat, factor = whole_votes(vote for row in votes for vote in row)
    return [flat[row * columns : (row + 1) * columns] for row in range(rows)], factor


def floor_root(value: Exact, power: int) -> int:
    """The integer part of the value itself (power 1) or of its square root (power 2)."""
    whole = value.numerator // value.denominator
    return whole if power == 1 else isqrt(whole)


def short_decimal(low: Ratio, high: Ratio, power: int = 1) -> Fraction:
    """d ** power for a decimal d of fewest digits with low < d ** power < high. Of a point, the point."""
    return Fraction(*short_ratio(low, high, power))


def short_ratio(low: Ratio, high: Ratio, power: int) -> tuple[int, int]:
    """`short_decimal` in lowest terms, which is quicker than a Fraction."""
    if high.bottom == 0:
        if low.top < low.bottom:
            return 1, 1
        high = Ratio(low.top * 4**power, low.bottom)
    if high <= low:
        return low.fraction().as_integer_ratio()
    # In units of 10 ** -places, whose power is `scale`, the decimals between the two run from first to last.
    gap, bottom = high.top * low.bottom - low.top * high.bottom, low.bottom * high.bottom
    places = max((bottom.bit_length() - gap.bit_length() + high.top.bit_length() * (power - 1)) // 3 + 3, 0)
    scale = 10 ** (places * power)
    first, last = low.top * scale // low.bottom, (high.top * scale - 1) // high.bottom
    first, last = (first + 1, last) if power == 1 else (isqrt(first) + 1, isqrt(last))
    while (first + 9) // 10 <= last // 10:
        first, last, places = (first + 9) // 10, last // 10, places - 1
    digits = (first + last) // 2
    if places > 0:
        common = gcd(digits, 10**places)
        return (digits // common) ** power, (10**places // common) ** power
    return (digits * 10**-places) ** power, 1


def written(value: Exact, power: int = 1) -> str:
    """The value (power 1) or its square root (power 2), exactly: "1502", "4914.5", "7/3" or "sqrt(2)"."""
    if power == 2:
        root = Fraction(isqrt(value.numerator), isqrt(value.denominator))
        return written(root) if root * root == value else f"sqrt({written(value)})"
    if value.denominator == 1:
        return str(value.numerator)
    places = value.denominator.bit_length()
    if 10**places % value.denominator:
        return str(value)
    return rounded(value, places).rstrip("0")


def rounded(value: Exact, places: int = 2, power: int = 1) -> str:
    """The value or its square root to so many decimal places. For display: it never decides a seat."""
    units = (floor_root(abs(value) * (2 * 10**places) ** power, power) + 1) // 2
    whole, part = divmod(units, 10**places)
    return f"{'-' if value < 0 else ''}{whole}.{part:0{places}}"
