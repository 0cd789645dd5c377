"""What a law of your own is written with. These names are public (docs/own-law.md)."""

from seatproof.counting.count import Count, fewer_votes, more_votes
from seatproof.counting.law import Law
from seatproof.counting.methods import with_first_divisor
from seatproof.counting.values import method
from seatproof.election.table import BLANK_VOTES, Group, Row, Table
from seatproof.errors import InputError

__all__ = [
    "BLANK_VOTES", "Count", "Group", "InputError", "Law", "Row", "Table", "fewer_votes", "method", "more_votes",
    "with_first_divisor",
]  # fmt: skip
