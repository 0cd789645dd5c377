"""A run of Algorithm 1, checked from where each candidate stands before and after it."""

from typing import NamedTuple


class Runner(NamedTuple):
    """A candidate. `is_over` says that its type is the over-represented one."""

    votes: int
    is_over: bool
    seated_first: bool
    seated_last: bool


def outrank(better: list[Runner], worse: list[Runner]) -> bool:
    """No one among the worse has more votes than anyone among the better."""
    if len(better) == 0 or len(worse) == 0:
        return True
    return max(c.votes for c in worse) <= min(c.votes for c in better)


def is_party_corrected(party: list[Runner], seats: int) -> bool:
    """Its top candidates are seated first. Then it keeps its seats, and its best substitutes come in."""
    first = [c for c in party if c.seated_first]
    entering = [c for c in party if c.seated_last and not c.seated_first]
    waiting = [c for c in party if not c.is_over and not c.seated_last]
    return (
        len(first) == seats
        and len([c for c in party if c.seated_last]) == seats
        and outrank(first, [c for c in party if not c.seated_first])
        and all(not c.is_over for c in entering)
        and outrank(entering, waiting)
    )


def is_greedy_run(parties: list[list[Runner]], party_seats: list[int]) -> bool:
    """The worst of the over-represented type have given way, and just enough of them for parity."""
    everyone = [c for party in parties for c in party]
    leaving = [c for c in everyone if c.seated_first and not c.seated_last]
    staying = [c for c in everyone if c.is_over and c.seated_last]
    return (
        len(parties) == len(party_seats)
        and all(is_party_corrected(party, seats) for party, seats in zip(parties, party_seats))
        and all(c.is_over for c in leaving)
        and outrank(staying, leaving)
        and len(staying) == (sum(party_seats) + 1) // 2
    )
