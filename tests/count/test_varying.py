"""What a law sees in one case of a dispute: figures that vary, and members who are in doubt."""

import operator
from fractions import Fraction

import pytest

from seatproof.count.members import ALWAYS, Members, MembersSeats, conditions_of
from seatproof.count.varying import Judge, Varying, estimates_of
from seatproof.errors import FaultyLaw, Rejected
from seatproof.kernel.estimates import Estimate
from seatproof.kernel.forms import Form

JUDGE = Judge()
JUDGE.is_at_least_zero = lambda figure: figure.value >= 0
X, Y = Varying(JUDGE, 6, {"x": 1}), Varying(JUDGE, 4, {"x": 2, "y": 3}, spread=5)
TWO, ABOUT_TWO = Varying(JUDGE, 2, {}), Varying(JUDGE, 2, {}, spread=1)


@pytest.mark.parametrize(
    "worked_out, expected",
    [
        (lambda: X + Y, (10, {"x": 3, "y": 3}, 5)),
        (lambda: Y - Y, (0, {"x": 0, "y": 0}, 10)),
        (lambda: X - Y, (2, {"x": -1, "y": -3}, 5)),
        (lambda: 1 + X, (7, {"x": 1}, 0)),
        (lambda: 1 - X, (-5, {"x": -1}, 0)),
        (lambda: -2 * Y, (-8, {"x": -4, "y": -6}, 10)),
        (lambda: TWO * Y, (8, {"x": 4, "y": 6}, 10)),
        (lambda: Y * 0, (0, {}, 0)),
        (lambda: Y / Fraction(1, 2), (8, {"x": 4, "y": 6}, 10)),
    ],
)
def test_figures_add_and_scale_and_their_spreads_only_grow(worked_out, expected):
    figure = worked_out()
    assert (figure.value, figure.terms, figure.spread) == expected


@pytest.mark.parametrize("misuse", [lambda: X * Y, lambda: X * ABOUT_TWO, lambda: X / 2, lambda: f"{X}"])
def test_what_is_not_linear_or_not_exact_is_refused(misuse):
    with pytest.raises(Rejected):
        misuse()


def test_a_float_is_refused():
    with pytest.raises(FaultyLaw):
        X + 0.5


@pytest.mark.parametrize("compared", [operator.lt, operator.le, operator.eq, operator.ge, operator.gt])
def test_each_comparison_goes_to_the_judge(compared):
    assert [compared(X, other) for other in (5, 6, 7)] == [compared(6, other) for other in (5, 6, 7)]


def test_a_figure_is_true_unless_it_is_zero_and_equals_nothing_but_a_number():
    halves = [Fraction(number, 2) for number in (11, 12, 13)]
    assert [bool(X - half) for half in halves] == [True, False, True]
    assert X != "6"


def test_estimates_are_whole_and_keep_their_proportions():
    figures = [Varying(JUDGE, Fraction(1, 2), {"x": Fraction(2, 3)}), Varying(JUDGE, 1, {}, Fraction(1, 5))]
    assert estimates_of(figures) == [Estimate(Form(15, {"x": 20}), 0), Estimate(Form(30, {}), 6)]


def members_of(**conditions):
    """A condition is its own answer here, and None leaves it open."""

    def decide(condition):
        if condition is None:
            raise Rejected("open")
        return bool(condition)

    return Members(conditions, decide)


def test_members_are_a_list_of_those_whose_condition_holds():
    members = members_of(a=False, b=True, c=ALWAYS)
    assert members == ["b", "c"] and (len(members), members[0]) == (2, "b")
    assert "".join(members + "z") + "".join("z" + members) == "bczzbc"
    assert members_of(a=False, b=True) and not members_of(a=False)


def test_a_doubt_is_settled_only_where_the_law_looks():
    members = members_of(a=None, b=ALWAYS)
    assert members and "b" in members and "z" not in members
    assert conditions_of(members) == {"a": None, "b": ALWAYS}
    with pytest.raises(Rejected):
        list(members)


def test_a_plain_list_has_no_doubt_and_no_one_twice():
    assert conditions_of("ab") == {"a": ALWAYS, "b": ALWAYS}
    with pytest.raises(Rejected):
        conditions_of("aba")


def test_only_members_have_seats_and_the_law_may_change_them():
    members = members_of(a=False, b=True, c=True)
    seats = MembersSeats({"a": 0, "b": 2, "c": 1}, members)
    assert (dict(seats), len(seats), seats.get("a")) == ({"b": 2, "c": 1}, 2, None)
    with pytest.raises(KeyError):
        del seats["a"]
    seats["a"] = 3
    del seats["b"]
    assert dict(seats) == seats.seats == {"a": 3, "c": 1} and members == ["b", "c"]
