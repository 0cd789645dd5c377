"""Checking a dispute about one goal. Its figures are added up over all the contests, so it has one answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from seatproof.count.budgets import Use, change_by
from seatproof.count.declaration import Law
from seatproof.count.disputes import check_proof, check_proof_keys
from seatproof.count.goals import (
    Figure,
    Proved,
    Rung,
    figure_of,
    in_all,
    is_shown_met,
    is_shown_missed,
    within_reach,
)
from seatproof.count.proofs import NO_CONTEST, uses_from
from seatproof.count.question import Disputed, Question
from seatproof.count.replaying import Json, check_keys
from seatproof.count.table import Table
from seatproof.errors import need
from seatproof.evidence.check_dispute import (
    QUESTION_KEYS,
    check_answer,
    checked_outcomes,
    checked_proofs,
    fillings_about,
    question_in,
)
from seatproof.evidence.dispute_summary import (
    changed_votes_told,
    changes_told,
    figures_told,
    question_told,
    stops_told,
    use_told,
)

CLAIM_KEYS = ["stated", "counted_at", "after", "runs", "proofs", "rungs", "fewest_seats", "most_seats"]


class Findings(NamedTuple):
    """One contest's part of each figure, what fewer ballots can do to it, and the articles where proofs stop."""

    figures: dict[str, Figure]
    rungs: list[Rung]
    stops: list[str]


def check_goal(law: Law, options: Json, document: Json, tables: list[Table]) -> list[str]:
    """The contests' own claims have been checked. This gives the lines that open the summary."""
    asked, contests = document["dispute"], document["contests"]
    check_keys(asked, [*QUESTION_KEYS, "names", "of_types", "answer", "ballots"])
    question = question_in(law, options, document, tables)
    check_names(question)

    leeway = question.scope_of_all.leeway
    example = uses_from(asked.get("ballots", []), leeway, NO_CONTEST)
    need(leeway.permits(example), "the example is not made of lawful ballots within the budget")
    need(asked["answer"] == "could-change" or not example, "there is an example of no change")

    each = [checked_contest(question, contest, table, example) for contest, table in zip(contests, tables)]
    figures = in_all(found.figures for found in each)
    if any(found.rungs for found in each):
        figures[""] = with_the_budget_shared(question, figures[""], each)
    check_answer(asked["answer"], bool(question.budgets), is_shown_met(question.goal, figures.values()))
    is_missed = is_shown_missed(question.goal, figures.values())
    need(is_missed or asked["answer"] != "cannot-change", "the proofs do not rule the goal out")

    return [
        f"valid: under the rule {law.name}, {asked['answer']}",
        *question_told(question, asked),
        *(f"Example: {use_told(use, contests)}" for use in example),
        *figures_told(question, figures),
        *stops_told(sorted({article for found in each for article in found.stops})),
        *(f"Contest {contest['name']!r}:{line}" for contest in contests for line in changes_told(contest)),
        changed_votes_told(question, asked),
    ]


def check_names(question: Question) -> None:
    kind, names, is_of_types = question.goal
    is_known = {
        "gain": len(names) == 1,
        "lose": len(names) == 1,
        "totals": not names,
        "majority": bool(names),
    }
    need(is_known.get(kind), "the goal is not known")
    if is_of_types:
        types = {row.type for table in question.tables for row in table.standing()}
        need(types.issuperset(names) and None not in types, "a type is not there, or some types are blank")


def checked_contest(question: Question, contest: Json, table: Table, example: Sequence[Use]) -> Findings:
    claims, fillings = contest["dispute"], fillings_about(question, table)
    check_keys(claims, CLAIM_KEYS)
    before, after = checked_outcomes(contest, fillings, change_by(example))
    proved, first = checked_proofs(claims, fillings), next(iter(fillings.values()))
    measures = question.goal.measures(question.law, table.rows)
    figures = {
        name: figure_of(measure, before, after, None if first.leeway.is_idle else proved)
        for name, measure in measures.items()
    }
    rungs, stops = [], proved.stops()
    for record in claims.get("rungs", []):
        need(len(fillings) == 1, "a rung is of one filling of the types, and there are others")
        most, capped = checked_rung(first, record)
        rungs.append(Rung(most, capped.span(measures[""])))
        stops += capped.stops()
    return Findings(figures, rungs, stops)


def checked_rung(disputed: Disputed, record: Json) -> tuple[int, Proved]:
    """A contest that has no more than so many ballots has no more than that of any one kind and budget."""
    check_proof_keys(record, "types", "ballots")
    most = int(record["ballots"])
    need(most >= 0, "a rung is of a number of ballots")
    leeway = disputed.leeway.with_budgets(*(budget.capped(most) for budget in disputed.leeway.budgets))
    return most, Proved(disputed.table.rows, [[check_proof(disputed._replace(leeway=leeway), record)]])


def with_the_budget_shared(question: Question, figure: Figure, contests: Sequence[Findings]) -> Figure:
    """Each ballot lies in just one contest."""
    need(not question.is_tied, "under a national threshold, a contest turns on the ballots of others")
    ballots = sum(budget.ballots for budget in question.budgets)
    ladders = [found.figures[""].ladder(found.rungs, ballots) for found in contests]
    return figure.within(within_reach(ladders, ballots))
