"""What holds of every law that has a sample table."""

import csv
import gc
import random
import runpy
import shlex
import weakref
from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import seatproof
from seatproof.count.steps import HouseChange, Statement
from seatproof.kit.axioms import falls_short
from seatproof.kit.judging import fitted, lawful
from seatproof.registry.rules import RULES, counterexample_path, example_rule, rule_flags, sample_path
from tests.conftest import ROOT
from tests.effort import STRIDE, examples
from tests.small_tables import contests, first_vectors
from tools import laws_page

LAWS = [name for name, law in RULES.items() if sample_path(law)]
each_law = pytest.mark.parametrize("name", LAWS)


def quota_of_women(name, found, outcome):
    """Whether the law's target is met, from its own terms."""
    entries, seats = found.contest.entries, found.contest.seats
    won = Counter(entry.type for entry, held in zip(entries, outcome) if held)
    if name == "taiwan-party-list":
        lists = [
            [e.type for e, held in zip(entries, outcome) if held and e.party == p]
            for p in {e.party for e in entries}
        ]
        return all(slate.count("F") >= slate.count("M") for slate in lists)
    minimum = {
        "reserved-seats": entries[0].columns.get("reserved_seats"),
        "taiwan-councils": seats // 4,
        "germany-works-council": (5 * (seats + 1) - 1) // 11 if seats >= 3 else 0,  # D'Hondt on 50 and 60.
    }
    return won["F"] >= minimum[name] if name in minimum else abs(won["F"] - won["M"]) <= 1


@each_law
def test_a_result_that_forgets_its_working_lets_go_of_it_and_can_tell_it_again(name):
    rule, path = example_rule(RULES[name]), sample_path(RULES[name])
    kept, forgetful = seatproof.allocate(path, rule), seatproof.allocate(path, rule)
    for found in forgetful.contests:
        count = weakref.ref(found.counted)
        found.forget_working()
        if count() is not None:  # A tie leaves cycles.
            gc.collect()
        assert count() is None
    assert (forgetful.records(), forgetful.lawful) == (kept.records(), kept.lawful)
    assert not any("first" in vars(found.fillings) for found in forgetful.contests), "records count again"
    assert seatproof.certificate(forgetful) == seatproof.certificate(kept)
    assert seatproof.result_json(forgetful) == seatproof.result_json(kept)


@each_law
def test_row_order_never_matters_and_the_seats_add_up(name):
    rule, tried = example_rule(RULES[name]), []

    @settings(max_examples=examples(25))
    @given(contests(rule), st.integers())
    def check(contest, seed):
        answer = lawful(contest, rule)
        assume(answer is not None and len(answer.outcomes) < 30)
        outcomes = answer.outcomes
        order = random.Random(seed).sample(range(len(contest.entries)), len(contest.entries))
        shuffled = replace(contest, entries=[contest.entries[index] for index in order])
        result = seatproof.allocate(shuffled, fitted(rule, contest))
        (found,) = result.contests
        assert set(found.outcomes) == {tuple(outcome[index] for index in order) for outcome in outcomes}
        assert seatproof.verify(seatproof.certificate(result)) is None
        for outcome in found.outcomes.first(5):
            run = found.counted.run_for(outcome).run
            changes = sum(step.seats for step in run.steps if isinstance(step, HouseChange))
            assert sum(found.held(outcome)) == contest.seats + changes
            assert all(s.choice.seats_in(outcome) == s.seats for s in run.decisions() if s.choice.final)
            says_why = any(isinstance(step, Statement) and falls_short(step) for step in run.steps)
            assert not RULES[name].uses_types or says_why or quota_of_women(name, found, outcome)
        assert found.steps or found.cause
        tried.append(found.status)

    check()
    assert tried.count("unique") >= examples(5)


@each_law
def test_the_sample_is_lawful_and_its_evidence_checks(name, run):
    command = shlex.split(run("example", "--rule", name).stdout.splitlines()[1])[1:]
    assert "result is lawful" in run(*command, "--explain", "--evidence", "filed").stdout
    run("verify", "filed/certificate.json", "--input", f"{name}.csv")
    with open("again.csv", "w", encoding="utf-8") as file:
        file.write(run("convert", *command[1:]).stdout)
    assert "result is lawful" in run("audit", "again.csv", *command[2:]).stdout


@each_law
def test_a_missing_column_is_named_with_a_sample_row(name, run):
    law = RULES[name]
    header, *rows = csv.reader(sample_path(law).read_text(encoding="utf-8").splitlines())
    needed = {"sex", *law.required_columns, *["votes"] * ("party_votes" not in header)}
    for place, column in ((place, column) for place, column in enumerate(header) if column in needed):
        with open("short.csv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(row[:place] + row[place + 1 :] for row in [header, *rows])
        error = run("allocate", "short.csv", *rule_flags(example_rule(law)), status=2).stderr
        assert column in error and ",".join(rows[0]) in error


@pytest.mark.parametrize("name", list(LAWS)[::STRIDE])
def test_the_kit_passes_the_law_and_fails_another_answer(name, monkeypatch):
    """On the first vectors. `make prove` has a whole default run."""
    monkeypatch.setattr("seatproof.kit.running.stored_cases", first_vectors)
    rule, honest = (
        example_rule(RULES[name]),
        runpy.run_path(ROOT / "examples/adapters/with_seatproof.py")["outcomes"],
    )
    assert (passing := seatproof.conform(honest, rule, examples=5)).passed and passing.problems >= 5
    assert not seatproof.conform(lambda problem: [[0] * len(problem["entries"])], rule, examples=0).passed


@pytest.mark.parametrize(
    "name, example", [(n, e) for n, law in RULES.items() for e in law.about.counterexamples]
)
def test_each_counterexample_refutes_its_axiom(name, example, run):
    question = {"non-monotone": "monotone", "missed-target": "target"}[example]
    path = counterexample_path(RULES[name], example)
    assert run("counterexample", f"{name}-{example}").stdout == path.read_text(encoding="utf-8")
    assert (
        f"{question}: refuted" in run("axioms", path, *rule_flags(example_rule(RULES[name])), status=1).stdout
    )


@pytest.mark.large
@pytest.mark.parametrize("law", laws_page.PARITY_LAWS, ids=lambda law: law.name)
def test_what_the_manual_calls_tested_has_no_counterexample(law):
    found = seatproof.check_axioms(example_rule(law), examples=laws_page.EXAMPLES)
    for question, answer in found.items():
        assert answer.status == "tested" or laws_page.counterexample(law, question), (question, answer)


def test_the_axioms_can_be_put_to_a_law_of_ones_own(run, table):
    table(
        "from seatproof.law import Law / def weakest(count, table): /     big = table.votes > 500 / "
        "    return "
        '{count.top("1", table, 1, by=lambda row: -row.votes if big else row.votes)[0]: table.seats} / '
        'LAW = Law("weakest", weakest)',
        "weakest.py",
    )
    found = seatproof.check_axioms("weakest.py", examples=30)
    assert [answer.status for answer in found.values()] == ["refuted", "refuted", "tested"]
    assert {a.status for a in seatproof.check_axioms("portugal-local", examples=15).values()} == {"tested"}
