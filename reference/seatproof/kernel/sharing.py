"""The conditions under which some seats stand, if they go to the highest scores, quotients or remainders."""

from collections.abc import Callable
from typing import NamedTuple

from seatproof.kernel.conditions import Condition, above_zero, all_hold, any_holds, at_least_zero, opposite
from seatproof.kernel.forms import Form, Variable, combined, shifted, variable_form
from seatproof.kernel.rounding import Ratio

# A contender's place among the others, and the number of one of its seats.
Seat = tuple[int, int]
# The condition under which one seat is given before another.
Before = Callable[[Seat, Seat], Condition]


class Entrant(NamedTuple):
    """It gets from `least` to `most` seats if it takes part, and otherwise the least."""

    place: int
    takes_part: Condition
    least: int
    most: int


def quotient_lead(votes: Form, signpost: Ratio, other_votes: Form, other_signpost: Ratio) -> Form:
    """Positive, zero or negative, as the first quotient is above, level with or below the other."""
    return combined(signpost[1] * other_signpost[0], votes, -other_signpost[1] * signpost[0], other_votes)


def ahead_or_tie_broken(lead: Form, tie_break: Condition) -> Condition:
    return any_holds([above_zero(lead), all_hold([at_least_zero(lead), tie_break])])


def ahead_or_lucky(lead: Form, ticket: Variable, other_ticket: Variable, is_first: bool) -> Condition:
    """Between equals, the better ticket. Equal tickets go by their order, so that no lots form a circle."""
    luck = combined(1, variable_form(ticket), -1, variable_form(other_ticket))
    return at_least_zero(shifted(combined(2, lead, 1, luck), 0 if is_first else -1))


def gets_no_more(rival: Entrant, held: int, last_seats: list[Seat], before: Before) -> Condition:
    """It takes no part, or else each other winner's last seat is given before its next."""
    loses = [before(last, (rival.place, held + 1)) for last in last_seats if last[0] != rival.place]
    return any_holds([opposite(rival.takes_part), all_hold(loses)])


def sharing_stands(entrants: list[Entrant], seats: list[int], house: int, before: Before) -> Condition:
    """Seats may stay unfilled only if no one who has room for them takes part."""
    is_within_bounds = all(one.least <= held <= one.most for one, held in zip(entrants, seats))
    if len(seats) != len(entrants) or sum(seats) > house or not is_within_bounds:
        return any_holds([])
    winners = [one.takes_part for one, held in zip(entrants, seats) if held > one.least]
    last_seats = [(one.place, held) for one, held in zip(entrants, seats) if held > one.least]
    rivals = [
        gets_no_more(one, held, last_seats, before) if sum(seats) == house else opposite(one.takes_part)
        for one, held in zip(entrants, seats)
        if held < one.most
    ]
    return all_hold([*winners, *rivals])
