"""Which rows of a tidy table are totals, spoilt votes or the electorate. Figures may overrule words."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from seatproof.common.exact import Exact
from seatproof.common.words import say
from seatproof.count.table import BLANK_VOTES, SEATLESS
from seatproof.election.contest import Entry
from seatproof.readers.model import Reading, ReadOptions
from seatproof.readers.table.suspects import chosen_by_flag, doubt_parties, settle_with, sum_of_districts
from seatproof.readers.vocabulary import PIVOT_TOTALS, WORDS, fold, has_word, says_only, summary_kind


@dataclass(slots=True)
class Labelled:
    """A row. `kind` is None for a row of data, "ignored", or the kind of summary that its `label` says."""

    number: int
    label: str
    district: str
    kind: str | None
    votes: Exact | None = None
    won: int = 0
    is_person: bool = False
    is_kept: bool = False


@lru_cache(maxsize=4096)
def could_be_summary(label: str) -> bool:
    kinds = ("total", "total_if_it_adds_up", "spoilt", "blank", "electorate", "abstention")
    return label not in SEATLESS and (has_word(label, *kinds) or fold(label) in PIVOT_TOTALS)


def is_person(name: str, party: str, list_name: str, has_type: bool) -> bool:
    # Blanco is a common surname, so a party is evidence enough, unless the row is that party's total.
    is_total = summary_kind(name, [party, list_name]) is not None and fold(name) not in WORDS["name_like"]
    return bool(name and (has_type or (party and not is_total))) and summary_kind(party) is None


def overrule(rows: Sequence[Labelled], reading: Reading) -> None:
    """Hold each word to the figures of its own district."""
    doubtful = [(n, row) for n, row in enumerate(rows) if could_be_summary(row.label) and not row.is_person]
    if not doubtful:
        return
    districts: dict[str, list[Labelled]] = defaultdict(list)
    for row in rows:
        districts[row.district] += [row] if row.kind is None else []
    figures = {name: [row.votes or 0 for row in members] for name, members in districts.items()}
    ends = {name: (sum(votes), max(votes, default=0)) for name, votes in figures.items()}
    warned = set()
    # Beside a row of blank votes, a longer name with that word in it is a party's.
    has_blank_votes = any(row.kind == "blank" or row.label == BLANK_VOTES for row in rows)
    odd_words = ("total", "spoilt") if has_blank_votes else ("total", "spoilt", "blank")
    for place, row in doubtful:
        if row.is_kept or row.kind == "ignored" or row.votes is None:
            continue
        total, largest = ends[row.district]
        following = rows[place + 1 : place + 2]
        is_among_data = any(other.kind is None and other.district == row.district for other in following)
        if row.kind is None and says_only(row.label, "total_if_it_adds_up"):
            is_sum = 2 * row.votes == total and len(figures[row.district]) > 2 and not is_among_data
            row.kind = "total" if is_sum else None
            continue
        if row.kind and _is_a_party(row, total, largest, is_among_data, _is_subtotal(rows, place)):
            row.kind = None
        is_odd = summary_kind(row.label) or has_word(row.label, *odd_words)
        if row.kind is None and is_odd and row.label not in warned:
            warned.add(row.label)
            said = say(
                "row {number}: {label!r} is read as a name. {remedy}",
                number=row.number,
                label=row.label,
                remedy=settle_with(row.label),
            )
            # A name with other words, and next to no votes, can hardly be a total or change a seat.
            if summary_kind(row.label) or 1000 * row.votes >= total:
                reading.doubt(row.label, said)
            else:
                reading.warn(said)


def _is_subtotal(rows: Sequence[Labelled], place: int) -> bool:
    """Whether the row equals the sum of some rows just above it."""
    above, votes = 0, rows[place].votes or 0
    while place and rows[place - 1].kind is None and above < votes:
        place -= 1
        above += rows[place].votes or 0  # type: ignore[assignment]
    return above == votes


def _is_a_party(row: Labelled, total: Exact, largest: Exact, is_among_data: bool, is_subtotal: bool) -> bool:
    votes, is_name_like = row.votes or 0, fold(row.label) in WORDS["name_like"]
    if row.kind == "total":
        if is_subtotal or votes == total:
            return False
        is_plain = summary_kind(row.label) is not None and len(fold(row.label).split()) == 1
        return (is_name_like and (is_among_data or votes < total)) or (
            is_plain and is_among_data and votes < largest
        )
    if row.kind == "electorate":  # A figure up to 100 may be the turnout in per cent.
        return bool(row.won) or (100 < votes < total and is_among_data)
    return bool(row.won) or (is_name_like and is_among_data)


def doubt_rows(
    entries: Sequence[Entry], seats: Sequence[int | None], options: ReadOptions, reading: Reading
) -> None:
    """Warn of the rows of data whose figures are not those of a party, a candidate or a district."""
    by_name: dict[str, dict[Hashable, Exact]] = defaultdict(dict)
    for entry in entries:
        if not entry.type and entry.party not in SEATLESS and entry.candidate not in SEATLESS:
            by_name[entry.candidate or entry.party][entry.district] = entry.votes
    won, sizes = defaultdict[str | None, int](int), dict[str | None, int | None]()
    for entry, size in zip(entries, seats):
        if entry.elected:
            won[entry.district] += entry.elected
            sizes[entry.district] = size or options.seats
    # A winner is a party if the official seats, with its own, just fill the house.
    sure = (
        {e.candidate or e.party for e in entries if e.elected and won[e.district] == sizes[e.district]}
        if won
        else set()
    )
    sure |= {
        name
        for name in by_name
        if (options.keep or options.others) and chosen_by_flag(name, options, reading)
    }
    sure |= {e.candidate for e in entries if e.candidate and e.party and e.party != e.candidate}
    doubt_parties(by_name, sure, reading)
    if (whole := sum_of_districts(by_name)) and not chosen_by_flag(whole, options, reading):
        reading.doubt(
            whole,
            say(
                "{whole!r} equals the sum of the other districts, and is counted as one. {remedy}",
                whole=whole,
                remedy=settle_with(whole, say("a district")),
            ),
        )
