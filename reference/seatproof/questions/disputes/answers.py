"""A dispute, and each contest's answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from seatproof.common.exact import seat_count
from seatproof.common.lazy import lazy
from seatproof.common.sequences import is_collection
from seatproof.common.words import about, listed, say, sentence
from seatproof.count.budgets import Budget, Use, change_by
from seatproof.count.declaration import VotesPerBallot
from seatproof.count.disputes import seat_ranges_of
from seatproof.count.question import Question, Unit
from seatproof.count.runs import Seats
from seatproof.count.steps import Doubt
from seatproof.count.tallies import Change, Votes, added_up
from seatproof.election.remarks import Remark
from seatproof.errors import InputError, LimitError
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.asking import Asked, question_for
from seatproof.questions.editions import rule_for
from seatproof.questions.results import Contests, Result, count_all, gathered, part_of
from seatproof.questions.tables.contests import contests_under
from seatproof.readers import limits
from seatproof.readers.content.sources import Path, opened, sources
from seatproof.readers.model import Reading
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, law_of
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import VectorSet, same_outcomes
from seatproof.solve.proofs.neighbours import Neighbours, Proof

Answer = Literal["unchanged", "changes", "cannot-change", "could-change", "undecided"]
# The types that fill a contest's blank ones.
Types = tuple[str, ...]
Progress = Callable[[Sequence[Any]], Iterable[Any]]


@dataclass(frozen=True)
class ContestDispute:
    """Where the answer is could-change, the `ballots` are an example, on top of the `stated` change."""

    given: ContestResult = field(repr=False)
    answer: Answer
    stated: Change
    ballots: Sequence[Use]
    # The count after the change, under each filling of the blank types for which it is claimed.
    counts: dict[Types, Counted] = field(repr=False)
    # What can come of the budget, under every filling. Empty if that was not established.
    proofs: dict[Types, Proof] = field(default_factory=dict, repr=False)
    # A question about another district leaves this one out.
    is_asked: bool = True

    @property
    def name(self) -> str:
        return self.given.contest.name

    @property
    def number(self) -> int:
        return self.given.fillings.number

    @property
    def is_settled(self) -> bool:
        """The seats are shown to stay as they are."""
        return self.answer in ("unchanged", "cannot-change")

    @property
    def example(self) -> Votes:
        """The ballots' votes, which under a national threshold may be those of other contests."""
        return change_by(self.ballots)

    def example_in(self, contest: int) -> Votes:
        return {tally: more for tally, more in self.example.items() if tally.contest == contest}

    @property
    def change(self) -> Change:
        """In this contest's own entries."""
        return Change(added_up(self.stated.votes, self.example_in(self.number)), self.stated.ineligible)

    @property
    def counted(self) -> Counted:
        return next(iter(self.counts.values()))

    @property
    def before(self) -> VectorSet:
        return self.given.outcomes

    @property
    def after(self) -> VectorSet:
        return self.counted.outcomes

    @lazy
    def ranges(self) -> tuple[Seats, Seats] | None:
        """Each entry's fewest and most seats, however the budget is used."""
        if not self.is_asked and self.answer == "cannot-change":
            return self.given.ranges
        outcomes = {outcome for proof in self.proofs.values() for outcome in proof.outcomes}
        return seat_ranges_of(outcomes, len(self.given.contest.entries)) if outcomes else None


@dataclass(frozen=True)
class Dispute:
    """`contests` are all those of the table. The `result` is of those that the question is about."""

    result: Result = field(repr=False)
    question: Question = field(repr=False)
    asked: Asked = field(repr=False)
    contests: Sequence[ContestDispute]

    def __repr__(self) -> str:
        return f"<Dispute under {self.result.rule.name}: {self.answer}>"

    @property
    def in_question(self) -> list[ContestDispute]:
        return [contest for contest in self.contests if contest.is_asked]

    @property
    def answer(self) -> Answer:
        """Of the whole election: a change anywhere, or else a doubt anywhere."""
        found = {contest.answer for contest in self.contests}
        order: list[Answer] = ["changes", "could-change", "undecided", "cannot-change", "unchanged"]
        return next(answer for answer in order if answer in found)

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
    progress: Progress = iter,
) -> Dispute:
    """Would a stated change alter the seats, or could any within a budget? The options are the command line's."""
    sizes = {"--added": added, "--removed": removed, "--moved": moved}
    more, fewer, others = (int(seat_count(size or 0, flag)) for flag, size in sizes.items())
    asked = Asked(
        _opened(changes),
        _opened(recount),
        list(map(str, annul if is_collection(annul) else [annul])),
        None if added is removed is moved is None else Budget(more, fewer, others),
        None if district is None else str(district),
        unit,
        _votes_per_ballot(votes_per_ballot),
    )
    _check_options(asked)
    return answered(counted_for_a_dispute(gathered(contests), as_rule(rule)), asked, progress)


def _opened(given: Any) -> list[Reading]:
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
    if asked.budget is None and not asked.states_a_change:
        raise InputError(
            say("say what is disputed: give --changes, --annul, --recount, --added, --removed or --moved")
        )
    if asked.district is not None and asked.budget is None and not asked.annul:
        raise InputError(
            say("--district says where a budget or a polling station lies, and neither is given")
        )
    if asked.budget is None and (asked.unit == "votes" or asked.votes_per_ballot):
        raise InputError(say("--unit and --votes-per-ballot say what a budget is of, and none is given"))


def counted_for_a_dispute(source: Any, rule: Rule) -> Result:
    """With any blank votes as entries, since a disputed ballot may be one."""
    rule = rule_for(source, rule)
    is_audit = all(contest.has_result for contest, _ in contests_under(law_of(rule), source))
    return count_all(source, rule, iter, is_audit, blank_votes=True)


def answered(result: Result, asked: Asked, progress: Progress = iter) -> Dispute:
    question, asked = question_for(result, asked)
    numbers = [table.number for table in question.tables]
    answers = {number: _answer(result.contests[number], question) for number in progress(numbers)}
    untouched: Answer = "cannot-change" if question.budgets else "unchanged"
    contests = [
        answers.get(number)
        or ContestDispute(given, untouched, Change({}), [], {(): given.counted}, is_asked=False)
        for number, given in enumerate(result.contests)
    ]
    return Dispute(part_of(result, numbers), question, asked, contests)


def counts_as_stated(given: ContestResult, question: Question) -> dict[Types, Counted]:
    """Under each filling of the blank types."""
    if all(change == Change({}) for change in question.stated.values()):
        return {tuple(types): base for types, base in given.fillings.every()}
    return {
        tuple(types): Counted(base.law, base.options, question.as_stated(base.table), base.origins)
        for types, base in given.fillings.every()
    }


def neighbours_of(
    given: ContestResult, question: Question, counts: dict[Types, Counted]
) -> dict[Types, Neighbours]:
    return {
        tuple(types): Neighbours(question.about(base.table), counts[tuple(types)])
        for types, base in given.fillings.every()
    }


def _answer(given: ContestResult, question: Question) -> ContestDispute:
    stated, counts = question.stated[given.fillings.number], counts_as_stated(given, question)
    differs = _differs(given, stated, counts)
    if not question.budgets:
        return ContestDispute(given, "changes" if differs else "unchanged", stated, [], counts)

    around, ballots, proofs = neighbours_of(given, question, counts), list[Use](), dict[Types, Proof]()
    for types, near in around.items() if not differs else ():
        found = near.settled(near.disputed.leeway)
        if isinstance(found, list) and (recount := near.recount(change_by(found))):
            ballots, counts, differs = found, {types: recount}, True
            break
        if found and not isinstance(found, list):
            proofs[types] = found
    if differs:
        ranges = {types: near.what_can_come(near.disputed.leeway) for types, near in around.items()}
        proofs = {types: proof for types, proof in ranges.items() if proof}
    is_proved = len(proofs) == len(around)
    answer: Answer = "could-change" if differs else "cannot-change" if is_proved else "undecided"
    return ContestDispute(given, answer, stated, ballots, counts, proofs if is_proved else {})


def _differs(given: ContestResult, stated: Change, counts: dict[Types, Counted]) -> bool:
    """Whether the stated change alone alters the outcomes."""
    first, *others = counts.values()
    if not all(same_outcomes(first.estimate, other.estimate) for other in others):
        where = given.contest.entries[given.fillings.blanks[0]].where
        raise InputError(
            say(
                "{where}: after the change, a blank type could change who is elected. Fill it in", where=where
            )
        )
    is_same = same_outcomes(given.counted.estimate, first.estimate)
    if is_same is None and stated != Change({}):
        raise LimitError(
            say("{where}: the ties before and after are too large to compare", where=first.where)
        )
    return is_same is False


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
