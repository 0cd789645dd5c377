"""Roundings, ratios and places over one case, with the answers told by hand."""

from fractions import Fraction
from math import ceil, floor

import pytest

from seatproof.count.budgets import Budget
from seatproof.count.case_measuring import Known
from seatproof.count.case_sharing import CaseCount, rooted_signposts
from seatproof.count.declaration import Law
from seatproof.count.methods import method_named
from seatproof.count.question import Question
from seatproof.count.varying import Varying
from seatproof.errors import Rejected
from seatproof.kernel.conditions import at_least_zero
from seatproof.kernel.forms import Form
from tests.count.tables import FIRST, SECOND, row, table_of

HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)
WAYS = {
    "down": floor,
    "up": ceil,
    "half up": lambda figure: floor(figure + HALF),
    "half down": lambda figure: ceil(figure - HALF),
}


def case_of(*rows, told=(), **budget):
    """A count that gets one answer to every question, and its table."""
    table = table_of(*rows)
    disputed = Question(Law("test", None), {}, [table], {}, [Budget(**budget)]).about(table)
    witness = told if isinstance(told, dict) else {"answer": list(told)}
    count = CaseCount(lambda *_: witness, Known(disputed.leeway, []), disputed.judge, None)
    return count, disputed.varying


def give_or_take(spread, table):
    return Varying(table.votes.judge, 0, {}, spread)


def value_at(figure, first, second=0):
    return figure.value + figure.terms.get(FIRST, 0) * first + figure.terms.get(SECOND, 0) * second


def test_a_condition_holds_or_fails_or_is_left_open():
    table = table_of(5)
    known = Known(Question(Law("test", None), {}, [table], {}, [Budget(removed=2)]).about(table).leeway, [])
    decided = [known.decides(at_least_zero(Form(lead, {FIRST: 1}))) for lead in (2, 1, 0, -1)]
    assert decided == [True, None, None, False]


@pytest.mark.parametrize("way", WAYS)
def test_a_rounding_that_is_not_told_has_just_the_spread_that_it_needs(way):
    count, table = case_of(8, added=4)
    rounded = count.rounded("1", table.votes * QUARTER, way)
    errors = [WAYS[way]((8 + more) * QUARTER) - value_at(rounded, more) for more in range(5)]
    assert (min(errors), max(errors)) == (-rounded.spread, rounded.spread)


def test_rounding_an_inexact_figure_may_lose_almost_one():
    count, table = case_of(8)
    rounded = count.rounded("1", table.votes + give_or_take(2, table), "down")
    assert (rounded.value - rounded.spread, rounded.value + rounded.spread) == (8 - 2 - 1, 8 + 2)


@pytest.mark.parametrize("way, sign", [("down", 1), ("up", -1), ("half up", 1), ("half down", -1)])
@pytest.mark.parametrize("votes", [8, 9, 10, 11])
def test_a_rounding_that_is_told_must_be_right(way, sign, votes):
    def rounded(whole):
        count, table = case_of(votes, told=[sign * whole])
        return count.rounded("1", table.votes * QUARTER, way)

    right = WAYS[way](votes * QUARTER)
    assert rounded(right) == right
    for wrong in (right - 1, right + 1):
        with pytest.raises(Rejected):
            rounded(wrong)


@pytest.mark.parametrize("fault, sign", [("added", 1), ("removed", -1)])
def test_a_ratio_has_just_the_spread_that_it_needs(fault, sign):
    count, table = case_of(10, 30, **{fault: 8})
    ratio = count.ratio("1", table.rows[0].votes, of=table.votes)
    changes = [(sign * first, sign * second) for first in range(9) for second in range(9 - first)]
    errors = [Fraction(10 + one, 40 + one + other) - value_at(ratio, one, other) for one, other in changes]
    assert value_at(ratio, 0) == QUARTER and max(map(abs, errors)) == ratio.spread


@pytest.mark.parametrize("sign", [1, -1])
def test_the_ratio_of_an_inexact_part_allows_for_its_spread(sign):
    """At worst the part is 9 from zero and the base is 48, which is 9/40 - 9/48 from the ratio's own line."""
    count, table = case_of(0, 40, added=8)
    part = sign * table.rows[0].votes + give_or_take(1, table)
    assert count.ratio("1", part, of=table.votes).spread == Fraction(1, 40) + Fraction(9, 40) - Fraction(
        9, 48
    )


def test_the_base_of_a_ratio_must_stay_positive():
    count, table = case_of(5, removed=4)
    assert count.ratio("1", 10, of=table.votes).value == 2
    for base in (table.votes - 1, table.votes + give_or_take(1, table)):
        with pytest.raises(Rejected):
            count.ratio("1", 10, of=base)


def test_a_laws_own_comparison_is_decided_only_beyond_the_spread():
    _, table = case_of(5)
    about_five = table.votes + give_or_take(1, table)
    assert (about_five >= 4, about_five >= 7) == (True, False)
    for bar in (5, 6):
        with pytest.raises(Rejected):
            bool(about_five >= bar)


def test_only_the_figure_that_is_in_a_place_may_be_told_for_it():
    def is_accepted(place, number):
        count, table = case_of(20, 30, 10, told=[number], moved=1)
        try:
            return count.figure_at("1", [one.votes for one in table], place) is table.rows[number].votes
        except Rejected:
            return False

    accepted = [
        (place, number) for place in range(5) for number in range(-1, 4) if is_accepted(place, number)
    ]
    assert accepted == [(1, 1), (2, 0), (3, 2)]


def test_each_contender_needs_its_quotas_told():
    count, table = case_of(9, 5, told=[2])
    with pytest.raises(ValueError, match="shorter"):
        count.whole_quotas("1", table, 4)


def test_a_square_root_is_too_low_by_less_than_one_part():
    signposts = rooted_signposts(method_named("huntington-hill"), 1000)
    assert [signposts(seat) for seat in (1, 2, 3)] == [(0, 1000), (1414, 1000), (2449, 1000)]


@pytest.mark.parametrize("divisor, is_sure", [(8, False), (9, True), (15, True), (16, False)])
def test_a_cell_rounds_alike_over_its_whole_spread_and_blank_votes_have_no_quotient(divisor, is_sure):
    """From 8 to 12 votes must lie above half the divisor, and below three halves."""
    told = {"seats": [[1], [0]], "row_divisors": [(divisor, 1)] * 2, "column_divisors": [(1, 1)]}
    count, table = case_of(10, row("(blank)", 100), told=told)
    rows = dict(zip(table.by("party"), [1, 0]))
    try:
        count.biproportional("1", rows, {table: 1}, votes=lambda cell: cell.votes + give_or_take(2, table))
    except Rejected:
        assert not is_sure
    else:
        assert is_sure
