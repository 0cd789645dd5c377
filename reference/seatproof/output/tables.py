"""The tidy table, with or without results, as CSV."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from seatproof.audit.results import Result
from seatproof.core.exact import written
from seatproof.election.contest import Contest
from seatproof.output.escaping import csv_text

Record = dict[str, object]


def _records(contest: Contest) -> Iterator[Record]:
    has_result, is_closed = contest.has_result, contest.is_closed
    for entry in contest.entries:
        yield {
            "district": entry.district or contest.name or None,
            "seats": contest.districts[entry.district or ""] if contest.districts else contest.seats,
            "list": entry.list_name,
            "party": entry.party or None,
            "candidate": entry.candidate,
            "type": entry.type,
            "votes": None if is_closed else _votes(written(entry.votes)),
            "min_seats": entry.min_seats or None,
            "max_seats": entry.max_seats,
            "party_seats": (contest.parties or {}).get(entry.party),
            **{
                name: _votes(value)
                if name == "party_votes" and value
                else int(value)
                if isinstance(value, bool)
                else value
                for name, value in entry.columns.items()
            },
            "elected": "pending" if has_result and entry.elected is None else entry.elected,
        }


def _votes(number: str) -> str:
    """1.502 is written 1.5020, so that it can't be read back as 1502."""
    return re.sub(r"(\.\d{3})$", r"\g<1>0", number)


def records_csv(records: list[Record]) -> str:
    """Without the columns that are blank throughout."""
    columns = dict.fromkeys(column for record in records for column in record)
    header = [column for column in columns if any(record.get(column) is not None for record in records)]
    return csv_text([header, *([record.get(column) for column in header] for record in records)])


def table_csv(contests: Iterable[Contest]) -> str:
    """A table that `read` reads back as these contests."""
    return records_csv([record for contest in contests for record in _records(contest)])


def result_csv(result: Result, margins: bool = False) -> str:
    """One row for each entry. `lawful_seats` is blank where a tie leaves it open."""
    records = []
    for contest in result.contests:
        for index, record in enumerate(_records(contest.contest)):
            fewest, most = (end[index] for end in contest.ranges) if contest.ranges else ("", "")
            decisive = margins and index in contest.margin.entries
            found: Record = {
                "status": contest.status,
                "lawful_seats": fewest if fewest == most else "",
                "fewest_seats": fewest,
                "most_seats": most,
                "verdict": contest.verdict,
                "margin": contest.margin.votes if decisive else None,
            }
            records.append(record | found)
    return records_csv(records)
