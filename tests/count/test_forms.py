"""Figures that vary, and answers in which some members are in doubt."""

from fractions import Fraction
from itertools import product

import pytest

from seatproof.count.changes import Ballot
from seatproof.count.forms import Form, Leeway, Undecidable, ratio_between, rounded_form
from seatproof.count.methods import method_named
from seatproof.count.unsettled import MembersSeats, members
from seatproof.count.varying import over_signpost
from seatproof.kernel.bounds import Budget

A, B = Ballot((0,)), Ballot((1,))
HALF = Fraction(1, 2)


def forms(a=10, b=4, budget=(2, 1, 0)):
    leeway = Leeway([[A, B]], Budget(*budget))
    leeway.holds = lambda form, is_strict: form.value > 0 if is_strict else form.value >= 0
    return Form(leeway, a, {A: 1}), Form(leeway, b, {B: 1})


def ends(form):
    return form.lowest, form.value, form.highest


@pytest.mark.parametrize(
    "figure, expected",
    [
        (lambda a, b: a, (9, 10, 12)),
        (lambda a, b: a + b, (13, 14, 16)),
        (lambda a, b: a + a, (18, 20, 24)),
        (lambda a, b: a - b, (3, 6, 9)),
        (lambda a, b: a + b - a, (3, 4, 6)),
        (lambda a, b: 20 - a, (8, 10, 11)),
        (lambda a, b: -3 * a, (-36, -30, -27)),
        (lambda a, b: a / Fraction(2), (9 * HALF, 5, 6)),
        (lambda a, b: (a - a + 3) * b, (9, 12, 18)),
        (lambda a, b: rounded_form(a, "half up") * -2, (-25, -20, -17)),
        (lambda a, b: rounded_form(a, "half down") - rounded_form(a, "half up"), (-1, 0, 1)),
        (lambda a, b: rounded_form(a, "down"), (8, 19 * HALF, 12)),
        (lambda a, b: rounded_form(a, "up"), (9, 21 * HALF, 13)),
    ],
)
def test_a_figure_ranges_over_two_added_ballots_and_one_removed(figure, expected):
    assert ends(figure(*forms())) == expected


def test_a_figure_varies_only_while_it_has_a_term_or_a_spread():
    a, _ = forms()
    assert a.varies and rounded_form(a - a, "up").varies and not (a - a).varies and not (0 * a).varies


@pytest.mark.parametrize(
    "misuse",
    [lambda a, b: a * b, lambda a, _: a / 2, lambda a, _: repr(a), lambda a, b: ratio_between(a, b - 3)],
)
def test_what_cannot_be_followed_is_said_to_be_so(misuse):
    with pytest.raises(Undecidable):
        misuse(*forms())


@pytest.mark.parametrize("other", [9, 10, 11])
def test_a_laws_own_comparison_is_put_to_the_count(other):
    def answers(one):
        return [
            one < other,
            one <= other,
            one == other,
            one >= other,
            one > other,
            bool(one - other),
            one == "text",
        ]

    assert answers(forms()[0]) == answers(10)


def test_a_lead_is_bounded_by_the_gap_or_else_by_the_difference():
    a, b = forms()
    assert [a.leeway.least_lead(a, other) for other in (b, b + 3, a - 3, a - 1)] == [3, 0, 3, 1]


@pytest.mark.parametrize(
    "budget, spread", [((0, 2, 0), Fraction(1, 60)), ((3, 0, 0), Fraction(3, 2) * Fraction(3, 180))]
)
def test_a_ratio_is_linear_but_for_the_change_in_its_base(budget, spread):
    """6 of 12. The rest is half of each changed ballot, and 1/12 is out by 1/10 - 1/12, or 1/12 - 1/15."""
    a, b = forms(6, 6, budget)
    ratio = ratio_between(a, a + b)
    assert (ratio.value, ratio.terms, ratio.spread) == (
        HALF,
        {A: Fraction(1, 24), B: Fraction(-1, 24)},
        spread,
    )


@pytest.mark.parametrize("votes, budget", [*product([(9, 4), (2, 9), (30, 3)], [(2, 0, 0), (0, 2, 0)])])
def test_a_ratio_holds_every_ratio_that_the_budget_allows(votes, budget):
    ratio = ratio_between(*forms(*votes, budget))
    for more in product(range(-budget[1], budget[0] + 1), repeat=2):
        linear = ratio.value + sum(ratio.terms[ballot] * n for ballot, n in zip((A, B), more))
        true = Fraction(votes[0] + more[0], votes[1] + more[1])
        assert abs(sum(more)) > 2 or abs(true - linear) <= ratio.spread


def test_a_square_root_is_held_closely_from_both_sides():
    for votes in (forms()[0], -forms()[0]):
        quotient = over_signpost(votes, method_named("huntington-hill"), 2)
        low, high = sorted(abs(end) for end in (quotient.lowest, quotient.highest))
        assert 2 * low**2 < 9**2 and 2 * high**2 > 12**2
        assert quotient.spread == Fraction(12, 10**30) and 0 < 10**2 - 2 * quotient.value**2 < Fraction(
            1, 10**25
        )


def in_doubt(asked, **answers):
    return {name: lambda name=name: asked.append(name) or answers[name] for name in answers}


def test_a_doubt_is_settled_only_when_it_is_looked_at():
    found = members(["a", "b", "c"], in_doubt(asked := [], b=False, c=True))
    assert found and "a" in found and "d" not in found and asked == []
    assert "b" not in found and asked == ["b"]
    assert "c" in found and len(found) == 2 and found[1] == "c" and found == ["a", "c"]
    assert (found.__add__("x"), found.__radd__("x")) == (["a", "c", "x"], ["x", "a", "c"])
    assert members(["b"], in_doubt([], b=True)) and not members(["b"], in_doubt([], b=False))
    assert type(members(["a"], {})) is list


def test_only_members_have_seats():
    seats = MembersSeats({"a": 2, "b": 0, "c": 0}, in_doubt([], b=False, c=True))
    assert (dict(seats), len(seats), seats.get("b")) == ({"a": 2, "c": 0}, 2, None)
    seats["b"] = 1
    del seats["c"]
    assert dict(seats) == {"a": 2, "b": 1}
