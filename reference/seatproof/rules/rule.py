"""A rule's name and options."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from seatproof.core.exact import Exact, exact
from seatproof.errors import InputError

VOTER_COUNTS = ("exact", "rounded", "given")


@dataclass(frozen=True)
class Rule:
    """Make one with `seatproof.rule`, which checks the options and fills in their defaults."""

    name: str
    method: str = ""
    rounding: str = ""
    threshold: Exact | None = None
    exempt: Sequence[str] = ()
    district_quorum: Exact | None = None
    total_quorum: Exact | None = None
    winner_takes_one: bool = False
    voter_counts: str = ""


def share(value: object, what: str) -> Exact:
    """A share from 0 to 1, given as a number or as text: "5%", "0.05" or "1/20"."""
    if isinstance(value, str):
        text = value.strip().replace(",", ".")
        match = re.fullmatch(r"(\d{0,30}\.?\d{1,30}|\d{1,30}/[1-9]\d{0,29}) ?(%?)", text, re.ASCII)
        if not match:
            raise InputError(f"{what} must be a share such as 5% or 0.05, not {value!r}")
        number: Exact = Fraction(match[1]) / (100 if match[2] else 1)
        if number == 1 and text == "1":
            raise InputError(f"{what} 1 could be 1% or 100%. Write the % sign")
    else:
        number = exact(value, what)
    if not 0 <= number <= 1:
        raise InputError(f"{what} must be from 0 to 100%, not {value}. For a percentage, write the % sign")
    return number
