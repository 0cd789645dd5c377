"""A dispute's question. The proof, the certificate, the checker's lines and the sentence are all made from it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, Literal, NamedTuple, NoReturn

from seatproof.count.ballots import Box, boxes_by_kind, in_single_votes, tallies_on
from seatproof.count.budgets import Budget, Leeway, Room
from seatproof.count.declaration import Law, VotesPerBallot
from seatproof.count.goals import ANY_SEAT, Goal, is_called
from seatproof.count.settling import Rows
from seatproof.count.table import Nation, Row, Table
from seatproof.count.tallies import (
    Change,
    Tally,
    added_up,
    changed_nation,
    changed_rows,
    tallies_of,
    votes_in,
)
from seatproof.count.varying import Judge, Varying
from seatproof.errors import LimitError

Unit = Literal["ballots", "votes"]


class Disputed(NamedTuple):
    """The question, as it bears on one contest under one filling of its blank types.

    `table` has had the stated change. `varying` is the same table, with the disputed votes as variables.
    A proof that is only `about` some rows may stop where the law settles their seats.
    """

    law: Law
    options: Mapping[str, Any]
    goal: Goal
    table: Table
    leeway: Leeway
    varying: Table
    judge: Judge
    about: Rows | None = None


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
    `stations` has the votes that were counted at each polling station which a budget names.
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
    stations: Mapping[str, Mapping[Tally, int]] = field(default_factory=dict)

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

    def room_for(self, budget: Budget, tables: Sequence[Table]) -> Room:
        station = None if budget.station is None else self.stations[budget.station]
        boxes = self.boxes_for(budget, tables)
        names = budget.counted_for, budget.meant_for
        if names != (None, None):
            old, new = (self._tallies_called(name, boxes) for name in names)
            return Room(boxes, old, new, station)
        return Room(boxes, station=station)

    def _tallies_called(self, name: str | None, boxes: Sequence[Box]) -> set[Tally] | None:
        if name is None:
            return None
        rows = {table.number: table.rows for table in self.tables}
        return {
            tally
            for tally in tallies_on(paper for box in boxes for paper in box.every_paper)
            if all(is_called(name, rows[tally.contest][row]) for row in tally.rows)
        }

    def as_stated(self, table: Table) -> Table:
        return table.supposing(self._stated_rows(table.rows, table.number), self._nation)

    def about(self, table: Table) -> Disputed:
        """`table` is one of the question's own, perhaps with its blank types filled."""
        supposed = self.as_stated(table)
        scope = self.scope_of_all if self.is_tied else self._scope([table])
        varying = supposed.supposing(changed_rows(supposed.rows, table.number, scope.variables), scope.nation)
        return Disputed(self.law, self.options, self.goal, supposed, scope.leeway, varying, scope.judge)

    @cached_property
    def scope_of_all(self) -> Scope:
        return self._scope(self.tables)

    def _scope(self, tables: Sequence[Table]) -> Scope:
        rooms = [self.room_for(budget, tables) for budget in self.budgets]
        tallies = tallies_on(paper for room in rooms for box in room.boxes for paper in box.every_paper)
        rows = {table.number: self._stated_rows(table.rows, table.number) for table in tables}
        cast = {tally: votes_in(rows[tally.contest], tally) // 1 for tally in tallies}
        if self.stations:
            cast = self._held_to_the_stations(cast)
        judge = Judge()
        variables = {tally: Varying(judge, 0, {tally: 1}) for tally in tallies}
        nation = changed_nation(self._nation, variables)
        return Scope(Leeway(self.budgets, rooms, cast), variables, judge, nation)

    def _held_to_the_stations(self, cast: dict[Tally, int]) -> dict[Tally, int]:
        """If votes are taken away at stations alone, no more can go than those counted."""
        taking = [budget.station for budget in self.budgets if budget.removed or budget.moved]
        if not taking or None in taking:
            return cast
        counted = added_up(*(votes for name, votes in self.stations.items() if name in taking))
        return {tally: min(votes, counted.get(tally, 0) // 1) for tally, votes in cast.items()}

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
