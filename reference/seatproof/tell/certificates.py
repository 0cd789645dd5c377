"""What a valid certificate says, in any language. The checker's own words are English."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator

from seatproof.common.words import joined, listed, say
from seatproof.count.replaying import Json
from seatproof.registry.rules import RULES, law_of, rule_from_json
from seatproof.tell.described import WHOSE, stages_in_words, the_rest_in_words
from seatproof.tell.disputes import ANSWERS
from seatproof.tell.verdicts import STATES, law_in_words


def summary_of(certificate: bytes, checkers_words: str) -> Iterator[str]:
    document = json.loads(certificate)
    name, contests = document["rule"]["name"], document["contests"]
    if "but for less than its report says" in checkers_words.partition("\n")[0]:
        yield say(
            "It establishes less than its report says: it is of single votes, or of each district by itself. "
            "Ask the question again."
        )
    law = law_of(rule_from_json(document["rule"])) if "description" in document["rule"] else RULES.get(name)
    yield say("The seats were counted under {rule}.", rule=law_in_words(law) if law else name)
    if law and law.description:
        yield from [WHOSE, *stages_in_words(law.description), *the_rest_in_words(law.description)]
    if "edition" in document["rule"]:
        yield say("The law is taken in its edition {name}.", name=document["rule"]["edition"])
    yield _findings(document)
    if wrong := [contest["name"] for contest in contests if contest.get("verdict") == "mismatch"]:
        yield joined([say("The official result is NOT lawful."), listed(filter(None, wrong))])
    if re.search(r"(?mi)^\s*caveat", checkers_words):
        yield say("The findings have caveats, which the checker lists below.")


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
