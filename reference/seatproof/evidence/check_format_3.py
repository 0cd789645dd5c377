"""Checking a dispute's certificate of format 3, for the smaller question that it was about.

Its budget was of single votes, and each contest was asked about its own votes alone. Its proofs are of a kind
that is no longer read, so they come from today's prover, and are checked as usual.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from seatproof.count.ballots import Box, boxes_by_kind, most_votes_on
from seatproof.count.declaration import Law
from seatproof.count.question import Question
from seatproof.count.replaying import Json, check_keys
from seatproof.count.table import Table
from seatproof.count.tallies import tallies_of
from seatproof.evidence.check_dispute import budgets_in, check_all_exist, checked_answers, stated_in

PROVED_AGAIN = (
    "It is of format 3, so its proofs were not read. Today's prover made them again, and those were checked."
)


class EarlierQuestion(Question):
    def boxes_of(self, table: Table) -> list[Box]:
        """A place held no other, except that a contest held its own."""
        boxes = boxes_by_kind(table, tallies_of(table))
        return [box._replace(within=frozenset([box.place, table.name])) for box in boxes]


def earlier_question(law: Law, options: Json, document: Json, tables: list[Table]) -> Question:
    check_keys(document["dispute"], ["changes", "recount", "annul", "budget", "district"])
    stated, budgets = stated_in(document, tables), budgets_in(document["dispute"])
    question = EarlierQuestion(law, options, tables, stated, budgets, "votes", is_local=True)
    check_all_exist(question, document["dispute"])
    return question


def check_format_3(
    renewed: Sequence[Json], law: Law, options: Json, document: Json, tables: list[Table]
) -> list[str]:
    """`renewed` has each contest's example as ballots, and its proofs as trees."""
    for contest, again in zip(document["contests"], renewed, strict=True):
        check_keys(again, ["ballots", "proofs"])
        contest["dispute"] |= again
    question = earlier_question(law, options, document, tables)
    verdict, *lines = checked_answers(question, document)
    if shortfalls := list(shortfalls_of(question)):
        verdict += f"; but for less than its report says: {'; and '.join(shortfalls)}. Ask again"
    return [verdict, *([PROVED_AGAIN] if question.budgets else []), *lines]


def shortfalls_of(question: Question) -> Iterator[str]:
    """Its report spoke of ballots, and of every seat."""
    if not question.budgets:
        return
    law, options, tables = question.law, question.options, question.tables
    today = Question(law, options, tables, {}, [], votes_per_ballot=law.usual_ballot(options))
    if any(most_votes_on(box.papers) > 1 for boxes in today.boxes.values() for box in boxes):
        yield "it is of single votes, and not of ballots, which here carry several"
    if law.reads_the_nation(options) and len(tables) > 1:
        yield "each answer is of one contest's own votes and seats, though the threshold is national"
