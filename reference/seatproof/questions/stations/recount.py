"""Which stations to count again: a short list such that, if they hold, the other discrepancies can't matter."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from seatproof.count.budgets import Use
from seatproof.questions.stations.identities import Discrepancy
from seatproof.questions.stations.mattering import Finding, Mattering

# The lists of one length that are tried, in showing that none of them will do.
MOST_LISTS = 60


class Item(NamedTuple):
    """All the discrepancies of one station, or else those of a district's total."""

    discrepancies: list[Discrepancy]

    @property
    def added(self) -> int:
        return sum(budget.added for one in self.discrepancies for budget in one.budgets)

    @property
    def removed(self) -> int:
        return sum(budget.removed for one in self.discrepancies for budget in one.budgets)

    @property
    def weight(self) -> int:
        return max(
            self.added + self.removed, *(one.ballots for one in self.discrepancies if one.kind == "twice"), 0
        )

    @property
    def is_plain(self) -> bool:
        """It is only so many ballots too many, or only so many too few, at one station."""
        is_at_a_station = all(one.at and one.kind != "twice" for one in self.discrepancies)
        return is_at_a_station and not (self.added and self.removed)


class Recount(NamedTuple):
    """If it `is_shortest`, every shorter list leaves discrepancies that are shown to change a seat."""

    items: list[Item]
    is_shortest: bool


def items_of(discrepancies: Sequence[Discrepancy]) -> list[Item]:
    """From the heaviest. A station that is there twice is one item."""
    by_place: dict[object, list[Discrepancy]] = {}
    for one in discrepancies:
        by_place.setdefault((one.contest, one.district, one.at and (one.at.twin or one.at)), []).append(one)
    return sorted(map(Item, by_place.values()), key=lambda item: -item.weight)


def rest_of(items: Sequence[Item], chosen: Sequence[Item]) -> list[Discrepancy]:
    taken = set(map(id, chosen))
    return [one for item in items if id(item) not in taken for one in item.discrepancies]


def recount_for(contests: Sequence[int], items: Sequence[Item], mattering: Mattering) -> Recount:
    """Each contest in doubt is dealt with by itself, unless a national threshold then still gives way."""
    each = [_shortest(_of_contest(items, number), _finder([number], mattering)) for number in contests]
    found = Recount([item for own in each for item in own.items], all(own.is_shortest for own in each))
    together = _finder(contests, mattering)
    if mattering.is_tied and together(rest_of(items, found.items)) != "proved":
        return _shortest(items, together)
    return found


def _of_contest(items: Sequence[Item], number: int) -> list[Item]:
    return [item for item in items if item.discrepancies[0].contest == number]


def _finder(contests: Sequence[int], mattering: Mattering) -> Callable[[list[Discrepancy]], Finding]:
    def finding(discrepancies: list[Discrepancy]) -> Finding:
        each = (mattering.finding(number, discrepancies) for number in contests if discrepancies)
        return next((found for found in each if found != "proved"), "proved")

    return finding


def _shortest(items: Sequence[Item], finding: Callable[[list[Discrepancy]], Finding]) -> Recount:
    """The heaviest, as few as will do. Then a shorter list is sought for as long as there is one."""

    def will_do(size: int) -> bool:
        return finding(rest_of(items, items[:size])) == "proved"

    best = list(items[: bisect_left(range(len(items)), True, key=will_do)])
    while best:
        lists, are_all = _lists_of(items, len(best) - 1)
        is_shortest = are_all or all(item.is_plain for item in items)
        for chosen in lists:
            found = finding(rest_of(items, chosen))
            if found == "proved":
                best = chosen
                break
            is_shortest = (
                is_shortest and isinstance(found, list) and (are_all or _could_lie_anywhere(found, items))
            )
        else:
            return Recount(best, is_shortest and bool(lists))
    return Recount([], is_shortest=True)


def _lists_of(items: Sequence[Item], size: int) -> tuple[list[list[Item]], bool]:
    """All the lists of this length, if they are few. Otherwise the best: the largest excesses and shortfalls."""
    if comb(len(items), size) <= MOST_LISTS:
        return [list(some) for some in combinations(items, size)], True
    return list(_heaviest_of_each_kind(items, size)) if size < MOST_LISTS else [], False


def _heaviest_of_each_kind(items: Sequence[Item], size: int) -> Iterator[list[Item]]:
    over = [item for item in items if item.removed > item.added]
    short = [item for item in items if item.removed <= item.added]
    for of_excesses in range(max(size - len(short), 0), min(size, len(over)) + 1):
        yield [*over[:of_excesses], *short[: size - of_excesses]]


def _could_lie_anywhere(example: list[Use], items: Sequence[Item]) -> bool:
    """Whether any stations that are left with as large an excess and shortfall could have this example."""
    taken = {tally for use in example for tally in use.old}
    stations = [(item.discrepancies[0].at, item.removed) for item in items]
    if len({item.discrepancies[0].district for item in items}) > 1 or any(
        use.old.total() > 1 for use in example
    ):
        return False
    return all(
        at and at.counted().get(tally, 0) >= excess for at, excess in stations if excess for tally in taken
    )
