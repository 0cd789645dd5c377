"""Brazil, clause by clause. Expected seats are worked by hand from the text, or are published."""

import csv
from collections import Counter

import pytest

import seatproof
from seatproof.count.steps import Note
from tests.elections import (
    counted,
    elected,
)
from tests.laws.counting import open_lists, rows_of, steps_of


class TestBrazil:
    def elected(self, text, seats, edition):
        return elected(text, "brazil-deputies", seats, edition=edition)

    def test_the_quotient_rounds_a_half_down(self):
        # 201 / 2 gives 100, which A has, so art. 111 does not seat the most-voted.
        # With 101 it would seat b1 and c1.
        assert self.elected(open_lists(A=[34, 33, 33], B=[51], C=[50]), 2, "2017") == ["a1 b1"]

    def test_the_lists_own_votes_count_and_win_no_seat(self):
        text = "party,candidate,votes / A,(legenda),150 / A,a1,30 / A,a2,20 / B,b1,95"
        assert self.elected(text, 2, "2017") == ["a1 a2"]

    def test_a_candidate_needs_a_tenth_of_the_quotient(self):
        assert self.elected(open_lists(A=[190, 10], B=[50, 50]), 3, "2017") == ["a1 a2 b1", "a1 a2 b2"]
        assert self.elected(open_lists(A=[191, 9], B=[50, 50]), 3, "2017") == ["a1 b1 b2"]

    def test_the_three_editions_differ_in_the_averages(self):
        # The quotient is 100. A has two seats and then 221 / 3 = 73.7; B has 79, just under 80%.
        for third, winners in ((20, ["b1", "a3", "a3"]), (19, ["b1", "a3", "b1"])):
            votes = open_lists(A=[161 - third, 60, third], B=[79])
            found = [self.elected(votes, 3, edition) for edition in ("2017", "2021", "stf-2024")]
            assert found == [[f"a1 a2 {winner}"] for winner in winners]

    def test_a_seat_that_a_list_cannot_fill_still_raises_its_divisor(self):
        # The quotient is 102. A wins by 95 with no one of 20%, and B then by 85.
        # Last, 70 and 65 beat A's 190 / 3.
        assert self.elected(open_lists(A=[180, 10], B=[85], C=[70], D=[65]), 4, "stf-2024") == ["a1 b1 c1 d1"]

    def test_where_no_list_has_the_quotient(self):
        votes = open_lists(A=[45, 45], B=[60], C=[50])
        assert self.elected(votes, 2, "2021") == ["b1 c1"]
        assert self.elected(votes, 2, "stf-2024") == ["a1 a2"]

    def test_equal_votes_go_to_the_elder(self):
        text = "party,candidate,votes,age / A,a1,5,{} / A,a2,5,{}"
        assert self.elected(text.format(40, 41), 1, "2021") == ["a2"]
        tie = counted(text.format("", 41), "brazil-deputies", 1)
        assert tie.status == "tied" and tie.run.lots()[0].choice.fact == "the candidates' ages"


def test_the_seven_deputies(data, run):
    flags = "--rule", "brazil-deputies", "--edition", "2021", "--edition", "stf-2024", "--format", "json"
    contests = run("compare", data / "national/brazil-2022.csv", *flags).json()["contests"]
    found = {contest["entries"][row]["candidate"] for contest in contests for row in contest["differences"]}
    with open(data / "national/brazil-2022-after-stf.csv", encoding="utf-8") as file:
        changed = {
            row["candidate"] for row in csv.DictReader(file) if row["elected"] != row["first_proclaimed"]
        }
    assert found == changed and len(found) == 14


@pytest.mark.parametrize("year, edition", [(2018, "2017"), (2022, "2021")])
def test_brazils_winners_by_quotient_are_those_that_the_court_marked(data, year, edition):
    path = data / f"national/brazil-{year}.csv"
    marked = Counter((row["district"], row["list"]) for row in rows_of(path) if "QP" in row["official_mark"])
    filled = Counter()
    for found in seatproof.audit(path, seatproof.rule("brazil-deputies", edition=edition)).contests:
        (quotients,) = steps_of(found, Note, "106 and 107")
        filled.update(
            {(found.contest.name, party.name): n for party, n in quotients.figures["seats"].items()}
        )
        for short in steps_of(found, Note, "art. 108"):
            filled[found.contest.name, short.figures["party"].name] -= short.figures["n"]
    assert (filled - marked, marked - filled) == ({}, {("PB", "PSL/DC/PRTB"): 1} if year == 2018 else {})


class TestBrazilAgainstItsSources:
    @pytest.mark.parametrize("ages, winners", [((70, 30), ["A1 A2 B1"]), ((30, 70), ["A1 B1 B2"])])
    def test_age_settles_a_tie_between_lists(self, ages, winners):
        text = "party,candidate,age,votes / A,A1,50,1200 / A,A2,{},300 / B,B1,50,1200 / B,B2,{},300"
        assert elected(text.format(*ages), "brazil-deputies", 3) == winners

    @pytest.mark.parametrize("name", ["(Legenda)", "Voto de legenda", "VOTOS NA LEGENDA", "legenda"])
    def test_the_lists_own_votes_are_known_in_any_spelling(self, name):
        assert elected(f"party,candidate,votes / A,{name},150 / A,a1,50 / B,b1,95", "brazil-deputies", 1) == [
            "a1"
        ]
