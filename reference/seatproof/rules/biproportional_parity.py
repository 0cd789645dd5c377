"""The rule `biproportional-parity`: the paper's Algorithm 2."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import ClassVar

from seatproof.core.exact import extra_to_reach, written
from seatproof.core.outcomes import Seats
from seatproof.core.signposts import signposts_of
from seatproof.parity.biproportional import (
    biproportional_parity,
    parity_divisors,
    parity_marginals,
    party_rows,
)
from seatproof.rules.candidates import CandidateCount, instance_of, type_labels
from seatproof.rules.contest import Contest, counted, listed
from seatproof.rules.count import SOME_WAYS_FAIL, Json, Step, Table
from seatproof.rules.rule import Rule
from seatproof.rules.working import at_least_one, candidates_step, method_name, too_few_candidates


class BiproportionalParityCount(CandidateCount):
    name = "biproportional-parity"
    summary = "Biproportional rounding of parties by types, then the top candidates of each cell"
    source = "Mathieu and Verdugo, Apportionment with Parity Constraints, Algorithm 2"
    defaults: ClassVar[Json] = {"method": "dhondt", "rounding": "sainte-lague"}
    takes = "types"

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        self.take_lists()
        self.instance = instance_of(contest, self.lists)
        self.outcomes = self.found = biproportional_parity(self.instance, rule.method, rule.rounding)
        self.shares = self.found.shares
        if self.found.some_ways_fail and self.found:
            self.warnings.append(SOME_WAYS_FAIL)

    def cause(self) -> str:
        sizes = list(map(len, self.lists))
        seats = next(iter(self.shares.within(sizes)), None)
        if seats is None:
            return too_few_candidates(self.shares, self.names, sizes)
        rows, labels = party_rows(self.instance, seats, self.rule.rounding), type_labels(self.contest)
        opening = "however the tie is settled; for example, " if self.shares.tied else ""
        for name, row in zip(self.names, rows):
            if row.least > row.most:
                owed, room = map(sum, row.cell_bounds)
                why = (
                    f"each of its types with votes is owed one, {owed} in all"
                    if owed > row.seats
                    else f"its types with votes can fill {room}"
                )
                return f"{opening}{name} wins {counted(row.seats, 'seat')}, but {why}"
        first = parity_marginals(self.instance)[0]
        kind = int(sum(row.most for row in rows) >= first)
        rooms = [row.seats - row.least if kind else row.most for row in rows]
        detail = listed(f"{name} {room}" for name, room, held in zip(self.names, rooms, seats) if held)
        needed = self.contest.seats - first if kind else first
        return (
            f"{opening}type {labels[kind]} is owed {counted(needed, 'seat')}, and the parties can give it "
            f"{sum(rooms)} ({detail})"
        )

    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        yield self.lists_step("section 2.1")
        if outcome is None:
            return
        labels, cells = type_labels(self.contest), self.instance.seat_matrix(outcome)
        totals = [sum(column) for column in zip(*cells)]
        votes = [sum(column) for column in zip(*self.instance.vote_matrix)]
        text = " ".join(
            f"Type {label} has {counted(cast, 'vote')} and gets {counted(seats, 'seat')}."
            for label, cast, seats in zip(labels, votes, totals)
        )
        marginals = parity_marginals(self.instance)
        yield Step(
            "parity",
            text,
            "section 4.2",
            admits=lambda result: sum(self.found.totals(result)[::2]) in marginals,
        )
        divisors = parity_divisors(self.instance, outcome, self.rule.rounding)
        rows = [
            [
                name,
                *(f"{written(cast)} – {held}" for cast, held in zip(line, seats)),
                written(divisor, divisors.power),
            ]
            for name, line, seats, divisor in zip(self.names, self.instance.vote_matrix, cells, divisors.rows)
            if any(seats)
        ]
        rows.append(["divisor", *(written(divisor, divisors.power) for divisor in divisors.columns), ""])
        text = (
            "Each cell (votes – seats) is its votes over its two divisors, rounded as in "
            f"{method_name(self.rule.rounding)}, "
            "and at most its number of candidates."
        )
        yield Step(
            "cells",
            text,
            "Definition 4",
            Table(["", *labels, "divisor"], rows),
            lambda result: self.found.totals(result) in self.found.outer,
        )
        text = "Each cell's seats go to its most-voted candidates."
        yield candidates_step(
            self.contest, self.instance.cells, outcome, text, "Algorithm 2", self.outcomes.__contains__
        )

    def witness(self, outcomes: Sequence[Seats]) -> Json:
        if not outcomes:
            return super().witness(outcomes)
        divisors = parity_divisors(self.instance, outcomes[0], self.rule.rounding)
        return super().witness(outcomes) | {
            "party_divisors": [written(divisor, divisors.power) for divisor in divisors.rows],
            "type_divisors": [written(divisor, divisors.power) for divisor in divisors.columns],
        }

    def flips(self, index: int) -> Iterator[int]:
        yield from super().flips(index)
        party, kind, _ = self.instance.candidates[index]
        votes, ends = self.instance.vote_matrix, self.shares.ranges()
        behind = sum(line[1 - kind] - line[kind] for line in votes)
        if self.contest.seats % 2 and behind >= 0:
            yield at_least_one(behind)
        if not votes[party][kind]:
            yield 1
        elif ends is not None:
            claims: list[set[Fraction]] = [set(), set()]
            for seats in ends:
                for number, row in enumerate(party_rows(self.instance, seats, self.rule.rounding)):
                    pairs = (row.claim(seat) for seat in range(row.least + 1, row.most + 1))
                    claims[number == party].update(Fraction(pair[kind], pair[1 - kind]) for pair in pairs)
            # The party's claims for this type grow as the cell's votes ** power.
            power = signposts_of(self.rule.rounding).power
            factors = [other / own for other in claims[0] for own in claims[1] if other >= own]
            if factors:
                yield extra_to_reach(votes[party][kind], votes[party][kind] ** power * min(factors), power)
