"""A dispute: the question, and each contest's answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from seatproof.common.exact import seat_count
from seatproof.common.lazy import lazy
from seatproof.common.sequences import is_collection
from seatproof.common.words import about, listed, say, sentence
from seatproof.count.changes import Change, as_stated, nation_after, place_of
from seatproof.count.disputes import seat_ranges_of
from seatproof.count.runs import Seats
from seatproof.count.steps import Doubt
from seatproof.count.table import Group
from seatproof.election.remarks import Remark
from seatproof.errors import InputError, LimitError
from seatproof.kernel.bounds import Budget
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.budgets import Proof, settled, what_can_come
from seatproof.questions.disputes.neighbours import Neighbours
from seatproof.questions.disputes.stated import Stating, nearest
from seatproof.questions.editions import rule_for
from seatproof.questions.remarks import has_a_national_threshold
from seatproof.questions.results import Contests, Result, count_all, gathered
from seatproof.questions.tables.contests import contests_under
from seatproof.readers import limits
from seatproof.readers.changes import read_changes
from seatproof.readers.content.sources import Path, opened, sources
from seatproof.readers.files import read_again
from seatproof.readers.model import Reading
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, law_of
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import VectorSet, same_outcomes

Answer = Literal["unchanged", "changes", "cannot-change", "could-change", "undecided"]
# The types that fill a contest's blank ones.
Types = tuple[str, ...]


class Question(NamedTuple):
    """`changes` and `recount` are the files of those options.

    Without a `budget`, only the stated change is asked.
    """

    changes: Sequence[Reading] = ()
    recount: Sequence[Reading] = ()
    annul: Sequence[str] = ()
    budget: Budget | None = None
    district: str | None = None

    @property
    def states_a_change(self) -> bool:
        return bool(self.changes or self.recount or self.annul)


@dataclass(frozen=True)
class ContestDispute:
    """`change` is the stated one and, where the answer is could-change, the `example` on top of it."""

    given: ContestResult = field(repr=False)
    answer: Answer
    stated: Change
    example: Change
    # The count after the change, under each filling of the blank types for which it is claimed.
    counts: dict[Types, Counted] = field(repr=False)
    # What can come of the budget, under every filling. Empty if that was not established.
    proofs: dict[Types, Proof] = field(default_factory=dict, repr=False)
    around: dict[Types, Neighbours] = field(default_factory=dict, repr=False)

    @property
    def name(self) -> str:
        return self.given.contest.name

    @property
    def is_settled(self) -> bool:
        """The seats are shown to stay as they are."""
        return self.answer in ("unchanged", "cannot-change")

    @property
    def change(self) -> Change:
        return self.stated.and_then(self.example.votes)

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
        outcomes = {outcome for proof in self.proofs.values() for outcome in proof.outcomes}
        return seat_ranges_of(outcomes, len(self.given.contest.entries)) if outcomes else None


@dataclass(frozen=True)
class Dispute:
    result: Result = field(repr=False)
    question: Question = field(repr=False)
    contests: Sequence[ContestDispute]

    def __repr__(self) -> str:
        return f"<Dispute under {self.result.rule.name}: {self.answer}>"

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
    progress: Callable[[Sequence[Any]], Iterable[Any]] = iter,
) -> Dispute:
    """Would a stated change alter the seats, or could any within a budget? The options are the command line's."""
    sizes = {"--added": added, "--removed": removed, "--moved": moved}
    budget = Budget(*(int(seat_count(size or 0, flag)) for flag, size in sizes.items()))
    question = Question(
        _opened(changes),
        _opened(recount),
        list(dict.fromkeys(map(str, annul if is_collection(annul) else [annul]))),
        None if added is removed is moved is None else budget,
        district,
    )
    if question.budget is None and not question.states_a_change:
        raise InputError(
            say("say what is disputed: give --changes, --annul, --recount, --added, --removed or --moved")
        )
    if district is not None and question.budget is None and not question.annul:
        raise InputError(
            say("--district says where a budget or a polling station lies, and neither is given")
        )
    return answered(gathered(contests), as_rule(rule), question, progress)


def _opened(given: Any) -> list[Reading]:
    return [] if given is None else [opened(source, limits.SUMMED_BYTES) for source in sources(given)]


def answered(
    source: Any, rule: Rule, question: Question, progress: Callable[[Sequence[Any]], Iterable[Any]] = iter
) -> Dispute:
    rule = rule_for(source, rule)
    is_audit = all(contest.has_result for contest, _ in contests_under(law_of(rule), source))
    result = count_all(source, rule, iter, is_audit, blank_votes=True)
    _check_district(result, question.district)
    changes = _stated_changes(result, question)
    nation = nation_after([found.counted.table for found in result.contests], changes)
    asked = progress(list(zip(result.contests, changes)))
    return Dispute(result, question, [_answer(given, change, nation, question) for given, change in asked])


def _check_district(result: Result, district: str | None) -> None:
    tables = [found.counted.table for found in result.contests] if district is not None else []
    places = {name for table in tables for name in (table.name, *(place_of(row, table) for row in table))}
    if district is not None and district not in places - {""}:
        raise InputError(
            say("there is no district {name!r}. {near}", name=district, near=nearest(district, places))
        )


def _stated_changes(result: Result, question: Question) -> list[Change]:
    if not question.states_a_change:
        return [Change({})] * len(result.contests)
    stating, election = Stating(result.contests), result.election
    if question.recount:
        stating.recount(read_again(question.recount, election, election.options))
    for station in question.annul:
        stating.annul(election, station, question.district)
    for file in question.changes:
        for statement in read_changes(file, election.options):
            stating.state(statement)
    return stating.changes()


def _answer(
    given: ContestResult, stated: Change, nation: Callable[[], Group], question: Question
) -> ContestDispute:
    counts = {
        tuple(types): Counted(base.law, base.options, as_stated(base.table, stated, nation), base.origins)
        if question.states_a_change
        else base
        for types, base in given.fillings.every()
    }
    first, *others = counts.values()
    if not all(same_outcomes(first.estimate, other.estimate) for other in others):
        where = given.contest.entries[given.fillings.blanks[0]].where
        raise InputError(
            say(
                "{where}: after the change, a blank type could change who is elected. Fill it in", where=where
            )
        )
    is_same = same_outcomes(given.counted.estimate, first.estimate)
    if is_same is None and (stated.votes or stated.ineligible):
        raise LimitError(
            say("{where}: the ties before and after are too large to compare", where=first.where)
        )
    nothing, budget, differs = Change({}), question.budget, is_same is False
    if budget is None:
        return ContestDispute(given, "changes" if differs else "unchanged", stated, nothing, counts)

    around = {types: Neighbours(counted, question.district) for types, counted in counts.items()}
    example, proofs = nothing, {}
    if not differs:
        for types, near in around.items():
            found = settled(near, budget)
            if isinstance(found, Proof):
                proofs[types] = found
            elif found is not None and (recount := near.recount(found)):
                example, counts, differs = Change(found), {types: recount}, True
                break
    answer: Answer
    if differs:
        answer = "could-change"
        proofs = {types: proof for types, near in around.items() if (proof := what_can_come(near, budget))}
    else:
        answer = "cannot-change" if len(proofs) == len(around) else "undecided"
    is_proved = len(proofs) == len(around)
    return ContestDispute(given, answer, stated, example, counts, proofs if is_proved else {}, around)


def _caveats(found: Dispute) -> Iterator[str]:
    if any(contest.verdict == "mismatch" for contest in found.result.contests):
        yield say("the official result is not the lawful one, and the comparison is with the lawful one")
    if found.question.budget and len(found.contests) > 1 and has_a_national_threshold(found.result.rule):
        yield say("each district's answer is for its own ballots and seats, though the threshold is national")
    for contest in found.contests:
        doubts = [
            sentence(s.text, s.figures)
            for run, _ in contest.counted.runs
            for s in run.steps
            if isinstance(s, Doubt)
        ]
        yield from (about(contest.name, doubt) for doubt in doubts if doubt not in contest.given.warnings)
        if contest.example.votes and (types := next(iter(contest.counts))):
            yield about(
                contest.name, say("the example takes the blank types as {types}", types=listed(types))
            )
