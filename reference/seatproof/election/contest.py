"""A contest: the rows of a table that compete for the same seats."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, TypeVar

from seatproof.common.exact import Exact
from seatproof.common.lazy import lazy
from seatproof.common.words import label
from seatproof.count.table import BLANK_VOTES, OTHERS, SEATLESS

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True, slots=True)
class Entry:
    """A candidate, or a party where the rule has no candidates. `origin` is the file and row, for messages.

    `elected` is the official result. It is None where there is none, or where a lot is `pending`. If other
    entries have a result, None alone means pending. `columns` holds any further columns, by their headers.
    """

    party: str
    votes: Exact
    candidate: str | None = None
    type: str | None = None
    list_name: str | None = None
    district: str | None = None
    elected: int | None = None
    min_seats: int = 0
    max_seats: int | None = None
    origin: str = field(default="", compare=False)
    _: KW_ONLY
    pending: bool = field(default=False, compare=False)
    columns: Mapping[str, Any] = field(default_factory=dict, compare=False)

    @property
    def group(self) -> str:
        """The list, or the party where it stands alone."""
        return self.list_name or self.party

    @property
    def can_win(self) -> bool:
        return self.party not in SEATLESS and self.candidate not in SEATLESS

    @property
    def is_blank(self) -> bool:
        return BLANK_VOTES in (self.party, self.candidate)

    @property
    def label(self) -> str:
        return label(self)

    @property
    def where(self) -> str:
        return self.origin or self.label


def as_others(entry: Entry) -> Entry:
    """The row as several parties, which are in no list."""
    return replace(entry, party=OTHERS, candidate=entry.candidate and OTHERS, list_name=None)


def without_district(e: Entry) -> Entry:
    """As `dataclasses.replace` would, which takes three times as long."""
    names, bounds = (e.candidate, e.type, e.list_name, None), (e.min_seats, e.max_seats)
    return Entry(e.party, e.votes, *names, e.elected, *bounds, e.origin, pending=e.pending, columns=e.columns)


@dataclass(frozen=True)
class Contest:
    """Under the matrix rules, `districts` holds each district's seats, and `parties` any given party totals."""

    name: str
    seats: int
    entries: Sequence[Entry]
    districts: Mapping[str, int] | None = None
    parties: Mapping[str, int] | None = None

    @lazy
    def has_candidates(self) -> bool:
        return any(entry.candidate is not None for entry in self.entries)

    @property
    def is_closed(self) -> bool:
        """The votes are for lists alone, in the column party_votes."""
        return not any(e.votes for e in self.entries) and any(
            e.columns.get("party_votes") for e in self.entries
        )

    @property
    def has_result(self) -> bool:
        return any(entry.pending or entry.elected is not None for entry in self.entries)

    def grouped(self, key: Callable[[Entry], Key]) -> dict[Key, list[int]]:
        """The entries' indices under each key, in the order of first appearance."""
        groups: dict[Key, list[int]] = {}
        for index, entry in enumerate(self.entries):
            groups.setdefault(key(entry), []).append(index)
        return groups

    def votes_of(self, indices: Iterable[int]) -> Exact:
        return sum(self.entries[index].votes for index in indices)
