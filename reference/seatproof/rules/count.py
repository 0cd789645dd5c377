"""A rule applied to a contest: its outcomes, and on request its working and its witness."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple

from seatproof.core.outcomes import Seats, VectorSet
from seatproof.rules.contest import Contest
from seatproof.rules.rule import Rule

Json = dict[str, Any]
StepKind = Literal["threshold", "lists", "parties", "candidates", "parity", "replacement", "cells"]

Takes = Literal["parties", "candidates", "types", "matrix"]

SOME_WAYS_FAIL = "some ways of settling the tie lead to no solution; the outcomes are those of the other ways"


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Step:
    """One step of the working. `admits` says whether a result respects what the step decides."""

    kind: StepKind
    text: str
    source: str
    table: Table | None = None
    admits: Callable[[Seats], bool] | None = None
    replacement: tuple[int, int] | None = None


class Count(ABC):
    """Each rule is a subclass, whose constructor sets `outcomes`. An outcome gives each entry's seats."""

    name: ClassVar[str]
    summary: ClassVar[str]
    source: ClassVar[str]
    defaults: ClassVar[Json] = {}
    takes: ClassVar[Takes]

    outcomes: VectorSet

    def __init__(self, contest: Contest, rule: Rule) -> None:
        self.contest, self.rule = contest, rule
        self.warnings: list[str] = []

    @abstractmethod
    def cause(self) -> str:
        """Why there is no solution, in the contest's own names. Asked only when there is none."""

    @abstractmethod
    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        """The working that leads to a lawful outcome, or as far as it goes if there is none."""

    @abstractmethod
    def witness(self, outcomes: Sequence[Seats]) -> Json:
        """What the checker needs beside the votes. `outcomes` are the lawful ones that it will be shown."""


class OneDimensionalCount(Count):
    @abstractmethod
    def flips(self, index: int) -> Iterator[int]:
        """Extra votes for an entry at which a comparison may flip. Below the least of them, nothing changes."""
