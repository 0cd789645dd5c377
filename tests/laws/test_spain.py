"""Spain, clause by clause. Expected seats are worked by hand from the text, or are published."""

import io

import pytest

import seatproof
from tests.elections import counted, findings, parties, seats_under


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


class TestSpainAgainstItsSources:
    def test_the_seats_stay_vacant_where_no_list_reaches_the_threshold(self, run, table):
        aduna = table("district,seats,party,votes,elected / Aduna,7,PP,12,0 / Aduna,7,(blank),287,0")
        said = run("audit", aduna, "--rule", "spain-municipal", "--explain", "--evidence", "e").stdout
        assert "is lawful" in said and "the seats are vacant" in said
        run("dispute", aduna, "--rule", "spain-municipal", "--added", 3)
        run("dispute", aduna, "--rule", "spain-municipal", "--added", 4, status=1)

    def test_a_council_that_votes_for_persons_gets_no_verdict(self, run, table):
        small = "district,seats,party,votes,elected / Small,5,A,60,4 / Small,5,B,45,1"
        assert "art. 184" in run("audit", table(small), "--rule", "spain-municipal", status=2).stderr
        both = table(f"{small} / Large,7,A,60,4 / Large,7,B,45,3")
        said = run("audit", both, "--rule", "spain-municipal", "--evidence", "e").stdout
        assert "1 of 1" in said and "art. 184" in said and "left out: Small" in said
        run("verify", "e")

    @pytest.mark.parametrize(
        "folder, name, start, new, said",
        [
            ("spain", "07", 171, "N", "not final"),
            ("spain-municipal", "05", 232, "N", "not final"),
            ("spain-municipal", "05", 213, "000", "no seats, so it is left out"),
        ],
    )
    def test_the_ministrys_own_marks(self, data, folder, name, start, new, said):
        def marked(path):
            lines = path.read_bytes().split(b"\n")
            for number in range(8) if path.name.startswith(name) else ():
                lines[number] = lines[number][:start] + new.encode() + lines[number][start + len(new) :]
            return io.BytesIO(b"\n".join(lines))

        election = seatproof.read(list(map(marked, sorted((data / "official-files" / folder).iterdir()))))
        assert any(said in text for text in [*findings(election), *election.warnings])


def test_a_council_needs_five_per_cent_with_the_blank_votes():
    votes = "party,votes / A,940 / B,50 / (blank),{}"
    assert seats_under("spain-municipal", votes.format(10), 25) == [(24, 1, 0)]
    assert seats_under("spain-municipal", votes.format(11), 25) == [(25, 0, 0)]
