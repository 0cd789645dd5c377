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
from tests.elections import counted, edition_id, elected, seats_under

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


class TestBundestag2020:
    def seats(self, house, lists, constituencies, population=1, **options):
        """One Land. Each constituency is given by the party that wins it."""
        rows = [f"N,{population},,{party},{votes}" for party, votes in lists.items()]
        rows += [f"N,{population},{n},{party},1" for n, party in enumerate(constituencies, 1)]
        text = " / ".join(["region,population,district,party,votes", *rows])
        (outcome,) = counted(text, "germany-bundestag", house, edition="2020", **options).outcomes
        assert all(outcome[len(lists) :]), "every constituency winner is elected"
        return outcome[: len(lists)]

    def test_three_seats_of_overhang_are_not_levelled(self):
        # The first shares are 4 and 6. A is owed its 7 constituencies, and may fall three short.
        assert self.seats(10, {"A": 400, "B": 600}, "A" * 7) == (7, 8)  # B then needs a majority, by § 6 (7).
        assert self.seats(10, {"A": 400, "B": 300, "C": 300}, "A" * 7) == (7, 3, 3)

    def test_the_fourth_is(self):
        # A's fifth seat comes at 400 / 4.5. By then B and C have 300 / 88.9 = 3.4, so three each.
        assert self.seats(10, {"A": 400, "B": 300, "C": 300}, "A" * 8) == (8, 3, 3)
        # Its sixth comes at 72.7, where they have 4.1.
        assert self.seats(10, {"A": 400, "B": 300, "C": 300}, "A" * 9) == (9, 4, 4)

    def test_three_constituencies_admit_a_party(self):
        assert self.seats(100, {"A": 480, "B": 480, "C": 40}, "CCC") == (48, 48, 4)

    def test_a_list_is_owed_the_mean_of_its_constituencies_and_its_first_share_rounded_up(self):
        # North has 7 seats by its population, and A 7 of them: half is 3.5, so 4, though its votes earn only 1.
        text = "region,district,population,party,votes / North,,700,A,100 / South,,100,A,700"
        assert seats_under("germany-bundestag", text, 8, edition="2020") == [(4, 4)]

    def test_the_populations_are_needed(self):
        with pytest.raises(seatproof.InputError, match="needs a column population"):
            counted("region,district,party,votes / N,,A,1", "germany-bundestag", edition="2020")


class TestKieswet2016:
    def seats(self, text, seats=20, rule="netherlands-council"):
        return seats_under(rule, f"list,party,votes,max_seats / {text}", seats, edition="2016")

    def test_a_combination_counts_as_one_list_and_shares_by_largest_remainders(self):
        # Alone: 13, 3, 3, and A has the residual seat by 1,340 / 14 = 95.7. Together B and C have 700 / 7 = 100.
        votes = ",A,1340, / X,B,370, / X,C,330,"
        assert seats_under("netherlands-council", f"list,party,votes,max_seats / {votes}", 20) == [(14, 3, 3)]
        assert self.seats(votes) == [(13, 4, 3)] == self.seats(votes, rule="netherlands-house")

    def test_a_list_without_a_seat_of_its_own_is_no_part_of_it(self):
        # C would win nothing alone, so B stands alone, with 660 / 7 = 94.3 against 95.7.
        assert self.seats(",A,1340, / X,B,660, / X,C,40,") == [(14, 6, 0)]

    def test_the_seats_of_a_short_list_stay_in_the_combination(self):
        assert self.seats(",A,1340, / X,B,370,2 / X,C,330,") == [(13, 2, 5)]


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


def test_a_council_needs_five_per_cent_with_the_blank_votes():
    votes = "party,votes / A,940 / B,50 / (blank),{}"
    assert seats_under("spain-municipal", votes.format(10), 25) == [(24, 1, 0)]
    assert seats_under("spain-municipal", votes.format(11), 25) == [(25, 0, 0)]
