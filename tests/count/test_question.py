"""A dispute's question, as it bears on each contest."""

from fractions import Fraction

import pytest

from seatproof.count.ballots import Box, most_votes_on, one_vote, tallies_on
from seatproof.count.budgets import Budget
from seatproof.count.declaration import Ballot, Law
from seatproof.count.goals import ANY_SEAT
from seatproof.count.question import Question, margins_question
from seatproof.count.table import Nation, Table
from seatproof.count.tallies import Change, Tally
from seatproof.errors import LimitError
from tests.count.tables import FIRST, SECOND, row, table_of

NATION = Nation([table_of(10, Fraction(15, 2)).rows, table_of(20, 30).rows])
NORTH, SOUTH = TABLES = [
    Table(name, NATION.contests[number], 1, {}, {}, lambda: NATION, number)
    for number, name in enumerate(["north", "south"])
]
SOUTH_A, SOUTH_B = Tally((0,), contest=1), Tally((1,), contest=1)
APART, TOGETHER = Law("test", None), Law("test", None, takes=["nation"])
BOTH_AT_ONCE = Ballot("1", "", lambda _: [Box("", frozenset(), [[one_vote([FIRST]), one_vote([SECOND])]])])


def question_of(*budgets, law=APART, options=None, stated=None, **more):
    return Question(law, options or {}, TABLES, stated or {}, budgets, **more)


def votes_on_a_ballot(question):
    (box,) = question.boxes[0]
    return most_votes_on(box.papers)


def test_a_ballot_is_the_laws_own_or_else_as_the_user_says():
    law = Law("test", None, ballot=BOTH_AT_ONCE)
    assert votes_on_a_ballot(question_of()) == 1
    assert votes_on_a_ballot(question_of(votes_per_ballot=3)) == 3
    assert votes_on_a_ballot(question_of(law=law)) == 2
    assert votes_on_a_ballot(question_of(law=law, unit="votes")) == 1


@pytest.mark.parametrize(
    "ballot, unit, assumed", [(None, "ballots", 3), (None, "votes", None), (BOTH_AT_ONCE, "ballots", None)]
)
def test_a_margin_is_local_and_assumes_a_ballot_only_where_it_must(ballot, unit, assumed):
    law = Law("test", None, ballot=ballot, usual_ballot=lambda _: 3, takes=["nation"])
    question = margins_question(law, {}, NORTH, unit, ANY_SEAT)
    assert (question.votes_per_ballot, question.is_tied) == (assumed, False)


def test_a_contest_has_the_whole_votes_of_its_own_place_to_lose():
    assert question_of(Budget(1)).about(NORTH).leeway.cast == {FIRST: 10, SECOND: 7}
    in_the_south = question_of(Budget(1, place="south"))
    assert in_the_south.about(NORTH).leeway.is_idle
    assert in_the_south.about(SOUTH).leeway.cast == {SOUTH_A: 20, SOUTH_B: 30}


def test_a_name_stands_for_the_tallies_that_are_wholly_its_own():
    table = table_of(row("A", 1, "A1", party_votes=5), row("A", 1, "A2", party_votes=5))
    question = Question(APART, {}, [table], {}, [])
    room = question.room_for(Budget(counted_for="A1", meant_for="A"), [table])
    assert (room.counted_for, room.meant_for) == ({FIRST}, {FIRST, SECOND, Tally((0, 1), "party_votes")})
    room = question_of().room_for(Budget(place="south", meant_for="B"), TABLES)
    assert (room.counted_for, room.meant_for) == (None, {SOUTH_B})
    assert [tallies_on(box.papers) for box in room.boxes] == [[SOUTH_A, SOUTH_B]]


STATIONS = {"1": {FIRST: Fraction(7, 2)}, "2": {FIRST: 2, SECOND: 9}}


@pytest.mark.parametrize(
    "budgets, to_lose",
    [
        ([Budget(removed=1, station="1")], [3, 0]),
        ([Budget(moved=1, station="1"), Budget(added=1)], [3, 0]),
        ([Budget(removed=1, station="1"), Budget(moved=1, station="2")], [5, 7]),
        ([Budget(removed=1, station="1"), Budget(removed=1)], [10, 7]),
        ([Budget(added=1, station="1")], [10, 7]),
    ],
)
def test_where_only_stations_lose_votes_they_lose_no_more_than_they_counted(budgets, to_lose):
    leeway = question_of(*budgets, stations=STATIONS).about(NORTH).leeway
    assert list(leeway.cast.values()) == to_lose and leeway.rooms[0].station == STATIONS["1"]


def test_a_budget_for_a_name_keeps_its_station():
    question = question_of(stations=STATIONS)
    assert question.room_for(Budget(station="2", counted_for="A"), TABLES).station == STATIONS["2"]


STATED = {0: Change({FIRST: 2}, frozenset([1])), 1: Change({SOUTH_B: -5})}


def test_a_stated_change_comes_before_the_disputed_ballots():
    disputed = question_of(Budget(1), stated=STATED).about(NORTH)
    assert [(one.votes, one.ineligible) for one in disputed.table] == [(12, False), (Fraction(15, 2), True)]
    varying = disputed.varying.rows[0].votes
    assert (varying.value, varying.terms, disputed.leeway.cast[FIRST]) == (12, {FIRST: 1}, 12)


@pytest.mark.parametrize("how", [{"law": TOGETHER}, {"options": {"threshold_over": "nation"}}])
def test_where_a_law_reads_the_nation_each_contest_is_asked_about_all_the_ballots(how):
    disputed = question_of(Budget(1), stated=STATED, **how).about(NORTH)
    votes = disputed.varying.nation().rows[3].votes
    assert (votes.value, votes.terms, disputed.leeway.cast[SOUTH_B]) == (25, {SOUTH_B: 1}, 25)
    assert SOUTH_B not in question_of(Budget(1), is_local=True, **how).about(NORTH).leeway.cast


def test_a_law_that_keeps_contests_apart_is_held_to_that_under_a_budget():
    assert question_of(stated=STATED).as_stated(NORTH).nation().rows[3].votes == 25
    with pytest.raises(LimitError):
        question_of(Budget(1)).as_stated(NORTH).nation()
