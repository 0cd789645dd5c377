"""Taiwan, clause by clause. Expected seats are worked by hand from the text, or are published."""

import pytest

from seatproof import InputError
from tests.elections import counted, elected, told, winners
from tests.laws.counting import closed_lists, people


class TestTaiwanCouncils:
    MEN = ("aM,90", "bM,80", "cM,70", "dM,60")

    def pool(self, *rows):
        return counted(people(*rows, more=",district,seats,pool"), "taiwan-councils")

    def test_three_seats_have_no_quota_and_four_have_one(self):
        assert elected(people(*self.MEN, "eF,5"), "taiwan-councils", 3) == ["aM bM cM"]
        assert elected(people(*self.MEN, "eF,5", "fF,4"), "taiwan-councils", 4) == ["aM bM cM eF"]

    def test_eight_seats_have_two(self):
        men = [f"m{n}M,{100 - n}" for n in range(8)]
        assert elected(people(*men, "eF,5", "fF,4", "gF,3"), "taiwan-councils", 8) == [
            "m0M m1M m2M m3M m4M m5M eF fF"
        ]

    def test_a_tie_between_a_man_and_the_woman_whom_the_quota_seats_vanishes(self):
        assert elected(people(*self.MEN, "eF,60"), "taiwan-councils", 4) == ["aM bM cM eF"]

    def test_equal_men_draw_lots_to_give_way(self):
        assert elected(people("aM,9", "bM,8", "cM,7", "dM,7", "eF,1"), "taiwan-councils", 4) == [
            "aM bM cM eF",
            "aM bM dM eF",
        ]

    def test_with_no_woman_the_seat_is_vacant_but_not_twice(self):
        assert elected(people(*self.MEN, "eM,5"), "taiwan-councils", 4) == ["aM bM cM"]
        assert elected(people(*self.MEN[:3]), "taiwan-councils", 4) == ["aM bM cM"]

    def test_the_pools_best_woman_takes_a_seat_in_her_own_district(self):
        found = self.pool(
            "aM,90,N,2,P", "bM,80,N,2,P", "cF,30,N,2,P", "dM,20,S,2,P", "eM,15,S,2,P", "fF,10,S,2,P"
        )
        assert winners(found) == ["aM cF dM eM"]

    def test_a_woman_whose_district_has_elected_no_man_is_passed_over(self):
        men = [f"m{n}M,{50 - n},S,7,P" for n in range(7)]
        found = self.pool("aF,90,N,1,P", "bF,80,N,1,P", *men, "cF,5,S,7,P")
        assert winners(found) == ["aF m0M m1M m2M m3M m4M m5M cF"] and not found.warnings

    def test_one_woman_meets_the_whole_pools_quota_with_a_warning_on_the_other_reading(self):
        found = self.pool(*(f"{man},N,4,P" for man in self.MEN), "eF,5,N,4,P", "fF,9,S,1,P", "gM,2,S,1,P")
        assert winners(found) == ["aM bM cM dM fF"] and "N would owe women a further seat" in told(found)

    def test_art_70_asks_the_unopposed_for_a_tenth_of_the_electors_for_each_seat(self):
        assert elected(people("aM,50,1000", "bM,49,1000", more=",electors"), "taiwan-councils", 2) == ["aM"]
        assert elected(
            people("aM,5,1000", "bM,4,1000", "cM,3,1000", more=",electors"), "taiwan-councils", 2
        ) == ["aM bM"]
        found = counted(people("aM,1"), "taiwan-councils", 1)
        assert winners(found) == ["aM"] and "not checked without electors" in told(found)

    def test_other_words_for_the_sexes_are_understood(self):
        table = "candidate,sex,votes / a,Mann,9 / b,Mann,8 / c,Mann,7 / d,Mann,6 / e,Frau,1"
        assert elected(table, "taiwan-councils", 4) == ["a b c e"]

    def test_labels_that_do_not_say_who_is_a_woman_are_refused(self):
        with pytest.raises(InputError, match="--type LABEL=F"):
            counted("candidate,sex,votes / a,M,5 / b,V,4", "taiwan-councils", 1)


class TestTaiwanPartyList:
    def test_whole_parts_and_then_remainders_without_the_small_party(self):
        # Of 960: A 2.604, B 1.771, C 0.625. The two seats left go to B and C.
        table = closed_lists(A=(500, "FFF"), B=(340, "FFF"), C=(120, "FFF"), D=(40, "FFF"))
        assert elected(table, "taiwan-party-list", 5) == ["A1 A2 B1 B2 C1"]

    @pytest.mark.parametrize("votes, seats", [(4995, 1), (4994, 0)])
    def test_the_threshold_is_on_the_rounded_ratio(self, votes, seats):
        found = counted(closed_lists(A=(100_000 - votes, "F" * 20), B=(votes, "F")), "taiwan-party-list", 20)
        assert [outcome[-1] for outcome in found.outcomes] == [seats]

    def test_remainders_that_are_equal_once_rounded_go_to_a_lot(self):
        found = counted(closed_lists(A=(50_004, "FF"), B=(49_996, "FF")), "taiwan-party-list", 3)
        assert winners(found) == ["A1 A2 B1", "A1 B1 B2"]

    def test_women_have_the_larger_half_and_the_lowest_men_give_way(self):
        assert elected(closed_lists(A=(9, "MMMFFF")), "taiwan-party-list", 3) == ["A1 A4 A5"]
        assert elected(closed_lists(A=(9, "MF")), "taiwan-party-list", 1) == ["A2"]

    def test_seats_without_a_candidate_or_without_a_woman_are_vacant(self):
        assert elected(closed_lists(A=(9, "MF")), "taiwan-party-list", 4) == ["A1 A2"]
        assert elected(closed_lists(A=(9, "MMMF")), "taiwan-party-list", 4) == ["A1 A2 A4"]

    def test_a_repeated_position_is_refused(self):
        with pytest.raises(InputError, match="row 3: A2 shares the position 1"):
            counted(closed_lists(A=(9, "MF")).replace("2,A2", "1,A2"), "taiwan-party-list", 1)
