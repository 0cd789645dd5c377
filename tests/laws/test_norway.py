"""Norway, clause by clause. Expected seats are worked by hand from the text, or are published."""

import pytest

import seatproof
from seatproof.count.steps import Note
from tests.elections import counted, seats_under, takes_part, told
from tests.laws.counting import districts_table, rows_of, steps_of


class TestNorway:
    RULE = "norway-storting"

    def test_the_first_divisor_is_1_4_and_one_seat_levels(self):
        # Direct: 1000/1.4, 1000/3, and then 1000/5 before 270/1.4. The fourth seat of the nation is B's.
        assert seats_under(self.RULE, districts_table(("N,4", 1000, 270))) == [(3, 1)]

    def test_a_party_must_have_stood_everywhere(self):
        assert seats_under(self.RULE, districts_table(("N,4", 1000, 270), ("S,2", 100, 0))) == [(4, 0, 2)]
        assert not takes_part(
            counted(districts_table(("N,4", 1000, 270), ("S,2", 100)) + " / S,2,B,0", self.RULE), "B"
        )

    def test_an_independent_list_gets_no_levelling_seat(self):
        assert seats_under(self.RULE, "district,party,votes,independent / N,A,1000,0 / N,B,270,1", 4) == [
            (4, 0)
        ]

    @pytest.mark.parametrize("votes, seats", [(57, (1, 2, 0, 1, 0, 1)), (58, (1, 1, 1, 1, 1, 0))])
    def test_11_8_weighs_a_quotient_by_the_districts_votes_per_seat(self, votes, seats):
        # B and C are owed one each. B's 900/3 over N's 1050 is 0.2857, against its votes over S's 200.
        assert seats_under(
            self.RULE, districts_table(("N,3", 940, 900, 260), ("S,2", 100, votes, 100 - votes))
        ) == [seats]

    def test_four_per_cent_are_of_the_parties_votes(self):
        # B's 40/1.4 is behind A's first 17 quotients, and ahead of the 18th.
        assert seats_under(self.RULE, districts_table(("N,18", 960, 40)) + " / N,18,(blank),500") == [
            (17, 1, 0)
        ]
        assert seats_under(self.RULE, districts_table(("N,18", 961, 40))) == [(18, 0)]

    def test_a_party_with_too_many_direct_seats_is_set_aside(self):
        found = counted(districts_table(("N,5", 100, 1, 1), ("S,2", 10, 1000, 900)), self.RULE)
        # A keeps 4. B and C share 3, so each is owed one. C's quotient in S is the largest.
        assert list(found.outcomes) == [(4, 1, 0, 0, 1, 1)] and "§ 11-7 (5)" in told(found)


def test_norways_levelling_seats_are_those_published(data):
    path = data / "official-files/norway/2021-09-17_partydist.csv"
    rows = [row for row in rows_of(path, delimiter=";") if row["Antall utjevningsmandater"] == "1"]
    (found,) = seatproof.audit(path, seatproof.rule("norway-storting", date="2021-09-13")).contests
    placed = [step.figures["winner"] for step in steps_of(found, Note, "§ 11-6 (3)")]
    assert len(placed) == 19
    assert {(row.district, row.votes) for row in placed} == {
        (row["Fylkenavn"], int(row["Antall stemmer totalt"])) for row in rows
    }
