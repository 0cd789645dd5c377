"""allocate, audit, compare and convert."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from hashlib import sha256
from typing import Any

import click

from seatproof.cli.console import (
    FAILED,
    LANGUAGE,
    NO_SOLUTION,
    check_folder,
    check_targets,
    progress,
    show,
    tell,
    wants_colour,
    write_files,
    write_folder,
)
from seatproof.cli.helping import Helped
from seatproof.cli.options import (
    Command,
    files_and_options,
    filing_options,
    formats,
    rule_and_options,
    rule_from,
    rules_from,
    several_rules,
    strict_option,
    together,
    worked_on,
)
from seatproof.common.words import about, listed
from seatproof.count.replaying import Json
from seatproof.election.remarks import texts_of
from seatproof.evidence.certificate import certificate, format_for
from seatproof.questions.answering import answer
from seatproof.questions.editions import rule_for
from seatproof.questions.open_questions import refuse_open_questions
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES, Result
from seatproof.questions.tables.columns import with_only
from seatproof.questions.tables.contests import contests_under
from seatproof.questions.tables.preparation import prepare
from seatproof.readers.election import Election
from seatproof.registry.options import flag
from seatproof.registry.rules import LAW_COLUMNS, OPTIONS, law_of, used_columns
from seatproof.tell.catalogues import language_called
from seatproof.tell.documents import json_text, result_json
from seatproof.tell.sentences import margin_remarks
from seatproof.tell.tables import result_csv, table_csv
from seatproof.tell.text import result_text
from seatproof.tell.verdicts import title


def _count_options(command: Command) -> Command:
    return together(
        rule_and_options,
        files_and_options,
        strict_option,
        formats("text", "json", "csv"),
        click.option("--explain", is_flag=True, help="Show the whole working."),
        click.option(
            "--margins",
            is_flag=True,
            help="Find the fewest votes, added, removed or moved, that change each outcome.",
        ),
        click.option(
            "--margins-for",
            metavar="NAME",
            help="Find the margins that would give this party or candidate one more seat.",
        ),
        filing_options,
        click.option(
            "--certificate-format",
            type=click.Choice([1, 2]),
            metavar="1|2",
            help="Of --certificate: 1 where that can hold the rule, and otherwise 2.",
        ),
    )(command)


def _tell_all(kind: str, texts: Iterable[str]) -> None:
    for text in dict.fromkeys(texts):
        tell(kind, text)


def tell_certificates(signed: Mapping[str, bytes], output: str) -> None:
    for path, data in signed.items():
        record = f"{path}, SHA-256 {sha256(data).hexdigest()}"
        tell("certificate", record, sys.stdout if output == "text" else sys.stderr)


def tell_results(found: Sequence[Result], findings: bool) -> None:
    where: dict[str, dict[str, None]] = {}
    contests = [contest for result in found for contest in result.contests]
    for contest in contests:
        for warning in contest.warnings:
            where.setdefault(warning, {})[title(contest)] = None
    _tell_all("note", (note for result in found for note in result.notes))
    _tell_all("warning", (warning for result in found for warning in result.warnings))
    _tell_all("warning", (about(listed(names, limit=4), warning) for warning, names in where.items()))
    if findings:
        _tell_all("finding", (finding for contest in contests for finding in contest.findings))


def _idle_flags(given: Json) -> Iterator[str]:
    lists_outcomes = given["output"] == "json" or given["certificate"] or given["evidence"] or given["report"]
    if given["max_outcomes"] and not lists_outcomes:
        yield "--max-outcomes has no effect without --format json, a certificate or the evidence"
    if given["explain"] and given["output"] == "csv":
        yield "--explain has no effect on CSV"
    if given["certificate_format"] and not (given["certificate"] or given["report"]):
        why = ": the evidence is in format 2, or with margins in format 4" if given["evidence"] else ""
        yield f"--certificate-format has no effect without --certificate{why}"


def _write(result: Result, given: Json, limit: int) -> dict[str, bytes]:
    """Write what was asked for, once all of it has been made. Return the certificates, by their paths."""
    from seatproof.filing.folder import evidence_files
    from seatproof.tell.report import Wishes, report_beside

    files, signed, wishes = {}, {}, Wishes(limit, given["margins"], LANGUAGE.get())
    if given["certificate"] or given["report"]:
        data = certificate(result, limit, format=given["certificate_format"])
        signed = {given["certificate"]: data} if given["certificate"] else {}
    if given["report"]:
        files[given["report"]] = report_beside(result, data, wishes).encode()
    files |= signed
    if given["evidence"] is not None:
        evidence = evidence_files(result, wishes)
        write_folder(given["evidence"], evidence)
        signed[os.path.join(given["evidence"], "certificate.json")] = evidence["certificate.json"]
    write_files(files)
    return signed


def _count(given: Json, auditing: bool) -> Result:
    LANGUAGE.set(language_called(given["language"]))
    given["margins"] = given["margins"] or given["margins_for"] is not None
    check_targets(
        [given["certificate"], given["report"]],
        [*given["files"], *filter(None, [given["rule"], given["official"], given["sizes"]])],
    )
    if given["evidence"] is not None:
        check_folder(given["evidence"], [given["certificate"], given["report"]])
    margins, limit = given["margins"], given["max_outcomes"] or DEFAULT_MAX_OUTCOMES
    is_writing = given["certificate"] or given["report"] or given["evidence"] is not None

    def counted(election: Election) -> Result:
        return answer(
            election,
            rule_from(given, election),
            lambda contests: progress(contests, "counting contest"),
            auditing,
            keeps_working=given["output"] != "csv" or margins or is_writing,
            margins_for=given["margins_for"],
        )

    result = worked_on(given, counted)
    if given["strict"]:
        refuse_open_questions(result)
    for contest in progress(result.contests if margins else (), "finding margin"):
        _ = contest.margins
    if given["output"] == "text":
        printed = result_text(result, given["explain"], margins, wants_colour(), LANGUAGE.get())
    elif given["output"] == "csv":
        printed = result_csv(result, margins)
    else:
        printed = json_text(result_json(result, limit, margins)) + "\n"
    signed = _write(result, given, limit) if is_writing else {}
    tell_results([result], findings=given["output"] == "csv")
    _tell_all("warning", _idle_flags(given))
    if given["certificate"] and result.caveats and format_for(result, given["certificate_format"]) == 1:
        tell("warning", "a certificate in format 1 has no place for the caveats. Give --certificate-format 2")
    if given["output"] == "csv":
        _tell_all("note", [caveat for caveat in result.caveats if caveat not in result.warnings])
        _tell_all(
            "note", (f"{title(c)}: {said}" for c in result.contests if margins for said in margin_remarks(c))
        )
    show(printed)
    tell_certificates(signed, given["output"])
    return result


@click.command(cls=Helped)
@_count_options
def allocate(**given: Any) -> None:
    """Say who is elected, and why."""
    sys.exit(0 if _count(given, auditing=False).lawful else NO_SOLUTION)


@click.command(cls=Helped)
@_count_options
def audit(**given: Any) -> None:
    """Say whether the official result, in the column `elected`, is lawful."""
    sys.exit(0 if _count(given, auditing=True).lawful else FAILED)


@click.command(cls=Helped)
@files_and_options
@several_rules
@formats("text", "json", "csv")
@click.option("--report", metavar="OUT.html", help="Write a report to read and print.")
def compare(**given: Any) -> None:
    """Set rules or editions side by side, and name who is elected under one and not another.

    Without --rule, they are the parity rules, against the fair share.
    """
    from seatproof.questions import comparison
    from seatproof.tell.comparison import comparison_csv, comparison_json, comparison_text

    check_targets([given["report"]], given["files"])
    paper = {"method": given["method"] or "dhondt", "rounding": given["rounding"] or "sainte-lague"}
    found = worked_on(given, lambda election: comparison.compare(election, rules_from(given), **paper))
    if given["report"]:
        from seatproof.tell.report import comparison_report

        write_files({given["report"]: comparison_report(found).encode()})
    tell_results(found.results, findings=True)
    if given["output"] == "json":
        show(json_text(comparison_json(found)) + "\n")
    else:
        show(comparison_text(found) if given["output"] == "text" else comparison_csv(found))


@click.command(cls=Helped)
@files_and_options
@rule_and_options
def convert(**given: Any) -> None:
    """Print the tidy table, exactly as it was understood.

    With --rule, names are read as that rule reads them.
    """
    worked_on(given, partial(_convert, given))


def _convert(given: Json, election: Election) -> None:
    rule = rule_for(election, rule_from(given, election)) if given["rule"] else None
    if not rule and (idle := [name for name in OPTIONS if given[name]]):
        tell("warning", f"{flag(idle[0])} has no effect without --rule")
    read = contests_under(law_of(rule), election) if rule else election.as_read()
    prepared = [prepare(contest, rule) for contest, _ in read] if rule else []
    if not any(contest.seats for contest, _ in read):
        tell("warning", "the number of seats is missing. Most rules need a column seats, or --seats N")
    _tell_all("note", [*election.notes, *(note for found in prepared for note in found.notes)])
    _tell_all(
        "warning",
        texts_of(election.remarks(used_columns(rule) if rule else LAW_COLUMNS), "caveat", "warning"),
    )
    _tell_all(
        "finding", (remark.text for _, remarks in read for remark in remarks if remark.kind == "finding")
    )
    show(
        table_csv(
            [found.contest for found in prepared] or [with_only(LAW_COLUMNS, contest) for contest, _ in read]
        )
    )


COMMANDS = (allocate, audit, compare, convert)
