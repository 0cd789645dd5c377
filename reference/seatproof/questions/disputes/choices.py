"""What a dispute about an election can name, for a form that offers lists and has no file typed."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from seatproof.errors import InputError
from seatproof.questions.disputes.stated import names_of, stations_of
from seatproof.readers.election import Election

# Some cells of a table of budgets or of changes, by their columns.
Cells = dict[str, str]


class Choices(NamedTuple):
    """`names` are those of parties, lists and candidates. The `places` and `entries` are by their labels."""

    names: list[str]
    parties: list[str]
    types: list[str]
    places: dict[str, Cells]
    entries: dict[str, Cells]


def choices_in(election: Election) -> Choices:
    entries = [entry for entry in election.entries() if entry.can_win]
    each = [names_of(entry) for entry in entries]
    names = [own[role] for role in ("party", "list", "candidate") for own in each if own[role]]
    places = {own[role]: {role: own[role]} for role in ("region", "district") for own in each if own[role]}
    with suppress(InputError):
        for station in stations_of(election):
            places[station.label] = dict(zip(["district"], station.places)) | {"station": station.id}
    return Choices(
        list(dict.fromkeys(names)),
        list(dict.fromkeys(entry.party for entry in entries)),
        sorted({entry.type for entry in entries if entry.type}),
        places,
        {" · ".join(dict.fromkeys(cells.values())): cells for own in each for cells in _ways_to_name(own)},
    )


def _ways_to_name(names: Cells) -> Iterator[Cells]:
    """An entry's party everywhere, its party in its own place, and the entry itself."""
    place = "district" if names["district"] else "region"
    for roles in (["party"], [place, "party"], [place, "list", "party", "candidate"]):
        yield {role: names[role] for role in roles if names[role]}


def table_of(columns: Sequence[str], rows: Sequence[Mapping[str, object]]) -> bytes:
    """As CSV, with the columns that some row fills."""
    text = io.StringIO()
    writer = csv.DictWriter(
        text, [name for name in columns if any(name in row for row in rows)], lineterminator="\n"
    )
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()
