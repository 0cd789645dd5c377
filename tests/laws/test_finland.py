"""Finland, clause by clause. Expected seats are worked by hand from the text, or are published."""

from fractions import Fraction

import seatproof
from seatproof.count.steps import Top
from tests.elections import elected
from tests.laws.counting import open_lists, rows_of, steps_of, winners_at


class TestFinland:
    def test_inside_an_alliance_only_personal_votes_count(self):
        text = "list,party,candidate,votes / X,A,a1,30 / X,A,a2,29 / X,A,a3,28 / X,B,b1,40 / ,C,c1,60"
        assert elected(text, "finland-eduskunta", 2) == ["a1 b1"]

    def test_equal_comparison_numbers_go_to_a_lot(self):
        assert elected(open_lists(A=[60, 40], B=[50]), "finland-eduskunta", 2) == ["a1 a2", "a1 b1"]

    def test_an_ineligible_candidates_votes_stay_with_the_list(self):
        text = "party,candidate,votes,ineligible / A,a1,60,1 / A,a2,1,0 / B,b1,50,0"
        assert elected(text, "finland-eduskunta", 1) == ["a2"]


def test_finlands_comparison_numbers_are_those_published(data):
    path, compared = data / "national/finland-2011.csv", 0
    published = {(row["district"], row["candidate"]): row["official_figure"] for row in rows_of(path)}
    for found in seatproof.audit(path, "finland-eduskunta").contests:
        for step in steps_of(found, Top):
            ranked = sorted(winners_at(step), key=lambda row: -row.votes)
            for place, row in enumerate(ranked, 1):
                figure = Fraction(published[found.contest.name, row.candidate])
                assert abs(Fraction(step.among.votes, place) - figure) <= Fraction(1, 1000)
                compared += 1
    assert compared == 200
