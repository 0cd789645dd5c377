"""A budget's answers, against a count of every table within it."""

import json
import random
from collections import Counter
from dataclasses import replace
from itertools import combinations_with_replacement, product

import pytest

import seatproof
from seatproof.election.ballots import ballots, with_votes
from seatproof.evidence.disputes import dispute_certificate
from seatproof.kernel.bounds import Budget
from seatproof.kit.judging import fitted
from seatproof.questions.disputes.budgets import by_bounds
from seatproof.questions.disputes.neighbours import Neighbours
from seatproof.registry.rules import RULES, example_rule
from tests.conftest import ROOT
from tests.effort import quick_and_large
from tests.elections import counted_cases

RULES_AND_OPTIONS = [
    *(example_rule(law) for law in RULES.values()),
    seatproof.rule("divisor", threshold="20%", ties="more-votes"),
    seatproof.rule("divisor", method="huntington-hill", threshold="10%", threshold_over="nation"),
    seatproof.rule("largest-remainder", quota="droop"),
    seatproof.rule(ROOT / "examples/laws/overhang.py"),
]
BUDGETS = [
    Budget(1, 0, 0),
    Budget(0, 1, 0),
    Budget(2, 0, 0),
    Budget(0, 2, 0),
    Budget(0, 0, 1),
    Budget(1, 1, 0),
]


def with_nothing_struck(contest):
    """Without that column, the German law refuses a table on which an independent wins."""
    if "struck_votes" not in contest.entries[0].columns:
        return contest
    return replace(
        contest, entries=[replace(e, columns={**e.columns, "struck_votes": 0}) for e in contest.entries]
    )


def small_disputes(rule, number):
    chance = random.Random(repr(rule.options) + rule.name)
    if rule.own_law:
        entries = [seatproof.Entry(party, 1, columns={"constituencies": n}) for n, party in enumerate("ABC")]
        shapes = [seatproof.Contest("", seats, entries) for seats in (2, 5)]
    else:
        shapes = [with_nothing_struck(found.prepared.given) for found in counted_cases(rule.name).contests]
    fewest = min(len(ballots(shape)) for shape in shapes)
    shapes = [shape for shape in shapes if len(ballots(shape)) <= max(fewest, 6) and shape.seats < 50]
    for _ in range(number):
        shape, most = chance.choice(shapes), chance.choice([4, 12, 60])
        contest = with_votes(
            replace(shape, name=""), {ballot: chance.randint(0, most) for ballot in ballots(shape)}
        )
        is_tiny = len(ballots(contest)) <= 4
        yield contest, chance.choice(BUDGETS + [Budget(0, 0, 2), Budget(1, 1, 1), Budget(4, 0, 0)] * is_tiny)


def changes_within(contest, budget):
    """From the definition, one ballot at a time."""
    votes = ballots(contest)

    def place(ballot):
        entry = contest.entries[ballot.rows[0]]
        return entry.district or entry.columns.get("region"), entry.district is None, ballot.is_list

    moves = [(one, other) for one in votes for other in votes if one != other and place(one) == place(other)]
    uses = [
        [use for size in range(most + 1) for use in combinations_with_replacement(things, size)]
        for things, most in zip((votes, votes, moves), budget)
    ]
    found = set()
    for added, removed, moved in product(*uses):
        change = Counter([*added, *(to for _, to in moved)])
        change.subtract([*removed, *(source for source, _ in moved)])
        if all(votes[ballot] + more >= 0 for ballot, more in change.items()):
            found.add(frozenset((ballot, more) for ballot, more in change.items() if more))
    return found


def outcomes_after(contest, rule, change):
    """None if the law refuses that table."""
    votes = ballots(contest)
    try:
        changed = with_votes(contest, {ballot: votes[ballot] + more for ballot, more in change})
        return set(seatproof.allocate(changed, rule).contests[0].outcomes.first(500))
    except seatproof.InputError:
        return None


def all_that_the_bounds_allow(result, budget):
    around = Neighbours(result.counted)
    around.runs_left = 40
    return by_bounds(around.bounded(budget, lambda outcome: True))


def answers_under(rule, number):
    answers = []
    for contest, budget in small_disputes(rule, number):
        own = rule if rule.own_law else fitted(rule, contest)
        counts = {change: outcomes_after(contest, own, change) for change in changes_within(contest, budget)}
        if None in counts.values():
            continue
        before = counts[frozenset()]
        found = seatproof.dispute(contest, own, **budget._asdict())
        (answer,) = found.contests
        could_change = any(after != before for after in counts.values())
        assert answer.answer in ("undecided", "could-change" if could_change else "cannot-change"), (
            contest,
            budget,
        )
        assert set(answer.after) == counts[frozenset(answer.change.votes.items())]
        assert seatproof.verify(dispute_certificate(found), rule=own) is None

        # Whatever the bounds allow must hold every outcome, even where a count of each table gave the answer.
        every = {outcome for after in counts.values() for outcome in after or [None]}
        bounded = all_that_the_bounds_allow(answer.given, budget)
        assert bounded is None or every <= bounded.outcomes, (contest, budget)
        for outcome in filter(None, every) if answer.ranges else ():
            assert all(low <= seats <= high for seats, low, high in zip(outcome, *answer.ranges))
        answers.append((answer.answer, bounded is not None))
    return answers


@pytest.mark.parametrize("number", quick_and_large(2, 60))
@pytest.mark.parametrize("rule", RULES_AND_OPTIONS, ids=lambda rule: rule.name)
def test_no_answer_is_wrong_and_next_to_none_undecided(rule, number):
    answers = answers_under(rule, number)
    assert answers and (number < 60 or any(is_bounded for _, is_bounded in answers))
    assert 50 * sum(answer == "undecided" for answer, _ in answers) <= len(answers)


@pytest.mark.parametrize("rule", RULES_AND_OPTIONS, ids=lambda rule: rule.name)
def test_the_bounds_hold_for_larger_budgets_spent_all_in_one_way(rule):
    chance, followed = random.Random(1), 0
    for contest, _ in small_disputes(rule, 8):
        contest = with_votes(contest, {ballot: chance.randint(30, 2000) for ballot in ballots(contest)})
        own = rule if rule.own_law else fitted(rule, contest)
        size, kind = chance.choice([3, 10, 30]), chance.choice([(1, 0, 0), (0, 1, 0), (0, 0, 1)])
        if outcomes_after(contest, own, ()) is None:
            continue
        (result,) = seatproof.allocate(contest, own).contests
        if bounded := all_that_the_bounds_allow(result, Budget(*(size * part for part in kind))):
            followed += 1
            for change in changes_within(contest, kind):
                after = outcomes_after(contest, own, [(ballot, size * more) for ballot, more in change])
                assert after is None or (after or {None}) <= bounded.outcomes, (contest, change, size)
    assert followed


def certified(votes, rule, **question):
    contest = seatproof.Contest("", 3, [seatproof.Entry(party, n) for party, n in zip("ABCD", votes)])
    return json.loads(dispute_certificate(seatproof.dispute(contest, rule, **question)))


def test_a_budget_raised_past_the_margin_is_invalid():
    # A's third quotient is 300, and B's first 250.
    document = certified([900, 250], "divisor", added=49)
    assert (
        document["contests"][0]["dispute"]["answer"] == "cannot-change" and seatproof.verify(document) is None
    )
    for budget in ({"added": 50}, {"removed": 150}, {"moved": 38}):
        forged = json.loads(json.dumps(document))
        forged["dispute"]["budget"] |= {"added": 0} | budget
        assert seatproof.verify(forged) is not None


@pytest.mark.parametrize(
    "votes, rule, budget, part",
    [
        ([599, 300, 101], "largest-remainder", {"moved": 36}, "runs"),
        ([1, 1, 1, 1], "divisor", {"added": 0}, "tables"),
    ],
)
def test_a_proof_from_which_a_branch_is_dropped_is_invalid(votes, rule, budget, part):
    document = certified(votes, rule, **budget)
    claims = document["contests"][0]["dispute"]
    branches = claims["proofs"][0][part] if part == "runs" else claims["proofs"][0][part][0]
    assert claims["answer"] == "cannot-change" and len(branches) > 1 and seatproof.verify(document) is None
    branches.pop()
    assert "missing" in seatproof.verify(document)


@pytest.mark.parametrize(
    "claim, value",
    [
        ("answer", "cannot-change"),
        ("answer", "changes"),
        ("example", {"votes": {"1": "61"}}),
        ("example", {"votes": {"1": "49"}}),
        ("example", {"votes": {"1": "50"}, "ineligible": [0]}),
        ("stated", {"votes": {"1": "1"}}),
        ("after", [[2, 1]]),
        ("fewest_seats", [3, 0]),
    ],
)
def test_a_false_claim_of_an_example_is_invalid(claim, value):
    document = certified([900, 250], "divisor", added=60)
    assert seatproof.verify(document) is None
    document["contests"][0]["dispute"][claim] = value
    assert seatproof.verify(document) is not None
