"""dispute."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from seatproof.cli.console import (
    FAILED,
    LANGUAGE,
    UNDECIDED,
    check_folder,
    check_targets,
    progress,
    show,
    tell,
    write_files,
    write_folder,
)
from seatproof.cli.counting import tell_certificates, tell_results
from seatproof.cli.helping import Helped
from seatproof.cli.options import (
    files_and_options,
    filing_options,
    formats,
    rule_and_options,
    rule_from,
    strict_option,
    worked_on,
)
from seatproof.count.replaying import Json
from seatproof.questions.open_questions import refuse_open_questions
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES
from seatproof.tell.catalogues import language_called

if TYPE_CHECKING:
    from seatproof.questions.disputes.answers import Dispute

_BALLOTS = click.IntRange(0, 10**30)
_OF_THE_QUESTION = (
    "changes",
    "annul",
    "recount",
    "added",
    "removed",
    "moved",
    "district",
    "unit",
    "votes_per_ballot",
    "budgets",
    "from_",
    "to",
    "gain",
    "lose",
    "totals",
    "majority",
)
_STATUS = {"changes": FAILED, "could-change": FAILED, "undecided": UNDECIDED}


@click.command(cls=Helped)
@click.option(
    "--changes",
    multiple=True,
    metavar="FILE",
    help="A table of changes: a number of votes, void or ineligible. Repeatable.",
)
@click.option("--annul", multiple=True, metavar="STATION", help="Leave a polling station out. Repeatable.")
@click.option("--recount", multiple=True, metavar="FILE", help="A second count. Repeatable.")
@click.option("--added", type=_BALLOTS, metavar="N", help="Up to so many ballots were not counted.")
@click.option("--removed", type=_BALLOTS, metavar="N", help="Up to so many were wrongly counted.")
@click.option("--moved", type=_BALLOTS, metavar="N", help="Up to so many were counted for the wrong entry.")
@click.option("--district", metavar="NAME", help="Those ballots, or the station, lie in this district alone.")
@click.option(
    "--budgets",
    multiple=True,
    metavar="FILE",
    help="A table of such numbers, each with its place. Repeatable.",
)
@click.option(
    "--from", "from_", metavar="NAME", help="The removed and moved ballots were counted for this entry."
)
@click.option("--to", metavar="NAME", help="The added and moved ballots were meant for this entry.")
@click.option(
    "--gain", metavar="NAME", help="Ask only whether this party or candidate could have more seats."
)
@click.option("--lose", metavar="NAME", help="Ask only whether it could have fewer.")
@click.option("--totals", is_flag=True, help="Ask only whether any party's total could change.")
@click.option(
    "--majority",
    multiple=True,
    metavar="NAME",
    help="Ask only whether these have a majority. Repeatable.",
)
@click.option(
    "--unit", type=click.Choice(["ballots", "votes"]), default="ballots", help="What those numbers count."
)
@click.option(
    "--votes-per-ballot",
    metavar="N|seats",
    help="The most that a ballot carries, if the rule does not say (1).",
)
@rule_and_options
@files_and_options
@strict_option
@formats("text", "json", "csv")
@click.option(
    "--explain", is_flag=True, help="Show the proofs' conditions, and the working on the changed votes."
)
@filing_options
def dispute(**given: Any) -> None:
    """Say whether disputed ballots could have changed the seats.

    For example: seatproof dispute votes.csv --rule spain-congress --added 30302 --district Madrid

    Exit status: 0 what is asked about stays; 1 it changes, or could; 5 undecided.
    """
    from seatproof.questions.disputes import answers
    from seatproof.tell.dispute_outputs import dispute_csv, dispute_json, dispute_text
    from seatproof.tell.documents import json_text

    LANGUAGE.set(language_called(given["language"]))
    read = [
        *given["files"],
        *given["recount"],
        *given["changes"],
        *given["budgets"],
        *filter(None, [given["rule"], given["official"], given["sizes"]]),
    ]
    check_targets([given["certificate"], given["report"]], read)
    if given["evidence"] is not None:
        check_folder(given["evidence"], [given["certificate"], given["report"]])
    question = {name: given[name] for name in _OF_THE_QUESTION}

    def shown(steps: Sequence[int]) -> Iterator[int]:
        return progress(steps, "proving case" if isinstance(steps, range) else "disputing, step")

    found = worked_on(
        given, lambda votes: answers.dispute(votes, rule_from(given, votes), **question, progress=shown)
    )
    if given["strict"]:
        refuse_open_questions(found.result)
    if given["output"] == "json":
        printed = json_text(dispute_json(found, given["max_outcomes"] or DEFAULT_MAX_OUTCOMES)) + "\n"
    elif given["output"] == "csv":
        printed = dispute_csv(found)
    else:
        printed = dispute_text(found, given["explain"], LANGUAGE.get())
    signed = write_what_was_asked(found, given, partial(_files, found))
    tell_results([found.result], findings=True)
    if given["output"] == "csv":
        for caveat in found.caveats:
            tell("note", caveat)
    show(printed)
    tell_certificates(signed, given["output"])
    sys.exit(_STATUS.get(found.answer, 0))


def _files(found: Dispute) -> dict[str, bytes]:
    from seatproof.filing.folder import dispute_files  # It is slow to import.

    return dispute_files(found, LANGUAGE.get())


def write_what_was_asked(
    found: Dispute, given: Json, folder: Callable[[], dict[str, bytes]]
) -> dict[str, bytes]:
    """Once all of it has been made. This returns the certificates, by their paths."""
    evidence: dict[str, bytes] = {}
    if given["report"] or given["evidence"] is not None:
        evidence = folder()
    elif given["certificate"]:
        from seatproof.evidence.disputes import dispute_certificate
        from seatproof.filing.checking import tried_checker

        evidence["certificate.json"] = dispute_certificate(found)
        tried_checker(found.question.law, evidence["certificate.json"])
    signed = {given["certificate"]: evidence["certificate.json"]} if given["certificate"] else {}
    files = signed | ({given["report"]: evidence["report.html"]} if given["report"] else {})
    if given["evidence"] is not None:
        write_folder(given["evidence"], evidence)
        signed[os.path.join(given["evidence"], "certificate.json")] = evidence["certificate.json"]
    write_files(files)
    return signed
