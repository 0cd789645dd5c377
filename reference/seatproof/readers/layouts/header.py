"""Finding a tidy table's header, under any title, and what each of its columns holds."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, zip_longest
from typing import NamedTuple

from seatproof.common.words import joined, listed, say
from seatproof.errors import InputError, MissingColumn
from seatproof.readers.model import Cell, Line, ReadOptions, Sheet
from seatproof.readers.table.numbers import looks_numeric
from seatproof.readers.vocabulary import (
    HEADERS,
    WORDS,
    column_of,
    fold,
    is_named,
    is_of_shares,
    says_only,
    text,
)

SEARCHED_ROWS = 100


class Header(NamedTuple):
    """`matches` holds, for each column of the tidy table, the places with the best claim to be it.

    A header of two rows is one line, with the number of the second.
    """

    line: Line
    matches: dict[str, list[int]]
    rows: int = 1

    @property
    def missing(self) -> str | None:
        if not {"votes", "party_votes"} & self.matches.keys():
            return "votes"
        return None if {"party", "list", "candidate"} & self.matches.keys() else "party"


def _claims(cell: Cell, options: ReadOptions) -> list[tuple[str, int]]:
    """The columns that a header may be, each with a rank. The lowest rank wins."""
    if named := [(column, -1) for column, name in options.columns.items() if is_named(cell, name)]:
        return named
    if is_of_shares(cell) or any(is_named(cell, name) for name in options.ignore):
        return []
    undated = re.sub(r"^\d{4} | \d{4}$", "", fold(cell))
    match = HEADERS.get(fold(cell)) or (("votes", 3) if column_of(undated) == "votes" else None)
    return [match] if match and match[0] not in options.columns else []


def _header(line: Line, options: ReadOptions, rows: int = 1) -> Header:
    ranked: dict[str, dict[int, list[int]]] = {}
    for place, cell in enumerate(line.cells):
        for column, rank in _claims(cell, options):
            ranked.setdefault(column, {}).setdefault(rank, []).append(place)
    return Header(line, {column: ranks[min(ranks)] for column, ranks in ranked.items()}, rows)


def two_rows(top: Line, bottom: Line) -> Line | None:
    """The two as one header, if the second is the first's lower half. A title in the first spans rightwards."""
    first = next(place for place, cell in enumerate(top.cells) if cell != "")
    roles = [column_of(cell) for cell in bottom.cells[first:]]
    # Votes and a share may stand under each party's name.
    is_in_pairs = first > 0 and roles[:1] == ["votes"] and roles.count("votes") > 1
    is_its_half = is_in_pairs or bottom.peek(first) in ("", top.cells[first])
    if not is_its_half or any(map(looks_numeric, bottom.cells)):
        return None
    cells, above = list[Cell](), ""
    for upper, lower in zip_longest(map(text, top.cells), map(text, bottom.cells), fillvalue=""):
        above = upper or (above if lower else "")
        is_bare = lower in ("", above) or (
            column_of(above) and says_only(lower, "count") and "%" not in lower
        )
        cells.append(above if is_bare else f"{above} {lower}".strip())
    return Line(bottom.number, cells)


def _possible_headers(sheet: Sheet, options: ReadOptions) -> Iterator[Header]:
    lines = sheet.lines[:SEARCHED_ROWS]
    for line, below in zip_longest(lines, lines[1:]):
        single = _header(line, options)
        if single.matches and below and (both := two_rows(line, below)):
            yield _header(both, options, rows=2)
        yield single


def best_header(sheet: Sheet, options: ReadOptions) -> Header | None:
    """The first complete header, or else the row that is most like one."""
    headers = []
    for header in _possible_headers(sheet, options):
        # A candidate is the weakest sign of a header, since a title's "Name" would do for one.
        if not header.missing and {"party", "list"} & header.matches.keys():
            return header
        headers.append(header)
    complete = [header for header in headers if not header.missing]
    return complete[0] if complete else max(headers, key=lambda header: len(header.matches), default=None)


def realigned(header: Header, body: Sequence[Line], options: ReadOptions) -> Header:
    """A pasted table has a cell for each party's colour, and R writes row numbers. Neither has a title."""
    cells = list(header.line.cells)
    full = [line for line in body[:1000] if any(map(looks_numeric, line.cells))]
    firsts = [line.cells[0] for line in full]
    is_untitled = not any(firsts) or firsts == [str(number) for number in range(1, len(full) + 1)]
    if (
        full
        and is_untitled
        and all(len(line.cells) == len(cells) + 1 and line.cells[-1] != "" for line in full)
    ):
        return _header(Line(header.line.number, ["", *cells]), options, header.rows)
    for place in header.matches.get("party", ()):
        names = [line.peek(place + 1) for line in full if line.peek(place) == ""]
        if cells[place + 1 : place + 2] in ([""], [cells[place]]) and 2 * sum(map(bool, names)) > len(full):
            cells[place : place + 2] = "", cells[place]
    return _header(Line(header.line.number, cells), options, header.rows)


def refuse_two_roles(columns: Mapping[str, str]) -> None:
    """Only a name may serve twice: a candidate can be a party, and a party a list."""
    for (one, header), (other, second) in combinations(columns.items(), 2):
        if is_named(header, second) and not {one, other} <= {"list", "party", "candidate"}:
            raise InputError(
                say(
                    "the column {header} can't be both {one} and {other}. Give each a column of its own",
                    header=header,
                    one=one,
                    other=other,
                )
            )


def other_roles(options: ReadOptions) -> list[str]:
    """Warnings for columns whose usual meaning --column has set aside."""
    return [
        say(
            "the column {name!r} is read as {column}, although its name means {usual}",
            name=name,
            column=column,
            usual=usual,
        )
        for column, name in options.columns.items()
        if (usual := column_of(name)) not in (None, column) and usual in ("votes", "elected")
    ]


def columns_of(sheet: Sheet, header: Header, options: ReadOptions) -> dict[str, int]:
    """The place of each column that the table has."""
    where, cells = sheet.where(header.line), [text(cell) for cell in header.line.cells]
    its = say("The header, read from two rows,") if header.rows == 2 else say("The header")
    found = say(
        "{header} has: {names}", header=its, names=", ".join(cell[:40] for cell in cells[:30] if cell)
    )
    for column, name in options.columns.items():
        if column not in header.matches:
            raise InputError(
                say(
                    "{where}: --column {column}={name} names no column. {found}",
                    where=where,
                    column=column,
                    name=name,
                    found=found,
                )
            )
    if wanted := header.missing:
        lack = say("{where}: there is no column {wanted}", where=where, wanted=wanted)
        mend = say("Rename one, or give --column {column}={name}", column=wanted, name="NAME")
        wide = say("If each party has a column, give --parties FIRST..LAST") if len(cells) > 2 else ""
        raise MissingColumn(joined([lack, found, mend, wide], ". "))
    for column, places in header.matches.items():
        if len(places) > 1:
            both = listed(repr(cells[place]) for place in places[:2])
            doubt = say("the columns {both} could each be {column}", both=both, column=column)
            if header.rows == 2:
                doubt = say("in the two header rows, {doubt}", doubt=doubt)
            mend = say("Rename one, or give --column {column}={name}", column=column, name="NAME")
            raise InputError(say("{where}: {doubt}. {mend}", where=where, doubt=doubt, mend=mend))
    return {column: places[0] for column, places in header.matches.items()}


def with_plain_meanings(header: Header, body: Sequence[Line], options: ReadOptions) -> Header:
    """Some headers mean one thing or another, as the rest of the table shows."""
    matches = dict(header.matches)

    def free(words: str) -> list[int]:
        """The places of such headers, unless --column or --ignore has named them."""
        named = [*options.columns.values(), *options.ignore]
        cells = enumerate(header.line.cells[:200])
        return [
            p for p, cell in cells if fold(cell) in WORDS[words] and not any(is_named(cell, n) for n in named)
        ]

    def give(column: str, places: list[int]) -> None:
        for other, held in list(matches.items()):
            matches[other] = [place for place in held if place not in places]
            if not matches[other]:
                del matches[other]
        matches[column] = places

    # Beside an alliance of lists, a list is a party.
    if (alliances := free("alliance")) and "list" not in options.columns:
        if "list" in matches and "party" not in matches:
            give("party", matches["list"])
        if "list" not in matches:
            give("list", alliances)
    has_people = any(
        HEADERS.get(fold(header.line.peek(p)), ("", 0))[1] < 2 for p in matches.get("candidate", ())
    )
    if has_people and "party_votes" not in matches and (places := free("list_votes")):
        give("party_votes", places)
    if "district" not in matches and not options.sum and (places := _areas(header, body)):
        give("district", places)
    return header._replace(matches=matches)


def _areas(header: Header, body: Sequence[Line]) -> list[int]:
    """A column of places holds the districts, if without it the names would repeat or the seats disagree."""
    places = [place for place, cell in enumerate(header.line.cells[:200]) if fold(cell) in WORDS["area"]]
    if len(places) != 1:
        return []
    naming = [place for column in ("list", "party", "candidate") for place in header.matches.get(column, ())]
    names = [(line.peek(places[0]), tuple(map(line.peek, naming))) for line in body]
    sizes = {(line.peek(places[0]), line.peek(p)) for line in body for p in header.matches.get("seats", ())}
    tells_names_apart = len({name for _, name in names}) < len(set(names)) == len(names)
    tells_sizes_apart = 1 < len({size for _, size in sizes}) <= len(sizes) == len(dict(sizes)) < len(body)
    return places if tells_names_apart or tells_sizes_apart else []
