"""A reconciliation in sentences and tables, which the text, the report and the page share."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from seatproof.common.words import about, joined, listed, plural, say, shown
from seatproof.count.budgets import Budget, Fault
from seatproof.election.remarks import Remark
from seatproof.questions.disputes.contests import ContestDispute
from seatproof.questions.stations.identities import IDENTITIES, Discrepancy
from seatproof.questions.stations.pointers import Pointer
from seatproof.questions.stations.reconciliation import Reconciliation
from seatproof.questions.stations.recount import Item
from seatproof.questions.working.phrases import Table
from seatproof.tell import disputes
from seatproof.tell.verdicts import Headline, plainly_qualified, qualified, rule_called, title

KINDS = {
    "more-ballots": say("more ballots than voters"),
    "fewer-ballots": say("fewer ballots than voters"),
    "sum": say("a wrong sum"),
    "more-than-electors": say("more ballots than electors"),
    "twice": say("there twice"),
    "district-total": say("the district's total"),
}
COULD_MATTER = {True: say("yes"), False: say("no"), None: say("not decided")}
MOST_NAMED, MOST_BARS, MOST_USES = 12, 60, 4


def bare_answer(found: Reconciliation, law: str = "") -> list[str]:
    is_proved = found.answer == "cannot-change"
    return [_answer(found, law), say("This is proved.") if is_proved else ""]


def _answer(found: Reconciliation, law: str) -> str:
    if found.answer == "adds-up":
        return plural(
            "No discrepancy was found at the {n} polling station, in what its figures allow to be checked.",
            "No discrepancy was found at the {n} polling stations, in what their figures allow to be checked.",
            len(found.returns),
        )
    dispute = found.dispute
    in_doubt = [title(contest.given) for contest in dispute.contests if contest.answer == found.answer]
    parts = {
        "rule": law or rule_called(dispute.result.rule),
        "what": plural(
            "the {n} discrepancy that was found",
            "the {n} discrepancies that were found",
            len(found.discrepancies),
        ),
        "places": joined([" ", say("in {names}", names=listed(in_doubt, 8))], "")
        if len(dispute.contests) > 1
        else "",
    }
    if found.answer == "cannot-change":
        return say(
            "Under {rule}, {what} can't change a seat, if each is of no more ballots than it shows, "
            "and those were for entries that the table lists.",
            **parts,
        )
    if found.answer == "could-change":
        return say("Under {rule}, {what} could change the seats{places}, as an example shows.", **parts)
    return say(
        "Under {rule}, it is undecided whether {what} could change a seat{places}: "
        "there is neither a proof nor an example.",
        **parts,
    )


def remarks_of(found: Reconciliation) -> list[Remark]:
    """Without an audit's advice to reconcile."""
    return [remark for remark in found.dispute.remarks if not remark.asks_to_reconcile]


def caveats_of(found: Reconciliation) -> list[str]:
    return [remark.text for remark in remarks_of(found) if remark.kind == "caveat"]


def headline(found: Reconciliation) -> str:
    return qualified(found, found.dispute.result, bare_answer, remarks_of(found)).whole


def plain_headline(found: Reconciliation) -> Headline:
    return plainly_qualified(found, found.dispute.result, bare_answer, remarks_of(found))


def where_is(one: Discrepancy) -> str:
    if one.at is None:
        return say("the total of {district}", district=one.district or say("the whole table"))
    return (one.at.twin or one.at).station.label


def name_of(item: Item) -> str:
    return where_is(item.discrepancies[0])


def recount_lines(found: Reconciliation, most: int = MOST_NAMED) -> Iterator[str]:
    items, is_shortest = found.recount
    if not items:
        return
    yield say("Count again: {names}.", names=listed(map(name_of, items), most))
    rest = found.without_the_recount
    if sum(len(item.discrepancies) for item in items) == len(found.discrepancies):
        yield say("No other discrepancy is left.")
    elif rest is not None and rest.answer == "cannot-change":
        yield say("If their votes hold, the other discrepancies can't change a seat. This is proved.")
    else:
        yield say("Even if their votes hold, it is not proved that the others can't change a seat.")
    yield (
        say("No shorter list will do.")
        if is_shortest
        else say("It is not shown that no shorter list will do.")
    )


def both_counts(found: Reconciliation) -> Iterator[str]:
    if found.other_seats:
        names = listed(name or say("the whole table") for name in found.other_seats)
        yield say("The stations' sums and the published totals give different seats in {names}.", names=names)
    elif any(one.kind == "district-total" for one in found.discrepancies):
        yield say("The stations' sums and the published totals were both counted, and give the same seats.")


def checks_lines(found: Reconciliation) -> Iterator[str]:
    """What was checked, and what could not be."""
    stations, unchecked = len(found.returns), found.unchecked
    if done := [IDENTITIES[name] for name in IDENTITIES if unchecked.get(name) != stations]:
        yield say("Checked: {identities}.", identities=joined(done, "; "))
    lacking = [
        IDENTITIES[name]
        if n == stations
        else say("{what}, at {n} of the {all} stations", what=IDENTITIES[name], n=n, all=stations)
        for name, n in unchecked.items()
        if _applies(name, found)
    ]
    if lacking:
        yield say("Not checked, for want of figures: {identities}.", identities=joined(lacking, "; "))
    if not found.habits.has_a_ceiling:
        yield say("Voters may choose their station here, so its electors are no ceiling.")
    if not found.habits.one_vote:
        yield say(
            "A ballot carries several votes here, so the entries' votes are not held to the valid ballots."
        )
    if found.habits.valid_has_blanks:
        yield say(
            "At most stations the valid votes include the blank ones, so they are taken to do so at all."
        )


def _applies(identity: str, found: Reconciliation) -> bool:
    return {"electors": found.habits.has_a_ceiling, "valid": found.habits.one_vote}.get(identity, True)


def gaps_in(found: Reconciliation) -> dict[int, Budget]:
    """For each contest that has a discrepancy, the ballots that those at its stations stand for."""
    gaps: dict[int, Budget] = {}
    for one in found.discrepancies:
        so_far = gaps.get(one.contest, Budget())
        budgets = one.budgets if one.at else []
        added, removed = (sum(budget.size(fault) for budget in budgets) for fault in ("added", "removed"))
        gaps[one.contest] = Budget(so_far.added + added, so_far.removed + removed)
    return gaps


def contest_lines(found: Reconciliation, contest: ContestDispute, gap: Budget) -> Iterator[str]:
    if gap.ballots:
        yield say(
            "Its stations' discrepancies stand for {budget}.", budget=disputes.budget_in_words(gap, "ballots")
        )
    if any(one.contest == contest.number and one.budgets and not one.at for one in found.discrepancies):
        yield say(
            "Each party may also have any number of votes between its stations' sum and its published total."
        )
    if contest.stated.votes:
        yield say(
            "Without the stations that are copies: {change}.",
            change=disputes.change_in_words(contest, contest.stated),
        )
    # The ballots of an example are told one station at a time, which is too much if they lie in many.
    yield from islice(
        disputes.example_lines(found.dispute, contest), 1 if len(contest.ballots) > MOST_USES else 2
    )
    if contest.answer == "could-change":
        yield from disputes.effect_lines(contest)


def discrepancies_table(found: Reconciliation) -> Table:
    """From the largest."""
    rows = [
        (where_is(one), KINDS[one.kind], shown(one.ballots), one.text)
        for one in sorted(found.discrepancies, key=lambda one: -one.ballots)
    ]
    return Table((say("Polling station"), say("Discrepancy"), say("Ballots"), say("Figures")), rows)


def by_urgency(found: Reconciliation) -> list[Pointer]:
    return sorted(found.pointers, key=lambda one: ([True, None, False].index(one.could_matter), -one.ballots))


def pointers_table(found: Reconciliation) -> Table:
    rows = [(one.at.station.label, one.text, COULD_MATTER[one.could_matter]) for one in by_urgency(found)]
    return Table((say("Polling station"), say("What is unusual"), say("Could it alone change a seat?")), rows)


class Gauge(NamedTuple):
    """So many `ballots` against a `margin`, each with its share of the drawing's width."""

    name: str
    ballots: int
    margin: int
    width: int
    margin_width: int


def gauges(found: Reconciliation) -> list[Gauge]:
    """For the contests with the most ballots in doubt, each kind against the fewest found to change a seat."""
    faults: dict[Fault, str] = {"added": say("too few"), "removed": say("too many")}
    each = []
    for number, gap in sorted(gaps_in(found).items(), key=lambda pair: -pair[1].ballots)[:MOST_BARS]:
        for fault in gap.faults:
            if margin := found.mattering.margin_of(number, fault):
                size, name = (
                    gap.size(fault),
                    about(title(found.dispute.contests[number].given), faults[fault]),
                )
                scale = max(size, margin) * 11
                each.append(Gauge(name, size, margin, max(1000 * size // scale, 1), 1000 * margin // scale))
    return sorted(each, key=lambda gauge: gauge.margin_width - gauge.width)
