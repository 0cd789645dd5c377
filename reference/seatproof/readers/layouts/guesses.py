"""Ways to read a table that was refused, from its shape alone. Each is only a guess until it has been tried."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import dropwhile, groupby, pairwise
from typing import NamedTuple

from seatproof.common.words import listed, say
from seatproof.election.remarks import Answer, together
from seatproof.readers.layouts.header import best_header
from seatproof.readers.layouts.wide_header import TITLE_ROWS, holds
from seatproof.readers.model import Line, ReadOptions, Sheet
from seatproof.readers.table.doubts import in_the_role, without
from seatproof.readers.table.numbers import NOTHING, READINGS, looks_numeric
from seatproof.readers.vocabulary import column_of, mark, says_only, text

_SAMPLE = 2000
_ADDED = Answer(say("with the rows that name the same entry added up"), (("sum", ""),))


def _size(cell: str) -> int:
    """Roughly, whatever its marks for thousands."""
    return int(re.sub("[^0-9]", "", cell.partition("(")[0])[:18] or 0)


class _Column(NamedTuple):
    title: str
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell not in ("", *NOTHING)]

    @property
    def is_text(self) -> bool:
        return 2 * sum(map(looks_numeric, self.filled)) < len(self.filled)

    @property
    def largest(self) -> int:
        """0 for a column of names, shares, changes or codes."""
        is_a_share = "%" in self.title or any(
            re.search(r"%|^[-+−]\d|\d[.,]\d\d?$", cell) for cell in self.filled
        )
        is_a_code = says_only(self.title, "code") or any(re.match(r"0\d", cell) for cell in self.filled)
        if self.is_text or is_a_share or is_a_code:
            return 0
        return max(map(_size, self.filled), default=0)

    @property
    def is_in_runs(self) -> bool:
        """Its rows of each value stand together, as a district's do."""
        runs = [value for value, _ in groupby(self.filled)]
        return len(runs) == len(set(runs)) < len(self.filled)


def guesses(sheets: Sequence[Sheet], options: ReadOptions) -> Iterator[Answer]:
    """The likeliest first. None of them overrules a title that is known, or a flag that was given."""
    if len(sheets) > 1:
        names = (sheet.name.strip() for sheet in sheets[:10])
        yield from (Answer(say("with the sheet {name!r}", name=name), (("sheet", name),)) for name in names)
        return
    if not sheets or (columns := _columns(sheets[0], options)) is None:
        return
    header = best_header(sheets[0], options)
    titles = header.line.cells if header else []
    known = {
        role: [text(titles[p]) for p in places] for role, places in (header.matches if header else {}).items()
    }
    for role, rivals in known.items():
        yield from (in_the_role(title, role) for title in rivals if len(rivals) > 1)
    free = [column for column in columns if not any(column.title in own for own in known.values())]
    layouts = [together(answers) for answers in _layouts(columns, free, known, options) if answers]
    yield from layouts
    yield from _marks(columns, known)
    if options.numbers is None and sheets[0].separator:
        yield from (
            Answer(say("with the numbers read as {name}", name=n), (("numbers", n),)) for n in READINGS
        )
    if not options.sum:
        yield from (_ADDED, *(together([layout, _ADDED]) for layout in layouts))
    # A total at the foot has no district.
    if "district" in known and len(last := [cell for column in columns if (cell := column.cells[-1])]) > 1:
        has_no_district = any(c.title in known["district"] and not c.cells[-1] for c in columns)
        yield from [without(last[:1])] * has_no_district


def _columns(sheet: Sheet, options: ReadOptions) -> list[_Column] | None:
    """Under the first row of words that has figures below it."""
    lines = sheet.lines[:_SAMPLE]
    for index, (line, below) in enumerate(pairwise(lines[:TITLE_ROWS])):
        titles = [text(cell) for cell in line.cells]
        is_of_words = 2 * sum(map(looks_numeric, titles)) < len(titles) and len(set(titles) - {""}) > 1
        if is_of_words and any(map(looks_numeric, below.cells)):
            body = [row for row in lines[index + 1 :] if _has_figures(row)]
            found = [
                _Column(title, [text(sheet.cell(row, p)) for row in body]) for p, title in enumerate(titles)
            ]
            return [column for column in found if column.title and column.title not in options.ignore]
    return None


def _has_figures(line: Line) -> bool:
    return any(map(looks_numeric, line.cells))


def _layouts(
    columns: list[_Column], free: list[_Column], known: dict[str, list[str]], options: ReadOptions
) -> Iterator[list[Answer]]:
    most = max((column.largest for column in columns), default=0)
    # Seats are few beside the votes.
    small = [column for column in free if 0 < column.largest <= min(most // 10, 1000)]
    large = [column for column in free if column.largest and column not in small]
    names = [
        column
        for column in free
        if column.is_text and (column is columns[0] or None in map(mark, column.filled))
    ]
    marks = [column for column in free if column.is_text and column not in names]
    after_the_votes = dropwhile(lambda column: column.largest < most, columns)
    as_won = [in_the_role(c.title, "elected") for c in after_the_votes if c.title in known.get("seats", ())]
    as_won = [] if "elected" in known else as_won
    has_names = known.keys() & {"party", "list", "candidate"}
    if len(large) > 1 and "votes" not in known and len(names) + len(has_names) < 2 + ("district" in known):
        yield from _wide(columns, large, small, known, options)
    if "votes" in known or len(large) == 1:
        votes = [] if "votes" in known else [in_the_role(large[0].title, "votes")]
        seats = _seats([*small, *marks], known)
        for naming in _namings(names, known):
            yield [*naming, *votes, *seats]
            yield [*naming, *votes, *as_won]
            yield [*naming, *votes]
    if "seats" not in known:
        yield from ([in_the_role(c.title, "seats")] for c in small if {"", "0"}.isdisjoint(c.cells))
    yield as_won


def _namings(names: list[_Column], known: dict[str, list[str]]) -> Iterator[list[Answer]]:
    """The party has the most names, and a column before it whose values stand in runs is the district."""
    party = None
    if not known.keys() & {"party", "list"} and names:
        party = max(names[:2], key=lambda column: (not column.is_in_runs, len(set(column.filled))))
    parties = [in_the_role(party.title, "party")] if party else []
    groups = [column for column in names if column != party and column.is_in_runs]
    if groups and "district" not in known:
        yield [in_the_role(groups[0].title, "district"), *parties]
    yield parties
    people = [column for column in names if len(set(column.filled)) == len(column.filled)]
    if people and "candidate" not in known and (groups or not party):
        parties = [in_the_role(groups[-1].title, "party")] if party else []
        yield [*parties, in_the_role(people[-1].title, "candidate")]


def _seats(small: list[_Column], known: dict[str, list[str]]) -> list[Answer]:
    """A district's size is on each of its rows, and never 0."""
    found: dict[str, str] = {}
    for column in small:
        runs = [len(list(run)) for _, run in groupby(column.cells)]
        is_a_size = not column.is_text and min(runs) > 1 and {"", "0"}.isdisjoint(column.cells)
        is_a_number = column.filled == [str(n) for n in range(1, len(column.filled) + 1)] or min(runs) > 1
        if is_a_size or not is_a_number or "0" in column.cells:
            found.setdefault("seats" if is_a_size else "elected", column.title)
    return [in_the_role(title, role) for role, title in found.items() if role not in known]


def _wide(
    columns: list[_Column],
    large: list[_Column],
    small: list[_Column],
    known: dict[str, list[str]],
    options: ReadOptions,
) -> Iterator[list[Answer]]:
    if options.parties:
        return
    corner = next((column for column in columns if column.is_text), columns[0])
    rows_are, titles = holds(corner.title, options), [column.title for column in columns]
    # Such as "A md" beside "A".
    endings = Counter(title.rpartition(" ")[2] for title in titles if title.rpartition(" ")[0] in titles)
    won = [ending for ending, times in endings.most_common(1) if times > 1]
    if rows_are != "party":
        counts = [c.title for c in columns if c in large or c in small]
        sizes = [c.title for c in small if c.title == counts[0] and "seats" not in known and not won]
        yield [
            *[in_the_role(corner.title, "district")] * (rows_are is None),
            *(in_the_role(title, "seats") for title in sizes),
            _parties([title for title in counts if title not in sizes]),
            *(in_the_role(ending, "elected") for ending in won if column_of(ending) is None),
        ]
    if rows_are in ("party", None) and corner.filled and not won:
        yield [_parties(corner.filled)]


def _parties(names: Sequence[str]) -> Answer:
    said = say("with the parties from {first!r} to {last!r}", first=names[0], last=names[-1])
    return Answer(said, (("parties", f"{names[0]}..{names[-1]}"),))


def _marks(columns: list[_Column], known: dict[str, list[str]]) -> Iterator[Answer]:
    """Of a few unknown marks, that of the most-voted means elected."""
    results, votes = ([c for c in columns if c.title in known.get(role, ())] for role in ("elected", "votes"))
    if results and votes and results[0].is_text and None in map(mark, results[0].filled):
        _, of_the_first = max(zip(map(_size, votes[0].cells), results[0].cells))
        meant = [one for one in dict.fromkeys(results[0].filled) if one == of_the_first or mark(one)]
        said = say("with {names} as the mark of the elected", names=listed(map(repr, meant)))
        yield Answer(said, tuple(("elected", name) for name in meant))
