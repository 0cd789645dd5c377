"""The kernel on wrong witnesses as well as right ones. Coq proves the same for all sizes."""

from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import ceil, floor
from random import Random

import pytest

from seatproof.kernel import (
    bounds,
    coverage,
    divisor,
    estimates,
    greedy,
    matrix,
    quotas,
    selection,
    sharing,
    trees,
)
from seatproof.kernel.forms import Form
from seatproof.kernel.rounding import Claim

SIGNPOSTS = {
    "adams": lambda n: (n - 1, 1),
    "sainte-lague": lambda n: (2 * n - 1, 2),
    "dhondt": lambda n: (n, 1),
}
CLAIMS = [
    Claim(votes, least, most) for votes in (0, 1, 2, 3) for least, most in [(0, 3), (0, 1), (1, 2), (0, 0)]
]
DIVISORS = [(1, 9), (1, 2), (2, 3), (1, 1), (3, 2), (2, 1), (3, 1), (99, 1)]
each_method = pytest.mark.parametrize("posts", SIGNPOSTS.values(), ids=SIGNPOSTS)


def roundings(claim, posts, *divisors):
    """The seats between the signposts on either side of the quotient, moved into the bounds."""
    quotient = Fraction(claim.votes)
    for top, bottom in divisors:
        quotient /= Fraction(top, bottom)
    steps = [Fraction(*posts(n)) for n in range(1, claim.most + 1)] if claim.votes else []
    ends = sum(step < quotient for step in steps), sum(step <= quotient for step in steps)
    return range(max(ends[0], claim.least), max(ends[1], claim.least) + 1)


@each_method
def test_a_divisor_is_accepted_exactly_if_it_rounds_to_the_seats(posts):
    random, accepted = Random(1), 0
    for _ in range(3000):
        claims, chosen = random.choices(CLAIMS, k=2), random.choice(DIVISORS)
        seats, house = random.choices(range(4), k=2), random.randrange(5)
        house = random.choice([house, sum(seats), sum(seats)])
        allowed = [roundings(claim, posts, chosen) for claim in claims]
        is_right = sum(seats) == house and all(n in options for n, options in zip(seats, allowed))
        assert divisor.is_apportionment(claims, house, posts, seats, chosen) == is_right
        if is_right:
            accepted += 1
            fewest, most = divisor.seat_ranges(claims, posts, seats, chosen)
            between = [range(low, high + 1) for low, high in zip(fewest, most)]
            found, expected = ({v for v in product(*each) if sum(v) == house} for each in (between, allowed))
            assert found == expected
            assert not divisor.is_apportionment(claims, house, posts, [*seats, 0], chosen)
    assert accepted > 100
    for improper in [(0, 1), (1, 0), (-1, -1)]:
        assert not divisor.is_apportionment([Claim(1, 1, 1)], 1, posts, [1], improper)


@each_method
def test_a_house_is_unfillable_exactly_if_no_divisor_fills_it(posts):
    for claims, house in product(product(CLAIMS, repeat=2), range(7)):
        fewest = sum(roundings(claim, posts, (99, 1))[0] for claim in claims)
        most = sum(roundings(claim, posts, (1, 99))[-1] for claim in claims)
        assert divisor.is_unfillable(list(claims), house, posts) == (not fewest <= house <= most)


def sums(seats):
    return [sum(line) for line in seats], [sum(column) for column in zip(*seats)]


@each_method
def test_a_matrix_is_accepted_exactly_if_its_divisors_round_to_it(posts):
    random = Random(1)
    for _ in range(300):
        claims = [random.choices(CLAIMS, k=2) for _ in range(2)]
        rows, columns = random.choices(DIVISORS, k=2), random.choices(DIVISORS, k=2)
        allowed = [[roundings(claims[i][j], posts, rows[i], columns[j]) for j in (0, 1)] for i in (0, 1)]
        seats = [[random.choice(cell) for cell in line] for line in allowed]
        grid = matrix.Grid(claims, *sums(seats))
        assert matrix.is_biproportional(grid, posts, seats, rows, columns)
        for ends, side in ((matrix.fewest_in_cells, 0), (matrix.most_in_cells, -1)):
            assert ends(grid, posts, seats, rows, columns) == [
                [cell[side] for cell in line] for line in allowed
            ]

        other = [[seats[0][0] + 1, seats[0][1]], seats[1]]
        is_right = other[0][0] in allowed[0][0]
        assert (
            matrix.is_biproportional(matrix.Grid(claims, *sums(other)), posts, other, rows, columns)
            == is_right
        )
        for wrong in (grid._replace(row_seats=sums(other)[0]), grid._replace(column_seats=sums(other)[1])):
            assert not matrix.is_biproportional(wrong, posts, seats, rows, columns)
        assert not matrix.is_biproportional(grid, posts, [[*line, 0] for line in seats], rows, columns)


@pytest.mark.parametrize("wrong", [[], [(0, 1)], [(1, 0)], [(1, 1), (1, 1)]])
def test_a_matrix_needs_one_positive_divisor_for_each_row_and_column(wrong):
    grid, posts = matrix.Grid([[Claim(1, 1, 1)]], [1], [1]), SIGNPOSTS["dhondt"]
    assert matrix.is_biproportional(grid, posts, [[1]], [(1, 1)], [(1, 1)])
    assert not matrix.is_biproportional(grid, posts, [[1]], wrong, [(1, 1)])
    assert not matrix.is_biproportional(grid, posts, [[1]], [(1, 1)], wrong)


@each_method
def test_an_obstacle_exists_exactly_if_no_matrix_fits_the_bounds(posts):
    random, marks = Random(1), [list(pair) for pair in product((False, True), repeat=2)]
    for _ in range(300):
        claims = [random.choices(CLAIMS, k=2) for _ in range(2)]
        grid = matrix.Grid(claims, *sums([random.choices(range(3), k=2) for _ in range(2)]))
        spans = [
            range(roundings(claim, posts, (99, 1))[0], roundings(claim, posts, (1, 99))[-1] + 1)
            for line in claims
            for claim in line
        ]
        fits = any(sums([cells[:2], cells[2:]]) == grid[1:] for cells in product(*spans))
        assert (
            any(matrix.is_obstacle(grid, posts, rows, columns) for rows in marks for columns in marks) != fits
        )
        assert not matrix.is_obstacle(grid, posts, [True], [False, False])
        assert not matrix.is_obstacle(grid, posts, [True, True], [False])


def test_a_cut_gives_exactly_the_selections():
    for scores, cut, places in product(product(range(3), repeat=3), range(3), range(4)):
        fewest, most = selection.cut_ranges(list(scores), cut)
        chosen = [
            marks
            for marks in product((0, 1), repeat=3)
            if sum(marks) == places and all(s >= cut if mark else s <= cut for s, mark in zip(scores, marks))
        ]
        assert selection.can_fill(fewest, most, places) == bool(chosen)
        if chosen:
            ends = list(map(min, zip(*chosen))), list(map(max, zip(*chosen)))
            assert selection.tightened(fewest, most, places) == ends


def test_of_two_candidates_with_equal_votes_either_may_be_seated():
    equals = [greedy.Runner(5, True, is_seated, is_seated) for is_seated in (True, False)]
    assert greedy.is_greedy_run([equals], [1])


def test_only_the_run_of_algorithm_1_is_accepted():
    """A's two seats and B's one go to men first. The weakest of them, with 5, gives way to A's best woman."""
    parties = [[(9, True), (5, True), (4, True), (3, False), (2, False)], [(7, True), (6, False)]]

    def is_accepted(first, last, seats=(2, 1)):
        runners = [[greedy.Runner(v, over, v in first, v in last) for v, over in party] for party in parties]
        return greedy.is_greedy_run(runners, list(seats))

    slates = [{*a, *b} for a in product((9, 5, 4, 3, 2), repeat=2) for b in ((), (7,), (6,))]
    runs = {
        (*sorted(first), *sorted(last)) for first in slates for last in slates if is_accepted(first, last)
    }
    assert runs == {(5, 7, 9, 3, 7, 9)}
    assert not is_accepted({9, 5, 7}, {9, 3, 7}, (2, 1, 0))


def test_shares_ratios_and_roundings_are_those_of_fractions():
    ratios = list(product(range(8), (1, 2, 3)))
    for votes, share, base in product(ratios, [(1, 2), (2, 3), (1, 1)], ratios[3:]):
        v, s, b = (Fraction(*ratio) for ratio in (votes, share, base))
        excess = quotas.excess(votes, share, base)
        assert (excess > 0, excess == 0) == (v > s * b, v == s * b)
        assert Fraction(*quotas.ratio_of(votes, base)) == v / b
        assert quotas.times_contained(votes, base) == floor(v / b)
        assert (quotas.round_down(votes), quotas.round_up(votes)) == (floor(v), ceil(v))
        assert quotas.round_half_up(votes) == floor(v + Fraction(1, 2))


def test_only_all_the_runs_cover_a_law():
    """A coin, and after its second side a lot of three."""
    runs = [coverage.Lots([0], [2]), *(coverage.Lots([1, draw], [2, 3]) for draw in range(3))]
    for size, certainty in product(range(7), (0, 6, 12)):
        for some in combinations_with_replacement(runs, size):
            assert coverage.covers(list(some), certainty) == (list(some) == runs and certainty > 0)


def test_the_chances_are_added_exactly():
    assert not coverage.covers([coverage.Lots([0], [1]), coverage.Lots([1], [2**60])], 2**60)


def every_marking(mark):
    """From the words of `Mark`: each named vote so often, and all the others on one of the rest."""
    for times in product(*(range(named.most + 1) for named in mark.named)):
        if mark.least <= sum(times) <= mark.votes:
            chosen = [entry for n, named in zip(times, mark.named) for entry in named.vote * n]
            yield from (chosen + vote * (mark.votes - sum(times)) for vote in mark.rest)


def worst_use(allowance, form):
    def worths(papers):
        return [
            sum(form.terms[entry] for marking in ballot for entry in marking)
            for paper in papers
            for ballot in product(*map(every_marking, paper))
        ]

    effects = [new - old for swap in allowance.swaps for old, new in product(*map(worths, swap))]
    return allowance.ballots * min(0, *effects)


@pytest.mark.parametrize("has_named_votes", [False, True])
def test_no_ballots_beat_the_bound_and_single_votes_meet_it(has_named_votes):
    random = Random(2)

    def mark():
        rest = [random.sample("abcd", random.randint(0, 2)) for _ in range(random.randint(1, 3))]
        named = [bounds.Named([entry], random.randint(1, 2)) for entry in "ab" if has_named_votes]
        return bounds.Mark(random.randint(1, 3), rest, named, least=0)

    def box():
        return [[mark() for _ in range(random.randint(0, 2))] for _ in range(random.randint(1, 2))]

    def swaps():
        return [bounds.Swap(box(), box()) for _ in range(2)]

    for _ in range(300):
        form = Form(5, {entry: random.randint(-4, 4) for entry in "abcd"})
        allowances = [bounds.Allowance(random.randrange(3), swaps()) for _ in range(2)]
        least = 5 + sum(worst_use(allowance, form) for allowance in allowances)
        found = bounds.least_value(allowances, [], form)
        assert found <= least and (has_named_votes or found == least)


def test_each_point_is_in_just_one_case_of_a_valid_tree():
    random, points = Random(3), [{"a": a, "b": b} for a in range(-2, 3) for b in range(-2, 3)]

    def value(form, point):
        return form.constant + sum(term * point[name] for name, term in form.terms.items())

    def tree(depth):
        if depth < 2:
            atom = Form(random.randint(-4, 4), {name: random.randint(-2, 2) for name in "ab"})
            return trees.Split(atom, tree(depth + 1), tree(depth + 1))
        return trees.Leaf(0) if random.random() < 0.7 else trees.Empty(random.choices(range(-1, 3), k=2), [])

    pruned = 0
    for root in (tree(0) for _ in range(2000)):
        if trees.is_valid_tree(root, [], {}, lambda form: min(value(form, point) for point in points)):
            cases = trees.cases_of(root, [])
            pruned += len(cases) < 4
            for point in points:
                assert sum(all(value(atom, point) >= 0 for atom in case.path) for case in cases) == 1
    assert pruned > 20


def test_ballots_cannot_lower_a_form_that_has_none_of_their_votes():
    mark = bounds.Mark(votes=2, rest=[[]], named=[bounds.Named(["a"], 2), bounds.Named(["b"], 1)], least=0)
    assert bounds.least_of_mark(mark, Form(5, {"b": -3})) == -3
    assert bounds.least_of_mark(mark, Form(5, {})) == 0
    assert bounds.roughly_least_value(9, [], Form(5, {})) == 5


def test_an_entry_that_has_no_votes_cannot_lose_one():
    def bound(form):
        return -1 if any(form.terms.values()) else form.constant

    def is_empty(cast):
        loses_one = Form(-1, {"a": -1})
        return trees.is_valid_tree(trees.Empty([1, 1], ["a"]), [loses_one], cast, bound)

    assert is_empty({}) and is_empty({"a": 0}) and not is_empty({"a": 1})


def test_a_ticket_takes_a_figure_from_one_end_of_its_spread_to_the_other():
    assert estimates.with_luck(estimates.Estimate(Form(10, {}), 3), "t") == Form(7, {"t": 6})


@pytest.mark.parametrize("times", [2, -2])
def test_the_spread_of_what_is_left_over_grows_with_each_quota(times):
    votes, quota = estimates.Estimate(Form(10, {}), 1), estimates.Estimate(Form(4, {}), 3)
    assert estimates.left_over(votes, times, quota) == (Form(10 - 4 * times, {}), 7)


def test_a_lead_goes_before_luck_and_luck_before_the_order():
    for lead, own, other, is_first in product((-1, 0, 1), (0, 1), (0, 1), (True, False)):
        tickets = {"own": own, "other": other}
        (form,) = sharing.ahead_or_lucky(Form(lead, {}), "own", "other", is_first)
        value = form.constant + sum(term * tickets[name] for name, term in form.terms.items())
        assert (value >= 0) == ((lead, own, is_first) > (0, other, not is_first))
