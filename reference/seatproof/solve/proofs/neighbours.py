"""The tables around a count's own: counting one of them again, or all those within some budgets at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from seatproof.common.lazy import lazy
from seatproof.count.budgets import Leeway, Use, change_by
from seatproof.count.case_measuring import Known
from seatproof.count.case_sharing import Race
from seatproof.count.disputes import run_case
from seatproof.count.problems import Witness
from seatproof.count.question import Disputed
from seatproof.count.runs import Seats
from seatproof.count.tallies import Tally, Votes, changed
from seatproof.errors import InputError, LimitError
from seatproof.kernel.conditions import Atom, Condition, opposite
from seatproof.kernel.forms import Form
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import same_outcomes
from seatproof.solve.proofs.answers import Answers, holds_at
from seatproof.solve.proofs.examples import IsExample, nearest_example, pushed_example, shortened
from seatproof.solve.proofs.prover import Cases, Prover, Unproved, giving_up
from seatproof.solve.witnesses import Solver

# The work allowed for one proof: its runs, and the rows of all its runs or tables together.
FEWEST_RUNS, MOST_RUNS, ROWS_IN_RUNS, ROWS_IN_TABLES = 20, 150, 16_000, 60_000
ROWS_FOR_EXACT_RANGES, MOST_COMPARED, MOST_TRIES = 3000, 1000, 60
# If more of a count's conditions than this can fail, the cases of all that can come are too many to try.
MOST_OPEN_ATOMS = 20


# The answers of each run of one table.
Runs = list[list[tuple[str, Witness]]]


class Tables(NamedTuple):
    """A proof by counting each table, in the checker's order."""

    runs: list[Runs]
    outcomes: set[Seats | None]


# Every outcome that a table within the budgets can have is among a proof's `outcomes`. None is no solution.
Proof = Cases | Tables


def every_run_of(counted: Counted | None) -> Runs | None:
    runs = None if counted is None else counted.every_run()
    return None if runs is None else [answers for _, answers in runs]


class _Watching(Known):
    """With no budget, everything is decided as on the table itself. Each atom is kept, as it holds there."""

    def __init__(self) -> None:
        super().__init__(Leeway([], [], {}), [])
        self.atoms: list[Form] = []

    def shows(self, condition: Condition) -> bool:
        return self.decides(condition)

    def decides(self, condition: Condition) -> bool:
        self.atoms += _atoms_in(condition)
        return holds_at({}, condition)


def _atoms_in(condition: Condition) -> Iterator[Form]:
    if not isinstance(condition, Atom):
        yield from (atom for part in condition.parts for atom in _atoms_in(part))
    elif condition.form.constant < 0:
        yield from _atoms_in(opposite(condition))
    elif (atom := _without_lots(condition.form)).terms:
        yield atom


def _without_lots(form: Form) -> Form:
    return Form(
        form.constant, {tally: term for tally, term in form.terms.items() if not isinstance(tally, str)}
    )


class Neighbours:
    """`base` is the count of the disputed table. Each method takes the leeway to ask about, or else its own."""

    def __init__(self, disputed: Disputed, base: Counted) -> None:
        self.disputed, self.base = disputed, base
        self.runs_allowed = max(min(MOST_RUNS, ROWS_IN_RUNS // len(base.table.rows)), FEWEST_RUNS)
        self.runs_spent = 0
        # The latest try at a proof ended on an outcome that only a spread may allow, and its runs are costly.
        self.is_blurred = False
        self._recounts: dict[object, Counted | None] = {}

    def recount(self, change: Votes) -> Counted | None:
        """None if the law refuses that table."""
        if (key := frozenset(change.items())) not in self._recounts:
            if len(self._recounts) * len(self.base.table.rows) > 5000:
                self._recounts.clear()
            base = self.base
            try:
                table = changed(self.disputed.table, change)
                self._recounts[key] = Counted(base.law, base.options, table, base.origins)
            except InputError:
                self._recounts[key] = None
        return self._recounts[key]

    def runs_of(self, change: Votes) -> Runs | None:
        """None if they are too many."""
        return every_run_of(self.recount(change))

    def meets_the_goal(self, change: Votes) -> bool | None:
        """None if that can't be told."""
        other, goal = self.recount(change), self.disputed.goal
        with suppress(InputError):
            if other is not None and not goal.rows:
                is_same = same_outcomes(self.base.estimate, other.estimate)
                return None if is_same is None else not is_same
            if other is not None and len(after := other.estimate.first(MOST_COMPARED)) < MOST_COMPARED:
                return goal.is_met(self._before, after) if len(self._before) < MOST_COMPARED else None
        return None

    def is_example(self, uses: list[Use]) -> bool:
        return bool(self.meets_the_goal(change_by(uses)))

    def misses_the_goal(self, outcome: Seats | None) -> bool:
        return self.disputed.goal.is_missed(self._before, outcome)

    @lazy
    def _before(self) -> list[Seats]:
        return self.base.estimate.first(MOST_COMPARED if self.disputed.goal.rows else 2)

    @lazy
    def _watched(self) -> tuple[list[Form], list[Race] | None]:
        watching, races = _Watching(), None
        # If the law can't be followed to its end, the conditions up to there are still worth trying.
        with suppress(Unproved), giving_up():
            steps = run_case(self.disputed, watching, Answers(watching, {}, Solver(), False).ask).steps
            races = [step for step in steps if isinstance(step, Race)]
        return watching.atoms, races

    @lazy
    def atoms(self) -> list[Form]:
        """Those of the count's conditions, each as it holds on the table itself."""
        return list(
            {(atom.constant, frozenset(atom.terms.items())): atom for atom in self._watched[0]}.values()
        )

    @property
    def leads(self) -> Iterator[Form]:
        """Each winner's lead over each rival, for a seat or a turn."""
        races = self._watched[1] or []
        leads = (race.lead(one, other, 0) for race in races for one, other, _ in race.assertions)
        return (_without_lots(lead) for lead in leads if lead.constant >= 0)

    def nearest_example(self, leeway: Leeway, is_example: IsExample) -> list[Use] | None:
        return nearest_example(self.atoms, leeway, is_example, tries=min(self.runs_allowed, MOST_TRIES))

    def pushed_example(self, leeway: Leeway, is_example: IsExample) -> list[Use] | None:
        """Under a law that can't be followed, each tally is also pushed up, and down."""
        tallies = leeway.cast if self._watched[1] is None else ()
        blindly = [Form(0, {tally: sign}) for tally in tallies for sign in (-1, 1)]
        return pushed_example([*self.atoms, *blindly], leeway, is_example)

    def by_cases(
        self, leeway: Leeway, accepts: Callable[[Seats | None], bool], runs: int | None = None
    ) -> Cases | list[Use] | None:
        """A proof that every table ends in an outcome that is accepted; or an example of the goal; or neither."""
        prover = Prover(
            self.disputed._replace(leeway=leeway), accepts, self.is_example, runs or self.runs_allowed
        )
        try:
            return prover.prove()
        except Unproved as stop:
            return stop.example and shortened(
                stop.example, lambda uses: self._is_lawful_example(uses, leeway)
            )
        finally:
            self.runs_spent += (runs or self.runs_allowed) - prover.runs_left
            self.is_blurred = prover.had_a_false_alarm and self.runs_allowed < MOST_RUNS

    def by_tables(self, leeway: Leeway, rows: int = ROWS_IN_TABLES) -> Tables | list[Use] | None:
        """The same for the goal, if the tables are few enough to count each."""
        changes, is_sure = self._every_change(leeway, rows), True
        for change, uses in changes.items():
            is_met = self.meets_the_goal(dict(change))
            if is_met and leeway.permits(uses):
                return uses
            is_sure = is_sure and is_met is False
        return self.all_outcomes(leeway, rows) if changes and is_sure else None

    def all_outcomes(self, leeway: Leeway, rows: int) -> Tables | None:
        found = Tables([], set())
        for change in sorted(self._every_change(leeway, rows)):
            counted = self.recount(dict(change))
            if counted is None or (runs := every_run_of(counted)) is None:
                return None
            found.runs.append(runs)
            found.outcomes.update([*counted.estimate] or [None])
        return found if found.runs else None

    def settled(self, leeway: Leeway) -> Proof | list[Use] | None:
        """A proof that the goal is missed, or an example that meets it. The cheaper ways come first."""
        return (
            self.by_cases(leeway, self.misses_the_goal, runs=1)
            or self.nearest_example(leeway, self.is_example)
            or self.by_cases(leeway, self.misses_the_goal)
            or self.pushed_example(leeway, self.is_example)
            or self.by_tables(leeway)
        )

    def what_can_come(self, leeway: Leeway) -> Proof | None:
        """Exactly, if the tables are few. Otherwise by cases, which may allow for more than can happen."""
        if tables := self.all_outcomes(leeway, ROWS_FOR_EXACT_RANGES):
            return tables
        if self._is_too_open(leeway):
            return None
        found = self.by_cases(leeway, lambda outcome: True)
        return None if isinstance(found, list) else found

    def _is_too_open(self, leeway: Leeway) -> bool:
        """More ballots are disputed than were cast, or too many conditions can fail."""
        ballots = sum(budget.added + budget.moved for budget in leeway.budgets)
        if ballots > sum(leeway.cast.values()):
            return True
        return sum(leeway.bound(atom) < 0 for atom in self.atoms) > MOST_OPEN_ATOMS

    def _is_lawful_example(self, uses: list[Use], leeway: Leeway) -> bool:
        return leeway.is_possible(change_by(uses)) and self.is_example(uses)

    def _every_change(self, leeway: Leeway, rows: int) -> dict[tuple[tuple[Tally, int], ...], list[Use]]:
        """Empty if they are too many."""
        try:
            return leeway.every_change(rows // len(self.base.table.rows))
        except LimitError:
            return {}
