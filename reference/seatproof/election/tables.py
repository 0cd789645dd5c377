"""A contest as the `Table` that a law counts. Where its votes stand is the table's to say."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from seatproof.common.exact import Exact, written
from seatproof.count.facts import slate_of
from seatproof.count.table import Nation, Row, Table
from seatproof.count.tallies import Tally, Votes, tallies_of, votes_in
from seatproof.election.contest import Contest


def rows_of(contest: Contest) -> list[Row]:
    return [
        Row(
            n,
            e.party,
            e.votes,
            e.candidate,
            e.type,
            e.list_name,
            e.district,
            e.min_seats,
            e.max_seats,
            e.columns,
            e.columns.get("ineligible") is True,
        )
        for n, e in enumerate(contest.entries)
    ]


def nation_of(contests: Sequence[Contest]) -> Callable[[], Nation]:
    """The rows of all the contests, made only if a law asks for them."""
    return cache(lambda: Nation([rows_of(contest) for contest in contests]))


def table_of(contest: Contest, nation: Callable[[], Nation], number: int = 0) -> Table:
    districts, parties = contest.districts or {}, contest.parties or {}
    return Table(contest.name, rows_of(contest), contest.seats, districts, parties, nation, number)


def lone_table(contest: Contest) -> Table:
    """Of a contest that is the whole election."""
    return table_of(contest, nation_of([contest]))


def slates_of(contest: Contest) -> list[list[int]]:
    """The rows of each list in each place."""
    return [[row.index for row in slate] for slate in lone_table(contest).by("party", slate_of)]


def tallied(contest: Contest) -> dict[Tally, Exact]:
    table = lone_table(contest)
    return {tally: votes_in(table.rows, tally) for tally in tallies_of(table)}


def with_votes(contest: Contest, votes: Votes) -> Contest:
    entries = list(contest.entries)
    for tally, cast in votes.items():
        for row in tally.rows:
            entry = entries[row]
            if tally.is_list:
                entries[row] = replace(entry, columns={**entry.columns, tally.column: written(cast)})
            else:
                entries[row] = replace(entry, votes=cast)
    return replace(contest, entries=entries)
