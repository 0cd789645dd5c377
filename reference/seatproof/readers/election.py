"""The files of one election, and the contests that they hold."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter

from seatproof.common.words import about, listed, say
from seatproof.election.contest import Contest, Entry, without_district
from seatproof.election.remarks import SEATS_COUNTED, Remark, texts_of
from seatproof.errors import InputError, NotGiven
from seatproof.readers.model import Figure, Reading, ReadOptions, by_district
from seatproof.readers.table.adding import summed
from seatproof.readers.table.proclaimed import with_official
from seatproof.readers.table.seats import count_from_winners
from seatproof.readers.vocabulary import fold

Found = tuple[Contest, list[Remark]]
MOST_IN_A_TITLE = 300


@dataclass(frozen=True)
class Election:
    """What `seatproof.read` returns. `official` and `sizes` are the files of those options."""

    files: Sequence[Reading]
    options: ReadOptions
    official: Reading | None = None
    sizes: Reading | None = None
    # Whoever files the evidence may name the election, and themselves.
    title: str = ""
    author: str = ""

    def __repr__(self) -> str:
        names = listed((repr(file.name) for file in self.files), limit=4)
        return f"<Election from {names}>"

    @property
    def date(self) -> str:
        """The day of the election, as far as its files state it. Where they differ, the latest."""
        return max((file.date for file in self.files), default="")

    @property
    def inputs(self) -> list[Reading]:
        return [*self.files, *filter(None, [self.sizes, self.official])]

    @property
    def notes(self) -> list[str]:
        return texts_of(self.remarks(), "note")

    @property
    def warnings(self) -> list[str]:
        return texts_of(self.remarks(), "caveat", "warning")

    @property
    def seats_are_counted(self) -> bool:
        return any(reading.seats_are_counted for reading in self._tables)

    def remarks(self, further_columns: Collection[str] = ()) -> list[Remark]:
        """On how the files were read, under a rule that reads these columns.

        What holds for several is said once.
        """
        files: dict[Remark, dict[str, None]] = {}
        for reading in self.inputs:
            for remark in reading.remarks:
                if remark.kind != "finding" and fold(remark.unless_read) not in map(fold, further_columns):
                    files.setdefault(remark, {})[reading.path] = None
        named = [
            remark._replace(text=about(listed(paths, limit=3), remark.text))
            for remark, paths in files.items()
        ]
        if len(dates := sorted({file.date for file in self.files} - {""})) > 1:
            said = say("the files are of different elections, dated {dates}", dates=listed(dates))
            named.append(Remark("caveat", said))
        if shared := self._districts_in_several_files():
            said = say(
                "several files have {names}, and are counted as elections of their own",
                names=listed(shared, 3),
            )
            named.append(Remark("caveat", said, comes_first=True))
        return named + list(dict.fromkeys(self._idle_options()))

    def _districts_in_several_files(self) -> list[str]:
        if self.options.sum or len(self.files) < 2:
            return []
        files = Counter(name for file in self.files for name in by_district(file.rows) if name)
        return [name for name, times in files.items() if times > 1]

    def _idle_options(self) -> Iterator[Remark]:
        used = {option for reading in self.inputs for option in reading.used}
        for flag in self.options.flags():
            if not used & {flag[0], " ".join(flag)}:
                is_about_a_name = flag[0] in ("--type", "--ignore", "--keep", "--others", "--elected")
                said = say(
                    "{flag} has no effect on these files", flag=" ".join(flag) if is_about_a_name else flag[0]
                )
                # Whoever gave one of these believes that the count is another than it is.
                yield Remark("caveat" if flag[0] in ("--ignore", "--others", "--column") else "warning", said)

    @cached_property
    def _tables(self) -> Sequence[Reading]:
        """The files; or, if they are added or share an official result, all of them as one."""
        if not self.options.sum and self.official is None:
            return self.files
        whole, seen = Reading(self.files[0].path), dict[str, Reading]()
        for reading in self.files:
            if reading.contests:
                raise InputError(
                    say(
                        "{path}: --sum and --official are for tables, not for a JSON problem",
                        path=reading.path,
                    )
                )
            if (first := seen.setdefault(reading.sha256, reading)) is not reading:
                raise InputError(
                    say(
                        "{path} is the same file as {other_path}, and would be counted twice",
                        path=reading.path,
                        other_path=first.path,
                    )
                )
            whole.rows += reading.rows
            whole.blank_votes += reading.blank_votes
            whole.remarks += reading.remarks
            whole.seats_are_counted |= reading.seats_are_counted
        whole.rows = summed(whole.rows) if self.options.sum else whole.rows
        if self.official:
            whole.rows = with_official(whole.rows, self.official)
            whole.remarks += self.official.remarks
            if self.options.seats is None and all(row.seats is None for row in whole.rows):
                count_from_winners(whole)
        return [whole]

    def contests(
        self,
        matrix: bool = False,
        house: int | None = None,
        blank_votes: bool = False,
        by_winners: bool = True,
    ) -> list[Found]:
        """A contest for each district, or under a matrix rule for each file, with its findings.

        `house` is the seats of a table whose districts have none of their own. With `by_winners`, a table that
        states no seats has as many as it has official winners.
        """
        found: dict[str, Found] = {}
        tables = [reading for reading in self._tables if reading.rows or reading.contests]
        for reading in tables:
            findings: dict[str | None, list[Remark]] = {}
            for finding in (remark for remark in reading.remarks if remark.kind == "finding"):
                findings.setdefault(None if matrix else finding.district, []).append(finding)
            is_counted = by_winners and house is None and self._lacks_only_seats(reading.rows)
            if is_counted:
                reading = replace(reading)
                count_from_winners(reading)
            rows = _with_blank_votes(reading) if blank_votes else reading.rows
            for contest in reading.contests or self._from_rows(rows, matrix, house):
                own = findings.get(contest.name, []) + findings.pop(None, [])
                if is_counted:
                    own.append(Remark("caveat", SEATS_COUNTED))
                if not contest.name and len(tables) > 1:
                    contest = replace(contest, name=reading.name)
                if contest.name in found:
                    first = found[contest.name][0].entries[0].where
                    said = say(
                        "{where}: {name} was already read at {first}. Keep each district in one file",
                        where=contest.entries[0].where,
                        name=contest.name,
                        first=first,
                    )
                    raise InputError(said).advising(say("Give --sum to add them up"))
                found[contest.name] = contest, own
        return list(found.values())

    def _lacks_only_seats(self, rows: Sequence[Figure]) -> bool:
        if self.options.seats is not None or any(row.seats is not None for row in rows):
            return False
        return bool(rows) and all(row.entry.elected is not None for row in rows)

    def entries(self) -> Iterator[Entry]:
        """All of them, blank votes too, each with its district. No seats are needed for that."""
        for reading in self._tables:
            yield from (row.entry for row in _with_blank_votes(reading))
            for contest in reading.contests:
                yield from (
                    replace(entry, district=entry.district or contest.name or None)
                    for entry in contest.entries
                )

    def as_read(self) -> list[Found]:
        """The contests where no rule is known. Party totals show that a table is a matrix."""
        rows = [row for reading in self._tables for row in reading.rows]
        if rows and self.options.seats is None and all(row.seats is None for row in rows):
            return self.contests(matrix=True, house=0)
        has_totals = any(row.party_seats is not None for row in rows)
        return self.contests(
            has_totals or any(c.districts for reading in self.files for c in reading.contests)
        )

    def _from_rows(self, rows: Sequence[Figure], matrix: bool, house: int | None) -> Iterator[Contest]:
        if house is not None:
            yield Contest("", self._seats(rows, house), [row.entry for row in rows])
            return
        districts = by_district(rows)
        if "" in districts and len(districts) > 1:
            raise InputError(
                say(
                    "{where}: the district is blank. Write it on every row",
                    where=districts[""][0].entry.where,
                )
            )
        sizes = {name: self._seats(members) for name, members in districts.items()}
        if matrix:
            parties: dict[str, list[Figure]] = {}
            for row in rows:
                parties.setdefault(row.entry.party, []).append(row)
            stated = {name: _agreed(members, "party_seats") for name, members in parties.items()}
            given = {name: seats for name, seats in stated.items() if seats is not None}
            yield Contest("", sum(sizes.values()), [row.entry for row in rows], sizes, given or None)
        else:
            for name, members in districts.items():
                yield Contest(name, sizes[name], [without_district(row.entry) for row in members])

    def _seats(self, rows: Sequence[Figure], usual: int | None = None) -> int:
        seats, given, where = _agreed(rows, "seats"), self.options.seats, rows[0].entry.where
        if seats is None and given is None and usual is None:
            raise NotGiven(
                say(
                    "{where}: the number of seats is missing. Add a column seats, or give --seats N "
                    "or --sizes FILE",
                    where=where,
                )
            )
        if seats is not None and given not in (None, seats):
            raise InputError(
                say(
                    "{where}: the table has {seats} seats, and --seats says {given}. Keep one of the two",
                    where=where,
                    seats=seats,
                    given=given,
                )
            )
        return (given or usual or 0) if seats is None else seats


def _with_blank_votes(reading: Reading) -> list[Figure]:
    elected = 0 if any(row.entry.elected is not None for row in reading.rows) else None
    blanks = (replace(row, entry=replace(row.entry, elected=elected)) for row in summed(reading.blank_votes))
    districts = {row.entry.district for row in reading.rows}
    return reading.rows + [row for row in blanks if row.entry.district in districts]


def _agreed(rows: Sequence[Figure], column: str) -> int | None:
    """The one value that the rows give for a column."""
    if len(values := set(map(attrgetter(column), rows))) == 1:
        return values.pop()  # type: ignore[no-any-return]
    given = [(getattr(row, column), row.entry) for row in rows if getattr(row, column) is not None]
    for seats, entry in given:
        if seats != given[0][0]:
            mend = (
                say(
                    "Write the district's size on each of its rows. For the seats won, give --column "
                    "elected=NAME --seats N"
                )
                if column == "seats"
                else say("Keep one")
            )
            raise InputError(
                say(
                    "{where}: {column} is {seats} here, and {given} at {there}. {mend}",
                    where=entry.where,
                    column=column,
                    seats=seats,
                    given=given[0][0],
                    there=given[0][1].where,
                    mend=mend,
                )
            )
    return int(given[0][0]) if given else None


def signed_by(election: Election, title: str | None, author: str | None) -> Election:
    title, author = (" ".join((text or "").split()) for text in (title, author))
    if max(len(title), len(author)) > MOST_IN_A_TITLE:
        raise InputError(say("a title or an author may have {n} characters at most", n=MOST_IN_A_TITLE))
    return replace(election, title=title, author=author) if title or author else election
