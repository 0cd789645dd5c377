"""One law's lone checker: the kernel, the operations that the law uses, the check of the claims, and the law."""

from __future__ import annotations

from functools import cache
from hashlib import sha256

from seatproof.counting.law import Law
from seatproof.evidence.check import Statute
from seatproof.evidence.excerpts import Excerpt, Name, module

_OPENING = '''"""Check a seatproof certificate under the rule {name}:  python checker.py CERTIFICATE.json

Exit status 0: every claim in it follows from its votes under the law at the end of this file. 1: it is invalid.
This file needs Python 3.11 or later and nothing else. Nothing in it searches for an answer.
"""
'''
_OWN_LAW = """# ==== The law, from its own file. It imports the names above as seatproof.law.
LAW_TEXT = '''\\
{text}
'''
sys.modules["seatproof"] = sys.modules["seatproof.law"] = sys.modules[__name__]
own = sys.modules["own_law"] = type(sys)("own_law")
exec(compile(LAW_TEXT, "own_law", "exec", dont_inherit=True), vars(own))
"""


def _function(law: Law) -> Name:
    return law.allocate.__module__, law.allocate.__name__


@cache
def law_sha256(law: Law) -> str:
    """Of a user's file; or of a shipped law's part of its checker."""
    if law.file is not None:
        return sha256(law.file[1]).hexdigest()
    excerpt = Excerpt([_function(law)])
    return sha256(
        "".join(excerpt.text_of(name) for name in excerpt.modules() if ".laws." in name).encode()
    ).hexdigest()


def statute(law: Law) -> Statute:
    options = {option.name: option.read for option in law.options}
    columns = {column: str for option in law.options for column in option.columns if column != "list"}
    editions = [law_sha256(law), *law.earlier_texts]
    return Statute(law.name, editions, law.allocate, options, law.uses_types, columns | dict(law.columns))


def checker_text(law: Law) -> str:
    known = statute(law)
    roots = [
        ("seatproof.evidence.check", "main"),
        *((read.__module__, read.__name__) for read in known.options.values()),
    ]
    if law.file is None:
        excerpt, own, function = Excerpt([*roots, _function(law)]), [], law.allocate.__name__
    else:
        excerpt = Excerpt([*roots, *module("seatproof.law").imports.values()], whole_classes=True)
        text = law.file[1].decode("utf-8-sig").replace("\\", "\\\\").replace("'''", r"\'\'\'")
        own, function = [_OWN_LAW.format(text=text)], "own.LAW.allocate"
    options, columns = (
        ", ".join(f'"{name}": {kind.__name__}' for name, kind in found.items())
        for found in (known.options, known.columns)
    )
    closing = (
        f"EDITIONS = {known.editions}\n"
        f"OPTIONS, COLUMNS = {{{options}}}, {{{columns}}}\n"
        'if __name__ == "__main__":\n'
        f'    sys.exit(main(Statute("{law.name}", EDITIONS, {function}, OPTIONS, {law.uses_types}, COLUMNS), sys.argv[1:]))\n'
    )
    parts = [
        _OPENING.format(name=law.name) + excerpt.imports(),
        *map(excerpt.text_of, excerpt.modules()),
        *own,
        closing,
    ]
    return "\n".join(parts)
