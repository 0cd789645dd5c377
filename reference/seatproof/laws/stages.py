"""Stages that several laws have in the same words."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from operator import attrgetter

from seatproof.count.facts import in_list_order
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count, Held
from seatproof.count.settling import exactly
from seatproof.count.steps import Score
from seatproof.count.table import Group, NameOf, Nation, Row, Table, first_name, list_order

# A kind of group, and the names that form it. The first that a row has is its group's.
Level = tuple[str, Sequence[NameOf]]
# From a group, its seats and the levels below it, to the seats of its members.
ShareWithin = Callable[[Group, int, Sequence[Level]], dict[Group, int]]
# What a table of closed lists has, if it goes down to the candidates.
CLOSED_LISTS = {"position": int | None, "party_votes": Fraction | None}


def sublist_of(row: Row) -> str | None:
    return row.columns.get("sublist")


ALLIANCES: Sequence[Level] = [
    ("list", [attrgetter("list_name"), sublist_of, attrgetter("party")]),
    ("sublist", [sublist_of, attrgetter("party")]),
    ("party", [attrgetter("party")]),
]


def members_of(group: Group, levels: Sequence[Level]) -> list[Group]:
    kind, names_of = levels[0]
    return group.alliances(kind, *names_of)


def hand_down(
    won: Mapping[Group, int], levels: Sequence[Level], share_within: ShareWithin
) -> dict[Group, int]:
    """Each group shares the seats that it won among its members, and they theirs, down to the parties."""
    if not levels:
        return dict(won)
    party_seats: dict[Group, int] = {}
    for group, seats in won.items():
        members = members_of(group, levels)
        is_contested = seats > 0 and len(members) > 1
        shares = share_within(group, seats, levels) if is_contested else dict.fromkeys(members, seats)
        party_seats |= hand_down(shares, levels[1:], share_within)
    return party_seats


def require_candidates(count: Count, article: str, party_seats: Mapping[Group, int]) -> None:
    """Where no seat is passed on, a party with too few candidates leaves no solution."""
    for party, seats in party_seats.items():
        if seats > len(party.candidates()):
            text = "{party} wins {seats:seat} and has {candidates:candidate}"
            count.fail(article, text, party=party, seats=seats, candidates=len(party.candidates()))


def top_candidates(count: Count, article: str, party_seats: Mapping[Group, int], final: bool) -> list[Row]:
    """Each party's seats go to its most-voted candidates."""
    elected: list[Row] = []
    for party, seats in party_seats.items():
        elected += count.top(article, party, seats, final=final)
    return elected


def from_closed_lists(count: Count, article: str, list_seats: Mapping[Group, int]) -> list[Row]:
    """Each list's seats go to its candidates in their order. Those beyond its end are vacant."""
    elected: list[Row] = []
    for party, seats in list_seats.items():
        first = count.top(article, party.only(in_list_order(party)), seats, by=list_order)
        if unfilled := seats - len(first):
            count.leave_vacant(
                article, unfilled, "The list of {party} is too short by {n}.", party=party, n=unfilled
            )
        elected += first
    return elected


def surplus_of_a_type(count: Count, article: str, table: Table, elected: Collection[Row]) -> tuple[str, int]:
    """The type with more seats, and how many it must give up for the two to differ by at most one."""
    seats = {label: sum(candidate.type == label for candidate in elected) for label in table.types}
    over = max(table.types, key=seats.__getitem__)
    surplus = seats[over] - (len(elected) + 1) // 2
    text = "From the weakest up, {n:seat} of type {over} must change hands." if surplus else "Parity holds."
    count.note(article, "That is {seats:of type}. " + text, seats=seats, n=surplus, over=over)
    return over, surplus


def minimum_first(
    count: Count, articles: tuple[str, str], standing: Group, seats: int, label: str, minimum: int
) -> list[Row]:
    """The most-voted of one type fill its minimum, and the best of everyone else the other seats."""
    first, second = articles
    reserved = count.top(first, standing.part("type", label), minimum)
    if short := minimum - len(reserved):
        count.warn(first, "the minimum is {short:seat} short, as too few can be elected to it", short=short)

    others = [candidate for candidate in standing if candidate not in reserved]
    everyone_else = Group("others" if reserved else "table", "", others)
    elected = reserved + count.top(second, everyone_else, seats - len(reserved), final=True)
    if unfilled := seats - len(elected):
        count.leave_vacant(second, unfilled, "Too few can be elected. Left vacant: {n:seat}.", n=unfilled)
    return elected


def by_row(seats: Mapping[Group, int]) -> dict[Row, int]:
    """Of groups that are each one party in one district."""
    return {group.rows[0]: won for group, won in seats.items()}


def held_by(seats: Mapping[Row, int]) -> Held:
    """A group's seats, as they stand when it is asked."""
    return lambda group: sum(seats[row] for row in group.rows)


def min_seats(group: Group) -> int:
    return sum(row.min_seats for row in group)


def max_seats(group: Group) -> int | None:
    caps = [row.max_seats for row in group]
    return None if None in caps or not caps else sum(cap or 0 for cap in caps)


def in_each_district(
    count: Count, table: Table, share_out: Callable[[Group, int], Mapping[Group, int]]
) -> Mapping[Row, int]:
    """Each list's seats, where every district shares out its own."""
    districts = table.districts()
    return count.in_each(districts, lambda district: by_row(share_out(district, districts[district])))


def settle_totals(count: Count, article: str, table: Table, held: Held, owed: Mapping[str, int]) -> None:
    """Each party has the seats that it holds and those that it is owed. What follows only places the latter."""
    count.settle(article, table.lists(), lambda party: exactly(held(party) + owed.get(party.name, 0)))


@lru_cache(maxsize=2)
def votes_by_name(nation: Nation, names_of: Sequence[NameOf], cast: Score) -> dict[tuple[int, str], Exact]:
    found: dict[tuple[int, str], Exact] = {}
    for rows in nation.contests:
        for party in Group("table", "", rows).alliances("party", *names_of):
            name = first_name(party.rows[0], names_of)
            found[name] = found.get(name, 0) + cast(party)
    return found


def room(group: Group) -> int:
    """The most seats that its candidates can fill."""
    return len(group.candidates())
