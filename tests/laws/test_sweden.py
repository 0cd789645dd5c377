"""Sweden, clause by clause. Expected seats are worked by hand from the text, or are published."""

import pytest

from tests.elections import counted, seats_under, told
from tests.laws.counting import districts_table


class TestSweden:
    RULE = "sweden-riksdag"

    def test_39_adjustment_seats_make_it_proportional(self):
        assert seats_under(self.RULE, districts_table(("N,11", 600, 400))) == [(30, 20)]

    def test_twelve_per_cent_win_fixed_seats_only(self):
        assert seats_under(self.RULE, districts_table(("N,9", 8800, 1200), ("S,2", 900_000, 0))) == [
            (8, 1, 41)
        ]
        assert seats_under(self.RULE, districts_table(("N,9", 8801, 1199), ("S,2", 900_000, 0))) == [
            (9, 0, 41)
        ]

    def test_adjustment_seats_are_placed_with_a_first_divisor_of_1(self):
        # B's first in N is at 11 against its 20th in S, at 400/39 = 10.3. From 1.2 it would be 9.2.
        assert seats_under(self.RULE, districts_table(("N,1", 400, 11), ("S,1", 20, 400)))[0][1] == 1

    def test_a_surplus_seat_is_returned_and_given_to_a_party_that_is_short(self):
        # A is due 3 of 50, and wins all 5 in N.
        found = counted(districts_table(("N,5", 600, 20), ("S,6", 0, 9380)), self.RULE)
        assert list(found.outcomes) == [(3, 2, 45)] and "returns one" in told(found)

    def test_the_lot_for_the_last_seat_due_is_not_drawn_again_after_a_return(self):
        # A and B tie at 130/9 for the 46th seat. If B draws it, A returns one of its five in N, and C takes that.
        found = seats_under(self.RULE, districts_table(("N,5", 100, 0, 10), ("S,2", 30, 130, 1060)))
        assert found == [(4, 1, 0, 5, 36), (5, 0, 0, 4, 37)]

    @pytest.mark.parametrize("votes, seats", [(143, (3, 0, 0, 3, 44)), (145, (2, 1, 1, 2, 44))])
    def test_the_seat_that_was_won_by_the_lowest_number_is_returned(self, votes, seats):
        # A is due 3, and holds 4. Its last in N was won by 600/5 = 120, and its one in M by its votes over 1.2.
        assert seats_under(
            self.RULE, districts_table(("N,3", 600, 20), ("M,3", votes, 300), ("S,5", 0, 11337))
        ) == [seats]

    @pytest.mark.parametrize("votes, in_m", [(71, (0, 3, 0)), (73, (0, 2, 1))])
    def test_it_goes_to_the_largest_comparison_number(self, votes, in_m):
        # In M, B's next is 300/5 = 60, and C's its votes over 1.2.
        (seats,) = seats_under(
            self.RULE, districts_table(("N,3", 600), ("M,3", 143, 300, votes), ("S,5", 0, 5700, 5566))
        )
        assert seats[1:4] == in_m

    def test_it_stays_if_no_party_that_is_short_has_votes_there(self):
        found = counted(districts_table(("N,3", 600), ("S,8", 0, 14400)), self.RULE)
        assert list(found.outcomes) == [(3, 47)] and "A in N keeps it" in told(found)

    def test_none_is_returned_from_a_constituency_with_two_seats(self):
        found = counted(districts_table(("N,2", 300, 10), ("M,2", 300, 10), ("S,7", 0, 9380)), self.RULE)
        assert list(found.outcomes) == [(2, 0, 2, 0, 46)]
