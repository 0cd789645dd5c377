"""Results as JSON."""

from __future__ import annotations

import json
import re

from seatproof.common.exact import written
from seatproof.count.replaying import Json
from seatproof.evidence.certificate import with_witness
from seatproof.evidence.witnesses import claims_json, has_format_1, steps_json
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES, Result, checked_result
from seatproof.questions.working.paragraphs import Paragraph
from seatproof.registry.rules import rule_json
from seatproof.tell.sentences import margin_remarks
from seatproof.tell.verdicts import bare_verdict, questions_json

FORMAT = "seatproof.result/1"


def result_json(result: Result, max_outcomes: int = DEFAULT_MAX_OUTCOMES, margins: bool = False) -> Json:
    """The document that specs/schemas/result.schema.json describes."""
    claims = with_witness if has_format_1(checked_result(result), with_reading=False) else _with_steps
    return {
        "format": FORMAT,
        "rule": rule_json(result.rule),
        "contests": [
            claims(contest, max_outcomes) | _explanation(contest, margins) for contest in result.contests
        ],
        "open_questions": questions_json(result, bare_verdict),
        "notes": [*result.notes, *result.caveats],
        "warnings": list(result.warnings),
    }


def _with_steps(result: ContestResult, max_outcomes: int) -> Json:
    witness = {"steps": steps_json(result.counted.run_for(result.shown).answers)}
    return claims_json(result, result.contest, max_outcomes) | {"witness": witness}


def _explanation(result: ContestResult, margins: bool) -> Json:
    found: Json = {
        "steps": list(map(_step, result.steps)),
        "findings": list(result.findings),
        "warnings": list(result.warnings),
    }
    if result.ranges is not None:
        found["fewest_seats"], found["most_seats"] = map(list, result.ranges)
    if result.cause is not None:
        found["cause"] = result.cause
    if wrong := result.mismatch:
        found["mismatch"] = {
            "too_few": wrong.too_few,
            "too_many": wrong.too_many,
            "step": wrong.step and result.steps.index(wrong.step),
        }
    if extra := result.house - result.contest.seats:
        found["added_seats" if extra > 0 else "vacant_seats"] = abs(extra)
    if margins:
        found |= _margins(result)
        found["warnings"] += margin_remarks(result)
    return found


def _margins(result: ContestResult) -> Json:
    found: Json = {}
    for name, margin in result.margins.items():
        votes = None if margin.votes is None else str(margin.votes)
        at_least = None if margin.at_least is None else str(margin.at_least)
        ballots, fewest_ballots = (
            None if figure is None else str(figure)
            for figure in (margin.ballots, margin.findings[-1].told_at_least)
        )
        if name == "margin_moved":
            more = {row: n for tally, n in margin.change.items() for row in tally.rows}
            change = [written(more.get(row, 0)) for row in range(len(result.contest.entries))]
            found[name] = {"votes": votes, "ballots": ballots, "at_least": at_least, "change": change}
        else:
            found[name] = {"votes": votes, "ballots": ballots, "entries": margin.entries}
        effects = {"is_least": margin.is_least, "gains": list(margin.gains), "loses": list(margin.loses)}
        bounds = {"at_least": at_least, "ballots_at_least": fewest_ballots}
        found.setdefault("margin_details", {})[name] = effects | bounds | {"seats": margin.seats}
    if result.margins and result.closest_races:
        races = result.closest_races
        found["closest_races"] = [race._asdict() | {"votes": str(race.votes)} for race in races]
    return found


def _step(step: Paragraph) -> Json:
    found: Json = {"kind": step.kind, "text": step.text, "source": step.source}
    if step.table is not None:
        found["table"] = {"header": list(step.table.header), "rows": list(map(list, step.table.rows))}
    return found | dict(zip(("out", "in"), step.replacement or ()))


def json_text(document: object, indent: str = "") -> str:
    """Indented, with each innermost list or object on one line."""
    inner = indent + "  "
    if isinstance(document, dict) and any(isinstance(value, dict | list) for value in document.values()):
        members = (f"{inner}{json_text(key)}: {json_text(value, inner)}" for key, value in document.items())
        return "{\n" + ",\n".join(members) + f"\n{indent}}}"
    if isinstance(document, list) and document and isinstance(document[0], dict | list):
        return "[\n" + ",\n".join(inner + json_text(item, inner) for item in document) + f"\n{indent}]"
    # JSON escapes the low control characters itself, and these would still reach a terminal.
    return re.sub(
        "[\x7f-\x9f\u2028-\u202e\u2066-\u2069]",
        lambda match: f"\\u{ord(match[0]):04x}",
        json.dumps(document, ensure_ascii=False),
    )
