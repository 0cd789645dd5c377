"""Options' values: as users give them, as a Rule holds them, and as JSON and the command line write them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Set
from fractions import Fraction
from typing import Any

from seatproof.common.exact import exact, written
from seatproof.common.sequences import is_collection, sequence
from seatproof.common.words import joined, listed, say
from seatproof.count.declaration import Option
from seatproof.election import checking
from seatproof.errors import InputError
from seatproof.solve.signposts import signposts_of

_NUMBER = r"(\d{0,30}\.?\d{1,30}|\d{1,30}/[1-9]\d{0,29})"


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def _share(value: object, what: str) -> Fraction:
    """A share from 0 to 1, given as a number or as text: "5%", "0.05" or "1/20"."""
    if isinstance(value, str):
        text = value.strip().replace(",", ".")
        match = re.fullmatch(f"{_NUMBER} ?(%?)", text, re.ASCII)
        if not match:
            raise InputError(
                say("{what} must be a share such as 5% or 0.05, not {value!r}", what=what, value=value)
            )
        number = Fraction(match[1]) / (100 if match[2] else 1)
        if text == "1":
            raise InputError(say("{what} 1 could be 1% or 100%. Write the % sign", what=what))
    else:
        number = Fraction(exact(value, what))
    if not 0 <= number <= 1:
        raise InputError(
            say(
                "{what} must be from 0 to 100%, not {value}. For a percentage, write the % sign",
                what=what,
                value=value,
            )
        )
    return number


def _number(value: object, what: str) -> Fraction:
    if isinstance(value, str) and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", value.strip()):
        raise InputError(
            say(
                "{what} {value} could be a decimal or thousands. Leave the point out, or add a 0",
                what=what,
                value=value,
            )
        )
    if isinstance(value, str) and not re.fullmatch(_NUMBER, value.strip(), re.ASCII):
        raise InputError(
            say("{what} must be a number such as 45 or 1.2, not {value!r}", what=what, value=value)
        )
    number = Fraction(value if isinstance(value, str) else exact(value, what))
    if number < 0:
        raise InputError(say("{what} must be zero or more, not {value}", what=what, value=value))
    return number


def _items(value: Any, what: str) -> list[Any]:
    if not is_collection(value):
        return [value]
    return list(value) if isinstance(value, Set) else sequence(value, what)


def _pairs(value: Any, what: str, are_shares: bool) -> tuple[tuple[str, Fraction], ...]:
    """A mapping, pairs, or texts such as "E=7%"."""
    read, sample = (_share, "E=7%") if are_shares else (_number, "F=50")
    found: dict[str, Fraction] = {}
    for item in value.items() if isinstance(value, Mapping) else _items(value, what):
        pair = tuple(part.strip() for part in item.rpartition("=")[::2]) if isinstance(item, str) else item
        if not isinstance(pair, tuple | list) or len(pair) != 2 or not (name := checking.name(pair[0], what)):
            raise InputError(
                say(
                    "{what} takes a name and a figure joined by =, such as {sample}, not {item!r}",
                    what=what,
                    sample=sample,
                    item=item,
                )
            )
        if found.setdefault(name, number := read(pair[1], what)) != number:
            raise InputError(say("{what} gives {name} two different figures", what=what, name=name))
    return tuple(sorted(found.items()))


def checked(option: Option, value: Any) -> Any:
    """The value as a Rule holds it; None if it only repeats what holds anyway."""
    what = flag(option.name)
    if option.kind == "method" and isinstance(value, str):
        return signposts_of(value).name
    if option.kind == "share":
        return _share(value, what)
    if option.kind == "number":
        return _number(value, what)
    if option.kind in ("shares", "numbers"):
        return _pairs(value, what, option.kind == "shares")
    if option.kind == "label":
        return checking.name(value, what).strip()
    if option.kind == "names":
        return tuple(sorted({checking.name(name, what) for name in _items(value, what)}))
    if option.kind == "switch" and checking.is_boolean(value):
        return bool(value)
    if isinstance(value, str) and value in option.choices:
        return None if option.default is None and value == option.choices[0] else str(value)
    refusal = say("{what} can't be {value!r}", what=what, value=value)
    choices = say("It is {names}", names=listed(option.choices, last="or")) if option.choices else ""
    raise InputError(joined([refusal, choices], ". "))


def as_json(option: Option, value: Any) -> Any:
    if option.kind in ("shares", "numbers"):
        return {name: written(number) for name, number in value}
    if isinstance(value, Fraction):
        return written(value)
    return list(value) if isinstance(value, tuple) else value


def from_json(option: Option, value: Any) -> Any:
    """In JSON a number is exact, so "1" is 100% and "1.125" a decimal."""
    if option.kind == "shares" and isinstance(value, dict):
        return {name: "100%" if share == "1" else share for name, share in value.items()}
    if option.kind == "number" and isinstance(value, str):
        return value + "0" if re.fullmatch(r"\d+\.\d{3}", value) else value
    return "100%" if option.kind == "share" and value == "1" else value


def as_texts(option: Option, value: Any) -> list[str]:
    """What follows the flag, each time that it is given."""
    if option.kind == "shares":
        return [f"{name}={written(100 * share)}%" for name, share in value]
    if option.kind == "numbers":
        return [f"{name}={written(number)}" for name, number in value]
    if option.kind == "share":
        return [f"{written(100 * value)}%"]
    if option.kind == "number":
        return [re.sub(r"(\.\d{3})$", r"\g<1>0", written(value))]
    return list(value) if isinstance(value, tuple) else [str(value)]


def parties_named(option: Option, value: Any) -> list[str]:
    if option.kind == "shares":
        return [name for name, _ in value]
    return list(value) if option.kind == "names" else []
