"""The claims that a certificate makes of one contest. Each has a function that holds it to the law's runs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from seatproof.count.runs import (
    Run,
    Seats,
    agreeing,
    are_all_runs,
    are_all_runs_towards,
    official_results,
    seats_before_the_lot,
)
from seatproof.errors import need

MAX_PENDING = 12
MAX_BLANK_TYPES = 8


class Claims(NamedTuple):
    """`marks` is the official result, with None where a lot is pending. Without a verdict it is empty."""

    status: str
    outcomes: list[Seats]
    is_complete: bool
    verdict: str | None
    marks: list[int | None]
    # A party that awaits a lot may have seats for certain, which only all the runs can tell.
    has_pending_party: bool
    # Then None is no lot, but a row of which the official result says nothing.
    is_partial: bool = False


class Shown(NamedTuple):
    """What the runs show. One run shows that its outcome is lawful. Only all of them show that no other is."""

    runs: Sequence[Run]
    lawful: set[Seats]
    are_all: bool


def shown_by(runs: Sequence[Run]) -> Shown:
    lawful = {run.outcome for run in runs if run.outcome is not None}
    return Shown(runs, lawful, are_all_runs(runs))


def check_claims(claims: Claims, shown: Shown, seats: int) -> None:
    check_status(claims.status, shown)
    check_outcomes(claims.outcomes, shown)
    check_completeness(claims.is_complete, claims.outcomes, shown)
    if claims.is_partial:
        check_partial_verdict(claims, shown)
    elif claims.marks or claims.verdict is not None:
        check_verdict(claims, shown, seats)


def check_status(status: str, shown: Shown) -> None:
    """Two outcomes show a tie. That there is just one, or none, needs every run."""
    if len(shown.lawful) > 1:
        need(status == "tied", "the status is wrong: there is a tie")
        return
    need(shown.are_all, "the status is not shown: some draws are missing")
    need(status == ("unique" if shown.lawful else "no-solution"), "the status is wrong")


def check_outcomes(outcomes: list[Seats], shown: Shown) -> None:
    """Each listed outcome is that of a run, and is listed once."""
    need(set(outcomes) <= shown.lawful, "the outcomes are wrong: one comes of no run")
    need(len(set(outcomes)) == len(outcomes), "the outcomes are wrong: one is repeated")
    need(outcomes or not shown.lawful, "the outcomes are wrong: none is listed")


def check_completeness(is_complete: object, outcomes: list[Seats], shown: Shown) -> None:
    """A complete list needs every run. One that is not complete needs a run to an outcome that it lacks."""
    if set(outcomes) == shown.lawful:
        need(is_complete is True and shown.are_all, "the list's end is wrong")
    else:
        need(is_complete is False, "the list's end is wrong")


def check_verdict(claims: Claims, shown: Shown, seats: int) -> None:
    verdict, marks = claims.verdict, claims.marks
    need(shown.are_all or not claims.has_pending_party, "the verdict is not shown")
    need(marks and marks.count(None) <= MAX_PENDING, "marks are missing")
    need(all(mark is None or mark >= 0 for mark in marks), "a mark is negative")
    houses = {sum(outcome) for outcome in shown.lawful} or {seats}
    official = official_results(marks, houses, seats_before_the_lot(shown.lawful))
    is_pending = None in marks
    if is_shown_lawful(official, is_pending, shown):
        need(verdict == ("match" if len(shown.lawful) == 1 else "tie"), "the verdict is wrong")
    else:
        need(is_shown_unlawful(official, is_pending, shown), "the verdict is not shown")
        need(verdict == "mismatch", "the verdict is wrong")


def check_partial_verdict(claims: Claims, shown: Shown) -> None:
    """Some lawful outcome has all the marks that are stated, or none has."""
    need(shown.are_all, "the verdict is not shown")
    if agreeing(claims.marks, shown.lawful):
        need(claims.verdict == ("match" if len(shown.lawful) == 1 else "tie"), "the verdict is wrong")
    else:
        need(claims.verdict == "mismatch", "the verdict is wrong")


def is_shown_lawful(official: set[Seats], is_pending: bool, shown: Shown) -> bool:
    """A run ends in the official result. Where a lot is pending, its draws must be just the lawful outcomes."""
    if is_pending:
        return bool(shown.lawful) and shown.are_all and official == shown.lawful
    return official <= shown.lawful


def is_shown_unlawful(official: set[Seats], is_pending: bool, shown: Shown) -> bool:
    """For an official result that no run has shown to be lawful."""
    if not shown.are_all:
        leaves_out_a_lawful_outcome = is_pending and bool(shown.lawful - official)
        # This alone takes the law's word for its final steps, so a checker says when a verdict rests on it.
        is_out_of_reach = (are_all_runs_towards(target, shown.runs) for target in official - shown.lawful)
        return leaves_out_a_lawful_outcome or any(is_out_of_reach)
    return True
