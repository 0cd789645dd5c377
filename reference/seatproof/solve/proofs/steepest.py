"""The ballots that raise a form the most."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from seatproof.count.ballots import Box, Cast
from seatproof.count.budgets import FAULTS, Fault, Leeway, Use
from seatproof.count.tallies import Tally
from seatproof.kernel.bounds import Mark, Vote

# A coefficient for each variable.
Slope = Mapping[Any, int]


def rise(slope: Slope, change: Mapping[Any, Any]) -> Any:
    return sum(slope.get(variable, 0) * amount for variable, amount in change.items())


class Climber:
    """With a `stock`, it looks for an example: it takes away only votes that are there, and no doubtful paper."""

    def __init__(self, leeway: Leeway, slope: Slope, stock: Mapping[Tally, int] | None = None) -> None:
        self._leeway, self._slope, self._stock = leeway, slope, stock

    def steepest(self, budget: int, fault: Fault) -> Use | None:
        """One ballot. None if no ballot raises the form."""
        best, highest = None, 0
        for box in self._leeway.boxes_touching(budget, self._slope):
            old = Counter[Tally]() if fault == "added" else self._ballot(box, -1, fault)
            new = Counter[Tally]() if fault == "removed" else self._ballot(box, 1, fault)
            if old is None or new is None:
                continue
            height = rise(self._slope, new) - rise(self._slope, old)
            if height > highest:
                best, highest = Use(budget, fault, box.place, old, new), height
        return best

    def each_steepest(self) -> Iterator[Use]:
        for number, budget in enumerate(self._leeway.budgets):
            yield from filter(None, (self.steepest(number, fault) for fault in FAULTS if budget.size(fault)))

    def _ballot(self, box: Box, sign: int, fault: Fault) -> Cast | None:
        """The best to put in, or with the sign -1 to take out."""
        ballots = []
        for paper in [*box.papers, *box.doubtful] if self._stock is None else box.papers:
            markings = [self._marking(mark, sign, fault) for mark in paper]
            if None not in markings:
                ballots.append(sum(filter(None, markings), Counter[Tally]()))
        return max(filter(None, ballots), key=lambda ballot: sign * rise(self._slope, ballot), default=None)

    def _marking(self, mark: Mark, sign: int, fault: Fault) -> Cast | None:
        slope, cast = self._slope, self._leeway.cast

        def gain(vote: Vote) -> int:
            return sign * sum([slope.get(tally, 0) for tally in vote])

        def available(vote: Vote) -> int:
            if sign > 0 or self._stock is None or not vote:
                return mark.votes
            return min(self._stock[tally] for tally in vote)

        # Between equals, a moved vote goes from one entry to another, and a mark that is no use stays blank.
        is_moving = fault == "moved" and any(gain(vote) for vote in mark.rest)

        def merit(vote: Vote) -> tuple[int, bool, int]:
            return gain(vote), bool(vote) == is_moving, cast[vote[0]] if vote else 0

        rest = max((vote for vote in mark.rest if available(vote)), key=merit, default=None)
        if rest is None:
            return None
        # Empty lines that counted for a list are few, so a ballot that is taken out is taken to be filled in.
        enough = gain(rest) if sign < 0 and rest else gain(rest) + 1
        marking, left = Counter[Tally](), mark.votes
        for named in sorted(mark.named, key=lambda named: merit(named.vote), reverse=True):
            wanted = left if gain(named.vote) >= enough else mark.least - (mark.votes - left)
            if wanted <= 0:
                break
            times = min(wanted, named.most, available(named.vote))
            marking.update(dict.fromkeys(named.vote, times))
            left -= times
        marking.update(dict.fromkeys(rest, left))
        is_there = sign > 0 or self._stock is None or all(n <= self._stock[t] for t, n in marking.items())
        return +marking if is_there and mark.votes - left >= mark.least else None
