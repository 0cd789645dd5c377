"""Tie and transfer: the exact search for a biproportional matrix.

Rows and columns are the nodes of a graph, and each node has a potential. A cell's quotient is its weight
times its column's potential over its row's. The seats are always a rounding of the quotients; what is wrong
at first is their sums. An arc from a row to a column adds a seat to their cell, and an arc back takes one
away. The rounding is right exactly when, along every arc, potential(head) <= potential(tail) * length. This
is the paper's minimum-cost flow (section 4.1), with products in place of sums of logarithms.
"""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import pairwise, product
from math import gcd
from operator import mul

from seatproof.common.exact import Ratio
from seatproof.solve.divisor import clamped
from seatproof.solve.signposts import Signposts

Grid = list[list[int]]
Pair = tuple[int, int]
# Those of one node: the top and the bottom of each one's length, by the node at its other end.
Arcs = dict[int, Pair]


class Network:
    """Nodes are the rows, then the columns. `least` and `most` come from `seat_bounds`."""

    def __init__(
        self,
        votes: Grid,
        row_seats: Sequence[int],
        column_seats: Sequence[int],
        signposts: Signposts,
        least: Grid,
        most: Grid,
    ) -> None:
        self.signposts, self.least, self.most = signposts, least, most
        self.row_seats, self.column_seats = row_seats, column_seats
        self.rows = len(row_seats)
        self.weights = [[vote**signposts.power for vote in row] for row in votes]
        self.seats, self.potentials = self._scale_alternately(votes)
        # Those out of each node that can carry the current stride.
        self.arcs: list[Arcs] = [{} for _ in self.potentials]

    def solve(self) -> set[int] | None:
        """Mend the sums. If that can't be done, return nodes that must send more seats than can leave them."""
        # Moving seats in strides that halve keeps the work proportional to the digits of the house size.
        stride = 1 << (sum(map(abs, self._wanting())) // (8 * len(self.potentials) + 1)).bit_length()
        while True:
            for row, column in product(range(self.rows), range(len(self.column_seats))):
                self._link(row, column, stride)
            stuck = self._transfer(stride)
            if stride == 1:
                return stuck
            stride //= 2
            self._round_again(stride)

    def _link(self, row: int, column: int, stride: int) -> None:
        """Give a cell the arcs that its seats now allow."""
        held, weight, node = self.seats[row][column], self.weights[row][column], self.rows + column
        if held + stride <= self.most[row][column]:
            top, bottom = self.signposts.post(held + stride)
            self.arcs[row][node] = top, bottom * weight
        elif node in self.arcs[row]:
            del self.arcs[row][node]
        if held - stride >= self.least[row][column]:
            top, bottom = self.signposts.post(held - stride + 1)
            self.arcs[node][row] = weight * bottom, top
        elif row in self.arcs[node]:
            del self.arcs[node][row]

    def _wanting(self) -> list[int]:
        """What each node must send: the seats that a row lacks, or that a column has too many."""
        rows = [target - sum(row) for target, row in zip(self.row_seats, self.seats)]
        columns = _transposed(self.seats, len(self.column_seats))
        return rows + [sum(column) - target for column, target in zip(columns, self.column_seats)]

    def _transfer(self, stride: int) -> set[int] | None:
        wanting = self._wanting()
        while sources := [node for node, seats in enumerate(wanting) if seats >= stride]:
            sinks = {node for node, seats in enumerate(wanting) if seats <= -stride}
            parents = self._tie(sources, sinks)
            if sinks.isdisjoint(parents):
                return set(parents)
            spent: set[int] = set()
            for sink in [node for node in parents if node in sinks]:
                path = [sink]
                while (parent := parents[path[-1]]) is not None:
                    path.append(parent)
                source = path[-1]
                if wanting[source] >= stride and spent.isdisjoint(path[:-1]):
                    spent.update(path[:-1])
                    for head, tail in pairwise(path):
                        self._move(tail, head, stride)
                    wanting[source] -= stride
                    wanting[sink] += stride
        return None

    def _move(self, tail: int, head: int, stride: int) -> None:
        if tail < head:
            row, column, change = tail, head - self.rows, stride
        else:
            row, column, change = head, tail - self.rows, -stride
        self.seats[row][column] += change
        self._link(row, column, stride)

    def _tie(self, sources: list[int], sinks: set[int]) -> dict[int, int | None]:
        """Raise the potentials until a tree of tied arcs joins each sink to a source (Dijkstra).

        If there is no sink, or one is out of reach, the tree has every node that can be reached.
        """
        old = self.potentials
        new = {node: old[node] for node in sources}
        offered: dict[int, int | None] = dict.fromkeys(sources)
        parents: dict[int, int | None] = {}
        waiting = [_label(1, 1, node) for node in sources]
        while waiting and not (sinks and parents.keys() >= sinks):
            _, rise, node = heappop(waiting)
            if node in parents:
                continue
            parents[node], furthest = offered[node], rise
            top, bottom = new[node] = _reduced(*new[node])
            for head, (length_top, length_bottom) in self.arcs[node].items():
                if head not in parents:
                    head_top, head_bottom = top * length_top, bottom * length_bottom
                    best = new.get(head)
                    if best is None or head_top * best[1] < best[0] * head_bottom:
                        new[head], offered[head] = (head_top, head_bottom), node
                        heappush(waiting, _label(head_top * old[head][1], head_bottom * old[head][0], head))
        self.potentials = [
            new[node] if node in parents else _reduced(top * furthest.top, bottom * furthest.bottom)
            for node, (top, bottom) in enumerate(old)
        ]
        return parents

    def _round_again(self, stride: int) -> None:
        """Bring every cell to within the stride of its quotient's rounding."""
        columns = self.potentials[self.rows :]
        for row, (row_top, row_bottom) in enumerate(self.potentials[: self.rows]):
            rounding = (
                self.signposts.passed(weight * top * row_bottom, bottom * row_top)
                for weight, (top, bottom) in zip(self.weights[row], columns)
            )
            right = clamped(rounding, self.least[row], self.most[row])
            self.seats[row] = clamped(
                self.seats[row], (x - stride + 1 for x in right), (x + stride - 1 for x in right)
            )

    def _scale_alternately(self, votes: Grid) -> tuple[Grid, list[Pair]]:
        """A start that is close, from short multipliers. Any start would do: this one only saves time."""
        # A row's multiplier is in units of 1 / row_unit, and a column's in units of 1 / column_unit.
        row_unit = 1 << (sum(map(sum, votes)).bit_length() + 6)
        column_unit = 1 << (sum(self.row_seats).bit_length() + 6)
        unit = row_unit * column_unit
        by_column = [_transposed(grid, len(self.column_seats)) for grid in (votes, self.least, self.most)]

        def rounding(grids: Sequence[Grid], own: list[int], across: list[int]) -> Grid:
            lines = []
            for line, least, most, multiplier in zip(*grids, own):
                seats = self.signposts.round_all(list(map(mul, line, across)), multiplier, unit)
                lines.append(clamped(seats, least, most))
            return lines

        def corrected(own: list[int], seats: Grid, targets: Sequence[int]) -> list[int]:
            # The line's length damps the correction, since rounding can lose half a seat in each cell.
            return [
                m * (2 * target + len(line)) // (2 * sum(line) + len(line) or 1) + 1
                for m, line, target in zip(own, seats, targets)
            ]

        rows = [row_unit * seats // (sum(line) or 1) + 1 for seats, line in zip(self.row_seats, votes)]
        columns = [
            unit * seats // (sum(map(mul, line, rows)) or 1) + 1
            for seats, line in zip(self.column_seats, by_column[0])
        ]
        previous = None
        while True:
            seats = rounding((votes, self.least, self.most), rows, columns)
            error = sum(abs(sum(line) - target) for line, target in zip(seats, self.row_seats))
            if error <= 2 * len(rows) or (previous is not None and 10 * error > 9 * previous):
                break
            previous = error
            rows = corrected(rows, seats, self.row_seats)
            columns = corrected(columns, rounding(by_column, columns, rows), self.column_seats)
        power = self.signposts.power
        of_rows = [(row_unit**power, m**power) for m in rows]
        return seats, of_rows + [(m**power, column_unit**power) for m in columns]


def _transposed(grid: Grid, width: int) -> Grid:
    return list(map(list, zip(*grid))) if grid else [[] for _ in range(width)]


def _label(top: int, bottom: int, node: int) -> tuple[int, Ratio, int]:
    """How far a node's potential has risen, for Dijkstra's heap. Its leading digits settle most comparisons."""
    return (top << 24) // bottom, Ratio(top, bottom), node


def _reduced(top: int, bottom: int) -> Pair:
    common = gcd(top, bottom)
    return top // common, bottom // common
