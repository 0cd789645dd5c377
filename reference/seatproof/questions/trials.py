"""Counting again on some other assumption, to see whether a verdict turns on it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from seatproof.election.contest import Contest, Entry
from seatproof.election.tables import nation_of
from seatproof.errors import InputError
from seatproof.questions.blank_types import Fillings
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.tables.preparation import prepare_all
from seatproof.questions.verdict import judged
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_arguments, law_of
from seatproof.solve.outcomes import VectorSet, same_outcomes


class Trial(NamedTuple):
    """The contests, of those tried, whose verdict or outcomes the assumption changes."""

    made_lawful: list[ContestResult]
    made_unlawful: list[ContestResult]
    changed: list[ContestResult]

    @property
    def explains(self) -> bool:
        return bool(self.made_lawful) and not self.made_unlawful

    @property
    def matters(self) -> bool:
        return bool(self.made_lawful or self.made_unlawful or self.changed)


def trial(
    results: Sequence[ContestResult],
    rule: Rule,
    edit: Callable[[Contest], Contest] = lambda contest: contest,
    arguments: Mapping[str, Any] = {},
    only: ContestResult | None = None,
) -> Trial | None:
    """With each contest edited, or just one, and with further arguments for the law. None if that is refused."""
    tried = [only] if only else results
    found = Trial([], [], [])
    try:
        edited = [
            each.contest for each in prepare_all([edit(result.prepared.source) for result in tried], rule)
        ]
        nation = nation_of(edited + [result.contest for result in results if only and result is not only])
        for result, contest in zip(tried, edited):
            other = Fillings(contest, law_of(rule), law_arguments(rule) | dict(arguments), nation).first
            is_lawful = result.verdict is not None and judged(contest, other)[1] != "mismatch"
            if result.verdict == "mismatch":
                found.made_lawful.extend([result] if is_lawful else [])
            elif result.verdict is not None and not is_lawful:
                found.made_unlawful.append(result)
            elif not _are_same(result, other.estimate):
                found.changed.append(result)
    except InputError:
        return None
    return found


def _are_same(result: ContestResult, other: VectorSet) -> bool:
    """A row that the trial has added at the end holds no seat."""
    size = len(result.contest.entries)
    if other.size == size:
        return bool(same_outcomes(result.counted.estimate, other))
    return {outcome[:size] for outcome in other.first(100)} == set(result.outcomes.first(100))


def each_entry(change: Callable[[Entry], Entry]) -> Callable[[Contest], Contest]:
    return lambda contest: replace(contest, entries=[change(entry) for entry in contest.entries])
