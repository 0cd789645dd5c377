"""Changes to a table's votes: one that is stated, or every one within a budget."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import permutations
from typing import NamedTuple

from seatproof.count.facts import has_column, party_votes, slate_of
from seatproof.count.numbers import Exact
from seatproof.count.table import Group, Row, Table
from seatproof.errors import LimitError
from seatproof.kernel.bounds import Budget


class Ballot(NamedTuple):
    """What can be voted for: one row, or a list as a whole, whose rows repeat its votes in party_votes."""

    rows: tuple[int, ...]
    is_list: bool = False


# The ballots between which a vote can move: those of one district, and of one kind.
Pool = list[Ballot]
Votes = Mapping[Ballot, Exact]


class Change(NamedTuple):
    """So many more votes for some ballots, or fewer, and the rows that can no longer be elected."""

    votes: Votes
    ineligible: frozenset[int] = frozenset()

    def and_then(self, votes: Votes) -> Change:
        both = {ballot: self.votes.get(ballot, 0) + votes.get(ballot, 0) for ballot in {*self.votes, *votes}}
        return Change({ballot: more for ballot, more in sorted(both.items()) if more}, self.ineligible)


def ballots_of(table: Group) -> dict[Ballot, Exact]:
    """Each with its votes. An alternate has none of their own, and nor has a candidate on a closed list."""
    found: dict[Ballot, Exact] = {}
    for party in table.by("party", slate_of):
        if has_column(party, "party_votes"):
            found[Ballot(tuple(row.index for row in party), is_list=True)] = party_votes(party)
    in_lists = {index for ballot in found for index in ballot.rows}
    is_closed = not any(row.votes for row in table if row.index in in_lists)
    for row in table:
        if not row.columns.get("alternate_of") and not (is_closed and row.index in in_lists):
            found[Ballot((row.index,))] = row.votes
    return found


def place_of(row: Row, table: Table) -> str:
    """Its district or, for a row that has none, its region or its contest."""
    return row.district or row.columns.get("region") or table.name


def pools_of(table: Table, ballots: Iterable[Ballot], district: str | None = None) -> list[Pool]:
    """With a district, only its own."""
    ballots = list(ballots)
    is_closed = not any(table.rows[ballot.rows[0]].can_win for ballot in ballots if not ballot.is_list)
    pools: dict[tuple[str, bool, bool], Pool] = {}
    for ballot in ballots:
        row = table.rows[ballot.rows[0]]
        if district in (None, place_of(row, table), table.name):
            kind = place_of(row, table), row.district is None, ballot.is_list or is_closed
            pools.setdefault(kind, []).append(ballot)
    return list(pools.values())


def with_votes_of(table: Table, votes: Votes, ineligible: Iterable[int] = ()) -> Table:
    """The table with these votes in place of its own, in the nation too."""
    rows = list(table.rows)
    for index in ineligible:
        rows[index] = replace(rows[index], ineligible=True)
    for ballot, cast in votes.items():
        for index in ballot.rows:
            row = rows[index]
            if ballot.is_list:
                rows[index] = replace(row, columns={**row.columns, "party_votes": cast})
            else:
                rows[index] = replace(row, votes=cast)

    @cache
    def nation() -> Group:
        return Group("nation", "", [*rest_of_nation(table), *rows])

    supposed = Table(table.name, rows, table.seats, table.district_seats, table.party_seats, nation)
    supposed.is_supposed = True
    return supposed


def rest_of_nation(table: Table) -> list[Row]:
    """The other contests' rows. Of several rows that are alike, it makes no difference which is this table's."""

    def likeness(row: Row) -> tuple[object, ...]:
        return row.party, row.list_name, row.candidate, row.district, row.votes, *row.columns.values()

    own = Counter(map(likeness, table))
    others = []
    for row in table.nation():
        own[likeness(row)] -= 1
        if own[likeness(row)] < 0:
            others.append(row)
    return others


def changed(table: Table, ballots: Votes, change: Change) -> Table:
    """`ballots` are the table's own, with their votes."""
    votes = {ballot: ballots[ballot] + more for ballot, more in change.votes.items()}
    if any(cast < 0 for cast in votes.values()):
        raise ValueError("more votes are removed than were cast")
    return with_votes_of(table, votes, change.ineligible)


def is_within(votes: Votes, pools: Sequence[Pool], budget: Budget) -> bool:
    """Whether the budget can make this change. A gain and a loss in one pool may be one moved ballot."""
    movable = {ballot for pool in pools for ballot in pool}
    if not votes.keys() <= movable or any(more.denominator != 1 for more in votes.values()):
        return False
    gains = [sum(max(votes.get(ballot, 0), 0) for ballot in pool) for pool in pools]
    losses = [sum(max(-votes.get(ballot, 0), 0) for ballot in pool) for pool in pools]
    moved = min(budget.moved, sum(map(min, gains, losses)))
    return sum(gains) - moved <= budget.added and sum(losses) - moved <= budget.removed


def every_change(ballots: Votes, pools: Sequence[Pool], budget: Budget, at_most: int) -> list[Change]:
    """Every way to use the budget, or a part of it, from the fewest ballots up."""
    movable = [ballot for pool in pools for ballot in pool]
    if budget.moved and sum(len(pool) * (len(pool) - 1) for pool in pools) > 10 * at_most:
        raise LimitError("there are too many ways to use the budget")
    additions = [{ballot: 1} for ballot in movable]
    pairs = (pair for pool in pools for pair in permutations(pool, 2))
    moves = [{one: -1, other: 1} for one, other in pairs] if budget.moved else []
    removals = [{ballot: -1} for ballot in movable]

    found: dict[tuple[tuple[Ballot, Exact], ...], Change] = {(): Change({})}
    for single_ballots, times in (
        (additions, budget.added),
        (moves, budget.moved),
        (removals, budget.removed),
    ):
        latest = list(found.values())
        while latest and times:
            earlier, latest, times = latest, [], times - 1
            for change in (change.and_then(single) for change in earlier for single in single_ballots):
                key = tuple(change.votes.items())
                if key not in found and all(ballots[ballot] + more >= 0 for ballot, more in key):
                    found[key] = change
                    latest.append(change)
                if len(found) > at_most:
                    raise LimitError("there are too many ways to use the budget")
    return list(found.values())


def nation_after(tables: Sequence[Table], changes: Sequence[Change]) -> Callable[[], Group]:
    """The rows of all the contests, once each has had its change."""

    @cache
    def nation() -> Group:
        after = [
            changed(table, ballots_of(table), change) for table, change in zip(tables, changes, strict=True)
        ]
        return Group("nation", "", [row for table in after for row in table])

    return nation


def as_stated(table: Table, change: Change, nation: Callable[[], Group]) -> Table:
    supposed = changed(table, ballots_of(table), change)
    supposed.nation = nation
    return supposed
