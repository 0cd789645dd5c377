"""Rounding one quotient at the signposts δ(1) < δ(2) < ..., within bounds."""

from collections.abc import Callable
from typing import NamedTuple

# A numerator, and a positive denominator.
Ratio = tuple[int, int]
Signposts = Callable[[int], Ratio]


class Claim(NamedTuple):
    """Votes that must get from `least` to `most` seats. No votes get only the least."""

    votes: int
    least: int
    most: int


def ceiling(claim: Claim) -> int:
    """The most seats under any divisor."""
    return claim.most if claim.votes > 0 else claim.least


def lead(claim: Claim, seat: int, signposts: Signposts, divisor: Ratio) -> int:
    """Positive, zero or negative, as votes / divisor is above, on or below δ(seat)."""
    post = signposts(seat)
    return claim.votes * divisor[1] * post[1] - post[0] * divisor[0]


def rounds_to(claim: Claim, seats: int, signposts: Signposts, divisor: Ratio) -> bool:
    earns_its_last = seats == claim.least or lead(claim, seats, signposts, divisor) >= 0
    earns_no_more = seats == claim.most or lead(claim, seats + 1, signposts, divisor) <= 0
    return claim.least <= seats <= ceiling(claim) and earns_its_last and earns_no_more


def rounded_down(claim: Claim, seats: int, signposts: Signposts, divisor: Ratio) -> int:
    """A quotient that is exactly on a signpost may be rounded either way."""
    return seats - 1 if seats > claim.least and lead(claim, seats, signposts, divisor) == 0 else seats


def rounded_up(claim: Claim, seats: int, signposts: Signposts, divisor: Ratio) -> int:
    return seats + 1 if seats < ceiling(claim) and lead(claim, seats + 1, signposts, divisor) == 0 else seats


def floor(claim: Claim, signposts: Signposts) -> int:
    """The fewest seats under any divisor. If δ(1) = 0, any vote earns a seat."""
    return max(claim.least, min(1, ceiling(claim))) if signposts(1)[0] == 0 else claim.least
