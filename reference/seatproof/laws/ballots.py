"""The ballots of one vote, which most laws have."""

from __future__ import annotations

from seatproof.count.ballots import one_vote_each
from seatproof.count.declaration import Ballot


def one_vote_for_a_list(article: str) -> Ballot:
    return Ballot(article, "one vote, for a list", one_vote_each)


def one_vote_for_a_candidate(article: str) -> Ballot:
    return Ballot(
        article, "one vote, for a candidate, which also counts for any list of theirs", one_vote_each
    )


def one_vote_for_either(article: str) -> Ballot:
    return Ballot(article, "one vote, for a list or for a candidate", one_vote_each)
