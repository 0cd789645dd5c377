"""Chile's lists and parties, from the names that its returns print."""

from __future__ import annotations

import re

from seatproof.count.declaration import Names
from seatproof.count.table import Group, Row

ALONE = re.compile("INDEPENDIENTES?|CANDIDATURAS? INDEPENDIENTES?")
ASSOCIATED = re.compile(r"^(IND\.?\s*[-–]\s*)+(?=\S)", re.IGNORECASE)


def party_of(candidate: Row) -> str:
    # No. 4 a): an independent who is associated with a party, IND-X, counts with X.
    party = ASSOCIATED.sub("", candidate.party)
    # The Constitution's 29th transitory provision: a list of independents counts as one party.
    return "IND" if party.upper() in ("", "IND", "IND.", "INDEPENDIENTE") else party


def list_of(candidate: Row) -> str | None:
    """None for a party that stands alone."""
    # An independent outside any list is a list of one, although the returns print them under one heading.
    if candidate.list_name:
        is_independent = ALONE.fullmatch(candidate.list_name.upper()) is not None
    else:
        is_independent = party_of(candidate) == "IND"
    return f"INDEPENDIENTE: {candidate.candidate}" if is_independent else candidate.list_name


def lists_of(group: Group) -> list[Group]:
    return group.standing().alliances("list", list_of, party_of)


NAMES = Names(list_of, party_of, "an associated independent (IND-X) counts with party X, as art. 121 has it")
