"""A table's further columns, as the values that a law declares for them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from seatproof.common.exact import exact, written
from seatproof.common.words import listed, rule_name, say
from seatproof.count.declaration import Law
from seatproof.election import checking
from seatproof.election.contest import Contest, Entry
from seatproof.errors import InputError, MissingColumn
from seatproof.readers.model import Broken
from seatproof.readers.table.numbers import read_exact, read_seats
from seatproof.readers.vocabulary import fold, mark, text


def with_columns(contest: Contest, wanted: Mapping[str, type], law: Law) -> Contest:
    """Each entry with just the columns that the rule reads, as values of their types."""
    headers = {header for entry in contest.entries for header in entry.columns}
    if not headers and not wanted:
        return contest
    found: dict[str, Any] = {}
    for column in wanted:
        matches = sorted((header for header in headers if fold(str(header)) == fold(column)), key=str)
        if len(matches) > 1:
            raise InputError(
                say(
                    "{where}: {names} could each be {column}",
                    where=contest.entries[0].where,
                    names=listed(map(repr, matches)),
                    column=column,
                )
            )
        if not matches and column in law.required_columns and contest.entries:
            raise MissingColumn(
                say(
                    "{where}: the rule {name} needs a column {column}",
                    where=contest.entries[0].where,
                    name=rule_name(law),
                    column=column,
                )
            )
        found[column] = next(iter(matches), None)

    def values(entry: Entry) -> dict[str, Any]:
        return {name: _value(entry, found[name], kind, name) for name, kind in wanted.items()}

    return replace(contest, entries=[replace(entry, columns=values(entry)) for entry in contest.entries])


def with_only(columns: Sequence[str], contest: Contest) -> Contest:
    """With just those of its further columns, as text."""
    known = {fold(column): column for column in columns}

    def kept(entry: Entry) -> dict[str, str | None]:
        found = {
            known.get(fold(header)): value for header, value in entry.columns.items() if value is not None
        }
        return {
            column: text(value) if isinstance(value, Fraction) else str(value) or None
            for column, value in found.items()
            if column
        }

    return replace(contest, entries=[replace(entry, columns=kept(entry)) for entry in contest.entries])


def _value(entry: Entry, header: Any, kind: type, column: str) -> int | bool | str | None:
    given = entry.columns.get(header)
    if given is None:
        return False if kind is bool else None
    where = entry.where
    if isinstance(given, Broken):
        raise InputError(given.complaint)
    if kind is Fraction:
        if checking.is_missing(given) or given == "":
            return None
        votes = read_exact(given, where) if isinstance(given, str) else exact(given, f"{where}: {column}")
        if votes < 0:
            raise InputError(
                say(
                    "{where}: {column} must be zero or more, not {votes}",
                    where=where,
                    column=column,
                    votes=written(votes),
                )
            )
        return written(votes)
    if checking.is_boolean(given):
        given = int(bool(given))
    try:
        cell = given if isinstance(given, Fraction) else checking.name(given, column)
    except InputError as error:
        raise InputError(say("{where}: {error}", where=where, error=error)) from None
    if kind is bool:
        if (marked := mark(cell)) is None:
            raise InputError(
                say(
                    "{where}: {cell!r} is no known mark for {column}. Use 1, x or yes, and 0, no or nothing",
                    where=where,
                    cell=text(cell),
                    column=column,
                )
            )
        return bool(marked)
    return read_seats(cell, where, column) if kind is int else text(cell) or None
