"""Checking a certificate of format 2: its law is run again, on the witnesses and the draws that it records."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from hashlib import sha256
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from seatproof.counting.count import Rejected, need
from seatproof.counting.runs import Run, covers, official_results, run_law
from seatproof.counting.values import number
from seatproof.election.records import Json
from seatproof.election.table import Frame, Group, Row, Table, two_types

FORMAT, MAX_PENDING, MAX_BLANK_TYPES = "seatproof.certificate/2", 12, 8
ENTRY = dict.fromkeys(["party", "votes", "candidate?", "type?", "list?", "district?"], str)
CONTEST = {"name": str, "seats": int, "entries": list, "status": str, "outcomes": list, "complete": bool}


class Statute(NamedTuple):
    """A law's name, the SHA-256 of each edition of its text, its function, and what it reads."""

    name: str
    editions: list[str]
    allocate: Callable[..., Any]
    options: Mapping[str, Callable[[Any], Any]]
    uses_types: bool
    columns: Mapping[str, type]


def record(value: Any, keys: Mapping[str, type]) -> Json:
    """An object with just these keys, of these types. A key that ends in ? may be left out."""
    kinds = {key.rstrip("?"): kind for key, kind in keys.items()}
    need({key for key in keys if key in kinds} <= value.keys() <= kinds.keys(), f"expected {', '.join(keys)}")
    need(all(kinds[key] in (type(item), object) for key, item in value.items()), "a value has the wrong type")
    return dict(value)


def counts(values: Any) -> tuple[int, ...]:
    need(all(type(value) is int and value >= 0 for value in values), "seats must be whole, and not negative")
    return tuple(values)


def row_of(law: Statute, index: int, entry: Json) -> Row:
    further = {f"{name}?": kind for name, kind in law.columns.items()}
    record(entry, ENTRY | further | {"min_seats?": int, "max_seats?": int, "elected?": object})
    need(number(entry["votes"]) >= 0, "votes are negative")
    names = map(entry.get, ("candidate", "type", "list", "district"))
    bounds, columns = (
        (entry.get("min_seats", 0), entry.get("max_seats")),
        {c: entry.get(c) for c in law.columns},
    )
    return Row(index, entry["party"], number(entry["votes"]), *names, *bounds, columns)  # type: ignore[call-arg, arg-type]


def integers(value: Any) -> Any:
    return [integers(item) for item in value] if isinstance(value, list) else int(number(str(value)))


def replayed(allocate: Callable[..., Any], table: Table, steps: list[Json]) -> Run:
    """The operations ask the certificate where they would ask a solver, and check its answers all the same."""
    recorded = iter(steps)

    def ask(question: str, article: str, problem: Any) -> Json:
        step = next(recorded, {})
        need(step.get("article") == article, f"the next step must be that of {article}")
        return {key: integers(value) for key, value in step.items() if key != "article"}

    run = run_law(allocate, table, ask)
    need(next(recorded, None) is None, "a step is left over")
    return run


def check_claims(contest: Json, runs: list[Run]) -> None:
    """One run shows that an outcome is lawful. That no other is, takes runs that cover every draw."""
    found, is_all = {run.outcome for run in runs if run.outcome}, covers(runs)
    listed, status = (
        list(map(counts, contest["outcomes"])),
        ("no-solution", "unique", "tied")[min(len(found), 2)],
    )
    need(contest["status"] == status and (is_all or status == "tied"), "the status is wrong")
    need(found >= set(listed) and len(set(listed)) == len(listed) >= bool(found), "the outcomes are wrong")
    need(
        is_all and len(listed) == len(found) if contest["complete"] else len(listed) < len(found),
        "`complete` is wrong",
    )
    need(
        all(("elected" in entry) == ("verdict" in contest) for entry in contest["entries"]),
        "a verdict is missing",
    )
    if "verdict" in contest:
        marks = [entry["elected"] for entry in contest["entries"]]
        need(
            len(marks) - len(counts([n for n in marks if n is not None])) <= MAX_PENDING,
            "too many await a lot",
        )
        official = official_results(marks, {sum(outcome) for outcome in found} or {contest["seats"]})
        # Where a lot is pending, its draws must be just the lawful outcomes.
        is_lawful = is_all and official == found != set() if None in marks else official <= found
        is_refuted = (
            is_all or (None in marks and found - official) or any(covers(runs, o) for o in official - found)
        )
        verdict = ("match" if status == "unique" else "tie") if is_lawful else is_refuted and "mismatch"
        need(contest["verdict"] == verdict, "the verdict is wrong")


def check_contest(law: Statute, options: Json, contest: Json, nation: Callable[[], Group]) -> Iterator[str]:
    """Check it, and say what its claims rest on besides its votes."""
    record(contest, CONTEST | {"runs": list, "verdict?": str, "districts?": dict, "parties?": dict})
    entries, seat_maps = contest["entries"], (contest.get("districts", {}), contest.get("parties", {}))
    need(
        all(sum(counts(seats.values())) == contest["seats"] for seats in seat_maps if seats),
        "seats don't add up",
    )
    names = {tuple(map(entry.get, ("district", "list", "party", "candidate"))) for entry in entries}
    need(0 < len(entries) == len(names), "entries are missing, or repeated")
    claim = contest.get("verdict", f"no verdict ({contest['status']})")
    yield f"Contest {contest['name']!r}: {claim}; seats: {contest['seats']}; entries: {len(entries)}"
    yield from (f"  seats of the {key}: {contest[key]}" for key in ("districts", "parties") if key in contest)
    for entry in entries:
        name = " in ".join(repr(entry[key]) for key in ("candidate", "party", "district") if key in entry)
        yield from (f"  {name}: {key} {entry[key]}" for key in ("min_seats", "max_seats") if key in entry)
        yield from [f"  {name}: awaits a lot"] * (entry.get("elected", 0) is None)

    # The claims must hold however the blank types are filled in.
    blanks = [index for index, entry in enumerate(entries) if law.uses_types and "type" not in entry]
    labels, runs = two_types([entry.get("type") for entry in entries]), list[Run]()
    need(len(blanks) <= MAX_BLANK_TYPES and (len(labels) == 2 or not law.uses_types), "the types are not two")
    for types in product(labels, repeat=len(blanks)):
        filled = {index: {"type": label} for index, label in zip(blanks, types)}
        rows = [row_of(law, index, entry | filled.get(index, {})) for index, entry in enumerate(entries)]
        table = Table(contest["name"], rows, Frame(contest["seats"], *seat_maps, nation))
        own = [
            run
            for run in contest["runs"]
            if tuple(record(run, {"types": list, "steps": list})["types"]) == types
        ]
        runs += (found := [replayed(partial(law.allocate, **options), table, run["steps"]) for run in own])
        check_claims(contest, found)
    need(len(runs) == len(contest["runs"]), "a run belongs to no filling of the types")
    yield from [f"  entries without a type: {len(blanks)}; the claims hold for either type"] * bool(blanks)
    if contest["outcomes"] and any(run.outcome is None for run in runs):
        yield "  a lot was needed, and some other draw of it has no solution"


def without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    need(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def check(law: Statute, data: bytes) -> list[str]:
    """The certificate's summary, if every claim in it holds."""
    keys = {"format": str, "rule": dict, "law_sha256": str, "inputs": list, "reading": dict, "contests": list}
    document = record(json.loads(data, object_pairs_hook=without_repeats), keys)
    given, contests = dict(document["rule"]), document["contests"]
    need(
        (document["format"], given.pop("name")) == (FORMAT, law.name),
        f"this checks {FORMAT} under {law.name}",
    )
    need(document["law_sha256"] in law.editions, "it was made under another text of the law")
    need(
        0 < len(contests) == len({contest["name"] for contest in contests}),
        "contests are missing, or repeated",
    )
    inputs = [record(source, {"name": str, "sha256": str}) for source in document["inputs"]]
    need(all(re.fullmatch("[0-9a-f]{64}", source["sha256"]) for source in inputs), "a hash is malformed")
    roles = [(column.casefold(), role) for role, column in document["reading"].get("columns", {}).items()]
    roles = [
        *{(column, "name" if role in ("list", "party", "candidate") else role) for column, role in roles}
    ]
    need(len(dict(roles)) == len(roles), "one column is read in two roles")

    options = {name: law.options[name](value) for name, value in given.items()}
    nation = cache(
        lambda: Group("nation", "", [row_of(law, *e) for c in contests for e in enumerate(c["entries"])])
    )
    claims = [contest.get("verdict") or f"{contest['status']} without a verdict" for contest in contests]
    return [
        f"valid: under the rule {law.name}, "
        + ", ".join(f"{claims.count(c)} {c}" for c in sorted(set(claims))),
        f"SHA-256 {sha256(data).hexdigest()}",
        f"Options: {given or 'none'}",
        *(f"Input {source['name']!r}: SHA-256 {source['sha256']}" for source in inputs),
        f"Read with: {document['reading'] or 'no options'}",
        *(line for contest in contests for line in check_contest(law, options, contest, nation)),
    ]


def verdict_on(law: Statute, data: bytes) -> tuple[bool, str]:
    try:
        return True, "\n".join(check(law, data))
    except Exception as error:  # Whatever goes wrong, the certificate has not been shown to be valid.
        return False, ascii(str(error))[1:-1] if isinstance(
            error, Rejected
        ) else f"it is malformed: {error!a:.200}"


def main(law: Statute, arguments: list[str]) -> int:
    if len(arguments) != 1 or not Path(arguments[0]).is_file():
        print("usage: python checker.py CERTIFICATE.json", file=sys.stderr)
        return 2
    is_valid, text = verdict_on(law, Path(arguments[0]).read_bytes())
    sys.stdout.buffer.write(f"{'' if is_valid else 'INVALID: '}{text}\n".encode())
    return 0 if is_valid else 1
