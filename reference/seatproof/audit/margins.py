"""The fewest extra votes for one entry that change the set of outcomes.

Laws are not monotone, so the margin can't be bisected. But where every comparison is linear in an entry's
votes, the extra votes that leave every step's decision as it is form an interval. Each entry walks from the
end of one such interval to the next.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

from seatproof.audit.blanks import Fillings
from seatproof.core.outcomes import same_outcomes
from seatproof.counting.count import whole
from seatproof.counting.outcomes import Counted
from seatproof.counting.steps import Step
from seatproof.election.table import Table
from seatproof.errors import InputError, LimitError


@dataclass(frozen=True)
class Margin:
    """So many more `votes` for any one of the `entries` change the outcomes. None: no number of votes does.

    If blank types matter to it, it is the least over them, and `remark` says so.
    """

    votes: int | None
    entries: list[int]
    remark: str = ""


def margin(fillings: Fillings) -> Margin:
    law = fillings.law
    if not law.is_linear or fillings.first.options.get("threshold_over") == "nation":
        raise InputError(
            f"margins are for the divisor and candidate rules, one district at a time, not for {law.name}"
            + " with a national threshold" * law.is_linear
        )
    found = [(_margin(counted), types) for types, counted in fillings.every()]
    least, types = min(found, key=lambda pair: (pair[0].votes is None, pair[0].votes))
    if all(other == least for other, _ in found):
        return least
    blanks = ", ".join(
        f"{fillings.contest.entries[index].label} is {kind}" for index, kind in zip(fillings.blanks, types)
    )
    return replace(least, remark=f"it depends on the blank types, and is the least, which holds if {blanks}")


def _margin(base: Counted) -> Margin:
    rows = base.table.rows
    # Past this many votes no comparison can flip: none multiplies more than a few votes, seats and options.
    limit, entries = sum(whole([1, *(row.votes for row in rows)])) ** 3 * 10**200, list[int]()
    if not base.is_replayed:
        limit = 1
    for row in rows:
        extra = _first_change(base, cache(partial(_with_more_votes, base, row.index)), limit)
        if extra is not None:
            limit, entries = extra, [*entries, row.index] if extra == limit else [row.index]
    if not entries and not base.is_replayed:
        raise _too_large(base)
    return Margin(limit if entries else None, entries)


def _with_more_votes(base: Counted, index: int, extra: int) -> Counted:
    table = base.table
    rows = [replace(row, votes=row.votes + extra) if row.index == index else row for row in table]
    raised = Table(table.name, rows, table.seats, table.district_seats, table.party_seats, table.nation)
    return Counted(base.law, base.options, raised, base.origins)


def _first_change(base: Counted, recount: Callable[[int], Counted], limit: int) -> int | None:
    extra, now = 0, base
    while extra < limit:
        if now.is_replayed:
            decisions = _decisions(now)
            step = _first(lambda more: _decisions(recount(more)) != decisions, extra, limit)  # noqa: B023
            if step is None:
                return None
        elif extra:
            raise _too_large(base)
        else:
            step = 1
        extra, now = step, recount(step)
        same = same_outcomes(base.estimate, now.estimate)
        if same is None:
            raise _too_large(base)
        if not same:
            return extra
    return None


def _first(differs: Callable[[int], bool], low: int, high: int) -> int | None:
    """The least number above `low`, and at most `high`, from which on `differs` holds."""
    if not differs(high):
        return None
    stride = 1
    while high - low > 1:
        middle = min(low + stride, (low + high) // 2)
        low, high, stride = (low, middle, stride) if differs(middle) else (middle, high, 64 * stride)
    return high


def _decisions(counted: Counted) -> object:
    return counted.is_replayed and [list(map(_decision, run.steps)) for run, _ in counted.runs]


def _decision(step: Step) -> object:
    if step.choice is None:
        return step.kind, list(step.figures.get("verdicts", {}).values())
    choices = [step.choice, *(choice for _, choice in step.figures.get("tie-breaks", ()))]
    contenders = [who.rows[0].index for who in step.choice.contenders if who.rows]
    return contenders, step.seats, [(choice.fewest, choice.most) for choice in choices]


def _too_large(base: Counted) -> LimitError:
    return LimitError(f"{base.where}: the tie is too large to work out an exact margin")
