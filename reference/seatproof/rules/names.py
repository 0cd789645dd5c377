"""Names that stand for something other than a party: independents in Chile, and blank votes."""

from __future__ import annotations

import re
from dataclasses import replace

from seatproof.rules.contest import Contest, Entry

_ASSOCIATED = re.compile(r"IND\.?\s*[-–]\s*(\S.*)", re.IGNORECASE)
_INDEPENDENT = {"", "IND", "IND.", "INDEPENDIENTE"}
_ALONE = {"INDEPENDIENTE", "INDEPENDIENTES", "CANDIDATURA INDEPENDIENTE", "CANDIDATURAS INDEPENDIENTES"}
BLANK_VOTES = "(blank)"


def chilean_names(contest: Contest) -> tuple[Contest, list[str]]:
    """The contest as art. 121 counts it, and notes on what was changed."""
    entries, joined = [], {}
    for entry in contest.entries:
        if match := _ASSOCIATED.fullmatch(entry.party):
            joined[entry.party] = match[1]
            entry = replace(entry, party=match[1])
        elif entry.party.upper() in _INDEPENDENT:
            entry = _independent(entry)
        elif (entry.list_name or "").upper() in _ALONE:
            entry = replace(entry, list_name=f"INDEPENDIENTE: {entry.candidate}")
        entries.append(entry)
    notes = ["an associated independent (IND-X) counts with party X, as art. 121 has it"] if joined else []
    return replace(contest, entries=entries), notes


def _independent(entry: Entry) -> Entry:
    """A list of independents is one party (29th transitory provision). One outside any list is a list of one."""
    alone = entry.list_name is None or entry.list_name.upper() in _ALONE
    return replace(
        entry, party="IND", list_name=f"INDEPENDIENTE: {entry.candidate}" if alone else entry.list_name
    )


def blank_votes(contest: Contest) -> tuple[Contest, list[str]]:
    """A row called (blank) counts in the threshold's base, and can't win a seat."""
    if contest.has_candidates or all(entry.party != BLANK_VOTES for entry in contest.entries):
        return contest, []
    entries = [
        replace(entry, max_seats=0) if entry.party == BLANK_VOTES else entry for entry in contest.entries
    ]
    return replace(contest, entries=entries), [
        f"the row {BLANK_VOTES} counts among the votes cast, and can't win a seat"
    ]
