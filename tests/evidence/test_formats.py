"""Output meets its schema, and every format version ever written still opens."""

import json
from hashlib import sha256
from pathlib import Path

import jsonschema
import pytest

import seatproof
from seatproof.evidence import format_1
from seatproof.evidence.bundle import RELEASED
from seatproof.kit.vectors import export, load, stored
from seatproof.registry.rules import RULES
from specs.definitions.problems import lawful_outcomes
from tests.conftest import ROOT
from tests.effort import quick_and_large
from tests.elections import counted_cases
from tests.evidence.test_evidence import alone
from tools import released

FIXTURES = Path(__file__).parents[1] / "fixtures"
# So many vectors had been released at some time, with this hash.
RELEASED_VECTORS = {749: "a3062d38d8ea0d34", 1120: "34a528f67e611179", 4978: "a502180a7e4faf8d"}


def validate(document, schema):
    schema += "-2" * (document["format"] == "seatproof.certificate/2")
    jsonschema.Draft202012Validator(
        json.loads((ROOT / "specs/schemas" / f"{schema}.schema.json").read_text())
    ).validate(document)


@pytest.mark.parametrize("name", RULES)
def test_results_and_certificates_meet_their_schemas(name):
    result = counted_cases(name)
    validate(seatproof.result_json(result, margins=name in format_1.RULES), "result")
    for version in (None, 2):
        validate(json.loads(seatproof.certificate(result, format=version)), "certificate")


def test_a_mismatch_meets_the_schema(run, table):
    validate(
        run(
            "audit",
            table("seats,party,votes,elected / 1,A,2,0 / 1,B,1,1"),
            "--rule",
            "divisor",
            "--format",
            "json",
            status=1,
        ).json(),
        "result",
    )


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("certificate-*.json")), ids=lambda path: path.name)
def test_stored_certificates_verify(path):
    assert seatproof.verify(path.read_bytes()) is None
    validate(json.loads(path.read_text()), "certificate")


def test_every_law_has_a_stored_certificate():
    assert [name for name in RULES if not (FIXTURES / f"certificate-2-{name}.json").exists()] == []


def test_the_text_of_every_law_is_on_record():
    """If this fails, run python -m tools.released."""
    assert json.loads(RELEASED.read_text()) == released.recorded()


@pytest.mark.parametrize("name", RULES)
def test_a_false_certificate_of_an_earlier_text_fails(name):
    stored = (FIXTURES / f"certificate-2-{name}.json").read_text()
    for forgery in ("outcome", "status", "run", "text"):
        document = json.loads(stored)
        contest = document["contests"][0]
        if forgery == "outcome":
            seats = contest["outcomes"][0]
            giver, taker = seats.index(max(seats)), seats.index(min(seats))
            seats[giver], seats[taker] = seats[giver] - 1, seats[taker] + 1
        elif forgery == "status":
            contest["status"] = "unique" if contest["status"] == "tied" else "tied"
        elif forgery == "run":
            contest["runs"].append({"types": ["x"], "steps": []})
        else:
            document["law_sha256"] = "0" * 64
        assert seatproof.verify(document) is not None, forgery


@pytest.mark.parametrize("name", ["chile-convention-2021", "norway-storting", "spain-congress"])
def test_the_lone_checker_of_a_stored_certificate_accepts_it(run, name):
    path = FIXTURES / f"certificate-2-{name}.json"
    Path("checker.py").write_text(run("checker", "--for", path).stdout, encoding="utf-8")
    assert alone("checker.py", path).stdout.startswith("valid")


def test_a_stored_result_opens_as_an_election(run):
    stored = json.loads((FIXTURES / "result-1.json").read_text(encoding="utf-8"))
    again = run("audit", FIXTURES / "result-1.json", "--format", "json").json()
    for key in ("name", "entries", "status", "verdict"):
        assert [contest[key] for contest in again["contests"]] == [
            contest[key] for contest in stored["contests"]
        ]


def test_a_rules_vectors_keep_their_ids_and_have_the_keys_of_the_whole_suite():
    first = json.loads((FIXTURES / "vectors-1.json").read_text())["vectors"]
    vectors = export(seatproof.rule("divisor"), bounds=True)["vectors"]
    assert [(v["id"], v["name"]) for v in vectors[: len(first)]] == [(v["id"], v["name"]) for v in first]
    assert vectors[0]["key"] == stored()[0]["key"] == "divisor/method=dhondt/ordinary"


def test_stored_vectors_open():
    path = FIXTURES / "vectors-1.json"
    assert len(load(str(path), seatproof.rule("divisor"), bounds=True)) == len(
        json.loads(path.read_text())["vectors"]
    )


@pytest.mark.parametrize("stride", quick_and_large(11, 1))
def test_every_exported_vector_has_the_outcomes_of_the_brute_force_definition(run, monkeypatch, stride):
    firsts = {(vector["rule"]["name"], *vector["flags"]): vector for vector in reversed(stored())}
    some = list({vector["key"]: vector for vector in [*firsts.values(), *stored()[::stride]]}.values())
    monkeypatch.setattr("seatproof.kit.vectors.stored", lambda: some)
    suite = run("vectors").json()
    assert {vector["rule"]["name"] for vector in suite["vectors"]} == set(RULES)
    assert {flag for vector in suite["vectors"] for flag in vector["flags"]} == set(suite["flags"])
    assert len({vector["id"] for vector in suite["vectors"]}) == len(suite["vectors"])
    assert [(v["id"], v["key"]) for v in suite["vectors"]] == [(n, v["key"]) for n, v in enumerate(some, 1)]
    for vector in suite["vectors"]:
        assert vector["comment"] and ("boundary" in vector["flags"]) == ("article" in vector)
        is_small = len(vector["entries"]) <= 12 and vector["seats"] <= 12
        if vector["rule"]["name"] in (*format_1.RULES, "largest-remainder") and is_small:
            assert set(map(tuple, vector["outcomes"])) == lawful_outcomes(vector), vector


@pytest.mark.parametrize("number, digest", RELEASED_VECTORS.items())
def test_no_released_vector_has_moved_or_changed(number, digest):
    """Only what is said about one may be corrected."""
    released = [vector | {"article": "", "comment": ""} for vector in stored()[:number]]
    assert sha256(json.dumps(released, sort_keys=True).encode()).hexdigest()[:16] == digest


def test_a_stored_dispute_has_the_same_answers_today(run):
    stored = json.loads((FIXTURES / "dispute-1.json").read_text(encoding="utf-8"))
    again = run("dispute", FIXTURES / "dispute-1.json", "--moved", 100, "--format", "json", status=1).json()
    for key in ("name", "entries", "answer", "before"):
        assert [contest[key] for contest in again["contests"]] == [
            contest[key] for contest in stored["contests"]
        ]
