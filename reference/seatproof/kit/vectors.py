"""Test vectors: problems that keep their key and their place in every release, with their lawful outcomes.

Those of the shipped rules are stored, in the order of their ids. Any other rule's are made from its law.
"""

from __future__ import annotations

import gzip
import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from hashlib import sha256
from itertools import islice
from pathlib import Path

from seatproof.count.replaying import Json
from seatproof.election.contest import Contest
from seatproof.election.records import contest_from, problem_json
from seatproof.errors import InputError
from seatproof.evidence.corrections import CORRECTIONS
from seatproof.kit.cases import Case, Cases
from seatproof.kit.examining import named_problem
from seatproof.kit.judging import lawful
from seatproof.kit.like import Like
from seatproof.questions.tables.preparation import prepare
from seatproof.readers.content.encodings import decode
from seatproof.readers.content.sources import read_bytes
from seatproof.readers.grids.records import load_json
from seatproof.readers.layouts.problem import contest_of
from seatproof.readers.model import Reading
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of, rule_from_json, rule_json, used_columns

FORMAT = "seatproof.vectors/1"
STORE = Path(__file__).with_name("vectors.jsonl.gz")
BOUNDARIES_FOR_A_SITE = 2
FLAGS = {
    "ordinary": "Nothing special. A failure here is in the method itself, or in the adapter.",
    "tie": "Finds ties that are broken silently.",
    "near-tie": "One vote from a tie. Finds tolerances and false ties.",
    "precision": "Votes near or above 2^53. Finds floating-point arithmetic.",
    "zero-votes": "Finds entries without votes that win seats, or that drop out of the answer.",
    "no-solution": "May have no lawful outcome. Finds answers that are made up.",
    "threshold": "A threshold or quorum is met exactly, or missed by a vote. Finds > in place of >=.",
    "exhausted": "A party or list has fewer candidates than its votes would elect.",
    "replacement": "Parity needs a correction. Finds the wrong candidate leaving or entering.",
    "cross-party": "The best substitute, or the only one, is in another party.",
    "odd-house": "An odd number of seats, so the types differ by one.",
    "sparse": "A matrix with zero cells, or a district without seats.",
    "convergence": "Solvable, but plain alternating scaling stalls or cycles.",
    "bounds": "Uses min_seats or max_seats. Run only with --bounds.",
    "boundary": "A seat turns on a comparison of the article. Finds a wrong figure, base, rounding or sign.",
    "clause": "Reaches a clause that few tables do. Finds one that was left out.",
    "slip": "Added because a small wrong edit to the law shows on this table, and on few others.",
    "house": "The house is beside a number that the law compares with. Finds a condition that is out by one.",
    "real-size": "A house of real size, with ordinary votes.",
}
LIKE_FLAGS = {
    "real-votes": "The election as it was counted.",
    "swing": "Other votes that could have been cast in the same districts, for the same parties.",
}


@cache
def stored() -> list[Json]:
    return [json.loads(line) for line in gzip.decompress(STORE.read_bytes()).splitlines()]


def as_stored(chosen: Rule) -> Rule:
    """Only an earlier edition is named, and no date."""
    return replace(chosen, date="", edition=chosen.edition if law_of(chosen).earlier else "")


def stored_cases(chosen: Rule, bounds: bool) -> list[Case]:
    """Where the rule has none of its own, the general ones of the stored rule that is most like it."""
    wanted = rule_json(as_stored(chosen))
    law = chosen.name, wanted.get("edition")
    of_law = [vector for vector in stored() if (vector["rule"]["name"], vector["rule"].get("edition")) == law]
    rules = [vector["rule"] for vector in of_law]
    nearest = min(rules, key=lambda other: _differences(other, wanted), default=None)
    return [
        _case_of(vector, chosen)
        for vector in of_law
        if vector["rule"] == nearest
        and (nearest == wanted or "side" not in vector)
        and (bounds or "bounds" not in vector["flags"])
    ]


def _differences(one: Json, other: Json) -> int:
    return sum(one.get(option) != other.get(option) for option in one.keys() | other.keys())


def _case_of(vector: Json, chosen: Rule) -> Case:
    contest = contest_from(vector | {"name": ""}, used_columns(chosen))
    place = vector.get("article", ""), vector.get("side", "")
    return Case(contest, vector["name"], tuple(vector["flags"]), vector["comment"], *place)


def derived_cases(cases: Cases) -> Iterator[Case]:
    """From a finished search: a few boundaries for each site, a table for each clause, and some houses."""
    taken: Counter[object] = Counter()
    for boundary in cases.search.best_boundaries():
        taken[boundary.site] += 1
        if taken[boundary.site] <= BOUNDARIES_FOR_A_SITE:
            yield from map(named, cases.on_one_boundary(boundary, also_huge=False))
    yield from map(named, cases.for_every_feature())
    yield from map(named, islice(cases.around_conditions(), 3 * len(cases.tables.houses)))
    yield from map(named, islice(cases.of_real_size(), 2))


def named(case: Case) -> Case:
    """By its problem's hash, so that one name is never given to two problems."""
    digest = sha256(json.dumps(named_problem(case.contest), sort_keys=True).encode()).hexdigest()
    return case._replace(name=f"{case.name}-{digest[:8]}")


def record_of(case: Case, chosen: Rule) -> Json:
    about = {"name": case.name, "comment": case.comment, "flags": list(case.flags)}
    place = {"article": case.article, "side": case.side} if case.side else {}
    key = key_of(rule_json(chosen), case.name)
    district = {"contest": case.contest.name} if case.contest.name else {}
    return {"key": key} | about | place | {"rule": rule_json(chosen)} | district | problem_json(case.contest)


def key_of(rule: Json, name: str) -> str:
    """Such as divisor/method=dhondt/equal-votes."""
    options = (
        f"{option}={json.dumps(rule[option], sort_keys=True)}" for option in sorted(rule.keys() - {"name"})
    )
    return "/".join([rule["name"], *(re.sub('[" ]', "", option) for option in options), name])


def export(chosen: Rule | None, bounds: bool) -> Json:
    """The vectors of one rule; or of every stored rule, those with bounds too."""
    if chosen is None:
        rules = cache(lambda text: rule_from_json(json.loads(text)))
        pairs = [(rules(json.dumps(vector["rule"])), vector) for vector in stored()]
        found = [(rule, _case_of(vector, rule)) for rule, vector in pairs]
    else:
        found = [(as_stored(chosen), case) for case in _cases_to_export(chosen, bounds)]
    return _exported(found, FLAGS)


def export_like(like: Like, examples: int) -> Json:
    return _exported(
        [(as_stored(like.rule), named(case)) for case in like.made(examples)], FLAGS | LIKE_FLAGS
    )


def _exported(found: list[tuple[Rule, Case]], flags: Mapping[str, str]) -> Json:
    vectors: dict[str, Json] = {}
    for rule, case in found:
        if answer := lawful(case.contest, rule):
            record: Json = record_of(case, rule) | {"outcomes": list(map(list, answer.outcomes))}
            vectors.setdefault(record["key"], {"id": len(vectors) + 1} | record)
    return {"format": FORMAT, "flags": flags, "vectors": list(vectors.values())}


def _cases_to_export(chosen: Rule, bounds: bool) -> list[Case]:
    found = stored_cases(chosen, bounds)
    if any(case.side for case in found):
        return found
    cases = Cases(chosen, seed=0, bounds=bounds)
    cases.explore(examples=300, known=[case.contest for case in found])
    return [*found, *derived_cases(cases)]


def load(path: str, chosen: Rule, bounds: bool) -> list[Case]:
    """The vectors of an exported file that are for this rule."""
    document = load_json(decode(read_bytes(path), Reading(path)), path)
    is_known = isinstance(document, dict) and document.get("format") == FORMAT
    if not is_known or not isinstance(document.get("vectors"), list):
        raise InputError(f"{path}: this is not a file in the format {FORMAT}")
    numbered = {f"{path}, vector {number}": vector for number, vector in enumerate(document["vectors"], 1)}
    for where, vector in numbered.items():
        rule = vector.get("rule") if isinstance(vector, dict) else None
        if not isinstance(rule, dict) or not isinstance(rule.get("name"), str):
            raise InputError(f"{where}: a vector is an object with a rule")
    # A file that was exported while the law had one edition names none.
    wanted = as_stored(chosen)
    places = _places_for(wanted, numbered) or _places_for(replace(wanted, edition=""), numbered)
    cases = []
    for number, (where, vector) in enumerate(numbered.items(), 1):
        contest = replace(contest_of(vector | {"name": ""}, where), name=str(vector.get("contest", "")))
        if where in places and (bounds or not needs_bounds(contest, chosen)):
            contest = prepare(contest, chosen).given
            _check_outcomes(vector.get("outcomes"), contest, chosen, where)
            article, side = (str(vector.get(key, "")) for key in ("article", "side"))
            cases.append(Case(contest, str(vector.get("name", number)), article=article, side=side))
    if not cases:
        raise InputError(f"{path}: no vector is for this rule with these options")
    return cases


def _places_for(wanted: Rule, vectors: Mapping[str, Json]) -> set[str]:
    def is_it(rule: Json) -> bool:
        if wanted.own_law:
            return bool(rule.get("description") == _as_in_a_file(law_of(wanted).description))
        return rule_from_json(rule) == wanted

    return {
        where for where, one in vectors.items() if one["rule"]["name"] == wanted.name and is_it(one["rule"])
    }


def _as_in_a_file(value: object) -> object:
    """Its numbers are read as text."""
    return load_json(json.dumps(value), "")


def needs_bounds(contest: Contest, chosen: Rule) -> bool:
    has_bounds = any(entry.min_seats or entry.max_seats is not None for entry in contest.entries)
    return has_bounds and not law_of(chosen).is_shipped_statute


def _check_outcomes(listed: object, contest: Contest, chosen: Rule, where: str) -> None:
    """A file does not say when it was made. So under a law that has been corrected, today's outcomes hold."""
    if any(correction.is_of(law_of(chosen)) for correction in CORRECTIONS):
        return
    answer = lawful(contest, chosen)
    expected = [list(map(str, outcome)) for outcome in (answer.outcomes if answer else ())]
    if not isinstance(listed, list) or len(listed) != len(expected) or any(o not in listed for o in expected):
        raise InputError(f"{where}: its outcomes are not the lawful ones")
