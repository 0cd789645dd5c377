"""Turning the exact potentials of a solved matrix into divisors that are short enough to publish."""

from __future__ import annotations

from fractions import Fraction

from seatproof.core.exact import INFINITY, ZERO, Ratio, short_decimal
from seatproof.core.transfer import Network


def short_divisors(network: Network, components: list[list[int]], unit: int) -> list[Fraction]:
    """Each node's divisor ** power, with the rows' near 1. `unit` undoes the clearing of denominators.

    Nodes on a cycle of ties can only move together. Taken in the order of the tied arcs, each such component
    has room to move away from the ties that remain. Two passes centre the divisors, and two shorten them.
    """
    rows, power = network.rows, network.signposts.power
    potentials = [Fraction(*potential) for potential in network.potentials]
    typical = sorted(potentials[:rows])[rows // 2] if rows else 1
    potentials = [potential / typical for potential in potentials]
    outgoing = [list(network.arcs(node)) for node in range(len(potentials))]
    incoming: list[list[tuple[int, int, int]]] = [[] for _ in potentials]
    for tail, arcs in enumerate(outgoing):
        for head, top, bottom in arcs:
            incoming[head].append((tail, top, bottom))

    def slack(tail: int, head: int, top: int, bottom: int) -> Ratio:
        start, end = potentials[tail], potentials[head]
        return Ratio(start.numerator * top * end.denominator, start.denominator * bottom * end.numerator)

    def divisor(node: int) -> Fraction:
        return potentials[node] if node < rows else 1 / (potentials[node] * unit**power)

    for centring in (True, True, False, False):
        for nodes in components:
            inside, anchor = set(nodes), min(nodes)
            rise = min(
                (
                    slack(tail, node, *length)
                    for node in nodes
                    for tail, *length in incoming[node]
                    if tail not in inside
                ),
                default=INFINITY,
            )
            fall = min(
                (
                    slack(node, head, *length)
                    for node in nodes
                    for head, *length in outgoing[node]
                    if head not in inside
                ),
                default=INFINITY,
            )
            up, down = (rise, fall) if anchor < rows else (fall, rise)
            now = divisor(anchor)
            low = Ratio(now.numerator * down.bottom, now.denominator * down.top) if down.bottom else ZERO
            high = Ratio(now.numerator * up.top, now.denominator * up.bottom)
            change = short_decimal(*(_middle_third(low, high) if centring else (low, high)), power) / now
            for node in nodes:
                potentials[node] *= change if anchor < rows else 1 / change
    return [divisor(node) for node in range(len(potentials))]


def _middle_third(low: Ratio, high: Ratio) -> tuple[Ratio, Ratio]:
    if high.bottom == 0:
        return low, high
    left, right, bottom = low.top * high.bottom, high.top * low.bottom, 3 * low.bottom * high.bottom
    return Ratio(2 * left + right, bottom), Ratio(left + 2 * right, bottom)
