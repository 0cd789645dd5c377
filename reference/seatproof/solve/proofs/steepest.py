"""The ballots that raise a form the most."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from math import inf
from typing import Any

from seatproof.count.ballots import Box, Cast
from seatproof.count.budgets import Fault, Leeway, Opening, Use
from seatproof.count.tallies import Tally
from seatproof.kernel.bounds import Allowance, Mark, Vote, least_change
from seatproof.kernel.forms import Form

# A coefficient for each variable.
Slope = Mapping[Any, int]
# For each budget, the votes that it can still take from each tally.
Stock = Callable[[int], Callable[[Tally], int]]


def rise(slope: Mapping[Any, Any], change: Mapping[Any, Any]) -> Any:
    return sum(slope.get(variable, 0) * amount for variable, amount in change.items())


class Climber:
    """With a `stock`, it looks for an example: it takes away only votes that are there, and no doubtful paper."""

    def __init__(self, leeway: Leeway, slope: Slope, stock: Stock | None = None) -> None:
        self._leeway, self._slope, self._stock = leeway, slope, stock

    def steepest(self, openings: list[Opening], fault: Fault) -> Use | None:
        """One ballot of one budget. None if no ballot raises the form."""
        best, highest = None, 0
        for at_most, (budget, old_box, new_box) in self._most_promising(openings, fault):
            if at_most <= highest:
                break
            old = Counter[Tally]() if fault == "added" else self._ballot(old_box, -1, fault, budget)
            new = Counter[Tally]() if fault == "removed" else self._ballot(new_box, 1, fault, budget)
            if old is None or new is None:
                continue
            height = rise(self._slope, new) - rise(self._slope, old)
            if height > highest:
                best, highest = Use(budget, fault, old_box.place, old, new), height
        return best

    def _most_promising(self, openings: list[Opening], fault: Fault) -> list[tuple[float, Opening]]:
        """Each with a rise that its ballots can't pass, from the highest. The kernel's bound is quick to find."""
        if len(openings) == 1:
            return [(inf, openings[0])]
        downhill = Form(0, {variable: -term for variable, term in self._slope.items()})
        swaps = [(opening.swap(fault), opening) for opening in openings]
        each = [
            (-least_change(Allowance(1, [swap]), downhill), one)
            for swap, one in swaps
            if swap.old and swap.new
        ]
        return sorted(each, key=lambda pair: -pair[0])

    def each_steepest(self) -> Iterator[Use]:
        for number, openings in self._leeway.touching(self._slope).items():
            faults = self._leeway.budgets[number].faults
            yield from filter(None, (self.steepest(openings, fault) for fault in faults))

    def _ballot(self, box: Box, sign: int, fault: Fault, budget: int) -> Cast | None:
        """The best to put in, or with the sign -1 to take out."""
        ballots = []
        stock = None if self._stock is None or sign > 0 else self._stock(budget)
        for paper in box.every_paper if self._stock is None else box.papers:
            markings = [self._marking(mark, sign, fault, stock) for mark in paper]
            if None not in markings:
                ballots.append(sum(filter(None, markings), Counter[Tally]()))
        return max(filter(None, ballots), key=lambda ballot: sign * rise(self._slope, ballot), default=None)

    def _marking(
        self, mark: Mark, sign: int, fault: Fault, stock: Callable[[Tally], int] | None
    ) -> Cast | None:
        slope, cast = self._slope, self._leeway.cast

        def gain(vote: Vote) -> int:
            return sign * sum([slope.get(tally, 0) for tally in vote])

        def available(vote: Vote) -> int:
            return mark.votes if stock is None or not vote else min(map(stock, vote))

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
        is_there = stock is None or all(votes <= stock(tally) for tally, votes in marking.items())
        return +marking if is_there and mark.votes - left >= mark.least else None
