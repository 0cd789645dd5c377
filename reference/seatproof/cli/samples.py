"""rules, example and counterexample."""

from __future__ import annotations

import shlex
from pathlib import Path

import click

from seatproof.cli.console import show, tell, write_files
from seatproof.cli.options import formats
from seatproof.core.signposts import ALIASES, NAMED
from seatproof.election.words import listed
from seatproof.errors import InputError
from seatproof.output.counterexamples import COUNTEREXAMPLES
from seatproof.output.documents import json_text
from seatproof.output.escaping import csv_text, visible
from seatproof.output.tables import table_csv
from seatproof.rules.options import flag
from seatproof.rules.registry import RULES, rule_flags

EXAMPLES = {
    "convention.csv": "--rule chile-convention-2021",
    "parties.csv": "--rule divisor --method sainte-lague --threshold 5%",
    "canton.csv": "--rule double-proportional --district-quorum 5%",
}


@click.command()
@formats("text", "json", "csv")
def rules(output: str) -> None:
    """List the rules, with their sources and options."""
    found = [
        {
            "name": law.name,
            "summary": law.summary,
            "source": law.source,
            "options": [flag(o.name) for o in law.options],
        }
        for law in RULES.values()
    ]
    if output == "json":
        show(
            json_text([row | {"readings": list(law.readings)} for row, law in zip(found, RULES.values())])
            + "\n"
        )
    elif output == "csv":
        show(csv_text([found[0], *((row | {"options": " ".join(row["options"])}).values() for row in found)]))
    else:
        for row, law in zip(found, RULES.values()):
            lines = [law.summary, f"Source: {law.source}", f"Options: {' '.join(row['options']) or 'none'}"]
            lines += [f"Reading: {reading}" for reading in law.readings]
            show("\n    ".join([law.name, *lines]) + "\n")
        show(f"\nMethods: {', '.join(NAMED)}, stationary:R\nOther names for them: {', '.join(ALIASES)}\n")


@click.command()
@click.argument("folder", default=".")
def example(folder: str) -> None:
    """Write invented sample tables to start from, into FOLDER or the current one."""
    samples = {
        str(Path(folder, name)): (Path(__file__).parents[1] / "examples" / name).read_bytes()
        for name in EXAMPLES
    }
    for name, data in samples.items():
        if Path(name).exists() and Path(name).read_bytes() != data:
            raise InputError(
                f"{name} exists and has other content, so nothing was written. Name another folder"
            )
    Path(folder).mkdir(parents=True, exist_ok=True)
    write_files(samples)
    show(f"Wrote {visible(listed(samples))}. Try:\n")
    for name, flags in zip(samples, EXAMPLES.values()):
        show(f"  seatproof audit {visible(shlex.quote(name))} {flags}\n")


@click.command()
@click.argument("name", required=False, type=click.Choice(list(COUNTEREXAMPLES)), metavar="[NAME]")
@click.option("--method", default="", metavar="METHOD", help="The divisor method to build it for.")
@click.option(
    "--gap", type=click.IntRange(1, 10**6), metavar="N", help="Theorem 6's distance from the fair share (2)."
)
def counterexample(name: str | None, method: str, gap: int | None) -> None:
    """Print one of the paper's constructions as a table. Without NAME, list them."""
    if name is None:
        show("".join(f"{known:20}{about}\n" for known, (about, _) in COUNTEREXAMPLES.items()))
        return
    if (gap and name != "theorem-6") or (method and name == "chile-non-monotone"):
        raise InputError(f"{'--gap' if gap else '--method'} does not apply to {name}")
    found = COUNTEREXAMPLES[name][1](method, gap or 2)
    show(table_csv(found.contests))
    tell("run", f"seatproof allocate FILE {shlex.join(rule_flags(found.rule))} --explain")
    tell("see", found.to_see)


COMMANDS = (rules, example, counterexample)
