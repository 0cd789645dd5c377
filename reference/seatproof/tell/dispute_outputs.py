"""A dispute as text, JSON, CSV and a report."""

from __future__ import annotations

import shlex
from collections.abc import Iterator
from hashlib import sha256
from typing import NamedTuple

from seatproof.common.exact import written
from seatproof.common.language import ENGLISH, Language
from seatproof.common.words import joined, say, spoken
from seatproof.count.changes import Change
from seatproof.count.replaying import Json
from seatproof.election.records import problem_json
from seatproof.evidence.disputes import question_json
from seatproof.questions.disputes.answers import ContestDispute, Dispute
from seatproof.questions.disputes.examples import KINDS, smallest_example
from seatproof.questions.disputes.neighbours import Goal
from seatproof.questions.records import entry_columns
from seatproof.questions.results import DEFAULT_MAX_OUTCOMES
from seatproof.registry.rules import law_of, rule_flags, rule_json
from seatproof.tell import disputes
from seatproof.tell.escaping import visible
from seatproof.tell.tables import columns_csv
from seatproof.tell.text import table_lines
from seatproof.tell.verdicts import title

FORMAT = "seatproof.dispute/1"
MOST_BARS = 60


def dispute_text(found: Dispute, explain: bool = False, language: Language = ENGLISH) -> str:
    def said(text: str) -> str:
        return visible(spoken(text, language))

    titles = [said(title(contest.given)) for contest in found.contests]
    answers = [said(disputes.ANSWERS[contest.answer]) for contest in found.contests]
    lines = [said(disputes.the_question(found)), ""]
    for name, answer, contest in zip(titles, answers, found.contests):
        size = said(disputes.size_of(contest))
        lines.append(f"{name.ljust(max(map(len, titles)))}  {answer.ljust(max(map(len, answers)))}  {size}")
        lines += [f"    {said(line)}" for line in disputes.lines_on(contest)]
        if explain and (contest.change.votes or contest.change.ineligible):
            lines += ["", "    " + said(say("The working, on hypothetical votes"))]
            for number, step in enumerate(disputes.steps_after(contest), 1):
                lines += ["", "    " + said(joined([f"{number}. ", step.text, " [", step.source, "]"], ""))]
                lines += table_lines(step.table, " " * 7, language) if step.table else ()
            lines.append("")
    headline = disputes.headline(found)
    notes = [say("Note: {text}.", text=caveat) for caveat in found.caveats if caveat not in headline]
    return "\n".join([*lines, "", *map(said, [*notes, headline])]) + "\n"


def _by_entry(contest: ContestDispute, change: Change, of_lists: bool) -> list[str]:
    more = {
        row: votes
        for ballot, votes in change.votes.items()
        if ballot.is_list == of_lists
        for row in ballot.rows
    }
    return [written(more.get(row, 0)) for row in range(len(contest.given.contest.entries))]


def _contest_json(contest: ContestDispute, max_outcomes: int) -> Json:
    given, change = contest.given.contest, contest.change
    before, after = (outcomes.first(max_outcomes + 1) for outcomes in (contest.before, contest.after))
    found = {
        "name": given.name,
        **problem_json(given),
        "answer": contest.answer,
        "before": sorted(map(list, before[:max_outcomes])),
        "after": sorted(map(list, after[:max_outcomes])),
        "complete": max(len(before), len(after)) <= max_outcomes,
        "change": _by_entry(contest, change, of_lists=given.is_closed),
        "ineligible": sorted(change.ineligible),
        "explanation": list(disputes.lines_on(contest)),
    }
    if any(ballot.is_list for ballot in change.votes):
        found["party_votes_change"] = _by_entry(contest, change, of_lists=True)
    if contest.ranges:
        found["fewest_seats"], found["most_seats"] = map(list, contest.ranges)
    return found


def dispute_json(found: Dispute, max_outcomes: int = DEFAULT_MAX_OUTCOMES) -> Json:
    return {
        "format": FORMAT,
        "rule": rule_json(found.result.rule),
        "question": question_json(found.question),
        "answer": found.answer,
        "contests": [_contest_json(contest, max_outcomes) for contest in found.contests],
        "caveats": found.caveats,
        "notes": list(found.result.notes),
        "warnings": list(found.result.warnings),
    }


def dispute_csv(found: Dispute) -> str:
    columns = entry_columns([contest.given.contest for contest in found.contests])
    for contest in found.contests:
        size, is_closed = len(contest.given.contest.entries), contest.given.contest.is_closed
        more = {
            row: n
            for ballot, n in contest.change.votes.items()
            if ballot.is_list == is_closed
            for row in ballot.rows
        }
        own: dict[str, list[object]] = {"answer": [contest.answer] * size}
        own["hypothetical_change"] = [more.get(row, 0) for row in range(size)]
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
    captions = {
        "added": say("The fewest added ballots that were found to change the seats"),
        "removed": say("The fewest removed ballots that were found to change the seats"),
        "moved": say("The fewest moved ballots that were found to change the seats"),
    }
    for kind, size in zip(KINDS, found.question.budget or ()):
        if not size:
            continue
        margins = []
        for contest in found.contests:
            examples = [smallest_example(Goal(near), kind, limit=None) for near in contest.around.values()]
            sizes = [example.size for example in examples if example]
            margins += [(min(sizes), title(contest.given))] if sizes else []
        closest = sorted(margins)[:MOST_BARS]
        if closest:
            # A margin far beyond the budget runs off the drawing, so that the near ones can be seen.
            scale = max(size, min(closest[-1][0], 10 * size))
            bars = [Bar(name, votes, max(100 * min(votes, scale) // scale, 1)) for votes, name in closest]
            yield Drawing(captions[kind], bars, size, 100 * size // scale)


def question_flags(found: Dispute, paths: dict[str, str]) -> list[str]:
    """`paths` has each file's place, by its hash."""
    question = found.question
    flags = [("--changes", paths[file.sha256]) for file in question.changes]
    flags += [("--recount", paths[file.sha256]) for file in question.recount]
    flags += [("--annul", station) for station in question.annul]
    flags += [
        (f"--{kind}", str(size))
        for kind, size in zip(KINDS, question.budget or ())
        if size or kind == "added"
    ]
    flags += [("--district", question.district)] if question.district else []
    return [word for flag in flags for word in flag]


def dispute_report(
    found: Dispute, signed: bytes, language: Language, paths: dict[str, str], own_law: list[str]
) -> str:
    from seatproof.tell.report import Verbatim, further_inputs, reading_flags, render

    election, flags = found.result.election, rule_flags(found.result.rule)
    flags[1:2] = own_law or flags[1:2]
    command = ["seatproof", "dispute", *(paths[file.sha256] for file in election.files), *flags]
    command += further_inputs(election, [paths[file.sha256] for file in election.inputs])
    command += [*reading_flags(election), *question_flags(found, paths), "--language", language.code]
    return render(
        "dispute.html",
        election,
        language,
        found=found,
        disputes=disputes,
        drawings=list(drawings(found)),
        rule=law_of(found.result.rule),
        own_files=[*found.question.changes, *found.question.recount],
        digest=sha256(signed).hexdigest(),
        command=Verbatim(shlex.join([*command, "--evidence", "again"])),
    )
