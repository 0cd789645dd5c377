"""The numbers of votes that a table holds, and changes to them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from seatproof.count.facts import has_column, slate_of
from seatproof.count.numbers import Exact
from seatproof.count.table import Group, Nation, Row, Table
from seatproof.count.values import number_from

PARTS_OF_A_LIST = ("struck_votes", "order_votes")


class Tally(NamedTuple):
    """One row's votes; or a list's, which its rows repeat in a column. `contest` is its table's number."""

    rows: tuple[int, ...]
    column: str = "votes"
    contest: int = 0

    @property
    def is_list(self) -> bool:
        return self.column != "votes"


Votes = Mapping[Tally, Exact]


class Change(NamedTuple):
    """So many more votes in some tallies, or fewer, and the rows that can no longer be elected."""

    votes: Votes
    ineligible: frozenset[int] = frozenset()


def added_up(*changes: Votes) -> dict[Tally, Exact]:
    """In the order of the table, and without the tallies that stay as they are."""
    found: dict[Tally, Exact] = {}
    for change in changes:
        for tally, more in change.items():
            found[tally] = found.get(tally, 0) + more
    return {tally: more for tally, more in sorted(found.items()) if more}


def own_tallies(rows: Group, table: Table) -> list[Tally]:
    """An alternate has no votes of their own."""
    return [Tally((row.index,), "votes", table.number) for row in rows if not row.columns.get("alternate_of")]


def column_tally(slate: Group, column: str, table: Table) -> Tally:
    return Tally(tuple(row.index for row in slate), column, table.number)


def list_tallies(rows: Group, table: Table) -> list[Tally]:
    """Where the votes for these rows' lists stand: in party_votes or, for a list that has none, in its rows."""
    if not has_column(rows, "party_votes"):
        return own_tallies(rows, table)
    found = []
    for slate in rows.by("party", slate_of):
        is_stated = has_column(slate, "party_votes")
        found += [column_tally(slate, "party_votes", table)] if is_stated else own_tallies(slate, table)
    return found


def tallies_of(table: Table) -> list[Tally]:
    """The lists', and the candidates' unless the lists are closed, which is when no candidate has a vote."""
    of_lists = list_tallies(table, table)
    has_votes = any(table.rows[index].votes for tally in of_lists if tally.is_list for index in tally.rows)
    return list(dict.fromkeys([*of_lists, *own_tallies(table, table)])) if has_votes else of_lists


def stated_tallies(table: Table) -> list[Tally]:
    """Those that a stated change may touch. A list may say, beside its votes, how many are of some kind."""
    slates = table.by("party", slate_of)
    parts = [(slate, column) for slate in slates for column in PARTS_OF_A_LIST if has_column(slate, column)]
    return [*tallies_of(table), *(column_tally(slate, column, table) for slate, column in parts)]


def votes_in(rows: Sequence[Row], tally: Tally) -> Exact:
    if not tally.is_list:
        return rows[tally.rows[0]].votes
    cells = [rows[index].columns.get(tally.column) for index in tally.rows]
    stated = next((cell for cell in cells if cell is not None), 0)
    return number_from(stated) if isinstance(stated, str) else stated


def changed_rows(rows: Sequence[Row], contest: int, change: Mapping[Tally, Any]) -> list[Row]:
    """The rows of one contest, with its part of the change."""
    found = list(rows)
    for tally, more in change.items():
        if tally.contest != contest:
            continue
        votes = votes_in(rows, tally) + more
        for index in tally.rows:
            row = found[index]
            if tally.is_list:
                found[index] = replace(row, columns={**row.columns, tally.column: votes})
            else:
                found[index] = replace(row, votes=votes)
    return found


def changed_nation(nation: Callable[[], Nation], change: Mapping[Tally, Any]) -> Callable[[], Nation]:
    """It is made only if a law asks for it."""

    @cache
    def after() -> Nation:
        return Nation([changed_rows(rows, number, change) for number, rows in enumerate(nation().contests)])

    return after


def changed(table: Table, change: Votes) -> Table:
    """The table after a change, which may lie in other contests too."""
    return table.supposing(
        changed_rows(table.rows, table.number, change), changed_nation(table.nation, change)
    )
