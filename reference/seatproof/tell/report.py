"""The report: one HTML page that needs no script and no network."""

from __future__ import annotations

import shlex
from hashlib import sha256
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup

from seatproof.common.language import ENGLISH, Language
from seatproof.common.words import edition_name, figure, method_name, say, shown, spoken
from seatproof.count.declaration import Option
from seatproof.evidence.certificate import certificate, filed_by
from seatproof.evidence.witnesses import has_format_1
from seatproof.questions.comparison import Comparison
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES, Result, checked_result
from seatproof.readers.election import Election
from seatproof.registry.editions import span_of
from seatproof.registry.options import as_texts
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_arguments, law_of, rule_flags, set_options
from seatproof.tell import comparison as comparisons
from seatproof.tell import described, sentences, verdicts
from seatproof.tell.bars import chart
from seatproof.tell.catalogues import language_called
from seatproof.tell.chamber import all_seats, chamber, dots, shortened
from seatproof.tell.escaping import visible
from seatproof.tell.labels import CHOICES, SETTINGS, flags_in, in_plain_terms
from seatproof.tell.text import is_numeric, seats_table
from seatproof.version import VERSION


class Verbatim(str):
    """Text whose paths are meant."""


def settings_of(rule: Rule) -> dict[str, str]:
    """The options that are set, in words."""
    return {
        SETTINGS.get(option.name, option.name): _in_words(option, value)
        for option, value in set_options(rule)
    }


def _in_words(option: Option, value: Any) -> str:
    texts = as_texts(option, value)
    if value is True:
        return say("yes")
    if option.kind == "method":
        return method_name(texts[0])
    if option.choices:
        return CHOICES.get(value, value.title())
    return figure(texts[0]) if option.kind in ("share", "number") else ", ".join(texts)


def reading_flags(election: Election) -> list[str]:
    flags = [*election.options.flags(), *((f"--{key}", text) for key, text in filed_by(election).items())]
    return [word for flag in flags for word in flag]


def further_inputs(election: Election, paths: list[str]) -> list[str]:
    """The flags for the inputs that follow the files of votes."""
    flags = [flag for flag, file in (("--sizes", election.sizes), ("--official", election.official)) if file]
    return [word for pair in zip(flags, paths[len(election.files) :]) for word in pair]


def as_filed(message: str, election: Election, language: Language) -> str:
    """The folders of this machine are no part of the evidence."""
    said = spoken(message, language)
    for reading in election.inputs:
        said = said.replace(reading.path, reading.name)
    return visible(said)


def render(template: str, election: Election, language: Language, **values: object) -> str:
    def finalize(value: object) -> object:
        if isinstance(value, Markup) or not isinstance(value, str):
            return value
        return visible(value) if isinstance(value, Verbatim) else as_filed(value, election, language)

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("seatproof.tell"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=finalize,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        say=say,
        shown=shown,
        span_of=span_of,
        sentences=sentences,
        headline=verdicts.plain_headline,
        plainly=in_plain_terms,
        flags_in=flags_in,
        place=verdicts.place,
        all_seats=all_seats,
        shortened=shortened,
        settings_of=settings_of,
        election_called=verdicts.election_called,
        edition_name=edition_name,
        caveats_beside=verdicts.caveats_beside,
        title=verdicts.title,
        state=verdicts.state,
        described=described,
        first_reading=verdicts.first_reading,
        language=language,
        spoken=lambda text: spoken(text, language),
        chamber=chamber,
        dots=dots,
        chart=chart,
        is_numeric=is_numeric,
        seats_table=seats_table,
        version=VERSION,
    )
    return environment.get_template(template).render(files=election.inputs, **values)


class Wishes(NamedTuple):
    """What a report is asked to hold, beside the result."""

    max_outcomes: int = DEFAULT_MAX_OUTCOMES
    margins: bool = False
    language: Language = ENGLISH

    def flags(self) -> list[str]:
        flags = []
        if self.max_outcomes != DEFAULT_MAX_OUTCOMES:
            flags += ["--max-outcomes", str(self.max_outcomes)]
        if self.margins:
            flags += ["--margins"]
        if self.language is not ENGLISH:
            flags += ["--language", self.language.code]
        return flags


def report(
    result: Result, max_outcomes: int = DEFAULT_MAX_OUTCOMES, margins: bool = False, language: str = "en"
) -> str:
    wishes = Wishes(max_outcomes, bool(margins), language_called(language))
    return report_beside(result, certificate(checked_result(result), max_outcomes), wishes)


def report_beside(result: Result, signed: bytes, wishes: Wishes) -> str:
    """The report that goes with a certificate."""
    outputs = ["--certificate", "certificate.json"]
    if has_format_1(result) and signed != certificate(result, wishes.max_outcomes):
        outputs += ["--certificate-format", "2"]
    names = [reading.name for reading in result.election.inputs]
    return _report(
        result, signed, wishes, names, rule_flags(result.rule_as_given), [*outputs, "--report", "report.html"]
    )


def evidence_report(
    result: Result, signed: bytes, wishes: Wishes, inputs: list[str], own_law: list[str]
) -> str:
    """Its commands are for running inside the evidence folder."""
    flags = rule_flags(result.rule_as_given)
    flags[1:2] = own_law or flags[1:2]
    return _report(result, signed, wishes, inputs, flags, ["--evidence", "again"])


def _report(
    result: Result, signed: bytes, wishes: Wishes, inputs: list[str], flags: list[str], outputs: list[str]
) -> str:
    command = [
        "audit" if result.audited else "allocate",
        *inputs[: len(result.election.files)],
        *further_inputs(result.election, inputs),
        *flags,
        *reading_flags(result.election),
        *wishes.flags(),
        *(["--margins-for", result.margins_for] if result.margins_for else []),
        *outputs,
    ]
    own_law = flags[:2] if law_of(result.rule).file else []
    verify = ["seatproof", "verify", "certificate.json", *own_law]
    if inputs:
        verify += ["--input", *inputs]
    return render(
        "report.html",
        result.election,
        wishes.language,
        result=result,
        view=verdicts.in_view(result),
        folded_told=verdicts.folded_told,
        rule=law_of(result.rule),
        margins=wishes.margins,
        standing=_standing(result) if wishes.margins else "",
        digest=sha256(signed).hexdigest(),
        command=Verbatim(shlex.join(["seatproof", *command])),
        verify=Verbatim(shlex.join(verify)),
        checker=shlex.join(["seatproof", "checker", "--for", "certificate.json", *own_law]),
    )


def _standing(result: Result) -> str:
    from seatproof.tell.proofs import standing_in_words  # Most reports need nothing of disputes.

    return standing_in_words(law_of(result.rule), law_arguments(result.rule))


def comparison_report(comparison: Comparison) -> str:
    election, rules = comparison.results[0].election, [result.rule for result in comparison.results]
    if comparison.is_of_parity:
        flags = rule_flags(rules[-1])[2:]
    else:
        flags = [word for chosen in rules for word in ("--rule", shlex.join(rule_flags(chosen)[1:]))]
    names = [reading.name for reading in election.inputs]
    inputs = [*names[: len(election.files)], *further_inputs(election, names)]
    return render(
        "comparison.html",
        election,
        ENGLISH,
        comparison=comparison,
        headline=comparisons.comparison_headline(comparison),
        sections=comparisons.sections,
        contest_title=comparisons.contest_title,
        rules=list(map(law_of, rules)),
        command=shlex.join(
            ["seatproof", "compare", *inputs, *flags, *reading_flags(election), "--report", "report.html"]
        ),
    )
