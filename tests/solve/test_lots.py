"""The replay of lots, at the edges that no shipped law's table reaches."""

import json
from fractions import Fraction
from itertools import permutations

import pytest

import seatproof
import seatproof.law
from seatproof import Contest, Entry, InputError, LimitError
from seatproof.solve.lots import counted as outcomes
from seatproof.solve.lots.shortcuts import SHORTCUTS
from tests.elections import counted_cases


def test_a_tie_of_cells_has_exactly_the_matrices_with_the_sums():
    names = "XYZ"
    entries = [Entry(party, 1, district=district) for party in "ABC" for district in names]
    (found,) = seatproof.allocate(Contest("", 3, entries, dict.fromkeys(names, 1)), "biproportional").contests
    matrices = [
        tuple(int(j == place) for place in order for j in range(3)) for order in permutations(range(3))
    ]
    assert sorted(run.outcome for run, _ in found.counted.runs) == sorted(matrices)
    choice = found.run.steps[-1].choice
    assert not choice.allows([1, 1, 1] + [0] * 6) and not choice.allows([2, -1, 0, -1, 2, 0, 0, 0, 1])


@pytest.mark.parametrize("name", SHORTCUTS)
def test_a_shortcut_and_the_runs_that_it_steers_give_what_the_replay_does(name, monkeypatch):
    replayed = counted_cases(name, stride=1)
    monkeypatch.setattr(outcomes, "WITH_A_SHORTCUT", (1, 10**6))
    short = seatproof.allocate([found.prepared.given for found in replayed.contests], replayed.rule)
    assert any(not found.counted.is_replayed for found in short.contests)
    for one, other in zip(replayed.contests, short.contests):
        assert (sorted(one.outcomes), one.warnings) == (sorted(other.outcomes), other.warnings)
    assert seatproof.verify(seatproof.certificate(short, format=2)) is None


def audited(rule, marks, seats):
    entries = [
        Entry("", 7, candidate=f"c{n}", type="FM"[n % 2], elected=mark) for n, mark in enumerate(marks)
    ]
    if rule == "spain-congress":
        entries = [Entry(entry.candidate, 7, elected=entry.elected) for entry in entries]
    return seatproof.audit(Contest("", seats, entries), rule)


def test_a_huge_tie_without_a_shortcut_is_searched():
    for marks, verdict in (([0, 1] * 10, "tie"), ([0, 2] * 5 + [0] * 10, "mismatch")):
        result = audited("spain-congress", marks, 10)
        (found,) = result.contests
        assert (found.verdict, found.ranges, len(set(found.outcomes.first(7)))) == (verdict, None, 7)
        assert json.loads(data := seatproof.certificate(result, 3))["contests"][0]["complete"] is False
        assert seatproof.verify(data) is None


def test_a_search_that_cannot_be_steered_is_refused_at_its_budget(monkeypatch):
    monkeypatch.setattr(outcomes, "WITHOUT", (50, 10**6))
    assert audited("taiwan-councils", [0] * 10 + [1] * 10, 10).contests[0].verdict == "tie"
    with pytest.raises(LimitError, match="more than 50 ways"):
        audited("taiwan-councils", [0, 1] * 10, 10)


@pytest.mark.parametrize(
    "law, complaint",
    [
        (lambda count, table: {table.rows[0]: 2}, "a candidate can hold only one"),
        (lambda count, table: dict.fromkeys(table, Fraction(2, 3)), "seats must be whole"),
        (lambda count, table: count.top("§ 1", table, 2, final=True) and table.rows[1:], "is called final"),
    ],
)
def test_a_law_of_ones_own_is_held_to_what_it_promises(law, complaint):
    own = seatproof.law.Law("mine", law, rows="candidates", file=("mine.py", b""))
    contest = Contest("", 2, [Entry("A", 9 - n, candidate=f"c{n}") for n in range(3)])
    with pytest.raises(InputError, match=f"mine.py.*{complaint}"):
        seatproof.allocate(contest, seatproof.Rule(own.name, own_law=own))
