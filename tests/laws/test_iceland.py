"""Iceland, clause by clause. Expected seats are worked by hand from the text, or are published."""

import csv
from collections import Counter

import seatproof
from seatproof.count.steps import Top
from tests.elections import (
    seats_under,
)
from tests.laws.counting import steps_of, winners_at


class TestIceland:
    def seats(self, text):
        return seats_under("iceland-althingi", f"district,seats,levelling_seats,party,votes / {text}")

    def test_levelling_seats_need_five_per_cent(self):
        assert self.seats("N,20,1,A,950 / N,20,1,B,50") == [(19, 1)]
        assert self.seats("N,21,2,A,951 / N,21,2,B,49") == [(21, 0)]

    def test_a_share_is_of_all_the_constituencys_valid_votes(self):
        # B has 30% of North and 29% of South, where the others count too. A then has South's seat.
        north, south = "N,2,1,A,70 / N,2,1,B,30", "S,2,1,A,600 / S,2,1,B,290 / S,2,1,(others),110"
        assert self.seats(f"{north} / {south}") == [(1, 1, 2, 0, 0)]

    def test_a_list_has_only_two_shares(self):
        assert self.seats("N,4,3,A,900 / N,4,3,B,100") == [(3, 1)]


def test_icelands_recount_moves_five_seats_and_no_partys_total(data):
    first, second = (data / f"national/iceland-2021{ending}.csv" for ending in ("-first-count", ""))
    (found,) = seatproof.dispute(first, "iceland-althingi", recount=second).contests
    entries, (before,), (after,) = found.given.contest.entries, list(found.given.outcomes), list(found.after)
    moved = {(e.party, e.district): new - old for e, old, new in zip(entries, before, after) if old != new}
    assert {place for place, more in moved.items() if more > 0} == {
        ("C", "Suður"),
        ("M", "Norðvestur"),
        ("V", "Reykjavík suður"),
        ("S", "Reykjavík norður"),
        ("P", "Suðvestur"),
    }
    totals = Counter()
    for entry, seats in zip(entries, after):
        totals[entry.party] += seats
    with open(data / "national/iceland-2021-party-totals.csv", encoding="utf-8") as file:
        assert +totals == {row["party"]: int(row["seats"]) for row in csv.DictReader(file)}


def test_icelands_levelling_seats_go_in_the_published_order(data):
    rule = seatproof.rule("iceland-althingi", date="2021-09-25")
    (found,) = seatproof.allocate(data / "national/iceland-2021.csv", rule).contests
    assert [winners_at(step)[0].name for step in steps_of(found, Top, "art. 108 (3)")[::2]] == list(
        "PCMVPCSVP"
    )
