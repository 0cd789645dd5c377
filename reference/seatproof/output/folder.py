"""The evidence folder: everything that a stranger needs to check a result."""

from __future__ import annotations

import shlex
from hashlib import sha256
from pathlib import PurePath

from seatproof.audit.certificate import certificate
from seatproof.audit.results import Result
from seatproof.evidence.bundle import checker_text
from seatproof.output.escaping import visible
from seatproof.output.report import evidence_report
from seatproof.output.sentences import headline
from seatproof.rules.registry import law_of

_README = """{headline}

report.html       The result and its working, to read and print.
certificate.json  The rows as given, the claims, and each step's witness.
checker.py        A program that checks the certificate, with the law at its end. It needs only Python 3.11.
inputs/           The files that were read, untouched.
SHA256SUMS        The hash of each of these.

To check that the claims follow from the rows:
    python -I -S checker.py certificate.json
To check that the files are unchanged:
    sha256sum -c SHA256SUMS
To check, with seatproof, that the rows are those of the inputs too:
    {verify}

The checker is part of the evidence, so read it before you rely on it, or get it again with
`seatproof checker --for certificate.json`. The votes are taken as given.
"""


def evidence_files(result: Result, max_outcomes: int, margins: bool) -> dict[str, bytes]:
    """Each file's path in the folder, and its content."""
    law, inputs = law_of(result.rule), {}
    for number, reading in enumerate(result.election.inputs, 1):
        path = f"inputs/{visible(reading.name)}".replace("\\", "_")
        inputs[path.replace("/", f"/{number}/") if path in inputs else path] = reading.data
    own = {f"law/{PurePath(law.file[0]).name}": law.file[1]} if law.file else {}
    signed = certificate(result, max_outcomes, format=2)
    verify = ["seatproof", "verify", "certificate.json", *["--rule"] * bool(own), *own, "--input", *inputs]
    doubts = [f"{file.name}: {text}." for file in result.election.files for text in file.doubts.values()]
    files = {
        "README.txt": _README.format(
            headline="\n".join(map(visible, [headline(result), *doubts])), verify=shlex.join(verify)
        ).encode(),
        "report.html": evidence_report(result, signed, [*inputs], [*own], max_outcomes, margins).encode(),
        "certificate.json": signed,
        "checker.py": checker_text(law).encode(),
        **inputs,
        **own,
    }
    return files | {
        "SHA256SUMS": "".join(
            f"{sha256(data).hexdigest()}  {path}\n" for path, data in files.items()
        ).encode()
    }
