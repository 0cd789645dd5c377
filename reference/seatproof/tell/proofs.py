"""The proof that a contest's seats can't change, in sentences and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from seatproof.common.exact import written
from seatproof.common.words import cited, joined, listed, plural, say, shown
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.evidence.standing import standing_of
from seatproof.questions.disputes.answers import ContestDispute, Dispute
from seatproof.questions.disputes.assertions import Assertion, CaseTold, cases_told, empty_cases
from seatproof.solve.proofs.neighbours import Proof, Tables

# A report gives so many cases of one contest. The JSON has them all.
MOST_CASES = 20


def _proof_of(found: Dispute, contest: ContestDispute) -> tuple[Proof, Iterator[CaseTold]] | None:
    """Where types are blank, the proof for their first filling stands for all."""
    if contest.answer != "cannot-change" or not contest.proofs:
        return None
    proof = next(iter(contest.proofs.values()))
    if isinstance(proof, Tables):
        return proof, iter(())
    return proof, cases_told(found.question.about(contest.given.counted.table), proof)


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
    if (told := _proof_of(found, contest)) is None:
        return
    proof, cases = told
    if isinstance(proof, Tables):
        yield (
            plural(
                "The budget allows {n} table, and it was counted.",
                "The budget allows {n} tables. Each was counted, and has the same outcomes.",
                len(proof.runs),
            ),
            [],
        )
        return
    if len(proof.runs) > 1:
        yield say("The proof has {n:case}, and each gives the same seats.", n=len(proof.runs)), []
    for number, case in zip(range(1, MOST_CASES + 1), cases):
        conditions = [assertion_in_words(assertion) for assertion in [*case.supposed, *case.tightest]]
        if len(proof.runs) > 1:
            yield say("Case {n}:", n=number), conditions
        elif conditions:
            yield say("The proof's tightest conditions:"), conditions
        else:
            yield say("The disputed ballots enter into no condition of this count."), []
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
    if (told := _proof_of(found, contest)) is None:
        return None
    proof, cases = told
    if isinstance(proof, Tables):
        return {"tables": len(proof.runs)}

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
            for supposed, tightest in cases
        ],
        "empty_cases": empty_cases(proof.tree),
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
