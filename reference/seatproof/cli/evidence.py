"""verify and checker."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from seatproof.cli.console import FAILED, show
from seatproof.cli.helping import Helped, Strict
from seatproof.cli.options import Command
from seatproof.common.words import joined, say, spoken
from seatproof.errors import InputError
from seatproof.readers.content.sources import read_bytes
from seatproof.registry.rules import as_rule
from seatproof.tell.catalogues import LANGUAGES, language_called
from seatproof.tell.escaping import visible

if TYPE_CHECKING:
    from seatproof.evidence.verification import Verified


def _own_law(command: Command) -> Command:
    return click.option("--rule", metavar="LAW.py", help="The law's own file, if it is none of seatproof's.")(
        command
    )


def _lines_on(found: Verified, is_english: bool) -> list[str]:
    """In English the first line is the checker's, which programs read."""
    from seatproof.tell.certificates import summary_of, verdict_on, why_invalid

    if not found.is_valid:
        refusal = joined(["INVALID:", found.reason if found.reason and not is_english else found.text])
        clerks = [] if is_english else [verdict_on(found), "" if found.reason else why_invalid(found)]
        return [*filter(None, clerks), refusal]
    verdict, *details = found.text.split("\n")
    if not found.has_inputs:
        details.append("The input files were not checked; --input does that.")
    if is_english:
        return [verdict, *summary_of(found), "", *details]
    return [
        verdict_on(found),
        *summary_of(found),
        "",
        say("What the checker says, in English:"),
        verdict,
        *details,
    ]


@click.command(cls=Helped)
@click.argument("path", metavar="CERTIFICATE|FOLDER")
@click.argument("more_inputs", metavar="[--input FILE...]", nargs=-1)
@click.option(
    "--input",
    "inputs",
    metavar="FILE...",
    multiple=True,
    help="Also check that the certificate rests on these files.",
)
@_own_law
@click.option(
    "--language", type=click.Choice(LANGUAGES), default="en", help="Of a summary before the checker's words."
)
def verify(
    path: str, inputs: tuple[str, ...], more_inputs: tuple[str, ...], rule: str | None, language: str
) -> None:
    """Check a certificate or a whole evidence folder, and say what its claims rest on."""
    from seatproof.filing.verifying import verified_path

    if more_inputs and not inputs:
        raise click.UsageError("give one certificate. Its input files go after --input")
    found = verified_path(path, [*inputs, *more_inputs], rule)
    lines = _lines_on(found, is_english=language == "en")
    show("".join(f"{visible(spoken(line, language_called(language)))}\n" for line in lines))
    sys.exit(0 if found.is_valid else FAILED)


@click.command("checker", cls=Strict)
@click.option("--for", "path", metavar="CERTIFICATE", help="Print only what checking this certificate needs.")
@_own_law
def print_checker(path: str | None, rule: str | None) -> None:
    """Print a checker: one file of plain Python, for an expert to read and run.

    Without --for, it is the checker of every certificate in format 1.
    """
    from seatproof.evidence.bundle import checker_text
    from seatproof.evidence.format_1 import checker
    from seatproof.evidence.verification import MAX_BYTES, law_named_in, statute_for, verified

    if rule and not path:
        raise click.UsageError("--rule goes with --for CERTIFICATE")
    data = read_bytes(path, MAX_BYTES + 1) if path else None
    law = data and law_named_in(data, as_rule(rule) if rule else None)
    if data is not None and not law and b"seatproof.certificate/1" not in data.replace(b"\\/", b"/"):
        raise InputError(f"{path}: this is not a certificate")
    if not (data and law):
        show(Path(checker.__file__).read_text(encoding="utf-8"))
        return
    # A law of one's own is run only where its proofs have to be made again.
    may_renew = law.file is None or b"seatproof.certificate/3" in data
    is_valid = may_renew and verified(data, (), rule).is_valid
    try:
        show(checker_text(statute_for(law, data, renews=is_valid), data))
    except (LookupError, TypeError, AttributeError):
        raise InputError(f"{path}: this is not a certificate") from None


COMMANDS = (verify, print_checker)
