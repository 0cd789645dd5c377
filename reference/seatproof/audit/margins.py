"""The fewest extra votes for one entry that change the set of outcomes.

Chile's law is not monotone, so the margin can't be bisected. The outcomes change only where a comparison
flips, and each entry walks from one such point to the next, the nearest first.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from heapq import heapify, heappop, heappush

from seatproof.core.outcomes import same_outcomes
from seatproof.errors import InputError, LimitError
from seatproof.rules.count import Count, OneDimensionalCount
from seatproof.rules.registry import RULES


@dataclass(frozen=True)
class Margin:
    """So many more `votes` for any one of the `entries` change the outcomes. None: no number of votes does."""

    votes: int | None
    entries: list[int]


def margin(base: Count) -> Margin:
    if not isinstance(base, OneDimensionalCount):
        raise InputError(f"margins are for the one-dimensional and candidate rules, not for {base.name}")
    entries = base.contest.entries
    waiting = [(step, index) for index in range(len(entries)) if (step := min(base.flips(index), default=0))]
    heapify(waiting)
    least, found = None, []
    while waiting and least in (None, waiting[0][0]):
        extra, index = heappop(waiting)
        raised = [
            *entries[:index],
            replace(entries[index], votes=entries[index].votes + extra),
            *entries[index + 1 :],
        ]
        recount = RULES[base.name](replace(base.contest, entries=raised), base.rule)
        assert isinstance(recount, OneDimensionalCount)
        same = same_outcomes(base.outcomes, recount.outcomes)
        if same is None:
            raise LimitError(f"{entries[0].where}: the tie is too large to work out an exact margin")
        if not same:
            least = extra
            found.append(index)
        elif step := min(recount.flips(index), default=0):
            heappush(waiting, (extra + step, index))
    return Margin(least, found)
