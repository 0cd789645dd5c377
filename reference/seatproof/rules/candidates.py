"""What the rules for candidates share: the contest as an instance of the paper's model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from seatproof.core.divisor import Apportionment
from seatproof.core.exact import written
from seatproof.core.outcomes import Seats
from seatproof.parity.greedy import Correction
from seatproof.parity.instance import Candidate, Instance
from seatproof.rules.contest import Contest, counted
from seatproof.rules.count import Json, OneDimensionalCount, Step
from seatproof.rules.working import divisor_step, votes_to_pass


def type_labels(contest: Contest) -> list[str]:
    """The two types, in alphabetical order. Parity is symmetric, so the order decides nothing."""
    labels = sorted({entry.type for entry in contest.entries if entry.type is not None})
    return [*labels, *["(other)", "(another)"][: max(2 - len(labels), 0)]]


def instance_of(contest: Contest, parties: Sequence[Sequence[int]], typed: bool = True) -> Instance:
    labels, party_of = (
        type_labels(contest),
        {index: party for party, members in enumerate(parties) for index in members},
    )
    return Instance(
        [
            Candidate(party_of[index], int(typed and entry.type == labels[1]), entry.votes)
            for index, entry in enumerate(contest.entries)
        ],
        contest.seats,
    )


class CandidateCount(OneDimensionalCount):
    """The first stage gives `shares` to the `lists` of candidates, which are called `names`."""

    instance: Instance
    shares: Apportionment
    names: list[str]
    lists: list[list[int]]

    def take_lists(self) -> None:
        groups = self.contest.grouped(lambda entry: entry.group)
        self.names, self.lists = list(groups), list(groups.values())

    def list_totals(self, result: Seats) -> Seats:
        return tuple(sum(result[index] for index in members) for members in self.lists)

    def lists_step(self, source: str) -> Step:
        what = (
            "between the lists"
            if any(entry.list_name for entry in self.contest.entries)
            else "between the parties"
        )
        return divisor_step(
            "lists",
            what,
            source,
            self.shares,
            self.names,
            lambda result: self.list_totals(result) in self.shares,
        )

    def witness(self, outcomes: Sequence[Seats]) -> Json:
        return {"divisor": str(self.shares.divisors)} if self.shares else {}

    def list_of(self, index: int) -> int:
        return self.names.index(self.contest.entries[index].group)

    def flips(self, index: int) -> Iterator[int]:
        number = self.list_of(index)
        if gain := self.shares.votes_to_gain(number):
            yield gain
        if self.shares and self.shares.choices()[number][-1]:
            yield from votes_to_pass(self.contest, index, self.rivals(index))

    def rivals(self, index: int) -> Sequence[int]:
        """The candidates with whom this one's own votes may be compared."""
        return self.lists[self.list_of(index)]

    def correction_steps(self, run: Correction, sources: tuple[str, str], reached: bool) -> Iterator[Step]:
        """The count by type, and each replacement with its ground."""
        entries, labels = self.contest.entries, type_labels(self.contest)
        seated = [sum(column) for column in zip(*self.instance.seat_matrix(run.preliminary))]
        needed = max(seated) - (self.contest.seats + 1) // 2
        text = f"That is {seated[0]} of type {labels[0]} and {seated[1]} of type {labels[1]}: "
        over = labels[seated.index(max(seated))]
        text += (
            f"{counted(needed, 'seat')} of type {over} must change hands, from the fewest votes up."
            if needed
            else "parity holds."
        )
        yield Step("parity", text, sources[0])
        ends = self.outcomes.ranges() if reached else None
        for out, substitute in run.replacements:
            leaving, entering = entries[out], entries[substitute]
            ground = "the same party" if leaving.party == entering.party else "the same list"
            if self.instance.candidates[out].party != self.instance.candidates[substitute].party:
                ground += f", as {leaving.party} has none left"
            text = (
                f"{leaving.label}, {leaving.type}, {counted(leaving.votes, 'vote')}, gives way to "
                f"{entering.label}, {entering.type}, "
                f"{written(entering.votes)}: the most-voted unelected of that type in {ground}."
            )
            certain = ends is not None and (ends[1][out], ends[0][substitute]) == (0, 1)

            def admits(result: Seats, out: int = out, substitute: int = substitute) -> bool:
                return (result[out], result[substitute]) == (0, 1)

            yield Step(
                "replacement",
                text,
                sources[1],
                admits=admits if certain else None,
                replacement=(out, substitute),
            )


def correction_witness(run: Correction) -> Json:
    return {"preliminary": list(run.preliminary), "replacements": list(map(list, run.replacements))}
