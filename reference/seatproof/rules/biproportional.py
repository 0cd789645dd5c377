"""The rule `biproportional`: Balinski and Demange's method, parties by districts."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from seatproof.core.divisor import divisor_method
from seatproof.core.outcomes import Seats
from seatproof.core.selection import Selection
from seatproof.rules.contest import Contest
from seatproof.rules.count import Json, Step
from seatproof.rules.matrix import MatrixCount
from seatproof.rules.rule import Rule


class BiproportionalCount(MatrixCount):
    name = "biproportional"
    summary = "Biproportional rounding of parties by districts"
    source = (
        "Balinski and Demange (1989), as in Mathieu and Verdugo, Apportionment with Parity Constraints, "
        "section 6"
    )
    defaults: ClassVar[Json] = {"method": "sainte-lague"}

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        if contest.parties is None:
            self.solve(divisor_method(map(sum, self.votes), contest.seats, rule.method), rule.method)
        else:
            self.solve(Selection([contest.parties[name] for name in self.parties]), rule.method)

    def steps(self, outcome: Seats | None) -> Iterator[Step]:
        yield self.upper_step("between the parties, on their votes in all districts", "section 2.1")
        if outcome is not None:
            yield from self.cells_step(outcome, "Definition 4")
