"""Budgets of disputed ballots: the ways to use them, and the bound on what they can do."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import copy
from itertools import permutations
from typing import Literal, NamedTuple

from seatproof.count.ballots import (
    Box,
    Cast,
    check_few,
    every_ballot,
    is_lawful_ballot,
    most_votes_on,
    one_vote,
    tallies_on,
)
from seatproof.count.tallies import Tally, Votes, added_up
from seatproof.errors import need
from seatproof.kernel.bounds import Allowance, least_value, roughly_least_value
from seatproof.kernel.forms import Form

Fault = Literal["added", "removed", "moved"]
FAULTS: tuple[Fault, ...] = ("added", "removed", "moved")
# A ticket's name begins so.
LOT = "lot "


class Budget(NamedTuple):
    """At most so many ballots in all are added, removed and moved, in one place or else anywhere."""

    added: int = 0
    removed: int = 0
    moved: int = 0
    place: str | None = None

    @staticmethod
    def of(fault: Fault, size: int) -> Budget:
        return Budget(size * (fault == "added"), size * (fault == "removed"), size * (fault == "moved"))

    def size(self, fault: Fault) -> int:
        return {"added": self.added, "removed": self.removed, "moved": self.moved}[fault]


class Use(NamedTuple):
    """So many ballots of one budget, by its number. Each was counted as `old`, and should have been as `new`."""

    budget: int
    fault: Fault
    place: str
    old: Cast
    new: Cast
    times: int = 1

    def change(self) -> Votes:
        return {tally: self.times * (self.new[tally] - self.old[tally]) for tally in self.old | self.new}


def change_by(uses: Iterable[Use]) -> dict[Tally, int]:
    return {tally: int(more) for tally, more in added_up(*(use.change() for use in uses)).items()}


def one_more(uses: list[Use], single: Use) -> list[Use]:
    if uses and uses[-1]._replace(times=1) == single:
        return [*uses[:-1], single._replace(times=uses[-1].times + 1)]
    return [*uses, single]


class Leeway:
    """The budgets that bear on a contest, and the boxes in which each one's ballots may lie.

    `cast` has the whole votes that each of their tallies holds, and so can lose.
    """

    def __init__(self, budgets: Sequence[Budget], boxes: Sequence[list[Box]], cast: dict[Tally, int]) -> None:
        self.budgets, self.boxes, self.cast = budgets, boxes, cast
        self._homes = [homes_in(own) for own in boxes]
        self._most_votes = max(
            (most_votes_on([*box.papers, *box.doubtful]) for own in boxes for box in own), default=0
        )

    def with_budget(self, budget: Budget) -> Leeway:
        """In place of a single budget, another in the same boxes."""
        other = copy(self)
        other.budgets = [budget]
        return other

    def boxes_touching(self, budget: int, variables: Iterable[object]) -> list[Box]:
        """A ballot of any other box adds nothing to a form of these variables."""
        numbers = {number for variable in variables for number in self._homes[budget].get(variable, ())}
        return [self.boxes[budget][number] for number in sorted(numbers)]

    def least(self, form: Form) -> int:
        """The form is never below this."""
        allowances = []
        for number, (added, removed, moved, _) in enumerate(self.budgets):
            papers = [[*box.papers, *box.doubtful] for box in self.boxes_touching(number, form.terms)]
            allowances.append(Allowance(added, removed, moved, papers))
        return least_value(allowances, tickets_in(form), form)

    def roughly_least(self, form: Form) -> int:
        """Nor is it below this, which is quicker to find. A moved ballot changes votes twice."""
        ballots = sum([budget.added + budget.removed + 2 * budget.moved for budget in self.budgets])
        return roughly_least_value(ballots * self._most_votes, tickets_in(form), form)

    def bound(self, form: Form) -> int:
        """The rough bound, if it already tells whether the form stays at 0 or more."""
        rough = self.roughly_least(form)
        return rough if rough >= 0 or form.constant < 0 else self.least(form)

    def is_possible(self, change: Votes) -> bool:
        return all(self.cast[tally] + more >= 0 for tally, more in change.items())

    def permits(self, uses: Sequence[Use]) -> bool:
        """Whether these are lawful ballots of their places, within the budgets, and such as could be there."""
        spent = Counter[tuple[int, Fault]]()
        for use in uses:
            spent[use.budget, use.fault] += use.times
            if use.times < 1 or use.budget not in range(len(self.budgets)):
                return False
            if not any(fits(use, box) for box in self.boxes[use.budget] if box.place == use.place):
                return False
        is_within = all(times <= self.budgets[budget].size(fault) for (budget, fault), times in spent.items())
        return is_within and self.is_possible(change_by(uses))

    def every_change(self, at_most: int) -> dict[tuple[tuple[Tally, int], ...], list[Use]]:
        """Every change that the budgets allow, from the fewest ballots up, each with one way to make it.

        Ballots are added first and removed last, so that no tally goes below zero on the way.
        """
        found: dict[tuple[tuple[Tally, int], ...], list[Use]] = {(): []}
        for fault in ("added", "moved", "removed"):
            for number, budget in enumerate(self.budgets):
                times, latest = budget.size(fault), list(found.values())
                singles = list(self._single_uses(number, fault, 10 * at_most)) if times else []
                while latest and times:
                    earlier, latest, times = latest, [], times - 1
                    for uses in (one_more(so_far, single) for so_far in earlier for single in singles):
                        change = change_by(uses)
                        if tuple(change.items()) not in found and self.is_possible(change):
                            found[tuple(change.items())] = uses
                            latest.append(uses)
                            check_few(len(found), at_most)
        return found

    def _single_uses(self, budget: int, fault: Fault, at_most: int) -> Iterator[Use]:
        so_far = 0
        for box in self.boxes[budget]:
            ballots = every_ballot(box, at_most)
            so_far += len(ballots) ** 2 if fault == "moved" else len(ballots)
            check_few(so_far, at_most)
            if fault == "moved":
                yield from (Use(budget, fault, box.place, old, new) for old, new in permutations(ballots, 2))
            elif fault == "added":
                yield from (Use(budget, fault, box.place, Counter(), new) for new in ballots)
            else:
                yield from (Use(budget, fault, box.place, old, Counter()) for old in ballots)


def only_for(leeway: Leeway, tallies: Collection[Tally]) -> Leeway:
    """Of one budget of single votes: the same, if they are all for some of these tallies."""
    wanted, boxes = set(tallies), []
    for box in leeway.boxes_touching(0, wanted):
        mark = one_vote(tally for tally in tallies_on(box.papers) if tally in wanted)
        boxes.append(box._replace(papers=[[mark]]))
    return Leeway(leeway.budgets, [boxes], leeway.cast)


def homes_in(boxes: Sequence[Box]) -> dict[object, list[int]]:
    """For each tally, the numbers of the boxes whose ballots can count for it."""
    homes: dict[object, list[int]] = {}
    for number, box in enumerate(boxes):
        for tally in tallies_on([*box.papers, *box.doubtful]):
            homes.setdefault(tally, []).append(number)
    return homes


def fits(use: Use, box: Box) -> bool:
    is_old_right = not use.old if use.fault == "added" else is_lawful_ballot(use.old, box)
    is_new_right = not use.new if use.fault == "removed" else is_lawful_ballot(use.new, box)
    return is_old_right and is_new_right


def tickets_in(form: Form) -> list[str]:
    tickets = [variable for variable in form.terms if isinstance(variable, str)]
    need(all(ticket.startswith(LOT) for ticket in tickets), "a score needs a lot of its own")
    return tickets
