"""A budget is of the law's own ballots, in places that exist, and the sentence says just that."""

import json
from pathlib import Path

import pytest

import seatproof
from seatproof.count.budgets import Budget
from seatproof.count.declaration import Law
from seatproof.count.question import Question
from seatproof.registry.rules import every_edition
from seatproof.solve.lots.counted import Counted
from seatproof.solve.proofs.neighbours import Neighbours
from tests.count.tables import row, table_of
from tests.elections import edition_id
from tests.questions.small_disputes import ASKINGS, CANTON

TWO = "district,seats,party,votes / North,3,A,90 / South,1,A,4000 / South,1,B,300"
DIVISOR = "--rule", "divisor"


@pytest.mark.parametrize("asking", ASKINGS, ids=lambda asking: " ".join(map(str, asking.flags)))
def test_the_answer_is_for_whole_ballots_wherever_they_count(run, table, asking):
    words = "dispute", table(asking.votes), *asking.flags, "--format", "json", "--evidence", "e"
    assert run(*words, status=int(asking.answer == "could-change")).json()["answer"] == asking.answer
    run("verify", "e")


@pytest.mark.parametrize("law", [law for law in every_edition() if law.is_shipped_statute], ids=edition_id)
def test_every_statute_declares_its_ballot_with_an_article(law):
    assert any(map(str.isdigit, law.ballot.article)) and law.ballot.carries


def test_an_example_says_what_its_ballots_are(run, table):
    said = run("dispute", table(CANTON), "--rule", "switzerland-national-council", "--added", 20, status=1)
    assert "adding 10 ballots, each with 3 votes for B" in said.stdout


@pytest.mark.parametrize("added, answer", [(9, "cannot-change"), (10, "could-change")])
def test_second_votes_that_may_be_struck_are_allowed_for(table, added, answer):
    """The independent's win takes 100 of A's second votes, and leaves it 10 ahead for the third seat."""
    votes = (
        "seats,region,district,party,independent,votes,struck_votes / 4,L,,A,0,1110,100 / 4,L,,B,0,1000,0 / "
        "4,L,1,I,1,900, / 4,L,1,B,0,100,"
    )
    assert seatproof.dispute(table(votes), "germany-bundestag", added=added).answer == answer


@pytest.mark.parametrize(
    "north, south, is_proved", [(4, 5, True), (5, 5, False), (0, 9, True), (10, 0, False)]
)
def test_several_budgets_add_up(north, south, is_proved):
    """A has ten votes more than B, over two districts."""

    def most_votes(count, table):
        return [count.top("1", table.by("party"), 1)[0].rows[0]]

    law = Law("test", most_votes, per="table")
    rows = [row(party, n, district=name) for name in "NS" for party, n in (("A", 25), ("B", 20))]
    table = table_of(*rows, seats=1)
    budgets = [Budget(added=north, place="N"), Budget(removed=south, place="S")]
    disputed = Question(law, {}, [table], {}, budgets, "ballots", 1).about(table)
    found = Neighbours(disputed, Counted(law, {}, table, [""] * 4)).settled(disputed.leeway)
    assert found and isinstance(found, list) != is_proved


def test_a_question_about_one_district_has_a_report_about_that_one(run, table):
    said = run(
        "dispute", table(TWO), *DIVISOR, "--added", 1000, "--district", "nórth", "--evidence", "e"
    ).stdout
    assert "1000 ballots added in North" in said and "if they were for A. This is proved" in said
    assert "South" not in said + Path("e/report.html").read_text(encoding="utf-8")
    assert [one["name"] for one in json.loads(Path("e/certificate.json").read_text())["contests"]] == [
        "North"
    ]


def test_the_sentence_says_what_it_assumes_of_a_ballot_and_of_others(run, table):
    votes = table("seats,party,votes / 1,A,900 / 1,B,100 / 1,Rest,800")
    said = run("dispute", votes, *DIVISOR, "--others", "Rest", "--added", 200).stdout
    assert "each taken to carry one vote" in said and "no one in a row of others wins a seat" in said


def test_a_law_of_ones_own_may_declare_a_ballot_of_one_vote(run, table):
    law = (
        "from seatproof.law import * / def mine(count, table): / "
        "    return count.top('1', table, 1) / LAW = Law('mine', mine, ballot={})"
    )
    words = "dispute", table("seats,party,votes / 1,A,9 / 1,B,1"), "--rule", "mine.py", "--added", 1
    table(law.format("one_vote_for_a_list('Art. 7')"), "mine.py")
    said = run(*words, "--evidence", "e").stdout
    assert "A ballot carries one vote, for a list [Art. 7]" in said and "taken to carry" not in said
    table(law.format(3), "mine.py")
    assert "ballot is such as" in run(*words, status=2).stderr


@pytest.mark.parametrize(
    "flags, complaint",
    [
        ("--rule divisor --added 4000 --district South --added 100 --district North", "--added is given"),
        ("--rule divisor --added 1 --added 1", "--added is given"),
        ("--rule divisor --rule spain-congress --added 1", "--rule is given"),
        ("--rule divisor --threshold 3% --threshold 5% --added 1", "--threshold is given"),
        ("--rule divisor --added 1 --district Nort", "The nearest: 'North'"),
        ("--rule divisor --removed 91 --district North", "ballots of North, which are at most 90"),
        ("--rule spain-congress --added 1 --votes-per-ballot 2", "that the law does not allow"),
        ("--rule divisor --added 1 --votes-per-ballot 0", "a whole number from 1"),
        ("--rule divisor --added 1 --votes-per-ballot 2 --unit votes", "has no meaning"),
    ],
)
def test_bad_input_names_its_cause(run, table, flags, complaint):
    assert complaint in run("dispute", table(TWO), *flags.split(), status=2).stderr


def test_a_name_that_fits_two_places_is_refused_unless_it_is_spelt_as_one(run, table):
    words = "dispute", table("district,seats,party,votes / Ré,1,A,9 / Rè,1,A,9"), *DIVISOR, "--added", 1
    assert "could be" in run(*words, "--district", "re", status=2).stderr
    assert "added in Rè" in run(*words, "--district", "Rè").stdout


def test_a_station_that_is_named_twice_is_left_out_once(table):
    stations = table("station,A,B / Hall,50,10 / School,10,9 / Mill,60,55")
    found = seatproof.dispute(seatproof.read(stations, seats=1, sum=True), "divisor", annul=["Hall", "hall"])
    assert found.answer == "unchanged"


@pytest.mark.parametrize("fault, ballots", [("added", 198), ("removed", 90), ("moved", 62)])
def test_zurichs_ballots_carry_36_votes(data, fault, ballots):
    election = seatproof.read(data / "national/switzerland-2023.csv")
    answers = [
        seatproof.dispute(election, "switzerland-national-council", district="zurich", **{fault: size}).answer
        for size in (ballots - 1, ballots)
    ]
    assert answers == ["cannot-change", "could-change"]


@pytest.mark.large
@pytest.mark.parametrize("fault, ballots", [("added", 66), ("removed", 66), ("moved", 33)])
def test_berlins_ballots_have_first_votes(data, fault, ballots):
    election = seatproof.read(data / "national/germany-2025.csv")
    rule = seatproof.rule("germany-bundestag", exempt="SSW")
    fewer, enough = (
        seatproof.dispute(election, rule, district="Berlin", **{fault: size})
        for size in (ballots - 1, ballots)
    )
    assert (fewer.answer, enough.answer) == ("cannot-change", "could-change")
    assert {use.place for use in enough.contests[0].ballots} == {"80"}


def test_dutch_stations_are_known_by_their_ids(run, data):
    def council(name):
        return *sorted(data.glob(f"official-files/netherlands/*{name}*")), "--rule", "netherlands-council"

    said = run("dispute", *council("Rhenen"), "--annul", 6, "--annul", "Gedachteniskerk").stdout
    assert "every seat stays as it is" in said
    refusal = run("dispute", *council("WestMaas"), "--annul", "Dorpshuis De Schuur", status=2).stderr
    assert "SB3" in refusal and "SB117" in refusal
