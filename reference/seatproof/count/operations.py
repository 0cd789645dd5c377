"""The count, with the operations that share seats out. They pass on nothing that the kernel has not checked."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from seatproof.count.cells import CellChoice, crossed, in_lines, in_one_line
from seatproof.count.choices import Choice
from seatproof.count.measuring import quotas_in
from seatproof.count.methods import DHONDT, SAINTE_LAGUE, Method
from seatproof.count.numbers import Exact, positive_number, whole_number, without_denominators
from seatproof.count.problems import DivisorProblem, MatrixProblem
from seatproof.count.recording import NoSolution, Who
from seatproof.count.selecting import Selecting, Ties
from seatproof.count.steps import Averages, Matrix, Obstacle, Remainders, Score, Unfillable
from seatproof.count.table import Contender, Group, Row, more_votes
from seatproof.errors import FaultyLaw, need
from seatproof.kernel.divisor import is_apportionment, is_unfillable, seat_ranges
from seatproof.kernel.greedy import Runner, is_greedy_run
from seatproof.kernel.matrix import Grid, fewest_in_cells, is_biproportional, is_obstacle, most_in_cells
from seatproof.kernel.rounding import Claim
from seatproof.kernel.selection import tightened

Held = Callable[[Any], int]
Cap = Callable[[Any], int | None]


def votes_of(among: Sequence[Contender], votes: Score) -> list[Exact]:
    """Blank votes and others have no claim to a seat."""
    return [votes(who) if who.can_win else 0 for who in among]


def claims_of(
    among: Sequence[Contender],
    votes: list[Exact],
    seats: int,
    method: Method,
    held: Held | None,
    cap: Cap | None,
) -> list[Claim]:
    """Each one's votes and bounds, as the kernel takes them."""
    if not isinstance(method, Method):
        raise FaultyLaw(f'a method is given as method("dhondt"), not as {method!r:.60}')
    claims = []
    for who, cast in zip(among, without_denominators(votes, "a vote")):
        least = whole_number(held(who), "the seats held") if held else 0
        limit = cap(who) if cap else None
        most = least + seats + 1 if limit is None else whole_number(limit, "a cap")
        if cast < 0 or not 0 <= least <= most:
            raise FaultyLaw("votes can't be negative, and the bounds on seats must rise from zero")
        claims.append(Claim(cast**method.power, least, most))
    return claims


class Count(Selecting):
    """One run of a law. Each operation takes the article that it carries out, and records a step."""

    def highest_averages(
        self,
        article: str,
        among: Iterable[Who],
        seats: int,
        method: Method = DHONDT,
        *,
        votes: Score = more_votes,
        held: Held | None = None,
        cap: Cap | None = None,
        ties: Ties = (),
        final: bool = False,
    ) -> dict[Who, int]:
        """A divisor method. The seats include those already `held`, and one past a `cap` goes to the next."""
        contenders = list(among)
        seats = whole_number(seats, "the seats")
        cast = votes_of(contenders, votes)
        claims = claims_of(contenders, cast, seats, method, held, cap)
        problem = DivisorProblem(contenders, cast, claims, seats, method)
        if is_unfillable(claims, seats, method.signposts):
            self.steps.append(Unfillable(article, problem))
            raise NoSolution

        witness = self._ask(article, problem)
        found, divisor = witness["seats"], witness["divisor"]
        need(is_apportionment(claims, seats, method.signposts, found, divisor), "a divisor is wrong")
        fewest, most = seat_ranges(claims, method.signposts, found, divisor)
        fewest, most = tightened(fewest, most, seats)

        settled = self._settle(article, Choice(contenders, fewest, most, seats, final), ties)
        self.steps.append(Averages(article, *settled, problem))
        return dict(zip(contenders, settled.seats))

    def largest_remainders(
        self,
        article: str,
        among: Iterable[Who],
        seats: int,
        quota: Exact,
        *,
        votes: Score = more_votes,
        ties: Ties = (),
        final: bool = False,
    ) -> dict[Who, int]:
        """A seat for each whole quota, and the rest by the largest remainders, one each.

        If the whole quotas are too many, the smallest remainders among those with a seat give one back.
        """
        contenders = list(among)
        seats = whole_number(seats, "the seats")
        quota = positive_number(quota, "the quota")
        cast = votes_of(contenders, votes)
        quotas = [quotas_in(number, quota) for number in cast]
        if seats < 0 or min(quotas, default=0) < 0:
            raise FaultyLaw("a quota can't share out negative seats or votes")

        kept = quotas
        while sum(kept) > seats:
            kept = [max(held - 1, 0) for held in kept]
        left = seats - sum(kept)
        with_votes = sum(number > 0 for number in cast)
        if left > with_votes:
            text = "the quota leaves {left:seat}, and there are only {some:remainder} to give them to"
            self.fail(article, text, left=left, some=with_votes)

        # Without votes there is no remainder, not even one of zero.
        remainders = [number - held * quota if number else -1 for number, held in zip(cast, kept)]
        surely, possibly = self._cut(article, remainders, left)
        fewest = [held + won for held, won in zip(kept, surely)]
        most = [held + won for held, won in zip(kept, possibly)]

        settled = self._settle(article, Choice(contenders, fewest, most, seats, final), ties)
        self.steps.append(Remainders(article, *settled, cast, quota, quotas))
        return dict(zip(contenders, settled.seats))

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
        """Rounding that gives two groupings of the table their seats at once. The result is by cell."""
        row_seats = [whole_number(seats, "a row's seats") for seats in rows.values()]
        column_seats = [whole_number(seats, "a column's seats") for seats in columns.values()]
        house = sum(row_seats)
        if house != sum(column_seats):
            raise FaultyLaw("the rows' and the columns' seats differ")
        cells = crossed(list(rows), list(columns))
        cast = votes_of(cells, votes)
        claims = claims_of(cells, cast, house, method, held, cap)
        grid = Grid(in_lines(claims, len(rows), len(columns)), row_seats, column_seats)
        problem = MatrixProblem(rows, columns, cells, cast, grid, method)

        witness = self._ask(article, problem)
        if "seats" not in witness:
            blocked_rows = [bool(mark) for mark in witness["blocked_rows"]]
            blocked_columns = [bool(mark) for mark in witness["blocked_columns"]]
            need(is_obstacle(grid, method.signposts, blocked_rows, blocked_columns), "an obstacle is none")
            self.steps.append(Obstacle(article, problem, witness))
            raise NoSolution

        proof = grid, method.signposts, witness["seats"], witness["row_divisors"], witness["column_divisors"]
        need(is_biproportional(*proof), "a matrix's divisors are wrong")
        fewest = in_one_line(fewest_in_cells(*proof))
        most = in_one_line(most_in_cells(*proof))
        fewest, most = tightened(fewest, most, house)

        choice = CellChoice(cells, fewest, most, house, final, grid=grid, found=in_one_line(witness["seats"]))
        settled = self._settle(article, choice, ties=())
        self.steps.append(Matrix(article, *settled, problem, witness))
        return dict(zip(cells, settled.seats))

    def confirm_greedy_run(
        self, party_seats: Mapping[Group, int], over: str, first: set[Row], last: set[Row]
    ) -> None:
        """Hold a run of the paper's Algorithm 1 to its definition, given who is seated first and last."""
        party_seats = self.with_seats(party_seats)
        candidates = [candidate for party in party_seats for candidate in party.candidates()]
        votes = dict(zip(candidates, without_denominators([row.votes for row in candidates], "a vote")))
        runners = [
            [Runner(votes[row], row.type == over, row in first, row in last) for row in party.candidates()]
            for party in party_seats
        ]
        need(is_greedy_run(runners, list(party_seats.values())), "this is no run of Algorithm 1")
