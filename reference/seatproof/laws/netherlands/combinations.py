"""The Netherlands, Kieswet of 2016, arts. P 4, P 11 and P 13: lists that combine, and share their seats."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from seatproof.count.methods import DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Table
from seatproof.laws.netherlands.kieswet import READINGS, candidates_of

COMBINATIONS = "Kieswet, art. P 4"
WITHIN_A_COMBINATION = "Kieswet, art. P 11"
SHORT_MEMBERS = "Kieswet, art. P 13"


def with_combinations(
    count: Count, table: Table, share_out: Callable[[list[Group]], dict[Group, int]]
) -> dict[Group, int]:
    """`share_out` is P 5 to P 10, between those who count as lists."""
    lists = table.standing().by("party")
    if not any(row.list_name for row in table.standing()):
        return share_out(lists)

    # P 4 (2): a combination is of those of its lists that would win a seat alone, if they are at least two.
    count.note(COMBINATIONS, "First the seats are shared as if no lists had combined.")
    alone = share_out(lists)
    members: dict[str, list[Group]] = {}
    for party in lists:
        if (name := party.rows[0].list_name) and alone[party]:
            members.setdefault(name, []).append(party)
    combinations = {
        Group("list", name, [row for party in own for row in party], table): own
        for name, own in members.items()
        if len(own) >= 2
    }
    if not combinations:
        count.note(COMBINATIONS, "No combination has two lists with a seat, so that result stands.")
        return alone

    # P 4 (1): it counts as one list.
    count.note(
        COMBINATIONS, "Now these combinations each count as one list: {names}.", names=list(combinations)
    )
    single = [party for party in lists if not any(party in own for own in combinations.values())]
    seats = share_out([*combinations, *single])
    for combination, own in combinations.items():
        seats |= shared_within(count, combination, own, seats.pop(combination))
    return seats


def shared_within(count: Count, combination: Group, lists: list[Group], seats: int) -> dict[Group, int]:
    # P 11: the combination's votes over its seats is its own kiesdeler. Whole multiples, then largest remainders.
    quota = count.divided(combination.votes, seats)
    won = count.largest_remainders(WITHIN_A_COMBINATION, lists, seats, quota)

    room = {party: size for party in lists if (size := candidates_of(party)) is not None}
    surplus = {party: won[party] - size for party, size in room.items() if won[party] > size}
    if not surplus:
        return won
    count.note(
        SHORT_MEMBERS, "For want of candidates, these seats pass to other lists: {surplus}.", surplus=surplus
    )
    won |= {party: room[party] for party in surplus}
    return passed_on(count, won, room, seats, quota)


def passed_on(
    count: Count, won: dict[Group, int], room: Mapping[Group, int], seats: int, quota: Exact
) -> dict[Group, int]:
    # P 13 (1): P 11 goes on, among the lists that have a candidate left and have had no residual seat.
    quotas = count.whole_quotas(SHORT_MEMBERS, won, quota)

    def remainder(party: Group) -> Exact:
        return party.votes - quotas[party] * quota

    waiting = [party for party in won if won[party] == quotas[party] and won[party] != room.get(party)]
    for party in count.top(SHORT_MEMBERS, waiting, seats - sum(won.values()), by=remainder):
        won[party] += 1

    # (2): any that are still left go by the highest averages.
    if sum(won.values()) == seats:
        return won
    return count.highest_averages(SHORT_MEMBERS, won, seats, DHONDT, held=won.__getitem__, cap=room.get)


READINGS_2016 = [
    *READINGS,
    "The column list names each combination. Whether it was validly formed (I 10) is not checked.",
    "A combination counts as one list under P 9 too.",
]
