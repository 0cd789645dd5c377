"""What a law says beside the seats: its figures, its warnings, and which steps are final."""

import pytest

from seatproof.count.steps import Decision, HouseChange
from seatproof.kit.chance import Chance
from seatproof.kit.judging import fitted, lawful
from seatproof.kit.tables import Tables
from seatproof.questions.answering import allocate
from seatproof.registry.rules import RULES, example_rule
from tests.elections import counted, parties, told
from tests.laws.counting import open_lists

SECTION_2_1 = "Mathieu and Verdugo, Apportionment with Parity Constraints, section 2.1"
SPAIN = {"LOREG, art. 163 (1) b) to d)"}
# In a table of lists, and in one of candidates. Every other step can be undone, or is not promised.
FINAL = {
    "divisor": ({SECTION_2_1}, None),
    "largest-remainder": ({"--quota hare"}, None),
    "biproportional": ({"section 2.1", "Definition 4"}, None),
    "double-proportional": ({"upper apportionment", "lower apportionment"}, None),
    "greedy-parity": (None, {"section 2.1"}),
    "biproportional-parity": (None, {"section 2.1", "Definition 4", "Algorithm 2"}),
    "reserved-seats": (None, {"the open seats"}),
    "aargau-grand-council": ({"Grossratswahlgesetz, § 14", "Grossratswahlgesetz, § 14a"}, None),
    "brazil-deputies": (None, {"Código Eleitoral, art. 109 § 1 and art. 110"}),
    "denmark-folketing": ({"Folketingsvalgloven § 79"}, None),
    "finland-eduskunta": (None, {"Vaalilaki 89 § and 91 §", "Vaalilaki 89 §"}),
    "germany-bundestag": ({"BWahlG § 4 (3) and § 5", "BWahlG § 6 (1)"}, {"BWahlG § 6 (1)"}),
    "netherlands-council": (set(), {"Kieswet, art. P 17"}),
    "poland-sejm": (
        {"Kodeks wyborczy, art. 232"},
        {"Kodeks wyborczy, art. 232", "Kodeks wyborczy, art. 233"},
    ),
    "portugal-local": ({"LEOAL, art. 13"}, set()),
    "spain-congress": (SPAIN | {"LOREG, art. 163 (2)"}, set()),
    "sweden-riksdag": ({"Vallagen 14 kap. 4 c § and 5 § (2)"}, None),
    "switzerland-national-council": ({"BPR, art. 41 and 42"}, {"BPR, art. 43"}),
    "chile-congress": (
        None,
        {
            "Ley 18.700, art. 121, no. 2",
            "Ley 18.700, art. 121, no. 4 a) to c)",
            "Ley 18.700, art. 121, nos. 3 and 4 d)",
        },
    ),
    "chile-convention-2021": (None, {"Ley 18.700, art. 121, no. 2"}),
    "chile-council-2023": (None, {"Ley 18.700, art. 121, no. 2"}),
}


def small_counts(name):
    rule, chance = example_rule(RULES[name]), Chance(1)
    for candidates in (False, True):
        tables = Tables(rule, chance, candidates=candidates)
        for contest in (tables.small() for _ in range(20)):
            if lawful(contest, fitted(rule, contest)):
                yield allocate(contest, fitted(rule, contest)).contests[0]


@pytest.mark.parametrize("name", FINAL)
def test_the_steps_that_are_called_final(name):
    found = {}
    for count in small_counts(name):
        decisions = [step for step in count.run.steps if isinstance(step, Decision)]
        articles = found.setdefault(count.contest.has_candidates, set())
        articles.update(step.article for step in decisions if step.choice.final)
    assert (found.get(False), found.get(True)) == FINAL[name]


def test_a_methods_choice_of_candidates_is_final():
    found = counted(open_lists(A=(5, 3)), "divisor", 1)
    assert [step.choice.final for step in found.run.decisions()] == [True, True]


def test_an_alliance_of_one_has_nothing_to_share():
    assert len(counted(parties(5, 3), "divisor", 3, alliances=True).run.decisions()) == 1


@pytest.mark.parametrize("name", RULES)
def test_no_step_changes_the_house_by_nothing(name):
    steps = [step for count in small_counts(name) for step in count.run.steps]
    assert steps and all(step.seats for step in steps if isinstance(step, HouseChange))


def bundestag_2020(*constituencies):
    rows = [
        "N,1,,A,400",
        "N,1,,B,300",
        "N,1,,C,300",
        *(f"N,1,{n},{who},1" for n, who in enumerate(constituencies)),
    ]
    return " / ".join(["region,population,district,party,votes", *rows])


CANDIDATES = "party,candidate,sex,votes / "
CZECH = "district,party,party_votes,position,candidate,votes / N,A,900,1,a,1 / N,B,100,1,b,1 / N,B,100,2,c,1"
DUTCH = "party,position,candidate,votes / A,1,a,70 / A,2,b,10 / B,1,c,20"
SWISS = "district,seats,party,votes / N,1,A,9 / N,1,B,1"
POOL = (
    "district,seats,pool,candidate,sex,votes / N,4,P,a,M,9 / N,4,P,b,M,8 / N,4,P,c,M,7 / N,4,P,d,{},6 / "
    "N,4,P,e,M,1 / S,1,P,f,F,5 / S,1,P,g,F,1"
)
QUORUMS = {"district_quorum": "5%", "total_quorum": "3%"}
# A rule, its options, a table and its seats, and what the working says. After "not ", what it does not.
SAYINGS = [
    # The quotient is 100. A has three, and only a1 has a tenth of it.
    ("brazil-deputies", {}, open_lists(A=(295, 3, 2), B=(60, 40)), 4, "A can't fill 2 seats"),
    ("brazil-deputies", {}, open_lists(A=(100, 100), B=(100,)), 3, "not can't fill"),
    # The quota is 200, which gives A four. It gives one back, and has one candidate.
    ("czechia-chamber", {}, CZECH, 3, "The list of A (N) is too short by 2"),
    (
        "czechia-chamber",
        {"edition": "2002"},
        "district,party,votes / N,A,9 / N,B,5",
        3,
        "four seats at least to N",
    ),
    ("czechia-chamber", {"edition": "2002"}, "district,party,votes / N,A,9 / N,B,5", 4, "not four seats"),
    ("chile-convention-2021", {}, CANDIDATES + "A,a,M,9 / B,b,M,8 / C,c,F,1", 2, "there are 2 of type M"),
    (
        "chile-convention-2021",
        {},
        CANDIDATES + "A,a,M,9 / A,c,F,1 / B,b,M,8",
        2,
        "no substitute in the list: b",
    ),
    ("greedy-parity", {}, CANDIDATES + "A,a,M,9 / A,b,F,8", 2, "Parity holds"),
    (
        "greedy-parity",
        {},
        CANDIDATES + "A,a,M,9 / A,b,M,8 / A,c,F,1",
        2,
        "1 seat of type M must change hands",
    ),
    (
        "largest-remainder",
        {"quota": "imperiali"},
        parties(30, 20),
        3,
        "5 seats of 3, so the smallest remainders give back 2",
    ),
    ("largest-remainder", {}, parties(30, 20), 5, "not give back"),
    (
        "divisor",
        {"threshold": "10%", "threshold_votes": 2},
        parties(30, 20),
        2,
        "10% of 50 votes, which is 5.",
    ),
    ("germany-bundestag", {"edition": "2020"}, bundestag_2020(*"A" * 9), 10, "The house grows by 4 seats"),
    ("germany-bundestag", {"edition": "2020"}, bundestag_2020(*"A" * 9), 10, "A keeps 3 seats beyond"),
    ("germany-bundestag", {"edition": "2020"}, bundestag_2020(*"A" * 4), 10, "not  0 seats"),
    # A has just its due, so no one is set aside.
    ("norway-storting", {}, "district,party,votes / N,A,60 / N,B,40", 2, "not Set aside"),
    (
        "sweden-riksdag",
        {},
        "district,seats,party,votes / N,1,A,12 / N,1,B,1 / S,0,B,300",
        None,
        "not 14 kap. 5 § (1)",
    ),
    ("chile-convention-2021", {}, CANDIDATES + "A,a,M,9 / A,b,M,8 / A,c,M,7 / A,d,M,6", 4, "in the list: a"),
    ("netherlands-council", {}, DUTCH, 2, "A candidate with more than 25 votes"),
    ("netherlands-house", {}, "party,votes,max_seats / A,60,1 / B,40,9", 5, "pass to other lists: A 2."),
    ("netherlands-house", {}, "party,votes,max_seats / A,60,3 / B,40,9", 5, "not pass to other lists"),
    ("netherlands-house", {"edition": "2016"}, "list,party,votes,max_seats / X,A,60,1 / X,B,40,9", 5, "A 2."),
    (
        "netherlands-house",
        {"edition": "2016"},
        "list,party,votes,max_seats / X,A,60,3 / X,B,40,9",
        5,
        "not pass to",
    ),
    ("double-proportional", QUORUMS, SWISS, None, "must reach one of them"),
    ("double-proportional", QUORUMS | {"quorums": "both"}, SWISS, None, "must reach both"),
    ("double-proportional", {"total_quorum": "3%"}, SWISS, None, "not must reach"),
    ("taiwan-councils", {}, POOL.format("M"), None, "N would owe women"),
    ("taiwan-councils", {}, POOL.format("F"), None, "not would owe"),
]


@pytest.mark.parametrize("rule, options, text, seats, saying", SAYINGS)
def test_the_working_says(rule, options, text, seats, saying):
    found = counted(text, rule, seats, **options)
    working = f"{told(found)} {found.cause}"
    assert (saying.removeprefix("not ") in working) != saying.startswith("not "), working
