"""Driving a contract with CrossHair, which runs the shipped code on symbolic votes along every path."""

import pytest
from crosshair.core_and_libs import analyze_function, run_checkables
from crosshair.options import AnalysisKind, AnalysisOptionSet
from crosshair.statespace import MessageType

from proofs_as_tests.evidence import EVIDENCE, Evidence, named_like, statement_of
from specs.contracts import Unmet

# Far above what any shape needs: a slow machine must not turn a confirmation into a failure.
OPTIONS = AnalysisOptionSet(
    analysis_kind=[AnalysisKind.PEP316],
    per_condition_timeout=3600,
    per_path_timeout=300,
    max_uninteresting_iterations=10**9,
    report_all=True,
)


class Shape:
    """So many symbolic whole numbers, each zero or more and unbounded, and the fixed values beside them."""

    def __init__(self, words, unknowns, *fixed, large=False):
        self.words, self.unknowns, self.fixed, self.large = words, unknowns, fixed, large


def explore(claim, unknowns):
    """CrossHair's verdict on `claim(numbers)`, and the number of paths on which its hypotheses were met."""
    met = []

    def harness(numbers):
        """post: _"""
        if any(number < 0 for number in numbers):
            return True
        try:
            verdict = bool(claim(list(numbers)))
        except Unmet:
            return True
        met.append(verdict)
        return verdict

    harness.__annotations__ = {"numbers": tuple[(int,) * unknowns], "return": bool}
    (message,) = run_checkables(analyze_function(harness, OPTIONS))
    return message, len(met)


def confirms(contract, mutant, *shapes, varied="every vote"):
    """The decorated function builds the arguments. The first shape must also refute the mutant."""

    def decorate(arguments):
        for shape in shapes:
            words = shape.words + "\\*" * shape.large
            EVIDENCE.append(Evidence(statement_of(contract), "confirmed", words, contract, varied))

        @pytest.mark.parametrize(
            "shape", [pytest.param(s, id=s.words, marks=[pytest.mark.large] * s.large) for s in shapes]
        )
        def test(shape):
            def claim(numbers):
                return contract(*arguments(numbers, *shape.fixed))

            message, met = explore(claim, shape.unknowns)
            assert message.state == MessageType.CONFIRMED, message
            assert met, "no path met the hypotheses"
            if shape is shapes[0]:
                with mutant():
                    assert explore(claim, shape.unknowns)[0].state == MessageType.POST_FAIL, (
                        "the mutant survived"
                    )

        return named_like(arguments, test)

    return decorate
