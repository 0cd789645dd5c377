"""The proof that a contest's seats can't change, in sentences and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any

from seatproof.common.exact import written
from seatproof.common.words import about, cited, joined, listed, plural, say, shown
from seatproof.count.budgets import Budget
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.count.tallies import added_up
from seatproof.evidence.standing import standing_of
from seatproof.questions.disputes.answers import Dispute
from seatproof.questions.disputes.assertions import (
    Assertion,
    CaseTold,
    cases_told,
    empty_cases,
    first_to_give_way,
)
from seatproof.questions.disputes.contests import ContestDispute
from seatproof.solve.proofs.aims import Aim
from seatproof.solve.proofs.neighbours import Parts, Tables
from seatproof.solve.proofs.prover import Cases
from seatproof.tell.verdicts import title

# A report gives so many cases of one contest. The JSON has them all.
MOST_CASES = 20


def _aim_in(found: Dispute, contest: ContestDispute) -> Aim | None:
    goal, rows = found.question.goal, contest.given.counted.table.rows
    if found.for_the_goal is None or not goal.names:
        return None
    return Aim(goal, goal.measures(found.question.law, rows), {"": found.for_the_goal.figures[""].before})


def _proofs_of(
    found: Dispute, contest: ContestDispute
) -> Iterator[tuple[Cases | Tables, Iterator[CaseTold]]]:
    """Where types are blank, the proofs for their first filling stand for all."""
    if contest.answer != "cannot-change" or not contest.proofs:
        return
    disputed, aim = found.question.about(contest.given.counted.table), _aim_in(found, contest)
    for whole in next(iter(contest.proofs.values())):
        for proof in whole.each if isinstance(whole, Parts) else [whole]:
            yield proof, iter(()) if isinstance(proof, Tables) else cases_told(disputed, proof, aim)


def decisive_in_words(found: Dispute) -> str:
    """For a goal: the condition that the change brings down, or the one that the budget comes nearest to."""
    if found.answer in ("changes", "could-change"):
        return next(filter(None, (_giving_way(found, contest) for contest in found.contests)), "")
    goal = found.for_the_goal
    if (
        found.answer != "cannot-change"
        or goal is None
        or goal.rungs
        or found.question.goal.kind == "majority"
    ):
        return ""
    told = [
        (assertion, contest)
        for contest in found.contests
        for _, cases in _proofs_of(found, contest)
        for case in islice(cases, MOST_CASES)
        for assertion in case.tightest[:1]
    ]
    if not told:
        return ""
    assertion, contest = min(told, key=lambda pair: Fraction(pair[0].margin) / max(pair[0].lead, 1))
    return _in_its_place(
        found, contest, say("The closest condition that holds: {text}", text=assertion_in_words(assertion))
    )


def _giving_way(found: Dispute, contest: ContestDispute) -> str:
    if contest.answer not in ("changes", "could-change") or len(contest.counts) > 1:
        return ""
    # With one budget of no ballots, every tally varies, and stands as it was counted.
    as_counted = replace(found.question, stated={}, budgets=[Budget()])
    change = added_up(*(one.votes for one in found.question.stated.values()), contest.example)
    disputed = as_counted.about(contest.given.counted.table)
    if (first := first_to_give_way(disputed, _aim_in(found, contest), change)) is None:
        return ""
    said = say(
        "What gives way: as counted, {what} by {lead}, and the change closes {most} [{article}].",
        what=first.text,
        lead=shown(first.lead),
        most=shown(first.closable),
        article=cited(first.article),
    )
    return _in_its_place(found, contest, said)


def _in_its_place(found: Dispute, contest: ContestDispute, text: str) -> str:
    return about(title(contest.given), text) if len(found.contests) > 1 else text


def assertion_in_words(assertion: Assertion) -> str:
    figures = {"what": assertion.text, "article": cited(assertion.article), "most": shown(assertion.closable)}
    if assertion.margin >= 0:
        return say(
            "{what} by {lead}, and the disputed ballots can close at most {most} [{article}].",
            lead=shown(assertion.lead),
            **figures,
        )
    return say(
        "Supposed here: {what}. As counted, the difference is {lead} [{article}].",
        lead=shown(assertion.lead),
        **figures,
    )


def proof_in_words(found: Dispute, contest: ContestDispute) -> Iterator[tuple[str, list[str]]]:
    """Paragraphs, each with the conditions that stand under it."""
    for proof, cases in _proofs_of(found, contest):
        yield from _one_proof_in_words(proof, cases)


def _one_proof_in_words(proof: Cases | Tables, cases: Iterator[CaseTold]) -> Iterator[tuple[str, list[str]]]:
    if isinstance(proof, Tables):
        yield (
            plural(
                "The budget allows {n} table, and it was counted.",
                "The budget allows {n} tables, and each was counted.",
                len(proof.runs),
            ),
            [],
        )
        return
    if len(proof.runs) > 1:
        is_the_same = len(proof.endings) == 1
        same = say("The proof has {n:case}, and each gives the same seats.", n=len(proof.runs))
        yield same if is_the_same else say("The proof has {n:case}.", n=len(proof.runs)), []
    for number, case in zip(range(1, MOST_CASES + 1), cases):
        conditions = [assertion_in_words(assertion) for assertion in [*case.supposed, *case.tightest]]
        if len(proof.runs) > 1:
            yield say("Case {n}:", n=number), conditions
        elif conditions:
            yield say("The proof's tightest conditions:"), conditions
        else:
            yield say("The disputed ballots enter into no condition that bears on the question."), []
    if len(proof.runs) > MOST_CASES:
        yield say("The certificate has the other cases."), []
    if empty := empty_cases(proof.tree):
        yield (
            plural(
                "The certificate shows that the budget can't reach {n} further case.",
                "The certificate shows that the budget can't reach {n} further cases.",
                empty,
            ),
            [],
        )


def proof_json(found: Dispute, contest: ContestDispute) -> Json | None:
    proofs = list(_proofs_of(found, contest))
    trees = [proof.tree for proof, _ in proofs if isinstance(proof, Cases)]
    if not trees:
        return {"tables": len(proofs[0][0].runs)} if proofs else None

    def assertion_json(assertion: Assertion) -> Json:
        figures = {"lead": assertion.lead, "closable": assertion.closable, "margin": assertion.margin}
        said = {"article": assertion.article, "text": assertion_in_words(assertion)}
        return said | {name: written(figure) for name, figure in figures.items()}

    return {
        "cases": [
            {
                "supposed": list(map(assertion_json, supposed)),
                "conditions": list(map(assertion_json, tightest)),
            }
            for _, cases in proofs
            for supposed, tightest in cases
        ],
        "empty_cases": sum(map(empty_cases, trees)),
    }


def standing_in_words(law: Law, options: Mapping[str, Any]) -> str:
    """Which parts of the checker are proved themselves, for this law."""
    proved, tested = standing_of(law, options)
    return joined(
        [
            say(
                "Coq has proved, of the checker's own code, that a proof's cases cover every use of the budget."
            ),
            say("It has also proved that the conditions imply the answer for: {kinds}.", kinds=listed(proved))
            if proved
            else "",
            say("That is only tested for: {kinds}.", kinds=listed(tested)) if tested else "",
            say("The law, its ballot and the code that joins these parts are tested."),
        ]
    )
