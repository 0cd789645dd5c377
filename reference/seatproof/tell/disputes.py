"""A dispute in sentences, which the text, the report and the page share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from seatproof.common.exact import Exact, written
from seatproof.common.words import cited, counted, figure, joined, listed, plural, say
from seatproof.count.ballots import Cast, tallies_on
from seatproof.count.budgets import FAULTS, Budget, Fault, Use
from seatproof.count.goals import ANY_SEAT
from seatproof.count.question import Unit
from seatproof.count.runs import Seats
from seatproof.count.steps import Admission, Decision, Replacement, Step, Threshold
from seatproof.count.table import OTHERS
from seatproof.count.tallies import Change, Tally, tallies_of, votes_in
from seatproof.questions.disputes.answers import Dispute
from seatproof.questions.disputes.asking import Asked
from seatproof.questions.disputes.contests import ContestDispute
from seatproof.questions.working.paragraphs import Paragraph, working
from seatproof.questions.working.phrases import Table
from seatproof.solve.outcomes import VectorSet
from seatproof.solve.proofs.neighbours import Parts
from seatproof.tell import goals, safety
from seatproof.tell.proofs import decisive_in_words
from seatproof.tell.safety import place_in_words
from seatproof.tell.sentences import holders, seat_range, seats_moving
from seatproof.tell.verdicts import Headline, plainly_qualified, qualified, rule_called, title

ANSWERS = {
    "unchanged": say("unchanged"),
    "changes": say("changes"),
    "cannot-change": say("cannot change"),
    "could-change": say("could change"),
    "undecided": say("undecided"),
}
MOST_LISTED, MOST_NAMED, MOST_BUDGETS = 40, 5, 3


def stated_in_words(asked: Asked) -> str:
    parts = [say("the changes in {name}", name=file.name) for file in asked.changes]
    if asked.recount:
        parts.append(say("the recount in {names}", names=listed(file.name for file in asked.recount)))
    if asked.annul:
        parts.append(
            plural(
                "the annulment of polling station {names}",
                "the annulment of polling stations {names}",
                len(asked.annul),
                names=listed([station.label for station in asked.stations] or asked.annul),
            )
        )
    return listed(parts)


def budget_in_words(budget: Budget, unit: Unit) -> str:
    parts = [_part_in_words(budget, fault, unit) for fault in budget.faults or FAULTS[:1]]
    if budget.station is not None:
        return say("{budget} at polling station {name}", budget=listed(parts), name=budget.station)
    if budget.place is not None:
        return say("{budget} in {district}", budget=listed(parts), district=place_in_words(budget.place))
    return listed(parts)


def _part_in_words(budget: Budget, fault: Fault, unit: Unit) -> str:
    old, new = budget.counted_for, budget.meant_for
    names = {"n": number_of(budget.size(fault), unit), "old": old or "", "new": new or ""}
    if fault == "added":
        return say("up to {n} added for {new}", **names) if new else say("up to {n} added", **names)
    if fault == "removed":
        return say("up to {n} removed from {old}", **names) if old else say("up to {n} removed", **names)
    if old:
        return (
            say("up to {n} moved from {old} to {new}", **names)
            if new
            else say("up to {n} moved from {old}", **names)
        )
    return (
        say("up to {n} moved to {new}", **names) if new else say("up to {n} moved between entries", **names)
    )


def number_of(number: int, unit: Unit) -> str:
    return counted(number, "ballot") if unit == "ballots" else counted(number, "vote")


def _every_budget(found: Dispute) -> str:
    """Many are summed up, and the notes list them."""
    budgets, unit = found.question.budgets, found.question.unit
    if len(budgets) <= MOST_BUDGETS:
        return listed(budget_in_words(one, unit) for one in budgets)
    first, *others = (one._replace(place=None, station=None) for one in budgets)
    places = {(one.place, one.station) for one in budgets} - {(None, None)}
    files = listed(file.name for file in found.asked.budget_files)
    if len(places) == len(budgets) and all(other == first for other in others):
        each = budget_in_words(first, unit)
        return say("{budget} in each of the {n} places in {name}", budget=each, n=len(places), name=files)
    added, removed, moved = (sum(one.size(fault) for one in budgets) for fault in FAULTS)
    together = Budget(added, removed, moved)
    said = say("the budgets in {name}", name=files)
    if found.asked.budget is not None:
        said = listed([budget_in_words(budgets[0], unit), said])
    return say("{budgets} (together {sum})", budgets=said, sum=budget_in_words(together, unit))


def budgets_in_words(found: Dispute) -> str:
    """With what a ballot is taken to carry, if the law does not say."""
    said, votes = _every_budget(found), found.question.votes_per_ballot
    if votes is None:
        return said
    if votes == "seats":
        return say("{budget}, each taken to carry up to as many votes as its district has seats", budget=said)
    if votes == 1:
        return say("{budget}, each taken to carry one vote", budget=said)
    return say("{budget}, each taken to carry up to {n:vote}", budget=said, n=votes)


def for_whom(found: Dispute) -> str:
    """A ballot can be only for an entry of the table, at its own place."""
    question, entries = found.question, {contest.number: contest for contest in found.in_question}
    boxes = [box for budget in question.budgets for box in question.boxes_for(budget, question.tables)]
    tallies = tallies_on(paper for box in boxes for paper in box.papers)
    if any(budget.counted_for or budget.meant_for for budget in question.budgets):
        said = say("if they were only for entries that the table lists where they were cast")
    elif len(boxes) == 1 and len(tallies) <= MOST_NAMED:
        names = dict.fromkeys(who_is(entries[tally.contest], tally) for tally in tallies)
        said = say("if they were for {names}", names=listed(names, last="or"))
    elif len(found.contests) == 1 and len(question.boxes[0]) == 1:
        said = say("if they were for any of the entries that the table lists")
    else:
        said = say("if they were for any of the entries that the table lists where they were cast")
    rows = [row for table in question.tables for row in table]
    if any(OTHERS in (row.party, row.candidate) for row in rows):
        return say("{condition}, and no one in a row of others wins a seat", condition=said)
    return said


def _supposing(found: Dispute) -> list[str]:
    stated = (
        [say("after {change}", change=stated_in_words(found.asked))] if found.asked.states_a_change else []
    )
    return stated + ([say("with {budget}", budget=budgets_in_words(found))] if found.question.budgets else [])


def the_question(found: Dispute) -> str:
    if found.question.goal != ANY_SEAT:
        return goals.goal_asked(found, joined(_supposing(found), ", "))
    if not found.question.budgets:
        return say("Would the seats be different after {change}?", change=stated_in_words(found.asked))
    if found.asked.states_a_change:
        return say(
            "Could the seats be different after {change}, with {budget}?",
            change=stated_in_words(found.asked),
            budget=budgets_in_words(found),
        )
    return say("Could the seats be different with {budget}?", budget=budgets_in_words(found))


def question_notes(found: Dispute) -> Iterator[str]:
    """What a ballot is, and which seats are asked about."""
    question, ballot = found.question, found.question.law.ballot
    if question.budgets and question.unit == "votes":
        yield say("The budget is of single votes. A vote moves only within its district and its kind.")
    elif question.budgets and ballot is not None:
        yield say(
            "A ballot carries {votes} [{article}].", votes=say(ballot.carries), article=cited(ballot.article)
        )
    if len(question.budgets) > MOST_BUDGETS and len({one[:3] + one[5:] for one in question.budgets}) > 1:
        each = (budget_in_words(one, question.unit) for one in question.budgets)
        yield say("The budgets are: {budgets}.", budgets=listed(each, MOST_LISTED))
    if question.goal.kind == "majority":
        yield say("Half of the seats is half of those that are filled.")
    if question.goal != ANY_SEAT and len(found.contests) > 1:
        yield say("The seats are added up over all the table's {n} districts.", n=len(found.contests))
    elif question.budgets and question.is_tied and len(found.contests) > 1:
        yield say(
            "The threshold is national, so each district's answer takes in the disputed ballots of the others."
        )
    elif any(one.place is None for one in question.budgets) and len(found.contests) > 1:
        yield say("The ballots may all lie in one district, so each is asked about the whole number.")
    if others := len(found.contests) - len(found.in_question):
        yield plural(
            "The table's {n} other district is counted apart, and this question says nothing of its ballots.",
            "The table's {n} other districts are counted apart, and this question says nothing of their ballots.",
            others,
        )


def bare_answer(found: Dispute, law: str = "") -> list[str]:
    """The first sentence holds the question too, so that it can be quoted alone."""
    parts, proviso = _supposing(found), for_whom(found) if found.question.budgets else ""
    if found.question.goal != ANY_SEAT:
        return goals.goal_answered(found, law or rule_called(found.result.rule), joined(parts, ", "), proviso)
    return answer_in_words(found, law, parts, proviso)


def answer_in_words(found: Dispute, law: str, supposing: list[str], proviso: str) -> list[str]:
    rule = law or rule_called(found.result.rule)
    figures = {"rule": rule, "supposing": joined(supposing, ", "), "places": _places(found, found.answer)}
    sentences = {
        "unchanged": say("Under {rule}, {supposing}, every seat stays as it is.", **figures),
        "changes": say("Under {rule}, {supposing}, the seats change{places}.", **figures),
        "cannot-change": say(
            "Under {rule}, {supposing}, no seat can change, {proviso}.",
            proviso=proviso,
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
    return [
        sentences[found.answer],
        say("This is proved.") if found.answer == "cannot-change" else "",
        say("It is undecided{places}.", places=_places(found, "undecided")) if is_partly_open else "",
    ]


def headline(found: Dispute) -> str:
    return qualified(found, found.result, bare_answer, found.remarks).whole


def plain_headline(found: Dispute) -> Headline:
    return plainly_qualified(found, found.result, bare_answer, found.remarks)


def _places(found: Dispute, answer: str) -> str:
    names = [title(contest.given) for contest in found.contests if contest.answer == answer]
    return (
        joined([" ", say("in {names}", names=listed(names, limit=8))], "") if len(found.contests) > 1 else ""
    )


def who_is(contest: ContestDispute, tally: Tally) -> str:
    entry = contest.given.contest.entries[tally.rows[0]]
    return entry.party if tally.is_list else entry.label


def signed(votes: Exact) -> str:
    return figure(f"+{written(votes)}" if votes > 0 else f"−{written(-votes)}")


def change_in_words(contest: ContestDispute, change: Change, has_tables: bool = False) -> str:
    entries = contest.given.contest.entries
    parts = [joined([who_is(contest, tally), signed(more)]) for tally, more in change.votes.items()]
    if has_tables and len(parts) > MOST_NAMED:
        parts = [say("{n} figures change, as the table in the annex shows", n=len(parts))]
    parts += [say("{who} can't be elected", who=entries[row].label) for row in sorted(change.ineligible)]
    return listed(parts, MOST_LISTED)


def example_in_words(found: Dispute, contest: ContestDispute) -> str:
    def named(tally: Tally) -> str:
        home = found.contests[tally.contest]
        name = who_is(home, tally)
        return name if home is contest else say("{party} in {place}", party=name, place=title(home.given))

    return listed(
        (joined([named(tally), signed(more)]) for tally, more in contest.example.items()), MOST_LISTED
    )


def use_in_words(found: Dispute, use: Use) -> str:
    def marks(ballot: Cast) -> str:
        return listed(
            (
                say("{n:vote} for {who}", n=votes, who=who_is(found.contests[tally.contest], tally))
                for tally, votes in sorted(ballot.items(), key=lambda pair: not pair[0].is_list)
            ),
            MOST_LISTED,
        )

    is_placed = use.place and (len(found.contests) > 1 or len(found.question.boxes[0]) > 1)
    ballots = counted(use.times, "ballot")
    if station := found.question.budgets[use.budget].station:
        ballots = say("{budget} at polling station {name}", budget=ballots, name=station)
    elif is_placed:
        ballots = say("{budget} in {district}", budget=ballots, district=place_in_words(use.place))
    if use.fault == "added":
        return say("adding {ballots}, each with {new}", ballots=ballots, new=marks(use.new))
    if use.fault == "removed":
        return say("removing {ballots}, each with {old}", ballots=ballots, old=marks(use.old))
    return say(
        "moving {ballots}, each from {old} to {new}", ballots=ballots, old=marks(use.old), new=marks(use.new)
    )


def _ranges(outcomes: VectorSet) -> tuple[Seats, Seats]:
    """Of a tie that is too large to sum up, those of its first outcomes."""
    some = outcomes.first(1000) or [(0,) * outcomes.size]
    return outcomes.ranges() or (tuple(map(min, zip(*some))), tuple(map(max, zip(*some))))


def _seats(outcomes: VectorSet) -> list[tuple[int, int]]:
    return list(zip(*_ranges(outcomes)))


def effect_lines(contest: ContestDispute) -> Iterator[str]:
    entries, before, after = contest.given.contest.entries, _seats(contest.before), _seats(contest.after)

    def moving(rows: Sequence[int]) -> str:
        said = (seats_moving(entries[row].label, before[row], after[row]) for row in rows)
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
    by_district = safety.district_lines(contest) if contest.proofs else []
    yield from by_district
    if by_district and any(isinstance(proof, Parts) for own in contest.proofs.values() for proof in own):
        return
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


def is_recounted(found: Dispute, contest: ContestDispute) -> bool:
    """Every vote after the change was really counted."""
    return found.asked.is_a_recount and not contest.ballots


def _change_lines(found: Dispute, contest: ContestDispute, has_tables: bool) -> Iterator[str]:
    if contest.stated.votes or contest.stated.ineligible:
        change = change_in_words(contest, contest.stated, has_tables)
        if found.asked.is_a_recount:
            yield say("The recount differs from the first count: {change}.", change=change)
        elif found.asked.recount:
            yield say("After the recount and the other changes: {change}.", change=change)
        else:
            yield say("Supposed, and not as counted: {change}.", change=change)
    yield from example_lines(found, contest)


def example_lines(found: Dispute, contest: ContestDispute) -> Iterator[str]:
    """A goal has one example, which is told where its first ballot lies."""
    first = min((tally.contest for tally in contest.example), default=None)
    is_its_own = first is not None and (found.for_the_goal is None or first == contest.number)
    if is_its_own:
        example = example_in_words(found, contest)
        yield say("A hypothetical example, counted again: {change}.", change=example)
    if is_its_own and found.question.unit == "ballots":
        uses = [use_in_words(found, use) for use in contest.ballots]
        yield say("It comes of {ballots}.", ballots=joined(uses, "; "))


def lines_on(found: Dispute, contest: ContestDispute, has_tables: bool = False) -> Iterator[str]:
    yield from _change_lines(found, contest, has_tables)
    if contest.answer in ("changes", "could-change"):
        yield from effect_lines(contest)
        if step := parting(contest):
            number, before, after = step
            source = (before or after or contest.given.steps[0]).source
            yield say("The two counts part at step {n} [{source}].", n=number, source=source)
            yield from [say("As counted: {text}", text=before.text)] if before else []
            if after and is_recounted(found, contest):
                yield say("As recounted: {text}", text=after.text)
            elif after:
                yield say("As supposed: {text}", text=after.text)
    is_open = contest.answer == "could-change" or (contest.answer == "undecided" and contest.proofs)
    if is_open and found.question.goal.kind in ("any-seat", "totals"):
        yield from _safe_and_in_doubt(contest)


def first_lines(found: Dispute, contest: ContestDispute) -> list[str]:
    """For a report's first page, where a whole chamber's lines leave little room."""
    if safety.tells_of_parties(found) and len(found.contests) == 1:
        return safety.district_lines(contest)
    return list((_change_lines if found.for_the_goal else lines_on)(found, contest, has_tables=True))[:4]


def summary_lines(found: Dispute, has_tables: bool = False) -> Iterator[str]:
    """What is said once, of the whole table. If the page `has_tables`, their figures are not said again."""
    if found.for_the_goal is not None:
        yield from goals.votes_of_the_names(found)
        yield from filter(None, [decisive_in_words(found)])
    moves = goals.moves_of_totals(found) if found.for_the_goal and not has_tables else []
    if len(moves) > (0 if found.question.goal.names else goals.MOST_IN_A_HEADLINE):
        yield say("The whole effect on the parties' totals: {moves}.", moves=listed(moves, MOST_LISTED))
    if safety.tells_of_parties(found):
        yield from safety.party_lines(found, has_tables)
    if found.answer == "cannot-change" or found.question.goal.kind in ("any-seat", "totals"):
        yield from safety.stop_notes(found)


def shown_contests(found: Dispute) -> list[ContestDispute]:
    """Of a goal, only those of which there is something to tell."""
    if found.for_the_goal is None:
        return found.in_question
    return [one for one in found.contests if len(found.contests) == 1 or any(lines_on(found, one))]


def state_of(found: Dispute, contest: ContestDispute) -> str:
    """Under a goal, a contest's seats are not what is answered for, so only a change in them is told."""
    if found.for_the_goal is None:
        return ANSWERS[contest.answer]
    return say("seats move") if contest.answer in ("changes", "could-change") else ""


def after_title(found: Dispute) -> str:
    if found.question.budgets and any(contest.ballots for contest in found.contests):
        return say("seats in the example")
    if found.asked.is_a_recount:
        return say("seats as recounted")
    return say("seats after") if found.asked.states_a_change else ""


def side_by_side(found: Dispute, contest: ContestDispute) -> Table:
    """The entries whose votes or seats change; in a short table, also the others that have seats."""
    entries, change = contest.given.contest.entries, contest.change
    before, after = _seats(contest.before), _seats(contest.after)
    table = contest.given.counted.table
    tallies = sorted({*tallies_of(table), *change.votes}, key=lambda each: (not each.is_list, each))
    tally_of = {row: tally for tally in tallies for row in tally.rows}
    rows = []
    for row, entry in enumerate(entries):
        tally = tally_of.get(row)
        cast, more = (votes_in(table.rows, tally), change.votes.get(tally, 0)) if tally else (0, 0)
        is_changed = more or before[row] != after[row] or row in change.ineligible
        if is_changed or (len(entries) <= 100 and before[row][1]):
            figures = (
                figure(written(cast)),
                figure(written(cast + more)),
                seat_range(*before[row]),
                seat_range(*after[row]),
            )
            rows.append((entry.label, *figures))
    changed = say("votes as recounted") if is_recounted(found, contest) else say("hypothetical votes")
    header = "", say("votes as counted"), changed, say("seats before"), say("seats after")
    return Table(header, rows)


def size_of(contest: ContestDispute) -> str:
    return counted(contest.given.house, "seat")
