"""A question's budgets, with each place, station and entry as the table has it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from seatproof.common.lazy import lazy
from seatproof.common.words import say
from seatproof.count.ballots import NO_ONE, Box, narrowed, votes_of_mark
from seatproof.count.budgets import Budget
from seatproof.count.question import Question
from seatproof.count.tallies import Tally, votes_in
from seatproof.errors import InputError
from seatproof.questions.disputes.names import entry_called, place_called, station_called
from seatproof.questions.results import Result
from seatproof.questions.stations.returns import Return, check_there_are_stations, returns_of
from seatproof.readers.budgets import BudgetRow
from seatproof.readers.model import Station


class Placing:
    """`question` has no budgets yet. `stations` gathers the votes of each station that one names."""

    def __init__(self, result: Result, question: Question, annulled: Sequence[Station]) -> None:
        self._result, self._question, self._annulled = result, question, annulled
        self.stations: dict[str, dict[Tally, int]] = {}

    @lazy
    def _boxes(self) -> list[Box]:
        return [box for boxes in self._question.boxes.values() for box in boxes]

    @lazy
    def places(self) -> set[str]:
        return {place for box in self._boxes for place in box.within}

    @lazy
    def _returns(self) -> dict[Station, Return]:
        returns = returns_of(self._result.election, self._result.contests)
        check_there_are_stations(returns, self._result.election)
        return {one.station: one for one in returns}

    def of_a_row(self, row: BudgetRow, counted_for: str | None, meant_for: str | None) -> Budget:
        """The two names stand in for those that the row leaves blank."""
        added, removed, moved = (row.sizes.get(fault, 0) for fault in ("added", "removed", "moved"))
        counted_for = row.names.get("from", counted_for if removed or moved else None)
        meant_for = row.names.get("to", meant_for if added or moved else None)
        try:
            budget = Budget(added, removed, moved, self._place_of(row), None, counted_for, meant_for)
            if "station" in row.names:
                budget = self.at_station(
                    budget, station_called(row.names["station"], list(self._returns), budget.place)
                )
            return self.checked(budget)
        except InputError as error:
            raise InputError(say("{where}: {error}", where=row.where, error=error)) from None

    def _place_of(self, row: BudgetRow) -> str | None:
        region, district = (
            place_called(row.names[role], self.places) if role in row.names else None
            for role in ("region", "district")
        )
        there = [box for box in self._boxes if district in box.within]
        if region is not None and not all(region in box.within for box in there):
            raise InputError(say("{district} is not in {region}", district=district, region=region))
        return district or region

    def at_station(self, budget: Budget, station: Station) -> Budget:
        if station in self._annulled:
            raise InputError(
                say("the polling station {name} is annulled, so it has no ballots", name=station.label)
            )
        self.stations[station.label] = self._returns[station].counted()
        place = self._returns[station].layout.place or None
        if budget.place and not any({budget.place, place} <= box.within for box in self._boxes):
            raise InputError(
                say("{district} is not in {region}", district=station.label, region=budget.place)
            )
        return budget._replace(place=place, station=station.label)

    def checked(self, budget: Budget) -> Budget:
        """With its two names as the table spells them. A budget that could not be used as it says is refused."""
        rows = [row for table in self._question.tables for row in table]
        counted_for, meant_for = (
            name and entry_called(name, rows) for name in (budget.counted_for, budget.meant_for)
        )
        if counted_for is not None and budget.faults == ["added"]:
            raise InputError(say("--from is for ballots that are removed or moved, and there are none"))
        if meant_for is not None and budget.faults == ["removed"]:
            raise InputError(say("--to is for ballots that are added or moved, and there are none"))
        if counted_for == meant_for is not None and budget.moved:
            raise InputError(say("ballots can't be moved from {name} to {name}", name=meant_for))
        budget = budget._replace(counted_for=counted_for, meant_for=meant_for)
        question = replace(self._question, stations=self.stations)
        room = (
            question.room_for(budget, question.tables) if counted_for or meant_for or budget.removed else None
        )
        if room is None:
            return budget
        for name, tallies in ((counted_for, room.counted_for), (meant_for, room.meant_for)):
            if name is not None and not tallies:
                raise InputError(
                    say("no ballot of {place} can be for {name}", place=_where(budget), name=name)
                )
        if budget.removed and question.unit == "ballots":
            self._check_removed(budget, [narrowed(box, room.counted_for) for box in room.boxes])
        return budget

    def _check_removed(self, budget: Budget, boxes: Sequence[Box]) -> None:
        tallies = {tally for box in boxes for tally in _counting_ballots(box)}
        if budget.station is None:
            tables = [self._question.tables[number] for number in {tally.contest for tally in tallies}]
            rows = {table.number: self._question.as_stated(table).rows for table in tables}
            most = sum(votes_in(rows[tally.contest], tally) for tally in tallies) // 1
        else:
            most = sum(self.stations[budget.station].get(tally, 0) for tally in tallies)
        if budget.removed > most:
            place = _where(budget)
            raise InputError(
                say(
                    "--removed {n} is more than the ballots of {place}, which are at most {most}",
                    n=budget.removed,
                    place=say("{party} in {place}", party=budget.counted_for, place=place)
                    if budget.counted_for
                    else place,
                    most=most,
                )
            )


def _where(budget: Budget) -> str:
    return budget.station or budget.place or say("the whole table")


def _counting_ballots(box: Box) -> list[Tally]:
    """Each of the box's ballots has a vote in one of these: in a mark that it must have, or else in any."""
    found = []
    for paper in box.papers:
        required = [mark for mark in paper if NO_ONE not in mark.rest]
        found += [vote[0] for mark in required[:1] or paper for vote in votes_of_mark(mark) if vote]
    return found
