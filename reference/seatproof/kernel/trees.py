"""A proof by cases. Each use of the budget leads from the root of the tree to one of its leaves."""

from __future__ import annotations

from typing import NamedTuple

from seatproof.kernel.conditions import Bound
from seatproof.kernel.forms import Form, Variable, negation


class Split(NamedTuple):
    """One tree for where the atom holds, and one for where it does not."""

    atom: Form
    holds: Tree
    fails: Tree


class Leaf(NamedTuple):
    """A run of the law, by its number, which deals with this case."""

    run: int


class Empty(NamedTuple):
    """No use of the budget leads here.

    There is a weight for each atom on the path, and then one for each of the `entries`, whose votes can't fall
    below zero.
    """

    weights: list[int]
    entries: list[Variable]


Tree = Split | Leaf | Empty


class Case(NamedTuple):
    """A leaf, with the atoms on the way to it."""

    run: int
    path: list[Form]


def weighted_sum(weights: list[int], atoms: list[Form]) -> Form:
    variables = [variable for atom in atoms for variable in atom.terms]
    terms = {
        variable: sum(weight * atom.terms.get(variable, 0) for weight, atom in zip(weights, atoms))
        for variable in variables
    }
    return Form(sum(weight * atom.constant for weight, atom in zip(weights, atoms)), terms)


def are_impossible(atoms: list[Form], weights: list[int], bound: Bound) -> bool:
    """If they all held, so would their weighted sum. But its negation holds over the whole budget."""
    return all(weight >= 0 for weight in weights) and bound(negation(weighted_sum(weights, atoms))) >= 0


def is_valid_tree(tree: Tree, path: list[Form], cast: dict[Variable, int], bound: Bound) -> bool:
    """Whether each case that it calls empty is so. `cast` has each entry's votes before any change."""
    match tree:
        case Split(atom, holds, fails):
            where_it_holds = is_valid_tree(holds, [*path, atom], cast, bound)
            return where_it_holds and is_valid_tree(fails, [*path, negation(atom)], cast, bound)
        case Leaf(_):
            return True
        case Empty(weights, entries):
            votes_left = [Form(cast.get(entry, 0), {entry: 1}) for entry in entries]
            return are_impossible([*path, *votes_left], weights, bound)


def cases_of(tree: Tree, path: list[Form]) -> list[Case]:
    match tree:
        case Split(atom, holds, fails):
            return [*cases_of(holds, [*path, atom]), *cases_of(fails, [*path, negation(atom)])]
        case Leaf(run):
            return [Case(run, path)]
        case Empty(_, _):
            return []
