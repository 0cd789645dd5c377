"""JSON: a problem of the conformance protocol, a list of them, or the contests of a result or certificate."""

from __future__ import annotations

import json
import re
from typing import Any

from seatproof.election.contest import Contest, Entry
from seatproof.election.records import Json
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.model import Reading
from seatproof.readers.numbers import read_exact, read_seats

_FORMATS = (None, "seatproof.result/1", "seatproof.certificate/1", "seatproof.certificate/2")
_KEYS = ("party", "votes", "candidate", "type", "list", "district", "elected", "min_seats", "max_seats")


def load_json(content: str, path: str) -> Any:
    """Numbers stay as their text, so that none is rounded. Several values, one to a line, make a list."""
    depth = 0
    for token in re.finditer(r'"(?:[^"\\]|\\.)*+"?|[][{}]', content):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > limits.NESTING:
            raise LimitError(
                f"{path}: the JSON is nested more than {limits.NESTING} deep, which is the limit"
            )

    def without_repeats(pairs: list[tuple[str, Any]]) -> Json:
        if len(found := dict(pairs)) < len(pairs):
            raise InputError(f"{path}: a JSON object repeats a key, among {', '.join(list(found)[:10])}")
        return found

    decoder = json.JSONDecoder(
        parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=without_repeats
    )
    values, end = [], 0
    try:
        while start := re.compile(r"\S").search(content, end):
            value, end = decoder.raw_decode(content, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, row {error.lineno}: this is not valid JSON: {error.msg}") from None
    return values[0] if len(values) == 1 else values


def read_problems(content: str, reading: Reading) -> None:
    document, path = load_json(content, reading.path), reading.path
    if isinstance(document, dict) and document.get("format") not in _FORMATS:
        raise InputError(
            f"{path}: the format {document['format']!r} is not one that this release reads as an election"
        )
    problems = document.get("contests", [document]) if isinstance(document, dict) else document
    if not isinstance(problems, list) or not all(isinstance(problem, dict) for problem in problems):
        raise InputError(f"{path}: a problem is a JSON object with seats and entries")
    rules = [
        holder["rule"] for holder in [document, *problems] if isinstance(holder, dict) and "rule" in holder
    ]
    if any(
        rule != rules[0] or not isinstance(rule, dict) or not isinstance(rule.get("name"), str)
        for rule in rules
    ):
        raise InputError(f'{path}: "rule" must be an object with a name, and the same for every problem')
    reading.rule = rules[0] if rules else None
    several = len(problems) > 1
    for number, problem in enumerate(problems, 1):
        reading.contests.append(
            contest_of(
                problem, f"{path}, contest {number}" if several else path, str(number) if several else ""
            )
        )


def contest_of(problem: Json, where: str, name: str = "") -> Contest:
    entries = problem.get("entries")
    if not isinstance(entries, list) or not entries or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f'{where}: "entries" must be a list of objects, and not empty')
    if len(entries) > limits.ROWS:
        raise LimitError(f"{where}: more than {limits.ROWS} entries, which is the limit")
    districts, parties = (_seat_map(problem, key, where) for key in ("districts", "parties"))
    seats = _seats(problem, "seats", where)
    if seats is None and districts is None:
        raise InputError(f'{where}: "seats" is missing')
    read = [_entry(entry, f"{where}, entry {number}") for number, entry in enumerate(entries, 1)]
    for entry in read if districts is not None else ():
        if entry.district not in (districts or {}):
            raise InputError(f'{entry.where}: its district must be one of those in "districts"')
    return Contest(
        _text(problem, "name", where) or name,
        sum((districts or {}).values()) if seats is None else seats,
        read,
        districts,
        parties,
    )


def _entry(entry: Json, where: str) -> Entry:
    return Entry(
        party=_text(entry, "party", where) or "",
        votes=read_exact(_text(entry, "votes", where) or "0" * ("party_votes" in entry), where),
        candidate=_text(entry, "candidate", where),
        type=_text(entry, "type", where),
        list_name=_text(entry, "list", where),
        district=_text(entry, "district", where),
        elected=int(entry["elected"])
        if isinstance(entry.get("elected"), bool)
        else _seats(entry, "elected", where),
        min_seats=_seats(entry, "min_seats", where) or 0,
        max_seats=_seats(entry, "max_seats", where),
        origin=where,
        pending="candidate" in entry and entry.get("elected", 0) is None,
        columns={key: value for key, value in entry.items() if key not in _KEYS},
    )


def _text(holder: Json, key: str, where: str) -> str | None:
    value = holder.get(key)
    if value is not None and not (isinstance(value, str) and not re.search("[\ud800-\udfff]", value)):
        raise InputError(f'{where}: "{key}" must be text or a number')
    return value or None


def _seats(holder: Json, key: str, where: str) -> int | None:
    value = _text(holder, key, where) or ""
    if re.search("[,.]", value.removesuffix(".0")):
        raise InputError(f'{where}: "{key}" must be a whole number, not {value[:40]}')
    return read_seats(value, where, key)


def _seat_map(problem: Json, key: str, where: str) -> dict[str, int] | None:
    found = problem.get(key)
    if found is not None and not (
        isinstance(found, dict) and all(found.values()) and _text({key: "".join(found)}, key, where)
    ):
        raise InputError(f'{where}: "{key}" must map names to seats')
    return None if found is None else {name: _seats(found, name, where) or 0 for name in found}
