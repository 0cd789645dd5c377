"""The paper's questions, put to any law: is it monotone, unchanged by scaling, and does it reach its target?

These are searches. A counterexample refutes; finding none is only a test.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

from seatproof.common.exact import seat_count, written
from seatproof.common.words import counted, sentence
from seatproof.count.steps import HouseChange, Statement
from seatproof.count.table import BLANK_VOTES
from seatproof.count.tallies import Tally
from seatproof.election.contest import Contest
from seatproof.election.tables import tallied, with_votes
from seatproof.errors import InputError
from seatproof.kit.chance import Chance
from seatproof.kit.judging import MAX_OUTCOMES, fitted
from seatproof.kit.reduction import size, smaller
from seatproof.kit.tables import Tables
from seatproof.kit.voting import scaled
from seatproof.questions.answering import allocate
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import Contests, gathered
from seatproof.questions.tables.contests import contests_under
from seatproof.questions.tables.preparation import prepare
from seatproof.readers.content.sources import Path
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, law_of
from seatproof.tell.counterexamples import COUNTEREXAMPLES

# The count of a contest; None if the law refuses it, or its tie is too large to list.
Recount = Callable[[Contest], ContestResult | None]


class NotApplicable(Exception):
    """The question says nothing about this contest."""


@dataclass(frozen=True)
class Answer:
    """`status` is "refuted", "tested", or "untested" if the question applied to no table."""

    status: str
    tables: int
    why: str = ""
    counterexample: Contest | None = None


def _recount(rule: Rule, contest: Contest) -> ContestResult | None:
    try:
        (found,) = allocate(contest, fitted(rule, contest)).contests
        return found if found.outcomes.count(MAX_OUTCOMES + 1) <= MAX_OUTCOMES else None
    except InputError:
        return None


def monotone(recount: Recount, before: ContestResult) -> str | None:
    """More votes for a candidate or a list leave it an outcome with as many seats."""
    contest, votes = before.prepared.given, tallied(before.prepared.given)
    if before.status == "no-solution":
        raise NotApplicable
    total = int(sum(votes.values()))
    for tally, cast in votes.items():
        # A closed list's votes are also those of each of its candidates.
        holders = [_whole_party(contest, tally), *(Tally((row,)) for row in tally.rows if tally.is_list)]
        held = {holder: most for holder in holders if (most := _most_seats(holder, before))}
        short_of_the_next = min((other - cast - 1 for other in votes.values() if other > cast + 1), default=1)
        steps = sorted({1, short_of_the_next, *(total // share for share in (100, 30, 10, 5, 3, 2, 1))} - {0})
        if not held or contest.entries[tally.rows[0]].party == BLANK_VOTES:
            continue
        for extra in steps:
            after = recount(with_votes(contest, {tally: cast + extra}))
            if after is None or not after.outcomes:  # Losing every solution is the third question's matter.
                continue
            for holder, seats in held.items():
                if (left := _most_seats(holder, after)) < seats:
                    return (
                        f"With {counted(cast, 'vote')} for {_name(contest, tally)}, "
                        f"{_name(contest, holder)} can "
                        f"have {counted(seats, 'seat')}. With {written(cast + extra)} votes, {left or 'none'}"
                    )
    return None


def _most_seats(holder: Tally, found: ContestResult) -> int:
    return max(sum(held[row] for row in holder.rows) for held in map(found.held, found.outcomes))


def _name(contest: Contest, tally: Tally) -> str:
    entry = contest.entries[tally.rows[0]]
    return entry.party if tally.is_list or len(tally.rows) > 1 else entry.label


def _whole_party(contest: Contest, tally: Tally) -> Tally:
    """A party's seat may fairly move from one district to another."""
    if contest.has_candidates:
        return tally
    party = contest.entries[tally.rows[0]].party
    return Tally(tuple(row for row, entry in enumerate(contest.entries) if entry.party == party))


def scaling(recount: Recount, before: ContestResult) -> str | None:
    """An electorate some times as large, that votes in the same proportions, has the same outcomes."""
    for factor in (2, 3, 1000):
        after = recount(scaled(before.prepared.given, factor))
        if after and set(after.outcomes) != set(before.outcomes):
            return f"With {factor} times the votes, the outcomes change"
    return None


def target(_: Recount, found: ContestResult) -> str | None:
    """With votes everywhere and enough candidates, every draw fills every seat and meets any quota."""
    contest, uses_types = found.contest, found.counted.law.uses_types
    if not all(tallied(contest).values()) or not _has_enough_candidates(contest, uses_types):
        raise NotApplicable
    for run, _answers in found.counted.runs:
        if run.outcome is None:
            return (
                f"There is no solution: {found.cause}" if found.cause else "A draw of the lot has no solution"
            )
        for step in run.steps:
            if isinstance(step, Statement) and falls_short(step):
                said = sentence(step.text, step.figures).rstrip(".")
                return said[:1].upper() + said[1:]
    return None


def _has_enough_candidates(contest: Contest, by_type: bool) -> bool:
    """In each district: one for each seat, and of each type, one for every second or reserved seat."""
    if not contest.has_candidates:
        return True
    for name, seats in (contest.districts or {"": contest.seats}).items():
        standing = [
            e for e in contest.entries if name in ("", e.district) and not e.columns.get("alternate_of")
        ]
        types = Counter(entry.type for entry in standing)
        of_each = max([(seats + 1) // 2, *(e.columns.get("reserved_seats") or 0 for e in standing)])
        if len(standing) < seats or (by_type and (len(types) < 2 or min(types.values()) < of_each)):
            return False
    return True


QUESTIONS = {"monotone": monotone, "scaling": scaling, "target": target}


def _answer(question: str, recount: Recount, tables: Iterable[Contest], shrink: bool) -> Answer:
    def ask(contest: Contest) -> str | None:
        """Why the contest refutes it, or "" if it does not. None if the question does not apply."""
        try:
            found = recount(contest)
            return (QUESTIONS[question](recount, found) or "") if found else None
        except NotApplicable:
            return None

    tried = 0
    for contest in tables:
        why = ask(contest)
        tried += why is not None
        if why:
            while shrink and (less := next(filter(ask, smaller(contest)), None)):
                contest = less
            return Answer("refuted", tried, ask(contest) or why, contest)
    return Answer("tested" if tried else "untested", tried)


def _known_to_be_hard(rule: Rule) -> list[Contest]:
    """Chance seldom draws a table like those on which the paper's parity rules fail."""
    names = ("chile-non-monotone", "stuck-greedy") if law_of(rule).uses_types else ()
    return [replace(COUNTEREXAMPLES[name][1]("", 2).contests[0], name="") for name in names]


def check_axioms(
    rule: Rule | Path, tables: Contests | None = None, *, examples: int = 200, seed: int = 0
) -> dict[str, Answer]:
    """The answers to "monotone", "scaling" and "target", on the given tables or else on generated ones."""
    chosen = as_rule(rule)
    if tables is None:
        random = Tables(chosen, Chance(seed))
        drawn = [random.small() for _ in range(seat_count(examples, "examples"))]
        found = sorted([*drawn, *_known_to_be_hard(chosen)], key=size)
    else:
        source = gathered(tables)
        allocate(source, chosen)  # A table that the law refuses is an error here.
        found = [prepare(contest, chosen).given for contest, _ in contests_under(law_of(chosen), source)]
    return {
        name: _answer(name, partial(_recount, chosen), found, shrink=tables is None) for name in QUESTIONS
    }


def falls_short(step: Statement) -> bool:
    """The law itself says that a seat is vacant, or that a minimum is not met."""
    return (isinstance(step, HouseChange) and step.seats < 0) or "short" in step.figures
