"""Names that are counted as parties, although their figures look like those of a total, a turnout or a share.

The evidence needs no language: a sum, a blank where other losers have 0, and a place beyond the parties.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, islice, takewhile

from seatproof.common.words import say
from seatproof.count.table import SEATLESS
from seatproof.election.contest import Entry
from seatproof.readers.model import Figure, Reading, ReadOptions, by_district
from seatproof.readers.table.doubts import ask_if_parties, ask_if_several_parties
from seatproof.readers.table.judging import SMALL
from seatproof.readers.vocabulary import is_named, says_only

# The turnout is the valid votes and a few spoilt ones.
SPOILT = Fraction(1, 10)
# So many districts are looked at, so many of their largest figures, and so many names beside the suspects.
DISTRICTS, LARGEST, NEIGHBOURS = 100, 6, 3
_REASONS = {
    "sum": say("{name!r} equals the sum of the others"),
    "tracks": say("{name!r} is just above the sum of the others"),
    "exceeds": say("{name!r} has more votes than the others together"),
    "blank": say("the seats of {name!r} are blank, where other losers have 0"),
    "beyond": say("{name!r} stands with the totals, and not with the parties"),
}


def doubt_names(
    figures: Sequence[Figure], options: ReadOptions, reading: Reading, are_titles: bool = False
) -> None:
    names = {figure.label for figure in figures if figure.kind is None} - SEATLESS
    flagged = [*options.keep, *options.others]
    unsettled = {name for name in names if not any(is_named(name, other) for other in flagged)}
    winners = {figure.label for figure in figures if figure.entry.elected}
    for name in sorted(name for name in unsettled - winners if says_only(name, "others")):
        ask_if_several_parties(name, say("{name!r} may stand for several parties", name=name), reading)

    districts = list(islice(by_district(figures).values(), DISTRICTS))
    is_telling = len(districts) > 2 or (are_titles and (len(districts) > 1 or len(names) > 3))
    blocks = [_Block(own, unsettled, options.seats, is_telling) for own in districts]
    if found := _agreed(blocks):
        name = min(found, key=lambda name: list(_REASONS).index(found[name]))
        beside = blocks[0].beside(found)
        groups = [[*found, *some] for some in beside if winners.isdisjoint(some)]
        ask_if_parties(groups, say(_REASONS[found[name]], name=name), reading)
    for name in _shares([figure for own in districts for figure in own if figure.kind is None]):
        if name in unsettled and name not in found:
            ask_if_parties([[name]], say("{name!r} looks like a percentage", name=name), reading)
    for name in _subtotals(districts):
        if name in unsettled and name not in found:
            ask_if_parties([[name]], say(_REASONS["sum"], name=name), reading)


def doubt_entries(
    entries: Iterable[Entry], seats: int | None, options: ReadOptions, reading: Reading
) -> None:
    """For a file that is no table."""
    figures = [
        Figure(e, seats, label=e.candidate or e.party, is_marked=e.elected is not None) for e in entries
    ]
    doubt_names(figures, options, reading)


def _agreed(blocks: Sequence[_Block]) -> dict[str, str]:
    """The names that stand in most districts and are suspect in nearly all of those, with the reason."""
    standing = Counter(name for block in blocks for name in {figure.label for figure in block.entries})
    reasons = defaultdict[str, list[str]](list)
    for block in blocks:
        for name, reason in block.suspects().items():
            reasons[name].append(reason)
    return {
        name: found[0]
        for name, found in reasons.items()
        if 4 * len(found) > 3 * standing[name] and 2 * standing[name] >= len(blocks)
    }


def _with_a_totals_seats(figures: Sequence[Figure], size: int | None) -> list[Entry]:
    """The largest one or two winners, if the house has no room for them, and they look like the others' sum."""
    winners = sorted((f.entry for f in figures if f.entry.elected), key=lambda entry: entry.votes)
    all_seats = sum(entry.elected or 0 for entry in winners)
    for wholes in (winners[-1:], winners[-2:]) if winners and all_seats != size else ():
        seats = all_seats - sum(entry.elected or 0 for entry in wholes)
        votes = sum(f.entry.votes for f in figures if f.is_marked and f.entry not in wholes)
        are_alike = wholes[-1].votes <= (1 + SPOILT) * wholes[0].votes
        if are_alike and all(whole.elected == seats and whole.votes >= votes for whole in wholes):
            return wholes
    return []


class _Block:
    """One district's figures, in their order. The parties stand together, and anything else at either end.

    In one district of a tidy table, a winner with half of the votes is nothing odd. Elsewhere size `is_telling`.
    """

    def __init__(
        self, figures: list[Figure], unsettled: set[str], seats: int | None, is_telling: bool
    ) -> None:
        self.figures, self._is_telling = figures, is_telling
        self.entries = [figure for figure in figures if figure.kind is None]
        self._votes = [figure.entry.votes for figure in self.entries]
        self._has_result = any(figure.entry.elected for figure in self.entries)
        self._sure = self._sure_places(unsettled, seats)

    def _sure_places(self, unsettled: set[str], seats: int | None) -> set[int]:
        totals = _with_a_totals_seats(self.entries, self.figures[0].seats or seats)

        def is_sure(figure: Figure) -> bool:
            entry = figure.entry
            is_a_person = entry.type or (entry.candidate and entry.party not in ("", entry.candidate))
            is_settled = entry.can_win and figure.label not in unsettled
            return bool(is_settled or is_a_person or (entry.elected and entry not in totals))

        return {place for place, figure in enumerate(self.entries) if is_sure(figure)}

    def suspects(self) -> dict[str, str]:
        found: dict[int, str] = {}
        for place, reason in [
            *self._below_a_total(),
            *self._unmarked(),
            *self._above_the_winners(),
            *self._by_arithmetic(),
        ]:
            found |= {other: "beyond" for other in self._beyond(place) if other not in found} | {
                place: reason
            }
        suspects = [place for place in sorted(found) if self.entries[place].entry.can_win]
        is_some = len(suspects) < len(self.entries)
        return {self.entries[place].label: found[place] for place in suspects if is_some}

    def _is_at_the_foot(self, place: int) -> bool:
        return place > (max(self._sure) if self._sure else (len(self.entries) - 1) / 2)

    def _is_at_an_end(self, place: int) -> bool:
        return not self._sure or not min(self._sure) <= place <= max(self._sure)

    def _beyond(self, place: int) -> range:
        if not self._sure:
            return range(0)
        return range(place, len(self.entries)) if self._is_at_the_foot(place) else range(place)

    def _below_a_total(self) -> Iterator[tuple[int, str]]:
        above = 0
        for figure in self.figures:
            above += figure.kind is None
            is_of_all = figure.kind == "total" and figure.entry.votes >= sum(self._votes[:above]) > 0
            if is_of_all and above > max([1, *self._sure]) and figure.entry.candidate is None:
                yield from ((place, "beyond") for place in range(above, len(self.entries)))
                return

    def _unmarked(self) -> Iterator[tuple[int, str]]:
        if self._has_result and any(figure.is_marked and not figure.entry.elected for figure in self.entries):
            for places in (range(len(self.entries)), reversed(range(len(self.entries)))):
                blank = takewhile(lambda place: not self.entries[place].is_marked, places)
                yield from ((place, "blank") for place in blank if place not in self._sure)

    def _above_the_winners(self) -> Iterator[tuple[int, str]]:
        """No party is without seats, and has more votes than all the others that have a figure for theirs."""
        marked = sum(figure.entry.votes for figure in self.entries if figure.is_marked)
        for place, figure in enumerate(self.entries if self._has_result else ()):
            if not figure.is_marked and figure.entry.votes >= marked and self._is_at_an_end(place):
                yield place, "exceeds"

    def _by_arithmetic(self) -> Iterator[tuple[int, str]]:
        """A table may have the electorate, the turnout and the valid votes, so the largest go one by one."""
        if any(figure.kind == "total" and figure.entry.votes == sum(self._votes) for figure in self.figures):
            return
        ranked = sorted(range(len(self._votes)), key=self._votes.__getitem__, reverse=True)
        for depth, place in enumerate(ranked[:LARGEST]):
            rest = [self._votes[other] for other in ranked[depth + 1 :] if self._votes[other]]
            if len(rest) < 2 or not self._is_at_an_end(place):
                return
            if (run := self._run_that_adds_up_to(place)) is not None:
                yield from ((other, "beyond") for other in range(len(self._votes)) if other not in run)
                yield place, "sum"
            elif self._votes[place] >= sum(rest) and (reason := self._why_too_large(place, sum(rest))):
                yield from ((larger, "exceeds") for larger in ranked[:depth])
                yield place, reason

    def _run_that_adds_up_to(self, place: int) -> range | None:
        """Entries that stand together, with every sure party among them."""
        votes, sums = self._votes[place], [0, *accumulate(self._votes)]
        ends = {total: end for end, total in enumerate(sums)}
        for start, before in enumerate(sums):
            run = range(start, ends.get(before + votes, start))
            parts = sum(self._votes[other] > 0 for other in run)
            if place in run or parts < 2 or not all(sure in run for sure in self._sure):
                continue
            # Round figures add up by design, and a winner may well equal two others.
            is_of_all = len(run) == len(self._votes) - 1 and (parts > 2 or place > start)
            if is_of_all or self._is_telling or self._sure or (votes > SMALL and votes % 10):
                return run
        return None

    def _why_too_large(self, place: int, rest: Fraction | int) -> str | None:
        is_last = place == len(self.entries) - 1
        if self._votes[place] <= (1 + SPOILT) * rest:
            return "tracks" if is_last or self._is_telling else None
        above = self._votes[:place]
        breaks_the_order = len(above) > 2 and above == sorted(above, reverse=True)
        is_odd = breaks_the_order or (self._is_telling and not self._has_result)
        return "exceeds" if is_odd else None

    def beside(self, suspects: dict[str, str]) -> list[list[str]]:
        """Ever more of the names next to the suspects, if nothing shows that they are parties. First, none."""
        if not any(reason in ("sum", "tracks", "exceeds") for reason in suspects.values()):
            return [[]]
        rest = [place for place, figure in enumerate(self.entries) if figure.label not in suspects]
        few = SPOILT * sum(self._votes[place] for place in rest)

        def could_be_none(place: int) -> bool:
            is_unlike = not self.entries[place].is_marked if self._has_result else self._votes[place] < few
            return is_unlike and place not in self._sure and self.entries[place].entry.can_win

        ends = [rest] * (rest[:1] != [0]) + [rest[::-1]] * (rest[-1:] != [len(self.entries) - 1])
        names = [[self.entries[p].label for p in takewhile(could_be_none, end[:NEIGHBOURS])] for end in ends]
        return [[], *(end[:size] for end in names for size in range(1, len(end) + 1))]


def _shares(figures: Sequence[Figure]) -> list[str]:
    """The names with only small figures, some with decimals, where the others have whole and larger ones."""
    broken = {figure.label for figure in figures if figure.entry.votes.denominator > 1}
    large = {figure.label for figure in figures if figure.entry.votes > SMALL}
    return sorted(broken) if large and large.isdisjoint(broken) else []


def _subtotals(districts: Sequence[list[Figure]]) -> list[str]:
    """A name that stands in several parties, each time with the sum of the party's other candidates."""
    parties = defaultdict[object, list[Figure]](list)
    for figure in (f for own in districts for f in own if f.kind is None and f.entry.candidate):
        parties[figure.entry.district, figure.entry.group, figure.entry.party].append(figure)
    is_the_sum = defaultdict[str, list[bool]](list)
    for members in parties.values():
        votes = sum(figure.entry.votes for figure in members)
        for figure in members:
            is_the_sum[figure.label].append(0 < 2 * figure.entry.votes == votes)
    return [name for name, found in is_the_sum.items() if len(found) > 1 and all(found)]
