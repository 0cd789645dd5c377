"""The Netherlands, Kieswet, arts. P 5 to P 10: the lists' seats, in a council and in the House alike."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from seatproof.count.methods import DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.steps import Score
from seatproof.count.table import Group, Table
from seatproof.laws.stages import max_seats

WHOLE_QUOTAS = "Kieswet, art. P 5 and P 6"
AVERAGES = "Kieswet, art. P 7"
REMAINDERS = "Kieswet, art. P 8 (1) and (2)"
ONE_EACH_BY_AVERAGES = "Kieswet, art. P 8 (3)"
MAJORITY = "Kieswet, art. P 9"
SHORT_LISTS = "Kieswet, art. P 10"
LARGE = 19


def kiesdeler(table: Table) -> Exact:
    """P 5: the sum of all the lists' votes, over the seats."""
    return table.non_blank_votes() * Fraction(1, table.seats)


def list_seats(
    count: Count,
    table: Table,
    standing: list[Group],
    majority_seat_counts: bool,
    threshold: str | None = None,
) -> dict[Group, int]:
    quota = kiesdeler(table)
    lists = count.with_votes(WHOLE_QUOTAS, standing)
    if not lists:
        count.fail(WHOLE_QUOTAS, "no votes were cast")

    # P 6: a seat for each time that the kiesdeler goes into a list's votes.
    seats = count.whole_quotas(WHOLE_QUOTAS, standing, quota)
    seated = {party: held for party, held in seats.items() if held}
    text = "The kiesdeler is {quota}. Whole multiples of it give: {seats}."
    count.note(WHOLE_QUOTAS, text, quota=quota, seats=seated)

    # P 7 and P 8: the residual seats. Where an article sets a threshold, a list below the kiesdeler gets none.
    if threshold:
        lists = count.at_least(threshold, standing, of=quota)
    residual = ResidualSeats(count, lists, seats, quota, is_small=table.seats < LARGE)
    residual.give(table.seats - sum(seats.values()), room={})

    # P 9: a list with most of the votes gets one seat more, if it has not most of the seats.
    for party in count.exceeding(MAJORITY, lists, share=Fraction(1, 2), of=table.non_blank_votes()):
        if 2 * seats[party] <= table.seats:
            loser = residual.hand_last_to(party, majority_seat_counts)
            text = (
                "{party} has most of the votes, and not of the seats. It takes the last residual "
                "seat, from {loser}."
            )
            count.note(MAJORITY, text, party=party, loser=loser)

    # P 10: the seats beyond a list's candidates pass to other lists, as the same rules go on.
    room = {party: size for party in seats if (size := candidates_of(party)) is not None}
    surplus = {party: seats[party] - size for party, size in room.items() if seats[party] > size}
    if surplus:
        text = "For want of candidates, these seats pass to other lists: {surplus}."
        count.note(SHORT_LISTS, text, surplus=surplus)
        seats |= {party: room[party] for party in surplus}
        residual.give(sum(surplus.values()), room)
    return seats


def with_vacancies(count: Count, table: Table, seats: dict[Group, int]) -> dict[Group, int]:
    if unfilled := table.seats - sum(seats.values()):
        count.leave_vacant(SHORT_LISTS, unfilled, "No list that takes part can fill {n:seat}.", n=unfilled)
    return seats


def candidates_of(party: Group) -> int | None:
    return len(party.candidates()) if party.has_candidates else max_seats(party)


@dataclass
class ResidualSeats:
    """It remembers who has had a seat under P 8, and by what figure the last seats were won."""

    count: Count
    lists: list[Group]
    seats: dict[Group, int]
    quota: Exact
    is_small: bool
    had_one_by_remainder: set[Group] = field(default_factory=set)
    had_one_by_average: set[Group] = field(default_factory=set)
    last_won_by: dict[Group, Exact] = field(default_factory=dict)

    def give(self, left: int, room: Mapping[Group, int]) -> None:
        if self.is_small:
            left -= self.one_each_by_remainders(left, room)
            left -= self.one_each_by_averages(left, room)
        self.by_averages(left, room)

    def by_averages(self, left: int, room: Mapping[Group, int]) -> None:
        """P 7 (1): from 19 seats, by the highest averages. So too in a small council, if seats still remain."""
        before = {party: self.seats[party] for party in self.with_room(room)}
        if all(party in room for party in before):
            left = min(left, sum(room[party] - held for party, held in before.items()))
        if not left:
            return
        house = sum(before.values()) + left
        won = self.count.highest_averages(
            AVERAGES, before, house, DHONDT, held=before.__getitem__, cap=room.get
        )
        gainers = [party for party in won if won[party] > before[party]]
        self.last_won_by = {party: party.votes * Fraction(1, won[party]) for party in gainers}
        self.seats |= won

    def one_each_by_remainders(self, left: int, room: Mapping[Group, int]) -> int:
        """P 8 (1) and (2): under 19 seats, by the largest remainders, for the lists with 75% of the kiesdeler."""
        lists = self.count.reaching(REMAINDERS, self.with_room(room), share=Fraction(75, 100), of=self.quota)
        quotas = self.count.whole_quotas(REMAINDERS, lists, self.quota)

        def remainder(party: Group) -> Exact:
            return party.votes - quotas[party] * self.quota

        return self.one_each(REMAINDERS, lists, left, remainder, self.had_one_by_remainder)

    def one_each_by_averages(self, left: int, room: Mapping[Group, int]) -> int:
        """P 8 (3): then by the highest averages."""

        def average(party: Group) -> Exact:
            return party.votes * Fraction(1, self.seats[party] + 1)

        return self.one_each(
            ONE_EACH_BY_AVERAGES, self.with_room(room), left, average, self.had_one_by_average
        )

    def one_each(self, article: str, lists: list[Group], left: int, figure: Score, served: set[Group]) -> int:
        winners = self.count.top(article, [party for party in lists if party not in served], left, by=figure)
        if winners:
            self.last_won_by = {party: figure(party) for party in winners}
        for party in winners:
            self.seats[party] += 1
            served.add(party)
        return len(winners)

    def hand_last_to(self, winner: Group, counts_as_its_one: bool) -> Group:
        """P 9: the seat that was won by the smallest average or remainder changes hands. A lot decides a tie."""
        loser = next(
            self.count.in_turn(MAJORITY, self.last_won_by, by=lambda party: -self.last_won_by[party])
        )
        self.seats[loser] -= 1
        self.seats[winner] += 1
        # No one has had a seat under P 8 (3) here: before that is reached, a majority has most of the seats.
        self.had_one_by_remainder.discard(loser)
        if counts_as_its_one:
            self.had_one_by_remainder.add(winner)
        return loser

    def with_room(self, room: Mapping[Group, int]) -> list[Group]:
        return [party for party in self.lists if party not in room or self.seats[party] < room[party]]


READINGS = [
    "P 9 comes before P 10. A list that lost a seat under P 9 is in line for it again under P 10.",
    "A seat under P 9 does not count towards P 8's limit of one each. The two official programs differ on this.",
    "A list without votes gets no seat. If no other list has a candidate left, the seat is vacant.",
    "In a table of lists, max_seats is a list's number of candidates. Without it, each is taken to have enough.",
]
OTHER_READINGS = {"majority_seat_counts": "a seat under P 9 counts towards P 8's limit of one each"}
