"""The rule `greedy-parity`: the paper's Algorithm 1."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import ClassVar

from seatproof.core.outcomes import Seats
from seatproof.parity.feasibility import feasibility
from seatproof.parity.greedy import Correction, algorithm_1, greedy_parity
from seatproof.rules.candidates import CandidateCount, correction_witness, instance_of, type_labels
from seatproof.rules.contest import Contest, listed
from seatproof.rules.count import SOME_WAYS_FAIL, Json, Step
from seatproof.rules.rule import Rule
from seatproof.rules.working import candidates_step, too_few_candidates


class GreedyParityCount(CandidateCount):
    name = "greedy-parity"
    summary = "Top candidates of each party, then replacements within the party until parity holds"
    source = "Mathieu and Verdugo, Apportionment with Parity Constraints, Algorithm 1"
    defaults: ClassVar[Json] = {"method": "dhondt"}
    takes = "types"

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        self.take_lists()
        self.instance = instance_of(contest, self.lists)
        self.outcomes = found = greedy_parity(self.instance, rule.method)
        self.shares = found.shares
        if found.some_ways_fail and found:
            self.warnings.append(SOME_WAYS_FAIL)

    def _run(self, outcome: Seats | None) -> Correction | None:
        """Algorithm 1, with ties settled as in the outcome. Without one, every way fails, and this is one."""
        if outcome is not None:
            return algorithm_1(self.instance.ranked_for(outcome), self.list_totals(outcome))
        seats = next(iter(self.shares.within(list(map(len, self.lists)))), None)
        return (
            None
            if seats is None
            else algorithm_1(self.instance.ranked_for([0] * len(self.contest.entries)), seats)
        )

    def cause(self) -> str:
        run = self._run(None)
        if run is None or run.stuck_on is None:
            return too_few_candidates(self.shares, self.names, list(map(len, self.lists)))
        entries = self.contest.entries
        stuck = entries[run.stuck_on]
        possible = feasibility(self.instance, self.rule.method, type_labels(self.contest))
        text = (
            f"stuck on {stuck.label}, who must give way, but {stuck.group} has no unelected candidate of "
            "the other type. "
        )
        if possible.allocation is None:
            return f"{text}No feasible allocation exists: {possible.reason}"
        winners = listed(entry.label for entry, seats in zip(entries, possible.allocation) if seats)
        return f"{text}A feasible allocation exists, which this rule does not reach: {winners}"

    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        yield self.lists_step("section 2.1")
        if run := self._run(outcome):
            text = "Each party's seats go, to begin with, to its most-voted candidates."
            yield candidates_step(
                self.contest,
                self.instance.parties,
                run.preliminary,
                text,
                "Algorithm 1, phase 1",
                self.outcomes.__contains__,
            )
            yield from self.correction_steps(
                run, ("Algorithm 1, phase 1", "Algorithm 1, phase 2"), outcome is not None
            )

    def witness(self, outcomes: Sequence[Seats]) -> Json:
        run = self._run(outcomes[0]) if outcomes else None
        return super().witness(outcomes) | (correction_witness(run) if run else {})

    def rivals(self, index: int) -> Sequence[int]:
        seated = [members for members, seats in zip(self.lists, self.shares.choices()) if seats[-1]]
        return [rival for members in seated for rival in members]
