"""JSON: a problem of the conformance protocol, a list of them, or the contests of a result or certificate."""

from __future__ import annotations

import re
from typing import Any

from seatproof.common.words import listed, say
from seatproof.count.replaying import Json
from seatproof.election.contest import Contest, Entry
from seatproof.election.remarks import Remark
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.model import Figure, Reading, ReadOptions
from seatproof.readers.table.doubts import ask_if_parties, chosen_by_flag
from seatproof.readers.table.numbers import read_exact, read_seats
from seatproof.readers.table.suspects import doubt_entries
from seatproof.readers.vocabulary import column_of, summary_kind

_FORMATS = (
    None,
    "seatproof.result/1",
    "seatproof.dispute/1",
    "seatproof.certificate/1",
    "seatproof.certificate/2",
    "seatproof.certificate/3",
)
_PROBLEM_KEYS = (
    "id",
    "key",
    "name",
    "rule",
    "seats",
    "districts",
    "parties",
    "entries",
    "contests",
    "comment",
    "flags",
    "article",
    "side",
    "outcomes",
)
_KEYS = ("party", "votes", "candidate", "type", "list", "district", "elected", "min_seats", "max_seats")


def read_problems(document: Any, options: ReadOptions, reading: Reading) -> None:
    path = reading.path
    if isinstance(document, dict) and document.get("format") not in _FORMATS:
        raise InputError(
            say(
                "{path}: the format {document!r} is not one that this release reads as an election",
                path=path,
                document=document["format"],
            )
        )
    problems = document.get("contests", [document]) if isinstance(document, dict) else document
    if not isinstance(problems, list) or not all(isinstance(problem, dict) for problem in problems):
        raise InputError(
            say(
                "{path}: JSON must be a list of records, or a problem: an object with seats and entries",
                path=path,
            )
        )
    rules = [
        holder["rule"] for holder in [document, *problems] if isinstance(holder, dict) and "rule" in holder
    ]
    if any(
        rule != rules[0] or not isinstance(rule, dict) or not isinstance(rule.get("name"), str)
        for rule in rules
    ):
        raise InputError(
            say('{path}: "rule" must be an object with a name, and the same for every problem', path=path)
        )
    reading.rule = rules[0] if rules else None
    is_ours = isinstance(document, dict) and "format" in document
    for number, problem in enumerate(problems, 1):
        where, name = (f"{path}, contest {number}", str(number)) if len(problems) > 1 else (path, "")
        contest = contest_of(_as_a_table(problem, where, options, reading), where, name)
        if not is_ours:
            _doubt(document, problem, contest, options, reading)
        if (
            len(problems) == 1
            and contest.districts is None
            and len({e.district for e in contest.entries}) > 1
        ):
            reading.rows += [Figure(entry, contest.seats) for entry in contest.entries]
        else:
            reading.contests.append(contest)


def _as_a_table(problem: Json, where: str, options: ReadOptions, reading: Reading) -> Json:
    """With the flags, and the columns' other names, that hold for a table."""
    reading.used |= {"--seats", "--column"}
    stated = _seats(problem, "seats", where)
    if options.seats and (stated not in (None, options.seats) or "districts" in problem):
        raise InputError(
            say(
                "{where}: the problem has its own seats, and --seats says {seats}. Keep one of the two",
                where=where,
                seats=options.seats,
            )
        )
    entries = problem.get("entries")
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        return problem
    keys = dict.fromkeys(key for entry in entries for key in entry)
    renamed = {key: column for key in keys if (column := column_of(key)) in _KEYS and column not in keys}
    for column, name in options.columns.items():
        if name not in keys:
            raise InputError(
                say(
                    "{where}: --column {column}={name} names no key. The entries have: {names}",
                    where=where,
                    column=column,
                    name=name,
                    names=listed(keys),
                )
            )
        renamed = {key: other for key, other in renamed.items() if other != column} | {
            column: f"{column}'",
            name: column,
        }
    if len(set(renamed.values())) < len(renamed):
        raise InputError(
            say(
                "{where}: two of the keys {names} mean the same. Keep one", where=where, names=listed(renamed)
            )
        )
    entries = [{renamed.get(key, key): value for key, value in entry.items()} for entry in entries]
    names = ("party", "candidate", "list", "district")
    kept = [
        entry
        for entry in entries
        if not options.ignore
        or "ignore" not in [chosen_by_flag(str(entry.get(n, "")), options, reading) for n in names]
    ]
    return problem | {"entries": kept} | ({"seats": str(options.seats)} if options.seats else {})


def _doubt(document: Any, problem: Json, contest: Contest, options: ReadOptions, reading: Reading) -> None:
    """Nothing is dropped, since an outcome has a number for each entry."""
    for key in [*problem, *(document if isinstance(document, dict) else ())]:
        if key not in _PROBLEM_KEYS:
            reading.doubt(
                key,
                say(
                    "the key {key!r} is ignored. A problem has rule, seats, districts, parties and entries",
                    key=key,
                ),
            )
    for key in dict.fromkeys(key for entry in contest.entries for key in entry.columns):
        said = say("the entries' key {key!r} is ignored. If it is meant, give --column COLUMN={key}", key=key)
        reading.remarks.append(Remark("warning", said, unless_read=key))
    for entry in contest.entries:
        name = entry.candidate or entry.party
        if (
            entry.can_win
            and not entry.type
            and summary_kind(name)
            and not chosen_by_flag(name, options, reading)
        ):
            why = say("{name!r} has a word for a total, the turnout, or null or blank votes", name=name)
            ask_if_parties([[name]], why, reading)
    doubt_entries(contest.entries, contest.seats, options, reading)


def contest_of(problem: Json, where: str, name: str = "") -> Contest:
    entries = problem.get("entries")
    if not isinstance(entries, list) or not entries or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(say('{where}: "entries" must be a list of objects, and not empty', where=where))
    if len(entries) > limits.ROWS:
        raise LimitError(
            say("{where}: more than {rows} entries, which is the limit", where=where, rows=limits.ROWS)
        )
    districts, parties = (_seat_map(problem, key, where) for key in ("districts", "parties"))
    seats = _seats(problem, "seats", where)
    if seats is None and districts is None:
        raise InputError(say('{where}: "seats" is missing. Add it, or give --seats N', where=where))
    read = [_entry(entry, f"{where}, entry {number}") for number, entry in enumerate(entries, 1)]
    for entry in read:
        if districts is not None and entry.district not in districts:
            raise InputError(
                say('{where}: its district must be one of those in "districts"', where=entry.where)
            )
    return Contest(
        _text(problem, "name", where) or name,
        sum((districts or {}).values()) if seats is None else seats,
        read,
        districts,
        parties,
    )


def _entry(entry: Json, where: str) -> Entry:
    without_votes = "0" if "party_votes" in entry else ""
    mark = entry.get("elected")
    return Entry(
        party=_text(entry, "party", where) or "",
        votes=read_exact(_text(entry, "votes", where) or without_votes, where),
        candidate=_text(entry, "candidate", where),
        type=_text(entry, "type", where),
        list_name=_text(entry, "list", where),
        district=_text(entry, "district", where),
        elected=int(mark) if isinstance(mark, bool) else _seats(entry, "elected", where),
        min_seats=_seats(entry, "min_seats", where) or 0,
        max_seats=_seats(entry, "max_seats", where),
        origin=where,
        pending="candidate" in entry and entry.get("elected", 0) is None,
        columns={key: value for key, value in entry.items() if key not in _KEYS},
    )


def _text(holder: Json, key: str, where: str) -> str | None:
    value = holder.get(key)
    if value is not None and not (isinstance(value, str) and not re.search("[\ud800-\udfff]", value)):
        raise InputError(say('{where}: "{key}" must be text or a number', where=where, key=key))
    return str(value) if value else None


def _seats(holder: Json, key: str, where: str) -> int | None:
    value = _text(holder, key, where) or ""
    if re.search("[,.]", value.removesuffix(".0")):
        raise InputError(
            say(
                '{where}: "{key}" must be a whole number, not {value}', where=where, key=key, value=value[:40]
            )
        )
    return read_seats(value, where, key)


def _seat_map(problem: Json, key: str, where: str) -> dict[str, int] | None:
    found = problem.get(key)
    if found is not None and not (
        isinstance(found, dict) and all(found.values()) and _text({key: "".join(found)}, key, where)
    ):
        raise InputError(say('{where}: "{key}" must map names to seats', where=where, key=key))
    return None if found is None else {name: _seats(found, name, where) or 0 for name in found}
