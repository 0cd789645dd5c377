"""Choosing which failures to show: several that differ, the worst first, and each as small as it will go."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from seatproof.election.contest import Contest
from seatproof.election.tables import tallied
from seatproof.kit.faults import Fault
from seatproof.kit.reduction import size, smaller

SHOWN = 3
MORE_THAN_ANY_ELECTORATE = 10**10


class Character(NamedTuple):
    """What sets one failure apart from another of its kind. The smaller, the more it matters."""

    needs_huge_votes: bool
    has_no_votes: bool
    # A fault says most on a problem with one outcome, and least on one with none.
    plainness: int
    # Seats that no lawful outcome comes near, or the wrong number of them, are a fault of their own.
    fills_the_house: bool
    has_a_zero: bool


def is_huge(contest: Contest) -> bool:
    """Whether its votes could not occur, so that floating point may be the only cause."""
    return max(tallied(contest).values(), default=0) >= MORE_THAN_ANY_ELECTORATE


def has_no_votes(contest: Contest) -> bool:
    return not any(tallied(contest).values())


def is_realistic(contest: Contest) -> bool:
    return not is_huge(contest) and not has_no_votes(contest)


def character(fault: Fault) -> Character:
    houses = {sum(outcome) for outcome in fault.lawful}
    return Character(
        is_huge(fault.contest),
        has_no_votes(fault.contest),
        {1: 0, 0: 2}.get(len(fault.lawful), 1),
        all(sum(outcome) in houses for outcome in fault.answered or ()),
        0 in tallied(fault.contest).values(),
    )


def rank(fault: Fault) -> tuple[Character, tuple[int, int, int]]:
    return character(fault), size(fault.contest)


def distinct(faults: Iterable[Fault]) -> list[Fault]:
    """The smallest of each character: a few on ordinary votes, and one that needs huge ones."""
    found: dict[Character, Fault] = {}
    for fault in sorted(faults, key=rank):
        found.setdefault(character(fault), fault)
    ordinary, huge = ([f for c, f in found.items() if c.needs_huge_votes == side] for side in (False, True))
    return ordinary[:SHOWN] + huge[:1]


def shrunk(fault: Fault, ask: Callable[[Contest], Fault | None]) -> Fault:
    """It keeps its kind, and never turns into a failure that matters less."""

    def alike(found: Fault) -> Iterator[Fault]:
        for other in filter(None, map(ask, smaller(found.contest))):
            if other.kind == found.kind and character(other)[1:4] == character(found)[1:4]:
                yield other

    while less := next(alike(fault), None):
        fault = less
    return fault
