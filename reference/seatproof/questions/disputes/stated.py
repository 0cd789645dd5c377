"""A stated change, from a table of changes, a recount or annulled stations, as a change to each contest."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from seatproof.common.exact import Exact
from seatproof.common.words import listed, say
from seatproof.count.tallies import Change, Tally, added_up, stated_tallies, votes_in
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.names import nearest
from seatproof.readers.changes import Statement
from seatproof.readers.election import Election
from seatproof.readers.files import read_again
from seatproof.readers.model import Station
from seatproof.readers.vocabulary import fold, is_named, text


class Target(NamedTuple):
    """An entry, by its contest's number and its own, with the names that the votes gave it."""

    contest: int
    row: int
    names: dict[str, str]


def names_of(entry: Entry, contest: str = "") -> dict[str, str]:
    region = next(
        (text(cell or "") for header, cell in entry.columns.items() if fold(str(header)) == "region"), ""
    )
    names = entry.district or contest, region, entry.list_name or "", entry.party, entry.candidate or ""
    return dict(zip(("district", "region", "list", "party", "candidate"), names))


def stations_of(election: Election) -> list[Station]:
    again = read_again(election.files, election, replace(election.options, annul=()))
    if not (stations := list(dict.fromkeys(station for file in again.files for station in file.stations))):
        raise InputError(
            say("--annul needs polling stations: an EML count, or a table of stations with --sum")
        )
    return stations


class Stating:
    """Gathers the changes. Each is a difference from the votes as given, so they add up."""

    def __init__(self, results: Sequence[ContestResult]) -> None:
        self._results = results
        self._tallies = [
            {tally: votes_in(table.rows, tally) for tally in stated_tallies(table)}
            for table in (result.counted.table for result in results)
        ]
        self._targets = [
            Target(number, row, names_of(entry, result.contest.name))
            for number, result in enumerate(results)
            for row, entry in enumerate(result.prepared.source.entries)
        ]
        self._more: list[dict[Tally, Exact]] = [defaultdict(int) for _ in results]
        self._ineligible: list[set[int]] = [set() for _ in results]
        self._void: list[set[Tally]] = [set() for _ in results]

    def changes(self) -> list[Change]:
        found = []
        for tallies, more, void, ineligible in zip(self._tallies, self._more, self._void, self._ineligible):
            votes = more | {tally: -tallies[tally] for tally in void}
            found.append(Change(added_up(votes), frozenset(ineligible)))
        return found

    def state(self, statement: Statement) -> None:
        targets = self._named(statement)
        if isinstance(statement.change, str):
            self._strike(targets, is_void=statement.change == "void")
            return
        contest, rows = targets[0].contest, tuple(target.row for target in targets)
        whole_list = Tally(rows, "party_votes", contest)
        is_the_list = whole_list in self._tallies[contest] and "candidate" not in statement.names
        tally = whole_list if is_the_list else Tally(rows, "votes", contest)
        if tally not in self._tallies[contest] or targets[-1].contest != contest:
            who = listed((self._entry(target).label for target in targets), limit=4)
            said = say(
                "{where}: votes are changed for one entry that has its own, and this names {who}",
                where=statement.where,
                who=who,
            )
            raise InputError(said)
        self._add(targets[0], tally, statement.change, statement.where)

    def recount(self, second: Election, is_whole: bool = False) -> set[int]:
        """Unless it `is_whole`, it may cover only some districts. This gives the contests that it covers."""
        index: dict[object, list[Target]] = defaultdict(list)
        entries = list(second.entries())
        roles = [role for role in self._targets[0].names if any(names_of(entry)[role] for entry in entries)]
        for target in self._targets:
            for spelling in (str, fold):
                index[spelling, *(spelling(target.names[role]) for role in roles)].append(target)
        seen: dict[tuple[int, int], Target] = {}
        lists_done: set[tuple[int, Tally]] = set()
        for entry in entries:
            names = names_of(entry)
            found = [
                index.get((spelling, *(spelling(names[role]) for role in roles))) for spelling in (str, fold)
            ]
            targets = found[0] or found[1] or []
            if not targets and (entry.is_blank or not entry.votes):
                continue
            if len(targets) != 1 or targets[0][:2] in seen:
                raise self._no_match(entry, names, is_there=bool(targets))
            (target,) = targets
            seen[target[:2]] = target
            for tally, votes in self._votes_in(entry, target):
                more = votes - self._tallies[target.contest][tally]
                if more and (target.contest, tally) not in lists_done:
                    lists_done.add((target.contest, tally))
                    self._add(target, tally, more, entry.where)
        if not is_whole:
            self._check_none_is_missing(seen, second)
        return {contest for contest, _ in seen}

    def annul(self, election: Election, stations: Sequence[Station]) -> None:
        without = read_again(election.files, election, replace(election.options, annul=frozenset(stations)))
        self.recount(without, is_whole=True)

    def _entry(self, target: Target) -> Entry:
        return self._results[target.contest].prepared.source.entries[target.row]

    def _named(self, statement: Statement) -> list[Target]:
        targets = self._targets
        for role, name in statement.names.items():
            exact = [target for target in targets if target.names[role] == name]
            found = exact or [target for target in targets if is_named(target.names[role], name)]
            if not found:
                near = nearest(name, {target.names[role] for target in targets})
                raise InputError(
                    say(
                        "{where}: there is no {role} {name!r}. {near}",
                        where=statement.where,
                        role=role,
                        name=name,
                        near=near,
                    )
                )
            targets = found
        # Where some rows have no district, such as a Land list's, a blank district means those.
        undistricted = [target for target in targets if not target.names["district"]]
        is_a_number = not isinstance(statement.change, str)
        return undistricted if is_a_number and undistricted else targets

    def _strike(self, targets: Sequence[Target], is_void: bool) -> None:
        for target in targets:
            self._ineligible[target.contest].add(target.row)
        if not is_void:
            return
        for contest in {target.contest for target in targets}:
            rows = {target.row for target in targets if target.contest == contest}
            self._void[contest] |= {tally for tally in self._tallies[contest] if rows.issuperset(tally.rows)}

    def _add(self, target: Target, tally: Tally, more: Exact, where: str) -> None:
        self._more[target.contest][tally] += more
        cast, removed = self._tallies[target.contest][tally], -self._more[target.contest][tally]
        if removed > cast:
            raise InputError(
                say(
                    "{where}: {removed} votes are taken from {who}, and only {cast} were cast",
                    where=where,
                    removed=removed,
                    who=self._entry(target).label,
                    cast=cast,
                )
            )

    def _votes_in(self, entry: Entry, target: Target) -> Iterator[tuple[Tally, Exact]]:
        tallies = self._tallies[target.contest]
        if (own := Tally((target.row,), "votes", target.contest)) in tallies:
            yield own, entry.votes
        for tally in (tally for tally in tallies if tally.is_list and target.row in tally.rows):
            if (stated := entry.columns.get(tally.column)) not in (None, ""):
                yield tally, Fraction(stated)

    def _no_match(self, entry: Entry, names: Mapping[str, str], is_there: bool) -> InputError:
        if is_there:
            return InputError(
                say(
                    "{where}: {label} is repeated, or could be several rows of the votes",
                    where=entry.where,
                    label=entry.label,
                )
            )
        labels = {self._entry(target).label for target in self._targets}
        places = {target.names["district"] for target in self._targets}
        near = (
            nearest(names["district"], places)
            if names["district"] not in places
            else nearest(entry.label, labels)
        )
        return InputError(
            say(
                "{where}: {label} is not in the votes, so this may be a count of another election. {near}",
                where=entry.where,
                label=entry.label,
                near=near,
            )
        )

    def _check_none_is_missing(self, seen: Mapping[tuple[int, int], Target], second: Election) -> None:
        covered = {(t.contest, t.names["district"], t.names["region"]) for t in seen.values()}
        for target in self._targets:
            entry = self._entry(target)
            place = target.contest, target.names["district"], target.names["region"]
            if place in covered and target[:2] not in seen and entry.votes and not entry.is_blank:
                path = second.files[0].path
                raise InputError(
                    say(
                        "{path}: the recount lacks {label}, of {there}",
                        path=path,
                        label=entry.label,
                        there=entry.where,
                    )
                )
