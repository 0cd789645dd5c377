"""The evidence folder: everything that a stranger needs to check a result."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from hashlib import sha256
from pathlib import PurePath
from typing import TYPE_CHECKING, NamedTuple

from seatproof.common.language import Language
from seatproof.common.words import about, joined, say
from seatproof.count.declaration import Law
from seatproof.evidence.certificate import certificate
from seatproof.filing.checking import tried_checker
from seatproof.questions.results import Result
from seatproof.readers.model import Reading
from seatproof.registry.rules import law_of
from seatproof.tell.escaping import visible
from seatproof.tell.labels import in_plain_terms
from seatproof.tell.report import Wishes, as_filed, evidence_report
from seatproof.tell.verdicts import caveats_beside, plain_headline
from seatproof.version import VERSION

if TYPE_CHECKING:
    from seatproof.questions.disputes.answers import Dispute
    from seatproof.questions.stations.reconciliation import Reconciliation

AFTER_A_RECOUNT = "after-recount/certificate.json"


class Filed(NamedTuple):
    """What a folder says.

    `report` is made from each input's path by its hash, and the path of a law's own file.
    """

    result: Result
    opening: list[str]
    signed: bytes
    report: Callable[[dict[str, str], list[str]], str]
    further_inputs: Sequence[Reading] = ()


def _readme(opening: list[str], digest: str, verify: str) -> list[str]:
    contents = {
        "report.html": say("The result and its working, to read and print."),
        "certificate.json": say("The rows as given, the claims, and each step's witness."),
        "checker.py": say(
            "A program that checks the certificate, with the law at its start. It needs only Python 3.11."
        ),
        "inputs/": say("The files that were read, untouched."),
        "SHA256SUMS": say("The hash of each of these."),
    }
    return [
        opening[0],
        *(joined([caveat, "."], "") for caveat in opening[1:]),
        "",
        about(say("Certificate"), f"SHA-256 {digest}"),
        "",
        *(joined([name.ljust(17), text]) for name, text in contents.items()),
        "",
        say("To check that the claims follow from the rows:"),
        "    python -I -S checker.py certificate.json",
        say("To check that the files are unchanged:"),
        "    sha256sum -c SHA256SUMS",
        say("To check, with seatproof, all that and the rows against the inputs, the report and this file:"),
        f"    {verify}",
        "",
        say("The checker is part of the evidence, so read it before you rely on it, or get it again with:"),
        "    seatproof checker --for certificate.json",
        say("The votes are taken as given."),
        say("This folder was written by seatproof {version}.", version=VERSION),
    ]


def filed_certificate(result: Result, max_outcomes: int, with_margins: bool) -> bytes:
    if not with_margins:
        return certificate(result, max_outcomes, format=2)
    from seatproof.evidence.disputes import margins_certificate

    return margins_certificate(result, max_outcomes)


def evidence_files(result: Result, wishes: Wishes) -> dict[str, bytes]:
    """Each file's path in the folder, and its content."""
    signed = filed_certificate(result, wishes.max_outcomes, wishes.margins)

    def report(paths: dict[str, str], own_law: list[str]) -> str:
        return evidence_report(
            result, signed, wishes, [paths[file.sha256] for file in result.election.inputs], own_law
        )

    opening = [plain_headline(result).whole, *map(in_plain_terms, caveats_beside(result))]
    return _files(Filed(result, opening, signed, report), wishes.language)


def dispute_files(found: Dispute, language: Language) -> dict[str, bytes]:
    from seatproof.evidence.disputes import dispute_certificate
    from seatproof.tell import disputes
    from seatproof.tell.dispute_outputs import dispute_report

    signed, answer = dispute_certificate(found), disputes.headline(found)
    opening = [
        disputes.plain_headline(found).whole,
        *(in_plain_terms(caveat) for caveat in found.caveats if caveat not in answer),
    ]
    report = partial(dispute_report, found, signed, language)
    return _files(Filed(found.result, opening, signed, report, found.asked.files), language)


def reconciliation_files(found: Reconciliation, language: Language) -> dict[str, bytes]:
    """If stations are to be counted again, a second certificate shows that the others can't matter."""
    from seatproof.evidence.disputes import dispute_certificate
    from seatproof.tell import reconciliation
    from seatproof.tell.reconciliation_outputs import reconciliation_report

    signed, answer = dispute_certificate(found.dispute), reconciliation.headline(found)
    caveats = [in_plain_terms(caveat) for caveat in reconciliation.caveats_of(found) if caveat not in answer]
    report, more = partial(reconciliation_report, found, signed, language), {}
    if (rest := found.without_the_recount) is not None:
        more[AFTER_A_RECOUNT] = dispute_certificate(rest)
        more["after-recount/checker.py"] = tried_checker(rest.question.law, more[AFTER_A_RECOUNT]).encode()
    opening = [reconciliation.plain_headline(found).whole, *caveats]
    return _files(
        Filed(found.dispute.result, opening, signed, report, found.dispute.asked.files), language, more
    )


def law_files(law: Law) -> dict[str, bytes]:
    """A description is written from the certificate's own, so that the two can't differ."""
    if law.description is not None:
        from seatproof.registry.described.files import as_toml

        return {f"law/{law.name}.toml": as_toml(law.description).encode()}
    return {f"law/{PurePath(law.file[0]).name}": law.file[1]} if law.file else {}


def _files(filed: Filed, language: Language, more: Mapping[str, bytes] = {}) -> dict[str, bytes]:
    law, election, inputs, paths = law_of(filed.result.rule), filed.result.election, {}, {}
    for number, reading in enumerate([*election.inputs, *filed.further_inputs], 1):
        path = f"inputs/{visible(reading.name)}".replace("\\", "_")
        if path in inputs:
            path = path.replace("/", f"/{number}/")
        paths[reading.sha256], inputs[path] = path, reading.data
    own = law_files(law)
    verify = ["seatproof", "verify", ".", *(["--rule", *own] if law.file else [])]
    lines = _readme(filed.opening, sha256(filed.signed).hexdigest(), shlex.join(verify))
    files = {
        "README.txt": "".join(f"{as_filed(line, election, language)}\n" for line in lines).encode(),
        "report.html": filed.report(paths, [*own]).encode(),
        "certificate.json": filed.signed,
        "checker.py": tried_checker(law, filed.signed).encode(),
        **inputs,
        **own,
        **more,
    }
    hashes = "".join(f"{sha256(data).hexdigest()}  {path}\n" for path, data in files.items())
    return files | {"SHA256SUMS": hashes.encode()}
