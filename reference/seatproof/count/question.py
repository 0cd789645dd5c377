"""A dispute's question. The proof, the certificate, the checker's lines and the sentence are all made from it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, Literal, NamedTuple, NoReturn

from seatproof.count.ballots import Box, boxes_by_kind, in_single_votes, tallies_on
from seatproof.count.budgets import Budget, Leeway
from seatproof.count.declaration import Law, VotesPerBallot
from seatproof.count.runs import Seats
from seatproof.count.table import Nation, Row, Table
from seatproof.count.tallies import Change, Tally, changed_nation, changed_rows, tallies_of, votes_in
from seatproof.count.varying import Judge, Varying
from seatproof.errors import LimitError

Unit = Literal["ballots", "votes"]


class Goal(NamedTuple):
    """Whether the outcomes could be any others or, with `rows`, whether those could gain a seat."""

    rows: Sequence[int] = ()

    def is_met(self, before: Collection[Seats], after: Collection[Seats]) -> bool:
        """Of one table's lawful outcomes. Making or breaking a tie changes them."""
        if self.rows:
            return self.most_seats(after) > self.most_seats(before)
        return set(after) != set(before)

    def is_missed(self, before: Collection[Seats], outcome: Seats | None) -> bool:
        """Whether a table misses the goal, if every draw of its lots ends in an outcome of which this is so."""
        return not self.is_met(before, [] if outcome is None else [outcome])

    def most_seats(self, outcomes: Collection[Seats]) -> int:
        return max((sum(outcome[row] for row in self.rows) for outcome in outcomes), default=0)


ANY_SEAT = Goal()


def rows_called(name: str, law: Law, rows: Sequence[Row]) -> list[int]:
    """Those of a party, a list or a candidate. Of a party's rows, those whose seats add up to its own."""
    named = [row for row in rows if name in (row.party, row.list_name, row.candidate)]
    adding_up = [row for row in named if not (law.repeats_a_seat and law.repeats_a_seat(row))]
    return [row.index for row in adding_up or named]


class Disputed(NamedTuple):
    """The question, as it bears on one contest under one filling of its blank types.

    `table` has had the stated change. `varying` is the same table, with the disputed votes as variables.
    """

    law: Law
    options: Mapping[str, Any]
    goal: Goal
    table: Table
    leeway: Leeway
    varying: Table
    judge: Judge


class Scope(NamedTuple):
    """The disputed ballots of some contests, a variable for each tally that they touch, and the nation then."""

    leeway: Leeway
    variables: dict[Tally, Varying]
    judge: Judge
    nation: Callable[[], Nation]


@dataclass(frozen=True)
class Question:
    """Could the `budgets` meet the `goal`, on top of the changes that are `stated` for these `tables`?

    A budget is of the law's own ballots; or of ballots with so many `votes_per_ballot`, if the law declares
    none; or of single votes. If the question `is_local`, each contest is asked about its own ballots alone.
    """

    law: Law
    options: Mapping[str, Any]
    tables: Sequence[Table]
    stated: Mapping[int, Change]
    budgets: Sequence[Budget]
    unit: Unit = "ballots"
    votes_per_ballot: VotesPerBallot | None = None
    goal: Goal = ANY_SEAT
    is_local: bool = False

    @property
    def is_tied(self) -> bool:
        """Then each contest is asked about the ballots of all."""
        return self.law.reads_the_nation(self.options) and not self.is_local

    def boxes_of(self, table: Table) -> list[Box]:
        if self.law.ballot is None:
            boxes = boxes_by_kind(table, tallies_of(table), self.votes_per_ballot or 1)
        else:
            boxes = self.law.ballot.boxes(table)
        if self.unit == "votes":
            return in_single_votes(table, boxes)
        return boxes

    @cached_property
    def boxes(self) -> dict[int, list[Box]]:
        """By the number of their contest."""
        return {table.number: self.boxes_of(table) for table in self.tables}

    def boxes_for(self, budget: Budget, tables: Sequence[Table]) -> list[Box]:
        boxes = [box for table in tables for box in self.boxes[table.number]]
        return [box for box in boxes if budget.place is None or budget.place in box.within]

    def as_stated(self, table: Table) -> Table:
        return table.supposing(self._stated_rows(table.rows, table.number), self._nation)

    def about(self, table: Table) -> Disputed:
        """`table` is one of the question's own, perhaps with its blank types filled."""
        supposed = self.as_stated(table)
        scope = self._scope_of_all if self.is_tied else self._scope([table])
        varying = supposed.supposing(changed_rows(supposed.rows, table.number, scope.variables), scope.nation)
        return Disputed(self.law, self.options, self.goal, supposed, scope.leeway, varying, scope.judge)

    @cached_property
    def _scope_of_all(self) -> Scope:
        return self._scope(self.tables)

    def _scope(self, tables: Sequence[Table]) -> Scope:
        boxes = [self.boxes_for(budget, tables) for budget in self.budgets]
        tallies = tallies_on(paper for own in boxes for box in own for paper in (*box.papers, *box.doubtful))
        rows = {table.number: self._stated_rows(table.rows, table.number) for table in tables}
        cast = {tally: votes_in(rows[tally.contest], tally) // 1 for tally in tallies}
        judge = Judge()
        variables = {tally: Varying(judge, 0, {tally: 1}) for tally in tallies}
        nation = changed_nation(self._nation, variables)
        return Scope(Leeway(self.budgets, boxes, cast), variables, judge, nation)

    def _stated_rows(self, rows: Sequence[Row], number: int) -> list[Row]:
        votes, ineligible = self.stated.get(number, Change({}))
        found = changed_rows(rows, number, votes)
        return [replace(row, ineligible=True) if row.index in ineligible else row for row in found]

    @cached_property
    def _nation(self) -> Callable[[], Nation]:
        """Contests are asked apart only because the law keeps them apart, so it is held to that."""
        if self.budgets and not self.law.reads_the_nation(self.options):
            return refuse_the_nation

        @cache
        def nation() -> Nation:
            contests = self.tables[0].nation().contests
            return Nation([self._stated_rows(rows, number) for number, rows in enumerate(contests)])

        return nation


def margins_question(law: Law, options: Mapping[str, Any], table: Table, unit: Unit, goal: Goal) -> Question:
    """A margin is of one contest's own ballots and seats. Each claim puts its own budget in place of this."""
    assumed = law.usual_ballot(options) if unit == "ballots" and law.ballot is None else None
    return Question(law, options, [table], {}, [Budget()], unit, assumed, goal, is_local=True)


def refuse_the_nation() -> NoReturn:
    raise LimitError("this law reads the votes of other contests, so it can't be given a budget")
