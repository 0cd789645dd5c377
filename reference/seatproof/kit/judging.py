"""What the law makes of a problem: its outcomes, and the articles that decided them."""

from __future__ import annotations

from typing import NamedTuple

from seatproof.count import steps as kinds
from seatproof.count.runs import Run
from seatproof.election.contest import Contest
from seatproof.election.tables import nation_of
from seatproof.errors import InputError, LimitError
from seatproof.questions.blank_types import Fillings
from seatproof.questions.tables.preparation import prepare
from seatproof.registry.options import parties_named
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_arguments, law_of, set_options, with_options
from seatproof.solve.outcomes import Seats

MAX_OUTCOMES = 200
# These only answer a question, or put some in order. Whether a seat turned on one shows only at its boundary.
ASKING = (kinds.Comparison, kinds.Admission, kinds.WholeQuotas, kinds.Calculation, kinds.Turn)
ACTING = (kinds.Replacement, kinds.HouseChange, kinds.Failure, kinds.Unfillable, kinds.Obstacle)


class Lawful(NamedTuple):
    outcomes: list[Seats]
    articles: list[str]


def lawful(contest: Contest, rule: Rule) -> Lawful | None:
    """None if the outcomes are too many to ask of another program, or if a shipped law refuses the table."""
    law = law_of(rule)
    try:
        prepared = prepare(contest, rule).contest
        counted = Fillings(prepared, law, law_arguments(rule), nation_of([prepared])).first
        outcomes = counted.outcomes.first(MAX_OUTCOMES + 1)
        if law.file:
            counted.probe(None)
    except InputError as error:
        if law.file and not isinstance(error, LimitError):  # A fault in a user's own law must be seen.
            raise
        return None
    return Lawful(sorted(outcomes), deciding(counted.runs[0].run)) if len(outcomes) <= MAX_OUTCOMES else None


def deciding(run: Run) -> list[str]:
    """The articles that gave or moved a seat or stopped the count, and those that only apply, and did."""
    asking = {step.article for step in run.steps if isinstance(step, ASKING)}

    def decides(before: kinds.Step | None, step: kinds.Step) -> bool:
        if isinstance(step, kinds.Note | kinds.Caution):  # After a turn, a note says what was done in it.
            return step.article not in asking or (
                isinstance(before, kinds.Turn) and before.article == step.article
            )
        gives_a_seat = isinstance(step, kinds.Decision) and not isinstance(step, ASKING) and any(step.seats)
        return gives_a_seat or isinstance(step, ACTING)

    steps = zip([None, *run.steps], run.steps)
    return list(dict.fromkeys(str(step.article) for before, step in steps if decides(before, step)))


def fitted(chosen: Rule, contest: Contest) -> Rule:
    """A generated problem need not have every party that the options name."""
    parties = {entry.party for entry in contest.entries}
    options = dict(chosen.options)
    for option, value in set_options(chosen):
        if names := parties_named(option, value):
            options[option.name] = [item for name, item in zip(names, value) if name in parties]
    return with_options(law_of(chosen), options)
