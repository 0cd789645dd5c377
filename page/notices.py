"""The notices that the page must carry for the software that it embeds."""

from __future__ import annotations

import json
import zipfile
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).parent
PYODIDE = """\
This page holds Pyodide {version}, unchanged, under the Mozilla Public License 2.0, whose text follows.
Its source code is at https://github.com/pyodide/pyodide, under the tag {version}.
It is built with Emscripten (copyright the Emscripten authors; MIT or NCSA licence), and with the libraries
that Python's documentation names under "History and License", each under its own licence.

"""


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def notices() -> Iterator[tuple[str, str]]:
    """Each has a name and a text."""
    version = json.loads(_text(HERE / "node_modules/pyodide/package.json"))["version"]
    python = json.loads(_text(HERE / "node_modules/pyodide/pyodide-lock.json"))["info"]["python"]
    yield "seatproof", _text(HERE.parent / "LICENSE")
    yield f"Pyodide {version}", PYODIDE.format(version=version) + _text(HERE / "licences/MPL-2.0.txt")
    yield f"Python {python}", _text(HERE / "licences/Python.txt")
    for path in sorted(HERE.glob("wheels/*.whl")):
        yield " ".join(path.name.split("-")[:2]), _of_a_wheel(path)
    yield "Apache License 2.0", _text(HERE / "licences/Apache-2.0.txt")


def _of_a_wheel(path: Path) -> str:
    with zipfile.ZipFile(path) as wheel:
        names = [name for name in wheel.namelist() if ".dist-info/" in name]
        licences = [wheel.read(name).decode() for name in names if "LICENSE" in name]
        bills = [json.loads(wheel.read(name)) for name in names if "/sboms/" in name]
    if not licences:
        raise ValueError(f"{path.name} has no licence for the page to carry")
    parts = [
        f"It holds {part['name']} {part['version']}, by {part.get('author', 'its authors')}: "
        f"{licence['expression']}"
        for bill in bills
        for part in bill["components"]
        for licence in part["licenses"]
    ]
    return "\n".join([*licences, *parts])
