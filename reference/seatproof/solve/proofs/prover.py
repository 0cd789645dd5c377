"""Growing a tree of cases.

The prover holds one table of a case, and runs the law on it. Whenever a condition is not shown, it splits on an
atom that is true on that table. Then it goes on with the other side of each split.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import NamedTuple

from seatproof.count.budgets import Leeway, Use
from seatproof.count.case_measuring import Known
from seatproof.count.disputes import run_case
from seatproof.count.problems import Witness
from seatproof.count.question import Disputed
from seatproof.count.runs import Seats
from seatproof.kernel.conditions import Atom, Condition, opposite
from seatproof.kernel.forms import Form, negation
from seatproof.kernel.trees import Empty, Leaf, Split, Tree, is_valid_tree
from seatproof.solve.proofs.answers import Answers, Values, holds_at
from seatproof.solve.proofs.points import Between, Point, point_in, value_at
from seatproof.solve.witnesses import Solver

MOST_SPLITS = 200
# A run of the law takes as much of the prover's effort as so many linear programs.
PROGRAMS_IN_A_RUN = 10


class Cases(NamedTuple):
    """A tree, the answers of the run at each of its leaves, and what those runs end in."""

    tree: Tree
    runs: list[list[tuple[str, Witness]]]
    outcomes: set[Seats | None]


class Unproved(Exception):
    """The prover gives up, perhaps at a table that has the `example` of what it was to rule out."""

    def __init__(self, example: list[Use] | None = None) -> None:
        self.example = example


@contextmanager
def giving_up() -> Iterator[None]:
    """A law may do anything with figures that it does not expect. Then nothing is proved."""
    try:
        yield
    except (MemoryError, Unproved):
        raise
    except Exception as error:
        raise Unproved from error


class Splitting(Known):
    """It decides a condition as one table does, and adds to its path the atoms that this takes."""

    def __init__(self, leeway: Leeway, path: list[Form], values: Values) -> None:
        super().__init__(leeway, list(path))
        self._values = values

    def decides(self, condition: Condition) -> bool:
        is_true = holds_at(self._values, condition)
        wanted = condition if is_true else opposite(condition)
        if not self.shows(wanted):
            # From the nearest to failing, since what is impossible beyond it needs no further case.
            for atom in sorted(self._lacking(wanted), key=self._safety):
                if not self.shows(Atom(atom)):
                    self.path.append(atom)
        if len(self.path) > MOST_SPLITS:
            raise Unproved
        return is_true

    def _lacking(self, condition: Condition) -> list[Form]:
        """The atoms to split on, for a condition that holds on the table. Of several ways, the safest."""
        if isinstance(condition, Atom):
            return [] if self.shows(condition) else [condition.form]
        ways = [self._lacking(part) for part in condition.parts if holds_at(self._values, part)]
        if len(ways) > condition.needed:
            ways.sort(key=lambda atoms: min(map(self._safety, atoms), default=Fraction(2)), reverse=True)
        return [atom for atoms in ways[: max(condition.needed, 0)] for atom in atoms]

    def _safety(self, atom: Form) -> Fraction:
        """Below 1: how far the atom is from failing, out of how far it can fall."""
        room = value_at(self._values, atom) + 1
        return Fraction(room, room + max(-self.leeway.least(atom), 1))


class Prover:
    """Each case must end in an outcome that it `accepts`. `runs_left` limits the work, alike on every machine."""

    def __init__(
        self,
        disputed: Disputed,
        accepts: Callable[[Seats | None], bool],
        is_example: Callable[[list[Use]], bool],
        runs: int,
    ) -> None:
        self._disputed, self._accepts, self._is_example = disputed, accepts, is_example
        self._effort_left = runs * PROGRAMS_IN_A_RUN
        self._solver = Solver()
        self._runs: list[list[tuple[str, Witness]]] = []
        self._outcomes: set[Seats | None] = set()

    @property
    def runs_left(self) -> int:
        return self._effort_left // PROGRAMS_IN_A_RUN

    def prove(self) -> Cases:
        """Or else it raises `Unproved`."""
        with giving_up():
            tree = self._around(Point({}, []), [], rounds_exactly=False)
        return Cases(tree, self._runs, self._outcomes)

    def _spend(self, effort: int) -> None:
        self._effort_left -= effort
        if self._effort_left < 0:
            raise Unproved

    def _case(self, path: list[Form], rounds_exactly: bool) -> Tree:
        leeway = self._disputed.leeway
        self._spend(1)
        found = point_in(path, leeway)
        if isinstance(found, Point):
            return self._around(found, path, rounds_exactly)
        if isinstance(found, Between) and len(path) < MOST_SPLITS:
            holds = self._case([*path, found.atom], rounds_exactly)
            return Split(found.atom, holds, self._case([*path, negation(found.atom)], rounds_exactly))
        # The bound allows for more than lawful ballots can do, so it may not agree that the case is empty.
        if isinstance(found, Empty) and is_valid_tree(found, path, leeway.cast, leeway.bound):
            return found
        raise Unproved

    def _around(self, point: Point, path: list[Form], rounds_exactly: bool) -> Tree:
        """A leaf for the tables that are counted as this one is, and a tree for each way to differ from them."""
        known = Splitting(self._disputed.leeway, path, point.values)
        answers = self._accepted_run(point, known, rounds_exactly)
        if answers is None:
            return self._around(point, path, rounds_exactly=True)
        tree: Tree = Leaf(len(self._runs))
        self._runs.append(answers.given)
        splits = list(enumerate(known.path))[len(path) :]
        others = [self._case([*known.path[:depth], negation(atom)], rounds_exactly) for depth, atom in splits]
        for (_, atom), other in reversed(list(zip(splits, others))):
            tree = Split(atom, tree, other)
        return tree

    def _accepted_run(self, point: Point, known: Splitting, rounds_exactly: bool) -> Answers | None:
        """None if a rounding's spread may be all that is wrong.

        A checker knows the whole path from the start, so the run is made again until it adds nothing to it.
        """
        self._spend(PROGRAMS_IN_A_RUN)
        while True:
            depth, answers = len(known.path), Answers(known, point.values, self._solver, rounds_exactly)
            try:
                with giving_up():
                    outcome = run_case(self._disputed, known, answers.ask).outcome
            except Unproved:
                break
            if not self._accepts(outcome):
                break
            if len(known.path) == depth:
                self._outcomes.add(outcome)
                return answers
        if point.uses is not None and self._is_example(point.uses):
            raise Unproved(point.uses)
        if not answers.has_left_a_rounding:
            raise Unproved
        return None
