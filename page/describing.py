"""The page's form for a described law: its fields, and the way between what is typed there and a description."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from seatproof.common.words import method_name, say
from seatproof.count.replaying import Json
from seatproof.laws.described.standing import Fields
from seatproof.solve.signposts import NAMED


class Control(NamedTuple):
    """`kind` is "text", "number", "series", "lines", "checkbox" or "select". The first choice is no answer."""

    label: str
    kind: str = "text"
    choices: Mapping[str, str] = {}
    sample: str = ""


def _choice(label: str, *choices: tuple[str, str]) -> Control:
    return Control(label, "select", dict(choices))


_BASES = ("", say("the district's votes")), ("table", say("the votes of all districts together"))
_ROUNDINGS = ("up", say("rounded up")), ("nearest", say("rounded to the nearest"))
_ROUND = _choice(say("Rounding"), ("", say("rounded down")), *_ROUNDINGS)
_SHARE = Control(say("Share of the seats"), sample="30%")
_FROM_SEATS = Control(say("Only from so many seats"), "number")
# A name with a point in it is that of a field within a field.
HEADING = {
    "name": Control(say("Short name, in lower case"), sample="my-council"),
    "title": Control(say("Title")),
    "source": Control(say("Source")),
    "ties": _choice(
        say("Ties go to"),
        ("", say("a lot")),
        ("more-votes", say("more votes")),
        ("fewer-votes", say("fewer votes")),
    ),
    "blank_votes": _choice(
        say("Blank votes"), ("", say("count in a threshold")), ("left-out", say("left out"))
    ),
    "ballot.votes": Control(say("Votes on one ballot"), "number"),
    "ballot.preferences": Control(say("Preference votes on one ballot"), "number"),
    "readings": Control(say("How an unclear text is read"), "lines"),
}
_OF_EVERY_STAGE = {
    "article": Control(say("Article")),
    "among.column": Control(say("Only for some lists: the column")),
    "among.values": Control(say("Only for some lists: its values"), "lines"),
}
KINDS = {
    "threshold": say("Threshold"),
    "held": say("Seats that are held already"),
    "bonus": say("Bonus for the first list"),
    "quota": say("Quota"),
    "remainders": say("Largest remainders"),
    "averages": say("Highest quotients"),
    "candidates": say("Candidates"),
    "parity": say("Parity"),
}
_OWN: dict[str, dict[str, Control]] = {
    "threshold": {
        "share": Control(say("Share, or one for each size of coalition"), "series", sample="5%"),
        "of": _choice(say("Of which votes"), *_BASES),
        "exempt": Control(say("Free of the threshold"), "lines"),
        "or.share": Control(say("Or else this share")),
        "or.of": _choice(say("Of which votes"), *_BASES),
        "or.constituencies": Control(say("Or else so many constituencies"), "number"),
        "or.place": Control(say("Or else a place among the first so many"), "number"),
        "from_seats": _FROM_SEATS,
    },
    "held": {
        "column": Control(say("Their column"), sample="constituencies"),
        "overhang": _choice(
            say("Overhang"), ("", say("within the house")), ("added", say("added to the house"))
        ),
    },
    "bonus": {"share": _SHARE, "round": _ROUND},
    "quota": {
        "of": _choice(
            say("Of which votes"),
            ("", say("the valid votes")),
            ("admitted", say("the votes of the lists that take part")),
        ),
        "plus": Control(say("Over the seats plus"), "number"),
        "round": _choice(
            say("Rounding"), ("", say("not rounded")), ("down", say("rounded down")), *_ROUNDINGS
        ),
    },
    "remainders": {},
    "averages": {
        "method": _choice(
            say("Method"),
            ("", say("the divisors given here")),
            *((n, method_name(n)) for n in [*NAMED, "imperiali"]),
        ),
        "divisors": Control(say("Divisors"), "series", sample="1 3 5"),
        "seats": Control(say("Seats, if not all that are left"), "number"),
        "levels": _choice(
            say("Alliances"),
            ("", say("none")),
            ("list party", say("lists, then parties")),
            ("list sublist party", say("lists, then sublists, then parties")),
        ),
        "afresh": Control(say("Start afresh, whatever seats a list has"), "checkbox"),
    },
    "candidates": {
        "by": _choice(
            say("They are elected by"), ("order", say("the order of the list")), ("votes", say("votes"))
        ),
        "preference.share": Control(say("Share that gives a preference")),
        "preference.of": _choice(
            say("Of which votes"), ("", say("their list's votes")), ("quota", say("the quota"))
        ),
        "transfer": Control(say("Share of the votes for the order that is transferred")),
        "ties": _choice(say("Ties go to"), ("", say("automatic")), ("order", say("the order of the list"))),
        "short": _choice(
            say("If a list is too short"),
            ("", say("automatic")),
            ("vacant", say("the seat stays vacant")),
            ("next", say("the next quotient has the seat")),
            ("no-solution", say("no solution")),
        ),
    },
    "parity": {
        "share": _SHARE,
        "round": _ROUND,
        "types": Control(say("Only for these types"), "lines"),
        "within": _choice(say("It holds within"), ("", say("each list")), ("district", say("the district"))),
        "from_seats": _FROM_SEATS,
        "from": _choice(
            say("A substitute comes from"),
            ("", say("automatic")),
            ("party", say("the party")),
            ("party list", say("the party, or else the list")),
            ("party list district", say("the party, or else the list, or else the district")),
        ),
    },
}
STAGES = {kind: own | _OF_EVERY_STAGE for kind, own in _OWN.items()}
_SEVERAL_WORDS = ("levels", "from")
# What these say holds anyway, so the form has no choice for it.
_USUAL = {("ties", "lot"), ("blank_votes", "counted"), ("overhang", "within"), ("within", "list")}
_USUAL |= {("of", base) for base in ("district", "valid")} | {
    ("or.of", "district"),
    ("preference.of", "list"),
}


def description_from(form: Json) -> Json:
    stages = [{"do": stage["do"]} | _fields_from(stage, STAGES[stage["do"]]) for stage in form["stages"]]
    return _fields_from(form["heading"], HEADING) | {"stage": stages}


def _fields_from(typed: Json, controls: Mapping[str, Control]) -> Json:
    fields: Json = {}
    for name in (name for name in controls if name in typed):
        outer, _, inner = name.rpartition(".")
        (fields.setdefault(outer, {}) if outer else fields)[inner] = _value(name, typed[name], controls[name])
    if "among" in fields:
        fields["among"] = {fields["among"].get("column", ""): fields["among"].get("values", [])}
    if "or" in fields:
        routes = fields["or"]
        others = [{kind: routes.pop(kind)} for kind in ("constituencies", "place") if kind in routes]
        fields["or"] = [routes] * bool(routes) + others
    return fields


def _value(name: str, typed: Any, control: Control) -> Any:
    if name in _SEVERAL_WORDS:
        return typed.split()
    if control.kind == "number" and re.fullmatch("[0-9]{1,18}", typed):
        return int(typed)
    if control.kind == "series":
        items = re.split(r"[;,]?\s+(?!%)|;", typed) if re.search(r"[;\s]|%", typed) else typed.split(",")
        numbers = [item.replace(",", ".") for item in items]
        return numbers[0] if len(numbers) == 1 else numbers
    return typed.replace(",", ".") if name.endswith(("share", "transfer")) else typed


def form_from(description: Fields) -> Json | None:
    """None if the form has no place for something in it."""
    heading = _typed({name: value for name, value in description.items() if name != "stage"}, HEADING)
    stages = [_typed(stage, STAGES[stage["do"]]) for stage in description["stage"]]
    return None if heading is None or None in stages else {"heading": heading, "stages": stages}


def _typed(fields: Fields, controls: Mapping[str, Control]) -> Json | None:
    typed: Json = {}
    for name, value in _flat(fields):
        control = controls.get(name, Control(""))
        if control.kind not in ("lines", "checkbox"):
            value = " ".join(map(str, value)) if isinstance(value, list) else str(value)
        if control.kind == "select" and value not in control.choices:
            if (name, value) not in _USUAL | {("round", "down")}:
                return None
        elif name in typed:
            return None
        else:
            typed[name] = value
    return typed


def _flat(fields: Fields) -> Iterator[tuple[str, Any]]:
    for name, value in fields.items():
        if name == "among":
            for column, values in value.items():
                yield from [("among.column", column), ("among.values", values)]
        elif name == "or" or isinstance(value, dict):
            parts = value if name == "or" else [value]
            yield from ((f"{name}.{inner}", own) for part in parts for inner, own in part.items())
        else:
            yield name, value
