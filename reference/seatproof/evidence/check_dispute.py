"""Checking what a certificate of format 3 adds: the question of a dispute, and each contest's answer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from seatproof.count.changes import Change, as_stated, nation_after
from seatproof.count.declaration import Law
from seatproof.count.disputes import (
    Disputed,
    change_from,
    check_answer,
    check_example,
    check_proof,
    lawful_outcomes,
    seat_ranges_of,
)
from seatproof.count.replaying import Json, check_keys
from seatproof.count.runs import Seats
from seatproof.count.table import Table
from seatproof.errors import need
from seatproof.evidence.check import fillings_of
from seatproof.evidence.summary import quoted_name
from seatproof.kernel.bounds import Budget


def check_dispute(law: Law, options: Json, document: Json, tables: list[Table]) -> list[str]:
    """The contests' own claims have been checked. This gives the lines that open the summary."""
    question, contests = document["dispute"], document["contests"]
    check_keys(question, ["changes", "recount", "annul", "budget", "district"])
    budget = budget_from(question)
    stated = [change_from(contest["dispute"]["stated"], table) for contest, table in zip(contests, tables)]
    nation = nation_after(tables, stated)

    answers = Counter(contest["dispute"]["answer"] for contest in contests)
    tally = ", ".join(f"{number} {answer}" for answer, number in sorted(answers.items()))
    lines = [f"valid: under the rule {law.name}, {tally}", f"The dispute: {question}"]
    is_supposed = any(question.get(key) for key in ("changes", "recount", "annul"))
    for contest, table, change in zip(contests, tables, stated):
        need(is_supposed or change == Change({}), "a change is stated, and the question has none")
        fillings = {}
        for types, filled in fillings_of(law, table):
            supposed = as_stated(filled, change, nation)
            fillings[tuple(types)] = Disputed(law, options, supposed, budget, question.get("district"))
        check_contests_answer(contest, fillings)
        lines += answer_told(contest)
    return [*lines, "The changed votes above are hypothetical. On the votes as given:"]


def budget_from(question: Json) -> Budget | None:
    if "budget" not in question:
        return None
    budget = Budget(**question["budget"])
    need(all(type(size) is int and size >= 0 for size in budget), "a budget is whole numbers of ballots")
    return budget


def check_contests_answer(contest: Json, fillings: dict[tuple[str, ...], Disputed]) -> None:
    claims, first = contest["dispute"], next(iter(fillings.values()))
    check_keys(
        claims, ["answer", "stated", "example", "after", "runs", "proofs", "fewest_seats", "most_seats"]
    )
    need(contest["complete"] is True, "the outcomes before the change are not all listed")
    before: set[Seats] = set(map(tuple, contest["outcomes"]))
    after: set[Seats] = set(map(tuple, claims["after"]))
    example = change_from(claims["example"], first.table)
    check_example(first, example)
    check_answer(claims["answer"], first.budget is not None, before, after)
    need(claims["answer"] == "could-change" or not example.votes, "there is an example of no change")

    # An example may hold for one filling of the blank types. Everything else must hold for each.
    claimed = {tuple(run["types"]) for run in claims["runs"]}
    need(claimed and (claimed == fillings.keys() or example.votes), "a filling of the types has no runs")
    for types in claimed:
        runs = [run for run in claims["runs"] if tuple(run["types"]) == types]
        found = lawful_outcomes(fillings[types], fillings[types].after(example), runs)
        need(found == after, "the outcomes after the change are wrong")

    must_stay = claims["answer"] == "cannot-change"
    if must_stay or claims.keys() & {"proofs", "fewest_seats", "most_seats"}:
        proved = [tuple(proof["types"]) for proof in claims["proofs"]]
        need(proved == list(fillings), "a filling of the types has no proof")
        possible: set[Seats | None] = set()
        for disputed, proof in zip(fillings.values(), claims["proofs"]):
            possible |= check_proof(disputed, proof, before, must_stay)
        ranges = tuple(claims["fewest_seats"]), tuple(claims["most_seats"])
        need(ranges == seat_ranges_of(possible, len(first.table.rows)), "the safe seats are wrong")


def answer_told(contest: Json) -> Iterator[str]:
    claims, names = contest["dispute"], [quoted_name(entry) for entry in contest["entries"]]
    yield f"Contest {contest['name']!r}: {claims['answer']}"
    for what in ("stated", "example"):
        for key in ("votes", "party_votes"):
            for row, more in claims[what].get(key, {}).items():
                yield f"  {what}: {names[int(row)]}, {key} {more}"
        for row in claims[what].get("ineligible", ()):
            yield f"  {what}: {names[row]} is ineligible"
    for row, name in enumerate(names):
        before = sorted({outcome[row] for outcome in contest["outcomes"]})
        after = sorted({outcome[row] for outcome in claims["after"]})
        if before != after:
            yield f"  {name}: seats {before} before, and {after} after"
    for name, fewest, most in zip(names, claims.get("fewest_seats", ()), claims.get("most_seats", ())):
        if fewest != most:
            yield f"  {name}: from {fewest} to {most} seats, however the budget is used"
