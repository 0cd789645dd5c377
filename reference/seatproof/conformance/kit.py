"""Running the kit: curated vectors, then generated problems, and a small example of each kind of fault."""

from __future__ import annotations

import json
import os
import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from numbers import Integral, Real
from time import monotonic
from typing import Any

from seatproof.conformance import summary
from seatproof.conformance.curated import curated
from seatproof.conformance.faults import KINDS, Fault, Kind, NoAnswer, Run, judge, outcomes_in
from seatproof.conformance.generating import Generator
from seatproof.conformance.reduction import size, smaller
from seatproof.conformance.strategies import contests
from seatproof.conformance.subjects import Command, Function
from seatproof.conformance.vectors import lawful_outcomes, load
from seatproof.core.exact import seat_count
from seatproof.core.sequences import sequence
from seatproof.election.contest import Contest
from seatproof.election.records import Json, problem_json
from seatproof.errors import InputError
from seatproof.readers.content.sources import Path, path_of
from seatproof.rules.registry import as_rule, rule_json
from seatproof.rules.rule import Rule

Implementation = Callable[[Json], object] | Sequence[str] | Path
Named = tuple[str, Contest]

# The run stops after so many faults of a kind that costs a wait or a restart.
GIVE_UP: dict[Kind, int] = {"hang": 3, "crash": 25, "malformed reply": 10}
SHRINKING_SECONDS = 8


class _Examiner:
    """Asks each problem once, so that a program that answers at random still looks the same to the shrinker."""

    def __init__(self, subject: Command | Function, rule: Rule, one_outcome: bool) -> None:
        self.subject, self.rule, self.one_outcome = subject, rule, one_outcome
        self.known: dict[str, Fault | None] = {}
        self.asked = 0
        self.setbacks: Counter[Kind] = Counter()
        self.deadline: float | None = None

    def fault(self, contest: Contest) -> Fault | None:
        key = _key(contest)
        if key not in self.known and (self.deadline is None or monotonic() < self.deadline):
            self.known[key] = self._ask(contest)
        return self.known.get(key)

    def _ask(self, contest: Contest) -> Fault | None:
        lawful = lawful_outcomes(contest, self.rule)
        if lawful is None:
            return None
        self.asked += 1
        try:
            reply = self.subject.ask({"id": self.asked, "rule": rule_json(self.rule)} | problem_json(contest))
            answered = outcomes_in(reply, len(contest.entries))
        except NoAnswer as silence:
            self.setbacks[silence.kind] += not silence.in_step
            return Fault(silence.kind, contest, lawful, None, silence.detail)
        kind = judge(set(lawful), set(answered), self.one_outcome)
        return None if kind is None else Fault(kind, contest, lawful, answered)


def _key(contest: Contest) -> str:
    return json.dumps(problem_json(contest))


def _plainness(fault: Fault) -> int:
    """A fault says most on a problem with one outcome, and least on one with none."""
    return {1: 0, 0: 2}.get(len(fault.lawful), 1)


def _shrunk(examiner: _Examiner, kind: Kind, generator: Generator | None) -> Fault:
    def smallest() -> Fault:
        faults = (fault for fault in examiner.known.values() if fault and fault.kind == kind)
        return min(faults, key=lambda fault: (_plainness(fault), size(fault.contest)))

    def same_kind(contest: Contest) -> bool:
        fault = examiner.fault(contest)
        return fault is not None and fault.kind == kind and _plainness(fault) <= plainness

    plainness = _plainness(smallest())
    if generator is not None and kind != "hang":
        examiner.deadline = monotonic() + SHRINKING_SECONDS / 2
        generator.search(same_kind)
    examiner.deadline = monotonic() + SHRINKING_SECONDS
    while True:
        found = smallest()
        if not any(map(same_kind, smaller(found.contest))) or smallest() is found:
            return smallest()


def _words(command: Any) -> list[str]:
    try:
        words = (
            shlex.split(command)
            if isinstance(command, str)
            else [command]
            if isinstance(command, os.PathLike)
            else sequence(command, "the command")
        )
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
) -> Run:
    """Test a function from a problem to its outcomes, or a command."""
    chosen, examples = as_rule(rule), int(seat_count(examples, "examples"))
    if not isinstance(timeout, Real) or not 0 < float(timeout) <= 86400 or not isinstance(seed, Integral):
        raise InputError(
            "the timeout is a number of seconds, above 0 and at most 86400, and the seed a whole number"
        )
    timeout, seed = float(timeout), int(seed)
    cases = load(path_of(vectors), chosen, bounds) if vectors else curated(chosen, bounds)
    problems = {_key(case.contest): (f"vector {case.name}", case.contest) for case in cases}
    generator = Generator(contests(chosen, bounds, large), examples, seed)
    if examples:
        generator.search(lambda contest: problems.setdefault(_key(contest), ("generated", contest)) is None)

    subject = (
        Function(implementation, timeout)
        if callable(implementation)
        else Command(_words(implementation), timeout)
    )
    with closing(subject):
        examiner, sources, stopped = _Examiner(subject, chosen, one_outcome), dict[Kind, list[str]](), None
        for source, contest in progress(list(problems.values())):
            if fault := examiner.fault(contest):
                sources.setdefault(fault.kind, []).append(source)
                if examiner.setbacks[fault.kind] == GIVE_UP.get(fault.kind):
                    stopped = f"stopped early, after {GIVE_UP[fault.kind]} faults of the kind {fault.kind!r}"
                    break
        asked = examiner.asked
        faults = [
            replace(
                _shrunk(examiner, kind, generator if "generated" in sources[kind] else None),
                found_by=Counter(sources[kind]),
            )
            for kind in KINDS
            if kind in sources
        ]
    return Run(chosen, seed, asked, faults, stopped)


def assert_conforms(implementation: Implementation, rule: Rule | str, **settings: Any) -> None:
    """`conform` for a test suite: it raises AssertionError, with the summary, on any fault."""
    __tracebackhide__ = True
    run = conform(implementation, rule, **settings)
    if not run.passed:
        raise AssertionError(summary.text(run))
