"""The Netherlands, Kieswet, arts. P 7 and P 8: the seats that whole quotas leave over."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from seatproof.count.methods import DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group

AVERAGES = "Kieswet, art. P 7"
REMAINDERS = "Kieswet, art. P 8 (1) and (2)"
ONE_EACH_BY_AVERAGES = "Kieswet, art. P 8 (3)"


class Award(NamedTuple):
    """Residual seats for a list under an article. The last of them was won by this remainder or average."""

    party: Group
    article: str
    figure: Exact
    seats: int = 1


class Sharing(NamedTuple):
    """The `lists` that take part, and how things stand. `room` is the most seats that some can fill."""

    lists: Sequence[Group]
    kiesdeler: Exact
    seats: Mapping[Group, int]
    left: int
    awards: Sequence[Award] = ()
    room: Mapping[Group, int] = {}

    def after(self, awards: Sequence[Award]) -> Sharing:
        more = Counter({award.party: award.seats for award in awards})
        seats = {party: held + more[party] for party, held in self.seats.items()}
        return self._replace(seats=seats, left=self.left - more.total(), awards=[*self.awards, *awards])

    def without_one_of(self, award: Award) -> Sharing:
        seats = {**self.seats, award.party: self.seats[award.party] - 1}
        others = [other for other in self.awards if other is not award]
        return self._replace(seats=seats, left=self.left + 1, awards=others)

    def with_room(self) -> list[Group]:
        return [party for party in self.lists if self.seats[party] != self.room.get(party)]

    def has_had_one(self, party: Group, article: str) -> bool:
        return any(award.party is party and award.article == article for award in self.awards)


def residual_seats(count: Count, sharing: Sharing, is_small: bool) -> Sharing:
    """Under 19 seats P 8 applies. If seats remain even after that, they go as in a larger body."""
    if is_small:
        sharing = sharing.after(one_each_by_largest_remainders(count, sharing))
        sharing = sharing.after(one_each_by_highest_averages(count, sharing))
    return sharing.after(by_highest_averages(count, sharing))


def by_highest_averages(count: Count, sharing: Sharing) -> list[Award]:
    """P 7 (1): each seat goes to the list that would then have the most votes for a seat."""
    before = {party: sharing.seats[party] for party in sharing.with_room()}
    left, room = sharing.left, sharing.room
    if all(party in room for party in before):
        left = min(left, sum(room[party] - held for party, held in before.items()))
    if not left:
        return []
    house = sum(before.values()) + left
    won = count.highest_averages(AVERAGES, before, house, DHONDT, held=before.__getitem__, cap=room.get)
    return [
        Award(party, AVERAGES, count.divided(party.votes, won[party]), won[party] - before[party])
        for party in won
        if won[party] > before[party]
    ]


def one_each_by_largest_remainders(count: Count, sharing: Sharing) -> list[Award]:
    """P 8 (1): by what is left of the votes after whole quotas. (2): a list needs 75% of the kiesdeler."""
    lists = count.reaching(REMAINDERS, sharing.with_room(), share=Fraction(75, 100), of=sharing.kiesdeler)
    quotas = count.whole_quotas(REMAINDERS, lists, sharing.kiesdeler)

    def remainder(party: Group) -> Exact:
        return party.votes - quotas[party] * sharing.kiesdeler

    waiting = [party for party in lists if not sharing.has_had_one(party, REMAINDERS)]
    winners = count.top(REMAINDERS, waiting, sharing.left, by=remainder)
    return [Award(party, REMAINDERS, remainder(party)) for party in winners]


def one_each_by_highest_averages(count: Count, sharing: Sharing) -> list[Award]:
    """P 8 (3): once all of those have had a seat, by the averages of P 7 (1), but only one for each list."""

    def average(party: Group) -> Exact:
        return count.divided(party.votes, sharing.seats[party] + 1)

    waiting = [party for party in sharing.with_room() if not sharing.has_had_one(party, ONE_EACH_BY_AVERAGES)]
    winners = count.top(ONE_EACH_BY_AVERAGES, waiting, sharing.left, by=average)
    return [Award(party, ONE_EACH_BY_AVERAGES, average(party)) for party in winners]
