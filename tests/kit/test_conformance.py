"""The kit passes right programs, and names the fault of wrong ones."""

import json
import os
import runpy
import sys
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest

import seatproof
from seatproof.kit.summary import document
from seatproof.registry.rules import RULES, sample_path
from tests.conftest import ROOT

ADAPTERS = ROOT / "examples" / "adapters"
HONEST = runpy.run_path(ADAPTERS / "with_seatproof.py")["outcomes"]
CORRECT = (ADAPTERS / "with_fractions.py").read_text()


def program(source):
    Path("program.py").write_text(source)
    return "--", sys.executable, "program.py"


def broken(old, new):
    assert old in CORRECT
    return program(CORRECT.replace(old, new))


@pytest.mark.parametrize(
    "flags",
    [
        *(pytest.param(name, marks=pytest.mark.large) for name, law in RULES.items() if not sample_path(law)),
        "reserved-seats --reserved-for F",
        "divisor --bounds --large --threshold 5% --exempt X",
        "double-proportional --bounds --large --district-quorum 5%",
    ],
)
def test_seatproof_passes_its_own_kit(run, flags):
    assert (
        "PASSED"
        in run(
            "conform",
            "--rule",
            *flags.split(),
            "--examples",
            20,
            "--",
            sys.executable,
            ADAPTERS / "with_seatproof.py",
        ).stdout
    )


@pytest.mark.parametrize("flags", ["", "--threshold 5%"])
def test_a_correct_dhondt_passes_and_nothing_is_left_behind(run, flags):
    assert (
        run(
            "conform",
            "--rule",
            "divisor",
            *flags.split(),
            "--examples",
            50,
            "--format",
            "json",
            *program(CORRECT),
        ).json()["problems"]
        > 300
    )
    assert [path.name for path in Path().iterdir()] == ["program.py"]


@pytest.mark.parametrize(
    "old, new, flags, kind",
    [
        ('Fraction(entry["votes"])', 'float(entry["votes"])', "", "false tie"),
        (
            "quotient > last]\n    tied = [party for quotient, party in quotients if quotient == last]",
            (
                "quotient > last * (1 + Fraction(1, 10**12))]\n    tied = [p for q, p in quotients if "
                "abs(q / last - 1) <= 1e-12]"
            ),
            "",
            "false tie",
        ),
        ("for seated in winners]", "for seated in winners][:1]", "", "tie not reported"),
        ("cast >= needed", "cast > needed", "--threshold 5%", "wrong seats"),
        ("if not quotients:", "if not all(votes):", "", "solvable but refused"),
        (
            "        return []",
            "        return [[seats] + [0] * (len(votes) - 1)]",
            "",
            "unsolvable but answered",
        ),
        ("    if not quotients:\n        return []\n", "", "", "crash"),
        ("        return []", "        return [[0.5]]", "", "malformed reply"),
        ("        return []", "        while True: print('y' * 9999, end='')", "", "malformed reply"),
    ],
    ids=lambda value: value[-20:],
)
def test_each_kind_of_fault_is_named_and_shrunk(run, table, old, new, flags, kind):
    found = run(
        "conform",
        "--rule",
        "divisor",
        *flags.split(),
        "--examples",
        50,
        "--format",
        "json",
        "--junit",
        "j.xml",
        *broken(old, new),
        status=1,
    ).json()
    fault = next(fault for fault in found["faults"] if fault["kind"] == kind)
    assert len(fault["problem"]["entries"]) <= 2
    again = run(
        "allocate",
        table(fault["table"]),
        "--rule",
        "divisor",
        *flags.split(),
        "--format",
        "json",
        status=0 if fault["lawful"] else 3,
    )
    assert sorted(again.json()["contests"][0]["outcomes"]) == fault["lawful"]
    assert kind in [failure.get("type") for failure in ElementTree.parse("j.xml").iter("failure")]


def sloppy(problem):
    """It reads the votes as floats, seats the last of three parties at least once, and divides by their sum."""
    votes = [int(float(entry["votes"])) for entry in problem["entries"]]
    if 1 / sum(votes) and len(votes) == 3 and votes[2] == min(votes) > 0:
        return [[problem["seats"] - 1, 0, 1]]
    entries = [entry | {"votes": str(cast)} for entry, cast in zip(problem["entries"], votes)]
    return [min(HONEST(problem | {"entries": entries}))]


def test_the_kit_leads_with_small_votes_and_sets_huge_ones_apart():
    found = document(seatproof.conform(sloppy, "divisor", one_outcome=True, examples=30))
    first, *others = (wrong := found["faults"][0]), *wrong["others"]
    assert wrong["kind"] == "wrong seats" and max(int(e["votes"]) for e in first["problem"]["entries"]) < 10
    assert [example["needs_huge_votes"] for example in (first, *others)] == [False] * len(others) + [True]
    assert len({example["table"] for example in (first, *others)}) > 2


def test_a_waiver_lets_only_its_own_kind_pass():
    def kinds(*waive):
        found = seatproof.conform(sloppy, "divisor", one_outcome=True, examples=0, waive=waive)
        assert bool(found.waived) == bool(waive)
        return [fault.kind for fault in found.faults]

    assert kinds() == ["wrong seats", "crash"]
    assert (kinds("no-votes-cast"), kinds("wrong-seats")) == (["wrong seats"], ["crash"])
    with pytest.raises(seatproof.InputError, match="no-votes-cast"):
        kinds("everything")


def test_the_end_of_a_crashed_programs_error_output_is_shown(run):
    source = "import sys\ninput()\nsys.exit('the cause\\nwhere it was\\nthe last line')"
    said = run("conform", "--rule", "divisor", "--examples", 0, *program(source), status=1).stdout
    assert "| the cause\n    | where it was\n    | the last line" in said


def test_one_outcome_lets_a_program_break_ties(run):
    assert (
        "PASSED"
        in run(
            "conform",
            "--rule",
            "divisor",
            "--one-outcome",
            "--examples",
            20,
            *broken("for seated in winners]", "for seated in winners][-1:]"),
        ).stdout
    )


def test_a_program_that_hangs_is_ended_and_the_run_stops(run, monkeypatch):
    monkeypatch.setattr("seatproof.kit.subjects.START_UP_SECONDS", 0.4)
    source = "import os, time\nprint(os.getpid(), file=open('pids', 'a'), flush=True)\ntime.sleep(600)"
    found = run(
        "conform",
        "--rule",
        "divisor",
        "--timeout",
        0.1,
        "--examples",
        0,
        "--format",
        "json",
        *program(source),
        status=1,
    ).json()
    assert (found["problems"], found["faults"][0]["kind"], len(found["faults"][0]["problem"]["entries"])) == (
        3,
        "hang",
        1,
    )
    for pid in Path("pids").read_text().split():
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)


def test_a_command_that_does_not_exist_is_bad_usage(run):
    assert "can't be started" in run("conform", "--rule", "divisor", "--", "./absent", status=2).stderr


def test_exported_vectors_can_be_run(run):
    Path("v.json").write_text(run("vectors", "--rule", "divisor").stdout)
    run("conform", "--rule", "divisor", "--vectors", "v.json", "--examples", 0, *program(CORRECT))
    suite = json.loads(Path("v.json").read_text())
    suite["vectors"][0]["outcomes"] = []
    Path("v.json").write_text(json.dumps(suite))
    assert (
        "vector 1"
        in run("conform", "--rule", "divisor", "--vectors", "v.json", *program(CORRECT), status=2).stderr
    )


def test_problems_use_only_the_options_given():
    seen = []
    seatproof.assert_conforms(
        lambda problem: seen.append(problem) or HONEST(problem),
        seatproof.rule("divisor", method="adams"),
        examples=30,
    )
    assert {json.dumps(problem["rule"]) for problem in seen} == {'{"name": "divisor", "method": "adams"}'}
    assert {key for problem in seen for entry in problem["entries"] for key in entry} == {"party", "votes"}


def test_a_replacement_from_the_wrong_party_is_caught_from_python():
    def takes_a_pact_for_a_party(problem):
        return HONEST(
            problem | {"entries": [entry | {"party": entry["list"]} for entry in problem["entries"]]}
        )

    with pytest.raises(AssertionError, match="own-party-first"):
        seatproof.assert_conforms(takes_a_pact_for_a_party, "chile-convention-2021", examples=30)


def test_a_function_that_hangs_or_raises():
    def faulty(problem):
        while len(problem["entries"]) > 2:
            with suppress(Exception):
                pass
        raise ValueError("no")

    assert [fault.kind for fault in seatproof.conform(faulty, "divisor", timeout=0.2, examples=0).faults] == [
        "crash",
        "hang",
    ]
