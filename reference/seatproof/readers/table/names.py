"""Spellings: types that are one, and names that look alike."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from operator import attrgetter

from seatproof.common.words import joined, listed, say
from seatproof.count.table import OTHERS
from seatproof.election.contest import Entry, as_others
from seatproof.election.remarks import ACROSS_DISTRICTS, Remark
from seatproof.readers.model import Reading, ReadOptions
from seatproof.readers.table.adding import summed
from seatproof.readers.vocabulary import fold, is_named, mark, text, type_spellings

_GAP = re.compile(r"(?<!\d) | (?!\d)")
_ALIKE = say("differ only by case, accents or punctuation, and are kept apart")


def entries_in(reading: Reading) -> list[Entry]:
    return [row.entry for row in reading.rows] + [e for contest in reading.contests for e in contest.entries]


def _change(reading: Reading, change: Callable[[Entry], Entry]) -> None:
    reading.rows = [replace(row, entry=change(row.entry)) for row in reading.rows]
    reading.contests = [replace(c, entries=list(map(change, c.entries))) for c in reading.contests]


def unify_types(reading: Reading, options: ReadOptions) -> None:
    given = [entry.type for entry in entries_in(reading) if entry.type]
    labels = [options.types.get(label, label) for label in given]
    reading.used |= {f"--type {label}={options.types[label]}" for label in options.types.keys() & given}
    # Two labels in a JSON problem are two types, however they are spelt.
    is_settled = reading.contests and len(set(labels)) <= 2
    usual = {label: label for label in labels} if is_settled else type_spellings(labels)
    spellings = usual | {label: usual[other] for label, other in options.types.items() if other in usual}
    if changed := [
        say("{label} as {other}", label=label, other=other)
        for label, other in spellings.items()
        if label != other
    ]:
        reading.note(say("types are read alike: {names}", names=listed(changed)))
        _change(reading, lambda entry: replace(entry, type=spellings.get(entry.type or "")))
    kinds = set(spellings.values())
    words = set(map(fold, kinds))
    if len(kinds) == 2 and "m" in words and any(len(word) > 1 and word[0] == "m" for word in words):
        reading.warn(
            say(
                "{names} are read as two types. If they are one, give --type M=OTHER",
                names=listed(sorted(kinds)),
            )
        )


def name_the_others(reading: Reading, options: ReadOptions) -> None:
    """Rows of several parties get their one name, and those of one district become one row."""

    def renamed(entry: Entry) -> Entry:
        for name in options.others:
            if is_named(entry.party, name) or is_named(entry.candidate or "", name):
                reading.used.add(f"--others {name}")
                return as_others(entry)
        return entry

    _change(reading, renamed)
    others = summed(row for row in reading.rows if row.entry.party == OTHERS)
    first_rows = {row.entry.origin: row for row in others}
    reading.rows = [
        row if row.entry.party != OTHERS else first_rows[row.entry.origin]
        for row in reading.rows
        if row.entry.party != OTHERS or row.entry.origin in first_rows
    ]


def lookalikes(reading: Reading, options: ReadOptions) -> Iterator[Remark]:
    """Names that differ only by case, accents or punctuation are kept apart, and may not have been meant so."""
    # An independent is counted alone whatever the name, and so is a list that its authority has numbered.
    every = [] if reading.has_codes else entries_in(reading)
    entries = [entry for entry in every if not (entry.columns and _is_independent(entry))]
    far_apart = []
    for column, names in _columns_of_names(entries).items():
        spellings: dict[str, list[str]] = {}
        for name in dict.fromkeys(filter(None, names)):
            if key := _GAP.sub("", fold(name)):
                spellings.setdefault(key, []).append(name)
        alike = [spelt for spelt in spellings.values() if len(spelt) > 1]
        if not alike:
            continue
        places: dict[str | None, set[str | None]] = {}
        for own, entry in zip(names, entries):
            places.setdefault(own, set()).add(entry.district)
        for spelt in alike:
            districts = [district for name in spelt for district in places[name]]
            said = joined([listed(map(repr, spelt)), _ALIKE])
            if column in ("district", "pool", "region") or len(set(districts)) < len(districts):
                # Two candidates stay two, whatever their names, unless their rows were to be added.
                is_harmless = column == "candidate" and not options.sum
                yield Remark("warning" if is_harmless else "caveat", said, if_read=column)
            else:
                far_apart.append((column, " / ".join(map(repr, spelt))))
    if far_apart:
        pairs = listed((pair for _, pair in far_apart), limit=6)
        said = say("in different districts, these names {alike}: {names}", alike=_ALIKE, names=pairs)
        are_groups = any(column in ("party", "list") for column, _ in far_apart)
        yield Remark("caveat" if are_groups else "warning", said, if_read=ACROSS_DISTRICTS)


def _is_independent(entry: Entry) -> bool:
    return mark(entry.columns.get("independent") or "") == 1


def _columns_of_names(entries: list[Entry]) -> dict[str, list[str | None]]:
    fields = {"district": "district", "list": "list_name", "party": "party", "candidate": "candidate"}
    found = {column: list(map(attrgetter(field), entries)) for column, field in fields.items()}
    for header in entries[0].columns if entries else ():
        if fold(str(header)) in ("sublist", "pool", "region"):
            found[fold(str(header))] = [text(entry.columns.get(header) or "") for entry in entries]
    return found


class Places:
    """Finds a district as another file has it: as it is, without case and accents, or by its number alone."""

    def __init__(self, names: Iterable[str]) -> None:
        self._by_key: dict[tuple[str, str], set[str]] = {}
        for name in names:
            for key in (("as it is", name), ("folded", fold(name)), *_number_in(name)):
                self._by_key.setdefault(key, set()).add(name)

    def find(self, name: str) -> str | None:
        keys = [("as it is", name), ("folded", fold(name))]
        for kind, number in _number_in(name):
            keys.append(("bare", number))
            if kind == "bare":
                keys.append(("leading", number))
        found = next((self._by_key[key] for key in keys if key in self._by_key), set())
        return min(found) if len(found) == 1 else None


def _number_in(name: str) -> list[tuple[str, str]]:
    """Of a name such as "019", or "19 Warszawa"."""
    found = re.fullmatch(r"0*([0-9]+)( .+)?", name)
    return [("leading" if found[2] else "bare", found[1])] if found else []
