"""Conditions on the disputed ballots, and what it takes to show one."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from seatproof.kernel.forms import Form, in_lowest_terms, negation, shifted

# From a form to a number that it is never below, however the budget is used.
Bound = Callable[[Form], int]


class Atom(NamedTuple):
    """The form is 0 or more."""

    form: Form


class AtLeast(NamedTuple):
    """At least so many of the parts hold."""

    needed: int
    parts: list[Condition]


Condition = Atom | AtLeast


def at_least_zero(form: Form) -> Condition:
    return Atom(in_lowest_terms(form))


def above_zero(form: Form) -> Condition:
    return at_least_zero(shifted(form, -1))


def all_hold(parts: list[Condition]) -> Condition:
    return AtLeast(len(parts), parts)


def any_holds(parts: list[Condition]) -> Condition:
    return AtLeast(1, parts)


def opposite(condition: Condition) -> Condition:
    match condition:
        case Atom(form):
            return Atom(negation(form))
        case AtLeast(needed, parts):
            return AtLeast(len(parts) - needed + 1, [opposite(part) for part in parts])


def follows_from(known: Form, atom: Form) -> bool:
    return known.constant <= atom.constant and known.terms == atom.terms


def is_shown(condition: Condition, path: list[Form], bound: Bound) -> bool:
    """The path has the atoms that are taken to hold. Any other must hold over the whole budget."""
    match condition:
        case Atom(form):
            return any(follows_from(known, form) for known in path) or bound(form) >= 0
        case AtLeast(needed, parts):
            return sum(1 if is_shown(part, path, bound) else 0 for part in parts) >= needed
