"""The rule `divisor`: one divisor method between parties, and each party's top candidates where it has any."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import ClassVar

from seatproof.core.divisor import divisor_method
from seatproof.core.exact import whole_votes, written
from seatproof.core.outcomes import Seats
from seatproof.parity.slates import top_candidates
from seatproof.rules.contest import Contest, listed
from seatproof.rules.count import SOME_WAYS_FAIL, Json, OneDimensionalCount, Step
from seatproof.rules.rule import Rule
from seatproof.rules.working import (
    at_least_one,
    candidates_step,
    divisor_step,
    shortfall,
    shown,
    too_few_candidates,
    votes_to_pass,
)


class DivisorCount(OneDimensionalCount):
    name = "divisor"
    summary = "A divisor method between parties"
    source = "Mathieu and Verdugo, Apportionment with Parity Constraints, section 2.1"
    defaults: ClassVar[Json] = {"method": "dhondt", "threshold": None, "exempt": ()}
    takes = "parties"

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        entries, by_candidate = contest.entries, contest.has_candidates
        groups = contest.grouped(lambda entry: entry.group if by_candidate else entry.party)
        self.names, self.members = list(groups), list(groups.values())
        self.votes = [contest.votes_of(members) for members in self.members]
        self.exempt = {row for row, name in enumerate(self.names) if name in rule.exempt}
        self.shares = divisor_method(
            self.votes,
            contest.seats,
            rule.method,
            threshold=rule.threshold or 0,
            exempt=self.exempt,
            min_seats=[entries[members[0]].min_seats for members in self.members],
            max_seats=[entries[members[0]].max_seats for members in self.members],
        )
        self.outcomes = self.shares
        if by_candidate:
            merits, _ = whole_votes(entry.votes for entry in entries)
            self.members = [sorted(members, key=merits.__getitem__, reverse=True) for members in self.members]
            fillable = self.shares.within(list(map(len, self.members)))
            self.outcomes = top_candidates(fillable, self.members, merits)
            if fillable and fillable.choices() != self.shares.choices():
                self.warnings.append(SOME_WAYS_FAIL)

    def cause(self) -> str:
        if self.contest.has_candidates:
            return too_few_candidates(self.shares, self.names, list(map(len, self.members)))
        return shortfall(self.shares, self.names)

    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        def totals(result: Seats) -> list[int]:
            return [sum(result[index] for index in members) for members in self.members]

        if self.rule.threshold:
            out = [row for row, votes in enumerate(self.votes) if votes and not self.shares.votes(row)]
            text = (
                f"The threshold is {shown(self.rule.threshold * 100)}% of {written(sum(self.votes))} "
                "votes, which is "
                f"{shown(self.rule.threshold * sum(self.votes))}. Below it: "
                f"{listed(self.names[row] for row in out) or 'none'}."
            )
            if self.exempt:
                text += f" Exempt: {listed(self.names[row] for row in sorted(self.exempt))}."
            yield Step(
                "threshold",
                text,
                "--threshold",
                admits=lambda result: all(totals(result)[row] <= self.shares.most[row] for row in out),
            )
        yield divisor_step(
            "lists",
            "between the parties",
            self.source,
            self.shares,
            self.names,
            lambda result: totals(result) in self.shares,
        )
        if outcome is not None and self.contest.has_candidates:
            text = "Each party's seats go to its most-voted candidates."
            yield candidates_step(
                self.contest, self.members, outcome, text, "Definition 3", self.outcomes.__contains__
            )

    def witness(self, outcomes: Sequence[Seats]) -> Json:
        return {"divisor": str(self.shares.divisors)} if self.shares else {}

    def flips(self, index: int) -> Iterator[int]:
        row = next(row for row, members in enumerate(self.members) if index in members)
        threshold, total = self.rule.threshold, sum(self.votes)
        if threshold:
            if threshold < 1 and self.votes[row] < threshold * total:
                yield at_least_one(Fraction(threshold * total - self.votes[row], 1 - threshold))
            for other, votes in enumerate(self.votes):
                if other != row and other not in self.exempt and self.shares.votes(other):
                    yield (votes - threshold * total) // threshold + 1
        if (self.shares.votes(row) or not self.votes[row]) and (gain := self.shares.votes_to_gain(row)):
            yield gain
        yield from votes_to_pass(self.contest, index, self.members[row])
