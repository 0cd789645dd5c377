"""What each operation answers on one table, which is then told to a run over that table's case."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, cmp_to_key
from typing import Any

from seatproof.count.case_measuring import Known, PlaceQuestion, QuotasQuestion
from seatproof.count.case_sharing import MatrixQuestion, Race, SharingQuestion
from seatproof.count.cells import in_lines
from seatproof.count.numbers import Exact, without_denominators
from seatproof.count.problems import DivisorProblem, Witness
from seatproof.count.settling import Stopped
from seatproof.count.varying import Varying, common_unit, estimate_of
from seatproof.errors import need
from seatproof.kernel.conditions import Atom, Condition
from seatproof.kernel.divisor import is_unfillable
from seatproof.kernel.estimates import has_quotas, quotas_stand, with_luck
from seatproof.kernel.forms import negated
from seatproof.kernel.rounding import Claim
from seatproof.kernel.sharing import Entrant, Seat
from seatproof.solve.proofs.points import value_at
from seatproof.solve.proofs.steady import steady_divisors
from seatproof.solve.proofs.steepest import rise
from seatproof.solve.witnesses import Solver

Values = Mapping[Any, int]
# The whole quotas that a spread may leave open.
MOST_QUOTAS_OPEN = 100


def holds_at(values: Values, condition: Condition) -> bool:
    if isinstance(condition, Atom):
        return bool(value_at(values, condition.form) >= 0)
    return sum(holds_at(values, part) for part in condition.parts) >= condition.needed


class Answers:
    """`given` has those that a checker will ask for. If it `rounds_exactly`, no rounding keeps a spread.

    A run ends at the first settled step at which it `stops`.
    """

    def __init__(
        self,
        known: Known,
        values: Values,
        solver: Solver,
        rounds_exactly: bool,
        stops: Callable[[Stopped], bool],
    ) -> None:
        self._stops = stops
        self._known, self._values, self._solver = known, values, solver
        self._rounds_exactly = rounds_exactly
        self._is_answering = False
        self.given: list[tuple[str, Witness]] = []
        self.has_left_a_rounding = False

    def ask(self, article: str, question: Any) -> Witness:
        """Finding one answer may read a tie-break, which asks for others. A checker will not ask for those."""
        was_answering, self._is_answering = self._is_answering, True
        answer = (
            self._matrix(question)
            if isinstance(question, MatrixQuestion)
            else {"answer": self._numbers(question)}
        )
        self._is_answering = was_answering
        if not was_answering:
            self.given.append((article, answer))
        return answer

    def _numbers(self, question: SharingQuestion | QuotasQuestion | PlaceQuestion | Stopped) -> list[int]:
        if isinstance(question, Stopped):
            return [1] if self._stops(question) else []
        if isinstance(question, SharingQuestion):
            return self._seats(question)
        if isinstance(question, QuotasQuestion):
            return self._quotas(question)
        figures = [value_at(self._values, figure.form) for figure in question.figures]
        return [sorted(range(len(figures)), key=lambda number: -figures[number])[question.place - 1]]

    def _quotas(self, question: QuotasQuestion) -> list[int]:
        values, quota = self._values, question.quota
        size = value_at(values, quota.form)
        need(size > 2 * quota.spread, "a quota may not be positive")
        found = []
        for votes, ticket in zip(question.votes, question.tickets):
            whole = value_at(values, votes.form) // size
            need(votes.spread + abs(whole) * quota.spread < MOST_QUOTAS_OPEN * size, "a spread is too wide")
            while not holds_at(values, has_quotas(votes, whole, quota, ticket)):
                whole -= 1
            while holds_at(values, has_quotas(votes, whole + 1, quota, ticket)):
                whole += 1
            may_be_left = question.is_a_rounding and not self._rounds_exactly
            if may_be_left and not self._known.shows(quotas_stand(votes, whole, quota, ticket)):
                self.has_left_a_rounding = True
                return []
            found.append(whole)
        return found

    def _seats(self, question: SharingQuestion) -> list[int]:
        """From seats that are about right, one at a time passes to a rival that goes before it."""
        race, entrants, house = question
        taking_part = [one for one in entrants if holds_at(self._values, one.takes_part)]
        seats, order = self._roughly(question, taking_part), cmp_to_key(_Order(race, self._values).compare)
        # Under a wide spread the order may have no end. Then the conditions of what is left will fail.
        for _ in range(house + 1 if sum(seats) == house else 0):
            last = [(one.place, seats[one.place]) for one in taking_part if seats[one.place] > one.least]
            following = [
                (one.place, seats[one.place] + 1) for one in taking_part if seats[one.place] < one.most
            ]
            if not last or not following:
                break
            weakest, strongest = max(last, key=order), min(following, key=order)
            if order(weakest) < order(strongest):
                break
            seats[weakest[0]] -= 1
            seats[strongest[0]] += 1
        return seats

    def _roughly(self, question: SharingQuestion, taking_part: list[Entrant]) -> list[int]:
        race, entrants, house = question
        scores = {one.place: value_at(self._values, race.estimates[one.place].form) for one in taking_part}
        if race.method is None:
            highest = set(sorted(scores, key=lambda place: -scores[place])[:house])
            return [int(one.place in highest) for one in entrants]
        votes = [max(scores[one.place], 1) if one.place in scores else 0 for one in entrants]
        claims = [Claim(cast**race.method.power, one.least, one.most) for cast, one in zip(votes, entrants)]
        if is_unfillable(claims, house, race.method.signposts):
            return [one.most if one.place in scores else one.least for one in entrants]
        problem = DivisorProblem(race.contenders, list(votes), claims, house, race.method)
        return list(self._solver.witness(problem)["seats"])

    def _matrix(self, question: MatrixQuestion) -> Witness:
        """With divisors that suit the whole budget, or as much of it around this table as they can."""
        problem, here = (
            question.problem,
            [cell.value + rise(self._values, cell.terms) for cell in question.votes],
        )
        bounds = [claim for line in problem.grid.claims for claim in line]
        claims = [
            claim._replace(votes=max(cast, 0))
            for claim, cast in zip(bounds, without_denominators(here, "a vote"))
        ]
        grid = problem.grid._replace(claims=in_lines(claims, len(problem.rows), len(problem.columns)))
        problem = problem._replace(votes=here, grid=grid)
        found = self._solver.witness(problem)
        need("seats" in found, "a matrix without a solution can't be followed")
        return steady_divisors(problem, found["seats"], [self._range(cell) for cell in question.votes])

    def _range(self, figure: Varying) -> tuple[Exact, Exact]:
        unit, least = common_unit([figure]), self._known.leeway.least
        form, spread = estimate_of(figure, unit)
        return Fraction(least(form) - spread, unit), Fraction(spread - least(negated(form)), unit)


class _Order:
    """The order of a race's seats on one table, from the first to be given."""

    def __init__(self, race: Race, values: Values) -> None:
        self._race, self._values = race, values
        self._quotient = cache(self._quotient_of)

    def _quotient_of(self, seat: Seat) -> Fraction:
        race, (top, bottom) = self._race, self._race.signposts(seat[1])
        return Fraction(
            value_at(self._values, with_luck(race.estimates[seat[0]], race.ticket(seat))) * bottom, top
        )

    def compare(self, one: Seat, other: Seat) -> int:
        race, values = self._race, self._values
        if self._quotient(one) != self._quotient(other):
            return -1 if self._quotient(one) > self._quotient(other) else 1
        for level in range(1, len(race.tie_breaks) + 1 if one[0] != other[0] else 0):
            if lead := value_at(values, race.lead(one, other, level)):
                return -1 if lead > 0 else 1
        luck = values.get(race.ticket(one), 0) - values.get(race.ticket(other), 0)
        return -luck or (-1 if one < other else 1)
