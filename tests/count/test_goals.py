"""The figures that a goal asks about, and what a proof shows of them."""

from math import inf

import pytest

from seatproof.count.declaration import Law
from seatproof.count.goals import (
    Figure,
    Goal,
    Measure,
    Part,
    Proved,
    Rung,
    figure_of,
    in_all,
    is_shown_met,
    is_shown_missed,
    span_by_parts,
    span_of,
    within_reach,
)
from seatproof.count.settling import Stopped, settlement_of
from tests.count.tables import row, table_of

LAW = Law("test", None, repeats_a_seat=lambda one: one.district == "d")
TABLE = table_of(
    row("A", list_name="L", type="f"),
    row("A", candidate="A1", district="d", type="m"),
    row("B", list_name="L", type="f"),
    row("C"),
    row("(blank)"),
    row("C", candidate="(others)"),
)


def measure(rows, against=()):
    return Measure(frozenset(rows), frozenset(against))


def part(rows, *endings):
    return Part(frozenset(rows), endings)


def stopped(*spans_of_each_article):
    """Each article settles the first rows, one by one."""
    return Stopped(
        [
            settlement_of(str(article), TABLE.rows[: len(spans)], lambda one, spans=spans: spans[one.index])
            for article, spans in enumerate(spans_of_each_article, 1)
        ]
    )


@pytest.mark.parametrize(
    "goal, expected",
    [
        (Goal("gain", ["A"]), {"": measure([0])}),
        (Goal("lose", ["A1"]), {"": measure([1])}),
        (Goal("gain", ["L", "C"]), {"": measure([0, 2, 3])}),
        (Goal("gain", ["m"], is_of_types=True), {"": measure([1])}),
        (Goal("totals"), {"A": measure([0]), "B": measure([2]), "C": measure([3])}),
        (Goal("majority", ["A", "A1", "C"]), {"": measure([0, 3], against=[2])}),
    ],
)
def test_a_goal_counts_each_seat_once(goal, expected):
    assert goal.measures(LAW, TABLE.rows) == expected


def test_under_most_laws_no_row_repeats_a_seat():
    assert Goal("gain", ["A"]).measures(Law("test", None), TABLE.rows) == {"": measure([0, 1])}


@pytest.mark.parametrize(
    "before, after, kinds",
    [
        ((1, 2), (1, 2), ""),
        ((1, 2), (2, 2), "totals"),
        ((1, 2), (1, 1), "totals"),
        ((1, 2), (1, 3), "gain totals"),
        ((2, 3), (1, 3), "lose totals"),
        ((1, 1), (0, 1), "lose totals majority"),
        ((0, 0), (0, 1), "gain totals majority"),
        ((0, 0), (-1, 0), "lose totals"),
    ],
)
def test_a_goal_is_met_by_a_seat_that_a_lot_could_give_or_take(before, after, kinds):
    met = [kind for kind in ("gain", "lose", "totals", "majority") if Goal(kind).is_met(before, after)]
    assert met == kinds.split()


@pytest.mark.parametrize(
    "endings, expected",
    [
        ([], (0, 0)),
        ([(3, 1, 2)], (2, 2)),
        ([(3, 1, 2), (1, 0, 5), None], (-4, 2)),
        ([stopped([(1, 3), (0, 1), (2, 7)])], (1 - 7, 4 - 2)),
        ([stopped([(1, 3), (0, 1), (2, 7)], [(2, 9), (0, 9), (0, 4)])], (2 - 4, 4 - 2)),
        ([stopped([(1, 3), (0, 1)])], (-inf, 4)),
    ],
)
def test_a_figure_spans_all_the_endings(endings, expected):
    assert span_of(measure([0, 1], against=[2]), endings) == expected


def test_without_a_solution_no_one_has_a_seat():
    assert span_of(measure([0]), [None]) == (0, 0)


PARTS = [part([0], (1, 9, 9), (2, 9, 9)), part([1], (9, 3, 9), (9, 5, 9))]


@pytest.mark.parametrize(
    "asked, expected",
    [
        (measure([0, 1]), (4, 7)),
        (measure([0], against=[1]), (-4, -1)),
        (measure([0, 2]), (1, inf)),
        (measure([0], against=[2]), (-inf, 2)),
        (measure([]), (0, 0)),
    ],
)
def test_each_part_speaks_of_its_own_rows_alone(asked, expected):
    assert span_by_parts(asked, PARTS) == expected


def test_each_proof_narrows_a_figure_and_each_filling_widens_it():
    low, high, apart = ([part([0], (fewest,), (most,))] for fewest, most in [(1, 3), (2, 5), (7, 7)])
    assert Proved(TABLE.rows, [[low, high]]).span(measure([0])) == (2, 3)
    assert Proved(TABLE.rows, [[low, high], [apart]]).span(measure([0])) == (2, 7)


def test_without_a_proof_a_candidate_has_at_most_one_seat_and_blank_votes_none():
    unproved = Proved(TABLE.rows, [[]])
    assert [unproved.seats_of(TABLE.rows[number]) for number in (0, 1, 4)] == [(0, inf), (0, 1), (0, 0)]


def test_a_proof_stops_at_its_last_article():
    parts = [part([0], (1,), stopped([], [])), part([1], stopped([]), None)]
    assert Proved(TABLE.rows, [[parts]]).stops() == ["1", "2"]


def test_a_figure_is_as_changed_unless_disputed_ballots_bear_on_it():
    before, after = [(1,), (2,)], [(3,), (4,)]
    assert figure_of(measure([0]), before, after, None) == ((1, 2), (3, 4), (3, 4), (3, 4))
    proved = Proved(TABLE.rows, [[[part([0], (0,), (6,))]]])
    assert figure_of(measure([0]), before, after, proved) == ((1, 2), (3, 4), (0, 0), (6, 6))


def figure(*seats):
    return Figure(*((number, number) for number in seats))


def test_figures_add_up_over_the_contests():
    contests = [{"A": figure(1, 2, 0, 3)}, {"A": figure(1, 1, 1, 2), "B": figure(4, 4, 4, 5)}]
    assert in_all(contests) == {"A": figure(2, 3, 1, 5), "B": figure(4, 4, 4, 5)}


@pytest.mark.parametrize(
    "kind, is_met, is_missed", [("gain", True, False), ("lose", False, False), ("majority", False, True)]
)
def test_a_goal_is_met_by_an_example_and_missed_by_both_ends_of_a_proof(kind, is_met, is_missed):
    figures = [figure(2, 3, 2, 3), figure(2, 2, 1, 2)]
    assert (is_shown_met(Goal(kind), figures), is_shown_missed(Goal(kind), figures)) == (is_met, is_missed)


def test_a_ladder_ends_in_what_is_proved_for_all_the_ballots():
    rungs = [Rung(5, (2, 3)), Rung(1, (2, 2))]
    assert Figure(lowest=(0, 1), highest=(3, 4)).ladder(rungs, 9) == [*reversed(rungs), Rung(9, (0, 4))]


@pytest.mark.parametrize("ballots, most", [(0, 2), (3, 2), (4, 3), (7, 3), (8, 4), (9, 4), (10, 6), (14, 7)])
def test_contests_that_are_counted_apart_share_the_ballots(ballots, most):
    """Each gains a seat with 4 ballots. The second gains three more with 10."""
    first = [Rung(3, (1, 1)), Rung(14, (1, 2))]
    second = [Rung(3, (1, 1)), Rung(9, (1, 2)), Rung(14, (1, 5))]
    assert within_reach([first, second], ballots) == within_reach([second, first], ballots) == (2, most)


def test_a_total_is_reached_in_its_cheapest_way():
    dear, cheap = ([Rung(safe, (0, 0)), Rung(9, (0, 1))] for safe in (4, 1))
    assert within_reach([dear, cheap, cheap], 4) == within_reach([cheap, dear, cheap], 4) == (0, 2)
