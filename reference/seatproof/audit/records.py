"""Contests and outcomes as JSON, alike in results, certificates, vectors and the conformance protocol."""

from __future__ import annotations

from seatproof.audit.results import ContestResult
from seatproof.core.exact import written
from seatproof.errors import InputError
from seatproof.rules.contest import Contest, Entry
from seatproof.rules.count import Json


def entry_json(entry: Entry, with_result: bool) -> Json:
    found = {
        "district": entry.district,
        "list": entry.list_name,
        "party": entry.party,
        "candidate": entry.candidate,
        "type": entry.type,
        "votes": written(entry.votes),
        "min_seats": entry.min_seats or None,
        "max_seats": entry.max_seats,
    }
    return {key: value for key, value in found.items() if value is not None} | (
        {"elected": entry.elected} if with_result else {}
    )


def problem_json(contest: Contest, with_result: bool = False) -> Json:
    margins = {"districts": contest.districts, "parties": contest.parties}
    return {
        "seats": contest.seats,
        **{key: dict(seats) for key, seats in margins.items() if seats is not None},
        "entries": [entry_json(entry, with_result) for entry in contest.entries],
    }


def contest_json(result: ContestResult, max_outcomes: int) -> Json:
    """What a result and a certificate both claim. The first outcome is the one that the working shows."""
    if max_outcomes < 1:
        raise InputError("--max-outcomes must be 1 or more")
    outcomes = list(dict.fromkeys([*filter(None, [result.shown]), *result.outcomes.first(max_outcomes + 1)]))
    return {
        "name": result.contest.name,
        **problem_json(result.contest, with_result=result.official is not None),
        "status": result.status,
        "outcomes": [list(outcome) for outcome in outcomes[:max_outcomes]],
        "complete": len(outcomes) <= max_outcomes,
        **({"verdict": result.verdict} if result.verdict else {}),
        "witness": result.counted.witness(outcomes[:max_outcomes]),
    }
