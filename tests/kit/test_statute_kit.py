"""The kit finds the bugs that programs for a statute have, and says what it tested."""

import json
import re
import runpy
import subprocess
import sys
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

import seatproof
from seatproof.kit import examining, running
from seatproof.kit.boundaries import simplest_between
from seatproof.kit.cases import Cases
from seatproof.kit.judging import lawful
from seatproof.kit.outline import outline
from seatproof.kit.summary import document, text
from seatproof.kit.vectors import export, stored_cases
from seatproof.registry.rules import every_edition, example_rule
from tests.conftest import ROOT
from tests.elections import edition_id

SOURCES = {
    "spain-congress": ROOT / "examples/statutes/spain_congress.py",
    "netherlands-council": ROOT / "examples/statutes/netherlands_council.py",
    "divisor": ROOT / "examples/adapters/with_fractions.py",
}
STATUTES = "spain-congress", "netherlands-council"
HONEST = runpy.run_path(ROOT / "examples/adapters/with_seatproof.py")["outcomes"]
ANSWERS = {}
ONLY_WITH_CANDIDATES = {
    "Kieswet, art. P 19a",
    "LOREG, art. 163 (1) e)",
    "LEOAL, art. 14",
    "BWahlG § 6 (4)",
    "BWahlG § 6 (6) sentences 6 to 8",
}
THREE_PER_CENT = "100 * votes[n] >= 3 * valid"
LAST_TWO_LEVEL = (
    "if seats == 1 and len(votes) == 3 and votes[0] > votes[1] == votes[2] > 0: return [[0, 1, 0]]"
)
BUGS = [
    ("spain-congress", THREE_PER_CENT, "True", "163 (1) a)"),
    ("spain-congress", THREE_PER_CENT, "100 * votes[n] >= 5 * valid", "163 (1) a)"),
    ("spain-congress", THREE_PER_CENT, "100 * votes[n] > 3 * valid", "163 (1) a)"),
    ("spain-congress", THREE_PER_CENT, "round(100 * votes[n] / valid, 2) >= 3", "163 (1) a)"),
    ("spain-congress", "valid = sum(votes)", "valid = sum(votes[n] for n in lists)", "163 (1) a)"),
    ("spain-congress", "held[n] + 1), votes[n]", "held[n] + 1), -votes[n]", "163 (1) b)"),
    ("spain-congress", "votes[n], held[n] + 1)", "votes[n], 2 * held[n] + 1)", "163 (1) b)"),
    ("netherlands-council", "averages))] if house < 19 else []", "averages))]", "P "),
    ("netherlands-council", "averages))] if house < 19", "averages))] if house <= 19", "P "),
    ("netherlands-council", ", (2, one_each(2, averages))", "", "P 8 (3)"),
    ("netherlands-council", ">= quota * Fraction(3, 4)", "> quota * Fraction(3, 4)", "P 8 (1)"),
    ("netherlands-council", "2 * votes[winner] <= sum(votes)", "2 * votes[winner] < sum(votes)", "P 9"),
    ("netherlands-council", "2 * votes[winner] <= sum", "house >= 19 or 2 * votes[winner] <= sum", "P "),
    ("netherlands-council", "if cast > needed", "if cast >= needed", "P 15"),
    ("netherlands-council", "Fraction(1, 2) if house < 19", "Fraction(1, 2) if house <= 19", "P 1"),
    ("divisor", "    if not quotients:", f"    {LAST_TWO_LEVEL}\n    if not quotients:", "section 2.1"),
]


@pytest.fixture(autouse=True)
def one_search_for_each_rule(monkeypatch):
    """The problems are the same for every program, and most of a run's time."""
    monkeypatch.setattr(
        running, "problems_for", lambda vectors, cases, *settings: _problems(cases.rule, *settings)
    )
    monkeypatch.setattr(examining, "lawful", _lawful)


@cache
def _problems(rule, examples, large, problems_for=running.problems_for):
    return problems_for(stored_cases(rule, False), Cases(rule, 0), examples, large)


def _lawful(contest, rule):
    """The contest is kept with its answer, so that its id is not used again."""
    if id(contest) not in ANSWERS:
        ANSWERS[id(contest)] = contest, lawful(contest, rule)
    return ANSWERS[id(contest)][1]


def program(rule, old="", new=""):
    source, names = SOURCES[rule].read_text(encoding="utf-8"), {"__name__": "program"}
    assert old in source
    exec(source.replace(old, new), names)
    return names["outcomes"]


@pytest.mark.large
@pytest.mark.parametrize("rule", ["divisor", *STATUTES])
def test_a_program_written_from_the_text_passes_and_each_planted_bug_is_found_at_its_article(rule):
    assert seatproof.conform(program(rule), rule).passed
    for _, old, new, article in (bug for bug in BUGS if bug[0] == rule):
        run = seatproof.conform(program(rule, old, new), rule)
        assert not run.passed, new
        assert article in run.faults[0].article and run.faults[0].working, (new, text(run))


@pytest.mark.parametrize("rule, old, new, _", [bug for bug in BUGS if bug[0] != "divisor"])
def test_the_exported_vectors_alone_find_each_bug_in_a_statute(rule, old, new, _):
    wrong = program(rule, old, new)
    assert not all(agrees(wrong, vector) for vector in _vectors(rule))


@pytest.mark.parametrize("rule", STATUTES)
def test_a_program_written_from_the_text_passes_the_exported_vectors(rule):
    right = program(rule)
    assert all(agrees(right, vector) for vector in _vectors(rule))


def agrees(outcomes, vector):
    """That every seat is vacant may be answered as no solution."""
    found, lawful = (set(filter(any, map(tuple, some))) for some in (outcomes(vector), vector["outcomes"]))
    return found == lawful


@cache
def _vectors(rule):
    return export(seatproof.rule(rule), bounds=False)["vectors"]


def test_a_vector_on_the_threshold_says_on_which_side_it_is():
    sides = set()
    for vector in _vectors("spain-congress"):
        if vector.get("article") == "LOREG, art. 163 (1) a)":
            votes = [int(entry["votes"]) for entry in vector["entries"]]
            gaps = [100 * cast - 3 * sum(votes) for cast in votes]
            near = [["at", "above", "below"][(gap > 0) - (gap < 0)] for gap in gaps if abs(gap) <= 100]
            assert vector["side"] in near
            sides.add((vector["side"], sum(votes) > 10**7))
    assert len(sides) == 6


@pytest.mark.parametrize("law", [law for law in every_edition() if not law.is_method], ids=edition_id)
def test_every_article_decides_a_vector(law):
    rule = example_rule(law)
    cases = stored_cases(rule, bounds=False)
    undecided = set(outline(law).articles) - ONLY_WITH_CANDIDATES - {case.article for case in cases}
    for case in sorted(cases, key=lambda case: len(case.contest.entries)):
        if undecided:
            undecided -= set(lawful(case.contest, rule).articles)
    assert undecided == set()


def test_what_needs_candidates_is_named_under_passed_and_tested_with_them(monkeypatch):
    monkeypatch.undo()
    run = seatproof.conform(HONEST, "spain-congress", examples=0)
    assert text(run).splitlines()[1] == "Not tested, since it needs --candidates: LOREG, art. 163 (1) e)."
    assert document(run)["untested"] == ["LOREG, art. 163 (1) e)"]
    fuller = seatproof.conform(HONEST, "spain-congress", examples=20, candidates=True)
    assert fuller.passed and all(fuller.articles.values())


class TestALawOfOnesOwn:
    LAW = """
from seatproof.law import Law, method

def count_it(count, table):
    share = 10 if table.seats >= 23 else 7
    passed = count.admit("Art. 1", table.lists(), lambda p: 100 * p.votes >= share * table.votes, "A share.")
    if table.seats > 5000:
        count.note("Art. 3", "Never reached.")
    return count.highest_averages("Art. 2", passed, table.seats, method("dhondt"))

LAW = Law("own", count_it)
"""

    @pytest.fixture(autouse=True)
    def one_search_for_each_rule(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)

    def under(self, law, share=lambda seats: 10 if seats >= 23 else 7, more=0):
        def outcomes(problem):
            total = sum(int(entry["votes"]) for entry in problem["entries"])
            needed = Fraction(share(problem["seats"]) * total + more, 100 * total or 1)
            return program("divisor")(problem | {"rule": {"threshold": needed}})

        Path("own.py").write_text(law, encoding="utf-8")
        return seatproof.conform(outcomes, "own.py", examples=150)

    @pytest.mark.large
    def test_its_own_comparison_and_its_condition_on_seats_are_tested(self):
        run = self.under(self.LAW)
        assert re.match(r"PASSED: .* Not tested.*: Art. 3.\n", text(run)) and run.articles["Art. 1"] > 0
        assert self.under(self.LAW, more=1).faults[0].article == "Art. 1"
        assert not self.under(self.LAW, share=lambda seats: 10 if seats > 23 else 7).passed

    def test_a_table_on_which_it_fails_is_shown(self):
        run = self.under(self.LAW.replace("share = 10", "1 // table.votes; share = 10"))
        assert "The law itself failed on" in text(run).splitlines()[0]
        assert "line 5: ZeroDivisionError" in text(run) and "seats,party,votes\n    1,A,0" in text(run)

    def test_if_no_problem_can_be_built_a_table_beside_the_law_gives_a_start(self):
        law = self.LAW.replace("share = 10", "{'town': 1}[table.rows[0].columns['kind']]; share = 10")
        law = law.replace("count_it)", "count_it, columns={'kind': str})")
        with pytest.raises(
            seatproof.InputError, match=r"(?s)can't build a problem.*KeyError.*seats,party,votes"
        ):
            self.under(law)
        Path("own.csv").write_text("seats,party,votes,kind\n3,A,5,town\n3,B,4,town\n", encoding="utf-8")
        assert self.under(law).problems > 100


@pytest.mark.large
@pytest.mark.parametrize("law", every_edition(), ids=edition_id)
def test_seatproof_passes_a_default_run(law):
    run = seatproof.conform(HONEST, example_rule(law))
    assert run.passed and not run.untested


def test_a_seed_fixes_the_problems_in_any_process():
    script = (
        "import sys, json, seatproof; seen = []\n"
        "seatproof.conform(lambda p: seen.append(p) or [], 'norway-storting', examples=10, seed=int(sys.argv[1]),"
        " waive='solvable-but-refused')\n"
        "print(json.dumps([seen, 'hypothesis' in sys.modules]))"
    )

    def problems(seed, hash_seed):
        environment = {"PYTHONHASHSEED": hash_seed}
        return json.loads(subprocess.check_output([sys.executable, "-c", script, seed], env=environment))

    assert (first := problems("0", "1")) == problems("0", "2") != problems("1", "1") and not first[1]


@pytest.mark.parametrize(
    "low, high, simplest", [("0", "1", "0"), ("0.3", "0.4", "1/3"), ("0.0309", "0.031", "3/97")]
)
def test_the_simplest_fraction_between_two(low, high, simplest):
    assert simplest_between(Fraction(low), Fraction(high)) == Fraction(simplest)
