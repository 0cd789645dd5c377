"""Goals and budgets by place, taken at their word: each set of ballots that they allow is counted again."""

import io
import random
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import islice, product

import pytest

import seatproof
from seatproof.evidence.disputes import dispute_certificate
from seatproof.kit.judging import fitted
from seatproof.solve.proofs import neighbours, ranges
from seatproof.tell.dispute_outputs import dispute_json, dispute_text
from tests.ballot_papers import changes_by, places_in, votes_at, with_votes_at
from tests.effort import quick_and_large
from tests.tell.test_sentences import MOST_TABLES, RULES, example_in, outcomes_of, small_elections

GOALS = ["gain", "lose", "totals", "majority", "any-seat"]
SIZES = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (2, 0, 0), (1, 1, 0), (0, 0, 2), (3, 0, 0)]
SEATLESS = {"(blank)", "(others)"}
# The laws that settle seats before their last step.
SETTLING = [name for name in RULES if name.startswith(("norway", "sweden", "denmark", "iceland", "czechia"))]
SETTLING += [name for name in RULES if name.startswith(("germany-bundestag", "netherlands-council"))]


def adds_up(rule, entry):
    """In a German table without names, a list's seats include those of its constituency winners."""
    is_independent = entry.columns.get("independent") in (True, 1, "1", "x")
    is_repeated = (
        rule.name == "germany-bundestag" and entry.district and not (entry.candidate or is_independent)
    )
    return not is_repeated and SEATLESS.isdisjoint([entry.party, entry.candidate])


def figures(rule, contests, outcomes, weigh):
    """The fewest and the most that the weighted seats add up to. Without a solution, no one has a seat."""
    each = [
        [
            sum(weigh(entry) * n for entry, n in zip(contest.entries, one) if adds_up(rule, entry))
            for one in own
        ]
        or [0]
        for contest, own in zip(contests, outcomes)
    ]
    return sum(map(min, each)), sum(map(max, each))


def is_called(name, entry):
    return name in (entry.party, entry.list_name, entry.candidate, entry.type)


def is_of_party(name, entry):
    return entry.party == name


def is_met(rule, contests, goal, before, after):
    ((kind, names),) = goal.items() or [("any-seat", None)]
    if kind == "any-seat":
        return before != after

    def both(weigh):
        return figures(rule, contests, before, weigh), figures(rule, contests, after, weigh)

    if kind == "totals":
        parties = {entry.party for contest in contests for entry in contest.entries}
        return any(len({*both(partial(is_of_party, party))}) > 1 for party in parties)
    if kind == "majority":
        old, new = both(lambda entry: 1 if {entry.party, entry.candidate} & {*names} else -1)
        return [lead > 0 for lead in old] != [lead > 0 for lead in new]
    old, new = both(partial(is_called, names))
    return new[1] > old[1] if kind == "gain" else new[0] < old[0]


def goal_of(kind, rule, contests, chance):
    entries = [entry for contest in contests for entry in contest.entries if adds_up(rule, entry)]
    parties = sorted({entry.party or entry.candidate for entry in entries})
    if kind in ("gain", "lose"):
        one = chance.choice(entries)
        return {kind: chance.choice([name for name in (one.party, one.candidate, one.type) if name])}
    return {"totals": {kind: True}, "majority": {kind: chance.sample(parties, (len(parties) + 1) // 2)}}.get(
        kind, {}
    )


def is_for(contests, party):
    def test(ballot):
        return party is None or any(contests[number].entries[row].party == party for number, row, _ in ballot)

    return test


def budgets_of(rule, contests, chance):
    """A file of one or two rows, and every change that they allow together."""
    places, lines, each = places_in(rule, contests), ["district,added,removed,moved,from,to"], []
    parties = sorted({entry.party for contest in contests for entry in contest.entries} - {""})
    for _ in range(chance.randint(1, 2)):
        name = chance.choice(sorted({name for place in places for name in place.names}))
        added, removed, moved = sizes = chance.choice(SIZES)
        old = chance.choice([None, None, *parties[:2]]) if removed or moved else None
        new = (
            chance.choice([None, None, *(party for party in parties[-2:] if party != old)])
            if added or moved
            else None
        )
        lines.append(",".join(map(str, [name, *sizes, old or "", new or ""])))
        there = [place for place in places if name in place.names]
        each.append(changes_by(there, *sizes, MOST_TABLES, is_for(contests, old), is_for(contests, new)))
    if None in each:
        return None, ()
    sums = {frozenset(pair for pair in _sum(changes).items() if pair[1]) for changes in product(*each)}
    return "\n".join(lines).encode(), sums if len(sums) <= MOST_TABLES else ()


def _sum(changes):
    total = Counter()
    for change in changes:
        total.update(dict(change))
    return total


def questions_under(rule, seed):
    chance, asked = random.Random(f"{rule.name} goals {seed}"), 0
    for contests in small_elections(rule, chance):
        entries = [entry for contest in contests for entry in contest.entries]
        own = rule if rule.own_law else fitted(rule, replace(contests[0], entries=entries))
        if outcomes_of(contests, own) is None or not any(adds_up(own, entry) for entry in entries):
            continue
        budgets, changes = budgets_of(own, contests, chance)
        counts = {}
        for change in changes:
            votes = {vote: votes_at(contests, *vote) + more for vote, more in change}
            if min(votes.values(), default=0) >= 0:
                counts[change] = outcomes_of(with_votes_at(contests, votes), own)
        if len(counts) > 1 and None not in counts.values():
            yield contests, own, budgets, goal_of(GOALS[asked % len(GOALS)], own, contests, chance), counts
            asked += 1


def check_answer(contests, rule, budgets, goal, counts):
    """It gives the answer, and whether a proof stopped."""
    found = seatproof.dispute(contests, rule, budgets=io.BytesIO(budgets), **goal)
    told, before, about = dispute_json(found), counts[frozenset()], (contests, budgets, goal)
    # A proof that stops says that it is only of the tables that have a solution.
    tables = [after for after in counts.values() if not told["stops_at"] or all(after)]
    assert ("This is proved" in dispute_text(found)) == (found.answer == "cannot-change")
    if found.answer == "cannot-change":
        assert not any(is_met(rule, contests, goal, before, after) for after in tables), about
    if found.answer == "could-change":
        example = next(example_in(contest) for contest in told["contests"] if "example" in contest)
        assert is_met(rule, contests, goal, before, counts[example]), about
    for name, party in told["parties"].items():
        weigh = partial(is_called if name in goal.values() else is_of_party, name)
        assert party["seats"] == figures(rule, contests, before, weigh)[0], about
        for fewest, most in (figures(rule, contests, after, weigh) for after in tables):
            assert party["fewest"] <= fewest and (party["most"] is None or most <= party["most"]), about
    for number, contest in enumerate(told["contests"]):
        for outcome in {one for after in tables for one in after[number]} if "most_seats" in contest else ():
            assert all(
                a <= n <= b for a, n, b in zip(contest["fewest_seats"], outcome, contest["most_seats"])
            ), about
    assert seatproof.verify(dispute_certificate(found), rule=rule if rule.own_law else None) is None, about
    return found.answer, bool(told["stops_at"])


REFUSALS = [
    "more than the ballots of",
    "can be for",
    "is a candidate of each",
    "is blank",
    "no parties",
    "no account of types",
]


def answers_under(rule, number):
    def answers():
        for asked in questions_under(rule, seed=1):
            try:
                yield check_answer(*asked)
            except seatproof.InputError as error:
                assert any(refusal in str(error) for refusal in REFUSALS), asked[:4]

    return list(islice(answers(), number))


@pytest.mark.parametrize("number", quick_and_large(5, 100))
@pytest.mark.parametrize("name", RULES)
def test_no_answer_for_a_goal_is_false(name, number):
    answers = [answer for answer, _ in answers_under(RULES[name], number)]
    assert answers.count("undecided") <= 1 + number // 10
    assert number < 100 or {"cannot-change", "could-change"} <= set(answers)


def stop_wherever_possible(monkeypatch):
    """Small tables are then dealt with as a nation's are."""
    for module in (neighbours, ranges):
        monkeypatch.setattr(module, "ROWS_FOR_A_WHOLE_PROOF", 0)
    monkeypatch.setattr(ranges, "every_seat", lambda around: None)


@pytest.mark.parametrize("number", quick_and_large(15, 200))
@pytest.mark.parametrize("name", SETTLING)
def test_no_proof_that_stops_is_false(name, number, monkeypatch):
    stop_wherever_possible(monkeypatch)
    assert any(has_stopped for _, has_stopped in answers_under(RULES[name], number))


def most_of_three_seats(own, other):
    """By D'Hondt's definition, if the lot favours this list."""
    return max(n for n in range(4) if n == 0 or own * (4 - n) >= other * n)


def has_a_majority(votes, more):
    """Whether the first list has one surely, and possibly. A negative number of ballots is for the second."""
    changed = [(a + max(n, 0), b - min(n, 0)) for (a, b), n in zip(votes, more)]
    fewest = sum(3 - most_of_three_seats(b, a) for a, b in changed)
    return fewest > 6, sum(most_of_three_seats(a, b) for a, b in changed) > 6


@pytest.mark.parametrize("number", quick_and_large(40, 400))
def test_districts_that_share_a_budget_are_held_to_every_way_of_sharing_it(number):
    chance, answers = random.Random(3), Counter()
    for _ in range(number):
        votes = [(chance.randint(5, 30), chance.randint(5, 30)) for _ in range(4)]
        added = chance.randint(1, 25)
        # The most that can be done for one list is to give it all the ballots.
        ways = [way for way in product(range(added + 1), repeat=3) if sum(way) <= added]
        shared = [[sign * n for n in (*way, added - sum(way))] for way in ways for sign in (1, -1)]
        could = any(has_a_majority(votes, more) != has_a_majority(votes, [0] * 4) for more in shared)
        contests = [
            seatproof.Contest(str(n), 3, [seatproof.Entry("A", a), seatproof.Entry("B", b)])
            for n, (a, b) in enumerate(votes)
        ]
        found = seatproof.dispute(contests, "divisor", added=added, majority="A")
        assert found.answer == ("could-change" if could else "cannot-change"), (votes, added)
        assert seatproof.verify(dispute_certificate(found)) is None
        answers[found.answer, bool(found.for_the_goal.rungs)] += 1
    assert answers["cannot-change", True] and answers["could-change", False]
