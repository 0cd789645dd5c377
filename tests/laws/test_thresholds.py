"""Every threshold is reached at equality, and missed by one vote in 100,000."""

import pytest

from tests.elections import counted, parties, takes_part

ALL = 100_000


def two(votes):
    return parties(ALL - votes, votes)


def three(votes):
    """With two large parties, Poland's art. 198 does not apply."""
    return parties(50_000, votes, 50_000 - votes)


def rows(header, about, beside=""):
    return lambda votes: f"{header},party,votes / {about},A,{ALL - votes} / {about},B,{votes}{beside}"


ONE_DISTRICT = rows("district", "N")
BESIDE_A_LARGER = rows("district", "N", " / S,A,900000")


@pytest.mark.parametrize(
    "rule, per_cent, table, options",
    [
        ("spain-congress", 3, two, {}),
        ("poland-sejm", 5, three, {}),
        ("poland-sejm", 8, three, {"coalition": "B"}),
        ("poland-sejm", 3, two, {}),
        ("poland-sejm", 5, two, {"coalition": "B"}),
        ("netherlands-house", 25, two, {}),
        ("germany-bundestag", 5, rows("region", "N"), {}),
        ("norway-storting", 4, ONE_DISTRICT, {}),
        ("sweden-riksdag", 4, ONE_DISTRICT, {}),
        ("denmark-folketing", 2, rows("region,region_seats,district", "E,1,N"), {}),
        ("aargau-grand-council", 3, ONE_DISTRICT, {}),
        ("aargau-grand-council", 5, BESIDE_A_LARGER, {}),
        ("double-proportional", 3, ONE_DISTRICT, {"total_quorum": "3%"}),
        ("double-proportional", 5, BESIDE_A_LARGER, {"district_quorum": "5%"}),
        ("divisor", 5, two, {"threshold": "5%"}),
        ("divisor", 7, two, {"threshold_for": "B=7%"}),
        ("divisor", 1, two, {"threshold_votes": 1000}),
        ("divisor", 50, BESIDE_A_LARGER, {"threshold": "5%", "threshold_over": "nation"}),
    ],
)
def test_a_threshold(rule, per_cent, table, options):
    enough = ALL * per_cent // 100
    found = [counted(table(votes), rule, 4, **options) for votes in (enough, enough - 1)]
    assert [takes_part(contest, "B") for contest in found] == [True, False]


@pytest.mark.parametrize("over, passes", [("nation", True), ("district", False)])
def test_votes_elsewhere_count_only_towards_a_national_threshold(over, passes):
    table = "district,party,votes / N,A,97 / N,B,3 / S,A,10 / S,B,90"
    assert takes_part(counted(table, "divisor", 4, threshold="5%", threshold_over=over), "B") == passes
