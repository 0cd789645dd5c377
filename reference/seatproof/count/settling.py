"""What a step settles: seats that the rest of the count can't undo, so that a proof may stop there.

That is a claim of the law's. Later steps take the settled figures as their input, and every count is held to it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from math import inf
from typing import Any, NamedTuple

from seatproof.count.table import Group
from seatproof.errors import FaultyLaw

# The fewest and the most seats. Both are whole numbers, except that an end which is not known is infinite.
Span = tuple[float, float]
ANY_NUMBER: Span = (0, inf)
NO_SEAT: Span = (0, 0)
Rows = frozenset[int]


def exactly(seats: int) -> Span:
    return seats, seats


class Share(NamedTuple):
    """These rows together end with so many seats, if the count has a solution."""

    rows: Rows
    fewest: float
    most: float


@dataclass(eq=False)
class Settlement:
    """`shares` has, for each row that the article speaks of, the one share that it is in."""

    article: str
    shares: dict[int, Share]

    def span(self, rows: Rows) -> Span:
        shares = {self.shares[row] for row in rows if row in self.shares}
        fewest = sum(share.fewest for share in shares if share.rows <= rows)
        return fewest, sum(share.most for share in shares) if rows <= self.shares.keys() else inf


def settlement_of(article: str, among: Iterable[Any], seats: Callable[[Any], Span]) -> Settlement:
    shares: dict[int, Share] = {}
    for who in among:
        share = Share(frozenset(row.index for row in who.rows), *seats(who))
        if any(row in shares for row in share.rows):
            raise FaultyLaw(f"{article} settles the seats of one row twice", article)
        shares |= dict.fromkeys(share.rows, share)
    return Settlement(article, shares)


def check_settlements(settlements: Iterable[Settlement], outcome: Sequence[int]) -> None:
    for settlement in settlements:
        for rows, fewest, most in set(settlement.shares.values()):
            if not fewest <= sum(outcome[row] for row in rows) <= most:
                raise FaultyLaw(f"what {settlement.article} settles is undone", settlement.article)


@dataclass(eq=False)
class Stopped(Exception):
    """A run over a case ends here, with what is settled so far."""

    settlements: list[Settlement]

    @property
    def article(self) -> str:
        return self.settlements[-1].article


class InParts(Mapping[Any, Any]):
    """A figure for each contender of some parts of a table. A part is worked out when it is first looked at."""

    def __init__(self, parts: Iterable[Group], work_out: Callable[[Group], Mapping[Any, Any]]) -> None:
        self._parts = list(parts)
        self._part_of = {row: part for part in self._parts for row in part}
        self._worked_out = cache(work_out)

    def __getitem__(self, who: Any) -> Any:
        return self._worked_out(self._part_of[who.rows[0]])[who]

    def __iter__(self) -> Iterator[Any]:
        return (who for part in self._parts for who in self._worked_out(part))

    def __len__(self) -> int:
        return sum(1 for _ in self)
