"""Every very small election. Random ones miss such things as a tie between two losers."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import combinations, count, islice, product

from seatproof.election.contest import Contest
from seatproof.election.tables import tallied, with_votes
from seatproof.kit.edits import with_districts, with_entries
from seatproof.kit.tables import Tables
from seatproof.kit.traces import Tracer

MAX_ROWS, MAX_SEATS, MAX_VOTES = 4, 4, 5
ROWS_TO_CHOOSE_FROM = 12


def tiny_elections(tables: Tables, tracer: Tracer) -> Iterator[Contest]:
    """From the smallest up, without end to the votes. Each frame comes with every way to cast them."""
    frames = [frame for frame in _frames(tables) if tracer.trace(frame)]
    for size in islice(count(1), MAX_ROWS + MAX_SEATS + MAX_VOTES):
        for frame, seats in product(frames, range(1, MAX_SEATS + 1)):
            most = size - len(frame.entries) - seats // 2
            if 0 <= most <= MAX_VOTES and (housed := _with_seats(frame, seats, tables)):
                yield from _with_most_votes(housed, most)


def _frames(tables: Tables) -> Iterator[Contest]:
    """Each few rows of a starting table that differ from the others in more than their names."""
    patterns: set[Hashable] = set()
    for start, size in product(tables.starts, range(1, MAX_ROWS + 1)):
        standing = [entry for entry in start.entries if entry.can_win][:ROWS_TO_CHOOSE_FROM]
        for entries in combinations(standing, size):
            frame = with_entries(start, entries)
            if (pattern := _pattern(frame)) not in patterns:
                patterns.add(pattern)
                yield frame


def _pattern(frame: Contest) -> Hashable:
    facts = [(e.district, e.columns.get("region"), e.list_name, e.party, e.type) for e in frame.entries]
    return frame.has_candidates, *(tuple(map(column.index, column)) for column in zip(*facts))


def _with_seats(frame: Contest, seats: int, tables: Tables) -> Contest | None:
    if tables.law.file and tables.law.house:
        return frame if seats == 1 else None
    if frame.has_candidates and seats > len(frame.entries):
        return None
    if frame.districts:
        return with_districts(frame, dict.fromkeys(frame.districts, seats))
    return replace(frame, seats=seats)


def _with_most_votes(frame: Contest, most: int) -> Iterator[Contest]:
    every = list(tallied(frame))
    for votes in product(range(most + 1), repeat=len(every)):
        if most in votes:
            yield with_votes(frame, dict(zip(every, votes)))
