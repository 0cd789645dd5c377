"""Forms: sums that vary with the disputed ballots. An atom is the claim that a form is 0 or more."""

from math import gcd
from typing import Any, NamedTuple

# The change in some entry's votes; or a ticket in a lot, which is 1 if it wins and 0 if it does not.
Variable = Any


class Form(NamedTuple):
    """The constant, plus each variable times its coefficient."""

    constant: int
    terms: dict[Variable, int]


def variable_form(variable: Variable) -> Form:
    return Form(0, {variable: 1})


def shifted(form: Form, amount: int) -> Form:
    return Form(form.constant + amount, form.terms)


def negated(form: Form) -> Form:
    return Form(-form.constant, {variable: -term for variable, term in form.terms.items()})


def combined(times_one: int, one: Form, times_other: int, other: Form) -> Form:
    terms = {
        variable: times_one * one.terms.get(variable, 0) + times_other * other.terms.get(variable, 0)
        for variable in one.terms | other.terms
    }
    return Form(times_one * one.constant + times_other * other.constant, terms)


def in_lowest_terms(atom: Form) -> Form:
    """The same claim. Variables are whole numbers, so the constant may be rounded down."""
    unit = max(gcd(*atom.terms.values()), 1)
    terms = {variable: term // unit for variable, term in atom.terms.items() if term != 0}
    return Form(atom.constant // unit, terms)


def negation(atom: Form) -> Form:
    """It holds just where the atom does not: a whole number below 0 is -1 or less."""
    return shifted(negated(atom), -1)
