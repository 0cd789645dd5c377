"""One contest's part in a dispute."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Literal

from seatproof.common.lazy import lazy
from seatproof.common.words import say
from seatproof.count.budgets import Use, change_by
from seatproof.count.goals import Measure, Proved, added, span_of
from seatproof.count.question import Question
from seatproof.count.runs import Seats
from seatproof.count.settling import Span
from seatproof.count.tallies import Change, Votes, added_up
from seatproof.errors import InputError, LimitError
from seatproof.questions.contest_result import ContestResult
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import VectorSet, same_outcomes
from seatproof.solve.proofs.aims import Aim
from seatproof.solve.proofs.neighbours import Neighbours, Proof, listed_outcomes, parts_of

Answer = Literal["unchanged", "changes", "cannot-change", "could-change", "undecided"]
# The types that fill a contest's blank ones.
Types = tuple[str, ...]
Proofs = dict[Types, list[Proof]]


@dataclass(frozen=True)
class ContestDispute:
    """Where the answer is could-change, the `ballots` are an example, on top of the `stated` change."""

    given: ContestResult = field(repr=False)
    answer: Answer
    stated: Change
    ballots: Sequence[Use]
    # The count after the change, under each filling of the blank types for which it is claimed.
    counts: dict[Types, Counted] = field(repr=False)
    # What can come of the budget, under every filling. Empty if nothing of that was established.
    proofs: Proofs = field(default_factory=dict, repr=False)
    # A question about another district leaves this one out.
    is_asked: bool = True
    # No disputed ballot bears on it, so it ends as it does after the stated change.
    is_idle: bool = False

    @property
    def name(self) -> str:
        return self.given.contest.name

    @property
    def number(self) -> int:
        return self.given.fillings.number

    @property
    def is_settled(self) -> bool:
        return self.answer in ("unchanged", "cannot-change")

    @property
    def example(self) -> Votes:
        """The ballots' votes, some of which may be those of other contests."""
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
    def proved(self) -> Proved:
        return proved_by(self.proofs, self.given)

    def span(self, measure: Measure) -> Span:
        """However the budget is used."""
        return span_in(self.counted, measure) if self.is_idle else self.proved.span(measure)

    @lazy
    def ranges(self) -> tuple[Seats, Seats] | None:
        """Each entry's fewest and most seats, however the budget is used. None unless all of those are proved."""
        if not self.is_asked and self.answer == "cannot-change":
            return self.given.ranges
        spans = [self.proved.seats_of(row) for row in self.given.counted.table] if self.proofs else []
        if not spans or any(most == inf for _, most in spans):
            return None
        return tuple(int(fewest) for fewest, _ in spans), tuple(int(most) for _, most in spans)


def proved_by(proofs: Proofs, given: ContestResult) -> Proved:
    table = given.counted.table
    each = [[parts_of(proof, table) for proof in own] for own in proofs.values()]
    return Proved(table.rows, each or [[]])


def span_in(counted: Counted, measure: Measure) -> Span:
    """Over a count's lawful outcomes. Of a tie that is too large to list, the ends are only bounds."""
    if (outcomes := listed_outcomes(counted)) is not None:
        return span_of(measure, outcomes)
    size = len(counted.table.rows)
    fewest, most = counted.estimate.ranges() or ((0,) * size, (inf,) * size)
    own = [(fewest[row], most[row]) for row in measure.rows]
    return added([*own, *((-most[row], -fewest[row]) for row in measure.against)])


def counts_as_stated(given: ContestResult, question: Question) -> dict[Types, Counted]:
    """Under each filling of the blank types."""
    if all(change == Change({}) for change in question.stated.values()):
        return {tuple(types): base for types, base in given.fillings.every()}
    return {
        tuple(types): Counted(base.law, base.options, question.as_stated(base.table), base.origins)
        for types, base in given.fillings.every()
    }


def neighbours_of(
    given: ContestResult, question: Question, counts: dict[Types, Counted], aim: Aim | None = None
) -> dict[Types, Neighbours]:
    return {
        tuple(types): Neighbours(question.about(base.table), counts[tuple(types)], aim)
        for types, base in given.fillings.every()
    }


def differs_as_stated(given: ContestResult, stated: Change, counts: dict[Types, Counted]) -> bool:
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
        raise too_large_to_compare(first)
    return is_same is False


def too_large_to_compare(counted: Counted) -> LimitError:
    return LimitError(say("{where}: the ties before and after are too large to compare", where=counted.where))
