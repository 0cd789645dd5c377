"""What the stages of a described law hand on to each other, and how each reads its fields."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from seatproof.count.facts import given_if_any
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.selecting import Ties
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, Table
from seatproof.count.values import number_from

# A description, or one of its stages, as the file has it.
Fields = Mapping[str, Any]
SHARING_STAGES = ("bonus", "quota", "remainders", "averages")
ROUNDINGS: dict[str, Literal["up", "down", "half up"]] = {"up": "up", "down": "down", "nearest": "half up"}


class Quota(NamedTuple):
    """It was for so many seats, `among` these lists, which had some `before`."""

    size: Exact
    seats: int
    among: Sequence[Group]
    before: dict[Group, int]


class Tier(NamedTuple):
    """Candidates who go before those of the next tier, and among themselves by a score."""

    rows: Collection[Row]
    by: Score
    ties: Ties


@dataclass
class Standing:
    """`seats` has only the lists that have any. Those `held_apart` count only if a list wins fewer."""

    count: Count
    table: Table
    description: Fields
    admitted: Sequence[Group]
    seats: dict[Group, int] = field(default_factory=dict)
    held_apart: dict[Group, int] = field(default_factory=dict)
    quota: Quota | None = None
    elected: set[Row] = field(default_factory=set)
    # For each list whose seats have gone to candidates, the order in which they did.
    tiers: dict[Group, list[Tier]] = field(default_factory=dict)

    @property
    def seats_left(self) -> int:
        return self.table.seats - sum(self.seats.values())

    def give(self, seats: Mapping[Group, int]) -> None:
        for party, more in seats.items():
            if more:
                self.seats[party] = self.seats.get(party, 0) + more

    def taking_part(self, stage: Fields) -> Sequence[Group]:
        if "among" not in stage:
            return self.admitted
        return [party for party in self.admitted if self.is_among(party, stage)]

    def is_among(self, party: Group, stage: Fields) -> bool:
        first = party.rows[0]
        usual = {"party": first.party, "list": first.list_name, "district": self.table.name}
        return all(
            (usual[column] if column in usual else given_if_any(party, column)) in values
            for column, values in stage.get("among", {}).items()
        )


def stages_of(description: Fields, *kinds: str) -> list[Fields]:
    return [stage for stage in description["stage"] if stage["do"] in kinds]


def field_of(description: Fields, kind: str, name: str) -> Any:
    """Of the first stage of that kind to have it. None if none has."""
    return next((stage[name] for stage in stages_of(description, kind) if name in stage), None)


def share_of(text: str) -> Exact:
    """Such as "5%" or "1/3"."""
    return Fraction(number_from(text[:-1]), 100) if text.endswith("%") else number_from(text)
