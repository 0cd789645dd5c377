"""Options that several commands share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from seatproof.cli.console import progress
from seatproof.errors import InputError
from seatproof.readers.election import Election
from seatproof.readers.files import read
from seatproof.readers.numbers import READINGS
from seatproof.rules.count import Json
from seatproof.rules.registry import OPTIONS, RULES, rule, rule_from_json, rule_options
from seatproof.rules.rule import VOTER_COUNTS, Rule

Command = TypeVar("Command", bound=Callable[..., Any])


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


def method_options(command: Command) -> Command:
    return together(
        click.option("--method", metavar="METHOD", help="The divisor method; `seatproof rules` lists them."),
        click.option(
            "--rounding", metavar="METHOD", help="The rounding of the cells, under biproportional-parity."
        ),
    )(command)


def rule_and_options(command: Command) -> Command:
    return together(
        click.option("--rule", metavar="RULE", help=f"One of {', '.join(RULES)}."),
        method_options,
        click.option(
            "--threshold", metavar="SHARE", help="The share of votes that a party must reach, such as 5%."
        ),
        click.option(
            "--exempt", metavar="PARTY", multiple=True, help="A party free of the threshold. Repeatable."
        ),
        click.option(
            "--district-quorum",
            metavar="SHARE",
            help="The share of one district's votes that admits a party.",
        ),
        click.option("--total-quorum", metavar="SHARE", help="The share of all votes that admits a party."),
        click.option(
            "--winner-takes-one", is_flag=True, help="A district's strongest list gets a seat there."
        ),
        click.option(
            "--voter-counts", type=click.Choice(VOTER_COUNTS), help="How votes become voter counts."
        ),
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
    return {key.strip(): value.strip() for key, _, value in (pair.partition("=") for pair in given)}


def election_from(given: Json) -> Election:
    columns, types = _pairs(given["column"], "--column"), _pairs(given["type"], "--type")
    files = progress(given["files"], "reading file")
    return read(
        files,
        seats=given["seats"],
        columns=columns,
        sheet=given["sheet"],
        numbers=given["numbers"],
        types=types,
    )


def rule_from(given: Json, election: Election | None = None) -> Rule:
    """The command line's rule. A JSON file supplies defaults, unless it names another rule."""
    stored = [
        rule_from_json(reading.rule) for reading in (election.files if election else ()) if reading.rule
    ]
    name = given["rule"] or next((found.name for found in stored), None)
    if name is None:
        raise InputError(f"--rule is missing. The rules are {', '.join(RULES)}")
    stored = [found for found in stored if found.name == name or not given["rule"]]
    if len(set(stored)) > 1:
        raise InputError("the files name different rules or options. Count them in separate commands")
    options = {option: given[option] for option in OPTIONS if given[option] not in (None, False, ())}
    return rule(name, **(rule_options(stored[0]) if stored else {}) | options)
