"""The named rules, and their options."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from seatproof.core.exact import written
from seatproof.core.signposts import signposts_of
from seatproof.errors import InputError
from seatproof.rules.biproportional import BiproportionalCount
from seatproof.rules.biproportional_parity import BiproportionalParityCount
from seatproof.rules.chile_congress import ChileCongressCount
from seatproof.rules.chile_convention import ChileConventionCount
from seatproof.rules.count import Count, Json
from seatproof.rules.divisor import DivisorCount
from seatproof.rules.double_proportional import DoubleProportionalCount
from seatproof.rules.greedy_parity import GreedyParityCount
from seatproof.rules.rule import VOTER_COUNTS, Rule, share

_ALL: Sequence[type[Count]] = (
    DivisorCount,
    GreedyParityCount,
    BiproportionalParityCount,
    ChileCongressCount,
    ChileConventionCount,
    BiproportionalCount,
    DoubleProportionalCount,
)
RULES = {count.name: count for count in _ALL}
OPTIONS = [field.name for field in fields(Rule)][1:]


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def rule(name: str, /, **options: Any) -> Rule:
    """A rule by name, with the command line's options: `rule("divisor", method="adams", threshold="5%")`."""
    if name not in RULES:
        near = get_close_matches(str(name).lower(), RULES, n=1, cutoff=0.5)
        hint = f"Did you mean {near[0]}? " if near else ""
        raise InputError(f"unknown rule {name!r}. {hint}The rules are {', '.join(RULES)}")
    given = {
        option: value
        for option, value in options.items()
        if value is not None and value is not False and value not in ((), [])
    }
    defaults = RULES[name].defaults
    for option in given:
        if option not in defaults:
            offered = ", ".join(map(flag, defaults)) or "no options"
            raise InputError(f"{flag(option)} does not apply to the rule {name}, which takes {offered}")
    return Rule(
        name,
        **{
            option: _checked(option, value)
            for option, value in (defaults | given).items()
            if value is not None
        },
    )


def _checked(option: str, value: Any) -> Any:
    if option in ("method", "rounding") and isinstance(value, str):
        return signposts_of(value).name
    if option in ("threshold", "district_quorum", "total_quorum"):
        return Fraction(share(value, flag(option)))
    if option == "exempt":
        names = [value] if isinstance(value, str) else value
        if isinstance(names, Sequence) and all(isinstance(name, str) for name in names):
            return tuple(sorted(set(names)))
    if (option == "voter_counts" and value in VOTER_COUNTS) or (
        option == "winner_takes_one" and isinstance(value, bool)
    ):
        return value
    raise InputError(f"{flag(option)} can't be {value!r}")


def rule_options(chosen: Rule) -> Json:
    return {option: getattr(chosen, option) for option in RULES[chosen.name].defaults}


def rule_json(chosen: Rule) -> Json:
    """The rule's name and every option that is set."""
    found: Json = {"name": chosen.name}
    for option, value in rule_options(chosen).items():
        if isinstance(value, Fraction):
            found[option] = written(value)
        elif value:
            found[option] = list(value) if isinstance(value, tuple) else value
    return found


def rule_from_json(found: Json) -> Rule:
    options = {
        option: "100%" if value == "1" and option != "exempt" else value
        for option, value in found.items()
        if option != "name"
    }
    return rule(found["name"], **options)


def rule_flags(chosen: Rule) -> list[str]:
    """The command line that names this rule, without the options left at their defaults."""
    words = ["--rule", chosen.name]
    for option, default in RULES[chosen.name].defaults.items():
        value = getattr(chosen, option)
        if isinstance(value, Fraction):
            words += [flag(option), f"{written(100 * value)}%"]
        elif isinstance(value, tuple):
            words += [word for name in value for word in (flag(option), name)]
        elif value != default:
            words += [flag(option)] if value is True else [flag(option), value]
    return words
