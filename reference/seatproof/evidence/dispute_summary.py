"""What a checker prints of a dispute. The question's lines are made from the very question that it checked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from seatproof.count.ballots import Cast
from seatproof.count.budgets import Budget, Use
from seatproof.count.declaration import Law
from seatproof.count.goals import Figure, Goal, Proved, added, party_measures
from seatproof.count.question import Question
from seatproof.count.replaying import Json
from seatproof.count.settling import NO_SEAT, Span
from seatproof.evidence.summary import quoted_name


def changed_votes_told(question: Question, asked: Json) -> str:
    if question.budgets or asked.keys() & {"changes", "annul"}:
        return "The changed votes above are hypothetical, unless they are a recount's. On the votes as given:"
    return "The changed votes above are those of the recount. On the votes as first counted:"


def goal_told(goal: Goal) -> str:
    names = "the type " * goal.is_of_types + " and ".join(map(repr, goal.names))
    return {
        "any-seat": "could any seat of these contests be different?",
        "gain": f"could {names} have more seats in these contests than as counted?",
        "lose": f"could {names} have fewer seats in these contests than as counted?",
        "totals": "could any party's total of seats in these contests be different?",
        "majority": f"could it change whether over half of the seats filled in these contests are of {names}?",
    }[goal.kind]


def question_told(question: Question, asked: Json) -> Iterator[str]:
    yield f"The question: {goal_told(question.goal)}"
    for key in ("changes", "recount"):
        yield from (
            f"Stated: the {key} in {file['name']!r}, SHA-256 {file['sha256']!r}"
            for file in asked.get(key, [])
        )
    for name in asked["stations"] if "stations" in asked else asked.get("annul", []):
        yield f"Stated: without the polling station {name!r}"
    if asked.get("reconciled"):
        yield "The budgets are said to be the polling stations' discrepancies. Verifying the folder checks that."
    yield from (budget_told(question, budget) for budget in question.budgets)
    if question.budgets:
        yield ballot_told(question)
        yield "Each is for entries that this certificate lists at its place. Blank votes and others win no seat."
    if question.budgets and question.is_tied:
        yield "The threshold is national, so each contest's answer is for the ballots of all."


def budget_told(question: Question, budget: Budget) -> str:
    more, fewer, moved, place, station, counted_for, meant_for = budget
    parts = [f"Budget: up to {more} {question.unit} added, {fewer} removed and {moved} moved"]
    parts.append("anywhere" if place is None else f"in {place!r}")
    if station is not None:
        parts.append(
            f"at the polling station {station!r}, with {sum(question.stations[station].values())} votes"
        )
    if counted_for is not None:
        parts.append(f"those removed or moved having been counted for {counted_for!r}")
    if meant_for is not None:
        parts.append(f"those added or moved being for {meant_for!r}")
    return ", ".join(parts)


def ballot_told(question: Question) -> str:
    if question.unit == "votes":
        return "The budget is of single votes, and a ballot may carry several. A vote moves only within its kind."
    if question.law.ballot is not None:
        return f"A ballot carries {question.law.ballot.carries} [{question.law.ballot.article}]."
    votes = (
        "as many as its district has seats"
        if question.votes_per_ballot == "seats"
        else question.votes_per_ballot
    )
    return f"The rule declares no ballot. The most votes that one is taken to carry: {votes}."


def span_told(span: Span) -> str:
    return str(span[0]) if span[0] == span[1] else f"from {span[0]} to {span[1]}"


def figures_told(question: Question, figures: dict[str, Figure]) -> Iterator[str]:
    what = "Their seats less all the others'" if question.goal.kind == "majority" else "Seats in all"
    for name, (before, after, lowest, highest) in figures.items():
        said = f"{what}{name and f' of {name!r}'}: {span_told(before)} as counted, {span_told(after)} after"
        is_proved = question.budgets and highest[1] - lowest[0] < inf
        yield (
            f"{said}, {span_told((lowest[0], highest[1]))} however the budget is used" if is_proved else said
        )


def parties_told(law: Law, contests: Iterable[Proved]) -> Iterator[str]:
    totals: dict[str, Span] = {}
    for proved in contests:
        for name, measure in party_measures(law, proved.rows).items():
            totals[name] = added([totals.get(name, NO_SEAT), proved.span(measure)])
    for name, span in totals.items():
        if 0 < span[1] < inf:
            yield f"Seats in all of {name!r}: {span_told(span)}, however the budget is used"


def stops_told(articles: Sequence[str]) -> Iterator[str]:
    for article in articles:
        yield (
            f"A proof stops at {article}. That later steps keep what it settles is the law's own claim, "
            "and that they have a solution is not shown."
        )


def changes_told(contest: Json) -> Iterator[str]:
    claims, names = contest["dispute"], [quoted_name(entry) for entry in contest["entries"]]
    for key in ("votes", "party_votes"):
        for row, more in claims["stated"].get(key, {}).items():
            yield f"  stated: {names[int(row)]}, {key} {more}"
    for row in claims["stated"].get("ineligible", ()):
        yield f"  stated: {names[row]} is ineligible"
    for row, name in enumerate(names):
        before = sorted({outcome[row] for outcome in contest["outcomes"]})
        after = sorted({outcome[row] for outcome in claims["after"]})
        if before != after:
            yield f"  {name}: seats {before} before, and {after} after"
    for name, fewest, most in zip(names, claims.get("fewest_seats", ()), claims.get("most_seats", ())):
        if fewest != most:
            yield f"  {name}: from {fewest} to {most} seats, however the budget is used"


def use_told(use: Use, contests: list[Json]) -> str:
    def votes_told(ballot: Cast) -> str:
        return ", ".join(
            f"{quoted_name(contests[tally.contest]['entries'][tally.rows[0]])} {tally.column} {votes}"
            for tally, votes in ballot.items()
        )

    marks = " to ".join(votes_told(ballot) for ballot in (use.old, use.new) if ballot)
    return f"{use.times} {use.fault} in {use.place!r}, each: {marks}"
