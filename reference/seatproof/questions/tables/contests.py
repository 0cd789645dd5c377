"""The contests that a law counts: each district, each pool of districts, or the whole table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from seatproof.common.words import about, listed, rule_name, say
from seatproof.count.declaration import Law
from seatproof.election import checking
from seatproof.election.contest import Contest
from seatproof.errors import InputError, MissingColumn
from seatproof.readers.election import Election, Found
from seatproof.readers.vocabulary import fold, text
from seatproof.registry.rules import sample_path


def contests_under(law: Law, source: Election | Sequence[Contest], blank_votes: bool = False) -> list[Found]:
    """With `blank_votes`, a file's own are rows of the contests, even if the law has no need of them."""
    if isinstance(source, Election):
        by_winners = not law.adds_seats_to_districts
        needs_blank_votes = blank_votes or law.blank_votes == "needed"
        found = source.contests(law.per == "table", house_of(law, source), needs_blank_votes, by_winners)
    else:
        found = [(checking.plain(contest), []) for contest in source]
    return list(_pooled(found, "pool")) if law.has_pools else found


def house_of(law: Law, election: Election) -> int | None:
    return election.options.seats if law.seats_are_for == "table" and election.options.seats else law.house


def without_those_elected_otherwise(
    law: Law, election: Election, found: list[Found]
) -> tuple[list[Found], str]:
    """The contests that the law counts, and what to say of the others. A problem in JSON is always counted."""
    sizes, how = law.elected_otherwise
    is_a_table = any(file.rows for file in election.files)
    others = [contest.name for contest, _ in found if is_a_table and contest.seats in sizes]
    if not others:
        return found, ""
    if len(others) == len(found):
        raise InputError(about(election.files[0].path, say(how)))
    said = say("{how}. These are left out: {names}", how=say(how), names=listed(others, 10))
    return [(contest, findings) for contest, findings in found if contest.seats not in sizes], said


def check_seats_were_each_districts(
    law: Law, election: Election, contest: Contest, outcome: Sequence[int]
) -> None:
    """A law that shares its districts' seats out afresh has taken their sum for the house."""
    seats = election.options.seats
    if not (law.file and seats and contest.districts and sum(outcome) == contest.seats):
        return
    for rows in contest.grouped(lambda entry: entry.district).values():
        if sum(outcome[row] for row in rows) != seats:
            raise InputError(
                f"{law.file[0]}: --seats gives each district {seats} seats, and the law divides their sum "
                f'otherwise. For a house of {seats}, use table.by("district") and declare house={seats}'
            )


def _pooled(found: list[Found], column: str) -> Iterator[Found]:
    """Districts with the same name in the column become one contest, under that name."""
    pools: dict[str | int, list[Found]] = {}
    for number, (contest, findings) in enumerate(found):
        pools.setdefault(_pool_of(contest, column) or number, []).append((contest, findings))
    for pool, members in pools.items():
        if len(members) == 1:
            yield members[0]
            continue
        districts = {contest.name: contest.seats for contest, _ in members}
        if len(districts) < len(members) or any(contest.districts for contest, _ in members):
            raise InputError(
                say(
                    "the {column} {pool} must be of single districts, each with a name of its own",
                    column=column,
                    pool=pool,
                )
            )
        entries = [
            replace(entry, district=contest.name) for contest, _ in members for entry in contest.entries
        ]
        findings = [finding for _, own in members for finding in own]
        yield Contest(str(pool), sum(districts.values()), entries, districts), findings


def _pool_of(contest: Contest, column: str) -> str:
    cells = (
        cell for e in contest.entries for header, cell in e.columns.items() if fold(str(header)) == column
    )
    names = (text(cell) if hasattr(cell, "denominator") else checking.name(cell, column) for cell in cells)
    return next(filter(None, names), "")


@contextmanager
def showing_a_sample_row(law: Law | None) -> Iterator[None]:
    """An error about a missing column ends with the start of the law's sample table."""
    try:
        yield
    except MissingColumn as error:
        if law is None or (path := sample_path(law)) is None:
            raise
        header, row = path.read_text(encoding="utf-8").splitlines()[:2]
        said = say(
            "{error}. A table for {name} has a header like {header} and rows like {row}",
            error=error,
            name=rule_name(law),
            header=header,
            row=row,
        )
        error.args, error.figures = (said,), {}
        raise
