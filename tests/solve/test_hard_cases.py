"""Small inputs of the kinds that have broken other tools, and large ones that must not be slow."""

from decimal import Decimal
from fractions import Fraction
from math import comb, factorial

import pytest

import seatproof
from seatproof import Contest, Entry, InputError, biproportional_method, divisor_method
from seatproof.paper import (
    Candidate,
    Instance,
    algorithm_1,
    feasibility,
    greedy_parity,
    infeasible,
    parity_divisors,
    stuck_greedy,
)
from tests.small_tables import matrix_contest


@pytest.mark.parametrize(
    "method, votes, seats, options, expected",
    [
        ("sainte-lague", (7, 7, 7), 2, {}, {(1, 1, 0), (1, 0, 1), (0, 1, 1)}),
        ("dhondt", (100, 19, 18, 17), 5, {}, {(5, 0, 0, 0)}),
        ("dhondt", (90, 0, 40), 3, {}, {(2, 0, 1)}),
        ("dhondt", (93, 7), 20, {"threshold": Fraction(7, 100)}, {(19, 1)}),
        ("dhondt", (9301, 699), 20, {"threshold": Fraction(7, 100)}, {(20, 0)}),
        ("dhondt", (9301, 699), 20, {"threshold": Fraction(7, 100), "exempt": [1]}, {(19, 1)}),
        ("dhondt", (2**53, 2**53 + 1), 1, {}, {(0, 1)}),
        ("huntington-hill", (900, 500, 3), 5, {}, {(3, 1, 1)}),
        ("huntington-hill", (3, 18), 10, {}, {(1, 9), (2, 8)}),
        ("Jefferson", (Decimal("0.3"), Fraction(1, 10)), 3, {}, {(3, 0), (2, 1)}),
        ("webster", (3, 2), 10**9, {}, {(6 * 10**8, 4 * 10**8)}),
        (
            "adams",
            (10**30, 1, 1),
            10**9,
            {"max_seats": (5, None, None)},
            {(5, 499999997, 499999998), (5, 499999998, 499999997)},
        ),
    ],
)
def test_divisor_methods(method, votes, seats, options, expected):
    assert set(divisor_method(votes, seats, method, **options)) == expected


@pytest.mark.parametrize(
    "method, votes, seats, options, reason",
    [
        ("dhondt", (0, 0), 3, {}, "no votes were cast"),
        ("dhondt", (60, 40), 5, {"max_seats": (2, 1)}, "2 of the 5 seats can't be filled"),
        ("adams", (5, 5, 9), 2, {}, "3 seats are owed"),
    ],
)
def test_no_solution_has_a_reason(method, votes, seats, options, reason):
    found = divisor_method(votes, seats, method, **options)
    assert (list(found), found.status, found.divisors) == ([], "no-solution", None)
    assert reason in found.reason


def test_the_interval_of_divisors_and_a_short_one_to_quote():
    divisors = divisor_method((100, 19, 18, 17), 5).divisors
    assert (divisors.low, divisors.high, str(divisors)) == (19, 20, "19.5")
    assert str(divisor_method((3, 18), 10, "huntington-hill").divisors) == "sqrt(4.5)"


@pytest.mark.parametrize(
    "votes, rows, columns, expected",
    [
        ([[865, 574], [173, 727]], (4, 3), (3, 4), {((2, 2), (1, 2))}),
        ([[4, 2], [2, 1]], (1, 1), (1, 1), {((1, 0), (0, 1)), ((0, 1), (1, 0))}),
        ([[50, 5], [30, 7]], (2, 1), (3, 0), {((2, 0), (1, 0))}),
        ([[50, 0], [10, 40]], (3, 1), (2, 2), set()),
        (
            [[1, 2], [3, 4]],
            (3 * 10**9, 7 * 10**9),
            (4 * 10**9, 6 * 10**9),
            {((10**9, 2 * 10**9), (3 * 10**9, 4 * 10**9))},
        ),
    ],
)
def test_matrices(votes, rows, columns, expected):
    assert set(biproportional_method(votes, rows, columns)) == expected


def test_an_unsolvable_matrix_names_its_parties_and_districts():
    rule = seatproof.rule("biproportional")
    (result,) = seatproof.allocate(matrix_contest([[50, 0], [10, 40]], (2, 2), (3, 1)), rule).contests
    assert result.cause == "3 seats must go to A, with room for only 2 (open to them: d1)"


def test_a_quorum_can_leave_a_district_without_a_list():
    rule = seatproof.rule("double-proportional", total_quorum="3%")
    (result,) = seatproof.allocate(matrix_contest([[990, 0], [0, 10]], (2, 1)), rule).contests
    assert result.cause.startswith("d2 has 1 seat, and no list")


@pytest.mark.parametrize(
    "name",
    [
        "divisor",
        "greedy-parity",
        "biproportional-parity",
        "chile-congress",
        "chile-convention-2021",
        "biproportional",
    ],
)
def test_one_outcome_of_a_forty_way_tie_is_audited_without_listing_them(name):
    if name in ("divisor", "biproportional"):
        district = "d" if name == "biproportional" else None
        entries = [Entry(f"P{n}", 7, district=district, elected=n % 2) for n in range(40)]
        contest = Contest("", 20, entries, district and {district: 20})
    else:
        contest = Contest(
            "", 20, [Entry(f"P{n}", 7, f"c{n}", "FFMM"[n % 4], elected=n % 2) for n in range(40)]
        )
    result = seatproof.audit(contest, name)
    assert result.contests[0].verdict == "tie"
    assert seatproof.verify(seatproof.certificate(result)) is None
    assert len(divisor_method([7] * 40, 20)) == comb(40, 20)


def test_a_twenty_by_twenty_tie():
    entries = [
        Entry(f"P{i}", 5, district=f"d{j}", elected=int(i == (j + 3) % 20))
        for i in range(20)
        for j in range(20)
    ]
    result = seatproof.audit(Contest("", 20, entries, {f"d{j}": 1 for j in range(20)}), "biproportional")
    assert (result.contests[0].verdict, result.contests[0].ranges) == ("tie", ((0,) * 400, (1,) * 400))
    assert seatproof.verify(seatproof.certificate(result)) is None
    assert biproportional_method([[1] * 5] * 5, [1] * 5, [1] * 5).count(1000) == factorial(5)


def test_the_papers_stuck_instance_is_feasible():
    instance = stuck_greedy()
    assert instance.candidates[algorithm_1(instance, (5, 3)).stuck_on] == Candidate(0, 1, 3)
    assert greedy_parity(instance).status == "no-solution"
    assert instance.seat_matrix(feasibility(instance).allocation) == [[3, 2], [1, 2]]
    assert "can seat only 7" in feasibility(infeasible()).reason


@pytest.mark.parametrize(
    "name, entries",
    [
        ("divisor", [("A", "F", 10), ("B", "F", 5), ("B", "M", 0)]),
        ("greedy-parity", [("A", "M", 4), ("A", "F", 1), ("B", "M", 4)]),
        ("biproportional-parity", [("A", "M", 4), ("B", "M", 4), ("C", "F", 4)]),
        ("chile-convention-2021", [("A", "M", 4), ("B", "M", 4), ("C", "F", 4)]),
    ],
)
def test_a_warning_when_only_some_ways_of_settling_a_tie_have_a_solution(name, entries):
    contest = Contest(
        "", 2, [Entry(party, votes, f"c{n}", kind) for n, (party, kind, votes) in enumerate(entries)]
    )
    (result,) = seatproof.allocate(contest, name).contests
    assert result.status != "no-solution"
    assert "some ways" in result.warnings[0]


@pytest.mark.parametrize(
    "call, complaint",
    [
        (lambda: divisor_method([0.1], 1), "must be exact"),
        (lambda: divisor_method([-1], 1), "zero or more"),
        (lambda: divisor_method([1], -1), "whole number"),
        (lambda: divisor_method([1], 1, threshold=2), "from 0 to 1"),
        (lambda: divisor_method([1], 1, min_seats=[2], max_seats=[1]), "above max_seats"),
        (lambda: divisor_method([1, 2], 1, min_seats=[0]), "one value for each"),
        (lambda: divisor_method([1], 1, "dhont"), "Did you mean dhondt"),
        (lambda: divisor_method([1], 1, "stationary:2"), "from 0 to 1"),
        (lambda: divisor_method([1], 1, [Fraction(1, 2), 3]), r"axiom \(b\)"),
        (lambda: divisor_method([1], 1, [1, 1]), r"axiom \(c\)"),
        (lambda: divisor_method([1], 1, lambda seat: seat - 1 if seat < 9 else seat), r"axiom \(c\)"),
        (lambda: biproportional_method([[1]], [1], [2]), "must agree"),
        (lambda: biproportional_method([[1, 2]], [1], [1]), "must be a matrix"),
        (lambda: Instance([Candidate(0, 2, 1)], 1), "0 or 1"),
        (lambda: Instance([Candidate(0, 0, 1), Candidate(0, 0, 2)], 1, [0, 1]), "above one with more votes"),
        (
            lambda: Instance([Candidate(0, 0, 1), Candidate(0, 0, 2)], 1, [1, 1]),
            "every candidate's index once",
        ),
        (lambda: algorithm_1(Instance([Candidate(0, 0, 1)] * 2, 1), [1]), "needs a ranking"),
        (lambda: algorithm_1(stuck_greedy(), [7, 1]), "more seats than candidates"),
        (lambda: algorithm_1(stuck_greedy(), [4, 3]), "fill the house"),
        (lambda: stuck_greedy().scaled(0), "positive"),
        (lambda: stuck_greedy().incremented(0, 0), "positive"),
        (lambda: parity_divisors(stuck_greedy(), [0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0]), "no divisors"),
    ],
)
def test_the_library_refuses_what_it_cannot_count_exactly(call, complaint):
    with pytest.raises(InputError, match=complaint):
        call()
