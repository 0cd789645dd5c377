"""Under every shipped rule, names decide nothing, and blank votes and others win nothing."""

import random
from dataclasses import replace

import pytest

import seatproof
from seatproof import Entry
from seatproof.kit.judging import fitted
from seatproof.registry.rules import RULES, example_rule, uses_lists
from tests.elections import counted_cases

EVERY_RULE = [*(example_rule(law) for law in RULES.values()), seatproof.rule("divisor", alliances=True)]
each_rule = pytest.mark.parametrize("rule", EVERY_RULE, ids=lambda rule: rule.name)
NAMING_COLUMNS = ("region", "sublist", "pool")


def contests_for(rule, chance):
    """The kit's cases. Where a rule can have lists, some parties are allied and some stand alone."""
    for found in counted_cases(rule.name).contests:
        contest = found.prepared.given
        yield contest
        if uses_lists(rule) or contest.has_candidates:
            lists = {e.party: chance.choice([None, None, "L0", "L1"]) for e in contest.entries}
            if not any("position" in entry.columns or not entry.party for entry in contest.entries):
                yield replace(
                    contest, entries=[replace(e, list_name=lists[e.party]) for e in contest.entries]
                )


def outcomes(contest, rule):
    result = seatproof.allocate(contest, fitted(rule, contest))
    assert seatproof.verify(seatproof.certificate(result)) is None
    return set(result.contests[0].outcomes)


def renamed(contest, rule, chance):
    """Each kind of name is drawn from the same few, so that a party, a list and a place often share one."""

    def new_names(old):
        old = list(dict.fromkeys(filter(None, old)))
        return dict(zip(old, chance.sample([f"n{number}" for number in range(len(old))], len(old))))

    entries = contest.entries
    parties, lists = new_names(e.party for e in entries if e.can_win), new_names(e.list_name for e in entries)
    districts = new_names([*(e.district for e in entries), *(contest.districts or ())])
    further = {column: new_names(e.columns.get(column) for e in entries) for column in NAMING_COLUMNS}
    parties |= {name: name for name in (*rule.options.get("exempt", ()), *rule.options.get("coalition", ()))}
    entries = [
        replace(
            e,
            party=parties.get(e.party, e.party),
            list_name=lists.get(e.list_name),
            district=districts.get(e.district),
            columns={column: further.get(column, {}).get(cell, cell) for column, cell in e.columns.items()},
        )
        for e in entries
    ]
    sizes = contest.districts and {districts[name]: seats for name, seats in contest.districts.items()}
    totals = contest.parties and {parties[name]: seats for name, seats in contest.parties.items()}
    return replace(contest, entries=entries, districts=sizes, parties=totals)


@each_rule
def test_renaming_changes_no_outcome(rule):
    chance = random.Random(rule.name)
    for contest in contests_for(rule, chance):
        assert outcomes(renamed(contest, rule, chance), rule) == outcomes(contest, rule), contest


def with_row(contest, name, votes):
    like = contest.entries[0]
    columns = {
        column: like.columns[column]
        for column in ("region", "region_seats", "pool")
        if column in like.columns
    }
    row = Entry(name, votes, like.candidate and name, district=like.district, columns=columns)
    return replace(
        contest, entries=[*contest.entries, row], parties=contest.parties and {**contest.parties, name: 0}
    )


@each_rule
@pytest.mark.parametrize("name", ["(blank)", "(others)"])
def test_blank_votes_and_others_never_get_a_seat(rule, name):
    chance, law = random.Random(rule.name), RULES[rule.name]
    for found in counted_cases(rule.name).contests:
        contest = replace(
            found.prepared.given, entries=[e for e in found.prepared.given.entries if e.can_win]
        )
        votes = chance.choice([1, 3]) * sum(entry.votes for entry in contest.entries) // 2 + 1
        after = outcomes(with_row(contest, name, votes), rule)
        assert all(outcome[-1] == 0 for outcome in after)
        if name == "(blank)" and law.blank_votes == "ignored":
            assert {outcome[:-1] for outcome in after} == outcomes(contest, rule), contest
