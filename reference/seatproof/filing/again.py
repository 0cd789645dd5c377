"""Making an evidence folder again from its certificate and its inputs, and holding the folder to that."""

from __future__ import annotations

import html
import io
import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from hashlib import sha256
from typing import NamedTuple

from seatproof.common.language import Language
from seatproof.common.words import joined, say
from seatproof.count.replaying import Json
from seatproof.count.table import SEATLESS
from seatproof.errors import need
from seatproof.evidence.bundle import checker_text
from seatproof.evidence.certificate import recorded_caveats
from seatproof.evidence.verification import law_named_in, read_as_recorded, rule_of, statute_for, verified
from seatproof.filing import folder
from seatproof.questions.answering import answer
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES, Result
from seatproof.readers.election import Election
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of
from seatproof.tell.catalogues import LANGUAGES, language_called
from seatproof.tell.report import Wishes, as_filed
from seatproof.tell.verdicts import Headline, bare_verdict, in_view, law_in_words, plain_headline
from seatproof.version import VERSION

Files = Mapping[str, bytes]
OF_ANOTHER_RELEASE = say(
    "it is from another release, so its checker, and its report beyond the verdicts, were not checked"
)


class Again(NamedTuple):
    """The sentence that the folder certifies, what was checked, and what could not be."""

    sentence: str
    lines: list[str]
    provisos: list[str]


class Found(NamedTuple):
    """What this release makes of the folder's inputs."""

    result: Result
    headline: Headline
    caveats: list[str]
    files: Callable[[Language], Files]
    # As another release may have worded the verdict, and listed the contests' states.
    verdicts: Sequence[str]
    states: Sequence[Sequence[str]]
    # How it establishes less than its report says.
    shortfalls: Sequence[str] = ()


def altered(name: str, why: str = "") -> str:
    known = {
        "report.html": say("The report was altered after the evidence was made."),
        "checker.py": say("The checker was altered after the evidence was made."),
        "certificate.json": say("The certificate was altered after the evidence was made."),
    }
    other = say("The file {name} was altered after the evidence was made.", name=name)
    return joined([known.get(name, other), why])


def made_again(files: Files, inputs: Sequence[io.BytesIO], own: Rule | None) -> Again:
    document = json.loads(files["certificate.json"])
    found = question_from(document, inputs, own, files)
    _check_verdicts(files, found)
    if _is_of_this_release(files, own):
        _check_same_files(files, found)
        lines = ["The report, README.txt and the checker were made again from the inputs, and are the same."]
        return Again(found.headline.whole, lines, [])
    for name in (name for name in files if name.startswith("law/")):
        own_files = folder.law_files(law_of(found.result.rule)).values()
        need(files[name] in own_files, altered(name, say("It is not the certificate's law.")))
    lines = ["report.html and README.txt belong to this certificate, and give its verdict."]
    lines += _caveats_left_out(document, found)
    sentence = "" if document["format"].endswith("/3") else found.headline.whole
    return Again(sentence, lines, [*found.shortfalls, OF_ANOTHER_RELEASE])


def _is_of_this_release(files: Files, own: Rule | None) -> bool:
    """Any one sign is enough, so that altering a file can't also hide where it came from."""
    if any(f"seatproof {VERSION}".encode() in files[name] for name in ("report.html", "README.txt")):
        return True
    signed = files["certificate.json"]
    law = law_named_in(signed, own)
    if law is None:
        return False
    return files["checker.py"] == checker_text(statute_for(law, signed, renews=False), signed).encode()


def _check_same_files(files: Files, found: Found) -> None:
    stated = re.search(r'<html lang="(\w+)">', files["report.html"].decode(errors="replace"))
    ours = dict(found.files(language_called(stated[1] if stated and stated[1] in LANGUAGES else "en")))
    del ours["SHA256SUMS"]
    for name in sorted(ours, key=lambda name: name != "certificate.json"):
        need(name in files, say("{name} is missing", name=name))
        why = say("{name} is not the one that the certificate and its inputs give.", name=name)
        need(files[name] == ours[name], altered(name, why))
    added = sorted(files.keys() - ours.keys())
    need(not added, say("{name} was added after the evidence was made", name=added[:1]))


def _caveats_left_out(document: Json, found: Found) -> Iterator[str]:
    for caveat in recorded_caveats(found.caveats, found.result.election):
        if caveat not in document["reading"].get("doubtful", ()):
            yield f"Caveat, which the certificate does not record: {caveat!r}"


def question_from(document: Json, inputs: Sequence[io.BytesIO], own: Rule | None, files: Files) -> Found:
    """The inputs must give the certificate's question. `files` are those of its folder, if it has one."""
    votes, further = inputs[: len(document["inputs"])], inputs[len(document["inputs"]) :]
    for file in votes:
        file.seek(0)
    election = read_as_recorded(document, list(votes))
    election = replace(election, title=document.get("title", ""), author=document.get("author", ""))
    rule = _rule_as_given(document, own, files)
    if "dispute" not in document:
        return _counted(document, election, rule, files.get("report.html", b""))
    own_files = [(file.name, file.getvalue()) for file in further]
    if document["dispute"].get("reconciled"):
        return _reconciled(document, election, rule, own_files, files.get(folder.AFTER_A_RECOUNT))
    return _disputed(document, election, rule, own_files)


def _rule_as_given(document: Json, own: Rule | None, files: Files) -> Rule:
    """A law's own file goes by the name that it has in the folder."""
    rule = rule_of(document, own)
    if rule.own_law and rule.own_law.file:
        text = rule.own_law.file[1]
        name = next((name for name in files if name.startswith("law/") and files[name] == text), None)
        rule = replace(rule, own_law=replace(rule.own_law, file=(name, text))) if name else rule
    if not document["reading"].get("edition_assumed"):
        return rule
    is_latest = [rule.edition] == [edition.name for edition in law_of(rule).editions[-1:]]
    need(is_latest, say("only the latest edition is ever assumed"))
    return replace(rule, edition="")


def _names_of(result: Result) -> tuple[str, str]:
    return law_in_words(law_of(result.rule)), result.rule.name


def _counted(document: Json, election: Election, rule: Rule, report: bytes) -> Found:
    contests, name = document["contests"], document.get("margins", {}).get("for")
    is_audit = any("verdict" in contest for contest in contests)
    result = answer(election, rule, iter, is_audit, margins_for=name)
    # Only the report's command says how many outcomes of a tie were to be listed.
    limits = re.findall(rb"--max-outcomes ([1-9]\d{0,6}) ", report)
    limit = int(limits[-1]) if limits else DEFAULT_MAX_OUTCOMES
    return Found(
        result,
        plain_headline(result),
        result.caveats,
        lambda language: folder.evidence_files(result, Wishes(limit, "margins" in document, language)),
        [bare_verdict(result, law, counts_no_matches=True)[0] for law in _names_of(result)],
        [
            [contest.get("verdict", contest["status"]) for contest in contests],
            [found.verdict or found.status for found in in_view(result).shown],
        ],
    )


def _disputed(document: Json, election: Election, rule: Rule, files: list[tuple[str, bytes]]) -> Found:
    from seatproof.filing.disputes import asked_again, remarks_on_format_3, sentence_in, with_answers_of
    from seatproof.tell import disputes

    found = asked_again(document, election, rule, files)
    told = with_answers_of(document, found)
    return Found(
        told.result,
        disputes.plain_headline(told),
        told.caveats,
        partial(folder.dispute_files, found),
        [sentence_in(document, told, law) for law in _names_of(told.result)],
        [[contest.answer for contest in sorted(told.in_question, key=lambda contest: contest.is_settled)]],
        remarks_on_format_3(document, election),
    )


def _reconciled(
    document: Json, election: Election, rule: Rule, files: list[tuple[str, bytes]], second: bytes | None
) -> Found:
    from seatproof.filing.disputes import reconciled_again, with_answers_of
    from seatproof.tell import reconciliation

    found = reconciled_again(document, election, rule, files)
    if second is not None:
        checked = verified(second, (), rule if rule.own_law else None)
        need(checked.is_valid, altered(folder.AFTER_A_RECOUNT, checked.text))
    told = replace(found, dispute=with_answers_of(document, found.dispute))
    return Found(
        told.dispute.result,
        reconciliation.plain_headline(told),
        found.dispute.caveats,
        partial(folder.reconciliation_files, found),
        [reconciliation.bare_answer(told, law)[0] for law in _names_of(told.dispute.result)],
        [[]],
    )


def _check_verdicts(files: Files, found: Found) -> None:
    """Whichever release wrote them, the report and the README must give the certificate's verdicts."""
    digest = sha256(files["certificate.json"]).hexdigest()
    report, readme = (files[name].decode(errors="replace") for name in ("report.html", "README.txt"))
    headings = [html.unescape(heading) for heading in re.findall(r"(?s)<h1[^>]*>(.*?)</h1>", report)]
    is_its_own = {
        "report.html": f"SHA-256 {digest}" in report,
        "README.txt": re.findall("SHA-256 ([0-9a-f]{64})", readme) in ([], [digest]),
    }
    for name, said in (("report.html", headings), ("README.txt", readme.splitlines()[:1])):
        need(is_its_own[name], altered(name, say("{name} is that of another certificate.", name=name)))
        why = say("{name} does not give the certificate's verdict.", name=name)
        need(len(said) == 1 and _gives_the_verdict(said[0], found), altered(name, why))
    states = re.findall(r'<h2>.*? <span class="state ([a-z-]+)">', report)
    need(states in found.states, altered("report.html", say("It does not give the verdict of each contest.")))


def _gives_the_verdict(said: str, found: Found) -> bool:
    """A caveat may follow it, or stand before it if this release has such a one too."""
    for language in map(language_called, LANGUAGES):
        text = said
        for name in SEATLESS:  # Releases before 0.3 left these in English.
            text = text.replace(name, language.table_word(name))
        for verdict in (found.headline.sentence, *found.verdicts):
            ours = as_filed(verdict, found.result.election, language)
            if text.startswith(ours) or (found.headline.above and ours in text):
                return True
    return False
