"""Every outcome, as a compact set, where lists are pacts of parties: without parity, and with replacements."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain

from seatproof.solve.divisor import Apportionment, divisor_method
from seatproof.solve.nested import Nested
from seatproof.solve.outcomes import Seats, Union
from seatproof.solve.parity.instance import TYPES, Instance, elect_first
from seatproof.solve.parity.replacement import other_type, preliminaries, replacement_options
from seatproof.solve.parity.slates import Allocations, top_candidates
from seatproof.solve.parity.windows import Agreement


class Pacts:
    """D'Hondt between lists, then between a list's parties, and then each party's top candidates.

    `lists` holds the parties of each list, which are numbered list by list. No list or party takes more seats
    than it has candidates. A list's parties without votes make one slate, which takes what the others can't.
    """

    def __init__(self, instance: Instance, lists: Sequence[Sequence[int]]) -> None:
        self.instance, self.lists = instance, lists
        self._votes = [sum(row) for row in instance.vote_matrix]
        self._sizes = list(map(len, instance.parties))
        self.list_seats = divisor_method(
            [sum(self._votes[party] for party in parties) for parties in lists],
            instance.seats,
            max_seats=[sum(self._sizes[party] for party in parties) for parties in lists],
        )
        slates, slates_of_list = list[Sequence[int]](), []
        for parties in lists:
            slates_of_list.append(range(len(slates), len(slates) + len(parties) + 1))
            slates += [instance.parties[party] if self._votes[party] else () for party in parties]
            slates.append([c for party in parties if not self._votes[party] for c in instance.parties[party]])
        slate_seats = Nested(self.list_seats, slates_of_list, self._within_list)
        self.allocations = top_candidates(slate_seats, slates, instance.merits)

    def _within_list(self, number: int, seats: int) -> Apportionment:
        """The seats of each party with votes, and last those of the slate without votes."""
        votes = [self._votes[party] for party in self.lists[number]]
        rooms = [self._sizes[party] if self._votes[party] else 0 for party in self.lists[number]]
        left = max(seats - sum(rooms), 0)
        return divisor_method(
            [*votes, 0], seats, min_seats=[0] * len(votes) + [left], max_seats=[*rooms, left]
        )

    def party_seats(self, number: int, seats: int) -> Iterator[Seats]:
        """Every way to share a list's seats among its parties."""
        rooms = [0 if self._votes[party] else self._sizes[party] for party in self.lists[number]]
        for *won, left in self._within_list(number, seats):
            for spread in _spreads(left, rooms):
                yield tuple(held + more for held, more in zip(won, spread))


def _spreads(seats: int, rooms: Sequence[int]) -> Iterator[Seats]:
    """Every way to put the seats into the rooms."""
    if seats == 0:
        yield (0,) * len(rooms)
    elif seats <= sum(rooms):
        first = next(place for place, room in enumerate(rooms) if room)
        for taken in range(min(seats, rooms[first]) + 1):
            for rest in _spreads(seats - taken, rooms[first + 1 :]):
                yield *(0,) * first, taken, *rest


class PactsWithParity:
    """Then the over-represented type gives way from the fewest votes up, within the party or else the list."""

    def __init__(self, pacts: Pacts) -> None:
        self.pacts, self.instance = pacts, pacts.instance
        instance, lists = pacts.instance, pacts.lists
        starts = [
            preliminaries(
                instance, parties, chain.from_iterable(pacts.party_seats(number, n) for n in choices)
            )
            for number, (parties, choices) in enumerate(zip(lists, pacts.list_seats.choices()))
        ]
        self.families = [
            Agreement(
                [replacement_options(instance, *block, over, _substitutes) for block in zip(lists, starts)],
                instance.seats,
                counted=over,
                target=(instance.seats + 1) // 2,
            )
            for over in TYPES
        ]
        counts = Union(len(instance.cells), self.families)
        self.allocations = Allocations(
            instance, pacts.list_seats, counts, any(map(self._can_fail, self.families))
        )

    def _can_fail(self, family: Agreement) -> bool:
        """Whether, with the ties settled in some way, the type keeps too many seats after every replacement."""
        kept: dict[tuple[int, int], int] = {}
        for number, options in enumerate(family.blocks):
            for option in (option for option in options if option.is_last):
                share = number, sum(option.cells)
                kept[share] = max(kept.get(share, 0), option.seats_of(family.counted))
        worst = self.pacts.list_seats.maximising(lambda number, seats: kept.get((number, seats), -1))
        return sum(kept[share] for share in enumerate(worst)) > family.target

    def way_to(self, allocation: Seats) -> tuple[Seats, list[tuple[int, int]]]:
        """A preliminary allocation, and the replacements (out, in), list by list, that lead to a lawful one."""
        counts, cells = self.allocations.totals(allocation), self.instance.ranked_for(allocation).cells
        ways = [way for family in self.families if (way := family.options_of(counts))]
        shortest = min(ways, key=lambda way: max(option.low for option in way))
        preliminary, replacements = list[int](), list[tuple[int, int]]()
        for parties, option in zip(self.pacts.lists, shortest):
            slates, backwards = cells[2 * parties[0] : 2 * parties[-1] + 2], []
            while (previous := option.previous) is not None:
                changes = [now - then for now, then in zip(option.cells, previous.cells)]
                loser, gainer = changes.index(-1), changes.index(1)
                backwards.append((slates[loser][option.cells[loser]], slates[gainer][previous.cells[gainer]]))
                option = previous
            preliminary += option.cells
            replacements += reversed(backwards)
        return elect_first(cells, preliminary), replacements


def _substitutes(merits: Sequence[Sequence[int]], cells: Seats, loser: int) -> list[int]:
    """The cells of the most-voted of the other type: in the same party, or else in the same list."""
    waiting = {
        cell: merits[cell][cells[cell]]
        for cell in range(other_type(loser) % 2, len(cells), 2)
        if cells[cell] < len(merits[cell])
    }
    if other_type(loser) in waiting:
        return [other_type(loser)]
    best = max(waiting.values(), default=0)
    return [cell for cell, merit in waiting.items() if merit == best]
