"""The kinds of fault, and telling them apart."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Literal, get_args

from seatproof.election.contest import Contest
from seatproof.registry.rule import Rule
from seatproof.solve.outcomes import Seats

Kind = Literal[
    "wrong seats",
    "tie not reported",
    "false tie",
    "solvable but refused",
    "unsolvable but answered",
    "crash",
    "hang",
    "malformed reply",
]
KINDS: Sequence[Kind] = get_args(Kind)
# A user may waive a kind, or the problems of one of these sorts.
NO_VOTES, HUGE_VOTES = "no votes cast", "huge votes"
WAIVERS = [name.replace(" ", "-") for name in (*KINDS, NO_VOTES, HUGE_VOTES)]


class NoAnswer(Exception):
    """The program gave no outcomes to judge. It is `in_step` if it can go straight on to the next problem."""

    def __init__(self, kind: Kind, detail: str, in_step: bool = False) -> None:
        self.kind, self.detail, self.in_step = kind, detail, in_step


def outcomes_in(reply: object, size: int) -> list[Seats]:
    """The outcomes of a reply: each a whole number for each entry."""

    def items(value: object) -> list[object]:
        if isinstance(value, str | bytes | dict) or not isinstance(value, Iterable):
            raise NoAnswer(
                "malformed reply", f"outcomes must be a list of lists of seats, not {reply!r:.200}"
            )
        return list(value)

    def whole(seats: Any) -> int:
        is_number = isinstance(seats, Real) and not isinstance(seats, bool)
        if not is_number or seats % 1 != 0:
            raise NoAnswer("malformed reply", f"seats must be whole numbers, not {seats!r:.200}")
        return int(seats)

    outcomes = [tuple(map(whole, items(outcome))) for outcome in items(reply)]
    if any(len(outcome) != size for outcome in outcomes):
        raise NoAnswer(
            "malformed reply", f"each outcome needs {size} numbers, one for each entry: {reply!r:.200}"
        )
    return outcomes


def judge(lawful: set[Seats], answered: set[Seats], one_outcome: bool) -> Kind | None:
    if answered == lawful or (one_outcome and answered and answered <= lawful):
        return None
    is_all_vacant = not any(map(any, lawful))
    if is_all_vacant and not answered:  # Either says that no one sits.
        return None
    if not lawful:
        return "unsolvable but answered"
    if not answered:
        return "solvable but refused"
    if answered < lawful:
        return "tie not reported"
    return "false tie" if answered > lawful else "wrong seats"


@dataclass(frozen=True)
class Fault:
    """The worst example found of one kind, and `others` that differ from it.

    `found_by` counts the problems that showed the kind, by their source.
    """

    kind: Kind
    contest: Contest
    lawful: list[Seats]
    answered: list[Seats] | None
    detail: str = ""
    found_by: Mapping[str, int] = field(default_factory=dict)
    others: Sequence[Fault] = ()
    # Where the program first departs from the law, and the law's working on this example.
    article: str = ""
    working: Sequence[str] = ()
    # Of the problems on which the program gave no answer, how many there were for each cause.
    causes: Mapping[str, int] = field(default_factory=dict)

    @property
    def count(self) -> int:
        return sum(self.found_by.values())


@dataclass(frozen=True)
class Run:
    rule: Rule
    seed: int
    problems: int
    faults: Sequence[Fault]
    stopped: str | None
    waived: int = 0
    # How many problems each article decided.
    articles: Mapping[str, int] = field(default_factory=dict)
    # The tables on which a user's law failed, so that they could not be problems, each with the cause.
    unbuilt: Sequence[tuple[Contest, str]] = ()
    # The articles that only --candidates tests.
    for_candidates: Sequence[str] = ()
    # What was tested, and with which options.
    program: Mapping[str, Any] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)
    # Each waiver that was given, with the faults that it let pass.
    waivers: Mapping[str, int] = field(default_factory=dict)
    # Of the problems that each article decided, those with a fault, and those whose fault was waived.
    failed_articles: Mapping[str, int] = field(default_factory=dict)
    waived_articles: Mapping[str, int] = field(default_factory=dict)
    # Every problem with some votes, and with no huge ones, was asked and rightly answered.
    is_right_where_realistic: bool = False

    @property
    def untested(self) -> list[str]:
        idle = [article for article, problems in self.articles.items() if not problems]
        return [article for article in idle if article not in self.for_candidates]

    @property
    def passed(self) -> bool:
        return not self.faults and not self.stopped and not self.is_mostly_waived

    @property
    def is_mostly_waived(self) -> bool:
        return 2 * self.waived > self.problems
