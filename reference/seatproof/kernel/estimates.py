"""Figures that vary, and the conditions under which a threshold's or a quota's answer stands.

A ratio or a rounding is known only to within a spread. Where that leaves an answer open, it is treated as a lot:
the ticket of whoever really wins is 1, and puts the figure at the top of its spread.
"""

from collections.abc import Callable
from typing import NamedTuple

from seatproof.kernel.conditions import Condition, above_zero, all_hold, at_least_zero, opposite
from seatproof.kernel.forms import Form, Variable, combined, shifted, variable_form


class Estimate(NamedTuple):
    """A figure that is no further than the spread from the form."""

    form: Form
    spread: int


def with_luck(figure: Estimate, ticket: Variable) -> Form:
    if figure.spread == 0:
        return figure.form
    return combined(1, shifted(figure.form, -figure.spread), 2 * figure.spread, variable_form(ticket))


def left_over(votes: Estimate, quotas: int, quota: Estimate) -> Estimate:
    """The votes, less so many quotas."""
    return Estimate(combined(1, votes.form, -quotas, quota.form), votes.spread + abs(quotas) * quota.spread)


def reaches(votes: Estimate, bar: Estimate, ticket: Variable) -> Condition:
    return at_least_zero(with_luck(left_over(votes, 1, bar), ticket))


def exceeds(votes: Estimate, bar: Estimate, ticket: Variable) -> Condition:
    return above_zero(with_luck(left_over(votes, 1, bar), ticket))


def has_quotas(votes: Estimate, quotas: int, quota: Estimate, ticket: Callable[[int], Variable]) -> Condition:
    return at_least_zero(with_luck(left_over(votes, quotas, quota), ticket(quotas)))


def quotas_stand(
    votes: Estimate, quotas: int, quota: Estimate, ticket: Callable[[int], Variable]
) -> Condition:
    """So many whole quotas fit into the votes, and one more does not."""
    one_more = has_quotas(votes, quotas + 1, quota, ticket)
    return all_hold([has_quotas(votes, quotas, quota, ticket), opposite(one_more)])
