"""Replaying a law over the draws of its lots: all of them, or those that could end in a given result."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, islice
from typing import Any, NamedTuple

from seatproof.count.cells import CellChoice
from seatproof.count.choices import Choice, Draw
from seatproof.count.problems import Ask, Lot, Witness
from seatproof.count.runs import Run, Seats
from seatproof.count.steps import Top
from seatproof.count.table import Row
from seatproof.errors import LimitError
from seatproof.solve.witnesses import Solver


class Guide(NamedTuple):
    """The draws to try first on the way to a `target`. They save time, and decide nothing.

    Lots for seats favour those who hold them in `first`. Lots for a turn follow `turns`, or else favour
    those whose seat has yet to change.
    """

    target: Seats
    first: Seats
    turns: Mapping[int, int]


class Replayed(NamedTuple):
    """A run, and each (article, witness or draw) that it was given."""

    run: Run
    answers: list[tuple[str, Witness]]


def _options(lot: Lot, guide: Guide | None) -> Iterator[Draw]:
    if guide is None:
        return lot.choice.draws()
    if lot.is_for_a_turn:
        return _turns(lot.choice, guide, _seated_at_first(lot.earlier))
    return _draws(lot.choice, guide)


def _draws(choice: Choice, guide: Guide) -> Iterator[Draw]:
    tied, wanted = choice.tied(), choice.seats_in(guide.target if choice.final else guide.first)
    if choice.allows(wanted) and choice.final:
        return iter([[place for place in tied if wanted[place] > choice.fewest[place]]])
    if isinstance(choice, CellChoice):
        return choice.draws()
    return combinations(sorted(tied, key=lambda place: choice.fewest[place] - wanted[place]), choice.spare())


def _turns(choice: Choice, guide: Guide, seated: set[Row]) -> Iterator[Draw]:
    def turn(place: int) -> tuple[int, bool]:
        who = choice.contenders[place]
        if not isinstance(who, Row):
            return 0, False
        return guide.turns.get(who.index, len(guide.target)), (who in seated) == bool(guide.target[who.index])

    return combinations(sorted(choice.tied(), key=turn), choice.spare())


def _seated_at_first(steps: Sequence[object]) -> set[Row]:
    tops = [step for step in steps if isinstance(step, Top)]
    return {
        row
        for step in tops
        for who, won in zip(step.choice.contenders, step.seats)
        if won
        for row in who.rows
    }


# Each lot so far: its draw, and the draws still to try.
Script = list[tuple[Draw, Iterator[Draw]]]


def _advance(script: Script) -> bool:
    """Move on to the next way to draw the lots, if there is one."""
    while script:
        _, others = script.pop()
        if (draw := next(others, None)) is not None:
            script.append((draw, others))
            return True
    return False


class Replay:
    """A law on one table."""

    def __init__(self, run: Callable[[Ask], Run], solver: Solver | None = None) -> None:
        self._run, self._solver = run, solver or Solver()

    def runs(self, guide: Guide | None = None) -> Iterator[Replayed]:
        """One run for each way to draw the lots. With a guide, those that a final step rules out are left out."""
        script: Script = []
        while True:
            replayed = self._once(script, guide)
            yield replayed
            if guide is not None:
                del script[_lots_that_matter(replayed.run, guide.target) :]
            if not _advance(script):
                return

    def _once(self, script: Script, guide: Guide | None) -> Replayed:
        """Follow the script, and add to it the first draw of each further lot."""
        answers: list[tuple[str, Witness]] = []
        drawn = 0

        def ask(article: str, problem: Any) -> Witness:
            nonlocal drawn
            if isinstance(problem, Lot):
                if drawn == len(script):
                    options = _options(problem, guide)
                    script.append((next(options), options))
                answer: Witness = {"draw": sorted(script[drawn][0])}
                drawn += 1
            else:
                answer = self._solver.witness(problem)
            answers.append((article, answer))
            return answer

        return Replayed(self._run(ask), answers)

    def all_runs(self, budget: int) -> tuple[list[Replayed], bool]:
        """The runs made, and whether they are all. It stops as soon as the budget is seen to be too small."""
        script: Script = []
        first = self._once(script, None)
        if not script:
            return [first], True
        try:
            ways = 1
            for lot in first.run.lots():
                ways *= sum(1 for _ in islice(lot.choice.draws(), budget + 1))
                if ways > budget:
                    return [first], False
            found = [first]
            while len(found) <= budget and _advance(script):
                found.append(self._once(script, None))
        except LimitError:
            return [first], False
        return found, len(found) <= budget


def _lots_that_matter(run: Run, target: Seats) -> int:
    """How many lots come before the first final step that the target contradicts."""
    lots = 0
    for choice in (step.choice for step in run.decisions()):
        if choice.final and not choice.allows(choice.seats_in(target)):
            break
        lots += choice.is_lot
    return lots
