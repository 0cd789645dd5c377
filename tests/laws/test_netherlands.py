"""The Netherlands, clause by clause. Expected seats are worked by hand from the text, or are published."""

import pytest

import seatproof
from seatproof import InputError
from seatproof.count.steps import Top
from tests.elections import counted, elected, parties, seats_under, told
from tests.laws.counting import steps_of, winners_at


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


def test_the_dutch_winners_by_preference_are_those_that_the_result_marks(data):
    files = sorted(data.glob("official-files/netherlands/*West*"))
    result = next(path for path in files if path.name.startswith("Resultaat")).read_text(encoding="utf-8")
    marked = [part.count("<Ranking>1<") for part in result.split("<AffiliationIdentifier")[1:]]
    (found,) = seatproof.audit(seatproof.read(files), "netherlands-council").contests
    preferred = [len(winners_at(step)) for step in steps_of(found, Top, "P 15")]
    assert list(filter(None, preferred)) == list(filter(None, marked)) != []


def test_a_dutch_mismatch_without_the_candidate_lists_names_the_combination(run, table):
    votes = table("seats,party,votes,elected / 9,A,445,4 / 9,B,235,3 / 9,C,220,2")
    said = run("audit", votes, "--rule", "netherlands-council", "--date", "2017-11-22", status=1).stdout
    assert said.index("lawful if B and C had combined") < said.index("230b") < said.index("NOT lawful")
    assert (
        "230b"
        not in run("audit", votes, "--rule", "netherlands-council", "--date", "2022-03-16", status=1).stdout
    )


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
