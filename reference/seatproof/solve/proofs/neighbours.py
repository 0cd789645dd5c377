"""The tables around a count's own: counting one of them again, or all those within some budgets at once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from seatproof.common.lazy import lazy
from seatproof.count.budgets import Budget, Fault, Leeway, Use, change_by
from seatproof.count.disputes import endings_of, whole
from seatproof.count.goals import Ending, Part
from seatproof.count.problems import Witness
from seatproof.count.question import Disputed
from seatproof.count.runs import Seats
from seatproof.count.settling import Rows
from seatproof.count.table import Table
from seatproof.count.tallies import Tally, Votes, changed
from seatproof.errors import InputError, LimitError
from seatproof.kernel.forms import Form
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import same_outcomes
from seatproof.solve.proofs.aims import Aim
from seatproof.solve.proofs.examples import IsExample, nearest_example, pushed_example, shortened, size_of
from seatproof.solve.proofs.outline import Outline, likely_cases, outline_of
from seatproof.solve.proofs.prover import Cases, Prover, Unproved, doubts_in
from seatproof.solve.proofs.together import joint_example
from seatproof.solve.proofs.watching import Watched, watched, watched_until, without_lots

# The work allowed for one proof: its runs, and the rows of all its runs or tables together.
FEWEST_RUNS, MOST_RUNS, ROWS_IN_RUNS, ROWS_IN_TABLES = 20, 150, 16_000, 60_000
# The same for a whole chamber's totals. That is tried only if the first case has no more than so many splits.
MOST_RUNS_FOR_TOTALS, ROWS_FOR_TOTALS, MOST_DOUBTS = 500, 300_000, 30
MOST_COMPARED, MOST_TRIES = 1000, 60
# A proof that follows the law to its end rests on less, so it comes first for a table of up to so many rows.
ROWS_FOR_A_WHOLE_PROOF = 60


Progress = Callable[[Sequence[Any]], Iterable[Any]]
# The answers of each run of one table.
Runs = list[list[tuple[str, Witness]]]


class Tables(NamedTuple):
    """A proof by counting each table, in the checker's order."""

    runs: list[Runs]
    endings: dict[Ending, list[Use]]


class Parts(NamedTuple):
    """Proofs about different rows, each of which stops where the law settles those."""

    each: list[Cases]


Proof = Cases | Tables | Parts


def parts_of(proof: Proof, table: Table) -> list[Part]:
    """What the checker will find it to establish."""
    if isinstance(proof, Parts):
        return [Part(cases.rows or frozenset(), cases.endings) for cases in proof.each]
    return [whole(table, proof.endings)]


def listed_outcomes(counted: Counted) -> list[Seats] | None:
    """None if they are too many to compare."""
    outcomes = counted.estimate.first(MOST_COMPARED)
    return outcomes if len(outcomes) < MOST_COMPARED else None


def every_run_of(counted: Counted | None) -> Runs | None:
    runs = None if counted is None else counted.every_run()
    return None if runs is None else [answers for _, answers in runs]


class Neighbours:
    """`base` is the count of the disputed table. Without an `aim`, the goal is any change in its outcomes."""

    def __init__(self, disputed: Disputed, base: Counted, aim: Aim | None = None) -> None:
        self.disputed, self.base, self.aim = disputed, base, aim
        self.runs_allowed = max(min(MOST_RUNS, ROWS_IN_RUNS // len(base.table.rows)), FEWEST_RUNS)
        self.runs_for_totals = min(MOST_RUNS_FOR_TOTALS, ROWS_FOR_TOTALS // len(base.table.rows))
        self.runs_spent = 0
        # The latest try at a proof ended on an outcome that only a spread may allow, and its runs are costly.
        self.is_blurred = False
        self._recounts: dict[object, Counted | None] = {}

    @lazy
    def outline(self) -> Outline:
        return outline_of(self.base)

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
        other = self.recount(change)
        with suppress(InputError):
            if other is not None and self.aim is None:
                is_same = same_outcomes(self.base.estimate, other.estimate)
                return None if is_same is None else not is_same
            if (
                other is not None
                and self.aim
                and self.aim.before
                and (after := listed_outcomes(other)) is not None
            ):
                return self.aim.is_met(after)
        return None

    def is_example(self, uses: list[Use]) -> bool:
        return bool(self.meets_the_goal(change_by(uses)))

    def misses_the_goal(self, ending: Ending) -> bool:
        return self.aim.is_missed(ending) if self.aim else {ending} == self._first_endings

    @lazy
    def _first_endings(self) -> set[Ending]:
        return endings_of(self.base.estimate.first(2))

    @lazy
    def _about(self) -> Rows | None:
        """The rows of the goal, if a proof of it can stop anywhere."""
        return self.aim.rows if self.aim and self.outline.settlements else None

    @lazy
    def watched(self) -> Watched:
        if self._about is None:
            return watched(self.disputed)
        return watched_until(self.disputed._replace(about=self._about), self.misses_the_goal)

    @property
    def atoms(self) -> list[Form]:
        """Those of the count's conditions, each as it holds on the table itself."""
        return self.watched.atoms

    @property
    def leads(self) -> Iterator[Form]:
        """Each winner's lead over each rival, for a seat or a turn."""
        races = self.watched.races or []
        leads = (race.lead(one, other, 0) for race in races for one, other, _ in race.assertions)
        return (without_lots(lead) for lead in leads if lead.constant >= 0)

    @lazy
    def _helpful_atoms(self) -> list[Form]:
        aim, number = self.aim, self.disputed.table.number
        return [atom for atom in self.atoms if aim is None or aim.is_helped_by_breaking(atom, number)]

    def nearest_example(self, leeway: Leeway, is_example: IsExample) -> list[Use] | None:
        """By breaking one condition or, if that does not do it or takes more ballots, several together."""
        tries = min(self.runs_allowed, MOST_TRIES)
        alone = nearest_example(self._helpful_atoms, leeway, is_example, tries)
        most = size_of(alone) - 1 if alone else None
        return joint_example(self.watched.joint, leeway, is_example, most) or alone

    def fewest_found(self, fault: Fault) -> int | None:
        """Of a question with one budget: the ballots of this kind that do, however many were allowed."""
        leeway = self.disputed.leeway
        far_more_than_were_cast = Budget.of(fault, 1000 * (sum(leeway.cast.values()) + 1))
        wide = leeway.with_budgets(far_more_than_were_cast._replace(station=leeway.budgets[0].station))
        example = self.nearest_example(wide, partial(self._is_lawful_example, leeway=wide))
        return size_of(example) if example else None

    def pushed_example(self, leeway: Leeway, is_example: IsExample) -> list[Use] | None:
        """Under a law that can't be followed, each tally is also pushed up, and down."""
        tallies = leeway.cast if self.watched.races is None else ()
        blindly = [Form(0, {tally: sign}) for tally in tallies for sign in (-1, 1)]
        return pushed_example([*self._helpful_atoms, *blindly], leeway, is_example)

    def by_cases(
        self,
        leeway: Leeway,
        accepts: Callable[[Ending], bool],
        runs: int | None = None,
        about: Rows | None = None,
        progress: Progress = iter,
    ) -> Cases | Parts | list[Use] | None:
        """A proof that every table ends in a way that is accepted; or an example of the goal; or neither."""
        runs = runs or self.runs_allowed
        prover = Prover(self.disputed._replace(leeway=leeway, about=about), accepts, self.is_example, runs)
        ticks = iter(progress(range(runs)))
        try:
            cases = prover.prove(lambda: next(ticks, None))
            return cases if about is None else Parts([cases])
        except Unproved as stop:
            return stop.example and shortened(
                stop.example, lambda uses: self._is_lawful_example(uses, leeway)
            )
        finally:
            self.runs_spent += runs - prover.runs_left
            self.is_blurred = prover.had_a_false_alarm and self.runs_allowed < MOST_RUNS

    def goal_by_cases(self, leeway: Leeway, runs: int | None = None) -> Cases | Parts | list[Use] | None:
        """A proof that the goal is missed, which may stop where that is settled; or an example; or neither."""
        is_small = len(self.base.table.rows) <= ROWS_FOR_A_WHOLE_PROOF
        found = self.by_cases(leeway, self.misses_the_goal, runs) if is_small or not self._about else None
        if found or not self._about or (is_small and runs == 1):
            return found
        return self.by_cases(leeway, self.misses_the_goal, runs, self._about)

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
        found = Tables([], {})
        for change, uses in sorted(self._every_change(leeway, rows).items()):
            counted = self.recount(dict(change))
            if counted is None or (runs := every_run_of(counted)) is None:
                return None
            found.runs.append(runs)
            for ending in endings_of(counted.estimate):
                found.endings.setdefault(ending, uses)
        return found if found.runs else None

    def settled(
        self, leeway: Leeway, runs: int | None = None, progress: Progress = iter
    ) -> Proof | list[Use] | None:
        """A proof that the goal is missed, or an example that meets it. The cheaper ways come first."""
        is_example = partial(self._is_lawful_example, leeway=leeway)
        return (
            self.goal_by_cases(leeway, runs=1)
            or self.nearest_example(leeway, is_example)
            or self.goal_by_cases(leeway)
            or self.pushed_example(leeway, is_example)
            or self.by_tables(leeway)
            or (self._at_length(leeway, runs, progress) if runs and runs > self.runs_allowed else None)
        )

    def _at_length(self, leeway: Leeway, runs: int, progress: Progress) -> Proof | list[Use] | None:
        if not self.is_worth_a_long_proof(self._about, self.misses_the_goal, runs):
            return None
        return self.by_cases(leeway, self.misses_the_goal, runs, self._about, progress)

    def is_worth_a_long_proof(self, about: Rows | None, stops: Callable[[Ending], bool], runs: int) -> bool:
        doubts = doubts_in(self.disputed._replace(about=about), stops)
        if doubts is None or len(doubts) > MOST_DOUBTS:
            return False
        return likely_cases(doubts, self.outline.parts) <= runs

    def _is_lawful_example(self, uses: list[Use], leeway: Leeway) -> bool:
        return leeway.permits(uses) and self.is_example(uses)

    def _every_change(self, leeway: Leeway, rows: int) -> dict[tuple[tuple[Tally, int], ...], list[Use]]:
        """Empty if they are too many."""
        try:
            return leeway.every_change(rows // len(self.base.table.rows))
        except LimitError:
            return {}
