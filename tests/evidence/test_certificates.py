"""The checker of format 1 accepts true certificates, refuses false ones, and never crashes."""

import ast
import copy
import hashlib
import json
import subprocess
import sys
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seatproof
from seatproof.evidence.format_1 import RULES, checker
from specs.definitions.problems import lawful_outcomes
from tests.effort import examples
from tests.small_tables import candidate_contest, contests, first_vectors

AUDIT = ("audit", "convention.csv", "--rule", "chile-convention-2021")
OPTIONS = {
    "divisor": {"threshold": "20%"},
    "double-proportional": {"total_quorum": "20%", "winner_takes_one": True},
}


def places(value, path=()):
    """The path of every value in a JSON document."""
    children = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    )
    return [*(place for key, child in children for place in [(*path, key), *places(child, (*path, key))])]


def alterations(value):
    yield from (None, True, -1, 1.5, "", "0", [], {}, [[]], 10**14)
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, int):
        yield from (value + 1, value - 1)
    elif isinstance(value, str):
        yield from (
            value + "0",
            value[:-1],
            "1",
            "A",
            "F",
            "M",
            "unique",
            "tied",
            "no-solution",
            "match",
            "tie",
            "mismatch",
            "adams",
            *RULES,
        )
    elif isinstance(value, list):
        yield from (value[1:], value[::-1], value + value[:1], value[1:] + value[:1])
    elif isinstance(value, dict):
        yield from ({key: child for key, child in value.items() if key != dropped} for dropped in value)
        yield value | {"extra": 1}


def altered(document, path, value):
    document = holder = copy.deepcopy(document)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    return document


def at(document, path):
    return at(document[path[0]], path[1:]) if path else document


@cache
def by_brute_force(problem):
    return lawful_outcomes(json.loads(problem))


def claims_hold(rule, contest, blank_type):
    if contest["seats"] > 100:
        return contest["status"] == "no-solution"
    entries = [
        {"type": blank_type} | {key: value for key, value in entry.items() if key != "elected"}
        for entry in contest["entries"]
    ]
    problem = {key: contest[key] for key in ("seats", "districts", "parties") if key in contest}
    lawful = by_brute_force(json.dumps(problem | {"rule": rule, "entries": entries}))
    listed = set(map(tuple, contest["outcomes"]))
    official = tuple(entry.get("elected", 0) for entry in contest["entries"])
    draws = product(*([0, 1] if mark is None else [mark] for mark in official))
    draws = {draw for draw in draws if sum(draw) == contest["seats"]}
    is_lawful = bool(lawful) and (draws == lawful if None in official else official in lawful)
    verdict = "mismatch" if not is_lawful else "match" if len(lawful) == 1 else "tie"
    return (
        listed <= lawful
        and contest["complete"] == (listed == lawful)
        and contest["status"] == ("no-solution", "unique", "tied")[min(len(lawful), 2)]
        and contest.get("verdict", verdict) == verdict
    )


def claims_are_true(document):
    return all(
        claims_hold(document["rule"], contest, blank_type)
        for contest, blank_type in product(document["contests"], "FM")
    )


def audited(contest, rule, max_outcomes=100, version=None):
    official = next(iter(seatproof.allocate(contest, rule).contests[0].outcomes), [0] * len(contest.entries))
    contest = replace(
        contest, entries=[replace(entry, elected=seats) for entry, seats in zip(contest.entries, official)]
    )
    return json.loads(seatproof.certificate(seatproof.audit(contest, rule), max_outcomes, format=version))


def is_valid(document):
    return seatproof.verify(json.dumps(document).encode()) is None


@pytest.mark.parametrize("name", RULES)
@settings(max_examples=examples(8))
@given(st.data(), st.randoms(use_true_random=False))
def test_no_alteration_makes_a_false_claim_pass(name, data, random):
    rule = seatproof.rule(name, **data.draw(st.sampled_from([{}, OPTIONS.get(name, {})])))
    document = audited(
        data.draw(contests(rule, bounds=data.draw(st.booleans()), size=4)),
        rule,
        data.draw(st.sampled_from([100, 1])),
    )
    assert is_valid(document)
    for path in random.sample(places(document), 12):
        for value in alterations(at(document, path)):
            forged = altered(document, path, value)
            assert not is_valid(forged) or claims_are_true(forged), (path, value)


def test_a_blank_type_may_change_only_what_is_not_claimed():
    """c1 and c2 are a lawful pair whatever c3 is. The other lawful pair depends on c3's type."""
    entries = [
        seatproof.Entry("A", 3, candidate=f"c{number}", type=kind) for number, kind in enumerate("FMF", 1)
    ]
    contest, rule = seatproof.Contest("", 2, entries), seatproof.rule("greedy-parity")
    for max_outcomes, lists_them_all in [(1, False), (100, True)]:
        document = audited(contest, rule, max_outcomes, version=1)
        del document["contests"][0]["entries"][2]["type"]
        assert document["contests"][0]["outcomes"][0] == [1, 1, 0]
        assert is_valid(document) == claims_are_true(document) == (not lists_them_all)


@pytest.mark.parametrize("name", RULES)
def test_a_tie_passed_off_as_unique_or_as_smaller_is_refused(name):
    rule = seatproof.rule(name)
    tied = [
        document
        for case in first_vectors(rule, True)
        if (document := audited(case.contest, rule))["contests"][0]["status"] == "tied"
    ]
    assert tied
    for document in tied:
        (contest,) = document["contests"]
        assert not is_valid(
            document
            | {
                "contests": [
                    contest | {"outcomes": contest["outcomes"][:1], "status": "unique", "verdict": "match"}
                ]
            }
        )
        assert not is_valid(document | {"contests": [contest | {"outcomes": contest["outcomes"][:-1]}]})
        assert not is_valid(
            document
            | {
                "contests": [
                    contest | {"outcomes": [], "status": "no-solution", "verdict": "mismatch", "witness": {}}
                ]
            }
        )


@pytest.mark.parametrize("name", RULES)
def test_a_wrong_witness_is_refused_even_where_the_result_is_right(name):
    rule = seatproof.rule(name)
    for case in first_vectors(rule, False):
        document = audited(case.contest, rule)
        witness = ("contests", 0, "witness")
        for path in ((*witness, *path) for path in places(at(document, witness))):
            value = at(document, path)
            if isinstance(value, str) or (isinstance(value, int) and "obstacle" not in path):
                assert not is_valid(
                    altered(document, path, "1/999999" if isinstance(value, str) else value + 1)
                ) or idle(document, path), (case.name, path)


@pytest.mark.parametrize(
    "name", ["greedy-parity", "biproportional-parity", "chile-congress", "chile-convention-2021"]
)
def test_every_divisor_of_a_candidate_rule_is_checked(name):
    rule = seatproof.rule(name)
    people = [(pact, 0, kind, votes) for pact in (0, 1) for kind in "FM" for votes in (30 + pact, 20)]
    document = audited(candidate_contest(rule, people, 4), rule)
    paths = [
        path for path in places(document) if "divisor" in str(path) and isinstance(at(document, path), str)
    ]
    assert paths and is_valid(document)
    assert [path for path in paths if is_valid(altered(document, path, "1/999999"))] == []


def idle(document, path):
    """A divisor decides nothing where there are no votes to divide, or where every cell under it is full."""
    (contest,) = document["contests"]
    return "divisor" in str(path) and (
        any(entry["votes"] == "0" for entry in contest["entries"]) or "candidate" in contest["entries"][0]
    )


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"[]",
        b"\xff",
        b"[" * 10**6,
        b'{"a":1,"a":2}',
        b"1" * 10**6,
        b"1e999999999",
        b" " * (checker.MAX_BYTES + 1),
    ],
    ids=lambda data: str(data[:9]),
)
def test_malformed_certificates(data):
    assert seatproof.verify(data)


def test_a_null_option_does_not_turn_one_rule_into_another():
    document = audited(
        first_vectors(seatproof.rule("greedy-parity"), False)[0].contest, seatproof.rule("greedy-parity")
    )
    assert "a method is a name" in seatproof.verify(
        json.dumps(
            document | {"rule": {"name": "biproportional-parity", "method": "dhondt", "rounding": None}}
        ).encode()
    )


def test_the_printed_checker_stands_alone(run):
    run("example")
    run(*AUDIT, "--certificate", "c.json")
    source = run("checker").stdout
    Path("alone.py").write_text(source, encoding="utf-8")
    nodes = list(ast.walk(ast.parse(source)))
    imported = [node.module for node in nodes if isinstance(node, ast.ImportFrom)] + [
        node.names[0].name for node in nodes if isinstance(node, ast.Import)
    ]
    assert {name.partition(".")[0] for name in imported} <= sys.stdlib_module_names
    Path("forged.json").write_text(Path("c.json").read_text().replace('"verdict":"tie"', '"verdict":"match"'))
    for name, status in (("c.json", 0), ("forged.json", 1), ("absent.json", 2)):
        assert subprocess.run([sys.executable, "-I", "-S", "alone.py", name]).returncode == status
        run("verify", name, status=status)


def test_the_same_bytes_whatever_the_folder_locale_or_hash_seed(run):
    run("example", "elsewhere")
    run("example")
    Path("elsewhere/convention.csv").rename("elsewhere/año.csv")
    Path("convention.csv").rename("año.csv")
    printed = run("audit", "año.csv", *AUDIT[2:], "--certificate", "a.json", PYTHONHASHSEED="1").stdout
    run(
        "audit",
        Path("elsewhere/año.csv").resolve(),
        *AUDIT[2:],
        "--certificate",
        "b.json",
        PYTHONHASHSEED="2",
        LC_ALL="C",
        PYTHONUTF8="0",
        PYTHONCOERCECLOCALE="0",
    )
    assert Path("a.json").read_bytes() == Path("b.json").read_bytes()
    assert hashlib.sha256(Path("a.json").read_bytes()).hexdigest() in printed


def test_verify_holds_a_certificate_to_its_inputs(run, table):
    path = table("Lista;Total;Electo / A;1.502;1 / B;900;0")
    run(
        "audit", path, "--rule", "divisor", "--seats", 1, "--column", "votes=Total", "--certificate", "c.json"
    )
    run("verify", "c.json", "--input", table(Path(path).read_bytes(), "renamed.csv"))
    assert (
        "not one of"
        in run("verify", "c.json", "--input", table("party,votes / A,1", "other.csv"), status=1).stdout
    )
    Path("c.json").write_text(Path("c.json").read_text().replace('"900"', '"901"'))
    run("verify", "c.json")
    assert "does not give its entries" in run("verify", "c.json", "--input", path, status=1).stdout


def test_voter_counts_are_rounded_to_the_nearest():
    """A has 3 + 1 voters, since 5/2 is rounded up, and B has 2 + 1."""
    entries = [seatproof.Entry("A", 5, district="x"), seatproof.Entry("B", 4, district="x")]
    entries += [seatproof.Entry(party, 1, district="y") for party in "AB"]
    contest = seatproof.Contest("", 3, entries, {"x": 2, "y": 1})
    document = audited(contest, seatproof.rule("double-proportional", voter_counts="rounded"))
    assert document["contests"][0]["outcomes"] == [[1, 1, 1, 0]]
    assert is_valid(document)


def test_a_pending_lot_is_for_the_seats_that_are_left():
    people = [("A", 9, 1), ("B", 5, None), ("C", 5, None)]
    entries = [seatproof.Entry(name, votes, name, elected=mark) for name, votes, mark in people]
    document = json.loads(
        seatproof.certificate(seatproof.audit(seatproof.Contest("", 2, entries), "chile-congress"))
    )
    assert document["contests"][0]["verdict"] == "tie" and is_valid(document)
    assert not is_valid(altered(document, ("contests", 0, "verdict"), "mismatch"))


def test_a_blank_type_is_checked_both_ways(run, table):
    path = table("seats,party,candidate,sex,votes / 2,A,a,F,9 / 2,A,b,M,8 / 2,A,c,,1")
    assert (
        "same either way"
        in run("allocate", path, "--rule", "greedy-parity", "--certificate", "c.json").stderr
    )
    document = json.loads(Path("c.json").read_text())
    assert is_valid(document)
    del document["contests"][0]["entries"][0]["type"]
    document["contests"][0]["entries"][2]["type"] = "F"
    assert not is_valid(document)
