"""What a column called Seats means: the size of the district, or the seats that each party won."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from seatproof.common.exact import Exact
from seatproof.common.words import say
from seatproof.election.remarks import question
from seatproof.readers.model import Figure, Reading, ReadOptions, by_district
from seatproof.readers.table.doubts import in_the_role


def _could_be_won(rows: Sequence[Figure], slack: int) -> bool:
    """Whether each party's figure is within a seat, and a `slack`-th of the house, of its share."""
    house = sum(row.seats or 0 for row in rows)
    votes: Exact = sum(row.entry.votes for row in rows if row.seats)
    gaps = ((row.seats or 0) * votes - house * row.entry.votes for row in rows if row.seats)
    return all(slack * max(gap, -gap) <= (slack + house) * votes for gap in gaps)


def read_as_won(header: str, figures: Sequence[Figure], options: ReadOptions, reading: Reading) -> None:
    """For a table of parties, with no official result, in which the column stands after the votes."""
    districts = list(by_district(reading.rows).values())
    sums = {
        rows[0].entry.district: sum(row.seats or 0 for row in rows) for rows in districts if len(rows) > 1
    }
    has_a_sum = any(figure.kind and figure.seats == sums.get(figure.entry.district, -1) for figure in figures)
    has_dashes = any(row.is_marked and row.seats is None for row in reading.rows)
    if not (has_a_sum or has_dashes) and all(
        len({row.seats for row in rows} - {None}) < 2 for rows in districts
    ):
        given = [[row for row in rows if row.seats] for rows in districts]
        is_the_house = [
            options.seats == sum(row.seats or 0 for row in rows) and len(rows) > 1 for rows in given
        ]
        if not all(is_the_house):
            if options.seats is None and all(len(rows) > 1 and _could_be_won(rows, 20) for rows in given):
                _ask_what_it_means(header, reading)
            return
    elif not options.seats and not all(_could_be_won(rows, 6) for rows in districts):
        return
    reading.note(say("the column {header!r} is read as the seats that each party won", header=header))
    for row in reading.rows:
        row.entry, row.seats = replace(row.entry, elected=row.seats or 0), None
    reading.seats_are_counted = options.seats is None


def _ask_what_it_means(header: str, reading: Reading) -> None:
    asked = say("Is {header!r} the size of the house, or the seats won?", header=header)
    why = say("the column {header!r} could be the size of the house, or the seats won", header=header)
    reading.ask(question(header, asked, why, [in_the_role(header, "seats"), in_the_role(header, "elected")]))


def count_from_winners(reading: Reading) -> None:
    """Where no size is given, a district has as many seats as official winners."""
    won = {
        name: sum(row.entry.elected or 0 for row in rows) for name, rows in by_district(reading.rows).items()
    }
    reading.rows = [replace(row, seats=won[row.entry.district or ""]) for row in reading.rows]
    reading.blank_votes = [
        replace(row, seats=won.get(row.entry.district or "")) for row in reading.blank_votes
    ]
    reading.seats_are_counted = True
