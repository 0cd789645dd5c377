"""One goal's question and answer in words, with the figures that a petitioner looks for first."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from seatproof.common.exact import rounded
from seatproof.common.words import cited, figure, joined, listed, plural, say, shown
from seatproof.count.goals import Goal, Measure, added, adding_up, rows_called
from seatproof.count.settling import Span
from seatproof.questions.disputes.answers import Dispute
from seatproof.questions.disputes.contests import span_in
from seatproof.questions.disputes.safety import totals_of
from seatproof.questions.totals import party_votes
from seatproof.questions.working.phrases import Table
from seatproof.tell.sentences import seat_range, seats_moving

MOST_PARTIES, MOST_IN_A_HEADLINE = 14, 4


def _whole(span: Span) -> tuple[int, int]:
    return int(span[0]), int(span[1])


def span_in_words(span: Span) -> str:
    return seat_range(*_whole(span))


def who_of(goal: Goal) -> str:
    return say("type {name}", name=goal.names[0]) if goal.is_of_types else listed(goal.names)


def goal_asked(found: Dispute, supposing: str) -> str:
    goal, could = found.question.goal, bool(found.question.budgets)
    parts = {"who": who_of(goal), "supposing": supposing}
    return {
        ("gain", True): say("Could {who} have more seats {supposing}?", **parts),
        ("gain", False): say("Would {who} have more seats {supposing}?", **parts),
        ("lose", True): say("Could {who} have fewer seats {supposing}?", **parts),
        ("lose", False): say("Would {who} have fewer seats {supposing}?", **parts),
        ("totals", True): say("Could any party's total of seats be different {supposing}?", **parts),
        ("totals", False): say("Would any party's total of seats be different {supposing}?", **parts),
        ("majority", True): say(
            "Could it change whether more than half of the seats go to {who}, {supposing}?", **parts
        ),
        ("majority", False): say(
            "Would it change whether more than half of the seats go to {who}, {supposing}?", **parts
        ),
    }[goal.kind, could]


def _seats_of_the_names(found: Dispute, is_after: bool, against: bool = False) -> Span:
    """With `against`, the seats of everyone."""
    spans = []
    for contest in found.contests:
        counted = contest.counted if is_after else contest.given.counted
        measure = found.question.goal.measures(found.question.law, counted.table.rows)[""]
        spans.append(span_in(counted, Measure(measure.rows | measure.against if against else measure.rows)))
    return added(spans)


def goal_answered(found: Dispute, rule: str, supposing: str, proviso: str) -> list[str]:
    """One sentence that holds the question too, and then what is proved of it."""
    claim = _claim(found)
    if found.answer == "cannot-change":
        claim = joined([claim, proviso], ", ")
    said = say("Under {rule}, {supposing}, {claim}.", rule=rule, supposing=supposing, claim=claim)
    further = {
        "cannot-change": this_is_proved(stops_in(found)),
        "undecided": say("There is neither a proof nor an example."),
    }
    return [said, further.get(found.answer, ""), *_figures_of_a_majority(found)]


def _claim(found: Dispute) -> str:
    goal, answer = found.question.goal, found.answer
    if goal.kind == "totals":
        return _claim_of_totals(found)
    before, after = (_seats_of_the_names(found, is_after) for is_after in (False, True))
    parts = {"who": who_of(goal), "before": span_in_words(before), "after": span_in_words(after)}
    if before[0] == before[1] and before[0] in after and after[0] != after[1]:
        parts["after"] = say("{n} (if a tie is settled that way)", n=sum(after) - before[0])
    claims = {
        "gain": {
            "unchanged": say("{who} has no more seats than as counted ({before})", **parts),
            "changes": say("{who} has more seats: {after}, against {before} as counted", **parts),
            "cannot-change": say("{who} can't have more seats than as counted ({before})", **parts),
            "could-change": say(
                "{who} could have more seats: {after} in an example, against {before} as counted", **parts
            ),
            "undecided": say(
                "it is undecided whether {who} could have more seats than as counted ({before})", **parts
            ),
        },
        "lose": {
            "unchanged": say("{who} has no fewer seats than as counted ({before})", **parts),
            "changes": say("{who} has fewer seats: {after}, against {before} as counted", **parts),
            "cannot-change": say(
                "no lawful outcome gives {who} fewer seats than as counted ({before})", **parts
            ),
            "could-change": say(
                "{who} could have fewer seats: {after} in an example, against {before} as counted", **parts
            ),
            "undecided": say(
                "it is undecided whether {who} could have fewer seats than as counted ({before})", **parts
            ),
        },
        "majority": {
            "unchanged": say("it does not change whether more than half of the seats go to {who}", **parts),
            "changes": say("it changes whether more than half of the seats go to {who}", **parts),
            "cannot-change": say(
                "no lawful outcome changes whether more than half of the seats go to {who}", **parts
            ),
            "could-change": say(
                "it could change whether more than half of the seats go to {who}, as an example shows",
                **parts,
            ),
            "undecided": say(
                "it is undecided if it could change whether more than half of the seats go to {who}",
                **parts,
            ),
        },
    }
    return claims[goal.kind][answer]


def _claim_of_totals(found: Dispute) -> str:
    if found.answer == "unchanged" and (moving := _seats_that_move(found)):
        return plural(
            "no party's total changes, though {n} seat moves",
            "no party's total changes, though {n} seats move",
            moving,
        )
    moves = listed(moves_of_totals(found), MOST_IN_A_HEADLINE)
    return {
        "unchanged": say("no party's total changes"),
        "changes": say("the parties' totals change: {moves}", moves=moves),
        "cannot-change": say("no lawful outcome changes any party's total"),
        "could-change": say("the parties' totals could change, as an example shows: {moves}", moves=moves),
        "undecided": say("it is undecided whether a party's total could change"),
    }[found.answer]


def moves_of_totals(found: Dispute) -> list[str]:
    before, after = (totals_of(found.question, found.contests, is_after) for is_after in (False, True))
    return [
        seats_moving(name, _whole(span), _whole(after[name]))
        for name, span in sorted(before.items(), key=lambda pair: pair[1][1] - after[pair[0]][1])
        if span != after[name]
    ]


def _seats_that_move(found: Dispute) -> int:
    """None are counted where a lot has a say."""
    moving = 0
    for contest in found.contests:
        if (contest.before.status, contest.after.status) != ("unique", "unique"):
            return 0
        (before,), (after,), rows = contest.before, contest.after, contest.counted.table.rows
        moving += sum(
            max(after[row.index] - before[row.index], 0) for row in adding_up(found.question.law, rows)
        )
    return moving


def _figures_of_a_majority(found: Dispute) -> Iterator[str]:
    def seats(is_after: bool) -> dict[str, str]:
        own, house = (_seats_of_the_names(found, is_after, against) for against in (False, True))
        return {"n": span_in_words(own), "house": span_in_words(house)}

    if found.question.goal.kind == "majority":
        yield say("As counted, {n} of {house} do.", **seats(is_after=False))
        if found.answer == "could-change":
            yield say("In the example, {n} of {house} do.", **seats(is_after=True))
        elif not found.question.budgets:
            yield say("Afterwards, {n} of {house} do.", **seats(is_after=True))


def stops_in(found: Dispute) -> list[str]:
    return sorted({article for contest in found.contests for article in contest.proved.stops()})


def this_is_proved(stops: list[str]) -> str:
    if not stops:
        return say("This is proved.")
    return say(
        "This is proved as far as {articles}, where the law settles it.", articles=listed(map(cited, stops))
    )


def votes_of_the_names(found: Dispute) -> Iterator[str]:
    """A party's or a list's votes and share, as counted. A candidate's own votes have no share."""
    goal, law = found.question.goal, found.question.law
    votes = party_votes([contest.given for contest in found.contests])
    for name in () if goal.is_of_types else goal.names:
        tables = [contest.given.counted.table for contest in found.contests]
        rows = [table.rows[row] for table in tables for row in rows_called(name, law, table.rows)]
        if all(row.party == name for row in rows) and votes.get(name):
            percent = figure(rounded(100 * Fraction(votes[name], sum(votes.values())), 3))
            yield say(
                "{who} has {votes:vote} as counted, which is {percent}%.",
                who=name,
                votes=votes[name],
                percent=percent,
            )
        elif own := sum(row.votes for row in rows):
            yield say("{who} has {votes:vote} as counted.", who=name, votes=own)


def totals_side_by_side(found: Dispute, after_title: str) -> Table:
    """The largest parties, those of the goal, and any whose total changes. Without a title, nothing changed."""
    before, after = (totals_of(found.question, found.contests, is_after) for is_after in (False, True))
    votes = party_votes([contest.given for contest in found.contests])
    seated = sorted((name for name in before if before[name][1]), key=lambda name: -before[name][1])
    wanted = {
        *seated[:MOST_PARTIES],
        *found.question.goal.names,
        *(n for n in before if before[n] != after[n]),
    }
    rows = [
        (
            name,
            shown(votes[name]) if name in votes else "",
            span_in_words(before[name]),
            span_in_words(after[name]),
        )
        for name in sorted(wanted & before.keys(), key=lambda name: (-before[name][1], -after[name][1], name))
    ]
    header = say("Party"), say("votes as counted"), say("seats as counted"), after_title
    width = 4 if after_title else 3
    return Table(header[:width], [row[:width] for row in rows])
