"""Applying a rule to a contest."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from seatproof.core.outcomes import same_outcomes
from seatproof.errors import InputError, LimitError
from seatproof.rules.candidates import CandidateCount, type_labels
from seatproof.rules.contest import Contest, listed
from seatproof.rules.count import Count
from seatproof.rules.names import blank_votes, chilean_names
from seatproof.rules.registry import RULES
from seatproof.rules.rule import Rule
from seatproof.rules.validation import validate

MAX_BLANK_TYPES = 8


def prepare(contest: Contest, rule: Rule) -> tuple[Contest, list[str]]:
    """The contest as the rule reads its names, checked, with notes for the user."""
    contest, notes = chilean_names(contest) if rule.name.startswith("chile-") else blank_votes(contest)
    if not rule.name.startswith("chile-") and any(entry.list_name for entry in contest.entries):
        use = (
            "takes each list as one party"
            if contest.has_candidates
            else "counts each row by itself, whatever its list"
        )
        notes.append(f"the rule {rule.name} {use}")
    validate(contest, RULES[rule.name])
    return contest, notes


def count(contest: Contest, rule: Rule) -> Count:
    """Count a prepared contest."""
    method = RULES[rule.name]
    blanks = [index for index, entry in enumerate(contest.entries) if entry.type is None]
    try:
        return (
            _count_with_blank_types(contest, rule, blanks)
            if blanks and method.takes == "types"
            else method(contest, rule)
        )
    except LimitError as error:
        raise LimitError(f"{contest.entries[0].where}: {error}") from None


def _count_with_blank_types(contest: Contest, rule: Rule, blanks: list[int]) -> Count:
    """Try both types for each blank. The count stands only if they all give the same outcomes."""

    def counted_as(types: dict[int, str]) -> Count:
        entries = [
            replace(entry, type=types.get(index, entry.type)) for index, entry in enumerate(contest.entries)
        ]
        return RULES[rule.name](replace(contest, entries=entries), rule)

    labels = type_labels(contest)
    first = counted_as(dict.fromkeys(blanks, labels[0]))
    assert isinstance(first, CandidateCount)
    # In a list without seats a type only adds to its total, so all-one-way and all-the-other cover every
    # case.
    live = (
        [index for index in blanks if any(first.shares.choices()[first.list_of(index)])]
        if first.shares
        else []
    )
    if len(live) > MAX_BLANK_TYPES:
        raise InputError(
            f"{contest.entries[live[0]].where}: {len(live)} candidates of lists with seats have no "
            "type. Fill them in"
        )
    for rest, *chosen in product(labels, repeat=1 + len(live)):
        types = dict.fromkeys(blanks, rest) | dict(zip(live, chosen))
        if not same_outcomes(first.outcomes, counted_as(types).outcomes):
            entry = contest.entries[next(index for index in [*live, *blanks] if types[index] != labels[0])]
            raise InputError(
                f"{entry.where}: {entry.label} has no type, and it could change who is elected. Fill it in"
            )
    names = listed(contest.entries[index].label for index in blanks)
    first.warnings.append(
        f"no type is recorded for {names}; the outcome is the same either way (the working takes {labels[0]})"
    )
    return first
