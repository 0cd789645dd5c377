"""What is only unusual at a station. The limits are those of the Dutch Kiesraad's own checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from seatproof.common.exact import Exact, rounded
from seatproof.common.words import figure, say
from seatproof.count.budgets import Budget
from seatproof.count.table import BLANK_VOTES
from seatproof.questions.stations.identities import Checking, Discrepancy
from seatproof.questions.stations.mattering import Mattering
from seatproof.questions.stations.returns import Return

SPOILT_PERCENT, FAR_IN_POINTS = 3, 50
SWAPPED_VOTES, SWAPPED_TIMES = 15, 5
# Opposite gaps of this size need not be quite equal.
LARGE_GAP, NEARLY = 10, Fraction(4, 5)


class Pointer(NamedTuple):
    """If it is a fault, it stands for the `budgets`. Whether those `could_matter` may be undecided."""

    at: Return
    kind: str
    ballots: int
    text: str
    budgets: Sequence[Budget]
    other: Return | None = None
    could_matter: bool | None = None


def pointers_in(
    returns: Sequence[Return], discrepancies: Sequence[Discrepancy], checking: Checking
) -> Iterator[Pointer]:
    places: dict[str, list[Return]] = {}
    for one in returns:
        places.setdefault(one.layout.place, []).append(one)
    gaps: dict[str, list[Discrepancy]] = {place: [] for place in places}
    for gap in discrepancies:
        gaps[gap.district] += [gap] if gap.kind in ("more-ballots", "fewer-ballots") else []
    for place, stations in places.items():
        yield from _in_one_place([one for one in stations if not one.is_a_copy], checking)
        yield from _opposite_gaps(gaps[place])


def _in_one_place(stations: list[Return], checking: Checking) -> Iterator[Pointer]:
    each, totals = [one.of_the_lists() for one in stations], dict[str, int]()
    for lists in each:
        for party, votes in lists.items():
            totals[party] = totals.get(party, 0) + votes
    everyone, candidates = sum(totals.values()), _candidates_in_all(stations)
    for one, lists in zip(stations, each):
        entries = sum(lists.values())
        box = checking.box_of(one, entries)
        if box and box.ballots:
            yield from _spoilt(one, box.ballots)
        elif not entries:
            yield _empty(one)
        if box and box.is_whole and "admitted" in one.figures:
            yield from _declared(one, box.ballots - one.figures["admitted"])
        if entries:
            yield from _far_from_its_share(one, lists, totals, everyone - entries)
        if candidates:
            yield from _swapped(one, candidates)


def _percent(share: Fraction) -> str:
    return figure(rounded(100 * share, 1))


def _spoilt(one: Return, ballots: int) -> Iterator[Pointer]:
    """Such ballots might have been valid."""
    for kind in ("blank", "invalid"):
        number = one.figures.get(kind, 0)
        if 100 * number >= SPOILT_PERCENT * ballots:
            figures = {"n": number, "ballots": ballots, "percent": _percent(Fraction(number, ballots))}
            blank = say("{n} of its {ballots} ballots are blank ({percent}%)", **figures)
            invalid = say("{n} of its {ballots} ballots are invalid ({percent}%)", **figures)
            is_counted = kind == "blank" and one.layout.blank is not None
            budget = Budget(moved=number, counted_for=BLANK_VOTES) if is_counted else Budget(added=number)
            yield Pointer(one, kind, number, blank if kind == "blank" else invalid, [budget])


def _empty(one: Return) -> Pointer:
    """Its electors might have voted. Without their number, nothing can be said of that."""
    electors = one.figures.get("electors", 0)
    return Pointer(
        one, "empty", electors, say("it has no ballots"), [Budget(added=electors)] if electors else []
    )


def _declared(one: Return, gap: int) -> Iterator[Pointer]:
    """What a Dutch protocol says of itself. A code that is missing is not a zero."""

    def out_by(size: int, kind: str, text: str) -> Pointer:
        return Pointer(one, kind, size, text, [Budget(added=size, removed=size)])

    figures, admitted = one.figures, one.figures["admitted"]
    if (passes := figures.get("passes", admitted)) != admitted:
        text = say(
            "its passes add up to {n}, against {admitted} voters admitted", n=passes, admitted=admitted
        )
        yield out_by(abs(passes - admitted), "passes", text)
    more, fewer = figures.get("excess", max(gap, 0)), figures.get("shortfall", max(-gap, 0))
    if size := abs(more - max(gap, 0)) + abs(fewer - max(-gap, 0)):
        text = say(
            "it declares {more} too many and {fewer} too few, which its figures don't give",
            more=more,
            fewer=fewer,
        )
        yield out_by(size, "declared", text)
    reasons = figures.get("reasons for an excess" if gap > 0 else "reasons for a shortfall", abs(gap))
    if gap and reasons != abs(gap):
        text = say("its reasons account for {n} of a gap of {gap}", n=reasons, gap=abs(gap))
        yield out_by(abs(reasons - abs(gap)), "reasons", text)
    if size := figures.get("unexplained", 0):
        yield out_by(size, "unexplained", say("it declares a gap of {n} without an explanation", n=size))


def _far_from_its_share(
    one: Return, lists: dict[str, int], totals: dict[str, int], elsewhere: int
) -> Iterator[Pointer]:
    """The votes beyond its usual share might have been another list's, and those short of it its own."""
    # Both shares are taken in parts of the votes here times those elsewhere.
    here = sum(lists.values())
    too_far = FAR_IN_POINTS * here * elsewhere
    for party, votes in lists.items() if elsewhere else ():
        beyond = votes * elsewhere - (totals[party] - votes) * here
        if 100 * abs(beyond) >= too_far:
            usual, number = Fraction(totals[party] - votes, elsewhere), -(-abs(beyond) // elsewhere)
            text = say(
                "{party} has {percent}% here, against {usual}% at the other stations",
                party=party,
                percent=_percent(Fraction(votes, here)),
                usual=_percent(usual),
            )
            budget = (
                Budget(moved=number, counted_for=party)
                if beyond > 0
                else Budget(moved=number, meant_for=party)
            )
            yield Pointer(one, "share", number, text, [budget])


def _candidates_in_all(stations: list[Return]) -> Counter[tuple[str, str]]:
    found = Counter[tuple[str, str]]()
    for one in stations if any(name.candidate for name in stations[0].protocol.names) else ():
        for name, votes in zip(one.protocol.names, one.protocol.votes):
            found[name.party or name.list, name.candidate] += votes or 0
    return found


def _swapped(one: Return, in_all: Counter[tuple[str, str]]) -> Iterator[Pointer]:
    """One candidate has far more than their share of the list elsewhere would give, and another far fewer."""
    for party, (_, places) in one.layout.lists.items():
        votes = {one.protocol.names[place].candidate: one.protocol.votes[place] or 0 for place in places}
        elsewhere = {name: in_all[party, name] - own for name, own in votes.items()}
        if sum(votes.values()) < SWAPPED_VOTES or not any(elsewhere.values()):
            continue
        expected = {
            name: Fraction(sum(votes.values()) * own, sum(elsewhere.values()))
            for name, own in elsewhere.items()
        }
        high = [name for name in votes if _is_far_above(votes[name], expected[name])]
        low = [name for name in votes if _is_far_above(expected[name], votes[name])]
        for more in high if low else ():
            fewer = min(low, key=lambda name: abs(expected[name] - votes[more]))
            text = say(
                "{more} and {fewer} of {party} may be swapped: they have {high} and {low} votes",
                more=more,
                fewer=fewer,
                party=party,
                high=votes[more],
                low=votes[fewer],
            )
            number, is_by_name = abs(votes[more] - votes[fewer]), one.layout.tallies[places[0]] is not None
            budget = Budget(moved=number, counted_for=more, meant_for=fewer)
            yield Pointer(one, "swap", number, text, [budget] if is_by_name else [])


def _is_far_above(one: Exact, other: Exact) -> bool:
    return one >= SWAPPED_VOTES and one >= SWAPPED_TIMES * other


def _opposite_gaps(gaps: list[Discrepancy]) -> Iterator[Pointer]:
    """Small gaps are common, so those are paired only if no other station has one of that size."""
    sizes = Counter(gap.ballots for gap in gaps)
    short = [gap for gap in gaps if gap.kind == "fewer-ballots"]
    over = [
        gap
        for gap in gaps
        if gap.kind == "more-ballots" and (gap.ballots >= LARGE_GAP or sizes[gap.ballots] == 2)
    ]
    for excess in sorted(over, key=lambda gap: -gap.ballots):
        fitting = [gap for gap in short if _are_alike(excess.ballots, gap.ballots)]
        if excess.at is None or not fitting:
            continue
        row = excess.at.protocol.number
        other = min(fitting, key=lambda gap: abs(gap.at.protocol.number - row) if gap.at else 0)
        short.remove(other)
        text = say(
            "it has {more:ballot} too many, and {other} has {fewer} too few: "
            "they may have been booked to the wrong one",
            more=excess.ballots,
            fewer=other.ballots,
            other=other.at.station.label if other.at else "",
        )
        budget = Budget(added=other.ballots, removed=excess.ballots)
        yield Pointer(
            excess.at, "opposite-gaps", min(excess.ballots, other.ballots), text, [budget], other.at
        )


def _are_alike(one: int, other: int) -> bool:
    smaller, larger = sorted([one, other])
    return smaller == larger or (smaller >= LARGE_GAP and smaller >= NEARLY * larger)


def weighed(pointers: Sequence[Pointer], mattering: Mattering) -> list[Pointer]:
    """Each with whether it alone could change a seat. What is proved of a place's largest holds for the rest."""
    safe: dict[str, list[Budget]] = {}
    reaches_others = mattering.can_reach_others(_largest_of(pointers))
    answers: dict[int, bool | None] = {}
    for number, pointer in sorted(enumerate(pointers), key=lambda pair: -pair[1].ballots):
        layout = pointer.at.layout
        proved = safe.setdefault(layout.place, [])
        if not pointer.budgets:
            answers[number] = None
        elif all(any(_is_within(budget, other) for other in proved) for budget in pointer.budgets):
            answers[number] = False
        else:
            answers[number] = _could_matter(pointer, mattering, proved, reaches_others)
    return [pointer._replace(could_matter=answers[number]) for number, pointer in enumerate(pointers)]


def _largest_of(pointers: Sequence[Pointer]) -> dict[int, list[Budget]]:
    """By contest, a budget for each place that holds any one of its pointers."""
    largest: dict[tuple[int, str], Budget] = {}
    for pointer in pointers:
        key = pointer.at.layout.contest, pointer.at.layout.place
        for budget in pointer.budgets:
            added, removed, moved = map(max, zip(budget[:3], largest.get(key, Budget())[:3]))
            largest[key] = Budget(added, removed, moved, key[1] or None)
    by_contest: dict[int, list[Budget]] = {}
    for (contest, _), budget in largest.items():
        by_contest.setdefault(contest, []).append(budget)
    return by_contest


def _is_within(budget: Budget, other: Budget) -> bool:
    is_as_free = all(theirs in (None, own) for own, theirs in zip(budget[5:], other[5:]))
    return is_as_free and all(own <= theirs for own, theirs in zip(budget[:3], other[:3]))


def _could_matter(
    pointer: Pointer, mattering: Mattering, proved: list[Budget], reaches_others: bool
) -> bool | None:
    at = pointer.at
    budgets = [
        budget._replace(place=at.layout.place or None, station=at.station.label) for budget in pointer.budgets
    ]
    as_a_fault = [Discrepancy(at.layout.place, at, "sum", pointer.ballots, "", budgets, at.layout.contest)]
    contests = mattering.contests if reaches_others else [at.layout.contest]
    if all(mattering.in_contest(number, mattering.question(as_a_fault)) == "proved" for number in contests):
        proved += pointer.budgets
        return False
    each = [mattering.finding(number, as_a_fault) for number in contests]
    if any(isinstance(found, list) for found in each):
        return True
    return None if "open" in each else False
