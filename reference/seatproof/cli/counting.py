"""allocate, audit, compare and convert."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Sequence
from hashlib import sha256
from typing import Any

import click

from seatproof.audit import results
from seatproof.audit.certificate import certificate
from seatproof.audit.results import DEFAULT_MAX_OUTCOMES, Result
from seatproof.cli.console import (
    FAILED,
    NO_SOLUTION,
    check_targets,
    progress,
    show,
    tell,
    wants_colour,
    write_files,
)
from seatproof.cli.options import (
    Command,
    election_from,
    files_and_options,
    formats,
    method_options,
    rule_and_options,
    rule_from,
    together,
)
from seatproof.output.documents import json_text, result_json
from seatproof.output.sentences import title
from seatproof.output.tables import result_csv, table_csv
from seatproof.output.text import result_text
from seatproof.rules.count import Json
from seatproof.rules.counting import prepare
from seatproof.rules.registry import RULES


def _report_option(command: Command) -> Command:
    return click.option("--report", metavar="OUT.html", help="Write a report to read and print.")(command)


def _count_options(command: Command) -> Command:
    return together(
        rule_and_options,
        files_and_options,
        formats("text", "json", "csv"),
        click.option("--explain", is_flag=True, help="Show the whole working."),
        click.option("--margins", is_flag=True, help="Find the fewest extra votes that change each outcome."),
        click.option("--certificate", metavar="OUT.json", help="Write a certificate that anyone can check."),
        _report_option,
        click.option(
            "--max-outcomes",
            type=click.IntRange(1, 10**6),
            default=DEFAULT_MAX_OUTCOMES,
            metavar="N",
            help="How many tied outcomes to list (100).",
        ),
    )(command)


def _tell_all(kind: str, texts: Iterable[str]) -> None:
    for text in dict.fromkeys(texts):
        tell(kind, text)


def _tell_results(found: Sequence[Result], findings: bool) -> None:
    for kind, texts in (
        ("note", (note for result in found for note in result.notes)),
        ("warning", (warning for result in found for warning in result.warnings)),
        (
            "warning",
            (f"{title(c)}: {warning}" for result in found for c in result.contests for warning in c.warnings),
        ),
        (
            "finding",
            (finding for result in found for c in result.contests for finding in c.findings if findings),
        ),
    ):
        _tell_all(kind, texts)


def _count(run: Callable[..., Result], given: Json) -> Result:
    check_targets([given["certificate"], given["report"]], given["files"])
    election = election_from(given)
    result = run(
        election, rule_from(given, election), progress=lambda contests: progress(contests, "counting contest")
    )
    margins, limit = given["margins"], given["max_outcomes"]
    for contest in progress(result.contests if margins else (), "finding margin"):
        _ = contest.margin
    if given["output"] == "text":
        printed = result_text(result, given["explain"], margins, wants_colour())
    else:
        printed = (
            result_csv(result, margins)
            if given["output"] == "csv"
            else json_text(result_json(result, limit, margins)) + "\n"
        )
    files = {given["certificate"]: certificate(result, limit)} if given["certificate"] else {}
    if given["report"]:
        from seatproof.output.report import report

        files[given["report"]] = report(result, limit, margins).encode()
    write_files(files)
    _tell_results([result], findings=given["output"] == "csv")
    show(printed)
    if given["certificate"]:
        record = f"{given['certificate']}, SHA-256 {sha256(files[given['certificate']]).hexdigest()}"
        tell("certificate", record, sys.stdout if given["output"] == "text" else sys.stderr)
    return result


@click.command()
@_count_options
def allocate(**given: Any) -> None:
    """Say who is elected, and why."""
    sys.exit(0 if _count(results.allocate, given).lawful else NO_SOLUTION)


@click.command()
@_count_options
def audit(**given: Any) -> None:
    """Say whether the official result, in the column `elected`, is lawful."""
    sys.exit(0 if _count(results.audit, given).lawful else FAILED)


@click.command()
@files_and_options
@method_options
@formats("text", "json", "csv")
@_report_option
def compare(**given: Any) -> None:
    """Set the parity rules side by side, against the fair share."""
    from seatproof.audit import comparison
    from seatproof.output.comparison import comparison_csv, comparison_json, comparison_text

    check_targets([given["report"]], given["files"])
    found = comparison.compare(
        election_from(given), method=given["method"] or "dhondt", rounding=given["rounding"] or "sainte-lague"
    )
    if given["report"]:
        from seatproof.output.report import comparison_report

        write_files({given["report"]: comparison_report(found).encode()})
    _tell_results(found.results, findings=True)
    if given["output"] == "json":
        show(json_text(comparison_json(found)) + "\n")
    else:
        show(comparison_text(found) if given["output"] == "text" else comparison_csv(found))


@click.command()
@files_and_options
@rule_and_options
def convert(**given: Any) -> None:
    """Print the tidy table, exactly as it was understood.

    With --rule, names are read as that rule reads them.
    """
    election = election_from(given)
    rule = rule_from(given, election) if given["rule"] else None
    read = election.contests(RULES[rule.name].takes == "matrix") if rule else election.as_read()
    prepared = [prepare(contest, rule) if rule else (contest, []) for contest, _ in read]
    _tell_all("note", [*election.notes, *(note for _, notes in prepared for note in notes)])
    _tell_all("warning", election.warnings)
    _tell_all("finding", (finding.text for _, findings in read for finding in findings))
    show(table_csv(contest for contest, _ in prepared))


COMMANDS = (allocate, audit, compare, convert)
