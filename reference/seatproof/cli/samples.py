"""rules, example and counterexample."""

from __future__ import annotations

import shlex
from pathlib import Path

import click

from seatproof.cli.console import show, tell, write_files
from seatproof.cli.helping import Helped, Strict
from seatproof.cli.options import formats, usage_of
from seatproof.common.words import listed
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.errors import InputError
from seatproof.registry.options import flag
from seatproof.registry.rules import (
    DESCRIBED_SAMPLES,
    RULES,
    counterexample_path,
    described,
    example_rule,
    general_samples,
    is_a_file,
    latest_first,
    law_named,
    law_of,
    rule,
    rule_flags,
    sample_path,
    sample_rule,
)
from seatproof.solve.signposts import ALIASES, NAMED, OTHER_METHODS
from seatproof.tell.counterexamples import COUNTEREXAMPLES
from seatproof.tell.documents import json_text
from seatproof.tell.escaping import csv_text, visible
from seatproof.tell.tables import table_csv

SAMPLES = {name: path for name, law in RULES.items() if (path := sample_path(law))}
OF_LAWS = {f"{law.name}-{name}": (law, name) for law in RULES.values() for name in law.about.counterexamples}


@click.command(cls=Helped)
@click.argument("name", required=False)
@formats("text", "json", "csv")
def rules(name: str | None, output: str) -> None:
    """List the rules with their sources, or explain one rule and its options."""
    laws = [law_of(rule(name)) if is_a_file(name) else law_named(name)] if name else list(RULES.values())
    found = [_facts_of(law) for law in laws]
    if output == "json":
        whole = [facts | {"editions": _editions_of(law)} for facts, law in zip(found, laws)]
        show(json_text(whole) + "\n")
    elif output == "csv":
        rows = (
            [" ".join(cell) if isinstance(cell, list) else cell for cell in row.values()] for row in found
        )
        show(csv_text([found[0], *rows]))
    else:
        for law in laws:
            for edition in latest_first(law):
                heading = f"{law.name} --edition {edition.earlier[0]}" if edition.earlier else law.name
                lines = [edition.summary, *(f"{title}: {text}" for title, text in described(edition))]
                show("\n    ".join(map(visible, [heading, *lines, *_stages_of(law)])) + "\n")
        show(_options_of(laws[0]) if name else "")
        if not name or any(option.kind == "method" for option in laws[0].options):
            show(
                f"\nMethods: {', '.join(NAMED)}, {OTHER_METHODS}\nOther names for them: {', '.join(ALIASES)}\n"
            )


def _facts_of(law: Law) -> Json:
    return {
        "name": law.name,
        "summary": law.summary,
        "source": law.source,
        "options": [flag(option.name) for option in law.options],
        "readings": list(law.readings),
        "version": law.about.text,
        "reproduced": law.about.reproduced,
        "leaves_out": law.about.leaves_out,
    }


def _editions_of(law: Law) -> list[Json]:
    return [
        _facts_of(own)
        | {"name": one.name, "since": one.since, "until": one.until, "working": own.about.working}
        for one, own in zip(law.editions, law.by_edition.values())
    ]


def _stages_of(law: Law) -> list[str]:
    if law.description is None:
        return []
    from seatproof.tell.described import stages_in_words, the_rest_in_words

    stages = [f"Stage {number}: {said}" for number, said in enumerate(stages_in_words(law.description), 1)]
    return [*stages, *the_rest_in_words(law.description)]


def _options_of(law: Law) -> str:
    formatter = click.HelpFormatter()
    if law.options:
        with formatter.section("Options"):
            formatter.write_dl([(usage_of(option), option.help) for option in law.options])
    text = f"\n{formatter.getvalue()}" if law.options else ""
    if law.name in SAMPLES:
        text += f"\nFor a sample table: seatproof example --rule {law.name}\n"
    return text


@click.command(cls=Strict)
@click.argument("folder", default=".")
@click.option(
    "--rule", "name", type=click.Choice(list(SAMPLES)), metavar="RULE", help="Only this law's sample."
)
def example(folder: str, name: str | None) -> None:
    """Write invented sample tables to start from, into FOLDER or the current one."""
    of_laws = {law: (path, sample_rule(RULES[law])) for law, path in SAMPLES.items()}
    if name:
        suggested = sources = {f"{name}.csv": of_laws[name]}
    else:
        suggested = {path.name: (path, chosen) for path, chosen in general_samples().items()}
        sources = suggested | {f"laws/{law}.csv": sample for law, sample in of_laws.items()}
    samples = {str(Path(folder, file)): path.read_bytes() for file, (path, _) in sources.items()}
    for path in () if name else sorted(DESCRIBED_SAMPLES.iterdir()):
        samples[str(Path(folder, "laws", path.name))] = path.read_bytes()
    for file, data in samples.items():
        if Path(file).exists() and Path(file).read_bytes() != data:
            raise InputError(
                f"{file} exists and has other content, so nothing was written. Name another folder"
            )
    Path(folder, "" if name else "laws").mkdir(parents=True, exist_ok=True)
    write_files(samples)
    others = "" if name else f", and in {Path(folder, 'laws')} each law's sample and some described laws"
    show(visible(f"Wrote {listed(str(Path(folder, file)) for file in suggested)}{others}. Try:") + "\n")
    for file, (_, chosen) in suggested.items():
        flags = shlex.join(rule_flags(chosen))
        show(f"  seatproof audit {visible(shlex.quote(str(Path(folder, file))))} {flags}\n")


@click.command(cls=Strict)
@click.argument("name", required=False, type=click.Choice([*COUNTEREXAMPLES, *OF_LAWS]), metavar="[NAME]")
@click.option("--method", default="", metavar="METHOD", help="The divisor method to build it for.")
@click.option(
    "--gap", type=click.IntRange(1, 10**6), metavar="N", help="Theorem 6's distance from the fair share (2)."
)
def counterexample(name: str | None, method: str, gap: int | None) -> None:
    """Print one of the paper's constructions, or a law's failure. Without NAME, list them."""
    if name is None:
        about = {known: text for known, (text, _) in COUNTEREXAMPLES.items()}
        about |= {known: law.about.counterexamples[own] for known, (law, own) in OF_LAWS.items()}
        show("".join(f"{known:{max(map(len, about))}}  {text}\n" for known, text in about.items()))
        return
    if (gap and name != "theorem-6") or (method and name in ("chile-non-monotone", *OF_LAWS)):
        raise InputError(f"{'--gap' if gap else '--method'} does not apply to {name}")
    if name in OF_LAWS:
        law, own = OF_LAWS[name]
        show(counterexample_path(law, own).read_text(encoding="utf-8"))
        tell("run", f"seatproof axioms FILE {shlex.join(rule_flags(example_rule(law)))}")
        tell("see", f"{law.about.counterexamples[own]}.")
        return
    found = COUNTEREXAMPLES[name][1](method, gap or 2)
    show(table_csv(found.contests))
    tell("run", f"seatproof allocate FILE {shlex.join(rule_flags(found.rule))} --explain")
    tell("see", found.to_see)


COMMANDS = (rules, example, counterexample)
