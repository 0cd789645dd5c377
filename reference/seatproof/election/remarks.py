"""Whatever is said beside a result: one type for every note, warning, finding and caveat."""

from __future__ import annotations

import shlex
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from seatproof.common.words import capitalised, joined, listed, say

# A caveat could change the verdict, and so stands in it. The others can't.
# A warning may show a mistake, a note says how something was taken, and a finding is a source against itself.
Kind = Literal["caveat", "warning", "note", "finding"]
# In place of a column: a rule that matches names from one district to the next.
ACROSS_DISTRICTS = "(across districts)"


# A flag without its dashes, and its value. That of a switch is empty.
Flag = tuple[str, str]


class Answer(NamedTuple):
    """One way to read the files: `how` it counts them, as in "without 'Total'", and the flags that say so."""

    how: str
    flags: tuple[Flag, ...]

    @property
    def words(self) -> list[str]:
        return [word for name, value in self.flags for word in (f"--{name}", value) if word]


def together(answers: Sequence[Answer]) -> Answer:
    return Answer(listed(one.how for one in answers), tuple(flag for one in answers for flag in one.flags))


class Remark(NamedTuple):
    kind: Kind
    text: str
    # The name whose reading is in doubt. The verdict gives that, in place of the whole text.
    subject: str = ""
    # The one district that it is about.
    district: str | None = None
    # It is a caveat only under a rule that reads this column, and otherwise a warning.
    if_read: str = ""
    # It falls away under a rule that reads the column with this header.
    unless_read: str = ""
    # It comes before the verdict, which means nothing without it.
    comes_first: bool = False
    # It sends the reader of an audit to the polling stations.
    asks_to_reconcile: bool = False
    # A doubt that flags can settle. The first answer is how the files were read.
    question: str = ""
    why: str = ""
    answers: tuple[Answer, ...] = ()


def question(subject: str, asked: str, why: str, answers: Sequence[Answer]) -> Remark:
    """It is a caveat until the count has been made under each answer."""
    taken = say("The table is counted {how}", how=answers[0].how)
    return Remark(
        "caveat",
        joined([why, taken, how_to_settle(answers[:2])], ". "),
        subject,
        question=asked,
        why=why,
        answers=tuple(answers),
    )


def how_to_settle(answers: Iterable[Answer]) -> str:
    ways = (say("to count {how}, give {flags}", how=one.how, flags=shlex.join(one.words)) for one in answers)
    return capitalised(joined(ways, "; "))


def texts_of(remarks: Iterable[Remark], *kinds: Kind) -> list[str]:
    return list(dict.fromkeys(remark.text for remark in remarks if remark.kind in kinds))


SEATS_COUNTED = say("The seats were counted from the official winners, so a missing seat would not show.")
