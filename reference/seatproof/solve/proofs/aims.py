"""A goal, as one contest's search sees it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import NamedTuple

from seatproof.count.goals import Ending, Goal, Measure, added, span_of
from seatproof.count.runs import Seats
from seatproof.count.settling import NO_SEAT, Rows, Span
from seatproof.kernel.forms import Form


class Aim(NamedTuple):
    """Each figure has this contest's `measures`, its whole as counted, and what the other contests add to it.

    `before` is empty if that is not known. Then the goal is shown neither met nor missed.
    """

    goal: Goal
    measures: Mapping[str, Measure]
    before: Mapping[str, Span]
    elsewhere: Mapping[str, Span] = {}

    @property
    def rows(self) -> Rows:
        return frozenset(row for measure in self.measures.values() for rows in measure for row in rows)

    def _in_all(self, name: str, span: Span) -> Span:
        return added([span, self.elsewhere.get(name, NO_SEAT)])

    def is_met(self, after: Collection[Seats]) -> bool:
        return any(
            self.goal.is_met(self.before[name], self._in_all(name, span_of(measure, after)))
            for name, measure in self.measures.items()
        )

    def is_missed(self, ending: Ending) -> bool:
        return bool(self.before) and not any(
            self.goal.is_met(self.before[name], self._in_all(name, (end, end)))
            for name, measure in self.measures.items()
            for end in span_of(measure, [ending])
        )

    def is_helped_by_breaking(self, atom: Form, contest: int) -> bool:
        """A guess: the atom fails as the names' own votes move the way that their seats should."""
        if self.goal.kind == "totals":
            return True
        wants_more = self.goal.kind == "gain" or (self.goal.kind == "majority" and self.before[""][0] <= 0)
        rows = self.measures[""].rows
        return any(
            (term < 0) == wants_more
            for tally, term in atom.terms.items()
            if tally.contest == contest and not rows.isdisjoint(tally.rows)
        )
