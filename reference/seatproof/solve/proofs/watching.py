"""The conditions of a count on its own table, which say where to look for an example."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from seatproof.count.budgets import Leeway
from seatproof.count.case_measuring import Known
from seatproof.count.case_sharing import Race
from seatproof.count.disputes import run_case
from seatproof.count.goals import Ending
from seatproof.count.question import Disputed
from seatproof.count.steps import Step
from seatproof.kernel.conditions import AtLeast, Atom, Condition, opposite
from seatproof.kernel.forms import Form, negation
from seatproof.solve.proofs.answers import Answers, holds_at
from seatproof.solve.proofs.prover import Unproved, giving_up
from seatproof.solve.witnesses import Solver


class Watched(NamedTuple):
    """`atoms` hold on the table, and each may matter if it fails alone.

    `joint` are conditions that don't hold, and would matter if several of their parts came true together.
    `races` is None if the law can't be followed to its end.
    """

    atoms: list[Form]
    joint: list[Condition]
    races: list[Race] | None


class AsCounted(Known):
    """With no budget, everything is decided as on the table itself. Each condition is kept."""

    def __init__(self) -> None:
        super().__init__(Leeway([], [], {}), [])
        self.conditions: list[Condition] = []

    def shows(self, condition: Condition) -> bool:
        return self.decides(condition)

    def decides(self, condition: Condition) -> bool:
        self.conditions.append(condition)
        return holds_at({}, condition)


class _Doubting(AsCounted):
    """It takes nothing as shown, so it keeps only what the law looks at, and keeps that whole."""

    def shows(self, condition: Condition) -> bool:
        return False


def watched(disputed: Disputed) -> Watched:
    watching = AsCounted()
    races = _races(disputed, watching, stops=lambda _: False)
    atoms = (atom for condition in watching.conditions for atom in _atoms_in(condition))
    return Watched(_distinct(atoms), [], races)


def watched_until(disputed: Disputed, stops: Callable[[Ending], bool]) -> Watched:
    """Only what the law looks at, as far as the step that settles the question."""
    doubting = _Doubting()
    races = _races(disputed, doubting, stops)
    flips = [opposite(one) if holds_at({}, one) else one for one in doubting.conditions]
    ways = [way for flip in flips for way in _ways_to_meet(flip)]
    atoms = (without_lots(negation(way.form)) for way in ways if isinstance(way, Atom))
    return Watched(_distinct(atoms), [way for way in ways if isinstance(way, AtLeast)], races)


def steps_on_the_table(
    disputed: Disputed, known: Known, stops: Callable[[Ending], bool]
) -> list[Step] | None:
    """None if the law can't be followed to its end. The conditions up to there are still worth trying."""
    with suppress(Unproved), giving_up():
        return run_case(disputed, known, Answers(known, {}, Solver(), False, stops).ask).steps
    return None


def _races(disputed: Disputed, known: Known, stops: Callable[[Ending], bool]) -> list[Race] | None:
    steps = steps_on_the_table(disputed, known, stops)
    return None if steps is None else [step for step in steps if isinstance(step, Race)]


def _ways_to_meet(condition: Condition) -> Iterator[Condition]:
    """Of a condition that does not hold. Where any one more of its parts would do, each is a way."""
    if isinstance(condition, Atom):
        yield condition
        return
    failing = [part for part in condition.parts if not holds_at({}, part)]
    lacking = condition.needed - (len(condition.parts) - len(failing))
    if lacking == 1:
        yield from (way for part in failing for way in _ways_to_meet(part))
    elif lacking <= len(failing):
        yield condition


def _atoms_in(condition: Condition) -> Iterator[Form]:
    if not isinstance(condition, Atom):
        yield from (atom for part in condition.parts for atom in _atoms_in(part))
    else:
        yield without_lots(negation(condition.form) if condition.form.constant < 0 else condition.form)


def _distinct(atoms: Iterable[Form]) -> list[Form]:
    return list(
        {(atom.constant, frozenset(atom.terms.items())): atom for atom in atoms if atom.terms}.values()
    )


def without_lots(form: Form) -> Form:
    return Form(
        form.constant, {tally: term for tally, term in form.terms.items() if not isinstance(tally, str)}
    )
