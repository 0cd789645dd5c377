"""Checking what a dispute's certificate adds: its question, and each contest's answer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from seatproof.count.budgets import FAULTS, Budget, Use, change_by
from seatproof.count.declaration import Law
from seatproof.count.disputes import check_proof, check_proof_keys, lawful_outcomes
from seatproof.count.goals import Goal, Part, Proved, is_called
from seatproof.count.proofs import change_from, uses_from
from seatproof.count.question import Disputed, Question
from seatproof.count.replaying import Json, check_keys
from seatproof.count.runs import Seats
from seatproof.count.table import Table
from seatproof.count.tallies import Change, Tally, Votes, stated_tallies, tallies_of, votes_in
from seatproof.errors import need
from seatproof.evidence.check import fillings_of
from seatproof.evidence.dispute_summary import (
    changed_votes_told,
    changes_told,
    parties_told,
    question_told,
    stops_told,
    use_told,
)

QUESTION_KEYS = [
    "changes",
    "recount",
    "annul",
    "stations",
    "budget",
    "district",
    "from",
    "to",
    "budgets",
    "budget_files",
    "reconciled",
    "published",
    "unit",
    "votes_per_ballot",
    "goal",
]
BUDGET_NAMES = ["place", "station", "from", "to"]
ANSWER_KEYS = [
    "answer",
    "stated",
    "counted_at",
    "example",
    "ballots",
    "after",
    "runs",
    "proofs",
    "fewest_seats",
    "most_seats",
]
# The question, under each filling of one contest's blank types.
Fillings = dict[tuple[str, ...], Disputed]


def check_dispute(law: Law, options: Json, document: Json, tables: list[Table]) -> list[str]:
    """The contests' own claims have been checked. This gives the lines that open the summary."""
    check_keys(document["dispute"], QUESTION_KEYS)
    need(document["dispute"]["goal"] == "any-seat", "the goal is not known")
    return list(checked_answers(question_in(law, options, document, tables), document))


def question_in(law: Law, options: Json, document: Json, tables: list[Table]) -> Question:
    asked = document["dispute"]
    unit, votes = asked["unit"], asked.get("votes_per_ballot")
    need(unit in ("ballots", "votes"), "a budget is of ballots or of votes")
    if unit == "ballots" and law.ballot is None:
        need(votes == "seats" or (type(votes) is int and votes > 0), "it does not say what a ballot carries")
    else:
        need(votes is None, "it assumes a ballot where none may be assumed")
    stated, budgets, stations = stated_in(document, tables), budgets_in(asked), {}
    if any("counted_at" in contest["dispute"] for contest in document["contests"]):
        stations = stations_in(document, tables)
    goal = Goal(asked["goal"], texts_in(asked, "names"), asked.get("of_types") is True)
    question = Question(law, options, tables, stated, budgets, unit, votes, goal, stations=stations)
    check_all_exist(question, asked)
    return question


def check_all_exist(question: Question, asked: Json) -> None:
    """A question about something that is not there would be answered for nothing."""
    places = {place for boxes in question.boxes.values() for box in boxes for place in box.within if place}
    need(asked.get("district") in [None, *places], "its district is no place of the table")
    names = [] if question.goal.is_of_types else [*question.goal.names]
    for budget in question.budgets:
        need(budget.place in [None, *places], "a budget lies in no place of the table")
        need(budget.station in [None, *question.stations], "its polling station has no votes recorded")
        names += [name for name in (budget.counted_for, budget.meant_for) if name is not None]
    rows = [row for table in question.tables for row in table]
    for name in names:
        need(any(is_called(name, row) for row in rows), f"no entry is called {name!r}")


def texts_in(record: Json, key: str) -> list[str]:
    texts = record.get(key, [])
    need(
        isinstance(texts, list) and all(isinstance(text, str) for text in texts), f"{key} is a list of names"
    )
    return list(texts)


def stated_in(document: Json, tables: list[Table]) -> dict[int, Change]:
    asked, stated = document["dispute"], {}
    files = [*asked.get("changes", []), *asked.get("recount", [])]
    for file in [*files, *asked.get("budget_files", []), *asked.get("published", [])]:
        need(file.keys() == {"name", "sha256"}, "a file of the dispute lacks its name or its hash")
    for contest, table in zip(document["contests"], tables):
        change = change_from(contest["dispute"]["stated"], table, stated_tallies(table))
        is_possible = all(votes_in(table.rows, tally) + more >= 0 for tally, more in change.votes.items())
        need(is_possible, "more votes are removed than were cast")
        stated[table.number] = change
    is_supposed = any([texts_in(asked, "annul"), texts_in(asked, "stations"), *files])
    need(is_supposed or all(change == Change({}) for change in stated.values()), "a change has no source")
    return stated


def stations_in(document: Json, tables: list[Table]) -> dict[str, dict[Tally, int]]:
    stations: dict[str, dict[Tally, int]] = {}
    for contest, table in zip(document["contests"], tables):
        for name, record in contest["dispute"].get("counted_at", {}).items():
            counted = change_from(record, table, tallies_of(table)).votes
            is_a_part = all(0 <= votes <= votes_in(table.rows, tally) for tally, votes in counted.items())
            need(is_a_part, "a polling station's votes are not among its contest's")
            stations.setdefault(name, {}).update({tally: votes // 1 for tally, votes in counted.items()})
    return stations


def budgets_in(asked: Json) -> list[Budget]:
    """The question's `district`, `from` and `to` are those of its `budget`. Each of its `budgets` has its own."""
    records = list(asked.get("budgets", []))
    if "budget" in asked:
        check_keys(asked["budget"], FAULTS)
        names = {"place": asked.get("district"), "from": asked.get("from"), "to": asked.get("to")}
        records.insert(0, asked["budget"] | {key: name for key, name in names.items() if name is not None})
    return [budget_from(record) for record in records]


def budget_from(record: Json) -> Budget:
    check_keys(record, [*FAULTS, *BUDGET_NAMES])
    sizes = [record[fault] for fault in FAULTS]
    need(all(type(size) is int and size >= 0 for size in sizes), "a budget is whole numbers of ballots")
    need(all(isinstance(record.get(key, ""), str) for key in BUDGET_NAMES), "a budget's places are names")
    return Budget(*sizes, *map(record.get, BUDGET_NAMES))


def fillings_about(question: Question, table: Table) -> Fillings:
    return {tuple(types): question.about(filled) for types, filled in fillings_of(question.law, table)}


def checked_answers(question: Question, document: Json) -> Iterator[str]:
    asked, contests = document["dispute"], document["contests"]
    answers = Counter(contest["dispute"]["answer"] for contest in contests)
    tally = ", ".join(f"{number} {answer}" for answer, number in sorted(answers.items()))
    yield f"valid: under the rule {question.law.name}, {tally}"
    yield from question_told(question, asked)
    each = []
    for contest, table in zip(contests, question.tables):
        example, proved = check_contests_answer(contest, fillings_about(question, table))
        each.append(proved)
        yield f"Contest {contest['name']!r}: {contest['dispute']['answer']}"
        if example:
            yield from (f"  example: {use_told(use, contests)}" for use in example)
        yield from changes_told(contest)
    yield from parties_told(question.law, each)
    yield from stops_told(sorted({article for proved in each for article in proved.stops()}))
    yield changed_votes_told(question, asked)


def check_contests_answer(contest: Json, fillings: Fillings) -> tuple[Sequence[Use], Proved]:
    """This gives the ballots of the example, if there is one, and what is proved."""
    claims, first = contest["dispute"], next(iter(fillings.values()))
    check_keys(claims, ANSWER_KEYS)
    example: Sequence[Use] = ()
    if claims["ballots"]:
        example = uses_from(claims["ballots"], first.leeway, first.table.number)
        need(first.leeway.permits(example), "the example is not made of lawful ballots within the budget")
    need(claims["answer"] == "could-change" or not example, "there is an example of no change")
    change = change_by(example)
    own_part = {tally: more for tally, more in change.items() if tally.contest == first.table.number}
    need(
        change_from(claims["example"], first.table, own_part) == Change(own_part),
        "the example is not its ballots'",
    )
    before, after = checked_outcomes(contest, fillings, change)
    check_answer(claims["answer"], bool(first.leeway.budgets), is_met=after != before)
    return example, checked_proofs(claims, fillings, before if claims["answer"] == "cannot-change" else None)


def checked_outcomes(contest: Json, fillings: Fillings, example: Votes) -> tuple[set[Seats], set[Seats]]:
    """As counted, and after the stated change and the example."""
    claims = contest["dispute"]
    need(contest["complete"] is True, "the outcomes before the change are not all listed")
    after: set[Seats] = set(map(tuple, claims["after"]))

    # An example may hold for one filling of the blank types. Everything else must hold for each.
    claimed = {tuple(run["types"]) for run in claims["runs"]}
    need(claimed and (claimed == fillings.keys() or example), "a filling of the types has no runs")
    for types in claimed:
        runs = [run for run in claims["runs"] if tuple(run["types"]) == types]
        need(
            lawful_outcomes(fillings[types], example, runs) == after,
            "the outcomes after the change are wrong",
        )
    return set(map(tuple, contest["outcomes"])), after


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


def checked_proofs(claims: Json, fillings: Fillings, unchanged: set[Seats] | None = None) -> Proved:
    """They give each entry's fewest and most seats. If the outcomes must be `unchanged`, they show that too."""
    proofs: dict[tuple[str, ...], list[list[Part]]] = {types: [] for types in fillings}
    for proof in claims.get("proofs", []):
        check_proof_keys(proof, "types")
        types = tuple(proof["types"])
        proofs[types].append(check_proof(fillings[types], proof, unchanged))
    need(unchanged is None or all(proofs.values()), "a filling has no proof")

    rows = next(iter(fillings.values())).table.rows
    proved = Proved(rows, list(proofs.values()))
    if claims.keys() & {"fewest_seats", "most_seats"}:
        for row, fewest, most in zip(rows, claims["fewest_seats"], claims["most_seats"], strict=True):
            proved_fewest, proved_most = proved.seats_of(row)
            need(fewest <= proved_fewest and proved_most <= most, "the safe seats are wrong")
    return proved
