"""What a count records: a step for each operation. Steps are data, and sentences are made of them later."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from seatproof.count.choices import Choice
from seatproof.count.numbers import Exact
from seatproof.count.problems import DivisorProblem, MatrixProblem, Witness
from seatproof.count.table import Contender, Row

Score = Callable[[Any], Exact]


@dataclass
class Step:
    """What one operation did, and the article that it carries out."""

    article: str


@dataclass
class Statement(Step):
    """A sentence of the law's own, with the figures for its fields."""

    text: str
    figures: Mapping[str, Any]


class Note(Statement):
    """A line of the working."""


class Caution(Statement):
    """Something that a reader should know, and that can't change the result."""


class Doubt(Statement):
    """Something that the table does not tell, and that could change the result."""


class Failure(Statement):
    """Why there is no solution."""


@dataclass
class HouseChange(Statement):
    """Seats that are added or, if negative, left vacant."""

    seats: int


@dataclass
class Admission(Statement):
    """Who passed a test that the law states."""

    admitted: Sequence[Contender]
    left_out: Sequence[Contender]


@dataclass
class Comparison(Step):
    """Whose votes reach a share of a base or, if it `is_strict`, exceed it."""

    votes: Mapping[Any, Exact]
    share: Exact
    base: Exact
    is_strict: bool
    passed: Sequence[Contender]


@dataclass
class Threshold(Comparison):
    """A comparison that leaves out those who fail it, unless they are `spared`."""

    spared: Sequence[Contender]
    left_out: Sequence[Contender]


@dataclass
class WholeQuotas(Step):
    """How many whole times the `quota` goes into each one's votes."""

    votes: Mapping[Any, Exact]
    quota: Exact
    quotas: Mapping[Any, int]


@dataclass
class Calculation(Step):
    """A ratio, a rounding, or the figure at some place in an order."""

    figures: Sequence[Exact]
    result: Exact


@dataclass
class Replacement(Step):
    """One who was elected gives way to one who was not."""

    leaving: Row
    entering: Row
    why: str


class TieBreak(NamedTuple):
    """A score of the law's, and the tie that was put to it."""

    score: Score
    tie: Choice


@dataclass
class Decision(Step):
    """A step that gives `seats`: one of the ways that its `choice` allows, after the law's own tie-breaks."""

    choice: Choice
    tie_breaks: Sequence[TieBreak]
    seats: list[int]


@dataclass
class Top(Decision):
    """The places go to the highest scores."""

    among: Iterable[Contender]
    by: Score
    scores: Sequence[Exact]


class Turn(Decision):
    """Who is next to be dealt with. Its seats are places in that order, and none of the house."""


@dataclass
class Averages(Decision):
    """The seats of a divisor method."""

    problem: DivisorProblem


@dataclass
class Remainders(Decision):
    """The seats of whole quotas, and then of the largest remainders."""

    votes: Sequence[Exact]
    quota: Exact
    quotas: Sequence[int]


@dataclass
class Matrix(Decision):
    """The seats of each cell, with the divisors that round to them."""

    problem: MatrixProblem
    witness: Witness


@dataclass
class Unfillable(Step):
    """Every divisor gives too many seats, or too few."""

    problem: DivisorProblem


@dataclass
class Obstacle(Step):
    """No matrix has the sums."""

    problem: MatrixProblem
    witness: Witness
