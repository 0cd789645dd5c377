"""An election's polling stations: their discrepancies, whether those could matter, and what to recount."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from seatproof.common.lazy import lazy
from seatproof.common.words import say
from seatproof.count.ballots import most_votes_on
from seatproof.count.budgets import Budget
from seatproof.errors import InputError
from seatproof.questions import open_questions
from seatproof.questions.disputes.answers import Dispute, answers_to, counted_for_a_dispute, opened_files
from seatproof.questions.disputes.asking import Asked, question_for
from seatproof.questions.results import Contests, Finding, Result, gathered
from seatproof.questions.stations.caveats import gives_other_seats
from seatproof.questions.stations.identities import IDENTITIES, Checking, Discrepancy, Habits, habits_of
from seatproof.questions.stations.mattering import Mattering, copies_in
from seatproof.questions.stations.pointers import Pointer, pointers_in, weighed
from seatproof.questions.stations.recount import Recount, items_of, recount_for
from seatproof.questions.stations.returns import (
    Return,
    check_there_are_stations,
    own_totals,
    returns_of,
)
from seatproof.questions.stations.totals import district_totals, published_totals
from seatproof.readers.content.sources import Path
from seatproof.readers.election import Election
from seatproof.readers.model import Reading
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule
from seatproof.solve.proofs.neighbours import Progress

Answer = Literal["adds-up", "cannot-change", "could-change", "undecided"]


@dataclass(frozen=True)
class Reconciliation:
    """The `dispute` is of all the discrepancies. `checked` counts the stations that had each identity's figures.

    `other_seats` names the contests whose seats differ between the stations' sums and the published totals.
    """

    dispute: Dispute = field(repr=False)
    returns: Sequence[Return] = field(repr=False)
    discrepancies: Sequence[Discrepancy] = field(repr=False)
    checked: Counter[str] = field(repr=False)
    habits: Habits = field(repr=False)
    other_seats: Sequence[str] = field(repr=False)
    mattering: Mattering = field(repr=False)

    def __repr__(self) -> str:
        return f"<Reconciliation under {self.dispute.result.rule.name}: {self.answer}>"

    @property
    def answer(self) -> Answer:
        if not self.discrepancies:
            return "adds-up"
        answers: dict[str, Answer] = {"cannot-change": "cannot-change", "could-change": "could-change"}
        return answers.get(self.dispute.answer, "undecided")

    @property
    def unchecked(self) -> dict[str, int]:
        """For each identity, the stations at which it could not be checked."""
        return {name: n for name in IDENTITIES if (n := len(self.returns) - self.checked[name])}

    @lazy
    def pointers(self) -> list[Pointer]:
        return weighed(
            list(pointers_in(self.returns, self.discrepancies, Checking(self.habits))), self.mattering
        )

    @lazy
    def recount(self) -> Recount:
        in_doubt = [contest.number for contest in self.dispute.contests if not contest.is_settled]
        return recount_for(in_doubt, items_of(self.discrepancies) if in_doubt else [], self.mattering)

    @lazy
    def without_the_recount(self) -> Dispute | None:
        """The question of the discrepancies that are left if the stations to recount hold."""
        if not self.recount.items:
            return None
        held = {id(one) for item in self.recount.items for one in item.discrepancies}
        rest = [one for one in self.discrepancies if id(one) not in held]
        return _dispute_of(self.dispute.result, rest, self.mattering, self.dispute.asked.published, iter)


def reconcile(
    contests: Contests, rule: Rule | Path, *, published: Any = None, progress: Progress = iter
) -> Reconciliation:
    """Do the polling stations' protocols add up, and could what does not have changed a seat?"""
    election = gathered(contests)
    if not isinstance(election, Election):
        raise InputError(say("polling stations are read from files, with seatproof.read"))
    return reconciled(counted_for_a_dispute(election, as_rule(rule)), opened_files(published), progress)


def reconciled(result: Result, published: Sequence[Reading], progress: Progress = iter) -> Reconciliation:
    def finding(count: Result) -> Finding:
        found = _as_read(count, published, progress)
        return Finding(found, found.dispute.result, found.answer)

    first = finding(result)
    told = open_questions.weighed(
        first, lambda election, rule: finding(counted_for_a_dispute(election, rule))
    )
    found: Reconciliation = first.found
    return replace(found, dispute=replace(found.dispute, result=told))


def _as_read(result: Result, published: Sequence[Reading], progress: Progress) -> Reconciliation:
    election = result.election
    returns = returns_of(election, result.contests)
    check_there_are_stations(returns, election)
    plain, _ = question_for(result, Asked(budget=Budget()))
    one_vote = all(most_votes_on(box.every_paper) == 1 for boxes in plain.boxes.values() for box in boxes)
    habits = habits_of(returns, one_vote, has_a_ceiling=not (plain.law.any_station or own_totals(election)))
    checking = Checking(habits)
    found = [one for at in returns for one in checking.discrepancies_at(at)]

    totals = published_totals(result, returns, published)
    checking.checked["total"] = sum(one.layout.contest in totals.contests for one in returns)
    found += district_totals(plain, returns, totals)
    other_seats = [given.contest.name for given in result.contests if gives_other_seats(given, totals.change)]

    mattering = Mattering(plain, result.contests, of_sums=not own_totals(election))
    dispute = _dispute_of(result, found, mattering, published, progress)
    return Reconciliation(dispute, returns, found, checking.checked, habits, other_seats, mattering)


def _dispute_of(
    result: Result,
    found: Sequence[Discrepancy],
    mattering: Mattering,
    published: Sequence[Reading],
    progress: Progress,
) -> Dispute:
    """Where the sums of a contest's gaps are not proved harmless, each is asked about at its own station."""
    question = mattering.question(found)
    copies = [copy.station for copy in copies_in(found) if question.stated[copy.layout.contest].votes]
    asked = Asked(
        annul=[one.code for one in copies], stations=copies, is_reconciled=True, published=published
    )
    dispute = answers_to(result, question, asked, progress, with_ranges=False)
    in_doubt = {contest.number for contest in dispute.contests if not contest.is_settled}
    holding = {tally.contest for contest in dispute.contests for tally in contest.example}
    if not in_doubt:
        return dispute
    return answers_to(
        result, mattering.question(found, in_doubt | holding), asked, progress, with_ranges=False
    )
