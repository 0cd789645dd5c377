"""Algorithm 1 on the paper's own objects. The code that runs is the rule's, in laws/paper/greedy.py."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from seatproof.count.declaration import Law
from seatproof.count.runs import run_law
from seatproof.count.steps import Failure, Replacement
from seatproof.count.table import Nation, Row, Table
from seatproof.laws.paper.greedy import greedy_and_correction
from seatproof.solve.lots.replay import Replay
from seatproof.solve.outcomes import Seats
from seatproof.solve.parity.instance import Instance, oblivious_solution, seats_by_party


@dataclass(frozen=True)
class Correction:
    """A run of the correction. Each replacement is (out, in). If `stuck_on` is set, parity was not reached."""

    preliminary: Seats
    replacements: list[tuple[int, int]]
    allocation: Seats
    stuck_on: int | None = None


def algorithm_1(instance: Instance, party_seats: Sequence[int]) -> Correction:
    """Algorithm 1, for one vector J of party seats and one ranking."""
    party_seats = seats_by_party(instance, party_seats)
    oblivious = oblivious_solution(instance, party_seats)
    # With J given, only the ranking matters, so each candidate's place in it stands for the votes.
    merits = {index: merit for merit, index in enumerate(reversed(instance.order))}
    rows = [
        Row(index, str(party), merits[index], str(index), "fm"[kind])
        for index, (party, kind, _) in enumerate(instance.candidates)
    ]
    table = Table("", rows, instance.seats, {}, {}, lambda: Nation([rows]))
    seats = {table.part("party", str(party)): held for party, held in enumerate(party_seats)}
    law = Law("algorithm-1", lambda count, _: greedy_and_correction(count, table, seats))
    ((run, _),) = Replay(partial(run_law, law, {}, table)).runs()

    swaps = [step for step in run.steps if isinstance(step, Replacement)]
    replacements = [(swap.leaving.index, swap.entering.index) for swap in swaps]
    if run.outcome is not None:
        return Correction(oblivious, replacements, run.outcome)
    moved = {index for pair in replacements for index in pair}
    so_far = tuple(1 - held if index in moved else held for index, held in enumerate(oblivious))
    (stuck,) = [step for step in run.steps if isinstance(step, Failure)]
    return Correction(oblivious, replacements, so_far, stuck.figures["worst"].index)
