"""The operations that give seats, over one case of a dispute. The kernel has the conditions of their answers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from math import isqrt
from typing import Any, NamedTuple

from seatproof.count.case_measuring import CaseMeasuring, Hurdle, Known, Tickets
from seatproof.count.cells import crossed, in_lines, in_one_line
from seatproof.count.members import ALWAYS, Members, MembersSeats, conditions_of
from seatproof.count.methods import DHONDT, SAINTE_LAGUE, Method
from seatproof.count.numbers import whole_number
from seatproof.count.operations import Cap, Held, claims_of
from seatproof.count.problems import MatrixProblem
from seatproof.count.recording import NoSolution
from seatproof.count.selecting import Ties
from seatproof.count.steps import Score, Step
from seatproof.count.table import Group, Row, VotesOf, more_votes
from seatproof.count.varying import Varying, estimates_of
from seatproof.errors import need
from seatproof.kernel.conditions import AtLeast, Condition, above_zero, all_hold, at_least_zero, opposite
from seatproof.kernel.estimates import Estimate, exceeds, left_over, with_luck
from seatproof.kernel.forms import Form, shifted
from seatproof.kernel.matrix import Grid, has_sums
from seatproof.kernel.rounding import Ratio, Signposts, floor
from seatproof.kernel.sharing import (
    Entrant,
    Seat,
    ahead_or_lucky,
    ahead_or_tie_broken,
    quotient_lead,
    sharing_stands,
)

NO_VOTES = Estimate(Form(0, {}), 0)
# Square roots are taken to this many parts for each vote.
ROOT_PARTS = 10**30


def undivided(seat: int) -> Ratio:
    return 1, 1


@dataclass
class Race(Step):
    """The order in which seats are given: by the scores over their signposts, the tie-breaks, and a lot.

    `assertions` has each pair of seats that was compared, with the condition under which the first goes first.
    """

    known: Known
    contenders: list[Any]
    scores: list[Varying]
    estimates: list[Estimate]
    tie_breaks: list[Callable[[Any], Varying]]
    tickets: Tickets
    method: Method | None = None
    signposts: Signposts = undivided
    assertions: list[tuple[Seat, Seat, Condition]] = field(default_factory=list)

    def ticket(self, seat: Seat) -> str:
        place, number = seat
        return self.tickets(self.contenders[place], number)

    def lead(self, one: Seat, other: Seat, level: int) -> Form:
        """At level 0 it is the lead in the quotients, and at each further level that in the next tie-break."""
        if level == 0:
            figures = [self.estimates[one[0]], self.estimates[other[0]]]
            posts = self.signposts(one[1]), self.signposts(other[1])
        else:
            tie_break = self.tie_breaks[level - 1]
            figures = estimates_of([tie_break(self.contenders[one[0]]), tie_break(self.contenders[other[0]])])
            posts = (1, 1), (1, 1)
        ahead, behind = with_luck(figures[0], self.ticket(one)), with_luck(figures[1], self.ticket(other))
        return quotient_lead(ahead, posts[0], behind, posts[1])

    def before(self, one: Seat, other: Seat) -> Condition:
        condition = self._before_from(0, one, other)
        self.assertions.append((one, other, condition))
        return condition

    def in_reach_of_first_place(self) -> list[Seat]:
        """Whoever leads as counted, and those whom that one is not shown to go before."""
        seats = [(place, 1) for place in range(len(self.contenders))]
        leader = max(seats, key=lambda seat: self.scores[seat[0]].value, default=(0, 1))
        return [seat for seat in seats if seat == leader or not self.known.shows(self.before(leader, seat))]

    def _before_from(self, level: int, one: Seat, other: Seat) -> Condition:
        """As in a count, a tie-break is read only where it may be needed."""
        lead = self.lead(one, other, level)
        if level == len(self.tie_breaks):
            return ahead_or_lucky(lead, self.ticket(one), self.ticket(other), one < other)
        is_ahead = above_zero(lead)
        if self.known.shows(is_ahead) or self.known.shows(opposite(at_least_zero(lead))):
            return is_ahead
        return ahead_or_tie_broken(lead, self._before_from(level + 1, one, other))


class SharingQuestion(NamedTuple):
    """Answered by each entrant's seats."""

    race: Race
    entrants: list[Entrant]
    house: int


class MatrixQuestion(NamedTuple):
    """Answered like the problem, whose votes are those as they stand."""

    problem: MatrixProblem
    votes: list[Varying]


def rooted_signposts(method: Method, unit: int) -> Signposts:
    """They are too low by less than one part in the unit."""

    def signposts(seat: int) -> Ratio:
        top, bottom = method.signposts(seat)
        return isqrt(unit**2 * top // bottom), unit

    return signposts


class CaseCount(CaseMeasuring):
    def top(
        self,
        article: str,
        among: Iterable[Any],
        places: int,
        *,
        by: Score = more_votes,
        ties: Ties = (),
        final: bool = False,
    ) -> list[Any]:
        standing = {who: condition for who, condition in conditions_of(among).items() if who.can_win}
        scores = [self._figure(by, who) for who in standing]
        race = self._race(article, list(standing), scores, estimates_of(scores), ties)
        return self._highest(race, standing, whole_number(places, "the places"))

    def first_in_each(self, article: str, districts: Iterable[Group]) -> Members:
        """No answer is told. A row is first where it goes before each other row that may be."""
        conditions: dict[Any, Condition] = {}
        for district, has_votes in conditions_of(self.with_votes(article, districts)).items():
            standing = district.candidates()
            scores = [self._varying(row.votes) for row in standing]
            race = self._race(article, standing, scores, estimates_of(scores), ties=())
            in_reach = race.in_reach_of_first_place()
            for one in in_reach:
                leads = [race.before(one, other) for other in in_reach if other != one]
                conditions[standing[one[0]]] = all_hold([has_votes, *leads])
        return Members(conditions, self._decided)

    def having_among(
        self,
        among: Iterable[Any],
        rows: Callable[[Any], Any],
        needed: Callable[[Any], int],
        of: Iterable[Row],
    ) -> Members:
        is_among, conditions = conditions_of(of), {}
        for who in among:
            own = [is_among[row] for row in rows(who) if row in is_among]
            conditions[who] = AtLeast(needed(who), own) if needed(who) else ALWAYS
        return Members(conditions, self._decided)

    def with_seats(self, seats: Mapping[Any, int]) -> dict[Any, int]:
        return super().with_seats(seats.seats if isinstance(seats, MembersSeats) else seats)

    def bottom(self, article: str, among: Iterable[Any], places: int, *, by: Score = more_votes) -> list[Any]:
        lowest = self.top(article, among, places, by=lambda who: -by(who))
        return list(self.in_turn(article, lowest, by=lambda who: -by(who)))

    def in_turn(
        self,
        article: str,
        among: Iterable[Any],
        *,
        by: Score = more_votes,
        ties: Ties = (),
        unless: Callable[[Any], bool] | None = None,
    ) -> Iterator[Any]:
        scores: dict[Any, Any] = {who: self._figure(by, who) for who in among if who.can_win}
        ruled_out: set[Any] = set()
        while waiting := [who for who in scores if unless is None or not unless(who)]:
            need(ruled_out.isdisjoint(waiting), "someone who was ruled out is waiting again")
            ruled_out = scores.keys() - waiting
            (first,) = self.top(article, waiting, 1, by=scores.__getitem__, ties=ties)
            del scores[first]
            yield first

    def highest_averages(
        self,
        article: str,
        among: Iterable[Any],
        seats: int,
        method: Method = DHONDT,
        *,
        votes: Score = more_votes,
        held: Held | None = None,
        cap: Cap | None = None,
        ties: Ties = (),
        final: bool = False,
    ) -> Any:
        """Whoever holds seats, or would earn one by any vote, can't be left in doubt."""
        seats, is_any_vote_a_seat = whole_number(seats, "the seats"), method.signposts(1)[0] == 0
        members = list(among) if held or is_any_vote_a_seat else among
        entered = conditions_of(members)
        if isinstance(votes, VotesOf):
            entered, votes = taking_part_by(entered, votes)
        contenders = list(entered)
        cast = [self._figure(votes, who) if who.can_win else self._varying(0) for who in contenders]
        race = self._averages_race(article, contenders, cast, method, ties)

        least, most = held and partial(self._read, held), cap and partial(self._read, cap)
        claims = claims_of(contenders, [1] * len(contenders), seats, method, least, most)
        entrants = []
        for place, (who, claim, estimate) in enumerate(zip(contenders, claims, estimates_of(cast))):
            takes_part = all_hold([entered[who], exceeds(estimate, NO_VOTES, race.ticket((place, 0)))])
            has_a_first_seat = is_any_vote_a_seat and self._decided(takes_part)
            fewest = floor(claim, method.signposts) if has_a_first_seat else claim.least
            entrants.append(Entrant(place, takes_part, fewest, claim.most))

        if sum(entrant.least for entrant in entrants) > seats:
            raise NoSolution
        won = dict(zip(contenders, self._shared(race, entrants, seats)))
        if sum(won.values()) < seats:
            raise NoSolution
        return MembersSeats(won, members) if isinstance(members, Members) else won

    def largest_remainders(
        self,
        article: str,
        among: Iterable[Any],
        seats: int,
        quota: Any,
        *,
        votes: Score = more_votes,
        ties: Ties = (),
        final: bool = False,
    ) -> dict[Any, int]:
        contenders, size = list(among), self._varying(quota)
        need(whole_number(seats, "the seats") >= 0, "a quota can't share out negative seats")
        cast: dict[Any, Any] = {
            who: self._figure(votes, who) if who.can_win else self._varying(0) for who in contenders
        }
        kept = dict(zip(contenders, self._quotas(article, contenders, list(cast.values()), size)))
        while sum(kept.values()) > seats:
            kept = {who: max(held - 1, 0) for who, held in kept.items()}

        voted = conditions_of(self.with_votes(article, contenders, votes=cast.__getitem__))
        quotas_estimate, *estimates = estimates_of([size, *(cast[who] for who in voted)])
        remainders = [
            left_over(estimate, kept[who], quotas_estimate) for who, estimate in zip(voted, estimates)
        ]
        race = self._race(
            article, list(voted), [cast[who] - kept[who] * size for who in voted], remainders, ties
        )
        left = seats - sum(kept.values())
        lucky = self._highest(race, voted, left)
        if len(lucky) < left:
            raise NoSolution
        return {who: held + (who in lucky) for who, held in kept.items()}

    def biproportional(
        self,
        article: str,
        rows: Mapping[Group, int],
        columns: Mapping[Group, int],
        method: Method = SAINTE_LAGUE,
        *,
        votes: Score = more_votes,
        held: Held | None = None,
        cap: Cap | None = None,
        final: bool = False,
    ) -> dict[Group, int]:
        """One matrix stands if the same divisors round to it, and to no other."""
        cells = crossed(list(rows), list(columns))
        cast = [self._figure(votes, cell) if cell.can_win else self._varying(0) for cell in cells]
        claims = claims_of(cells, [1] * len(cells), sum(rows.values()), method, held, cap)
        grid = Grid(in_lines(claims, len(rows), len(columns)), list(rows.values()), list(columns.values()))
        need(method.power == 1, "a matrix with square roots can't be followed")
        told = self._ask(article, MatrixQuestion(MatrixProblem(rows, columns, cells, [], grid, method), cast))
        need(len(told["seats"]) == len(rows) and has_sums(grid, told["seats"]), "a matrix lacks its sums")

        of_rows = [Fraction(*pair) for pair in told["row_divisors"]]
        of_columns = [Fraction(*pair) for pair in told["column_divisors"]]
        need((len(of_rows), len(of_columns)) == (len(rows), len(columns)), "a matrix's divisors are missing")
        need(min(of_rows + of_columns) > 0, "a matrix's divisors are wrong")
        divisors = [row * column for row in of_rows for column in of_columns]
        seats = in_one_line(told["seats"])
        for cell, figure, claim, won, divisor in zip(cells, cast, claims, seats, divisors):
            need(claim.least <= won <= claim.most, "a cell's seats are out of bounds")
            if won > claim.least:
                self._require_side(
                    article, cell, figure, Fraction(*method.signposts(won)) * divisor, is_above=True
                )
            if won < claim.most and (figure.varies or figure.value):
                following = Fraction(*method.signposts(won + 1)) * divisor
                self._require_side(article, cell, figure, following, is_above=False)
        return dict(zip(cells, seats))

    def _require_side(
        self, article: str, cell: Group, votes: Varying, signpost: Fraction, is_above: bool
    ) -> None:
        """The votes are strictly above the signpost, or strictly below it."""
        (lead,) = estimates_of([votes - signpost if is_above else signpost - votes])
        condition = above_zero(shifted(lead.form, -lead.spread))
        self._require(condition)
        passes = condition if is_above else opposite(condition)
        self.steps.append(Hurdle(article, cell, votes, self._varying(signpost), passes))

    def confirm_greedy_run(self, party_seats: Any, over: str, first: set[Row], last: set[Row]) -> None:
        """There is no one table to hold the run to."""

    def _race(
        self, article: str, among: list[Any], scores: list[Varying], estimates: list[Estimate], ties: Ties
    ) -> Race:
        tie_breaks: list[Callable[[Any], Varying]] = [
            partial(self._figure, rule) for rule in ties if not isinstance(rule, str)
        ]
        race = Race(article, self._known, among, scores, estimates, tie_breaks, self._new_lot(among))
        self.steps.append(race)
        return race

    def _averages_race(
        self, article: str, among: list[Any], cast: list[Varying], method: Method, ties: Ties
    ) -> Race:
        """What a square root is out by goes into the spread of the votes."""
        figures, signposts = cast, method.signposts
        if method.power != 1:
            highest = [self._range(votes)[1] for votes in cast]
            unit = ROOT_PARTS * (max([Fraction(0), *highest]) // 1 + 1)
            figures = [votes + Varying(self._judge, 0, {}, most / unit) for votes, most in zip(cast, highest)]
            signposts = rooted_signposts(method, unit)
        race = self._race(article, among, cast, estimates_of(figures), ties)
        race.method, race.signposts = method, signposts
        return race

    def _highest(self, race: Race, among: dict[Any, Condition], places: int) -> list[Any]:
        if places <= 0:
            return []
        entrants = [
            Entrant(place, condition, least=0, most=1) for place, condition in enumerate(among.values())
        ]
        return [who for who, won in zip(among, self._shared(race, entrants, places)) if won]

    def _shared(self, race: Race, entrants: list[Entrant], house: int) -> list[int]:
        seats: list[int] = self._ask(race.article, SharingQuestion(race, entrants, house))["answer"]
        self._require(sharing_stands(entrants, seats, house, race.before))
        return seats


def taking_part_by(entered: dict[Any, Condition], votes: VotesOf) -> tuple[dict[Any, Condition], Score]:
    """If only the admitted have votes, and they are these very contenders, then admission is their condition."""
    admitted = votes.admitted
    if not isinstance(admitted, Members) or not admitted.conditions.keys() <= entered.keys():
        return entered, votes
    both = {who: all_hold([entered[who], admitted.conditions.get(who, ALWAYS)]) for who in entered}
    return both, VotesOf(list(admitted.conditions), votes.cast)
