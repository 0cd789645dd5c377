"""The axioms of the rules that `allocate` runs: by Hypothesis, and by CrossHair where it finishes."""

from dataclasses import replace
from typing import NamedTuple

import pytest
from hypothesis import strategies as st

from proofs_as_tests import mutants
from proofs_as_tests.confirming import Shape, confirms
from proofs_as_tests.sampling import exact_instances, extras, factors, holds, instances, party_votes
from proofs_as_tests.shapes import (
    DHONDT,
    LEVEL_PARTIES,
    LEVEL_PARTIES_VARY,
    cells,
    instance,
    level_parties,
    parties,
)
from seatproof.solve import two_column, witnesses
from seatproof.solve.signposts import NAMED
from specs.statements import shipped
from specs.statements.shipped import BIPROPORTIONAL, GREEDY

methods = st.sampled_from(list(NAMED.values()))
parity_rules = st.sampled_from([GREEDY, BIPROPORTIONAL])
houses = st.integers(1, 7)


def unranked(drawn):
    """A rule has no ranking: equal votes go to a lot."""
    return replace(drawn, ranking=None)


small_instances = instances(least_votes=1, most_seats=3).map(unranked)


@holds(shipped.divisor_exactness, mutants.FIVE_VOTES_FOR_FREE)
def test_divisor_is_exact(draw):
    return draw(st.lists(st.integers(0, 300), min_size=1, max_size=6)), draw(factors), draw(methods)


@holds(shipped.divisor_scaling, mutants.FIVE_VOTES_FOR_FREE)
def test_divisor_ignores_the_scale(draw):
    return draw(party_votes()), draw(houses), draw(factors), draw(methods)


@holds(shipped.divisor_monotonicity, mutants.SMALL_PARTIES_LEAD)
def test_divisor_is_monotone(draw):
    return draw(party_votes()), draw(houses), draw(extras), draw(methods)


@holds(shipped.parity_exactness, mutants.FEW_VOTES_ARE_ELECTED)
def test_the_parity_rules_are_exact(draw):
    return draw(parity_rules), unranked(draw(exact_instances())), draw(methods)


@holds(shipped.parity_scaling, mutants.FEW_VOTES_ARE_ELECTED)
def test_the_parity_rules_ignore_the_scale(draw):
    return draw(parity_rules), draw(small_instances), draw(methods), draw(factors)


@holds(shipped.parity_monotonicity, mutants.FEW_VOTES_ARE_ELECTED)
def test_the_parity_rules_are_monotone(draw):
    drawn = draw(small_instances)
    candidate = draw(st.integers(0, len(drawn.candidates) - 1))
    return draw(parity_rules), drawn, draw(methods), candidate, draw(extras)


@holds(shipped.biproportional_quota, mutants.FIRST_CELL_FAVOURED)
def test_two_parties_stay_within_quota(draw):
    return unranked(draw(instances(least_votes=1, parties=2, most_seats=8))), draw(methods)


class Unreduced(NamedTuple):
    """A fraction that stays symbolic."""

    numerator: int
    denominator: int

    def as_integer_ratio(self):
        return self.numerator, self.denominator


def mediant(low, high, _power):
    return Unreduced(low.top + high.top, low.bottom + high.bottom)


@pytest.fixture
def any_divisor(monkeypatch):
    """The solver picks the shortest decimal among the divisors that work, and digits would fix the votes.

    Under CrossHair it picks another of them. The kernel checks that one like any other.
    """
    monkeypatch.setattr(witnesses, "short_ratio", mediant)
    monkeypatch.setattr(two_column, "short_decimal", mediant)


with_any_divisor = pytest.mark.usefixtures("any_divisor")


@with_any_divisor
@confirms(
    shipped.divisor_exactness,
    mutants.FIVE_VOTES_FOR_FREE,
    Shape("seats (3, 1, 0), dhondt", 1),
    varied="the divisor alone",
)
def test_divisor_is_exact_for_every_divisor(numbers):
    return (3, 1, 0), numbers[0], DHONDT


@with_any_divisor
@confirms(
    shipped.divisor_scaling,
    mutants.FIVE_VOTES_FOR_FREE,
    parties(2, 2, more=1, large=True),
    varied="every vote, and the factor",
)
def test_divisor_ignores_every_scale(numbers, seats, method):
    return numbers[:-1], seats, numbers[-1], method


@with_any_divisor
@confirms(
    shipped.divisor_monotonicity,
    mutants.SMALL_PARTIES_LEAD,
    parties(2, 2, more=1, large=True),
    varied="every vote, and the first party's gain",
)
def test_divisor_is_monotone_for_all_votes(numbers, seats, method):
    return numbers[:-1], seats, numbers[-1], method


def under_both_rules(sizes, seats, more=0):
    return [cells(sizes, seats, rule, more=more, words=rule, large=True) for rule in (GREEDY, BIPROPORTIONAL)]


@with_any_divisor
@confirms(
    shipped.parity_exactness,
    mutants.FEW_VOTES_ARE_ELECTED,
    *under_both_rules((2, 1), 2),
    varied="every vote, as 0 or 1",
)
def test_the_parity_rules_are_exact_for_all_votes(numbers, sizes, seats, rule):
    return rule, instance(numbers, sizes, seats), DHONDT


@with_any_divisor
@confirms(
    shipped.parity_scaling,
    mutants.FEW_VOTES_ARE_ELECTED,
    *under_both_rules((2, 1), 2, more=1),
    varied="every vote, and the factor",
)
def test_the_parity_rules_ignore_every_scale(numbers, sizes, seats, rule):
    return rule, instance(numbers, sizes, seats), DHONDT, numbers[-1]


@with_any_divisor
@confirms(
    shipped.parity_monotonicity,
    mutants.FEW_VOTES_ARE_ELECTED,
    *under_both_rules((2, 1), 2, more=1),
    varied="every vote, and the first candidate's gain",
)
def test_the_parity_rules_are_monotone_for_all_votes(numbers, sizes, seats, rule):
    return rule, instance(numbers, sizes, seats), DHONDT, 0, numbers[-1]


@with_any_divisor
@confirms(
    shipped.biproportional_quota,
    mutants.FIRST_CELL_FAVOURED,
    LEVEL_PARTIES,
    varied=LEVEL_PARTIES_VARY,
)
def test_two_parties_stay_within_quota_for_all_votes(numbers):
    return level_parties(numbers), DHONDT
