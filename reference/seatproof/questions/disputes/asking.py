"""From what a user asks to the one question that is proved, told and filed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from seatproof.common.words import cited, say
from seatproof.count.ballots import boxes_by_kind
from seatproof.count.budgets import Budget
from seatproof.count.declaration import VotesPerBallot
from seatproof.count.facts import FEMALE, MALE
from seatproof.count.goals import ANY_SEAT, Goal
from seatproof.count.question import Question, Unit
from seatproof.count.table import SEATLESS, Table
from seatproof.count.tallies import Change, tallies_of
from seatproof.errors import InputError
from seatproof.questions.disputes.names import (
    entry_called,
    names_in,
    place_called,
    spelling_of,
    station_called,
)
from seatproof.questions.disputes.placing import Placing
from seatproof.questions.disputes.stated import Stating, stations_of
from seatproof.questions.results import Result
from seatproof.readers.budgets import read_budgets
from seatproof.readers.changes import read_changes
from seatproof.readers.files import read_again
from seatproof.readers.model import Reading, Station
from seatproof.registry.rules import law_arguments, law_of


class Asked(NamedTuple):
    """A dispute's options. `changes` and `recount` are files, and `district` holds the budget or a station."""

    changes: Sequence[Reading] = ()
    recount: Sequence[Reading] = ()
    annul: Sequence[str] = ()
    budget: Budget | None = None
    district: str | None = None
    unit: Unit = "ballots"
    votes_per_ballot: VotesPerBallot | None = None
    # The stations that the names in `annul` stand for, once they have been found.
    stations: Sequence[Station] = ()
    budget_files: Sequence[Reading] = ()
    counted_for: str | None = None
    meant_for: str | None = None
    goal: Goal = ANY_SEAT
    # The budgets are the discrepancies of the polling stations, some of them against the `published` totals.
    is_reconciled: bool = False
    published: Sequence[Reading] = ()

    @property
    def states_a_change(self) -> bool:
        return bool(self.changes or self.recount or self.annul)

    @property
    def has_a_budget(self) -> bool:
        return self.budget is not None or bool(self.budget_files)

    @property
    def is_a_recount(self) -> bool:
        """Then nothing in the stated change is supposed."""
        return bool(self.recount) and not (self.changes or self.annul)

    @property
    def files(self) -> list[Reading]:
        return [*self.changes, *self.recount, *self.budget_files, *self.published]


def question_for(result: Result, asked: Asked) -> tuple[Question, Asked]:
    """The question, and the options with each place, station and name as the files have it."""
    law, options = law_of(result.rule), law_arguments(result.rule)
    tables = [found.counted.table for found in result.contests]
    goal = _goal_for(result, asked.goal)
    whole = Question(law, options, tables, {}, [], asked.unit, _votes_per_ballot(result, asked), goal)
    if asked.district is not None:
        asked = asked._replace(district=place_called(asked.district, Placing(result, whole, ()).places))
    asked = _with_stations(result, asked)
    whole = replace(whole, stated=dict(enumerate(stated_changes(result, asked, [asked.stations]))))

    rows = [row for table in tables for row in table]
    names = [
        None if name is None else entry_called(name, rows) for name in (asked.counted_for, asked.meant_for)
    ]
    asked = asked._replace(counted_for=names[0], meant_for=names[1])
    placing = Placing(result, whole, asked.stations)
    budgets = (
        [placing.checked(Budget(*asked.budget[:3], asked.district, None, *names))] if asked.budget else []
    )
    for file in asked.budget_files:
        budgets += [placing.of_a_row(row, *names) for row in read_budgets(file, result.election.options)]
    question = replace(whole, budgets=budgets, stations=placing.stations)
    return replace(question, tables=_tables_in_question(question, asked)), asked


def _tables_in_question(question: Question, asked: Asked) -> list[Table]:
    """Where contests are counted apart, and any seat is asked about, those that nothing touches are left out."""
    places = {budget.place for budget in question.budgets} or {asked.district}
    if None in places or question.is_tied or question.goal != ANY_SEAT:
        return list(question.tables)
    return [
        table
        for table in question.tables
        if question.stated[table.number] != Change({})
        or any(not places.isdisjoint(box.within) for box in question.boxes[table.number])
    ]


def _goal_for(result: Result, goal: Goal) -> Goal:
    """A name stands for a type only if no entry has it."""
    rows = [row for found in result.contests for row in found.counted.table]
    may_be_a_type = len(goal.names) == 1 and (
        goal.is_of_types or not spelling_of(goal.names[0], names_in(rows))
    )
    if may_be_a_type and (label := _type_called(result, goal.names[0])) is not None:
        return Goal(goal.kind, [label], is_of_types=True)
    if goal.kind == "totals" and not any(row.party for row in rows if row.takes_part):
        raise InputError(say("the table has no parties, so there are no totals to ask about"))
    names = list(dict.fromkeys(entry_called(name, rows) for name in goal.names))
    if seatless := SEATLESS.intersection(names):
        raise InputError(say("{name} can't win a seat, so it can't be a goal", name=min(seatless)))
    return Goal(goal.kind, names) if names else goal


def flag_for_a_type(result: Result, label: str) -> str:
    """A word that asks about this type, although an entry may have its label for a name."""
    names = names_in([row for found in result.contests for row in found.counted.table])
    synonyms = next((sorted(words) for words in (FEMALE, MALE) if label.casefold() in words), [])
    return next((word for word in (label, *synonyms) if not spelling_of(word, names)), label)


def _type_called(result: Result, name: str) -> str | None:
    entries = [entry for found in result.contests for entry in found.prepared.source.entries if entry.can_win]
    labels = {entry.type for entry in entries if entry.type}
    meant = next((words for words in (FEMALE, MALE) if name.casefold() in words), {name.casefold()})
    if len(found := [label for label in labels if label.casefold() in meant]) != 1:
        return None
    if not law_of(result.rule).uses_types:
        raise InputError(say("{name!r} is a type, and this rule takes no account of types", name=name))
    if blank := next((entry for entry in entries if not entry.type), None):
        raise InputError(
            say("{where}: the type is blank, and the goal is of a type. Fill it in", where=blank.where)
        )
    return found[0]


def stated_changes(result: Result, asked: Asked, annulments: Sequence[Sequence[Station]]) -> list[Change]:
    """For each contest. Each of the `annulments` takes its stations off once."""
    if not asked.states_a_change:
        return [Change({})] * len(result.contests)
    stating, election = Stating(result.contests), result.election
    if asked.recount:
        stating.recount(read_again(asked.recount, election, election.options))
    for stations in filter(None, annulments):
        stating.annul(election, stations)
    for file in asked.changes:
        for statement in read_changes(file, election.options):
            stating.state(statement)
    return stating.changes()


def _with_stations(result: Result, asked: Asked) -> Asked:
    """A station that is named twice is kept once, under its first name."""
    if not asked.annul:
        return asked
    known, named = stations_of(result.election), dict[Station, str]()
    for name in asked.annul:
        named.setdefault(station_called(name, known, asked.district), name)
    return asked._replace(annul=list(named.values()), stations=list(named))


def _votes_per_ballot(result: Result, asked: Asked) -> VotesPerBallot | None:
    """What is assumed. A law that declares its ballot allows no other."""
    law, votes = law_of(result.rule), asked.votes_per_ballot
    if votes is not None and asked.unit == "votes":
        raise InputError(say("--votes-per-ballot has no meaning for a budget of single votes"))
    if law.ballot is None:
        return None if asked.unit == "votes" else votes or law.usual_ballot(law_arguments(result.rule))
    for table in (found.counted.table for found in result.contests if votes is not None):
        if law.ballot.boxes(table) != boxes_by_kind(table, tallies_of(table), votes or 1):
            raise InputError(
                say(
                    "--votes-per-ballot gives a ballot that the law does not allow. Its ballot carries {votes} "
                    "[{article}]",
                    votes=say(law.ballot.carries),
                    article=cited(law.ballot.article),
                )
            )
    return None
