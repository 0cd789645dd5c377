"""What this release makes of the question in a dispute's folder."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256

from seatproof.common.words import say
from seatproof.count.goals import ANY_SEAT, Goal
from seatproof.count.replaying import Json
from seatproof.count.tallies import Change
from seatproof.errors import InputError, Rejected, need
from seatproof.evidence.check_dispute import budgets_in
from seatproof.evidence.check_format_3 import EarlierQuestion
from seatproof.evidence.disputes import stations_json
from seatproof.evidence.proofs import change_json
from seatproof.questions.disputes.answers import Dispute, answered, counted_for_a_dispute
from seatproof.questions.disputes.asking import Asked, stated_changes
from seatproof.questions.disputes.contests import ContestDispute
from seatproof.questions.disputes.names import is_in, stations_fitting
from seatproof.questions.disputes.stated import stations_of
from seatproof.questions.results import Result
from seatproof.questions.stations.reconciliation import Reconciliation, reconciled
from seatproof.readers.election import Election
from seatproof.readers.model import Reading, Station
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_arguments, law_of
from seatproof.tell import disputes

FORMAT_3 = "seatproof.certificate/3"


def asked_again(document: Json, election: Election, rule: Rule, files: list[tuple[str, bytes]]) -> Dispute:
    """From the folder's own files, which must give the certificate's contests and its stated change."""
    asked = _asked_in(document["dispute"], files)
    try:
        result = counted_for_a_dispute(election, rule)
        found = _as_in_format_3(result, asked) if document["format"] == FORMAT_3 else answered(result, asked)
    except InputError as error:
        raise Rejected(_unreadable(error)) from None
    check_same_question(document, found)
    return found


def reconciled_again(
    document: Json, election: Election, rule: Rule, files: list[tuple[str, bytes]]
) -> Reconciliation:
    """The stations of the folder's own files must give the certificate's budgets."""
    published = [Reading(name, sha256(data).hexdigest(), data) for name, data in files]
    try:
        found = reconciled(counted_for_a_dispute(election, rule), published)
    except InputError as error:
        raise Rejected(_unreadable(error)) from None
    check_same_question(document, found.dispute)
    return found


def _unreadable(error: InputError) -> str:
    return say("the dispute's files can't be read as the certificate says: {error}", error=error)


def check_same_question(document: Json, found: Dispute) -> None:
    stated = [contest["dispute"]["stated"] for contest in document["contests"]]
    need(
        [change_json(contest.stated) for contest in found.in_question] == stated,
        say("the dispute's files do not give the stated change"),
    )
    if document["format"] != FORMAT_3:
        need(
            found.question.budgets == budgets_in(document["dispute"]),
            say("the dispute's files do not give its budgets"),
        )
        need(
            [stations_json(found, contest) for contest in found.in_question]
            == [contest["dispute"].get("counted_at", {}) for contest in document["contests"]],
            say("the dispute's files do not give the votes of its polling stations"),
        )
    labels = [station.label for station in found.asked.stations]
    need(
        document["dispute"].get("stations", []) == labels,
        say("the dispute's files do not give its polling stations"),
    )


def with_answers_of(document: Json, found: Dispute) -> Dispute:
    """The certificate's answers are checked, and another release may have decided more or less."""
    if found.for_the_goal is not None:
        return replace(found, for_the_goal=found.for_the_goal._replace(answer=document["dispute"]["answer"]))
    contests = list(found.contests)
    for ours, filed in zip(found.in_question, document["contests"]):
        contests[ours.number] = replace(ours, answer=filed["dispute"]["answer"])
    return replace(found, contests=contests)


def sentence_in(document: Json, told: Dispute, law: str) -> str:
    """The answer as its release worded it."""
    if document["format"] != FORMAT_3:
        return disputes.bare_answer(told, law)[0]
    parts = (
        [say("after {change}", change=disputes.stated_in_words(told.asked))]
        if told.asked.states_a_change
        else []
    )
    for budget in told.question.budgets:
        said = disputes.budget_in_words(budget._replace(place=None), "ballots")
        said = say("{budget} in {district}", budget=said, district=budget.place) if budget.place else said
        parts.append(say("with {budget}", budget=said))
    return disputes.answer_in_words(told, law, parts, say("whoever those ballots were for"))[0]


def remarks_on_format_3(document: Json, election: Election) -> list[str]:
    """It took a station off once for each name, and all the stations that a name fits."""
    names = document["dispute"].get("annul", []) if document["format"] == FORMAT_3 else []
    annulments = _annulments(names, election, document["dispute"].get("district"))
    stations = [station.label for stations in annulments for station in stations]
    if len(stations) == len(set(stations)) == len(names):
        return []
    return [say("it takes off other stations than its report names: {names}. Ask again", names=stations)]


def _asked_in(recorded: Json, files: list[tuple[str, bytes]]) -> Asked:
    readings = [Reading(name, sha256(data).hexdigest(), data) for name, data in files]
    changes, recounts = (len(recorded.get(key, ())) for key in ("changes", "recount"))
    budget = budgets_in(recorded)[0] if "budget" in recorded else None
    names = [str(name) for name in recorded.get("names", ())]
    return Asked(
        readings[:changes],
        readings[changes : changes + recounts],
        recorded.get("annul", []),
        budget,
        recorded.get("district"),
        recorded.get("unit", "votes"),
        recorded.get("votes_per_ballot"),
        budget_files=readings[changes + recounts :],
        counted_for=recorded.get("from"),
        meant_for=recorded.get("to"),
        goal=Goal(recorded["goal"], names, recorded.get("of_types") is True)
        if "answer" in recorded
        else ANY_SEAT,
    )


def _annulments(names: Sequence[str], election: Election, district: str | None) -> list[list[Station]]:
    known, found = stations_of(election) if names else [], []
    for name in names:
        fitting = stations_fitting(name, known)
        is_spread = len({station.places[:1] for station in fitting}) > 1
        found.append(
            [station for station in fitting if not (is_spread and district) or is_in(station, district)]
        )
    return found


def _as_in_format_3(result: Result, asked: Asked) -> Dispute:
    """With no answers yet."""
    stated: list[Change] = stated_changes(
        result, asked, _annulments(asked.annul, result.election, asked.district)
    )
    tables, budgets = (
        [found.counted.table for found in result.contests],
        [asked.budget] if asked.budget else [],
    )
    question = EarlierQuestion(
        law_of(result.rule), law_arguments(result.rule), tables, dict(enumerate(stated)), budgets, "votes"
    )
    contests = [
        ContestDispute(given, "undecided", change, [], {(): given.counted})
        for given, change in zip(result.contests, stated)
    ]
    return Dispute(result, question, asked, contests)
