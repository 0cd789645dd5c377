"""Finding where a comparison of the law's turns: by halving, along a line of tables.

Only the counts are looked at, so this finds a comparison that a law makes by itself as well as an operation's.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from seatproof.count.numbers import Exact
from seatproof.count.tallies import Tally
from seatproof.election.contest import Contest
from seatproof.election.tables import tallied, with_votes
from seatproof.kit.traces import Site, Trace, Tracer, parting
from seatproof.kit.voting import scaled

# Nearer to a fraction than any other boundary is likely to be.
HAIR = Fraction(1, 2**50)
ROUNDS, HALVINGS = 6, 6


@dataclass(frozen=True)
class Line:
    """The tables in which one tally gains votes, and perhaps another loses as many."""

    contest: Contest
    gaining: Tally
    losing: Tally | None

    @cached_property
    def votes(self) -> dict[Tally, Exact]:
        return tallied(self.contest)

    def table(self, more: Exact) -> Contest:
        changed = {self.gaining: self.votes[self.gaining] + more}
        if self.losing is not None:
            changed[self.losing] = self.votes[self.losing] - more
        return with_votes(self.contest, {tally: _plain(cast) for tally, cast in changed.items()})

    def ends(self) -> tuple[int, int]:
        most = self.votes[self.losing] if self.losing else sum(self.votes.values()) + 1
        return -int(self.votes[self.gaining]), int(most)

    def through(self, contest: Contest) -> Line:
        return Line(contest, self.gaining, self.losing)


def _plain(number: Exact) -> Exact:
    return number.numerator if number.denominator == 1 else number


class Boundary(NamedTuple):
    """The `line` starts at the table `before`, and one vote further the count parts at the `site`."""

    line: Line
    site: Site
    before: Trace
    after: Trace

    @property
    def turns_a_seat(self) -> bool:
        return self.before.outcome != self.after.outcome


def boundary_at(tracer: Tracer, line: Line) -> Boundary | None:
    """Between the line's start and one vote further, if the counts part there."""
    before = tracer.trace(line.contest)
    return _between(line, before, before and tracer.with_other_votes(line.table(1)))


def _between(line: Line, before: Trace | None, after: Trace | None) -> Boundary | None:
    place = parting(before, after) if before and after else None
    if before is None or after is None or place is None:
        return None
    if line.gaining not in tallied(before.contest):  # With no votes for any candidate, the lists are closed.
        return None
    return Boundary(line.through(before.contest), before.answers[place][0], before, after)


def halved_to_one_vote(
    tracer: Tracer, line: Line, ends: dict[int, Trace], is_as_at_first: Callable[[Trace], bool]
) -> Boundary | None:
    """`ends` are two points of the line. The test holds of the lower, and not of the higher."""
    (low, before), (high, after) = sorted(ends.items())
    while high - low > 1:
        middle = (low + high) // 2
        found = tracer.with_other_votes(line.table(middle))
        if found is None:
            return None
        if is_as_at_first(found):
            low, before = middle, found
        else:
            high, after = middle, found
    return _between(line, before, after)


def point_of_equality(tracer: Tracer, boundary: Boundary) -> Fraction | None:
    """The fraction of a vote at which the comparison is equal: the simplest that has each side beside it."""
    steps = (parting(boundary.before, boundary.after) or 0) + 1

    def is_before(more: Fraction) -> bool:
        found = tracer.with_other_votes(boundary.line.table(more)) if more > 0 else boundary.before
        return found is not None and found.answers[:steps] == boundary.before.answers[:steps]

    low, high = Fraction(0), Fraction(1)
    for _ in range(ROUNDS):
        for guess in sorted({simplest_between(low, high), *([high] if high == 1 else [])}):
            if is_before(guess - HAIR) and (guess == 1 or not is_before(guess + HAIR)):
                return guess
        for _ in range(HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if is_before(middle) else (low, middle)
    return None


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least denominator from one to the other, by their continued fractions."""
    whole = low // 1
    if whole == low or whole + 1 <= high:
        return Fraction(whole if whole == low else whole + 1)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))


def three_sides(tracer: Tracer, boundary: Boundary, point: Fraction, factor: int) -> dict[str, Trace]:
    """At equality and one vote to each side, with so many times the votes. Empty unless a seat turns there."""
    whole = factor * point.denominator
    line = boundary.line.through(scaled(boundary.line.table(point), whole))
    least, most = line.ends()
    found = [
        tracer.with_other_votes(line.table(more)) if least <= more <= most else None for more in (-1, 0, 1)
    ]
    before, at, after = found
    again = _between(line, before or at, after or at)
    if at is None or again is None or again.site != boundary.site or not again.turns_a_seat:
        return {}
    low, high = side_names(again.before, again.after)
    return {side: trace for side, trace in ((low, before), ("at", at), (high, after)) if trace}


def side_names(first: Trace, second: Trace) -> tuple[str, str]:
    """Of before and after. More pass a test above its boundary, and in a race it is the gaining tally's side."""
    place = parting(first, second) or 0
    before, after = (sum(trace.answers[place][1].values()) for trace in (first, second))
    return ("above", "below") if before > after else ("below", "above")
