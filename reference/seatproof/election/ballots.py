"""Changing a contest's votes. A tally is of one row, or of a closed list, whose rows repeat its votes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from seatproof.common.exact import Exact, written
from seatproof.count.tallies import Tally
from seatproof.election.contest import Contest, Entry


def ballots(contest: Contest) -> dict[Tally, Exact]:
    """Each with its votes. An alternate has none of their own."""
    entries, found = contest.entries, dict[Tally, Exact]()
    for rows in contest.grouped(slate_of).values():
        stated = [votes for row in rows if (votes := entries[row].columns.get("party_votes")) is not None]
        if stated:
            votes = Fraction(stated[0])
            found[Tally(tuple(rows), "party_votes")] = votes.numerator if votes.denominator == 1 else votes
    in_lists = {row for ballot in found for row in ballot.rows}
    on_closed_lists = in_lists if not any(entries[row].votes for row in in_lists) else set()
    for row, entry in enumerate(entries):
        if row not in on_closed_lists and not entry.columns.get("alternate_of"):
            found[Tally((row,))] = entry.votes
    return found


def slate_of(entry: Entry) -> tuple[object, ...]:
    """The same for all the candidates of one list in one place."""
    return entry.district, entry.columns.get("region"), entry.group, entry.party


def with_votes(contest: Contest, votes: Mapping[Tally, Exact]) -> Contest:
    entries = list(contest.entries)
    for ballot, cast in votes.items():
        for row in ballot.rows:
            if ballot.is_list:
                entries[row] = replace(
                    entries[row], columns={**entries[row].columns, "party_votes": written(cast)}
                )
            else:
                entries[row] = replace(entries[row], votes=cast)
    return replace(contest, entries=entries)


def scaled(contest: Contest, factor: int) -> Contest:
    """An electorate so many times as large, that votes in the same proportions."""
    entries = [
        replace(entry, columns={**entry.columns, "electors": factor * entry.columns["electors"]})
        if entry.columns.get("electors")
        else entry
        for entry in contest.entries
    ]
    larger = {ballot: factor * votes for ballot, votes in ballots(contest).items()}
    return with_votes(replace(contest, entries=entries), larger)


def seats_of(ballot: Tally, outcome: Sequence[int]) -> int:
    return sum(outcome[row] for row in ballot.rows)
