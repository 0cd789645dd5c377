"""What a contest's result says, in words that the text, the JSON and the report share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from seatproof.common.exact import written
from seatproof.common.words import about, counted, figure, joined, listed, plural, say, shown
from seatproof.count.steps import Replacement
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.results import Result
from seatproof.questions.working.paragraphs import Paragraph
from seatproof.questions.working.reasons import marked, reason
from seatproof.tell.verdicts import decider, place

if TYPE_CHECKING:
    from seatproof.questions.disputes.margins import Margin

MOST_NAMED = 4


def districts(result: ContestResult) -> Iterator[tuple[str, int, str]]:
    """Each district of a whole table, or each region where those have no seats, with its seats and a remark."""
    entries, ends, sizes = result.contest.entries, result.ranges, result.contest.districts
    held = result.shown and result.held(result.shown)
    wrong = {*result.mismatch.too_few, *result.mismatch.too_many} if result.mismatch else set()

    def names(cells: Sequence[int]) -> str:
        return listed(dict.fromkeys(entries[cell].candidate or entries[cell].party for cell in cells))

    places = result.contest.grouped(
        lambda e: (e.district if sizes else e.columns.get("region") or e.district) or ""
    )
    for name, cells in places.items():
        tied = [cell for cell in cells if ends and ends[0][cell] != ends[1][cell]]
        off = sorted(wrong.intersection(cells))
        remarks = [
            say("wrong seats for {names}", names=names(off)) if off else "",
            say("a lot decides for {names}", names=names(tied)) if tied else "",
        ]
        yield (
            name,
            sum(held[cell] for cell in cells) if held else (sizes or {}).get(name, 0),
            joined(remarks, "; "),
        )


def size(result: ContestResult) -> str:
    if (name := result.counted.law.about.levelling_seats) and result.shown:
        added = result.house - result.contest.seats
        return say("{seats:seat}, with {n} {levelling}", seats=result.house, n=added, levelling=say(name))
    return counted(result.contest.seats, "seat")


def replacements(result: ContestResult) -> str:
    number = sum(isinstance(step, Replacement) for step in result.run.steps) if result.shown else 0
    return counted(number, "parity replacement") if number else ""


def remarks(result: ContestResult) -> str:
    """For the report's overview."""
    said = [
        replacements(result),
        say("{what} decides", what=decider(result)) if result.status == "tied" else "",
        say("a lot was needed") if result.hides_a_lot else "",
        say("no lawful result exists") if result.cause else "",
        say("see the findings on the source") if result.findings else "",
        say("see the warning") if result.warnings else "",
    ]
    return joined(said, "; ")


def holders(result: ContestResult, outcome: Sequence[int], limit: int = 40) -> str:
    """Who holds these seats: candidates by name, and parties with their numbers."""
    entries, seats = result.contest.entries, result.held(outcome)
    if result.contest.has_candidates:
        return listed((entry.label for entry, held in zip(entries, seats) if held), limit)
    parties: Counter[str] = Counter()
    for entry, held in zip(entries, seats):
        parties[entry.party] += held
    return listed((f"{party} {held}" for party, held in parties.items() if held), limit)


def seat_range(fewest: int, most: int) -> str:
    if most - fewest > 1:
        return say("{fewest} to {most}", fewest=fewest, most=most)
    return listed(map(shown, dict.fromkeys((fewest, most))), last="or")


def tie_lines(result: ContestResult) -> Iterator[str]:
    if result.ranges is None:
        yield say("The seats are tied in too many ways to sum up here. The JSON lists outcomes.")
        return
    (fewest, most), cap, has_candidates = result.ranges, 1000, result.contest.has_candidates
    doubtful = [
        entry.label if has_candidates else joined([entry.label, " (", seat_range(low, high), ")"], "")
        for entry, low, high in zip(result.contest.entries, fewest, most)
        if low != high
    ]
    ways, how = result.outcomes.count(cap + 1), decider(result)
    yield say("Certain: {names}.", names=holders(result, fewest) or say("no one"))
    yield say(
        "{opening} for {seats:seat} among {names} ({ways} lawful outcomes).",
        opening=say("A lot must be drawn")
        if how == "a lot"
        else say("The table lacks what settles it: {what} must decide", what=how),
        seats=sum(result.shown or ()) - sum(fewest),
        names=listed(doubtful, 100),
        ways=ways if ways <= cap else say("more than {n}", n=cap),
    )


def whose_seats(result: ContestResult) -> str:
    """Who is short, and who has too many, whichever way a tie is settled."""
    found, official, entries = result.mismatch, result.official, result.contest.entries
    if found is None or official is None or result.ranges is None or result.cause:
        return ""
    lacking = {row: result.ranges[0][row] - official[row] for row in found.too_few}
    spare = {row: official[row] - result.ranges[1][row] for row in found.too_many}

    def names(seats: dict[int, int]) -> str:
        is_plain = set(seats.values()) == {1}
        each = (
            entries[row].label if is_plain else joined([entries[row].label, f"({n})"])
            for row, n in seats.items()
        )
        return listed(each, MOST_NAMED)

    n, m, who = sum(lacking.values()), sum(spare.values()), {"short": names(lacking), "over": names(spare)}
    if n and n == m:
        return plural(
            "The seat belongs to {short}, not to {over}.",
            "The seats belong to {short}, not to {over}.",
            n,
            **who,
        )
    too_few = say("The official result gives {n:seat} too few to {short}.", n=n, **who)
    too_many = say("The official result gives {n:seat} too many to {over}.", n=m, **who)
    return joined([too_few if n else "", too_many if m else ""])


def who_and_why(result: ContestResult) -> str:
    whys = (
        joined([reason(one, result.counted.law), " [", one.paragraph.source, "]"], "")
        for one in result.departures
    )
    return joined([whose_seats(result), *whys])


def working_of(result: ContestResult) -> list[Paragraph]:
    """With those who are short or over marked in the deciding steps."""
    deciding = {id(one.paragraph): marked(one) for one in result.departures}
    return [deciding.get(id(step), step) for step in result.steps]


def mismatch_lines(result: ContestResult) -> Iterator[str]:
    found, official, entries = result.mismatch, result.official, result.contest.entries
    assert found is not None and official is not None
    is_pending, filled = bool(result.pending), sum(result.held(official))

    def with_votes(indices: Sequence[int]) -> str:
        named = (
            say("{who} with {votes}", who=entries[c].label, votes=figure(written(entries[c].votes)))
            for c in indices
        )
        return listed((entries[c].label for c in indices) if result.contest.is_closed else named, 100)

    yield from filter(None, [who_and_why(result)])
    if filled != result.house and not is_pending:
        yield say("The official result fills {filled} of {seats:seat}.", filled=filled, seats=result.house)
    if result.ranges is not None and result.contest.has_candidates:
        if found.too_few:
            yield say("Should have been elected: {names}.", names=with_votes(found.too_few))
        if found.too_many:
            yield say("Was elected, and should not have been: {names}.", names=with_votes(found.too_many))
    elif result.ranges is not None:
        for index in sorted(found.too_few + found.too_many):
            due = seat_range(result.ranges[0][index], result.ranges[1][index])
            yield say(
                "{who} has {seats:seat}, and should have {due}.",
                who=entries[index].label,
                seats=official[index],
                due=due,
            )
    if is_pending and result.status == "unique":
        yield say("There is no tie for a lot to settle.")
    elif is_pending and result.status == "tied":
        yield say("The draws of the pending lot are not the lawful outcomes.")
    elif result.status == "tied" and not found.too_few and not found.too_many:
        yield say("No way of settling the tie gives the official result.")
    if step := found.step:
        yield say(
            "Decided at step {n}: {text} [{source}]",
            n=result.steps.index(step) + 1,
            text=step.text,
            source=step.source,
        )


def attention(result: ContestResult) -> Iterator[str]:
    """Whatever a reader must not miss: no solution, a mismatch, a tie."""
    if result.cause is not None:
        yield say("No solution: {cause}.", cause=result.cause)
    if result.mismatch is not None:
        yield from mismatch_lines(result)
    if result.status == "tied":
        yield from tie_lines(result)
    if result.hides_a_lot:
        yield say("A lot was needed. Only this outcome can come of it: its other draws have no solution.")
    if (extra := result.house - result.contest.seats) and not result.counted.law.about.levelling_seats:
        yield (
            say("The house grows by {n:seat}.", n=extra)
            if extra > 0
            else say("Left vacant: {n:seat}.", n=-extra)
        )
    if result.pending:
        names = listed(entry.label for entry in result.pending)
        yield say("The official result leaves a lot pending among {names}.", names=names)


def first_findings(result: Result) -> list[str]:
    """For a first page: what is wrong in the first few contests, or else their ties."""
    wrong = [found for found in result.contests if found.verdict == "mismatch" or found.cause]
    told = wrong or [found for found in result.contests if found.status == "tied"]
    lines = [next(attention(found)) if wrong else list(tie_lines(found))[-1] for found in told[:MOST_NAMED]]
    if len(result.contests) > 1:
        lines = [about(place(found), line) for found, line in zip(told, lines)]
    if rest := told[MOST_NAMED:]:
        lines.append(say("And {n} more: {names}.", n=len(rest), names=listed(map(place, rest))))
    return lines


def seats_moving(who: str, before: tuple[int, int], after: tuple[int, int]) -> str:
    """Each is the fewest and the most seats, which differ where there is a tie."""
    if before[0] == before[1] and before[0] in after:
        other = after[0] + after[1] - before[0]
        return say(
            "{who} from {before} to {after} if a tie is settled that way",
            who=who,
            before=before[0],
            after=other,
        )
    figures = {"who": who, "before": seat_range(*before), "after": seat_range(*after)}
    if before[0] == before[1] and after[0] == after[1]:
        return say("{who} from {before} to {after}", **figures)
    return say("{who} {after} in place of {before}", **figures)


def margin_remarks(result: ContestResult) -> list[str]:
    """For the outputs that give a margin as a bare number."""
    said = []
    for name, margin in result.margins.items():
        remarks = [margin.remark, "" if margin.is_least else "it is not shown to be the least"]
        said += [f"the {name}: {remark}" for remark in remarks if remark]
    return said


def margin_lines(result: ContestResult) -> Iterator[str]:
    told: list[set[object]] = []
    for name, margin in result.margins.items():
        if margin.votes is None:
            said = _no_margin(name, margin, has_a_target=result.margins_for is not None)
        else:
            said = _what_it_would_do(result, margin, _margins_change(result, name, margin))
        bound = "" if margin.is_least else say("Fewer than {n} are proved not to do", n=margin.at_least)
        suffice = say("These suffice: fewer may do") if margin.votes and not margin.is_least else ""
        # For one name, the effect on the others is told once, unless another margin falls on other parties.
        touched: set[object] = {*margin.by_party} or {*margin.gains, *margin.loses}
        effect = "" if result.margins_for and touched in told else _effect(result, name, margin)
        told.append(touched)
        ballots = _in_ballots(margin)
        yield joined([joined([said, margin.remark], "; "), effect, suffice, bound, ballots], ". ")
    law, options = result.counted.law, result.counted.options
    if result.margins and law.reads_the_nation(options) and len(result.counted.table.nation().contests) > 1:
        yield say("these are of this district's own votes and seats, though the threshold is national")


def _what_it_would_do(result: ContestResult, margin: Margin, change: str) -> str:
    if result.margins_for is None:
        return say("{change} would change the outcome", change=change)
    if (seats := margin.by_party.get(result.margins_for, 1)) > 1:
        return say("{change} would give it {n} more seats", change=change, n=seats)
    return say("{change} would give it one more seat", change=change)


def _in_ballots(margin: Margin) -> str:
    """Where a ballot carries more than one vote."""
    if len(margin.findings) == 1 or margin.ballots is None:
        return ""
    said = say("A ballot carries several votes here, and {n:ballot} would do", n=margin.ballots)
    if margin.findings[-1].is_least:
        return said
    return joined([said, say("Fewer than {n} are proved not to do", n=margin.findings[-1].at_least)], ". ")


def race_lines(result: ContestResult) -> Iterator[str]:
    if result.margins_for is not None:
        return
    entries = result.contest.entries
    for race in result.closest_races:
        ahead, behind = (entries[row].candidate or entries[row].party for row in (race.ahead, race.behind))
        yield say(
            "{district}: {n:vote} moved from {ahead} to {behind} would level or turn its closest race",
            district=race.district,
            n=race.votes,
            ahead=ahead,
            behind=behind,
        )


def _no_margin(name: str, margin: Margin, has_a_target: bool) -> str:
    change = {
        "margin": say("extra votes for one entry"),
        "margin_removed": say("votes taken from one entry"),
        "margin_moved": say("moved votes"),
    }[name]
    if has_a_target:
        return say("no number of {change} was found that gives it one more seat", change=change)
    if margin.is_least:
        return say("no number of {change} changes the outcome", change=change)
    return say("no number of {change} was found that changes the outcome", change=change)


def _margins_change(result: ContestResult, name: str, margin: Margin) -> str:
    def names(rows: Iterable[int], last: str) -> str:
        entries = result.contest.entries
        return listed(
            (entries[row].party if row in margin.lists else entries[row].label for row in rows), 6, last
        )

    if name == "margin_moved":
        sources, targets = (
            [b.rows[0] for b, more in margin.change.items() if (more > 0) == gains] for gains in (False, True)
        )
        is_a_ballot = result.counted.law.ballot is not None and len(margin.findings) == 1
        return say(
            "{n} moved from {sources} to {targets}",
            n=counted(margin.votes or 0, "ballot") if is_a_ballot else counted(margin.votes or 0, "vote"),
            sources=names(sources, "and"),
            targets=names(targets, "and"),
        )
    votes = (
        counted(margin.votes or 0, "more vote")
        if name == "margin"
        else counted(margin.votes or 0, "fewer vote")
    )
    return say("{votes} for {names}", votes=votes, names=names(margin.entries, "or"))


def _effect(result: ContestResult, name: str, margin: Margin) -> str:
    entries = result.contest.entries
    gains, loses = (
        listed((entries[n].label for n in side), limit=4) for side in (margin.gains, margin.loses)
    )
    if not (gains and loses):
        return ""
    if margin.seats == 1:
        said = say("{gains} could gain a seat, and {loses} lose one", gains=gains, loses=loses)
    else:
        moves = (
            joined([party, figure(f"{seats:+}".replace("-", "−"))])
            for party, seats in margin.by_party.items()
            if seats < 0
        )
        winners = listed(party for party, seats in margin.by_party.items() if seats > 0)
        said = say(
            "{gains} could gain {seats:seat}, from {loses}",
            gains=winners or gains,
            seats=margin.seats,
            loses=listed(moves) or loses,
        )
    return (
        say("With the first, {moved}", moved=said)
        if len(margin.entries) > 1 and name != "margin_moved"
        else said
    )
