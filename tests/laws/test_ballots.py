"""The ballots that each law declares, against a model that was written from the statutes."""

import io
from collections import Counter

import pytest

import seatproof
from seatproof.count.ballots import every_ballot, is_lawful_ballot
from seatproof.count.goals import ANY_SEAT
from seatproof.count.question import margins_question
from seatproof.election.tables import lone_table
from seatproof.questions.tables.preparation import prepare
from seatproof.registry.described.files import as_toml
from seatproof.registry.rules import law_arguments, law_of
from tests.ballot_papers import places_in

CZECH_LIST = " / ".join(f"R,A,9,{place},A{place},1" for place in range(1, 6))
CZECH = (
    f"district,party,party_votes,position,candidate,votes / {CZECH_LIST} / R,B,5,1,B1,1 / R,(others),4,,,0"
)
SWISS = "party,party_votes,candidate,votes / A,9,A1,4 / A,9,A2,3 / B,5,B1,4 / (others),,,6"
GERMAN = (
    "region,district,party,votes / L,,A,9 / L,,B,5 / M,,A,4 / "
    "L,1,A,3 / L,1,B,2 / L,1,(blank),1 / M,2,A,3 / M,2,B,1"
)
WORKS_COUNCIL = "party,position,candidate,sex,votes / A,1,A1,F,3 / A,2,A2,M,2 / A,3,A3,M,1 / A,4,A4,F,1"
TWO_LISTS = "party,party_votes,position,candidate,sex / A,9,1,A1,F / A,9,2,A2,M / B,5,1,B1,M"
CANTON = "district,seats,party,votes / x,2,A,8 / x,2,B,4 / y,3,A,9 / y,3,B,6"
WORKFORCE = {"workforce": {"F": 20, "M": 30}}


def declared(rule, text, seats=3):
    """The contest as it was read, and the boxes of its law."""
    election = seatproof.read(
        io.StringIO(text.replace(" / ", "\n")), seats=None if "seats" in text else seats
    )
    contest = prepare(*contests_of(election, rule), rule).contest
    question = margins_question(law_of(rule), law_arguments(rule), lone_table(contest), "ballots", ANY_SEAT)
    return contest, question.boxes[0]


def contests_of(election, rule):
    return [found.contest for found in seatproof.allocate(election, rule).contests]


@pytest.mark.parametrize(
    "name, options, text",
    [
        ("czechia-chamber", {"edition": "2002-as-enacted"}, CZECH),
        ("czechia-chamber", {}, CZECH),
        ("czechia-chamber", {}, "district,party,votes / R,A,9 / R,B,5"),
        ("switzerland-national-council", {}, SWISS),
        ("switzerland-national-council", {}, "party,votes / A,9 / B,5"),
        ("germany-bundestag", {}, GERMAN),
        ("germany-works-council", WORKFORCE, WORKS_COUNCIL),
        ("germany-works-council", WORKFORCE, TWO_LISTS),
        ("aargau-grand-council", {}, CANTON),
        ("double-proportional", {}, CANTON),
        ("double-proportional", {"voter_counts": "given"}, CANTON),
    ],
)
def test_a_law_declares_just_the_ballots_of_its_model(name, options, text):
    rule = seatproof.rule(name, **options)
    contest, boxes = declared(rule, text)
    found = {
        (box.within - {""}, frozenset(((0, tally.rows[0], tally.column), n) for tally, n in ballot.items()))
        for box in boxes
        for ballot in every_ballot(box, 10_000)
    }
    places = places_in(rule, [contest])
    assert found == {(frozenset(p.names - {""}), frozenset(one.items())) for p in places for one in p.ballots}


def in_words(contest, ballot):
    """A candidate's label for a vote of their own, and otherwise the list's with its column."""

    def word(tally):
        entry = contest.entries[tally.rows[0]]
        suffix = {"votes": "", "party_votes": "", "order_votes": "-order", "struck_votes": "-struck"}
        own = entry.candidate or f"{entry.party}{entry.district or ''}"
        return entry.party + suffix[tally.column] if tally.is_list else own

    return "+".join(sorted(map(word, Counter(ballot).elements())))


def test_a_ballot_with_both_votes_is_doubtful_where_second_votes_may_be_struck():
    text = "region,district,party,independent,votes,struck_votes / L,,A,0,90,5 / L,1,I,1,9,"
    contest, (_, box) = declared(seatproof.rule("germany-bundestag"), text)
    is_lawful = {in_words(contest, one): is_lawful_ballot(one, box) for one in every_ballot(box, 100)}
    assert is_lawful == {"A": True, "I1": True, "A+I1": False, "A+A-struck+I1": False}


def test_a_constituency_that_has_only_blank_first_votes_keeps_its_second_votes():
    text = "region,district,party,votes / L,,A,90 / L,1,(blank),9"
    contest, (_, box) = declared(seatproof.rule("germany-bundestag"), text)
    assert {in_words(contest, one) for one in every_ballot(box, 100)} == {"A", "(blank)1", "(blank)1+A"}


def test_a_constituency_is_in_the_land_of_its_candidates():
    text = "region,district,party,votes / L,,A,90 / M,,B,90 / L,1,A,9 / M,1,(blank),9"
    contest, (_, _, box) = declared(seatproof.rule("germany-bundestag"), text)
    assert {in_words(contest, one) for one in every_ballot(box, 100) if len(one) == 2} == {
        "A+A1",
        "(blank)1+A",
    }


OPEN = "party,party_votes,position,candidate,votes / A,9,1,A1,4 / A,9,2,A2,3 / (blank),,,,6"
WITH_ORDER = "party,party_votes,order_votes,position,candidate,votes / A,9,2,1,A1,4 / A,9,2,2,A2,3"
NO_LIST_VOTES = "party,candidate,votes / A,A1,4 / A,A2,3"
BY_VOTES, TRANSFER = {"by": "votes"}, {"by": "order", "transfer": "50%"}


@pytest.mark.parametrize(
    "ballot, seating, text, expected",
    [
        ({"votes": 1}, BY_VOTES, "party,votes / A,9 / B,5", "A B"),
        ({"preferences": 1}, BY_VOTES, "party,votes / A,9 / B,5", "A B"),
        ({"votes": "seats"}, BY_VOTES, "party,votes / A,9 / B,5", "A A+A A+B B B+B"),
        ({"votes": 2}, BY_VOTES, NO_LIST_VOTES, "A1 A1+A1 A1+A2 A2 A2+A2"),
        ({"preferences": 2}, BY_VOTES, NO_LIST_VOTES, "A1 A2"),
        ({"preferences": 2}, BY_VOTES, OPEN, "(blank) A A+A1 A+A1+A2 A+A2"),
        ({"preferences": 1}, BY_VOTES, OPEN.replace(",4", ",0").replace(",3", ",0"), "(blank) A A+A1 A+A2"),
        ({"preferences": 2}, TRANSFER, WITH_ORDER, "A+A-order A+A1 A+A1+A2 A+A2"),
        ({"votes": 1}, {"by": "order"}, OPEN.replace(",4", ",0").replace(",3", ",0"), "(blank) A"),
        ({"votes": 1}, BY_VOTES, OPEN, "(blank) A A+A1 A+A2"),
        (
            {"votes": "seats"},
            BY_VOTES,
            "party,party_votes,candidate,votes / A,9,A1,4",
            "A+A A+A+A1 A+A+A1+A1 A+A1",
        ),
    ],
)
def test_a_described_ballot_carries_what_its_description_says(table, ballot, seating, text, expected):
    stages = [{"do": "averages", "method": "dhondt"}, {"do": "candidates", "short": "vacant", **seating}]
    rule = seatproof.rule(table(as_toml({"name": "mine", "ballot": ballot, "stage": stages}), "mine.toml"))
    contest, (box,) = declared(rule, text, seats=2)
    assert sorted(in_words(contest, one) for one in every_ballot(box, 100)) == expected.split()
