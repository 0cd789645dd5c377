"""The Netherlands, Kieswet, arts. P 5 to P 10: the lists' seats, in a council and in the House alike."""

from __future__ import annotations

from fractions import Fraction

from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Table
from seatproof.laws.netherlands.residual import REMAINDERS, Award, Sharing, residual_seats
from seatproof.laws.stages import max_seats

WHOLE_QUOTAS = "Kieswet, art. P 5 and P 6"
MAJORITY = "Kieswet, art. P 9"
SHORT_LISTS = "Kieswet, art. P 10"
LARGE = 19


def list_seats(
    count: Count,
    table: Table,
    standing: list[Group],
    majority_seat_counts: bool,
    threshold: str | None = None,
) -> dict[Group, int]:
    """Where an article sets a `threshold`, a list below the kiesdeler gets no residual seat."""
    quota, is_small = kiesdeler(count, table), table.seats < LARGE
    lists = count.with_votes(WHOLE_QUOTAS, standing)
    if not lists:
        count.fail(WHOLE_QUOTAS, "no votes were cast")
    seats = seats_for_whole_quotas(count, standing, quota)
    if threshold:
        lists = count.at_least(threshold, standing, of=quota)

    sharing = residual_seats(count, Sharing(lists, quota, seats, table.seats - sum(seats.values())), is_small)
    sharing = with_a_seat_for_a_majority(count, table, sharing, majority_seat_counts)
    return dict(with_surplus_seats_passed_on(count, sharing, is_small).seats)


def kiesdeler(count: Count, table: Table) -> Exact:
    """P 5: the sum of all the lists' votes, over the seats."""
    return count.divided(table.non_blank_votes(), table.seats)


def seats_for_whole_quotas(count: Count, lists: list[Group], quota: Exact) -> dict[Group, int]:
    """P 6: a seat for each time that the kiesdeler goes into a list's votes."""
    seats = count.whole_quotas(WHOLE_QUOTAS, lists, quota)
    seated = {party: held for party, held in seats.items() if held}
    text = "The kiesdeler is {quota}. Whole multiples of it give: {seats}."
    count.note(WHOLE_QUOTAS, text, quota=quota, seats=seated)
    return seats


def with_a_seat_for_a_majority(
    count: Count, table: Table, sharing: Sharing, counts_as_its_one: bool
) -> Sharing:
    """P 9: a list with most of the votes, and not of the seats, takes the residual seat that was won last."""
    for party in count.exceeding(MAJORITY, sharing.lists, share=Fraction(1, 2), of=table.non_blank_votes()):
        if 2 * sharing.seats[party] <= table.seats:
            lost = last_award(count, sharing)
            text = (
                "{party} has most of the votes, and not of the seats. It takes the last residual "
                "seat, from {loser}."
            )
            count.note(MAJORITY, text, party=party, loser=lost.party)
            gained = Award(party, REMAINDERS if counts_as_its_one else MAJORITY, lost.figure)
            return sharing.without_one_of(lost).after([gained])
    return sharing


def last_award(count: Count, sharing: Sharing) -> Award:
    """P 9: that of the smallest average or remainder. A lot decides a tie."""
    last = {award.party: award for award in sharing.awards if award.article == sharing.awards[-1].article}
    return last[next(count.in_turn(MAJORITY, last, by=lambda party: -last[party].figure))]


def with_surplus_seats_passed_on(count: Count, sharing: Sharing, is_small: bool) -> Sharing:
    """P 10: the seats beyond a list's candidates pass to other lists, as the same rules go on."""
    seats = sharing.seats
    room = {party: size for party in seats if (size := candidates_of(party)) is not None}
    surplus = {party: seats[party] - size for party, size in room.items() if seats[party] > size}
    if not surplus:
        return sharing
    text = "For want of candidates, these seats pass to other lists: {surplus}."
    count.note(SHORT_LISTS, text, surplus=surplus)
    kept = {party: held - surplus.get(party, 0) for party, held in seats.items()}
    return residual_seats(
        count, sharing._replace(seats=kept, left=sum(surplus.values()), room=room), is_small
    )


def with_vacancies(count: Count, table: Table, seats: dict[Group, int]) -> dict[Group, int]:
    if unfilled := table.seats - sum(seats.values()):
        count.leave_vacant(SHORT_LISTS, unfilled, "No list that takes part can fill {n:seat}.", n=unfilled)
    return seats


def candidates_of(party: Group) -> int | None:
    return len(party.candidates()) if party.has_candidates else max_seats(party)


READINGS = [
    "P 9 comes before P 10. A list that lost a seat under P 9 is in line for it again under P 10.",
    "A seat under P 9 does not count towards P 8's limit of one each. The two official programs differ on this.",
    "A list without votes gets no seat. If no other list has a candidate left, the seat is vacant.",
    "In a table of lists, max_seats is a list's number of candidates. Without it, each is taken to have enough.",
]
OTHER_READINGS = {"majority_seat_counts": "a seat under P 9 counts towards P 8's limit of one each"}
