"""`python -m tools.released [RULE...]` adds today's laws to the record of released hashes.

Each rule that is named, or that has no boundaries among the vectors yet, is searched for new vectors. They
follow the stored ones, which never change.
"""

import gzip
import json
import sys
from concurrent.futures import ProcessPoolExecutor

import seatproof
from seatproof.evidence.bundle import DESCRIBED, RELEASED, statute
from seatproof.kit.cases import Case, Cases
from seatproof.kit.judging import lawful
from seatproof.kit.vectors import STORE, derived_cases, needs_bounds, record_of, stored, stored_cases
from seatproof.registry.rules import DESCRIBED_SAMPLES, RULES, every_edition, example_rule, law_of, rule_json

# The search goes this much further than in a default run of 500.
EXAMPLES = 4000
WITH_VECTORS = [*map(example_rule, every_edition()), seatproof.rule("poland-sejm")]


def recorded():
    editions = {name: law.by_edition.values() or [law] for name, law in RULES.items()}
    editions[DESCRIBED] = [law_of(seatproof.rule(DESCRIBED_SAMPLES / "kosovo-local.toml"))]
    return {
        name: sorted({text for law in laws for text in statute(law).texts}) for name, laws in editions.items()
    }


def new_vectors(number):
    rule = WITH_VECTORS[number]
    known = stored_cases(rule, bounds=False)
    cases = Cases(rule, seed=0)
    cases.explore(EXAMPLES, [case.contest for case in known])
    is_new_rule = all(vector["rule"] != rule_json(rule) for vector in stored())
    samples = [
        Case(table, f"sample-{n}", ("ordinary",), "A starting table.")
        for n, table in enumerate(cases.tables.starts, 1)
    ]
    found = [*((known or samples) if is_new_rule else []), *derived_cases(cases)]
    return [record_of(case, rule) for case in found if is_a_vector(case.contest, rule)]


def is_a_vector(contest, rule):
    return not needs_bounds(contest, rule) and lawful(contest, rule) is not None


def lacks_boundaries(rule):
    return not any(case.side for case in stored_cases(rule, bounds=False))


def add_vectors(new):
    vectors = {vector["key"]: vector for vector in stored()}
    for vector in new:
        vectors.setdefault(vector["key"], vector)
    if len(vectors) > len(stored()):
        lines = "".join(json.dumps(vector, ensure_ascii=False) + "\n" for vector in vectors.values())
        STORE.write_bytes(gzip.compress(lines.encode(), mtime=0))
        stored.cache_clear()


if __name__ == "__main__":
    RELEASED.write_text(json.dumps(recorded(), indent=1) + "\n", encoding="utf-8")
    wanted = [n for n, rule in enumerate(WITH_VECTORS) if rule.name in sys.argv[1:] or lacks_boundaries(rule)]
    with ProcessPoolExecutor() as workers:
        add_vectors(vector for found in workers.map(new_vectors, wanted) for vector in found)
