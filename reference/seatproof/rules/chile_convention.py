"""The rule `chile-convention-2021`: art. 121, then the 31st transitory provision of the Constitution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from seatproof.core.outcomes import Seats
from seatproof.parity.chile import Convention
from seatproof.parity.greedy import Correction
from seatproof.rules.candidates import correction_witness, type_labels
from seatproof.rules.chile_congress import ChileCongressCount
from seatproof.rules.contest import Contest, counted, listed
from seatproof.rules.count import SOME_WAYS_FAIL, Json, Step
from seatproof.rules.rule import Rule

_PROVISION = "31st transitory provision"


class ChileConventionCount(ChileCongressCount):
    name = "chile-convention-2021"
    summary = "Art. 121, then replacements within the party or list until the sexes are level"
    source = "Chile, Ley 18.700, art. 121, and the Constitution's 31st transitory provision"
    takes = "types"

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        self.convention = Convention(self.congress)
        self.outcomes = found = self.convention.allocations
        if found.some_ways_fail and found:
            self.warnings.append(SOME_WAYS_FAIL)

    def cause(self) -> str:
        if not self.shares:
            return super().cause()
        run, labels = self.convention.correction(None), type_labels(self.contest)
        seated = [sum(column) for column in zip(*self.instance.seat_matrix(run.allocation))]
        over = labels[seated.index(max(seated))]
        lists = dict.fromkeys(
            entry.group
            for entry, held in zip(self.contest.entries, run.allocation)
            if held and entry.type == over
        )
        return (
            f"after {counted(len(run.replacements), 'replacement')} there are {max(seated)} of type "
            f"{over} and {min(seated)} of the other, "
            f"and no unelected candidate of the other type is left in {listed(lists, last='or')}. The "
            "law does not say what follows"
        )

    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        yield self.lists_step("Ley 18.700, art. 121, no. 2")
        if not self.shares:
            return
        run = self.convention.correction(outcome)

        def undo(result: Seats) -> Seats:
            return tuple(
                now if before == after else before
                for now, before, after in zip(result, run.preliminary, run.allocation)
            )

        yield from self.article_121_steps(run.preliminary, undo)
        sources = f"{_PROVISION}, nos. 1 to 3 and 4 a)", f"{_PROVISION}, no. 4 b) and c)"
        yield from self.correction_steps(run, sources, outcome is not None)
        yield from self._passed_over(run)

    def _passed_over(self, run: Correction) -> Iterator[Step]:
        if run.replacements:
            last = self.contest.entries[run.replacements[-1][0]]
            kept = [
                entry
                for entry, held in zip(self.contest.entries, run.allocation)
                if held and entry.type == last.type
            ]
            if names := listed(entry.label for entry in kept if entry.votes < last.votes):
                text = f"Passed over, with fewer votes but no substitute in the list: {names}."
                yield Step("parity", text, f"{_PROVISION}, no. 4 c)")

    def witness(self, outcomes: Sequence[Seats]) -> Json:
        return super().witness(outcomes) | (
            correction_witness(self.convention.correction(outcomes[0])) if outcomes else {}
        )

    @cached_property
    def _replaceable(self) -> list[int]:
        _, most = self.congress.allocations.ranges() or ((), ())
        return [index for index, seats in enumerate(most) if seats]

    def rivals(self, index: int) -> Sequence[int]:
        return [*super().rivals(index), *(self._replaceable if index in self._replaceable else ())]
