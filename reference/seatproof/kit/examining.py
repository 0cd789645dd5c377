"""Putting problems to a program, and keeping what it got wrong."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from time import monotonic
from typing import NamedTuple

from seatproof.count.replaying import Json
from seatproof.election.contest import Contest
from seatproof.election.records import problem_json
from seatproof.errors import InputError
from seatproof.kit.examples import has_no_votes, is_huge
from seatproof.kit.faults import HUGE_VOTES, NO_VOTES, Fault, Kind, NoAnswer, judge, outcomes_in
from seatproof.kit.judging import lawful
from seatproof.kit.subjects import Command, Function
from seatproof.registry.rule import Rule
from seatproof.registry.rules import rule_json

# The run stops after so many faults of a kind that costs a wait or a restart, unless they are waived.
GIVE_UP: dict[Kind, int] = {"hang": 3, "crash": 25, "malformed reply": 10}


class Asked(NamedTuple):
    """The articles that decided a problem, the program's fault on it, and the waiver that lets that pass."""

    articles: Sequence[str]
    fault: Fault | None = None
    waiver: str = ""


class Examiner:
    """Asks each problem once, so that a program that answers at random still looks the same to the shrinker."""

    def __init__(
        self, subject: Command | Function, rule: Rule, one_outcome: bool, waivers: Sequence[str]
    ) -> None:
        self.subject, self.rule, self.one_outcome, self.waivers = subject, rule, one_outcome, waivers
        self.asked: dict[str, Asked] = {}
        self.setbacks: Counter[Kind] = Counter()
        self.deadline: float | None = None
        self.unbuilt: list[tuple[Contest, str]] = []

    def fault(self, contest: Contest, turns_on: str = "") -> Fault | None:
        """Unless it is waived."""
        key = key_of(contest)
        is_in_time = self.deadline is None or monotonic() < self.deadline
        if key not in self.asked and is_in_time and (asked := self._ask(contest, turns_on)):
            self.asked[key] = asked
        known = self.asked.get(key)
        return known.fault if known and not known.waiver else None

    def faults(self) -> list[Fault]:
        return [one.fault for one in self.asked.values() if one.fault and not one.waiver]

    def reason_to_stop(self) -> str | None:
        spent = (kind for kind, limit in GIVE_UP.items() if self.setbacks[kind] >= limit)
        return next(
            (f"stopped early, after {GIVE_UP[kind]} faults of the kind {kind!r}" for kind in spent), None
        )

    def _ask(self, contest: Contest, turns_on: str) -> Asked | None:
        try:
            answer = lawful(contest, self.rule)
        except InputError as error:
            self.unbuilt.append((contest, str(error)))
            return None
        if answer is None:
            return None
        articles = list(dict.fromkeys(filter(None, [*answer.articles, turns_on])))
        try:
            reply = self.subject.ask(
                {"id": len(self.asked) + 1, "rule": rule_json(self.rule)} | named_problem(contest)
            )
            answered = outcomes_in(reply, len(contest.entries))
        except NoAnswer as silence:
            fault = Fault(silence.kind, contest, answer.outcomes, None, silence.detail)
            waiver = self._waiver_for(fault)
            self.setbacks[silence.kind] += not (silence.in_step or waiver)
            return Asked(articles, fault, waiver)
        if (kind := judge(set(answer.outcomes), set(answered), self.one_outcome)) is None:
            return Asked(articles)
        fault = Fault(kind, contest, answer.outcomes, answered)
        return Asked(articles, fault, self._waiver_for(fault))

    def _waiver_for(self, fault: Fault) -> str:
        sorts = (
            [NO_VOTES] * has_no_votes(fault.contest) + [HUGE_VOTES] * is_huge(fault.contest) + [fault.kind]
        )
        names = (sort.replace(" ", "-") for sort in sorts)
        return next((name for name in names if name in self.waivers), "")


def named_problem(contest: Contest) -> Json:
    """Only a real election's districts have names."""
    return ({"contest": contest.name} if contest.name else {}) | problem_json(contest)


def key_of(contest: Contest) -> str:
    return json.dumps(named_problem(contest))


def causes_of(faults: Iterable[Fault]) -> dict[str, int]:
    """By the first line of each, whatever numbers and quoted names it has. The most frequent comes first."""
    lines = (fault.detail.partition("\n")[0] for fault in faults if fault.answered is None)
    alike: dict[str, list[str]] = {}
    for line in lines:
        alike.setdefault(re.sub(r"\d+|'[^']*'|\"[^\"]*\"", "", line), []).append(line)
    return {some[0]: len(some) for some in sorted(alike.values(), key=len, reverse=True)}
