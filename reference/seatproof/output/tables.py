"""The tidy table, with or without results, as CSV."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction

from seatproof.audit.records import Record, entry_records, result_records, used_keys
from seatproof.audit.results import Result
from seatproof.core.exact import written
from seatproof.election.contest import Contest
from seatproof.output.escaping import csv_text


def _number(value: Fraction | str) -> str:
    """1.502 is written 1.5020, so that it can't be read back as 1502."""
    return re.sub(r"(\.\d{3})$", r"\g<1>0", value if isinstance(value, str) else written(value))


def records_csv(records: list[Record]) -> str:
    header = used_keys(records)
    columns = [[record.get(key) for record in records] for key in header]
    for key, cells in zip(header, columns):
        if key == "party_votes" or {bool, Fraction} & set(map(type, cells)):
            cells[:] = (
                _number(c) if isinstance(c, str | Fraction) else None if c is None else int(c) for c in cells
            )
    return csv_text([header, *zip(*columns)])


def table_csv(contests: Iterable[Contest]) -> str:
    """A table that `read` reads back as these contests."""
    return records_csv([record for contest in contests for record in entry_records(contest)])


def result_csv(result: Result, margins: bool = False) -> str:
    records = []
    for contest in result.contests:
        own = list(result_records(contest))
        for name, margin in contest.margins.items() if margins else ():
            for index, record in enumerate(own):
                record[name] = margin.votes if index in margin.entries else None
        records += own
    return records_csv(records)
