"""Turning the exact potentials of a solved matrix into divisors that are short enough to publish."""

from __future__ import annotations

from fractions import Fraction
from math import gcd

from seatproof.common.exact import Ratio, short_ratio
from seatproof.solve.transfer import Network, Pair

# The node at its other end, and its length.
Arc = tuple[int, Pair]


def short_divisors(network: Network, components: list[list[int]], unit: int) -> list[Fraction]:
    """Each node's divisor ** power, with the rows' near 1. `unit` undoes the clearing of denominators.

    Nodes on a cycle of ties can only move together. Taken in the order of the tied arcs, each such component
    has room to move away from the ties that remain. One pass centres the divisors, and another shortens them.
    """
    divisors = _Divisors(network, components, unit)
    for is_centring in (True, False):
        for nodes in components:
            divisors.shorten(min(nodes), is_centring)
    return [Fraction(*divisors.of(node)) for node in range(len(network.potentials))]


class _Divisors:
    """A row's divisor is its potential, and a column's is the reciprocal of its own.

    Only the first node of each component, its anchor, is moved. The others' arcs become the anchor's.
    """

    def __init__(self, network: Network, components: list[list[int]], unit: int) -> None:
        self.rows, self.power = network.rows, network.signposts.power
        self.unit = unit**self.power
        by_size = sorted(Ratio(*potential) for potential in network.potentials[: self.rows])
        typical = by_size[self.rows // 2] if by_size else Ratio(1)
        self.potentials = [(top * typical.bottom, bottom * typical.top) for top, bottom in network.potentials]
        self.reciprocals = [(bottom, top) for top, bottom in self.potentials]

        # Each other node's anchor, and its potential over the anchor's.
        self.followers: dict[int, tuple[int, Pair]] = {}
        for anchor, *others in map(sorted, components):
            for node in others:
                self.followers[node] = anchor, _times(self.potentials[node], self.reciprocals[anchor])

        self.entering: list[list[Arc]] = [[] for _ in self.potentials]
        self.leaving: list[list[Arc]] = [[] for _ in self.potentials]
        for node, arcs in enumerate(network.arcs):
            for head, length in arcs.items():
                tail = node
                if tail in self.followers:
                    tail, ratio = self.followers[tail]
                    length = _times(length, ratio)
                if head in self.followers:
                    head, ratio = self.followers[head]
                    length = _times(length, ratio[::-1])
                if head != tail:
                    self.leaving[tail].append((head, length))
                    self.entering[head].append((tail, length))

    def of(self, node: int) -> Pair:
        top, bottom = self.potentials[node]
        if node in self.followers:
            anchor, ratio = self.followers[node]
            top, bottom = _times(self.potentials[anchor], ratio)
        return (top, bottom) if node < self.rows else (bottom, top * self.unit)

    def shorten(self, anchor: int, is_centring: bool) -> None:
        """Give the anchor a short decimal for its divisor, at which none of its arcs is tied."""
        most_potential = _least_product(self.entering[anchor], self.potentials)
        most_reciprocal = _least_product(self.leaving[anchor], self.reciprocals)
        is_row = anchor < self.rows
        if is_row:
            low, high = Ratio(most_reciprocal[1], most_reciprocal[0]), Ratio(*most_potential)
        else:
            low = Ratio(most_potential[1], most_potential[0] * self.unit)
            high = Ratio(most_reciprocal[0], most_reciprocal[1] * self.unit)
        if is_centring:
            low, high = _middle_third(low, high)
        top, bottom = short_ratio(low, high, self.power)
        if not is_row:
            top, bottom = bottom, top * self.unit
        self.potentials[anchor], self.reciprocals[anchor] = (top, bottom), (bottom, top)


def _least_product(arcs: list[Arc], values: list[Pair]) -> Pair:
    """Of an arc's length and the value at its other end. Without arcs it is infinite."""
    least_top, least_bottom = 1, 0
    for node, (length_top, length_bottom) in arcs:
        top, bottom = values[node]
        top, bottom = top * length_top, bottom * length_bottom
        if top * least_bottom < least_top * bottom:
            least_top, least_bottom = top, bottom
    return least_top, least_bottom


def _times(one: Pair, other: Pair) -> Pair:
    top, bottom = one[0] * other[0], one[1] * other[1]
    common = gcd(top, bottom)
    return top // common, bottom // common


def _middle_third(low: Ratio, high: Ratio) -> tuple[Ratio, Ratio]:
    if high.bottom == 0:
        return low, high
    left, right, bottom = low.top * high.bottom, high.top * low.bottom, 3 * low.bottom * high.bottom
    return Ratio(2 * left + right, bottom), Ratio(left + 2 * right, bottom)
