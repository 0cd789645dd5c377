"""What an operation asks of a solver, or of a certificate. The answer is never trusted."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from seatproof.count.choices import Choice
from seatproof.count.methods import Method
from seatproof.count.numbers import Exact
from seatproof.count.table import Contender, Group
from seatproof.kernel.matrix import Grid
from seatproof.kernel.rounding import Claim


class CutProblem(NamedTuple):
    """Answered by a `cut`: the lowest score that gets one of the places."""

    scores: list[int]
    places: int


class DivisorProblem(NamedTuple):
    """Answered by each one's `seats`, and a `divisor` that rounds to them."""

    among: Sequence[Contender]
    votes: list[Exact]
    claims: list[Claim]
    seats: int
    method: Method


class MatrixProblem(NamedTuple):
    """Answered by `seats` with `row_divisors` and `column_divisors`, or else by an obstacle."""

    rows: Mapping[Group, int]
    columns: Mapping[Group, int]
    cells: list[Group]
    votes: list[Exact]
    grid: Grid
    method: Method


class Lot(NamedTuple):
    """Answered by a `draw`. `is_for_a_turn` says that the lucky get no seat, but are next to be dealt with."""

    choice: Choice
    is_for_a_turn: bool
    # The steps so far, from which a solver may guess the draw to try first.
    earlier: Sequence[object]


Witness = Mapping[str, Any]
# From an article and its problem, of whatever kind, to the answer.
Ask = Callable[[str, Any], Witness]
