"""From what a user asks to the one question that is proved, told and filed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from seatproof.common.words import cited, say
from seatproof.count.ballots import NO_ONE, Box, boxes_by_kind, votes_of_mark
from seatproof.count.budgets import Budget
from seatproof.count.declaration import VotesPerBallot
from seatproof.count.question import Question, Unit
from seatproof.count.tallies import Change, Tally, tallies_of, votes_in
from seatproof.errors import InputError
from seatproof.questions.disputes.names import place_called, station_called
from seatproof.questions.disputes.stated import Stating, stations_of
from seatproof.questions.results import Result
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

    @property
    def states_a_change(self) -> bool:
        return bool(self.changes or self.recount or self.annul)


def question_for(result: Result, asked: Asked) -> tuple[Question, Asked]:
    """The question, and the options with each place and station as the files have it."""
    law, options = law_of(result.rule), law_arguments(result.rule)
    tables = [found.counted.table for found in result.contests]
    whole = Question(law, options, tables, {}, [], asked.unit, _votes_per_ballot(result, asked))
    if asked.district is not None:
        places = {place for boxes in whole.boxes.values() for box in boxes for place in box.within}
        asked = asked._replace(district=place_called(asked.district, places))
    asked = _with_stations(result, asked)
    stated = dict(enumerate(stated_changes(result, asked, [asked.stations])))
    budgets = [asked.budget._replace(place=asked.district)] if asked.budget else []
    question = replace(whole, stated=stated, budgets=budgets)
    if asked.district is not None and not question.is_tied:
        there = [
            table
            for table in tables
            if any(asked.district in box.within for box in whole.boxes[table.number])
        ]
        kept = [table for table in tables if table in there or stated[table.number] != Change({})]
        question = replace(question, tables=kept)
    for budget in budgets if asked.unit == "ballots" else ():
        _check_removed(question, budget)
    return question, asked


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


def _check_removed(question: Question, budget: Budget) -> None:
    if not budget.removed:
        return
    rows = {table.number: question.as_stated(table).rows for table in question.tables}
    tallies = {
        tally for box in question.boxes_for(budget, question.tables) for tally in _counting_ballots(box)
    }
    most = sum(votes_in(rows[tally.contest], tally) for tally in tallies) // 1
    if budget.removed > most:
        raise InputError(
            say(
                "--removed {n} is more than the ballots of {place}, which are at most {most}",
                n=budget.removed,
                place=budget.place or say("the whole table"),
                most=most,
            )
        )


def _counting_ballots(box: Box) -> list[Tally]:
    """Each of the box's ballots has a vote in one of these: in a mark that it must have, or else in any."""
    found = []
    for paper in box.papers:
        required = [mark for mark in paper if NO_ONE not in mark.rest]
        found += [vote[0] for mark in required[:1] or paper for vote in votes_of_mark(mark) if vote]
    return found
