"""Each field of a described law, on a table that is small enough to count by hand."""

import io

import pytest

import seatproof
from seatproof.laws.described.law import law_from
from seatproof.registry.described.files import as_toml
from tests.elections import parties, told, winners

DHONDT = {"do": "averages", "method": "dhondt"}
BY_LEVELS = DHONDT | {"levels": ["list", "party"]}
BY_VOTES = {"do": "candidates", "by": "votes"}


@pytest.fixture
def counted(table):
    def count(stages, text, seats, **heading):
        rule = seatproof.rule(table(as_toml({"name": "mine", **heading, "stage": stages}), "mine.toml"))
        election = seatproof.read(io.StringIO(text.replace(" / ", "\n")), seats=seats)
        return seatproof.allocate(election, rule).contests

    return count


def threshold(share, **fields):
    return {"do": "threshold", "share": share, **fields}


def outcomes(contests):
    return [outcome for found in contests for outcome in sorted(found.outcomes)]


@pytest.mark.parametrize("from_seats, expected", [(5, (5, 0)), (6, (4, 1))])
def test_a_threshold_holds_from_so_many_seats(counted, from_seats, expected):
    assert outcomes(counted([threshold("25%", from_seats=from_seats), DHONDT], parties(80, 20), 5)) == [
        expected
    ]


def test_a_threshold_holds_for_one_seat_too(counted):
    assert outcomes(counted([threshold("90%", exempt=["B"]), DHONDT], parties(80, 20), 1)) == [(0, 1)]


def test_a_coalition_needs_the_share_for_its_size(counted):
    """Each of the last five has 10%, which is enough for one party alone."""
    text = "party,coalition_size,votes / A,1,50 / B,1,10 / C,0,10 / D,2,10 / E,3,10 / F,9,10"
    stages = [threshold(["10%", "11%", "12%"]), DHONDT]
    assert outcomes(counted(stages, text, 7)) == [(5, 1, 1, 0, 0, 0)]


TWO_DISTRICTS = "district,party,votes / x,A,70 / x,B,30 / x,(blank),20 / y,A,70 / y,B,10"


@pytest.mark.parametrize(
    "stage, heading, in_x, in_y",
    [
        # B has 40 of all 200 votes, and of the 180 that are not blank. In x it has 30 of 120.
        (threshold("20%", of="table"), {}, 3, 1),
        (threshold("21%", of="table"), {}, 0, 0),
        (threshold("22%", of="table"), {"blank_votes": "left-out"}, 3, 1),
        (threshold("25%"), {}, 3, 0),
        (threshold("90%", exempt=["A"], **{"or": [{"share": "20%", "of": "table"}]}), {}, 3, 1),
        (threshold("21%", of="table", **{"or": [{"share": "25%"}]}), {}, 3, 0),
    ],
)
def test_a_threshold_is_of_the_district_or_of_the_table(counted, stage, heading, in_x, in_y):
    found = outcomes(counted([stage, DHONDT], TWO_DISTRICTS, 10, **heading))
    assert found == [(10 - in_x, in_x, 0), (10 - in_y, in_y)]


ALLIED = "list,party,candidate,votes / L,A,a1,30 / L,A,a2,2 / L,B,b1,28 / M,C,c1,39 / M,C,c2,1"


@pytest.mark.parametrize("sharing, expected", [(DHONDT, "a1 c1"), (BY_LEVELS, "c1 c2")])
def test_a_threshold_of_the_table_is_for_a_list_unless_its_parties_share_by_levels(
    counted, sharing, expected
):
    (found,) = counted([threshold("35%", of="table"), sharing, BY_VOTES], ALLIED, 2)
    assert winners(found) == [expected]


def test_a_party_without_candidates_is_held_to_a_threshold_of_the_table_by_itself(counted):
    text = "list,party,votes / L,A,32 / L,B,28 / M,C,40"
    assert outcomes(counted([threshold("30%", of="table"), BY_LEVELS], text, 3)) == [(1, 0, 2)]


def test_a_stage_may_be_for_one_district(counted):
    text = "district,party,votes / x,A,6 / x,B,4 / y,A,6 / y,B,4"
    stages = [threshold("90%", exempt=["B"], among={"district": "y"}), DHONDT]
    assert outcomes(counted(stages, text, 1)) == [(1, 0), (0, 1)]


def test_seats_may_be_reserved_for_the_lists_that_a_column_marks(counted):
    stages = [DHONDT | {"seats": 1, "among": {"group": "m"}}, DHONDT | {"seats": 2, "among": {"group": "n"}}]
    text = "party,group,votes / A,n,90 / B,m,5 / C,m,4"
    assert outcomes(counted(stages, text, 3)) == [(2, 1, 0)]
    for seats in (2, 4):
        with pytest.raises(seatproof.InputError, match="the stages give out 3 seats"):
            counted(stages, text, seats)


def test_seats_go_down_the_levels(counted):
    """The list has 2 of 3 seats. Within it the sublist's 25 votes go before A's 20, and B before C."""
    text = "list,sublist,party,votes / L,,A,20 / L,S,B,13 / L,S,C,12 / ,,D,29"
    stages = [DHONDT | {"levels": ["list", "sublist", "party"]}]
    assert outcomes(counted(stages, text, 3)) == [(1, 1, 0, 1)]
    assert outcomes(counted(stages, text, 1)) == [(0, 1, 0, 0)]


SHORT = "party,position,candidate,votes / A,1,a1,90 / B,1,b1,20 / B,2,b2,1 / B,3,b3,0"


@pytest.mark.parametrize(
    "fields, expected",
    [
        ({}, []),
        ({"short": "vacant"}, ["a1"]),
        ({"short": "next"}, ["a1 b1 b2"]),
    ],
)
@pytest.mark.parametrize("sharing", [DHONDT, BY_LEVELS])
def test_a_seat_without_a_candidate_is_vacant_or_passed_on(counted, sharing, fields, expected):
    (found,) = counted([sharing, BY_VOTES | fields], SHORT, 3)
    assert winners(found) == expected


@pytest.mark.parametrize("afresh", [{}, {"afresh": True}])
def test_a_seat_from_an_earlier_stage_leaves_a_list_less_room(counted, afresh):
    text = "party,candidate,votes / A,a1,90 / A,a2,2 / A,a3,1 / B,b1,2 / B,b2,1"
    stages = [DHONDT | {"seats": 1}, DHONDT | afresh, BY_VOTES | {"short": "next"}]
    assert winners(counted(stages, text, 4)[0]) == ["a1 a2 a3 b1"]
    assert winners(counted(stages, text.replace("A,a1,90", "A,a1,4").replace("b1,2", "b1,99"), 4)[0]) == [
        "a1 a2 b1 b2"
    ]


def test_a_list_keeps_a_seat_for_a_candidate_without_votes(counted):
    text = "list,party,candidate,votes / L,A,a1,90 / L,B,b1,0 / M,C,c1,9"
    (found,) = counted([BY_LEVELS, BY_VOTES | {"short": "next"}], text, 2)
    assert winners(found) == ["a1 b1"]


def test_without_a_stage_that_shares_seats_the_most_voted_win(counted):
    text = "candidate,votes / a,3 / b,9 / c,5"
    assert [winners(counted([BY_VOTES], text, seats)[0]) for seats in (2, 4)] == [["b c"], ["a b c"]]


def test_each_list_may_have_its_own_way_to_seat_candidates(counted):
    text = "party,party_votes,position,candidate,votes / A,9,1,a1,1 / A,9,2,a2,5 / B,8,1,b1,1 / B,8,2,b2,5"
    stages = [DHONDT, {"do": "candidates", "by": "order", "among": {"party": "A"}}, BY_VOTES]
    assert winners(counted(stages, text, 2)[0]) == ["a1 b2"]


@pytest.mark.parametrize("of, expected", [("valid", (2, 1, 0)), ("admitted", (3, 0, 0))])
def test_a_quota_is_of_the_valid_or_of_the_admitted_votes(counted, of, expected):
    """A quota of 33 1/3 leaves A 8 1/3 against B's 14. One of 29 2/3 leaves it 15 2/3."""
    stages = [threshold("12%"), {"do": "quota", "of": of}, {"do": "remainders"}]
    assert outcomes(counted(stages, parties(75, 14, 11), 3)) == [expected]


ORDERED = "party,party_votes,position,candidate,sex,votes / A,90,1,a1,M,5 / A,90,2,a2,M,5 / A,90,3,a3,F,20"


@pytest.mark.parametrize("of, expected", [("list", "a1 a2"), ("quota", "a1 a3")])
def test_a_preference_is_a_share_of_the_list_or_of_the_quota(counted, of, expected):
    seating = {"do": "candidates", "by": "order", "preference": {"share": "1/3", "of": of}}
    assert winners(counted([{"do": "quota"}, DHONDT, seating], ORDERED, 2)[0]) == [expected]


def test_of_two_equals_the_later_on_the_list_gives_way(counted):
    stages = [DHONDT, BY_VOTES | {"ties": "order"}, {"do": "parity", "share": "50%"}]
    assert winners(counted(stages, ORDERED.replace("F,20", "F,1"), 2)[0]) == ["a1 a3"]


@pytest.mark.parametrize("seating", [{"by": "order"}, {"by": "votes", "ties": "order"}])
def test_an_order_needs_its_positions(counted, seating):
    text = "party,party_votes,position,candidate,votes / A,9,1,a1,0 / A,9,1,a2,0"
    with pytest.raises(seatproof.InputError, match="a2 shares the position 1"):
        counted([DHONDT, {"do": "candidates", **seating}], text, 1)


def test_a_vacancy_is_told_with_its_stage_and_its_cause(counted):
    said = told(counted([DHONDT, BY_VOTES | {"short": "vacant"}], SHORT, 3)[0])
    assert "The list of A is too short by 2. [Stage 2]" in said
    assert "Too few stand. Left vacant: 1 seat. [Stage 1]" in told(counted([BY_VOTES], SHORT, 5)[0])


def parity(*circles, **fields):
    return {"do": "parity", "share": "50%", "within": "district", "from": list(circles), **fields}


MEN_AHEAD = (
    "list,party,candidate,sex,votes / L,A,a1,M,50 / L,A,a2,F,1 / L,B,b1,M,40 / L,C,c1,F,3 / M,D,d1,F,9"
)


@pytest.mark.parametrize(
    "stages, expected",
    [
        # The weaker man has no woman in his party. Without levels, his list is one party.
        ([BY_LEVELS, BY_VOTES, parity("party")], []),
        ([BY_LEVELS, BY_VOTES, parity("party", "list")], ["a1 c1"]),
        ([BY_LEVELS, BY_VOTES, parity("party", "district")], ["a1 d1"]),
        ([DHONDT, BY_VOTES, parity("party")], ["a1 c1"]),
    ],
)
def test_a_substitute_is_sought_in_each_circle_in_turn(counted, stages, expected):
    assert winners(counted(stages, MEN_AHEAD, 2)[0]) == expected


@pytest.mark.parametrize("circle, expected", [("list", []), ("district", ["a1 a2"])])
def test_a_minimum_stays_short_only_if_the_whole_scope_was_searched(counted, circle, expected):
    text = "party,candidate,sex,votes / A,a1,M,50 / A,a2,M,40"
    (found,) = counted([DHONDT, BY_VOTES, parity(circle)], text, 2)
    assert winners(found) == expected and bool(found.warnings) == bool(expected)


BY_ORDER = {"do": "candidates", "by": "order"}


@pytest.mark.parametrize(
    "stages, rows, takes",
    [
        ([DHONDT], "parties", "party"),
        ([threshold("5%"), BY_LEVELS], "parties", "party list"),
        ([threshold("5%", of="table"), DHONDT], "parties", "party nation"),
        ([threshold("5%", **{"or": [{"share": "1%", "of": "table"}]}), DHONDT], "parties", "party nation"),
        ([BY_VOTES], "candidates", ""),
        ([DHONDT, BY_VOTES], "either", "party"),
        ([DHONDT, BY_ORDER], "either", "party closed_lists"),
        ([DHONDT, BY_ORDER | {"transfer": "50%"}, parity()], "candidates", "party"),
    ],
)
def test_a_description_asks_for_the_table_that_its_stages_read(stages, rows, takes):
    law = law_from({"name": "mine", "stage": stages})
    assert (law.rows, law.takes) == (rows, takes.split())


def test_sublists_and_blank_votes_are_read_only_where_they_count():
    def law_of(*stages, **heading):
        return law_from({"name": "mine", **heading, "stage": stages})

    assert "sublist" not in law_of(BY_LEVELS).columns
    assert law_of(DHONDT | {"levels": ["sublist", "party"]}).columns == {"sublist": str | None}
    assert law_of(threshold("5%"), DHONDT).blank_votes == "needed"
    assert law_of(threshold("5%"), DHONDT, blank_votes="left-out").blank_votes == "ignored"
    assert law_of(DHONDT).blank_votes == "ignored"


@pytest.mark.parametrize(
    "ballot, carries", [({}, "one vote"), ({"votes": 1}, "one vote"), ({"votes": 2}, "several votes")]
)
def test_a_description_says_what_its_ballot_carries(ballot, carries):
    assert law_from({"name": "mine", "ballot": ballot, "stage": [DHONDT]}).ballot.carries == carries
