"""Rules side by side on one table.

By default they are the parity rules, each against the fair share of its own seats (section 6 of the paper).
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from seatproof.common.exact import Exact
from seatproof.common.sequences import is_collection
from seatproof.common.words import say
from seatproof.count.table import LIST_OR_PARTY
from seatproof.election.contest import Contest, Entry
from seatproof.errors import InputError
from seatproof.paper.measures import Quota, distance, quota
from seatproof.paper.shares import Enclosure, fair_share
from seatproof.questions.answering import allocate
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import Contests, Result, gathered
from seatproof.readers.content.sources import Path
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, rule, rule_flags
from seatproof.solve.lots.shortcuts import instance_of
from seatproof.solve.outcomes import Seats


@dataclass(frozen=True)
class Cell:
    """`share` and `quota` are None where there is no fair share."""

    party: str
    type: str
    votes: Exact
    seats: int
    share: Enclosure | None
    quota: Quota | None


@dataclass(frozen=True)
class Measured:
    """One rule's result. In a tie, the figures are those of one lawful `outcome`.

    Where another rule counts the whole table at once, this one's contests are put together, and `result` is the
    one with the least settled status.
    """

    rule: str
    result: ContestResult
    elected_votes: Exact | None = None
    cells: Sequence[Cell] = ()
    distance: Enclosure | None = None
    outcome: Seats | None = None
    ranges: tuple[Seats, Seats] | None = None

    @property
    def breaches(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.quota in ("above", "below")]

    def standing(self, index: int, is_a_person: bool) -> str:
        if self.ranges is None:
            return "tied" if self.outcome else "no solution"
        fewest, most = self.ranges[0][index], self.ranges[1][index]
        if is_a_person:
            return {(0, 0): "not elected", (1, 1): "elected"}.get((fewest, most), "tied")
        return f"{fewest} to {most}" if fewest < most else str(most)


@dataclass(frozen=True)
class ContestComparison:
    contest: Contest
    rules: Sequence[Measured]

    def standing(self, index: int) -> list[str]:
        """Under each rule: "elected", "not elected", "tied" or "no solution"; or a party's seats."""
        is_a_person = self.contest.entries[index].candidate is not None
        return [measured.standing(index, is_a_person) for measured in self.rules]

    def records(self) -> Iterator[dict[str, Any]]:
        differing = set(self.differences)
        for index, entry in enumerate(self.contest.entries):
            for measured in self.rules:
                fewest, most = (end[index] for end in measured.ranges) if measured.ranges else (None, None)
                yield {
                    "district": entry.district or self.contest.name,
                    "party": entry.party,
                    "candidate": entry.candidate,
                    "votes": entry.votes,
                    "rule": measured.rule,
                    "fewest_seats": fewest,
                    "most_seats": most,
                    "differs": index in differing,
                }

    @property
    def differences(self) -> list[int]:
        """The entries on which the rules that have a solution disagree."""
        every = range(len(self.contest.entries))
        return [index for index in every if len(set(self.standing(index)) - {"no solution"}) > 1]


@dataclass(frozen=True)
class Comparison:
    results: Sequence[Result]
    contests: Sequence[ContestComparison]
    is_of_parity: bool = True

    def __repr__(self) -> str:
        rules = ", ".join(measured.rule for measured in self.contests[0].rules)
        differing = sum(bool(contest.differences) for contest in self.contests)
        return f"<Comparison of {rules}: {differing} of {len(self.contests)} contests differ>"

    def records(self) -> list[dict[str, Any]]:
        """One for each entry and rule. The seats are None where there is no solution, or a very large tie."""
        return [record for contest in self.contests for record in contest.records()]


def compare(
    contests: Contests,
    rules: Iterable[Rule | Path] | None = None,
    *,
    method: str = "dhondt",
    rounding: str = "sainte-lague",
) -> Comparison:
    """Any rules; or else Chile's law and the paper's two mechanisms, to which `method` and `rounding` apply."""
    source = gathered(contests)
    if rules is not None:
        return _side_by_side([allocate(source, chosen) for chosen in _several(rules)])
    paper = [
        rule("greedy-parity", method=method),
        rule("biproportional-parity", method=method, rounding=rounding),
    ]
    results = [allocate(source, chosen) for chosen in (rule("chile-convention-2021"), *paper)]
    compared = []
    for row in zip(*(result.contests for result in results)):
        measured = [_measure(result.rule.name, found) for result, found in zip(results, row)]
        compared.append(ContestComparison(row[-1].contest, measured))
    return Comparison(results, compared)


def _several(rules: Iterable[Rule | Path]) -> list[Rule]:
    chosen = [as_rule(given) for given in rules] if is_collection(rules) else []
    if len(chosen) < 2:
        raise InputError(say("a comparison needs two rules or editions, or more"))
    return chosen


def _side_by_side(results: list[Result]) -> Comparison:
    names = _names([result.rule for result in results])
    coarsest = min(results, key=lambda result: len(result.contests))
    by_entry = [_by_entry(result) for result in results]
    compared = []
    for whole in coarsest.contests:
        keys = [_key(whole, entry) for entry in whole.prepared.source.entries]
        places = [[found.get(key) for key in keys] for found in by_entry]
        compared.append(
            ContestComparison(
                whole.contest, [_put_together(name, own, whole) for name, own in zip(names, places)]
            )
        )
    return Comparison(results, compared, is_of_parity=False)


def _names(rules: list[Rule]) -> list[str]:
    """Each rule's name, with the options that tell it from others of that name."""
    words = [rule_flags(chosen)[1:] for chosen in rules]
    named = [" ".join(own) if [other[0] for other in words].count(own[0]) > 1 else own[0] for own in words]
    return [name.replace(" --edition ", " ") for name in named]


# A contest, and a place among its entries.
Place = tuple[ContestResult, int]


def _key(found: ContestResult, entry: Entry) -> Hashable:
    return entry.district or found.contest.name, entry.origin, entry.group, entry.party, entry.candidate


def _by_entry(result: Result) -> dict[Hashable, Place]:
    return {
        _key(found, entry): (found, index)
        for found in result.contests
        for index, entry in enumerate(found.prepared.source.entries)
    }


def _put_together(name: str, places: Sequence[Place | None], whole: ContestResult) -> Measured:
    """A row that only some of the rules read, such as blank votes, has no seat."""
    parts = list({id(place[0]): place[0] for place in places if place}.values()) or [whole]
    result = max(parts, key=lambda part: ("unique", "tied", "no-solution").index(part.status))
    if result.shown is None:
        return Measured(name, result)

    def gathered_from(seats_of: Callable[[Any], Seats]) -> Seats:
        return tuple(seats_of(place[0])[place[1]] if place else 0 for place in places)

    outcome = gathered_from(lambda part: part.shown)
    has_ranges = all(part.ranges for part in parts)
    ends = (
        (gathered_from(lambda part: part.ranges[0]), gathered_from(lambda part: part.ranges[1]))
        if has_ranges
        else None
    )
    votes = whole.contest.votes_of(index for index, held in enumerate(outcome) if held)
    return Measured(name, result, votes, outcome=outcome, ranges=ends)


def _measure(name: str, result: ContestResult) -> Measured:
    if result.shown is None:
        return Measured(name, result)
    contest, table = result.contest, result.counted.table
    table = table.with_rows(table.standing().rows)
    lists = table.alliances("list", *LIST_OR_PARTY)
    instance = instance_of(table, lists)
    votes, seats = instance.vote_matrix, instance.seat_matrix([result.shown[row.index] for row in table])
    share = fair_share(votes, [sum(row) for row in seats], [sum(column) for column in zip(*seats)])
    cells = [
        Cell(
            party.name,
            label,
            votes[row][kind],
            seats[row][kind],
            share.enclosure(row, kind) if share else None,
            quota(share, row, kind, seats[row][kind]) if share else None,
        )
        for row, party in enumerate(lists)
        for kind, label in enumerate(table.types)
    ]
    elected = contest.votes_of(index for index, held in enumerate(result.shown) if held)
    gap = distance(share, seats) if share else None
    return Measured(name, result, elected, cells, gap, result.shown, result.ranges)
