"""Small elections, written as one line of text with " / " between the rows."""

import io
from dataclasses import replace
from functools import cache

import seatproof
from seatproof.count.steps import Admission, Threshold
from seatproof.kit.judging import fitted, lawful
from seatproof.kit.vectors import stored_cases
from seatproof.registry.rules import RULES, example_rule
from tests.effort import STRIDE
from tests.small_tables import first_vectors


def counted(text, rule, seats=None, **options):
    election = seatproof.read(io.StringIO(text.replace(" / ", "\n")), seats=seats)
    return seatproof.allocate(election, seatproof.rule(rule, **options)).contests[0]


def winners(found):
    """Each lawful outcome as its winners' names, in the table's order."""
    names = [entry.candidate for entry in found.contest.entries]
    return sorted(" ".join(name for name, won in zip(names, outcome) if won) for outcome in found.outcomes)


def elected(text, rule, seats=None, **options):
    return winners(counted(text, rule, seats, **options))


def parties(*votes):
    return "party,votes / " + " / ".join(f"{chr(65 + n)},{cast}" for n, cast in enumerate(votes))


def seats_under(rule, text, seats=None, **options):
    return sorted(counted(text, rule, seats, **options).outcomes)


def takes_part(found, party):
    tests = [step for step in found.run.steps if isinstance(step, Admission | Threshold)]
    assert tests
    return all(contender.name != party for step in tests for contender in step.left_out)


def told(found):
    return " ".join([*(f"{step.text} [{step.source}]" for step in found.steps), *found.warnings])


@cache
def counted_cases(name, stride=STRIDE):
    """The first vectors that a rule accepts, as the contests of one result."""
    rule = example_rule(RULES[name])
    cases = []
    for case in first_vectors(rule, "max_seats" in RULES[name].takes)[::stride]:
        # Pools of one name would be counted together.
        is_pooled = any(entry.columns.get("pool") for contest in cases for entry in contest.entries)
        if not (is_pooled and any(entry.columns.get("pool") for entry in case.contest.entries)):
            cases += [replace(case.contest, name=str(len(cases)))] * _has_few_outcomes(case.contest, rule)
    return seatproof.allocate(cases, rule)


@cache
def counted_clauses(law):
    """A result for each vector that reaches a rare clause."""
    rule = example_rule(law)
    clauses = [case.contest for case in stored_cases(rule, False) if "clause" in case.flags]
    return [seatproof.allocate(contest, fitted(rule, contest)) for contest in clauses]


def _has_few_outcomes(contest, rule):
    found = lawful(contest, rule)
    return found is not None and len(found.outcomes) <= 20


def edition_id(law):
    return "-".join([law.name, *(law.earlier or ())[:1]])


def doubts(election):
    return {remark.subject: remark.text for remark in election.remarks() if remark.subject}


def findings(election):
    return [remark.text for file in election.files for remark in file.remarks if remark.kind == "finding"]
