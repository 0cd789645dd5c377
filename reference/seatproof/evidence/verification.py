"""Verifying a certificate of either format, and holding it to its input files."""

from __future__ import annotations

import io
import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import fields
from functools import partial
from hashlib import sha256
from typing import Any, NamedTuple

from seatproof.common.sequences import is_collection
from seatproof.common.words import joined, say
from seatproof.count.declaration import Law
from seatproof.count.own_laws import fault_in
from seatproof.count.replaying import Json, answers_from, parsed
from seatproof.count.table import BLANK_VOTES
from seatproof.election.contest import Contest
from seatproof.election.records import contest_from, problem_json
from seatproof.election.remarks import Remark, texts_of
from seatproof.errors import FaultyLaw, InputError, Rejected, need
from seatproof.evidence.check import READING_REMARKS, Further, Statute, check
from seatproof.evidence.corrections import changes_by_todays_count, corrected_since
from seatproof.evidence.witnesses import runs_behind
from seatproof.questions.results import count_all
from seatproof.questions.tables.contests import contests_under, without_those_elected_otherwise
from seatproof.questions.tables.preparation import Prepared, check_named_parties, prepare
from seatproof.readers import limits
from seatproof.readers.content.bundles import Member, unpacked
from seatproof.readers.content.sources import Path, is_source, path_of, read_bytes
from seatproof.readers.election import Election
from seatproof.readers.files import as_before_editions, read, read_otherwise, without_blanks_apart
from seatproof.readers.model import ReadOptions
from seatproof.registry.rule import OF_EDITIONS, Rule
from seatproof.registry.rules import (
    RULES,
    as_rule,
    law_of,
    rule_from_json,
    rule_json,
    used_columns,
    with_options,
)

MAX_BYTES = 128 * 2**20
LATER_FORMATS = ("seatproof.certificate/2", "seatproof.certificate/3", "seatproof.certificate/4")


class Verified(NamedTuple):
    """`text` is the summary, or why the certificate is invalid."""

    is_valid: bool
    text: str
    has_inputs: bool = False
    certificate: bytes = b""
    # For a clerk, in any language: why it is invalid, or what became of its law.
    reason: str = ""
    # What could not be checked, each as a clause.
    provisos: tuple[str, ...] = ()
    # The sentence that was certified, if the inputs were there to word it from.
    sentence: str = ""


def verified(given: Any, inputs: Any = (), rule: Rule | Path | None = None) -> Verified:
    data, own = _bytes_of(given), None if rule is None else as_rule(rule)
    paths = input_files(inputs)
    found = _checked(data, own)._replace(certificate=data)
    if not found.is_valid or not paths:
        return found
    try:
        return found._replace(
            text="\n".join([found.text, *_held_to_inputs(data, paths, own)]), has_inputs=True
        )
    except _Differs as difference:
        return Verified(False, str(difference), reason=say("The certificate does not rest on these files."))


def input_files(inputs: Any) -> list[Any]:
    if is_source(inputs) or not is_collection(inputs):
        inputs = [] if inputs is None else [inputs]
    return [member for path in inputs for member in unpacked(path)]


def _bytes_of(given: Any) -> bytes:
    if isinstance(given, bytes | bytearray | memoryview):
        return bytes(given)
    if isinstance(given, Mapping):
        return json.dumps(dict(given), default=repr, skipkeys=True).encode()
    if isinstance(given, str) and given.lstrip().startswith("{"):
        return given.encode(errors="replace")
    return read_bytes(path_of(given), MAX_BYTES + 1)


def law_named_in(data: bytes, own: Rule | None) -> Law | None:
    """The law of a certificate in format 2, 3 or 4; None for anything else."""
    try:
        document = json.loads(data) if len(data) <= MAX_BYTES else {}
        name, is_later = document["rule"]["name"], document["format"] in LATER_FORMATS
        edition = str(document["rule"].get("edition"))
    except (ValueError, RecursionError, LookupError, TypeError):
        return None
    if own is not None and own.name != name:
        raise InputError(f"the certificate is under the rule {name!r:.70}, and --rule gives {own.name}")
    if not is_later:
        return None
    if "description" in document["rule"] and own is None:
        try:
            return law_of(rule_from_json(document["rule"]))
        except InputError as error:
            raise UnknownLaw(str(error)) from None
    if own is None and str(name) not in RULES:
        raise UnknownLaw(
            f"its rule {name!r:.70} is none of seatproof's. If it is a law's own file, name it with --rule"
        )
    law = RULES[name] if own is None else law_of(own).latest
    return law.by_edition.get(edition, law)


class UnknownLaw(InputError):
    """A certificate never carries code, so only the user can say where its law is."""


def _checked(data: bytes, own: Rule | None) -> Verified:
    try:
        law = law_named_in(data, own)
    except UnknownLaw as error:
        return Verified(False, str(error))
    if law is not None:
        return _with_any_correction(law, json.loads(data), _checked_under(law, data, own))
    from seatproof.evidence.format_1 import checker

    try:
        return Verified(True, checker.summary(checker.check(data), data))
    except checker.Invalid as error:
        return Verified(False, str(error))


def _checked_under(law: Law, data: bytes, own: Rule | None) -> Verified:
    try:
        summary = check(statute_for(law, data), data)
        _check_form(json.loads(data), own)
        return Verified(True, "\n".join(summary))
    except Rejected as error:
        return Verified(False, str(error))
    except MemoryError:
        raise
    except Exception as error:  # Whatever goes wrong, the certificate has not been shown to be valid.
        if law.file and isinstance(error, FaultyLaw):
            return Verified(False, fault_in(law.file, error))
        return Verified(False, f"it is malformed: {error!a:.200}")


def _with_any_correction(law: Law, document: Json, found: Verified) -> Verified:
    """The claims are always held to today's law. This says if that has been mended, and to what effect."""
    if not (corrected := corrected_since(law, document)):
        return found
    changes: list[str] = []
    with suppress(InputError, LookupError, TypeError, ValueError, AttributeError):  # It is malformed.
        changes = list(changes_by_todays_count(document))
    if changes:
        said = joined([corrected, say("This result changes. {changes}.", changes=joined(changes[:10], ". "))])
        return Verified(False, said, reason=said)
    if not found.is_valid:
        said = joined([corrected, say("Its claims do not hold under the corrected law.")])
        return Verified(False, f"{said} ({found.text})", reason=said)
    said = joined([corrected, say("This result does not change.")])
    verdict, *lines = found.text.split("\n")
    return Verified(True, "\n".join([verdict, said, *lines]), reason=said)


def statute_for(law: Law, data: bytes, renews: bool = True) -> Statute:
    """What checks this certificate. If it `renews`, that includes today's witnesses for an earlier release's."""
    from seatproof.evidence.bundle import statute

    known = statute(law)._replace(further=_further_for(law, data, renews))
    return known._replace(renewed=renewed_runs(law, data)) if renews and known.further is None else known


def _further_for(law: Law, data: bytes, renews: bool) -> Further | None:
    document = json.loads(data)
    if document["format"] == LATER_FORMATS[0]:
        return None
    from seatproof.evidence.check_dispute import check_dispute
    from seatproof.evidence.check_format_3 import check_format_3
    from seatproof.evidence.check_goal import check_goal
    from seatproof.evidence.check_margins import check_margins
    from seatproof.evidence.format_3 import renewed_proofs

    if document["format"] == LATER_FORMATS[1]:
        proofs = renewed_proofs(law, data) if renews else []
        return Further(document["format"], "dispute", partial(check_format_3, proofs))
    if "margins" in document:
        return Further(document["format"], "margins", check_margins)
    has_one_answer = isinstance(document["dispute"], dict) and "answer" in document["dispute"]
    return Further(document["format"], "dispute", check_goal if has_one_answer else check_dispute)


def renewed_runs(law: Law, data: bytes) -> dict[str, list[list[Json]]]:
    """Today's runs for a certificate of an earlier text of a shipped law, if its own no longer fit."""
    from seatproof.evidence.bundle import statute

    known, document = statute(law), parsed(data)
    if document.get("law_sha256") not in known.texts[1:]:
        return {}
    with suppress(Exception):
        check(known, data)
        return {}
    rule, stated = rule_from_json(document["rule"]), document["contests"]
    contests = [contest_from(claims, used_columns(rule)) for claims in stated]
    result = count_all(contests, rule, iter, auditing=all("verdict" in claims for claims in stated))
    for found, claims in zip(result.contests, stated, strict=True):
        need(claims["runs"], "there is no run")
        for run in claims["runs"]:
            answers_from(run)
            need(len(run["types"]) >= len(found.fillings.blanks), "a run is for no filling of the types")
            need(set(run["types"]) <= set(found.fillings.labels), "a run is for no filling of the types")
    return {sha256(data).hexdigest(): list(map(runs_behind, result.contests, stated))}


def _check_form(document: Json, own: Rule | None) -> None:
    """Beyond the lone checker: the rule and the rows are such as seatproof itself would count."""
    rule = rule_of(document, own)
    need(rule_json(rule) == document["rule"], "an option is missing, or not in its one form")
    _reading(document)
    for claims in document["contests"]:
        given = prepare(contest_from(claims, used_columns(rule)), rule).given
        expected = {"name": given.name} | problem_json(given, "verdict" in claims)
        need(claims | expected == claims, f"contest {given.name!r}: an entry is not in its one form")


class _Differs(Exception):
    pass


def _matched(document: Json, paths: list[Any]) -> list[Any]:
    """The paths, or open files, in the certificate's order."""
    if "-" in paths:
        raise InputError("--input needs files, not standard input")
    hashes = {sha256(content_of(path)).hexdigest(): path for path in paths}
    recorded = [source["sha256"] for source in document["inputs"]]
    for digest, path in hashes.items():
        is_an_input = digest in [source["sha256"] for source in every_input(document)]
        if not is_an_input and not isinstance(path, Member):  # A folder may hold more than was read.
            raise _Differs(f"{path} is not one of the certificate's inputs: its SHA-256 is {digest}")
    for source in document["inputs"]:
        if source["sha256"] not in hashes:
            raise _Differs(f"the input {source['name']} was not given")
    return [hashes[digest] for digest in recorded]


def every_input(document: Json) -> list[Json]:
    """The votes first, and then a dispute's own files."""
    question = document.get("dispute", {})
    own = (
        file for key in ("changes", "recount", "budget_files", "published") for file in question.get(key, ())
    )
    return [*document["inputs"], *own]


def content_of(source: Any) -> bytes:
    if isinstance(source, io.BytesIO):
        return source.getvalue()
    return read_bytes(path_of(source), limits.SUMMED_BYTES + 1)


def rule_of(document: Json, own: Rule | None) -> Rule:
    if own and own.own_law:
        return with_options(own.own_law, {name: document["rule"].get(name) for name in OF_EDITIONS})
    return rule_from_json(document["rule"])


def read_as_recorded(document: Json, paths: list[Any]) -> Election:
    """The votes come first, then the file of sizes, and last the official result."""
    options, paths = _reading(document), list(paths)
    for name in ("official", "sizes"):
        if name in options:
            options[name] = paths.pop()
    election = _with_the_districts_of(document, read(paths, **options))
    is_known = document["rule"]["name"] in RULES or "description" in document["rule"]
    law = law_of(rule_from_json(document["rule"])).latest if is_known else None
    entries = [entry for contest in document["contests"] for entry in contest["entries"]]
    needs_blanks = "dispute" in document or (law is not None and law.blank_votes == "needed")
    if needs_blanks and not any(entry["party"] == BLANK_VOTES for entry in entries):
        election = without_blanks_apart(election)
    if law and len(law.editions) > 1 and "edition" not in document["rule"]:
        return as_before_editions(election)
    return election


def _with_the_districts_of(document: Json, election: Election) -> Election:
    """Earlier releases counted a tidy table's sum of all districts as one of them, with a caveat."""
    places = {
        place
        for contest in document["contests"]
        for place in (contest["name"], *(entry.get("district") for entry in contest["entries"]))
    }
    left_out = places - {entry.district for entry in election.entries()} - {""}
    doubts = [one for one in election.remarks() if one.kind == "warning" and one.subject in left_out]
    if not doubts:
        return election
    again = read_otherwise(election, [("keep", doubt.subject) for doubt in doubts])
    again.files[0].remarks += [Remark("caveat", doubt.why, doubt.subject) for doubt in doubts]
    return again


def _held_to_inputs(data: bytes, paths: list[Any], own: Rule | None) -> Iterator[str]:
    """Reading the inputs must give the contests and their official results. This yields what else to say."""
    document = json.loads(data)
    paths, is_audit = _matched(document, paths), any("verdict" in contest for contest in document["contests"])
    yield "The inputs have these hashes, and reading them gives these entries."
    try:
        rule, election = rule_of(document, own), read_as_recorded(document, paths)
        for reading, source in zip(election.inputs, document["inputs"]):
            if reading.name != source["name"]:
                yield f"The input {source['name']!r} was given under another name, {reading.name!r}."
            if reading.rule and rule_from_json(reading.rule) != rule:
                yield f"The input {source['name']!r} names another rule, or other options: {reading.rule}."
            reading.path = source["name"]
        every = contests_under(law_of(rule), election, "dispute" in document)
        counted, _ = without_those_elected_otherwise(law_of(rule), election, every)
        found = [prepare(contest, rule) for contest, _ in counted]
        check_named_parties([prepared.contest for prepared in found], rule)
        stated = [
            prepare(contest_from(claims, used_columns(rule)), rule).contest for claims in document["contests"]
        ]
    except InputError as error:
        raise _Differs(f"the inputs can't be read as the certificate says: {error}") from None
    found = _in_question(document, found, rule)
    if len(found) != len(stated):
        raise _Differs(f"the inputs hold {len(found)} contests, and the certificate {len(stated)}")
    for prepared, contest, claims in zip(found, stated, document["contests"]):
        if is_audit and "verdict" not in claims:
            raise _Differs(f"contest {claims['name']!r} has no verdict, although the others were audited")
        as_read = {"name": prepared.contest.name} | problem_json(prepared.contest, is_audit)
        as_claimed = problem_json(contest, is_audit) | {"name": claims["name"]}
        for key in as_claimed | as_read:
            if as_claimed.get(key) != as_read.get(key):
                raise _Differs(f"contest {claims['name']!r}: reading the inputs does not give its {key}")
    yield from (
        f"Warning on reading: {warning!r}"
        for warning in texts_of(election.remarks(used_columns(rule)), "caveat", "warning")
    )
    if election.seats_are_counted:
        yield "The seats were counted from the official winners, so a missing seat would not show."
    if not is_audit and any(prepared.contest.has_result for prepared in found):
        yield "The inputs hold an official result, and this certificate gives NO verdict on it."


def _in_question(document: Json, found: list[Prepared], rule: Rule) -> list[Prepared]:
    """A dispute about one district may leave out the contests that lie elsewhere, if the law keeps them apart."""
    district = document.get("dispute", {}).get("district")
    if district is None or law_of(rule).reads_the_nation(rule.options):
        return found
    names = {contest["name"] for contest in document["contests"]}

    def is_needed(contest: Contest) -> bool:
        places = [
            place for entry in contest.entries for place in (entry.district, entry.columns.get("region"))
        ]
        return contest.name in names or district in (contest.name, *places)

    return [prepared for prepared in found if is_needed(prepared.contest)]


def _reading(document: Json) -> Json:
    """The options, without the remarks on what was guessed. Reading the inputs again repeats those."""
    options = {name: value for name, value in document["reading"].items() if name not in READING_REMARKS}
    if unknown := options.keys() - {field.name for field in fields(ReadOptions)}:
        raise InputError(f"there is no reading option {min(unknown)!r}")
    return options
