"""Switzerland, clause by clause. Expected seats are worked by hand from the text, or are published."""

import pytest

from seatproof.tell.verdicts import decider
from tests.elections import counted, elected, parties, seats_under, told


class TestSwitzerland:
    RULE = "switzerland-national-council"

    def test_an_alliance_and_a_sub_alliance_each_count_as_one_list(self):
        assert seats_under(self.RULE, parties(30, 25, 50), 1) == [(0, 0, 1)]
        assert seats_under(self.RULE, "list,party,votes / X,A,30 / X,B,25 / ,C,50", 1) == [(1, 0, 0)]
        table = "list,sublist,party,votes / X,,A,30 / X,Y,B,20 / X,Y,C,15 / ,,D,50"
        assert seats_under(self.RULE, table, 1) == [(0, 1, 0, 0)]

    def test_art_41_c_the_larger_remainder_comes_before_more_votes(self):
        # The Verteilungszahl is 46. The remainders are 41 and 43.
        assert seats_under(self.RULE, parties(225, 135), 7) == [(4, 3)]
        assert "Verteilungszahl is 46" in told(counted(parties(225, 135), self.RULE, 7))

    @pytest.mark.parametrize("rival, winner", [((38, 37, 25), "c"), ((34, 33, 33), "a")])
    def test_an_alliances_candidate_in_line_is_of_the_list_that_would_have_the_seat(self, rival, winner):
        # X and C have 100 each. In X the seat would be A's, so a's 35 count, and not b's 40.
        table = "list,party,candidate,votes / X,A,a,35 / X,A,a2,25 / X,B,b,40 / ,C,c,{} / ,C,c2,{} / ,C,c3,{}"
        assert elected(table.format(*rival), self.RULE, 1) == [winner]

    def test_the_candidate_in_line_is_found_through_a_sub_alliance_too(self):
        # X and D have 65 each. In X the seat would be Y's, and in Y it would be b's, whose 20 are behind d's 25.
        table = (
            "list,sublist,party,candidate,votes / X,,A,a,30 / X,Y,B,b,20 / X,Y,C,c,15 / "
            ",,D,d,25 / ,,D,d2,21 / ,,D,d3,19"
        )
        assert elected(table, self.RULE, 1) == ["d"]

    def test_in_a_sub_alliance_it_is_of_the_list_that_would_have_the_seat(self):
        # X and D have 73 each. In Y the seat would be B's, so b's 12 stand against d's 16, and not c's 20.
        rivals = " / ".join(f",,D,d{n},{cast}" for n, cast in enumerate((16, 15, 15, 14, 13)))
        table = "list,sublist,party,candidate,votes / X,,A,a,30 / X,Y,B,b,12 / X,Y,B,b2,11 / X,Y,C,c,20"
        assert elected(f"{table} / {rivals}", self.RULE, 1) == ["d0"]

    def test_art_41_e_and_f_the_candidate_in_line_and_then_a_lot(self):
        table = "party,candidate,votes / A,a,60 / A,b,40 / B,c,70 / B,d,30"
        assert elected(table, self.RULE, 1) == ["c"]
        assert elected(table, self.RULE, 3) == ["a b c"]
        assert elected(table.replace("70", "60").replace("30", "40"), self.RULE, 1) == ["a", "c"]
        assert "candidate in line" in decider(counted(parties(100, 100), self.RULE, 1))

    def test_a_lists_votes_may_be_more_than_its_candidates(self):
        assert elected("party,party_votes,candidate,votes / A,90,a,10 / B,60,b,50", self.RULE, 1) == ["a"]
        assert "sum of its candidates'" in told(
            counted("party,candidate,votes / A,a,2 / B,b,1", self.RULE, 1)
        )

    def test_art_44_an_exhausted_list_leaves_a_vacancy(self):
        assert elected("party,candidate,votes / A,a,100 / B,b,10 / B,c,5", self.RULE, 2) == ["a"]

    def test_art_45_a_silent_election(self):
        for seats in (2, 3):
            assert elected("party,candidate,votes / A,a,100 / B,b,0", self.RULE, seats) == ["a b"]


class TestAargau:
    TABLE = "district,seats,party,votes / N,20,A,10200 / N,20,B,9000 / N,20,C,{} / S,10,A,2600 / S,10,B,2400"

    def test_the_three_per_cent_are_of_voters_and_not_of_votes(self):
        assert seats_under("aargau-grand-council", self.TABLE.format(800)) == [(11, 9, 0, 5, 5)]

    def test_three_per_cent_of_the_voters_will_do(self):
        assert [outcome[2] for outcome in seats_under("aargau-grand-council", self.TABLE.format(905))] == [1]

    def test_so_will_five_per_cent_of_one_district(self):
        table = "district,seats,party,votes / N,20,A,1900 / N,20,C,100 / S,30,A,4500"
        assert seats_under("aargau-grand-council", table) == [(19, 1, 30)]

    def test_a_group_below_both_counts_for_nothing_however_few_the_voters(self):
        table = "district,seats,party,votes / N,20,A,39 / N,20,C,1"
        assert seats_under("aargau-grand-council", table) == [(20, 0)]


def test_a_swiss_list_with_no_one_in_line_is_behind_any_candidate():
    text = "party,party_votes,candidate,votes / A,10,a,5 / B,10,b,5 / B,10,c,1 / B,10,d,0"
    assert elected(text, "switzerland-national-council", 3) == ["a b c"]
