"""The files of one election, and the contests that they hold."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from seatproof.election.contest import Contest
from seatproof.election.words import listed
from seatproof.errors import InputError, MissingColumn
from seatproof.readers.model import Finding, Reading, ReadOptions, Row
from seatproof.readers.vocabulary import fold


@dataclass(frozen=True)
class Election:
    """What `seatproof.read` returns."""

    files: Sequence[Reading]
    options: ReadOptions

    @property
    def notes(self) -> list[str]:
        """How the files were read. A note that holds for several is given once."""
        files: dict[str, list[str]] = {}
        for reading in self.files:
            for note in reading.notes:
                files.setdefault(note, []).append(reading.path)
        return [f"{listed(paths, limit=3)}: {note}" for note, paths in files.items()]

    @property
    def warnings(self) -> list[str]:
        return self.warnings_beside(())

    def warnings_beside(self, columns: Collection[str]) -> list[str]:
        """Under a rule that reads these further columns."""
        own = []
        for reading in self.files:
            ignored = [
                text for name, text in reading.near_misses.items() if fold(name) not in map(fold, columns)
            ]
            own += [f"{reading.path}: {warning}" for warning in ignored + reading.warnings]
        used = {option for reading in self.files for option in reading.used}
        return own + [
            f"{option} has no effect on these files" for option in self._flags() if option not in used
        ]

    def _flags(self) -> list[str]:
        options = self.options
        given = {
            "--seats": options.seats,
            "--column": options.columns,
            "--sheet": options.sheet,
            "--numbers": options.numbers,
        }
        return [flag for flag, value in given.items() if value] + [
            f"--type {label}" for label in options.types
        ]

    def contests(self, matrix: bool = False, house: int | None = None) -> list[tuple[Contest, list[Finding]]]:
        """A contest for each district, or under a matrix rule for each file, with its findings."""
        found: dict[str, tuple[Contest, list[Finding]]] = {}
        for reading in self.files:
            unplaced = [finding for finding in reading.findings if finding.district is None or matrix]
            for contest in reading.contests or self._from_rows(reading.rows, matrix, house):
                findings = [
                    finding for finding in reading.findings if finding.district == contest.name and not matrix
                ]
                if not contest.name and len(self.files) > 1:
                    contest = replace(contest, name=reading.name)
                if contest.name in found:
                    first = found[contest.name][0].entries[0].where
                    raise InputError(
                        f"{contest.entries[0].where}: {contest.name} was already read at {first}. Keep "
                        "each district in one file"
                    )
                found[contest.name], unplaced = (contest, findings + unplaced), []
        return list(found.values())

    def as_read(self) -> list[tuple[Contest, list[Finding]]]:
        """The contests where no rule is known. Party totals show that a table is a matrix."""
        has_totals = any(row.party_seats is not None for reading in self.files for row in reading.rows)
        return self.contests(
            has_totals or any(contest.districts for reading in self.files for contest in reading.contests)
        )

    def _from_rows(self, rows: Sequence[Row], matrix: bool, house: int | None) -> Iterator[Contest]:
        if house is not None:
            yield Contest("", self._district_seats(rows, house), [row.entry for row in rows])
            return
        districts = _grouped(rows, lambda row: row.entry.district or "")
        sizes = {name: self._district_seats(members) for name, members in districts.items()}
        if matrix:
            parties = {
                name: _agreed(members, "party_seats")
                for name, members in _grouped(rows, lambda row: row.entry.party).items()
            }
            given = {name: seats for name, seats in parties.items() if seats is not None}
            yield Contest("", sum(sizes.values()), [row.entry for row in rows], sizes, given or None)
        else:
            for name, members in districts.items():
                yield Contest(name, sizes[name], [replace(row.entry, district=None) for row in members])

    def _district_seats(self, rows: Sequence[Row], usual: int | None = None) -> int:
        seats, given, where = _agreed(rows, "seats"), self.options.seats, rows[0].entry.where
        if seats is None and given is None and usual is None:
            raise MissingColumn(
                f"{where}: the number of seats is missing. Add a column seats, or give --seats N"
            )
        if seats is not None and given not in (None, seats):
            raise InputError(
                f"{where}: the table has {seats} seats, and --seats says {given}. Keep one of the two"
            )
        return (given or usual or 0) if seats is None else seats


def _grouped(rows: Sequence[Row], key: Callable[[Row], str]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def _agreed(rows: Sequence[Row], column: str) -> int | None:
    """The one value that the rows give for a column."""
    given = [(getattr(row, column), row.entry) for row in rows if getattr(row, column) is not None]
    for seats, entry in given:
        if seats != given[0][0]:
            mend = (
                "Write the district's size on each of its rows; seats won belong under elected"
                if column == "seats"
                else "Keep one"
            )
            raise InputError(
                f"{entry.where}: {column} is {seats} here, and {given[0][0]} at {given[0][1].where}. {mend}"
            )
    return int(given[0][0]) if given else None
