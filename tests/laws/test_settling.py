"""What a step is said to settle. A wrong claim is planted at each such step, and the kit's search breaks it."""

import inspect
from importlib import import_module
from io import BytesIO
from pathlib import Path
from types import FunctionType

import pytest

import seatproof
from seatproof.errors import FaultyLaw, InternalError
from seatproof.kit.cases import Cases
from seatproof.kit.judging import lawful
from seatproof.kit.running import problems_for
from seatproof.kit.vectors import stored_cases
from seatproof.registry.rules import every_edition, example_rule
from tests.elections import edition_id

RULES = {edition_id(law): example_rule(law) for law in every_edition()}
GERMANY = "germany.bundestag"
# The rule, the module, what it says, and a claim that a careless reader might make in its place.
WRONG_CLAIMS = [
    (
        "norway-storting",
        "norway.storting",
        "direct[row] + (row.party in names)",
        "direct[row] + (direct[row] > 0)",
    ),
    ("norway-storting", "norway.storting", "held_by(direct), owed)", "held_by(direct), {})"),
    ("sweden-riksdag", "sweden.riksdag", "exactly(won.get(row, 0))", "exactly(0)"),
    (
        "sweden-riksdag",
        "sweden.riksdag",
        "(fixed[row], fixed[row] + owed",
        "(won.get(row, 0), fixed[row] + owed",
    ),
    (
        "sweden-riksdag",
        "sweden.riksdag",
        "table, held, owed)",
        "table, held_by(dict.fromkeys(table, 0) | dict(won)), owed)",
    ),
    (
        "denmark-folketing",
        "denmark.folketing",
        "direct[row] + further[row]",
        "direct[row] + min(further[row], 1)",
    ),
    ("denmark-folketing", "denmark.folketing", "in owed.items()})", "in owed.items() if held(party)})"),
    ("iceland-althingi", "iceland.althingi", "min(seats, 2)", "min(seats, 1)"),
    (
        "czechia-chamber",
        "czechia.chamber",
        "names = {party.name for party in passed}",
        "names = {party.name for party in passed if needed is first}",
    ),
    (
        "czechia-chamber",
        "czechia.chamber",
        "(first[own].seats, room_of(own, table))",
        "(first[own].seats, first[own].seats + 1)",
    ),
    (
        "czechia-chamber",
        "czechia.chamber",
        "party: further.get(party, 0) +",
        "party: min(further.get(party, 0), 1) +",
    ),
    (
        "czechia-chamber-2002",
        "czechia.chamber",
        "(seats.get(own, 0), seats.get(own, 0))",
        "(seats.get(own, 0), 3)",
    ),
    (
        "netherlands-council",
        "netherlands.council",
        "exactly(won[party])",
        "exactly(min(won[party], len(party.rows) - 1))",
    ),
    # Under 5% wins nothing, which forgets the three constituencies.
    (
        "germany-bundestag",
        GERMANY,
        "and party in parties for",
        "and party in parties and 20 * party.votes >= sum(one.votes for one in standing) for",
    ),
    (
        "germany-bundestag",
        GERMANY,
        "won.get(holder.name, 0) + sum(row in independents for row in holder)",
        "won.get(holder.name, 0)",
    ),
    (
        "germany-bundestag",
        GERMANY,
        "(0, most) if table.has_candidates else",
        "(most, most) if table.has_candidates else",
    ),
    (
        "germany-bundestag",
        GERMANY,
        "exactly(seats[own])",
        "exactly(max(seats[own], len(winners_of(own, winners))))",
    ),
    # Whoever comes first is elected, as before 2023.
    ("germany-bundestag", GERMANY, "exactly(int(is_elected(row)))", "exactly(int(row in winners))"),
    (
        "germany-bundestag-2020",
        "germany.overhang",
        "int(row in first_places)",
        "int(row in first_places and 20 * table.part('party', row.party).votes >= table.votes)",
    ),
]


def plant(monkeypatch, home, right, wrong):
    module = import_module(f"seatproof.laws.{home}")
    source, names = inspect.getsource(module), {}
    assert source.count(right) == 1
    exec(source.replace(right, wrong), names)
    for name, function in vars(module).items():
        if isinstance(function, FunctionType) and function.__module__ == module.__name__:
            monkeypatch.setattr(function, "__code__", names[name].__code__)
    winners_of = import_module("seatproof.laws.germany.two_votes").winners_of_list
    monkeypatch.setattr(module, "winners_of", winners_of, raising=False)


def count_the_kits_problems(rule):
    for candidates in (False, True):
        for _, case in problems_for(
            stored_cases(rule, False), Cases(rule, 0, candidates=candidates), 500, False
        ):
            lawful(case.contest, rule)


@pytest.mark.parametrize("name, home, right, wrong", WRONG_CLAIMS)
def test_a_wrong_claim_is_broken(name, home, right, wrong, monkeypatch):
    plant(monkeypatch, home, right, wrong)
    with pytest.raises((FaultyLaw, InternalError), match="settles is undone"):
        count_the_kits_problems(RULES[name])


def test_every_step_that_settles_has_a_wrong_claim_planted():
    laws = Path(seatproof.__file__).parent / "laws"
    for path in laws.glob("*/*.py"):
        text, home = path.read_text(encoding="utf-8"), f"{path.parent.name}.{path.stem}"
        steps = text.count("count.settle(") + text.count("settle_totals(count")
        assert sum(claim[1] == home for claim in WRONG_CLAIMS) >= steps, home


def test_the_wrong_claim_about_the_threshold_fails_on_the_real_example(data, monkeypatch):
    """It passes on the votes as counted, and would prove that the Freie Wähler can't have a seat."""
    rule = seatproof.rule("germany-bundestag", exempt=["SSW"])
    election = seatproof.read(data / "national/germany-2025.csv")
    changes = (
        "district,party,change\n118,FREIE WÄHLER,40000\n227,FREIE WÄHLER,40000\n229,FREIE WÄHLER,40000\n"
    )
    assert (
        seatproof.dispute(election, rule, changes=BytesIO(changes.encode()), gain="FREIE WÄHLER").answer
        == "changes"
    )
    plant(monkeypatch, *next(claim[1:] for claim in WRONG_CLAIMS if "20 *" in claim[3]))
    with pytest.raises((FaultyLaw, InternalError), match="settles is undone"):
        seatproof.dispute(election, rule, changes=BytesIO(changes.encode()), gain="FREIE WÄHLER")
