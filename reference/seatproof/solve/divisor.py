"""Divisor methods (section 2.1 of the paper): divide every vote by one divisor, and round at the signposts."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import Any

from seatproof.common.exact import (
    INFINITY,
    ZERO,
    Exact,
    Ratio,
    exact,
    seat_count,
    short_decimal,
    whole_votes,
    written,
)
from seatproof.common.sequences import aligned, is_collection, labels_of, sequence
from seatproof.errors import InputError
from seatproof.solve.selection import Selection, highest_claims
from seatproof.solve.signposts import Method, Signposts, signposts_of

# With no more claims than this in doubt, stepping through them is faster than another jump.
_FEW_CLAIMS = 64


@dataclass(frozen=True)
class Divisors:
    """The divisors d that work: low <= d ** power <= high. A `high` of None is no upper limit."""

    low: Fraction
    high: Fraction | None
    power: int

    @property
    def quoted(self) -> Fraction:
        """d ** power for the d to quote: a short decimal, unless a tie leaves only one divisor."""
        high = INFINITY if self.high is None else Ratio(*self.high.as_integer_ratio())
        return short_decimal(Ratio(*self.low.as_integer_ratio()), high, self.power)

    def __str__(self) -> str:
        return written(self.quoted, self.power)


class Apportionment(Selection):
    """The outcomes of a divisor method. `least` and `most` are the bounds that any divisor respects."""

    def __init__(
        self, votes: list[int], unit: int, seats: int, signposts: Signposts, least: list[int], most: list[int]
    ) -> None:
        self.seats, self.signposts, self.least, self.most = seats, signposts, least, most
        self._votes, self._unit = votes, unit
        found = highest_claims(self._quotient, *narrowed(votes, seats, signposts, least, most), seats)
        super().__init__(found.certain, found.tied, found.spare)

    def _quotient(self, row: int, seat: int) -> tuple[int, int]:
        top, bottom = self.signposts.post(seat)
        return self._votes[row] ** self.signposts.power * bottom, top

    def votes(self, row: int) -> Fraction:
        """The votes that take part: none, for a row below the threshold."""
        return Fraction(self._votes[row], self._unit)

    def quotient(self, row: int, seat: int) -> Fraction:
        """(votes / δ(seat)) ** power."""
        top, bottom = self._quotient(row, seat)
        return Fraction(top, bottom * self._unit**self.signposts.power)

    @cached_property
    def divisors(self) -> Divisors | None:
        if not self:
            return None
        power = self.signposts.power
        weights = [vote**power for vote in self._votes]
        low, high = divisor_interval(weights, next(iter(self)), self.least, self.most, self.signposts)
        unit = self._unit**power
        return Divisors(low.fraction() / unit, high.fraction() / unit if high.bottom else None, power)

    def held_back(self, row: int) -> bool:
        """Whether the row's maximum costs it a seat."""
        if not self._votes[row] or self.certain[row] < self.most[row] or self.divisors is None:
            return False
        top, bottom = self._quotient(row, self.most[row] + 1)
        high = self.divisors.high
        return high is not None and high * bottom * self._unit**self.signposts.power < top

    @property
    def reason(self) -> str | None:
        """Why there is no solution, if there is none."""
        if self:
            return None
        if sum(self.least) > self.seats:
            return f"{sum(self.least)} seats are owed whatever the divisor, and there are only {self.seats}"
        if not any(self._votes):
            return "no votes were cast for anyone who takes part"
        return f"{self.seats - sum(self.most)} of the {self.seats} seats can't be filled"


def divisor_method(
    votes: Iterable[Exact],
    seats: int,
    method: Method = "dhondt",
    *,
    threshold: Exact = 0,
    exempt: Collection[int] = (),
    min_seats: Sequence[int] | int | None = None,
    max_seats: Sequence[int | None] | int | None = None,
) -> Apportionment:
    """Every lawful way to share the seats: A_γ(Q, h) in the paper.

    A row takes part if its share of all votes reaches `threshold`, or its index is in `exempt`.
    """
    signposts, seats = signposts_of(method), seat_count(seats)
    labels = labels_of(votes)
    whole, unit = whole_votes(
        list(votes.values()) if isinstance(votes, Mapping) else sequence(votes, "the votes")
    )
    exempt = _positions(exempt, len(whole), labels)
    fewest, most_allowed = (
        aligned(bounds, labels, what) if is_collection(bounds) else bounds
        for bounds, what in ((min_seats, "min_seats"), (max_seats, "max_seats"))
    )
    share = exact(threshold, "the threshold")
    if not 0 <= share <= 1:
        raise InputError(f"the threshold must be a share from 0 to 1, not {share}")
    if share:
        needed = share.numerator * sum(whole)
        whole = [
            vote if vote * share.denominator >= needed or row in exempt else 0
            for row, vote in enumerate(whole)
        ]
    least, most = seat_bounds(whole, seats, signposts, fewest, most_allowed)
    return Apportionment(whole, unit, seats, signposts, least, most)


def _positions(exempt: Any, size: int, labels: list[Any] | None) -> set[int]:
    """The positions of the exempt. Where the votes have labels that are no numbers, a label will do."""
    if exempt is None:
        return set()
    given = list(exempt) if isinstance(exempt, Set) else sequence(exempt, "exempt")
    positions = set()
    for item in given:
        is_position = isinstance(item, Integral) and not isinstance(item, bool) and 0 <= int(item) < size
        if isinstance(item, str) and labels is not None and labels.count(item) == 1:
            positions.add(labels.index(item))
        elif not is_position:
            raise InputError(f"exempt takes positions in the votes, from 0 to {size - 1}, not {item!r}")
        elif labels is not None and item in labels and labels.index(item) != item:
            raise InputError(f"exempt {item} could be a position or a label. Give the votes as a plain list")
        else:
            positions.add(int(item))
    return positions


def seat_bounds(
    votes: Sequence[int],
    seats: int,
    signposts: Signposts,
    min_seats: Any = None,
    max_seats: Any = None,
) -> tuple[list[int], list[int]]:
    """The fewest and most seats that a positive, finite divisor can give each row.

    No maximum is written as one more than the house, which no outcome reaches. A single bound holds for all.
    """
    min_seats, max_seats = (
        bounds if bounds is None or is_collection(bounds) else [bounds] * len(votes)
        for bounds in (min_seats, max_seats)
    )
    is_free = min_seats is None and max_seats is None and not signposts.seats_everyone
    if is_free and len(votes) > _FEW_CLAIMS and 0 not in votes:
        return [0] * len(votes), [seats + 1] * len(votes)
    least = [0] * len(votes) if min_seats is None else [seat_count(low, "min_seats") for low in min_seats]
    most = [seats + 1] * len(votes)
    if max_seats is not None:
        most = [seats + 1 if high is None else seat_count(high, "max_seats") for high in max_seats]
        if any(high is not None and low > high for low, high in zip(least, max_seats)):
            raise InputError("min_seats is above max_seats")
    if not len(least) == len(most) == len(votes):
        raise InputError("min_seats and max_seats need one value for each of the votes")
    most = [high if vote > 0 and high > low else low for vote, low, high in zip(votes, least, most)]
    if signposts.seats_everyone:
        least = [low or min(1, high) for low, high in zip(least, most)]
    return least, most


def clamped(seats: Iterable[int], least: Iterable[int], most: Iterable[int]) -> list[int]:
    return [
        low if held < low else high if held > high else held for held, low, high in zip(seats, least, most)
    ]


def narrowed(
    votes: list[int], seats: int, signposts: Signposts, least: list[int], most: list[int]
) -> tuple[list[int], list[int]]:
    """Narrower bounds that still hold every outcome, so that few seats are left to give one by one.

    A divisor that fills too few seats grants only claims that every outcome grants; one that fills too many
    refuses only claims that every outcome refuses. The divisors tried are near (all votes) / house.
    """
    fewest, room = sum(least), sum(most)
    if not fewest <= seats <= room:
        return least, most
    too_small, too_large = 0, None
    # Rounding at δ(n) = n - 1 + r loses r - 1/2 of a seat in each row, on average.
    top, bottom = signposts.post(2) if signposts.power == 1 else (3, 2)
    house, stride = max(seats + len(votes) * (2 * top - 3 * bottom) // (2 * bottom), 1), 0
    total, bounds = sum(votes), (least, most)
    # A maximum above the house need not be applied, as no outcome reaches it.
    is_bounded = fewest or min(most, default=0) <= seats
    while room - fewest > _FEW_CLAIMS and fewest < seats < room and house > too_small:
        # Any divisor will do, and one in small numbers is quicker. This one is true to within a seat.
        scale = house * house // total + 1
        trial = signposts.round_all(votes, scale, total * scale // house)
        filled = sum(trial := clamped(trial, *bounds) if is_bounded else trial)
        if filled <= seats:
            least, fewest, too_small = trial, filled, house
        if filled >= seats:
            most, room, too_large = trial, filled, house
        stride = max(2 * stride, 2 * abs(seats - filled))
        if too_large is None:
            house += stride
        else:
            house = max((too_small + too_large) // 2, 0 if too_small else house - stride)
    return (most, most) if room == seats else (least, most)


def divisor_interval(
    weights: Sequence[int],
    seats: Sequence[int],
    least: Sequence[int],
    most: Sequence[int],
    signposts: Signposts,
) -> tuple[Ratio, Ratio]:
    """From the strongest refused quotient to the weakest granted one. Weights are votes ** power."""
    low, high = ZERO, INFINITY
    for weight, held, fewest, room in zip(weights, seats, least, most):
        if held < room:
            top, bottom = signposts.post(held + 1)
            low = max(low, Ratio(weight * bottom, top))
        if held > fewest:
            top, bottom = signposts.post(held)
            high = min(high, Ratio(weight * bottom, top))
    return low, high
