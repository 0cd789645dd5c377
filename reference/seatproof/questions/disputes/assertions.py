"""The conditions on which a proof rests, in words and figures."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from heapq import nsmallest
from typing import NamedTuple

from seatproof.common.exact import rounded
from seatproof.common.words import figure, label, say, shown
from seatproof.count.case_measuring import Hurdle, Known, Quotas
from seatproof.count.case_sharing import Race
from seatproof.count.disputes import run_case
from seatproof.count.numbers import Exact
from seatproof.count.problems import Witness
from seatproof.count.question import Disputed
from seatproof.count.settling import Rows
from seatproof.count.steps import Step
from seatproof.count.table import Contender
from seatproof.count.tallies import Votes
from seatproof.count.varying import Varying, common_unit, estimate_of, estimates_of
from seatproof.kernel.conditions import opposite
from seatproof.kernel.forms import Form
from seatproof.kernel.sharing import Seat
from seatproof.kernel.trees import Empty, Split, Tree, cases_of
from seatproof.questions.working.quotients import SCALES
from seatproof.solve.proofs.aims import Aim
from seatproof.solve.proofs.points import value_at
from seatproof.solve.proofs.prover import Cases
from seatproof.solve.proofs.steepest import rise
from seatproof.solve.proofs.watching import AsCounted, steps_on_the_table, without_lots

# How many are given for a case; and how many are worked out exactly, to choose those from.
TIGHTEST, LOOKED_AT = 3, 12


class Assertion(NamedTuple):
    """Something leads by so much as counted, and the budgets can close at most so much of that."""

    article: str
    # What leads what, as the start of a sentence.
    text: str
    lead: Exact
    closable: Exact

    @property
    def margin(self) -> Exact:
        return self.lead - self.closable


class CaseTold(NamedTuple):
    """The case is where what is `supposed` holds, which the budgets alone leave open."""

    supposed: list[Assertion]
    tightest: list[Assertion]


class _Candidate(NamedTuple):
    """`form` has the sign of the lead. The rest is worked out only if it is among the tightest."""

    article: str
    form: Form
    worked_out: Callable[[], tuple[str, Varying]]
    # Those whom it is about.
    who: Sequence[Contender]

    def is_about(self, rows: Rows | None) -> bool:
        return rows is None or any(row.index in rows for one in self.who for row in one.rows)


def empty_cases(tree: Tree) -> int:
    if isinstance(tree, Split):
        return empty_cases(tree.holds) + empty_cases(tree.fails)
    return int(isinstance(tree, Empty))


def cases_told(disputed: Disputed, proof: Cases, aim: Aim | None = None) -> Iterator[CaseTold]:
    """Each case is run again as a checker would, so these are the very conditions that it checks.

    With an `aim`, only those that stand in its way are told.
    """
    for case in cases_of(proof.tree, []):
        known = Known(disputed.leeway, case.path)
        run = run_case(
            disputed._replace(about=proof.rows), known, partial(_next_answer, iter(proof.runs[case.run]))
        )
        yield _tightest(list(_candidates_of(run.steps, known, aim, disputed)), known)


def first_to_give_way(disputed: Disputed, aim: Aim | None, change: Votes) -> Assertion | None:
    """Of the conditions that stand in the way as counted, the first that the change brings down."""
    known = AsCounted()
    steps = steps_on_the_table(disputed, known, stops=lambda _: False) or []
    for found in _candidates_of(steps, known, aim, disputed):
        if found.form.constant > 0 >= value_at(change, found.form):
            text, lead = found.worked_out()
            return Assertion(found.article, text, lead.value, -rise(lead.terms, change))
    return None


def _candidates_of(
    steps: list[Step], known: Known, aim: Aim | None, disputed: Disputed
) -> Iterator[_Candidate]:
    rows = None if aim is None else aim.measures[""].rows
    for found in (found for step in steps for found in _candidates(step, known, rows)):
        is_in_the_way = aim is None or aim.is_helped_by_breaking(
            without_lots(found.form), disputed.table.number
        )
        if found.form.terms and found.is_about(rows) and is_in_the_way:
            yield found


def _next_answer(answers: Iterator[tuple[str, Witness]], article: str, question: object) -> Witness:
    return next(answers)[1]


def _tightest(candidates: list[_Candidate], known: Known) -> CaseTold:
    def share_left(form: Form, least: int) -> Fraction:
        """Of the lead, after the budgets have done their worst."""
        return Fraction(least, max(form.constant, 1))

    leeway = known.leeway
    in_doubt = [found for found in candidates if leeway.bound(found.form) < 0]
    safe = [found for found in candidates if leeway.bound(found.form) >= 0]
    near = nsmallest(
        LOOKED_AT, safe, key=lambda found: share_left(found.form, leeway.roughly_least(found.form))
    )
    near.sort(key=lambda found: share_left(found.form, leeway.least(found.form)))
    supposed, tightest = (
        [_assertion(found, known) for found in part] for part in (in_doubt[:LOOKED_AT], near)
    )
    return CaseTold(list(dict.fromkeys(supposed)), list(dict.fromkeys(tightest))[:TIGHTEST])


def _assertion(candidate: _Candidate, known: Known) -> Assertion:
    text, lead = candidate.worked_out()
    unit = common_unit([lead])
    form, spread = estimate_of(lead, unit)
    return Assertion(
        candidate.article, text, lead.value, Fraction(form.constant - known.leeway.least(form) + spread, unit)
    )


def _candidates(step: Step, known: Known, rows: Rows | None) -> Iterator[_Candidate]:
    if isinstance(step, Race):
        for one, other, condition in step.assertions:
            pair = step.contenders[one[0]], step.contenders[other[0]]
            found = _Candidate(step.article, step.lead(one, other, 0), _race_told(step, one, other), pair)
            if found.is_about(rows) and known.shows(condition):
                yield found
    elif isinstance(step, Hurdle):
        figures = {"who": label(step.who), "votes": _shown(step.votes), "bar": _shown(step.bar)}
        if known.shows(step.condition):
            yield _plain(
                step, say("{who}, with {votes}, is above the bar of {bar}", **figures), step.votes - step.bar
            )
        elif known.shows(opposite(step.condition)):
            yield _plain(
                step, say("{who}, with {votes}, is below the bar of {bar}", **figures), step.bar - step.votes
            )
    elif isinstance(step, Quotas):
        for quotas, sign in ((step.quotas, 1), (step.quotas + 1, -1)):
            figures = {
                "who": label(step.who),
                "votes": _shown(step.votes),
                "quota": _shown(step.quota),
            }
            above = say("{who}, with {votes}, is above {n} times the quota of {quota}", n=quotas, **figures)
            below = say("{who}, with {votes}, is below {n} times the quota of {quota}", n=quotas, **figures)
            if quotas:
                yield _plain(step, above if sign > 0 else below, sign * (step.votes - quotas * step.quota))


def _shown(number: Varying) -> str:
    """A figure that was rounded is known here only by the middle of its spread."""
    return (
        figure(f"≈{rounded(number.value, 0 if number.spread > Fraction(1, 5) else 4)}")
        if number.spread
        else shown(number.value)
    )


def _plain(step: Hurdle | Quotas, text: str, lead: Varying) -> _Candidate:
    return _Candidate(step.article, estimates_of([lead])[0].form, lambda: (text, lead), [step.who])


def _race_told(race: Race, one: Seat, other: Seat) -> Callable[[], tuple[str, Varying]]:
    def divisor(seat: Seat) -> Fraction:
        scale = SCALES.get(race.method.name.partition(" from ")[0], 1) if race.method else 1
        return scale * Fraction(*race.signposts(seat[1]))

    def side(seat: Seat) -> str:
        who, score = label(race.contenders[seat[0]]), _shown(race.scores[seat[0]])
        if race.method is None:
            return say("{who}, with {score},", who=who, score=score)
        figures = {"who": who, "n": seat[1], "votes": score, "divisor": shown(divisor(seat))}
        return say("{who}, for seat {n} ({votes} ÷ {divisor}),", **figures)

    def worked_out() -> tuple[str, Varying]:
        lead = race.scores[one[0]] / divisor(one) - race.scores[other[0]] / divisor(other)
        return say("{one} leads {other}", one=side(one), other=side(other)), lead

    return worked_out
