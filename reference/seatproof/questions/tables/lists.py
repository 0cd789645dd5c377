"""The rows of closed lists, in the one form that the laws take."""

from __future__ import annotations

from dataclasses import replace

from seatproof.common.exact import written
from seatproof.common.words import say
from seatproof.election.contest import Contest
from seatproof.election.tables import slates_of
from seatproof.errors import InputError, MissingColumn


def with_list_votes(contest: Contest) -> Contest:
    """A list's votes go into party_votes. A table may have them in votes: on each of its rows, or on one."""
    entries = list(contest.entries)
    for rows in slates_of(contest):
        first = entries[rows[0]]
        if not first.can_win or first.district:  # In a constituency, the votes are the candidate's own.
            continue
        if all(entries[row].columns["position"] is None for row in rows):
            raise MissingColumn(
                say("{where}: the candidates of a closed list need a column position", where=first.where)
            )
        stated = {entries[row].columns["party_votes"] for row in rows} - {None}
        figures = stated | {written(entries[row].votes) for row in rows if entries[row].votes}
        if len(figures) > 1:
            said = say(
                "{where}: the list {name} is closed, so its rows can't have different votes",
                where=first.where,
                name=first.group,
            )
            raise InputError(said)
        for row in rows:
            entries[row] = replace(
                entries[row],
                votes=0,
                columns={**entries[row].columns, "party_votes": min(figures, default="0")},
            )
    return replace(contest, entries=entries)


def with_lists_unstated(contest: Contest) -> Contest:
    """If the official result gives seats to constituencies and none to a Land list, it is of those alone."""
    entries = contest.entries
    is_a_list = [entry.can_win and not entry.district and not entry.candidate for entry in entries]
    with_seats = {is_list for is_list, entry in zip(is_a_list, entries) if entry.elected}
    if with_seats != {False}:
        return contest
    blank = [
        replace(entry, elected=None, pending=False) if is_list else entry
        for is_list, entry in zip(is_a_list, entries)
    ]
    return replace(contest, entries=blank)
