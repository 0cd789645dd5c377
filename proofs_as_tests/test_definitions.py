"""Every rule's whole set of outcomes equals that of its brute-force definition, and its certificate checks."""

from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seatproof
from proofs_as_tests.sampling import close_votes, problems, signposts
from seatproof.election.records import problem_json
from seatproof.election.tables import tallied, with_votes
from seatproof.evidence.verification import verified
from seatproof.kit.judging import fitted
from seatproof.questions.contest_result import SOME_WAYS_FAIL
from seatproof.registry.rules import rule_json
from seatproof.solve.lots.shortcuts import SHORTCUTS, shortcut_for
from seatproof.solve.signposts import NAMED
from specs.definitions.problems import lawful_outcomes, ways
from specs.definitions.rounding import (
    biproportional_outcomes,
    compositions,
    divisor_outcomes,
    matrices,
    squares_of,
)
from tests.effort import IS_THOROUGH, examples, quick_and_large
from tests.small_tables import candidate_contest, contests

RULES = [
    *(
        seatproof.rule(name, method=method)
        for name in ("divisor", "biproportional")
        for method in [*NAMED, "stationary:0.4"]
    ),
    *(
        seatproof.rule("greedy-parity", method=method)
        for method in ("dhondt", "sainte-lague", "adams", "huntington-hill")
    ),
    *(
        seatproof.rule("biproportional-parity", rounding=method)
        for method in ("sainte-lague", "dhondt", "adams", "huntington-hill")
    ),
    seatproof.rule("biproportional-parity", method="dean"),
    seatproof.rule("divisor", threshold="20%"),
    seatproof.rule("divisor", ties="more-votes", threshold_votes=2),
    seatproof.rule("divisor", ties="fewer-votes", method="sainte-lague", first_divisor="1.2"),
    seatproof.rule("divisor", alliances=True),
    seatproof.rule("divisor", alliances=True, method="adams", threshold="10%", ties="more-votes"),
    *(
        seatproof.rule("largest-remainder", quota=name)
        for name in ("hare", "droop", "hagenbach-bischoff", "imperiali")
    ),
    seatproof.rule("largest-remainder", ties="fewer-votes", threshold="10%", threshold_for={"A": "30%"}),
    seatproof.rule("largest-remainder", quota="droop", alliances=True),
    seatproof.rule(
        "double-proportional",
        district_quorum="40%",
        total_quorum="30%",
        quorums="both",
        total_quorum_of="voters",
    ),
    seatproof.rule("chile-congress"),
    seatproof.rule("chile-convention-2021"),
    seatproof.rule("double-proportional"),
    seatproof.rule("double-proportional", district_quorum="40%", voter_counts="rounded"),
    seatproof.rule(
        "double-proportional",
        total_quorum="1/3",
        district_quorum="50%",
        winner_takes_one=True,
        voter_counts="given",
    ),
]


def agrees_with_the_definition(contest, rule):
    problem = {"rule": rule_json(rule)} | problem_json(contest)
    expected = lawful_outcomes(problem)
    result = seatproof.allocate(contest, rule)
    found = result.contests[0].outcomes
    assert sorted(found) == sorted(expected)
    assert found.ranges() == (
        (tuple(map(min, zip(*expected))), tuple(map(max, zip(*expected)))) if expected else None
    )
    for outcome in sorted(expected)[:3]:
        neighbours = [
            tuple(seats + (index == up) - (index == down) for index, seats in enumerate(outcome))
            for up in range(len(outcome))
            for down in range(-1, len(outcome))
        ]
        assert [other in found for other in neighbours] == [other in expected for other in neighbours]
    if contest.has_candidates:
        assert (SOME_WAYS_FAIL in result.contests[0].warnings) == (bool(expected) and None in ways(problem))
    for version in (None, 2):
        assert seatproof.verify(seatproof.certificate(result, max_outcomes=1, format=version)) is None
        assert seatproof.verify(data := seatproof.certificate(result, format=version)) is None
        assert ("a lot was needed" in verified(data).text) == (SOME_WAYS_FAIL in result.contests[0].warnings)
    for run, _ in result.contests[0].counted.runs:
        finals = [step for step in run.decisions() if run.outcome and step.choice.final]
        assert all(step.choice.seats_in(run.outcome) == step.seats for step in finals)
    if result.contests[0].counted.law.name in SHORTCUTS:
        agrees_with_its_shortcut(result.contests[0].counted)
    return found.status


def agrees_with_its_shortcut(counted):
    """The compact set that stands in for the replay of a large tie."""
    run = counted.runs[0].run
    if run.lots() and (short := shortcut_for(counted.law, counted.table, run, counted.options)):
        assert sorted(short.outcomes) == sorted(counted.outcomes)
        assert short.outcomes.ranges() == counted.outcomes.ranges()
        assert short.some_draws_fail == counted.some_draws_fail or not counted.outcomes


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: "-".join(map(str, rule_json(rule).values())))
@pytest.mark.parametrize("size", quick_and_large(4, 8))
def test_rule_equals_its_definition(rule, size):
    statuses = Counter()

    @settings(max_examples=examples(10 * size))
    @given(contests(rule, size=size) | contests(rule, bounds=True, size=size), st.data())
    def check(contest, data):
        if data.draw(st.booleans()):
            contest = with_votes(
                contest, dict(zip(tallied(contest), data.draw(close_votes(len(contest.entries)))))
            )
        statuses[agrees_with_the_definition(contest, fitted(rule, contest))] += 1

    check()
    assert statuses
    if IS_THOROUGH:
        assert len(statuses) >= 2, "the generated contests were all alike"


people = st.lists(
    st.tuples(st.integers(0, 2), st.integers(0, 1), st.sampled_from("MFM"), st.sampled_from([2, 1, 3, 0])),
    min_size=3,
    max_size=7,
)


@pytest.mark.parametrize(
    "name",
    [
        "divisor",
        "largest-remainder",
        "greedy-parity",
        "biproportional-parity",
        "chile-congress",
        "chile-convention-2021",
    ],
)
@settings(max_examples=examples(60))
@given(people, st.integers(1, 4))
def test_equal_candidates_give_the_union_over_their_rankings(name, people, seats):
    rule = seatproof.rule(name)
    assert agrees_with_the_definition(candidate_contest(rule, people, seats), rule)


def squares(delta):
    return lambda seat: delta.powered(seat) ** (2 // delta.power)


@pytest.mark.parametrize("name", NAMED)
def test_named_signposts_are_the_textbook_ones(name):
    assert [squares(NAMED[name])(seat) for seat in range(1, 30)] == [
        squares_of(name)(seat) for seat in range(1, 30)
    ]


@settings(max_examples=examples(200))
@given(close_votes(3), st.integers(0, 6), signposts(), st.sampled_from([1, Fraction(1, 7)]))
def test_divisor_method_with_any_signposts_and_its_interval(votes, seats, gamma, unit):
    votes = [cast * unit for cast in votes]
    found = seatproof.divisor_method(votes, seats, gamma)
    assert set(found) == divisor_outcomes(votes, seats, squares(gamma))
    assert [seats_ in found for seats_ in compositions(seats, 3)].count(True) == len(found)
    for outcome in found:
        divisors = found.divisors
        quotients = [(cast**gamma.power, held) for cast, held in zip(votes, outcome) if cast]
        assert divisors.low == max(
            (weight / gamma.powered(held + 1) for weight, held in quotients), default=0
        )
        assert divisors.high == min(
            (weight / gamma.powered(held) for weight, held in quotients if gamma.powered(held)), default=None
        )
        assert divisors.low <= divisors.quoted <= (divisors.high or divisors.quoted)


@settings(max_examples=examples(200))
@given(st.data(), signposts())
def test_jumping_to_a_large_house_keeps_the_min_max_inequality(data, gamma):
    votes, seats = (
        data.draw(close_votes(data.draw(st.integers(1, 90)), least=1)),
        data.draw(st.integers(90, 400) | st.integers(90, 10**12)),
    )
    found = seatproof.divisor_method(votes, seats, gamma)
    outcome, weights = next(iter(found)), [cast**gamma.power for cast in votes]
    refused = max(weight / gamma.powered(held + 1) for weight, held in zip(weights, outcome))
    granted = min(
        (weight / gamma.powered(held) for weight, held in zip(weights, outcome) if gamma.powered(held)),
        default=refused + 1,
    )
    assert sum(outcome) == seats and refused <= granted
    assert (found.status == "tied") == (refused == granted)


@settings(max_examples=examples(300))
@given(st.data(), signposts())
def test_biproportional_method_on_sparse_tied_matrices_with_bounds(data, delta):
    height, width = data.draw(st.integers(2, 3)), data.draw(st.integers(2, 3))

    def grid(cells):
        return [[data.draw(cells) for _ in range(width)] for _ in range(height)]

    votes, plan = (
        grid(st.sampled_from([1, 1, 2, 2, 4, 0, Fraction(1, 2)])),
        grid(st.sampled_from([1, 0, 1, 2])),
    )
    plan = [[seats * bool(cast) for seats, cast in zip(*lines)] for lines in zip(plan, votes)]
    bounds = grid(st.sampled_from([(0, None)] * 6 + [(0, 1), (1, None), (1, 2)]))
    rows, columns = list(map(sum, plan)), list(map(sum, zip(*plan)))
    least, most = ([[cell[end] for cell in line] for line in bounds] for end in (0, 1))
    found = seatproof.biproportional_method(votes, rows, columns, delta, min_seats=least, max_seats=most)
    expected = biproportional_outcomes(votes, rows, columns, squares(delta), bounds)
    assert sorted(found) == sorted(expected)
    assert {matrix for matrix in matrices(rows, columns) if matrix in found} == expected
    assert found.cells_in_doubt == [
        (i, j) for i in range(height) for j in range(width) if len({x[i][j] for x in expected}) > 1
    ]
    assert expected or found.obstacle.owed > found.obstacle.room
    for matrix in sorted(expected)[:1]:
        for i, j in product(range(height), range(width)):
            quotient = votes[i][j] ** delta.power / (found.divisors.rows[i] * found.divisors.columns[j])
            low, high = (delta.powered(matrix[i][j] + step) for step in (0, 1))
            above, below = matrix[i][j] > least[i][j], matrix[i][j] != most[i][j]
            assert (low <= quotient or not above) and (quotient <= high or not below)
            on_signpost = (above and quotient == low) or (below and quotient == high)
            assert not quotient or on_signpost == ((i, j) in found.cells_in_doubt)


@settings(max_examples=examples(200))
@given(st.data(), signposts())
def test_the_two_solvers_agree_on_two_columns(data, delta):
    problem = data.draw(
        problems(least_votes=0, delta=delta, most_seats=data.draw(st.sampled_from([4, 1000])))
    )
    general = seatproof.biproportional_method(
        problem.votes, problem.row_seats, problem.column_seats, delta, max_seats=problem.supply
    )
    assert sorted(general) == sorted(problem.solutions())
