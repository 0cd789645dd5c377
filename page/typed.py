"""Dates and numbers as each language writes them, in the form that the options take."""

from __future__ import annotations

import re
from typing import Any

from seatproof.common.language import ENGLISH, Language
from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.registry.rules import OPTIONS

_THOUSANDS = r"(?<=\d)[.,\s'’](?=\d{3}(\D|$))"


def whole_number(typed: str, field: str) -> int:
    if not (digits := re.sub(_THOUSANDS, "", typed)).isdecimal():
        raise InputError(say("{flag} must be a whole number", flag=field))
    return int(digits)


def option_typed(name: str, typed: Any, language: Language) -> Any:
    if name == "date":
        return _date(typed, language)
    kind = OPTIONS[name].kind if name in OPTIONS else ""
    if kind in ("share", "number"):
        return _number(typed, language)
    if kind in ("shares", "numbers"):
        pairs = (line.rpartition("=") for line in typed)
        return [f"{who}{equals}{_number(number, language)}" for who, equals, number in pairs]
    return typed


def _date(typed: str, language: Language) -> str:
    """The day comes first. In English it may as well be the month, so 02/03/2025 is left to be refused."""
    if not (found := re.fullmatch(r"(\d\d?)[./-] ?(\d\d?)[./-] ?(\d{4})", typed)):
        return typed
    day, month, year = map(int, found.groups())
    if language is ENGLISH and month > 12:
        day, month = month, day
    elif language is ENGLISH and day <= 12 and day != month:
        return typed
    return f"{year}-{month:02}-{day:02}"


def _number(typed: str, language: Language) -> str:
    """A point before three digits parts the thousands in Spanish and German, as a comma does in English."""
    compact = "".join(typed.split())
    mark = "," if language is ENGLISH else "."
    if re.fullmatch(rf"[1-9]\d{{0,2}}([{mark}]\d{{3}})+", compact):
        return compact.replace(mark, "")
    return compact if language is ENGLISH else compact.replace(",", ".")
