"""Counting a contest. Where a type is blank, the count stands only if it is the same either way."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from seatproof.common.lazy import lazy
from seatproof.common.words import say
from seatproof.count.claims import MAX_BLANK_TYPES
from seatproof.count.declaration import Law
from seatproof.count.table import Nation, two_types, with_blanks_untyped
from seatproof.election.contest import Contest
from seatproof.election.tables import table_of
from seatproof.errors import InputError, LimitError
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import same_outcomes

FEW_BLANKS = 4
# Under these the lists' seats come first, whatever the types.
SHARES_BEFORE_TYPES = ("chile-convention-2021", "greedy-parity", "biproportional-parity")


class Fillings:
    """A contest under each way to fill in its blank types. `first` gives every blank the first label."""

    def __init__(
        self,
        contest: Contest,
        law: Law,
        options: Mapping[str, Any],
        nation: Callable[[], Nation],
        number: int = 0,
    ) -> None:
        self.contest, self.nation, self.number = contest, nation, number
        self.law, self._options = law, options
        self.blanks: list[int] = []
        self.labels = [""]
        if law.uses_types:
            types = {index: entry.type for index, entry in enumerate(contest.entries) if entry.can_win}
            self.blanks = [index for index, label in types.items() if label is None]
            self.labels = two_types(types.values())
        self.some_draws_fail = self.first.some_draws_fail
        if len(self.blanks) > MAX_BLANK_TYPES and law.name not in SHARES_BEFORE_TYPES:
            self._untyped()
        elif self.blanks:
            self._check_the_other_fillings()

    def _check_the_other_fillings(self) -> None:
        for types in self._telling():
            other = self._counted(types)
            if not same_outcomes(self.first.estimate, other.estimate):
                entry = self.contest.entries[next(index for index in types if types[index] != self.labels[0])]
                raise InputError(
                    say(
                        "{where}: {label} has no type, and it could change who is elected. Fill it in",
                        where=entry.where,
                        label=entry.label,
                    )
                )
            self.some_draws_fail |= other.some_draws_fail

    @lazy
    def first(self) -> Counted:
        return self._counted(dict.fromkeys(self.blanks, self.labels[0]))

    def _counted(self, types: Mapping[int, str]) -> Counted:
        contest = self.contest
        if types:
            entries = [
                replace(entry, type=types.get(index, entry.type))
                for index, entry in enumerate(contest.entries)
            ]
            contest = replace(contest, entries=entries)
        table = table_of(contest, self.nation, self.number)
        return Counted(self.law, self._options, table, lambda row: contest.entries[row].where)

    def _untyped(self) -> Counted:
        """The count, if the law never looks at a blank type. Otherwise that row is refused."""
        table = with_blanks_untyped(table_of(self.contest, self.nation, self.number))
        return Counted(self.law, self._options, table, lambda row: self.contest.entries[row].where)

    def _telling(self) -> Iterator[dict[int, str]]:
        """Fillings enough to tell whether the blanks matter."""
        live = self.blanks
        if len(live) > FEW_BLANKS and self.law.name in SHARES_BEFORE_TYPES:
            # In a list without seats a type only adds to its total, so all one way and all the other cover it.
            lists = next((step.choice for step in self.first.runs[0].run.decisions()), None)
            seated = zip(lists.contenders, lists.most) if lists else ()
            rows = {row.index for group, seats in seated if seats for row in group.rows}
            live = [index for index in live if index in rows]
        self._limit(live)
        rest = [index for index in self.blanks if index not in live]
        for *chosen, others in product(*[self.labels] * len(live), self.labels[: 1 + bool(rest)]):
            yield dict(zip(live, chosen)) | dict.fromkeys(rest, others)

    def _limit(self, blanks: Sequence[int]) -> None:
        if len(blanks) > MAX_BLANK_TYPES:
            where = self.contest.entries[blanks[0]].where
            raise LimitError(
                say(
                    "{where}: {n} candidates have no type, and it could matter. Fill them in",
                    where=where,
                    n=len(blanks),
                )
            )

    def every(self) -> Iterator[tuple[Sequence[str], Counted]]:
        """Each filling, with its count."""
        if len(self.blanks) > MAX_BLANK_TYPES:
            yield (), self._untyped()
            return
        for number, types in enumerate(product(self.labels, repeat=len(self.blanks))):
            yield types, self._counted(dict(zip(self.blanks, types))) if number else self.first
