"""Results for a terminal."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence

from seatproof.common.exact import written
from seatproof.common.language import ENGLISH, Language
from seatproof.common.words import figure, joined, listed, say, spoken
from seatproof.count.steps import Matrix
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import Result
from seatproof.questions.working.phrases import Table
from seatproof.tell.chamber import chamber
from seatproof.tell.escaping import visible
from seatproof.tell.sentences import (
    attention,
    holders,
    margin_lines,
    race_lines,
    replacements,
    seat_range,
    size,
    working_of,
)
from seatproof.tell.verdicts import (
    caveats_beside,
    first_reading,
    folded_told,
    headline,
    in_view,
    state,
    title,
)

_COLOURS = {"match": 32, "unique": 32, "tie": 33, "tied": 33, "mismatch": 31, "no solution": 31}
# A line of text, or a table, and how far it is indented.
Block = tuple[str | Table, int]


def is_numeric(column: Sequence[str]) -> bool:
    return all(
        re.match(r"$|-$|full$|[/≈]?\d[^A-Za-z]*($|or \d|to \d|= )|sqrt|/sqrt", cell) for cell in column
    )


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum((not unicodedata.combining(c)) + (unicodedata.east_asian_width(c) in "WF") for c in text)


def table_lines(table: Table, indent: str = "", language: Language = ENGLISH) -> Iterator[str]:
    columns = []
    for column in zip(table.header, *table.rows):
        cells = [visible(spoken(cell, language)) for cell in column]
        width, right = max(map(_width, cells)), is_numeric(column[1:])
        pads = [(cell, " " * (width - _width(cell))) for cell in cells]
        columns.append([pad + cell if right else cell + pad for cell, pad in pads])
    return (f"{indent}{'  '.join(row)}".rstrip() for row in zip(*columns))


def result_text(
    result: Result,
    explain: bool = False,
    margins: bool = False,
    colour: bool = False,
    language: Language = ENGLISH,
) -> str:
    """One line for each contest, with the details where something needs attention."""

    def said(text: str) -> str:
        return visible(spoken(text, language))

    view = in_view(result)
    # A match says nothing that the official result does not.
    is_folding = result.audited and not explain and not margins
    contests = view.shown if is_folding else [*view.shown, *view.folded]
    titles, words = ([said(part(contest)) for contest in contests] for part in (title, state))
    width, word_width = max(map(_width, titles), default=0), max(map(len, words), default=0)
    lines, is_alone = list(map(said, first_reading(result))), len(result.contests) == 1
    for name, word, contest in zip(titles, words, contests):
        word = word.ljust(word_width)
        word = f"\x1b[{_COLOURS[state(contest)]}m{word}\x1b[0m" if colour else word
        lines.append(f"{name}{' ' * (width - _width(name))}  {word}  {said(_gist(contest, not is_alone))}")
        for block, indent in _details(contest, explain, margins, is_alone):
            lines += (
                table_lines(block, " " * indent, language)
                if isinstance(block, Table)
                else [" " * indent + said(block)]
            )
    if is_folding and view.folded:
        lines.append(said(folded_told(view)))
    if (whole := chamber(result)) and (not is_alone or result.audited):
        seats = [f"{party.name} {party.seats}" for party in whole.parties if party.seats]
        if whole.open_seats:
            seats.append(say("{n} not settled", n=whole.open_seats))
        lines += [*_gap_after(lines), said(joined([whole.name, ": ", listed(seats, 30), "."], ""))]
    ending = [*(say("Note: {text}.", text=caveat) for caveat in caveats_beside(result)), headline(result)]
    return "\n".join([*lines, *_gap_after(lines), *map(said, ending)]) + "\n"


def _gap_after(lines: Sequence[str]) -> list[str]:
    """A blank line, unless there is one."""
    return [""] if lines and lines[-1] else []


def _gist(result: ContestResult, one_of_many: bool) -> str:
    winners = one_of_many and result.verdict is None and result.status == "unique" and result.shown
    return joined(
        [joined([size(result), replacements(result)], ", "), holders(result, winners) if winners else ""],
        ": ",
    )


def _set_apart(block: str | Table) -> list[Block]:
    return [("", 0), (block, 4), ("", 0)]


def _details(result: ContestResult, explain: bool, margins: bool, alone: bool) -> Iterator[Block]:
    said = [*attention(result), *(say("Finding: {text}.", text=finding) for finding in result.findings)]
    said += [say("Margin: {text}.", text=line) for line in margin_lines(result)] if margins else []
    said += [joined([line, "."], "") for line in race_lines(result)] if margins else []
    yield from ((line, 4) for line in said)
    if explain or (alone and result.status == "no-solution"):
        if result.verdict == "tie":
            yield say("The working follows the official way of settling the tie."), 4
        elif result.status == "tied":
            yield say("The working follows one way of settling the tie."), 4
        for number, step in enumerate(working_of(result), 1):
            yield from [("", 0), (joined([f"{number}. ", step.text, " [", step.source, "]"], ""), 4)]
            yield from [(step.table, 7)] if step.table else []
        yield "", 0
    elif result.shown and result.run.steps and isinstance(result.run.steps[-1], Matrix):
        if result.status == "tied":
            yield say("The table shows one of the lawful outcomes. A * marks a cell in doubt."), 4
        last = working_of(result)[-1]
        yield from _set_apart(last.table or "")
        yield last.text, 4
    elif result.ranges is not None and alone and result.verdict is None:
        yield from _set_apart(seats_table(result))
        yield from (
            (s.text, 4) for s in result.steps if s.kind in ("threshold", "lists", "replacement", "vacancy")
        )


def seats_table(result: ContestResult) -> Table:
    """Every party, or the candidates who are or may be elected. A long table has only those with seats."""
    assert result.ranges is not None
    rows = list(zip(result.contest.entries, *result.ranges))
    if not result.contest.has_candidates:
        seats = [
            (e.label, figure(written(e.votes)), seat_range(low, high))
            for e, low, high in rows
            if high or len(rows) <= 200
        ]
        return Table((say("party"), say("votes"), say("seats")), seats)
    seated, is_closed = [entry for entry, _, most in rows if most], result.contest.is_closed
    columns = {
        say("district"): [entry.district or "" for entry in seated],
        say("candidate"): [entry.candidate or "" for entry in seated],
        say("list"): [entry.list_name or "" for entry in seated],
        say("party"): [entry.party for entry in seated],
        say("type"): [entry.type or "" for entry in seated],
        say("position"): [str(entry.columns.get("position") or "") for entry in seated],
        say("votes"): ["" if is_closed else figure(written(entry.votes)) for entry in seated],
        "": [say("elected") if fewest else say("tied") for _, fewest, most in rows if most],
    }
    kept = {name: cells for name, cells in columns.items() if any(cells)}
    return Table(list(kept), list(zip(*kept.values())))
