"""The kit as a laboratory uses it: one election's shape, honest waivers, and a record of what was tested."""

import hashlib
import json
import runpy
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import seatproof
from seatproof.kit import examining, summary
from seatproof.registry.rules import RULES, example_rule, sample_path
from tests.conftest import ROOT

SPAIN = ROOT / "examples/statutes/spain_congress.py"
PROVINCES = (
    "district,seats,party,votes / North,24,A,51234 / North,24,B,30111 / North,24,C,9870 / North,24,D,3405 / "
    "North,24,(blank),912 / South,3,A,7000 / South,3,B,6411 / South,3,C,0"
)
SHAPES = {"North": (24, ["A", "B", "C", "D", "(blank)"]), "South": (3, ["A", "B", "C"])}
right = runpy.run_path(str(SPAIN))["outcomes"]


def with_edit(old, new):
    source, names = SPAIN.read_text(encoding="utf-8"), {"__name__": "program"}
    assert old in source
    exec(source.replace(old, new), names)
    return names["outcomes"]


def test_a_program_that_accepts_only_its_own_geography_passes(table):
    def production(problem):
        votes = [int(entry["votes"]) for entry in problem["entries"]]
        assert (problem["seats"], [entry["party"] for entry in problem["entries"]]) == SHAPES[
            problem["contest"]
        ]
        assert 5_000 < sum(votes) < 200_000 and (problem["contest"] == "North" or votes[2] == 0)
        return right(problem)

    run = seatproof.conform(production, "spain-congress", like=table(PROVINCES), examples=30)
    assert run.passed and run.problems > 50
    assert "only in the shape of votes.csv" in summary.text(run)


@pytest.mark.parametrize(
    "old, new",
    [
        (">= 3 * valid", "> 3 * valid"),
        ("valid = sum(votes)", "valid = sum(votes[:4])"),
        ("+ 1), votes[n]", "+ 1), -votes[n]"),
    ],
)
def test_a_slip_that_shows_only_on_a_boundary_is_found_in_that_shape(table, old, new):
    assert not seatproof.conform(
        with_edit(old, new), "spain-congress", like=table(PROVINCES), examples=60
    ).passed


@pytest.mark.parametrize(
    "name", [name for name, law in RULES.items() if sample_path(law) and name != "poland-sejm"]
)
def test_every_law_keeps_its_samples_shape(name):
    outcomes, shapes = runpy.run_path(str(ROOT / "examples/adapters/with_seatproof.py"))["outcomes"], set()

    def program(problem):
        rows = [
            {key: cell for key, cell in entry.items() if "votes" not in key} for entry in problem["entries"]
        ]
        shapes.add(json.dumps([problem["seats"], problem.get("districts"), rows]))
        return outcomes(problem)

    sample, rule = (
        sample_path(RULES[name]),
        seatproof.allocate(sample_path(RULES[name]), example_rule(RULES[name])).rule,
    )
    run = seatproof.conform(program, rule, like=sample, examples=3)
    assert (
        run.passed
        and run.problems > len(shapes)
        and len(shapes) <= len(seatproof.allocate(sample, rule).contests)
    )


def test_a_national_threshold_over_several_districts_is_refused():
    with pytest.raises(seatproof.InputError, match="the threshold is national"):
        seatproof.conform(right, "poland-sejm", like=sample_path(RULES["poland-sejm"]))


def test_the_vectors_of_a_shape_are_an_acceptance_test(run, table):
    exported = run("vectors", "--rule", "spain-congress", "--like", table(PROVINCES), "--examples", 10).stdout
    vectors = json.loads(exported)["vectors"]
    assert all(right(vector) == list(map(tuple, vector["outcomes"])) for vector in vectors)
    assert {vector["contest"] for vector in vectors} == set(SHAPES)
    Path("v.json").write_text(exported)
    assert seatproof.conform(right, "spain-congress", vectors="v.json", examples=0).problems > 20


def fails_without_votes(problem):
    if not any(int(entry["votes"]) for entry in problem["entries"]):
        raise ZeroDivisionError("no votes")
    return right(problem)


def test_a_program_that_answers_nothing_is_not_waived_to_a_pass():
    run = seatproof.conform(lambda _: 1 / 0, "spain-congress", examples=0, waive="crash")
    assert not run.passed and "none answered rightly" in summary.text(run)
    suite = ElementTree.fromstring(summary.junit(run))
    assert (suite.get("failures"), suite.get("skipped")) == ("1", "1")


def test_waived_exits_do_not_stop_a_run(monkeypatch):
    monkeypatch.setitem(examining.GIVE_UP, "crash", 1)
    source = SPAIN.read_text(encoding="utf-8").replace(
        "    valid = sum(votes)\n", "    valid = sum(votes)\n    1 / valid\n"
    )
    settings = {"rule": "spain-congress", "examples": 0}
    stopped = seatproof.conform([sys.executable, "-c", source], **settings)
    assert stopped.stopped and "right on every realistic problem" in summary.text(stopped).splitlines()[-1]
    waived = seatproof.conform([sys.executable, "-c", source], waive="no-votes-cast", **settings)
    assert waived.passed and waived.waivers["no-votes-cast"] == waived.waived > 0


def test_a_realistic_fault_is_never_called_unrealistic():
    run = seatproof.conform(with_edit(">= 3 * valid", "> 3 * valid"), "spain-congress", examples=0)
    assert not run.passed and "realistic" not in summary.text(run)


def test_crashes_are_grouped_by_their_cause():
    def program(problem):
        if problem["seats"] == 1:
            raise KeyError(problem["id"])
        return fails_without_votes(problem)

    (crash,) = seatproof.conform(program, "spain-congress", examples=0).faults
    assert sorted(cause.split(":")[0] for cause in crash.causes) == ["KeyError", "ZeroDivisionError"]
    assert sum(crash.causes.values()) == crash.count


def test_the_report_the_json_and_junit_say_what_was_tested(run):
    words = (
        "--rule spain-congress --examples 0 --waive huge-votes --report r.html --junit j.xml --format json --"
    )
    found = json.loads(run("conform", *words.split(), sys.executable, SPAIN).stdout)
    digest = hashlib.sha256(SPAIN.read_bytes()).hexdigest()
    assert {"name": str(SPAIN), "sha256": digest} in found["program"]["files"]
    assert (found["seatproof"], found["waivers"]) == (seatproof.__version__, {"huge-votes": 0})
    assert (found["options"]["examples"], found["law"]["edition"]) == (0, "1985")
    assert found["by_article"]["LOREG, art. 163 (1) a)"]["result"] == "passed"
    for text in (Path("r.html").read_text("utf-8"), Path("j.xml").read_text("utf-8")):
        assert all(
            fact in text for fact in (digest, seatproof.__version__, "huge-votes", "163 (1) a)", "1985")
        )
