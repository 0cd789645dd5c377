"""Recompute who won the seats in an election, in exact arithmetic, and prove it.

The names below are the public API (docs/api.md). The modules beneath them are not.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from seatproof.version import VERSION as __version__

if TYPE_CHECKING:
    from seatproof.election.contest import Contest, Entry
    from seatproof.errors import InputError, LimitError
    from seatproof.evidence.certificate import certificate
    from seatproof.filing.verifying import verify
    from seatproof.kit.axioms import check_axioms
    from seatproof.kit.running import assert_conforms, conform
    from seatproof.questions.answering import allocate, audit
    from seatproof.questions.comparison import compare
    from seatproof.questions.contest_result import ContestResult
    from seatproof.questions.disputes.answers import dispute
    from seatproof.questions.results import Result
    from seatproof.questions.stations.reconciliation import reconcile
    from seatproof.readers.election import Election
    from seatproof.readers.files import read
    from seatproof.registry.rule import Rule
    from seatproof.registry.rules import rule
    from seatproof.solve.biproportional import biproportional_method
    from seatproof.solve.divisor import divisor_method
    from seatproof.solve.outcomes import OutcomeSet
    from seatproof.tell.charts import charts
    from seatproof.tell.documents import result_json
    from seatproof.tell.report import report

# Each name's module is imported on first use, so that a program loads only what it needs.
_HOMES = {
    "Contest": "election.contest",
    "ContestResult": "questions.contest_result",
    "Election": "readers.election",
    "Entry": "election.contest",
    "InputError": "errors",
    "LimitError": "errors",
    "OutcomeSet": "solve.outcomes",
    "Result": "questions.results",
    "Rule": "registry.rule",
    "allocate": "questions.answering",
    "assert_conforms": "kit.running",
    "audit": "questions.answering",
    "biproportional_method": "solve.biproportional",
    "certificate": "evidence.certificate",
    "charts": "tell.charts",
    "check_axioms": "kit.axioms",
    "compare": "questions.comparison",
    "conform": "kit.running",
    "dispute": "questions.disputes.answers",
    "divisor_method": "solve.divisor",
    "read": "readers.files",
    "reconcile": "questions.stations.reconciliation",
    "report": "tell.report",
    "result_json": "tell.documents",
    "rule": "registry.rules",
    "verify": "filing.verifying",
}

__all__ = [
    "Contest",
    "ContestResult",
    "Election",
    "Entry",
    "InputError",
    "LimitError",
    "OutcomeSet",
    "Result",
    "Rule",
    "__version__",
    "allocate",
    "assert_conforms",
    "audit",
    "biproportional_method",
    "certificate",
    "charts",
    "check_axioms",
    "compare",
    "conform",
    "dispute",
    "divisor_method",
    "read",
    "reconcile",
    "report",
    "result_json",
    "rule",
    "verify",
]


def __dir__() -> list[str]:
    return __all__


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'seatproof' has no attribute {name!r}")
    found = globals()[name] = getattr(import_module(f"seatproof.{_HOMES[name]}"), name)
    return found
