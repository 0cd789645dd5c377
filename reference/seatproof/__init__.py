"""Recompute who won the seats in an election, in exact arithmetic, and prove it.

The names below are the public API (docs/api.md). The modules beneath them are not.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from seatproof.audit.certificate import certificate
from seatproof.audit.results import ContestResult, Result, allocate, audit
from seatproof.audit.verification import verify
from seatproof.core.biproportional import biproportional_method
from seatproof.core.divisor import divisor_method
from seatproof.core.outcomes import OutcomeSet
from seatproof.election.contest import Contest, Entry
from seatproof.errors import InputError, LimitError
from seatproof.output.documents import result_json
from seatproof.readers.election import Election
from seatproof.readers.files import read
from seatproof.rules.registry import rule
from seatproof.rules.rule import Rule
from seatproof.version import VERSION as __version__

if TYPE_CHECKING:
    from seatproof.audit.comparison import compare
    from seatproof.conformance.axioms import check_axioms
    from seatproof.conformance.kit import assert_conforms, conform
    from seatproof.output.report import report

# Imported on first use, because Hypothesis and Jinja2 would slow down every command.
_LAZY = {
    "assert_conforms": "conformance.kit",
    "check_axioms": "conformance.axioms",
    "conform": "conformance.kit",
    "compare": "audit.comparison",
    "report": "output.report",
}

__all__ = [
    "Contest", "ContestResult", "Election", "Entry", "InputError", "LimitError", "OutcomeSet", "Result",
    "Rule", "__version__", "allocate", "assert_conforms", "audit", "biproportional_method", "certificate",
    "check_axioms", "compare", "conform", "divisor_method", "read", "report", "result_json", "rule", "verify",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'seatproof' has no attribute {name!r}")
    return getattr(import_module(f"seatproof.{_LAZY[name]}"), name)
