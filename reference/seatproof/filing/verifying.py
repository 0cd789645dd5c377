"""Verifying whatever was filed: a certificate, an evidence folder, or its zip."""

from __future__ import annotations

import html
import io
import json
import os
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from hashlib import sha256
from typing import Any, NamedTuple

from seatproof.common.words import say
from seatproof.count.replaying import Json
from seatproof.errors import InputError, Rejected, need
from seatproof.evidence.bundle import checker_text
from seatproof.evidence.certificate import recorded_caveats
from seatproof.evidence.verification import (
    MAX_BYTES,
    STATED_UNCHECKED,
    Verified,
    every_input,
    law_named_in,
    read_as_recorded,
    rule_of,
    statute_for,
    verified,
)
from seatproof.filing.folder import AFTER_A_RECOUNT, filed_certificate, law_files
from seatproof.questions.answering import answer
from seatproof.readers.content.bundles import LITTER, ZIP_START, in_folder, in_zip
from seatproof.readers.content.sources import Path, path_of, read_bytes
from seatproof.readers.election import Election
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule, law_of
from seatproof.tell.catalogues import LANGUAGES, language_called
from seatproof.tell.report import as_filed
from seatproof.tell.verdicts import bare_verdict, headline, in_view, law_in_words, plain_headline

Files = Mapping[str, bytes]
# Its format comes near the end, so one that was cut short is known by this.
_CERTIFICATES_START = re.compile(rb'\s*\{\s*"contests"\s*:\s*\[\s*\{\s*"complete"')
_ALWAYS = ("SHA256SUMS", "certificate.json", "checker.py", "report.html", "README.txt")


def verify(
    data: bytes | Path | Mapping[str, Any],
    inputs: Path | Iterable[Path] = (),
    *,
    rule: Rule | Path | None = None,
) -> str | None:
    """Why a certificate or an evidence folder is invalid, or None.

    Given its input files, it must match them too.
    """
    is_path = isinstance(data, os.PathLike) or (isinstance(data, str) and not data.lstrip().startswith("{"))
    if is_path and (os.path.isdir(path_of(data)) or zipfile.is_zipfile(path_of(data))):
        found = verified_path(path_of(data), inputs, rule)
    else:
        found = verified(data, inputs, rule)
    return None if found.is_valid else found.text


def verified_path(path: str, inputs: Any = (), rule: Rule | Path | None = None) -> Verified:
    """What is neither a certificate nor evidence is bad input, and not an invalid certificate."""
    if os.path.isdir(path):
        files = _in_folder(path)
    elif (data := read_bytes(path, MAX_BYTES + 1)).startswith(ZIP_START):
        files = _in_zip(path, data)
    elif b"seatproof.certificate" in data or _CERTIFICATES_START.match(data):
        return verified(data, inputs, rule)
    else:
        raise InputError(say("{path}: this is neither a certificate nor an evidence folder", path=path))
    if "certificate.json" not in files and "SHA256SUMS" not in files:
        raise InputError(say("{path}: this is neither a certificate nor an evidence folder", path=path))
    try:
        summary = list(_checked_folder(files, None if rule is None else as_rule(rule)))
    except Rejected as error:
        return Verified(False, str(error))
    if inputs and not (against_inputs := verified(files["certificate.json"], inputs, rule)).is_valid:
        return against_inputs
    return Verified(True, "\n".join(summary), True, files["certificate.json"])


def _in_folder(folder: str) -> Files:
    is_evidence = any(
        os.path.exists(os.path.join(folder, name)) for name in ("certificate.json", "SHA256SUMS")
    )
    return in_folder(folder) if is_evidence else {}


def _in_zip(path: str, data: bytes) -> Files:
    """The evidence may lie in one folder of the zip."""
    files = in_zip(path, data)
    tops = [name.removesuffix("SHA256SUMS") for name in files if name.rpartition("/")[2] == "SHA256SUMS"]
    top = min(tops, key=len, default="")
    return {
        name[len(top) :] if name.startswith(top) else f"../{name}": content for name, content in files.items()
    }


def _checked_folder(files: Files, own: Rule | None) -> Iterator[str]:
    for name in _ALWAYS:
        need(name in files, f"{name} is missing")
    _check_hashes(files)
    signed = files["certificate.json"]
    alone = verified(signed, (), own)
    need(alone.is_valid, alone.text)
    document = json.loads(signed)
    inputs = _inputs_of(every_input(document), files)
    need(
        len(inputs) == sum(name.startswith("inputs/") for name in files),
        "inputs/ holds a file that is no input",
    )
    votes, further = inputs[: len(document["inputs"])], inputs[len(document["inputs"]) :]
    found = verified(signed, map(_named_file, votes), own)
    need(found.is_valid, found.text)
    source = read_as_recorded(document, list(map(_named_file, votes)))
    rule = rule_of(document, own)
    for name, content in files.items():
        if name.startswith("law/"):
            need(content in law_files(law_of(rule)).values(), f"{name} is not the certificate's law")
    if document["reading"].get("edition_assumed"):
        need(rule.edition == law_of(rule).editions[-1].name, "only the latest edition is ever assumed")
        rule = replace(rule, edition="")
    if document.get("dispute", {}).get("reconciled"):
        expected = _expected_of_stations(document, source, rule, further, files.get(AFTER_A_RECOUNT))
    elif "dispute" in document:
        expected = _expected_of_dispute(document, source, rule, further)
    else:
        expected = _expected(document, source, rule)
    verdict, *lines = found.text.split("\n")
    yield "; but ".join([verdict, *expected.shortfalls])
    yield from (line for line in lines if line != STATED_UNCHECKED)
    yield "Every file of the folder has the hash that SHA256SUMS gives."
    yield from _checked_wording(files, document, source, expected)
    law = law_named_in(signed, own)
    if law and files["checker.py"] != checker_text(statute_for(law, signed, renews=False), signed).encode():
        yield "checker.py is not the one that this release prints. Read it before you run it, or print it again."


class Expected(NamedTuple):
    """What this release makes of the folder's inputs."""

    signed: bytes
    # Each in plain terms, and with the rule's name, which other releases write.
    headlines: Sequence[str]
    bare_verdicts: Sequence[str]
    states: Sequence[str]
    caveats: list[str]
    # The states of the contests that a long report does not fold away.
    unfolded: Sequence[str] | None = None
    # How it establishes less than its report says.
    shortfalls: Sequence[str] = ()


def _expected(document: Json, election: Election, rule: Rule) -> Expected:
    contests, name = document["contests"], document.get("margins", {}).get("for")
    is_audit = any("verdict" in contest for contest in contests)
    result = answer(election, rule, iter, is_audit, margins_for=name)
    listed = max(1, *(len(contest["outcomes"]) for contest in contests))
    signed = filed_certificate(result, listed, "margins" in document)
    states = [contest.get("verdict", contest["status"]) for contest in contests]
    unfolded = [found.verdict or found.status for found in in_view(result).shown]
    headlines = plain_headline(result), headline(result)
    verdicts = bare_verdict(result, law_in_words(law_of(result.rule))), bare_verdict(result)
    return Expected(signed, headlines, verdicts, states, result.caveats, unfolded)


def _expected_of_dispute(
    document: Json, election: Election, rule: Rule, files: list[tuple[str, bytes]]
) -> Expected:
    from seatproof.evidence.disputes import dispute_certificate
    from seatproof.filing.disputes import (
        FORMAT_3,
        asked_again,
        remarks_on_format_3,
        sentence_in,
        with_answers_of,
    )
    from seatproof.tell import disputes

    found = asked_again(document, election, rule, files)
    told, is_earlier = with_answers_of(document, found), document["format"] == FORMAT_3
    return Expected(
        b"" if is_earlier else dispute_certificate(found),
        [] if is_earlier else [disputes.plain_headline(told), disputes.headline(told)],
        [sentence_in(document, told, law_in_words(law_of(told.result.rule))), sentence_in(document, told)],
        [contest.answer for contest in sorted(told.in_question, key=lambda contest: contest.is_settled)],
        told.caveats,
        shortfalls=remarks_on_format_3(document, election),
    )


def _expected_of_stations(
    document: Json,
    election: Election,
    rule: Rule,
    files: list[tuple[str, bytes]],
    after_a_recount: bytes | None,
) -> Expected:
    from seatproof.evidence.disputes import dispute_certificate
    from seatproof.filing.disputes import reconciled_again, with_answers_of
    from seatproof.tell import reconciliation

    found = reconciled_again(document, election, rule, files)
    signed, rest = dispute_certificate(found.dispute), found.without_the_recount
    if after_a_recount is not None:
        second = verified(after_a_recount, (), rule if rule.own_law else None)
        need(second.is_valid, f"{AFTER_A_RECOUNT}: {second.text}")
    shortfalls = []
    if after_a_recount != (rest and dispute_certificate(rest)):
        shortfalls.append("its list of stations to recount is not the one that this release finds")
    told = replace(found, dispute=with_answers_of(document, found.dispute))
    verdicts = [
        reconciliation.bare_answer(told, law) for law in (law_in_words(found.dispute.question.law), "")
    ]
    headlines = [reconciliation.plain_headline(told), reconciliation.headline(told)]
    return Expected(signed, headlines, verdicts, [], found.dispute.caveats, shortfalls=shortfalls)


def _check_hashes(files: Files) -> None:
    listed = {}
    for line in files["SHA256SUMS"].decode(errors="replace").splitlines():
        found = re.fullmatch(r"([0-9a-f]{64}) [ *](?:\./)?(.+)", line)
        need(found, f"SHA256SUMS has a line that is no hash and name: {line[:80]!r}")
        assert found is not None
        digest, name = found.groups()
        need(name in files, f"{name} is missing")
        need(
            sha256(files[name]).hexdigest() == digest, f"{name} does not have the hash that SHA256SUMS gives"
        )
        listed[name] = digest
    for name in files.keys() - listed.keys() - {"SHA256SUMS"}:
        need(LITTER.search(name), f"{name} is not in SHA256SUMS, so it is no part of the evidence")


def _inputs_of(recorded: list[dict[str, str]], files: Files) -> list[tuple[str, bytes]]:
    by_hash = {
        sha256(content).hexdigest(): content for name, content in files.items() if name.startswith("inputs/")
    }
    for source in recorded:
        need(source["sha256"] in by_hash, f"inputs/ lacks the certificate's input {source['name']}")
    return [(source["name"], by_hash[source["sha256"]]) for source in recorded]


def _named_file(source: tuple[str, bytes]) -> io.BytesIO:
    file = io.BytesIO(source[1])
    file.name = source[0]
    return file


def _checked_wording(files: Files, document: Json, election: Election, expected: Expected) -> Iterator[str]:
    """The report and the README must give the certificate's verdict. Another release words the rest otherwise."""
    digest = sha256(files["certificate.json"]).hexdigest()
    report, readme = (files[name].decode(errors="replace") for name in ("report.html", "README.txt"))
    need(f"SHA-256 {digest}" in report, "report.html is that of another certificate")
    need(
        re.findall("SHA-256 ([0-9a-f]{64})", readme) in ([], [digest]),
        "README.txt is that of another certificate",
    )

    # The whole headline or, from another release, the verdict before whatever caveats that gave.
    verdicts = []
    for language in map(language_called, LANGUAGES):
        verdicts += [re.escape(as_filed(said, election, language)) for said in expected.headlines]
        if files["certificate.json"] != expected.signed:
            verdicts += [
                re.escape(as_filed(said, election, language)) + "( .*)?" for said in expected.bare_verdicts
            ]
    headings = [html.unescape(heading) for heading in re.findall(r"(?s)<h1[^>]*>(.*?)</h1>", report)]
    for name, said in (("report.html", headings), ("README.txt", readme.splitlines()[:1])):
        gives_it = len(said) == 1 and any(re.fullmatch(verdict, said[0]) for verdict in verdicts)
        need(gives_it, f"{name} does not give the certificate's verdict")
    states = re.findall(r'<h2>.*? <span class="state ([a-z-]+)">', report)
    need(
        states in (expected.states, expected.unfolded),
        "report.html does not give the verdict of each contest",
    )
    yield "report.html and README.txt belong to this certificate, and give its verdict."
    yield "Their other wording was not checked."

    for caveat in recorded_caveats(expected.caveats, election):
        if caveat not in document["reading"].get("doubtful", ()):
            yield f"Caveat, which the certificate does not record: {caveat!r}"
