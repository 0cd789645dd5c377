"""Certificates: a result with its witnesses, in bytes that are the same on every machine."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict
from hashlib import sha256
from os import fspath

from seatproof.audit.records import contest_json, problem_json
from seatproof.audit.results import DEFAULT_MAX_OUTCOMES, Result
from seatproof.errors import InputError
from seatproof.readers.files import Path, read, read_bytes
from seatproof.rules.count import Json
from seatproof.rules.counting import prepare
from seatproof.rules.registry import RULES, rule_from_json, rule_json

FORMAT = "seatproof.certificate/1"


def certificate(result: Result, max_outcomes: int = DEFAULT_MAX_OUTCOMES) -> bytes:
    """Canonical JSON: sorted keys, no spaces, ASCII, and one newline at the end."""
    document = {
        "format": FORMAT,
        "rule": rule_json(result.rule),
        "inputs": [{"name": reading.name, "sha256": reading.sha256} for reading in result.election.files],
        "reading": {option: value for option, value in asdict(result.election.options).items() if value},
        "contests": [contest_json(contest, max_outcomes) for contest in result.contests],
    }
    return json.dumps(document, sort_keys=True, separators=(",", ":")).encode("ascii") + b"\n"


def verify(data: bytes, inputs: Sequence[Path] = ()) -> str | None:
    """Why the certificate is invalid, or None if it is valid. Given its input files, it must match them too."""
    from seatproof import checker

    try:
        document = checker.check(data)
    except checker.Invalid as error:
        return str(error)
    return _differences(document, inputs) if inputs else None


def _differences(document: Json, inputs: Sequence[Path]) -> str | None:
    if "-" in inputs:
        raise InputError("--input needs files, not standard input")
    hashes = {sha256(read_bytes(fspath(path))).hexdigest(): path for path in inputs}
    recorded = [source["sha256"] for source in document["inputs"]]
    for digest, path in hashes.items():
        if digest not in recorded:
            return f"{fspath(path)} is not one of the certificate's inputs: its SHA-256 is {digest}"
    for source in document["inputs"]:
        if source["sha256"] not in hashes:
            return f"the input {source['name']} was not given"
    try:
        chosen = rule_from_json(document["rule"])
        election = read([hashes[digest] for digest in recorded], **document["reading"])
        for reading, source in zip(election.files, document["inputs"]):
            reading.path = source["name"]
        contests = [
            prepare(contest, chosen)[0]
            for contest, _ in election.contests(RULES[chosen.name].takes == "matrix")
        ]
    except InputError as error:
        return f"the inputs can't be read as the certificate says: {error}"
    if len(contests) != len(document["contests"]):
        return f"the inputs hold {len(contests)} contests, and the certificate {len(document['contests'])}"
    for contest, claimed in zip(contests, document["contests"]):
        found = {"name": contest.name, "districts": None, "parties": None} | problem_json(
            contest, "verdict" in claimed
        )
        if differing := [key for key, value in found.items() if claimed.get(key) != value]:
            return f"contest {claimed['name']!r}: reading the inputs does not give its {differing[0]}"
    return None
