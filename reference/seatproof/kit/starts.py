"""The tables from which all of a rule's problems are made: the law's samples, and plain ones of its shape."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from seatproof.count.declaration import Law
from seatproof.election.contest import Contest, Entry
from seatproof.election.tables import tallied
from seatproof.errors import InputError
from seatproof.questions.tables.contests import contests_under
from seatproof.questions.tables.lists import with_list_votes
from seatproof.questions.tables.preparation import prepare
from seatproof.readers.files import read
from seatproof.registry.rule import Rule
from seatproof.registry.rules import counterexample_path, law_of, sample_path, used_columns, uses_lists

PARTIES = {"A": 530, "B": 310, "C": 170, "D": 40}


def starting_tables(rule: Rule, candidates: bool = False) -> list[Contest]:
    law = law_of(rule)
    found = [contest for path in _sample_paths(law) for contest in _contests_in(path, rule)]
    has_closed_lists = "closed_lists" in law.takes
    if has_closed_lists and candidates:
        found += [with_list_votes(_down_to_candidates(contest)) for contest in found]
    # Only a sample can show what belongs in a law's own columns.
    if found and (law.required_columns or law.uses_types or law.house):
        return found + [
            _up_to_lists(contest)
            for contest in found
            if law.rows == "either" and law.house and not has_closed_lists
        ]
    plain = [_parties(rule)] if law.rows != "candidates" else []
    # A program for a general method need not know of candidates.
    if law.rows == "candidates" or (law.rows == "either" and not law.is_method and not has_closed_lists):
        plain.append(_candidates(rule))
    return [*(_as_contest(entries, rule) for entries in plain), *found]


def _down_to_candidates(contest: Contest) -> Contest:
    entries = []
    for row, entry in enumerate(contest.entries):
        if not entry.can_win or entry.district:  # Whoever stands in a constituency may be on a list too.
            entries.append(replace(entry, candidate=f"{entry.party}{row % 3 + 1}" if entry.can_win else None))
            continue
        for place in (1, 2, 3):
            entries.append(
                replace(
                    entry, candidate=f"{entry.party}{place}", columns={**entry.columns, "position": place}
                )
            )
    return replace(contest, entries=entries)


def _up_to_lists(contest: Contest) -> Contest:
    lists = {tally: votes for tally, votes in tallied(contest).items() if tally.is_list}
    firsts = [
        replace(contest.entries[tally.rows[0]], candidate=None, votes=votes) for tally, votes in lists.items()
    ]
    entries = [
        replace(entry, columns={**entry.columns, "position": None, "party_votes": None}) for entry in firsts
    ]
    return replace(contest, entries=entries) if entries else contest


def has_lists(rule: Rule) -> bool:
    """Any law of a user's may read lists, but few for parties do."""
    law = law_of(rule)
    ignores_them = law.file is not None and law.rows == "parties" and b"list_name" not in law.file[1]
    return uses_lists(rule) and not ignores_them


def _sample_paths(law: Law) -> list[Path]:
    if law.is_a_users:
        path = law.file[0] if law.file else law.described_in
        return [Path(path).with_suffix(".csv")] if path else []
    counterexamples = [counterexample_path(law, name) for name in law.about.counterexamples]
    return [path for path in (sample_path(law), *counterexamples) if path]


def _contests_in(path: Path, rule: Rule) -> list[Contest]:
    """A file beside a user's law may be missing, or be something else."""
    with suppress(InputError):
        found = [prepare(contest, rule).given for contest, _ in contests_under(law_of(rule), read(path))]
        return [without_result(contest) for contest in found]
    return []


def without_result(contest: Contest) -> Contest:
    entries = [replace(entry, elected=None, pending=False, origin="") for entry in contest.entries]
    return replace(contest, name="", entries=entries)


def _parties(rule: Rule) -> list[Entry]:
    lists = ["L1", "L1", "L2", None] if has_lists(rule) else [None] * len(PARTIES)
    return [Entry(party, votes, list_name=name) for (party, votes), name in zip(PARTIES.items(), lists)]


def _candidates(rule: Rule) -> list[Entry]:
    types = ["M", "F", "M"] if law_of(rule).uses_types else [None] * 3
    return [
        replace(party, candidate=f"{party.party}{place}", votes=party.votes // (place + 1), type=label)
        for party in _parties(rule)
        for place, label in enumerate(types, 1)
    ]


def _as_contest(entries: list[Entry], rule: Rule) -> Contest:
    law = law_of(rule)
    if law.per == "district":
        return Contest("", 5, _with_columns(entries, rule))
    districts = {"d1": 4, "d2": 3}
    spread = [replace(entry, district=name) for name in districts for entry in entries]
    if law.house:
        return Contest("", law.house, _with_columns(spread, rule))
    return Contest("", sum(districts.values()), _with_columns(spread, rule), districts)


def _with_columns(entries: list[Entry], rule: Rule) -> list[Entry]:
    """The plainest value in each column that the rule needs."""
    needed = law_of(rule).required_columns
    plainest = {int: 1, bool: False, str: "s1"}
    values = {name: plainest[kind] if name in needed else None for name, kind in used_columns(rule).items()}
    places: Counter[object] = Counter()
    filled = []
    for entry in entries:
        places[entry.district, entry.party] += 1
        position = {"position": places[entry.district, entry.party]} if entry.candidate else {}
        filled.append(replace(entry, columns=values | (position if "position" in values else {})))
    return filled
