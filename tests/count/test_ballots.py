"""What a ballot can carry, and where it lies."""

from collections import Counter

import pytest

from seatproof.count.ballots import (
    NO_ONE,
    Box,
    boxes_by_kind,
    every_ballot,
    in_single_votes,
    is_lawful_ballot,
    most_votes_on,
    narrowed,
    one_vote,
    one_vote_each,
    one_vote_for_a_candidate,
    one_vote_for_a_list,
    one_vote_for_either,
    several_votes,
    split_votes,
    tallies_on,
)
from seatproof.count.tallies import Tally, tallies_of
from seatproof.errors import LimitError
from seatproof.kernel.bounds import Mark, Named
from tests.count.tables import FIRST, SECOND, THIRD, row, table_of

LETTERS = {"a": FIRST, "b": SECOND, "c": THIRD}


def box_of(*papers, doubtful=()):
    return Box("here", frozenset(["here"]), list(papers), doubtful)


def ballots_of(box, at_most=100):
    """Each as a letter for each of its votes."""
    names = {tally: letter for letter, tally in LETTERS.items()}
    return sorted("".join(sorted(map(names.get, one.elements()))) for one in every_ballot(box, at_most))


def ballot(letters):
    return Counter(map(LETTERS.get, letters))


# A vote for b also counts for c, and the rest of the two go to a.
WITH_A_REST = Mark(votes=2, rest=[[FIRST]], named=[Named([SECOND, THIRD], 1)], least=0)


@pytest.mark.parametrize(
    "paper, lawful",
    [
        ([one_vote([FIRST, SECOND])], "a b"),
        ([one_vote([FIRST], may_be_blank=True)], "a"),
        ([one_vote([FIRST]), one_vote([SECOND, THIRD])], "ab ac"),
        ([several_votes(2, [FIRST, SECOND, THIRD], each=1)], "a ab ac b bc c"),
        ([several_votes(3, [FIRST, SECOND], each=2, least=3)], "aab abb"),
        ([one_vote([THIRD]), several_votes(1, [FIRST], each=1)], "ac"),
        ([split_votes(1, [FIRST, SECOND])], "a b"),
        ([split_votes(2, [FIRST, SECOND])], "a aa ab b bb"),
        ([WITH_A_REST], "aa abc"),
    ],
)
def test_the_lawful_ballots_are_just_these(paper, lawful):
    box = box_of(paper)
    assert ballots_of(box) == lawful.split()
    tried = ["a" * a + "b" * b + "c" * c for a in range(4) for b in range(4) for c in range(3)]
    assert sorted(one for one in tried if is_lawful_ballot(ballot(one), box)) == lawful.split()


def test_one_of_two_votes_may_be_left_blank():
    assert ballots_of(box_of([one_vote([FIRST], may_be_blank=True), one_vote([SECOND])])) == ["ab", "b"]


def test_no_ballot_has_fewer_than_no_votes():
    box = box_of([several_votes(2, [FIRST, SECOND], each=2)])
    assert not is_lawful_ballot(Counter({FIRST: -1, SECOND: 2}), box)


def test_a_doubtful_ballot_is_allowed_for_and_is_not_lawful():
    box = box_of([one_vote([FIRST])], [one_vote([FIRST, THIRD])], doubtful=[[one_vote([SECOND])]])
    assert ballots_of(box) == ["a", "b", "c"]
    assert [is_lawful_ballot(ballot(one), box) for one in "abc"] == [True, False, True]


@pytest.mark.parametrize(
    "papers, enough",
    [
        ([[one_vote([FIRST, SECOND, THIRD])]], 3),
        ([[one_vote([FIRST, SECOND])], [one_vote([THIRD])]], 3),
        ([[one_vote([FIRST, SECOND]), one_vote([SECOND, THIRD])]], 4),
        # The ways are counted before those with too few votes are left out.
        ([[several_votes(2, [FIRST, SECOND], each=2, least=2)]], 6),
    ],
)
def test_too_many_ballots_are_refused(papers, enough):
    assert ballots_of(box_of(*papers), at_most=enough)
    with pytest.raises(LimitError):
        ballots_of(box_of(*papers), at_most=enough - 1)


def test_one_ballot_adds_at_most_the_votes_of_its_fullest_paper():
    assert most_votes_on([[one_vote([FIRST])], [WITH_A_REST, one_vote([FIRST], may_be_blank=True)]]) == 5


def test_a_box_is_narrowed_to_the_ballots_with_a_vote_for_a_name():
    two_votes = [one_vote([FIRST, SECOND]), one_vote([SECOND, THIRD])]
    box = box_of(two_votes, doubtful=[[one_vote([FIRST, THIRD])]])
    assert narrowed(box, None) == box
    assert ballots_of(narrowed(box, {FIRST})) == ["a", "ab", "ac"]
    assert ballots_of(narrowed(box, {SECOND})) == ["ab", "bb", "bc"]
    assert ballots_of(narrowed(box, set())) == []
    assert ballots_of(narrowed(box_of([split_votes(1, [FIRST, SECOND])]), {FIRST})) == ["a"]
    assert ballots_of(narrowed(box_of([WITH_A_REST]), {THIRD})) == ["aa", "abc"]


def places_in(boxes):
    return [(box.place, sorted(box.within), tallies_on(box.papers)) for box in boxes]


def test_a_ballot_lies_in_its_district_its_region_and_its_contest():
    table = table_of(row("A", 1, district="d", region="r"), row("A", 2, region="r"), row("B", 3), name="all")
    assert places_in(one_vote_each(table)) == [
        ("d", ["all", "d", "r"], [FIRST]),
        ("r", ["all", "r"], [SECOND]),
        ("all", ["all"], [THIRD]),
    ]


@pytest.mark.parametrize("declared", [one_vote_for_a_list, one_vote_for_a_candidate, one_vote_for_either])
def test_a_ballot_of_one_vote_is_for_any_row(declared):
    one = declared("§ 1")
    assert one.article == "§ 1" and [ballots_of(box) for box in one.boxes(table_of(1, 2))] == [["a", "b"]]


def by_kind(table, *votes):
    return boxes_by_kind(table, tallies_of(table), *votes)


def test_votes_for_lists_and_for_candidates_lie_apart_and_blank_votes_with_both():
    table = table_of(row("A", 1, "A1", party_votes=5), row("(blank)", 2))
    kinds = [set(tallies_on(box.papers)) for box in by_kind(table)]
    assert kinds == [{Tally((0,), "party_votes"), SECOND}, {FIRST, SECOND}]


def test_others_whose_votes_stand_as_a_lists_are_of_that_kind_alone():
    table = table_of(row("A", 1, "A1"), row("(others)", 0, party_votes=2))
    assert [tallies_on(box.papers) for box in by_kind(table)] == [[Tally((1,), "party_votes")], [FIRST]]


def test_blank_votes_alone_have_a_box():
    assert [ballots_of(box) for box in by_kind(table_of(row("(blank)", 2)))] == [["a"]]


def test_a_district_and_a_region_of_one_name_lie_apart():
    table = table_of(row("A", 1, district="x", region="x"), row("A", 2, region="x"))
    assert [ballots_of(box) for box in by_kind(table)] == [["a"], ["b"]]


def test_a_ballot_may_have_as_many_votes_as_its_district_has_seats():
    table = table_of(row("A", 1, district="d"), row("A", 2), seats=3, districts={"d": 2})
    assert [ballots_of(box) for box in by_kind(table, "seats")] == [["a", "aa"], ["b", "bb", "bbb"]]
    assert [ballots_of(box) for box in by_kind(table, 2)] == [["a", "aa"], ["b", "bb"]]


def test_a_single_vote_lies_wherever_a_ballot_that_carries_it_does():
    table = table_of(
        row("A", 1, district="d"), row("A", 1, district="e"), row("A", 2, region="r"), name="all"
    )
    boxes = [
        Box(name, frozenset([name]), [[one_vote([own]), Mark(1, [NO_ONE, [THIRD]], [], 0)]])
        for name, own in (("d", FIRST), ("e", SECOND))
    ]
    assert sorted(places_in(in_single_votes(table, boxes))) == [
        ("d", ["all", "d"], [FIRST]),
        ("e", ["all", "e"], [SECOND]),
        ("r", ["all", "d", "e", "r"], [THIRD]),
    ]
