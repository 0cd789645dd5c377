"""Smaller contests near a given one, to shrink a failure."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from seatproof.election.contest import Contest, Entry
from seatproof.election.tables import tallied, with_votes


def size(contest: Contest) -> tuple[int, int, int]:
    return len(contest.entries), contest.seats, int(sum(tallied(contest).values()))


def smaller(contest: Contest) -> list[Contest]:
    """The smallest first."""
    found = [
        *_fewer_votes(contest),
        *(_smaller_matrices(contest) if contest.districts else _smaller_lists(contest)),
    ]
    return sorted(
        (other for other in found if other.entries and other.seats and size(other) < size(contest)), key=size
    )


def _fewer_votes(contest: Contest) -> Iterator[Contest]:
    votes = tallied(contest)
    for divisor in {max(votes.values(), default=0) or 1, 10**9, 1000, 10, 7, 3, 2}:
        yield with_votes(contest, {tally: -(-cast // divisor) for tally, cast in votes.items()})
    # The same order, in the smallest numbers.
    places = {cast: place for place, cast in enumerate(sorted({0, *votes.values()}))}
    yield with_votes(contest, {tally: places[cast] for tally, cast in votes.items()})
    for tally, cast in votes.items():
        yield from (
            with_votes(contest, {tally: fewer})
            for fewer in {0, 1, cast // 2, max(cast - 1, 0) if cast < 40 else 0}
        )


def _smaller_lists(contest: Contest) -> Iterator[Contest]:
    entries = contest.entries
    for kept in (
        entries,
        entries[:1],
        entries[:2],
        *([*entries[:index], *entries[index + 1 :]] for index in range(len(entries))),
    ):
        for seats in {1, 2, contest.seats // 2, contest.seats - 2, contest.seats - 1, contest.seats}:
            yield replace(contest, entries=kept, seats=max(seats, 0))


def _smaller_matrices(contest: Contest) -> Iterator[Contest]:
    districts, parties = dict(contest.districts or {}), contest.parties

    def rebuilt(
        entries: Sequence[Entry], sizes: Mapping[str, int], owed: Mapping[str, int] | None
    ) -> Contest:
        return Contest("", sum(sizes.values()), entries, sizes, owed)

    for party in dict.fromkeys(entry.party for entry in contest.entries):
        yield rebuilt([entry for entry in contest.entries if entry.party != party], districts, None)
    if contest.has_candidates:
        for index in range(len(contest.entries)):
            yield rebuilt([*contest.entries[:index], *contest.entries[index + 1 :]], districts, None)
    for name, seats in districts.items():
        others = {other: held for other, held in districts.items() if other != name}
        yield rebuilt([entry for entry in contest.entries if entry.district != name], others, None)
        if seats > 1:
            fewer = (
                [{**parties, party: held - 1} for party, held in parties.items() if held]
                if parties
                else [None]
            )
            yield from (rebuilt(contest.entries, districts | {name: seats - 1}, owed) for owed in fewer)
