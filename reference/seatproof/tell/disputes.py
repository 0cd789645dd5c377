"""A dispute in sentences, which the text, the report and the page share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from seatproof.common.exact import Exact, written
from seatproof.common.words import counted, figure, joined, listed, plural, say
from seatproof.count.changes import Ballot, Change, ballots_of
from seatproof.count.runs import Seats
from seatproof.count.steps import Admission, Decision, Replacement, Step, Threshold
from seatproof.questions.disputes.answers import ContestDispute, Dispute, Question
from seatproof.questions.working.paragraphs import Paragraph, working
from seatproof.questions.working.phrases import Table
from seatproof.registry.rules import law_of
from seatproof.solve.outcomes import VectorSet
from seatproof.tell.labels import in_plain_terms
from seatproof.tell.sentences import holders, seat_range
from seatproof.tell.verdicts import edition_used, law_in_words, title, with_caveats

ANSWERS = {
    "unchanged": say("unchanged"),
    "changes": say("changes"),
    "cannot-change": say("cannot change"),
    "could-change": say("could change"),
    "undecided": say("undecided"),
}
MOST_LISTED = 40


def stated_in_words(question: Question) -> str:
    parts = [say("the changes in {name}", name=file.name) for file in question.changes]
    if question.recount:
        parts.append(say("the recount in {names}", names=listed(file.name for file in question.recount)))
    if question.annul:
        parts.append(
            plural(
                "the annulment of polling station {names}",
                "the annulment of polling stations {names}",
                len(question.annul),
                names=listed(question.annul),
            )
        )
    return listed(parts)


def budget_in_words(question: Question) -> str:
    assert question.budget is not None
    added, removed, moved = question.budget
    parts = {
        say("up to {n:ballot} added", n=added): added,
        say("up to {n:ballot} removed", n=removed): removed,
        say("up to {n:ballot} moved between entries", n=moved): moved,
    }
    said = listed(part for part, size in parts.items() if size) or say("up to {n:ballot} added", n=0)
    return (
        say("{budget} in {district}", budget=said, district=question.district) if question.district else said
    )


def the_question(found: Dispute) -> str:
    question = found.question
    if question.budget is None:
        return say("Would the seats be different after {change}?", change=stated_in_words(question))
    if question.states_a_change:
        return say(
            "Could the seats be different after {change}, with {budget}?",
            change=stated_in_words(question),
            budget=budget_in_words(question),
        )
    return say("Could the seats be different with {budget}?", budget=budget_in_words(question))


def bare_answer(found: Dispute, law: str = "") -> str:
    """One sentence that holds the question too, so that it can be quoted alone."""
    question, rule = found.question, law or found.result.rule.name
    parts = [say("after {change}", change=stated_in_words(question))] if question.states_a_change else []
    parts += [say("with {budget}", budget=budget_in_words(question))] if question.budget else []
    figures = {"rule": rule, "supposing": joined(parts, ", "), "places": _places(found, found.answer)}
    sentences = {
        "unchanged": say("Under {rule}, {supposing}, every seat stays as it is.", **figures),
        "changes": say("Under {rule}, {supposing}, the seats change{places}.", **figures),
        "cannot-change": say(
            "Under {rule}, {supposing}, no seat can change, whoever those ballots were for. This is proved.",
            **figures,
        ),
        "could-change": say(
            "Under {rule}, {supposing}, the seats could change{places}, as an example shows.", **figures
        ),
        "undecided": say(
            "Under {rule}, {supposing}, it is undecided whether a seat could change{places}: there "
            "is neither a proof nor an example.",
            **figures,
        ),
    }
    is_partly_open = found.answer != "undecided" and any(c.answer == "undecided" for c in found.contests)
    return joined(
        [
            sentences[found.answer],
            say("It is undecided{places}.", places=_places(found, "undecided")) if is_partly_open else "",
        ]
    )


def headline(found: Dispute) -> str:
    return with_caveats(joined([bare_answer(found), edition_used(found.result)]), found.remarks)


def plain_headline(found: Dispute) -> str:
    answer = bare_answer(found, law_in_words(law_of(found.result.rule)))
    return in_plain_terms(with_caveats(joined([answer, edition_used(found.result)]), found.remarks))


def _places(found: Dispute, answer: str) -> str:
    names = [title(contest.given) for contest in found.contests if contest.answer == answer]
    return (
        joined([" ", say("in {names}", names=listed(names, limit=8))], "") if len(found.contests) > 1 else ""
    )


def who_is(contest: ContestDispute, ballot: Ballot) -> str:
    entry = contest.given.contest.entries[ballot.rows[0]]
    return entry.party if ballot.is_list else entry.label


def signed(votes: Exact) -> str:
    return figure(f"+{written(votes)}" if votes > 0 else f"−{written(-votes)}")


def change_in_words(contest: ContestDispute, change: Change) -> str:
    entries = contest.given.contest.entries
    parts = [joined([who_is(contest, ballot), signed(more)]) for ballot, more in change.votes.items()]
    parts += [say("{who} can't be elected", who=entries[row].label) for row in sorted(change.ineligible)]
    return listed(parts, MOST_LISTED)


def _ranges(outcomes: VectorSet) -> tuple[Seats, Seats]:
    """Of a tie that is too large to sum up, those of its first outcomes."""
    some = outcomes.first(1000) or [(0,) * outcomes.size]
    return outcomes.ranges() or (tuple(map(min, zip(*some))), tuple(map(max, zip(*some))))


def _seats(outcomes: VectorSet) -> list[tuple[int, int]]:
    return list(zip(*_ranges(outcomes)))


def _effect(contest: ContestDispute) -> Iterator[str]:
    entries, before, after = contest.given.contest.entries, _seats(contest.before), _seats(contest.after)

    def moving(rows: Sequence[int]) -> str:
        said = (
            say(
                "{who} from {before} to {after}",
                who=entries[row].label,
                before=seat_range(*before[row]),
                after=seat_range(*after[row]),
            )
            for row in rows
        )
        return listed(
            (entries[row].label for row in rows) if contest.given.contest.has_candidates else said,
            MOST_LISTED,
        )

    if gains := [row for row in range(len(entries)) if sum(after[row]) > sum(before[row])]:
        yield say("Gains: {names}.", names=moving(gains))
    if losses := [row for row in range(len(entries)) if sum(after[row]) < sum(before[row])]:
        yield say("Loses: {names}.", names=moving(losses))
    if contest.after.status != contest.before.status:
        afterwards = {
            "tied": say("There would be a tie to settle."),
            "unique": say("There would be one lawful outcome."),
            "no-solution": say("There would be no lawful outcome."),
        }
        yield afterwards[contest.after.status]
    elif not gains and not losses:
        yield say("The tie would have other outcomes.")


def _decided(step: Step) -> object:
    match step:
        case Admission() | Threshold():
            return step.article, [who.rows[0].index for who in step.left_out if who.rows]
        case Decision():
            rows = [who.rows[0].index if who.rows else None for who in step.choice.contenders]
            return step.article, [ends for ends in zip(rows, step.choice.fewest, step.choice.most) if ends[2]]
        case Replacement():
            return step.article, step.leaving.index, step.entering.index
    return step.article


def steps_after(contest: ContestDispute) -> list[Paragraph]:
    """Where lots are drawn, those that lead to a new outcome."""
    new = next((outcome for outcome in contest.after.first(100) if outcome not in contest.before), None)
    outcome = new or next(iter(contest.after), None)
    return working(contest.counted, contest.counted.run_for(outcome).run)


def parting(contest: ContestDispute) -> tuple[int, Paragraph | None, Paragraph | None] | None:
    """The number of the first step that the two counts decide differently, and that step in each."""
    before, after = (
        [p for p in steps if p.kind not in ("note", "parity")]
        for steps in (contest.given.steps, steps_after(contest))
    )
    for one, other in zip_longest(before, after):
        if not (one and other) or list(map(_decided, one.steps)) != list(map(_decided, other.steps)):
            return contest.given.steps.index(one) + 1 if one else len(contest.given.steps) + 1, one, other
    return None


def _safe_and_in_doubt(contest: ContestDispute) -> Iterator[str]:
    if contest.ranges is None:
        yield say("Too much is in doubt to say which seats are safe.")
        return
    entries, is_by_name = contest.given.contest.entries, contest.given.contest.has_candidates
    fewest, most = contest.ranges
    doubtful = (
        entry.label if is_by_name else joined([entry.label, " (", seat_range(low, high), ")"], "")
        for entry, low, high in zip(entries, fewest, most)
        if low != high
    )
    yield say("Safe whatever happens: {names}.", names=holders(contest.given, fewest) or say("no one"))
    yield say("In doubt: {names}.", names=listed(doubtful, MOST_LISTED) or say("no one"))


def lines_on(contest: ContestDispute) -> Iterator[str]:
    if contest.stated.votes or contest.stated.ineligible:
        yield say("Supposed, and not as counted: {change}.", change=change_in_words(contest, contest.stated))
    if contest.example.votes:
        yield say(
            "A hypothetical example, counted again: {change}.",
            change=change_in_words(contest, contest.example),
        )
    if contest.answer in ("changes", "could-change"):
        yield from _effect(contest)
        if found := parting(contest):
            number, before, after = found
            source = (before or after or contest.given.steps[0]).source
            yield say("The two counts part at step {n} [{source}].", n=number, source=source)
            yield from [say("As counted: {text}", text=before.text)] if before else []
            yield from [say("As supposed: {text}", text=after.text)] if after else []
    if contest.answer == "could-change":
        yield from _safe_and_in_doubt(contest)


def side_by_side(contest: ContestDispute) -> Table:
    """The entries whose votes or seats change; in a short table, also the others that have seats."""
    entries, change = contest.given.contest.entries, contest.change
    before, after = _seats(contest.before), _seats(contest.after)
    votes = ballots_of(contest.given.counted.table)
    ballot_of = {
        row: ballot for ballot in sorted(votes, key=lambda each: not each.is_list) for row in ballot.rows
    }
    rows = []
    for row, entry in enumerate(entries):
        ballot = ballot_of.get(row)
        cast, more = (votes[ballot], change.votes.get(ballot, 0)) if ballot else (0, 0)
        is_changed = more or before[row] != after[row] or row in change.ineligible
        if is_changed or (len(entries) <= 100 and before[row][1]):
            figures = (
                figure(written(cast)),
                figure(written(cast + more)),
                seat_range(*before[row]),
                seat_range(*after[row]),
            )
            rows.append((entry.label, *figures))
    header = "", say("votes as counted"), say("hypothetical votes"), say("seats before"), say("seats after")
    return Table(header, rows)


def size_of(contest: ContestDispute) -> str:
    return counted(contest.given.house, "seat")
