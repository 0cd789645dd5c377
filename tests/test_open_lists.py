"""Brazil, Czechia, Finland and Iceland, clause by clause. Expected seats are worked from the statutes."""

import csv
import inspect
import re
from collections import Counter
from pathlib import Path

import pytest

import seatproof
from seatproof.registry.rules import RULES, sample_path
from tests.conftest import ROOT
from tests.elections import counted, elected, seats_under

LAWS = ["brazil-deputies", "czechia-chamber", "finland-eduskunta", "iceland-althingi"]


def people(**lists):
    """Each list's candidates' votes. They are called a1, a2 and so on."""
    rows = [
        f"{name},{name.lower()}{n},{cast}" for name, votes in lists.items() for n, cast in enumerate(votes, 1)
    ]
    return " / ".join(["party,candidate,votes", *rows])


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


class TestBrazil:
    def elected(self, text, seats, edition):
        return elected(text, "brazil-deputies", seats, edition=edition)

    def test_the_quotient_rounds_a_half_down(self):
        # 201 / 2 gives 100, which A has, so art. 111 does not seat the most-voted.
        # With 101 it would seat b1 and c1.
        assert self.elected(people(A=[34, 33, 33], B=[51], C=[50]), 2, "2017") == ["a1 b1"]

    def test_the_lists_own_votes_count_and_win_no_seat(self):
        text = "party,candidate,votes / A,(legenda),150 / A,a1,30 / A,a2,20 / B,b1,95"
        assert self.elected(text, 2, "2017") == ["a1 a2"]

    def test_a_candidate_needs_a_tenth_of_the_quotient(self):
        assert self.elected(people(A=[190, 10], B=[50, 50]), 3, "2017") == ["a1 a2 b1", "a1 a2 b2"]
        assert self.elected(people(A=[191, 9], B=[50, 50]), 3, "2017") == ["a1 b1 b2"]

    def test_the_three_editions_differ_in_the_averages(self):
        # The quotient is 100. A has two seats and then 221 / 3 = 73.7; B has 79, just under 80%.
        for third, winners in ((20, ["b1", "a3", "a3"]), (19, ["b1", "a3", "b1"])):
            votes = people(A=[161 - third, 60, third], B=[79])
            found = [self.elected(votes, 3, edition) for edition in ("2017", "2021", "stf-2024")]
            assert found == [[f"a1 a2 {winner}"] for winner in winners]

    def test_a_seat_that_a_list_cannot_fill_still_raises_its_divisor(self):
        # The quotient is 102. A wins by 95 with no one of 20%, and B then by 85.
        # Last, 70 and 65 beat A's 190 / 3.
        assert self.elected(people(A=[180, 10], B=[85], C=[70], D=[65]), 4, "stf-2024") == ["a1 b1 c1 d1"]

    def test_where_no_list_has_the_quotient(self):
        votes = people(A=[45, 45], B=[60], C=[50])
        assert self.elected(votes, 2, "2021") == ["b1 c1"]
        assert self.elected(votes, 2, "stf-2024") == ["a1 a2"]

    def test_equal_votes_go_to_the_elder(self):
        text = "party,candidate,votes,age / A,a1,5,{} / A,a2,5,{}"
        assert self.elected(text.format(40, 41), 1, "2021") == ["a2"]
        tie = counted(text.format("", 41), "brazil-deputies", 1)
        assert tie.status == "tied" and tie.run.lots()[0].choice.fact == "the candidates' ages"


class TestCzechia:
    def seats(self, text, seats, **options):
        return seats_under(
            "czechia-chamber", f"district,party,votes,coalition_size / {text}", seats, **options
        )

    def test_the_regions_seats_follow_the_votes(self):
        # The quota is 100: 2.6 and 7.4 give 3 and 7.
        (outcome,) = self.seats("N,A,160, / N,B,100, / S,A,440, / S,B,300,", 10, edition="2002")
        assert outcome == (2, 1, 4, 3)

    @pytest.mark.parametrize(
        "edition, size, percent",
        [
            ("2021", 1, 5),
            ("2021", 2, 8),
            ("2021", 3, 11),
            ("2021", 5, 11),
            ("2002", 2, 10),
            ("2002", 3, 15),
            ("2002", 4, 20),
        ],
    )
    def test_a_threshold_by_the_size_of_a_coalition(self, edition, size, percent):
        for short in (0, 1):
            votes = 100 * percent - short
            found = self.seats(f"N,A,4000, / N,B,{6000 - votes}, / N,C,{votes},{size}", 100, edition=edition)
            assert {outcome[2] > 0 for outcome in found} == {not short}

    def test_the_threshold_falls_until_two_pass(self):
        # B passes at 3%. The quota of 95 gives 99 and 3, and each gives one back.
        (outcome,) = self.seats("N,A,9410, / N,B,300, / N,C,290,", 100)
        assert outcome == (98, 2, 0)

    def test_candidates_without_any_preference_vote_are_a_caveat(self):
        rows = [
            {"district": "N", "party": p, "party_votes": 900, "position": 1, "candidate": p} for p in "AB"
        ]
        result = seatproof.allocate(seatproof.read(rows, seats=2), "czechia-chamber")
        assert "no candidate has a preference vote" in " ".join(result.caveats)

    def test_the_smallest_remainder_gives_back_a_seat_too_many(self):
        # The quota is 600 / 6 = 100, which gives 3 and 2 for four seats.
        assert self.seats("N,A,370, / N,B,230,", 4) == [(3, 1)]

    def test_the_second_scrutiny_goes_to_the_largest_remainder(self):
        # Each region has 1 seat and a quota of 333. With four lists of about 250 none has one, so both are left.
        north, south = (
            "N,A,300, / N,B,250, / N,C,230, / N,D,220,",
            "S,A,240, / S,B,270, / S,C,250, / S,D,240,",
        )
        assert self.seats(f"{north} / {south}", 2) == [(1, 0, 0, 0, 0, 1, 0, 0)]

    def test_quotients_of_2002_are_rounded_up_to_two_places(self):
        # 1,211 / 11 = 110.091 and 1,101 / 10 = 110.1 both become 110.10, so more votes win the twentieth seat.
        assert self.seats("N,A,1211, / N,B,1101,", 20, edition="2002") == [(11, 9)]

    @pytest.mark.parametrize("edition, needed", [("2021", 50), ("2002", 50), ("2002-as-enacted", 70)])
    def test_preference_votes_and_namesakes(self, edition, needed):
        text = (
            "district,party,party_votes,position,candidate,votes / N,A,1000,1,x,0 / "
            "N,A,1000,5,x,{} / N,B,300,1,b,0"
        )
        assert seats_under("czechia-chamber", text.format(needed), 1, edition=edition) == [(0, 1, 0)]
        assert seats_under("czechia-chamber", text.format(needed - 1), 1, edition=edition) == [(1, 0, 0)]

    def test_equal_preference_votes_go_by_the_list(self):
        text = (
            "district,party,party_votes,position,candidate,votes / N,A,1000,2,a2,60 / "
            "N,A,1000,1,a1,60 / N,B,300,1,b,0"
        )
        assert elected(text, "czechia-chamber", 1) == ["a1"]


class TestFinland:
    def test_inside_an_alliance_only_personal_votes_count(self):
        text = "list,party,candidate,votes / X,A,a1,30 / X,A,a2,29 / X,A,a3,28 / X,B,b1,40 / ,C,c1,60"
        assert elected(text, "finland-eduskunta", 2) == ["a1 b1"]

    def test_equal_comparison_numbers_go_to_a_lot(self):
        assert elected(people(A=[60, 40], B=[50]), "finland-eduskunta", 2) == ["a1 a2", "a1 b1"]

    def test_an_ineligible_candidates_votes_stay_with_the_list(self):
        text = "party,candidate,votes,ineligible / A,a1,60,1 / A,a2,1,0 / B,b1,50,0"
        assert elected(text, "finland-eduskunta", 1) == ["a2"]


class TestIceland:
    def seats(self, text):
        return seats_under("iceland-althingi", f"district,seats,levelling_seats,party,votes / {text}")

    def test_levelling_seats_need_five_per_cent(self):
        assert self.seats("N,20,1,A,950 / N,20,1,B,50") == [(19, 1)]
        assert self.seats("N,21,2,A,951 / N,21,2,B,49") == [(21, 0)]

    def test_a_share_is_of_all_the_constituencys_valid_votes(self):
        # B has 30% of North and 29% of South, where the others count too. A then has South's seat.
        north, south = "N,2,1,A,70 / N,2,1,B,30", "S,2,1,A,600 / S,2,1,B,290 / S,2,1,(others),110"
        assert self.seats(f"{north} / {south}") == [(1, 1, 2, 0, 0)]

    def test_a_list_has_only_two_shares(self):
        assert self.seats("N,4,3,A,900 / N,4,3,B,100") == [(3, 1)]


def test_the_seven_deputies(data, run):
    flags = "--rule", "brazil-deputies", "--edition", "2021", "--edition", "stf-2024", "--format", "json"
    contests = run("compare", data / "national/brazil-2022.csv", *flags).json()["contests"]
    found = {contest["entries"][row]["candidate"] for contest in contests for row in contest["differences"]}
    with open(data / "national/brazil-2022-after-stf.csv", encoding="utf-8") as file:
        changed = {
            row["candidate"] for row in csv.DictReader(file) if row["elected"] != row["first_proclaimed"]
        }
    assert found == changed and len(found) == 14


def test_icelands_recount_moves_five_seats_and_no_partys_total(data):
    first, second = (data / f"national/iceland-2021{ending}.csv" for ending in ("-first-count", ""))
    (found,) = seatproof.dispute(first, "iceland-althingi", recount=second).contests
    entries, (before,), (after,) = found.given.contest.entries, list(found.given.outcomes), list(found.after)
    moved = {(e.party, e.district): new - old for e, old, new in zip(entries, before, after) if old != new}
    assert {place for place, more in moved.items() if more > 0} == {
        ("C", "Suður"),
        ("M", "Norðvestur"),
        ("V", "Reykjavík suður"),
        ("S", "Reykjavík norður"),
        ("P", "Suðvestur"),
    }
    totals = Counter()
    for entry, seats in zip(entries, after):
        totals[entry.party] += seats
    with open(data / "national/iceland-2021-party-totals.csv", encoding="utf-8") as file:
        assert +totals == {row["party"]: int(row["seats"]) for row in csv.DictReader(file)}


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
