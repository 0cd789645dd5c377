"""The sums that a polling station's protocol must satisfy, and what it means for the ballots if one fails."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from seatproof.common.words import say
from seatproof.count.budgets import Budget
from seatproof.questions.stations.returns import Return

Kind = Literal["more-ballots", "fewer-ballots", "sum", "more-than-electors", "twice", "district-total"]
IDENTITIES = {
    "admitted": say("the ballots against the voters admitted"),
    "valid": say("the entries' votes against the valid votes"),
    "candidates": say("each list's candidates against the list"),
    "electors": say("the ballots against the electors"),
    "twice": say("that no station is there twice"),
    "total": say("the stations against their district's published total"),
}


class Discrepancy(NamedTuple):
    """It is of so many `ballots`, and stands for the `budgets`. A district's total has no station."""

    district: str
    at: Return | None
    kind: Kind
    ballots: int
    text: str
    budgets: Sequence[Budget]
    contest: int


class Habits(NamedTuple):
    """How the figures are to be taken: by the law, and by what most of the stations do."""

    one_vote: bool
    has_a_ceiling: bool
    valid_has_blanks: bool
    lists_are_sums: bool
    has_blanks: bool


def habits_of(returns: Sequence[Return], one_vote: bool, has_a_ceiling: bool) -> Habits:
    """Some authorities count blank votes among the valid, and some lists have votes beside their candidates'."""
    with_blanks, as_sums = Counter[int](), Counter[bool]()
    for one in returns[:: 1 + len(returns) // 500]:
        if one.figures.get("blank") and "valid" in one.figures:
            gap = one.figures["valid"] - one.entries
            with_blanks[(gap == one.figures["blank"]) - (gap == 0)] += 1
        for own, people in one.layout.lists.values():
            as_sums[one.added(own) == one.added(people)] += bool(own and people and one.added(own))
    has_blanks = any("blank" in one.figures for one in returns)
    return Habits(
        one_vote, has_a_ceiling, with_blanks[1] > with_blanks[-1], as_sums[True] > as_sums[False], has_blanks
    )


class Box(NamedTuple):
    """What a protocol says was in its ballot box. It is only the least if a figure for that is absent."""

    ballots: int
    is_whole: bool


class Checking:
    """`checked` counts the stations at which each identity had its figures."""

    def __init__(self, habits: Habits) -> None:
        self._habits = habits
        self.checked = Counter[str]()

    def valid_in(self, one: Return) -> int | None:
        """As stated, and without blank votes."""
        valid, blank = one.figures.get("valid"), one.figures.get("blank")
        if valid is None or not self._habits.valid_has_blanks:
            return valid
        return None if blank is None else valid - blank

    def box_of(self, one: Return, entries: int) -> Box | None:
        figures, valid = one.figures, self.valid_in(one)
        if valid is None and not (self._habits.one_vote and one.has_votes):
            return None
        ballots = (entries if valid is None else valid) + figures.get("invalid", 0) + figures.get("blank", 0)
        return Box(ballots, "invalid" in figures and ("blank" in figures or not self._habits.has_blanks))

    def discrepancies_at(self, one: Return) -> list[Discrepancy]:
        """A copy of another station is no more than that. Its other faults are the first one's."""
        entries = one.entries
        box = self.box_of(one, entries)
        found = [*self._twice(one, box.ballots if box else entries)]
        if not one.is_a_copy:
            found += [*self._valid(one, entries), *self._candidates(one), *self._admitted(one, box)]
            found += self._electors(one, box, entries, sum(b.removed for each in found for b in each.budgets))
        return found

    def _twice(self, one: Return, ballots: int) -> Iterator[Discrepancy]:
        self.checked["twice"] += 1
        if one.is_a_copy:
            yield _at(one, "twice", ballots, say("it is there twice, with the same figures"))
        elif one.twin is not None:
            # Either of the two may be the wrong one, or both may be stations of their own.
            most = max(ballots, one.twin.entries)
            text = say("it is there twice, with different figures")
            yield _at(one, "twice", ballots, text)._replace(
                budgets=[Budget(removed=most, place=one.layout.place or None)]
            )

    def _valid(self, one: Return, entries: int) -> Iterator[Discrepancy]:
        valid = self.valid_in(one)
        if valid is None or not self._habits.one_vote:
            return
        self.checked["valid"] += 1
        if gap := entries - valid:
            text = say("the entries have {entries:vote}, against {valid} valid", entries=entries, valid=valid)
            yield _at(one, "sum", abs(gap), text, _to_undo(gap))

    def _candidates(self, one: Return) -> Iterator[Discrepancy]:
        if not self._habits.lists_are_sums:
            return
        self.checked["candidates"] += 1
        for party, (own, people) in one.layout.lists.items():
            if own and people and (gap := one.added(people) - one.added(own)):
                text = say(
                    "the candidates of {party} have {entries:vote}, against {valid} for the list",
                    party=party,
                    entries=one.added(people),
                    valid=one.added(own),
                )
                # The figure that is counted may be the wrong one.
                is_by_list = one.layout.tallies[own[0]] is not None
                is_by_name = one.layout.tallies[people[0]] is not None
                budgets = [_to_undo(-gap)] * is_by_list + [_to_undo(gap)] * is_by_name
                yield _at(one, "sum", abs(gap), text, *budgets)

    def _admitted(self, one: Return, box: Box | None) -> Iterator[Discrepancy]:
        admitted = one.figures.get("admitted", one.figures.get("cast"))
        if admitted is None or box is None:
            return
        self.checked["admitted"] += box.is_whole
        gap = box.ballots - admitted
        if gap > 0 or (gap < 0 and box.is_whole):
            text = say(
                "{n:ballot} counted, against {admitted} voters admitted", n=box.ballots, admitted=admitted
            )
            yield _at(one, "more-ballots" if gap > 0 else "fewer-ballots", abs(gap), text, _to_undo(gap))
        cast = one.figures.get("cast", box.ballots)
        if "admitted" in one.figures and box.is_whole and cast not in (box.ballots, admitted):
            text = say("{n:ballot} counted, against {cast} stated as cast", n=box.ballots, cast=cast)
            yield _at(one, "sum", abs(box.ballots - cast), text, _to_undo(box.ballots - cast))

    def _electors(self, one: Return, box: Box | None, entries: int, removed: int) -> Iterator[Discrepancy]:
        """Ballots that another discrepancy already takes away are not taken again."""
        electors = one.figures.get("electors")
        if not electors or not self._habits.has_a_ceiling or box is None:
            return
        self.checked["electors"] += 1
        valid = self.valid_in(one)
        counted = box.ballots + (entries - valid if valid is not None and self._habits.one_vote else 0)
        most = max(counted, box.ballots, one.figures.get("admitted", 0))
        if most > electors:
            text = say("{n:ballot}, and only {electors} electors", n=most, electors=electors)
            left = Budget(removed=max(counted - electors - removed, 0))
            yield _at(one, "more-than-electors", most - electors, text, left)


def _to_undo(gap: int) -> Budget:
    """So many too many are ballots to remove, and so many too few are ballots to add."""
    return Budget(removed=gap) if gap > 0 else Budget(added=-gap)


def _at(one: Return, kind: Kind, ballots: int, text: str, *budgets: Budget) -> Discrepancy:
    place = one.layout.place
    there = [
        budget._replace(place=place or None, station=one.station.label)
        for budget in budgets
        if budget.ballots
    ]
    return Discrepancy(place, one, kind, ballots, text, there, one.layout.contest)
