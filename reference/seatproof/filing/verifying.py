"""Verifying whatever was filed: a certificate, an evidence folder, or its zip."""

from __future__ import annotations

import io
import json
import os
import re
import zipfile
from collections.abc import Iterable, Mapping
from hashlib import sha256
from typing import Any

from seatproof.common.words import cause_of, say
from seatproof.count.replaying import Json
from seatproof.errors import InputError, Rejected, need
from seatproof.evidence.verification import (
    MAX_BYTES,
    Verified,
    content_of,
    every_input,
    input_files,
    verified,
)
from seatproof.filing.again import altered, made_again, question_from
from seatproof.readers.content.bundles import LITTER, ZIP_START, in_folder, in_zip
from seatproof.readers.content.sources import Path, path_of, read_bytes
from seatproof.registry.rule import Rule
from seatproof.registry.rules import as_rule

Files = Mapping[str, bytes]
# Its format comes near the end, so one that was cut short is known by this.
_CERTIFICATES_START = re.compile(rb'\s*\{\s*"contests"\s*:\s*\[\s*\{\s*"complete"')
_ALWAYS = ("SHA256SUMS", "certificate.json", "checker.py", "report.html", "README.txt")
# With one of these keys, a dispute's question says what its files give.
_FROM_FILES = {"changes", "recount", "annul", "budget_files", "reconciled"}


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
        found = _verified_alone(data, inputs, rule)
    return None if found.is_valid else found.text


def verified_path(path: str, inputs: Any = (), rule: Rule | Path | None = None) -> Verified:
    """What is neither a certificate nor evidence is bad input, and not an invalid certificate."""
    if os.path.isdir(path):
        files = _in_folder(path)
    elif (data := read_bytes(path, MAX_BYTES + 1)).startswith(ZIP_START):
        files = _in_zip(path, data)
    elif b"seatproof.certificate" in data or _CERTIFICATES_START.match(data):
        return _verified_alone(data, inputs, rule)
    else:
        raise InputError(say("{path}: this is neither a certificate nor an evidence folder", path=path))
    if "certificate.json" not in files and "SHA256SUMS" not in files:
        raise InputError(say("{path}: this is neither a certificate nor an evidence folder", path=path))
    try:
        found = _verified_folder(files, None if rule is None else as_rule(rule))
    except Rejected as error:
        return _refused(error)
    if found.is_valid and inputs:
        against_inputs = verified(files["certificate.json"], inputs, rule)
        return found if against_inputs.is_valid else against_inputs
    return found


def _refused(error: Rejected) -> Verified:
    return Verified(False, str(error), reason=cause_of(error))


def _but(found: Verified, *provisos: str) -> Verified:
    """What was not checked stands in the verdict's own line."""
    verdict, *lines = found.text.split("\n")
    text = "\n".join(["; but ".join([verdict, *provisos]), *lines])
    return found._replace(text=text, provisos=(*found.provisos, *provisos))


def _verified_alone(data: Any, inputs: Any, rule: Rule | Path | None) -> Verified:
    """A certificate without its folder."""
    given = input_files(inputs)
    found = verified(data, given, rule)
    if not found.is_valid:
        return found
    if not found.has_inputs:
        return _but(found, say("its input files were not checked"))
    document = json.loads(found.certificate)
    if _FROM_FILES.isdisjoint(document.get("dispute", ())):
        return found
    contents = list(map(content_of, given))
    if not {file["sha256"] for file in every_input(document)} <= set(_by_hash(contents)):
        return _but(
            found, say("the files of its question were not given, so the question is taken as it stands")
        )
    try:
        question_from(document, _inputs_of(document, contents), None if rule is None else as_rule(rule), {})
    except Rejected as error:
        return _refused(error)
    return found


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


def _verified_folder(files: Files, own: Rule | None) -> Verified:
    for name in _ALWAYS:
        need(name in files, say("{name} is missing", name=name))
    _check_hashes(files)
    signed = files["certificate.json"]
    if not (alone := verified(signed, (), own)).is_valid:
        return alone
    document = json.loads(signed)
    stored = [content for name, content in files.items() if name.startswith("inputs/")]
    inputs = _inputs_of(document, stored)
    need(len(inputs) == len(stored), say("inputs/ holds a file that is no input"))
    if not (found := verified(signed, inputs[: len(document["inputs"])], own)).is_valid:
        return found
    again = made_again({name: files[name] for name in _listed_in(files)}, inputs, own)
    lines = [found.text, "Every file of the folder has the hash that SHA256SUMS gives.", *again.lines]
    return _but(found._replace(text="\n".join(lines), sentence=again.sentence), *again.provisos)


def _listed_in(files: Files) -> dict[str, str]:
    """Each file that SHA256SUMS names, and its hash."""
    listed: dict[str, str] = {}
    for line in files["SHA256SUMS"].decode(errors="replace").splitlines():
        found = re.fullmatch(r"([0-9a-f]{64}) [ *](?:\./)?(.+)", line)
        need(found, say("SHA256SUMS has a line that is no hash and name: {line!r}", line=line[:80]))
        assert found is not None
        need(listed.setdefault(found[2], found[1]) == found[1], altered("SHA256SUMS"))
    return listed


def _check_hashes(files: Files) -> None:
    listed = _listed_in(files)
    for name, digest in listed.items():
        need(name in files, say("{name} is missing", name=name))
        why = say("{name} does not have the hash that SHA256SUMS gives.", name=name)
        need(sha256(files[name]).hexdigest() == digest, altered(name, why))
    for name in sorted(files.keys() - listed.keys() - {"SHA256SUMS"}):
        need(
            LITTER.search(name),
            say("{name} is not in SHA256SUMS, so it is no part of the evidence", name=name),
        )


def _by_hash(contents: Iterable[bytes]) -> dict[str, bytes]:
    return {sha256(content).hexdigest(): content for content in contents}


def _inputs_of(document: Json, contents: Iterable[bytes]) -> list[io.BytesIO]:
    """In the certificate's order, and under its names. Namesakes lie in folders of their own."""
    by_hash, files = _by_hash(contents), list[io.BytesIO]()
    for number, source in enumerate(every_input(document), 1):
        name = source["name"]
        why = say("inputs/ lacks the certificate's input {name}.", name=name)
        need(source["sha256"] in by_hash, altered(f"inputs/{name}", why))
        file = io.BytesIO(by_hash[source["sha256"]])
        file.name = f"inputs/{number}/{name}" if any(other.name == name for other in files) else name
        files.append(file)
    return files
