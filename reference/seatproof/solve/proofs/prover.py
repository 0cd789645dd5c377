"""Growing a tree of cases.

The prover holds one table of a case, and runs the law on it. Whenever a condition is not shown, it splits on an
atom that is true on that table. Then it goes on with the other side of each split.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from heapq import heappop, heappush
from typing import NamedTuple

from seatproof.count.budgets import Leeway, Use
from seatproof.count.case_measuring import Known
from seatproof.count.disputes import run_case
from seatproof.count.goals import Ending
from seatproof.count.problems import Witness
from seatproof.count.question import Disputed
from seatproof.count.settling import Rows
from seatproof.kernel.conditions import Atom, Bound, Condition, is_shown, opposite
from seatproof.kernel.forms import Form, negation
from seatproof.kernel.trees import Leaf, Split, Tree, is_valid_tree
from seatproof.solve.proofs.answers import Answers, Values, holds_at
from seatproof.solve.proofs.examples import fewest_to_break, size_of
from seatproof.solve.proofs.points import Cores, Finder, Point, value_at
from seatproof.solve.witnesses import Solver

MOST_SPLITS, MOST_DOUBTS, MOST_REMEMBERED = 200, 600, 20_000
# A run of the law, and a matrix in it, each take as much of the prover's effort as so many linear programs.
PROGRAMS_IN_A_RUN, PROGRAMS_IN_A_MATRIX = 10, 50


class Cases(NamedTuple):
    """A tree, and the answers of the run at each of its leaves. It is of the whole count, or about some `rows`.

    `endings` has what those runs end in, each with some ballots that seem to lead there.
    """

    tree: Tree
    runs: list[list[tuple[str, Witness]]]
    endings: dict[Ending, list[Use]]
    rows: Rows | None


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

    def __init__(self, leeway: Leeway, bound: Bound, path: list[Form], values: Values, deepest: int) -> None:
        super().__init__(leeway, list(path))
        self._bound, self._values, self._deepest = bound, values, deepest
        # What the count asked about and was not shown. With a longer path, it might have gone another way.
        self._not_shown: list[Condition] = []

    def shows(self, condition: Condition) -> bool:
        is_so = self._is_shown(condition)
        self._not_shown += [] if is_so else [condition]
        return is_so

    def _is_shown(self, condition: Condition) -> bool:
        return is_shown(condition, self.path, self._bound)

    def would_run_alike(self) -> bool:
        """Whether a run that knew the whole path from its start would be the run that has just ended."""
        asked, self._not_shown = self._not_shown, []
        return not any(map(self._is_shown, asked))

    def decides(self, condition: Condition) -> bool:
        is_true = holds_at(self._values, condition)
        wanted = condition if is_true else opposite(condition)
        if not self._is_shown(wanted):
            # From the nearest to failing, since what is impossible beyond it needs no further case.
            for atom in sorted(self._lacking(wanted), key=self._safety):
                if not self._is_shown(Atom(atom)):
                    self.path.append(atom)
        if len(self.path) > self._deepest:
            raise Unproved
        return is_true

    def _lacking(self, condition: Condition) -> list[Form]:
        """The atoms to split on, for a condition that holds on the table. Of several ways, the safest."""
        if isinstance(condition, Atom):
            return [] if self._is_shown(condition) else [condition.form]
        ways = [self._lacking(part) for part in condition.parts if holds_at(self._values, part)]
        if len(ways) > condition.needed:
            ways.sort(key=lambda atoms: min(map(self._safety, atoms), default=Fraction(2)), reverse=True)
        return [atom for atoms in ways[: max(condition.needed, 0)] for atom in atoms]

    def _safety(self, atom: Form) -> Fraction:
        """Below 1: how far the atom is from failing, out of how far it can fall."""
        room = value_at(self._values, atom) + 1
        return Fraction(room, room + max(-self.leeway.least(atom), 1))


def _remembering(bound: Bound) -> Bound:
    """Most conditions come again in every case."""
    known: dict[object, int] = {}

    def remembered(form: Form) -> int:
        key = form.constant, *form.terms.items()
        if key not in known:
            if len(known) > MOST_REMEMBERED:
                known.clear()
            known[key] = bound(form)
        return known[key]

    return remembered


def doubts_in(disputed: Disputed, stops: Callable[[Ending], bool]) -> list[Rows] | None:
    """For each split of the first case, the rows that it is about. None if the law can't be followed."""
    leeway = disputed.leeway
    known = Splitting(leeway, _remembering(leeway.bound), [], {}, MOST_DOUBTS)
    with suppress(Unproved), giving_up():
        run_case(disputed, known, Answers(known, {}, Solver(), False, stops).ask)
        tallies = ([tally for tally in atom.terms if not isinstance(tally, str)] for atom in known.path)
        return [frozenset(row for tally in own for row in tally.rows) for own in tallies]
    return None


class _Open(NamedTuple):
    """A case that is still to be dealt with, and a figure that the ballots of its tables are about at or above.

    `turns` are the ways taken from the root: True where the atom holds.
    """

    ballots: int
    turns: tuple[bool, ...]
    path: list[Form]
    rounds_exactly: bool
    point: Point | None = None


class Prover:
    """Each case must end in an outcome that it `accepts`. `runs_left` limits the work, alike on every machine.

    The nearest cases come first, so an example that it meets is about the smallest.
    """

    def __init__(
        self,
        disputed: Disputed,
        accepts: Callable[[Ending], bool],
        is_example: Callable[[list[Use]], bool],
        runs: int,
    ) -> None:
        self._disputed, self._accepts, self._is_example = disputed, accepts, is_example
        self._effort_left = runs * PROGRAMS_IN_A_RUN
        self._solver, self._cores = Solver(), Cores()
        self._open = [_Open(0, (), [], rounds_exactly=False, point=Point({}, []))]
        # By the turns that lead there: a finished tree, or the atom of a split.
        self._nodes: dict[tuple[bool, ...], Form | Tree] = {}
        self._runs: list[list[tuple[str, Witness]]] = []
        self._endings: dict[Ending, list[Use]] = {}
        self._bound = _remembering(disputed.leeway.bound)
        self.had_a_false_alarm = False

    @property
    def runs_left(self) -> int:
        return self._effort_left // PROGRAMS_IN_A_RUN

    def prove(self, on_a_run: Callable[[], object] = lambda: None) -> Cases:
        """Or else it raises `Unproved`."""
        with giving_up():
            while self._open:
                case = heappop(self._open)
                if case.point is None:
                    self._look_for_a_table(case)
                else:
                    on_a_run()
                    self._count(case, case.point)
                if self._open and len(self._open) > self._effort_left:
                    raise Unproved
        return Cases(self._tree(()), self._runs, self._endings, self._disputed.about)

    def _tree(self, turns: tuple[bool, ...]) -> Tree:
        node = self._nodes[turns]
        if isinstance(node, Form):
            return Split(node, self._tree((*turns, True)), self._tree((*turns, False)))
        return node

    def _look_for_a_table(self, case: _Open) -> None:
        leeway = self._disputed.leeway
        if empty := self._cores.emptying(case.path):
            self._nodes[case.turns] = empty
            return
        finder = Finder(case.path, leeway)
        try:
            found = finder.point()
        finally:
            self._effort_left -= finder.programs
        if isinstance(found, Point):
            heappush(
                self._open, case._replace(ballots=size_of(found.uses or []) or case.ballots, point=found)
            )
        # The bound allows for more than lawful ballots can do, so it may not agree that the case is empty.
        elif is_valid_tree(found, case.path, leeway.cast, leeway.bound):
            self._nodes[case.turns] = found
            self._cores.remember(found, case.path)
        else:
            raise Unproved

    def _split(self, case: _Open, atom: Form) -> _Open:
        """The side where the atom fails is left for later, and the other is given back."""
        self._nodes[case.turns] = atom
        ballots = max(case.ballots, fewest_to_break(atom, self._disputed.leeway))
        heappush(
            self._open,
            _Open(ballots, (*case.turns, False), [*case.path, negation(atom)], case.rounds_exactly),
        )
        return case._replace(turns=(*case.turns, True), path=[*case.path, atom])

    def _count(self, case: _Open, point: Point) -> None:
        """A leaf for the tables that are counted as this one is, and a case for each way to differ from them."""
        self._effort_left -= PROGRAMS_IN_A_RUN
        deepest = min(len(case.path) + max(self._effort_left, 0), MOST_SPLITS)
        known = Splitting(self._disputed.leeway, self._bound, case.path, point.values, deepest)
        answers = self._accepted_run(point, known, case.rounds_exactly)
        if answers is None:
            heappush(self._open, case._replace(rounds_exactly=True))
            return
        for atom in known.path[len(case.path) :]:
            case = self._split(case, atom)
        self._nodes[case.turns] = Leaf(len(self._runs))
        self._runs.append(answers.given)
        self._effort_left -= sum(
            PROGRAMS_IN_A_MATRIX for _, answer in answers.given if "row_divisors" in answer
        )

    def _accepted_run(self, point: Point, known: Splitting, rounds_exactly: bool) -> Answers | None:
        """None if a rounding's spread may be all that is wrong.

        A checker knows the whole path from the start, so the run is made again if that could matter.
        """
        while True:
            answers = Answers(known, point.values, self._solver, rounds_exactly, self._accepts)
            try:
                with giving_up():
                    ending = run_case(self._disputed, known, answers.ask).ending
            except Unproved:
                break
            if not self._accepts(ending):
                break
            if known.would_run_alike():
                self._endings.setdefault(ending, point.uses or [])
                return answers
        self._try_as_an_example(point.uses or [])
        if not answers.has_left_a_rounding:
            self.had_a_false_alarm = bool(point.uses)
            raise Unproved
        return None

    def _try_as_an_example(self, uses: list[Use]) -> None:
        """A spread may have put the case's edge a little before the real one, so a ballot more is tried too."""
        further = (
            [*uses[:place], use._replace(times=use.times + 1), *uses[place + 1 :]]
            for place, use in enumerate(uses)
        )
        for ballots in [uses, *further] if uses else ():
            if self._disputed.leeway.permits(ballots) and self._is_example(ballots):
                raise Unproved(ballots)
