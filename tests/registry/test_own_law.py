"""A user's own law gets everything that a shipped one has."""

import shutil
from pathlib import Path

import pytest

import seatproof
from tests.conftest import ROOT
from tests.evidence.test_evidence import alone

OVERHANG = ROOT / "examples/laws/overhang.py"


@pytest.fixture
def law(table):
    def write(*body):
        lines = ["from seatproof.law import *", "def mine(count, table):", *(f"    {line}" for line in body)]
        return table("\n".join([*lines, 'LAW = Law("mine", mine)', ""]).encode(), "mine.py")

    return write


def test_the_example_with_its_evidence(run):
    shutil.copy(OVERHANG, ".")
    done = run("audit", OVERHANG.with_suffix(".csv"), "--rule", "overhang.py", "--evidence", "e")
    assert "grows by 3 seats" in done.stdout and not done.stderr
    assert alone("e/checker.py", "e/certificate.json").returncode == 0
    run("verify", "e/certificate.json", "--rule", "overhang.py", "--input", "e/inputs/overhang.csv")
    assert "name it with --rule" in run("verify", "e/certificate.json", status=1).stdout
    Path("overhang.py").write_text(
        OVERHANG.read_text(encoding="utf-8").replace("5, 100", "4, 100"), encoding="utf-8"
    )
    assert "another text" in run("verify", "e/certificate.json", "--rule", "overhang.py", status=1).stdout


def test_the_kit_finds_an_implementation_that_forgets_the_overhang():
    def without_overhang(problem):
        return seatproof.divisor_method(
            [int(e["votes"]) for e in problem["entries"]], problem["seats"], "sainte-lague"
        )

    assert "wrong seats" in {
        fault.kind for fault in seatproof.conform(without_overhang, OVERHANG, examples=20).faults
    }


def test_a_missing_column_is_named(run, table):
    done = run("allocate", table("seats,party,votes / 1,A,1"), "--rule", OVERHANG, status=2)
    assert "needs a column constituencies" in done.stderr


def test_a_vacant_seat_and_a_fact_outside_the_table_are_results(run, table, law):
    path = law(
        'count.leave_vacant("§ 1", 1, "One seat stays empty.")',
        'return count.top("§ 2", table, 1, ties=["age"])',
    )
    printed = run("allocate", table("seats,party,votes / 2,A,1 / 2,B,1"), "--rule", path).stdout
    assert "Left vacant: 1 seat" in printed and "age must decide for 1 seat" in printed


@pytest.mark.parametrize(
    "line, complaint",
    [
        ("return 1 / 0", "line 3"),
        ("return [", "not valid Python"),
        ("return []", "gives out 0 seats of 1"),
        ("return [table]", "a law returns the elected rows"),
        ('return count.top("§ 1", table, 1, by=lambda row: row.votes / 2)', "a float is not exact"),
    ],
)
def test_a_fault_in_the_law_is_located(run, table, law, line, complaint):
    done = run("allocate", table("seats,party,votes / 1,A,2 / 1,B,1"), "--rule", law(line), status=2)
    assert "mine.py" in done.stderr and complaint in done.stderr


def test_a_file_never_makes_seatproof_run_code(run, table):
    table(b"open('ran', 'w')", "mine.py")
    path = table(
        b'{"rule": {"name": "mine.py"}, "seats": 1, "entries": [{"party": "A", "votes": 1}]}', "p.json"
    )
    run("allocate", path, status=2)
    assert not Path("ran").exists()


def test_a_law_of_an_earlier_release_keeps_its_certificate_and_gains_disputes(run):
    """It compares votes by itself, in the test of `admit`."""
    shutil.copy(ROOT / "tests/fixtures/overhang-1.py.txt", "overhang.py")
    run("verify", ROOT / "tests/fixtures/own-law-certificate-2.json", "--rule", "overhang.py")
    done = run(
        "dispute", OVERHANG.with_suffix(".csv"), "--rule", "overhang.py", "--moved", 1, "--evidence", "e"
    )
    assert "no seat can change" in done.stdout and alone("e/checker.py", "e/certificate.json").returncode == 0
