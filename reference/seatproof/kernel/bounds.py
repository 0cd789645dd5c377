"""How far a form can fall when some ballots are added, removed or moved."""

from typing import NamedTuple

from seatproof.kernel.forms import Form, Variable, negated

# What one vote counts for. That is mostly one entry, and for a vote that is left blank it is none.
Vote = list[Variable]


class Named(NamedTuple):
    """A vote that one ballot may carry up to so many times."""

    vote: Vote
    most: int


class Mark(NamedTuple):
    """A part of a ballot, with so many `votes`.

    At least `least` of them are `named` ones. The others are all the same one of the `rest`.
    """

    votes: int
    rest: list[Vote]
    named: list[Named]
    least: int


# A ballot has each mark of one paper. A paper without marks is no ballot at all.
Paper = list[Mark]
Papers = list[Paper]


class Swap(NamedTuple):
    """A ballot that was counted as one of the `old` papers should have been as one of the `new`."""

    old: Papers
    new: Papers


class Allowance(NamedTuple):
    """At most so many ballots are swapped, each in any of these ways."""

    ballots: int
    swaps: list[Swap]


def worth(vote: Vote, form: Form) -> int:
    return sum(form.terms.get(variable, 0) for variable in vote)


def least_of_mark(mark: Mark, form: Form) -> int:
    """Start with every vote on the lowest of the rest. Then there are two limits on what naming can save."""
    usual = min(worth(vote, form) for vote in mark.rest)
    savings = [max(usual - worth(named.vote, form), 0) for named in mark.named]
    all_on_the_best = mark.votes * max([0, *savings])
    each_in_full = sum(named.most * saving for named, saving in zip(mark.named, savings))
    return mark.votes * usual - min(all_on_the_best, each_in_full)


def least_of_ballot(papers: Papers, form: Form) -> int:
    return min(sum(least_of_mark(mark, form) for mark in paper) for paper in papers)


def least_change(allowance: Allowance, form: Form) -> int:
    """Each ballot does its worst, or else is not used."""
    taken_away = negated(form)
    each = [
        least_of_ballot(swap.new, form) + least_of_ballot(swap.old, taken_away) for swap in allowance.swaps
    ]
    return allowance.ballots * min([0, *each])


def least_by_lots(tickets: list[Variable], form: Form) -> int:
    return sum(min(form.terms.get(ticket, 0), 0) for ticket in tickets)


def least_value(allowances: list[Allowance], tickets: list[Variable], form: Form) -> int:
    by_ballots = sum(least_change(allowance, form) for allowance in allowances)
    return form.constant + by_ballots + least_by_lots(tickets, form)


def roughly_least_value(votes: int, tickets: list[Variable], form: Form) -> int:
    """A quicker bound, for when at most so many votes change in all. It need not look at the boxes."""
    steepest = max([0, *[abs(term) for term in form.terms.values()]])
    return form.constant - votes * steepest + least_by_lots(tickets, form)
