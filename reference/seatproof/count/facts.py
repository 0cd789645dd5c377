"""Facts that laws read from a table: figures that are repeated on rows, lists' orders, types and pools."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import Any

from seatproof.count.numbers import Exact
from seatproof.count.table import Group, Row, Table
from seatproof.count.values import number_from
from seatproof.errors import InputError, LimitError, RowError

MAX_SEATS_ONE_BY_ONE = 10_000
FEMALE = {"f", "w", "female", "woman", "women", "mujer", "femenino", "frau", "weiblich", "femme", "女"}
MALE = {"m", "male", "man", "men", "hombre", "masculino", "mann", "männlich", "homme", "男"}


def given(group: Group, column: str) -> Any:
    """The one value that a group's rows have in a column. Some of them may leave it blank."""
    value = given_if_any(group, column)
    if value is None:
        raise InputError(
            "{column} is blank for {name}. Write it on each of its rows",
            column=column,
            name=group.name or "the table",
        )
    return value


def given_if_any(group: Group, column: str) -> Any:
    """As `given`, and None if all the rows leave it blank."""
    first = None
    for row in group:
        value = row.columns.get(column)
        if first is None:
            first = value
        elif value is not None and value is not first and value != first:
            text = "{column} is {value} here, and {first} on another row of {name}"
            raise RowError(
                row.index, text, column=column, value=value, first=first, name=group.name or "the table"
            )
    return first


def has_column(group: Group, column: str) -> bool:
    return any(row.columns.get(column) is not None for row in group)


def party_votes(party: Group) -> Exact:
    """The votes for a list as a whole. A row of others may have them in the column votes."""
    if not party.can_win and not has_column(party, "party_votes"):
        return party.votes
    stated = given(party, "party_votes")
    return number_from(stated) if isinstance(stated, str) else stated


def slate_of(row: Row) -> str:
    """The same for all the candidates of one list in one place."""
    return repr((row.district, row.columns.get("region"), row.list_name, row.party))


def list_votes(group: Group) -> Exact:
    """The votes for the group's lists as such: each one's party_votes or, where it has none, its rows' votes."""
    if not has_column(group, "party_votes"):
        return group.votes
    slates = group.by("party", slate_of)
    return sum(party_votes(slate) if has_column(slate, "party_votes") else slate.votes for slate in slates)


def fewer_list_votes(group: Group) -> Exact:
    return -list_votes(group)


def in_list_order(party: Group) -> list[Row]:
    """A list's candidates by their positions, which must all be given, and differ."""
    taken = set()
    for candidate in party:
        position = candidate.columns.get("position")
        names = {"name": candidate.candidate, "party": party.name}
        if position is None:
            raise RowError(candidate.index, "{name} has no position on the list of {party}", **names)
        if position in taken:
            raise RowError(
                candidate.index, "{name} shares the position {n} on the list of {party}", n=position, **names
            )
        taken.add(position)
    return sorted(party.candidates(), key=lambda candidate: candidate.columns["position"])


def type_called(table: Table, name: str) -> str:
    """The table's own label for a type. No one of that type need stand."""

    def meaning(label: str) -> str:
        word = label.casefold()
        if word in FEMALE:
            return "f"
        return "m" if word in MALE else word

    first, second = table.types
    if len(found := [label for label in table.types if meaning(label) == meaning(name)]) == 1:
        return found[0]
    if second == "(other)" and (meaning(first) in ("f", "m")) == (meaning(name) in ("f", "m")):
        return second
    labels = " and ".join(label for label in table.types if label != "(other)")
    raise InputError(
        "the types here are {labels}, and it is not clear which is {name}. Give --type LABEL={name}",
        labels=labels,
        name=name,
    )


def check_seats_one_by_one(seats: int, column: str = "the seats") -> None:
    """For a law that gives its seats one at a time, each by a step of its own."""
    if seats > MAX_SEATS_ONE_BY_ONE:
        raise LimitError(
            "{column} add up to {seats}, and this law's limit is {most}",
            column=column,
            seats=seats,
            most=MAX_SEATS_ONE_BY_ONE,
        )


def check_house_one_by_one(table: Table) -> None:
    check_seats_one_by_one(table.seats)


def check_pool(table: Table) -> None:
    """A pool that is counted in parts would get a wrong quota. A dispute leaves the pools as they are."""
    if table.is_supposed:
        return
    pool = given_if_any(table, "pool")
    if pool and _pool_sizes(table.nation())[pool] > len(table.rows):
        raise InputError("the districts of the pool {pool} must be counted as one contest", pool=pool)
    if not pool and len(table.district_seats) > 1:
        raise InputError("districts without a pool must each be a contest of their own")


@lru_cache(maxsize=1)
def _pool_sizes(nation: Group) -> Counter[str | None]:
    return Counter(row.columns.get("pool") for row in nation)
