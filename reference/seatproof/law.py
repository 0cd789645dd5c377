"""What a law of your own is written with. These names are public (docs/own-law.md)."""

from seatproof.count.ballots import one_vote_for_a_candidate, one_vote_for_a_list, one_vote_for_either
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.facts import given, in_list_order, list_votes
from seatproof.count.methods import method, with_first_divisor
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import BLANK_VOTES, OTHERS, Group, Row, Table, fewer_votes, more_votes
from seatproof.errors import InputError

__all__ = [
    "BLANK_VOTES",
    "OTHERS",
    "About",
    "Count",
    "Edition",
    "Exact",
    "Group",
    "InputError",
    "Law",
    "Row",
    "Table",
    "fewer_votes",
    "given",
    "in_list_order",
    "list_votes",
    "method",
    "more_votes",
    "one_vote_for_a_candidate",
    "one_vote_for_a_list",
    "one_vote_for_either",
    "with_first_divisor",
]
