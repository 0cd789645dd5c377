"""A dispute's proof is in its certificate, and nothing short of a whole and right one is accepted."""

import json
import re
from copy import deepcopy
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

import seatproof
from seatproof.evidence.disputes import dispute_certificate
from seatproof.kernel.trees import Empty
from seatproof.solve.proofs import answers, points, prover
from tests.conftest import ROOT
from tests.evidence.test_evidence import alone

FIXTURES = ROOT / "tests/fixtures"


def certified(votes, rule="divisor", seats=3, **question):
    contest = seatproof.Contest(
        "North", seats, [seatproof.Entry(party, n) for party, n in zip("ABCD", votes)]
    )
    return json.loads(dispute_certificate(seatproof.dispute(contest, rule, **question)))


def claims_of(document):
    return document["contests"][0]["dispute"]


def nodes_of(tree):
    yield tree
    for side in ("holds", "fails") if "split" in tree else ():
        yield from nodes_of(tree[side])


@pytest.mark.parametrize("budget", [{"added": 50}, {"removed": 150}, {"moved": 38}])
def test_a_budget_raised_past_the_margin_is_invalid(budget):
    # A's third quotient is 300, and B's first 250.
    document = certified([900, 250], added=49)
    assert claims_of(document)["answer"] == "cannot-change" and seatproof.verify(document) is None
    document["dispute"]["budget"] |= {"added": 0} | budget
    assert seatproof.verify(document) is not None


@pytest.mark.parametrize(
    "question",
    [
        {"district": "north", "budget": {"added": 10**6, "removed": 0, "moved": 0}},
        {"district": "", "budget": {"added": 10**6, "removed": 0, "moved": 0}},
        {"district": None, "budget": {"added": 10**6, "removed": 0, "moved": 0}},
        {"votes_per_ballot": 2},
        {"votes_per_ballot": 0},
        {"unit": "voters"},
        {"goal": "another"},
    ],
)
def test_a_proof_is_of_its_own_question(question):
    document = certified([900, 250], added=49, district="North")
    document["dispute"] |= question
    assert seatproof.verify(document) is not None


@pytest.fixture(scope="module")
def with_cases():
    """Sixty votes can give the last seat to B or to C, but not one to each."""
    document = certified([900, 250, 250], added=60)
    assert seatproof.verify(document) is None
    return document


def forgeries(document, kind):
    """Each is a copy of the certificate, with one of its nodes of that kind."""
    for place, node in enumerate(nodes_of(claims_of(document)["proofs"][0]["tree"])):
        if kind in node:
            copy = deepcopy(document)
            yield copy, list(nodes_of(claims_of(copy)["proofs"][0]["tree"]))[place]


def test_a_tree_with_a_leaf_dropped_or_called_empty_is_invalid(with_cases):
    tried = 0
    for side in ("holds", "fails"):
        for document, split in forgeries(with_cases, "split"):
            kept = split[side]
            split.clear()
            split |= kept
            tried += 1
            assert seatproof.verify(document) is not None
    for weights in product("012", repeat=3):
        for document, leaf in forgeries(with_cases, "run"):
            leaf.clear()
            leaf |= {"empty": list(weights), "entries": []}
            assert seatproof.verify(document) is not None
    assert tried >= 4


def test_a_tree_with_a_weight_changed_is_invalid():
    documents = [
        certified([900, 250, 250], added=60),
        certified([599, 300, 101], "largest-remainder", moved=60),
    ]
    forged = [pair for one in documents for pair in forgeries(one, "empty")]
    assert forged
    for document, empty in forged:
        assert seatproof.verify(document) is None
        weights = empty["empty"]
        for wrong in (["0"] * len(weights), [f"-{weight}" for weight in weights]):
            empty["empty"] = wrong
            assert seatproof.verify(document) is not None


def test_a_table_that_is_dropped_or_lacks_a_draw_is_invalid():
    for drop in (lambda tables: tables.pop(), lambda tables: tables[0].pop()):
        document = certified([1, 1, 1, 1], added=0)
        assert claims_of(document)["answer"] == "cannot-change" and seatproof.verify(document) is None
        drop(claims_of(document)["proofs"][0]["tables"])
        assert seatproof.verify(document) is not None


def ballots(**parts):
    return [
        {"budget": 0, "fault": "added", "place": "North", "old": {}, "new": {"votes 1": "1"}, "times": "50"}
        | parts
    ]


@pytest.mark.parametrize(
    "claims",
    [
        {"answer": "cannot-change"},
        {"answer": "changes"},
        {"example": {"votes": {"1": "49"}}},
        {"example": {"votes": {"1": "49"}}, "ballots": ballots(times="49")},
        {"example": {"votes": {"1": "50"}, "ineligible": [0]}},
        {"ballots": ballots(times="25", new={"votes 1": "2"})},
        {"ballots": ballots(fault="moved")},
        {"ballots": ballots(place="South")},
        {"stated": {"votes": {"1": "1"}}},
        {"after": [[2, 1]]},
        {"fewest_seats": [3, 0]},
    ],
)
def test_a_false_claim_of_an_example_is_invalid(claims):
    document = certified([900, 250], added=60)
    claims_of(document)["ballots"] = ballots()
    assert seatproof.verify(document) is None
    claims_of(document).update(claims)
    assert seatproof.verify(document) is not None


@pytest.fixture
def without_quick_examples(monkeypatch):
    monkeypatch.setattr("seatproof.solve.proofs.neighbours.Neighbours.nearest_example", lambda *_: None)


def decides_without_splitting(monkeypatch):
    monkeypatch.setattr(prover.Splitting, "decides", lambda self, one: answers.holds_at(self._values, one))


def calls_every_case_empty(monkeypatch):
    monkeypatch.setattr(points.Finder, "point", lambda self: Empty([1], []))
    monkeypatch.setattr(prover, "is_valid_tree", lambda *_: True)


def accepts_any_outcome(monkeypatch):
    monkeypatch.setattr("seatproof.solve.proofs.neighbours.Neighbours.misses_the_goal", lambda *_: True)


@pytest.mark.parametrize("fault", [decides_without_splitting, calls_every_case_empty, accepts_any_outcome])
def test_a_fault_in_the_prover_gives_no_valid_certificate(fault, monkeypatch, without_quick_examples):
    fault(monkeypatch)
    document = certified([9000, 2500], added=600)
    assert claims_of(document)["answer"] == "cannot-change" and seatproof.verify(document) is not None


def test_what_the_checker_refuses_is_not_filed(run, table, monkeypatch, without_quick_examples):
    accepts_any_outcome(monkeypatch)
    words = "dispute", table("seats,party,votes / 3,A,900 / 3,B,250"), "--rule", "divisor", "--added", 60
    assert "nothing is filed" in run(*words, "--evidence", "e", status=4).stderr
    assert not Path("e").exists()


def test_the_report_and_the_json_give_the_tightest_condition(run, table):
    """C's 3,700 lead A's third quotient by 366⅔. A ballot moved from C to A closes 1⅓."""
    votes = table("seats,party,votes / 3,A,10000 / 3,C,3700")
    words = "dispute", votes, "--rule", "spain-congress", "--moved", 100
    (contest,) = run(*words, "--format", "json", "--evidence", "e").json()["contests"]
    (case,) = contest["proof"]["cases"]
    figures = [Fraction(case["conditions"][0][name]) for name in ("lead", "closable", "margin")]
    assert figures == [Fraction(1100, 3), Fraction(400, 3), Fraction(700, 3)]
    report = Path("e/report.html").read_text(encoding="utf-8")
    assert case["conditions"][0]["text"].partition(" [")[0] in report
    assert (
        "imply the answer for: thresholds, the highest scores and highest averages" in report
        and "only tested" not in report
    )


def test_a_checker_has_no_code_that_its_law_does_not_use(run, table):
    run(
        "dispute",
        table("seats,party,votes / 3,A,900 / 3,B,250"),
        "--rule",
        "spain-congress",
        "--added",
        9,
        "--evidence",
        "e",
    )
    names = set(re.findall(r"def (\w+)", Path("e/checker.py").read_text(encoding="utf-8")))
    assert {"is_valid_tree", "sharing_stands", "highest_averages"} <= names
    assert not names & {"biproportional", "has_sums", "largest_remainders", "confirm_greedy_run", "prove"}


@pytest.fixture
def margins(run, table):
    votes = table("seats,party,votes / 3,A,900 / 3,B,250")
    run("allocate", votes, "--rule", "divisor", "--margins", "--evidence", "e")
    return json.loads(Path("e/certificate.json").read_text())


def test_margins_are_certified(run, margins):
    for said in (run("verify", "e").stdout, alone("e/checker.py", "e/certificate.json").stdout):
        assert "votes added for one entry: 50 do, and fewer than 50 do not" in said
        assert "votes moved: 38 do, and fewer than 38 do not" in said


@pytest.mark.parametrize("fault", range(3))
@pytest.mark.parametrize("forgery", ["claim", "claim and proof", "no proof", "example"])
def test_a_margin_that_is_off_by_one_is_invalid(margins, fault, forgery):
    claim = margins["contests"][0]["margins"][fault]
    if forgery.startswith("claim"):
        claim["at_least"] = str(int(claim["at_least"]) + 1)
    for proof in claim["proofs"] if forgery == "claim and proof" else ():
        proof["size"] = str(int(proof["size"]) + 1)
    if forgery == "no proof":
        claim["proofs"] = []
    if forgery == "example":
        claim["example"]["ballots"][0]["times"] = str(int(claim["at_least"]) - 1)
    assert seatproof.verify(margins) is not None


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("format-*.json")), ids=lambda path: path.name)
def test_a_stored_certificate_is_valid_and_has_a_checker(run, path):
    assert "less than" not in run("verify", path).stdout
    Path("checker.py").write_text(run("checker", "--for", path).stdout, encoding="utf-8")
    assert alone("checker.py", path).stdout.startswith("valid")


def test_a_false_certificate_of_format_3_is_not_proved_again():
    document = json.loads((FIXTURES / "format-3-quota.json").read_text())
    document["dispute"]["budget"]["moved"] = 200
    assert seatproof.verify(document) is not None


@pytest.mark.parametrize(
    "name, shortfall",
    [
        ("canton", "single votes"),
        ("nation", "the threshold is national"),
        ("twice", "takes off other stations"),
    ],
)
def test_an_earlier_folder_that_said_too_much_is_valid_for_less(run, name, shortfall):
    first_line = run("verify", FIXTURES / f"format-3-{name}.zip").stdout.splitlines()[0]
    assert first_line.startswith("valid") and shortfall in first_line and "Ask again" in first_line
