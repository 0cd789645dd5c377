"""A law has editions, a date picks one, and the verdict says which.

Expected seats are worked from the statutes.
"""

import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

import seatproof
from seatproof.registry.rules import every_edition, example_rule, rule_flags, sample_path
from seatproof.tell.verdicts import headline
from tests.effort import STRIDE
from tests.elections import counted, edition_id, elected

SPAIN = "seats,party,votes,elected / 3,A,900,3 / 3,B,250,0 / 3,(blank),0,0"


def audited(text, rule, **options):
    return seatproof.audit(
        seatproof.read(io.StringIO(text.replace(" / ", "\n"))), seatproof.rule(rule, **options)
    )


@pytest.mark.parametrize(
    "rule, date, edition",
    [
        ("germany-bundestag", "2021-09-26", "2020"),
        ("germany-bundestag", "2024-02-11", "2020"),
        ("germany-bundestag", "2025-02-23", "2023"),
        ("germany-bundestag", "2017-09-24", "2020"),
        ("netherlands-house", "2017-03-15", "2016"),
        ("netherlands-council", "2018-03-21", "2017"),
        ("brazil-deputies", "2018-10-07", "2017"),
        ("brazil-deputies", "2022-10-02", "2021"),
        ("brazil-deputies", "2026-10-04", "stf-2024"),
        ("czechia-chamber", "2006-06-02", "2002-as-enacted"),
        ("czechia-chamber", "2017-10-20", "2002"),
    ],
)
def test_a_date_picks_the_edition_that_covers_it_or_the_nearest(rule, date, edition):
    assert seatproof.rule(rule, date=date).edition == edition


def test_an_election_that_no_edition_covers_says_so_first():
    said = headline(audited(SPAIN, "spain-congress", date="1977-06-15"))
    assert (
        said.startswith("Caveat: no edition of this law covers an election of 1977-06-15")
        and "is lawful" in said
    )
    assert "Caveat" not in headline(audited(SPAIN, "spain-congress", date="2023-07-23"))


def test_a_date_that_two_editions_cover_names_the_other():
    votes = "seats,party,candidate,votes,elected / 1,A,a,5,1"
    said = headline(audited(votes, "brazil-deputies", date="2022-10-02"))
    assert "in its edition 2021" in said and "stf-2024 also covers" in said
    assert headline(audited(votes, "brazil-deputies", date="2018-10-07", edition="2021")).startswith(
        "Caveat: the election of 2018-10-07 was held under the edition 2017"
    )


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("spain-congress --date 2023-02-30", "--date is a day such as"),
        ("germany-bundestag --edition 1990", "It has 2020 and 2023"),
        ("divisor --edition 2020", "has no editions"),
    ],
)
def test_a_wrong_date_or_edition_is_bad_input(run, table, flags, cause):
    assert cause in run("audit", table(SPAIN), "--rule", *flags.split(), status=2).stderr


@pytest.mark.parametrize("law", [law for law in every_edition() if law.earlier][::STRIDE], ids=edition_id)
def test_an_earlier_edition_stands_in_the_verdict_the_report_and_the_certificate(run, law):
    name = law.earlier[0]
    said = run("allocate", sample_path(law), *rule_flags(example_rule(law)), "--evidence", "e").stdout
    assert f"edition {name}." in said and f"Its edition {name} covers elections" in Path(
        "e/report.html"
    ).read_text(encoding="utf-8")
    run("verify", "e")
    lone = [sys.executable, "-I", "-S", "e/checker.py", "e/certificate.json"]
    assert f"Edition {name}" in subprocess.check_output(lone, text=True)

    document = json.loads(Path("e/certificate.json").read_bytes())
    del document["rule"]["edition"]
    Path("e/certificate.json").write_text(json.dumps(document), encoding="utf-8")
    assert subprocess.run(lone, capture_output=True).returncode == 1


def test_a_law_of_ones_own_has_editions(run, table):
    table(
        "from seatproof.law import Edition, Law, method"
        " / "
        "def by(name): return lambda count, table: count.highest_averages('1', table.lists(), "
        "table.seats, method(name))"
        " / old = Edition('old', '1990-01-01', '1999-12-31', allocate=by('sainte-lague'))"
        " / LAW = Law('own', by('dhondt'), editions=[old, Edition('new', '2000-01-01')])",
        "own.py",
    )
    assert "if the election was held under the edition new" in (
        run(
            "audit", table(SPAIN), "--rule", "own.py", "--date", "1995-05-05", "--evidence", "e", status=1
        ).stdout
    )
    assert "Edition old" in run("verify", "e", "--rule", "own.py").stdout
    assert "1 mismatch" in subprocess.check_output(
        [sys.executable, "-I", "e/checker.py", "e/certificate.json"], text=True
    )


class TestClosedLists:
    LISTS = "party,position,candidate,{} / A,2,a2,900 / A,1,a1,900 / A,3,a3,900 / B,1,b1,500"

    @pytest.mark.parametrize("column", ["party_votes", "votes"])
    @pytest.mark.parametrize("rule", ["spain-congress", "spain-municipal", "portugal-local"])
    def test_the_seats_go_by_position(self, rule, column):
        assert elected(self.LISTS.format(column), rule, 2) == ["a1 b1"]

    def test_one_who_is_ineligible_gives_way_and_a_short_list_leaves_a_vacancy(self):
        text = "party,position,candidate,party_votes,ineligible / A,1,a1,900,1 / A,2,a2,900,0 / B,1,b1,400,0"
        assert elected(text, "portugal-local", 3) == ["a2 b1"]

    def test_different_votes_on_a_closed_list_are_refused(self):
        with pytest.raises(seatproof.InputError, match="row 2: the list A is closed"):
            counted(self.LISTS.format("votes").replace("a1,900", "a1,10"), "spain-congress", 3)

    def test_a_land_list_passes_over_whoever_won_a_constituency(self):
        text = (
            "region,district,party,position,candidate,party_votes,votes / N,,A,1,a1,600,0 / N,,A,2,a2,600,0"
            " / N,,A,3,a3,600,0 / N,,B,1,b1,590,0 / N,,B,2,b2,590,0 / N,,B,3,b3,590,0 / N,,C,1,c1,300,0"
            " / N,1,A,,a1,,50 / N,1,B,,b2,,40"
        )
        assert elected(text, "germany-bundestag", 5) == ["a2 b1 b2 c1 a1"]
