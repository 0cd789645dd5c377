"""What a checker prints of a dispute. The question's lines are made from the very question that it checked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from seatproof.count.ballots import Cast
from seatproof.count.budgets import Use
from seatproof.count.question import Question
from seatproof.count.replaying import Json
from seatproof.evidence.summary import quoted_name


def question_told(question: Question, asked: Json) -> Iterator[str]:
    yield "The question: could any seat of these contests be different?"
    for key in ("changes", "recount"):
        yield from (
            f"Stated: the {key} in {file['name']!r}, SHA-256 {file['sha256']!r}"
            for file in asked.get(key, [])
        )
    for name in asked["stations"] if "stations" in asked else asked.get("annul", []):
        yield f"Stated: without the polling station {name!r}"
    for added, removed, moved, place in question.budgets:
        where = "anywhere" if place is None else f"in {place!r}"
        yield f"Budget: up to {added} {question.unit} added, {removed} removed and {moved} moved, {where}"
    if question.budgets:
        yield ballot_told(question)
        yield "Each is for entries that this certificate lists at its place. Blank votes and others win no seat."
    if question.budgets and question.is_tied:
        yield "The threshold is national, so each contest's answer is for the ballots of all."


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


def answer_told(contest: Json, example: Sequence[Use], contests: list[Json]) -> Iterator[str]:
    claims, names = contest["dispute"], [quoted_name(entry) for entry in contest["entries"]]
    yield f"Contest {contest['name']!r}: {claims['answer']}"
    for key in ("votes", "party_votes"):
        for row, more in claims["stated"].get(key, {}).items():
            yield f"  stated: {names[int(row)]}, {key} {more}"
    for row in claims["stated"].get("ineligible", ()):
        yield f"  stated: {names[row]} is ineligible"
    if example:
        yield from (f"  example: {use_told(use, contests)}" for use in example)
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
