"""Format 2, the lone checkers, the evidence folder, and the kernel's hold on the solvers."""

import hashlib
import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from html import unescape
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seatproof
from seatproof.errors import InternalError
from seatproof.evidence import format_1
from seatproof.evidence.bundle import checker_text, statute
from seatproof.evidence.verification import statute_for
from seatproof.registry.rules import RULES, every_edition
from seatproof.solve import witnesses as solving
from tests.effort import STRIDE, examples, quick_and_large
from tests.elections import counted_cases, counted_clauses, edition_id
from tests.evidence.test_certificates import (
    OPTIONS,
    alterations,
    altered,
    at,
    claims_are_true,
    is_valid,
    places,
)
from tests.small_tables import contests

AUDIT = ("audit", "convention.csv", "--rule", "chile-convention-2021")


def alone(checker, certificate):
    return subprocess.run(
        [sys.executable, "-I", "-S", checker, certificate], capture_output=True, encoding="utf-8"
    )


@pytest.mark.parametrize(
    "name, version",
    [*((n, 1) for n in format_1.RULES), *((n, 2) for n in (*format_1.RULES, "largest-remainder"))],
)
@settings(max_examples=examples(5))
@given(st.data(), st.randoms(use_true_random=False))
def test_no_false_claim_is_lawful_or_valid(name, version, data, random):
    """Official results, pending marks, options and fields are altered, and brute force is the judge."""
    rule = seatproof.rule(name, **data.draw(st.sampled_from([{}, OPTIONS.get(name, {})])))
    contest = data.draw(contests(rule, size=4))
    found = seatproof.allocate(contest, rule).contests[0]
    marks = list(found.shown or [0] * len(contest.entries))
    if found.ranges and contest.has_candidates and data.draw(st.booleans()):
        marks = [low if low == high else None for low, high in zip(*found.ranges)]
    for index in data.draw(st.lists(st.integers(0, len(marks) - 1), max_size=2)):
        marks[index] = data.draw(st.sampled_from([0, 1, None if contest.has_candidates else 2]))
    entries = [
        replace(entry, elected=mark, pending=mark is None) for entry, mark in zip(contest.entries, marks)
    ]
    result = seatproof.audit(replace(contest, entries=entries), rule)
    document = json.loads(seatproof.certificate(result, data.draw(st.sampled_from([100, 1])), format=version))
    assert is_valid(document) and claims_are_true(document)
    assert result.lawful == (document["contests"][0]["verdict"] != "mismatch")
    claims = [path for path in places(document) if len(path) == 3 or path[0] == "rule"]
    for path in random.sample(places(document), 6) + random.sample(claims, 4):
        for value in alterations(at(document, path)):
            forged = altered(document, path, value)
            assert not is_valid(forged) or claims_are_true(forged), (path, value)


@pytest.mark.parametrize("name", list(RULES)[::STRIDE])
def test_each_laws_checker_stands_alone_and_agrees(name, tmp_path):
    checker, path = tmp_path / "checker.py", tmp_path / "c.json"
    checker.write_text(checker_text(statute(RULES[name])), encoding="utf-8")
    path.write_bytes(seatproof.certificate(counted_cases(name), format=2))
    assert alone(checker, path).stdout.startswith("valid")
    document = json.loads(path.read_text())
    forged = max(document["contests"], key=lambda contest: len(contest["outcomes"]))
    claimed = forged["outcomes"][0] if forged["status"] == "tied" else forged["outcomes"][0][::-1]
    forged |= {"status": "unique", "outcomes": [claimed], "runs": forged["runs"][:1]}
    path.write_text(json.dumps(document))
    assert alone(checker, path).returncode == 1 and not is_valid(document)


@pytest.mark.parametrize("key", ["dispute", "margins"])
@pytest.mark.parametrize("name", RULES)
def test_no_two_modules_in_a_checker_define_one_name(name, key):
    further = {"format": "seatproof.certificate/4", "rule": {"name": name}, key: {}, "contests": []}
    signed = json.dumps(further).encode()
    text = checker_text(statute_for(RULES[name], signed, renews=False), signed)
    names = re.findall(r"^(?:def |class )?(\w+)(?:\(| =|:)", text, re.MULTILINE)
    assert [name for name, times in Counter(names).items() if times > 1] == []


def test_a_checker_opens_with_its_law_and_marks_where_the_proofs_end():
    law = RULES["spain-congress"]
    text = checker_text(statute(law))
    marks = [
        law.source,
        law.about.text,
        law.readings[0],
        "def congress(count: Count, table: Table)",
        "def covers(",
        "THE PROVED PART ENDS HERE",
        "def check_verdict(",
    ]
    places = [text.index(mark) for mark in marks]
    assert places == sorted(places) and text.count("\n", 0, places[3]) < 65


def test_the_folder_holds_all_that_a_stranger_needs(run, monkeypatch):
    run("example")
    run(*AUDIT, "--evidence", "filed")
    files = {
        str(path.relative_to("filed")): path.read_bytes()
        for path in Path("filed").rglob("*")
        if path.is_file()
    }
    assert files["inputs/convention.csv"] == Path("convention.csv").read_bytes()
    assert dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines()) == {
        name: hashlib.sha256(data).hexdigest() for name, data in files.items()
    }
    monkeypatch.chdir("filed")
    assert "2 match, 1 tie" in alone("checker.py", "certificate.json").stdout
    for command in re.findall("<pre>seatproof (.*)</pre>", files["report.html"].decode()):
        run(*shlex.split(unescape(command)))
    assert all(Path("again", name).read_bytes() == data for name, data in files.items())


def test_evidence_is_never_written_over(run):
    run("example")
    run(*AUDIT, "--evidence", "filed")
    run(*AUDIT, "--evidence", "filed")
    before = Path("filed/certificate.json").read_bytes()
    assert "nothing was written" in run("allocate", *AUDIT[1:], "--evidence", "filed", status=2).stderr
    assert Path("filed/certificate.json").read_bytes() == before and not list(Path().glob(".seatproof*"))


def test_format_1_is_written_wherever_it_can_be(run, table):
    words = ("allocate", table("seats,party,votes / 1,A,1"), "--rule", "divisor", "--certificate", "c.json")
    for flags, version in (((), 1), (("--ties", "lot"), 1), (("--ties", "more-votes"), 2)):
        run(*words, *flags)
        assert json.loads(Path("c.json").read_text())["format"] == f"seatproof.certificate/{version}"
    run(*words, "--ties", "more-votes", "--certificate-format", 1, status=2)


@pytest.mark.parametrize("official, verdict", [([1, 0] * 20, "tie"), ([2, 0] * 10 + [0] * 20, "mismatch")])
def test_a_tie_of_billions_has_a_short_certificate(official, verdict):
    entries = [seatproof.Entry(f"P{number}", 7, elected=seats) for number, seats in enumerate(official)]
    result = seatproof.audit(seatproof.Contest("", 20, entries), "divisor")
    document = json.loads(seatproof.certificate(result, 3, format=2))
    assert document["contests"][0]["verdict"] == verdict and is_valid(document)
    assert not is_valid(
        altered(document, ("contests", 0, "verdict"), {"tie": "mismatch", "mismatch": "tie"}[verdict])
    )


@pytest.mark.parametrize(
    "question, rule, spoilt",
    [
        ("_divisor", "divisor", lambda answer: answer | {"seats": answer["seats"][::-1]}),
        ("_cut", "largest-remainder", lambda answer: {"cut": -1}),
    ],
)
def test_a_wrong_solver_gives_no_result(monkeypatch, question, rule, spoilt):
    solver = getattr(solving, question)
    monkeypatch.setattr(solving, question, lambda problem: spoilt(solver(problem)))
    with pytest.raises(InternalError, match="bug in seatproof"):
        seatproof.allocate(seatproof.Contest("", 3, [seatproof.Entry("A", 9), seatproof.Entry("B", 2)]), rule)


@pytest.mark.parametrize("law", every_edition(), ids=edition_id)
@pytest.mark.parametrize("stride", quick_and_large(8, 1))
def test_a_certificate_of_each_clause_verifies(law, stride):
    assert {seatproof.verify(seatproof.certificate(result)) for result in counted_clauses(law)[::stride]} == {
        None
    }
