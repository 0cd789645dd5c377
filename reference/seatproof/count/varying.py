"""Votes that vary with the disputed ballots, as a law sees them: figures that it can add and scale."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import lcm

from seatproof.count.numbers import Exact, exact_number
from seatproof.count.tallies import Tally
from seatproof.errors import Rejected, need
from seatproof.kernel.estimates import Estimate
from seatproof.kernel.forms import Form


class Judge:
    """A law of one's own may compare votes by itself. Each run says here how such a comparison is decided."""

    is_at_least_zero: Callable[[Varying], bool]


class Varying:
    """A `value`, plus a coefficient times the change in each tally, give or take the `spread`."""

    __slots__ = "judge", "spread", "terms", "value"

    def __init__(self, judge: Judge, value: Exact, terms: Mapping[Tally, Exact], spread: Exact = 0) -> None:
        self.judge = judge
        self.value = value
        self.terms = terms
        self.spread = spread

    @property
    def varies(self) -> bool:
        return bool(self.terms or self.spread)

    def __add__(self, figure: object) -> Varying:
        other = as_varying(figure, self.judge)
        terms = dict(self.terms)
        for tally, term in other.terms.items():
            terms[tally] = terms[tally] + term if tally in terms else term
        return Varying(self.judge, self.value + other.value, terms, self.spread + other.spread)

    def __mul__(self, figure: object) -> Varying:
        other = as_varying(figure, self.judge)
        need(not (self.varies and other.varies), "two figures that vary are multiplied")
        one, factor = (other, self.value) if other.varies else (self, other.value)
        terms = {tally: term * factor for tally, term in one.terms.items() if factor}
        return Varying(self.judge, one.value * factor, terms, one.spread * max(factor, -factor))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Varying:
        return self * -1

    def __sub__(self, figure: object) -> Varying:
        return self + -as_varying(figure, self.judge)

    def __rsub__(self, figure: object) -> Varying:
        return -self + figure

    def __truediv__(self, divisor: object) -> Varying:
        if not isinstance(divisor, Fraction):
            raise Rejected("votes are divided by something other than a Fraction")
        return self * (1 / divisor)

    def __ge__(self, figure: object) -> bool:
        return self.judge.is_at_least_zero(self - figure)

    def __le__(self, figure: object) -> bool:
        return self.judge.is_at_least_zero(-self + figure)

    def __gt__(self, figure: object) -> bool:
        return not self <= figure

    def __lt__(self, figure: object) -> bool:
        return not self >= figure

    def __eq__(self, figure: object) -> bool:
        return isinstance(figure, int | Fraction | Varying) and self >= figure and self <= figure

    def __bool__(self) -> bool:
        return self > 0 or self < 0

    def __repr__(self) -> str:
        raise Rejected("votes are turned into text")


def as_varying(figure: object, judge: Judge) -> Varying:
    return figure if isinstance(figure, Varying) else Varying(judge, exact_number(figure, "a figure"), {})


def common_unit(figures: Iterable[Varying]) -> int:
    """The least number that makes them all whole."""
    numbers = [
        number for figure in figures for number in (figure.value, figure.spread, *figure.terms.values())
    ]
    return lcm(*{number.denominator for number in numbers})


def estimate_of(figure: Varying, unit: int) -> Estimate:
    """The figure times the unit, as the kernel takes it."""

    def whole(number: Exact) -> int:
        return number.numerator * (unit // number.denominator)

    terms = {tally: whole(term) for tally, term in figure.terms.items()}
    return Estimate(Form(whole(figure.value), terms), whole(figure.spread))


def estimates_of(figures: list[Varying]) -> list[Estimate]:
    """In whole numbers, and in the same proportions."""
    unit = common_unit(figures)
    return [estimate_of(figure, unit) for figure in figures]
