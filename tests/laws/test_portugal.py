"""Portugal, clause by clause. Expected seats are worked by hand from the text, or are published."""

from seatproof.tell.verdicts import decider
from tests.elections import counted, parties, seats_under


def test_portugal_gives_a_tie_to_fewer_votes_and_has_no_rule_for_equal_ones():
    assert seats_under("portugal-local", parties(225, 135), 7) == [(4, 3)]
    found = counted(parties(9, 9), "portugal-local", 1)
    assert (found.status, decider(found)) == ("tied", "a ruling")
