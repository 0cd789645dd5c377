"""The operations that choose by scores, and the settling of ties, which every decision shares."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from seatproof.count.choices import Choice, raised
from seatproof.count.measuring import Measuring
from seatproof.count.numbers import Exact, as_ratio, whole_number, without_denominators
from seatproof.count.problems import CutProblem, Lot
from seatproof.count.recording import Who
from seatproof.count.steps import Calculation, Score, TieBreak, Top, Turn
from seatproof.count.table import Group, Row, more_votes
from seatproof.errors import FaultyLaw, need
from seatproof.kernel.quotas import excess
from seatproof.kernel.selection import can_fill, cut_ranges, tightened

# Scores that break a tie, in turn. Last may come the name of a fact that settles it in place of a lot.
Ties = Sequence[Score | str]


class Settled(NamedTuple):
    """The choice that the tie-breaks left, and the seats that its lot gave."""

    choice: Choice
    tie_breaks: list[TieBreak]
    seats: list[int]


def levels_of(figures: Sequence[Exact]) -> list[list[int]]:
    """The places of equal figures together, from the highest. The kernel checks each against the one before."""
    ratios = [as_ratio(figure, "a score") for figure in figures]
    levels: list[list[int]] = []
    for place in sorted(range(len(figures)), key=figures.__getitem__, reverse=True):
        if levels:
            gap = excess(ratios[levels[-1][-1]], (1, 1), ratios[place])
            need(gap >= 0, "an order is wrong")
            if gap == 0:
                levels[-1].append(place)
                continue
        levels.append([place])
    return levels


class Selecting(Measuring):
    def top(
        self,
        article: str,
        among: Iterable[Who],
        places: int,
        *,
        by: Score = more_votes,
        ties: Ties = (),
        final: bool = False,
    ) -> list[Who]:
        """So many of the highest scores, or everyone if there are too few."""
        contenders = list(among)
        standing = {who: by(who) for who in contenders if who.can_win}
        places = min(max(whole_number(places, "the places"), 0), len(standing))
        if len(standing) == len(contenders):
            scores = list(standing.values())
        else:  # Blank votes and others rank below everyone.
            lowest = min(standing.values(), default=0) - 1
            scores = [standing.get(who, lowest) for who in contenders]

        fewest, most = self._cut(article, scores, places)
        settled = self._settle(article, Choice(contenders, fewest, most, places, final), ties)
        self.steps.append(Top(article, *settled, among, by, scores))
        return [who for who, won in zip(contenders, settled.seats) if won]

    def first_in_each(self, article: str, districts: Iterable[Group]) -> Collection[Row]:
        """Who has the most votes, in each district that has any."""
        counted = self.with_votes(article, districts)
        return dict.fromkeys(row for district in counted for row in self.top(article, district, 1))

    def having_among(
        self,
        among: Iterable[Who],
        rows: Callable[[Who], Iterable[Row]],
        needed: Callable[[Who], int],
        of: Collection[Row],
    ) -> Collection[Who]:
        """Those with as many of their rows as they need among some others, such as the districts' winners."""
        return [who for who in among if sum(row in of for row in rows(who)) >= needed(who)]

    def bottom(self, article: str, among: Iterable[Who], places: int, *, by: Score = more_votes) -> list[Who]:
        """So many of the lowest scores, such as those who must give way. They come from the lowest up."""
        contenders = [who for who in among if who.can_win]
        places = min(max(whole_number(places, "the places"), 0), len(contenders))
        scores = [-by(who) for who in contenders]
        fewest, most = self._cut(article, scores, places)
        settled = self._settle(article, Choice(contenders, fewest, most, places), (), is_for_a_turn=True)
        self.steps.append(Turn(article, *settled))
        return [contenders[place] for level in levels_of(scores) for place in level if settled.seats[place]]

    def in_turn(
        self,
        article: str,
        among: Iterable[Who],
        *,
        by: Score = more_votes,
        ties: Ties = (),
        unless: Callable[[Who], bool] | None = None,
    ) -> Iterator[Who]:
        """One by one from the highest score, `unless` ruled out by then. Equals draw when they are reached."""
        contenders = [who for who in among if who.can_win]

        def still_waiting(equals: list[Who]) -> list[Who]:
            return [who for who in equals if unless is None or not unless(who)]

        for level in levels_of([by(who) for who in contenders]):
            equals = [contenders[place] for place in level]
            while equals := still_waiting(equals):
                fewest, most = self._cut(article, [0] * len(equals), 1)
                choice = Choice(list(equals), fewest, most, total=1)
                settled = self._settle(article, choice, ties, is_for_a_turn=True)
                self.steps.append(Turn(article, *settled))
                yield equals.pop(settled.seats.index(1))

    def figure_at(self, article: str, figures: Sequence[Exact], place: int) -> Exact:
        """The highest figure for place 1, the next for place 2, and so on. Equal figures each take a place."""
        if not 1 <= whole_number(place, "the place") <= len(figures):
            raise FaultyLaw(f"there is no place {place} among {len(figures)} figures")
        order = [number for level in levels_of(figures) for number in level]
        result = figures[order[place - 1]]
        self.steps.append(Calculation(article, figures, result))
        return result

    def _cut(self, article: str, figures: Sequence[Exact], places: int) -> tuple[list[int], list[int]]:
        """Who is surely among so many of the highest, and who possibly."""
        scores = without_denominators(figures, "a score")
        if places == 0:
            return [0] * len(scores), [0] * len(scores)
        if places == len(scores):
            return [1] * len(scores), [1] * len(scores)
        witness = self._ask(article, CutProblem(scores, places))
        fewest, most = cut_ranges(scores, witness["cut"])
        need(can_fill(fewest, most, places), "a cut is wrong")
        return tightened(fewest, most, places)

    def _settle(self, article: str, choice: Choice, ties: Ties, is_for_a_turn: bool = False) -> Settled:
        """Apply the law's own tie-breaks, and draw for what is left."""
        tie_breaks = []
        for rule in ties:
            if isinstance(rule, str):
                choice.fact = rule
            elif choice.is_lot:
                tie_breaks.append(TieBreak(rule, choice))
                choice = self._broken_by(article, choice, rule)
        if not choice.is_lot:
            return Settled(choice, tie_breaks, choice.fewest)

        witness = self._ask(article, Lot(choice, is_for_a_turn, self.steps))
        seats = raised(choice.fewest, witness["draw"])
        need(choice.allows(seats), "a draw is not possible")
        return Settled(choice, tie_breaks, seats)

    def _broken_by(self, article: str, choice: Choice, score: Score) -> Choice:
        tied = choice.tied()
        scores = [score(choice.contenders[place]) for place in tied]
        surely, possibly = self._cut(article, scores, choice.spare())
        fewest = raised(choice.fewest, [place for place, won in zip(tied, surely) if won])
        most = raised(choice.fewest, [place for place, won in zip(tied, possibly) if won])
        return replace(choice, fewest=fewest, most=most)
