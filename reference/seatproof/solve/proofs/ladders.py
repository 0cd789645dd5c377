"""Contests that share a budget: how many ballots each further seat takes in each, and the cheapest mix."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from seatproof.count.budgets import Use, change_by
from seatproof.count.goals import Goal, Measure, span_of
from seatproof.solve.proofs.aims import Aim
from seatproof.solve.proofs.examples import size_of
from seatproof.solve.proofs.neighbours import Neighbours, Proof, listed_outcomes

# The examples that one contest's ladder may go through.
MOST_STEPS = 40


class Ladder(NamedTuple):
    """Proofs, by the most ballots of a kind that they allow for; and examples, by how far they go."""

    rungs: dict[int, Proof]
    examples: dict[int, list[Use]]


def ladder_of(around: Neighbours, measure: Measure, sign: int, enough: float) -> Ladder:
    """Upwards or, with the sign -1, downwards, until the figure has moved far `enough` in this contest alone."""
    leeway, ladder = around.disputed.leeway, Ladder({}, {})
    start = span_of(measure, listed_outcomes(around.base) or [])[sign > 0]
    whole = most = max(budget.ballots for budget in leeway.budgets)
    allowed = 0
    for _ in range(MOST_STEPS):
        edge = start + sign * allowed
        aim = Aim(Goal("gain" if sign > 0 else "lose"), {"": measure}, {"": (edge, edge)})
        capped = leeway.with_budgets(*(budget.capped(most) for budget in leeway.budgets))
        found = Neighbours(around.disputed, around.base, aim).settled(capped)
        if isinstance(found, list):
            after = around.recount(change_by(found))
            moved = sign * (span_of(measure, (after and listed_outcomes(after)) or [])[sign > 0] - start)
            ladder.examples[int(moved)] = min(found, ladder.examples.get(int(moved), found), key=size_of)
            most = _largest_part(found) - 1
            continue
        if found is not None:
            ladder.rungs.setdefault(most, found)
        further = [moved for moved in ladder.examples if moved > allowed]
        if most == whole or not further or min(further) >= enough:
            break
        allowed, most = min(further), whole
    return ladder


def _largest_part(uses: list[Use]) -> int:
    spent = Counter[object]()
    for use in uses:
        spent[use.budget, use.fault] += use.times
    return max(spent.values())


def cheapest_mixes(ladders: Sequence[Ladder]) -> list[list[Use]]:
    """For each distance that the examples can add up to, from the least, the fewest ballots that do."""
    best: dict[int, list[Use]] = {0: []}
    for ladder in ladders:
        for so_far, uses in list(best.items()):
            for moved, more in ladder.examples.items():
                mix = [*uses, *more]
                best[so_far + moved] = min(best.get(so_far + moved, mix), mix, key=size_of)
    return [best[moved] for moved in sorted(best)]
