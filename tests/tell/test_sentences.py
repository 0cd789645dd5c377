"""A dispute's sentence, taken at its word: every set of lawful ballots that it allows is counted again."""

import random
from collections import Counter
from dataclasses import replace

import pytest

import seatproof
from seatproof.count import question as questions
from seatproof.count.ballots import one_vote_each
from seatproof.count.table import Nation
from seatproof.evidence.disputes import dispute_certificate
from seatproof.kit.chance import Chance
from seatproof.kit.judging import fitted
from seatproof.kit.tables import Tables
from seatproof.registry.rules import every_edition, example_rule
from seatproof.tell.dispute_outputs import dispute_json
from seatproof.tell.disputes import bare_answer
from tests.ballot_papers import changes_by, places_in, votes_at, with_votes_at
from tests.conftest import ROOT
from tests.effort import quick_and_large
from tests.elections import edition_id

NATIONAL = seatproof.rule("divisor", threshold="20%", threshold_over="nation")
RULES = {edition_id(law): example_rule(law) for law in every_edition()} | {
    "national-threshold": NATIONAL,
    "more-votes": seatproof.rule("divisor", threshold="20%", ties="more-votes"),
    "huntington-hill": seatproof.rule(
        "divisor", method="huntington-hill", threshold="10%", threshold_over="nation"
    ),
    "droop": seatproof.rule("largest-remainder", quota="droop"),
    "voter-counts": seatproof.rule("double-proportional", voter_counts="given"),
    "own-law": seatproof.rule(ROOT / "examples/laws/overhang.py"),
}
BUDGETS = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (2, 0, 0), (0, 2, 0), (1, 1, 0), (3, 0, 0), (0, 0, 2), (1, 1, 1)]
MOST_TABLES, MOST_ROWS, MOST_OUTCOMES = 150, 16, 60


def outcomes_of(contests, rule):
    """Of each contest. None if the law refuses the table, or it has a large tie."""
    try:
        found = [
            set(one.outcomes.first(MOST_OUTCOMES)) for one in seatproof.allocate(contests, rule).contests
        ]
    except seatproof.InputError:
        return None
    return None if any(len(outcomes) == MOST_OUTCOMES for outcomes in found) else found


def small_elections(rule, chance):
    """Two districts or more: in one contest where the law counts them together, and else in two contests."""
    tables = Tables(rule, Chance(chance.randrange(10**6)), False)
    while True:
        shapes = [tables.small()]
        if len({entry.district for entry in shapes[0].entries}) == 1:
            # The second is often like the first, since equal rows must not be taken for each other.
            shapes.append(shapes[0] if chance.random() < 0.5 else tables.small())
        if (
            sum(len(shape.entries) for shape in shapes) > MOST_ROWS
            or max(shape.seats for shape in shapes) > 12
        ):
            continue
        contests = [
            without_struck_votes(replace(shape, name=name)) for shape, name in zip(shapes, ["One", "Two"])
        ]
        votes = {vote for place in places_in(rule, contests) for ballot in place.ballots for vote in ballot}
        most = chance.choice([6, 25, 25, 100])
        drawn = {vote: chance.randint(0, most) for vote in sorted(votes)}
        if shapes[0] is shapes[-1] and chance.random() < 0.5:
            drawn = {vote: drawn[0, *vote[1:]] for vote in drawn}
        yield with_votes_at(contests, drawn)


def without_struck_votes(contest):
    """Whose second votes are struck turns on the result, which test_ballots.py deals with."""
    entries = [
        replace(e, columns={k: v for k, v in e.columns.items() if k != "struck_votes"})
        for e in contest.entries
    ]
    return replace(contest, entries=entries)


def questions_under(rule, seed):
    """Each with the outcomes after every change that its words allow."""
    chance = random.Random(f"{rule.name} {seed}")
    for contests in small_elections(rule, chance):
        own = (
            rule
            if rule.own_law
            else fitted(rule, replace(contests[0], entries=[e for c in contests for e in c.entries]))
        )
        if outcomes_of(contests, own) is None:
            continue
        places = places_in(own, contests)
        district = chance.choice([None, *sorted({name for place in places for name in place.names})])
        budget = chance.choice(BUDGETS)
        changes = changes_by([p for p in places if district in (None, *p.names)], *budget, MOST_TABLES)
        counts = {}
        for change in changes or ():
            votes = {vote: votes_at(contests, *vote) + more for vote, more in change}
            if min(votes.values(), default=0) >= 0:
                counts[change] = outcomes_of(with_votes_at(contests, votes), own)
        if len(counts) > 1 and None not in counts.values():
            yield contests, own, dict(zip(("added", "removed", "moved"), budget), district=district), counts


def example_in(contest):
    change = Counter()
    for ballots in contest.get("example", ()):
        for sign, votes in ((-1, ballots["old"]), (1, ballots["new"])):
            for vote in votes:
                (column,) = vote.keys() - {"contest", "entry"}
                change[vote["contest"], vote["entry"], column] += (
                    sign * int(ballots["ballots"]) * int(vote[column])
                )
    return frozenset(pair for pair in change.items() if pair[1])


def check_sentence(contests, rule, question, counts):
    """It gives the answer."""
    found = seatproof.dispute(contests, rule, **question)
    told, before, about = dispute_json(found), counts[frozenset()], (contests, question)
    if "This is proved" in bare_answer(found):
        assert all(after == before for after in counts.values()), about
    for number, contest in enumerate(told["contests"]):
        every = [after[number] for after in counts.values()]
        if contest["answer"] == "cannot-change":
            assert all(after == before[number] for after in every), about
        if contest["answer"] == "could-change":
            after = counts[example_in(contest)][number]
            assert after != before[number] and after == set(map(tuple, contest["after"])), about
        for outcome in {outcome for after in every for outcome in after} if "most_seats" in contest else ():
            assert all(
                a <= n <= b for a, n, b in zip(contest["fewest_seats"], outcome, contest["most_seats"])
            ), about
    assert seatproof.verify(dispute_certificate(found), rule=rule if rule.own_law else None) is None, about
    return found.answer


def answers_under(rule, number):
    answers = []
    for asked in questions_under(rule, seed=1):
        try:
            answers.append(check_sentence(*asked))
        except seatproof.InputError as error:
            assert "is more than the ballots of" in str(error)
        if len(answers) == number:
            break
    return answers


@pytest.mark.parametrize("number", quick_and_large(3, 100))
@pytest.mark.parametrize("name", RULES)
def test_no_sentence_is_false_and_next_to_none_undecided(name, number):
    answers = answers_under(RULES[name], number)
    assert 50 * answers.count("undecided") <= number
    assert number < 100 or {"cannot-change", "could-change"} <= set(answers)


# Each fault below once made "This is proved" false. So many questions are enough to show it.
ENOUGH = 40


def as_single_votes(monkeypatch):
    monkeypatch.setattr(questions.Question, "boxes_of", lambda self, table: one_vote_each(table))


def with_places_apart(monkeypatch):
    def apart(self, table, nested=questions.Question.boxes_of):
        return [box._replace(within=frozenset([box.place, table.name])) for box in nested(self, table)]

    monkeypatch.setattr(questions.Question, "boxes_of", apart)


def with_contests_apart(monkeypatch):
    monkeypatch.setattr(questions.Question, "is_tied", False)


def with_equal_rows_confused(monkeypatch):
    """A change in the second of two equal contests was made in the first as well."""

    def confused(nation, change, right=questions.changed_nation):
        contests = right(nation, change)().contests
        votes = [[row.votes for row in rows] for rows in nation().contests]
        return lambda: Nation([contests[-1]] * 2 if votes[0] == votes[-1] else contests)

    monkeypatch.setattr(questions, "changed_nation", confused)


FAULTS = [
    ("switzerland-national-council", as_single_votes),
    ("aargau-grand-council", as_single_votes),
    ("double-proportional", as_single_votes),
    ("germany-bundestag", as_single_votes),
    ("germany-bundestag", with_places_apart),
    ("national-threshold", with_contests_apart),
    ("poland-sejm", with_contests_apart),
    ("national-threshold", with_equal_rows_confused),
]


@pytest.mark.parametrize("name", dict(FAULTS))
def test_the_rules_that_had_a_fault_are_asked_enough(name):
    assert 50 * answers_under(RULES[name], ENOUGH).count("undecided") <= ENOUGH


@pytest.mark.parametrize("name, fault", FAULTS)
def test_a_fault_that_is_put_back_is_caught(name, fault, monkeypatch):
    fault(monkeypatch)
    with pytest.raises(AssertionError):
        answers_under(RULES[name], ENOUGH)
