"""The general methods' options, on cases worked by hand."""

from fractions import Fraction

import pytest

import seatproof
from seatproof import Contest, Entry
from tests.elections import elected, seats_under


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
