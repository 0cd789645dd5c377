"""The table as a law sees it: rows, and groups of rows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter
from typing import Any

from seatproof.count.numbers import Exact
from seatproof.errors import RowError

# The names of two rows that have votes, and can't win a seat. The second stands for several parties.
BLANK_VOTES = "(blank)"
OTHERS = "(others)"
SEATLESS = frozenset([BLANK_VOTES, OTHERS])


@dataclass(eq=False, slots=True)
class Row:
    """A candidate, or a party in one district. `columns` holds the law's own columns."""

    index: int
    party: str
    votes: Exact
    candidate: str | None = None
    type: str | None = None
    list_name: str | None = None
    district: str | None = None
    min_seats: int = 0
    max_seats: int | None = None
    columns: Mapping[str, Any] = field(default_factory=dict)
    # A candidate who is passed over leaves the votes with the list.
    ineligible: bool = False

    @property
    def rows(self) -> Sequence[Row]:
        return (self,)

    @property
    def takes_part(self) -> bool:
        """Whether its votes can win a seat for anyone."""
        if self.party in SEATLESS or self.candidate in SEATLESS:
            return False
        return not (self.ineligible and self.candidate is None)

    @property
    def can_win(self) -> bool:
        return self.takes_part and not self.ineligible

    @property
    def is_blank(self) -> bool:
        return BLANK_VOTES in (self.party, self.candidate)

    def __hash__(self) -> int:  # So that a set of rows is in the same order on every run.
        return self.index


NameOf = Callable[[Row], str | None]


class Group:
    """Rows that count together: a list, a party, a district. It iterates over its rows."""

    __slots__ = "can_win", "kind", "name", "parent", "rows", "votes"

    def __init__(self, kind: str, name: str, rows: Sequence[Row], parent: Group | None = None) -> None:
        self.kind = kind
        self.name = name
        self.rows = rows
        self.parent = parent
        self.votes: Exact = 0
        self.can_win = not rows
        for row in rows:
            self.votes += row.votes
            self.can_win = self.can_win or row.takes_part

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __hash__(self) -> int:
        return self.rows[0].index if self.rows else 0

    @property
    def has_candidates(self) -> bool:
        return any(row.candidate is not None for row in self.rows)

    def non_blank_votes(self) -> Exact:
        """The votes for parties and candidates, those of a row of others included."""
        return sum(row.votes for row in self.rows if not row.is_blank)

    def by(self, kind: str, name_of: Callable[[Row], str] | None = None) -> list[Group]:
        """The rows grouped by their "party", "district" or "type", or by any name for each."""
        members: dict[str, list[Row]] = {}
        for row in self.rows:
            name = getattr(row, kind) if name_of is None else name_of(row)
            members.setdefault(name, []).append(row)
        return [Group(kind, name, rows, self) for name, rows in members.items()]

    def alliances(self, kind: str, *names_of: NameOf) -> list[Group]:
        """The rows grouped by the first of these names that each has, such as its list and else its party.

        A party that stands alone is never part of a list that has the same name.
        """
        members: dict[tuple[int, str], list[Row]] = {}
        for row in self.rows:
            members.setdefault(first_name(row, names_of), []).append(row)
        return [Group(kind, name, rows, self) for (_, name), rows in members.items()]

    def lists(self) -> list[Group]:
        """Those who compete for seats. In a table of candidates, a list counts as one party."""
        standing = self.standing()
        if self.has_candidates:
            return standing.alliances("party", *LIST_OR_PARTY)
        return standing.by("party")

    def part(self, kind: str, name: str) -> Group:
        """The rows of one "party", "district" or "type". There may be none."""
        return Group(kind, name, [row for row in self.rows if getattr(row, kind) == name], self)

    def only(self, rows: Iterable[Row]) -> Group:
        """The same group, with just these rows."""
        return Group(self.kind, self.name, list(rows), self.parent)

    def standing(self) -> Group:
        """Without blank votes and others."""
        return self.only(row for row in self.rows if row.takes_part)

    def candidates(self) -> list[Row]:
        """The rows that can be elected."""
        return [row for row in self.rows if row.can_win]


Contender = Row | Group
LIST_OR_PARTY: tuple[NameOf, NameOf] = (attrgetter("list_name"), attrgetter("party"))


def first_name(row: Row, names_of: Sequence[NameOf]) -> tuple[int, str]:
    """Which of the names it is, and the name. Blank votes and others are in no alliance."""
    if not row.takes_part:
        return len(names_of), BLANK_VOTES if row.is_blank else OTHERS
    for level, name_of in enumerate(names_of):
        if name := name_of(row):
            return level, name
    return len(names_of), ""


class Nation(Group):
    """The rows of every contest."""

    __slots__ = ("contests",)

    def __init__(self, contests: Sequence[Sequence[Row]]) -> None:
        super().__init__("nation", "", [row for rows in contests for row in rows])
        self.contests = contests


class Table(Group):
    """One contest, which has this `number` among those of its `nation()`."""

    __slots__ = "district_seats", "is_supposed", "nation", "number", "party_seats", "seats"

    def __init__(
        self,
        name: str,
        rows: Sequence[Row],
        seats: int,
        district_seats: Mapping[str, int],
        party_seats: Mapping[str, int],
        nation: Callable[[], Nation],
        number: int = 0,
    ) -> None:
        super().__init__("table", name, rows)
        self.seats = seats
        self.district_seats = district_seats
        self.party_seats = party_seats
        self.nation = nation
        self.number = number
        # Its votes are not those that were counted, but those of a dispute.
        self.is_supposed = False

    @property
    def types(self) -> list[str]:
        return two_types(row.type for row in self.rows if row.takes_part)

    def districts(self) -> dict[Group, int]:
        """Each district with its seats, for a law that counts the whole table at once."""
        if not self.district_seats:
            return {self: self.seats}
        found = self.by("district")
        empty = sorted(self.district_seats.keys() - {district.name for district in found})
        found += [Group("district", name, [], self) for name in empty]
        return {district: self.district_seats[district.name] for district in found}

    def with_rows(self, rows: Sequence[Row]) -> Table:
        return Table(
            self.name, rows, self.seats, self.district_seats, self.party_seats, self.nation, self.number
        )

    def supposing(self, rows: Sequence[Row], nation: Callable[[], Nation]) -> Table:
        supposed = self.with_rows(rows)
        supposed.nation, supposed.is_supposed = nation, True
        return supposed


class Untyped:
    """Stands for a blank type. If a count ends without having looked at it, it is the same under either type."""

    def __init__(self, index: int) -> None:
        self._index = index

    def __eq__(self, *_: object) -> Any:
        raise RowError(self._index, "the type is blank, and it could change who is elected. Fill it in")

    __hash__ = __repr__ = __format__ = __getattr__ = __eq__


def with_blanks_untyped(table: Table) -> Table:
    untyped: dict[Row, Any] = {row: Untyped(row.index) for row in table if row.takes_part and not row.type}
    return table.with_rows([replace(row, type=untyped[row]) if row in untyped else row for row in table])


def two_types(types: Iterable[str | None]) -> list[str]:
    """The labels in alphabetical order, made up to two if fewer stand."""
    labels = sorted({label for label in types if isinstance(label, str)})
    missing = max(2 - len(labels), 0)
    return labels + ["(other)", "(another)"][:missing]


def more_votes(contender: Contender) -> Exact:
    return contender.votes


def fewer_votes(contender: Contender) -> Exact:
    return -contender.votes


def list_order(candidate: Row) -> int:
    return -int(candidate.columns["position"])


class VotesOf:
    """A score: the votes of those who were admitted, and so only a part of an alliance's."""

    def __init__(self, admitted: Sequence[Group], cast: Callable[[Group], Exact] = more_votes) -> None:
        self.admitted = admitted
        self.cast = cast

    @cached_property
    def rows(self) -> set[Row]:
        return {row for party in self.admitted for row in party}

    def __call__(self, contender: Contender) -> Exact:
        return self.cast(Group("admitted", "", [row for row in contender.rows if row in self.rows]))
