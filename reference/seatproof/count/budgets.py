"""Budgets of disputed ballots: the ways to use them, and the bound on what they can do."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from itertools import product
from typing import Literal, NamedTuple

from seatproof.count.ballots import (
    Box,
    Cast,
    check_few,
    every_ballot,
    is_lawful_ballot,
    most_votes_on,
    narrowed,
    tallies_on,
)
from seatproof.count.tallies import Tally, Votes, added_up
from seatproof.errors import need
from seatproof.kernel.bounds import Allowance, Papers, Swap, least_value, roughly_least_value
from seatproof.kernel.forms import Form

Fault = Literal["added", "removed", "moved"]
FAULTS: tuple[Fault, ...] = ("added", "removed", "moved")
# A ticket's name begins so.
LOT = "lot "
NO_BALLOT: Papers = [[]]


class Budget(NamedTuple):
    """At most so many ballots in all are added, removed and moved, in one place or else anywhere.

    They may lie in just one `station` of that place. Those that were counted may be known to have a vote for
    the name `counted_for`, and those that should have been, for the name `meant_for`.
    """

    added: int = 0
    removed: int = 0
    moved: int = 0
    place: str | None = None
    station: str | None = None
    counted_for: str | None = None
    meant_for: str | None = None

    @property
    def ballots(self) -> int:
        return self.added + self.removed + self.moved

    @property
    def faults(self) -> list[Fault]:
        return [fault for fault in FAULTS if self.size(fault)]

    def capped(self, most: int) -> Budget:
        return self._replace(
            added=min(self.added, most), removed=min(self.removed, most), moved=min(self.moved, most)
        )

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


class Room(NamedTuple):
    """Where one budget's ballots may lie, the tallies that its two names stand for, and its station's votes."""

    boxes: list[Box]
    counted_for: Collection[Tally] | None = None
    meant_for: Collection[Tally] | None = None
    station: Mapping[Tally, int] | None = None


class Opening(NamedTuple):
    """One box, with the papers that a budget's ballots may have been counted as, and should have been."""

    budget: int
    old: Box
    new: Box

    def swap(self, fault: Fault) -> Swap:
        old = NO_BALLOT if fault == "added" else self.old.every_paper
        return Swap(old, NO_BALLOT if fault == "removed" else self.new.every_paper)


class Leeway:
    """The budgets that bear on a contest, and the room that each one has.

    `cast` has the whole votes that each of their tallies can lose.
    """

    def __init__(self, budgets: Sequence[Budget], rooms: Sequence[Room], cast: dict[Tally, int]) -> None:
        self.budgets, self.rooms, self.cast = budgets, rooms, cast
        self.openings = [
            Opening(number, narrowed(box, room.counted_for), narrowed(box, room.meant_for))
            for number, room in enumerate(rooms)
            for box in room.boxes
        ]
        self._homes = homes_in(self.openings)
        self._most_votes = max(
            (most_votes_on(box.every_paper) for room in rooms for box in room.boxes), default=0
        )

    @property
    def is_idle(self) -> bool:
        """No ballot is disputed here."""
        return not any(self.budgets[opening.budget].ballots for opening in self.openings)

    def with_budgets(self, *budgets: Budget) -> Leeway:
        """Other numbers of ballots, in the same rooms."""
        other = copy(self)
        other.budgets = budgets
        return other

    def touching(self, variables: Iterable[object]) -> dict[int, list[Opening]]:
        """By budget. A ballot of any other opening adds nothing to a form of these variables."""
        found: dict[int, list[Opening]] = {}
        for number in sorted({number for variable in variables for number in self._homes.get(variable, ())}):
            found.setdefault(self.openings[number].budget, []).append(self.openings[number])
        return found

    def least(self, form: Form) -> int:
        """The form is never below this."""
        allowances = []
        for budget, openings in self.touching(form.terms).items():
            for fault in self.budgets[budget].faults:
                swaps = [opening.swap(fault) for opening in openings]
                possible = [swap for swap in swaps if swap.old and swap.new]
                allowances.append(Allowance(self.budgets[budget].size(fault), possible))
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
            if not fits(use, self.rooms[use.budget]):
                return False
        is_within = all(times <= self.budgets[budget].size(fault) for (budget, fault), times in spent.items())
        return is_within and self.is_possible(change_by(uses)) and self._were_at_their_stations(uses)

    def _were_at_their_stations(self, uses: Sequence[Use]) -> bool:
        """No station loses a vote that it did not count."""
        taken = Counter[tuple[str | None, Tally]]()
        for use in uses:
            name, counted = self.budgets[use.budget].station, self.rooms[use.budget].station
            for tally, votes in use.old.items():
                taken[name, tally] += use.times * votes
                if counted is not None and taken[name, tally] > counted.get(tally, 0):
                    return False
        return True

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
        for opening in (opening for opening in self.openings if opening.budget == budget):
            olds = [Counter[Tally]()] if fault == "added" else every_ballot(opening.old, at_most)
            news = [Counter[Tally]()] if fault == "removed" else every_ballot(opening.new, at_most)
            so_far += len(olds) * len(news)
            check_few(so_far, at_most)
            place = opening.old.place
            yield from (Use(budget, fault, place, old, new) for old, new in product(olds, news) if old != new)


def only_for(leeway: Leeway, tallies: Collection[Tally]) -> Leeway:
    """Of one budget of single votes: the same, if they are all for some of these tallies."""
    boxes = [opening.old for opening in leeway.touching(tallies).get(0, ())]
    return Leeway(leeway.budgets, [Room(boxes, set(tallies), set(tallies))], leeway.cast)


def homes_in(openings: Sequence[Opening]) -> dict[object, list[int]]:
    """For each tally, the numbers of the openings whose ballots can count for it."""
    homes: dict[object, list[int]] = {}
    for number, opening in enumerate(openings):
        for tally in tallies_on([*opening.old.every_paper, *opening.new.every_paper]):
            homes.setdefault(tally, []).append(number)
    return homes


def fits(use: Use, room: Room) -> bool:
    def is_right(ballot: Cast, box: Box, wanted: Collection[Tally] | None) -> bool:
        return is_lawful_ballot(ballot, box) and (wanted is None or any(ballot[tally] for tally in wanted))

    def lies_in(box: Box) -> bool:
        is_old_right = not use.old if use.fault == "added" else is_right(use.old, box, room.counted_for)
        is_new_right = not use.new if use.fault == "removed" else is_right(use.new, box, room.meant_for)
        return is_old_right and is_new_right

    return any(lies_in(box) for box in room.boxes if box.place == use.place)


def tickets_in(form: Form) -> list[str]:
    tickets = [variable for variable in form.terms if isinstance(variable, str)]
    need(all(ticket.startswith(LOT) for ticket in tickets), "a score needs a lot of its own")
    return tickets
