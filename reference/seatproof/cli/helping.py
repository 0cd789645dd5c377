"""How a command takes its flags, and its help: an example first, and then the flags by their jobs."""

from __future__ import annotations

from copy import copy

import click

from seatproof.errors import InputError
from seatproof.registry.options import flag
from seatproof.registry.rules import OPTIONS

JOBS = {
    "What is disputed": "changes annul recount added removed moved district unit votes-per-ballot",
    "The law": "rule date edition",
    "The problems": "examples seed bounds candidates large vectors",
    "The program": "one-outcome timeout waive",
    "Where the table is": "sheet encoding official sizes seats",
    "How it is read": "column parties sum numbers type ignore keep others",
    "What to print": "format language explain margins margins-for max-outcomes",
    "What to write": "evidence report certificate certificate-format junit",
}
EXAMPLES = {
    "allocate": "parties.csv --rule divisor --method sainte-lague --threshold 5%",
    "audit": "convention.csv --rule chile-convention-2021 --evidence filed",
    "axioms": "--rule divisor --examples 20",
    "compare": "parties.csv --rule divisor --rule largest-remainder",
    "conform": "--rule divisor -- python my_adapter.py",
    "convert": "convention.csv",
    "dispute": "convention.csv --rule chile-convention-2021 --moved 100",
    "rules": "spain-congress",
    "vectors": "--rule spain-congress",
    "verify": "filed",
}


# Two of these may be meant to add up, even where they are the same.
_BUDGETS = ("added", "removed", "moved")


class Strict(click.Command):
    """click would keep only the last value of a flag that is given twice."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        single = [
            option
            for option in self.params
            if isinstance(option, click.Option) and not (option.multiple or option.is_flag)
        ]
        collecting = copy(self)
        collecting.params = [_repeatable(param) if param in single else param for param in self.params]
        given, _, _ = collecting.make_parser(ctx).parse_args(list(args))
        for option in single:
            values = given.get(option.name, ())
            if len(values if option.name in _BUDGETS else set(values)) > 1:
                both = " and ".join(map(repr, values))
                raise InputError(f"{option.opts[-1]} is given more than once, as {both}. Give it once")
        return super().parse_args(ctx, args)


def _repeatable(param: click.Parameter) -> click.Parameter:
    twin = copy(param)
    twin.multiple = True
    return twin


class Helped(Strict):
    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write(f"Example: seatproof {self.name} {EXAMPLES[self.name or '']}\n\n")
        super().format_help(ctx, formatter)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        records = {
            param.opts[-1]: record for param in self.get_params(ctx) if (record := param.get_help_record(ctx))
        }
        of_rules = [name for name in map(flag, OPTIONS) if records.pop(name, None)]
        for job, names in JOBS.items():
            own = [records.pop(f"--{name}") for name in names.split() if f"--{name}" in records]
            if own:
                with formatter.section(job):
                    formatter.write_dl(own)
        if of_rules:
            with formatter.section("Options of some rules, which `seatproof rules NAME` explains"):
                for start in range(0, len(of_rules), 4):
                    formatter.write_text("  ".join(of_rules[start : start + 4]))
        with formatter.section("Other options"):
            formatter.write_dl(list(records.values()))
