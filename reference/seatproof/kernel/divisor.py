"""Divisor methods with bounds. A divisor that rounds to one outcome rounds to all of them."""

from seatproof.kernel.rounding import (
    Claim,
    Ratio,
    Signposts,
    ceiling,
    floor,
    rounded_down,
    rounded_up,
    rounds_to,
)


def is_apportionment(
    claims: list[Claim], house: int, signposts: Signposts, seats: list[int], divisor: Ratio
) -> bool:
    rounds = all(rounds_to(claim, held, signposts, divisor) for claim, held in zip(claims, seats))
    return min(divisor[0], divisor[1]) > 0 and len(seats) == len(claims) and rounds and sum(seats) == house


def seat_ranges(
    claims: list[Claim], signposts: Signposts, seats: list[int], divisor: Ratio
) -> tuple[list[int], list[int]]:
    """The outcomes are the vectors between these two that fill the house."""
    fewest = [rounded_down(claim, held, signposts, divisor) for claim, held in zip(claims, seats)]
    if fewest == seats:  # Nobody could lose a seat, so nobody could gain one.
        return fewest, fewest
    return fewest, [rounded_up(claim, held, signposts, divisor) for claim, held in zip(claims, seats)]


def is_unfillable(claims: list[Claim], house: int, signposts: Signposts) -> bool:
    """Every divisor gives too many seats, or too few."""
    return sum(floor(c, signposts) for c in claims) > house or sum(ceiling(c) for c in claims) < house
