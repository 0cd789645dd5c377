"""One law's lone checker: the law, the kernel, the operations and the claims, in one file and as they ship."""

from __future__ import annotations

import ast
import json
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from hashlib import sha256
from pathlib import Path, PurePath
from pprint import pformat

from seatproof.count.declaration import Law
from seatproof.count.own_laws import probe
from seatproof.evidence.check import Further, Statute
from seatproof.evidence.excerpts import Definition, Excerpt, Name, module, names_in, own_definitions
from seatproof.evidence.idle import idle_in
from seatproof.evidence.standing import standing_of
from seatproof.registry.editions import span_of

RELEASED = Path(__file__).with_name("released.json")
# Among the released texts, those of the stages, which all described laws share.
DESCRIBED = "(described)"
# The parts of a checker, each with its title and how far it is established.
_PARTS = {
    "law": ("Part 1. The law", "Read it beside the statute."),
    "kernel": ("Part 2. The kernel", "It is proved in Coq, for all sizes."),
    "count": ("Part 3. The operations, the runs and the claims", "They are tested."),
    "evidence": ("Part 4. Going through a certificate", "This is tested."),
    "declaration": (
        "Part 5. The law's declaration, and the start of the program",
        "Read it beside the statute.",
    ),
}
_END_OF_THE_PROVED = "# ==== THE PROVED PART ENDS HERE.\n\n"
_READING_ORDER = {
    None: "check_contest, and then check_claims, which holds a contest's claims to the law's runs.",
    "dispute": "the function in FURTHER, at the end. Question says what is asked. endings_of_cases checks a "
    "proof: is_valid_tree shows that its cases cover the budget, and CaseCount runs the law over each.",
    "margins": "checked_margin. endings_of_cases checks a proof: is_valid_tree shows that its cases cover the "
    "budget, and CaseCount runs the law over each.",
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
    return sha256("".join(part.text for part in own_definitions(law.allocate)).encode()).hexdigest()


def statute(law: Law) -> Statute:
    if law.file is not None:
        return Statute(law, [law_sha256(law)], probe)
    released = json.loads(RELEASED.read_bytes()).get(DESCRIBED if law.description else law.name, [])
    return Statute(law, list(dict.fromkeys([law_sha256(law), *released])))


def checker_text(known: Statute, signed: bytes = b"") -> str:
    """The certificate is needed if it is of a dispute or of margins."""
    law = known.law
    excerpt = _excerpt_for(known, signed)
    parts: dict[str, list[str]] = {name: [] for name in _PARTS}
    headed: set[tuple[str, str]] = set()
    for name, definition in _placed(list(excerpt.definitions())):
        if name not in ("law", "declaration") and (name, definition.home) not in headed:
            headed.add((name, definition.home))
            parts[name].append(
                f"\n\n{_commented(module(definition.home).purpose.splitlines()[0], '# ---- ')}\n\n"
            )
        is_block = isinstance(definition.node, ast.FunctionDef | ast.ClassDef)
        parts[name].append(f"\n\n{definition.text}\n\n" if is_block else definition.text)
    parts["declaration"] += _ending(known)

    texts = {name: re.sub(r"\n{4,}", "\n\n\n", "".join(texts)).strip("\n") for name, texts in parts.items()}
    if law.file is not None:
        texts["law"] = _quoted(law.file)
    if law.description is not None:
        texts["law"] = (
            f"DESCRIPTION = {pformat(law.description, width=96, sort_dicts=False)}\n\n\n{texts['law']}"
        )
    sections = {name: "# ==== {}. {}\n\n".format(*_PARTS[name]) + text for name, text in texts.items()}
    sections["count"] = _END_OF_THE_PROVED + sections["count"]
    opening = "\n#\n".join([_map(known, sections), _commented(_USAGE), _about(law)])
    return "\n\n\n".join([opening + "\n\n" + "\n".join(_imports(excerpt.outside)), *sections.values()]) + "\n"


def _further_check(further: Further) -> Name:
    """A check of format 3 comes with that certificate's proofs as its first argument."""
    function = further.check.func if isinstance(further.check, partial) else further.check
    return function.__module__, function.__name__


def _excerpt_for(known: Statute, signed: bytes) -> Excerpt:
    roots, further = [("seatproof.evidence.check", "main"), *_roots(known.law)], known.further
    if further is None:
        return Excerpt(roots, idle_in(known.law, None, []))
    renewed = further.check.args[0] if isinstance(further.check, partial) else []
    return Excerpt([*roots, _further_check(further)], idle_in(known.law, json.loads(signed), renewed))


def _ending(known: Statute) -> Iterator[str]:
    law, further = known.law, known.further
    arguments = [f"LAW.by_edition[{law.earlier[0]!r}]" if law.earlier else "LAW", "TEXTS"]
    yield f"TEXTS = {json.dumps(known.texts, indent=4)}\n"
    if law.file is not None:
        names = module("seatproof.law").imports.items()
        yield _OWN_LAW.format(names="\n".join(f"public.{name} = {own}" for name, (_, own) in names))
        arguments.append("probe")
    if law.description is not None:
        yield "LAW = law_from(DESCRIPTION)\n"
    if known.renewed:
        yield f"RENEWED = {dict(known.renewed)!a}\n"
        arguments.append("renewed=RENEWED")
    if further is not None:
        check = _further_check(further)[1]
        if isinstance(further.check, partial):
            yield f"PROOFS = {further.check.args[0]!a}\n"
            check = f"partial({check}, PROOFS)"
        yield f'FURTHER = Further("{further.format}", "{further.key}", {check})\n'
        arguments.append("further=FURTHER")
    yield f"\n\nSTATUTE = Statute({', '.join(arguments)})\n"
    yield f'\nif __name__ == "__main__":\n    sys.exit(main(STATUTE{", explain" if law.file else ""}))\n'


def _map(known: Statute, sections: Mapping[str, str]) -> str:
    """What to read, in which order, and which parts are proved."""
    lines = [f"A checker for the rule {known.law.name}. Each of its parts begins with a line of ====.", ""]
    for name, (title, standing) in _PARTS.items():
        lines.append(f"{title}: {len(sections[name].splitlines())} lines. {standing}")
    way_on = _READING_ORDER[known.further.key if known.further else None]
    lines += ["", f"Read Part 1 first. Then start at the function check, in Part 4, and go on to {way_on}"]
    lines.append("Of Part 2 it is enough to read what each function says that it does.")
    lines.append("It has only what this law and its certificate use, and refuses where other code would be.")
    if known.further is not None:
        proved, tested = standing_of(known.law)
        lines += ["", f"That an operation's conditions imply its answer is proved for: {', '.join(proved)}."]
        lines += [f"It is only tested for: {', '.join(tested)}."] if tested else []
        lines += (
            ["Under Huntington-Hill, the square roots are only tested."]
            if known.law.is_method or known.law.description
            else []
        )
    return _commented("\n".join(lines))


def _commented(text: str, mark: str = "# ") -> str:
    wrapped = [textwrap.fill(line, 108, subsequent_indent="    ") for line in text.splitlines()]
    return "\n".join(f"{mark}{line}".rstrip() for line in "\n".join(wrapped).split("\n"))


def _roots(law: Law) -> list[Name]:
    if law.description is not None:
        return [("seatproof.laws.described.law", "law_from")]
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


def _about(law: Law) -> str:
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
    return _commented("\n".join(lines))


def _imports(outside: Iterable[Name]) -> Iterator[str]:
    yield "from __future__ import annotations\n"
    yield from (f"import {home}" for home, name in sorted(outside) if not name)
    for home in sorted({home for home, name in outside if name}):
        names = sorted(name for other, name in outside if other == home and name)
        yield f"from {home} import {', '.join(names)}"


def _quoted(file: tuple[str, bytes]) -> str:
    text = file[1].decode("utf-8-sig").replace("\\", "\\\\").replace("'''", r"\'\'\'")
    return f"LAW_FILE = {PurePath(file[0]).name!r}\nLAW_TEXT = '''\\\n{text}\n'''"
