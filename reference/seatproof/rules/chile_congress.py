"""The rule `chile-congress`: Ley 18.700, art. 121."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar

from seatproof.core.outcomes import Seats
from seatproof.parity.chile import Congress
from seatproof.rules.candidates import CandidateCount, instance_of
from seatproof.rules.contest import Contest
from seatproof.rules.count import Json, Step, Takes
from seatproof.rules.rule import Rule
from seatproof.rules.working import candidates_step, divisor_step, shortfall


class ChileCongressCount(CandidateCount):
    name = "chile-congress"
    summary = "D'Hondt between lists, then between the parties of a pact, then the most-voted candidates"
    source = "Chile, Ley 18.700, art. 121"
    takes: ClassVar[Takes] = "candidates"

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        self.take_lists()
        by_list: dict[str, list[list[int]]] = {name: [] for name in self.names}
        for (name, _), members in contest.grouped(lambda entry: (entry.group, entry.party)).items():
            by_list[name].append(members)
        parties: list[list[int]] = []
        numbers = []
        for pact in by_list.values():
            numbers.append(range(len(parties), len(parties) + len(pact)))
            parties += pact
        self.instance = instance_of(contest, parties, typed=self.takes == "types")
        self.congress = Congress(self.instance, numbers)
        self.shares, self.outcomes = self.congress.list_seats, self.congress.allocations

    def cause(self) -> str:
        return shortfall(self.shares, self.names)

    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        yield self.lists_step("Ley 18.700, art. 121, no. 2")
        if outcome is not None:
            yield from self.article_121_steps(outcome, lambda result: result)

    def article_121_steps(self, elected: Seats, undo: Callable[[Seats], Seats]) -> Iterator[Step]:
        """Nos. 3 and 4. `undo` takes a final result back to this stage."""
        congress, entries = self.congress, self.contest.entries
        for number, seats in enumerate(self.list_totals(elected)):
            parties = congress.lists[number]
            if seats and len(parties) > 1:
                shares = congress.within_list(number, seats)
                names = [entries[self.instance.parties[party][0]].party for party in parties]

                def admits(result: Seats, number: int = number, parties: Sequence[int] = parties) -> bool:
                    totals = congress.allocations.totals(undo(result))
                    held = [totals[party] for party in parties]
                    return held in congress.within_list(number, sum(held))

                what = f"between the parties of {self.names[number]}"
                yield divisor_step(
                    "parties", what, "Ley 18.700, art. 121, no. 4 a) to c)", shares, names, admits
                )
        text = (
            f"Each party's seats go{', to begin with,' * (self.takes == 'types')} to its most-voted "
            "candidates."
        )
        source = "Ley 18.700, art. 121, nos. 3 and 4 d)"
        yield candidates_step(
            self.contest, self.instance.parties, elected, text, source, self.outcomes.__contains__
        )

    def witness(self, outcomes: Sequence[Seats]) -> Json:
        if not outcomes:
            return super().witness(outcomes)
        pacts = [self.congress.within_list(*share) for share in enumerate(self.list_totals(outcomes[0]))]
        return super().witness(outcomes) | {"list_divisors": [str(shares.divisors) for shares in pacts]}

    def flips(self, index: int) -> Iterator[int]:
        yield from super().flips(index)
        number, party = self.list_of(index), self.instance.candidates[index].party
        if not any(self.instance.vote_matrix[party]):
            yield 1
        for seats in self.shares.choices()[number]:
            if gain := self.congress.within_list(number, seats).votes_to_gain(
                self.congress.lists[number].index(party)
            ):
                yield gain
