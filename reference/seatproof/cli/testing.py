"""conform, vectors and axioms."""

from __future__ import annotations

import sys
from textwrap import indent
from typing import Any

import click

from seatproof.cli.console import FAILED, check_targets, progress, show, tell, write_files
from seatproof.cli.helping import Helped
from seatproof.cli.options import Command, formats, rule_and_options, rule_from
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


def _like_option(command: Command) -> Command:
    return click.option(
        "--like",
        multiple=True,
        metavar="FILE",
        help="Keep this election's districts, seats and parties, and vary only the votes. Repeatable.",
    )(command)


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
@_like_option
@click.option("--report", metavar="OUT.html", help="Also write a report to print and sign.")
@click.option("--junit", metavar="OUT.xml", help="Also write the summary as JUnit XML.")
@formats("text", "json", "junit")
@click.argument("command", metavar="-- COMMAND...", nargs=-1, required=True)
def conform(**given: Any) -> None:
    """Test another implementation, which reads one JSON problem a line and answers each with a line."""
    from seatproof.kit import running, summary

    read = [given["vectors"], given["rule"], *given["like"], *given["command"]]
    check_targets([given["junit"], given["report"]], filter(None, read))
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
        like=given["like"] or None,
        **settings,
    )
    outputs = {given["junit"]: summary.junit, given["report"]: summary.report}
    write_files({path: written(run).encode() for path, written in outputs.items() if path})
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
@_like_option
@click.option("--examples", type=click.IntRange(0), metavar="N", help="With --like, how far to search (500).")
@click.option("--seed", type=int, help="With --like, the seed of the other votes (0).")
def vectors(**given: Any) -> None:
    """Print the test vectors as JSON: those of one rule, or of all."""
    from seatproof.kit.like import like_of
    from seatproof.kit.vectors import export, export_like

    examples, seed = given["examples"], given["seed"]
    if given["like"] and given["bounds"]:
        raise click.UsageError("--like keeps the election's own rows. Leave out --bounds")
    if given["like"]:
        like, _ = like_of(given["like"], _rule(given), seed or 0)
        show(json_text(export_like(like, 500 if examples is None else examples)) + "\n")
        return
    if examples is not None or seed is not None:
        raise click.UsageError("--examples and --seed go with --like")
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
