"""Searching a law's tables for everything that it can do, and for the boundaries on which a seat turns.

A table that makes the count do something new is kept, and edited further. So the rare clauses are reached by
steps.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import TypeVar

from seatproof.count.tallies import Tally
from seatproof.election.contest import Contest
from seatproof.election.tables import tallied
from seatproof.kit.boundaries import Boundary, Line, boundary_at, halved_to_one_vote
from seatproof.kit.tables import Tables
from seatproof.kit.traces import Site, Trace, Tracer

Item = TypeVar("Item")

KEPT_FOR_A_FEATURE = 4
EDITS_FOR_A_BOUNDARY = 10
OTHER_HOUSES = 4
# A table that is edited further has at most so many rows and steps.
MAX_ROWS, MAX_STEPS = 40, 150


def in_turns(groups: Iterable[Sequence[Item]]) -> list[Item]:
    """The first of each group, then the second of each, and so on."""
    return [item for turn in zip_longest(*groups) for item in turn if item is not None]


class Search:
    def __init__(self, tables: Tables, tracer: Tracer) -> None:
        self.tables, self.tracer, self.chance = tables, tracer, tables.chance
        self.kept: dict[Hashable, list[Trace]] = {}
        self.seen: Counter[Hashable] = Counter()
        self.tried: Counter[Site] = Counter()
        self.last_news = 0
        # For each site, by the circumstances.
        self.boundaries: dict[Site, dict[Hashable, list[Boundary]]] = {}

    def go_on(self, work: int) -> None:
        """Until so much work is done, or a sixth of it has brought nothing new."""
        end, self.last_news = self.tracer.work + work, self.tracer.work
        while self.tracer.work < min(end, self.last_news + work // 6):
            for _ in range(EDITS_FOR_A_BOUNDARY):
                is_fresh = not self.kept or self.chance.one_in(5)
                self.look_at(self.tables.ordinary() if is_fresh else self.tables.near(self._rare().contest))
            if self.kept:
                self._seek_a_boundary(self._rare())

    def look_at(self, contest: Contest) -> Trace | None:
        """Its trace, if it will do as a problem."""
        found = self.tracer.trace(contest)
        if found is None or not found.will_do:
            return None
        if len(contest.entries) <= MAX_ROWS and len(found.answers) <= MAX_STEPS:
            self._keep(found, found.features())
        return found

    def _keep(self, trace: Trace, features: Iterable[Hashable]) -> None:
        for feature in features:
            self.seen[feature] += 1
            kept = self.kept.setdefault(feature, [])
            if not kept:
                self.last_news = self.tracer.work
            if len(kept) < KEPT_FOR_A_FEATURE:
                kept.append(trace)
            elif self.chance.one_in(self.seen[feature]):
                kept[self.chance.below(len(kept))] = trace

    def _rare(self) -> Trace:
        features = list(self.kept)
        rarest = min((self.chance.pick(features) for _ in range(3)), key=self.seen.__getitem__)
        return self.chance.pick(self.kept[rarest])

    def _seek_a_boundary(self, start: Trace) -> None:
        line = self._line_through(start.contest)
        end = self.chance.pick(line.ends())
        far = self.chance.pick([abs(end), self.chance.of_any_size(abs(end) + 1) - 1]) * (1 if end > 0 else -1)
        other = self.look_at(line.table(far)) if far else None
        if other is None:
            return
        sites = dict.fromkeys(site for site, _ in (*start.answers, *other.answers))
        differing = [site for site in sites if start.at(site) != other.at(site)]
        if not differing:
            return
        site = min(differing, key=self.tried.__getitem__)
        self.tried[site] += 1
        at_first = (start if far > 0 else other).at(site)
        found = halved_to_one_vote(
            self.tracer, line, {0: start, far: other}, lambda t: t.at(site) == at_first
        )
        if found is not None:
            self._make_a_seat_turn(found)

    def _line_through(self, contest: Contest) -> Line:
        """A ballot that moves stays in its district, so that totals and quotas stay as they are."""

        def place(tally: Tally) -> tuple[object, ...]:
            return contest.entries[tally.rows[0]].district, tally.is_list

        every = list(tallied(contest))
        gaining = self.chance.pick(every)
        rivals = [tally for tally in every if tally != gaining and place(tally) == place(gaining)]
        return Line(contest, gaining, self.chance.pick(rivals) if rivals and self.chance.one_in(2) else None)

    def _make_a_seat_turn(self, boundary: Boundary) -> None:
        """A threshold decides nothing in a small house, so others are tried."""
        self._keep(boundary.before, [f"near {boundary.site}"])
        is_wanted = len(self.boundaries.get(boundary.site, ())) < 16
        found: Boundary | None = boundary
        for _ in range(OTHER_HOUSES * is_wanted):
            if found is None or found.site != boundary.site or not found.turns_a_seat:
                resized = self.tables.resized(boundary.line.contest, self.chance)
                found = boundary_at(self.tracer, boundary.line.through(resized))
        if found and found.turns_a_seat and found.before.will_do and found.after.will_do:
            self._keep(found.before, [f"turning at {found.site}"])
            self.boundaries.setdefault(found.site, {}).setdefault(self._circumstances(found), []).append(
                found
            )

    def _circumstances(self, boundary: Boundary) -> Hashable:
        contest = boundary.before.contest
        answers = (*boundary.before.answers, *boundary.after.answers)
        return (
            contest.seats if contest.seats in self.tables.houses else None,
            any(entry.is_blank for entry in contest.entries),
            contest.has_candidates,
            None in (boundary.before.outcome, boundary.after.outcome),
            frozenset(site for site, _ in answers),
        )

    def best_boundaries(self) -> list[Boundary]:
        """However few are taken from the start, every site has its share, in circumstances that differ."""
        return in_turns([_most_telling_first(found) for found in self.boundaries.values()])

    def best_tables(self) -> list[Trace]:
        rarest_first = sorted(self.kept, key=self.seen.__getitem__)
        return list({id(trace): trace for trace in in_turns(self.kept[key] for key in rarest_first)}.values())


def _most_telling_first(found: Mapping[Hashable, list[Boundary]]) -> list[Boundary]:
    """One with a result on both sides says most, since a program need not refuse just what the law does."""
    boundaries = in_turns(found.values())
    return sorted(boundaries, key=lambda one: None in (one.before.outcome, one.after.outcome))
