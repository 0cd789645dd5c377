"""Denmark, clause by clause. Expected seats are worked by hand from the text, or are published."""

import io
import re
from collections import Counter

import pytest

import seatproof
from seatproof.count.steps import Averages
from tests.elections import (
    counted,
    findings,
    seats_under,
    takes_part,
    told,
)
from tests.laws.counting import districts_table, steps_of


def denmark(*districts):
    return counted(
        districts_table(*districts, header="region,region_seats,district,seats"), "denmark-folketing"
    )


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
        text = districts_table(*small, ("X,100,Big,1", 15000, 0), header="region,region_seats,district,seats")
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


def test_denmarks_77_5_fixes_only_the_party_that_would_gain():
    # Of 13: 2, 4, 1, 1, 5. A has 3. Of 10, C's 1.43 would give it 2. Of 9: B 3.54, D 0.90 and E 4.55.
    found = denmark(("E,10,N,3", 99), ("E,10,S,0", 0, 228, 97, 58, 293))
    assert list(found.outcomes) == [(3, 3, 1, 1, 5)]


def test_denmarks_kredsmandater_are_those_published(data):
    folder, published = data / "official-files/denmark", Counter()
    for number in range(10, 20):
        text = (folder / f"fintal_{number}.xml").read_text(encoding="utf-8")
        for seats, votes in re.findall(r'<Parti [^>]*Kredsmandater="(\d+)"[^>]*StemmerAntal="(\d+)"', text):
            published[re.search("<Sted[^>]*>([^<]*)", text)[1], int(votes)] = int(seats)
    (found,) = seatproof.audit(folder, "denmark-folketing").contests
    direct = {
        (party.rows[0].district, party.votes): seats
        for step in steps_of(found, Averages, "§ 76")
        for party, seats in zip(step.choice.contenders, step.seats)
        if seats
    }
    assert direct == +published and found.verdict == "match"


def test_denmarks_status_is_read_from_its_code(data):
    def unfinished(path):
        return io.BytesIO(path.read_bytes().replace(b'Kode="12"', b'Kode="11"'))

    paths = sorted((data / "official-files/denmark").iterdir())
    assert any("not final" in text for text in findings(seatproof.read(list(map(unfinished, paths)))))
    assert not any("not final" in text for text in findings(seatproof.read(paths)))
