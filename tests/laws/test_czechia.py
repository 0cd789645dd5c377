"""Czechia, clause by clause. Expected seats are worked by hand from the text, or are published."""

import pytest

import seatproof
from seatproof.laws.czechia.chamber import second_scrutiny
from tests.count.tables import answer_of
from tests.elections import elected, seats_under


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


def test_czechias_second_scrutiny_takes_a_seat_back_from_the_party_with_fewer_votes():
    def scrutiny(count, table):
        a, b = table.by("party")
        return list(second_scrutiny(count, {a: 20, b: 10}, 2, {a: 9, b: 9}).values())

    # The quota of 10 gives three seats, and leaves no remainder.
    assert (answer_of(scrutiny, 100, 200), answer_of(scrutiny, 200, 100)) == ([1, 1], [2, 0])
