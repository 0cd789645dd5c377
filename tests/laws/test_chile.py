"""Chile, clause by clause. Expected seats are worked by hand from the text, or are published."""

import pytest

from seatproof import InputError
from tests.elections import counted, elected, told, winners
from tests.laws.counting import people


class TestChileCongress:
    RULE = "chile-congress"

    def test_a_list_of_independents_is_one_party_however_they_are_spelt(self):
        table = "list,party,candidate,votes / L,IND,a,30 / L,IND,b,28 / L,INDEPENDIENTE,c,40"
        assert elected(table, self.RULE, 1) == ["c"]

    @pytest.mark.parametrize("heading", ["INDEPENDIENTES", ""])
    def test_independents_outside_a_list_do_not_add_up(self, heading):
        table = f"list,party,candidate,votes / {heading},IND,a,30 / {heading},IND,b,25 / L,C,c,40"
        assert elected(table, self.RULE, 1) == ["c"]

    def test_independents_inside_a_list_do(self):
        assert elected("list,party,candidate,votes / M,IND,a,30 / M,IND,b,25 / L,C,c,40", self.RULE, 1) == [
            "a"
        ]

    def test_a_pacts_last_seat_goes_to_its_party_without_votes(self):
        table = "list,party,candidate,votes / L,A,a,1000 / L,B,b,0 / L,B,b2,0 / M,C,c,10"
        assert elected(table, self.RULE, 2) == ["a b", "a b2"]


def council(*rows):
    return counted(people(*rows, more=",district,seats,list,party"), "chile-council-2023")


def test_the_convention_replaces_as_many_as_parity_needs():
    table = "party,candidate,sex,votes / A,a,M,90 / A,b,M,80 / A,c,M,70 / A,d,M,60 / A,e,F,20 / A,f,F,10"
    assert elected(table, "chile-convention-2021", 4) == ["a b e f"]


class TestChileCouncil:
    def test_a_council_that_is_level_overall_is_left_alone(self):
        found = council(
            "aM,9,N,2,X,A", "bM,8,N,2,X,A", "cF,1,N,2,X,A", "dF,9,S,2,X,A", "eF,8,S,2,X,A", "fM,1,S,2,X,A"
        )
        assert winners(found) == ["aM bM dF eF"]

    def test_the_least_voted_list_goes_first_and_looks_in_the_party_before_the_pact(self):
        rows = "aM,60,N,2,X,A", "bF,1,N,2,X,A", "cM,40,N,2,Y,B", "dF,1,N,2,Y,B", "eF,9,N,2,Y,C"
        in_the_party, in_the_pact = council(*rows), council(*rows[:3], rows[4])
        assert winners(in_the_party) == ["aM dF"] and "in the same party" in told(in_the_party)
        assert winners(in_the_pact) == ["aM eF"] and "in the same list" in told(in_the_pact)

    def test_three_to_one_is_a_lead_of_two(self):
        north = [f"{who},N,4,X,A" for who in ("aM,9", "bM,8", "cM,7", "dF,6", "eF,1")]
        others = "fM,50,S,2,Y,B", "gM,40,S,2,Y,B", "hF,1,S,2,Y,B", "iF,9,E,2,Y,B", "jF,8,E,2,Y,B"
        assert winners(council(*north, *others)) == ["aM bM dF eF fM gM iF jF"]

    def test_lists_take_turns_each_from_its_least_voted_district(self):
        rows = []
        for district, x, y in (("N", 60, 50), ("S", 70, 55)):
            rows += [f"x{district}M,{x},{district},2,X,A", f"x{district}F,1,{district},2,X,A"]
            rows += [f"y{district}M,{y},{district},2,Y,B", f"y{district}F,1,{district},2,Y,B"]
        # Y acts in N. N is then level, so by ordinal v X passes on to S.
        assert winners(council(*rows)) == ["xNM yNF xSF ySM"]

    def test_letter_f_reaches_the_districts_where_men_lead_by_one(self):
        found = council("aM,9,N,1,X,A", "bF,1,N,1,X,A", "cM,20,S,1,Y,B", "dF,1,S,1,Y,B")
        assert winners(found) == ["bF cM"] and "no. 3 f)" in told(found)

    def test_ordinal_v_spares_such_a_district_while_another_can_serve(self):
        found = council(
            "aM,5,N,1,X,A", "bF,1,N,1,X,A", "cM,50,S,2,Y,B", "dM,40,S,2,Y,B", "eF,1,S,2,Y,B", "fF,9,E,1,Y,B"
        )
        assert winners(found) == ["aM cM eF fF"]

    def test_without_a_substitute_there_is_no_solution(self):
        assert "no list has a substitute" in council("aM,9,N,2,X,A", "bM,8,N,2,X,A", "cF,1,N,2,Y,B").cause


def peoples(*districts):
    """Each is (name, seats, pool, electors, candidates). Every candidate gets an alternate."""
    rows = []
    for name, seats, pool, electors, candidates in districts:
        for who, votes in candidates.items():
            about = f"{name},{seats},{pool},{electors}"
            rows += [
                f"{who},{votes},{about},",
                f"{who[:-1]}-alt{'M' if who[-1] == 'F' else 'F'},0,{about},{who}",
            ]
    return people(*rows, more=",district,seats,pool,electors,alternate_of")


class TestChileIndigenous:
    RULE = "chile-indigenous-2021"

    def test_of_two_aimara_of_one_sex_the_less_voted_gives_way_to_her_own_alternate(self):
        assert elected(peoples(("A", 2, "A", 900, {"aF": 50, "bF": 40, "cM": 30})), self.RULE) == [
            "aF b-altM"
        ]

    def test_least_voted_is_by_the_peoples_electors(self):
        assert elected(
            peoples(("P", 1, "O", 9000, {"aM": 500}), ("Q", 1, "O", 100, {"bM": 20})), self.RULE
        ) == ["a-altF bM"]

    def test_the_mapuche_are_elected_by_zone_and_stop_at_four_to_three(self):
        zones = [
            ("N", 1, {"aM": 10}),
            ("C", 4, {"bM": 90, "cM": 80, "dM": 70, "eF": 60, "fM": 59}),
            ("S", 2, {"gM": 30, "hM": 20}),
        ]
        table = peoples(*((name, seats, "Mapuche", 5000, candidates) for name, seats, candidates in zones))
        assert elected(table, self.RULE) == ["a-altF bM cM dM eF gM h-altF"]

    def test_equal_shares_go_to_a_lot(self):
        table = peoples(("P", 1, "O", 200, {"aM": 20}), ("Q", 1, "O", 100, {"bM": 10}))
        assert elected(table, self.RULE) == ["a-altF bM", "aM b-altF"]

    def test_an_alternate_of_no_one_or_a_second_one_is_refused(self):
        table = peoples(("A", 1, "A", 900, {"aF": 50}))
        for name, fault in (("zF", "is no candidate"), ("aF", "has another alternate")):
            with pytest.raises(InputError, match=f"row 4: alternate_of names {name}, who {fault}"):
                counted(f"{table} / xM,M,0,A,1,A,900,{name}", self.RULE)

    def test_a_missing_alternate_is_refused_when_it_matters(self):
        table = peoples(("A", 2, "A", 900, {"aF": 50, "bF": 40})).rpartition(" / ")[0]
        with pytest.raises(InputError, match="row 4: bF must give way, and has no alternate"):
            counted(table, self.RULE)
