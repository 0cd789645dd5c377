"""The operations. They do all of a law's deciding, and pass on nothing that the kernel has not checked."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import lcm
from typing import Any, NoReturn, TypeVar

from seatproof.counting.cells import CellChoice
from seatproof.counting.methods import DHONDT, SAINTE_LAGUE, Method
from seatproof.counting.steps import Choice, Step
from seatproof.election.table import Group, Row
from seatproof.kernel.divisor import is_apportionment, is_unfillable, seat_ranges
from seatproof.kernel.matrix import Grid, fewest_in_cells, is_biproportional, is_obstacle, most_in_cells
from seatproof.kernel.rounding import Claim
from seatproof.kernel.selection import is_cut, is_descending, possibly_chosen, surely_chosen, tightened

Who = TypeVar("Who", bound=Row | Group)
Score = Callable[[Any], int | Fraction]
# Scores that break a tie, in turn. Last may come the name of a fact that settles it in place of a lot.
Ties = Sequence[Score | str]
# (question, article, problem) -> a witness or a draw, from a solver or a certificate. It is never trusted.
Ask = Callable[[str, str, Any], Mapping[str, Any]]


class NoSolution(Exception):
    """The count ends here. Its last step says why."""


class Rejected(Exception):
    """A witness or a claim has failed its check."""


def need(condition: object, complaint: str, fault: type[Exception] = Rejected) -> None:
    if not condition:
        raise fault(complaint)


def more_votes(contender: Row | Group) -> int | Fraction:
    return contender.votes


def fewer_votes(contender: Row | Group) -> int | Fraction:
    return -contender.votes


def whole(numbers: Sequence[int | Fraction]) -> list[int]:
    """In the same proportions, without denominators."""
    unit = lcm(*(number.denominator for number in numbers))
    return [number.numerator * (unit // number.denominator) for number in numbers]


def claims_of(contenders: Sequence[Any], seats: int, method: Method, terms: Terms) -> list[Claim]:
    votes, held, cap = terms
    claims = []
    for contender, cast in zip(contenders, whole([votes(contender) for contender in contenders])):
        least, most = held(contender), cap(contender)
        claims.append(Claim(cast**method.power, least, least + seats + 1 if most is None else most))
    need(
        all(c.votes >= 0 and 0 <= c.least <= c.most for c in claims),
        "votes or bounds make no sense",
        ValueError,
    )
    return claims


# Each contender's votes, the seats that it already holds, and the most that it can take (None: any number).
Terms = tuple[Score, Callable[[Any], int], Callable[[Any], int | None]]


class Count:
    """One run of a law. Each operation takes the article that it carries out, and records a step."""

    def __init__(self, ask: Ask) -> None:
        self._ask, self.steps, self.extra_seats = ask, list[Step](), 0

    def admit(
        self,
        article: str,
        contenders: Iterable[Who],
        test: Callable[[Who], bool],
        text: str,
        /,
        **figures: Any,
    ) -> list[Who]:
        """Those who pass the test, which the text states."""
        verdicts = {contender: bool(test(contender)) for contender in contenders}
        self.steps.append(Step("admit", article, {"text": text, "values": figures, "verdicts": verdicts}))
        return [contender for contender, passed in verdicts.items() if passed]

    def top(
        self, article: str, among: Iterable[Who], places: int, *, by: Score = more_votes, ties: Ties = (),
        final: bool = False,
    ) -> list[Who]:  # fmt: skip
        """So many of the highest scores, or everyone if there are too few."""
        contenders = list(among)
        places = min(max(places, 0), len(contenders))
        ends = self._cut(article, [by(contender) for contender in contenders], places)
        choice = Choice(contenders, *ends, places, final)
        seats = self._settle(Step("top", article, {"among": among, "by": by}), choice, ties)
        return [contender for contender, won in zip(contenders, seats) if won]

    def in_turn(
        self, article: str, among: Iterable[Who], *, by: Score = more_votes, ties: Ties = (),
        unless: Callable[[Who], bool] = lambda _: False, sure: int = 0, apart: Callable[[Who], str] = lambda _: "",
    ) -> Iterator[Who]:  # fmt: skip
        """One by one from the highest score, `unless` ruled out by then. A lot is drawn only when it is reached.

        The first `sure` all get their turn, so among them the order of equals whom `apart` tells apart is idle.
        """
        contenders, levels = list(among), dict[int, list[Who]]()
        for contender, score in zip(contenders, whole([by(contender) for contender in contenders])):
            levels.setdefault(score, []).append(contender)
        order = self._ask("order", article, list(levels))["scores"]
        need(is_descending(order) and set(order) == set(levels), "an order is wrong")
        for score in order:
            sure, rivals = sure - len(levels[score]), dict[str, list[Who]]()
            for contender in levels[score]:
                rivals.setdefault(apart(contender) if sure >= 0 else "", []).append(contender)
            for equals in rivals.values():
                while equals := [contender for contender in equals if not unless(contender)]:
                    choice = Choice([*equals], *self._cut(article, [0] * len(equals), 1), total=1)
                    yield equals.pop(self._settle(Step("turn", article, {}), choice, ties).index(1))

    def highest_averages(
        self, article: str, among: Iterable[Who], seats: int, method: Method = DHONDT, *,
        votes: Score = more_votes, held: Callable[[Who], int] = lambda _: 0,
        cap: Callable[[Who], int | None] = lambda _: None, ties: Ties = (), final: bool = False,
    ) -> dict[Who, int]:  # fmt: skip
        """A divisor method. The seats include those already `held`, and one past a `cap` goes to the next."""
        contenders = list(among)
        claims = claims_of(contenders, seats, method, (votes, held, cap))
        figures = {"among": contenders, "votes": votes, "claims": claims, "seats": seats, "method": method}
        if is_unfillable(claims, seats, method.signposts):
            self.steps.append(Step("unfillable", article, figures))
            raise NoSolution
        witness = self._ask("divisor", article, figures)
        found, divisor = witness["seats"], witness["divisor"]
        need(is_apportionment(claims, seats, method.signposts, found, divisor), "a divisor is wrong")
        ends = tightened(*seat_ranges(claims, method.signposts, found, divisor), seats)
        won = self._settle(
            Step("highest-averages", article, figures), Choice(contenders, *ends, seats, final), ties
        )
        return dict(zip(contenders, won))

    def largest_remainders(
        self, article: str, among: Iterable[Who], seats: int, quota: int | Fraction, *,
        votes: Score = more_votes, ties: Ties = (), final: bool = False,
    ) -> dict[Who, int]:  # fmt: skip
        """A seat for each whole quota, and the rest by the largest remainders, one each.

        If the whole quotas are too many, the smallest remainders among those with a seat give one back.
        """
        contenders = list(among)
        need(quota > 0 and seats >= 0, "a quota must be positive", ValueError)
        cast = [votes(contender) for contender in contenders]
        quotas = kept = [number // quota for number in cast]
        while sum(kept) > seats:
            kept = [max(number - 1, 0) for number in kept]
        with_votes = [place for place, number in enumerate(cast) if number > 0]
        if (left := seats - sum(kept)) > len(with_votes):
            text = "the quota leaves {left:seat}, and there are only {some:remainder} to give them to"
            self.fail(article, text, left=left, some=len(with_votes))
        remainders = [number - held * quota if number else -1 for number, held in zip(cast, kept)]
        ends = (
            [held + more for held, more in zip(kept, end)] for end in self._cut(article, remainders, left)
        )
        step = Step("largest-remainders", article, {"votes": votes, "quota": quota, "quotas": quotas})
        return dict(
            zip(
                contenders, self._settle(step, Choice(contenders, next(ends), next(ends), seats, final), ties)
            )
        )

    def biproportional(
        self, article: str, rows: Mapping[Group, int], columns: Mapping[Group, int], method: Method = SAINTE_LAGUE,
        *, votes: Score = more_votes, held: Callable[[Group], int] = lambda _: 0,
        cap: Callable[[Group], int | None] = lambda _: None, final: bool = False,
    ) -> dict[Group, int]:  # fmt: skip
        """Rounding that gives two groupings of the table their seats at once. The result is by cell."""
        house, cells = sum(rows.values()), crossed(list(rows), list(columns))
        need(
            house == sum(columns.values()),
            "the rows and the columns have different numbers of seats",
            ValueError,
        )
        claims, width = claims_of(cells, house, method, (votes, held, cap)), len(columns)
        lines = [claims[row * width : (row + 1) * width] for row in range(len(rows))]
        grid = Grid(lines, list(rows.values()), list(columns.values()))
        figures = {
            "rows": rows,
            "columns": columns,
            "cells": cells,
            "votes": votes,
            "grid": grid,
            "method": method,
        }
        witness = figures["witness"] = self._ask("matrix", article, figures)
        if "seats" not in witness:
            marks = ([bool(mark) for mark in witness[side]] for side in ("blocked_rows", "blocked_columns"))
            need(is_obstacle(grid, method.signposts, *marks), "an obstacle is none")
            self.steps.append(Step("obstacle", article, figures))
            raise NoSolution
        proof = grid, method.signposts, witness["seats"], witness["row_divisors"], witness["column_divisors"]
        need(is_biproportional(*proof), "a matrix's divisors are wrong")
        fewest, most, found = (
            [seats for line in matrix for seats in line]
            for matrix in (fewest_in_cells(*proof), most_in_cells(*proof), witness["seats"])
        )
        choice = CellChoice(cells, *tightened(fewest, most, house), house, final, grid=grid, found=found)
        return dict(zip(cells, self._settle(Step("biproportional", article, figures), choice, ())))

    def replace(self, article: str, elected: set[Row], leaving: Row, entering: Row, why: str) -> None:
        need(leaving in elected and entering not in elected, "a replacement makes no sense", ValueError)
        elected ^= {leaving, entering}
        self.steps.append(
            Step("replacement", article, {"leaving": leaving, "entering": entering, "why": why})
        )

    def leave_vacant(self, article: str, seats: int, text: str, /, **figures: Any) -> None:
        self.extra_seats -= seats
        self.steps.append(Step("vacancy", article, {"text": text, "values": figures, "seats": seats}))

    def add_seats(self, article: str, seats: int, text: str, /, **figures: Any) -> None:
        self.extra_seats += seats
        self.steps.append(Step("addition", article, {"text": text, "values": figures, "seats": seats}))

    def note(self, article: str, text: str, /, **figures: Any) -> None:
        self.steps.append(Step("note", article, {"text": text, "values": figures}))

    def warn(self, article: str, text: str, /, **figures: Any) -> None:
        self.steps.append(Step("warning", article, {"text": text, "values": figures}))

    def fail(self, article: str, text: str, /, **figures: Any) -> NoReturn:
        """The law has no solution, for the reason that the text gives."""
        self.steps.append(Step("failure", article, {"text": text, "values": figures}))
        raise NoSolution

    def _cut(
        self, article: str, numbers: Sequence[int | Fraction], places: int
    ) -> tuple[list[int], list[int]]:
        """Who is surely among so many of the highest, and who possibly."""
        scores = whole(numbers)
        if places in (0, len(scores)):
            return [min(places, 1)] * len(scores), [min(places, 1)] * len(scores)
        cut = self._ask("cut", article, (scores, places))["cut"]
        need(is_cut(scores, places, cut), "a cut is wrong")
        return tightened(surely_chosen(scores, cut), possibly_chosen(scores, cut), places)

    def _settle(self, step: Step, choice: Choice, ties: Ties) -> list[int]:
        """Apply the law's own tie-breaks, draw for what is left, and record the step."""
        for rule in ties:
            if isinstance(rule, str):
                choice = replace(choice, fact=rule)
            elif tied := choice.tied():
                step.figures.setdefault("tie-breaks", []).append((rule, choice))
                ends = self._cut(
                    step.article, [rule(choice.contenders[place]) for place in tied], choice.spare()
                )
                fewest, most = (
                    raised(choice.fewest, [p for p, won in zip(tied, end) if won]) for end in ends
                )
                choice = replace(choice, fewest=fewest, most=most)
        lucky = (
            self._ask(step.kind, step.article, (choice, self.steps))["draw"]
            if choice.fewest != choice.most
            else []
        )
        seats = raised(choice.fewest, lucky)
        need(choice.allows(seats), "a draw is not possible")
        self.steps.append(step._replace(choice=choice, seats=seats))
        return seats


def raised(seats: list[int], places: Iterable[int]) -> list[int]:
    """With one seat more at each of the places."""
    lucky = set(places)
    return [held + (place in lucky) for place, held in enumerate(seats)]


def crossed(rows: Sequence[Group], columns: Sequence[Group]) -> list[Group]:
    """The cells, row by row."""
    column_of = {member: place for place, column in enumerate(columns) for member in column}
    cells = []
    for row in rows:
        members: list[list[Row]] = [[] for _ in columns]
        for member in row:
            members[column_of[member]].append(member)
        cells += [Group("cell", column.name, cell, row) for column, cell in zip(columns, members)]
    return cells
