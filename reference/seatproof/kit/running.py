"""Running the kit: the vectors, then the cases made from the law, and a small example of each kind of fault."""

from __future__ import annotations

import os
import re
import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from hashlib import sha256
from numbers import Integral, Real
from time import monotonic
from typing import Any

from seatproof.common.exact import seat_count
from seatproof.common.sequences import is_collection, sequence
from seatproof.count.replaying import Json
from seatproof.election.contest import Contest
from seatproof.errors import InputError
from seatproof.kit import summary
from seatproof.kit.cases import Case, Cases
from seatproof.kit.departures import explained, suspects
from seatproof.kit.examining import Asked, Examiner, causes_of, key_of
from seatproof.kit.examples import character, distinct, is_realistic, shrunk
from seatproof.kit.faults import (
    KINDS,
    WAIVERS,
    Fault,
    Kind,
    Run,
)
from seatproof.kit.like import Like, like_of
from seatproof.kit.outline import outline
from seatproof.kit.reduction import size
from seatproof.kit.subjects import Command, Function
from seatproof.kit.vectors import load, stored_cases
from seatproof.questions.results import Contests
from seatproof.readers.content.sources import Path, path_of, read_bytes
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, law_of
from seatproof.tell.tables import table_csv

Implementation = Callable[[Json], object] | Sequence[str] | Path
Named = tuple[str, Case]
Progress = Callable[[Sequence[Named]], Iterable[Named]]

SHRINKING_SECONDS = 8


def _examples(examiner: Examiner, faults: list[Fault], suspected: Counter[str]) -> list[Fault]:
    found = []
    for fault in distinct(faults):
        examiner.deadline = monotonic() + SHRINKING_SECONDS / 2
        found.append(shrunk(fault, examiner.fault))
        if fault.kind == "hang":
            break
    return [explained(fault, examiner.rule, suspected) for fault in distinct(found)]


def _real_examples(examiner: Examiner, faults: list[Fault]) -> list[Fault]:
    """A smaller table would be of another shape."""
    return [explained(fault, examiner.rule, Counter(), looks_around=False) for fault in faults[:1]]


def problems_for(vectors: list[Case], cases: Cases, examples: int, large: bool) -> list[Named]:
    """Each once, with its source. Those with votes that could occur come first."""
    named = [(f"vector {case.name}", case) for case in vectors]
    if examples or not vectors:
        # Vectors for slips are added from time to time, and must not change what a seed gives.
        made = cases.made(examples, [case.contest for case in vectors if "slip" not in case.flags], large)
        named += [("generated", case) for case in made]
    return sorted(each_once(named), key=lambda problem: not is_realistic(problem[1].contest))


def each_once(named: Iterable[Named]) -> list[Named]:
    found: dict[str, Named] = {}
    for source, case in named:
        found.setdefault(key_of(case.contest), (source, case))
    return list(found.values())


def _articles(cases: Cases | Like, decided: Counter[str]) -> dict[str, int]:
    """A method cites no act, and has only the steps that its options lead to."""
    law = law_of(cases.rule)
    cited = [] if law.is_method else outline(law).articles
    every = sorted({*cited, *cases.tracer.articles, *decided}, key=_with_numbers_in_order)
    return {article: decided[article] for article in every}


def _with_numbers_in_order(article: str) -> str:
    return re.sub("[0-9]+", lambda number: number[0].zfill(9), article)


def _no_problem(rule: Rule, refusals: Sequence[tuple[Contest, str]]) -> InputError:
    if not refusals:
        return InputError(f"the kit can't build a problem for {rule.name}: each has too many outcomes")
    contest, why = refusals[0]
    return InputError(
        f"the kit can't build a problem for {rule.name}: {why}. Put a table that the law can count beside its "
        f"file, with the same name and the ending .csv. This one was tried:\n{table_csv([contest]).rstrip()}"
    )


def _waivers(given: Any) -> list[str]:
    names = {str(name).replace(" ", "-") for name in (given if is_collection(given) else [given])}
    if unknown := names - set(WAIVERS):
        raise InputError(f"{min(unknown)!r} can't be waived. These can: {', '.join(WAIVERS)}")
    return sorted(names)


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
    progress: Progress = iter,
    waive: str | Iterable[str] = (),
    candidates: bool = False,
    like: Contests | None = None,
) -> Run:
    """Test a function from a problem to its outcomes, or a command. `like` is an election to keep to."""
    chosen, examples = as_rule(rule), int(seat_count(examples, "examples"))
    if not isinstance(timeout, Real) or not 0 < float(timeout) <= 86400 or not isinstance(seed, Integral):
        raise InputError(
            "the timeout is a number of seconds, above 0 and at most 86400, and the seed a whole number"
        )
    timeout, seed, waivers = float(timeout), int(seed), _waivers(waive)
    if like is not None and (vectors or bounds or candidates or large):
        raise InputError(
            "--like keeps the election's rows. Leave out --vectors, --bounds, --candidates and --large"
        )
    subject = (
        Function(implementation, timeout)
        if callable(implementation)
        else Command(_words(implementation), timeout)
    )
    options: Json = {"one_outcome": one_outcome, "timeout": timeout, "examples": examples, "seed": seed}
    options |= {"bounds": bounds, "candidates": candidates, "large": large, "waive": waivers}
    options |= {"vectors": _file_json(path_of(vectors)) if vectors else None, "like": None}
    cases: Cases | Like
    if like is None:
        given = load(path_of(vectors), chosen, bounds) if vectors else stored_cases(chosen, bounds)
        cases = Cases(chosen, seed, bounds, candidates)
        problems = problems_for(given, cases, examples, large)
    else:
        cases, files = like_of(like, chosen, seed)
        options["like"] = [{"name": file.name, "sha256": file.sha256} for file in files]
        problems = each_once((case.name, case) for case in cases.made(examples))
    program = subject.identity()
    with closing(subject):
        run = _examined(Examiner(subject, cases.rule, one_outcome, waivers), problems, progress, cases)
    run = replace(run, seed=seed, program=program, options=options)
    return _with_articles_set_aside(run, cases) if isinstance(cases, Cases) and not candidates else run


def _file_json(path: str) -> Json:
    return {"name": os.path.basename(path), "sha256": sha256(read_bytes(path)).hexdigest()}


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


def _examined(examiner: Examiner, problems: list[Named], progress: Progress, cases: Cases | Like) -> Run:
    sources: dict[Kind, list[str]] = {}
    done = 0
    for source, case in progress(problems):
        if fault := examiner.fault(case.contest, case.article):
            sources.setdefault(fault.kind, []).append(source)
        done += 1
        if examiner.reason_to_stop():
            break
    if not examiner.asked:
        refusals = [(contest, why) for contest, why, _ in cases.tracer.refusals]
        raise _no_problem(examiner.rule, [*examiner.unbuilt, *refusals])
    run = _tallied(examiner, cases, left=[case.contest for _, case in problems[done:]])

    found, faults = examiner.faults(), []
    suspected = suspects(found, examiner.rule) if isinstance(cases, Cases) else Counter()
    for kind in (kind for kind in KINDS if kind in sources):
        own = [fault for fault in found if fault.kind == kind]
        worst, *others = (
            _examples(examiner, own, suspected) if isinstance(cases, Cases) else _real_examples(examiner, own)
        )
        faults.append(replace(worst, found_by=Counter(sources[kind]), others=others, causes=causes_of(own)))
    # What needs huge votes, or none at all, comes last.
    return replace(run, faults=sorted(faults, key=lambda fault: character(fault)[:2]))


def _tallied(examiner: Examiner, cases: Cases | Like, left: list[Contest]) -> Run:
    """Before any fault is made smaller, which asks more problems. Those that are `left` were never asked."""
    asked = list(examiner.asked.values())
    waived = [one for one in asked if one.waiver]
    failed = [one for one in asked if one.fault and not one.waiver]
    not_shown_right = [*left, *(one.fault.contest for one in asked if one.fault)]
    faulty = [(contest, why) for contest, why, is_a_fault in cases.tracer.refusals if is_a_fault]
    return Run(
        examiner.rule,
        seed=0,
        problems=len(asked),
        faults=(),
        stopped=examiner.reason_to_stop(),
        waived=len(waived),
        articles=_articles(cases, _by_article(asked)),
        unbuilt=sorted([*examiner.unbuilt, *faulty], key=lambda pair: size(pair[0])),
        waivers={name: sum(one.waiver == name for one in waived) for name in examiner.waivers},
        failed_articles=_by_article(failed),
        waived_articles=_by_article(waived),
        is_right_where_realistic=not any(map(is_realistic, not_shown_right)),
    )


def _by_article(asked: Iterable[Asked]) -> Counter[str]:
    return Counter(article for one in asked for article in one.articles)


def assert_conforms(implementation: Implementation, rule: Rule | str, **settings: Any) -> None:
    """`conform` for a test suite: it raises AssertionError, with the summary, on any fault."""
    __tracebackhide__ = True
    run = conform(implementation, rule, **settings)
    if not run.passed:
        raise AssertionError(summary.text(run))
