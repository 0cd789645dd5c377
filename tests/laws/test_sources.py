"""The laws against their sources: the authorities' own figures, and what the texts say of rare cases."""

import inspect
import re
from pathlib import Path

import pytest

import seatproof
from seatproof.registry.rules import RULES, every_edition, sample_path
from tests.conftest import ROOT
from tests.elections import counted, edition_id, told


@pytest.mark.parametrize("rule", ["divisor", "largest-remainder"])
def test_where_no_list_passes_a_threshold_that_is_the_cause(rule):
    found = counted("party,votes / A,10 / B,12", rule, 3, threshold="60%")
    assert found.status == "no-solution" and "no list qualifies" in found.cause


@pytest.mark.parametrize("name", ["sweden-riksdag", "norway-storting", "aargau-grand-council", "poland-sejm"])
def test_so_too_under_a_statute_that_is_silent(name):
    rows = " / ".join(f"North,4,P{n},{1000 + n}" for n in range(40))
    assert "no list qualifies" in counted(f"district,seats,party,votes / {rows}", name).cause


@pytest.mark.parametrize("name", ["(Blank)", "(BLANK)", "(Others)", "( others )"])
def test_a_row_that_wins_nothing_is_known_in_any_spelling(name):
    for text in (f"party,votes / A,10 / {name},90 / B,4", f"district,A,{name},B / N,10,90,4 / S,9,80,1"):
        assert counted(text, "divisor", 1).shown[0] == 1


@pytest.mark.parametrize(
    "name, edition, own, others",
    [
        ("iceland-althingi", "2000", "art. 107", "art. 109"),
        ("iceland-althingi", "2021", "art. 109", "art. 107"),
        ("norway-storting", "2002", "§ 11-6 (3)", "§ 11-8"),
        ("czechia-chamber", "2002", "§ 50 (5) and (6)", "§ 50 (6) and (7)"),
    ],
)
def test_an_edition_cites_its_own_articles(name, edition, own, others):
    result = seatproof.audit(
        sample_path(RULES[name].by_edition[edition]), seatproof.rule(name, edition=edition)
    )
    assert own in told(result.contests[0]) and others not in seatproof.report(result)


def test_each_edition_has_its_own_results(run):
    (law,) = run("rules", "czechia-chamber", "--format", "json").json()
    reproduced = {edition["name"]: edition["reproduced"].partition(":")[0] for edition in law["editions"]}
    assert reproduced == {"2002-as-enacted": "No election", "2002": "2017", "2021": "2021"}
    assert "czechia-chamber --edition 2002-as-enacted" in run("rules", "czechia-chamber").stdout


@pytest.mark.parametrize("law", [law for law in every_edition() if len(law.editions) > 1], ids=edition_id)
def test_an_edition_claims_only_elections_that_it_covers(law):
    years = re.findall(r"\d{4}", law.about.reproduced.partition(":")[0])
    assert all(map(law.edition.covers, years))


@pytest.mark.parametrize(
    "declared, has_a_notice",
    [
        ('readings=["The act has no rule for ineligible candidates."]', True),
        ('ineligible_under="Art. 2"', False),
    ],
)
def test_a_field_decides_and_never_a_readings_words(run, table, declared, has_a_notice):
    law = (
        "from seatproof.law import * / def mine(count, table): /     return count.top('1', table, 1) / "
        f"LAW = Law('mine', mine, rows='candidates', {declared})"
    )
    votes = table("seats,party,candidate,votes,ineligible / 1,A,a,9,x / 1,B,b,1,")
    assert (
        "no rule for it" in run("allocate", votes, "--rule", table(law, "mine.py")).stderr
    ) == has_a_notice


def test_a_law_says_whose_seats_are_given(run, table):
    law = (
        "from seatproof.law import * / def unused(table): /     return table.districts() / "
        "def mine(count, table): /     return count.top('1', table, table.seats) / "
        "LAW = Law('mine', mine, per='table', seats_are_for='table')"
    )
    votes = table("district,party,votes / N,A,9 / N,B,8 / S,A,7 / S,B,1")
    found = run("allocate", votes, "--rule", table(law, "mine.py"), "--seats", 2, "--format", "json").json()
    assert found["contests"][0]["outcomes"] == [[1, 1, 0, 0]]


class TestCorrections:
    FIXTURES = ROOT / "tests/fixtures"

    @pytest.mark.parametrize("name", ["mistaken-germany-2020.zip", "mistaken-germany-2020.json"])
    def test_a_result_that_changes_is_told_with_both_counts(self, run, name):
        said = run("verify", self.FIXTURES / name, status=1).stdout
        assert "law was corrected" in said and "This result changes" in said and "the law gives" in said

    @pytest.mark.parametrize("name", ["brazil-deputies", "spain-congress", "spain-municipal"])
    def test_a_result_that_does_not_is_valid_and_says_so(self, run, name):
        said = run("verify", self.FIXTURES / f"certificate-2-{name}.json").stdout
        assert "law was corrected" in said and "This result does not change" in said

    def test_another_edition_and_a_new_certificate_say_nothing(self, run):
        assert "corrected" not in run("verify", self.FIXTURES / "certificate-2-germany-bundestag.json").stdout
        run("example", "--rule", "spain-congress")
        run("audit", "spain-congress.csv", "--rule", "spain-congress", "--evidence", "e")
        assert "corrected" not in run("verify", "e").stdout


LAWS = ["brazil-deputies", "czechia-chamber", "finland-eduskunta", "iceland-althingi"]


@pytest.mark.parametrize("name", LAWS)
def test_the_module_is_a_law_of_ones_own_and_the_only_source_that_knows_the_country(name, tmp_path):
    law = RULES[name]
    path = Path(inspect.getsourcefile(law.allocate))
    source = path.read_text(encoding="utf-8")
    # A ballot of several votes is not public, and the Czech law has one.
    imports = re.findall(r"from (seatproof\S*) import (?!Ballot$|list_and_)", source, re.MULTILINE)
    assert set(imports) == {"seatproof.law"}
    (tmp_path / "own.py").write_text(source.replace(f'"{name}"', '"own"'), encoding="utf-8")
    result = seatproof.audit(sample_path(law), tmp_path / "own.py")
    assert result.lawful and seatproof.verify(seatproof.certificate(result), rule=tmp_path / "own.py") is None
    others = [file for file in (ROOT / "reference").rglob("*.py") if file.parent != path.parent]
    others = [file for file in others if file.parent.name != "official" and file.stem != "corrections"]
    assert not [file for file in others if path.parent.name in file.read_text(encoding="utf-8").lower()]


def test_a_law_of_the_whole_table_is_compared_with_one_by_districts(run):
    votes = sample_path(RULES["iceland-althingi"])
    said = run(
        "compare",
        votes,
        "--rule",
        "iceland-althingi",
        "--rule",
        "divisor --method adams",
        "--report",
        "r.html",
    )
    assert re.search(r"D in South +400 +0 +1", said.stdout)
    assert "needs two rules" in run("compare", votes, "--rule", "divisor", status=2).stderr
