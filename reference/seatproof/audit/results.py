"""Allocating and auditing: the results that every output is written from."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from seatproof.audit.margins import Margin, margin
from seatproof.audit.verdict import Mismatch, Verdict, mismatch, official_result
from seatproof.core.outcomes import Seats, Status, VectorSet
from seatproof.errors import InputError
from seatproof.readers.election import Election
from seatproof.readers.model import Finding, ReadOptions
from seatproof.rules.contest import Contest, listed
from seatproof.rules.count import Count, Step
from seatproof.rules.counting import count, prepare
from seatproof.rules.registry import RULES
from seatproof.rules.registry import rule as named_rule
from seatproof.rules.rule import Rule

DEFAULT_MAX_OUTCOMES = 100
Contests = Election | Contest | Iterable[Contest]
Progress = Callable[[Sequence[tuple[Contest, list[Finding]]]], Iterable[tuple[Contest, list[Finding]]]]


@dataclass(frozen=True)
class ContestResult:
    """`official` is None unless the contest was audited."""

    contest: Contest
    counted: Count = field(repr=False)
    official: Seats | None = None
    findings: Sequence[str] = ()

    @property
    def outcomes(self) -> VectorSet:
        return self.counted.outcomes

    @property
    def warnings(self) -> Sequence[str]:
        return self.counted.warnings

    @cached_property
    def status(self) -> Status:
        return self.outcomes.status

    @cached_property
    def ranges(self) -> tuple[Seats, Seats] | None:
        return self.outcomes.ranges()

    @cached_property
    def verdict(self) -> Verdict | None:
        if self.official is None:
            return None
        return (
            "mismatch"
            if self.official not in self.outcomes
            else "match"
            if self.status == "unique"
            else "tie"
        )

    @cached_property
    def shown(self) -> Seats | None:
        """The outcome that the working leads to: the official one, if it is lawful."""
        return self.official if self.verdict in ("match", "tie") else next(iter(self.outcomes), None)

    @cached_property
    def steps(self) -> list[Step]:
        return list(self.counted.steps(self.shown))

    @cached_property
    def cause(self) -> str | None:
        """Why there is no solution."""
        return self.counted.cause() if self.status == "no-solution" else None

    @cached_property
    def mismatch(self) -> Mismatch | None:
        if self.official is None or self.verdict != "mismatch":
            return None
        return mismatch(self.official, self.ranges, self.steps if self.shown else [])

    @cached_property
    def margin(self) -> Margin:
        return margin(self.counted)


@dataclass(frozen=True)
class Result:
    rule: Rule
    contests: Sequence[ContestResult]
    election: Election
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    @property
    def audited(self) -> bool:
        return any(result.official is not None for result in self.contests)

    @property
    def lawful(self) -> bool:
        """Whether every contest has a solution, and none is a mismatch."""
        return all(
            result.status != "no-solution" and result.verdict != "mismatch" for result in self.contests
        )


def allocate(contests: Contests, rule: Rule | str, *, progress: Progress = iter) -> Result:
    """Every lawful outcome of each contest, and why."""
    return _run(contests, rule, progress, auditing=False)


def audit(contests: Contests, rule: Rule | str, *, progress: Progress = iter) -> Result:
    """As `allocate`, with a verdict on each contest's `elected`."""
    return _run(contests, rule, progress, auditing=True)


def _run(source: Contests, chosen: Rule | str, progress: Progress, auditing: bool) -> Result:
    rule = named_rule(chosen) if isinstance(chosen, str) else chosen
    if isinstance(source, Election):
        election, contests = source, source.contests(matrix=RULES[rule.name].takes == "matrix")
    else:
        election, contests = (
            Election([], ReadOptions()),
            [(contest, []) for contest in ([source] if isinstance(source, Contest) else source)],
        )
    names = {
        name for contest, _ in contests for entry in contest.entries for name in (entry.party, entry.group)
    }
    if unknown := [name for name in rule.exempt if name not in names]:
        raise InputError(
            f"--exempt {unknown[0]} names no party. The parties are {listed(sorted(names), limit=40)}"
        )
    results, notes = [], []
    for contest, findings in progress(contests):
        contest, said = prepare(contest, rule)
        counted = count(contest, rule)
        official = official_result(contest, counted.outcomes) if auditing else None
        results.append(ContestResult(contest, counted, official, [finding.text for finding in findings]))
        notes += said
    return Result(rule, results, election, [*election.notes, *dict.fromkeys(notes)], election.warnings)
