"""Results for a terminal."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence

from seatproof.audit.results import ContestResult, Result
from seatproof.audit.working import Paragraph, Table
from seatproof.core.exact import written
from seatproof.election.words import counted, listed
from seatproof.output.chamber import chamber
from seatproof.output.escaping import visible
from seatproof.output.sentences import attention, headline, holders, margin_lines, size, state, title

_COLOURS = {"match": 32, "unique": 32, "tie": 33, "tied": 33, "mismatch": 31, "no solution": 31}


def is_numeric(column: Sequence[str]) -> bool:
    return all(re.match(r"$|-$|full$|[/≈]?\d[^A-Za-z]*($|or \d|= )|sqrt|/sqrt", cell) for cell in column)


def _width(text: str) -> int:
    return (
        len(text)
        if text.isascii()
        else sum((not unicodedata.combining(c)) + (unicodedata.east_asian_width(c) in "WF") for c in text)
    )


def table_lines(table: Table, indent: str = "") -> Iterator[str]:
    columns = []
    for header, *cells in zip(*([visible(cell) for cell in row] for row in [table.header, *table.rows])):
        width, right = max(map(_width, [header, *cells])), is_numeric(cells)
        pads = [(cell, " " * (width - _width(cell))) for cell in [header, *cells]]
        columns.append([pad + cell if right else cell + pad for cell, pad in pads])
    return (f"{indent}{'  '.join(row)}".rstrip() for row in zip(*columns))


def result_text(result: Result, explain: bool = False, margins: bool = False, colour: bool = False) -> str:
    """One line for each contest, with the details where something needs attention."""
    titles = [visible(title(contest)) for contest in result.contests]
    width, lines = max(map(_width, titles)), []
    state_width = max(len(state(contest)) for contest in result.contests)
    for name, contest in zip(titles, result.contests):
        word = state(contest).ljust(state_width)
        word = f"\x1b[{_COLOURS[state(contest)]}m{word}\x1b[0m" if colour else word
        lines.append(
            f"{name}{' ' * (width - _width(name))}  {word}  {visible(_gist(contest, len(titles) > 1))}"
        )
        lines += _details(contest, explain, margins, alone=len(titles) == 1)
    if (whole := chamber(result)) and (len(titles) > 1 or result.audited):
        seats = [f"{party.name} {party.seats}" for party in whole.parties if party.seats]
        lines += [
            "",
            visible(
                f"{whole.name}: {listed(seats + [f'{whole.open_seats} open'] * bool(whole.open_seats), 30)}."
            ),
        ]
    caveats = [visible(f"Note: {caveat}.") for caveat in result.caveats]
    return "\n".join([*lines, *[""] * bool(lines[-1]), *caveats, headline(result)]) + "\n"


def _gist(result: ContestResult, one_of_many: bool) -> str:
    parts = [size(result)]
    if result.contest.has_candidates and result.shown is not None:
        replaced = sum(step.kind == "replacement" for step in result.run.steps)
        parts += [counted(replaced, "parity replacement")] * bool(replaced)
    winners = one_of_many and result.verdict is None and result.status == "unique" and result.shown
    return ", ".join(parts) + (f": {holders(result, winners)}" if winners else "")


def _details(result: ContestResult, explain: bool, margins: bool, alone: bool) -> Iterator[str]:
    said = [*attention(result), *(f"Finding: {finding}." for finding in result.findings)]
    said += [f"Margin: {line}." for line in margin_lines(result)] if margins else []
    yield from (f"    {visible(line)}" for line in said)
    if explain or (alone and result.status == "no-solution"):
        if result.status == "tied":
            yield (
                f"    The working follows {'the official' if result.verdict == 'tie' else 'one'} way of "
                "settling the tie."
            )
        for number, step in enumerate(result.steps, 1):
            yield from _step_lines(number, step)
        yield ""
    elif result.shown is not None and result.steps and result.steps[-1].kind == "cells":
        if result.status == "tied":
            yield "    The table shows one of the lawful outcomes. A * marks a cell in doubt."
        yield from [
            "",
            *table_lines(result.steps[-1].table or Table((), ()), "    "),
            "",
            f"    {visible(result.steps[-1].text)}",
        ]
    elif result.ranges is not None and alone and result.verdict is None:
        yield from ["", *table_lines(seats_table(result), "    "), ""]
        for step in result.steps:
            yield from (
                [f"    {visible(step.text)}"]
                if step.kind in ("threshold", "lists", "replacement", "vacancy")
                else []
            )


def _step_lines(number: int, step: Paragraph) -> Iterator[str]:
    yield from ["", f"    {number}. {visible(step.text)} [{visible(step.source)}]"]
    if step.table is not None:
        yield from table_lines(step.table, "       ")


def seats_table(result: ContestResult) -> Table:
    """Every party, or the candidates who are or may be elected."""
    assert result.ranges is not None
    rows = list(zip(result.contest.entries, *result.ranges))
    if not result.contest.has_candidates:
        seats = [
            (entry.label, written(entry.votes), str(low) if low == high else f"{low} or {high}")
            for entry, low, high in rows
            if high or len(rows) <= 200
        ]
        return Table(("party", "votes", "seats"), seats)
    is_closed = result.contest.is_closed
    cells = [
        (
            e.district or "",
            e.candidate or "",
            e.list_name or "",
            e.party,
            e.type or "",
            str(e.columns.get("position") or ""),
            "" if is_closed else written(e.votes),
            "elected" if low else "tied",
        )
        for e, low, high in rows
        if high
    ]
    kept = [column for column in range(8) if any(row[column] for row in cells)]
    header = ("district", "candidate", "list", "party", "type", "position", "votes", "")
    return Table([header[column] for column in kept], [[row[column] for column in kept] for row in cells])
