"""Sharing seats on votes that vary, and one run of a law over a whole budget."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import isqrt
from typing import Any

from seatproof.count.cells import crossed, in_lines
from seatproof.count.changes import Votes, with_votes_of
from seatproof.count.declaration import Law
from seatproof.count.forking import Forking, Impossible
from seatproof.count.forms import Form, Leeway, Undecidable
from seatproof.count.methods import DHONDT, SAINTE_LAGUE, Method
from seatproof.count.numbers import Exact, whole_number
from seatproof.count.operations import Cap, Count, Held, claims_of
from seatproof.count.problems import Ask, DivisorProblem, MatrixProblem
from seatproof.count.recording import NoSolution
from seatproof.count.runs import Run, run_counting
from seatproof.count.selecting import Ties
from seatproof.count.steps import Score
from seatproof.count.table import Group, Table, VotesOf, more_votes
from seatproof.count.unsettled import Doubts, Members, MembersSeats
from seatproof.errors import need
from seatproof.kernel.divisor import is_unfillable
from seatproof.kernel.matrix import Grid, has_sums
from seatproof.kernel.rounding import Claim, ceiling, floor

# A contender's place, and one of its seats.
Seat = tuple[int, int]
# So little that it decides nothing, and lets a solver treat a party as having votes.
A_TRACE = Fraction(1, 10**6)
# The outcome of a run that no table within the budget takes.
NO_SUCH_TABLE = ()


def run_varying(
    law: Law, options: Mapping[str, Any], table: Table, votes: Votes, leeway: Leeway, ask: Ask
) -> Run:
    """`votes` are those of the table's ballots. The ones in the leeway may vary."""
    forms: dict[Any, Any] = {ballot: Form(leeway, votes[ballot], {ballot: 1}) for ballot in leeway.pool_of}

    def allocate(count: Count, varying: Table, **given: Any) -> Any:
        winners = law.allocate(count, varying, **given)
        return winners.seats if isinstance(winners, MembersSeats) else winners

    unchecked = replace(law, allocate=allocate, check=None)
    count = Varying(ask, leeway)
    try:
        return run_counting(unchecked, options, with_votes_of(table, forms), count)
    except Impossible:
        return Run(count.steps, NO_SUCH_TABLE)


def over_signpost(votes: Form, method: Method, seat: int) -> Form:
    """The quotient for that seat. A square root is taken to thirty places, and the rest goes into the spread."""
    top, bottom = method.signposts(seat)
    if method.power == 1:
        return votes * Fraction(bottom, top)
    unit = 10**30
    factor = Fraction(isqrt(unit**2 * bottom // top), unit)
    spread = Fraction(max(votes.highest, -votes.lowest), unit)
    return votes * factor + Form(votes.leeway, 0, {}, spread)


class Varying(Forking):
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
        """Those in doubt, as members or as having votes, take part until one of them would win a seat."""
        doubts: Doubts = among.doubts if isinstance(among, Members) and not held else {}
        contenders = among.possible if isinstance(among, Members) and doubts else list(among)
        are_members = bool(doubts)
        admitted = votes.admitted if isinstance(votes, VotesOf) and not doubts else None
        if isinstance(admitted, Members) and set(admitted.possible) <= set(contenders):
            doubts, votes = admitted.doubts, VotesOf(admitted.possible)
        forms = [self.leeway.form_of(votes(who) if who.can_win else 0) for who in contenders]
        seats = whole_number(seats, "the seats")

        def takes_part(place: int) -> bool:
            is_member = contenders[place] not in doubts or doubts[contenders[place]]()
            return is_member and self._holds(article, forms[place], is_strict=True)

        # Where any vote earns a seat, taking part is already winning one.
        left_out = {place for place, form in enumerate(forms) if form.highest <= 0}
        if method.signposts(1)[0] == 0:
            left_out = {place for place in range(len(forms)) if not takes_part(place)}
        while True:
            standing = [
                0 if place in left_out else max(form.value, A_TRACE) for place, form in enumerate(forms)
            ]
            claims = claims_of(contenders, standing, seats, method, held, cap)
            problem = DivisorProblem(contenders, standing, claims, seats, method)
            won = self._shares(article, problem, forms, ties)
            winners = [place for place, claim in enumerate(claims) if won[place] > claim.least]
            wrongly_in = {place for place in winners if not takes_part(place)}
            if not wrongly_in:
                break
            left_out |= wrongly_in
        shares = dict(zip(contenders, won))
        return MembersSeats(shares, doubts) if are_members else shares

    def _shares(self, article: str, problem: DivisorProblem, votes: Sequence[Form], ties: Ties) -> list[int]:
        """The solver's seats are only where to start: any within the bounds that fill the house would do."""
        among, _, claims, house, method = problem
        if is_unfillable(claims, house, method.signposts):
            raise NoSolution
        fewest = [floor(claim, method.signposts) for claim in claims]
        most = [ceiling(claim) for claim in claims]
        start = self._ask(article, problem)["seats"]
        fills_the_house = len(start) == len(claims) and sum(start) == house
        need(fills_the_house, "the seats to start from don't fill the house")
        is_within_bounds = all(low <= held <= high for low, held, high in zip(fewest, start, most))
        need(is_within_bounds, "a start is out of bounds")

        @cache
        def quotient(seat: Seat) -> Form:
            return over_signpost(votes[seat[0]], method, seat[1])

        @cache
        def before(one: Seat, other: Seat) -> bool:
            if one[0] == other[0]:
                return one[1] < other[1]
            return self._is_ahead(among[one[0]], among[other[0]], (quotient(one), quotient(other)), ties)

        # A seat that goes before every next one is safe, and one that every last one goes before is out of reach.
        last = [(place, held) for place, held in enumerate(start) if held > fewest[place]]
        following = [(place, held + 1) for place, held in enumerate(start) if held < most[place]]
        safe, at_risk, in_reach = list(start), [], []
        for place, seat in last:
            while seat > fewest[place] and not all(before((place, seat), other) for other in following):
                at_risk.append((place, seat))
                safe[place] = seat = seat - 1
                self._check_few(at_risk)
        for place, seat in following:
            while seat <= most[place] and not all(before(one, (place, seat)) for one in last):
                in_reach.append((place, seat))
                seat += 1
                self._check_few(in_reach)

        at_stake = sorted(at_risk + in_reach, key=lambda seat: (-quotient(seat).value, seat))
        order, scores = list(range(len(at_stake))), [quotient(seat) for seat in at_stake]
        for place in self._some_first(
            article, order, scores, len(at_risk), lambda a, b: before(at_stake[a], at_stake[b])
        ):
            safe[at_stake[place][0]] += 1
        return safe

    def _check_few(self, seats: list[Seat]) -> None:
        if len(seats) > 100:
            raise Undecidable("too much is in doubt")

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
        contenders = list(among)
        seats = whole_number(seats, "the seats")
        kept = self.whole_quotas(article, contenders, quota, votes=votes)
        while sum(kept.values()) > seats:
            kept = {who: max(held - 1, 0) for who, held in kept.items()}
        voted = list(self.with_votes(article, contenders, votes=votes))
        left = seats - sum(kept.values())
        if left > len(voted):
            raise NoSolution
        lucky = self.top(article, voted, left, by=lambda who: votes(who) - kept[who] * quota, ties=ties)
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
        """One matrix, if the same divisors round to it, and to no other, over the whole budget."""
        cells = crossed(list(rows), list(columns))
        forms = [self.leeway.form_of(votes(cell) if cell.can_win else 0) for cell in cells]
        standing = [max(form.value, 0) for form in forms]
        claims = claims_of(cells, standing, sum(rows.values()), method, held, cap)
        grid = Grid(in_lines(claims, len(rows), len(columns)), list(rows.values()), list(columns.values()))
        ranges = [(form.lowest, form.highest) for form in forms]
        witness = self._ask(article, MatrixProblem(rows, columns, cells, standing, grid, method, ranges))
        if "seats" not in witness or method.power != 1:
            raise Undecidable("a matrix can't be followed here")
        need(
            len(witness["seats"]) == len(rows) and has_sums(grid, witness["seats"]), "a matrix lacks its sums"
        )

        of_rows = [Fraction(*pair) for pair in witness["row_divisors"]]
        of_columns = [Fraction(*pair) for pair in witness["column_divisors"]]
        need((len(of_rows), len(of_columns)) == (len(rows), len(columns)), "a matrix's divisors are missing")
        need(min(of_rows + of_columns) > 0, "a matrix's divisors are wrong")
        divisors = [row * column for row in of_rows for column in of_columns]
        seats = [held for line in witness["seats"] for held in line]
        are_sure = [self._is_surely_rounded(method, *cell) for cell in zip(forms, claims, seats, divisors)]
        if not all(are_sure):
            raise Undecidable("a cell of the matrix is in doubt")
        return dict(zip(cells, seats))

    def _is_surely_rounded(
        self, method: Method, votes: Form, claim: Claim, seats: int, divisor: Exact
    ) -> bool:
        def lead(seat: int) -> Form:
            return votes - Fraction(*method.signposts(seat)) * divisor

        earns_its_last = seats == claim.least or self._known(lead(seats), is_strict=True) is True
        is_empty = not votes.varies and votes.value == 0
        earns_no_more = (
            seats == claim.most or is_empty or self._known(lead(seats + 1), is_strict=False) is False
        )
        return claim.least <= seats <= claim.most and earns_its_last and earns_no_more
