"""Ballots that make several atoms true at once, such as first place in each of three constituencies."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from seatproof.count.budgets import Leeway, Use
from seatproof.errors import LimitError
from seatproof.kernel.conditions import Atom, Condition
from seatproof.kernel.forms import Form, negation
from seatproof.solve.proofs.answers import holds_at
from seatproof.solve.proofs.examples import IsExample, fewest_to_break, size_of
from seatproof.solve.proofs.points import Finder, Point

MOST_TRIED = 6


class Plan(NamedTuple):
    """Some atoms, and about the fewest ballots that make them all true."""

    atoms: list[Form]
    uses: list[Use]


def joint_example(
    conditions: Sequence[Condition], leeway: Leeway, is_example: IsExample, most: int | None
) -> list[Use] | None:
    """The cheapest way to meet one of these conditions that gives an example, perhaps with at `most` so many."""
    most = sum(budget.ballots for budget in leeway.budgets) if most is None else most
    nearness = sorted((_at_least(condition, leeway), number) for number, condition in enumerate(conditions))
    nearest = [conditions[number] for at_least, number in nearness[:MOST_TRIED] if at_least <= most]
    plans = filter(None, (_plan(condition, leeway) for condition in nearest))
    ballots = sorted((plan.uses for plan in plans if size_of(plan.uses) <= most), key=size_of)
    return next((uses for uses in ballots if uses and leeway.permits(uses) and is_example(uses)), None)


def _at_least(condition: Condition, leeway: Leeway) -> float:
    """No fewer ballots can make it true."""
    if isinstance(condition, Atom):
        return 0 if condition.form.constant >= 0 else fewest_to_break(negation(condition.form), leeway)
    each = sorted(_at_least(part, leeway) for part in condition.parts)
    return max(each[: condition.needed], default=0) if condition.needed <= len(each) else inf


def _plan(condition: Condition, leeway: Leeway) -> Plan | None:
    atoms = _atoms_for(condition, leeway)
    if atoms is None or all(atom.constant >= 0 for atom in atoms):
        return None if atoms is None else Plan(atoms, [])
    try:
        found = Finder(sorted(atoms, key=lambda atom: -atom.constant), leeway).point()
    except LimitError:
        return None
    return Plan(atoms, found.uses) if isinstance(found, Point) and found.uses else None


def _atoms_for(condition: Condition, leeway: Leeway) -> list[Form] | None:
    """Those of its cheapest parts, each part being costed by itself."""
    if isinstance(condition, Atom):
        return [condition.form]
    if condition.needed >= len(condition.parts):
        each = [_atoms_for(part, leeway) for part in condition.parts]
        is_possible = condition.needed == len(each) and None not in each
        return [atom for atoms in each for atom in atoms or ()] if is_possible else None
    held = [part for part in condition.parts if holds_at({}, part)]
    others = [part for part in condition.parts if not holds_at({}, part)]
    cheapest = _cheapest(others, condition.needed - len(held), leeway)
    return None if cheapest is None else [atom for plan in cheapest for atom in plan.atoms]


def _cheapest(parts: list[Condition], needed: int, leeway: Leeway) -> list[Plan] | None:
    plans: list[Plan] = []
    most = sum(budget.ballots for budget in leeway.budgets)
    for at_least, number in sorted((_at_least(part, leeway), number) for number, part in enumerate(parts)):
        if needed <= 0 or at_least > (size_of(plans[-1].uses) if len(plans) == needed else most):
            break
        plans += filter(None, [_plan(parts[number], leeway)])
        plans = sorted(plans, key=lambda plan: size_of(plan.uses))[:needed]
    return plans if len(plans) >= needed else None
