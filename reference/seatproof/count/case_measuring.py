"""The operations that measure votes, over one case of a dispute.

The law is told each answer. The operation only states the conditions under which that answer stands, and
requires that they are shown.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from seatproof.count.budgets import LOT, Leeway
from seatproof.count.members import ALWAYS, Members, conditions_of
from seatproof.count.numbers import Exact, whole_number
from seatproof.count.operations import Count
from seatproof.count.problems import Ask
from seatproof.count.recording import NoSolution
from seatproof.count.settling import InParts, Rows, Span, Stopped
from seatproof.count.steps import Score, Step
from seatproof.count.table import Contender, Group, Row, more_votes
from seatproof.count.varying import Judge, Varying, as_varying, common_unit, estimate_of, estimates_of
from seatproof.errors import Rejected, need
from seatproof.kernel.conditions import (
    AtLeast,
    Condition,
    above_zero,
    all_hold,
    any_holds,
    at_least_zero,
    is_shown,
    opposite,
)
from seatproof.kernel.estimates import Estimate, exceeds, left_over, quotas_stand, reaches
from seatproof.kernel.forms import Form, negated, shifted

# From a contender, and the number of one of its seats or quotas, to its ticket in one lot.
Tickets = Callable[[Any, int], str]


class Known:
    """What is known in one case: the budgets, and the atoms on the way to it."""

    def __init__(self, leeway: Leeway, path: list[Form]) -> None:
        self.leeway = leeway
        self.path = path

    def shows(self, condition: Condition) -> bool:
        return is_shown(condition, self.path, self.leeway.bound)

    def decides(self, condition: Condition) -> bool | None:
        """None if the condition may hold on some of the case's tables, and fail on others."""
        if self.shows(condition):
            return True
        return False if self.shows(opposite(condition)) else None


class QuotasQuestion(NamedTuple):
    """Answered by each one's whole quotas. If `is_a_rounding`, the answer may be left out."""

    votes: list[Estimate]
    quota: Estimate
    tickets: list[Callable[[int], str]]
    is_a_rounding: bool = False


class PlaceQuestion(NamedTuple):
    """Answered by the number of the figure that is in that place."""

    figures: list[Estimate]
    place: int


@dataclass
class Hurdle(Step):
    """An assertion: these votes pass the bar where the condition holds, and fail it where it does not."""

    who: Contender
    votes: Varying
    bar: Varying
    condition: Condition


@dataclass
class Quotas(Step):
    """An assertion: the quota goes so many whole times into these votes."""

    who: Contender
    votes: Varying
    quota: Varying
    quotas: int


def ticket_in(lot: str, who: Contender | None, number: int) -> str:
    """A contender is known by its first row and its name, which are the same in every case."""
    first = who.rows[0].index if who is not None and who.rows else ""
    return f"{lot}: {first} {getattr(who, 'name', '')} #{number}"


def surely_at_least_zero(figure: Estimate) -> Condition:
    return at_least_zero(shifted(figure.form, -figure.spread))


class CaseMeasuring(Count):
    """A run that is `about` some rows may stop where their seats are settled. Any other goes on to the end."""

    def __init__(self, ask: Ask, known: Known, judge: Judge, about: Rows | None) -> None:
        super().__init__(ask)
        self._about = about
        self._known = known
        self._judge = judge
        self._lots = 0
        self._is_reading = False
        judge.is_at_least_zero = self._own_comparison

    def settle(self, article: str, among: Iterable[Any], seats: Callable[[Any], Span]) -> None:
        if self._about is None:
            return
        asked = [who for who in among if any(row.index in self._about for row in who.rows)]
        super().settle(article, asked, seats)
        stop = Stopped(list(self.settlements))
        if self._ask(article, stop)["answer"]:
            raise stop

    def in_each(self, parts: Iterable[Group], work_out: Callable[[Group], Any]) -> Mapping[Any, Any]:
        def outside_a_score(part: Group) -> Any:
            """Which scores are read differs from case to case, and the order of the lots must not."""
            need(not self._is_reading, "a part is worked out inside a score")
            return work_out(part)

        return super().in_each(parts, work_out) if self._about is None else InParts(parts, outside_a_score)

    def at_least(
        self,
        article: str,
        among: Iterable[Any],
        *,
        share: Any = 1,
        of: Any,
        votes: Score = more_votes,
        exempt: Collection[Contender] = (),
    ) -> Any:
        standing = {who: condition for who, condition in conditions_of(among).items() if who.can_win}
        return self._passing(article, standing, votes, share * of, is_strict=False, exempt=exempt)

    def reaching(
        self, article: str, among: Iterable[Any], *, share: Any = 1, of: Any, votes: Score = more_votes
    ) -> Any:
        return self._passing(article, conditions_of(among), votes, share * of, is_strict=False)

    def exceeding(
        self, article: str, among: Iterable[Any], *, share: Any = 1, of: Any, votes: Score = more_votes
    ) -> Any:
        return self._passing(article, conditions_of(among), votes, share * of, is_strict=True)

    def with_votes(self, article: str, among: Iterable[Any], *, votes: Score = more_votes) -> Any:
        standing = {who: condition for who, condition in conditions_of(among).items() if who.can_win}
        return self._passing(article, standing, votes, 0, is_strict=True)

    def whole_quotas(
        self, article: str, among: Iterable[Any], quota: Any, *, votes: Score = more_votes
    ) -> dict[Any, int]:
        contenders = list(among)
        cast = [self._figure(votes, who) if who.can_win else self._varying(0) for who in contenders]
        quotas = self._quotas(article, contenders, cast, self._varying(quota))
        return dict(zip(contenders, quotas))

    def rounded(self, article: str, figure: Any, way: Any) -> Any:
        """It is told the whole number. Or else it is told nothing, and gives a figure with a spread."""
        ticket = partial(self._new_lot([]), None)
        if not isinstance(figure, Varying):
            return super().rounded(article, figure, way)
        # Each way is a rounding down: of the figure or of its negative, and perhaps of a half more.
        half = Fraction(1, 2)
        sign, offset = {"down": (1, 0), "up": (-1, 0), "half up": (1, half), "half down": (-1, half)}[way]
        to_round_down = sign * figure + offset
        votes, one = estimates_of([to_round_down, self._varying(1)])
        told = self._ask(article, QuotasQuestion([votes], one, [ticket], is_a_rounding=True))["answer"]
        if not told:
            # It loses less than 1. If it is exact, it is a whole number of parts, and so loses a part less still.
            most_lost = 1 if figure.spread else 1 - Fraction(1, common_unit([to_round_down]))
            return sign * (to_round_down + Varying(self._judge, -half * most_lost, {}, half * most_lost))
        (whole,) = told
        self._require(quotas_stand(votes, whole, one, ticket))
        return sign * whole

    def ratio(self, article: str, part: Any, of: Any) -> Any:
        """With r the ratio as it stands, part / base = r + (part - r * base) / base.

        The last base is taken as it stands, and the most that this can be out by goes into the spread.
        """
        base = self._varying(of)
        lowest, highest = self._range(base)
        need(lowest > 0, "the base of a ratio may not be positive")
        usual = 1 / Fraction(base.value)
        as_it_stands = self._varying(part).value * usual
        rest = part - as_it_stands * base
        least, most = self._range(rest)
        spread = max(most, -least) * max(1 / lowest - usual, usual - 1 / highest)
        return rest * usual + Varying(self._judge, as_it_stands, {}, spread)

    def figure_at(self, article: str, figures: Sequence[Any], place: int) -> Any:
        """So many are at or above the figure, and the others are at or below it."""
        estimates = estimates_of([self._varying(figure) for figure in figures])
        need(1 <= whole_number(place, "the place") <= len(figures), "there is no such place")
        (number,) = self._ask(article, PlaceQuestion(estimates, place))["answer"]
        need(number in range(len(figures)), "there is no such figure")
        chosen, others = estimates[number], estimates[:number] + estimates[number + 1 :]
        above = [surely_at_least_zero(left_over(other, 1, chosen)) for other in others]
        below = [surely_at_least_zero(left_over(chosen, 1, other)) for other in others]
        self._require(all_hold([AtLeast(place - 1, above), AtLeast(len(figures) - place, below)]))
        return figures[number]

    def replace_all(self, article: str, elected: set[Row], successors: Mapping[Row, tuple[Row, str]]) -> None:
        for leaving, (entering, why) in successors.items():
            self.replace(article, elected, leaving, entering, why)

    def _passing(
        self,
        article: str,
        among: dict[Any, Condition],
        votes: Score,
        needed: Any,
        is_strict: bool,
        exempt: Collection[Contender] = (),
    ) -> Any:
        """Those who are not shown to fail, each with its condition. Without a doubt, they are a plain list."""
        tickets, bar = self._new_lot(among), self._varying(needed)
        spared = exempt.conditions if isinstance(exempt, Members) else dict.fromkeys(exempt, ALWAYS)
        cast = {who: self._figure(votes, who) for who in among if spared.get(who) is not ALWAYS}
        bars_estimate, *estimates = estimates_of([bar, *cast.values()])
        conditions = dict(among)
        for who, estimate in zip(cast, estimates):
            passes = (exceeds if is_strict else reaches)(estimate, bars_estimate, tickets(who, 0))
            self.steps.append(Hurdle(article, who, cast[who], bar, passes))
            if who in spared:
                passes = any_holds([passes, spared[who]])
            conditions[who] = all_hold([among[who], passes])
            if self._known.shows(passes):
                conditions[who] = among[who]
            elif self._known.shows(opposite(passes)):
                del conditions[who]
        is_certain = all(condition is ALWAYS for condition in conditions.values())
        return list(conditions) if is_certain else Members(conditions, self._decided)

    def _quotas(self, article: str, among: list[Any], cast: list[Varying], quota: Varying) -> list[int]:
        lot = self._new_lot(among)
        tickets: list[Callable[[int], str]] = [partial(lot, who) for who in among]
        size, *estimates = estimates_of([quota, *cast])
        quotas: list[int] = self._ask(article, QuotasQuestion(estimates, size, tickets))["answer"]
        for who, votes, estimate, whole, ticket in zip(among, cast, estimates, quotas, tickets, strict=True):
            self._require(quotas_stand(estimate, whole, size, ticket))
            self.steps.append(Quotas(article, who, votes, quota, whole))
        return quotas

    def _own_comparison(self, figure: Varying) -> bool:
        (estimate,) = estimates_of([figure])
        if self._known.decides(surely_at_least_zero(estimate)):
            return True
        self._require(above_zero(shifted(negated(estimate.form), -estimate.spread)))
        return False

    def _require(self, condition: Condition) -> None:
        need(self._known.decides(condition), "the conditions of an answer are not shown")

    def _decided(self, condition: Condition) -> bool:
        answer = self._known.decides(condition)
        need(answer is not None, "the law looks at something that this case leaves open")
        return bool(answer)

    def _new_lot(self, among: Collection[Any]) -> Tickets:
        """Lots are numbered as the law comes to them, so a ticket means the same in every case.

        Which scores are read differs from case to case. So an operation inside a score gets tickets that the
        bound refuses.
        """
        if self._is_reading:
            return partial(ticket_in, "no lot")
        self._lots += 1
        tickets = partial(ticket_in, f"{LOT}{self._lots}")
        need(len({tickets(who, 0) for who in among}) == len(among), "two contenders can't be told apart")
        return tickets

    def _read(self, function: Callable[[Any], Any], who: Any) -> Any:
        """What one of the law's own functions says of a contender, who may be none on some of the tables."""
        was_reading, self._is_reading = self._is_reading, True
        try:
            return function(who)
        except NoSolution:
            raise Rejected("the count ends inside a score") from None
        finally:
            self._is_reading = was_reading

    def _figure(self, score: Score, who: Any) -> Varying:
        return self._varying(self._read(score, who))

    def _varying(self, figure: Exact | Varying) -> Varying:
        return as_varying(figure, self._judge)

    def _range(self, figure: Varying) -> tuple[Fraction, Fraction]:
        """Over the whole budget."""
        unit = common_unit([figure])
        form, spread = estimate_of(figure, unit)
        least, most = self._known.leeway.least(form), -self._known.leeway.least(negated(form))
        return Fraction(least - spread, unit), Fraction(most + spread, unit)
