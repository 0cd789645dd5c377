"""What the general methods do alike: thresholds, alliances, tie-breaks, and then the candidates."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from seatproof.count.declaration import Option
from seatproof.count.facts import list_votes
from seatproof.count.operations import Count
from seatproof.count.selecting import Ties
from seatproof.count.steps import Score
from seatproof.count.table import LIST_OR_PARTY, Group, Row, Table, VotesOf, more_votes
from seatproof.laws.general.thresholds import THRESHOLD_OPTIONS, taking_part
from seatproof.laws.stages import ALLIANCES, Level, hand_down, members_of, require_candidates, top_candidates

CANDIDATES = "the most-voted candidates"
# From those who compete, their seats, the votes that take part and the tie-breaks, to the seats of each.
ShareOut = Callable[[list[Group], int, Score, Ties], dict[Group, int]]


def by_method(
    count: Count,
    table: Table,
    share_out: ShareOut,
    ties: str = "lot",
    alliances: bool = False,
    party_votes: bool = False,
    **thresholds: Any,
) -> Mapping[Group, int] | list[Row]:
    # Without alliances, a list of candidates is one party, and a row of votes stands by itself.
    has_candidates = table.has_candidates
    parties = (
        table.alliances("list", *LIST_OR_PARTY) if has_candidates and not alliances else table.by("party")
    )
    cast: Score = list_votes if party_votes else more_votes
    admitted = taking_part(count, table, parties, cast, **thresholds)
    votes: Score = cast if admitted is parties else VotesOf(admitted, cast)
    tie_breaks: dict[str, Ties] = {
        "lot": [],
        "more-votes": [votes],
        "fewer-votes": [lambda group: -votes(group)],
    }

    def share_within(group: Group, seats: int, levels: Sequence[Level]) -> dict[Group, int]:
        return share_out(members_of(group, levels), seats, votes, tie_breaks[ties])

    if alliances:
        party_seats = hand_down(share_within(table, table.seats, ALLIANCES), ALLIANCES[1:], share_within)
    else:
        party_seats = share_out(parties, table.seats, votes, tie_breaks[ties])
    if not has_candidates:
        return party_seats
    require_candidates(count, CANDIDATES, party_seats)
    return top_candidates(count, CANDIDATES, party_seats, final=True)


SHARING_OPTIONS = [
    *THRESHOLD_OPTIONS,
    Option("ties", "choice", "Who wins between equal claims.", choices=("lot", "more-votes", "fewer-votes")),
    Option(
        "alliances",
        "switch",
        "Share between lists, then sublists, then parties.",
        columns=("list", "sublist"),
    ),
    Option(
        "party_votes",
        "switch",
        "A list's votes are in the column party_votes, and not its candidates' sum.",
        columns=("party_votes",),
    ),
]
