"""What a dispute asks about, and what its proofs establish of that."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import product
from math import inf
from typing import Literal, NamedTuple

from seatproof.count.declaration import Law
from seatproof.count.runs import Seats
from seatproof.count.settling import NO_SEAT, Rows, Span, Stopped
from seatproof.count.table import SEATLESS, Row

GoalKind = Literal["any-seat", "gain", "lose", "totals", "majority"]
# How a run ends. None is no solution, and then no one has a seat.
Ending = Seats | Stopped | None


class Measure(NamedTuple):
    """The seats of some rows, less those of the rows `against` them."""

    rows: Rows
    against: Rows = frozenset()


class Goal(NamedTuple):
    """Any seat; or a name's gain or loss, any party's total, or whether some names have a majority.

    If it `is_of_types`, the names are those of the candidates' types.
    """

    kind: GoalKind = "any-seat"
    names: Sequence[str] = ()
    is_of_types: bool = False

    def measures(self, law: Law, rows: Sequence[Row]) -> dict[str, Measure]:
        """One contest's part of each figure that is asked about."""
        if self.kind == "totals":
            return party_measures(law, rows)
        if self.is_of_types:
            named = frozenset(row.index for row in rows if row.type in self.names)
        else:
            named = frozenset(row for name in self.names for row in rows_called(name, law, rows))
        if self.kind != "majority":
            return {"": Measure(named)}
        everyone = frozenset(row.index for row in adding_up(law, rows))
        return {"": Measure(named & everyone, against=everyone - named)}

    def is_met(self, before: Span, after: Span) -> bool:
        """Each is a figure over all the lawful outcomes of a table, so its ends differ only by a lot."""
        if self.kind == "gain":
            return after[1] > before[1]
        if self.kind == "lose":
            return after[0] < before[0]
        if self.kind == "majority":
            return [lead > 0 for lead in after] != [lead > 0 for lead in before]
        return after != before


ANY_SEAT = Goal()


def adding_up(law: Law, rows: Iterable[Row]) -> list[Row]:
    """The rows whose seats add up to the house."""
    standing = [row for row in rows if SEATLESS.isdisjoint([row.party, row.candidate])]
    return [row for row in standing if not (law.repeats_a_seat and law.repeats_a_seat(row))]


def is_called(name: str, row: Row) -> bool:
    return name in (row.party, row.list_name, row.candidate)


def rows_called(name: str, law: Law, rows: Sequence[Row]) -> list[int]:
    """Those of a party, a list or a candidate. Of a party's rows, those that add up to its seats."""
    named = [row for row in rows if is_called(name, row)]
    return [row.index for row in adding_up(law, named) or named]


def party_measures(law: Law, rows: Sequence[Row]) -> dict[str, Measure]:
    parties: dict[str, list[int]] = {}
    for row in adding_up(law, rows):
        parties.setdefault(row.party, []).append(row.index)
    return {name: Measure(frozenset(own)) for name, own in parties.items()}


def added(spans: Iterable[Span]) -> Span:
    lows, highs = zip(NO_SEAT, *spans)
    return sum(lows), sum(highs)


def widest(spans: Iterable[Span]) -> Span:
    lows, highs = zip(*spans)
    return min(lows), max(highs)


def narrowest(spans: Iterable[Span]) -> Span:
    lows, highs = zip(*spans)
    return max(lows), min(highs)


def seats_in(ending: Ending, rows: Rows) -> Span:
    if isinstance(ending, Stopped):
        return narrowest(settlement.span(rows) for settlement in ending.settlements)
    seats = 0 if ending is None else sum(ending[row] for row in rows)
    return seats, seats


def span_of(measure: Measure, endings: Collection[Ending]) -> Span:
    """Over all the endings. A table that has none has no solution."""

    def span_in(ending: Ending) -> Span:
        (fewest, most), (fewest_against, most_against) = (seats_in(ending, rows) for rows in measure)
        return fewest - most_against, most - fewest_against

    return widest(map(span_in, endings or [None]))


class Part(NamedTuple):
    """A proof about some rows. For every table within the budgets, each draw ends in one of the `endings`."""

    rows: Rows
    endings: Collection[Ending]


def span_by_parts(measure: Measure, parts: Sequence[Part]) -> Span:
    """No two parts share a row. A row that is in none may have any number of seats."""
    spans = [
        span_of(Measure(measure.rows & rows, measure.against & rows), endings)
        for rows, endings in parts
        if not (rows.isdisjoint(measure.rows) and rows.isdisjoint(measure.against))
    ]
    rows_left, against_left = (rows.difference(*(part.rows for part in parts)) for rows in measure)
    return added([*spans, (-inf if against_left else 0, inf if rows_left else 0)])


class Proved(NamedTuple):
    """What is proved of one contest: for each filling of its blank types, any number of proofs in parts."""

    rows: Sequence[Row]
    fillings: Sequence[Sequence[Sequence[Part]]]

    def span(self, measure: Measure) -> Span:
        """A row that can't win has no seat, whether a proof speaks of it or not."""
        live = Measure(*(frozenset(row for row in rows if self.rows[row].can_win) for rows in measure))
        return widest(
            narrowest(span_by_parts(live, parts) for parts in [(), *proofs]) for proofs in self.fillings
        )

    def seats_of(self, row: Row) -> Span:
        fewest, most = self.span(Measure(frozenset([row.index])))
        return fewest, min(most, 1) if row.candidate else most

    def stops(self) -> list[str]:
        """The articles at which a proof stops."""
        parts = [part for proofs in self.fillings for parts in proofs for part in parts]
        return sorted({end.article for part in parts for end in part.endings if isinstance(end, Stopped)})


class Figure(NamedTuple):
    """One that a goal asks about: as counted, after the change, and at the two ends of what is proved."""

    before: Span = NO_SEAT
    after: Span = NO_SEAT
    lowest: Span = NO_SEAT
    highest: Span = NO_SEAT

    def ladder(self, rungs: Iterable[Rung], ballots: int) -> list[Rung]:
        """Of one contest: these rungs, and one for all the ballots."""
        return sorted([*rungs, Rung(ballots, (self.lowest[0], self.highest[1]))])

    def within(self, proved: Span) -> Figure:
        fewest, most = proved
        return self._replace(lowest=(fewest, fewest), highest=(most, most))


def figure_of(
    measure: Measure, before: Collection[Seats], after: Collection[Seats], proved: Proved | None
) -> Figure:
    """Of one contest. `proved` is None if no disputed ballot bears on it."""
    as_counted, as_changed = span_of(measure, before), span_of(measure, after)
    figure = Figure(as_counted, as_changed, lowest=as_changed, highest=as_changed)
    return figure if proved is None else figure.within(proved.span(measure))


def in_all(contests: Iterable[dict[str, Figure]]) -> dict[str, Figure]:
    """Each figure, added up over the contests."""
    found: dict[str, Figure] = {}
    for figures in contests:
        for name, figure in figures.items():
            found[name] = Figure(*map(added, zip(found.get(name, Figure()), figure)))
    return found


def is_shown_met(goal: Goal, figures: Iterable[Figure]) -> bool:
    return any(goal.is_met(figure.before, figure.after) for figure in figures)


def is_shown_missed(goal: Goal, figures: Iterable[Figure]) -> bool:
    """A goal that neither end of a figure meets is met by nothing between them."""
    return not any(goal.is_met(one.before, end) for one in figures for end in (one.lowest, one.highest))


class Rung(NamedTuple):
    """While a contest has no more than so many of the disputed ballots, its part of a figure is in this span."""

    ballots: int
    span: Span


def within_reach(ladders: Sequence[Sequence[Rung]], ballots: int) -> Span:
    """A figure in all, where contests that are counted apart have to share so many ballots.

    Each ladder has a rung for them all. A contest gets to a rung only with more than the rung below allows.
    """
    # For each span that the contests so far can add up to, the fewest ballots that this takes.
    fewest = {NO_SEAT: 0}
    for ladder in ladders:
        needs = [0, *(rung.ballots + 1 for rung in ladder)]
        so_far, fewest = fewest, {}
        for (span, spent), (rung, needed) in product(so_far.items(), zip(ladder, needs)):
            if spent + needed <= ballots:
                total = added([span, rung.span])
                fewest[total] = min(spent + needed, fewest.get(total, ballots))
    return widest(fewest)
