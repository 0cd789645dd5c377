"""Certificates of format 4. That is format 2, with a dispute or with margins."""

from __future__ import annotations

from collections.abc import Iterator

from seatproof.count.budgets import FAULTS, Budget, Fault
from seatproof.count.proofs import NO_CONTEST, tally_name
from seatproof.count.replaying import Json
from seatproof.count.tallies import Change
from seatproof.evidence.certificate import canonical, document_of, recorded_caveats
from seatproof.evidence.check_dispute import BUDGET_NAMES
from seatproof.evidence.proofs import change_json, proof_json, runs_json, uses_json
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.answers import Dispute
from seatproof.questions.disputes.contests import ContestDispute
from seatproof.questions.disputes.margins import Findings
from seatproof.questions.results import Result
from seatproof.solve.lots.counted import WITHOUT
from seatproof.solve.proofs.neighbours import every_run_of

FORMAT = "seatproof.certificate/4"


def dispute_certificate(found: Dispute) -> bytes:
    """It holds the contests that the question is about."""
    document = document_of(found.result, max_outcomes=WITHOUT[0], version=2)
    for claims, contest in zip(document["contests"], found.in_question, strict=True):
        if not claims["complete"]:
            raise contest.given.counted.too_many_draws()
        claims["dispute"] = _claims_json(found, contest)
    if caveats := recorded_caveats(found.caveats, found.result.election):
        document["reading"]["doubtful"] = caveats
    asked = question_json(found)
    if (goal := found.for_the_goal) is not None:
        asked |= {"answer": goal.answer, "ballots": uses_json(goal.ballots, NO_CONTEST)}
    return canonical(document | {"format": FORMAT, "dispute": asked})


def question_json(found: Dispute) -> Json:
    asked, question = found.asked, found.question
    parts: Json = {
        "changes": [{"name": file.name, "sha256": file.sha256} for file in asked.changes],
        "recount": [{"name": file.name, "sha256": file.sha256} for file in asked.recount],
        "budget_files": [{"name": file.name, "sha256": file.sha256} for file in asked.budget_files],
        "reconciled": asked.is_reconciled,
        "published": [{"name": file.name, "sha256": file.sha256} for file in asked.published],
        "annul": list(asked.annul),
        "stations": [station.label for station in asked.stations],
        "district": asked.district,
        "from": asked.counted_for,
        "to": asked.meant_for,
        "unit": question.unit,
        "votes_per_ballot": question.votes_per_ballot,
        "goal": question.goal.kind,
        "names": list(question.goal.names),
        "of_types": question.goal.is_of_types,
    }
    budgets = list(map(_budget_json, question.budgets))
    if asked.budget is not None:
        parts["budget"] = {fault: size for fault, size in budgets.pop(0).items() if fault in FAULTS}
    parts["budgets"] = budgets
    return {key: part for key, part in parts.items() if part}


def _budget_json(budget: Budget) -> Json:
    return {key: part for key, part in zip([*FAULTS, *BUDGET_NAMES], budget, strict=True) if part is not None}


def _claims_json(found: Dispute, contest: ContestDispute) -> Json:
    claims, number = _counts_json(contest), contest.number
    if found.for_the_goal is None:
        example = change_json(Change(contest.example_in(number)))
        claims |= {
            "answer": contest.answer,
            "example": example,
            "ballots": uses_json(contest.ballots, number),
        }
    elif rungs := found.for_the_goal.rungs.get(number):
        claims["rungs"] = [
            proof_json(proof, (), number) | {"ballots": str(most)} for most, proof in rungs.items()
        ]
    return claims | ({"counted_at": stations} if (stations := stations_json(found, contest)) else {})


def stations_json(found: Dispute, contest: ContestDispute) -> Json:
    """The votes that each station of a budget counted here. One that counted none stands in the first contest."""
    stations = {}
    for name, counted in found.question.stations.items():
        own = {tally: votes for tally, votes in counted.items() if tally.contest == contest.number}
        if own or (not counted and contest is found.in_question[0]):
            stations[name] = change_json(Change(own))
    return stations


def _counts_json(contest: ContestDispute) -> Json:
    claims: Json = {
        "stated": change_json(contest.stated),
        "runs": [],
        "after": sorted(map(list, contest.after)),
    }
    for types, counted in contest.counts.items():
        if (runs := every_run_of(counted)) is None:
            raise counted.too_many_draws()
        claims["runs"] += runs_json(runs, types)
    if contest.proofs:
        each = contest.proofs.items()
        claims["proofs"] = [proof_json(proof, types, contest.number) for types, own in each for proof in own]
    if contest.ranges is not None:
        claims["fewest_seats"], claims["most_seats"] = map(list, contest.ranges)
    return claims


def margins_certificate(result: Result, max_outcomes: int) -> bytes:
    """A contest whose outcomes are too many to list has no margins in it."""
    document = document_of(result, max_outcomes, version=2)
    for claims, contest in zip(document["contests"], result.contests):
        claims["margins"] = list(_margins_json(contest)) if claims["complete"] else []
    asked = {} if result.margins_for is None else {"for": result.margins_for}
    return canonical(document | {"format": FORMAT, "margins": asked})


def _margins_json(contest: ContestResult) -> Iterator[Json]:
    for fault, margin in zip(FAULTS, contest.margins.values()):
        yield from (_margin_json(fault, findings, contest.fillings.number) for findings in margin.findings)


def _margin_json(fault: Fault, findings: Findings, contest: int) -> Json:
    proofs = []
    for types, search in findings.searches.items():
        for size, entries, proof in search.bounds:
            only = {} if entries is None else {"entries": [tally_name(tally, contest) for tally in entries]}
            proofs.append(proof_json(proof, types, contest) | {"size": str(size)} | only)
    claim = {"fault": fault, "unit": findings.unit, "at_least": str(findings.at_least), "proofs": proofs}
    example, types = findings.searches[findings.types].example, findings.types
    if example is None or findings.runs is None:
        return claim
    ballots, runs = uses_json(example, contest), runs_json(findings.runs, types)
    return claim | {"example": {"types": list(types), "ballots": ballots, "runs": runs}}
