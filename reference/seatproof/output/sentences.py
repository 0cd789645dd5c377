"""What a result says, in words that the text, the JSON and the report share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from seatproof.audit.results import ContestResult, Result
from seatproof.core.exact import written
from seatproof.counting.replay import lots_of
from seatproof.election.words import counted, listed
from seatproof.rules.registry import law_of

SEATS_COUNTED = "the seats were counted from the official winners, so a missing seat would not show"


def title(result: ContestResult) -> str:
    name = result.contest.name
    return f"District {name}" if name.isdigit() else name or "Whole table"


def state(result: ContestResult) -> str:
    return result.verdict or result.status.replace("-", " ")


def decider(result: ContestResult) -> str:
    """What settles the ties: a lot, or a fact that the table lacks."""
    lots = (lot for run, _ in result.counted.runs for lot in lots_of(run))
    return listed(dict.fromkeys(lot.fact or "a lot" for lot in lots))


def headline(result: Result) -> str:
    """The verdict in a sentence, and what it can't be quoted without."""
    doubts, said = result.election.doubts, [_verdict(result)]
    if doubts:
        said.append(f"Warning: this rests on a doubtful reading of {listed(doubts, limit=5)}.")
    if result.election.seats_are_counted:
        said.append(f"{SEATS_COUNTED.capitalize()}.")
    return " ".join(said)


def _verdict(result: Result) -> str:
    states, size = Counter(map(state, result.contests)), len(result.contests)
    unit = "district" if any(contest.contest.name for contest in result.contests) else "contest"
    if law_of(result.rule).joined_by and any(contest.contest.districts for contest in result.contests):
        unit = "contest" if size == 1 else "district or pool"
    if not result.audited and size == 1:
        found = {
            "unique": "there is one lawful outcome",
            "tied": f"{decider(result.contests[0])} must decide",
            "no solution": "there is no solution",
        }
        return f"Under {result.rule.name}, {found[state(result.contests[0])]}{_hidden_lots(result)}."
    if not result.audited:
        words = (
            ("unique", "with one lawful outcome"),
            ("tied", "tied"),
            ("no solution", "without a solution"),
        )
        tally = listed(f"{states[key]} {said}" for key, said in words if states[key])
        return f"{counted(size, unit, unit.replace(' or', 's or') + 's')}: {tally}{_hidden_lots(result)}."
    if unit == "contest" and size == 1:
        finding = {
            "match": "it matches the only lawful outcome",
            "tie": "it is one of several lawful outcomes",
            "mismatch": "it is a mismatch",
        }
        return (
            f"The official result is {'lawful' if result.lawful else 'NOT lawful'} under "
            f"{result.rule.name}: {finding[state(result.contests[0])]}{_hidden_lots(result)}."
        )
    parts = [
        f"{states['match']} of {counted(size, unit, unit.replace(' or', 's or') + 's')} "
        f"{'matches' if size == 1 else 'match'}"
    ]
    if states["tie"]:
        parts.append(f"in {states['tie']} the official result is one of several lawful ones")
    if states["mismatch"]:
        parts.append(f"{states['mismatch']} {'does' if states['mismatch'] == 1 else 'do'} not")
    opening = "The official result is NOT lawful" if states["mismatch"] else "The official result is lawful"
    return f"{opening} under {result.rule.name}: {'; '.join(parts)}{_hidden_lots(result)}."


def _hidden_lots(result: Result) -> str:
    hidden = [title(contest) for contest in result.contests if contest.hides_a_lot]
    where = f" in {listed(hidden)}" * (len(result.contests) > 1)
    return f", but a lot was needed{where}, and its other draws have no solution" * bool(hidden)


def districts(result: ContestResult) -> Iterator[tuple[str, int, str]]:
    """Each district of a whole table, or each region where the districts have no seats, with its seats and a
    remark on its own cells.
    """
    entries, ends, shown = result.contest.entries, result.ranges, result.shown and result.held(result.shown)
    wrong = {*result.mismatch.too_few, *result.mismatch.too_many} if result.mismatch else set()
    sizes = result.contest.districts
    for name, cells in result.contest.grouped(
        lambda e: (e.district if sizes else e.columns.get("region")) or ""
    ).items():
        tied = [cell for cell in cells if ends and ends[0][cell] != ends[1][cell]]
        remarks = {"wrong seats for": sorted(wrong.intersection(cells)), "a lot decides for": tied}
        said = [
            f"{what} {listed(entries[cell].candidate or entries[cell].party for cell in found)}"
            for what, found in remarks.items()
            if found
        ]
        seats = sum(shown[cell] for cell in cells) if shown else (sizes or {}).get(name, 0)
        yield name, seats, "; ".join(said)


def size(result: ContestResult) -> str:
    if (name := result.counted.law.levelling_seats) and result.shown:
        return f"{counted(result.house, 'seat')}, with {result.house - result.contest.seats} {name}"
    return counted(result.contest.seats, "seat")


def holders(result: ContestResult, seats: Sequence[int], limit: int = 40) -> str:
    """Who holds these seats: candidates by name, and parties with their numbers."""
    entries, seats = result.contest.entries, result.held(seats)
    if result.contest.has_candidates:
        return listed((entry.label for entry, held in zip(entries, seats) if held), limit)
    parties: Counter[str] = Counter()
    for entry, held in zip(entries, seats):
        parties[entry.party] += held
    return listed((f"{party} {held}" for party, held in parties.items() if held), limit)


def tie_lines(result: ContestResult) -> Iterator[str]:
    if result.ranges is None:
        yield "The seats are tied in too many ways to sum up here. The JSON lists outcomes."
        return
    (fewest, most), entries, cap = result.ranges, result.contest.entries, 1000
    doubtful = [
        entry.label
        if result.contest.has_candidates
        else f"{entry.label} ({low} {'or' if high == low + 1 else 'to'} {high})"
        for entry, low, high in zip(entries, fewest, most)
        if low != high
    ]
    ways = result.outcomes.count(cap + 1)
    yield f"Certain: {holders(result, fewest) or 'no one'}."
    how, open_seats = decider(result), sum(result.shown or ()) - sum(fewest)
    opening = (
        "A lot must be drawn" if how == "a lot" else f"The table lacks what settles it: {how} must decide"
    )
    yield (
        f"{opening} for {counted(open_seats, 'seat')} among "
        f"{listed(doubtful, 100)} "
        f"({ways if ways <= cap else f'more than {cap}'} lawful outcomes)."
    )


def mismatch_lines(result: ContestResult) -> Iterator[str]:
    found, official, entries = result.mismatch, result.official, result.contest.entries
    assert found is not None and official is not None
    is_pending, filled = any(entry.elected is None for entry in entries), sum(result.held(official))
    if filled != result.house and not is_pending:
        yield f"The official result fills {filled} of {counted(result.house, 'seat')}."
    if result.ranges is not None and result.contest.has_candidates:
        has_votes = not result.contest.is_closed
        for opening, indices in (
            ("Should have been elected", found.too_few),
            ("Was elected, and should not have been", found.too_many),
        ):
            if indices:
                named = (entries[c].label + f" with {written(entries[c].votes)}" * has_votes for c in indices)
                yield f"{opening}: {listed(named, 100)}."
    elif result.ranges is not None:
        for index in sorted(found.too_few + found.too_many):
            due = " or ".join(map(str, dict.fromkeys(end[index] for end in result.ranges)))
            yield f"{entries[index].label} has {counted(official[index], 'seat')}, and should have {due}."
    if is_pending and result.status != "no-solution":
        yield (
            "There is no tie for a lot to settle."
            if result.status == "unique"
            else "The draws of the pending lot are not the lawful outcomes."
        )
    elif result.status == "tied" and not found.too_few and not found.too_many:
        yield "No way of settling the tie gives the official result."
    if found.step is not None:
        yield f"Decided at step {result.steps.index(found.step) + 1}: {found.step.text} [{found.step.source}]"


def attention(result: ContestResult) -> Iterator[str]:
    """Whatever a reader must not miss: no solution, a mismatch, a tie."""
    if result.cause is not None:
        yield f"No solution: {result.cause}."
    if result.mismatch is not None:
        yield from mismatch_lines(result)
    if result.status == "tied":
        yield from tie_lines(result)
    if result.hides_a_lot:
        yield "A lot was needed. Only this outcome can come of it: its other draws have no solution."
    if (extra := result.house - result.contest.seats) and not result.counted.law.levelling_seats:
        yield (
            f"The house grows by {counted(extra, 'seat')}."
            if extra > 0
            else f"Left vacant: {counted(-extra, 'seat')}."
        )
    if result.official is not None and (
        pending := [entry.label for entry in result.contest.entries if entry.elected is None]
    ):
        yield f"The official result leaves a lot pending among {listed(pending)}."


def margin_remarks(result: ContestResult) -> list[str]:
    """For the outputs that give a margin as a bare number."""
    said = []
    for name, margin in result.margins.items():
        remarks = [margin.remark, "" if margin.is_least else "it is not shown to be the least"]
        said += [f"the {name}: {remark}" for remark in remarks if remark]
    return said


def margin_lines(result: ContestResult) -> Iterator[str]:
    entries = result.contest.entries
    for margin, is_added in ((result.margin, True), (result.margin_removed, False)):
        if margin.votes is None:
            change = "extra votes for one entry" if is_added else "votes taken from one entry"
            yield (
                f"no number of {change} {'changes' if margin.is_least else 'was found that changes'} the outcome"
            )
            continue
        named = (entries[n].party if n in margin.lists else entries[n].label for n in margin.entries)
        votes = counted(margin.votes, "more vote" if is_added else "fewer vote")
        said = f"{votes} for {listed(named, limit=6, last='or')} would change the outcome"
        if margin.gains and margin.loses:
            gains, loses = (
                listed((entries[n].label for n in side), limit=4) for side in (margin.gains, margin.loses)
            )
            first = " With the first," * (len(margin.entries) > 1)
            said += f".{first} {gains} could gain a seat, and {loses} lose one"
        yield (
            said
            + f"; {margin.remark}" * bool(margin.remark)
            + ". These suffice: fewer may do" * (not margin.is_least)
        )
