"""Margins: the fewest votes and ballots found to change the outcomes, and how many are proved to be needed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from seatproof.common.lazy import lazy
from seatproof.common.words import listed, say
from seatproof.count.ballots import most_votes_on
from seatproof.count.budgets import Budget, Fault, change_by
from seatproof.count.goals import ANY_SEAT, Goal, span_of
from seatproof.count.question import Question, Unit, margins_question
from seatproof.count.tallies import Tally, Votes
from seatproof.kernel.forms import shifted
from seatproof.questions.blank_types import Fillings
from seatproof.questions.disputes.least import Least, Search
from seatproof.solve.lots.counted import Counted
from seatproof.solve.proofs.aims import Aim
from seatproof.solve.proofs.examples import against, size_of
from seatproof.solve.proofs.neighbours import Neighbours, Runs, listed_outcomes

# The rows that may be counted again in trying each entry by itself.
SEARCHED_ROWS = 12_000
Types = tuple[str, ...]


class Findings(NamedTuple):
    """What a certificate holds of a margin in one unit: each filling's search, and the `runs` of the example."""

    unit: Unit
    searches: dict[Types, Least]
    # The filling that has the smallest example.
    types: Types
    runs: Runs | None

    @property
    def size(self) -> int | None:
        example = self.searches[self.types].example
        return None if example is None else size_of(example)

    @property
    def at_least(self) -> int:
        return min(search.at_least for search in self.searches.values())

    @property
    def is_least(self) -> bool:
        if self.size is None:
            return all(search.is_settled for search in self.searches.values())
        return self.size == self.at_least

    @property
    def told_at_least(self) -> int | None:
        """None if no number at all does."""
        return None if self.size is None and self.is_least else self.at_least


@dataclass(frozen=True)
class Margin:
    """So many `votes` change the outcomes, as in the example `change`, and so many `ballots` do.

    None: no number was found to. Fewer than `at_least` votes are proved not to. Votes are added or removed for
    any one of the `entries`. After the example, `gains` can win the `seats` that `loses` had. If blank types
    matter, it is the least over them.
    """

    votes: int | None
    entries: list[int]
    remark: str = ""
    is_least: bool = True
    gains: Sequence[int] = ()
    loses: Sequence[int] = ()
    # Those of the entries that stand for their whole list, whose votes are in party_votes.
    lists: Sequence[int] = ()
    seats: int = 1
    at_least: int | None = None
    change: Votes = field(default_factory=dict)
    # The seats that each party gains, or loses, in one outcome of the example.
    by_party: Mapping[str, int] = field(default_factory=dict)
    # In votes and then, if a ballot can carry more than one, in ballots.
    findings: Sequence[Findings] = field(default=(), repr=False, compare=False)

    @property
    def ballots(self) -> int | None:
        return self.findings[-1].size


class Race(NamedTuple):
    """So many votes, moved from one entry to the other, would level or turn a step of the count."""

    district: str
    ahead: int
    behind: int
    votes: int


class Margins:
    """Of one contest's own ballots and seats. With a `name`, they would give it one more seat."""

    def __init__(self, fillings: Fillings, name: str | None = None) -> None:
        self._fillings, self._goal = fillings, ANY_SEAT if name is None else Goal("gain", [name])

    @lazy
    def _aim(self) -> Aim | None:
        if self._goal == ANY_SEAT:
            return None
        first = self._fillings.first
        measures = self._goal.measures(first.law, first.table.rows)
        # Of a tie that is too large to list, neither a gain nor its absence is claimed.
        before = listed_outcomes(first)
        return Aim(self._goal, measures, {} if before is None else {"": span_of(measures[""], before)})

    def _question(self, unit: Unit) -> Question:
        first = self._fillings.first
        return margins_question(first.law, first.options, first.table, unit, self._goal)

    def _around(self, unit: Unit) -> dict[Types, Neighbours]:
        question = self._question(unit)
        return {
            tuple(types): Neighbours(question.about(counted.table), counted, self._aim)
            for types, counted in self._fillings.every()
        }

    @lazy
    def _in_votes(self) -> dict[Types, Neighbours]:
        return self._around("votes")

    @lazy
    def _in_ballots(self) -> dict[Types, Neighbours]:
        """Empty if a ballot is one vote."""
        (boxes,) = self._question("ballots").boxes.values()
        return self._around("ballots") if any(most_votes_on(box.papers) > 1 for box in boxes) else {}

    def of(self, fault: Fault) -> Margin:
        in_votes = _findings(self._in_votes, fault, "votes")
        findings = (
            [in_votes, _findings(self._in_ballots, fault, "ballots")] if self._in_ballots else [in_votes]
        )
        each = {
            types: _margin(self._in_votes[types], fault, search)
            for types, search in in_votes.searches.items()
        }
        least = each[in_votes.types]
        least = replace(least, at_least=in_votes.told_at_least, is_least=in_votes.is_least, findings=findings)
        if all((other.votes, other.entries) == (least.votes, least.entries) for other in each.values()):
            return least
        entries = self._fillings.contest.entries
        blanks = listed(
            say("{who} is {type}", who=entries[index].label, type=label)
            for index, label in zip(self._fillings.blanks, in_votes.types)
        )
        remark = say(
            "it depends on the blank types, and is the least, which holds if {blanks}", blanks=blanks
        )
        return replace(least, remark=remark)

    def closest_races(self) -> list[Race]:
        """For a count of several districts, each one's."""
        around = next(iter(self._in_votes.values()))
        leeway = around.disputed.leeway.with_budgets(Budget(moved=sum(around.disputed.leeway.cast.values())))
        closest: dict[str, Race] = {}
        for lead in around.leads if len(leeway.openings) > 1 else ():
            is_local = len(leeway.touching(lead.terms).get(0, ())) == 1
            uses = against(shifted(lead, -1) if lead.constant else lead, leeway) if is_local else []
            if uses and (uses[0].place not in closest or size_of(uses) < closest[uses[0].place].votes):
                (ahead,), (behind,) = uses[0].old, uses[0].new
                closest[uses[0].place] = Race(uses[0].place, ahead.rows[0], behind.rows[0], size_of(uses))
        return sorted(closest.values(), key=lambda race: race.votes)


def _findings(around: dict[Types, Neighbours], fault: Fault, unit: Unit) -> Findings:
    is_single = unit == "votes" and fault != "moved"
    searches = {types: Search(near, fault, is_single).least() for types, near in around.items()}
    examples = {types: search.example for types, search in searches.items() if search.example}
    if not examples:
        return Findings(unit, searches, next(iter(searches)), None)
    types = min(examples, key=lambda types: size_of(examples[types]))
    return Findings(unit, searches, types, around[types].runs_of(change_by(examples[types])))


def _margin(around: Neighbours, fault: Fault, search: Least) -> Margin:
    if search.example is None:
        return Margin(None, [])
    size, change = size_of(search.example), change_by(search.example)
    tallies = list(change)
    if fault != "moved":
        (more,) = change.values()
        tallies = sorted({*change, *_entries_that_do(around, more)})
        change = {tallies[0]: more}
    gains, loses, seats, by_party = _effect(around.base, around.recount(change))
    entries = list(dict.fromkeys(tally.rows[0] for tally in tallies))
    lists = [tally.rows[0] for tally in tallies if tally.is_list]
    return Margin(
        size, entries, gains=gains, loses=loses, lists=lists, seats=seats, change=change, by_party=by_party
    )


def _entries_that_do(around: Neighbours, more: int) -> Iterator[Tally]:
    """Of those for which so many votes would about break some condition. In a small table, of all."""
    cast = around.disputed.leeway.cast
    near = set(cast) if len(cast) <= 8 or not around.atoms else set()
    # The conditions are those of one draw of a lot. Votes that confirm that draw also end the tie.
    changes = (more, -more) if around.base.estimate.status == "tied" else (more,)
    for atom, change in product(around.atoms, changes):
        near.update(tally for tally, term in atom.terms.items() if atom.constant + 2 * change * term <= 0)
    possible = sorted(tally for tally in near if cast[tally] + more >= 0)
    most = max(SEARCHED_ROWS // len(around.base.table.rows), 10)
    return (tally for tally in possible[:most] if around.meets_the_goal({tally: more}))


def _effect(base: Counted, after: Counted | None) -> tuple[list[int], list[int], int, dict[str, int]]:
    """The entries that can have more seats than before, those that can have fewer, and the seats that move."""
    if after is None or any(counted.estimate and not counted.estimate.ranges() for counted in (base, after)):
        return [], [], 1, {}
    nothing = (0,) * len(base.table.rows)
    ends = list(
        zip(*(end for counted in (base, after) for end in counted.estimate.ranges() or (nothing, nothing)))
    )
    gains = [
        row for row, (low, high, new_low, new_high) in enumerate(ends) if new_low > low or new_high > high
    ]
    loses = [
        row for row, (low, high, new_low, new_high) in enumerate(ends) if new_low < low or new_high < high
    ]

    old = next(iter(base.estimate), nothing)
    new = next((outcome for outcome in after.estimate.first(100) if outcome not in base.estimate), old)
    repeats = base.law.repeats_a_seat
    moves = [(row.party, b - a) for row, a, b in zip(base.table, old, new) if not (repeats and repeats(row))]
    by_party = Counter[str]()
    for party, seats in moves:
        by_party[party] += seats
    moving = (+by_party).total() or sum(max(seats, 0) for _, seats in moves)
    return (
        gains,
        loses,
        max(moving, 1),
        {party: seats for party, seats in sorted(by_party.items(), key=lambda pair: pair[1]) if seats},
    )
