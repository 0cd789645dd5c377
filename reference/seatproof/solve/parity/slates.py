"""Electing the top candidates of a slate: a party's candidates, or those of one party and type."""

from __future__ import annotations

from collections.abc import Sequence

from seatproof.solve.divisor import Apportionment
from seatproof.solve.nested import Nested
from seatproof.solve.outcomes import VectorSet
from seatproof.solve.parity.instance import Instance
from seatproof.solve.selection import Selection


def top(slate: Sequence[int], merits: Sequence[int], count: int) -> Selection:
    """Every way to elect the best `count` of a slate, which is listed best first."""
    if count in (0, len(slate)) or merits[slate[count - 1]] > merits[slate[count]]:
        return Selection([1] * count + [0] * (len(slate) - count))
    last = merits[slate[count - 1]]
    certain = [int(merits[index] > last) for index in slate]
    tied = [place for place, index in enumerate(slate) if merits[index] == last]
    return Selection(certain, tied, count - sum(certain))


def top_candidates(counts: VectorSet, slates: Sequence[Sequence[int]], merits: Sequence[int]) -> Nested:
    """The allocations that elect the top candidates of each slate, in the numbers of some member of `counts`."""
    return Nested(counts, slates, lambda slate, count: top(slates[slate], merits, count))


class Allocations(Nested):
    """The top candidates of each party and type, in the numbers that `counts` allows.

    `shares` is the first stage's seats. `some_ways_fail` says that a way of settling the ties has no
    solution.
    """

    def __init__(
        self, instance: Instance, shares: Apportionment, counts: VectorSet, some_ways_fail: bool
    ) -> None:
        super().__init__(
            counts, instance.cells, lambda cell, count: top(instance.cells[cell], instance.merits, count)
        )
        self.shares, self.some_ways_fail = shares, some_ways_fail
