"""A careless law of one's own gets the right verdict, or a refusal that names its line."""

import json
from hashlib import sha256
from pathlib import Path

import pytest

import seatproof
from seatproof.evidence.bundle import checker_text, statute
from tests.evidence.test_evidence import alone

UNDONE = """
    elected = count.top("Art. 1", table, table.seats, final=True)
    if not any(row.type == "F" for row in elected):
        count.add_seats("Art. 2", 1, "A woman is added.")
        elected += count.top("Art. 2", table.part("type", "F"), 1)
    return elected"""
BY_A_FLOAT = """
    return [next(count.in_turn("Art. 1", table, by=lambda row: row.votes / 1.4))]"""
FRACTIONAL_CAP = """
    return count.highest_averages("Art. 1", table, table.seats, cap=lambda _: Fraction(2, 3) * table.seats)"""
BY_MAX = """
    return [max(table.by("party"), key=lambda party: party.votes)]"""
QUOTA_BY_NAME = """
    return count.largest_remainders("Art. 1", table, table.seats, "hare")"""
BY_REGIONS = """
    regions, seats = count.highest_averages("Art. 1", {regions}, table.seats), {{}}
    for region, size in regions.items():
        seats |= count.highest_averages("Art. 2", region, size)
    return seats"""
SIXTEEN = "seats,party,candidate,sex,votes,elected / " + " / ".join(
    f"8,P,c{n},{'M' if n else 'F'},7,{int(n < 9)}" for n in range(16)
)


@pytest.fixture
def law(table):
    """The body starts on line 4."""

    def write(body, declared=""):
        opening = "from fractions import Fraction\nfrom seatproof.law import *\ndef mine(count, table):"
        return table(f'{opening}{body}\nLAW = Law("mine", mine, {declared})\n'.encode(), "mine.py")

    return write


@pytest.mark.parametrize(
    "body, declared, votes, complaint",
    [
        (UNDONE, 'rows="candidates", uses_types=True', SIXTEEN, "is called final, and is undone"),
        (BY_A_FLOAT, "", "seats,party,votes,elected / 1,A,45,1 / 1,B,21,0", "a float is not exact"),
        (
            FRACTIONAL_CAP,
            "",
            "seats,party,votes,elected / 10,A,90,6 / 10,B,10,4",
            "a cap must be whole, not 20/3",
        ),
        (BY_MAX, "", "seats,party,votes,elected / 1,A,50,0 / 1,B,50,1", "depend on the order of the rows"),
        (
            QUOTA_BY_NAME,
            "",
            "seats,party,votes,elected / 1,A,5,1",
            "the quota must be a whole number or a Fraction",
        ),
    ],
)
def test_the_audit_refuses_it_by_its_line(run, table, law, body, declared, votes, complaint):
    error = run("audit", table(votes), "--rule", law(body, declared), status=2).stderr
    assert "mine.py, line 4" in error and complaint in error


def claimed(seats, entries, outcomes, runs, **claims):
    contest = {"name": "", "seats": seats, "entries": entries, "outcomes": outcomes} | claims
    return contest | {"runs": [{"types": [], "steps": steps} for steps in runs]}


def drawn(*places):
    return [{"article": "Art. 1", "cut": "7"}, {"article": "Art. 1", "draw": list(places)}]


def two_parties(votes, elected):
    return [{"party": party, "votes": str(n), "elected": won} for party, n, won in zip("AB", votes, elected)]


PEOPLE = [
    {"party": "P", "candidate": f"c{n}", "type": "M" if n else "F", "votes": "7", "elected": int(n < 9)}
    for n in range(16)
]
EIGHT = [[1] * 8 + [0] * 8]
FORGERIES = [
    (
        UNDONE,
        'rows="candidates", uses_types=True',
        claimed(
            8,
            PEOPLE,
            EIGHT,
            [drawn(*range(8)), drawn(*range(7), 8)],
            status="tied",
            complete=False,
            verdict="mismatch",
        ),
    ),
    (
        UNDONE,
        'rows="candidates", uses_types=True',
        claimed(
            8,
            PEOPLE,
            EIGHT,
            [drawn(*range(8)), drawn(*range(1, 9))],
            status="tied",
            complete=False,
            verdict="tie",
        ),
    ),
    (
        BY_A_FLOAT,
        "",
        claimed(
            1, two_parties((45, 21), (1, 0)), [[1, 0]], [[]], status="unique", complete=True, verdict="match"
        ),
    ),
    (
        FRACTIONAL_CAP,
        "",
        claimed(
            10,
            two_parties((90, 10), (7, 3)),
            [[7, 3]],
            [[{"article": "Art. 1", "seats": [7, 3], "divisor": ["3", "1"]}]],
            status="unique",
            complete=True,
            verdict="match",
        ),
    ),
    (
        BY_MAX,
        "",
        claimed(
            1,
            two_parties((50, 50), (0, 1)),
            [[1, 0]],
            [[]],
            status="unique",
            complete=True,
            verdict="mismatch",
        ),
    ),
]


@pytest.mark.parametrize("body, declared, contest", FORGERIES)
def test_both_checkers_refuse_a_certificate_that_leans_on_the_fault(run, law, body, declared, contest):
    rule = seatproof.rule(law(body, declared))
    document = {"format": "seatproof.certificate/2", "rule": {"name": "mine"}, "inputs": [], "reading": {}}
    document |= {"law_sha256": sha256(Path("mine.py").read_bytes()).hexdigest(), "contests": [contest]}
    Path("c.json").write_text(json.dumps(document))
    Path("checker.py").write_text(checker_text(statute(rule.own_law)), encoding="utf-8")
    for printed in (
        alone("checker.py", "c.json").stdout,
        run("verify", "c.json", "--rule", "mine.py", status=1).stdout,
    ):
        assert printed.startswith("INVALID") and "mine.py, line 4" in printed


def test_comparing_votes_by_itself_passes_where_no_tie_is_hidden(run, table, law):
    run("audit", table("seats,party,votes,elected / 1,A,50,0 / 1,B,51,1"), "--rule", law(BY_MAX))


TWO_REGIONS = "district,party,votes,elected / N,A,600,12 / N,B,150,3 / S,A,100,2 / S,B,150,3"


@pytest.mark.parametrize("declared", ["", "house=9"])
def test_seats_are_the_whole_house_where_the_law_divides_it(run, table, law, declared):
    path = law(BY_REGIONS.format(regions='table.by("district")'), f'per="table", {declared}')
    assert (
        "20 seats"
        in run("audit", table(TWO_REGIONS), "--rule", path, "--seats", 20, "--evidence", "e").stdout
    )
    run("verify", "e", "--rule", path)


def test_seats_for_each_district_that_the_law_overrides_are_refused(run, table, law):
    path = law(BY_REGIONS.format(regions="table.districts()"), 'per="table"')
    error = run("audit", table(TWO_REGIONS), "--rule", path, "--seats", 20, status=2).stderr
    assert "mine.py: --seats gives each district" in error and "house=20" in error
