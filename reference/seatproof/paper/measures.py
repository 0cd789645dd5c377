"""The paper's measures of a seat matrix against its fair share (sections 5 and 6)."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from seatproof.common.exact import Exact, exact, seat_count
from seatproof.common.sequences import sequence
from seatproof.errors import InputError
from seatproof.paper.shares import DEFAULT_WIDTH, Enclosure, FairShare

Quota = Literal["within", "below", "above", "undecided"]
Cells = Sequence[Sequence[int]]


def _share(share: FairShare) -> FairShare:
    if not isinstance(share, FairShare):
        raise InputError("a fair share is needed. fair_share gives None where zero cells leave none")
    return share


def _cells(share: FairShare, seats: Cells) -> list[list[int]]:
    """The seats of the share's rows, or of its first few."""
    cells = [
        [seat_count(held) for held in sequence(line, "a row of seats")] for line in sequence(seats, "seats")
    ]
    height, width = len(_share(share).row_seats), len(share.column_seats)
    if not 0 < len(cells) <= height or any(len(line) != width for line in cells):
        raise InputError(f"the seats must be a matrix of {height} rows and {width} columns, as the share is")
    return cells


def quota(share: FairShare, row: int, column: int, seats: int) -> Quota:
    """Whether the seats are "below" the share's floor, "above" its ceiling, or "within" the two."""
    seats = seat_count(seats)
    one_more, one_less = _share(share).compare(row, column, seats + 1), share.compare(row, column, seats - 1)
    if one_more is None or one_less is None:
        return "undecided"
    if one_more >= 0:
        return "below"
    return "above" if one_less <= 0 else "within"


def quotas(share: FairShare, seats: Cells) -> list[list[Quota]]:
    return [
        [quota(share, row, column, held) for column, held in enumerate(line)]
        for row, line in enumerate(_cells(share, seats))
    ]


def within_lower_quota(share: FairShare, seats: Cells) -> bool | None:
    """None is "undecided"."""
    return _free_of("below", share, seats)


def within_upper_quota(share: FairShare, seats: Cells) -> bool | None:
    """None is "undecided"."""
    return _free_of("above", share, seats)


def _free_of(breach: Quota, share: FairShare, seats: Cells) -> bool | None:
    found = {verdict for line in quotas(share, seats) for verdict in line}
    if breach in found:
        return False
    return None if "undecided" in found else True


def breach_fraction(share: FairShare, seats: Cells) -> Fraction | None:
    """Λ: the number of cells above the ceiling of their share, over the number of rows. None is "undecided"."""
    lines = quotas(share, seats)
    found = [verdict for line in lines for verdict in line]
    return None if "undecided" in found else Fraction(found.count("above"), len(lines))


def distance(share: FairShare, seats: Cells, width: Exact = DEFAULT_WIDTH) -> Enclosure:
    """The ℓ1 distance, enclosed to within `width`."""
    seats = _cells(share, seats)
    each = Fraction(exact(width, "the width"), sum(map(len, seats)))
    least = most = Fraction(0)
    for row, line in enumerate(seats):
        for column, held in enumerate(line):
            low, high = share.enclosure(row, column, each)
            least += max(low - held, held - high, Fraction(0))
            most += max(high - held, held - low)
    return Enclosure(least, most)
