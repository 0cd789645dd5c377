"""The report: one HTML page that needs no script and no network."""

from __future__ import annotations

import shlex
from collections import Counter
from hashlib import sha256
from typing import NamedTuple

import jinja2
from markupsafe import Markup

from seatproof.audit.certificate import certificate
from seatproof.audit.comparison import Comparison
from seatproof.audit.results import DEFAULT_MAX_OUTCOMES, ContestResult, Result, checked_result
from seatproof.audit.witnesses import has_format_1
from seatproof.output import comparison as comparisons
from seatproof.output import sentences
from seatproof.output.chamber import chamber, dots
from seatproof.output.escaping import visible
from seatproof.output.text import is_numeric, seats_table
from seatproof.readers.election import Election
from seatproof.rules.options import as_texts
from seatproof.rules.registry import law_of, rule_flags, set_options
from seatproof.version import VERSION

# Up to so many seats for one party, each seat is drawn by itself.
_SEPARATE_SEATS = 24


class Verbatim(str):
    """Text whose paths are meant."""


class Bar(NamedTuple):
    """A party's certain seats of each type, and how many more it may get by lot."""

    name: str
    seats: list[int]
    by_lot: int


class Chart(NamedTuple):
    types: list[str]
    bars: list[Bar]
    longest: int
    separate: bool


def chart(result: ContestResult) -> Chart | None:
    if result.ranges is None:
        return None
    contest = result.contest
    types = sorted({entry.type or "" for entry, most in zip(contest.entries, result.ranges[1]) if most})
    types = types if len(types) <= 3 else [""]
    certain: dict[str, Counter[str]] = {}
    possible: Counter[str] = Counter()
    for entry, fewest, most in zip(contest.entries, *map(result.held, result.ranges)):
        name = (entry.group or "Elected") if contest.has_candidates else entry.party
        if most:
            certain.setdefault(name, Counter())[(entry.type or "") if types != [""] else ""] += fewest
            possible[name] += most - fewest
    open_seats = result.house - sum(result.held(result.ranges[0]))
    bars = [
        Bar(name, [seats[kind] for kind in types], min(possible[name], open_seats))
        for name, seats in certain.items()
    ]
    longest = max((sum(bar.seats) + bar.by_lot for bar in bars), default=1)
    return Chart(types, sorted(bars, key=lambda bar: -sum(bar.seats)), longest, longest <= _SEPARATE_SEATS)


def _reading_flags(election: Election) -> list[str]:
    return [word for flag in election.options.flags() for word in flag]


def _render(template: str, election: Election, **values: object) -> str:
    def finalize(value: object) -> object:
        if isinstance(value, Markup) or not isinstance(value, str):
            return value
        # The folders of this machine are no part of the evidence.
        for reading in () if isinstance(value, Verbatim) else election.inputs:
            value = value.replace(reading.path, reading.name)
        return visible(value)

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("seatproof.output"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=finalize,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        say=sentences,
        chamber=chamber,
        dots=dots,
        chart=chart,
        is_numeric=is_numeric,
        seats_table=seats_table,
        version=VERSION,
    )
    return environment.get_template(template).render(files=election.inputs, **values)


def report(result: Result, max_outcomes: int = DEFAULT_MAX_OUTCOMES, margins: bool = False) -> str:
    return report_beside(result, certificate(checked_result(result), max_outcomes), max_outcomes, margins)


def report_beside(result: Result, signed: bytes, max_outcomes: int, margins: bool) -> str:
    """The report that goes with a certificate."""
    is_forced = has_format_1(result.rule, result.election.options) and signed != certificate(
        result, max_outcomes
    )
    outputs = [
        "--certificate",
        "certificate.json",
        *["--certificate-format", "2"] * is_forced,
        "--report",
        "report.html",
    ]
    names, flags = [reading.name for reading in result.election.inputs], rule_flags(result.rule)
    return _report(result, signed, names, flags, [*_output_flags(max_outcomes, margins), *outputs])


def evidence_report(
    result: Result, signed: bytes, inputs: list[str], own_law: list[str], max_outcomes: int, margins: bool
) -> str:
    """Its commands are for running inside the evidence folder."""
    flags = rule_flags(result.rule)
    flags[1:2] = own_law or flags[1:2]
    return _report(
        result, signed, inputs, flags, [*_output_flags(max_outcomes, margins), "--evidence", "again"]
    )


def _output_flags(max_outcomes: int, margins: bool) -> list[str]:
    return ["--max-outcomes", str(max_outcomes)] * (max_outcomes != DEFAULT_MAX_OUTCOMES) + [
        "--margins"
    ] * margins


def _report(result: Result, signed: bytes, inputs: list[str], flags: list[str], outputs: list[str]) -> str:
    command = [
        "audit" if result.audited else "allocate",
        *inputs[: len(result.election.files)],
        *(["--official", inputs[-1]] if result.election.official else []),
        *flags,
        *_reading_flags(result.election),
        *outputs,
    ]
    own_law = flags[:2] * bool(result.rule.own_law)
    return _render(
        "report.html",
        result.election,
        result=result,
        rule=law_of(result.rule),
        options={
            option.name: "yes" if value is True else ", ".join(as_texts(option, value))
            for option, value in set_options(result.rule)
        },
        margins="--margins" in outputs,
        digest=sha256(signed).hexdigest(),
        command=Verbatim(shlex.join(["seatproof", *command])),
        verify=Verbatim(
            shlex.join(
                ["seatproof", "verify", "certificate.json", *own_law, *["--input"] * bool(inputs), *inputs]
            )
        ),
        checker=shlex.join(["seatproof", "checker", "--for", "certificate.json", *own_law]),
    )


def comparison_report(comparison: Comparison) -> str:
    election, last = comparison.results[0].election, comparison.results[-1].rule
    names = [reading.name for reading in election.files]
    return _render(
        "comparison.html",
        election,
        comparison=comparison,
        headline=comparisons.comparison_headline(comparison),
        sections=comparisons.sections,
        rules=[law_of(result.rule) for result in comparison.results],
        command=shlex.join(
            [
                "seatproof",
                "compare",
                *names,
                *rule_flags(last)[2:],
                *_reading_flags(election),
                "--report",
                "report.html",
            ]
        ),
    )
