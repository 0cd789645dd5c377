"""Write seatproof.html. `make page` fetches what this packs, and then runs it."""

from __future__ import annotations

import gzip
import io
import sys
import zipfile
from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

import jinja2
from markupsafe import Markup

import seatproof
from page import describing
from page.notices import notices
from seatproof.common.language import Language
from seatproof.common.words import EDITIONS, Message, column_name, method_name, spoken
from seatproof.count.declaration import Law, Option
from seatproof.count.replaying import Json
from seatproof.registry.options import as_texts
from seatproof.registry.rules import (
    DESCRIBED_SAMPLES,
    LAW_COLUMNS,
    RULES,
    general_samples,
    law_of,
    sample_path,
    sample_rule,
    set_options,
)
from seatproof.solve.signposts import NAMED
from seatproof.tell import labels
from seatproof.tell.catalogues import LANGUAGES, language_called

HERE, PACKAGE = Path(__file__).parent, Path(seatproof.__file__).parent
PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")


def python_files() -> Iterator[tuple[str, bytes]]:
    for path in sorted(PACKAGE.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            yield path.relative_to(PACKAGE.parent).as_posix(), path.read_bytes()
    for name in ("__init__.py", "bridge.py", "describing.py", "typed.py"):
        yield f"page/{name}", (HERE / name).read_bytes()
    for path in sorted(HERE.glob("wheels/*.whl")):
        with zipfile.ZipFile(path) as wheel:
            yield from ((name, wheel.read(name)) for name in wheel.namelist() if not name.endswith(".pyd"))


def assets() -> dict[str, str]:
    """Each is packed with gzip, and written in base 64."""
    packages = io.BytesIO()
    with zipfile.ZipFile(packages, "w") as archive:
        for name, data in python_files():
            archive.writestr(zipfile.ZipInfo(name), data)
    found = {name: (HERE / "node_modules/pyodide" / name).read_bytes() for name in PYODIDE}
    found |= {"packages.zip": packages.getvalue(), "worker.js": (HERE / "worker.js").read_bytes()}
    return {name: b64encode(gzip.compress(data, mtime=0)).decode() for name, data in found.items()}


def examples() -> Iterator[Json]:
    of_laws = {path: sample_rule(law) for law in RULES.values() if (path := sample_path(law))}
    for path, rule in (general_samples() | of_laws).items():
        options = {option.name: "\n".join(as_texts(option, value)) for option, value in set_options(rule)}
        if len(editions := law_of(rule).editions) > 1:  # An example has no date to say which.
            options["edition"] = editions[-1].name
        yield {
            "name": f"{rule.name}.csv" if path in of_laws else path.name,
            "rule": rule.name,
            "options": options,
            "table": path.read_text(encoding="utf-8"),
        }


def described_examples() -> list[Law]:
    return [law_of(seatproof.rule(path)) for path in sorted(DESCRIBED_SAMPLES.glob("*.toml"))]


def control(option: Option) -> tuple[str, dict[str, str]]:
    """The kind of field that an option needs, and its choices with their labels."""
    if option.kind == "method":
        return "select", {name: method_name(name) for name in [*NAMED, "imperiali"]}
    if option.choices:
        return "select", {choice: labels.CHOICES.get(choice, choice.title()) for choice in option.choices}
    is_many = option.kind in ("names", "shares", "numbers")
    return "checkbox" if option.kind == "switch" else "lines" if is_many else "text", {}


def _in(language: Language, text: str) -> str:
    return spoken(text, language) if isinstance(text, Message) else language.text(text)


def page() -> str:
    texts: list[str] = []

    def say(text: str) -> Markup:
        """The page swaps the text of whatever is marked data-say."""
        texts.append(text)
        return Markup("<span data-say>{}</span>").format(text)

    def translations() -> Json:
        return {code: {text: _in(language_called(code), text) for text in texts} for code in LANGUAGES}

    script = "\n".join(
        (HERE / name).read_text(encoding="utf-8") for name in ("engine.js", "page.js", "law.js")
    )
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(HERE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    return environment.get_template("page.html").render(
        say=say,
        translations=translations,
        labels=labels,
        control=control,
        editions_of=lambda law, automatic: (
            {"auto": automatic} | {name: EDITIONS.get(name, name) for name in law.by_edition}
        ),
        rules=RULES,
        describing=describing,
        described=[describing.form_from(law.description or {}) for law in described_examples()],
        further_columns=map(column_name, [*LAW_COLUMNS, "min_seats", "max_seats", "party_seats"]),
        notices=list(notices()),
        examples=list(examples()),
        assets=assets(),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        version=seatproof.__version__,
    )


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8", newline="\n")
