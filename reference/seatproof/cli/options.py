"""Options that several commands share."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from seatproof.cli.console import counter, tell
from seatproof.cli.helping import Strict
from seatproof.count.declaration import Option
from seatproof.count.replaying import Json
from seatproof.errors import InputError
from seatproof.questions.editions import in_edition
from seatproof.questions.remedies import attempted
from seatproof.questions.tables.contests import showing_a_sample_row
from seatproof.readers.election import Election, signed_by
from seatproof.readers.files import read
from seatproof.readers.table.numbers import READINGS
from seatproof.registry.options import flag
from seatproof.registry.rule import OF_EDITIONS, Rule
from seatproof.registry.rules import OPTIONS, RULES, is_a_file, law_of, rule, rule_flags, rule_from_json
from seatproof.tell.catalogues import LANGUAGES
from seatproof.tell.escaping import visible

Found = TypeVar("Found")
Command = TypeVar("Command", bound=Callable[..., Any])
_METAVARS = {
    "method": "METHOD",
    "share": "SHARE",
    "number": "NUMBER",
    "names": "NAME",
    "shares": "NAME=SHARE",
    "label": "TYPE",
    "numbers": "NAME=NUMBER",
}


def together(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def formats(*names: str) -> Callable[[Command], Command]:
    return click.option(
        "--format", "output", type=click.Choice(names), default=names[0], help="How to print the result."
    )


def usage_of(option: Option) -> str:
    return f"{flag(option.name)} {'|'.join(option.choices) or _METAVARS.get(option.kind, '')}".strip()


def _rule_option(option: Option) -> Callable[[Command], Command]:
    if option.kind == "switch":
        return click.option(flag(option.name), is_flag=True, help=option.help)
    if option.choices:
        return click.option(flag(option.name), type=click.Choice(option.choices), help=option.help)
    metavar = _METAVARS[option.kind]
    return click.option(
        flag(option.name), metavar=metavar, multiple=metavar.startswith("NAME"), help=option.help
    )


def several_rules(command: Command) -> Command:
    return together(
        click.option(
            "--rule",
            multiple=True,
            metavar="RULE",
            help="Repeatable. Options for just one of them go with it in quotes: 'divisor --method adams'.",
        ),
        click.option(
            "--edition",
            multiple=True,
            metavar="NAME",
            help="Repeatable. Without it, all those of a single rule.",
        ),
        *map(_rule_option, OPTIONS.values()),
    )(command)


def rule_and_options(command: Command) -> Command:
    return together(
        click.option(
            "--rule",
            metavar="RULE",
            help="One of those that `seatproof rules` lists, or a law's own .toml or .py file.",
        ),
        click.option(
            "--date", metavar="YYYY-MM-DD", help="The day of the election, which picks the law's edition."
        ),
        click.option("--edition", metavar="NAME", help="The law's edition, by its name."),
        *map(_rule_option, OPTIONS.values()),
    )(command)


def files_and_options(command: Command) -> Command:
    return together(
        click.argument("files", metavar="FILE...", nargs=-1, required=True),
        click.option(
            "--seats", type=int, metavar="N", help="Each district's seats, if the table has no such column."
        ),
        click.option(
            "--column",
            multiple=True,
            metavar="COLUMN=NAME",
            help="Where to find a column, such as votes=Total. Repeatable.",
        ),
        click.option(
            "--parties", metavar="FIRST..LAST", help="The columns of a wide table that are parties."
        ),
        click.option(
            "--sum", is_flag=True, help="Add rows that name the same entry: polling stations, or files."
        ),
        click.option(
            "--ignore", multiple=True, metavar="NAME", help="Leave a row or column out. Repeatable."
        ),
        click.option(
            "--keep", multiple=True, metavar="NAME", help="Count one that looks like a total. Repeatable."
        ),
        click.option(
            "--others",
            multiple=True,
            metavar="NAME",
            help="A row of several parties, which can win nothing. Repeatable.",
        ),
        click.option(
            "--elected", multiple=True, metavar="MARK", help="A mark that means elected. Repeatable."
        ),
        click.option("--official", metavar="FILE", help="The official seats, from a file of their own."),
        click.option("--sizes", metavar="FILE", help="The districts' seats, from a file of their own."),
        click.option("--encoding", metavar="NAME", help="The text's code page, such as cp1250."),
        click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
        click.option("--numbers", type=click.Choice(READINGS), help="How to read votes such as 1.502."),
        click.option(
            "--type",
            multiple=True,
            metavar="LABEL=OTHER",
            help="Read one label of a type as another. Repeatable.",
        ),
    )(command)


def _pairs(given: Sequence[str], flag: str) -> dict[str, str]:
    if bad := [pair for pair in given if not all(pair.partition("="))]:
        raise InputError(f"{flag} takes two names joined by =, not {bad[0]!r}")
    pairs = {(key.strip(), value.strip()): None for key, _, value in (pair.partition("=") for pair in given)}
    if len(dict(pairs.keys())) < len(pairs):
        raise InputError(f"{flag} gives one name two meanings. Keep one")
    return dict(pairs.keys())


def strict_option(command: Command) -> Command:
    said = "Refuse the files if the answer turns on how they are read."
    return click.option("--strict", is_flag=True, help=said)(command)


def filing_options(command: Command) -> Command:
    return together(
        click.option(
            "--evidence",
            metavar="FOLDER",
            help="Write the inputs, a certificate, its checker and the report.",
        ),
        click.option("--certificate", metavar="OUT.json", help="Write a certificate alone."),
        click.option("--report", metavar="OUT.html", help="Write a report to read and print."),
        click.option(
            "--title", metavar="TEXT", help="The election's name, for the report and the certificate."
        ),
        click.option("--author", metavar="TEXT", help="Who files them."),
        click.option(
            "--language", type=click.Choice(LANGUAGES), default="en", help="Of the text and the report."
        ),
        click.option(
            "--max-outcomes",
            type=click.IntRange(1, 10**6),
            metavar="N",
            help="How many tied outcomes to list (100).",
        ),
    )(command)


def worked_on(given: Json, work: Callable[[Election], Found]) -> Found:
    """If a table is refused, other ways to read it are tried."""
    law = RULES.get(given["rule"]) if isinstance(given["rule"], str) else None

    def election() -> Election:
        with showing_a_sample_row(law):
            return signed_by(election_from(given), given.get("title"), given.get("author"))

    return attempted(election, work)


def election_from(given: Json) -> Election:
    columns, types = _pairs(given["column"], "--column"), _pairs(given["type"], "--type")
    flags = (
        "seats",
        "sheet",
        "numbers",
        "sum",
        "parties",
        "ignore",
        "keep",
        "others",
        "elected",
        "encoding",
        "official",
        "sizes",
    )
    with counter() as say:
        return read(
            given["files"],
            columns=columns,
            types=types,
            progress=lambda file, rows: say(f"reading {visible(file)}, row {rows}"),
            **{name: given[name] for name in flags},
        )


def rule_from(given: Json, election: Election | None = None) -> Rule:
    """The command line's rule. A JSON file supplies defaults, unless it names another rule."""
    options = {
        option: given[option] for option in (*OPTIONS, *OF_EDITIONS) if given[option] not in (None, False, ())
    }
    if is_a_file(given["rule"]):
        return rule(given["rule"], **options)
    files = election.files if election else []
    named = [reading.rule for reading in files if reading.rule]
    stored = [rule_from_json(found) for found in named if given["rule"] in (None, found["name"])]
    if not given["rule"] and not stored:
        for reading in files:
            if reading.suggested_rule:
                dated = f". It is of an election of {reading.date}" if reading.date else ""
                raise InputError(
                    f"--rule is missing. For {reading.path}, try --rule {reading.suggested_rule}{dated}"
                )
        raise InputError(f"--rule is missing. The rules are {', '.join(RULES)}")
    if len(set(stored)) > 1:
        raise InputError("the files name different rules or options. Count them in separate commands")
    defaults = dict(stored[0].options) if stored else {}
    if "date" in options:
        defaults.pop("edition", None)
    chosen = rule(given["rule"] or stored[0].name, **defaults | options)
    if stored:
        tell("note", f"with what the file names, the rule is {shlex.join(rule_flags(chosen)[1:])}")
    return chosen


def rules_from(given: Json) -> list[Rule] | None:
    """Of `several_rules`. Each option goes to the rules that take it."""
    options = {option: given[option] for option in OPTIONS if given[option] not in (None, False, ())}
    if not given["rule"]:
        idle = options.keys() - {"method", "rounding"}
        if given["edition"]:
            idle.add("edition")
        if idle:
            raise InputError(f"{flag(min(idle))} needs --rule")
        return None
    parser = click.command("--rule", cls=Strict)(rule_and_options(lambda **_: None))
    rules, taken = [], set[str]()
    for text in given["rule"]:
        words = [text] if is_a_file(text) else shlex.split(text)
        own = parser.make_context("--rule", ["--rule", *words]).params
        offered = {option.name for option in RULES[own["rule"]].options} if own["rule"] in RULES else set()
        taken |= offered
        rules.append(rule_from(own | {name: own[name] or options[name] for name in offered & options.keys()}))
    if unused := options.keys() - taken:
        raise InputError(f"{flag(min(unused))} applies to none of these rules")
    editions = given["edition"] or (list(law_of(rules[0]).by_edition) if len(rules) == 1 else ())
    if len(rules) == 1:
        rules *= max(len(editions), 1)
    if editions and len(editions) != len(rules):
        raise InputError("give one --rule with several editions, or one --edition for each rule")
    return [in_edition(one, name) for one, name in zip(rules, editions)] or rules
