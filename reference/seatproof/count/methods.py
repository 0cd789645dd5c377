"""The divisor methods, by their signposts: δ(n) is the quotient at which the n-th seat is earned."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from seatproof.count.numbers import Exact, exact_number
from seatproof.errors import InputError
from seatproof.kernel.rounding import Signposts


class Method(NamedTuple):
    """`signposts(n)` is δ(n) ** power. Votes are raised to that power too, so no root is ever taken."""

    name: str
    signposts: Signposts
    power: int = 1


DHONDT = Method("dhondt", lambda seat: (seat, 1))
SAINTE_LAGUE = Method("sainte-lague", lambda seat: (2 * seat - 1, 2))
DANISH = Method("danish", lambda seat: (3 * seat - 2, 3))
METHODS = [
    DHONDT,
    SAINTE_LAGUE,
    Method("adams", lambda seat: (seat - 1, 1)),
    Method("dean", lambda seat: (2 * seat * (seat - 1), 2 * seat - 1)),
    Method("huntington-hill", lambda seat: (seat * (seat - 1), 1), power=2),
    DANISH,
    Method("modified-sainte-lague", lambda seat: (7, 10) if seat == 1 else (2 * seat - 1, 2)),
]
# Its divisors are 2, 3, 4, so it is none of the paper's methods, whose δ(n) lies between n - 1 and n.
IMPERIALI = Method("imperiali", lambda seat: (seat + 1, 1))
NUMBER = "[0-9]+(?:[.][0-9]+|/[1-9][0-9]*)?"


def stationary(name: str, offset: Fraction) -> Method:
    """δ(n) = n - 1 + offset."""
    return Method(name, lambda seat: ((seat - 1) * offset.denominator + offset.numerator, offset.denominator))


def by_divisors(name: str, divisors: Sequence[Fraction]) -> Method:
    """δ(n) is the n-th of them. After the last, they go on rising by the step that led to it."""
    if len(divisors) < 2 or any(one >= following for one, following in pairwise(divisors)):
        raise InputError("there must be two divisors or more, and each must be above the one before")
    step = divisors[-1] - divisors[-2]

    def signposts(seat: int) -> tuple[int, int]:
        beyond = max(seat - len(divisors), 0)
        return (divisors[seat - beyond - 1] + beyond * step).as_integer_ratio()

    return Method(name, signposts)


def method_named(name: str) -> Method:
    """A divisor method by its name, such as "dhondt", "sainte-lague" or "stationary:0.4"."""
    if re.fullmatch(f"divisors:{NUMBER}(,{NUMBER})*", name):
        return by_divisors(name, [Fraction(one) for one in name.removeprefix("divisors:").split(",")])
    offset = re.fullmatch(f"stationary:({NUMBER})", name)
    if offset and Fraction(offset[1]) <= 1:
        return stationary(name, Fraction(offset[1]))
    for known in [*METHODS, IMPERIALI]:
        if known.name == name:
            return known
    names = ", ".join(known.name for known in [*METHODS, IMPERIALI])
    raise InputError(
        f"unknown method {name!r}. The methods are {names}, divisors:A,B,C and stationary:R, with R from 0 to 1"
    )


def with_first_divisor(method: Method, first: Exact) -> Method:
    """A law writes Sainte-Laguë's divisors as 1, 3, 5, ... This puts another in place of the 1."""
    first = exact_number(first, "the first divisor")
    plain = SAINTE_LAGUE if method.name == "modified-sainte-lague" else method
    one, two = Fraction(*plain.signposts(1)), Fraction(*plain.signposts(2))
    if one == 0:
        raise InputError(f"under {method.name} any vote earns a seat, so it has no first divisor")
    if not 0 < first * one < two:
        raise InputError(f"the first divisor must be above 0, and below the second, which is {two / one}")
    post = (first * one).as_integer_ratio()
    name = f"{plain.name} from {first}"
    return Method(name, lambda seat: post if seat == 1 else plain.signposts(seat))


# Its name in seatproof.law.
method = method_named
