"""The general methods' options, on cases worked by hand."""

from fractions import Fraction

import pytest

import seatproof
from seatproof import Contest, Entry, InputError
from tests.elections import (
    counted,
    elected,
    seats_under,
    told,
    winners,
)
from tests.laws.counting import (
    people,
)


def outcomes(votes, seats, name, **options):
    entries = [Entry(party, Fraction(str(cast))) for party, cast in zip("ABCDEFGH", votes)]
    result = seatproof.allocate(Contest("", seats, entries), seatproof.rule(name, **options))
    assert seatproof.verify(seatproof.certificate(result)) is None
    return set(result.contests[0].outcomes)


@pytest.mark.parametrize(
    "votes, seats, name, options, expected",
    [
        ([23.5, 19.5, 5], 200, "largest-remainder", {}, (98, 81, 21)),
        ([900, 125], 5, "divisor", {"method": "sainte-lague", "first_divisor": "1.2"}, (4, 1)),
        ([900, 125], 5, "divisor", {"method": "sainte-lague", "first_divisor": "1.4"}, (5, 0)),
        ([600, 360, 40], 35, "divisor", {"threshold_votes": 45}, (22, 13, 0)),
        ([225, 135], 7, "divisor", {"ties": "fewer-votes"}, (4, 3)),
        ([225, 135], 7, "divisor", {"ties": "more-votes"}, (5, 2)),
        ([60, 34, 6], 20, "divisor", {"threshold": "5%", "threshold_for": "C=7%"}, (13, 7, 0)),
        # Droop's quota is 21. Imperiali's is 20, which gives out 3 + 2 seats of 3, so each gives one back.
        ([62, 29, 9], 4, "largest-remainder", {"quota": "droop"}, (3, 1, 0)),
        ([60, 40], 3, "largest-remainder", {"quota": "imperiali"}, (2, 1)),
    ],
)
def test_one_outcome(votes, seats, name, options, expected):
    assert outcomes(votes, seats, name, **options) == {expected}


def test_equal_remainders_tie():
    found = outcomes([7, 7, 7, 7, 7, 15, 50], 34, "largest-remainder")
    assert len(found) == 10 and all(sorted(seats[:5]) == [2, 2, 2, 3, 3] for seats in found)


def test_a_quota_that_gives_out_too_many_seats_says_so(run, table):
    words = ("--rule", "largest-remainder", "--quota", "hagenbach-bischoff", "--seats", 1)
    done = run("allocate", table("party,votes / A,50 / B,50"), *words)
    assert "gives out 2 seats of 1" in done.stderr and "A lot must be drawn" in done.stdout


def test_an_alliance_without_seats_needs_no_quota():
    table = "list,party,votes / L,A,5 / L,B,5 / ,C,90"
    assert seats_under("largest-remainder", table, 2, alliances=True) == [(0, 0, 2)]


def test_alliances_share_between_lists_then_sublists_then_parties(run, table):
    """L wins both seats, 90 against 40. In it, the sublist's 50 beat A's 40, which beat its next quotient."""
    path = table("list,Unterliste,party,votes / L,,A,40 / L,S,B,30 / L,S,C,20 / ,,D,40")
    words = (
        "--rule",
        "divisor",
        "--alliances",
        "--seats",
        2,
        "--column",
        "sublist=Unterliste",
        "--format",
        "json",
    )
    assert run("allocate", path, *words, "--certificate", "c.json").json()["contests"][0]["outcomes"] == [
        [1, 1, 0, 0]
    ]
    run("verify", "c.json", "--input", path)


def test_a_national_threshold(run, table):
    path = table("district,seats,party,votes / x,2,A,60 / x,2,B,40 / y,2,A,900")
    for over, seats in (("district", [1, 1]), ("nation", [2, 0])):
        words = ("--rule", "divisor", "--threshold", "5%", "--threshold-over", over, "--evidence", over)
        assert run("allocate", path, *words, "--format", "json").json()["contests"][0]["outcomes"] == [seats]
        run("verify", f"{over}/certificate.json", "--input", path)


def party_seats(run, path, *flags):
    (contest,) = run("allocate", path, "--rule", "double-proportional", *flags, "--format", "json").json()[
        "contests"
    ]
    held = list(zip(contest["entries"], contest["outcomes"][0]))
    return {party: sum(seats for entry, seats in held if entry["party"] == party) for party in "ABC"}


def test_both_quorums(run, table):
    path = table("party,x,y / A,900,1040 / B,40,40 / C,50,10 / D,10,10 / seats,20,20")
    assert (
        party_seats(run, path, "--district-quorum", "5%", "--total-quorum", "3%", "--quorums", "both")["A"]
        == 40
    )


def test_a_quorum_of_voters(run, table):
    path = table("party,x,y / A,10200,2600 / B,9000,2400 / C,800,0 / seats,20,10")
    seats = [
        party_seats(run, path, "--total-quorum", "3%", "--total-quorum-of", of)["C"]
        for of in ("votes", "voters")
    ]
    assert seats == [1, 0]


def test_the_method_hagenbach_bischoff_points_to_the_quota(run, table):
    done = run(
        "allocate", table("seats,party,votes / 1,A,1"), "--rule", "divisor", "--method", "hagenbach-bischoff"
    )
    assert "D'Hondt" in done.stdout and "--quota hagenbach-bischoff" in done.stderr


@pytest.mark.parametrize("name", ["divisor", "largest-remainder", "netherlands-council"])
def test_a_list_of_candidates_is_one_party_and_a_row_of_votes_stands_by_itself(name):
    candidates = "list,party,position,candidate,votes / L,A,1,a,30 / L,B,2,b,25 / M,C,1,c,50"
    assert elected(candidates, name, 1) == ["a"]
    assert seats_under(name, "list,party,votes / L,A,30 / L,B,25 / M,C,50", 1) == [(0, 0, 1)]


@pytest.mark.parametrize("north, seats", [("N,A,90 / N,B,10", (10, 1)), ("N,A,91 / N,B,9", (11, 0))])
def test_a_threshold_looks_at_no_other_district(north, seats):
    table = f"district,party,votes / {north} / S,A,900 / S,B,800"
    assert seats_under("divisor", table, 11, threshold="10%") == [seats]


def test_a_party_below_the_threshold_gives_its_alliance_no_room():
    table = "list,party,votes,max_seats / L,A,90,1 / L,B,1, / M,C,9,"
    assert seats_under("divisor", table, 3, threshold="5%", alliances=True) == [(1, 0, 2)]


def reserved(seats, minimum, *rows, label="F"):
    table = people(*(f"{row},{minimum}" for row in rows), more=",reserved_seats")
    return counted(table, "reserved-seats", seats, reserved_for=label)


class TestReservedSeats:
    def test_a_strong_woman_counts_towards_the_minimum(self):
        assert winners(reserved(3, 1, "aF,90", "bM,80", "cM,70", "dF,60")) == ["aF bM cM"]

    def test_the_minimum_displaces_a_man(self):
        assert winners(reserved(3, 2, "aF,90", "bM,80", "cM,70", "dF,60")) == ["aF bM dF"]

    def test_a_lot_for_the_reserved_seat_vanishes_if_both_win_anyway(self):
        assert winners(reserved(2, 1, "aF,50", "bF,50", "cM,10")) == ["aF bF"]
        assert winners(reserved(2, 1, "aF,50", "bF,50", "cM,60")) == ["aF cM", "bF cM"]

    def test_all_the_seats_may_be_reserved(self):
        found = reserved(1, 1, "aM,9", "bF,1")
        assert winners(found) == ["bF"] and not found.warnings

    def test_with_no_woman_the_seat_is_open_and_that_is_said(self):
        found = reserved(2, 1, "aM,9", "bM,8", "cM,7")
        assert winners(found) == ["aM bM"] and "1 seat short" in told(found)

    def test_an_unknown_label_and_too_many_reserved_seats_are_refused(self):
        with pytest.raises(InputError, match="not clear which is X"):
            reserved(2, 1, "aM,9", "bF,8", label="X")
        with pytest.raises(InputError, match="reserved_seats is 3"):
            reserved(2, 3, "aM,9", "bF,8")

    def test_two_minimums_for_one_district_are_refused_at_their_row(self):
        with pytest.raises(InputError, match="row 3: reserved_seats is 2 here"):
            counted(people("aM,9,1", "bF,8,2", more=",reserved_seats"), "reserved-seats", 2, reserved_for="F")


def test_a_lists_own_votes_may_take_the_place_of_its_candidates_sum():
    text = "party,party_votes,candidate,votes / A,9,a1,1 / B,5,b1,4"
    assert seats_under("divisor", text, 1) == [(0, 1)]
    assert seats_under("divisor", text, 1, party_votes=True) == [(1, 0)]
