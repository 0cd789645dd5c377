"""Each clause of the national laws, worked by hand from its text."""

import pytest

from seatproof import InputError
from seatproof.tell.verdicts import decider
from tests.elections import counted, elected, parties, seats_under, takes_part, told


class TestSpain:
    RULE = "spain-congress"

    def test_the_acts_own_example(self):
        assert seats_under(self.RULE, parties(168000, 104000, 72000, 64000, 40000, 32000), 8) == [
            (4, 2, 1, 1, 0, 0)
        ]

    def test_blank_votes_count_in_the_base_and_null_ones_do_not(self):
        assert seats_under(self.RULE, parties(600, 330, 29) + " / Votos en blanco,41", 40) == [(26, 14, 0, 0)]
        assert seats_under(self.RULE, parties(600, 330, 29) + " / Votos nulos,41", 40) == [(25, 14, 1)]

    def test_a_table_without_blank_votes_gets_a_warning(self):
        assert "no row of blank votes" in counted(parties(2, 1), self.RULE, 2).prepared.notes[0]
        assert "no row of" not in counted(parties(2, 1) + " / (blank),0", self.RULE, 2).prepared.notes[0]

    def test_three_per_cent_is_reached_at_equality(self):
        assert seats_under(self.RULE, parties(970, 30), 34) == [(33, 1)]

    def test_more_votes_win_a_tie_and_equal_votes_draw(self):
        assert seats_under(self.RULE, parties(225, 135), 7) == [(5, 2)]
        assert seats_under(self.RULE, parties(100, 100), 3) == [(1, 2), (2, 1)]

    def test_one_seat_goes_to_the_most_voted_without_a_threshold(self):
        assert seats_under(self.RULE, parties(2, 1) + " / (blank),500", 1) == [(1, 0, 0)]


def test_portugal_gives_a_tie_to_fewer_votes_and_has_no_rule_for_equal_ones():
    assert seats_under("portugal-local", parties(225, 135), 7) == [(4, 3)]
    found = counted(parties(9, 9), "portugal-local", 1)
    assert (found.status, decider(found)) == ("tied", "a ruling")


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


class TestNetherlands:
    RULE = "netherlands-council"

    def test_p_7_and_p_8_part_at_19_seats(self):
        assert seats_under(self.RULE, parties(1340, 460), 18) == [(13, 5)]
        assert seats_under(self.RULE, parties(1545, 355), 19) == [(16, 3)]

    def test_p_8_the_floor_of_75_per_cent(self):
        assert seats_under(self.RULE, parties(925, 75), 10) == [(9, 1)]
        assert seats_under(self.RULE, parties(926, 74), 10) == [(10, 0)]

    def test_p_8_3_one_more_each_and_then_the_limit_lapses(self):
        assert seats_under(self.RULE, parties(0, 3, 5, 6, 7, 79), 10) == [(0, 0, 0, 0, 1, 9)]
        table = "party,votes,max_seats / A,900,1 / B,100,"
        assert seats_under(self.RULE, table, 10) == [(1, 9)]

    def test_p_8_3_goes_by_the_averages_and_takes_in_the_small_lists(self):
        # After P 8 (1), two seats remain: A's 480/6 and C's 74 are ahead of D's 70 and B's 250/4.
        assert seats_under(self.RULE, parties(480, 250, 74, 70, 66, 60), 10) == [(6, 3, 1, 0, 0, 0)]

    def test_p_9_needs_more_than_half(self):
        assert seats_under(self.RULE, parties(50, 26, 24), 4) == [(2, 1, 1)]

    def test_a_list_that_lost_a_seat_under_p_9_is_in_line_again_under_p_10(self):
        # B's remainder of 76 is the last. By the averages, C's 390/5 would take the seat that A can't fill.
        table = "party,votes,max_seats / A,551,5 / B,76, / C,390, / D,83,"
        assert seats_under(self.RULE, table, 11) == [(5, 1, 4, 1)]

    def test_p_7_2_the_house_needs_a_whole_quota(self):
        table = parties(605, 605, 691, 99)
        assert seats_under(self.RULE, table, 20) == [(6, 6, 7, 1)]
        assert seats_under("netherlands-house", table, 20) == [(6, 7, 7, 0), (7, 6, 7, 0)]

    def test_p_9_a_majority_takes_the_last_residual_seat(self):
        assert seats_under(self.RULE, parties(7501, *[1249] * 5, 1248, 7), 24) == [(13, 2, 2, 2, 2, 2, 1, 0)]
        assert len(seats_under(self.RULE, parties(7501, *[1249] * 6, 6), 24)) == 6

    def test_p_10_an_exhausted_list_passes_seats_on_and_at_last_they_are_vacant(self):
        table = "party,position,candidate,votes / A,1,a,90 / B,1,b,8 / B,2,c,2"
        assert elected(table, self.RULE, 2) == ["a b"]
        assert "No list that takes part can fill 2 seats" in told(counted(table, self.RULE, 5))

    @pytest.mark.parametrize("votes, second", [(25, "b"), (26, "c")])
    def test_p_15_needs_more_than_half_the_quota_in_a_small_council(self, votes, second):
        table = f"party,position,candidate,votes / A,1,a,{100 - votes} / A,2,b,0 / A,3,c,{votes}"
        assert elected(table, self.RULE, 2) == [f"a {second}"]

    @pytest.mark.parametrize("votes, seat", [(25, 0), (26, 1)])
    def test_and_more_than_a_quarter_in_a_large_one(self, votes, seat):
        rows = [f"A,{n},c{n},{ {1: 1900 - votes, 20: votes}.get(n, 0) }" for n in range(1, 21)]
        assert [
            o[-1] for o in seats_under(self.RULE, " / ".join(["party,position,candidate,votes", *rows]), 19)
        ] == [seat]

    def test_positions_are_asked_for_only_when_they_matter(self):
        assert elected("party,candidate,votes / A,a,60 / A,b,40", self.RULE, 1) == ["a"]
        with pytest.raises(InputError, match="row 2: a has no position"):
            counted("party,candidate,votes / A,a,90 / A,b,5 / A,c,5", self.RULE, 2)


def bundestag(rows, seats, header="", **options):
    return seats_under("germany-bundestag", f"region,district,party,votes{header} / {rows}", seats, **options)


class TestBundestag:
    LISTS = "N,,A,500 / N,,B,460 / N,,C,40"

    def test_five_per_cent_a_minority_or_three_constituencies(self):
        assert bundestag(self.LISTS, 25) == [(13, 12, 0)]
        assert bundestag(self.LISTS, 25, exempt="C") == [(12, 12, 1), (13, 11, 1)]
        two = self.LISTS + " / N,1,C,9 / N,2,C,9"
        assert bundestag(two, 25) == [(13, 12, 0, 0, 0)]
        assert {outcome[2] for outcome in bundestag(two + " / N,3,C,9", 25)} == {1}

    def test_a_partys_seats_go_to_its_lands_by_sainte_lague(self):
        assert bundestag("N,,A,80 / S,,A,20", 3) == [(2, 1)]

    def test_winners_are_seated_by_their_share_as_far_as_the_second_votes_cover_them(self):
        rows = "N,,A,50 / N,,B,50 / N,1,A,600 / N,1,B,500 / N,2,A,60 / N,2,B,40"
        assert bundestag(rows, 2) == [(1, 1, 0, 0, 1, 0)]
        said = told(counted(f"region,district,party,votes / {rows}", "germany-bundestag", 2))
        assert "without a seat: A in district 1." in said

    def test_a_row_without_its_land_is_refused(self):
        with pytest.raises(InputError, match="row 3: each row needs its Land"):
            bundestag("N,,A,50 / ,1,A,50", 2)

    def test_a_majority_of_the_votes_gets_a_majority_of_a_larger_house(self):
        assert bundestag("N,,A,51 / N,,B,25 / N,,C,24", 4) == [(3, 1, 1)]

    def test_an_independent_winner_needs_the_struck_second_votes(self):
        with pytest.raises(InputError, match=r"row 4: I wins as an independent.*struck_votes"):
            bundestag("N,,A,60,0 / N,,B,40,0 / N,1,I,30,1", 4, ",independent")
        rows = "N,,A,60,0,30 / N,,B,40,0,0 / N,,C,30,0,0 / N,1,I,30,1,"
        assert bundestag(rows, 5, ",independent,struck_votes") == [(1, 2, 1, 1)]

    def test_the_house_is_630_unless_it_is_given(self):
        assert bundestag("N,,A,2 / N,,B,1", None) == [(420, 210)]


def table(*districts, header="district,seats"):
    rows = [
        f"{about},{chr(65 + n)},{cast}" for about, *votes in districts for n, cast in enumerate(votes) if cast
    ]
    return " / ".join([f"{header},party,votes", *rows])


class TestNorway:
    RULE = "norway-storting"

    def test_the_first_divisor_is_1_4_and_one_seat_levels(self):
        # Direct: 1000/1.4, 1000/3, and then 1000/5 before 270/1.4. The fourth seat of the nation is B's.
        assert seats_under(self.RULE, table(("N,4", 1000, 270))) == [(3, 1)]

    def test_a_party_must_have_stood_everywhere(self):
        assert seats_under(self.RULE, table(("N,4", 1000, 270), ("S,2", 100, 0))) == [(4, 0, 2)]
        assert not takes_part(counted(table(("N,4", 1000, 270), ("S,2", 100)) + " / S,2,B,0", self.RULE), "B")

    def test_an_independent_list_gets_no_levelling_seat(self):
        assert seats_under(self.RULE, "district,party,votes,independent / N,A,1000,0 / N,B,270,1", 4) == [
            (4, 0)
        ]

    @pytest.mark.parametrize("votes, seats", [(57, (1, 2, 0, 1, 0, 1)), (58, (1, 1, 1, 1, 1, 0))])
    def test_11_8_weighs_a_quotient_by_the_districts_votes_per_seat(self, votes, seats):
        # B and C are owed one each. B's 900/3 over N's 1050 is 0.2857, against its votes over S's 200.
        assert seats_under(self.RULE, table(("N,3", 940, 900, 260), ("S,2", 100, votes, 100 - votes))) == [
            seats
        ]

    def test_four_per_cent_are_of_the_parties_votes(self):
        # B's 40/1.4 is behind A's first 17 quotients, and ahead of the 18th.
        assert seats_under(self.RULE, table(("N,18", 960, 40)) + " / N,18,(blank),500") == [(17, 1, 0)]
        assert seats_under(self.RULE, table(("N,18", 961, 40))) == [(18, 0)]

    def test_a_party_with_too_many_direct_seats_is_set_aside(self):
        found = counted(table(("N,5", 100, 1, 1), ("S,2", 10, 1000, 900)), self.RULE)
        # A keeps 4. B and C share 3, so each is owed one. C's quotient in S is the largest.
        assert list(found.outcomes) == [(4, 1, 0, 0, 1, 1)] and "§ 11-7 (5)" in told(found)


class TestSweden:
    RULE = "sweden-riksdag"

    def test_39_adjustment_seats_make_it_proportional(self):
        assert seats_under(self.RULE, table(("N,11", 600, 400))) == [(30, 20)]

    def test_twelve_per_cent_win_fixed_seats_only(self):
        assert seats_under(self.RULE, table(("N,9", 8800, 1200), ("S,2", 900_000, 0))) == [(8, 1, 41)]
        assert seats_under(self.RULE, table(("N,9", 8801, 1199), ("S,2", 900_000, 0))) == [(9, 0, 41)]

    def test_adjustment_seats_are_placed_with_a_first_divisor_of_1(self):
        # B's first in N is at 11 against its 20th in S, at 400/39 = 10.3. From 1.2 it would be 9.2.
        assert seats_under(self.RULE, table(("N,1", 400, 11), ("S,1", 20, 400)))[0][1] == 1

    def test_a_surplus_seat_is_returned_and_given_to_a_party_that_is_short(self):
        # A is due 3 of 50, and wins all 5 in N.
        found = counted(table(("N,5", 600, 20), ("S,6", 0, 9380)), self.RULE)
        assert list(found.outcomes) == [(3, 2, 45)] and "returns one" in told(found)

    def test_the_lot_for_the_last_seat_due_is_not_drawn_again_after_a_return(self):
        # A and B tie at 130/9 for the 46th seat. If B draws it, A returns one of its five in N, and C takes that.
        found = seats_under(self.RULE, table(("N,5", 100, 0, 10), ("S,2", 30, 130, 1060)))
        assert found == [(4, 1, 0, 5, 36), (5, 0, 0, 4, 37)]

    @pytest.mark.parametrize("votes, seats", [(143, (3, 0, 0, 3, 44)), (145, (2, 1, 1, 2, 44))])
    def test_the_seat_that_was_won_by_the_lowest_number_is_returned(self, votes, seats):
        # A is due 3, and holds 4. Its last in N was won by 600/5 = 120, and its one in M by its votes over 1.2.
        assert seats_under(self.RULE, table(("N,3", 600, 20), ("M,3", votes, 300), ("S,5", 0, 11337))) == [
            seats
        ]

    @pytest.mark.parametrize("votes, in_m", [(71, (0, 3, 0)), (73, (0, 2, 1))])
    def test_it_goes_to_the_largest_comparison_number(self, votes, in_m):
        # In M, B's next is 300/5 = 60, and C's its votes over 1.2.
        (seats,) = seats_under(
            self.RULE, table(("N,3", 600), ("M,3", 143, 300, votes), ("S,5", 0, 5700, 5566))
        )
        assert seats[1:4] == in_m

    def test_it_stays_if_no_party_that_is_short_has_votes_there(self):
        found = counted(table(("N,3", 600), ("S,8", 0, 14400)), self.RULE)
        assert list(found.outcomes) == [(3, 47)] and "A in N keeps it" in told(found)

    def test_none_is_returned_from_a_constituency_with_two_seats(self):
        found = counted(table(("N,2", 300, 10), ("M,2", 300, 10), ("S,7", 0, 9380)), self.RULE)
        assert list(found.outcomes) == [(2, 0, 2, 0, 46)]


def denmark(*districts):
    return counted(table(*districts, header="region,region_seats,district,seats"), "denmark-folketing")


class TestDenmark:
    def test_two_per_cent_or_a_seat_admit_a_party(self):
        assert list(denmark(("E,45,N,5", 980, 20)).outcomes) == [(49, 1)]
        assert list(denmark(("E,45,N,5", 981, 19)).outcomes) == [(50, 0)]

    @pytest.mark.parametrize("votes, passes", [(34, True), (33, False)])
    def test_so_does_a_seats_cost_in_two_regions(self, votes, passes):
        # A seat costs 100 in E and in W. B has 100 in E, and 100 or 99 in W, split so that it wins none.
        split = {"E": (33, 33, 34), "W": (33, 33, votes)}
        small = [(f"{r},1,{r}{n},1", 100 - cast, cast) for r in split for n, cast in enumerate(split[r])]
        assert takes_part(denmark(*small, ("X,100,Big,1", 15000, 0)), "B") == passes

    def test_blank_votes_do_not_raise_a_seats_cost(self):
        # A seat costs 100 in E and in W, and B has just that in each.
        small = [(f"{r},1,{r}{n},1", 100 - cast, cast) for r in "EW" for n, cast in enumerate((33, 33, 34))]
        text = table(*small, ("X,100,Big,1", 15000, 0), header="region,region_seats,district,seats")
        assert takes_part(counted(f"{text} / E,1,E0,1,(blank),3", "denmark-folketing"), "B")

    def test_an_independent_holds_one_seat_and_is_left_out_of_the_total(self):
        text = (
            "region,region_seats,district,seats,party,votes,independent / E,2,N,3,I,900,1 / "
            "E,2,N,3,A,300,0 / E,2,N,3,B,100,0"
        )
        assert seats_under("denmark-folketing", text) == [(1, 3, 1)]

    def test_77_4_sets_aside_a_party_with_exactly_its_due_too(self):
        # Of 6: A 0.06, B 2.4, C 1.92, D 1.62, so 0, 2, 2, 2. A has 1 and B 2. C and D share the other 3.
        found = denmark(("E,3,N,1", 10, 0, 0, 0), ("E,3,M,2", 0, 400, 0, 10), ("E,3,S,0", 0, 0, 320, 260))
        assert list(found.outcomes) == [(1, 2, 0, 2, 1)] and "A 1 and B 2" in told(found)

    def test_77_5_no_party_gains_by_the_second_sharing(self):
        # Of 11: B 4.79, C 4.63, D 1.57, so 5, 5, 1. A has 1. Of 10, D's 1.43 would give it 2.
        found = denmark(("E,8,N,1", 1), ("E,8,S,2", 0, 610, 590, 200))
        assert list(found.outcomes) == [(1, 5, 4, 1)] and "§ 77 (5)" in told(found)

    @pytest.mark.parametrize("votes, seats", [(301, (1, 1, 2, 0)), (299, (2, 0, 1, 1))])
    def test_78_divides_by_1_3_5_after_the_seats_held(self, votes, seats):
        # Each is owed one. In E, A's 900/3 stands against B's votes.
        assert list(denmark(("E,1,N,1", 900, votes), ("W,1,S,1", 300, 250)).outcomes) == [seats]

    def test_78_a_placed_seat_lowers_the_next_quotient(self):
        # Each is owed two. In E, A's 900/3 is first, and then B's 260 is ahead of A's 900/5.
        assert list(denmark(("E,2,N,1", 900, 260), ("W,2,S,1", 100, 740)).outcomes) == [(2, 1, 1, 2)]

    def test_78_a_party_that_stood_in_one_region_is_placed_beforehand(self):
        # A's quotient in E is larger than B's, and would take E's only seat.
        found = denmark(("E,1,N,1", 900, 250), ("W,1,S,1", 100, 0))
        assert list(found.outcomes) == [(1, 1, 2)] and "starts again" in told(found)

    def test_79_places_by_1_4_7(self):
        # 900/4 = 225 is behind 250/1, where 900/3 would be ahead.
        assert list(denmark(("E,1,N,1", 900), ("E,1,S,0", 250)).outcomes) == [(1, 1)]
