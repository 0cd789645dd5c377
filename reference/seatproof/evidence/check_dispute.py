"""Checking what a dispute's certificate adds: its question, and each contest's answer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from seatproof.count.budgets import FAULTS, Budget, Use, change_by
from seatproof.count.declaration import Law
from seatproof.count.disputes import check_proof, outcomes_of_example, seat_ranges_of
from seatproof.count.proofs import change_from, uses_from
from seatproof.count.question import Disputed, Question
from seatproof.count.replaying import Json, check_keys
from seatproof.count.runs import Seats
from seatproof.count.table import Table
from seatproof.count.tallies import Change, tallies_of, votes_in
from seatproof.errors import need
from seatproof.evidence.check import fillings_of
from seatproof.evidence.dispute_summary import answer_told, question_told

QUESTION_KEYS = [
    "changes",
    "recount",
    "annul",
    "stations",
    "budget",
    "district",
    "unit",
    "votes_per_ballot",
    "goal",
]
ANSWER_KEYS = [
    "answer",
    "stated",
    "example",
    "ballots",
    "after",
    "runs",
    "proofs",
    "fewest_seats",
    "most_seats",
]


def check_dispute(law: Law, options: Json, document: Json, tables: list[Table]) -> list[str]:
    """The contests' own claims have been checked. This gives the lines that open the summary."""
    asked = document["dispute"]
    check_keys(asked, QUESTION_KEYS)
    need(asked["goal"] == "any-seat", "the goal is not known")
    unit, votes = asked["unit"], asked.get("votes_per_ballot")
    need(unit in ("ballots", "votes"), "a budget is of ballots or of votes")
    if unit == "ballots" and law.ballot is None:
        need(votes == "seats" or (type(votes) is int and votes > 0), "it does not say what a ballot carries")
    else:
        need(votes is None, "it assumes a ballot where none may be assumed")
    question = Question(law, options, tables, stated_in(document, tables), budgets_in(asked), unit, votes)
    return list(checked_answers(question, document))


def stated_in(document: Json, tables: list[Table]) -> dict[int, Change]:
    asked, stated = document["dispute"], {}
    for file in [*asked.get("changes", []), *asked.get("recount", [])]:
        need(file.keys() == {"name", "sha256"}, "a file of the dispute lacks its name or its hash")
    for names in (asked.get("annul", []), asked.get("stations", [])):
        need(isinstance(names, list) and all(isinstance(name, str) for name in names), "stations are names")
    for contest, table in zip(document["contests"], tables):
        change = change_from(contest["dispute"]["stated"], table, tallies_of(table))
        is_possible = all(votes_in(table.rows, tally) + more >= 0 for tally, more in change.votes.items())
        need(is_possible, "more votes are removed than were cast")
        stated[table.number] = change
    is_supposed = any(asked.get(key) for key in ("changes", "recount", "annul"))
    need(is_supposed or all(change == Change({}) for change in stated.values()), "a change has no source")
    return stated


def budgets_in(asked: Json) -> list[Budget]:
    if "budget" not in asked:
        return []
    check_keys(asked["budget"], FAULTS)
    added, removed, moved = sizes = [asked["budget"][fault] for fault in FAULTS]
    need(all(type(size) is int and size >= 0 for size in sizes), "a budget is whole numbers of ballots")
    return [Budget(added, removed, moved, asked.get("district"))]


def checked_answers(question: Question, document: Json) -> Iterator[str]:
    asked, contests = document["dispute"], document["contests"]
    places = [place for boxes in question.boxes.values() for box in boxes for place in box.within if place]
    need("district" not in asked or asked["district"] in places, "its district is no place of the table")

    answers = Counter(contest["dispute"]["answer"] for contest in contests)
    tally = ", ".join(f"{number} {answer}" for answer, number in sorted(answers.items()))
    yield f"valid: under the rule {question.law.name}, {tally}"
    yield from question_told(question, asked)
    for contest, table in zip(contests, question.tables):
        fillings = {
            tuple(types): question.about(filled) for types, filled in fillings_of(question.law, table)
        }
        example = check_contests_answer(contest, fillings)
        yield from answer_told(contest, example, contests)
    yield "The changed votes above are hypothetical. On the votes as given:"


def check_contests_answer(contest: Json, fillings: dict[tuple[str, ...], Disputed]) -> Sequence[Use]:
    """This gives the ballots of the example, if there is one."""
    claims, first = contest["dispute"], next(iter(fillings.values()))
    check_keys(claims, ANSWER_KEYS)
    need(contest["complete"] is True, "the outcomes before the change are not all listed")
    before: set[Seats] = set(map(tuple, contest["outcomes"]))
    after: set[Seats] = set(map(tuple, claims["after"]))
    check_answer(claims["answer"], bool(first.leeway.budgets), first.goal.is_met(before, after))

    example: Sequence[Use] = ()
    if claims["ballots"]:
        example = uses_from(claims["ballots"], first)
    need(claims["answer"] == "could-change" or not example, "there is an example of no change")
    own_part = {
        tally: more for tally, more in change_by(example).items() if tally.contest == first.table.number
    }
    need(
        change_from(claims["example"], first.table, own_part) == Change(own_part),
        "the example is not its ballots'",
    )

    # An example may hold for one filling of the blank types. Everything else must hold for each.
    claimed = {tuple(run["types"]) for run in claims["runs"]}
    need(claimed and (claimed == fillings.keys() or example), "a filling of the types has no runs")
    for types in claimed:
        runs = [run for run in claims["runs"] if tuple(run["types"]) == types]
        need(
            outcomes_of_example(fillings[types], example, runs) == after,
            "the outcomes after the change are wrong",
        )

    if claims["answer"] == "cannot-change" or claims.keys() & {"proofs", "fewest_seats", "most_seats"}:
        check_proofs(claims, fillings, before)
    return example


def check_answer(answer: str, has_budget: bool, is_met: bool) -> None:
    """A change is shown by one table that meets the goal. That none does needs a proof as well."""
    if is_met:
        need(
            answer == ("could-change" if has_budget else "changes"),
            "the answer is wrong: the outcomes differ",
        )
    else:
        allowed = ["cannot-change", "undecided"] if has_budget else ["unchanged"]
        need(answer in allowed, "the answer is wrong: the outcomes are the same")


def check_proofs(claims: Json, fillings: dict[tuple[str, ...], Disputed], before: set[Seats]) -> None:
    """They give each entry's fewest and most seats and, for cannot-change, that the goal is missed."""
    need([tuple(proof["types"]) for proof in claims["proofs"]] == list(fillings), "a filling has no proof")
    possible: set[Seats | None] = set()
    for disputed, proof in zip(fillings.values(), claims["proofs"]):
        check_keys(proof, ["types", "tables" if "tables" in proof else "tree"])
        possible |= check_proof(disputed, proof, before, must_miss=claims["answer"] == "cannot-change")
    proved = seat_ranges_of(possible, len(disputed.table.rows))
    for fewest, most, claimed_fewest, claimed_most in zip(
        *proved, claims["fewest_seats"], claims["most_seats"], strict=True
    ):
        need(claimed_fewest <= fewest and most <= claimed_most, "the safe seats are wrong")
