"""Running the kit: the vectors, then the cases made from the law, and a small example of each kind of fault."""

from __future__ import annotations

import json
import os
import re
import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from numbers import Integral, Real
from time import monotonic
from typing import Any

from seatproof.common.exact import seat_count
from seatproof.common.sequences import is_collection, sequence
from seatproof.count.replaying import Json
from seatproof.election.contest import Contest
from seatproof.election.records import problem_json
from seatproof.errors import InputError
from seatproof.kit import summary
from seatproof.kit.cases import Case, Cases
from seatproof.kit.departures import explained, suspects
from seatproof.kit.examples import character, distinct, has_no_votes, is_huge, shrunk
from seatproof.kit.faults import (
    HUGE_VOTES,
    KINDS,
    NO_VOTES,
    WAIVERS,
    Fault,
    Kind,
    NoAnswer,
    Run,
    judge,
    outcomes_in,
)
from seatproof.kit.judging import lawful
from seatproof.kit.outline import outline
from seatproof.kit.reduction import size
from seatproof.kit.subjects import Command, Function
from seatproof.kit.vectors import load, stored_cases
from seatproof.readers.content.sources import Path, path_of
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, law_of, rule_json
from seatproof.tell.tables import table_csv

Implementation = Callable[[Json], object] | Sequence[str] | Path
Named = tuple[str, Case]

# The run stops after so many faults of a kind that costs a wait or a restart.
GIVE_UP: dict[Kind, int] = {"hang": 3, "crash": 25, "malformed reply": 10}
SHRINKING_SECONDS = 8


class _Examiner:
    """Asks each problem once, so that a program that answers at random still looks the same to the shrinker."""

    def __init__(self, subject: Command | Function, rule: Rule, one_outcome: bool, waivers: set[str]) -> None:
        self.waivers, self.waived = waivers, 0
        self.subject, self.rule, self.one_outcome = subject, rule, one_outcome
        self.known: dict[str, Fault | None] = {}
        self.asked = 0
        self.setbacks: Counter[Kind] = Counter()
        self.deadline: float | None = None
        self.decided: Counter[str] = Counter()
        self.unbuilt: list[tuple[Contest, str]] = []

    def fault(self, contest: Contest, turns_on: str = "") -> Fault | None:
        key = _key(contest)
        if key not in self.known and (self.deadline is None or monotonic() < self.deadline):
            fault = self._ask(contest, turns_on)
            sorts = {
                fault and fault.kind,
                has_no_votes(contest) and NO_VOTES,
                is_huge(contest) and HUGE_VOTES,
            }
            is_waived = bool(fault and sorts & self.waivers)
            self.known[key], self.waived = None if is_waived else fault, self.waived + is_waived
        return self.known.get(key)

    def _ask(self, contest: Contest, turns_on: str) -> Fault | None:
        try:
            answer = lawful(contest, self.rule)
        except InputError as error:
            self.unbuilt.append((contest, str(error)))
            return None
        if answer is None:
            return None
        self.asked += 1
        self.decided.update(dict.fromkeys(filter(None, [*answer.articles, turns_on]), 1))
        try:
            reply = self.subject.ask({"id": self.asked, "rule": rule_json(self.rule)} | problem_json(contest))
            answered = outcomes_in(reply, len(contest.entries))
        except NoAnswer as silence:
            self.setbacks[silence.kind] += not silence.in_step
            return Fault(silence.kind, contest, answer.outcomes, None, silence.detail)
        kind = judge(set(answer.outcomes), set(answered), self.one_outcome)
        return None if kind is None else Fault(kind, contest, answer.outcomes, answered)


def _key(contest: Contest) -> str:
    return json.dumps(problem_json(contest))


def _examples(examiner: _Examiner, kind: Kind, suspected: Counter[str]) -> list[Fault]:
    found = []
    for fault in distinct(fault for fault in examiner.known.values() if fault and fault.kind == kind):
        examiner.deadline = monotonic() + SHRINKING_SECONDS / 2
        found.append(shrunk(fault, examiner.fault))
        if kind == "hang":
            break
    return [explained(fault, examiner.rule, suspected) for fault in distinct(found)]


def problems_for(vectors: list[Case], cases: Cases, examples: int, large: bool) -> list[Named]:
    """Each once, with its source. Those with votes that could occur come first."""
    named = [(f"vector {case.name}", case) for case in vectors]
    if examples or not vectors:
        # Vectors for slips are added from time to time, and must not change what a seed gives.
        made = cases.made(examples, [case.contest for case in vectors if "slip" not in case.flags], large)
        named += [("generated", case) for case in made]
    found: dict[str, Named] = {}
    for source, case in named:
        found.setdefault(_key(case.contest), (source, case))
    return sorted(found.values(), key=lambda problem: is_huge(problem[1].contest))


def _articles(cases: Cases, decided: Counter[str]) -> dict[str, int]:
    """A method cites no act, and has only the steps that its options lead to."""
    law = law_of(cases.rule)
    cited = [] if law.is_method else outline(law).articles
    every = sorted({*cited, *cases.tracer.articles, *decided}, key=_with_numbers_in_order)
    return {article: decided[article] for article in every}


def _with_numbers_in_order(article: str) -> str:
    return re.sub("[0-9]+", lambda number: number[0].zfill(9), article)


def _no_problem(rule: Rule, refusals: Sequence[tuple[Contest, str]]) -> InputError:
    contest, why = refusals[0]
    return InputError(
        f"the kit can't build a problem for {rule.name}: {why}. Put a table that the law can count beside its "
        f"file, with the same name and the ending .csv. This one was tried:\n{table_csv([contest]).rstrip()}"
    )


def _waivers(given: Any) -> set[str]:
    names = {str(name).replace(" ", "-") for name in (given if is_collection(given) else [given])}
    if unknown := names - set(WAIVERS):
        raise InputError(f"{min(unknown)!r} can't be waived. These can: {', '.join(WAIVERS)}")
    return {name.replace("-", " ") for name in names}


def _words(command: Any) -> list[str]:
    if isinstance(command, os.PathLike):
        return [os.fspath(command)]
    try:
        words = shlex.split(command) if isinstance(command, str) else sequence(command, "the command")
    except ValueError as error:
        raise InputError(f"the command can't be split into words: {error}") from None
    if not words or not all(isinstance(word, str | os.PathLike) for word in words):
        raise InputError("the implementation is a function, or a command as text or as a list of words")
    return list(map(os.fspath, words))


def conform(
    implementation: Implementation,
    rule: Rule | str,
    *,
    one_outcome: bool = False,
    timeout: float = 5,
    examples: int = 500,
    seed: int = 0,
    bounds: bool = False,
    large: bool = False,
    vectors: Path | None = None,
    progress: Callable[[Sequence[Named]], Iterable[Named]] = iter,
    waive: str | Iterable[str] = (),
    candidates: bool = False,
) -> Run:
    """Test a function from a problem to its outcomes, or a command."""
    chosen, examples = as_rule(rule), int(seat_count(examples, "examples"))
    if not isinstance(timeout, Real) or not 0 < float(timeout) <= 86400 or not isinstance(seed, Integral):
        raise InputError(
            "the timeout is a number of seconds, above 0 and at most 86400, and the seed a whole number"
        )
    timeout, seed, waivers = float(timeout), int(seed), _waivers(waive)
    given = load(path_of(vectors), chosen, bounds) if vectors else stored_cases(chosen, bounds)
    subject = (
        Function(implementation, timeout)
        if callable(implementation)
        else Command(_words(implementation), timeout)
    )
    cases = Cases(chosen, seed, bounds, candidates)
    problems = problems_for(given, cases, examples, large)
    with closing(subject):
        run = _examined(_Examiner(subject, chosen, one_outcome, waivers), progress(problems), cases, seed)
    return run if candidates else _with_articles_set_aside(run, cases)


def _with_articles_set_aside(run: Run, cases: Cases) -> Run:
    """Those that only a run with `candidates` reaches."""
    law, fuller = law_of(run.rule), Cases(run.rule, seed=0, candidates=True)
    if "closed_lists" in law.takes or law.ineligible_under:
        fuller.explore(examples=20, known=[])
    further = [
        article
        for article in run.untested
        if article in fuller.tracer.articles.keys() - cases.tracer.articles
    ]
    return replace(run, for_candidates=further)


def _examined(examiner: _Examiner, problems: Iterable[Named], cases: Cases, seed: int) -> Run:
    sources: dict[Kind, list[str]] = {}
    rule, stopped = examiner.rule, None
    for source, case in problems:
        if fault := examiner.fault(case.contest, case.article):
            sources.setdefault(fault.kind, []).append(source)
        if spent := [kind for kind, limit in GIVE_UP.items() if examiner.setbacks[kind] >= limit]:
            stopped = f"stopped early, after {GIVE_UP[spent[0]]} faults of the kind {spent[0]!r}"
            break
    refusals = cases.tracer.refusals
    if not examiner.asked:
        raise _no_problem(rule, [*examiner.unbuilt, *((contest, why) for contest, why, _ in refusals)])
    unbuilt = [*examiner.unbuilt, *((contest, why) for contest, why, is_a_fault in refusals if is_a_fault)]
    unbuilt.sort(key=lambda pair: size(pair[0]))
    run = Run(
        rule,
        seed,
        examiner.asked,
        (),
        stopped,
        examiner.waived,
        _articles(cases, examiner.decided),
        unbuilt,
    )

    suspected, faults = suspects(filter(None, examiner.known.values()), rule), []
    for kind in (kind for kind in KINDS if kind in sources):
        worst, *others = _examples(examiner, kind, suspected)
        faults.append(replace(worst, found_by=Counter(sources[kind]), others=others))
    # What needs huge votes, or none at all, comes last.
    return replace(run, faults=sorted(faults, key=lambda fault: character(fault)[:2]))


def assert_conforms(implementation: Implementation, rule: Rule | str, **settings: Any) -> None:
    """`conform` for a test suite: it raises AssertionError, with the summary, on any fault."""
    __tracebackhide__ = True
    run = conform(implementation, rule, **settings)
    if not run.passed:
        raise AssertionError(summary.text(run))
