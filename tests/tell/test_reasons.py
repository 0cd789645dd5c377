"""Who and why. Each figure is worked by hand from the table."""

import re
from pathlib import Path

import pytest

ALMERIA = "seats,party,votes,elected / 3,PP,90000,2 / 3,Vox,43841,0 / 3,Sumar,21544,1"
PARITY = "seats,party,candidate,type,votes,elected / 2,A,a,M,9,1 / 2,A,b,M,8,1 / 2,A,c,F,1,0"
MATRIX = "district,seats,party,votes,elected / N,1,A,90,0 / N,1,B,10,1 / S,1,A,20,1 / S,1,B,80,0"


@pytest.mark.parametrize(
    "votes, rule, said",
    [
        (
            ALMERIA,
            "spain-congress",
            "The seat belongs to Vox, not to Sumar. For seat no. 1, Sumar has 21544/1 = 21544, which is "
            "below the last winning quotient, 43841. Vox wins its seat no. 1 with 43841/1 = 43841.",
        ),
        (
            "seats,party,votes,elected / 2,A,980,1 / 2,B,20,1",
            "spain-congress",
            "B has 20 votes, below the threshold of 30 (3% of 1000).",
        ),
        (
            "seats,party,votes,elected / 4,A,59,3 / 4,B,41,1",
            "largest-remainder",
            "The quota is 25. A has 2 whole quotas, and a remainder of 9. B has 1 whole quota, and a "
            "remainder of 16. The last winning remainder is 16.",
        ),
        (
            "seats,party,candidate,votes,elected / 1,A,a,9,0 / 1,A,b,5,1",
            "divisor",
            "The ranking by votes decides, for 1 place: a (A) has 9; b (A) has 5.",
        ),
        (
            PARITY,
            "greedy-parity",
            "The seat belongs to c (A), not to b (A). b (A), M, 8 votes, gives way to c (A)",
        ),
        (MATRIX, "biproportional", "The seats belong to A in N and B in S, not to B in N and A in S."),
        ("seats,party,votes,elected / 3,A,90,1 / 3,B,10,0", "divisor", "gives 2 seats too few to A"),
    ],
)
def test_who_and_why_come_first(run, table, votes, rule, said):
    printed = run("audit", table(votes), "--rule", rule, "--report", "r.html", status=1).stdout
    assert said in printed.split("\n")[1]
    assert said in Path("r.html").read_text("utf-8").partition('<nav class="contents">')[0]


def test_both_are_marked_in_the_table_of_quotients(run, table):
    run("audit", table(ALMERIA), "--rule", "spain-congress", "--report", "r.html", status=1)
    marked = re.findall(
        r'<tr class="marked"><td>(\w+).*<td>(.*)</td></tr>', Path("r.html").read_text("utf-8")
    )
    assert marked == [("Vox", "1 too few"), ("Sumar", "1 too many")]


def test_a_list_that_is_cut_says_so(run, table):
    rows = " / ".join(f"D{n},1,A,9,0 / D{n},1,B,5,1" for n in range(6))
    run(
        "audit",
        table(f"district,seats,party,votes,elected / {rows}"),
        "--rule",
        "divisor",
        "--report",
        "r.html",
        status=1,
    )
    assert "And 2 more: D4 and D5." in Path("r.html").read_text("utf-8")


def test_the_first_page_names_the_election_and_has_one_sentence_for_a_headline(run, table):
    votes = table("district,seats,party,votes,elected / Rhenen,1,A,9,1 / Rhenen,1,B,5,0")
    run("audit", votes, "--rule", "netherlands-council", "--report", "r.html")
    report = Path("r.html").read_text("utf-8")
    assert "<dd>Rhenen (" in report
    assert re.fullmatch(r"[^.]*\.", re.search("<h1.*?>(.*)</h1>", report)[1])
    assert re.search('</h1>\\s*<p class="proviso">The law is taken in its edition', report)


@pytest.mark.parametrize("command", ["audit", "dispute --added 1"])
def test_the_title_and_the_author_stand_in_the_report_and_the_certificate(run, table, command):
    votes, (name, *flags) = table("seats,party,votes,elected / 1,A,9,1 / 1,B,5,0"), command.split()
    run(
        name,
        votes,
        *flags,
        "--rule",
        "divisor",
        "--title",
        "Town <2027>",
        "--author",
        "Board 1",
        "--evidence",
        "e",
    )
    assert "<dd>Town &lt;2027&gt;</dd>" in Path("e/report.html").read_text("utf-8")
    assert '"author":"Board 1"' in Path("e/certificate.json").read_text("utf-8")
    assert "Election: Town <2027>" in run("verify", "e").stdout
    assert (
        "300 characters"
        in run(name, votes, *flags, "--rule", "divisor", "--title", "x" * 301, status=2).stderr
    )


def test_a_tie_is_told_plainly_and_a_method_cites_no_paper(run, table):
    tie = table("district,seats,party,votes,elected / N,1,A,5,1 / N,1,B,5,0")
    said = run("audit", tie, "--rule", "divisor", "--explain").stdout
    assert (
        said.endswith("is lawful under divisor: it is one of several lawful outcomes.\n")
        and "Mathieu" not in said
    )
    close = table("seats,party,votes / 1,A,6 / 1,B,5")
    said = run("dispute", close, "--rule", "divisor", "--added", 1, status=1).stdout
    assert "Gains: B from 0 to 1 if a tie is settled that way." in said
