"""A dispute, and its answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from seatproof.common.exact import seat_count
from seatproof.common.lazy import lazy
from seatproof.common.sequences import is_collection
from seatproof.common.words import about, listed, say, sentence
from seatproof.count.budgets import Budget, Use, change_by
from seatproof.count.declaration import VotesPerBallot
from seatproof.count.goals import ANY_SEAT, Goal, GoalKind
from seatproof.count.question import Question, Unit
from seatproof.count.steps import Doubt
from seatproof.count.tallies import Change
from seatproof.election.remarks import Remark
from seatproof.errors import InputError
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.asking import Asked, question_for
from seatproof.questions.disputes.contests import (
    Answer,
    ContestDispute,
    Proofs,
    counts_as_stated,
    differs_as_stated,
    neighbours_of,
)
from seatproof.questions.disputes.goals import GoalAnswer, GoalSearch
from seatproof.questions.disputes.safety import PartySeats, parties_in
from seatproof.questions.editions import rule_for
from seatproof.questions.open_questions import weighed
from seatproof.questions.results import Contests, Finding, Result, count_all, gathered, part_of
from seatproof.questions.tables.contests import contests_under
from seatproof.readers import limits
from seatproof.readers.content.sources import Path, opened, sources
from seatproof.readers.election import Election
from seatproof.readers.model import Reading
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, law_of
from seatproof.solve.proofs.neighbours import Progress
from seatproof.solve.proofs.ranges import what_can_come


@dataclass(frozen=True)
class Dispute:
    """`contests` are all those of the table. The `result` is of those that the question is about."""

    result: Result = field(repr=False)
    question: Question = field(repr=False)
    asked: Asked = field(repr=False)
    contests: Sequence[ContestDispute]
    # Unless any seat is asked about.
    for_the_goal: GoalAnswer | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        return f"<Dispute under {self.result.rule.name}: {self.answer}>"

    @property
    def in_question(self) -> list[ContestDispute]:
        return [contest for contest in self.contests if contest.is_asked]

    @property
    def answer(self) -> Answer:
        """That of the goal. For any seat, it is a change anywhere, or else a doubt anywhere."""
        if self.for_the_goal is not None:
            return self.for_the_goal.answer
        found = {contest.answer for contest in self.contests}
        order: list[Answer] = ["changes", "could-change", "undecided", "cannot-change", "unchanged"]
        return next(answer for answer in order if answer in found)

    @lazy
    def parties(self) -> dict[str, PartySeats]:
        return parties_in(self.question, self.contests, self.for_the_goal)

    @lazy
    def remarks(self) -> list[Remark]:
        return [*self.result.remarks, *(Remark("caveat", text) for text in dict.fromkeys(_caveats(self)))]

    @property
    def caveats(self) -> list[str]:
        return [remark.text for remark in self.remarks if remark.kind == "caveat"]


def dispute(
    contests: Contests,
    rule: Rule | Path,
    *,
    changes: Any = None,
    annul: str | Iterable[str] = (),
    recount: Any = None,
    added: int | None = None,
    removed: int | None = None,
    moved: int | None = None,
    district: str | None = None,
    unit: Unit = "ballots",
    votes_per_ballot: VotesPerBallot | None = None,
    budgets: Any = None,
    from_: str | None = None,
    to: str | None = None,
    gain: str | None = None,
    lose: str | None = None,
    totals: bool = False,
    majority: str | Iterable[str] = (),
    progress: Progress = iter,
) -> Dispute:
    """Would a stated change alter the seats, or could any within a budget? The options are the command line's."""
    sizes = {"--added": added, "--removed": removed, "--moved": moved}
    more, fewer, others = (int(seat_count(size or 0, flag)) for flag, size in sizes.items())
    asked = Asked(
        opened_files(changes),
        opened_files(recount),
        _texts(annul),
        None if added is removed is moved is None else Budget(more, fewer, others),
        None if district is None else str(district),
        unit,
        _votes_per_ballot(votes_per_ballot),
        budget_files=opened_files(budgets),
        counted_for=None if from_ is None else str(from_),
        meant_for=None if to is None else str(to),
        goal=_goal({"gain": _texts(gain), "lose": _texts(lose), "majority": _texts(majority)}, totals),
    )
    _check_options(asked)
    return answered(counted_for_a_dispute(gathered(contests), as_rule(rule)), asked, progress)


def _texts(given: Any) -> list[str]:
    return [] if given is None else list(map(str, given if is_collection(given) else [given]))


def _goal(names: dict[GoalKind, list[str]], totals: bool) -> Goal:
    goals = [Goal(kind, own) for kind, own in names.items() if own] + [Goal("totals")] * bool(totals)
    if len(goals) > 1 or len(names["gain"] + names["lose"]) > 1:
        raise InputError(
            say("a question has one goal: give just one of --gain, --lose, --totals and --majority")
        )
    return goals[0] if goals else ANY_SEAT


def opened_files(given: Any) -> list[Reading]:
    """A file that is given twice would have its changes made twice."""
    files = [] if given is None else [opened(source, limits.SUMMED_BYTES) for source in sources(given)]
    return list({(file.path, file.sha256): file for file in files}.values())


def _votes_per_ballot(given: object) -> VotesPerBallot | None:
    if given is None or given == "seats":
        return None if given is None else "seats"
    if not (str(given).isascii() and str(given).isdecimal() and 0 < len(str(given).lstrip("0")) < 7):
        raise InputError(say("--votes-per-ballot is a whole number from 1 to 999999, or the word seats"))
    return int(str(given))


def _check_options(asked: Asked) -> None:
    if asked.unit not in ("ballots", "votes"):
        raise InputError(say("--unit is ballots or votes"))
    if not asked.has_a_budget and not asked.states_a_change:
        raise InputError(
            say(
                "say what is disputed: give --changes, --annul, --recount, --added, --removed, --moved "
                "or --budgets"
            )
        )
    if asked.district is not None and asked.budget is None and not asked.annul:
        raise InputError(
            say("--district says where a budget or a polling station lies, and neither is given")
        )
    if not asked.has_a_budget and (asked.unit == "votes" or asked.votes_per_ballot):
        raise InputError(say("--unit and --votes-per-ballot say what a budget is of, and none is given"))
    if not asked.has_a_budget and (asked.counted_for, asked.meant_for) != (None, None):
        raise InputError(say("--from and --to say whom a budget's ballots were for, and none is given"))


def counted_for_a_dispute(source: Any, rule: Rule) -> Result:
    """With any blank votes as entries, since a disputed ballot may be one."""
    law = law_of(rule_for(source, rule))
    is_audit = all(contest.has_result for contest, _ in contests_under(law, source))
    return count_all(source, rule, iter, is_audit, blank_votes=True)


def answered(result: Result, asked: Asked, progress: Progress = iter) -> Dispute:
    def again(election: Election, rule: Rule) -> Finding:
        other = counted_for_a_dispute(election, rule)
        found = answers_to(other, *question_for(other, asked), progress, with_ranges=False)
        return Finding(found, found.result, found.answer)

    first = answers_to(result, *question_for(result, asked), progress)
    return replace(first, result=weighed(Finding(first, first.result, first.answer), again))


def answers_to(
    result: Result, question: Question, asked: Asked, progress: Progress, with_ranges: bool = True
) -> Dispute:
    if question.goal != ANY_SEAT:
        found, parts = GoalSearch(result.contests, question, progress).answered()
        return Dispute(result, question, asked, parts, found)
    numbers = [table.number for table in question.tables]
    within = progress if len(numbers) == 1 else iter
    answers = {
        number: _answer(result.contests[number], question, with_ranges, within)
        for number in progress(numbers)
    }
    untouched: Answer = "cannot-change" if question.budgets else "unchanged"
    contests = [
        answers.get(number)
        or ContestDispute(given, untouched, Change({}), [], {(): given.counted}, is_asked=False, is_idle=True)
        for number, given in enumerate(result.contests)
    ]
    return Dispute(part_of(result, numbers), question, asked, contests)


def _answer(
    given: ContestResult, question: Question, with_ranges: bool, progress: Progress
) -> ContestDispute:
    stated, counts = question.stated[given.fillings.number], counts_as_stated(given, question)
    differs = differs_as_stated(given, stated, counts)
    if not question.budgets:
        return ContestDispute(given, "changes" if differs else "unchanged", stated, [], counts, is_idle=True)

    around, ballots, proofs = neighbours_of(given, question, counts), list[Use](), Proofs()
    for types, near in around.items() if not differs else ():
        found = near.settled(near.disputed.leeway)
        if isinstance(found, list) and (recount := near.recount(change_by(found))):
            ballots, counts, differs = found, {types: recount}, True
            break
        if found and not isinstance(found, list):
            proofs[types] = [found]
    if len(proofs) == len(around):
        return ContestDispute(given, "cannot-change", stated, [], counts, proofs)

    is_alone = len(given.counted.table.nation().contests) == 1
    proofs = {
        types: what_can_come(near, is_alone, progress) if with_ranges else []
        for types, near in around.items()
    }
    answer: Answer = "could-change" if differs else "undecided"
    return ContestDispute(given, answer, stated, ballots, counts, proofs if all(proofs.values()) else {})


def _caveats(found: Dispute) -> Iterator[str]:
    if any(contest.verdict == "mismatch" for contest in found.result.contests):
        yield say("the official result is not the lawful one, and the comparison is with the lawful one")
    for contest in found.in_question:
        doubts = [
            sentence(s.text, s.figures)
            for run, _ in contest.counted.runs
            for s in run.steps
            if isinstance(s, Doubt)
        ]
        yield from (about(contest.name, doubt) for doubt in doubts if doubt not in contest.given.warnings)
        if contest.ballots and (types := next(iter(contest.counts))):
            yield about(
                contest.name, say("the example takes the blank types as {types}", types=listed(types))
            )
