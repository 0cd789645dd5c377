"""Each operation, by its definition: what it gives, what it records, and what it refuses."""

from fractions import Fraction
from itertools import product

import pytest

from seatproof.count import cells, values
from seatproof.count.choices import Choice
from seatproof.count.methods import DHONDT, method_named, with_first_divisor
from seatproof.count.numbers import without_denominators
from seatproof.count.operations import Count
from seatproof.count.steps import Failure, Obstacle, Unfillable
from seatproof.count.table import fewer_votes, more_votes
from seatproof.errors import FaultyLaw, InputError, LimitError, Rejected
from tests.count.tables import (
    answer_of,
    answers_of,
    named,
    outcomes_of,
    row,
    runs_of,
    solver_but,
    steps_of,
    table_of,
)

BLANK = row("(blank)", 99)


@pytest.mark.parametrize(
    "votes, seats, quota, expected",
    [
        ((25, 14, 0), 5, 10, [(3, 2, 0)]),
        ((25, 14, 0), 6, 10, [None]),
        ((20, 0), 3, 10, [(3, 0)]),
        ((35, 24, 9), 3, 10, [(2, 1, 0)]),
        ((35, 24, 11), 5, 10, [(3, 2, 0)]),
        ((5, 5), 0, 1, [(0, 0)]),
        ((1, 0), 1, 10, [(1, 0)]),
        ((10, 0), 2, 10, [(2, 0)]),
        ((), 0, 10, [()]),
        ((BLANK, 7), 1, 10, [(0, 1)]),
        ((15, 5), 2, 10, [(2, 0), (1, 1)]),
    ],
)
def test_largest_remainders_give_one_each_and_take_one_each_back(votes, seats, quota, expected):
    runs = runs_of(
        lambda count, table: count.largest_remainders("1", table, seats, quota), *votes, seats=seats
    )
    assert [run.outcome for run in runs] == expected


def test_a_share_is_reached_at_equality_and_exceeded_above_it():
    def passing(name, **more):
        def operation(count, table):
            return getattr(count, name)("1", table, share=Fraction(3, 100), of=1000, **more)

        return named(answer_of(operation, 29, 30, 31))

    assert (passing("at_least"), passing("reaching"), passing("exceeding")) == ("BC", "BC", "C")
    assert named(answer_of(lambda count, table: count.with_votes("1", table), 0, Fraction(1, 9))) == "B"
    assert (
        named(
            answer_of(lambda count, table: count.at_least("1", table, of=5, exempt=table.rows[:1]), 1, 4, 5)
        )
        == "AC"
    )


def test_quotas_ratios_and_roundings_are_exact():
    quotas = answer_of(lambda count, table: count.whole_quotas("1", table, Fraction(10, 3)), 9, 10, 3)
    assert list(quotas.values()) == [2, 3, 0]
    assert answer_of(lambda count, _: count.ratio("1", 10**30 + 1, of=3), 1) == Fraction(10**30 + 1, 3)
    for way, expected in (
        ("down", [2, 2, 3]),
        ("up", [3, 3, 3]),
        ("half up", [2, 3, 3]),
        ("half down", [2, 2, 3]),
    ):
        figures = [Fraction(249, 100), Fraction(5, 2), 3]
        assert [
            answer_of(lambda count, _, f=f, w=way: count.rounded("1", f, w), 1) for f in figures
        ] == expected
    assert [
        answer_of(lambda count, _, n=n: count.figure_at("1", [4, 9, 4, 1], n), 1) for n in (1, 2, 3, 4)
    ] == [9, 4, 4, 1]


def test_the_lowest_come_from_the_lowest_up_and_draw_only_at_the_cut():
    def law(count, table):
        count.bottom("1", table, 2)
        return []

    assert named(answer_of(lambda count, table: count.bottom("1", table, 2), 5, 9, 3)) == "CA"
    assert [len(runs_of(law, *votes)) for votes in ((5, 5, 9), (5, 5, 5), (3, 5, 5))] == [1, 3, 2]


@pytest.mark.parametrize(
    "misuse",
    [
        lambda count, table: count.largest_remainders("1", table, 1, 0),
        lambda count, table: count.largest_remainders("1", table, -1, 1),
        lambda count, table: count.highest_averages("1", table, 1, votes=lambda _: -1),
        lambda count, table: count.highest_averages("1", table, 1, held=lambda _: 2, cap=lambda _: 1),
        lambda count, table: count.replace("1", set(), *table.rows, "neither is elected"),
        lambda count, table: count.replace("1", set(table), *table.rows, "both are elected"),
        lambda count, table: count.highest_averages("1", table, 1, cap=lambda _: Fraction(2, 3)),
        lambda count, table: count.highest_averages("1", table, 1.0),
        lambda count, table: count.highest_averages("1", table, 1, "dhondt"),
        lambda count, table: count.top("1", table, Fraction(1, 2)),
        lambda count, table: list(count.in_turn("1", table, by=lambda row: row.party)),
        lambda count, table: count.at_least("1", table, share=0.05, of=table.votes),
        lambda count, table: count.whole_quotas("1", table, 0),
        lambda count, table: count.ratio("1", 1, of=0),
        lambda count, table: count.rounded("1", 1, "to even"),
        lambda count, table: count.figure_at("1", [1], 2),
        lambda count, table: count.figure_at("1", [1], 0),
        lambda count, table: count.largest_remainders("1", table, 1, 1, votes=lambda _: -1),
        lambda count, table: count.add_seats("1", Fraction(1, 2), "half a seat"),
    ],
)
def test_an_operation_refuses_what_makes_no_sense(misuse):
    with pytest.raises(
        FaultyLaw, match=r"quota|bounds|no sense|whole|float|method|positive|rounded|no place"
    ):
        runs_of(misuse, 3, 2)


def test_a_half_is_rounded_down_and_no_more():
    assert answer_of(lambda count, _: count.rounded("1", Fraction(251, 100), "half down"), 1) == 3


def test_a_share_is_the_whole_unless_it_is_stated():
    for name, expected in (("reaching", "BC"), ("exceeding", "C")):
        assert (
            named(answer_of(lambda count, table, name=name: getattr(count, name)("1", table, of=5), 4, 5, 6))
            == expected
        )


def test_a_threshold_records_who_passed_who_was_spared_and_who_was_left_out():
    def threshold(count, table):
        return count.at_least("1", table, of=5, exempt=[table.rows[0], table.rows[2]])

    (step,) = steps_of(threshold, 1, 4, 5, 6, BLANK)
    assert (named(step.passed), named(step.spared), named(step.left_out), step.is_strict) == (
        "CD",
        "A",
        "B",
        False,
    )


def test_blank_votes_have_no_quota():
    assert [*answer_of(lambda count, table: count.whole_quotas("1", table, 1), 2, BLANK).values()] == [2, 0]


@pytest.mark.parametrize(
    "rows, places, expected",
    [
        ((3, 9, 5), 2, ["BC"]),
        ((3, 9, 5), 0, [""]),
        ((3, 9, 5), -1, [""]),
        ((3, 9, 5), 7, ["ABC"]),
        ((5, 9, 5), 2, ["AB", "BC"]),
        ((0, BLANK, 0), 3, ["AC"]),
        ((0, BLANK, 0), 1, ["A", "C"]),
        ((BLANK,), 1, [""]),
    ],
)
def test_the_top_are_so_many_of_the_highest_who_can_win(rows, places, expected):
    assert list(map(named, answers_of(lambda count, table: count.top("1", table, places), *rows))) == expected


@pytest.mark.parametrize("places, expected", [(-1, ""), (0, ""), (1, "A"), (9, "ACB")])
def test_the_bottom_are_no_more_than_there_are(places, expected):
    assert named(answer_of(lambda count, table: count.bottom("1", table, places), 3, 9, 5, BLANK)) == expected


def test_tie_breaks_apply_in_turn_and_only_to_a_tie():
    def top(count, table):
        return count.top("1", table, 2, by=lambda row: row.votes // 10, ties=[fewer_votes, more_votes, "age"])

    assert named(answer_of(top, 30, 21, 22, 10)) == "AB"
    assert list(map(named, answers_of(top, 30, 21, 21, 22))) == ["AB", "AC"]
    assert [len(steps_of(top, *votes)[0].tie_breaks) for votes in ((30, 20, 9), (30, 21, 22), (9, 9, 9))] == [
        0,
        1,
        2,
    ]
    assert steps_of(top, 9, 9, 9)[0].choice.fact == "age"


def test_turns_go_from_the_highest_and_equals_draw_when_they_are_reached():
    def order(count, table):
        return named(count.in_turn("1", table, unless=lambda row: row.party == "E"))

    assert answers_of(order, 5, 9, 5, 1, 7, BLANK) == ["BACD", "BCAD"]
    assert answer_of(lambda count, table: named(count.in_turn("1", table)), 1, 2, 2 + Fraction(1, 9)) == "CBA"
    assert answer_of(lambda count, table: next(count.in_turn("1", table)).party, 5, 9, 5) == "B"


@pytest.mark.parametrize(
    "operation, is_for_a_turn",
    [
        (lambda count, table: count.top("1", table, 1), False),
        (lambda count, table: count.bottom("1", table, 1), True),
        (lambda count, table: next(count.in_turn("1", table)), True),
    ],
)
def test_a_lot_says_whether_it_gives_a_seat(operation, is_for_a_turn):
    asked = []
    operation(
        Count(lambda article, problem: asked.append(problem) or solver_but()(article, problem)),
        table_of(5, 5),
    )
    assert asked[-1].is_for_a_turn is is_for_a_turn


def test_nothing_is_asked_where_all_or_none_are_chosen():
    assert [len(Count(ask=None).top("1", table_of(5, 5), places)) for places in (0, 2)] == [0, 2]


@pytest.mark.parametrize(
    "votes, seats, more, expected",
    [
        ((100, 49), 2, {}, {(2, 0)}),
        ((100, 50), 2, {}, {(2, 0), (1, 1)}),
        ((100, 50), 2, {"ties": [fewer_votes]}, {(1, 1)}),
        ((100, 0, BLANK), 3, {}, {(3, 0, 0)}),
        ((100, 1), 3, {"cap": lambda row: 2 if row.index == 0 else None}, {(2, 1)}),
        ((100, 1), 3, {"held": lambda row: row.index}, {(2, 1)}),
        ((100, 1), 2, {"held": lambda _: 1, "cap": lambda _: 1}, {(1, 1)}),
        ((100, 1), 3, {"cap": lambda _: 1}, {None}),
        ((0, 0), 1, {}, {None}),
        # The geometric means are 1.41 and 2.45.
        ((173, 100), 4, {"method": method_named("huntington-hill")}, {(2, 2)}),
        ((174, 100), 4, {"method": method_named("huntington-hill")}, {(3, 1)}),
    ],
)
def test_highest_averages(votes, seats, more, expected):
    def law(count, table):
        return count.highest_averages("1", table, seats, **more)

    assert outcomes_of(law, *votes, seats=seats) == expected


def test_a_count_without_a_solution_ends_in_its_reason():
    (run,) = runs_of(lambda count, table: count.highest_averages("1", table, 1), 0)
    assert isinstance(run.steps[-1], Unfillable)
    (run,) = runs_of(lambda count, table: count.largest_remainders("1", table, 3, 10), 1, 0, 4)
    assert isinstance(run.steps[-1], Failure) and run.steps[-1].figures == {"left": 3, "some": 2}


def matrix(party_seats, district_seats, **more):
    def law(count, table):
        parties, districts = dict(zip(table.by("party"), party_seats)), table.by("district")
        return count.biproportional("1", parties, dict(zip(districts, district_seats)), **more)

    return law


def cells_of(*lines):
    return [
        row(party, votes, district=str(n))
        for party, line in zip("ABC", lines)
        for n, votes in enumerate(line)
    ]


@pytest.mark.parametrize(
    "votes, party_seats, district_seats, expected",
    [
        (([9, 1], [1, 9]), [1, 1], [1, 1], {(1, 0, 0, 1)}),
        (([9, 1, 1], [1, 9, 9]), [1, 2], [1, 1, 1], {(1, 0, 0, 0, 1, 1)}),
        (([5, 5], [5, 5]), [1, 1], [1, 1], {(1, 0, 0, 1), (0, 1, 1, 0)}),
        (([1, 0], [1, 0]), [1, 1], [1, 1], {None}),
    ],
)
def test_a_matrix_has_both_sums(votes, party_seats, district_seats, expected):
    assert (
        outcomes_of(matrix(party_seats, district_seats), *cells_of(*votes), seats=sum(party_seats))
        == expected
    )


def test_a_matrix_needs_equal_sums_and_an_obstacle_is_recorded():
    with pytest.raises(FaultyLaw, match="differ"):
        runs_of(matrix([1, 1], [1, 2]), *cells_of([1, 1], [1, 1]))
    (run,) = runs_of(matrix([1, 1], [1, 1]), *cells_of([1, 0], [1, 0]))
    assert isinstance(run.steps[-1], Obstacle)


@pytest.mark.parametrize(
    "party_seats, district_seats", [([1, 1, 1], [1, 1, 1]), ([2, 1, 1], [1, 1, 2]), ([2, 2, 2], [2, 2, 2])]
)
def test_equal_cells_tie_in_just_the_ways_that_keep_the_sums(party_seats, district_seats):
    def has_the_sums(seats):
        of_parties = [sum(seats[start : start + 3]) for start in (0, 3, 6)]
        return of_parties == party_seats and [sum(seats[start::3]) for start in range(3)] == district_seats

    expected = sorted(filter(has_the_sums, product((0, 1), repeat=9)))
    runs = runs_of(matrix(party_seats, district_seats), *cells_of(*[[1] * 3] * 3), seats=sum(party_seats))
    assert sorted(run.outcome for run in runs) == expected
    choice = runs[0].steps[-1].choice
    assert choice.ways() == len(expected)
    assert [seats for seats in product((0, 1), repeat=9) if choice.allows(list(seats))] == expected
    assert not choice.allows([2, -1, 0, -1, 2, 0, 0, 0, 1])


def test_a_matrix_without_a_tie_has_one_way():
    (run,) = runs_of(matrix([1, 1], [1, 1]), *cells_of([9, 1], [1, 9]), seats=2)
    assert run.steps[-1].choice.ways() == 1


def test_too_many_ways_for_the_cells_are_refused(monkeypatch):
    monkeypatch.setattr(cells, "MAX_TRIES", 5)
    with pytest.raises(LimitError):
        runs_of(matrix([1, 1, 1], [1, 1, 1]), *cells_of(*[[1] * 3] * 3), seats=3)


def test_a_choice_allows_what_lies_between_its_ends_and_fills_the_house():
    choice = Choice((), fewest=[1, 0, 0, 2], most=[2, 1, 1, 2], total=5)
    allowed = [seats for seats in product(range(4), repeat=4) if choice.allows(list(seats))]
    assert allowed == [(1, 1, 1, 2), (2, 0, 1, 2), (2, 1, 0, 2)] and choice.ways() == 3


@pytest.mark.parametrize(
    "law, rows, wrong",
    [
        (lambda count, table: count.top("1", table, 1), (5, 9), {"cut": 4}),
        (lambda count, table: count.top("1", table, 1), (5, 5, 1), {"draw": [2]}),
        (lambda count, table: count.highest_averages("1", table, 1), (5, 9), {"seats": [1, 0]}),
        (matrix([1, 1], [1, 1]), cells_of([9, 1], [1, 9]), {"seats": [[0, 1], [1, 0]]}),
        (
            matrix([1, 1], [1, 1]),
            cells_of([1, 0], [1, 0]),
            {"blocked_rows": [0, 0], "blocked_columns": [0, 0]},
        ),
    ],
)
def test_a_wrong_witness_is_rejected(law, rows, wrong):
    with pytest.raises(Rejected):
        law(Count(solver_but(**wrong)), table_of(*rows))


@pytest.mark.parametrize(
    "operation",
    [
        lambda count, table, **final: count.top("1", table, 1, **final),
        lambda count, table, **final: count.highest_averages("1", table, 1, **final),
        lambda count, table, **final: count.largest_remainders("1", table, 1, 9, **final),
        lambda count, table, **final: matrix([1], [1], **final)(count, table),
    ],
)
def test_a_step_is_final_only_if_the_law_says_so(operation):
    for final in ({}, {"final": True}):
        (step,) = steps_of(lambda count, table, final=final: operation(count, table, **final), 5)
        assert step.choice.final is bool(final)


def test_a_run_of_the_greedy_mechanism_is_held_to_its_definition():
    people = [
        row("A", 9, "a", type="M"),
        row("A", 8, "b", type="M"),
        row("A", 2, "c", type="F"),
        row("A", 1, "d", type="F"),
    ]
    table = table_of(*people)
    a, b, c, d = table.rows
    Count(None).confirm_greedy_run({table: 2}, "M", {a, b}, {a, c})
    for last in ({a, d}, {b, c}, {a, b}):
        with pytest.raises(Rejected):
            Count(None).confirm_greedy_run({table: 2}, "M", {a, b}, last)


def test_an_admission_records_both_sides():
    def admitted(count, table):
        return count.admit("1", table, lambda row: row.party != "B", "all but B")

    (step,) = steps_of(admitted, 1, 2, 3)
    assert (named(answer_of(admitted, 1, 2, 3)), named(step.admitted), named(step.left_out)) == (
        "AC",
        "AC",
        "B",
    )


def test_replacements_are_recorded_from_the_fewest_votes_up():
    count, (a, b, c, d) = Count(None), table_of(9, 5, 2, 1).rows
    count.replace_all("1", elected := {a, b}, {a: (c, "why"), b: (d, "why")})
    assert elected == {c, d} and [step.leaving for step in count.steps] == [b, a]


@pytest.mark.parametrize(
    "name, first_three, power",
    [
        ("dhondt", "1 2 3", 1),
        ("sainte-lague", "1/2 3/2 5/2", 1),
        ("stationary:0.4", "2/5 7/5 12/5", 1),
        ("stationary:1", "1 2 3", 1),
        ("huntington-hill", "0 2 6", 2),
    ],
)
def test_signposts(name, first_three, power):
    method = method_named(name)
    assert [Fraction(*method.signposts(n)) for n in (1, 2, 3)] == list(map(Fraction, first_three.split()))
    assert (method.name, method.power) == (name, power)


def test_a_first_divisor_leaves_the_others_as_they_are():
    method = with_first_divisor(method_named("modified-sainte-lague"), Fraction(6, 5))
    assert (method.name, method.signposts(2)) == ("sainte-lague from 6/5", (3, 2))


def test_numbers_keep_their_proportions_without_denominators():
    assert without_denominators([Fraction(1, 2), Fraction(2, 3), 1], "") == [3, 4, 6]
    assert without_denominators([True, Fraction(1, 2)], "") == [2, 1]
    with pytest.raises(FaultyLaw, match="float"):
        without_denominators([1, Fraction(1, 2), 0.5], "")


def test_a_first_divisor_lies_between_zero_and_the_second():
    assert with_first_divisor(method_named("modified-sainte-lague"), Fraction(6, 5)).signposts(1) == (3, 5)
    assert with_first_divisor(DHONDT, Fraction(3, 2)).signposts(1) == (3, 2)
    for method, first in (("dhondt", 0), ("dhondt", 2), ("sainte-lague", 3)):
        with pytest.raises(InputError, match=f"below the second, which is {first or 2}$"):
            with_first_divisor(method_named(method), first)
    with pytest.raises(InputError, match="no first divisor"):
        with_first_divisor(method_named("adams"), 1)


def test_a_checker_reads_options_strictly():
    assert [values.option_value("share", text) for text in ("0", "1/2", "1")] == [0, Fraction(1, 2), 1]
    assert (values.option_value("switch", True), values.option_value("names", ["A"])) == (True, {"A"})
    for kind, wrong in (
        ("share", "1.01"),
        ("switch", 1),
        ("names", "A"),
        ("names", [1]),
        ("method", "stationary:2"),
    ):
        with pytest.raises(InputError):
            values.option_value(kind, wrong)


@pytest.mark.parametrize(
    "kind, given, expected",
    [
        ("method", "dhondt", DHONDT),
        ("shares", {"A": "0.05"}, {"A": Fraction(1, 20)}),
        ("number", "7/2", Fraction(7, 2)),
        ("number", "14/2", 7),
        ("numbers", {"A": "3"}, {"A": 3}),
        ("label", "F", "F"),
    ],
)
def test_an_option_is_read_by_its_kind(kind, given, expected):
    found = values.option_value(kind, given)
    assert found == expected and type(found) is type(expected)


@pytest.mark.parametrize("text", ["-1", "1e3", "1/0", "", "x" * 99])
def test_a_number_has_one_of_three_forms(text):
    with pytest.raises(ValueError, match=f"^'{text[:40]}' is not a number"):
        values.number_from(text)


def test_blank_votes_have_no_quotient_however_small_the_others():
    assert outcomes_of(lambda count, table: count.highest_averages("1", table, 5), 1, BLANK, seats=5) == {
        (5, 0)
    }


@pytest.mark.parametrize(
    "listed, first_five", [("1,3", [1, 3, 5, 7, 9]), ("1.5,2,4,7", [Fraction(3, 2), 2, 4, 7, 10])]
)
def test_listed_divisors_go_on_by_their_last_step(listed, first_five):
    signposts = method_named(f"divisors:{listed}").signposts
    assert [Fraction(*signposts(seat)) for seat in range(1, 6)] == first_five


@pytest.mark.parametrize("listed", ["1", "1,1", "1,3,2"])
def test_listed_divisors_rise(listed):
    with pytest.raises(InputError):
        method_named(f"divisors:{listed}")


def test_votes_are_divided_exactly_and_by_a_positive_number():
    assert answer_of(lambda count, _: [count.divided(7, by) for by in (1, 3)]) == [7, Fraction(7, 3)]
    with pytest.raises(FaultyLaw):
        answer_of(lambda count, _: count.divided(7, 0))


def test_a_figure_is_positive_from_any_fraction_on():
    figures = [-1, 0, Fraction(1, 9)]
    assert answer_of(lambda count, _: [count.is_positive("1", one) for one in figures]) == [
        False,
        False,
        True,
    ]


def test_each_district_with_votes_has_one_who_is_first():
    rows = [row(party, votes, district=name) for party, votes, name in zip("ABCDE", [1, 2, 4, 3, 0], "xxyyz")]
    assert (
        named(answer_of(lambda count, table: count.first_in_each("1", table.by("district")), *rows)) == "BC"
    )


def test_a_group_needs_so_many_of_its_rows_among_some():
    def with_two(count, table):
        found = count.having_among(table.by("party"), list, lambda _: 2, of=table.rows[:3])
        return [party.name for party in found]

    assert answer_of(with_two, *map(row, "AABBB")) == ["A"]


def test_numbers_without_denominators_stay_exact_however_large():
    assert without_denominators([10**30 + 1, Fraction(1, 2)], "votes") == [2 * 10**30 + 2, 1]
