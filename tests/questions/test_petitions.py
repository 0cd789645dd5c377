"""What a petitioner asks, and what is asked on election night: the commands, their words and their evidence."""

import json
import re
import shutil
from pathlib import Path

import pytest

import seatproof
from seatproof.errors import Rejected
from seatproof.filing.disputes import asked_again
from seatproof.tell.sentences import margin_lines
from tests.effort import quick_and_large
from tests.evidence.test_evidence import alone

DIVISOR = "--rule", "divisor"
# By D'Hondt, B needs 50 more votes in North, and A is 100 ahead in South.
VOTES = (
    "district,seats,party,votes / North,3,A,900 / North,3,B,250 / North,3,C,20 / "
    "South,1,A,400 / South,1,B,300"
)
STATIONS = (
    "district,seats,station,party,votes / North,1,Mill,A,5 / North,1,Mill,B,40 / "
    "North,1,School,A,95 / North,1,School,B,50"
)
SEATS = (
    "seats,party,candidate,sex,votes / 3,A,A1,M,50 / 3,A,A2,M,30 / 3,A,A3,F,25 / 3,A,A4,F,10 / 3,B,B1,F,20"
)
GERMANY = "national/germany-2025.csv", "--rule", "germany-bundestag", "--exempt", "SSW"
STATUS = {"unchanged": 0, "cannot-change": 0, "changes": 1, "could-change": 1}


def filed(run, *words, answer):
    """The JSON, once the lone checker has accepted the evidence."""
    shutil.rmtree("filed", ignore_errors=True)
    told = run("dispute", *words, "--evidence", "filed", "--format", "json", status=STATUS[answer]).json()
    assert told["answer"] == answer
    checked = alone("filed/checker.py", "filed/certificate.json")
    assert checked.returncode == 0 and answer in checked.stdout.partition("\n")[0], checked.stdout
    return told


@pytest.mark.parametrize(
    "question, answer",
    [
        ("--gain B --added 49", "cannot-change"),
        ("--gain b --added 50", "could-change"),
        ("--gain A --added 500", "cannot-change"),
        ("--gain C --added 279", "cannot-change"),
        ("--gain C --added 280", "could-change"),
        ("--lose B --moved 100", "cannot-change"),
        ("--lose A --added 99 --district South", "cannot-change"),
        ("--lose A --added 100 --district South", "could-change"),
        ("--totals --added 49", "cannot-change"),
        ("--totals --added 60 --to C", "cannot-change"),
        ("--totals --moved 20 --from C --to B", "cannot-change"),
        ("--totals --moved 50 --from C --to B", "cannot-change"),
        ("--totals --moved 38 --from A --to B", "could-change"),
        ("--totals --moved 37 --from A --to B", "cannot-change"),
        ("--removed 149 --from A --district North", "cannot-change"),
        ("--removed 150 --from A --district North", "could-change"),
        # A has all 4 seats. To leave it with 2 takes 50 ballots in North and 100 in South.
        ("--majority A --added 149", "cannot-change"),
        ("--majority A --added 150", "could-change"),
        ("--majority B --majority C --added 149", "cannot-change"),
    ],
)
def test_each_goal_turns_at_its_own_number(run, table, question, answer):
    filed(run, table(VOTES), *DIVISOR, *question.split(), answer=answer)
    assert "are the same" in run("verify", "filed").stdout


def test_a_stated_change_that_only_moves_seats_changes_no_total(run, table):
    votes = table("district,seats,party,votes / North,1,A,9 / North,1,B,8 / South,1,A,8 / South,1,B,9")
    changes = table("district,party,change / North,B,+2 / South,A,+2", "changes.csv")
    told = filed(run, votes, *DIVISOR, "--changes", changes, "--totals", answer="unchanged")
    assert [contest["answer"] for contest in told["contests"]] == ["changes", "changes"]
    assert told["parties"]["A"] == {"seats": 1, "fewest": 1, "most": 1}
    assert "though 2 seats move" in run("dispute", votes, *DIVISOR, "--changes", changes, "--totals").stdout


@pytest.mark.parametrize("name", ["F", "women"])
def test_a_goal_may_be_a_type_under_a_parity_law(run, table, name):
    """A has all three seats, two of them men's. The third man's place goes to a woman with five more votes."""
    words = table(SEATS), "--rule", "greedy-parity", "--gain", name, "--to", "A3", "--added"
    filed(run, *words, 4, answer="cannot-change")
    assert "type F can't have more seats than as counted (1)" in run("dispute", *words, 4).stdout


def test_budgets_add_up_and_each_keeps_to_its_place(run, table):
    def answer(rows, expected):
        budgets = table(f"district,added,moved,from,to / {rows}", "budgets.csv")
        return filed(run, table(VOTES), *DIVISOR, "--budgets", budgets, "--gain", "B", answer=expected)

    answer("North,49,,, / South,99,,,", "cannot-change")
    assert "are the same" in run("verify", "filed").stdout
    answer("North,30,,, / North,,20,C,B", "could-change")
    told = answer("North,29,,, / North,,20,C,B", "cannot-change")
    assert told["question"]["budgets"][1] == {
        "added": 0,
        "removed": 0,
        "moved": 20,
        "place": "North",
        "from": "C",
        "to": "B",
    }


@pytest.mark.parametrize("station, answer", [("Mill", "cannot-change"), ("School", "could-change")])
def test_a_station_loses_only_the_votes_that_it_counted(run, table, station, answer):
    """A leads by 10, and has 5 votes at the mill."""
    budgets = table(f"station,removed / {station},10", "budgets.csv")
    filed(run, table(STATIONS), *DIVISOR, "--sum", "--budgets", budgets, answer=answer)
    assert f"at the polling station '{station} (North)'" in run("verify", "filed").stdout


@pytest.mark.parametrize(
    "question, budgets, complaint",
    [
        ("--gain Bb --added 1", None, "there is no party, list or candidate 'Bb'. The nearest: 'B'"),
        ("--gain A --lose B --added 1", None, "one goal"),
        ("--gain A --gain B --added 1", None, "--gain"),
        ("--gain A", None, "say what is disputed"),
        ("--from A --added 1", None, "--from is for ballots that are removed or moved"),
        ("--to A --removed 1", None, "--to is for ballots that are added or moved"),
        ("--from A --to A --moved 1", None, "from A to A"),
        ("--to C --added 1 --district South", None, "no ballot of South can be for C"),
        (
            "--from C --removed 21",
            None,
            "more than the ballots of C in the whole table, which are at most 20",
        ),
        (
            "",
            "district,added / North,1 / ,5",
            "budgets.csv, row 3: the row names no region, district or station",
        ),
        ("", "district,added / Nort,1", "row 2: there is no district 'Nort'. The nearest: 'North'"),
        ("", "district,added / North,", "row 2: the row has no number of ballots"),
        ("", "district,added / North,-3", "row 2"),
        ("", "district,added / North,2.5", "row 2"),
        ("", "district,added,remove / North,1,4", "the column 'remove' would go unread"),
        ("", "district,added,too / North,1,A", "the column 'too' would go unread"),
        ("", "district,ballots / North,1", "needs a column added, removed or moved"),
        ("", "station,added / 7,1", "row 2: votes.csv: there are no polling stations"),
        ("", "region,district,added / South,North,1", "row 2: North is not in South"),
    ],
)
def test_bad_input_names_its_cause(run, table, question, budgets, complaint):
    more = ["--budgets", table(budgets, "budgets.csv")] if budgets else []
    assert complaint in run("dispute", table(VOTES), *DIVISOR, *question.split(), *more, status=2).stderr


@pytest.mark.parametrize(
    "votes, rule, name, complaint",
    [
        (SEATS, "divisor", "F", "takes no account of types"),
        (f"{SEATS} / 3,C,C1,,0", "greedy-parity", "F", "row 7: the type is blank"),
        (f"{SEATS} / 3,B,A1,M,1", "greedy-parity", "A1", "a candidate of each of A and B"),
        ("seats,party,votes / 1,A,5 / 1,(blank),1", "divisor", "(blank)", "can't win a seat"),
    ],
)
def test_a_goal_that_the_table_cannot_express_is_refused(run, table, votes, rule, name, complaint):
    assert (
        complaint
        in run("dispute", table(votes), "--rule", rule, "--gain", name, "--added", 1, status=2).stderr
    )


def raised(document):
    document["dispute"]["budget"]["added"] += 1


ALTERATIONS = {
    "a larger budget": raised,
    "another goal": lambda document: document["dispute"].update(goal="lose", names=["A"]),
    "an unknown goal": lambda document: document["dispute"].update(goal="win"),
    "an unknown name": lambda document: document["dispute"].update(names=["Z"]),
    "no name": lambda document: document["dispute"].update(names=[]),
    "a type": lambda document: document["dispute"].update(of_types=True),
    "an unknown target": lambda document: document["dispute"].update(to="Z"),
    "another answer": lambda document: document["dispute"].update(answer="could-change"),
    "an unknown place": lambda document: document["dispute"].update(
        budgets=[{"added": 0, "removed": 0, "moved": 0, "place": "Z"}]
    ),
    "an unknown station": lambda document: document["dispute"].update(
        budgets=[{"added": 0, "removed": 0, "moved": 0, "station": "Z"}]
    ),
    "no rungs": lambda document: [contest["dispute"].pop("rungs") for contest in document["contests"]],
    "higher rungs": lambda document: [
        rung.update(ballots="149") for contest in document["contests"] for rung in contest["dispute"]["rungs"]
    ],
}


@pytest.mark.parametrize("alteration", ALTERATIONS)
def test_a_certificate_for_a_goal_holds_for_no_other_question(run, table, alteration):
    run("dispute", table(VOTES), *DIVISOR, "--majority", "A", "--added", 149, "--certificate", "c.json")
    document = json.loads(Path("c.json").read_text())
    assert seatproof.verify(document) is None
    ALTERATIONS[alteration](document)
    assert seatproof.verify(document) is not None


def test_a_folder_whose_budgets_are_not_its_files_is_invalid(run, table):
    budgets = table("station,removed / Mill,10", "budgets.csv")
    run("dispute", table(STATIONS), *DIVISOR, "--sum", "--budgets", budgets, "--certificate", "c.json")
    election, files = seatproof.read("votes.csv", sum=True), [(budgets, Path(budgets).read_bytes())]
    for old, new in (('"removed":10', '"removed":9'), ('"0":"5"', '"0":"4"')):
        text = Path("c.json").read_text()
        assert text.count(old) == 1
        with pytest.raises(Rejected, match="files do not give"):
            asked_again(json.loads(text.replace(old, new)), election, seatproof.rule("divisor"), files)


def first_page():
    page = Path("filed/report.html").read_text(encoding="utf-8")
    return re.sub(
        r"\s+", " ", re.sub(r"<.*?>", " ", page[page.index("<body") : page.index('<nav class="contents"')])
    )


@pytest.mark.parametrize("fault, enough", [("--moved", 9529), ("--added", 10031)])
def test_bsw_needs_one_ballot_more(run, data, fault, enough):
    words = data / GERMANY[0], *GERMANY[1:], "--gain", "BSW", fault
    told = filed(run, *words, enough - 1, answer="cannot-change")
    assert told["parties"]["BSW"] == {"seats": 0, "fewest": 0, "most": 0}
    assert told["stops_at"] == ["BWahlG § 4 (2) no. 2"]
    for said in ("2472947 votes", "4.981%", "9528.6", "proved as far as BWahlG § 4 (2) no. 2"):
        assert said in first_page()
    assert "BSW could have more seats: 34 in an example" in run("dispute", *words, enough, status=1).stdout


def test_the_freie_waehler_could_get_in_by_three_constituencies(run, data):
    told = filed(
        run,
        data / GERMANY[0],
        *GERMANY[1:],
        "--gain",
        "Freie Wähler",
        "--moved",
        45599,
        answer="could-change",
    )
    assert len({ballots["place"] for ballots in told["contests"][0]["example"]}) == 3


@pytest.mark.parametrize("with_evidence", quick_and_large(False, True))
def test_norway_on_election_night(run, table, data, with_evidence):
    votes = data / "national/norway-2017.csv"
    districts = seatproof.read(votes).entries()
    budgets = table(
        "district,added / " + " / ".join(dict.fromkeys(f"{one.district},500" for one in districts)), "b.csv"
    )
    words = votes, "--rule", "norway-storting", "--budgets", budgets
    if with_evidence:
        told = filed(run, *words, answer="could-change")
        assert "Not proved safe 3" in first_page()  # The fewest seats below add up to 166 of 169.
    else:
        told = run("dispute", *words, "--format", "json", status=1).json()
    ranges = {
        name: (party["fewest"], party["most"]) for name, party in told["parties"].items() if party["most"]
    }
    assert ranges == {
        **{"SV": (11, 11), "V": (8, 8), "MDG": (1, 1), "RØDT": (1, 1)},
        **{"A": (49, 50), "H": (44, 45), "FRP": (27, 28), "SP": (18, 19), "KRF": (7, 8)},
    }
    said = " ".join(told["contests"][0]["explanation"] + told["explanation"])
    assert "146 of the 150" in said and "Each end of a range was reached" in said
    assert "in Oppland (1), Rogaland (1) and Finnmark Finnmárku (2)" in said


def test_icelands_recount_changes_no_total_and_is_not_supposed(run, data):
    first, second = (data / f"national/iceland-2021{which}.csv" for which in ("-first-count", ""))
    words = first, "--rule", "iceland-althingi", "--recount", second, "--totals"
    filed(run, *words, answer="unchanged")
    said = run("dispute", *words, "--explain").stdout
    assert "no party's total changes, though 5 seats move" in said
    checked = alone("filed/checker.py", "filed/certificate.json").stdout
    for text in (said, Path("filed/report.html").read_text(encoding="utf-8"), checked):
        assert not re.search("(?i)suppos|hypothetical", text)


def test_the_margins_for_bsw_are_the_least_and_tell_the_effect_once(data):
    rule = seatproof.rule("germany-bundestag", exempt=["SSW"])
    (found,) = seatproof.allocate(seatproof.read(data / GERMANY[0]), rule, margins_for="BSW").contests
    assert (found.margin.votes, found.margin.at_least) == (10031, 10031)
    assert (found.margin_moved.votes, found.margin_moved.at_least) == (9529, 9529)
    found.__dict__["margins"] = {"margin": found.margin, "margin_moved": found.margin_moved}
    assert " ".join(margin_lines(found)).count("could gain") == 1
