"""Columns of a tidy table that are not read, and may be misspelt, or hold the districts."""

from __future__ import annotations

from difflib import get_close_matches
from itertools import groupby

from seatproof.common.words import say
from seatproof.readers.layouts.header import Header
from seatproof.readers.model import Reading, ReadOptions
from seatproof.readers.table.doubts import about_a_column
from seatproof.readers.table.numbers import looks_numeric
from seatproof.readers.vocabulary import HEADERS, fold, has_word, is_named, is_of_shares, text


def doubt_columns(header: Header, options: ReadOptions, reading: Reading) -> None:
    used = {place for places in header.matches.values() for place in places}
    lacking = [word for word, (role, _) in HEADERS.items() if role not in (*header.matches, "party_votes")]
    for place, title in enumerate(map(text, header.line.cells[:200])):
        if (
            place in used
            or not title
            or is_of_shares(title)
            or any(is_named(title, name) for name in options.ignore)
        ):
            continue
        # Polling stations are meant to be added up across their places, so those columns are not kept.
        if "district" in lacking and _holds_districts(title, place < min(used), options, reading):
            why = say("the column {title!r} divides the rows as districts would", title=title)
            reading.ask(about_a_column(title, "district", why))
        elif near := get_close_matches(fold(title[:40]), lacking, 1, 0.8):
            why = say("the column {title!r} has nearly the name of one that is missing", title=title)
            reading.ask(about_a_column(title, HEADERS[near[0]][0], why))
        elif options.sum and "district" in lacking and has_word(title, "area"):
            reading.warn(
                say(
                    "the column {cell!r} is ignored. If it is meant, give --column {near}={cell}",
                    cell=title,
                    near="district",
                )
            )


def _holds_districts(title: str, is_first: bool, options: ReadOptions, reading: Reading) -> bool:
    """By its word; or if the rows of each value stand together, and their winners could fill a district."""
    rows = reading.rows
    values = [row.entry.columns.get(title, "") for row in rows]
    if len(set(values) - {""}) < 2 or has_word(title, "area"):
        return len(set(values) - {""}) > 1
    runs = [[row for _, row in run] for _, run in groupby(zip(values, rows), lambda pair: pair[0])]
    if "" in values or len(runs) > len(set(values)) or 2 * len(runs) > len(rows):
        return False
    if not any(row.entry.elected for row in rows):
        return is_first and not all(map(looks_numeric, values))
    won = [sum(row.entry.elected or 0 for row in run) for run in runs]
    return all(n > 0 and (run[0].seats or options.seats) in (None, n) for n, run in zip(won, runs))
