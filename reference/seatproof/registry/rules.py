"""The rules by name, and a rule to and from its options."""

from __future__ import annotations

import os
from collections.abc import Iterator
from copy import deepcopy
from difflib import get_close_matches
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from typing import Any

from seatproof import laws
from seatproof.common.words import listed, rule_name, say
from seatproof.count import values
from seatproof.count.declaration import Law, Option
from seatproof.count.methods import method_named, with_first_divisor
from seatproof.count.replaying import Json
from seatproof.errors import InputError
from seatproof.registry.editions import day_of, edition_for, edition_named, span_of
from seatproof.registry.options import as_json, as_texts, checked, flag, from_json
from seatproof.registry.rule import FIELDS, OF_EDITIONS, Rule, is_unset


def _shipped() -> Iterator[Law]:
    """The general methods and the paper's come first, and then the countries."""
    paths = Path(laws.__file__).parent.glob("*/[a-z]*.py")
    for path in sorted(
        paths, key=lambda path: (path.parent.name != "general", path.parent.name != "paper", path)
    ):
        module = import_module(f"seatproof.laws.{path.parent.name}.{path.stem}")
        yield from [module.LAW] if hasattr(module, "LAW") else []


RULES = {law.name: law for law in _shipped()}
# Laws that share an option's name share its flag, with the longest of their helps.
_EVERY_OPTION = [option for law in RULES.values() for option in law.options]
OPTIONS = {
    name: max(
        (option for option in _EVERY_OPTION if option.name == name), key=lambda option: len(option.help)
    )
    for name in dict.fromkeys(option.name for option in _EVERY_OPTION)
}


# Laws that are described in stages, each with an invented table of the same name.
DESCRIBED_SAMPLES = Path(laws.__file__).parents[1] / "examples" / "laws"
_IS_DHONDT = say(
    "the method hagenbach-bischoff is D'Hondt. For the quota of that name, give --rule largest-remainder "
    "--quota hagenbach-bischoff"
)


def law_of(chosen: Rule) -> Law:
    """In the rule's edition."""
    law = chosen.own_law or RULES[chosen.name]
    return law.by_edition[chosen.edition] if chosen.edition else law


def every_edition() -> list[Law]:
    return [edition for law in RULES.values() for edition in law.by_edition.values() or [law]]


def _module_path(law: Law) -> Path:
    return Path(import_module(law.latest.allocate.__module__).__file__ or "")


def sample_path(law: Law) -> Path | None:
    """MODULE.csv, unless the edition has a MODULE.EDITION.csv."""
    endings = [f".{law.earlier[0]}.csv", ".csv"] if law.earlier else [".csv"]
    paths = [_module_path(law).with_suffix(ending) for ending in endings if not law.is_a_users]
    return next((path for path in paths if path.exists()), None)


def general_samples() -> dict[Path, Rule]:
    """The tables that a newcomer starts from, each with its rule."""
    folder = Path(laws.__file__).parents[1] / "examples"
    return {
        folder / "convention.csv": rule("chile-convention-2021"),
        folder / "parties.csv": rule("divisor", method="sainte-lague", threshold="5%"),
        folder / "canton.csv": rule("double-proportional", district_quorum="5%"),
    }


def counterexample_path(law: Law, name: str) -> Path:
    return _module_path(law).with_suffix(f".{name}.csv")


def example_rule(law: Law) -> Rule:
    """With the options that its sample table needs."""
    edition = {"edition": law.earlier[0]} if law.earlier else {}
    return with_options(law, {option.name: option.example for option in law.options} | edition)


def sample_rule(law: Law) -> Rule:
    """A sample table has no date, so its edition is named."""
    edition = {"edition": law.edition.name} if law.edition and len(law.editions) > 1 else {}
    return with_options(law, example_rule(law).options | edition)


def described(law: Law) -> list[tuple[str, str]]:
    """What `seatproof rules` and docs/laws.md say of one edition of a law, under its summary."""
    columns = [name if name in law.required_columns else f"{name} (optional)" for name in law.columns]
    facts = [
        ("Edition", f"{law.edition.name}, {span_of(law.edition)}" if law.edition else ""),
        ("Source", law.source),
        ("Text", law.about.text),
        ("Options", " ".join(flag(option.name) for option in law.options) or "none"),
        ("Further columns", ", ".join(columns)),
        ("A ballot carries", f"{law.ballot.carries} ({law.ballot.article})" if law.ballot else ""),
        ("Reproduces", law.about.reproduced),
        ("Working reproduced", working_of(law)),
        ("Leaves out", law.about.leaves_out),
        *(("Reading", reading) for reading in law.readings),
    ]
    return [(title, text) for title, text in facts if text]


def working_of(law: Law) -> str:
    """Which of an authority's intermediate figures its steps have been held to."""
    return law.about.working or (say("None") if law.about.reproduced else "")


def latest_first(law: Law) -> list[Law]:
    return list(reversed(law.by_edition.values())) or [law]


def law_named(name: object) -> Law:
    if isinstance(name, str) and name in RULES:
        return RULES[name]
    near = get_close_matches(str(name).lower(), RULES, n=1, cutoff=0.5)
    hint = say("Did you mean {near}? ", near=near[0]) if near else ""
    raise InputError(
        say(
            "unknown rule {name!r}. {hint}The rules are {names}, or a law's own .toml or .py file",
            name=name,
            hint=hint,
            names=", ".join(RULES),
        )
    )


def is_a_file(name: object) -> bool:
    return isinstance(name, os.PathLike) or (
        isinstance(name, str) and name.lower().endswith((".py", ".toml"))
    )


def rule(name: str | os.PathLike[str], /, **options: Any) -> Rule:
    """A rule by its name or its file, with the command line's options: `rule("divisor", threshold="5%")`."""
    if is_a_file(name) and os.fspath(name).lower().endswith(".toml"):
        from seatproof.registry.described.files import load_described

        return with_options(load_described(os.fspath(name), taken=RULES), options)
    if is_a_file(name):
        from seatproof.registry.own import load

        return with_options(load(os.fspath(name), taken=RULES), options)
    return with_options(law_named(name), options)


def with_options(law: Law, options: Json) -> Rule:
    law, offered = law.latest, {option.name: option for option in law.options}
    given = {name: value for name, value in options.items() if isinstance(value, str) or not is_unset(value)}
    date = day_of(given.pop("date")) if "date" in given else ""
    edition = edition_named(law, given.pop("edition")) if "edition" in given else ""
    if date and law.editions:
        edition = edition or edition_for(law, date).name
    for name in given.keys() - offered:
        takes = ", ".join(map(flag, offered)) or say("no options")
        raise InputError(
            say(
                "{flag} does not apply to the rule {name}, which takes {takes}",
                flag=flag(name),
                name=rule_name(law),
                takes=takes,
            )
        )
    defaults = {name: option.default for name, option in offered.items() if option.default is not None}
    found = {name: checked(offered[name], value) for name, value in (defaults | given).items()}
    found = {name: value for name, value in found.items() if not is_unset(value)}
    for option in law.options:
        if option.required and option.name not in found:
            raise InputError(
                say(
                    "the rule {name} needs {flag}. {help}",
                    name=rule_name(law),
                    flag=flag(option.name),
                    help=option.help,
                )
            )
    if "first_divisor" in found:
        with_first_divisor(method_named(found["method"]), found["first_divisor"])
    notes = []
    if "hagenbach" in str(given.get("method")).lower():
        notes.append(_IS_DHONDT)
    if date and not edition:
        notes.append(say("the rule {name} has no editions", name=rule_name(law)))
    return Rule(
        law.name,
        **{name: value for name, value in found.items() if name in FIELDS},
        more=tuple(sorted((name, value) for name, value in found.items() if name not in FIELDS)),
        edition=edition,
        date=date if law.editions else "",
        own_law=law if law.is_a_users else None,
        notes=tuple(notes),
    )


def as_rule(given: Rule | str | os.PathLike[str]) -> Rule:
    """A Rule is checked again, since one can be made or changed by hand."""
    if not isinstance(given, Rule):
        return rule(given)
    again = with_options(given.own_law or law_named(given.name), given.options)
    return given if again == given else again


def set_options(chosen: Rule) -> Iterator[tuple[Option, Any]]:
    given = chosen.options
    return ((option, given[option.name]) for option in law_of(chosen).options if option.name in given)


def rule_json(chosen: Rule) -> Json:
    """The rule's name and every option that is set."""
    options = {option.name: as_json(option, value) for option, value in set_options(chosen)}
    description = law_of(chosen).description
    whole = {} if description is None else {"description": deepcopy(description)}
    return {"name": chosen.name} | options | _of_editions(chosen) | whole


def _of_editions(chosen: Rule) -> dict[str, str]:
    return {name: chosen.options[name] for name in OF_EDITIONS if name in chosen.options}


def law_arguments(chosen: Rule) -> Json:
    """The options as the law's function takes them: through JSON, just as in a checker."""
    return {
        option.name: values.option_value(option.kind, as_json(option, value))
        for option, value in set_options(chosen)
    }


def rule_from_json(found: Json) -> Rule:
    """A shipped rule or a described one: a file's content never makes seatproof run code."""
    if "description" in found:
        from seatproof.registry.described.files import described_law

        law = described_law(found["description"], RULES, say("the rule's description"))
        return with_options(law, {name: found[name] for name in found.keys() - {"name", "description"}})
    options = {
        name: from_json(OPTIONS[name], value) if name in OPTIONS else value
        for name, value in found.items()
        if name != "name"
    }
    return with_options(law_named(found["name"]), options)


def file_name_of(law: Law) -> str:
    if law.description is not None:
        return Path(law.described_in or f"{law.name}.toml").name
    return Path(law.file[0]).name if law.file else ""


def rule_flags(chosen: Rule) -> list[str]:
    """The command line that names this rule, without the options left at their defaults."""
    law = law_of(chosen)
    words = ["--rule", file_name_of(law) or law.name]
    for option, value in set_options(chosen):
        if value is True:
            words.append(flag(option.name))
        elif value != option.default:
            words += [word for text in as_texts(option, value) for word in (flag(option.name), text)]
    return words + [word for name, value in _of_editions(chosen).items() for word in (flag(name), value)]


def idle_options(chosen: Rule) -> Iterator[str]:
    """Warnings for options that do nothing without another."""
    for option, _ in set_options(chosen):
        for group in option.needs:
            if not any(chosen.options.get(name) for name in group):
                yield say(
                    "{flag} has no effect without {names}",
                    flag=flag(option.name),
                    names=listed(map(flag, group), last="or"),
                )


def used_columns(chosen: Rule) -> dict[str, type]:
    """The columns beyond the table's usual ones that the rule reads."""
    brought = (column for option, _ in set_options(chosen) for column in option.columns if column != "list")
    return {column: Fraction if column == "party_votes" else str for column in brought} | law_of(
        chosen
    ).column_types


def uses_lists(chosen: Rule) -> bool:
    """Whether the rule tells the parties of a list apart."""
    return "list" in law_of(chosen).takes or any(
        "list" in option.columns for option, _ in set_options(chosen)
    )


LAW_COLUMNS = sorted(
    {column for law in every_edition() for column in law.columns}
    | {column for option in OPTIONS.values() for column in option.columns} - {"list"}
    | {"ineligible"}
)
