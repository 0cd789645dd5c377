"""What each test establishes. The decorators that build the tests record it, and the ledger prints it."""

from dataclasses import dataclass

from specs.contracts import CONTRACTS


@dataclass(frozen=True)
class Evidence:
    statement: str
    status: str  # confirmed or tested
    detail: str
    contract: object
    varied: str = ""


EVIDENCE = []


def statement_of(contract):
    return next(number for number, contracts in CONTRACTS.items() if contract in contracts)


def named_like(function, test):
    """The test under the decorated function's name, without its signature."""
    test.__name__, test.__qualname__, test.__doc__ = (
        function.__name__,
        function.__qualname__,
        function.__doc__,
    )
    return test
