"""Budgets that a linear program can't tell apart, such as those of one district's stations, taken as one."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from seatproof.count.ballots import tallies_on
from seatproof.count.budgets import Fault, Leeway, Opening, Use


class Member(NamedTuple):
    budget: int
    ballots: int
    openings: list[Opening]


class Pool(NamedTuple):
    """Ballots of one kind. The first member's openings stand for those of all."""

    fault: Fault
    members: list[Member]

    @property
    def size(self) -> int:
        return sum(member.ballots for member in self.members)

    @property
    def openings(self) -> list[Opening]:
        return self.members[0].openings

    def has(self, use: object) -> bool:
        return isinstance(use, Use) and (use.budget, use.fault) == (self.members[0].budget, self.fault)

    def shared_out(self, taken: list[tuple[Use, Fraction]]) -> Iterator[tuple[Use, Fraction]]:
        """Each member is filled before the next."""
        left = {member.budget: Fraction(member.ballots) for member in self.members}
        for use, amount in taken:
            which = [opening.old.place for opening in self.openings].index(use.place)
            for budget, _, openings in self.members:
                if part := min(amount, left[budget]):
                    yield use._replace(budget=budget, place=openings[which].old.place), part
                    amount, left[budget] = amount - part, left[budget] - part


def pools_for(variables: set[Any], leeway: Leeway) -> list[Pool]:
    pools: dict[object, Pool] = {}
    for number, openings in leeway.touching(variables).items():
        # Boxes that share these variables, as a Land's constituencies do, need just one to stand for them.
        unlike: dict[object, Opening] = {}
        for opening in openings:
            unlike.setdefault(_shape(opening, variables), opening)
        for fault in leeway.budgets[number].faults:
            pool = pools.setdefault((fault, *unlike), Pool(fault, []))
            pool.members.append(Member(number, leeway.budgets[number].size(fault), list(unlike.values())))
    return list(pools.values())


def _shape(opening: Opening, variables: set[Any]) -> object:
    def side(papers: Any) -> object:
        return tuple(map(len, papers)), frozenset(variables.intersection(tallies_on(papers)))

    return side(opening.old.every_paper), side(opening.new.every_paper)
