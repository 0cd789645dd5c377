"""A contest: the rows of a table that compete for the same seats."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from seatproof.core.exact import Exact, written

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True, slots=True)
class Entry:
    """A candidate, or a party where the rule has no candidates. `origin` is the file and row, for messages.

    `elected` is the official result. It is None where there is none, or where a lot has yet to be drawn.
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

    @property
    def group(self) -> str:
        """The list, or the party where it stands alone."""
        return self.list_name or self.party

    @property
    def label(self) -> str:
        if self.candidate is not None:
            return (
                f"{self.candidate} ({self.party})"
                if self.party not in ("", self.candidate)
                else self.candidate
            )
        return self.party if self.district is None else f"{self.party} in {self.district}"

    @property
    def where(self) -> str:
        return self.origin or self.label


@dataclass(frozen=True)
class Contest:
    """Under the matrix rules, `districts` holds each district's seats, and `parties` any given party totals."""

    name: str
    seats: int
    entries: Sequence[Entry]
    districts: Mapping[str, int] | None = None
    parties: Mapping[str, int] | None = None

    @property
    def has_candidates(self) -> bool:
        return any(entry.candidate is not None for entry in self.entries)

    def grouped(self, key: Callable[[Entry], Key]) -> dict[Key, list[int]]:
        """The entries' indices under each key, in the order of first appearance."""
        groups: dict[Key, list[int]] = {}
        for index, entry in enumerate(self.entries):
            groups.setdefault(key(entry), []).append(index)
        return groups

    def votes_of(self, indices: Iterable[int]) -> Exact:
        return sum(self.entries[index].votes for index in indices)


def listed(names: Iterable[str], limit: int = 12, last: str = "and") -> str:
    """The names as in a sentence: "A, B and C"."""
    words = list(names)
    if len(words) > limit:
        words[limit - 1 :] = [f"{len(words) - limit + 1} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(number: Exact, noun: str, plural: str = "") -> str:
    """A number with its noun: "1 seat", "2 seats"."""
    return f"{written(number)} {noun if number == 1 else plural or noun + 's'}"
