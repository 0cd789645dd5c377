"""Names and numbers as they stand in a sentence."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from string import Formatter
from typing import Any

from seatproof.core.exact import Exact, rounded, written
from seatproof.election.table import Group, Row


def listed(names: Iterable[str], limit: int = 12, last: str = "and") -> str:
    """The names as in a sentence: "A, B and C"."""
    words = list(names)
    if len(words) > limit:
        words[limit - 1 :] = [f"{len(words) - limit + 1} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(number: Exact, noun: str, plural: str = "") -> str:
    """A number with its noun: "1 seat", "2 seats"."""
    return f"{written(number)} {noun if number == 1 else plural or noun + 's'}"


def method_name(method: str) -> str:
    name, joint, first = method.partition(" from ")
    names = {
        "dhondt": "D'Hondt",
        "sainte-lague": "Sainte-Laguë",
        "modified-sainte-lague": "modified Sainte-Laguë",
    }
    usual = names.get(name) or (name if ":" in name else name.title())
    return f"{usual} with first divisor {written(Fraction(first))}" if joint else usual


def label(who: Any) -> str:
    """Of a group, a row or an entry."""
    if isinstance(who, Group):
        return f"{who.parent.name} in {who.name}" if who.kind == "cell" and who.parent else who.name
    if who.candidate is not None:
        about = ", ".join(part for part in (who.party, who.district) if part and part != who.candidate)
        return f"{who.candidate} ({about})" if about else str(who.candidate)
    place = who.district or who.columns.get("region")
    return f"{who.party} in {place}" if place else str(who.party)


def shown(value: Exact, power: int = 1, places: int = 2) -> str:
    """Exact where that is short, and otherwise rounded and marked so."""
    text = written(value, power)
    is_short = "/" not in text and "sqrt" not in text and len(text.partition(".")[2]) <= max(places, 4)
    return text if is_short else f"≈{rounded(value, places, power)}"


def places_to_tell_apart(values: Iterable[Exact], power: int = 1) -> int:
    """The fewest decimal places, two or more, at which no two of the values, and none and zero, look alike."""
    distinct, places = {0, *values}, 2
    while len({rounded(value, places, power) for value in distinct}) < len(distinct):
        places += 1 + places // 8
    return places


class _Sentence(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Row | Group):
            return label(value)
        if isinstance(value, Mapping):
            pairs = [(self.format_field(key, ""), item) for key, item in value.items()]
            if format_spec.startswith("of "):
                return listed(f"{self.format_field(item, '')} {format_spec} {key}" for key, item in pairs)
            return (
                listed((f"{key} {self.format_field(item, format_spec)}" for key, item in pairs), 100)
                or "none"
            )
        if isinstance(value, list | tuple | Set):
            return listed((self.format_field(item, format_spec) for item in value), 100) or "none"
        if not isinstance(value, int | Fraction):
            return str(value)
        if format_spec == "%":
            return f"{shown(100 * value)}%"
        return counted(value, format_spec) if format_spec else shown(value)


def sentence(text: str, values: Mapping[str, Any]) -> str:
    """The text with its fields filled in. {n:seat} is "1 seat" or "2 seats", and {share:%} a percentage."""
    return _Sentence().vformat(text, (), values) if values else text
