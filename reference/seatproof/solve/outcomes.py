"""Sets of lawful outcomes, held compactly: membership never lists them, and listing is lazy."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import islice
from typing import Generic, Literal, TypeVar

from seatproof.common.exact import seat_count
from seatproof.common.sequences import as_seats

Seats = tuple[int, ...]
Status = Literal["unique", "tied", "no-solution"]
Outcome = TypeVar("Outcome")
Item = TypeVar("Item")
_ENDLESS = 2**31 - 1  # The most that islice takes on every platform.
_STATUSES: tuple[Status, ...] = ("no-solution", "unique", "tied")


class OutcomeSet(ABC, Generic[Outcome]):
    """Every lawful outcome. The order of iteration is repeatable, and means nothing."""

    @abstractmethod
    def __iter__(self) -> Iterator[Outcome]: ...

    @abstractmethod
    def __contains__(self, outcome: object) -> bool: ...

    @abstractmethod
    def ranges(self) -> tuple[Outcome, Outcome] | None:
        """Each position's fewest and most seats over the whole set; None if it is empty or they are unknown."""

    def first(self, limit: int) -> list[Outcome]:
        return list(islice(self, min(seat_count(limit, "the limit"), _ENDLESS)))

    def count(self, cap: int) -> int:
        """The number of outcomes, or `cap` if there are more."""
        return sum(1 for _ in islice(self, min(seat_count(cap, "the cap"), _ENDLESS)))

    @property
    def status(self) -> Status:
        return _STATUSES[self.count(2)]

    def __bool__(self) -> bool:
        return self.count(1) == 1

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Set | OutcomeSet):
            return NotImplemented
        return all(outcome in other for outcome in self) and all(outcome in self for outcome in other)

    def __repr__(self) -> str:
        listed = self.first(4)
        more = ", ..." if len(listed) > 3 else ""
        return f"<{self.status}: {', '.join(map(str, listed[:3]))}{more}>"


class VectorSet(OutcomeSet[Seats]):
    """An outcome set whose outcomes give a number of seats to each of `size` positions."""

    size: int

    @abstractmethod
    def _holds(self, outcome: Seats) -> bool: ...

    def __contains__(self, outcome: object) -> bool:
        seats = as_seats(outcome)
        return (
            seats is not None
            and len(seats) == self.size
            and min(seats, default=0) >= 0
            and self._holds(seats)
        )


class Listed(VectorSet):
    """A few outcomes, held as they are."""

    def __init__(self, size: int, outcomes: Iterable[Seats]) -> None:
        self.size, self._outcomes = size, dict.fromkeys(outcomes)

    def __iter__(self) -> Iterator[Seats]:
        return iter(self._outcomes)

    def __len__(self) -> int:
        return len(self._outcomes)

    @property
    def status(self) -> Status:
        return _STATUSES[min(len(self._outcomes), 2)]

    def _holds(self, outcome: Seats) -> bool:
        return outcome in self._outcomes

    def ranges(self) -> tuple[Seats, Seats] | None:
        if len(self._outcomes) != 1:
            return hull(self._outcomes)
        (only,) = self._outcomes
        return only, only


class Union(VectorSet):
    """The outcomes of a few sets together. With no sets it is "no solution"."""

    def __init__(self, size: int, parts: Sequence[VectorSet] = ()) -> None:
        self.size = size
        self.parts = parts

    def __iter__(self) -> Iterator[Seats]:
        for position, part in enumerate(self.parts):
            earlier = self.parts[:position]
            yield from (outcome for outcome in part if not any(outcome in other for other in earlier))

    def _holds(self, outcome: Seats) -> bool:
        return any(outcome in part for part in self.parts)

    def ranges(self) -> tuple[Seats, Seats] | None:
        return hull(ends for part in self.parts for ends in part.ranges() or ())


def hull(vectors: Iterable[Seats]) -> tuple[Seats, Seats] | None:
    """The least and the greatest value at each position."""
    positions = list(zip(*vectors))
    return (tuple(map(min, positions)), tuple(map(max, positions))) if positions else None


def lazy_product(factors: Sequence[Callable[[], Iterator[Item]]]) -> Iterator[list[Item]]:
    """Like itertools.product, which would list each factor in full first. No factor may be empty."""
    wheels = [factor() for factor in factors]
    current = [next(wheel) for wheel in wheels]
    while True:
        yield list(current)
        for position in reversed(range(len(wheels))):
            try:
                current[position] = next(wheels[position])
                break
            except StopIteration:
                wheels[position] = factors[position]()
                current[position] = next(wheels[position])
        else:
            return


def same_outcomes(one: VectorSet, other: VectorSet, cap: int = 2000) -> bool | None:
    """Whether two sets are equal; None if both pass the cap and no difference was found."""
    if None not in (ends := [one.ranges(), other.ranges()]) and ends[0] != ends[1]:
        return False
    listed, others = one.first(cap), other.first(cap)
    if len(listed) < cap or len(others) < cap:
        return set(listed) == set(others)
    agree = all(outcome in other for outcome in listed) and all(outcome in one for outcome in others)
    return None if agree else False
