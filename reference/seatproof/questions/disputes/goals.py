"""Answering for one goal, whose figures are added up over all the contests."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from seatproof.count.ballots import tallies_on
from seatproof.count.budgets import Use, change_by
from seatproof.count.goals import (
    Figure,
    Measure,
    Rung,
    figure_of,
    in_all,
    is_shown_met,
    is_shown_missed,
    within_reach,
)
from seatproof.count.question import Question
from seatproof.count.runs import Seats
from seatproof.count.tallies import Votes
from seatproof.kernel.forms import Form
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.contests import (
    Answer,
    ContestDispute,
    Proofs,
    Types,
    counts_as_stated,
    differs_as_stated,
    neighbours_of,
    proved_by,
    too_large_to_compare,
)
from seatproof.solve.lots.counted import Counted
from seatproof.solve.proofs.aims import Aim
from seatproof.solve.proofs.examples import nearest_example, size_of
from seatproof.solve.proofs.ladders import Ladder, cheapest_mixes, ladder_of
from seatproof.solve.proofs.neighbours import Neighbours, Progress, Proof, listed_outcomes
from seatproof.solve.proofs.ranges import in_each_district, what_can_come, what_comes_of

# The tables on which a national threshold is crossed, and every contest is counted again.
MOST_CROSSINGS = 6


class GoalAnswer(NamedTuple):
    """`ballots` are the example. `rungs` has, for each contest, proofs for fewer ballots than the budgets'."""

    answer: Answer
    figures: dict[str, Figure]
    ballots: Sequence[Use]
    rungs: dict[int, dict[int, Proof]]


@dataclass
class _Contest:
    given: ContestResult
    counts: dict[Types, Counted]
    measures: dict[str, Measure]
    # Empty if no disputed ballot bears on it.
    around: dict[Types, Neighbours] = field(default_factory=dict)
    proofs: Proofs = field(default_factory=dict)
    rungs: dict[int, Proof] = field(default_factory=dict)

    @property
    def number(self) -> int:
        return self.given.fillings.number

    @property
    def first(self) -> Neighbours:
        return next(iter(self.around.values()))

    def figures(self, counts: dict[Types, Counted]) -> dict[str, Figure]:
        before, after = _outcomes(self.given.counted), _outcomes(next(iter(counts.values())))
        proved = proved_by(self.proofs, self.given) if self.around else None
        return {name: figure_of(measure, before, after, proved) for name, measure in self.measures.items()}


def _outcomes(counted: Counted) -> list[Seats]:
    if (outcomes := listed_outcomes(counted)) is None:
        raise too_large_to_compare(counted)
    return outcomes


class GoalSearch:
    def __init__(self, results: Sequence[ContestResult], question: Question, progress: Progress) -> None:
        self._question, self._goal, self._progress = question, question.goal, progress
        self._contests = [self._as_stated(given) for given in results]
        each = [contest.figures(contest.counts) for contest in self._contests]
        self._stated = in_all(each)
        for contest, own in zip(self._contests, each):
            if not question.about(contest.given.counted.table).leeway.is_idle:
                contest.around = neighbours_of(
                    contest.given, question, contest.counts, self._aim(contest, own)
                )
        self._live = [contest for contest in self._contests if contest.around]
        # The example, with the fillings of the blank types under which it was found.
        self._ballots: list[Use] = []
        self._types: dict[int, Types] = {}

    def _as_stated(self, given: ContestResult) -> _Contest:
        counts = counts_as_stated(given, self._question)
        differs_as_stated(given, self._question.stated[given.fillings.number], counts)
        return _Contest(given, counts, self._goal.measures(self._question.law, given.counted.table.rows))

    def _aim(self, contest: _Contest, own: dict[str, Figure]) -> Aim:
        before = {name: self._stated[name].before for name in own}
        elsewhere = {}
        for name, figure in own.items():
            (low, high), (own_low, own_high) = self._stated[name].after, figure.after
            elsewhere[name] = low - own_low, high - own_high
        return Aim(self._goal, contest.measures, before, elsewhere)

    def answered(self) -> tuple[GoalAnswer, list[ContestDispute]]:
        is_met = is_shown_met(self._goal, self._stated.values())
        if self._question.budgets and not is_met:
            self._search()
        if self._ballots:
            self._make_the_example_plainer()
        if is_met or self._ballots:
            self._prove_ranges()
        counts = [self._counts_after(contest, change_by(self._ballots)) for contest in self._contests]
        figures = self._figures(counts)
        answer: Answer
        if is_shown_met(self._goal, figures.values()):
            answer = "could-change" if self._question.budgets else "changes"
        elif not self._question.budgets:
            answer = "unchanged"
        else:
            answer = "cannot-change" if is_shown_missed(self._goal, figures.values()) else "undecided"
        rungs = {contest.number: contest.rungs for contest in self._live if contest.rungs}
        contests = [self._told(contest, after, answer) for contest, after in zip(self._contests, counts)]
        return GoalAnswer(answer, figures, self._ballots, rungs), contests

    def _search(self) -> None:
        """Each contest by itself, with the whole budget. Then, if that leaves it open, all of them together."""
        for contest in self._progress(self._live):
            for types, near in contest.around.items():
                found = near.settled(near.disputed.leeway, self._runs_in(near), self._progress_within)
                if isinstance(found, list):
                    self._offer(found, {contest.number: types})
                contest.proofs[types] = [] if found is None or isinstance(found, list) else [found]
        for contest in self._live if self._is_open() else ():
            for types, near in contest.around.items():
                if not contest.proofs[types] and near.aim:
                    contest.proofs[types] += filter(None, [in_each_district(near, near.aim.rows)])
        if len(self._live) < 2 or not self._is_open():
            return
        if self._question.is_tied:
            self._cross_the_threshold()
        elif self._goal.kind != "totals":
            self._share_the_budget()

    def _runs_in(self, near: Neighbours) -> int:
        return near.runs_for_totals if len(self._contests) == 1 else near.runs_allowed

    def _progress_within(self, steps: Sequence[Any]) -> Iterable[Any]:
        return self._progress(steps) if len(self._live) == 1 else steps

    def _is_open(self) -> bool:
        figures = self._figures([contest.counts for contest in self._contests])
        return not self._ballots and not is_shown_missed(self._goal, figures.values())

    def _offer(self, uses: list[Use], types: dict[int, Types]) -> bool:
        """It is kept if it is the smallest so far, and meets the goal once every contest is counted again."""
        if self._ballots and size_of(uses) >= size_of(self._ballots):
            return False
        earlier, self._types = self._types, types
        if self._figures_if_met(uses):
            self._ballots = uses
            return True
        self._types = earlier
        return False

    def _figures_if_met(self, uses: list[Use]) -> list[Figure]:
        """Empty unless these ballots are an example."""
        if not self._question.scope_of_all.leeway.permits(uses):
            return []
        counts = [self._counts_after(contest, change_by(uses)) for contest in self._contests]
        if not all(counts):
            return []
        figures = in_all(contest.figures(after) for contest, after in zip(self._contests, counts)).values()
        return list(figures) if is_shown_met(self._goal, figures) else []

    def _make_the_example_plainer(self) -> None:
        """Where the budgets allow: it takes no votes from a party with seats, and leaves nothing to a lot."""

        def is_outright(uses: list[Use]) -> bool:
            figures = self._figures_if_met(uses)
            return bool(figures) and all(figure.after[0] == figure.after[1] for figure in figures)

        harmless = [self._from_a_party_without_seats(use) for use in self._ballots]
        if self._goal.kind == "gain" and harmless != self._ballots and is_outright(harmless):
            self._ballots = harmless
        one_more = [use._replace(times=use.times + 1) for use in self._ballots]
        if not is_outright(self._ballots) and is_outright(one_more):
            self._ballots = one_more

    def _from_a_party_without_seats(self, use: Use) -> Use:
        """The same move, from the largest such entry of the same kind of vote."""
        if use.fault != "moved" or use.old.total() != 1:
            return use
        (old,), leeway = use.old, self._question.scope_of_all.leeway
        counted = self._contests[old.contest].given.counted
        rows, outcomes = counted.table.rows, _outcomes(counted)
        seated = {row.party for row in rows if any(outcome[row.index] for outcome in outcomes)}
        others = [
            tally
            for tally in tallies_on(leeway.touching([old])[use.budget][0].old.papers)
            if tally not in use.new and tally.column == old.column and rows[tally.rows[0]].party not in seated
        ]
        return use._replace(old=Counter([max(others, key=leeway.cast.__getitem__, default=old)]))

    def _counts_after(self, contest: _Contest, change: Votes) -> dict[Types, Counted]:
        """Empty if the law refuses that table."""
        if not change or not (self._question.is_tied or any(one.contest == contest.number for one in change)):
            return contest.counts
        types = self._types.get(contest.number, next(iter(contest.around)))
        recount = contest.around[types].recount(change)
        return {} if recount is None else {types: recount}

    def _cross_the_threshold(self) -> None:
        def is_national(atom: Form) -> bool:
            return len({tally.contest for tally in atom.terms}) > 1

        near = self._live[0].first
        atoms = list(filter(is_national, near.atoms))
        nearest_example(atoms, near.disputed.leeway, lambda uses: self._offer(uses, {}), MOST_CROSSINGS)

    def _share_the_budget(self) -> None:
        """For a goal of one figure. A contest with blank types has one proof for each filling, and no ladder."""
        before, after = self._stated[""].before, self._stated[""].after
        is_upwards = self._goal.kind == "gain" or (self._goal.kind == "majority" and before[1] <= 0)
        if self._goal.kind == "majority":
            enough = 1 - after[1] if is_upwards else after[0]
        else:
            enough = 1 + (before[1] - after[1] if is_upwards else after[0] - before[0])
        ladders: list[Ladder] = []
        for contest in self._progress([contest for contest in self._live if len(contest.around) == 1]):
            ladders.append(ladder_of(contest.first, contest.measures[""], 1 if is_upwards else -1, enough))
            contest.rungs = ladders[-1].rungs
        for uses in filter(None, cheapest_mixes(ladders)):
            self._offer(uses, {})

    def _prove_ranges(self) -> None:
        """Beside an example, how far the goal's figures can go."""
        is_alone = len(self._contests) == 1
        for contest in self._progress(self._live):
            contest.rungs = {}
            for types, near in contest.around.items():
                if self._goal.kind == "totals":
                    found = what_can_come(near, is_alone, self._progress_within)
                else:
                    found = what_comes_of(near, contest.measures[""])
                contest.proofs[types] = found or contest.proofs.get(types, [])

    def _figures(self, counts: Sequence[dict[Types, Counted]]) -> dict[str, Figure]:
        each = [contest.figures(after) for contest, after in zip(self._contests, counts)]
        figures = in_all(each)
        if any(contest.rungs for contest in self._live):
            ballots = sum(budget.ballots for budget in self._question.budgets)
            ladders = [own[""].ladder(self._rungs_of(one), ballots) for one, own in zip(self._contests, each)]
            figures[""] = figures[""].within(within_reach(ladders, ballots))
        return figures

    def _rungs_of(self, contest: _Contest) -> list[Rung]:
        return [
            Rung(most, proved_by({(): [proof]}, contest.given).span(contest.measures[""]))
            for most, proof in contest.rungs.items()
        ]

    def _told(self, contest: _Contest, counts: dict[Types, Counted], answer: Answer) -> ContestDispute:
        """A contest whose seats differ after the change says so. Any other has the answer of the whole."""
        stated, own = self._question.stated[contest.number], answer
        differs = set(_outcomes(next(iter(counts.values())))) != set(_outcomes(contest.given.counted))
        if differs:
            own = "could-change" if self._question.budgets else "changes"
        elif answer in ("changes", "could-change"):
            own = "unchanged"
        has_a_part = any(tally.contest == contest.number for tally in change_by(self._ballots))
        ballots = self._ballots if differs or has_a_part else []
        proofs = contest.proofs if any(contest.proofs.values()) else {}
        return ContestDispute(contest.given, own, stated, ballots, counts, proofs, is_idle=not contest.around)
