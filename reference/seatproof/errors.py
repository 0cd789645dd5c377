"""The errors that seatproof raises on purpose. A tie or "no solution" is a result, never an error."""


class InputError(ValueError):
    """The input cannot be used as it stands. The message says where, why, and how to mend it.

    The message's fields are filled with the `figures`, so that a law's refusal can be translated.
    """

    def __init__(self, *message: object, **figures: object) -> None:
        super().__init__(*message)
        self.figures = figures
        # What may mend it, and has not been tried.
        self.advice = ""
        # The files that were being read.
        self.source: object = None

    def __str__(self) -> str:
        cause = super().__str__().format_map(self.figures) if self.figures else super().__str__()
        return f"{cause}. {self.advice}" if self.advice else cause

    def advising(self, advice: str) -> "InputError":
        self.advice = advice
        return self


class LimitError(InputError):
    """The input is past one of the limits in docs/input.md."""


class MissingColumn(InputError):
    """The table lacks a column. Whoever knows the law adds a sample row to the message."""


class NotGiven(MissingColumn):
    """The table was read, and has no seats or no official result."""


class RowError(InputError):
    """A law's complaint about one row, by its index in the contest."""

    def __init__(self, index: int, complaint: str, **figures: object) -> None:
        super().__init__(complaint, **figures)
        self.index = index


class InternalError(RuntimeError):
    """A solver's answer has failed the kernel's check, so no result is given."""


class FaultyLaw(ValueError):
    """A law has misused an operation, or broken its word. The article or the line may say where."""

    def __init__(self, complaint: str, article: str = "", line: int | None = None) -> None:
        super().__init__(complaint)
        self.article = article
        self.line = line


class Rejected(Exception):
    """A witness or a claim has failed its check."""


def need(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)
