"""Allocating and auditing: the count, under every reading that the files allow."""

from __future__ import annotations

from seatproof.questions.open_questions import weighed
from seatproof.questions.results import Contests, Finding, Progress, Result, count_all
from seatproof.readers.content.sources import Path
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule

_WORST_FIRST = ("mismatch", "no-solution", "tie", "tied", "match", "unique")


def allocate(
    contests: Contests, rule: Rule | Path, *, progress: Progress = iter, margins_for: str | None = None
) -> Result:
    """Every lawful outcome of each contest, and why."""
    return answer(contests, as_rule(rule), progress, auditing=False, margins_for=margins_for)


def audit(
    contests: Contests, rule: Rule | Path, *, progress: Progress = iter, margins_for: str | None = None
) -> Result:
    """As `allocate`, with a verdict on each contest's `elected`."""
    return answer(contests, as_rule(rule), progress, auditing=True, margins_for=margins_for)


def answer(
    source: Contests,
    rule: Rule,
    progress: Progress,
    auditing: bool,
    keeps_working: bool = True,
    margins_for: str | None = None,
) -> Result:
    """The count, and what any other reading of the files would give."""

    def finding(result: Result) -> Finding:
        states = {found.verdict or found.status for found in result.contests}
        return Finding(result, result, next(state for state in _WORST_FIRST if state in states))

    first = count_all(source, rule, progress, auditing, keeps_working, margins_for=margins_for)
    return weighed(
        finding(first), lambda election, other: finding(count_all(election, other, iter, auditing))
    )
