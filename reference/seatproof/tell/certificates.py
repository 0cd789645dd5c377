"""What was verified, for a clerk, in any language. The checker's own words are English."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator
from hashlib import sha256

from seatproof.common.words import about, clause, edition_name, joined, listed, say
from seatproof.count.replaying import Json
from seatproof.evidence.check_dispute import budgets_in
from seatproof.evidence.verification import Verified
from seatproof.registry.rules import RULES, law_of, rule_from_json
from seatproof.tell.described import WHOSE, stages_in_words, the_rest_in_words
from seatproof.tell.disputes import ANSWERS, MOST_BUDGETS, budget_in_words
from seatproof.tell.verdicts import STATES, law_in_words


def verdict_on(found: Verified) -> str:
    """With whatever could not be checked."""
    if not found.is_valid:
        return say("The evidence is NOT valid.")
    less = say(
        "it establishes less than its report says, being of single votes or of each district by itself"
    )
    is_less = "but for less than its report says" in found.text.partition("\n")[0]
    if provisos := [*[less] * is_less, *found.provisos]:
        return say("The certificate is valid, but {provisos}.", provisos=joined(provisos, "; "))
    return say("The certificate is valid, and rests on these files.")


def why_invalid(found: Verified) -> str:
    """Where the checker itself refuses, its words are for an expert."""
    said = found.reason or say("The certificate is damaged, or its claims do not follow from its votes.")
    return joined([clause(said), "."], "")


def summary_of(found: Verified) -> Iterator[str]:
    document = json.loads(found.certificate)
    rule = document["rule"]
    law = law_of(rule_from_json(rule)) if "description" in rule else RULES.get(rule["name"])
    sentence = found.sentence or joined(_certified(document, law_in_words(law) if law else rule["name"]))
    yield about(say("Certified"), sentence)
    if "title" in document:
        yield about(say("Election"), document["title"])
    if "author" in document:
        yield about(say("Author, as given"), document["author"])
    yield about(say("The certificate's fingerprint (SHA-256)"), sha256(found.certificate).hexdigest())
    yield from filter(None, [found.reason])
    if law and law.description:
        yield from [WHOSE, *stages_in_words(law.description), *the_rest_in_words(law.description)]
    if not found.sentence and re.search(r"(?mi)^\s*caveat", found.text):
        yield say("The findings have caveats, which the checker lists below.")


def _certified(document: Json, law: str) -> Iterator[str]:
    """From the certificate alone."""
    contests = document["contests"]
    wrong = [contest["name"] for contest in contests if contest.get("verdict") == "mismatch"]
    if "dispute" in document:
        yield say("The seats were counted under {rule}.", rule=law)
        yield from _question(document)
    elif wrong:
        yield say("The official result is NOT lawful under {rule}.", rule=law)
        yield say("The mismatch is in {names}.", names=listed(wrong)) if all(wrong) else ""
    elif all("verdict" in contest for contest in contests):
        yield say("The official result is lawful under {rule}.", rule=law)
    else:
        yield say("The seats were counted under {rule}.", rule=law)
    yield _findings(document)
    if edition := document["rule"].get("edition"):
        yield say("The law is taken in its edition {name}.", name=edition_name(edition))


def _question(document: Json) -> Iterator[str]:
    asked = document["dispute"]
    unit = asked.get("unit", "votes")
    if budgets := [budget_in_words(budget, unit) for budget in budgets_in(asked)]:
        yield say("In dispute: {budgets}.", budgets=listed(budgets, MOST_BUDGETS + 1))
    if asked.keys() & {
        "changes",
        "recount",
        "annul",
    }:
        yield say("The votes are taken after a change that the certificate states.")


def _findings(document: Json) -> str:
    asked, contests = document.get("dispute", {}), document["contests"]
    if "answer" in asked:
        about_what = {
            "gain": say("whether {who} gains a seat", who=listed(asked.get("names", ()))),
            "lose": say("whether {who} loses a seat", who=listed(asked.get("names", ()))),
            "totals": say("the parties' totals"),
            "majority": say(
                "whether more than half of the seats go to {who}", who=listed(asked.get("names", ()))
            ),
        }[asked["goal"]]
        return say(
            "The question is about {what}. The answer: {answer}.",
            what=about_what,
            answer=ANSWERS[asked["answer"]],
        )
    if asked:
        words = [ANSWERS[contest["dispute"]["answer"]] for contest in contests]
    else:
        words = [STATES[contest.get("verdict", contest["status"])] for contest in contests]
    tally = listed(joined([word, ": ", str(number)], "") for word, number in Counter(words).items())
    return say("The findings, with the number of contests for each, are these. {tally}.", tally=tally)
