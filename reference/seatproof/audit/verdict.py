"""Is the official result a lawful one, and if not, where does it go wrong?"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from seatproof.core.outcomes import Seats, VectorSet
from seatproof.errors import InputError, LimitError
from seatproof.rules.contest import Contest
from seatproof.rules.count import Step

Verdict = Literal["match", "tie", "mismatch"]
MAX_PENDING = 12

# A wrong replacement also upsets the parties' totals, so it is looked for before them.
_BLAME = ("threshold", "lists", "replacement", "parity", "parties", "cells", "candidates")


@dataclass(frozen=True)
class Mismatch:
    """The entries with too few and too many seats, and the step that the official result goes against.

    Both lists can be empty: in a tie, seats that are each possible may not be possible together.
    """

    too_few: list[int]
    too_many: list[int]
    step: Step | None


def official_result(contest: Contest, outcomes: VectorSet) -> Seats:
    """The `elected` column. Where a lot is pending, it is filled in lawfully if that can be done."""
    marks = [entry.elected for entry in contest.entries]
    pending = [index for index, seats in enumerate(marks) if seats is None]
    if len(pending) == len(marks) or (pending and not contest.has_candidates):
        raise InputError(
            f"{contest.entries[pending[0]].where}: an audit needs the official result, in a column elected. "
            "If it has another name, give --column elected=NAME; if there is none, use allocate"
        )
    if len(pending) > MAX_PENDING:
        raise LimitError(
            f"{contest.entries[pending[0]].where}: more than {MAX_PENDING} candidates await a lot, "
            "which is the limit"
        )
    declared = tuple(seats or 0 for seats in marks)
    draws = combinations(pending, min(max(contest.seats - sum(declared), 0), len(pending)))
    results = (tuple(seats + (index in draw) for index, seats in enumerate(declared)) for draw in draws)
    return next((result for result in results if result in outcomes), declared)


def mismatch(official: Seats, ends: tuple[Seats, Seats] | None, steps: Sequence[Step]) -> Mismatch:
    fewest, most = ends or (official, official)
    broken = [step for step in steps if step.admits is not None and not step.admits(official)]
    return Mismatch(
        [index for index, seats in enumerate(official) if seats < fewest[index]],
        [index for index, seats in enumerate(official) if seats > most[index]],
        min(broken, key=lambda step: _BLAME.index(step.kind), default=None),
    )
