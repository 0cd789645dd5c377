"""allocate, audit, compare, example, rules and counterexample."""

import csv
import io
import os
import pty
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

CHILE = ("--rule", "chile-convention-2021")


@pytest.fixture
def demo(run):
    run("example")
    return Path("convention.csv")


def test_every_command_that_example_suggests_finds_a_lawful_result(run):
    suggested = run("example", "new folder").stdout.splitlines()[1:]
    assert len(suggested) == 3
    for line in suggested:
        assert "is lawful" in run(*shlex.split(line)[1:]).stdout


def test_example_keeps_a_file_that_was_edited(run, demo):
    demo.write_text("mine")
    assert "exists" in run("example", status=2).stderr
    assert demo.read_text() == "mine"


def test_a_tie_says_who_is_certain_and_who_draws_lots(run, demo):
    text = run("audit", demo, *CHILE).stdout
    assert "Certain: A5 (A) and B4 (B)." in text
    assert "A lot must be drawn for 1 seat among C5 (C) and D4 (D)" in text


def test_explain_shows_quotients_and_each_replacement_with_its_article(run, demo):
    text = run("audit", demo, *CHILE, "--explain").stdout
    assert "/2 = 5900" in text and "[Ley 18.700, art. 121, no. 2]" in text
    assert (
        "B1 (B), M, 3300 votes, gives way to B2 (B), F, 1400: the most-voted unelected of that type "
        "in the same party. [31st"
    ) in text


@pytest.mark.parametrize(
    "loser, winner, step",
    [
        ("B2", "A2", "gives way to B2"),
        ("C2", "D1", "between the lists"),
        ("C3", "C4", "most-voted candidates"),
        ("B3", "A4", "parties of Pact AB"),
    ],
)
def test_a_mismatch_names_both_candidates_and_the_deciding_step(run, demo, loser, winner, step):
    changed = {loser: "0", winner: "1"}
    demo.write_text(
        "\n".join(
            line[:-1] + changed.get(line.split(",")[4], line[-1]) for line in demo.read_text().splitlines()
        )
    )
    text = run("audit", demo, *CHILE, status=1).stdout
    assert f"Should have been elected: {loser}" in text and f"should not have been: {winner}" in text
    assert step in next(line for line in text.splitlines() if "Decided at step" in line)


def test_json_from_standard_input_with_a_cap_on_outcomes(run):
    result = run(
        "allocate",
        "-",
        "--rule",
        "divisor",
        "--seats",
        2,
        "--format",
        "json",
        "--max-outcomes",
        2,
        stdin="party,votes\nA,7\nB,7\nC,7\n",
    ).json()
    assert result["rule"] == {"name": "divisor", "method": "dhondt"}
    (contest,) = result["contests"]
    assert (contest["status"], len(contest["outcomes"]), contest["complete"], contest["entries"][0]) == (
        "tied",
        2,
        False,
        {"party": "A", "votes": "7"},
    )
    assert "verdict" not in contest


def test_csv_leaves_tied_seats_blank(run, table):
    printed = run(
        "allocate", table("seats,party,votes / 2,A,9 / 2,B,7 / 2,C,7"), "--rule", "divisor", "--format", "csv"
    ).stdout
    assert [(row["lawful_seats"], row["most_seats"]) for row in csv.DictReader(io.StringIO(printed))] == [
        ("1", "1"),
        ("", "1"),
        ("", "1"),
    ]


def test_no_solution_is_status_3_and_under_audit_a_mismatch(run, table):
    path = table("seats,party,candidate,votes,elected / 2,A,a,90,1 / 2,B,b,10,1")
    assert "A wins 2 seats and has 1 candidate" in run("allocate", path, "--rule", "divisor", status=3).stdout
    assert "mismatch" in run("audit", path, "--rule", "divisor", status=1).stdout
    assert "can take no more" in run("audit", path, "--rule", "chile-congress", "--explain").stdout


def test_chile_without_parity_shows_the_steps_so_far(run, table):
    path = table(
        "seats,party,candidate,sex,votes / 4,A,a1,M,30 / 4,A,a2,F,1 / 4,B,b,M,29 / 4,C,c,M,28 / 4,D,d,M,27"
    )
    text = run("allocate", path, *CHILE, status=3).stdout
    assert "after 1 replacement there are 3 of type M" in text and "gives way to a2" in text


def test_an_associated_independent_joins_the_party_with_a_note(run, table):
    path = table(
        "seats,list,party,candidate,votes,elected / 1,L,X,a,30,1 / 1,L,IND - X,b,20,0 / 1,L,Y,c,40,0"
    )
    assert "IND-X" in run("audit", path, "--rule", "chile-congress").stderr


def test_a_matrix_is_printed_as_a_canton_prints_it(run, demo):
    lines = [
        line.split()
        for line in run("allocate", "canton.csv", "--rule", "double-proportional").stdout.splitlines()
    ]
    lake, divisors = (next(line for line in lines if line[:1] == [name]) for name in ("Lake", "divisor"))
    assert lake[:5] == ["Lake", "6", "14400", "–", "3"]
    assert round(14400 / float(lake[-1]) / float(divisors[1])) == 3


@pytest.mark.parametrize(
    "words, status, seen",
    [
        ("theorem-6 --method adams --gap 3", 0, "4 – 4"),
        ("theorem-6", 0, "– 9"),
        ("theorem-7 --method dhondt", 0, "10 – 6"),
        ("theorem-7 --method dean", 0, "14 – 6"),
        ("theorem-8", 0, "2 parity replacements"),
        (
            "stuck-greedy",
            3,
            (
                "stuck on c5 (P1), who must give way, but P1 has no unelected candidate of the other "
                "type. A feasible allocation exists"
            ),
        ),
        ("infeasible", 3, "No feasible allocation exists"),
        ("chile-non-monotone", 0, "c3 (a), f, 35 votes, gives way"),
    ],
)
def test_a_counterexample_runs_as_it_says(run, table, words, status, seen):
    printed = run("counterexample", *words.split())
    command = (
        printed.stderr.splitlines()[0].removeprefix("run: seatproof ").replace("FILE", table(printed.stdout))
    )
    assert seen in run(*command.split(), status=status).stdout
    assert words.split()[0] in run("counterexample").stdout


def test_compare_finds_theorem_8s_breaches(run, table):
    path = table(run("counterexample", "theorem-8").stdout)
    results = {
        found["rule"]: found
        for found in run("compare", path, "--format", "json").json()["contests"][0]["results"]
    }
    assert [cell["quota"] for cell in results["greedy-parity"]["cells"]] == [
        "above",
        "below",
        "below",
        "above",
    ]
    assert {cell["quota"] for cell in results["biproportional-parity"]["cells"]} == {"within"}
    assert results["greedy-parity"]["elected_votes"] == str(3 * 345 + 55 + 2 * 16)
    assert "3 (1.80) above quota" in run("compare", path, "--report", "r.html").stdout
    assert "above quota" in Path("r.html").read_text(encoding="utf-8")


def test_compare_with_one_type_lists_seatless_parties_and_no_solution(run, table):
    path = table("seats,party,candidate,sex,votes / 2,A,a,M,40 / 2,B,b1,M,50 / 2,B,b2,F,9 / 2,C,c,F,1")
    text = run("compare", path).stdout
    assert "greedy-parity has no solution" in text and "have no fair share" in text
    assert "b2,F,9,elected,no solution,elected" in run("compare", path, "--format", "csv").stdout


def test_rules_lists_sources(run):
    assert "Ley 18.700" in run("rules").stdout
    assert all(rule["source"] for rule in run("rules", "--format", "json").json())


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_colour_only_on_a_terminal_that_wants_it(demo, no_colour):
    ours, theirs = pty.openpty()
    subprocess.run(
        [sys.executable, "-m", "seatproof", "audit", demo, *CHILE],
        stdout=theirs,
        env=os.environ | {"NO_COLOR": no_colour, "TERM": "xterm"},
    )
    assert (b"\x1b[" in os.read(ours, 10_000)) == (not no_colour)


def test_an_audit_imports_no_heavy_library(run, demo):
    imported = run("audit", demo, *CHILE, PYTHONPROFILEIMPORTTIME="1").stderr
    assert "seatproof.cli" in imported
    assert not [name for name in ("sympy", "hypothesis", "jinja2", "calamine") if name in imported]
