"""Clauses and options that few tables reach, each worked by hand from its text."""

import io
from functools import partial

import pytest

import seatproof
from seatproof import Contest, Entry, InputError
from tests.elections import counted, elected, parties, seats_under, told


def with_caveats(text, rule, seats, **options):
    election = seatproof.read(io.StringIO(text.replace(" / ", "\n")), seats=seats)
    result = seatproof.allocate(election, seatproof.rule(rule, **options))
    return list(result.contests[0].outcomes), " ".join(result.caveats)


class TestTheOtherReadingIsNamedWhereItDecides:
    def test_czechia(self):
        # In N the quota of 100 gives B a seat too many. With it returned, B carries 167 over to A's 106.
        text = "district,party,votes / N,A,370 / N,B,230 / S,A,36 / S,B,37 / S,C,39 / S,D,38"
        outcomes, caveats = with_caveats(text, "czechia-chamber", 5)
        assert outcomes == [(3, 1, 0, 1, 0, 0)] and "does not return its quota" in caveats

    @pytest.mark.parametrize("edition", ["2016", "2017"])
    @pytest.mark.parametrize(
        "rule, rows, seats, expected",
        [
            # By the quota of 13: 3, 0, 2. C's remainder goes to A by P 9, and only A has 75% for P 10.
            ("netherlands-council", "A,40,9 / B,9,9 / C,29,1", 6, (5, 0, 1)),
            # By the quota of 4.125: 4, 1, 2. C's remainder goes to A by P 9, and A's is the largest for P 10.
            ("netherlands-house", "A,18,9 / B,5,9 / C,10,1", 8, (6, 1, 1)),
        ],
    )
    def test_the_netherlands(self, rule, rows, seats, expected, edition):
        outcomes, caveats = with_caveats(f"party,votes,max_seats / {rows}", rule, seats, edition=edition)
        assert outcomes == [expected] and "counts towards P 8's limit" in caveats

    @pytest.mark.parametrize("votes, is_named", [(499_500, True), (499_994, True), (499_995, False)])
    def test_taiwan(self, votes, is_named):
        # To four places, 4.995% and 4.99994% are 5% only as ratios. 4.99995% is so as a percentage too.
        text = f"party,party_votes,position,candidate,sex / A,{10**7 - votes},1,a,F / B,{votes},1,b,F"
        assert ("rounds the percentage" in with_caveats(text, "taiwan-party-list", 20)[1]) == is_named


class TestRareClausesOf2020:
    HEADER = "region,population,district,party,votes,independent,struck_votes"

    def seats(self, rows, house):
        return seats_under("germany-bundestag", f"{self.HEADER} / {rows}", house, edition="2020")

    def test_a_house_in_which_no_list_is_owed_a_seat_does_not_grow(self):
        assert self.seats("N,1,,A,10,0,0 / N,1,,B,10,0,0 / N,1,1,I,5,1,", 1) == [(0, 0, 1)]

    def test_a_party_below_the_threshold_keeps_its_constituency(self):
        assert self.seats("N,1,,A,100,0,0 / N,1,,B,1,0,0 / N,1,1,B,5,0,", 3) == [(2, 1, 1)]

    def test_a_winner_without_a_list_must_be_marked_or_named(self):
        with pytest.raises(InputError, match="row 3: Z wins, and has no list in that Land"):
            self.seats("N,1,,A,100,0,0 / N,1,1,Z,5,0,", 3)
        header = "region,population,district,party,position,candidate,party_votes,votes,struck_votes"
        text = f"{header} / N,1,,A,1,a,100,0,0 / N,1,1,Z,,z,,5,"
        assert elected(text, "germany-bundestag", 2, edition="2020") == ["a z"]


COUNCIL = partial(counted, rule="germany-works-council", seats=3, workforce={"F": 1, "M": 2})


@pytest.mark.parametrize(
    "count, text, complaint",
    [
        (
            partial(counted, rule="germany-bundestag", seats=2),
            "region,district,party,votes,struck_votes / N,,A,5,0 / N,,B,5,6",
            "row 3: struck_votes is 6",
        ),
        (COUNCIL, "party,candidate,sex,votes / A,a,F,2 / B,b,M,1", "needs a column party_votes"),
        (partial(COUNCIL, workforce={"F": 1}), "candidate,sex,votes / a,F,2 / b,M,1", "once for each"),
        (
            partial(COUNCIL, workforce={"F": 1, "f": 2}),
            "candidate,sex,votes / a,F,2 / b,M,1",
            "once for each",
        ),
        (
            partial(counted, rule="chile-indigenous-2021", seats=2),
            "district,pool,electors,candidate,sex,votes,alternate_of / N,P,0,a,M,2, / N,P,0,b,M,1,",
            "electors must be more than 0 in ",
        ),
    ],
)
def test_a_table_that_a_law_cannot_count_is_refused(count, text, complaint):
    with pytest.raises(InputError, match=complaint):
        count(text)


class TestRareOptions:
    def test_a_party_that_is_given_seats_and_has_no_row_leaves_no_solution(self):
        entries = [Entry("A", 5, district="N")]
        (found,) = seatproof.allocate(
            Contest("", 2, entries, {"N": 2}, {"A": 1, "B": 1}), "biproportional"
        ).contests
        assert not found.outcomes and "B" in found.cause

    def test_caps_hold_where_every_party_has_one(self):
        assert seats_under("divisor", "party,votes,max_seats / A,90,1 / B,10,5", 3) == [(1, 2)]

    def test_a_sublist_counts_as_one_within_its_list(self):
        text = "list,sublist,party,votes / X,,A,30 / X,Y,B,20 / X,Y,C,15 / ,,D,50"
        assert seats_under("divisor", text, 1, alliances=True) == [(0, 1, 0, 0)]

    def test_without_a_threshold_any_part_of_a_vote_takes_part(self):
        assert seats_under("divisor", parties("0.5", "0.2"), 1) == [(1, 0)]

    @pytest.mark.parametrize("over, expected", [("district", (4, 1)), ("nation", (5, 0))])
    def test_a_partys_own_threshold_is_of_the_district_or_the_nation(self, over, expected):
        text = "district,party,votes / 1,A,70 / 1,B,20 / 2,A,900"
        assert seats_under("divisor", text, 5, threshold_for={"B": "15%"}, threshold_over=over) == [expected]

    @pytest.mark.parametrize("alliances, winner", [(False, "a"), (True, "c")])
    def test_a_national_threshold_is_for_a_list_or_for_each_ally(self, alliances, winner):
        text = "district,list,party,candidate,votes / 1,L,A,a,7 / 1,L,B,b,6 / 1,,C,c,10 / 2,,C,d,77"
        options = {"threshold": "10%", "threshold_over": "nation", "alliances": alliances}
        assert elected(text, "divisor", 1, **options) == [winner]


class TestWinnerTakesOne:
    """A and B are due one seat each. B is the stronger in both districts, and by far in S."""

    ROWS = "N,1,A,40, / N,1,B,41,{} / S,1,A,10, / S,1,B,30,"

    def found(self, rows, **options):
        return counted(f"district,seats,party,votes,max_seats / {rows}", "double-proportional", **options)

    def test_it_applies_only_if_it_is_asked_for(self):
        assert list(self.found(self.ROWS.format("")).outcomes) == [(1, 0, 0, 1)]
        assert not self.found(self.ROWS.format(""), winner_takes_one=True).outcomes

    @pytest.mark.parametrize("cap, expected", [(0, [(1, 0, 0, 1)]), (1, [])])
    def test_a_list_that_can_take_no_seat_takes_none(self, cap, expected):
        assert list(self.found(self.ROWS.format(cap), winner_takes_one=True).outcomes) == expected

    def test_a_district_without_votes_is_passed_over(self):
        assert not self.found("E,0,A,0, / " + self.ROWS.format(""), winner_takes_one=True).outcomes

    def test_it_lapses_where_more_lists_tie_than_there_are_seats(self):
        found = self.found("N,1,A,41, / N,1,B,41, / S,1,A,10, / S,1,B,30,", winner_takes_one=True)
        assert list(found.outcomes) == [(1, 0, 0, 1)]
        assert "not applied in N: A and B tie" in told(found) and "one seat there: B in " in told(found)
