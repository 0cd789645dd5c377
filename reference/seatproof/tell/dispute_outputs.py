"""A dispute as text, JSON, CSV and a report."""

from __future__ import annotations

import shlex
from collections.abc import Iterator
from hashlib import sha256
from typing import NamedTuple

from seatproof.common.exact import Exact, written
from seatproof.common.language import ENGLISH, Language
from seatproof.common.words import joined, say, spoken
from seatproof.count.ballots import Cast
from seatproof.count.budgets import FAULTS, Budget, Fault
from seatproof.count.replaying import Json
from seatproof.count.tallies import Change, added_up
from seatproof.election.records import problem_json
from seatproof.evidence.disputes import question_json
from seatproof.questions.disputes.answers import Dispute
from seatproof.questions.disputes.asking import flag_for_a_type
from seatproof.questions.disputes.contests import ContestDispute, counts_as_stated, neighbours_of
from seatproof.questions.records import entry_columns
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES
from seatproof.registry.rules import law_of, rule_flags, rule_json
from seatproof.tell import disputes, goals, proofs, safety
from seatproof.tell.chamber import dots, shortened
from seatproof.tell.escaping import visible
from seatproof.tell.tables import columns_csv
from seatproof.tell.text import table_lines
from seatproof.tell.verdicts import first_reading, questions_json, title

FORMAT = "seatproof.dispute/1"
MOST_BARS = 60


def dispute_text(found: Dispute, explain: bool = False, language: Language = ENGLISH) -> str:
    def said(text: str) -> str:
        return visible(spoken(text, language))

    contests = found.in_question if explain else disputes.shown_contests(found)
    titles = [said(title(contest.given)) for contest in contests]
    answers = [said(disputes.state_of(found, contest)) for contest in contests]
    lines = [said(disputes.the_question(found)), *map(said, disputes.question_notes(found)), ""]
    for name, answer, contest in zip(titles, answers, contests):
        size = said(disputes.size_of(contest))
        lines.append(f"{name.ljust(max(map(len, titles)))}  {answer.ljust(max(map(len, answers)))}  {size}")
        lines += [f"    {said(line)}" for line in disputes.lines_on(found, contest)]
        for paragraph, conditions in proofs.proof_in_words(found, contest) if explain else ():
            lines += [f"    {said(paragraph)}", *(f"      {said(condition)}" for condition in conditions)]
        if explain and (contest.change.votes or contest.change.ineligible):
            on_the_recount, supposed = (
                say("The working, on the recount"),
                say("The working, on hypothetical votes"),
            )
            lines += [
                "",
                "    " + said(on_the_recount if disputes.is_recounted(found, contest) else supposed),
            ]
            for number, step in enumerate(disputes.steps_after(contest), 1):
                lines += ["", "    " + said(joined([f"{number}. ", step.text, " [", step.source, "]"], ""))]
                lines += table_lines(step.table, " " * 7, language) if step.table else ()
            lines.append("")
    headline = disputes.headline(found)
    notes = [say("Note: {text}.", text=caveat) for caveat in found.caveats if caveat not in headline]
    ending = [*disputes.summary_lines(found), *notes, headline]
    return (
        "\n".join(
            [*map(said, first_reading(found.result)), *lines, *[""] * bool(contests), *map(said, ending)]
        )
        + "\n"
    )


def _shown_change(found: Dispute, contest: ContestDispute) -> Change:
    """A contest whose own seats stay may hold the ballots that change another's. It shows the first such."""
    if contest.is_settled and found.question.is_tied and found.for_the_goal is None:
        ballots = next(filter(None, (other.example_in(contest.number) for other in found.contests)), {})
        return Change(added_up(contest.stated.votes, ballots), contest.stated.ineligible)
    return contest.change


def _by_entry(contest: ContestDispute, change: Change, of_lists: bool) -> list[Exact]:
    more = {
        row: votes for tally, votes in change.votes.items() if tally.is_list == of_lists for row in tally.rows
    }
    return [more.get(row, 0) for row in range(len(contest.given.contest.entries))]


def _ballots_json(contest: ContestDispute) -> list[Json]:
    def votes_json(ballot: Cast) -> list[Json]:
        return [
            {"contest": tally.contest, "entry": tally.rows[0], tally.column: str(votes)}
            for tally, votes in sorted(ballot.items())
        ]

    return [
        {"fault": use.fault, "place": use.place, "ballots": str(use.times)}
        | {"old": votes_json(use.old), "new": votes_json(use.new)}
        for use in contest.ballots
    ]


def _contest_json(found: Dispute, contest: ContestDispute, max_outcomes: int) -> Json:
    given, change = contest.given.contest, _shown_change(found, contest)
    before, after = (outcomes.first(max_outcomes + 1) for outcomes in (contest.before, contest.after))
    told = {
        "name": given.name,
        **problem_json(given),
        "in_question": contest.is_asked,
        "answer": contest.answer,
        "before": sorted(map(list, before[:max_outcomes])),
        "after": sorted(map(list, after[:max_outcomes])),
        "complete": max(len(before), len(after)) <= max_outcomes,
        "change": list(map(written, _by_entry(contest, change, of_lists=given.is_closed))),
        "ineligible": sorted(change.ineligible),
        "explanation": list(disputes.lines_on(found, contest)),
    }
    if any(tally.is_list for tally in change.votes):
        told["party_votes_change"] = list(map(written, _by_entry(contest, change, of_lists=True)))
    if contest.ballots:
        told["example"] = _ballots_json(contest)
    if contest.ranges:
        told["fewest_seats"], told["most_seats"] = map(list, contest.ranges)
    if proof := proofs.proof_json(found, contest):
        told["proof"] = proof
    return told


def dispute_json(found: Dispute, max_outcomes: int = DEFAULT_MAX_OUTCOMES) -> Json:
    return {
        "format": FORMAT,
        "rule": rule_json(found.result.rule),
        "question": question_json(found),
        "answer": found.answer,
        "parties": {name: party._asdict() for name, party in found.parties.items()},
        "stops_at": goals.stops_in(found),
        "explanation": list(disputes.summary_lines(found)),
        "contests": [_contest_json(found, contest, max_outcomes) for contest in found.contests],
        "open_questions": questions_json(found.result, disputes.bare_answer),
        "caveats": found.caveats,
        "notes": list(found.result.notes),
        "warnings": list(found.result.warnings),
    }


def dispute_csv(found: Dispute) -> str:
    columns = entry_columns([contest.given.contest for contest in found.contests])
    for contest in found.contests:
        size, is_closed = len(contest.given.contest.entries), contest.given.contest.is_closed
        own: dict[str, list[object]] = {"answer": [contest.answer] * size}
        own["hypothetical_change"] = list(_by_entry(contest, _shown_change(found, contest), is_closed))
        for side, outcomes in (("before", contest.before), ("after", contest.after)):
            fewest, most = outcomes.ranges() or ([None] * size, [None] * size)
            own |= {f"fewest_seats_{side}": list(fewest), f"most_seats_{side}": list(most)}
        for name, cells in own.items():
            columns.setdefault(name, []).extend(cells)
    return columns_csv(columns)


class Bar(NamedTuple):
    """The smallest change that was found, as a share of the drawing's width."""

    name: str
    votes: int
    width: int


class Drawing(NamedTuple):
    caption: str
    bars: list[Bar]
    budget: int
    budget_width: int


def drawings(found: Dispute) -> Iterator[Drawing]:
    """For each kind of ballot in the budget, the districts' margins against it, from the closest."""
    question = found.question
    captions = {
        ("added", "ballots"): say("The fewest added ballots that were found to change the seats"),
        ("removed", "ballots"): say("The fewest removed ballots that were found to change the seats"),
        ("moved", "ballots"): say("The fewest moved ballots that were found to change the seats"),
        ("added", "votes"): say("The fewest added votes that were found to change the seats"),
        ("removed", "votes"): say("The fewest removed votes that were found to change the seats"),
        ("moved", "votes"): say("The fewest moved votes that were found to change the seats"),
    }
    # Margins are of any seat, and can be held only against a single budget.
    budget = question.budgets[0] if len(question.budgets) == 1 and found.for_the_goal is None else Budget()
    sizes = {fault: budget.size(fault) for fault in budget.faults}
    margins: dict[Fault, list[tuple[int, str]]] = {fault: [] for fault in sizes}
    for contest in found.in_question if sizes else ():
        around = neighbours_of(contest.given, question, counts_as_stated(contest.given, question)).values()
        for fault in sizes:
            fewest = [size for near in around if (size := near.fewest_found(fault))]
            margins[fault] += [(min(fewest), title(contest.given))] if fewest else []
    for fault, size in sizes.items():
        if closest := sorted(margins[fault])[:MOST_BARS]:
            # A margin far beyond the budget runs off the drawing, so that the near ones can be seen.
            scale = max(size, min(closest[-1][0], 10 * size))
            bars = [Bar(name, votes, max(100 * min(votes, scale) // scale, 1)) for votes, name in closest]
            yield Drawing(captions[fault, question.unit], bars, size, 100 * size // scale)


def question_flags(found: Dispute, paths: dict[str, str]) -> list[str]:
    """They follow from the certificate alone, so that `verify` can write them again. `paths` are by hash."""
    asked, question = found.asked, found.question
    flags = [("--changes", paths[file.sha256]) for file in asked.changes]
    flags += [("--recount", paths[file.sha256]) for file in asked.recount]
    flags += [("--annul", station) for station in asked.annul]
    if budget := asked.budget:
        flags += [(f"--{fault}", str(budget.size(fault))) for fault in budget.faults or FAULTS[:1]]
    flags += [("--budgets", paths[file.sha256]) for file in asked.budget_files]
    names = {"--district": asked.district, "--from": asked.counted_for, "--to": asked.meant_for}
    flags += [(flag, name) for flag, name in names.items() if name]
    for name in question.goal.names:
        word = flag_for_a_type(found.result, name) if question.goal.is_of_types else name
        flags.append((f"--{question.goal.kind}", word))
    flags += [("--unit", "votes")] if question.unit == "votes" else []
    flags += [("--votes-per-ballot", str(question.votes_per_ballot))] if question.votes_per_ballot else []
    return [word for flag in flags for word in flag] + ["--totals"] * (question.goal.kind == "totals")


def command_for(name: str, found: Dispute, paths: dict[str, str], own_law: list[str]) -> list[str]:
    """As far as the rule and the way of reading, for running inside the evidence folder."""
    from seatproof.tell.report import further_inputs, reading_flags

    election, flags = found.result.election, rule_flags(found.result.rule_as_given)
    flags[1:2] = own_law or flags[1:2]
    command = ["seatproof", name, *(paths[file.sha256] for file in election.files), *flags]
    command += further_inputs(election, [paths[file.sha256] for file in election.inputs])
    return [*command, *reading_flags(election)]


def dispute_report(
    found: Dispute, signed: bytes, language: Language, paths: dict[str, str], own_law: list[str]
) -> str:
    from seatproof.tell.report import Verbatim, render

    command = [*command_for("dispute", found, paths, own_law), *question_flags(found, paths)]
    command += ["--language", language.code]
    safe = safety.safe_chamber(found)
    is_changed = any(contest.ballots for contest in found.contests) or found.asked.states_a_change
    has_totals = found.for_the_goal is not None and (is_changed or safe is None)
    return render(
        "dispute.html",
        found.result.election,
        language,
        found=found,
        disputes=disputes,
        proofs=proofs,
        totals=goals.totals_side_by_side(found, disputes.after_title(found)) if has_totals else None,
        safe=safe and shortened(safe, 10),
        dots=dots,
        drawings=list(drawings(found)),
        rule=law_of(found.result.rule),
        own_files=found.asked.files,
        digest=sha256(signed).hexdigest(),
        command=Verbatim(shlex.join([*command, "--evidence", "again"])),
    )
