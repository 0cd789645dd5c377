"""Checking a certificate of format 2, 3 or 4: its law is run again, on the recorded witnesses and draws."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from hashlib import sha256
from itertools import product
from pathlib import Path
from typing import NamedTuple

from seatproof.count.claims import MAX_BLANK_TYPES, Shown, check_claims, shown_by
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json, check_keys, claims_from, options_from, parsed, replayed, row_from
from seatproof.count.runs import Seats, run_law, unstated_rows
from seatproof.count.table import Nation, Table, with_blanks_untyped
from seatproof.errors import need
from seatproof.evidence.summary import contest_summary, entry_name, opening_summary, verdicts_told

DOCUMENT_KEYS = ["format", "rule", "law_sha256", "inputs", "reading", "contests", "title", "author"]
CONTEST_KEYS = [
    "name",
    "seats",
    "districts",
    "parties",
    "entries",
    "status",
    "outcomes",
    "complete",
    "verdict",
    "runs",
]
READING_OPTIONS = [
    "seats",
    "columns",
    "sheet",
    "numbers",
    "types",
    "sum",
    "parties",
    "ignore",
    "keep",
    "others",
    "encoding",
    "official",
    "sizes",
    "elected",
]
READING_REMARKS = ["doubtful", "guessed_encodings", "seats_counted_from_winners", "edition_assumed"]


class Further(NamedTuple):
    """What a later format adds under one key. Its `check` gives the verdict's line, and others."""

    format: str
    key: str
    check: Callable[[Law, Json, Json, list[Table]], list[str]]


class Statute(NamedTuple):
    """A law, and the SHA-256 of each of its texts that a certificate may name."""

    law: Law
    texts: list[str]
    # For a law of one's own: further ways to refuse it.
    probe: Callable[[Law, Table, Seats | None], None] | None = None
    # By a certificate's SHA-256, each contest's runs under today's text. They are checked like any others.
    renewed: Mapping[str, list[list[Json]]] = {}
    further: Further | None = None

    @property
    def further_keys(self) -> list[str]:
        return [self.further.key] if self.further else []


def check(statute: Statute, data: bytes) -> list[str]:
    """The certificate's summary, if every claim in it holds."""
    law, document, digest = statute.law, parsed(data), sha256(data).hexdigest()
    check_heading(statute, document)
    check_reading(document["reading"])
    options = options_from(law, document["rule"])
    contests = document["contests"]
    need(0 < len(contests) == len({contest["name"] for contest in contests}), "a contest is repeated")

    opening, lines = opening_summary(law, document, digest), []
    if digest in statute.renewed:
        opening.append(
            "It was made under an earlier text of the law. Its claims were checked by today's count."
        )
        for contest, runs in zip(contests, statute.renewed[digest], strict=True):
            contest["runs"] = runs

    tables = tables_from(law, contests)
    for contest, table in zip(contests, tables):
        check_keys(contest, CONTEST_KEYS + statute.further_keys)
        lines += contest_summary(law, contest, table, check_contest(statute, options, contest, table))
    if statute.further is None:
        return [verdicts_told(document), *opening, *lines]
    verdict, *details = statute.further.check(law, options, document, tables)
    return [verdict, *opening, *details, *lines]


def check_heading(statute: Statute, document: Json) -> None:
    name, form = statute.law.name, statute.further.format if statute.further else "seatproof.certificate/2"
    need(document["format"] == form and document["rule"]["name"] == name, f"this checks {form} of {name}")
    check_keys(document, DOCUMENT_KEYS + statute.further_keys)
    need(document["law_sha256"] in statute.texts, "it was made under another text of the law")
    need(all(isinstance(document.get(key, ""), str) for key in ("title", "author")), "its title is no text")
    for file in document["inputs"]:
        check_keys(file, ["name", "sha256"])


def check_reading(reading: Json) -> None:
    check_keys(reading, [*READING_OPTIONS, *READING_REMARKS])
    # One column may name the list, the party and the candidate at once. No other column has two roles.
    roles = dict(reading.get("columns", {}))
    naming = {roles.pop(role, role) for role in ("list", "party", "candidate")}
    columns = [header.casefold() for header in [*naming, *roles.values()]]
    need(len(set(columns)) == len(columns), "one column is read in two roles")


def tables_from(law: Law, contests: list[Json]) -> list[Table]:
    @cache
    def nation() -> Nation:
        return Nation([table.rows for table in tables])

    tables = [table_from(law, contest, nation, number) for number, contest in enumerate(contests)]
    return tables


def table_from(law: Law, contest: Json, nation: Callable[[], Nation], number: int) -> Table:
    entries, seats = contest["entries"], contest["seats"]
    need(0 < len(entries) == len(set(map(entry_name, entries))), "entries are missing, or repeated")
    need(type(seats) is int and seats > 0, "there are no seats")
    districts, parties = contest.get("districts", {}), contest.get("parties", {})
    need(all(sum(part.values()) == seats for part in (districts, parties) if part), "the seats don't add up")
    rows = [row_from(law, index, entry) for index, entry in enumerate(entries)]
    return Table(contest["name"], rows, seats, districts, parties, nation, number)


def check_contest(statute: Statute, options: Json, contest: Json, table: Table) -> list[Shown]:
    """The claims must hold under every filling of the blank types."""
    law, claims = statute.law, claims_from(contest)
    claims = claims._replace(is_partial=bool(unstated_rows(law, table, claims.marks)))
    found = []
    for types, filled in fillings_of(law, table):
        runs = [
            replayed(partial(run_law, law, options, filled), run)
            for run in contest["runs"]
            if run["types"] == types
        ]
        found.append(shown_by(runs))
        check_claims(claims, found[-1], table.seats)
        if statute.probe is not None:
            statute.probe(law, filled, tuple(mark or 0 for mark in claims.marks) or None)
    replayed_runs = sum(len(shown.runs) for shown in found)
    need(replayed_runs == len(contest["runs"]), "a run is for no filling of the types")
    return found


def fillings_of(law: Law, table: Table) -> Iterable[tuple[list[str], Table]]:
    if law.uses_types:
        return with_types_filled(table)
    return [([], table)]


def with_types_filled(table: Table) -> Iterator[tuple[list[str], Table]]:
    """Each way to give the candidates without a type one of the two, and the table that it makes.

    If they are too many for that, the law must do without their types.
    """
    blanks = [row for row in table if row.takes_part and not row.type]
    need(len(table.types) == 2, "the types are not two")
    if len(blanks) > MAX_BLANK_TYPES:
        yield [], with_blanks_untyped(table)
        return
    for types in product(table.types, repeat=len(blanks)):
        filled = {row: replace(row, type=label) for row, label in zip(blanks, types)}
        yield list(types), table.with_rows([filled.get(row, row) for row in table])


def main(statute: Statute, explain: Callable[[BaseException], str] = str) -> int:
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        print("usage: python checker.py CERTIFICATE.json", file=sys.stderr)
        return 2
    try:
        lines = check(statute, Path(sys.argv[1]).read_bytes())
    except MemoryError:
        print("There is not enough memory to check this certificate.", file=sys.stderr)
        return 2
    except (Exception, SystemExit) as error:
        # Whatever goes wrong, the certificate has not been shown to be valid.
        print(f"INVALID: {explain(error)!a:.400}")
        return 1
    sys.stdout.buffer.write("".join(f"{line}\n" for line in lines).encode(errors="backslashreplace"))
    return 0
