"""What a judge reads, and what a newcomer reads first."""

import re
import shlex
from html import unescape
from pathlib import Path

import pytest

import seatproof
from seatproof.cli.helping import EXAMPLES
from seatproof.registry.rules import RULES, example_rule, sample_path
from tests.conftest import ROOT

STATUTES = [law for law in RULES.values() if law.is_shipped_statute and sample_path(law)]


def words(html):
    """Without what is set as code, which is the command that checks the evidence."""
    return " ".join(unescape(re.sub(r"(?s)<(style|pre|code)>.*?</\1>|<[^>]*>", " ", html)).split())


def report_of(name, language="en"):
    law = RULES[name]
    return seatproof.report(seatproof.allocate(sample_path(law), example_rule(law)), language=language)


@pytest.mark.parametrize("law", STATUTES, ids=lambda law: law.name)
def test_the_first_page_has_the_laws_title_and_no_id_or_flag(law):
    first_page = words(report_of(law.name).split('class="contents"')[0].split("<body>")[1])
    assert law.about.title in first_page and law.name not in first_page
    assert re.findall(r"--\w+|Whole table|\w+_\w+", first_page.replace(sample_path(law).name, "")) == []


def test_norways_divisors_are_the_statutes():
    said = words(report_of("norway-storting"))
    assert "/1.4" in said and "/3" in said and "/0.7" not in said and "/1.5" not in said


def test_a_remedy_in_the_report_names_the_control(table):
    result = seatproof.allocate(
        seatproof.read(table("party,votes / A,700 / B,300 / Kokku,1000"), seats=4), "divisor"
    )
    assert "Kokku under “Leave out”" in words(seatproof.report(result))


def test_a_laws_own_refusal_is_translated(run, table):
    path = table("seats,party,candidate,position,votes / 1,A,A1,1,2 / 1,A,A2,1,2 / 1,A,A3,2,2")
    error = run("allocate", path, "--rule", "netherlands-council", "--language", "es", status=2).stderr
    assert "A2" in error and "shares the position" not in error and "lista" in error


def test_the_summary_of_verify_is_translated(run, table):
    run("allocate", table("seats,party,votes / 1,A,9 / 1,B,3"), "--rule", "spain-congress", "--evidence", "e")
    assert run("verify", "e", "--language", "es").stdout.startswith("El certificado es válido")


@pytest.mark.parametrize("command", EXAMPLES)
def test_the_help_opens_with_an_example_that_runs(run, command):
    first_line = run(command, "--help").stdout.splitlines()[0]
    words = shlex.split(first_line.removeprefix("Example: seatproof "))
    run("example")
    if command == "verify":
        run("audit", *shlex.split(EXAMPLES["audit"]))
    if command == "conform":
        Path("my_adapter.py").write_bytes((ROOT / "examples/adapters/with_fractions.py").read_bytes())
        words[1:1] = "--examples", "0"
    # The sample has a tie, which any ballot can break.
    assert run(*words, status=int(command == "dispute")).stdout


def test_a_rules_own_options_are_listed_under_its_name(run):
    said = run("rules", "poland-sejm").stdout
    assert "--coalition" in said and "--quota" not in said
