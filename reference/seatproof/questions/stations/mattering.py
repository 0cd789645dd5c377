"""From discrepancies to a dispute's question; and whether some of them could change one contest's seats."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal

from seatproof.count.budgets import Budget, Fault, Use
from seatproof.count.question import Question
from seatproof.count.tallies import Change, Tally, added_up
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.contests import counts_as_stated, differs_as_stated, neighbours_of
from seatproof.questions.stations.identities import Discrepancy
from seatproof.questions.stations.returns import Return

# An example, which has no ballots if the stated change alone does it; a proof; or neither.
Finding = list[Use] | Literal["proved", "open"]


def pooled(budgets: Iterable[Budget]) -> list[Budget]:
    """Each place's stations together. That allows all that they do, and more, and is far quicker to prove."""
    added, removed, moved = Counter[Budget](), Counter[Budget](), Counter[Budget]()
    for budget in budgets:
        kind = budget._replace(added=0, removed=0, moved=0, station=None)
        added[kind] += budget.added
        removed[kind] += budget.removed
        moved[kind] += budget.moved
    return [kind._replace(added=added[kind], removed=removed[kind], moved=moved[kind]) for kind in added]


def copies_in(discrepancies: Iterable[Discrepancy]) -> list[Return]:
    return [one.at for one in discrepancies if one.kind == "twice" and one.at and one.at.is_a_copy]


class Mattering:
    """`plain` is the question with no budget. If the table is not `of_sums`, a copy of a station is not in it."""

    def __init__(self, plain: Question, contests: Sequence[ContestResult], of_sums: bool) -> None:
        self._plain, self._contests, self._of_sums = plain, contests, of_sums

    @property
    def contests(self) -> range:
        return range(len(self._contests))

    @property
    def is_tied(self) -> bool:
        return self._plain.is_tied

    def question(self, discrepancies: Sequence[Discrepancy], by_station: Iterable[int] = ()) -> Question:
        """The budgets are pooled, except in the contests that are taken `by_station`."""
        apart = set(by_station)
        exact = [one for one in discrepancies if one.contest in apart]
        budgets = pooled(
            budget for one in discrepancies if one.contest not in apart for budget in one.budgets
        )
        budgets += [budget for one in exact for budget in one.budgets]
        stations = {one.at.station.label: one.at for one in exact if one.at}
        used = {budget.station for budget in budgets}
        counted = {name: at.counted() for name, at in stations.items() if name in used}
        return replace(
            self._plain,
            stated=self._without_copies(discrepancies),
            budgets=budgets or [Budget()],
            stations=counted,
        )

    def _without_copies(self, discrepancies: Sequence[Discrepancy]) -> dict[int, Change]:
        taken: dict[int, list[dict[Tally, int]]] = {number: [] for number in self.contests}
        for copy in copies_in(discrepancies) if self._of_sums else ():
            taken[copy.layout.contest].append({tally: -votes for tally, votes in copy.counted().items()})
        return {number: Change(added_up(*each)) for number, each in taken.items()}

    def can_reach_others(self, budgets: dict[int, list[Budget]]) -> bool:
        """Whether these ballots, by their contests, might change another's seats through a national threshold."""
        for contest in self.contests if self.is_tied and len(self._contests) > 1 else ():
            others = [budget for number, own in budgets.items() if number != contest for budget in own]
            if self.in_contest(contest, replace(self._plain, budgets=others or [Budget()])) != "proved":
                return True
        return False

    def margin_of(self, contest: int, fault: Fault) -> int | None:
        """The fewest of the contest's own ballots that were found to change its seats."""
        given = self._contests[contest]
        question = replace(self._plain, tables=[given.counted.table], is_local=True)
        around = neighbours_of(given, question, counts_as_stated(given, question)).values()
        return min(filter(None, (near.fewest_found(fault) for near in around)), default=None)

    def finding(self, contest: int, discrepancies: Sequence[Discrepancy]) -> Finding:
        """An example is of ballots that the stations themselves could have."""
        if self.in_contest(contest, self.question(discrepancies)) == "proved":
            return "proved"
        return self.in_contest(contest, self.question(discrepancies, {one.contest for one in discrepancies}))

    def in_contest(self, contest: int, question: Question) -> Finding:
        given = self._contests[contest]
        counts = counts_as_stated(given, question)
        if differs_as_stated(given, question.stated[contest], counts):
            return []
        found = [
            near.settled(near.disputed.leeway) for near in neighbours_of(given, question, counts).values()
        ]
        example = next((one for one in found if isinstance(one, list)), None)
        return example or ("proved" if all(found) else "open")
