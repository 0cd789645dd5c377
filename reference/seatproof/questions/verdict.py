"""Is the official result a lawful one, and if not, where does it go wrong?"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from seatproof.common.words import say
from seatproof.count.claims import MAX_PENDING
from seatproof.count.declaration import Law
from seatproof.count.runs import agreeing, official_results, seats_before_the_lot, unstated_rows
from seatproof.count.steps import Admission, Decision, Note, Replacement, Step, Threshold
from seatproof.count.table import Contender
from seatproof.election.contest import Contest
from seatproof.errors import LimitError, NotGiven
from seatproof.questions.working.paragraphs import Paragraph
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import Seats, VectorSet

Verdict = Literal["match", "tie", "mismatch"]
MAX_DRAWS = 2**MAX_PENDING


@dataclass(frozen=True)
class Mismatch:
    """The entries with too few and too many seats, and the step that the official result goes against.

    Both lists can be empty: in a tie, seats that are each possible may not be possible together.
    """

    too_few: list[int]
    too_many: list[int]
    step: Paragraph | None


def is_partial(contest: Contest, counted: Counted) -> bool:
    """Whether the official result is of the constituencies alone."""
    return bool(unstated_rows(counted.law, counted.table, [entry.elected for entry in contest.entries]))


def judged(contest: Contest, counted: Counted) -> tuple[Seats, Verdict]:
    """The official result, and the verdict. A pending lot is lawful only if its draws are just the outcomes."""
    outcomes = counted.outcomes
    if is_partial(contest, counted):
        return _judged_in_part([entry.elected for entry in contest.entries], outcomes)
    marks = _marks(contest)
    official = tuple(seats or 0 for seats in marks)
    if None in marks:
        lawful = outcomes.first(MAX_DRAWS + 1)
        draws = official_results(marks, map(sum, lawful), seats_before_the_lot(lawful))
        is_lawful = bool(lawful) and set(lawful) == draws
        official = lawful[0] if is_lawful else official
    else:
        is_lawful = official in outcomes
    if not is_lawful:
        return official, "mismatch"
    return official, "match" if outcomes.status == "unique" else "tie"


def _judged_in_part(marks: list[int | None], outcomes: VectorSet) -> tuple[Seats, Verdict]:
    """What is not stated is taken from a lawful outcome."""
    lawful = list(outcomes)
    if same := agreeing(marks, lawful):
        return same[0], "match" if len(lawful) == 1 else "tie"
    rest = lawful[0] if lawful else [0] * len(marks)
    return tuple(seats if mark is None else mark for mark, seats in zip(marks, rest)), "mismatch"


def _marks(contest: Contest) -> list[int | None]:
    pending = [entry for entry in contest.entries if entry.elected is None]
    if not contest.has_result or any(entry.candidate is None and not entry.pending for entry in pending):
        raise NotGiven(
            say(
                "{where}: an audit needs the official result, in a column elected. If it has another name, give "
                "--column elected=NAME; if it has a file of its own, give --official FILE; if there is none, use "
                "allocate",
                where=pending[0].where,
            )
        )
    if len(pending) > MAX_PENDING:
        raise LimitError(
            say(
                "{where}: more than {max_pending} candidates await a lot, which is the limit",
                where=pending[0].where,
                max_pending=MAX_PENDING,
            )
        )
    return [entry.elected for entry in contest.entries]


def nearest(counted: Counted, official: Seats) -> Seats | None:
    """A lawful outcome whose lots fall as much like the official result as can readily be found."""
    runs = counted.runs if counted.is_replayed else islice(counted.guided(official), 20)
    found = [run.outcome for run, _ in runs if run.outcome] or counted.outcomes.first(1)
    return min(found, key=lambda outcome: sum(abs(a - b) for a, b in zip(outcome, official)), default=None)


def mismatch(
    law: Law,
    contest: Contest,
    official: Seats,
    ends: tuple[Seats, Seats] | None,
    shown: Seats | None,
    steps: Sequence[Paragraph],
) -> Mismatch:
    fewest, most = ends or (official, official)
    decided = [index for index, entry in enumerate(contest.entries) if entry.elected is not None]
    broken = []
    if shown is not None and (len(decided) == len(official) or law.repeats_a_seat):
        broken = [(step, p) for p in steps for step in p.steps if _is_broken(step, official, shown)]
    blamed = None
    if broken and shown:
        blamed = _blamed(law, broken, official, shown)
        blamed = _clause_after(blamed, steps, official, shown) or blamed
    elif shown and len(decided) == len(official):
        blamed = _clause_naming_a_wrong_seat(steps, official, shown)
    return Mismatch(
        [index for index in decided if official[index] < fewest[index]],
        [index for index in decided if official[index] > most[index]],
        blamed,
    )


def _clause_after(
    blamed: Paragraph, paragraphs: Sequence[Paragraph], official: Seats, shown: Seats
) -> Paragraph | None:
    """If the official result kept to the blamed step, the later clause that moves one of its seats."""
    decisions = [step for step in blamed.steps if isinstance(step, Decision)]
    if not decisions or any(step.choice.seats_in(official) != step.seats for step in decisions):
        return None
    return _clause_naming_a_wrong_seat(paragraphs[paragraphs.index(blamed) + 1 :], official, shown)


def _clause_naming_a_wrong_seat(
    paragraphs: Sequence[Paragraph], official: Seats, shown: Seats
) -> Paragraph | None:
    def names_a_wrong_seat(step: Step) -> bool:
        figures = step.figures.values() if isinstance(step, Note) else ()
        named = [who for figure in figures for who in (figure if isinstance(figure, list) else [figure])]
        rows = [row for who in named if isinstance(who, Contender) for row in who.rows]
        return any(official[row.index] != shown[row.index] for row in rows)

    return next(
        (paragraph for paragraph in paragraphs if any(map(names_a_wrong_seat, paragraph.steps))), None
    )


def _is_broken(step: Step, official: Seats, shown: Seats) -> bool:
    match step:
        case Admission() | Threshold():
            return any(official[row.index] > shown[row.index] for who in step.left_out for row in who.rows)
        case Replacement():
            return any(official[row.index] != shown[row.index] for row in (step.leaving, step.entering))
        case Decision() if step.choice.final:
            return not step.choice.allows(step.choice.seats_in(official))
        case Decision():
            return step.choice.seats_in(official) != step.choice.seats_in(shown)
    return False


def _blamed(law: Law, broken: list[tuple[Step, Paragraph]], official: Seats, shown: Seats) -> Paragraph:
    """The first step after which the official result is impossible, or else the last that gave a missing seat."""
    # A wrong replacement also upsets the provisional steps before it, so it is looked for before them.
    replacements = [paragraph for step, paragraph in broken if isinstance(step, Replacement)]

    def losses(step: Step) -> list[tuple[Contender, bool]]:
        """Its winners who officially lack a lawful seat, and whether that is a seat of this very step."""
        if not isinstance(step, Decision):
            return []
        choice = step.choice
        seats = zip(choice.contenders, step.seats, choice.seats_in(official), choice.seats_in(shown))
        return [(who, held < won) for who, won, held, due in seats if won and held < due]

    def is_certain(who: Contender) -> bool:
        """A seat that is also another row's stands or falls with that row's."""
        return not (law.repeats_a_seat and any(map(law.repeats_a_seat, who.rows)))

    for step, paragraph in broken:
        is_final = isinstance(step, Decision) and step.choice.final
        is_undercut = not replacements and any(is_own and is_certain(who) for who, is_own in losses(step))
        if isinstance(step, Admission | Threshold) or is_final or is_undercut:
            return paragraph
    giving = [paragraph for step, paragraph in broken if losses(step)]
    return (replacements or giving[-1:] or [broken[0][1]])[0]
