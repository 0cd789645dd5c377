"""One law's lone checker: the law, the kernel, the operations and the claims, in one file and as they ship."""

from __future__ import annotations

import ast
import json
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path, PurePath

from seatproof.count.declaration import Law
from seatproof.count.own_laws import probe
from seatproof.count.replaying import Json
from seatproof.evidence.check import Statute
from seatproof.evidence.excerpts import Definition, Excerpt, Name, module, names_in
from seatproof.registry.editions import span_of

RELEASED = Path(__file__).with_name("released.json")
_PARTS = {
    "law": "Part 1. The law. Read it beside the statute.",
    "kernel": "Part 2. The kernel, which checks each witness. It is proved in Coq, for all sizes.",
    "count": "THE PROVED PART ENDS HERE. Part 3. The operations, the runs and the claims. They are tested.",
    "evidence": "Part 4. Going through a certificate, and what is printed of it. This is tested.",
    "declaration": "Part 5. The law's declaration, and the start of the program.",
}
_USAGE = """\
To check a seatproof certificate:  python -I -S checker.py CERTIFICATE.json
It needs only Python 3.11. Exit status 0 says that every claim follows from the votes, under this law."""
_OWN_LAW = """\
# The law's file imports these names from seatproof.law.
public = sys.modules["seatproof"] = sys.modules["seatproof.law"] = type(sys)("seatproof.law")
{names}
own = sys.modules["own_law"] = type(sys)("own_law")
exec(compile(LAW_TEXT, LAW_FILE, "exec", dont_inherit=True), vars(own))
LAW = as_own(own.LAW, (LAW_FILE, LAW_TEXT.encode()))


def explain(error: BaseException) -> str:
    return str(error) if isinstance(error, Rejected) else fault_in((LAW_FILE, LAW_TEXT.encode()), error)
"""


@cache
def law_sha256(law: Law) -> str:
    """Of a user's file; or of the lines in laws/ that a shipped law's function needs."""
    if law.file is not None:
        return sha256(law.file[1]).hexdigest()
    needed = Excerpt([(law.allocate.__module__, law.allocate.__name__)]).definitions()
    return sha256("".join(part.text for part in needed if part.folder == "laws").encode()).hexdigest()


def statute(law: Law) -> Statute:
    if law.file is not None:
        return Statute(law, [law_sha256(law)], probe)
    released = json.loads(RELEASED.read_bytes()).get(law.name, [])
    return Statute(law, list(dict.fromkeys([law_sha256(law), *released])))


def checker_text(
    law: Law, renewed: Mapping[str, list[list[Json]]] | None = None, is_dispute: bool = False
) -> str:
    disputes = [("seatproof.evidence.check_dispute", "check_dispute")] if is_dispute else []
    excerpt = Excerpt([("seatproof.evidence.check", "main"), *disputes, *_roots(law)])
    parts: dict[str, list[str]] = {name: [] for name in _PARTS}
    for name, definition in _placed(list(excerpt.definitions())):
        is_block = isinstance(definition.node, ast.FunctionDef | ast.ClassDef)
        parts[name].append(f"\n\n{definition.text}\n\n" if is_block else definition.text)

    ending = [f"TEXTS = {json.dumps(statute(law).texts, indent=4)}\n"]
    if law.file is not None:
        parts["law"].append(_quoted(law.file))
        names = module("seatproof.law").imports.items()
        ending.append(_OWN_LAW.format(names="\n".join(f"public.{name} = {own}" for name, (_, own) in names)))
    if renewed:
        ending.append(f"RENEWED = {dict(renewed)!a}\n")
    extras = {", probe": law.file, ", renewed=RENEWED": renewed, ", dispute=check_dispute": is_dispute}
    edition = f"LAW.by_edition[{law.earlier[0]!r}]" if law.earlier else "LAW"
    known = f"Statute({edition}, TEXTS" + "".join(text for text, applies in extras.items() if applies) + ")"
    start = f"main({known}, explain)" if law.file else f"main({known})"
    parts["declaration"] += [*ending, f'\n\nif __name__ == "__main__":\n    sys.exit({start})\n']

    sections = [f"# ==== {_PARTS[name]}\n\n" + "".join(texts).strip("\n") for name, texts in parts.items()]
    whole = "\n\n\n".join([_opening(law) + "\n\n" + "\n".join(_imports(excerpt.outside)), *sections])
    return whole.replace("\n" * 5, "\n" * 3) + "\n" if law.file is None else whole + "\n"


def _roots(law: Law) -> list[Name]:
    if law.file is None:
        return [(law.latest.allocate.__module__, "LAW")]
    helpers = [("seatproof.count.own_laws", name) for name in ("as_own", "fault_in", "probe")]
    return [*helpers, *module("seatproof.law").imports.values()]


def _placed(definitions: list[Definition]) -> Iterator[tuple[str, Definition]]:
    """The law comes first, with its own function at the head. A constant that needs the rest has to wait."""
    homes = list(dict.fromkeys(part.home for part in definitions if part.folder == "laws"))
    law = [part for home in reversed(homes) for part in definitions if part.home == home]
    rest = [part for part in definitions if part.folder != "laws"]
    defined = {name for part in definitions for name in module(part.home).definitions}

    def has_to_wait(part: Definition) -> bool:
        return isinstance(part.node, ast.Assign | ast.AnnAssign) and bool(
            names_in(part.node.value or part.node) & defined
        )

    yield from (("law", part) for part in law if not has_to_wait(part))
    yield from (("count" if part.folder == "errors" else part.folder, part) for part in rest)
    yield from (("declaration", part) for part in definitions if part in law and has_to_wait(part))


def _opening(law: Law) -> str:
    edition = law.edition and f"{law.edition.name}, for elections {span_of(law.edition)}"
    facts = [
        ("Source", law.source),
        ("Edition", edition),
        ("Text", law.about.text),
        ("It leaves out", law.about.leaves_out),
    ]
    facts += [("Reading", reading) for reading in law.readings]
    lines = [f"The rule {law.name}. {law.about.title}", str(law.summary), ""]
    lines += [f"{title}: {text}" for title, text in facts if text]
    wrapped = [textwrap.fill(line, 108, subsequent_indent="    ") for line in lines]
    return "\n".join(f"# {line}".rstrip() for line in "\n".join([*wrapped, "", _USAGE]).splitlines())


def _imports(outside: Iterable[Name]) -> Iterator[str]:
    yield "from __future__ import annotations\n"
    yield from (f"import {home}" for home, name in sorted(outside) if not name)
    for home in sorted({home for home, name in outside if name}):
        names = sorted(name for other, name in outside if other == home and name)
        yield f"from {home} import {', '.join(names)}"


def _quoted(file: tuple[str, bytes]) -> str:
    text = file[1].decode("utf-8-sig").replace("\\", "\\\\").replace("'''", r"\'\'\'")
    return f"LAW_FILE = {PurePath(file[0]).name!r}\nLAW_TEXT = '''\\\n{text}\n'''\n"
