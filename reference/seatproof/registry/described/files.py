"""A description from its file or from JSON, and as a file again. It is data, and no one's code is run."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from seatproof.common.words import about, message_of, say
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.errors import InputError, LimitError
from seatproof.laws.described.law import law_from
from seatproof.laws.described.standing import Fields
from seatproof.registry.described.fields import HEADING, MOST_ITEMS, MOST_STAGES, STAGES, read_fields, unknown
from seatproof.registry.described.order import complaints

MOST_BYTES = 64 * 2**10


def load_described(path: str, taken: Collection[str]) -> Law:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: can't be read: {error.strerror}") from None
    return replace(described_law(parsed_toml(content, path), taken, path), described_in=path)


def parsed_toml(content: bytes, path: str) -> Json:
    if len(content) > MOST_BYTES:
        raise LimitError(
            say("{path}: a law's description may have {n} bytes at most", path=path, n=MOST_BYTES)
        )
    try:
        return tomllib.loads(content.decode("utf-8-sig"), parse_float=str)
    except UnicodeDecodeError:
        raise InputError(say("{path}: a law's description is saved as UTF-8", path=path)) from None
    except (ValueError, RecursionError) as error:
        raise InputError(
            say("{path}: this is not valid TOML: {cause}", path=path, cause=str(error)[:200])
        ) from None


def described_law(given: Any, taken: Collection[str], where: str) -> Law:
    try:
        description = checked_description(given, taken)
    except InputError as error:
        raise type(error)(about(where, message_of(error))) from None
    return _law_of(json.dumps(description))


@lru_cache(maxsize=64)
def _law_of(description: str) -> Law:
    """One description is always the same object, so that what is known of a law is worked out once."""
    return law_from(json.loads(description))


def checked_description(given: Any, taken: Collection[str]) -> Json:
    description = read_fields(given, HEADING)
    if description["name"] in taken:
        raise InputError(
            say("{name} is the name of a shipped rule. Choose another", name=description["name"])
        )
    stages = description["stage"]
    if not isinstance(stages, list) or not 0 < len(stages) <= MOST_STAGES:
        raise InputError(say("it must have from 1 to {n} stages, each under a line [[stage]]", n=MOST_STAGES))
    stages = description["stage"] = [read_stage(stage, number) for number, stage in enumerate(stages, 1)]
    for place, stage in enumerate(stages):
        for complaint in complaints(stages, place):
            raise InputError(about(_stage_called(place + 1, stage["do"]), complaint))
    _check_columns(stages)
    if any("transfer" in stage for stage in stages):
        _check_the_ballot_of_a_transfer(description.setdefault("ballot", {"preferences": MOST_ITEMS}))
    # In one order, so that a certificate gives the same checker as the file did.
    return {name: description[name] for name in HEADING if name in description}


def read_stage(given: Any, number: int) -> Json:
    kind = given.get("do") if isinstance(given, dict) else None
    is_known = isinstance(kind, str) and kind in STAGES
    try:
        if not is_known:
            cause = say("it is missing") if kind is None else message_of(unknown(kind, STAGES))
            raise InputError(about(say("field {name}", name="do"), cause))
        return read_fields(given, STAGES[str(kind)])
    except InputError as error:
        raise InputError(
            about(_stage_called(number, str(kind) if is_known else "?"), message_of(error))
        ) from None


def _stage_called(number: int, kind: str) -> str:
    return say("stage {number} ({kind})", number=number, kind=kind)


def _check_columns(stages: list[Json]) -> None:
    of_numbers = {
        "constituencies",
        "coalition_size",
        *(stage["column"] for stage in stages if "column" in stage),
    }
    for name in of_numbers.intersection(name for stage in stages for name in stage.get("among", ())):
        raise InputError(say("the column {name} has another meaning", name=name))


def _check_the_ballot_of_a_transfer(ballot: Json) -> None:
    """Only a ballot with preferences can carry a vote for the list's order, which a dispute must allow for."""
    if not ballot.get("preferences"):
        raise InputError(
            about(say("field {name}", name="ballot"), say("with a transfer, it needs preferences"))
        )


def as_toml(description: Fields) -> str:
    """Of a description that has been checked. Each field comes where the vocabulary has it."""

    def lines(fields: Fields, known: Collection[str]) -> list[str]:
        return [f"{name} = {_value(fields[name])}" for name in known if name in fields and name != "stage"]

    parts = [lines(description, HEADING)]
    parts += [["[[stage]]", *lines(stage, STAGES[stage["do"]])] for stage in description["stage"]]
    return "\n\n".join("\n".join(part) for part in parts) + "\n"


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{name} = {_value(value[name])}" for name in sorted(value)) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False)
