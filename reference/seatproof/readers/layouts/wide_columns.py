"""What each column of a wide table holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.layouts.wide_header import SAMPLE, SEATS, WideHeader, holds, span_of
from seatproof.readers.model import Broken, Cell, Line, Reading, ReadOptions, Sheet
from seatproof.readers.table.doubts import chosen_by_flag
from seatproof.readers.table.numbers import NOTHING, looks_numeric
from seatproof.readers.vocabulary import (
    column_of,
    figure_of,
    fold,
    has_word,
    is_named,
    is_of_shares,
    role_called,
    says_only,
    summary_kind,
    text,
)
from seatproof.registry.rules import LAW_COLUMNS

_SUMMARY_OF = {"invalid": "spoilt", "blank": "blank", "valid": "total"}
_SUMMARY_OF |= dict.fromkeys(["electors", "admitted", "cast"], "electorate")


@dataclass
class Columns:
    """`votes` and `won` map a name to its column. A total is among the votes, to be checked.

    In a table of polling stations, `figures` has the kind of each title that names a protocol's figure.
    """

    votes: dict[str, int] = field(default_factory=dict)
    won: dict[str, int] = field(default_factory=dict)
    seats: int | None = None
    further: dict[str, int] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)


def _split(title: str, options: ReadOptions) -> tuple[str, str | None]:
    """A title such as "PP seats" or "Votes PP", as the name and its column."""
    words = title.replace("_", " ").split()
    for size in (2, 1):
        for role, name in ((words[-size:], words[:-size]), (words[:size], words[size:])):
            if name and (column := role_called(" ".join(role), options)) in ("votes", "seats", "elected"):
                return " ".join(name).strip(" :-–"), column
    return title, None


def sorted_columns(
    sheet: Sheet, header: WideHeader, body: Sequence[Line], options: ReadOptions, reading: Reading
) -> Columns:
    found, titles = Columns(), [text(cell) for cell in header.line.cells]
    chosen = None if header.rows_are == "party" else span_of(titles, options.parties)
    titles += [""] * (max((len(line.cells) for line in body[:SAMPLE]), default=0) - len(titles))
    parts = [_split(title, options) for title in titles]
    names = {fold(name) for name, column in parts if column in (None, "votes")}
    # Beside "PP votes", "PP anything" is another figure of that party.
    with_votes = tuple(f"{name} " for name, column in parts if column == "votes" and not summary_kind(name))
    further = {fold(options.columns.get(column, column)): column for column in LAW_COLUMNS}
    has_protocols = options.sum and (
        options.keeps_protocols or any(holds(title, options) == "station" for title in titles)
    )
    for place, (title, (name, column)) in enumerate(zip(titles, parts)):
        cells = [cell for line in body[:SAMPLE] if (cell := line.peek(place)) not in ("", *NOTHING)]
        if place in (header.names, header.kinds) or not (title or cells):
            continue
        where = f"{sheet.where(header.line)}, column {place + 1}"
        flag, is_chosen = chosen_by_flag(title, options, reading), place in (chosen or [place])
        named_seats = options.columns.get("seats")
        is_seats = is_named(title, named_seats) if named_seats else column_of(title) in SEATS
        is_a_count = not _is_no_count(title, cells, bool(chosen), options)
        if flag == "ignore":
            continue
        if is_seats and flag is None:
            if found.seats is not None:
                raise InputError(say("{where}: a second line of seats. Keep one", where=where))
            found.seats = place
        elif column in ("seats", "elected") and fold(name) in names and flag is None:
            found.won[fold(name)] = place
        elif fold(title) in further and not (flag or place in (chosen or ()) or summary_kind(title)):
            found.further[further[fold(title)]] = place
        elif has_protocols and flag is None and (figure := figure_of(title)) and title not in found.votes:
            if is_chosen or figure == "blank":
                found.votes[title], found.figures[title] = place, _SUMMARY_OF[figure]
                reading.has_blanks_apart |= not is_chosen
            else:
                found.left_out.append(title)
        elif flag == "keep" or (is_chosen and is_a_count and (column or not title.startswith(with_votes))):
            name = name if column == "votes" and not summary_kind(title) and flag is None else title
            if not name or name in found.votes:
                fault = say("{name} is there twice", name=name) if name else say("a column has no name")
                raise InputError(say("{where}: {error}", where=where, error=fault))
            found.votes[name] = place
        else:
            found.left_out.append(title or say("column {number}", number=place + 1))
    return found


def _is_no_count(title: str, cells: Sequence[Cell], is_chosen: bool, options: ReadOptions) -> bool:
    """Shares, changes, codes and text."""
    if is_of_shares(title) or (cells and all("%" in text(cell) for cell in cells)):
        return True
    names = holds(title, options)
    is_code = says_only(title, "code") or (has_word(title, "code") and names) or names == "station"
    is_text = (
        bool(cells) and not any(map(looks_numeric, cells)) and not any(isinstance(c, Broken) for c in cells)
    )
    is_share = has_word(title, "share") and all(
        re.fullmatch(r"[-+−]?(100|\d\d?)([.,]\d+)?", text(c)) for c in cells
    )
    return is_share or (
        not is_chosen and bool(is_code or is_text or column_of(title) in ("elected", "district"))
    )
