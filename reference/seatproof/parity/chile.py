"""Chile's law, in numbers: art. 121 of Ley 18.700, and the parity correction of the 2021 Convention."""

from __future__ import annotations

from collections.abc import Sequence

from seatproof.core.divisor import Apportionment, divisor_method
from seatproof.core.nested import Nested
from seatproof.core.outcomes import Seats, Union
from seatproof.parity.greedy import Correction
from seatproof.parity.instance import TYPES, Instance, elect_first
from seatproof.parity.mechanism import Allocations
from seatproof.parity.replacement import preliminaries, replacement_options
from seatproof.parity.slates import top_candidates
from seatproof.parity.windows import Agreement, Option


class Congress:
    """Art. 121. `lists` holds the parties of each list, and the parties are numbered list by list."""

    def __init__(self, instance: Instance, lists: Sequence[Sequence[int]]) -> None:
        self.instance, self.lists = instance, lists
        self._votes = [first + second for first, second in instance.vote_matrix]
        # A seat that a party or a list can't fill passes to the next quotient.
        self._room = [len(members) if votes else 0 for members, votes in zip(instance.parties, self._votes)]
        self.list_seats = divisor_method(
            [sum(self._votes[party] for party in parties) for parties in lists],
            instance.seats,
            max_seats=[sum(self._room[party] for party in parties) for parties in lists],
        )
        self.party_seats = Nested(self.list_seats, lists, self.within_list)
        self.allocations = top_candidates(self.party_seats, instance.parties, instance.merits)

    def within_list(self, number: int, seats: int) -> Apportionment:
        parties = self.lists[number]
        return divisor_method(
            [self._votes[p] for p in parties], seats, max_seats=[self._room[p] for p in parties]
        )


class Convention:
    """The 31st transitory provision, no. 4, applied to the outcomes of art. 121."""

    def __init__(self, congress: Congress) -> None:
        self.congress, self.instance = congress, congress.instance
        instance, self.target = congress.instance, (congress.instance.seats + 1) // 2
        self.families: list[Agreement] = []
        if congress.list_seats:
            starts = [
                preliminaries(
                    instance,
                    parties,
                    (way for seats in choices for way in congress.party_seats.inner(number, seats)),
                )
                for number, (parties, choices) in enumerate(
                    zip(congress.lists, congress.list_seats.choices())
                )
            ]
            for over in TYPES:
                blocks = [
                    replacement_options(instance, *block, over, _substitutes)
                    for block in zip(congress.lists, starts)
                ]
                self.families.append(Agreement(blocks, instance.seats, over, self.target))
        self._failure = next(filter(None, map(self._failing_way, self.families)), None)
        counts = Union(len(instance.cells), self.families)
        self.allocations = Allocations(instance, congress.list_seats, counts, self._failure is not None)

    def _failing_way(self, family: Agreement) -> list[Option] | None:
        """A way of settling the ties in which every replacement is made and parity is still not reached."""

        def surplus(option: Option | None) -> int:
            return -1 if option is None else sum(option.cells[family.counted :: 2])

        worst: dict[tuple[int, int], Option] = {}
        for number, options in enumerate(family.blocks):
            for last in sorted((option for option in options if option.high.bottom == 0), key=surplus):
                worst[number, sum(last.cells)] = last
        seats = self.congress.list_seats.maximising(lambda number, held: surplus(worst.get((number, held))))
        way = [worst[share] for share in enumerate(seats)]
        return way if sum(map(surplus, way)) > self.target else None

    def correction(self, allocation: Seats | None) -> Correction:
        """The replacements that lead to a lawful allocation; without one, those made before the law runs out."""
        instance, options = self.instance, self._failure
        if allocation is not None:
            counts = self.allocations.totals(allocation)
            ways = [way for family in self.families if (way := family.options_of(counts))]
            instance, options = (
                instance.ranked_for(allocation),
                min(ways, key=lambda way: max(o.low for o in way)),
            )
        assert options is not None
        before, after, replacements = list[int](), list[int](), list[tuple[int, int]]()
        for parties, option in zip(self.congress.lists, options):
            after += option.cells
            slates, trail = instance.cells[2 * parties[0] : 2 * parties[-1] + 2], []
            while (previous := option.previous) is not None:
                changes = [now - then for now, then in zip(option.cells, previous.cells)]
                loser, gainer = changes.index(-1), changes.index(1)
                trail.append((slates[loser][option.cells[loser]], slates[gainer][previous.cells[gainer]]))
                option = previous
            before += option.cells
            replacements += reversed(trail)
        replacements.sort(key=lambda pair: self.instance.merits[pair[0]])
        return Correction(
            elect_first(instance.cells, before), replacements, elect_first(instance.cells, after)
        )


def _substitutes(merits: Sequence[Sequence[int]], cells: Seats, loser: int) -> list[int]:
    """No. 4 c): the most-voted of the other sex in the same party, or else in the same list."""
    waiting = {
        cell: merits[cell][cells[cell]]
        for cell in range(1 - loser % 2, len(cells), 2)
        if cells[cell] < len(merits[cell])
    }
    if loser ^ 1 in waiting:
        return [loser ^ 1]
    best = max(waiting.values(), default=0)
    return [cell for cell, merit in waiting.items() if merit == best]
