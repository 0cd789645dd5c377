"""Signpost sequences (section 2.1 of the paper): δ(n) is where rounding moves from n - 1 seats to n."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from math import isqrt

from seatproof.common.exact import Exact, exact, written
from seatproof.common.sequences import sequence
from seatproof.count import methods
from seatproof.errors import InputError


@dataclass(frozen=True)
class Signposts:
    """`post(n)` is δ(n) ** power, for n >= 1, as a numerator and a denominator.

    The power is 2 for Huntington-Hill, whose signposts are square roots. Whatever is compared with a post
    is raised to the same power first, so no root is ever taken.
    """

    name: str
    post: Callable[[int], tuple[int, int]] = field(repr=False)
    power: int = 1

    @property
    def seats_everyone(self) -> bool:
        """Whether δ(1) = 0, so that any vote at all earns a seat."""
        return self.post(1)[0] == 0

    def powered(self, seat: int) -> Fraction:
        return Fraction(*self.post(seat)) if seat else Fraction(0)

    def passed(self, top: int, bottom: int) -> int:
        """How many signposts lie at or below the quotient whose power is top / bottom."""
        whole = top // bottom if self.power == 1 else isqrt(top // bottom)
        post_top, post_bottom = self.post(whole + 1)
        return whole + 1 if post_top * bottom <= top * post_bottom else whole

    def round_all(self, votes: Sequence[int], top: int, bottom: int) -> list[int]:
        """`passed` for each of the quotients vote * top / bottom."""
        power, bottom = self.power, bottom**self.power
        return [self.passed((vote * top) ** power, bottom) for vote in votes]


class _Stationary(Signposts):
    def round_all(self, votes: Sequence[int], top: int, bottom: int) -> list[int]:
        # Evenly spaced signposts are counted by one division.
        offset, unit = self.post(1)
        shift = (unit - offset) * bottom // unit
        return [(vote * top + shift) // bottom for vote in votes]


class Irregular(Signposts):
    """Any rising signposts, even outside the paper's axiom (b), such as a first divisor of 1.42."""

    def passed(self, top: int, bottom: int) -> int:
        def is_passed(seat: int) -> bool:
            post_top, post_bottom = self.post(seat)
            return post_top * bottom <= top * post_bottom

        low, high = 0, 1
        while is_passed(high):
            low, high = high, 2 * high
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if is_passed(middle) else (low, middle)
        return low


def solvers_signposts(method: methods.Method) -> Signposts:
    """A law's method, with the fastest way to round that its signposts allow."""
    first, second, third = (Fraction(*method.signposts(seat)) for seat in (1, 2, 3))
    if method not in methods.METHODS and not method.name.startswith("stationary:"):
        return Irregular(*method)
    is_evenly_spaced = method.power == 1 and second - first == third - second
    return _Stationary(*method) if is_evenly_spaced else Signposts(*method)


NAMED = {method.name: solvers_signposts(method) for method in methods.METHODS}

OTHER_METHODS, MOST_CHARACTERS = "imperiali, divisors:A,B,C and stationary:R", 4000
ALIASES = {
    "d'hondt": "dhondt",
    "d-hondt": "dhondt",
    "jefferson": "dhondt",
    "hagenbach-bischoff": "dhondt",
    "webster": "sainte-lague",
    "schepers": "sainte-lague",
    "hill": "huntington-hill",
    "equal-proportions": "huntington-hill",
}

Method = str | Signposts | Sequence[Exact] | Callable[[int], Exact]


def signposts_of(method: Method) -> Signposts:
    """The signposts of a method's name, of the first values δ(1), δ(2), ..., or of a function n -> δ(n).

    A finite sequence goes on in steps of one, and is checked in full against the paper's axioms. A function
    is checked on its first thousand values, and on every later value as it is used.
    """
    if isinstance(method, Signposts):
        return method
    if isinstance(method, str):
        return _named(method)
    if callable(method):
        return _custom(method, checked=1000)
    values = [exact(value, "a signpost") for value in sequence(method, "a method that is no name")]
    if not values:
        raise InputError("a signpost sequence needs at least δ(1)")
    given = len(values)
    return _custom(lambda seat: values[min(seat, given) - 1] + max(seat - given, 0), checked=given + 1)


def _named(text: str) -> Signposts:
    name = re.sub(r"[_ ]", "-", text.strip().lower().replace("ë", "e").replace("’", "'"))
    name = ALIASES.get(name, name)
    if name in NAMED:
        return NAMED[name]
    if name == methods.IMPERIALI.name or name.startswith("divisors:"):
        return _of_divisors(name)
    if name.startswith("stationary:"):
        number = name.removeprefix("stationary:")
        if not re.fullmatch(r"\d{0,30}\.?\d{1,30}|\d{1,30}/[1-9]\d{0,29}", number) or Fraction(number) > 1:
            raise InputError(f"in {text!r}, R must be a number from 0 to 1, such as 0.4 or 1/3")
        return solvers_signposts(methods.method_named(f"stationary:{written(Fraction(number))}"))
    near = get_close_matches(name, [*NAMED, "imperiali", *ALIASES], n=1)
    hint = f"Did you mean {near[0]}? " if near else ""
    raise InputError(f"unknown method {text!r}. {hint}The methods are {', '.join(NAMED)}, {OTHER_METHODS}")


def _of_divisors(name: str) -> Signposts:
    if len(name) > MOST_CHARACTERS:
        raise InputError(f"a list of divisors may have {MOST_CHARACTERS} characters at most")
    return solvers_signposts(methods.method_named(re.sub(",-+", ",", name)))


def _custom(signpost: Callable[[int], Exact], checked: int) -> Signposts:
    touched: dict[str, int] = {}

    def post(seat: int) -> tuple[int, int]:
        value = exact(signpost(seat), "a signpost")
        if not seat - 1 <= value <= seat:
            raise InputError(f"axiom (b) fails: δ({seat}) = {value} is not between {seat - 1} and {seat}")
        if value == seat:
            touched.setdefault("top", seat)
        elif value == seat - 1 and seat >= 2:
            touched.setdefault("bottom", seat)
        if len(touched) == 2:
            top, bottom = touched["top"], touched["bottom"]
            raise InputError(f"axiom (c) fails: δ({top}) = {top} and δ({bottom}) = {bottom - 1}")
        return value.numerator, value.denominator

    for seat in range(1, checked + 1):
        post(seat)
    return Signposts("custom", post)
