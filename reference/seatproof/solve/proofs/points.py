"""A table in a case, made with about the fewest ballots; or the weights which show that there is none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice, product
from math import ceil, floor, gcd
from typing import Any, NamedTuple

from seatproof.count.budgets import FAULTS, Leeway, Use, change_by
from seatproof.count.tallies import Tally
from seatproof.errors import LimitError
from seatproof.kernel.forms import Form, in_lowest_terms, negation
from seatproof.kernel.trees import Empty, Split, Tree, weighted_sum
from seatproof.solve.proofs.simplex import Column, Simplex
from seatproof.solve.proofs.steepest import Climber, rise

MOST_ROWS, MOST_ROUNDINGS, MOST_PROGRAMS = 40, 200, 80
# The tickets that win.
Luck = frozenset[str]


class Point(NamedTuple):
    """A whole number for each variable that is not 0, and ballots that give those, if any were found."""

    values: Mapping[Any, int]
    uses: list[Use] | None


class Between(NamedTuple):
    """The only tables that were found lie between this atom and its negation."""

    atom: Form


def value_at(values: Mapping[Any, Any], form: Form) -> Any:
    shorter, longer = sorted([values, form.terms], key=len)
    return form.constant + rise(longer, shorter)


class Finder:
    """For one case. `programs` counts the linear programs that it has solved."""

    def __init__(self, case: list[Form], leeway: Leeway) -> None:
        self._case, self._leeway = case, leeway
        self.programs = 0

    def point(self, splits: Sequence[Form] = ()) -> Point | Tree:
        """Or a tree whose cases are all empty. Further `splits` lead away from solutions in fractions."""
        self.programs += 1
        if self.programs > MOST_PROGRAMS:
            raise LimitError("a case is too thin to find a table in")
        found = _solution(self._case, splits, self._leeway)
        if not isinstance(found, Between):
            return found
        holds = self.point([*splits, found.atom])
        if isinstance(holds, Point):
            return holds
        fails = self.point([*splits, negation(found.atom)])
        return fails if isinstance(fails, Point) else Split(found.atom, holds, fails)


def _solution(case: list[Form], splits: Sequence[Form], leeway: Leeway) -> Point | Between | Empty:
    """Only the atoms that a solution breaks go into the program, starting with the last."""
    path = [*case, *splits]
    rows, entries = [len(path) - 1], list[Tally]()
    while len(rows) + len(entries) <= MOST_ROWS:
        atoms = [path[row] for row in rows] + [Form(leeway.cast[entry], {entry: 1}) for entry in entries]
        taken, prices = _Program(atoms, leeway).solve()
        if taken is None:
            return _empty(len(path), rows, entries, prices[: len(atoms)])
        values = _values_of(taken)
        broken = [row for row, atom in enumerate(path) if value_at(values, atom) < 0]
        short = [entry for entry, more in values.items() if leeway.cast.get(entry, 0) + more < 0]
        if not broken and not short:
            return _rounded(taken, case, leeway) or _unrounded(values, atoms)
        rows, entries = rows + broken[-2:], entries + short
    raise LimitError("a case has too many conditions")


class _Program:
    """A row for each atom, then one for each part of each budget, and one for the lots."""

    def __init__(self, atoms: list[Form], leeway: Leeway) -> None:
        self._atoms, self._leeway = atoms, leeway
        self._sizes = {
            (number, fault): budget.size(fault)
            for number, budget in enumerate(leeway.budgets)
            for fault in FAULTS
            if budget.size(fault)
        }

    def solve(self) -> tuple[list[tuple[Use | Luck, Fraction]] | None, list[int]]:
        floors = [-atom.constant for atom in self._atoms] + [-size for size in self._sizes.values()] + [-1]
        return Simplex(floors, self._offers).solve()

    def _offers(self, prices: list[int]) -> Iterator[Column]:
        priced = [(price, atom) for price, atom in zip(prices, self._atoms) if price]
        slope = weighted_sum([weight for weight, _ in priced], [atom for _, atom in priced]).terms
        for use in Climber(self._leeway, slope).each_steepest():
            spent = [-int(part == (use.budget, use.fault)) for part in self._sizes]
            yield Column([*self._effects(use.change()), *spent, 0], cost=1, meaning=use)
        luck = frozenset(
            variable for variable, term in slope.items() if isinstance(variable, str) and term > 0
        )
        if luck:
            yield Column(
                [*self._effects(dict.fromkeys(luck, 1)), *[0] * len(self._sizes), -1], cost=0, meaning=luck
            )

    def _effects(self, change: Mapping[Any, Any]) -> list[int]:
        return [rise(atom.terms, change) for atom in self._atoms]


def _empty(depth: int, rows: list[int], entries: list[Tally], prices: list[int]) -> Empty:
    weights = [price // (gcd(*prices) or 1) for price in prices]
    on_path = dict(zip(rows, weights))
    on_entries = {entry: weight for entry, weight in zip(entries, weights[len(rows) :]) if weight}
    return Empty([*(on_path.get(row, 0) for row in range(depth)), *on_entries.values()], list(on_entries))


def _values_of(taken: list[tuple[Use | Luck, Fraction]]) -> dict[Any, Fraction]:
    values: dict[Any, Fraction] = {}
    for what, amount in taken:
        change: Mapping[Any, Any] = what.change() if isinstance(what, Use) else dict.fromkeys(sorted(what), 1)
        for variable, more in change.items():
            values[variable] = values.get(variable, Fraction(0)) + amount * more
    return values


def _rounded(taken: list[tuple[Use | Luck, Fraction]], path: list[Form], leeway: Leeway) -> Point | None:
    """Whole numbers of the same ballots, from the fewest up, with any of the draws that were mixed."""
    ballots = [(what, amount) for what, amount in taken if isinstance(what, Use)]
    draws = [Luck(), *(what for what, _ in taken if not isinstance(what, Use))]
    near = [sorted({floor(amount), ceil(amount), floor(amount) + 1}) for _, amount in ballots]
    for times in sorted(islice(product(*near), MOST_ROUNDINGS), key=sum):
        uses = [use._replace(times=number) for (use, _), number in zip(ballots, times) if number]
        change = change_by(uses)
        if not (leeway.is_possible(change) and _is_within(uses, leeway)):
            continue
        for luck in draws:
            values: dict[Any, int] = {**change, **dict.fromkeys(luck, 1)}
            if all(value_at(values, atom) >= 0 for atom in reversed(path)):
                return Point(values, uses)
    return None


def _is_within(uses: list[Use], leeway: Leeway) -> bool:
    spent = Counter[Any]()
    for use in uses:
        spent[use.budget, use.fault] += use.times
    return all(times <= leeway.budgets[budget].size(fault) for (budget, fault), times in spent.items())


def _unrounded(values: dict[Any, Fraction], atoms: list[Form]) -> Point | Between:
    """Some sum that should be a whole number, and is not, is split on."""
    for terms in _sums_to_split(values, atoms):
        total = Fraction(rise(terms, values))
        if total.denominator != 1:
            # The side with more ballots is the likelier to have a table.
            sign = 1 if total > 0 else -1
            return Between(Form(-ceil(sign * total), {key: sign * term for key, term in terms.items()}))
    return Point({variable: int(value) for variable, value in values.items()}, None)


def _sums_to_split(values: dict[Any, Fraction], atoms: list[Form]) -> Iterator[dict[Any, int]]:
    """Tickets have only two values. The atoms' own sums come next, since a thin case lies along one of them."""
    yield from ({ticket: 1} for ticket in values if isinstance(ticket, str))
    for atom in atoms:
        tallies = {tally: term for tally, term in atom.terms.items() if not isinstance(tally, str)}
        yield in_lowest_terms(Form(0, tallies)).terms

    # A split on one of several tallies that the atoms can't tell apart would only lead on to the next.
    alike: dict[tuple[int, ...], dict[Any, int]] = {}
    for tally in (tally for atom in atoms for tally in atom.terms if not isinstance(tally, str)):
        alike.setdefault(tuple(atom.terms.get(tally, 0) for atom in atoms), {})[tally] = 1
    yield from (alike[terms] for terms in sorted(alike, key=lambda terms: -sum(map(abs, terms))))
    yield from ({variable: 1} for variable in values)
