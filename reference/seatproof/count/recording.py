"""The operations that compare no votes. They record what the law says and does."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, NoReturn, TypeVar

from seatproof.count.numbers import Exact, whole_number
from seatproof.count.problems import Ask
from seatproof.count.settling import InParts, Settlement, Span, settlement_of
from seatproof.count.steps import Admission, Caution, Doubt, Failure, HouseChange, Note, Replacement, Step
from seatproof.count.table import Group, Row
from seatproof.errors import FaultyLaw

Who = TypeVar("Who", bound=Row | Group)
Result = TypeVar("Result")


class NoSolution(Exception):
    """The count ends here. Its last step says why."""


class Recording:
    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self.steps: list[Step] = []
        self.settlements: list[Settlement] = []

    def settle(self, article: str, among: Iterable[Who], seats: Callable[[Who], Span]) -> None:
        """Each of these ends with so many seats, from the fewest to the most, whatever the later steps do."""
        self.settlements.append(settlement_of(article, among, seats))

    def in_each(
        self, parts: Iterable[Group], work_out: Callable[[Group], Mapping[Who, Result]]
    ) -> Mapping[Who, Result]:
        """Steps that each part of the table takes by itself, and that change nothing outside the function."""
        return dict(InParts(parts, work_out))

    def divided(self, votes: Exact, by: int) -> Exact:
        """Votes over a whole number, exactly. Python's own / would give a float."""
        if whole_number(by, "a divisor") < 1:
            raise FaultyLaw(f"a divisor must be positive, not {by}")
        return votes * Fraction(1, by)

    def with_seats(self, seats: Mapping[Who, int]) -> dict[Who, int]:
        """Without those who have none, so that a law need not ask whether they took part."""
        return {who: won for who, won in seats.items() if won}

    def admit(
        self, article: str, among: Iterable[Who], test: Callable[[Who], bool], text: str, /, **figures: Any
    ) -> list[Who]:
        """Those who pass a test of facts, or of other operations' answers. The text states the test."""
        verdicts = {contender: test(contender) for contender in among}
        admitted = [contender for contender, passed in verdicts.items() if passed]
        left_out = [contender for contender, passed in verdicts.items() if not passed]
        self.steps.append(Admission(article, text, figures, list(admitted), left_out))
        return admitted

    def replace(self, article: str, elected: set[Row], leaving: Row, entering: Row, why: str) -> None:
        if leaving not in elected or entering in elected:
            raise FaultyLaw(
                "this replacement makes no sense: only one who is elected can give way, to one who is not"
            )
        elected.remove(leaving)
        elected.add(entering)
        self.steps.append(Replacement(article, leaving, entering, why))

    def replace_all(self, article: str, elected: set[Row], successors: Mapping[Row, tuple[Row, str]]) -> None:
        """Replacements whose order decides nothing. They are recorded from the fewest votes up."""
        for leaving in sorted(successors, key=lambda row: row.votes):
            entering, why = successors[leaving]
            self.replace(article, elected, leaving, entering, why)

    def leave_vacant(self, article: str, seats: int, text: str, /, **figures: Any) -> None:
        self.steps.append(HouseChange(article, text, figures, -whole_number(seats, "the vacant seats")))

    def add_seats(self, article: str, seats: int, text: str, /, **figures: Any) -> None:
        self.steps.append(HouseChange(article, text, figures, whole_number(seats, "the added seats")))

    def note(self, article: str, text: str, /, **figures: Any) -> None:
        self.steps.append(Note(article, text, figures))

    def warn(self, article: str, text: str, /, **figures: Any) -> None:
        self.steps.append(Caution(article, text, figures))

    def doubt(self, article: str, text: str, /, **figures: Any) -> None:
        self.steps.append(Doubt(article, text, figures))

    def fail(self, article: str, text: str, /, **figures: Any) -> NoReturn:
        self.steps.append(Failure(article, text, figures))
        raise NoSolution
