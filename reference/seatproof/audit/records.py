"""A contest or a result as plain records, one for each entry. The CSV and a notebook's table are made of
these.
"""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from typing import TYPE_CHECKING, Any

from seatproof.election.contest import Contest

if TYPE_CHECKING:
    from seatproof.audit.results import ContestResult

Record = dict[str, Any]
SHOWN_ROWS = 200


def entry_records(contest: Contest) -> Iterator[Record]:
    has_result, is_closed = contest.has_result, contest.is_closed
    for entry in contest.entries:
        yield {
            "district": entry.district or contest.name or None,
            "seats": contest.districts[entry.district or ""] if contest.districts else contest.seats or None,
            "list": entry.list_name,
            "party": entry.party or None,
            "candidate": entry.candidate,
            "type": entry.type,
            "votes": None if is_closed else entry.votes,
            "min_seats": entry.min_seats or None,
            "max_seats": entry.max_seats,
            "party_seats": contest.parties and contest.parties.get(entry.party),
            **entry.columns,
            "elected": "pending" if has_result and entry.elected is None else entry.elected,
        }


def result_records(result: ContestResult) -> Iterator[Record]:
    """`lawful_seats` is None where a tie leaves it open."""
    unknown = [None] * len(result.contest.entries)
    for record, fewest, most in zip(entry_records(result.contest), *(result.ranges or (unknown, unknown))):
        record["status"], record["lawful_seats"] = result.status, fewest if fewest == most else None
        record["fewest_seats"], record["most_seats"], record["verdict"] = fewest, most, result.verdict
        yield record


def used_keys(records: list[Record]) -> list[str]:
    """Without those that are blank throughout. The lawful seats are always there."""
    keys = dict.fromkeys(key for names in dict.fromkeys(map(tuple, records)) for key in names)
    always = ("lawful_seats", "fewest_seats", "most_seats")
    return [key for key in keys if key in always or any(record.get(key) is not None for record in records)]


def as_html(records: list[Record], remarks: list[str]) -> str:
    def row(tag: str, cells: Any) -> str:
        texts = ("" if cell is None else escape(str(cell)) for cell in cells)
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

    more = [f"The first {SHOWN_ROWS} of {len(records)} rows."] * (len(records) > SHOWN_ROWS)
    rows = [row("th", records[0]), *(row("td", record.values()) for record in records[:SHOWN_ROWS])]
    return f"<table>{''.join(rows)}</table>" + "".join(
        f"<p>{escape(remark)}</p>" for remark in more + remarks
    )
