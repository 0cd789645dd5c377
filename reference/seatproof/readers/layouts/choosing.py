"""Which sheet holds the table, and in which layout."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from seatproof.common.words import listed, say
from seatproof.errors import InputError
from seatproof.readers.layouts.header import Header, best_header
from seatproof.readers.layouts.tidy import read_tidy
from seatproof.readers.layouts.wide import read_wide
from seatproof.readers.layouts.wide_header import WideHeader, wide_header
from seatproof.readers.model import Line, Reading, ReadOptions, Sheet
from seatproof.readers.vocabulary import mark, text

_TIDY_ONLY = {"votes", "party", "list", "candidate", "type", "elected"}


def _layout(sheet: Sheet, options: ReadOptions) -> Header | WideHeader | None:
    """None if the sheet holds no table."""
    header = best_header(sheet, options)
    tidy = header if header and not header.missing else None
    if options.parties:
        return wide_header(sheet, options) or tidy
    if tidy and _TIDY_ONLY & options.columns.keys():
        return tidy
    if {"list", "candidate", "type"} & options.columns.keys():
        return None
    # Without a column of parties, "Total votes" may be the last column of a wide table.
    if tidy and ({"party", "list"} & tidy.matches.keys() or not _votes_are_a_total(tidy)):
        return tidy
    return wide_header(sheet, options) or tidy


def _votes_are_a_total(header: Header) -> bool:
    place = header.matches.get("votes", [0])[0]
    return "total" in text(header.line.cells[place]).lower()


def read_sheets(sheets: Sequence[Sheet], options: ReadOptions, reading: Reading) -> None:
    tables = [(sheet, layout) for sheet in sheets if (layout := _layout(sheet, options))]
    if len(tables) > 1:
        raise InputError(
            say(
                "{path}: the sheets {names} each hold a table. Choose one with --sheet NAME",
                path=reading.path,
                names=listed((sheet.name.strip() for sheet, _ in tables)),
            )
        )
    if not tables and sheets and options.parties:
        raise InputError(
            say(
                "{path}: --parties {parties} names no columns of a header with figures under it",
                path=reading.path,
                parties=options.parties,
            )
        )
    # If none holds one, the likeliest is read, to say what it lacks.
    likely = [(sheet, header) for sheet in sheets if not tables and (header := best_header(sheet, options))]
    for sheet, layout in tables or sorted(likely, key=lambda pair: -len(pair[1].matches))[:1]:
        reading.used |= {"--seats", "--numbers", "--column"}
        if isinstance(layout, WideHeader):
            reading.used.add("--parties")
            read_wide(sheet, layout, options, reading)
        else:
            read_tidy(sheet, layout, options, reading)


def read_winners(sheets: Sequence[Sheet], options: ReadOptions, reading: Reading) -> None:
    """An official result is a table like any other, with seats where the votes would be."""
    plain = replace(options, columns={})
    read_sheets([_with_seats_as_votes(sheet, options) for sheet in sheets], plain, reading)
    reading.remarks = [remark for remark in reading.remarks if remark.kind in ("warning", "finding")]
    if not reading.rows:
        raise InputError(
            say(
                "{path}: --official takes a table of parties or candidates, with their seats",
                path=reading.path,
            )
        )


def _with_seats_as_votes(sheet: Sheet, options: ReadOptions) -> Sheet:
    header = best_header(sheet, options)
    names = [c for c in ("district", "list", "party", "candidate") if header and c in header.matches]
    if header is None or not {"list", "party", "candidate"} & set(names):
        return sheet
    places = {column: found[0] for column, found in header.matches.items()}
    seats = places.get("elected", None if "candidate" in names else places.get("seats"))
    if seats is None and "candidate" not in names:
        has_districts_across = len(names) == len(header.matches) and len(header.line.cells) > len(names) + 1
        if has_districts_across:
            without_corner = Line(header.line.number, ["", *header.line.cells[1:]])
            return replace(sheet, lines=[without_corner, *sheet.below(header.line)])
        raise InputError(
            say(
                "{where}: the official result needs a column elected, or seats",
                where=sheet.where(header.line),
            )
        )

    def won(line: Line) -> str:
        """A list of candidates without marks is a list of the winners."""
        cell = "1" if seats is None else text(line.at(seats))
        return cell if mark(cell) is None else str(mark(cell))

    lines = [Line(header.line.number, [*names, "votes"])]
    for line in sheet.below(header.line):
        cells = [sheet.merged.get((line.number, places[name]), line.at(places[name])) for name in names]
        lines.append(Line(line.number, [*cells, won(line)]))
    return Sheet(sheet.file, sheet.name, lines, is_exact=True)
