"""Every outcome of the greedy mechanism (section 3 of the paper), as a compact set.

Algorithm 1 itself is in laws/paper/greedy.py.
"""

from __future__ import annotations

from collections.abc import Sequence

from seatproof.solve.outcomes import Seats, Union
from seatproof.solve.parity.instance import TYPES, Instance, checked
from seatproof.solve.parity.replacement import other_type, preliminaries, replacement_options
from seatproof.solve.parity.slates import Allocations
from seatproof.solve.parity.windows import Agreement
from seatproof.solve.signposts import Method


def greedy_parity(instance: Instance, method: Method = "dhondt") -> Allocations:
    """M^G(I, γ): what Algorithm 1 returns, over every lawful J and, without a ranking, every ranking."""
    shares = checked(instance).party_seats(method)
    fillable = shares.within([len(members) for members in instance.parties])
    if not fillable:
        return Allocations(instance, shares, Union(len(instance.cells)), some_ways_fail=True)
    starts = [
        preliminaries(instance, [party], zip(choices)) for party, choices in enumerate(fillable.choices())
    ]
    families = [
        Agreement(
            [
                replacement_options(instance, [party], cells, over, _same_party)
                for party, cells in enumerate(starts)
            ],
            instance.seats,
            counted=over,
            target=(instance.seats + 1) // 2,
        )
        for over in TYPES
    ]
    failing = fillable.choices() != shares.choices() or any(family.needs_unusable for family in families)
    return Allocations(instance, shares, Union(len(instance.cells), families), failing)


def _same_party(merits: Sequence[Sequence[int]], cells: Seats, loser: int) -> list[int]:
    return [other_type(loser)]
