"""Where a count settles seats, and which parts of its table it takes by themselves."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from math import prod
from typing import Any, NamedTuple

from seatproof.count.operations import Count
from seatproof.count.runs import run_counting
from seatproof.count.settling import Rows, Settlement
from seatproof.count.table import Group, Table
from seatproof.solve.lots.counted import Counted


class Outline(NamedTuple):
    settlements: list[Settlement]
    parts: list[Rows]


def outline_of(counted: Counted) -> Outline:
    """Of its first run. A proof never stops inside a law of one's own."""
    if counted.law.file is not None:
        return Outline([], [])
    answers, noted = iter(counted.runs[0].answers), list[Rows]()

    class Outlining(Count):
        def in_each(self, parts: Iterable[Group], work_out: Callable[[Group], Any]) -> Mapping[Any, Any]:
            each = list(parts)
            noted.extend(frozenset(row.index for row in part) for part in each)
            return super().in_each(each, work_out)

    count = Outlining(lambda article, problem: next(answers)[1])
    run_counting(counted.law, counted.options, counted.table, count)
    return Outline(count.settlements, noted or _districts_in(count.settlements, counted.table))


def _districts_in(settlements: list[Settlement], table: Table) -> list[Rows]:
    """A law that settles first places needs no parts of its own, since only those looked at are decided."""
    settled = table.only(row for row in table if any(row.index in one.shares for one in settlements))
    districts = [frozenset(row.index for row in district) for district in settled.by("district")]
    return districts if len(districts) > 1 else []


def parts_touched_by(doubt: Rows, parts: list[Rows]) -> list[Rows]:
    """A doubt about most of the parts, such as a national threshold's, is none of their own."""
    touched = [part for part in parts if not part.isdisjoint(doubt)]
    return touched if 2 * len(touched) <= len(parts) else []


def likely_cases(doubts: list[Rows], parts: list[Rows]) -> int:
    """The doubts of one part mostly exclude each other, and those of different parts multiply."""
    by_part = Counter(tuple(parts_touched_by(doubt, parts)) for doubt in doubts)
    return prod(1 + number for number in by_part.values())
