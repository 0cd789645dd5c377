"""Sentences that can be said in any language, and the names and numbers that stand in them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Set
from fractions import Fraction
from string import Formatter
from typing import TYPE_CHECKING, Any

from seatproof.common.exact import Exact, rounded, written
from seatproof.common.language import ENGLISH, Language
from seatproof.count.table import SEATLESS, Group, Row
from seatproof.errors import InputError

if TYPE_CHECKING:
    from seatproof.count.declaration import Law


class Message(str):
    """Its English text, which can be said again in another language. `+` loses that, so use `joined`."""

    said_in: Callable[[Language], str]

    def __new__(cls, said_in: Callable[[Language], str]) -> Message:
        message = super().__new__(cls, said_in(ENGLISH))
        message.said_in = said_in
        return message

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str.__str__(self),)


def spoken(text: str, language: Language) -> str:
    """Anything that is no Message is a user's own text, and stays as it is, but for (blank) and (others)."""
    if language is ENGLISH:
        return text
    if isinstance(text, Message):
        return text.said_in(language)
    return language.table_word(text) if text in SEATLESS else text


def term(name: str, words: str) -> str:
    """In English a name that a flag takes, and in a translation the words for it."""
    return Message(lambda language: name if language is ENGLISH else spoken(words, language))


def column_name(column: str) -> str:
    return Message(lambda language: language.table_word(column))


def rule_name(law: Law) -> str:
    return term(law.name, say("“{title}”", title=say(law.about.title)) if law.about.title else law.name)


def edition_name(edition: str) -> str:
    return term(edition, EDITIONS.get(edition, edition))


def say(text: str, /, **values: Any) -> str:
    """The text with its fields filled in. {n:seat} is "1 seat" or "2 seats", and {share:%} a percentage."""
    return sentence(text, values)


def sentence(text: str, values: Mapping[str, Any]) -> str:
    return Message(lambda language: _Filling(language).filled(language.text(text), values))


def plural(one: str, many: str, n: int, /, **values: Any) -> str:
    return Message(
        lambda language: _Filling(language).filled(language.plural(one, many, n), {"n": n, **values})
    )


def joined(parts: Iterable[str | None], between: str = " ") -> str:
    kept = [part for part in parts if part]
    return Message(lambda language: between.join(spoken(part, language) for part in kept))


def about(subject: str, text: str) -> str:
    return joined([subject, text], ": ")


def clause(text: str) -> str:
    """A sentence without its full stop."""
    return Message(lambda language: spoken(text, language).rstrip("."))


def capitalised(text: str) -> str:
    def said_in(language: Language) -> str:
        said = spoken(text, language)
        return said[:1].upper() + said[1:]

    return Message(said_in)


def message_of(error: Exception) -> str:
    """As `str`, which would keep only the English."""
    return joined([cause_of(error), error.advice], ". ") if isinstance(error, InputError) else cause_of(error)


def cause_of(error: Exception) -> str:
    text = error.args[0] if len(error.args) == 1 else None
    if isinstance(text, Message):
        return text
    return (
        sentence(text, error.figures)
        if isinstance(error, InputError) and isinstance(text, str)
        else str(error)
    )


def listed(names: Iterable[str], limit: int = 12, last: str = "and") -> str:
    """The names as in a sentence: "A, B and C"."""
    words = list(names)
    if len(words) > limit:
        words[limit - 1 :] = [say("{n} more", n=len(words) - limit + 1)]
    if len(words) < 2:
        return joined(words)
    some = joined(words[:-1], ", ")
    return (
        say("{some} or {last}", some=some, last=words[-1])
        if last == "or"
        else say("{some} and {last}", some=some, last=words[-1])
    )


def figure(text: str) -> str:
    """Text with numbers and no names."""
    return Message(lambda language: language.numbers(text))


def counted(number: Exact, noun: str) -> str:
    """A number with its noun: "1 seat", "2 seats"."""

    def said_in(language: Language) -> str:
        form = language.plural(f"{{n}} {noun}", f"{{n}} {noun}s", int(number) if number % 1 == 0 else 2)
        return form.replace("{n}", language.numbers(written(number)))

    return Message(said_in)


def cited(article: str) -> str:
    """A method has no articles, so its steps are called by what they do."""
    if article.endswith("Parity Constraints, section 2.1"):
        return say("the divisor method")
    if article.startswith("--quota "):
        return say("the quota of {name}", name=article.removeprefix("--quota ").title())
    if article == "--threshold":
        return say("the threshold")
    return Message(lambda language: language.citation(language.table_word(article)))


def method_name(method: str) -> str:
    name, joint, first = method.partition(" from ")
    names = {
        "dhondt": "D'Hondt",
        "sainte-lague": "Sainte-Laguë",
        "modified-sainte-lague": say("modified Sainte-Laguë"),
        "danish": say("Danish"),
    }
    if name.startswith("divisors:"):
        series = joined(map(figure, name.removeprefix("divisors:").split(",")), "; ")
        names[name] = say("the series {divisors} …", divisors=series)
    if name.startswith("stationary:"):
        names[name] = term(name, say("rounding up from {part}", part=figure(name.partition(":")[2])))
    usual = names.get(name) or (name if ":" in name else name.title())
    return (
        say("{method} with first divisor {first}", method=usual, first=figure(written(Fraction(first))))
        if joint
        else usual
    )


def label(who: Any) -> str:
    """Of a group, a row or an entry."""
    if isinstance(who, Group):
        return (
            say("{party} in {place}", party=who.parent.name, place=who.name)
            if who.kind == "cell" and who.parent
            else who.name
        )
    if who.candidate is not None:
        about = ", ".join(part for part in (who.party, who.district) if part and part != who.candidate)
        return f"{who.candidate} ({about})" if about else str(who.candidate)
    place = who.district or who.columns.get("region")
    if place and place.isdigit():
        place = say("district {name}", name=place)
    return say("{party} in {place}", party=who.party, place=place) if place else str(who.party)


def shown(value: Exact, power: int = 1, places: int = 2) -> str:
    """Exact where that is short, and otherwise rounded and marked so."""
    text = written(value, power)
    is_short = "/" not in text and "sqrt" not in text and len(text.partition(".")[2]) <= max(places, 4)
    return figure(text if is_short else f"≈{rounded(value, places, power)}")


def places_to_tell_apart(values: Iterable[Exact], power: int = 1) -> int:
    """The fewest decimal places, two or more, at which no two of the values, and none and zero, look alike."""
    distinct, places = {0, *values}, 2
    while len({rounded(value, places, power) for value in distinct}) < len(distinct):
        places += 1 + places // 8
    return places


class _Filling(Formatter):
    def __init__(self, language: Language) -> None:
        self.language = language

    def filled(self, text: str, values: Mapping[str, Any]) -> str:
        # A place such as "votes.csv, row 3" is made for every row, and is only put into words when it is named.
        places = {
            name: self.language.place(values[name])
            for name in ("where", "there")
            if isinstance(values.get(name), str)
        }
        if isinstance(values.get("column"), str) and "--column {column}" not in text:
            places["column"] = self.language.table_word(values["column"])
        return self.vformat(text, (), {**values, **places}) if values else text

    def format_field(self, value: Any, format_spec: str) -> str:
        return spoken(_in_words(value, format_spec), self.language)


def _in_words(value: Any, kind: str) -> str:
    if isinstance(value, str):
        return format(value, kind) if re.fullmatch(r"\.\d+", kind) else value
    if isinstance(value, Exception):
        return message_of(value)
    if isinstance(value, Row | Group):
        return label(value)
    if isinstance(value, Mapping) and kind == "of type":
        return listed(say("{n} of type {type}", n=n, type=key) for key, n in value.items())
    if isinstance(value, Mapping):
        pairs = (joined([_in_words(key, ""), _in_words(item, kind)]) for key, item in value.items())
        return listed(pairs, 100) or say("none")
    if isinstance(value, list | tuple | Set):
        return listed((_in_words(item, kind) for item in value), 100) or say("none")
    if not isinstance(value, int | Fraction):
        return str(value)
    if kind == "6 places":
        return shown(value, places=6)
    if kind == "%":
        return figure(f"{shown(100 * value)}%")
    return counted(value, kind) if kind else shown(value)


# The editions whose names are more than a year.
EDITIONS = {"stf-2024": say("2024 (Supreme Federal Court)"), "2002-as-enacted": say("2002 (as enacted)")}
