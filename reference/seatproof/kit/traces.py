"""A count as the kit sees it: the places in the law that it reached, and what was answered at each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import prod
from typing import NamedTuple

from seatproof.count import steps as kinds
from seatproof.count.own_laws import fault_in
from seatproof.count.runs import Run, Seats, run_law
from seatproof.count.table import Contender
from seatproof.election.contest import Contest
from seatproof.election.tables import lone_table
from seatproof.errors import InputError
from seatproof.kit.edits import unused
from seatproof.questions.tables.validation import validate
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_arguments, law_of
from seatproof.solve.lots.replay import Replay

MAX_WAYS, MAX_SEATS = 24, 1500


class Site(NamedTuple):
    """One place in a law. The `detail` tells apart two operations of a kind under one article."""

    article: str
    kind: type[kinds.Step]
    detail: Hashable


# A number for each contender of a step, who is known by their first row.
Answer = dict[int, int]


class Trace(NamedTuple):
    """Of the first way to draw the lots, out of about so many `ways`."""

    contest: Contest
    answers: list[tuple[Site, Answer]]
    outcome: Seats | None
    ways: int
    run: Run

    @property
    def will_do(self) -> bool:
        """As a problem for a program that follows each draw, and gives one seat at a time."""
        return self.ways <= MAX_WAYS and sum(self.outcome or ()) <= MAX_SEATS

    def at(self, site: Site) -> list[Answer]:
        return [answer for own, answer in self.answers if own == site]

    def features(self) -> list[Hashable]:
        """What this count did that another might not. A table that shows a new one is worth keeping."""
        sites = [site for site, _ in self.answers]
        ways_taken = [(site, *_way_taken(step)) for site, step in zip(sites, self.run.steps)]
        repeats = [(site, min(times, 4)) for site, times in Counter(sites).items()]
        reached = list(dict.fromkeys(sites))
        clauses = [site for site in reached if issubclass(site.kind, kinds.Statement | kinds.Replacement)]
        together = [(clause, "with", site) for clause in clauses for site in reached]
        return list(dict.fromkeys([*ways_taken, *repeats, *pairwise(sites), *together]))


def parting(one: Trace, other: Trace) -> int | None:
    """The first step at which two counts answer differently, or go to different places."""
    pairs = enumerate(zip(one.answers, other.answers))
    return next((place for place, (own, others) in pairs if own != others), None)


def site_of(step: kinds.Step) -> Site:
    detail: Hashable = None
    if isinstance(step, kinds.Comparison):
        detail = step.share.as_integer_ratio(), step.is_strict, step.base == 0
    elif isinstance(step, kinds.Note | kinds.Caution | kinds.Doubt | kinds.Failure | kinds.HouseChange):
        detail = step.text[:30]
    elif isinstance(step, kinds.Replacement):
        detail = step.why[:80]
    return Site(str(step.article), type(step), detail)


def _numbered(numbers: Iterable[tuple[Contender, int]]) -> Answer:
    return {who.rows[0].index if who.rows else -1: number for who, number in numbers if number}


def answer_of(step: kinds.Step) -> Answer:
    match step:
        case kinds.Threshold():
            return _numbered((who, 1) for who in (*step.passed, *step.spared))
        case kinds.Comparison():
            return _numbered((who, 1) for who in step.passed)
        case kinds.Admission():
            return _numbered((who, 1) for who in step.admitted)
        case kinds.WholeQuotas():
            return _numbered(step.quotas.items())
        case kinds.Decision():  # The sum of the two ends also tells a tie from either side of it.
            choice = step.choice
            return _numbered(zip(choice.contenders, map(sum, zip(choice.fewest, choice.most))))
        case kinds.Replacement():
            return {step.leaving.index: -1, step.entering.index: 1}
    return {}


def _way_taken(step: kinds.Step) -> Iterator[Hashable]:
    if isinstance(step, kinds.Decision):
        yield from (len(step.tie_breaks), step.choice.is_lot, min(step.choice.total, 2))
        yield step.choice.total >= len(step.choice.contenders)
    if isinstance(step, kinds.Averages):
        claims = list(zip(step.problem.claims, step.seats))
        yield any(seats == claim.most for claim, seats in claims)
        yield any(claim.votes == 0 for claim, _ in claims)
    if isinstance(step, kinds.Comparison):
        yield min(len(step.passed), 2), len(step.passed) < len(step.votes)
    if isinstance(step, kinds.Threshold):
        yield bool(step.spared), bool(step.left_out)
    if isinstance(step, kinds.Admission):
        yield bool(step.left_out)
    if isinstance(step, kinds.HouseChange):
        yield min(abs(step.seats), 2)


def work_of(run: Run) -> int:
    """In units of about the time that one row of a table takes."""
    return sum(60 if isinstance(step, kinds.Matrix) else 8 for step in run.steps)


class Refusal(NamedTuple):
    """A table on which the law gave no result. Unless it `is_a_fault`, the law meant to refuse it."""

    contest: Contest
    why: str
    is_a_fault: bool


class Tracer:
    """`work` measures the counts so far by size, not by time, so that a seed fixes where a search ends."""

    def __init__(self, rule: Rule) -> None:
        self.law, self.arguments = law_of(rule), law_arguments(rule)
        self.work = 0
        self.refusals: list[Refusal] = []
        self.articles: dict[str, None] = {}

    def trace(self, contest: Contest) -> Trace | None:
        try:
            validate(contest, self.law, contest)
        except InputError as error:
            self.work += len(contest.entries)
            self.refusals.append(Refusal(contest, str(error), is_a_fault=False))
            return None
        return self.with_other_votes(contest)

    def with_other_votes(self, contest: Contest) -> Trace | None:
        """Of a table whose frame has been traced before."""
        found = self._counted(contest)
        # Only a statute can ask that a program knows blank votes from a party's.
        if found and not self.law.is_shipped_statute and any(entry.is_blank for entry in contest.entries):
            as_a_party = self._counted(_with_blanks_as_a_party(contest))
            is_alike = (
                as_a_party and as_a_party.outcome == found.outcome and as_a_party.ways == found.ways == 1
            )
            return found if is_alike else None
        return found

    def _counted(self, contest: Contest) -> Trace | None:
        self.work += 5 + len(contest.entries)
        table = lone_table(contest)
        try:
            run, _ = next(Replay(partial(run_law, self.law, self.arguments, table)).runs())
        except InputError as error:
            self.refusals.append(Refusal(contest, str(error), is_a_fault=False))
            return None
        except (Exception, SystemExit) as error:
            if self.law.file is None:
                raise
            # The search tries fractions of a vote, which a law need not take.
            is_whole = all(entry.votes.denominator == 1 for entry in contest.entries)
            self.refusals.append(Refusal(contest, fault_in(self.law.file, error), is_a_fault=is_whole))
            return None
        self.work += work_of(run)
        answers = [(site_of(step), answer_of(step)) for step in run.steps]
        self.articles |= {site.article: None for site, _ in answers}
        return Trace(contest, answers, run.outcome, prod(lot.choice.ways() for lot in run.lots()), run)


def _with_blanks_as_a_party(contest: Contest) -> Contest:
    name = unused({entry.party for entry in contest.entries}, "P")
    return replace(contest, entries=[replace(e, party=name) if e.is_blank else e for e in contest.entries])
