"""The solvers, answering the operations' problems. Nothing here is trusted."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from heapq import nlargest
from math import lcm

from seatproof.common.exact import floor_root, short_ratio
from seatproof.count.methods import Method
from seatproof.count.problems import CutProblem, DivisorProblem, MatrixProblem, Witness
from seatproof.kernel.matrix import Grid
from seatproof.kernel.rounding import Claim, ceiling, floor
from seatproof.solve import signposts as sequences
from seatproof.solve import two_column
from seatproof.solve.biproportional import MatrixApportionment, biproportional_method
from seatproof.solve.divisor import Apportionment, seat_bounds
from seatproof.solve.one_outcome import one_outcome

solver_signposts = lru_cache(maxsize=64)(sequences.solvers_signposts)


def _votes(claims: Sequence[Claim], method: Method) -> list[int]:
    return [floor_root(claim.votes, method.power) for claim in claims]


def apportionment(problem: DivisorProblem) -> Apportionment:
    """A divisor method's whole answer, in the table's own votes."""
    _, cast, claims, seats, method = problem
    unit = lcm(*(number.denominator for number in cast))
    votes, signposts = _votes(claims, method), solver_signposts(method)
    bounds = seat_bounds(votes, seats, signposts, [c.least for c in claims], [c.most for c in claims])
    return Apportionment(votes, unit, seats, signposts, *bounds)


def matrices(grid: Grid, method: Method) -> MatrixApportionment:
    return biproportional_method(
        [_votes(line, method) for line in grid.claims],
        grid.row_seats,
        grid.column_seats,
        solver_signposts(method),
        min_seats=[[claim.least for claim in line] for line in grid.claims],
        max_seats=[[claim.most for claim in line] for line in grid.claims],
    )


def _cut(problem: CutProblem) -> Witness:
    return {"cut": nlargest(problem.places, problem.scores)[-1]}


def _divisor(problem: DivisorProblem) -> Witness:
    _, _, claims, house, method = problem
    signposts = solver_signposts(method)
    weights, least, most = map(list, zip(*claims)) if claims else ([], [], [])
    if signposts.seats_everyone or 0 in weights:
        least, most = [floor(claim, method.signposts) for claim in claims], list(map(ceiling, claims))
    seats, low, high = one_outcome(weights, house, signposts, least, most)
    return {"seats": seats, "divisor": short_ratio(low, high, method.power)}


def _solution(
    seats: Sequence[Sequence[int]], rows: Sequence[Fraction], columns: Sequence[Fraction]
) -> Witness:
    return {
        "seats": list(map(list, seats)),
        "row_divisors": [divisor.as_integer_ratio() for divisor in rows],
        "column_divisors": [divisor.as_integer_ratio() for divisor in columns],
    }


def _by_two_types(grid: Grid, method: Method) -> Witness | None:
    """With two columns and no minima, the problem is one selection."""
    if len(grid.column_seats) != 2 or any(claim.least for line in grid.claims for claim in line):
        return None
    rows = [
        two_column.Party(
            _votes(line, method), [claim.most for claim in line], seats, solver_signposts(method)
        )
        for line, seats in zip(grid.claims, grid.row_seats)
    ]
    firsts = next(iter(two_column.first_column(rows, grid.column_seats[0])), None)
    if firsts is None:
        return None
    divisors, ratio = two_column.divisors(rows, firsts)
    seats = [(first, total - first) for first, total in zip(firsts, grid.row_seats)]
    return _solution(seats, divisors, [ratio, Fraction(1)])


def _matrix(problem: MatrixProblem) -> Witness:
    grid, method = problem.grid, problem.method
    if all(column.kind == "type" for column in problem.columns) and (quick := _by_two_types(grid, method)):
        return quick
    found = matrices(grid, method)
    if found.obstacle is not None:
        rows, columns = set(found.obstacle.rows), set(found.obstacle.columns)
        return {
            "blocked_rows": [int(row in rows) for row in range(len(grid.row_seats))],
            "blocked_columns": [int(column in columns) for column in range(len(grid.column_seats))],
        }
    assert found.divisors is not None
    return _solution(next(iter(found)), found.divisors.rows, found.divisors.columns)


class Solver:
    """It remembers the last matrix, which every draw of a lot among cells asks for again."""

    def __init__(self) -> None:
        self._last: tuple[object, Witness] = None, {}

    def witness(self, problem: CutProblem | DivisorProblem | MatrixProblem) -> Witness:
        if isinstance(problem, CutProblem):
            return _cut(problem)
        if isinstance(problem, DivisorProblem):
            return _divisor(problem)
        if self._last[0] != (key := (problem.grid, problem.method.name)):
            self._last = key, _matrix(problem)
        return self._last[1]
