"""verify and checker."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from seatproof.cli.console import FAILED, show
from seatproof.cli.helping import Helped, Strict
from seatproof.cli.options import Command
from seatproof.common.words import say, spoken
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


def _summary(found: Verified) -> list[str]:
    from seatproof.tell.certificates import summary_of

    if not found.is_valid:
        return [say("The certificate is NOT valid, or does not rest on these files.")]
    valid = (
        say("The certificate is valid, and rests on these files.")
        if found.has_inputs
        else say("The certificate is valid. Its input files were not checked.")
    )
    return [valid, *summary_of(found.certificate, found.text), ""]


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
    is_valid, text, has_inputs = found.is_valid, found.text, found.has_inputs
    if language != "en":
        for line in _summary(found):
            show(f"{visible(spoken(line, language_called(language)))}\n")
    if not is_valid:
        show(f"INVALID: {visible(text)}\n")
        sys.exit(FAILED)
    lines = text.split("\n")
    if not has_inputs:
        lines.append("The input files were not checked; --input does that.")
    show("".join(f"{visible(line)}\n" for line in lines))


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
