"""The vocabulary of a description: which fields there are, and what each may hold."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple

from seatproof.common.words import about, joined, listed, message_of, say
from seatproof.count.methods import method_named
from seatproof.count.replaying import ENTRY_KEYS, Json
from seatproof.errors import InputError
from seatproof.laws.described.standing import ROUNDINGS, share_of
from seatproof.solve.signposts import signposts_of

MOST_STAGES, MOST_ITEMS, MOST_CHARACTERS, LARGEST_NUMBER = 40, 200, 1000, 10**6
# It takes a value as it was written, and gives it in the one form that a certificate holds.
Reader = Callable[[Any], Any]
_NUMBER = r"[0-9]{1,9}(\.[0-9]{1,9}|/[1-9][0-9]{0,8})?"


class Field(NamedTuple):
    """`choices` are the words that it may be, if it is one of a few."""

    read: Reader
    choices: tuple[str, ...] = ()
    is_needed: bool = False


def unknown(word: object, known: Iterable[str]) -> InputError:
    words = list(known)
    near = get_close_matches(str(word)[:60].lower(), words, n=1, cutoff=0.5)
    hint = say("Did you mean {near}?", near=near[0]) if near else ""
    known_ones = say("The words here are {names}", names=listed(words, 20))
    return InputError(joined([say("{word!r:.60} is not known.", word=word), hint, known_ones]))


def _text(value: Any) -> str:
    if not isinstance(value, str) or not 0 < len(value.strip()) <= MOST_CHARACTERS:
        raise InputError(
            say("it must be a text in quotation marks, of up to {n} characters", n=MOST_CHARACTERS)
        )
    text = " ".join(value.split())
    if any(unicodedata.category(character) in ("Cc", "Cf", "Cs") for character in text):
        raise InputError(say("it holds a character that can't be printed"))
    return text


def _name(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch("[a-z0-9][a-z0-9-]{0,59}", value):
        raise InputError(say("it must be lower-case letters, digits and hyphens"))
    return value


def _column(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch("[a-z][a-z0-9_]{0,59}", value):
        raise InputError(say("a column's name is lower-case letters, digits and underscores"))
    if value in (*ENTRY_KEYS, "seats", "party_seats", "party_votes", "position", "ineligible", "order_votes"):
        raise InputError(say("the column {name} has another meaning", name=value))
    return value


def _whole(least: int) -> Reader:
    def read(value: Any) -> int:
        if type(value) is not int or not least <= value <= LARGEST_NUMBER:
            raise InputError(
                say("it must be a whole number from {least} to {most}", least=least, most=LARGEST_NUMBER)
            )
        return value

    return read


def _switch(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(say("it must be true or false"))
    return value


def _share(value: Any) -> str:
    text = re.sub(r"\s*%$", "%", value.strip()) if isinstance(value, str) else ""
    if not re.fullmatch(f"{_NUMBER}%?", text) or text == "1" or share_of(text) > 1:
        raise InputError(say('it must be a share up to 100%, written like "5%" or "1/3"'))
    return text


def _several(read: Reader) -> Reader:
    """A single one may go without brackets."""

    def read_all(value: Any) -> list[Any]:
        values = value if isinstance(value, list) else [value]
        if not 0 < len(values) <= MOST_ITEMS:
            raise InputError(say("it must have from 1 to {n} items", n=MOST_ITEMS))
        return list(map(read, values))

    return read_all


def _one_of(*choices: str, is_needed: bool = False) -> Field:
    def read(value: Any) -> str:
        if value not in choices:
            raise unknown(value, choices)
        return str(value)

    return Field(read, choices, is_needed)


def _in_the_order(*choices: str) -> Field:
    def read(value: Any) -> list[str]:
        words = _several(_one_of(*choices).read)(value)
        if words != [choice for choice in choices if choice in words]:
            raise InputError(
                say("each may be there once, and in the order {names}", names=", ".join(choices))
            )
        return list(words)

    return Field(read)


def _method(value: Any) -> str:
    return signposts_of(_text(value)).name


def _divisors(value: Any) -> list[int | str]:
    def divisor(one: Any) -> int | str:
        if isinstance(one, bool) or not re.fullmatch(_NUMBER, str(one)):
            raise InputError(say("a divisor is a number such as 3 or 1.4"))
        return int(one) if str(one).isdecimal() else str(one)

    divisors: list[int | str] = _several(divisor)(value)
    method_named("divisors:" + ",".join(map(str, divisors)))
    return divisors


def _label(value: Any) -> str:
    return str(value) if type(value) is int else _text(value)


def _among(value: Any) -> Json:
    if not isinstance(value, dict) or not value:
        raise InputError(say("it is written like {sample}", sample='{ community = "North" }'))
    usual = ("party", "list", "district")
    return {name if name in usual else _column(name): _several(_label)(value[name]) for name in sorted(value)}


def read_fields(given: Any, fields: Mapping[str, Field]) -> Json:
    if not isinstance(given, dict):
        raise InputError(say("it must have fields, such as {names}", names=listed(fields, last="or")))
    for name in (name for name in given if name not in fields):
        raise unknown(name, fields)
    found = {}
    for name, field in fields.items():
        try:
            if name in given:
                found[name] = field.read(given[name])
            elif field.is_needed:
                raise InputError(say("it is missing"))
        except InputError as error:
            raise InputError(about(say("field {name}", name=name), message_of(error))) from None
    return found


def _route(value: Any) -> Json:
    fields = {
        "share": Field(_share),
        "of": _BASE,
        "constituencies": Field(_whole(1)),
        "place": Field(_whole(1)),
    }
    route = read_fields(value, fields)
    if route.keys() not in ({"share"}, {"share", "of"}, {"constituencies"}, {"place"}):
        raise InputError(say("a route has one of share, constituencies and place"))
    return route


def _ballot(value: Any) -> Json:
    def votes(one: Any) -> Any:
        return _one_of("seats").read(one) if isinstance(one, str) else _whole(1)(one)

    ballot = read_fields(value, {"votes": Field(votes), "preferences": Field(_whole(0))})
    if ballot.get("preferences") and ballot.get("votes", 1) != 1:
        raise InputError(say("a ballot with preferences has one vote"))
    return ballot


def _preference(value: Any) -> Json:
    return read_fields(value, {"share": _SHARE, "of": _one_of("list", "quota")})


def _shares(value: Any) -> Any:
    return _several(_share)(value) if isinstance(value, list) else _share(value)


_SHARE, _ROUND, _BASE = Field(_share, is_needed=True), _one_of(*ROUNDINGS), _one_of("district", "table")
_OWN_FIELDS: dict[str, dict[str, Field]] = {
    "threshold": {
        "share": Field(_shares, is_needed=True),
        "of": _BASE,
        "exempt": Field(_several(_label)),
        "or": Field(_several(_route)),
        "from_seats": Field(_whole(1)),
    },
    "held": {"column": Field(_column, is_needed=True), "overhang": _one_of("within", "added")},
    "bonus": {"share": _SHARE, "round": _ROUND},
    "quota": {"of": _one_of("valid", "admitted"), "plus": Field(_whole(0)), "round": _ROUND},
    "remainders": {},
    "averages": {
        "method": Field(_method),
        "divisors": Field(_divisors),
        "seats": Field(_whole(1)),
        "levels": _in_the_order("list", "sublist", "party"),
        "afresh": Field(_switch),
    },
    "candidates": {
        "by": _one_of("order", "votes", is_needed=True),
        "preference": Field(_preference),
        "transfer": Field(_share),
        "ties": _one_of("order"),
        "short": _one_of("vacant", "next", "no-solution"),
    },
    "parity": {
        "share": _SHARE,
        "round": _ROUND,
        "types": Field(_several(_label)),
        "within": _one_of("list", "district"),
        "from_seats": Field(_whole(1)),
        "from": _in_the_order("party", "list", "district"),
    },
}
STAGES = {
    kind: {"do": _one_of(*_OWN_FIELDS), **own, "among": Field(_among), "article": Field(_text)}
    for kind, own in _OWN_FIELDS.items()
}
HEADING = {
    "name": Field(_name, is_needed=True),
    "title": Field(_text),
    "source": Field(_text),
    "readings": Field(_several(_text)),
    "ties": _one_of("lot", "more-votes", "fewer-votes"),
    "blank_votes": _one_of("counted", "left-out"),
    "ballot": Field(_ballot),
    # The stages are read one by one, so that a complaint can name its stage.
    "stage": Field(lambda stages: stages, is_needed=True),
}
