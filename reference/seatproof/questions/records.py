"""Contests or their results as columns with a place for each entry: for CSV, records and notebooks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from seatproof.election.contest import Contest, Entry
from seatproof.questions.contest_result import ContestResult

Columns = dict[str, list[Any]]
SHOWN_ROWS = 200


def _each(contests: Iterable[Contest], values: Iterable[Any]) -> list[Any]:
    """Each contest's value, on all its rows."""
    cells: list[Any] = []
    for contest, value in zip(contests, values):
        cells += [value] * len(contest.entries)
    return cells


def used(columns: Columns) -> Columns:
    """Without those that are blank throughout."""
    return {name: cells for name, cells in columns.items() if cells.count(None) < len(cells)}


def entry_columns(contests: Sequence[Contest]) -> Columns:
    entries = [entry for contest in contests for entry in contest.entries]
    columns: Columns = {
        "district": _each(contests, (contest.name or None for contest in contests)),
        "seats": _each(contests, (contest.seats or None for contest in contests)),
    }
    columns |= _details(contests, entries)
    elected: list[Any] = [entry.elected for entry in entries]
    if elected.count(None) < len(elected) or any(entry.pending for entry in entries):
        audited = _each(contests, map(_states_every_row, contests))
        elected = [
            "pending" if has_result and won is None else won for has_result, won in zip(audited, elected)
        ]
    return used(columns | {"elected": elected})


def _states_every_row(contest: Contest) -> bool:
    """A result that has the constituencies, and none of the regions' lists, leaves those open and not pending."""
    unstated = [entry for entry in contest.entries if entry.elected is None]
    is_partial = all(
        entry.columns.get("region") and not (entry.district or entry.pending) for entry in unstated
    )
    return contest.has_result and not is_partial


def _details(contests: Sequence[Contest], entries: Sequence[Entry]) -> Columns:
    homes = list(zip(entries, _each(contests, contests)))
    is_closed = _each(contests, (contest.is_closed for contest in contests))
    further = dict.fromkeys(name for entry in entries for name in entry.columns)
    return {
        "district": [entry.district or home.name or None for entry, home in homes],
        "seats": [
            home.districts[e.district or ""] if home.districts else home.seats or None for e, home in homes
        ],
        "list": [entry.list_name for entry in entries],
        "party": [entry.party or None for entry in entries],
        "candidate": [entry.candidate for entry in entries],
        "type": [entry.type for entry in entries],
        "votes": [None if closed else entry.votes for entry, closed in zip(entries, is_closed)],
        "min_seats": [entry.min_seats or None for entry in entries],
        "max_seats": [entry.max_seats for entry in entries],
        "party_seats": [home.parties.get(entry.party) if home.parties else None for entry, home in homes],
        **{name: [entry.columns.get(name) for entry in entries] for name in further},
    }


def result_columns(results: Sequence[ContestResult]) -> Columns:
    """`lawful_seats` is None where a tie leaves it open."""
    contests = [result.contest for result in results]
    ends = [result.ranges or [[None] * len(result.contest.entries)] * 2 for result in results]
    fewest, most = (list(chain.from_iterable(side)) for side in zip(*ends))
    return entry_columns(contests) | {
        "status": _each(contests, (result.status for result in results)),
        "lawful_seats": [low if low == high else None for low, high in zip(fewest, most)],
        "fewest_seats": fewest,
        "most_seats": most,
        **used({"verdict": _each(contests, (result.verdict for result in results))}),
    }


def as_html(columns: Columns, remarks: list[str]) -> str:
    from html import escape  # Slow to import, and only a notebook needs it.

    def row(tag: str, cells: Iterable[Any]) -> str:
        texts = ("" if cell is None else escape(str(cell)) for cell in cells)
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

    rows = list(zip(*columns.values()))
    more = [f"The first {SHOWN_ROWS} of {len(rows)} rows."] if len(rows) > SHOWN_ROWS else []
    table = row("th", columns) + "".join(row("td", cells) for cells in rows[:SHOWN_ROWS])
    return f"<table>{table}</table>" + "".join(f"<p>{escape(remark)}</p>" for remark in more + remarks)
