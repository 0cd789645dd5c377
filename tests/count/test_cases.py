"""Each operation's cases, against a count of every table within the budget."""

import json
import re
from fractions import Fraction
from functools import cache, partial

import pytest

from seatproof.count.budgets import Budget
from seatproof.count.declaration import Law
from seatproof.count.disputes import check_proof
from seatproof.count.methods import SAINTE_LAGUE, method_named
from seatproof.count.question import Question
from seatproof.count.table import VotesOf, fewer_votes
from seatproof.errors import Rejected
from seatproof.evidence.proofs import proof_json
from seatproof.kit.chance import Chance
from seatproof.solve.proofs.prover import Prover, Unproved
from tests.count.tables import outcomes_of, row, table_of
from tests.count.test_operations import BLANK, cells_of, matrix

FIFTH = Fraction(1, 5)
ADAMS = method_named("adams")


def law_of(operation):
    """Whoever the operation names has so many seats, whatever the house."""

    def allocate(count, table):
        found = operation(count, table)
        seats = getattr(found, "seats", found) if hasattr(found, "keys") else dict.fromkeys(found, 1)
        count.add_seats("house", sum(seats.values()), "")
        return found

    return Law("test", allocate)


def disputed(operation, rows, budget):
    table = table_of(*rows)
    return Question(law_of(operation), {}, [table], {}, [Budget(*budget)], "votes").about(table)


def proof_of(question):
    """It may end in anything. None if the prover gives up."""
    try:
        return proof_json(Prover(question, lambda _: True, lambda _: False, runs=200).prove(), (), 0)
    except Unproved:
        return None


def by_cases(operation, rows, budget):
    """What the checker finds that the cases end in."""
    question = disputed(operation, rows, budget)
    proof = proof_of(question)
    return proof and check_proof(question, proof)[0].endings


def of_every_table(operation, rows, budget):
    """One vote at a time, on rows that are all of one place."""
    table = table_of(*rows)
    everyone = range(len(rows))
    steps = [
        [{to: 1} for to in everyone],
        [{source: -1} for source in everyone],
        [{source: -1, to: 1} for source in everyone for to in everyone if source != to],
    ]
    tables = {tuple(one.votes for one in table)}
    for step in (ways for ways, size in zip(steps, budget) for _ in range(size)):
        tables |= {tuple(n + way.get(i, 0) for i, n in enumerate(votes)) for votes in tables for way in step}
    return {
        outcome
        for votes in tables
        if min(votes) >= 0
        for outcome in outcomes_of(law_of(operation), *(row(one.party, n) for one, n in zip(table, votes)))
    }


def ranked(rows):
    return {row: place for place, row in enumerate(rows, 1)}


def averages(seats, *method, **more):
    return lambda count, table: count.highest_averages("1", table, seats, *method, **more)


def after_a_threshold(count, table, **more):
    return count.highest_averages("2", count.at_least("1", table, share=FIFTH, of=table.votes), 3, **more)


def of_the_admitted(count, table):
    parties = table.by("party")
    return count.highest_averages(
        "2", parties, 3, votes=VotesOf(count.at_least("1", parties, share=FIFTH, of=table.votes))
    )


def as_the_second_highest(count, table):
    return count.reaching(
        "2", table.candidates(), of=count.figure_at("1", [row.votes for row in table], 2) + 1
    )


def top_by_rounded_thirds(count, table, way):
    return count.top("2", table, 1, by=lambda row: count.rounded("1", row.votes * Fraction(1, 3), way))


def first_in_halves(count, table):
    return list(count.first_in_each("1", table.by("half", lambda row: str(row.index % 2))))


def with_one_of_the_first_two(count, table):
    """The first row needs no one. Each other row needs itself or the first to reach ten votes."""
    own, reached = lambda row: [table.rows[0], row], count.reaching("1", table, of=10)
    return count.having_among(table.candidates(), own, lambda row: min(row.index, 1), of=reached)


# These compare linear figures, so their cases end in no outcome that no table has.
EXACT = {
    "top": lambda count, table: count.top("1", table, 2),
    "in turn": lambda count, table: ranked(count.in_turn("1", table, unless=lambda row: row.index == 1)),
    "at least": lambda count, table: count.at_least(
        "1", table, share=FIFTH, of=table.votes, exempt=table.rows[:1]
    ),
    "at least the whole": lambda count, table: count.at_least("1", table, of=9),
    "reaching": lambda count, table: count.reaching("1", table.candidates(), share=FIFTH, of=table.votes),
    "exceeding": lambda count, table: count.exceeding("1", table.candidates(), share=FIFTH, of=table.votes),
    "own comparison": lambda _, table: [row for row in table.candidates() if row.votes > 9],
    "whole quotas": lambda count, table: count.whole_quotas("1", table, table.votes * FIFTH),
    "small quotas": lambda count, table: count.whole_quotas("1", table, 1),
    "dhondt": averages(4),
    "sainte-lague": averages(5, SAINTE_LAGUE),
    "adams": averages(5, ADAMS),
    "bounded": averages(5, held=lambda row: row.index == 0, cap=lambda _: 2),
    "first in each": first_in_halves,
    "having among": with_one_of_the_first_two,
}
OPERATIONS = EXACT | {
    "bottom": lambda count, table: ranked(count.bottom("1", table, 2)),
    "top, and fewer votes": lambda count, table: count.top(
        "1", table, 1, by=lambda row: row.index // 2, ties=[fewer_votes]
    ),
    "fewer votes": averages(4, ties=[fewer_votes, "age"]),
    "huntington-hill": averages(6, method_named("huntington-hill")),
    "threshold": after_a_threshold,
    "threshold and held": partial(after_a_threshold, held=lambda row: row.index == 0),
    "threshold and adams": partial(after_a_threshold, method=ADAMS),
    "with seats": lambda count, table: count.with_seats(after_a_threshold(count, table)),
    "admitted": of_the_admitted,
    "figure at": as_the_second_highest,
    "remainders": lambda count, table: count.largest_remainders("1", table, 4, table.votes * Fraction(1, 4)),
    "too many quotas": lambda count, table: count.largest_remainders("1", table, 3, 4),
    "ratio": lambda count, table: count.top(
        "2", table, 1, by=lambda row: count.ratio("1", row.votes, table.votes)
    ),
    **{way: partial(top_by_rounded_thirds, way=way) for way in ("down", "up", "half up", "half down")},
}


@cache
def disputes_under(name):
    chance, found = Chance(1), []
    for number in range(24):
        least, most = chance.pick([(0, 4), (2, 12), (2, 40)])
        rows = [chance.between(least, most) for _ in range(2)] + [chance.between(3, most)]
        rows += chance.pick([[], [], [chance.between(2, most)], [row("(blank)", 4)]])
        budget = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (2, 0, 0), (0, 2, 0), (0, 0, 0)][number % 6]
        found.append((rows, budget, of_every_table(OPERATIONS[name], rows, budget)))
    return found


@pytest.mark.parametrize("name", OPERATIONS)
def test_whatever_a_table_can_end_in_some_case_ends_in(name):
    proved = 0
    for rows, budget, possible in disputes_under(name):
        if found := by_cases(OPERATIONS[name], rows, budget):
            proved += 1
            assert possible <= found, (rows, budget)
            assert name not in EXACT or found == possible, (rows, budget)
    assert proved >= 18


ADDED, TWO_ADDED, REMOVED, NONE = (1, 0, 0), (2, 0, 0), (0, 1, 0), (0, 0, 0)


def reaching_ten(count, table):
    return list(count.reaching("1", table, of=10))


def rounded_both_ways(count, table):
    """Half of 9 votes is 4 or 5, by the way of rounding, although the two figures look alike."""
    half = table.votes * Fraction(1, 2)
    return table.rows * (
        count.rounded("1", half, "half up") > 4 and not count.rounded("1", half, "half down") > 4
    )


def first_of(count, table, **more):
    return count.top("1", table, 1, **more)


def replaced(count, table):
    count.replace_all("1", elected := {table.rows[0]}, {table.rows[0]: (table.rows[1], "why")})
    return elected


@pytest.mark.parametrize(
    "operation, rows, budget, expected",
    [
        (reaching_ten, [9], ADDED, [(0,), (1,)]),
        (reaching_ten, [10], REMOVED, [(1,), (0,)]),
        (EXACT["own comparison"], [9], ADDED, [(0,), (1,)]),
        (first_of, [5, 6], ADDED, [(0, 1), (1, 0)]),
        # One ballot can't lift two parties, and two can.
        (reaching_ten, [9, 9], ADDED, [(0, 0), (0, 1), (1, 0)]),
        (reaching_ten, [9, 9], TWO_ADDED, [(0, 0), (0, 1), (1, 0), (1, 1)]),
        (reaching_ten, [11, 11], (0, 2, 0), [(1, 1), (1, 0), (0, 1)]),
        (reaching_ten, [12, 12], (0, 6, 0), [(1, 1), (1, 0), (0, 1), (0, 0)]),
        # A question that is asked again has the same answer.
        (lambda *given: {*reaching_ten(*given), *reaching_ten(*given)}, [9], ADDED, [(0,), (1,)]),
        (rounded_both_ways, [9], ADDED, [(0,), (1,)]),
        # A tie-break decides where the scores can at worst be equal.
        (partial(first_of, ties=[lambda row: row.index]), [5, 6], ADDED, [(0, 1)]),
        (partial(first_of, ties=[lambda row: -row.index]), [5, 6], ADDED, [(0, 1), (1, 0)]),
        (partial(first_of, ties=[lambda _: 0, lambda row: row.index]), [5, 6], ADDED, [(0, 1)]),
        (partial(first_of, ties=[lambda row: row.index, lambda row: -row.index]), [5, 6], ADDED, [(0, 1)]),
        (partial(first_of, ties=["age"]), [5, 6], ADDED, [(0, 1), (1, 0)]),
        (partial(first_of, ties=[lambda row: -row.index]), [5, 7], ADDED, [(0, 1)]),
        (lambda count, table: count.top("1", table, -1), [5, 7], ADDED, [(0, 0)]),
        (lambda count, table: count.top("1", table, 0), [5, 7], ADDED, [(0, 0)]),
        (lambda count, table: count.largest_remainders("1", table, 0, 4), [5, 6], ADDED, [(0, 0)]),
        (lambda count, table: count.top("1", table, 2), [9, 6, 5, 1], ADDED, [(1, 1, 0, 0), (1, 0, 1, 0)]),
        (averages(3), [20, 13, 9], ADDED, [(2, 1, 0), (1, 1, 1)]),
        (averages(2), [6, 5], (9, 0, 0), [(1, 1), (2, 0), (0, 2)]),
        # Where any vote earns a seat, a first vote is one too many for this house.
        (averages(1, ADAMS), [5, 0], ADDED, [(1, 0), None]),
        (averages(1), [0, 0], NONE, [None]),
        (averages(1), [0], ADDED, [None, (1,)]),
        (averages(1), [1, BLANK], NONE, [(1, 0)]),
        (after_a_threshold, [80, 20], REMOVED, [(3, 0)]),
        (of_the_admitted, [80, 20], REMOVED, [(3, 0)]),
        (partial(after_a_threshold, method=SAINTE_LAGUE), [80, 20], REMOVED, [(2, 1), (3, 0)]),
        (as_the_second_highest, [30, 20, 10], ADDED, [(1, 0, 0)]),
        (OPERATIONS["too many quotas"], [22, 9, 1], ADDED, [(3, 0, 0)]),
        (OPERATIONS["too many quotas"], [1, 1, 1], ADDED, [(1, 1, 1)]),
        (OPERATIONS["too many quotas"], [1, 1], ADDED, [None]),
        (OPERATIONS["huntington-hill"], [300, 100], ADDED, [(4, 2)]),
        (partial(top_by_rounded_thirds, way="up"), [30, 20], ADDED, [(1, 0)]),
        (lambda count, table: {table.rows[0]: count.rounded("1", FIFTH, "up")}, [1], ADDED, [(1,)]),
        (lambda count, table: count.exceeding("1", table, of=9), [9], ADDED, [(0,), (1,)]),
        # Blank votes have no quota, however small it is.
        (EXACT["small quotas"], [2, BLANK], NONE, [(2, 0)]),
        (lambda count, table: count.largest_remainders("1", table, 3, 1), [2, BLANK], NONE, [(3, 0)]),
        (first_in_halves, [5, 3, 6, 9], ADDED, [(1, 0, 0, 1), (0, 0, 1, 1)]),
        (replaced, [5, 5], ADDED, [(0, 1)]),
        (matrix([1, 1], [1, 1]), cells_of([90, 10], [10, 90]), ADDED, [(1, 0, 0, 1)]),
        (matrix([1, 1], [1, 1]), cells_of([90, 0], [10, 90]), NONE, [(1, 0, 0, 1)]),
        (matrix([1, 2], [2, 1], method=ADAMS), cells_of([90], [10, 90]), ADDED, [(1, 1, 1)]),
        (
            matrix([2, 2], [2, 2], held=lambda _: 1, cap=lambda _: 1),
            cells_of([90, 1], [1, 90]),
            ADDED,
            [(1, 1, 1, 1)],
        ),
    ],
)
def test_the_cases_end_in_just_these(operation, rows, budget, expected):
    assert by_cases(operation, rows, budget) == set(expected)


def spared_by_a_doubt(count, table):
    return count.at_least("2", table, of=1, exempt=count.reaching("1", table, of=20))


def of_those_admitted_twice(count, table):
    parties = count.at_least("1", table.by("party"), of=20)
    return count.highest_averages("3", parties, 3, votes=VotesOf(count.at_least("2", parties, of=20)))


@pytest.mark.parametrize(
    "operation",
    [
        after_a_threshold,
        OPERATIONS["with seats"],
        of_the_admitted,
        of_those_admitted_twice,
        spared_by_a_doubt,
    ],
)
def test_a_doubt_that_decides_nothing_needs_no_second_case(operation):
    """The smaller party may fall below the threshold, and wins no seat above it."""
    question = disputed(operation, [80, 20], REMOVED)
    proof = proof_of(question)
    assert "run" in proof["tree"] and len(check_proof(question, proof)[0].endings) == 1


def test_tickets_have_the_names_that_stored_certificates_give_them():
    def two_lots(count, table):
        return first_of(count, table.rows[:2]) + first_of(count, table.rows[2:])

    written = json.dumps(proof_of(disputed(two_lots, [5, 5, 3, 3], NONE)))
    expected = {"lot 1: 0  #1", "lot 1: 1  #1", "lot 2: 2  #1", "lot 2: 3  #1"}
    assert set(re.findall('"(lot .*?)"', written)) == expected


def back_in_line(count, table):
    order = []
    order.extend(count.in_turn("1", table, unless=lambda row: row.index == 2 and not order))
    return order


@pytest.mark.parametrize(
    "operation, rows, budget",
    [
        (partial(first_of, by=lambda row: row.votes * row.votes), [9, 5], ADDED),
        (partial(first_of, by=lambda row: len(str(row.votes))), [9, 5], ADDED),
        (averages(500), [1000, 1000], (0, 800, 0)),
        (matrix([1, 1], [1, 1]), cells_of([10, 10], [9, 10]), ADDED),
    ],
)
def test_what_cannot_be_followed_is_not_proved(operation, rows, budget):
    assert by_cases(operation, rows, budget) is None


def test_a_member_who_comes_back_in_line_is_followed_or_refused():
    found = by_cases(back_in_line, [9, 5, 1], ADDED)
    assert found is None or found == of_every_table(back_in_line, [9, 5, 1], ADDED)


MATRIX = matrix([1, 1], [1, 1]), cells_of([90, 10], [10, 90])


def is_accepted(operation, rows, budget, **answer):
    """With this in the answer to the first step of a proof that has one case."""
    question = disputed(operation, rows, budget)
    proof = proof_of(question)
    proof["tree"]["run"][0] |= answer
    try:
        return bool(check_proof(question, proof))
    except Rejected:
        return False


@pytest.mark.parametrize(
    "operation, rows, wrong",
    [
        (averages(2), [9, 7], {"answer": [2, 0]}),
        (averages(2), [9, 7], {"answer": [1, 0]}),
        (averages(2), [9, 7], {"answer": [2]}),
        (averages(2), [9, 7], {"answer": [3, -1]}),
        (averages(2, cap=lambda _: 1), [90, 5], {"answer": [2, 0]}),
        (*MATRIX, {"seats": [[1, 1], [0, 0]]}),
        (*MATRIX, {"seats": [[0, 1], [1, 0]]}),
        (*MATRIX, {"row_divisors": [["1", "1"]]}),
        (*MATRIX, {"row_divisors": [["0", "1"], ["1", "1"]]}),
        (*MATRIX, {"column_divisors": [["-1", "1"], ["1", "1"]]}),
    ],
)
def test_a_wrong_answer_is_rejected(operation, rows, wrong):
    assert is_accepted(operation, rows, ADDED) and not is_accepted(operation, rows, ADDED, **wrong)


@pytest.mark.parametrize(
    "divisor, is_sure", [(20, False), (60, False), (61, True), (177, True), (178, False)]
)
def test_the_divisors_must_round_every_table_to_the_one_matrix(divisor, is_sure):
    """A cell of 89 or 90 votes has just one seat if that is above half the divisor, and below three halves."""
    divisors = {"row_divisors": [[str(divisor), "3"]] * 2, "column_divisors": [["3", "1"]] * 2}
    assert is_accepted(*MATRIX, REMOVED, **divisors) == is_sure


def divided_by(divisor):
    return {"row_divisors": [[str(divisor), "1"]] * 2, "column_divisors": [["1", "1"]] * 2}


def test_seats_that_the_divisors_round_to_must_have_the_sums_too():
    assert not is_accepted(*MATRIX, ADDED, seats=[[0, 0], [0, 0]], **divided_by(1000))


def test_a_cell_without_votes_may_get_some():
    one_each = matrix([1, 1], [1, 1], cap=lambda _: 1), cells_of([90, 0], [0, 90]), ADDED
    assert [is_accepted(*one_each, **divided_by(divisor)) for divisor in (2, 3)] == [False, True]


def test_a_seat_that_is_held_needs_no_votes_and_a_divisor_is_still_positive():
    held = matrix([2, 2], [2, 2], held=lambda _: 1, cap=lambda _: 1), cells_of([90, 1], [1, 90]), ADDED
    assert [is_accepted(*held, **divided_by(divisor)) for divisor in (0, 1000)] == [False, True]
