"""The greedy and parity correction mechanism (section 3 of the paper)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from seatproof.core.outcomes import Seats, Union
from seatproof.core.signposts import Method
from seatproof.parity.instance import TYPES, Instance, oblivious_solution
from seatproof.parity.mechanism import Allocations
from seatproof.parity.replacement import preliminaries, replacement_options
from seatproof.parity.windows import Agreement


@dataclass(frozen=True)
class Correction:
    """A run of the correction. Each replacement is (out, in). If `stuck_on` is set, parity was not reached."""

    preliminary: Seats
    replacements: list[tuple[int, int]]
    allocation: Seats
    stuck_on: int | None = None


def algorithm_1(instance: Instance, party_seats: Sequence[int]) -> Correction:
    """Algorithm 1, for one vector J of party seats and one ranking."""
    # Phase 1: elect each party's top candidates.
    oblivious = oblivious_solution(instance, party_seats)
    seated = [
        [c for c in instance.order if oblivious[c] and instance.candidates[c].type == kind] for kind in TYPES
    ]
    over, under = (0, 1) if len(seated[0]) > len(seated[1]) else (1, 0)
    waiting = [[c for c in reversed(cell) if not oblivious[c]] for cell in instance.cells[under::2]]

    # Phase 2: the worst of the over-represented type gives way to the party's best of the other type.
    allocation, replacements = list(oblivious), list[tuple[int, int]]()
    while len(seated[over]) - len(seated[under]) > instance.seats % 2:
        worst = seated[over].pop()
        substitutes = waiting[instance.candidates[worst].party]
        if not substitutes:
            return Correction(oblivious, replacements, tuple(allocation), stuck_on=worst)
        best = substitutes.pop()
        seated[under].append(best)
        allocation[worst], allocation[best] = 0, 1
        replacements.append((worst, best))
    return Correction(oblivious, replacements, tuple(allocation))


def greedy_parity(instance: Instance, method: Method = "dhondt") -> Allocations:
    """M^G(I, γ): what Algorithm 1 returns, over every lawful J and, without a ranking, every ranking."""
    shares = instance.party_seats(method)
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
    return [loser ^ 1]
