"""The claims that a certificate makes of a dispute."""

from fractions import Fraction

import pytest

from seatproof.count import disputes
from seatproof.count.changes import Ballot, Change
from seatproof.count.disputes import Disputed, check_proof
from seatproof.errors import LimitError, Rejected
from seatproof.kernel.bounds import Budget
from seatproof.solve.lots.replay import Replay
from tests.count.tables import as_json, replays_of, row, table_of
from tests.count.test_varying import ADDED, averages, first_of, law_of, reaching_ten, varying

A, B = Ballot((0,)), Ballot((1,))


def disputed(votes, budget=ADDED, operation=first_of):
    return Disputed(law_of(operation), {}, table_of(*votes), budget and Budget(*budget), None)


def is_valid(check, *claims):
    try:
        check(*claims)
    except Rejected:
        return False
    return True


def test_a_change_is_read_by_its_first_row():
    table = table_of(row("A", 1, "a", party_votes=9), row("A", 2, "b", party_votes=9))
    found = disputes.change_from(
        {"votes": {"1": "-1/2"}, "party_votes": {"0": "3"}, "ineligible": [0, 1]}, table
    )
    assert found == Change({B: Fraction(-1, 2), Ballot((0, 1), is_list=True): 3}, frozenset([0, 1]))
    for wrong in (
        {"votes": {"2": "1"}},
        {"votes": {"01": "1"}},
        {"party_votes": {"1": "1"}},
        {"ineligible": [2]},
        {"other": 1},
    ):
        assert not is_valid(disputes.change_from, wrong, table)


@pytest.mark.parametrize(
    "budget, example, is_allowed",
    [
        (ADDED, Change({A: 1}), True),
        (ADDED, Change({A: 2}), False),
        (ADDED, Change({}, frozenset([0])), False),
        (None, Change({}), True),
        (None, Change({A: 1}), False),
    ],
)
def test_an_example_keeps_to_the_budget(budget, example, is_allowed):
    assert is_valid(disputes.check_example, disputed([5, 6], budget), example) == is_allowed


@pytest.mark.parametrize(
    "has_budget, after, allowed",
    [
        (True, {(0,)}, ["could-change"]),
        (False, {(0,)}, ["changes"]),
        (True, {(1,)}, ["cannot-change", "undecided"]),
        (False, {(1,)}, ["unchanged"]),
    ],
)
def test_an_answer_follows_from_the_outcomes(has_budget, after, allowed):
    answers = ["could-change", "changes", "cannot-change", "undecided", "unchanged"]
    assert [
        one for one in answers if is_valid(disputes.check_answer, one, has_budget, {(1,)}, after)
    ] == allowed


def by_bounds(votes, operation=first_of):
    return {"runs": as_json(Replay(varying(operation, table_of(*votes), ADDED)).runs())}


def by_tables(votes, operation=first_of):
    """As they stand, and then with one vote more for each."""
    tables = [votes, *([cast + (n == lucky) for n, cast in enumerate(votes)] for lucky in range(len(votes)))]
    return {"tables": [as_json(replays_of(law_of(operation), *table)) for table in tables]}


@pytest.mark.parametrize("proof", [by_bounds, by_tables])
@pytest.mark.parametrize(
    "operation, votes, before, possible",
    [
        (first_of, [5, 7], {(0, 1)}, {(0, 1)}),
        (first_of, [5, 6], {(0, 1)}, {(0, 1), (1, 0)}),
        (first_of, [5, 5], {(0, 1), (1, 0)}, {(0, 1), (1, 0)}),
        (reaching_ten, [9, 9], {(0, 0)}, {(0, 0), (0, 1), (1, 0)}),
        (averages(1), [0], set(), {None, (1,)}),
        (averages(2, cap=lambda _: 1), [5], set(), {None}),
    ],
)
def test_a_proof_gives_all_that_can_come_of_the_budget(proof, operation, votes, before, possible):
    claims = disputed(votes, operation=operation), proof(votes, operation), before
    assert check_proof(*claims, must_stay=False) == possible
    assert is_valid(check_proof, *claims, True) == (len(possible) == 1)


def test_a_proof_must_be_whole_and_of_the_same_outcome():
    runs, tables = by_bounds([5, 6])["runs"], by_tables([5, 6])["tables"]
    wrong = [
        {"runs": runs[:1]},
        {"tables": [*tables, tables[0]]},
        {"tables": [tables[0], tables[1][:1], tables[2]]},
        {"runs": runs, "tables": tables},
    ]
    assert not any(is_valid(check_proof, disputed([5, 6]), proof, {(0, 1)}, False) for proof in wrong)
    with pytest.raises(LimitError):
        check_proof(disputed([5, 6]), {"tables": tables[:2]}, {(0, 1)}, False)
    for proof in (by_bounds([5, 7]), by_tables([5, 7])):
        assert not is_valid(check_proof, disputed([5, 7]), proof, {(1, 0)}, True)
        assert not is_valid(check_proof, disputed([5, 7], budget=None), proof, {(0, 1)}, False)


def test_without_a_solution_no_one_has_a_seat():
    assert disputes.seat_ranges_of([(2, 1), (1, 3)], 2) == ((1, 1), (2, 3))
    assert disputes.seat_ranges_of([(2, 1), None], 2) == ((0, 0), (2, 1))
