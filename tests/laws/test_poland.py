"""Poland, clause by clause. Expected seats are worked by hand from the text, or are published."""

from seatproof.tell.verdicts import decider
from tests.elections import counted, elected, parties, seats_under, told


class TestPoland:
    RULE = "poland-sejm"

    def test_five_per_cent_and_eight_for_a_coalition(self):
        table = parties(500, 330, 70, 50, 49, 1)
        assert seats_under(self.RULE, table, 19) == [(10, 7, 1, 1, 0, 0)]
        assert seats_under(self.RULE, table, 19, coalition="C") == [(11, 7, 0, 1, 0, 0)]

    def test_the_threshold_is_national_and_a_minority_may_be_exempt(self):
        table = "district,party,votes / 1,A,10 / 1,M,40 / 2,A,500 / 2,B,450"
        assert seats_under(self.RULE, table, 1) == [(1, 0)]
        assert seats_under(self.RULE, table, 1, exempt="M") == [(0, 1)]

    def test_art_198_lowers_the_thresholds_if_only_one_committee_passes(self):
        table = parties(860, 40, 70, 29, 1)
        assert seats_under(self.RULE, table, 23, coalition="C") == [(21, 1, 1, 0, 0)]

    def test_more_votes_win_a_tie_and_then_the_polling_districts(self):
        assert seats_under(self.RULE, parties(225, 135), 7) == [(5, 2)]
        assert "polling districts" in decider(counted(parties(9, 9), self.RULE, 1))

    def test_an_undeclared_coalition_is_pointed_out_only_where_it_matters(self):
        def warns(name, votes):
            return "--coalition" in told(
                counted(parties(500, 500 - votes) + f" / {name},{votes}", self.RULE, 1)
            )

        assert (warns("KKW C", 79), warns("KKW C", 80), warns("KW C", 79)) == (True, False, False)

    def test_candidates_go_by_their_votes(self):
        table = "party,candidate,votes / A,a,10 / A,b,50 / A,c,10 / B,d,20"
        assert elected(table, self.RULE, 2) == ["a b", "b c"]


def test_a_polish_party_that_stands_alone_is_not_the_list_of_its_name():
    text = "district,list,party,candidate,votes / 1,,M,m,4 / 1,,A,a,3 / 2,M,N,n,50 / 2,,A,b,43"
    assert elected(text, "poland-sejm", 1) == ["a"]
