"""Test vectors: problems with all their lawful outcomes, each confirmed by the independent checker."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from seatproof import checker
from seatproof.audit.certificate import certificate
from seatproof.audit.records import problem_json
from seatproof.audit.results import allocate
from seatproof.conformance.curated import FLAGS, Curated, curated
from seatproof.core.outcomes import Seats
from seatproof.core.signposts import NAMED
from seatproof.errors import InputError
from seatproof.readers.delimited import decode
from seatproof.readers.files import read_bytes
from seatproof.readers.model import Reading
from seatproof.readers.problem import contest_of, load_json
from seatproof.rules.contest import Contest
from seatproof.rules.count import Json
from seatproof.rules.registry import RULES, rule, rule_from_json, rule_json
from seatproof.rules.rule import Rule

FORMAT = "seatproof.vectors/1"
MAX_OUTCOMES = 200


def lawful_outcomes(contest: Contest, chosen: Rule) -> list[Seats] | None:
    """All of them; None if there are too many to ask of another program."""
    present = [name for name in chosen.exempt if any(entry.party == name for entry in contest.entries)]
    result = allocate(contest, replace(chosen, exempt=tuple(present)))
    outcomes = result.contests[0].outcomes.first(MAX_OUTCOMES + 1)
    if len(outcomes) > MAX_OUTCOMES:
        return None
    checker.check(certificate(result, MAX_OUTCOMES))
    return sorted(outcomes)


def _every_rule() -> Iterator[Rule]:
    for name, count in RULES.items():
        yield from (
            (rule(name, method=method) for method in NAMED) if "method" in count.defaults else [rule(name)]
        )
    yield rule("divisor", threshold="7%")
    yield rule("divisor", method="sainte-lague", threshold="5%", exempt="X")
    yield rule("biproportional-parity", rounding="adams")
    yield rule("double-proportional", district_quorum="5%", voter_counts="rounded")
    yield rule("double-proportional", total_quorum="3%", winner_takes_one=True)


def export(chosen: Rule | None, bounds: bool) -> Json:
    """The vectors of one rule; or of every rule and named method, those with bounds too."""
    vectors: list[Json] = []
    for found in [chosen] if chosen else _every_rule():
        for case in curated(found, bounds or chosen is None):
            if (outcomes := lawful_outcomes(case.contest, found)) is not None:
                about = {
                    "id": len(vectors) + 1,
                    "name": case.name,
                    "comment": case.comment,
                    "flags": case.flags.split(),
                }
                vectors.append(
                    about
                    | {"rule": rule_json(found)}
                    | problem_json(case.contest)
                    | {"outcomes": list(map(list, outcomes))}
                )
    return {"format": FORMAT, "flags": FLAGS, "vectors": vectors}


def load(path: str, chosen: Rule, bounds: bool) -> list[Curated]:
    """The vectors of an exported file that are for this rule."""
    document = load_json(decode(read_bytes(path), Reading(path)), path)
    if (
        not isinstance(document, dict)
        or document.get("format") != FORMAT
        or not isinstance(document.get("vectors"), list)
    ):
        raise InputError(f"{path}: this is not a file in the format {FORMAT}")
    cases = []
    for number, vector in enumerate(document["vectors"], 1):
        where = f"{path}, vector {number}"
        if (
            not isinstance(vector, dict)
            or not isinstance(vector.get("rule"), dict)
            or not isinstance(vector["rule"].get("name"), str)
        ):
            raise InputError(f"{where}: a vector is an object with a rule")
        contest = contest_of(vector | {"name": ""}, where)
        has_bounds = any(entry.min_seats or entry.max_seats is not None for entry in contest.entries)
        if rule_from_json(vector["rule"]) == chosen and (bounds or not has_bounds):
            expected = [list(map(str, outcome)) for outcome in lawful_outcomes(contest, chosen) or ()]
            listed = vector.get("outcomes")
            if (
                not isinstance(listed, list)
                or len(listed) != len(expected)
                or any(outcome not in listed for outcome in expected)
            ):
                raise InputError(f"{where}: its outcomes are not the lawful ones")
            cases.append(Curated(str(vector.get("name", number)), "", "", contest))
    if not cases:
        raise InputError(f"{path}: no vector is for this rule with these options")
    return cases
