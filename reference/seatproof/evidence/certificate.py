"""Certificates: a result with its witnesses, in bytes that are the same on every machine."""

from __future__ import annotations

import json
from dataclasses import asdict

from seatproof.count.replaying import Json
from seatproof.election.remarks import SEATS_COUNTED
from seatproof.errors import InputError
from seatproof.evidence.witnesses import claims_json, has_format_1, with_runs, witness_1
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES, Result, checked_result
from seatproof.readers.election import Election
from seatproof.registry.rules import law_of, rule_json


def format_for(result: Result, wanted: int | None) -> int:
    """Format 1 wherever it can hold the rule, so that every checker accepts it."""
    if wanted not in (None, 1, 2):
        raise InputError(f"the certificate's format is 1 or 2, not {wanted!r}")
    if wanted == 1 and not has_format_1(result):
        raise InputError(
            f"format 1 can't hold the rule {result.rule.name} with these options and rows. Use format 2"
        )
    if wanted == 1 and filed_by(result.election):
        raise InputError("format 1 has no place for a title or an author. Use format 2")
    return wanted or (1 if has_format_1(result) and not filed_by(result.election) else 2)


def filed_by(election: Election) -> dict[str, str]:
    return {key: text for key, text in (("title", election.title), ("author", election.author)) if text}


def certificate(
    result: Result, max_outcomes: int = DEFAULT_MAX_OUTCOMES, *, format: int | None = None
) -> bytes:
    """Canonical JSON: sorted keys, no spaces, ASCII, and one newline at the end."""
    return canonical(document_of(result, max_outcomes, format_for(checked_result(result), format)))


def canonical(document: Json) -> bytes:
    return json.dumps(document, sort_keys=True, separators=(",", ":")).encode("ascii") + b"\n"


def document_of(result: Result, max_outcomes: int, version: int) -> Json:
    contests = [
        (with_witness if version == 1 else with_runs)(contest, max_outcomes) for contest in result.contests
    ]
    _tell_apart(contests)
    document: Json = {
        "format": f"seatproof.certificate/{version}",
        "rule": rule_json(result.rule),
        "inputs": [{"name": reading.name, "sha256": reading.sha256} for reading in result.election.inputs],
        "reading": {option: value for option, value in asdict(result.election.options).items() if value},
        "contests": contests,
        **filed_by(result.election),
    }
    if version == 2:
        from seatproof.evidence.bundle import law_sha256

        guessed = {
            file.name: file.guessed_encoding for file in result.election.inputs if file.guessed_encoding
        }
        remarks: Json = {
            "doubtful": recorded_caveats(result.caveats, result.election),
            "guessed_encodings": guessed,
        }
        remarks["seats_counted_from_winners"] = SEATS_COUNTED in result.caveats
        remarks["edition_assumed"] = result.edition_is_assumed
        document["reading"] |= {key: value for key, value in remarks.items() if value}
        document["law_sha256"] = law_sha256(law_of(result.rule))
    return document


def recorded_caveats(caveats: list[str], election: Election) -> list[str]:
    """Without the folders of this machine. That the seats were counted from the winners has a key of its own."""
    caveats = [caveat for caveat in caveats if caveat != SEATS_COUNTED]
    for file in election.inputs:
        caveats = [caveat.replace(file.path, file.name) for caveat in caveats]
    return list(map(str, caveats))


def with_witness(result: ContestResult, max_outcomes: int) -> Json:
    """A contest in format 1."""
    claims = claims_json(result, result.contest, max_outcomes)
    return claims | {"witness": witness_1(result, len(claims["outcomes"]))}


def _tell_apart(contests: list[Json]) -> None:
    """A checker refuses a repeated contest, and those made in Python may share a name."""
    taken: set[str] = set()
    for number, contest in enumerate(contests, 1):
        while contest["name"] in taken:
            contest["name"] = f"{contest['name']} ({number})".lstrip()
        taken.add(contest["name"])
