"""Nothing is filed unchecked: the lone checker is run on a certificate before either is handed over."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType

from seatproof.count.declaration import Law
from seatproof.errors import InternalError
from seatproof.evidence.bundle import checker_text
from seatproof.evidence.verification import statute_for

# The checker's own name, and those under which it runs a law of one's own.
_BORROWED = ("lone_checker", "own_law", "seatproof", "seatproof.law")


def tried_checker(law: Law, signed: bytes) -> str:
    """The checker's text, once that very text has accepted the certificate.

    It runs in this process, since the page has no other.
    """
    text = checker_text(statute_for(law, signed, renews=False), signed)
    with _modules_restored():
        checker = sys.modules["lone_checker"] = ModuleType("lone_checker")
        try:
            exec(compile(text, "checker.py", "exec", dont_inherit=True), vars(checker))
            checker.check(checker.STATUTE, signed)
        except MemoryError:
            raise
        except Exception as error:
            raise InternalError(
                f"the checker refuses the certificate ({error!r:.300}). "
                "This is a bug in seatproof, so nothing is filed"
            ) from error
    return text


@contextmanager
def _modules_restored() -> Iterator[None]:
    before = {name: sys.modules[name] for name in _BORROWED if name in sys.modules}
    try:
        yield
    finally:
        for name in _BORROWED:
            sys.modules.pop(name, None)
        sys.modules.update(before)
