"""The numbers that an operation takes. Anything inexact, or of the wrong kind, is refused."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from seatproof.errors import FaultyLaw
from seatproof.kernel.rounding import Ratio

Exact = int | Fraction


def exact_number(value: object, what: str) -> Exact:
    if isinstance(value, float):
        raise FaultyLaw(f"{what} is {value}, and a float is not exact. Use Fraction")
    if not isinstance(value, Exact):
        raise FaultyLaw(f"{what} must be a whole number or a Fraction, not {value!r:.60}")
    return value


def positive_number(value: object, what: str) -> Exact:
    number = exact_number(value, what)
    if number <= 0:
        raise FaultyLaw(f"{what} must be positive, not {number}")
    return number


def whole_number(value: object, what: str) -> int:
    if type(value) is int:
        return value
    number = exact_number(value, what)
    if number.denominator != 1:
        raise FaultyLaw(f"{what} must be whole, not {number}. Round it as the statute says")
    return number.numerator


def as_ratio(value: object, what: str) -> Ratio:
    """A number as the kernel takes it."""
    return exact_number(value, what).as_integer_ratio()


def without_denominators(numbers: Sequence[Exact], what: str) -> list[int]:
    """Whole numbers in the same proportions."""
    integers = [number for number in numbers if type(number) is int]
    if len(integers) == len(numbers):
        return integers
    if not set(map(type, numbers)) <= {int, Fraction}:
        numbers = [exact_number(number, what) for number in numbers]
    ratios = [number.as_integer_ratio() for number in numbers]
    unit = lcm(*[bottom for _, bottom in ratios])
    return [top * (unit // bottom) for top, bottom in ratios]
