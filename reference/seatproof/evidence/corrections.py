"""Mistakes in shipped laws that have been mended, and what they mean for a certificate that was made before."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from seatproof.common.words import about, joined, listed, say
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.election.records import contest_from
from seatproof.questions.results import count_all
from seatproof.registry.rules import law_of, rule_from_json, used_columns


class Correction(NamedTuple):
    """`texts` are the first digits of the SHA-256 of each text that had the mistake."""

    rule: str
    what: str
    texts: str
    edition: str = ""

    def is_of(self, law: Law) -> bool:
        return law.name == self.rule and self.edition in ("", law.edition and law.edition.name)


_VACANT = say("the seats are vacant where no list reaches the threshold")
CORRECTIONS = [
    Correction(
        "germany-bundestag",
        say("no party falls below its first share (§ 6 (5) sentence 3)"),
        "1c3784353fa0 359bf041640d 36e9e25f9aa5 37e757adb8f3 4edbd8f86311 583050585a0a 68ed9695baa9 "
        "76ce7d57c89b 7d481dc0f7da 9313dfabbc0a 9a45b774420a a885aa91d6a3 b80d37805cac d48d54c37d95 "
        "f0aad0ef3781",
        edition="2020",
    ),
    Correction(
        "brazil-deputies",
        say(
            "age settles a tie between lists too (art. 110), and a list's own votes are known in any spelling"
        ),
        "1e2312904cef 32637a93848e 4a0395848e66 4c632ac768c6 56e9c6187665 5f6d84482069 78995378f117 "
        "8dc31ed39c43 af579394fa9e b5750cbd6705 c2cc3b933ccc c84316f8ea4e cec903b62bde e05f6999be9e "
        "e9b4de9d18b9",
    ),
    Correction("spain-congress", _VACANT, "6f72a585edf9 96a25f2d3c63 e03556429997"),
    Correction(
        "spain-municipal",
        listed([_VACANT, say("a council of 3 or 5 is not counted (art. 184)")]),
        "c826fa6ff90e",
    ),
]


def corrected_since(law: Law, document: Json) -> str:
    """What to say if the certificate was made under a mistaken text, and else nothing."""
    text = str(document.get("law_sha256"))
    mended = [one.what for one in CORRECTIONS if one.is_of(law) and text.startswith(tuple(one.texts.split()))]
    return say("The law was corrected after this was made: {what}.", what=listed(mended)) if mended else ""


def changes_by_todays_count(document: Json) -> Iterator[str]:
    """Each contest whose certified seats are not those of the corrected law."""
    rule, stated = rule_from_json(document["rule"]), document["contests"]
    sizes, how = law_of(rule).elected_otherwise
    contests = [contest_from(claims, used_columns(rule)) for claims in stated]
    for claims, found in zip(stated, count_all(contests, rule, iter, auditing=False).contests):
        certified = list(map(tuple, claims["outcomes"]))
        today = found.outcomes.first(len(certified) + 1)
        is_the_same = all(outcome in found.outcomes for outcome in certified)
        is_the_same &= len(today) == len(certified) or not claims["complete"]
        if claims["seats"] in sizes:
            yield about(claims["name"], say(how))
        elif not is_the_same:
            labels = [entry.label for entry in found.contest.entries]
            then, now = _seats_told(labels, certified), _seats_told(labels, today)
            yield about(claims["name"], say("it certifies {then}; the law gives {now}", then=then, now=now))


def _seats_told(labels: list[str], outcomes: list[tuple[int, ...]]) -> str:
    if not outcomes:
        return say("no solution")
    seats = listed((joined([name, str(n)]) for name, n in zip(labels, outcomes[0]) if n), 20) or say(
        "no seats"
    )
    return say("a tie, such as {seats}", seats=seats) if len(outcomes) > 1 else seats
