"""conform, vectors and axioms."""

from __future__ import annotations

import sys
from textwrap import indent
from typing import Any

import click

from seatproof.cli.console import FAILED, check_targets, progress, show, tell, write_files
from seatproof.cli.helping import Helped
from seatproof.cli.options import formats, rule_and_options, rule_from
from seatproof.common.words import counted
from seatproof.count.replaying import Json
from seatproof.registry.rule import Rule
from seatproof.registry.rules import OPTIONS, idle_options, law_of
from seatproof.tell.documents import json_text
from seatproof.tell.escaping import visible
from seatproof.tell.tables import table_csv


def _rule(given: Json) -> Rule:
    chosen = rule_from(given)
    if given["bounds"] and "max_seats" not in law_of(chosen).takes:
        tell("warning", f"--bounds has no effect under the rule {chosen.name}")
    for warning in idle_options(chosen):
        tell("warning", warning)
    for note in chosen.notes:
        tell("note", note)
    return chosen


@click.command(cls=Helped, context_settings={"allow_interspersed_args": False})
@rule_and_options
@click.option(
    "--one-outcome", is_flag=True, help="The program breaks ties, so any one lawful outcome passes."
)
@click.option(
    "--timeout",
    type=click.FloatRange(0, 86400, min_open=True),
    default=5,
    metavar="SECONDS",
    help="For each problem (5).",
)
@click.option(
    "--examples",
    type=click.IntRange(0),
    default=500,
    metavar="N",
    help="How far to search the law for problems (500). With 0, only the vectors are run.",
)
@click.option("--seed", type=int, default=0, help="The seed of the generated problems (0).")
@click.option("--bounds", is_flag=True, help="Also set min_seats and max_seats.")
@click.option(
    "--candidates", is_flag=True, help="Also send the candidates of closed lists, and ineligible ones."
)
@click.option("--large", is_flag=True, help="Use more problems of real size.")
@click.option(
    "--vectors", metavar="FILE", help="Run the vectors of an exported file, in place of the usual ones."
)
@click.option(
    "--waive",
    multiple=True,
    metavar="KIND",
    help="A kind of fault to let pass, such as tie-not-reported, no-votes-cast or huge-votes. Repeatable.",
)
@click.option("--junit", metavar="OUT.xml", help="Also write the summary as JUnit XML.")
@formats("text", "json", "junit")
@click.argument("command", metavar="-- COMMAND...", nargs=-1, required=True)
def conform(**given: Any) -> None:
    """Test another implementation, which reads one JSON problem a line and answers each with a line."""
    from seatproof.kit import running, summary

    check_targets([given["junit"]], filter(None, [given["vectors"], *given["command"]]))
    settings = {
        name: given[name]
        for name in (
            "one_outcome",
            "timeout",
            "examples",
            "seed",
            "bounds",
            "large",
            "vectors",
            "waive",
            "candidates",
        )
    }
    run = running.conform(
        given["command"],
        _rule(given),
        progress=lambda problems: progress(problems, "problem"),
        **settings,
    )
    if given["junit"]:
        write_files({given["junit"]: summary.junit(run).encode()})
    if given["output"] == "json":
        show(json_text(summary.document(run)) + "\n")
    else:
        show(summary.text(run) if given["output"] == "text" else summary.junit(run))
    sys.exit(0 if run.passed else FAILED)


@click.command(cls=Helped)
@rule_and_options
@click.option(
    "--bounds", is_flag=True, help="With --rule, include the vectors that set min_seats and max_seats."
)
def vectors(**given: Any) -> None:
    """Print the test vectors as JSON: those of one rule, or of all."""
    from seatproof.kit.vectors import export

    chosen = _rule(given) if given["rule"] or any(given[option] for option in OPTIONS) else None
    show(json_text(export(chosen, given["bounds"])) + "\n")


@click.command(cls=Helped)
@rule_and_options
@click.option(
    "--examples", type=click.IntRange(1), default=200, metavar="N", help="How many tables to generate (200)."
)
@click.option("--seed", type=int, default=0, help="The seed of the generated tables (0).")
@click.argument("files", metavar="[FILE]...", nargs=-1)
def axioms(**given: Any) -> None:
    """Ask whether a law is monotone, is unchanged by scaling, and reaches its target.

    It searches generated tables, or the given ones. Exit status 1 means that it found a counterexample.
    """
    from seatproof.kit.axioms import check_axioms

    found = check_axioms(
        rule_from(given), given["files"] or None, examples=given["examples"], seed=given["seed"]
    )
    for question, answer in found.items():
        if answer.counterexample is None:
            show(f"{question}: {answer.status}, on {counted(answer.tables, 'table')}\n")
        else:
            table = "" if given["files"] else indent(table_csv([answer.counterexample]), "    ")
            where = f" in {answer.counterexample.name}" if answer.counterexample.name else ""
            show(visible(f"{question}: refuted{where}. {answer.why}.") + f"\n{table}")
    sys.exit(FAILED if any(answer.counterexample for answer in found.values()) else 0)


COMMANDS = (conform, vectors, axioms)
