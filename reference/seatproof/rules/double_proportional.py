"""The rule `double-proportional`, as the Swiss cantons' published descriptions and results have it."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import ClassVar

from seatproof.core.divisor import divisor_method
from seatproof.core.exact import Exact
from seatproof.core.outcomes import Seats
from seatproof.rules.contest import Contest, counted, listed
from seatproof.rules.count import Json, Step
from seatproof.rules.matrix import MatrixCount
from seatproof.rules.rule import Rule
from seatproof.rules.working import shown


class DoubleProportionalCount(MatrixCount):
    name = "double-proportional"
    summary = "Sainte-Laguë on voter counts, then biproportional rounding over the districts"
    source = "The Swiss cantons' procedure, from published descriptions and results (not the statutes' text)"
    defaults: ClassVar[Json] = {
        "district_quorum": None,
        "total_quorum": None,
        "winner_takes_one": False,
        "voter_counts": "exact",
    }

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        cast: list[Exact] = [sum(column) for column in zip(*self.votes)]
        self.excluded = [
            row for row, line in enumerate(self.votes) if any(line) and not self._reaches_quorum(line, cast)
        ]
        for row in self.excluded:
            self.votes[row] = [0] * len(cast)
        self.winners = list(self._seat_winners()) if rule.winner_takes_one else []
        self.solve(
            divisor_method(map(self._voters, self.votes), contest.seats, "sainte-lague"), "sainte-lague"
        )

    def _reaches_quorum(self, line: list[Exact], cast: list[Exact]) -> bool:
        """Either quorum is enough."""
        district, total = self.rule.district_quorum, self.rule.total_quorum
        return (
            (district is None and total is None)
            or (
                district is not None
                and any(votes and votes >= district * whole for votes, whole in zip(line, cast))
            )
            or (total is not None and sum(line) >= total * sum(cast))
        )

    def _voters(self, line: list[Exact]) -> Exact:
        """A voter has as many votes as the district has seats."""
        if self.rule.voter_counts == "given":
            return sum(line)
        counts = [Fraction(votes, seats) for votes, seats in zip(line, self.district_seats.values()) if seats]
        return sum((2 * count + 1) // 2 if self.rule.voter_counts == "rounded" else count for count in counts)

    def _seat_winners(self) -> Iterator[str]:
        """The strongest list of each district gets at least one seat there."""
        for column, (name, seats) in enumerate(self.district_seats.items()):
            best = max((line[column] for line in self.votes), default=0)
            strongest = [
                row
                for row, line in enumerate(self.votes)
                if line[column] == best > 0 and self.most[row][column] != 0
            ]
            if len(strongest) > seats > 0:
                tied = listed(self.parties[row] for row in strongest)
                self.warnings.append(
                    f"winner-takes-one is not applied in {name}: {tied} tie as strongest, for "
                    f"{counted(seats, 'seat')}"
                )
            elif seats:
                for row in strongest:
                    self.least[row][column] = max(self.least[row][column], 1)
                    yield f"{self.parties[row]} in {name}"

    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        quorums = [(self.rule.district_quorum, "one district's votes"), (self.rule.total_quorum, "all votes")]
        if needed := " or ".join(
            f"{shown(100 * quorum)}% of {base}" for quorum, base in quorums if quorum is not None
        ):
            text = (
                f"A party takes part with {needed}. Left out: "
                f"{listed(self.parties[row] for row in self.excluded) or 'none'}."
            )
            yield Step(
                "threshold",
                text,
                "quorum",
                admits=lambda result: (
                    not any(self.outcomes.party_seats(result)[row] for row in self.excluded)
                ),
            )
        yield self.upper_step(
            f"between the parties, on their voter counts ({self.rule.voter_counts})", "upper apportionment"
        )
        if self.winners:
            text = (
                "The strongest list of a district has at least one seat there: "
                f"{listed(self.winners, limit=100)}."
            )
            yield Step("cells", text, "winner takes one", admits=self._seats_winners)
        if outcome is not None:
            yield from self.cells_step(outcome, "lower apportionment")

    def _seats_winners(self, result: Seats) -> bool:
        return all(seats >= self.least[row][column] for (row, column), seats in zip(self.places, result))
