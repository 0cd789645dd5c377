"""The problems of one run, made from the law itself. Each says what it is there to find."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import cycle, islice
from typing import NamedTuple

from seatproof.count.steps import Comparison
from seatproof.election.contest import Contest
from seatproof.election.tables import tallied
from seatproof.kit.boundaries import Boundary, boundary_at, point_of_equality, side_names, three_sides
from seatproof.kit.chance import Chance
from seatproof.kit.edits import with_blank_votes
from seatproof.kit.search import Search
from seatproof.kit.tables import Tables
from seatproof.kit.tiny import tiny_elections
from seatproof.kit.traces import Trace, Tracer, work_of
from seatproof.registry.rule import Rule

NATIONAL_VOTES = 20_000_000
PAST_A_DOUBLE = 2**53 + 1
MAX_TRIES = 300
# For each of the examples asked for: the work of the search, and of each kind of case that follows it.
SEARCHING, SOLVING, REPEATING, ENUMERATING, SIZING = 420, 180, 40, 130, 45


class Case(NamedTuple):
    """On a boundary, a seat turns on the `article`, and the `side` is "below", "at" or "above"."""

    contest: Contest
    name: str
    flags: tuple[str, ...] = ()
    comment: str = ""
    article: str = ""
    side: str = ""


class Cases:
    def __init__(self, rule: Rule, seed: int, bounds: bool = False, candidates: bool = False) -> None:
        self.rule, self.tracer = rule, Tracer(rule)
        self.tables = Tables(rule, Chance(seed), bounds, candidates)
        self.search = Search(self.tables, self.tracer)

    def made(self, examples: int, known: list[Contest], large: bool = False) -> Iterator[Case]:
        """The search goes on from the `known` tables."""
        self.explore(examples, known)
        yield from self._starting()
        yield from self._within(examples * SOLVING, islice(self.on_boundaries(), 2 * examples))
        yield from self._within(examples * REPEATING, islice(self.for_each_clause(), examples))
        yield from self._within(examples * SIZING, islice(self.around_conditions(), examples // 3))
        yield from self._within(
            examples * SIZING * (1 + 9 * large), islice(self.of_real_size(), (1 + 4 * large) * examples // 5)
        )
        yield from self._within(examples * ENUMERATING, islice(self._tiny(), 5 * examples))

    def explore(self, examples: int, known: list[Contest]) -> None:
        for contest in [*self.tables.starts, *self.tables.chance.shuffled(known)[:examples]]:
            self.search.look_at(contest)
        self.search.go_on(examples * SEARCHING)

    def _starting(self) -> Iterator[Case]:
        for contest in self.tables.starts:
            yield from self._if_counted(contest, "starting table", "")

    def _within(self, work: int, cases: Iterator[Case]) -> Iterator[Case]:
        end = self.tracer.work + work
        while self.tracer.work < end and (case := next(cases, None)):
            yield case

    def on_boundaries(self) -> Iterator[Case]:
        """With small totals and national ones, and once for each site past what a double can hold."""
        sites = set()
        for boundary in self.search.best_boundaries():
            yield from self.on_one_boundary(boundary, also_huge=boundary.site not in sites)
            sites.add(boundary.site)

    def on_one_boundary(self, boundary: Boundary, also_huge: bool) -> Iterator[Case]:
        def cases(sides: dict[str, Trace], size: str) -> Iterator[Case]:
            for side, trace in sides.items():
                if trace.will_do:
                    yield _on_a_side(trace.contest, boundary.site.article, side, size)

        if issubclass(boundary.site.kind, Comparison):
            boundary = self._with_blank_votes(boundary)
        point = point_of_equality(self.tracer, boundary)
        small: dict[str, Trace] = {}
        if point is not None:
            total = int(sum(tallied(boundary.line.table(point)).values()) * point.denominator) + 1
            small = three_sides(self.tracer, boundary, point, 1) or three_sides(
                self.tracer, boundary, point, 10
            )
            if total < NATIONAL_VOTES:
                yield from cases(
                    three_sides(self.tracer, boundary, point, NATIONAL_VOTES // total), "national"
                )
            if also_huge:
                yield from cases(three_sides(self.tracer, boundary, point, PAST_A_DOUBLE), "huge")
        # A rounded quota can keep a boundary from scaling. Then there are just its two sides.
        both = boundary.before, boundary.after
        yield from cases(small or dict(zip(side_names(*both), both)), "small")

    def _with_blank_votes(self, boundary: Boundary) -> Boundary:
        """Now and then. Where a statute leaves them out of a base, a program that counts them then fails."""
        law, chance = self.tracer.law, self.tables.chance
        if not law.is_shipped_statute or law.blank_votes != "ignored" or not chance.one_in(2):
            return boundary
        contest = boundary.line.contest
        for _ in {entry.district for entry in contest.entries}:
            contest = with_blank_votes(contest, chance)
        again = boundary_at(self.tracer, boundary.line.through(contest))
        return again if again and again.site == boundary.site else boundary

    def for_each_clause(self) -> Iterator[Case]:
        for trace in self.search.best_tables():
            self.tracer.work += work_of(trace.run)  # It will be counted again, as a problem.
            yield _for_a_clause(trace)

    def for_every_feature(self) -> Iterator[Case]:
        """Just enough tables to show everything that the count was seen to do."""
        shown: set[Hashable] = set()
        for trace in self.search.best_tables():
            if not shown.issuperset(trace.features()):
                shown.update(trace.features())
                yield _for_a_clause(trace)

    def around_conditions(self) -> Iterator[Case]:
        for seats in islice(cycle(self.tables.houses), MAX_TRIES):
            yield from self._if_counted(self.tables.ordinary(seats), "house", f"A house of {seats}.")

    def of_real_size(self) -> Iterator[Case]:
        for _ in range(MAX_TRIES):
            yield from self._if_counted(self.tables.of_real_size(), "real-size", "A house of real size.")

    def _tiny(self) -> Iterator[Case]:
        for contest in tiny_elections(self.tables, self.tracer):
            yield from self._if_counted(contest, "very small election", "")

    def _if_counted(self, contest: Contest, name: str, comment: str) -> Iterator[Case]:
        trace = self.tracer.trace(contest)
        if trace and trace.will_do:
            yield Case(trace.contest, name, (name,), comment)


def _for_a_clause(trace: Trace) -> Case:
    return Case(trace.contest, "clause", ("clause",), "The count takes a way here that few tables lead to.")


def _on_a_side(contest: Contest, article: str, side: str, size: str) -> Case:
    where = "Exactly at" if side == "at" else f"One vote {side}"
    comment = f"{where} a boundary on which a seat turns, with {size} totals."
    flags = ("boundary", "precision") if size == "huge" else ("boundary",)
    return Case(contest, "boundary", flags, comment, article, side)
