"""verify and checker."""

from __future__ import annotations

import json
import sys
from pathlib import Path

import click

from seatproof.audit import certificate
from seatproof.cli.console import FAILED, show
from seatproof.output.escaping import visible
from seatproof.readers.files import read_bytes


@click.command()
@click.argument("path", metavar="CERTIFICATE")
@click.argument("more_inputs", metavar="[--input FILE...]", nargs=-1)
@click.option(
    "--input",
    "inputs",
    metavar="FILE...",
    multiple=True,
    help="Also check that the certificate rests on these files.",
)
def verify(path: str, inputs: tuple[str, ...], more_inputs: tuple[str, ...]) -> None:
    """Check a certificate with the independent checker."""
    from seatproof import checker

    if more_inputs and not inputs:
        raise click.UsageError("give one certificate. Its input files go after --input")
    data = read_bytes(path, checker.MAX_BYTES + 1)
    complaint = certificate.verify(data, [*inputs, *more_inputs])
    if complaint is not None:
        show(f"INVALID: {visible(complaint)}\n")
        sys.exit(FAILED)
    show(checker.summary(json.loads(data), data) + "\n")
    show(
        "The inputs have these hashes, and reading them gives these entries.\n"
        if inputs
        else "The input files were not checked; --input does that.\n"
    )


@click.command("checker")
def print_checker() -> None:
    """Print the checker: one file of plain Python, for an expert to read and run."""
    show((Path(__file__).parents[1] / "checker.py").read_text(encoding="utf-8"))


COMMANDS = (verify, print_checker)
