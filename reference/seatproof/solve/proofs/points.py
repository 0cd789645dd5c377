"""A table in a case, made with about the fewest ballots; or the weights which show that there is none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice, product
from math import ceil, floor, gcd
from typing import Any, NamedTuple

from seatproof.count.budgets import Leeway, Use, change_by
from seatproof.count.tallies import Tally
from seatproof.errors import LimitError
from seatproof.kernel.forms import Form, in_lowest_terms, negation, shifted
from seatproof.kernel.trees import Empty, Split, Tree, weighted_sum
from seatproof.solve.proofs.pools import pools_for
from seatproof.solve.proofs.simplex import Column, Simplex
from seatproof.solve.proofs.steepest import Climber, rise

MOST_ROWS, MOST_ROUNDINGS, MOST_PROGRAMS = 40, 200, 80
# Among more kinds of ballot than this, those whose number is whole stay as they are.
MOST_ROUNDED = 4
# The votes by which a table that is well inside a case keeps clear of its edges.
ROOM = 4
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


class Cores:
    """The few atoms that have made a case empty. They come again in other cases, and do the same there."""

    def __init__(self) -> None:
        # The weight of each atom, and those of the entries.
        self._known: list[tuple[dict[object, int], Empty]] = []

    def remember(self, tree: Tree, path: list[Form]) -> None:
        if isinstance(tree, Empty):
            weights = {_key(atom): weight for atom, weight in zip(path, tree.weights) if weight}
            self._known.append((weights, Empty(tree.weights[len(path) :], tree.entries)))

    def emptying(self, path: list[Form]) -> Empty | None:
        keys = list(map(_key, path))
        there = set(keys)
        for weights, rest in self._known:
            if there.issuperset(weights):
                unused = dict(weights)
                return Empty([*(unused.pop(key, 0) for key in keys), *rest.weights], rest.entries)
        return None


def _key(atom: Form) -> object:
    return atom.constant, frozenset(atom.terms.items())


class Finder:
    """For one case. `programs` counts the linear programs that it has solved."""

    def __init__(self, case: list[Form], leeway: Leeway) -> None:
        self._case, self._leeway = case, leeway
        self.programs = 0
        # The atoms that leave no room beside their edges, so that the case lies along them.
        self._narrow: list[Form] = []

    def point(self, splits: Sequence[Form] = ()) -> Point | Tree:
        """Or a tree whose cases are all empty. Further `splits` lead away from solutions in fractions."""
        self.programs += 1
        if self.programs > MOST_PROGRAMS:
            raise LimitError("a case is too thin to find a table in")
        found = _solution(self._case, splits, self._leeway, narrow=self._narrow)
        if not isinstance(found, Between):
            return found
        if not splits and (roomy := self._well_inside()):
            return roomy
        holds = self.point([*splits, found.atom])
        if isinstance(holds, Point):
            return holds
        fails = self.point([*splits, negation(found.atom)])
        return fails if isinstance(fails, Point) else Split(found.atom, holds, fails)

    def _well_inside(self) -> Point | None:
        """The fewest ballots lie on the case's edges. A few votes away from those, rounding does no harm.

        If the case is too narrow for that, the table keeps clear of as many edges as it can.
        """
        clear = [shifted(atom, -ROOM * _steepest_term(atom)) for atom in self._case]
        inner, found = list(self._case), self._solved_within(clear)
        for place in reversed(range(len(inner))) if isinstance(found, Empty) else ():
            found = self._solved_within([*inner[:place], clear[place], *inner[place + 1 :]])
            if isinstance(found, Point):
                break
            if isinstance(found, Empty):
                self._narrow.append(inner[place])
            else:
                inner[place] = clear[place]
        return found if isinstance(found, Point) and found.uses else None

    def _solved_within(self, inner: list[Form]) -> Point | Between | Empty:
        self.programs += 1
        return _solution(self._case, [], self._leeway, inner)


def _steepest_term(atom: Form) -> int:
    return max((abs(term) for tally, term in atom.terms.items() if not isinstance(tally, str)), default=0)


def _solution(
    case: list[Form],
    splits: Sequence[Form],
    leeway: Leeway,
    inner: Sequence[Form] = (),
    narrow: Sequence[Form] = (),
) -> Point | Between | Empty:
    """Only the atoms that a solution breaks go into the program, starting with the last.

    `inner` atoms, which are stricter, take the place of the case's own until the solution is rounded.
    A solution in fractions is split along the `narrow` atoms first.
    """
    path = [*(inner or case), *splits]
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
            return _rounded(taken, case, leeway) or _unrounded(values, [*narrow, *atoms])
        rows, entries = rows + broken[-2:], entries + short
    raise LimitError("a case has too many conditions")


class _Program:
    """A row for each atom, then one for each pool of ballots, and one for the lots."""

    def __init__(self, atoms: list[Form], leeway: Leeway) -> None:
        self._atoms, self._leeway = atoms, leeway
        self._pools = pools_for({variable for atom in atoms for variable in atom.terms}, leeway)

    def solve(self) -> tuple[list[tuple[Use | Luck, Fraction]] | None, list[int]]:
        floors = [-atom.constant for atom in self._atoms] + [-pool.size for pool in self._pools] + [-1]
        taken, prices = Simplex(floors, self._offers).solve()
        if taken is None:
            return None, prices
        shared: list[tuple[Use | Luck, Fraction]] = [pair for pair in taken if not isinstance(pair[0], Use)]
        for pool in self._pools:
            shared += pool.shared_out([(what, amount) for what, amount in taken if pool.has(what)])
        return shared, prices

    def _offers(self, prices: list[int]) -> Iterator[Column]:
        priced = [(price, atom) for price, atom in zip(prices, self._atoms) if price]
        slope = weighted_sum([weight for weight, _ in priced], [atom for _, atom in priced]).terms
        climber = Climber(self._leeway, slope)
        for pool in self._pools:
            if use := climber.steepest(pool.openings, pool.fault):
                spent = [-int(other is pool) for other in self._pools]
                yield Column([*self._effects(use.change()), *spent, 0], cost=1, meaning=use)
        luck = frozenset(
            variable for variable, term in slope.items() if isinstance(variable, str) and term > 0
        )
        if luck:
            yield Column(
                [*self._effects(dict.fromkeys(luck, 1)), *[0] * len(self._pools), -1], cost=0, meaning=luck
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
    if len(near) > MOST_ROUNDED:
        near = [
            [amount.numerator] if amount.denominator == 1 else own for (_, amount), own in zip(ballots, near)
        ]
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
