"""Certificates of format 4. That is format 2, with a dispute or with margins."""

from __future__ import annotations

from collections.abc import Iterator

from seatproof.count.budgets import FAULTS, Fault
from seatproof.count.proofs import tally_name
from seatproof.count.replaying import Json
from seatproof.count.tallies import Change
from seatproof.evidence.certificate import canonical, document_of, recorded_caveats
from seatproof.evidence.proofs import change_json, proof_json, runs_json, uses_json
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.answers import ContestDispute, Dispute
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
        claims["dispute"] = _answer_json(contest)
    if caveats := recorded_caveats(found.caveats, found.result.election):
        document["reading"]["doubtful"] = caveats
    return canonical(document | {"format": FORMAT, "dispute": question_json(found)})


def question_json(found: Dispute) -> Json:
    asked, question = found.asked, found.question
    parts: Json = {
        "changes": [{"name": file.name, "sha256": file.sha256} for file in asked.changes],
        "recount": [{"name": file.name, "sha256": file.sha256} for file in asked.recount],
        "annul": list(asked.annul),
        "stations": [station.label for station in asked.stations],
        "district": asked.district,
        "unit": question.unit,
        "votes_per_ballot": question.votes_per_ballot,
        "goal": "any-seat",
    }
    if asked.budget is not None:
        parts["budget"] = {fault: asked.budget.size(fault) for fault in FAULTS}
    return {key: part for key, part in parts.items() if part}


def _answer_json(contest: ContestDispute) -> Json:
    claims: Json = {
        "answer": contest.answer,
        "stated": change_json(contest.stated),
        "example": change_json(Change(contest.example_in(contest.number))),
        "ballots": uses_json(contest.ballots, contest.number),
        "runs": [],
        "after": sorted(map(list, contest.after)),
    }
    for types, counted in contest.counts.items():
        if (runs := every_run_of(counted)) is None:
            raise counted.too_many_draws()
        claims["runs"] += runs_json(runs, types)
    if contest.ranges is None:
        return claims
    fewest, most = map(list, contest.ranges)
    proofs = [proof_json(proof, types, contest.number) for types, proof in contest.proofs.items()]
    return claims | {"proofs": proofs, "fewest_seats": fewest, "most_seats": most}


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
