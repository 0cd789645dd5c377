"""reconcile."""

from __future__ import annotations

import sys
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
)
from seatproof.cli.counting import tell_certificates, tell_results
from seatproof.cli.disputing import write_what_was_asked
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
from seatproof.questions.open_questions import refuse_open_questions
from seatproof.readers.election import Election
from seatproof.readers.files import unless_it_has_totals
from seatproof.tell.catalogues import language_called

if TYPE_CHECKING:
    from seatproof.questions.stations.reconciliation import Reconciliation

_STATUS = {"could-change": FAILED, "undecided": UNDECIDED}


@click.command(cls=Helped)
@click.option("--published", metavar="FILE", help="The districts' published totals, to hold the stations to.")
@rule_and_options
@files_and_options
@strict_option
@formats("text", "json", "csv")
@click.option("--explain", is_flag=True, help="Show every discrepancy, and the proofs' conditions.")
@click.option("--margins", is_flag=True, help="Set each district's discrepancies against its margins.")
@filing_options
def reconcile(**given: Any) -> None:
    """Say whether the polling stations' protocols add up, and whether that could matter.

    For example: seatproof reconcile Telling.eml.xml Resultaat.eml.xml --rule netherlands-council

    Exit status: 0 they add up, or no seat can change; 1 a seat could change; 5 undecided.
    """
    from seatproof.questions.stations import reconciliation
    from seatproof.tell import reconciliation_outputs as outputs
    from seatproof.tell.documents import json_text
    from seatproof.tell.reconciliation import caveats_of

    LANGUAGE.set(language := language_called(given["language"]))
    others = [given[name] for name in ("rule", "official", "sizes", "published")]
    check_targets([given["certificate"], given["report"]], [*given["files"], *filter(None, others)])
    if given["evidence"] is not None:
        check_folder(given["evidence"], [given["certificate"], given["report"]])

    def reconciled(election: Election) -> Reconciliation:
        return reconciliation.reconcile(
            unless_it_has_totals(election),
            rule_from(given, election),
            published=given["published"],
            progress=lambda steps: progress(steps, "reconciling contest"),
        )

    found = worked_on(given | {"sum": True}, reconciled)
    if given["strict"]:
        refuse_open_questions(found.dispute.result)
    if given["output"] == "json":
        printed = json_text(outputs.reconciliation_json(found)) + "\n"
    elif given["output"] == "csv":
        printed = outputs.reconciliation_csv(found, language)
    else:
        printed = outputs.reconciliation_text(found, given["explain"], given["margins"], language)
    signed = write_what_was_asked(found.dispute, given, partial(_files, found))
    tell_results([found.dispute.result], findings=False)
    for caveat in caveats_of(found) if given["output"] == "csv" else ():
        tell("note", caveat)
    show(printed)
    tell_certificates(signed, given["output"])
    sys.exit(_STATUS.get(found.answer, 0))


def _files(found: Reconciliation) -> dict[str, bytes]:
    from seatproof.filing.folder import reconciliation_files  # It is slow to import.

    return reconciliation_files(found, LANGUAGE.get())
