"""Answers in which some members are in doubt. A doubt is settled only if the law looks at that member.

So a party that may or may not reach a threshold, and could win nothing either way, never splits a case in two.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, MutableMapping, Sequence
from typing import Any

from seatproof.errors import need
from seatproof.kernel.conditions import Condition, all_hold

ALWAYS = all_hold([])


class Members(Sequence[Any]):
    """Each is a member if its condition holds. `decide` tells whether one does, or refuses."""

    def __init__(self, conditions: dict[Any, Condition], decide: Callable[[Condition], bool]) -> None:
        self.conditions = conditions
        self.decide = decide

    def __contains__(self, who: object) -> bool:
        return who in self.conditions and self.decide(self.conditions[who])

    def __iter__(self) -> Iterator[Any]:
        return (who for who in self.conditions if who in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return ALWAYS in self.conditions.values() or any(True for _ in self)

    def __getitem__(self, place: Any) -> Any:
        return list(self)[place]

    def __eq__(self, other: object) -> bool:
        return list(self) == other

    def __add__(self, others: Iterable[Any]) -> list[Any]:
        return [*self, *others]

    def __radd__(self, others: Iterable[Any]) -> list[Any]:
        return [*others, *self]


class MembersSeats(MutableMapping[Any, int]):
    """Those in doubt have no seat, whether they are members or not."""

    def __init__(self, seats: dict[Any, int], members: Members) -> None:
        self.seats = seats
        self.members = Members({who: members.conditions[who] for who in seats}, members.decide)

    def __getitem__(self, who: Any) -> int:
        if who not in self.members:
            raise KeyError(who)
        return self.seats[who]

    def __setitem__(self, who: Any, seats: int) -> None:
        self.members.conditions[who] = ALWAYS
        self.seats[who] = seats

    def __delitem__(self, who: Any) -> None:
        self[who] = self[who]
        del self.seats[who], self.members.conditions[who]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.members)

    def __len__(self) -> int:
        return len(self.members)


def conditions_of(among: Iterable[Any]) -> dict[Any, Condition]:
    """Each contender, with the condition under which it is one. This settles no doubt."""
    if isinstance(among, Members):
        return dict(among.conditions)
    contenders = list(among)
    need(len(set(contenders)) == len(contenders), "a contender is there twice")
    return dict.fromkeys(contenders, ALWAYS)
