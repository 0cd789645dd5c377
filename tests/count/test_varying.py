"""Each operation on votes that vary, against a count of every table within the budget."""

from fractions import Fraction
from functools import cache, partial

import pytest

from seatproof.count import forking
from seatproof.count.changes import ballots_of, changed, every_change, pools_of
from seatproof.count.declaration import Law
from seatproof.count.forms import Leeway, Undecidable
from seatproof.count.methods import SAINTE_LAGUE, method_named
from seatproof.count.runs import run_law
from seatproof.count.table import VotesOf, fewer_votes
from seatproof.count.varying import NO_SUCH_TABLE, run_varying
from seatproof.errors import Rejected
from seatproof.kernel.bounds import Budget
from seatproof.kit.chance import Chance
from seatproof.solve.lots.replay import Replay
from tests.count.tables import row, solver_but, table_of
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


def varying(operation, table, budget):
    votes = ballots_of(table)
    return partial(
        run_varying, law_of(operation), {}, table, votes, Leeway(pools_of(table, votes), Budget(*budget))
    )


def branches(operation, rows, budget):
    """The outcome of each run, in the order of the draws."""
    return [run.outcome for run, _ in Replay(varying(operation, table_of(*rows), budget)).runs()]


def of_every_table(operation, rows, budget):
    table = table_of(*rows)
    votes = ballots_of(table)
    tables = [
        changed(table, votes, change)
        for change in every_change(votes, pools_of(table, votes), Budget(*budget), 999)
    ]
    return {
        run.outcome
        for one in tables
        for run, _ in Replay(partial(run_law, law_of(operation), {}, one)).runs()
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


# These compare linear figures, each of which decides a seat. So where nothing can change, one run shows it.
EXACT = {
    "top": lambda count, table: count.top("1", table, 2),
    "bottom": lambda count, table: ranked(count.bottom("1", table, 2)),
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
}
OPERATIONS = EXACT | {
    "top, and fewer votes": lambda count, table: count.top(
        "1", table, 1, by=lambda row: row.index // 2, ties=[fewer_votes]
    ),
    "fewer votes": averages(4, ties=[fewer_votes, "age"]),
    "huntington-hill": averages(6, method_named("huntington-hill")),
    "threshold": after_a_threshold,
    "threshold and held": partial(after_a_threshold, held=lambda row: row.index == 0),
    "threshold and adams": partial(after_a_threshold, method=ADAMS),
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
        found.append((rows, budget, of_every_table(OPERATIONS[name], rows, budget), least > 0))
    return found


@pytest.mark.parametrize("name", OPERATIONS)
def test_whatever_a_table_can_end_in_some_branch_ends_in(name):
    for rows, budget, possible, can_spend_it_all in disputes_under(name):
        found = branches(OPERATIONS[name], rows, budget)
        assert possible <= set(found), (rows, budget)
        if name in EXACT and len(possible) == 1 and can_spend_it_all:
            assert len(found) == 1, (rows, budget)


ADDED, TWO_ADDED, REMOVED, NONE = (1, 0, 0), (2, 0, 0), (0, 1, 0), (0, 0, 0)


def reaching_ten(count, table):
    return list(count.reaching("1", table, of=10))


def last_with_a_share(count, table):
    return list(after_a_threshold(count, table))[-1:]


def rounded_both_ways(count, table):
    """Half of 9 votes is 4 or 5, by the way of rounding, although the two figures look alike."""
    half = table.votes * Fraction(1, 2)
    return table.rows * (
        count.rounded("1", half, "half up") > 4 and not count.rounded("1", half, "half down") > 4
    )


def first_of(count, table, **more):
    return count.top("1", table, 1, **more)


@pytest.mark.parametrize(
    "operation, rows, budget, expected",
    [
        # The first draw is the table as it stands.
        (reaching_ten, [9], ADDED, [(0,), (1,)]),
        (reaching_ten, [10], REMOVED, [(1,), (0,)]),
        (EXACT["own comparison"], [9], ADDED, [(0,), (1,)]),
        (first_of, [5, 6], ADDED, [(0, 1), (1, 0)]),
        # One ballot can't lift two parties, and two can.
        (reaching_ten, [9, 9], ADDED, [(0, 0), (0, 1), (1, 0), NO_SUCH_TABLE]),
        (reaching_ten, [9, 9], TWO_ADDED, [(0, 0), (0, 1), (1, 0), (1, 1)]),
        (reaching_ten, [11, 11], (0, 2, 0), [(1, 1), (1, 0), (0, 1), (0, 0)]),
        (reaching_ten, [12, 12], (0, 3, 0), [(1, 1), (1, 0), (0, 1), NO_SUCH_TABLE]),
        # A question that is asked again has the same answer.
        (lambda *given: {*reaching_ten(*given), *reaching_ten(*given)}, [9], ADDED, [(0,), (1,)]),
        (rounded_both_ways, [9], ADDED, [(0,), (1,), (0,)]),
        # A tie-break decides where the scores can at worst be equal.
        (partial(first_of, ties=[lambda row: row.index]), [5, 6], ADDED, [(0, 1)]),
        (partial(first_of, ties=[lambda row: -row.index]), [5, 6], ADDED, [(0, 1), (1, 0)]),
        (partial(first_of, ties=[lambda _: 0, lambda row: row.index]), [5, 6], ADDED, [(0, 1)]),
        (partial(first_of, ties=["age", lambda row: row.index]), [5, 6], ADDED, [(0, 1), (1, 0)]),
        (partial(first_of, ties=[lambda row: -row.index]), [5, 7], ADDED, [(0, 1)]),
        (lambda count, table: count.top("1", table, -1), [5, 7], ADDED, [(0, 0)]),
        (lambda count, table: count.top("1", table, 0), [5, 7], ADDED, [(0, 0)]),
        (lambda count, table: count.largest_remainders("1", table, 0, 4), [5, 6], ADDED, [(0, 0)]),
        # Only the seat at stake is drawn for.
        (lambda count, table: count.top("1", table, 2), [9, 6, 5, 1], ADDED, [(1, 1, 0, 0), (1, 0, 1, 0)]),
        (averages(3), [20, 13, 9], ADDED, [(2, 1, 0), (1, 1, 1)]),
        # A party's second seat is never drawn without its first.
        (averages(2), [6, 5], (9, 0, 0), [(1, 1), (2, 0), (0, 2)]),
        # Where any vote earns a seat, a first vote is one too many for this house.
        (averages(1, ADAMS), [5, 0], ADDED, [(1, 0), None]),
        (averages(1), [0, 0], NONE, [None]),
        (averages(1), [0], ADDED, [None, (1,)]),
        (averages(1), [1, BLANK], NONE, [(1, 0)]),
        # A party at the threshold that could win nothing splits no count.
        (after_a_threshold, [80, 20], REMOVED, [(3, 0)]),
        (of_the_admitted, [80, 20], REMOVED, [(3, 0)]),
        (last_with_a_share, [80, 20], REMOVED, [(0, 1), (1, 0)]),
        (partial(after_a_threshold, method=SAINTE_LAGUE), [80, 20], REMOVED, [(2, 1), (3, 0)]),
        (as_the_second_highest, [30, 20, 10], ADDED, [(1, 0, 0)]),
        (OPERATIONS["too many quotas"], [22, 9, 1], ADDED, [(3, 0, 0)]),
        (OPERATIONS["too many quotas"], [1, 1, 1], ADDED, [(1, 1, 1)]),
        (OPERATIONS["too many quotas"], [1, 1], ADDED, [None]),
        (OPERATIONS["huntington-hill"], [300, 100], ADDED, [(4, 2)]),
        (partial(top_by_rounded_thirds, way="up"), [30, 20], ADDED, [(1, 0)]),
        (lambda count, table: {table.rows[0]: count.rounded("1", FIFTH, "up")}, [1], ADDED, [(1,)]),
        (matrix([1, 1], [1, 1]), cells_of([90, 10], [10, 90]), ADDED, [(1, 0, 0, 1)]),
        (matrix([1, 1], [1, 1]), cells_of([90, 0], [10, 90]), NONE, [(1, 0, 0, 1)]),
        (matrix([1, 2], [2, 1], method=ADAMS), cells_of([90], [10, 90]), ADDED, [(1, 1, 1)]),
        (
            matrix([2, 0], [2], method=ADAMS),
            [*cells_of([9]), row("(blank)", 9, district="0")],
            NONE,
            [(2, 0)],
        ),
        (
            matrix([2, 2], [2, 2], held=lambda _: 1, cap=lambda _: 1),
            cells_of([90, 1], [1, 90]),
            ADDED,
            [(1, 1, 1, 1)],
        ),
    ],
)
def test_the_branches_are_just_these(operation, rows, budget, expected):
    assert branches(operation, rows, budget) == expected


def test_replacements_are_made_on_varying_votes():
    def replaced(count, table):
        count.replace_all("1", elected := {table.rows[0]}, {table.rows[0]: (table.rows[1], "why")})
        return elected

    assert branches(replaced, [5, 5], ADDED) == [(0, 1)]


def back_in_line(count, table):
    order = []
    order.extend(count.in_turn("1", table, unless=lambda row: row.index == 2 and not order))
    return order


@pytest.mark.parametrize(
    "operation, rows, budget, complaint",
    [
        (lambda count, table: count.whole_quotas("1", table, table.votes), [1], REMOVED, "quota"),
        (back_in_line, [9, 5, 1], ADDED, "waiting again"),
        (averages(500), [1000, 1000], (0, 800, 0), "too much"),
        (matrix([1, 1], [1, 1]), cells_of([10, 10], [9, 10]), ADDED, "a cell"),
        (matrix([1, 1], [1, 1]), cells_of([10, 1], [0, 1]), REMOVED, "a cell"),
        (matrix([1, 2], [2, 1], method=ADAMS), cells_of([90, 0], [10, 90]), ADDED, "a cell"),
        (matrix([1, 1], [1, 1]), cells_of([1, 0], [1, 0]), ADDED, "can't be followed"),
        (
            matrix([2, 2], [2, 2], method=method_named("huntington-hill")),
            cells_of([9, 9], [9, 9]),
            ADDED,
            "can't be followed",
        ),
    ],
)
def test_what_cannot_be_followed_is_left_undecided(operation, rows, budget, complaint):
    with pytest.raises(Undecidable, match=complaint):
        varying(operation, table_of(*rows), budget)(solver_but())


def test_the_forks_of_one_run_are_limited(monkeypatch):
    monkeypatch.setattr(forking, "MAX_FORKS", 2)
    assert len(branches(reaching_ten, [9, 9], TWO_ADDED)) == 4
    with pytest.raises(Undecidable, match="too much"):
        branches(reaching_ten, [9, 9, 9], TWO_ADDED)


@pytest.mark.parametrize("start", [[4, 0, 0], [0, 4, 0], [1, 1, 2]])
def test_any_start_that_fills_the_house_leads_to_the_same_seats(start):
    assert varying(averages(4), table_of(50, 27, 11), ADDED)(solver_but(seats=start)).outcome == (3, 1, 0)


MATRIX = matrix([1, 1], [1, 1]), cells_of([90, 10], [10, 90])


@pytest.mark.parametrize(
    "operation, rows, wrong",
    [
        (averages(2), [9, 5], {"seats": [1, 0]}),
        (averages(2), [9, 5], {"seats": [2]}),
        (averages(2), [9, 5], {"seats": [3, -1]}),
        (averages(2, cap=lambda _: 1), [9, 5], {"seats": [2, 0]}),
        (*MATRIX, {"seats": [[1, 1], [0, 0]]}),
        (*MATRIX, {"row_divisors": [(1, 1)]}),
        (*MATRIX, {"row_divisors": [(0, 1), (1, 1)]}),
        (*MATRIX, {"column_divisors": [(-1, 1), (1, 1)]}),
    ],
)
def test_a_wrong_start_or_matrix_is_rejected(operation, rows, wrong):
    with pytest.raises(Rejected):
        varying(operation, table_of(*rows), ADDED)(solver_but(**wrong))


@pytest.mark.parametrize(
    "divisor, is_sure", [(20, False), (60, False), (61, True), (177, True), (178, False)]
)
def test_the_divisors_must_round_every_table_to_the_one_matrix(divisor, is_sure):
    """A cell of 89 or 90 votes has just one seat if that is above half the divisor, and below three halves."""
    witness = {"row_divisors": [Fraction(divisor, 3).as_integer_ratio()] * 2, "column_divisors": [(3, 1)] * 2}
    running = varying(MATRIX[0], table_of(*MATRIX[1]), REMOVED)
    try:
        outcome = running(solver_but(**witness)).outcome
    except Undecidable:
        outcome = None
    assert outcome == ((1, 0, 0, 1) if is_sure else None)
