"""Balinski and Demange's biproportional methods, for any number of rows and columns (section 6 of the paper)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

from seatproof.common.exact import Exact, seat_count, whole_matrix
from seatproof.common.sequences import aligned, as_seats, is_collection, labels_of, sequence
from seatproof.errors import InputError
from seatproof.solve.divisor import seat_bounds
from seatproof.solve.graphs import path, strong_components
from seatproof.solve.outcomes import OutcomeSet, Seats
from seatproof.solve.quoting import short_divisors
from seatproof.solve.signposts import Method, signposts_of
from seatproof.solve.transfer import Grid, Network

Matrix = tuple[Seats, ...]


@dataclass(frozen=True)
class Obstacle:
    """The proof of no solution: these rows are `owed` more seats than there is `room` for.

    The room is all the seats of these columns, less what other rows must have there, plus the most that the
    rows can take in other columns.
    """

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    owed: int
    room: int


@dataclass(frozen=True)
class MatrixDivisors:
    """Each cell's seats are a rounding of votes / (row divisor * column divisor). Held as divisor ** power."""

    rows: tuple[Fraction, ...]
    columns: tuple[Fraction, ...]
    power: int


class MatrixApportionment(OutcomeSet[Matrix]):
    """One solution and its tied arcs. The other solutions differ from it along cycles of tied arcs."""

    def __init__(self, network: Network, unit: int) -> None:
        self._network, self._unit = network, unit
        stuck = network.solve()
        self.obstacle = None if stuck is None else _obstacle(network, stuck)
        self._found = tuple(map(tuple, network.seats))

    @cached_property
    def _tied_arcs(self) -> list[list[int]]:
        potentials = self._network.potentials
        return [
            [
                head
                for head, (length_top, length_bottom) in self._network.arcs[node].items()
                if top * length_top * potentials[head][1] == potentials[head][0] * bottom * length_bottom
            ]
            for node, (top, bottom) in enumerate(potentials)
        ]

    @cached_property
    def _components(self) -> list[list[int]]:
        return strong_components(self._tied_arcs)

    @cached_property
    def _cycle_arcs(self) -> list[tuple[int, int]]:
        component = {node: number for number, nodes in enumerate(self._components) for node in nodes}
        return [
            (tail, head)
            for tail, heads in enumerate(self._tied_arcs)
            for head in heads
            if component[tail] == component[head]
        ]

    def _moved(self, matrix: Matrix, arcs: Sequence[tuple[int, int]]) -> Matrix:
        seats = list(map(list, matrix))
        for tail, head in arcs:
            seats[min(tail, head)][max(tail, head) - len(seats)] += 1 if tail < head else -1
        return tuple(map(tuple, seats))

    def __iter__(self) -> Iterator[Matrix]:
        if self.obstacle:
            return
        yield self._found
        # Split on one arc at a time: the solutions that leave it alone, and those that use it.
        stack = [(self._found, self._cycle_arcs)]
        while stack:
            matrix, arcs = stack.pop()
            if not arcs:
                continue
            (tail, head), rest = arcs[0], arcs[1:]
            stack.append((matrix, rest))
            graph: list[list[int]] = [[] for _ in self._tied_arcs]
            for start, end in rest:
                graph[start].append(end)
            if nodes := path(graph, head, tail):
                used = set(pairwise(nodes))
                other = self._moved(matrix, [(tail, head), *used])
                yield other
                stack.append((other, [arc[::-1] if arc in used else arc for arc in rest]))

    def __contains__(self, outcome: object) -> bool:
        network, ranges = self._network, self.ranges()
        if ranges is None or not is_collection(outcome):
            return False
        lines = [as_seats(line) for line in sequence(outcome, "an outcome")]
        matrix = [line for line in lines if line is not None and len(line) == len(network.column_seats)]
        return (
            len(lines) == len(matrix) == network.rows
            and all(x in (low, high) for rows in zip(matrix, *ranges) for x, low, high in zip(*rows))
            and [sum(row) for row in matrix] == list(network.row_seats)
            and all(sum(row[j] for row in matrix) == seats for j, seats in enumerate(network.column_seats))
        )

    def ranges(self) -> tuple[Matrix, Matrix] | None:
        if self.obstacle:
            return None
        removals = [(tail, head) for tail, head in self._cycle_arcs if tail > head]
        additions = [(tail, head) for tail, head in self._cycle_arcs if tail < head]
        return self._moved(self._found, removals), self._moved(self._found, additions)

    @property
    def cells_in_doubt(self) -> list[tuple[int, int]]:
        """The (row, column) of each cell on which the solutions disagree."""
        arcs = [] if self.obstacle else self._cycle_arcs
        return sorted((min(arc), max(arc) - self._network.rows) for arc in arcs)

    @cached_property
    def divisors(self) -> MatrixDivisors | None:
        """Short decimals that put only the cells in doubt exactly on a signpost."""
        if self.obstacle:
            return None
        network = self._network
        found = short_divisors(network, self._components, self._unit)
        return MatrixDivisors(
            tuple(found[: network.rows]), tuple(found[network.rows :]), network.signposts.power
        )


def biproportional_method(
    votes: Sequence[Sequence[Exact]],
    row_seats: Sequence[int],
    column_seats: Sequence[int],
    method: Method = "sainte-lague",
    *,
    min_seats: Sequence[Sequence[int]] | None = None,
    max_seats: Sequence[Sequence[int | None]] | None = None,
) -> MatrixApportionment:
    """Every matrix with these sums that is a rounding of the votes under some row and column divisors."""
    signposts = signposts_of(method)
    whole, unit, rows, columns = checked_matrix(votes, row_seats, column_seats)
    minima, maxima = (
        _bounds_by_row(bounds, votes, len(rows), what)
        for bounds, what in ((min_seats, "min_seats"), (max_seats, "max_seats"))
    )
    bounds = [seat_bounds(line, sum(rows), signposts, *ends) for line, *ends in zip(whole, minima, maxima)]
    least, most = [low for low, _ in bounds], [high for _, high in bounds]
    return MatrixApportionment(Network(whole, rows, columns, signposts, least, most), unit)


def checked_matrix(votes: Any, row_seats: Any, column_seats: Any) -> tuple[Grid, int, list[int], list[int]]:
    """A caller's matrix: whole votes, the factor that made them whole, and the seats of rows and columns."""
    rows = [seat_count(seats) for seats in aligned(row_seats, labels_of(votes), "row_seats")]
    columns = [seat_count(n) for n in aligned(column_seats, labels_of(votes, "columns"), "column_seats")]
    if sum(rows) != sum(columns):
        raise InputError(
            f"the rows have {sum(rows)} seats in all and the columns {sum(columns)}; they must agree"
        )
    lines = [sequence(line, "a row of votes") for line in sequence(votes, "the votes")]
    return *whole_matrix(lines, len(rows), len(columns)), rows, columns


def _bounds_by_row(bounds: Any, votes: Any, rows: int, what: str) -> list[Any]:
    """One number, or None, holds for every cell."""
    if not is_collection(bounds):
        return [bounds] * rows
    for axis in ("index", "columns"):
        own, theirs = labels_of(bounds, axis), labels_of(votes, axis)
        if None not in (own, theirs) and own != theirs:
            raise InputError(f"{what} must have the labels of the votes, in the same order")
    lines = [sequence(line, f"a row of {what}") for line in sequence(bounds, what)]
    if len(lines) != rows:
        raise InputError("min_seats and max_seats must have the shape of the votes")
    return lines


def _obstacle(network: Network, stuck: set[int]) -> Obstacle:
    rows = tuple(row for row in range(network.rows) if row in stuck)
    columns = tuple(sorted(node - network.rows for node in stuck if node >= network.rows))
    room = sum(network.column_seats[column] for column in columns)
    for row, (least, most) in enumerate(zip(network.least, network.most)):
        if row in stuck:
            room += sum(most) - sum(most[column] for column in columns)
        else:
            room -= sum(least[column] for column in columns)
    return Obstacle(rows, columns, sum(network.row_seats[row] for row in rows), room)
