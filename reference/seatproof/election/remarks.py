"""Whatever is said beside a result: one type for every note, warning, finding and caveat."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from seatproof.common.words import say

# A caveat could change the verdict, and so stands in it. The others can't.
# A warning may show a mistake, a note says how something was taken, and a finding is a source against itself.
Kind = Literal["caveat", "warning", "note", "finding"]
# In place of a column: a rule that matches names from one district to the next.
ACROSS_DISTRICTS = "(across districts)"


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
    # It falls away if the seats are the same with its subject taken as several parties.
    may_be_others: bool = False
    # It comes before the verdict, which means nothing without it.
    comes_first: bool = False
    # It sends the reader of an audit to the polling stations.
    asks_to_reconcile: bool = False


def texts_of(remarks: Iterable[Remark], *kinds: Kind) -> list[str]:
    return list(dict.fromkeys(remark.text for remark in remarks if remark.kind in kinds))


SEATS_COUNTED = say("The seats were counted from the official winners, so a missing seat would not show.")
