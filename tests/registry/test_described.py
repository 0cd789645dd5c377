"""A law that is described in TOML: real elections, the shipped laws, every command, and bad input."""

import csv
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import seatproof
from seatproof import Contest, Entry
from seatproof.count.table import Row
from seatproof.laws.chile.names import list_of, party_of
from seatproof.registry.rules import DESCRIBED_SAMPLES
from tests.conftest import ROOT
from tests.effort import quick_and_large
from tests.elections import parties, seats_under
from tests.evidence.test_evidence import alone

DESCRIPTIONS = ROOT / "tests/descriptions"
EXAMPLES = sorted(path.stem for path in DESCRIBED_SAMPLES.glob("*.toml"))
DHONDT = 'do = "averages" / method = "dhondt"'
ELECTIONS = {
    "belgium-chamber": ("belgium-chamber-2024", 11),
    "brussels-councils": ("brussels-councils-2012", 2),
    "france-municipal": ("france-municipal-2026", 111),
    "kosovo-assembly": ("kosovo-assembly-2025", 2),
    "kosovo-local": ("kosovo-local-2025", 38),
    "new-zealand-house": ("new-zealand-2008-2014", 2),
    "scotland-parliament": ("scotland-2007-2011", 16),
    "slovakia-council": ("slovakia-2023", 1),
}


def law(*stages, heading='name = "mine"'):
    return " / ".join([heading, *(f"[[stage]] / {stage}" for stage in stages)])


def stands_alone(folder):
    return alone(f"{folder}/checker.py", f"{folder}/certificate.json").stdout.startswith("valid")


def audited(data, name, rule=None):
    return seatproof.audit(
        data / f"described/{ELECTIONS[name][0]}.csv", rule or DESCRIBED_SAMPLES / f"{name}.toml"
    )


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_reproduces_its_election(data, name):
    verdicts = [found.verdict for found in audited(data, name).contests]
    assert verdicts == ["match"] * ELECTIONS[name][1]


@pytest.mark.parametrize(
    "name, old, new, wrong_seats",
    [
        ("kosovo-local", 'round = "up"', 'round = "down"', 72),
        ("kosovo-local", "from_seats = 2", 'types = "F"', None),
        ("kosovo-local", "from_seats = 2", "", None),
        ("kosovo-local", "[1, 3, 5]", "[1, 2, 3]", None),
        ("belgium-chamber", '"50%"', '"1/3"', None),
        ("brussels-councils", "[2, 3, 4]", "[1, 2, 3]", None),
        ("france-municipal", "afresh = true", "", None),
        ("france-municipal", 'round = "up"', "", None),
        ("new-zealand-house", "or = [{ constituencies = 1 }]", "", None),
        ("new-zealand-house", '"added"', '"within"', None),
        ("scotland-parliament", '"dhondt"', '"dhondt"\nafresh = true', None),
        ("slovakia-council", '"3%"', '"10%"', None),
    ],
)
def test_a_rival_reading_does_not(data, table, name, old, new, wrong_seats):
    text = (DESCRIBED_SAMPLES / f"{name}.toml").read_text(encoding="utf-8")
    result = audited(data, name, table(text.replace(old, new).encode(), "rival.toml"))
    assert old in text and not result.lawful
    assert wrong_seats in (None, sum(len(f.mismatch.too_many) for f in result.contests if f.mismatch))


def test_belgiums_transfer_gives_the_published_figures(data):
    with (data / "described/belgium-chamber-2024.csv").open(encoding="utf-8") as file:
        published = {(row["district"], row["candidate"]): row for row in csv.DictReader(file)}
    compared = 0
    for found in audited(data, "belgium-chamber").contests:
        for step in (step for step in found.run.steps if type(step).__name__ == "Top"):
            for row, votes in zip(step.among, step.scores):
                assert votes == int(published[found.contest.name, row.candidate]["published_after_transfer"])
                compared += 1
    assert compared >= 150


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_examples_evidence_stands_alone(run, name):
    run("example")
    described = Path(f"laws/{name}.toml")
    assert "not the text of a statute" in described.read_text(encoding="utf-8")
    assert described.read_bytes() == (ROOT / "examples" / described).read_bytes()
    words = f"laws/{name}.csv", "--rule", described
    assert f"lawful under the described law “{name}”" in run("audit", *words, "--evidence", "audit").stdout
    run("dispute", *words, "--added", 1, "--evidence", "dispute", status=(0, 1))
    described.unlink()
    for folder in ("audit", "dispute"):
        run("verify", folder)
        assert stands_alone(folder)
        assert "own description" in Path(folder, "report.html").read_text(encoding="utf-8")


def test_a_certificate_with_another_description_is_invalid():
    path = DESCRIBED_SAMPLES / "kosovo-local"
    certificate = seatproof.certificate(seatproof.audit(path.with_suffix(".csv"), path.with_suffix(".toml")))
    assert seatproof.verify(certificate) is None
    for old, new in [(b"30%", b"0%"), (b"[1,3,5]", b"[1,9,17]"), (b'"parity"', b'"import os"')]:
        assert old in certificate and seatproof.verify(certificate.replace(old, new)) is not None


def test_blank_types_that_no_stage_looks_at_are_no_obstacle(run, table):
    losers = " / ".join(f"2,B,{n},b{n},,1" for n in range(1, 12))
    votes = (
        f"seats,party,position,candidate,type,votes / 2,A,1,a1,M,90 / 2,A,2,a2,M,80 / 2,A,3,a3,F,5 / {losers}"
    )
    words = "--rule", DESCRIBED_SAMPLES / "kosovo-local.toml"
    found = run("allocate", table(votes), *words, "--format", "json", "--evidence", "e").json()
    assert found["contests"][0]["outcomes"] == [[1, 0, 1, *[0] * 11]] and stands_alone("e")
    said = run(
        "allocate",
        table(votes.replace("a3,F", "a3,").replace("a2,M", "a2,F,").replace(",,80", ",4")),
        *words,
        status=2,
    )
    assert "the type is blank" in said.stderr


def joined_to_its_party(entry):
    """The vocabulary has no word for Chile's independents, so they are given their lists and parties first."""
    row = Row(0, entry.party, 0, entry.candidate, list_name=entry.list_name)
    return replace(entry, party=party_of(row), list_name=list_of(row)) if entry.can_win else entry


def as_a_program(path):
    """It answers the kit's problems of a shipped law by the description."""
    rule = seatproof.rule(path)

    def outcomes(problem):
        entries = [
            Entry(e["party"], Fraction(e["votes"]), e.get("candidate"), e.get("type"), e.get("list"))
            for e in problem["entries"]
        ]
        entries = list(map(joined_to_its_party, entries)) if "chile" in path.name else entries
        return list(seatproof.allocate(Contest("", problem["seats"], entries), rule).contests[0].outcomes)

    return outcomes


@pytest.mark.parametrize("number", quick_and_large(10, 500))
@pytest.mark.parametrize(
    "name", ["spain-congress", "portugal-local", "greedy-parity", "chile-convention-2021"]
)
def test_a_description_of_a_shipped_law_passes_its_kit(name, number):
    run = seatproof.conform(as_a_program(DESCRIPTIONS / f"{name}.toml"), name, examples=number)
    assert run.passed, run.faults[0]


def test_a_recount_changes_the_votes_for_a_lists_order(run, table):
    """Half of 400 brings a1 to the figure of 450. Without any, a2 has more."""
    header = "seats,party,party_votes,order_votes,position,candidate,votes"
    votes = header + " / 1,A,900,{0},1,a1,250 / 1,A,900,{0},2,a2,300"
    words = (
        "--rule",
        DESCRIBED_SAMPLES / "belgium-chamber.toml",
        "--recount",
        table(votes.format(0), "again.csv"),
    )
    found = run("dispute", table(votes.format(400)), *words, "--format", "json", "--evidence", "e", status=1)
    assert found.json()["contests"][0]["after"] == [[0, 1]] and stands_alone("e")


def test_the_other_commands_take_a_description(run, table):
    rule = "--rule", table(law('do = "threshold" / share = "5%"', DHONDT), "mine.toml")
    stations = table("station,admitted,invalid,blank,valid,A,B / 1,100,0,0,100,70,30 / 2,101,0,0,100,50,50")
    assert (
        run("reconcile", stations, *rule, "--seats", 2, "--format", "json").json()["answer"]
        == "cannot-change"
    )
    assert run("vectors", *rule).json()["vectors"]
    adapter = (ROOT / "examples/adapters/with_seatproof.py").read_text(encoding="utf-8")
    program = table(adapter.replace('options.pop("name"), **options', '"mine.toml"').encode(), "program.py")
    assert run("conform", *rule, "--examples", 5, "--", sys.executable, program).stdout.startswith("PASSED")
    run("example")
    assert (
        "kosovo-local"
        in run(
            "compare", "laws/kosovo-local.csv", "--rule", "laws/kosovo-local.toml", "--rule", "greedy-parity"
        ).stdout
    )


def test_a_drafter_learns_where_a_parity_rule_fails():
    found = seatproof.check_axioms(DESCRIPTIONS / "chile-convention-2021.toml")
    assert found["monotone"].counterexample and not found["scaling"].counterexample
    assert not seatproof.check_axioms(DESCRIPTIONS / "greedy-parity.toml")["monotone"].counterexample


@pytest.mark.parametrize(
    "text, complaint",
    [
        (law('do = "avrages"'), "stage 1 (?): field do: 'avrages' is not known. Did you mean averages?"),
        (
            law('do = "averages" / metod = "dhondt"'),
            "stage 1 (averages): 'metod' is not known. Did you mean method?",
        ),
        (law('do = "threshold" / share = 5', DHONDT), "stage 1 (threshold): field share: it must be a share"),
        (law('do = "averages" / divisors = [3, 2]'), "stage 1 (averages): field divisors"),
        (law('do = "quota" / round = "upp"'), "Did you mean up?"),
        (law('do = "quota"'), "stage 1 (quota): seats may be left unfilled"),
        (law('do = "remainders"'), "remainders must come straight after a quota"),
        (law(DHONDT, DHONDT), "stage 2 (averages): an earlier stage has given out all the seats"),
        (law(DHONDT, 'do = "threshold" / share = "5%"'), "a stage that shares seats must follow threshold"),
        (law(DHONDT, 'do = "parity" / share = "30%"'), "parity must come after candidates"),
        (law(DHONDT, heading='name = "divisor"'), "is the name of a shipped rule"),
        (law(DHONDT, heading='name = "a" / title = "\\u001b[2J"'), "field title: it holds a character"),
        (law(DHONDT, heading='title = "a"'), "field name: it is missing"),
        (law(*['do = "threshold" / share = "5%"'] * 40, DHONDT), "from 1 to 40 stages"),
        (law(DHONDT) + " / #" + "x" * 2**16, "65536 bytes at most"),
        ("name = ", "this is not valid TOML"),
        ("stage = " + "[" * 5000, "this is not valid TOML"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_bad_description_is_refused_before_any_count(run, table, text, complaint):
    said = run(
        "allocate", table("seats,party,votes / 1,A,1"), "--rule", table(text, "mine.toml"), status=2
    ).stderr
    assert said.startswith("error: mine.toml: ") and complaint in said


@pytest.mark.parametrize("code", ["en", "es", "de"])
def test_a_descriptions_text_stays_text(run, table, code):
    text = "<script>{share:%}{0}</script>"
    heading = f'name = "mine" / title = "{text}" / source = "{text}" / readings = ["{text}"]'
    rule = table(law(f'{DHONDT} / article = "{text}"', heading=heading), "mine.toml")
    words = table("seats,party,votes / 1,A,9 / 1,B,1"), "--rule", rule, "--language", code
    assert text in run("allocate", *words, "--explain", "--evidence", "e").stdout
    report = Path("e/report.html").read_text(encoding="utf-8")
    assert "<script>" not in report and report.count("&lt;script&gt;{share:%}{0}") >= 4
    assert stands_alone("e")


@pytest.mark.parametrize(
    "method, seats",
    [
        ("imperiali", (4, 1, 0)),
        ("divisors:2,3", (4, 1, 0)),
        ("divisors:1,2", (3, 1, 1)),
    ],
)
def test_the_general_rules_take_any_divisors(method, seats):
    """Under 2, 3, 4 the first five quotients are A's 500, 333, 250 and 200, and B's 250."""
    assert seats_under("divisor", parties(1000, 499, 260), 5, method=method) == [seats]
