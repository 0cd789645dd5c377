"""The one judge of a table's figures: which are an entry's votes, and which a total, the turnout or spoilt votes.

A flag comes first, and then a word, which the figures may overrule. suspects.py asks about what is left.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from seatproof.common.exact import Exact
from seatproof.common.words import listed, say
from seatproof.count.table import BLANK_VOTES, SEATLESS
from seatproof.election.contest import Entry
from seatproof.errors import InputError
from seatproof.readers.model import Figure, Reading, ReadOptions, Sheet, by_district
from seatproof.readers.table.doubts import ask_if_a_district, ask_if_parties, chosen_by_flag
from seatproof.readers.table.numbers import looks_numeric, read_votes
from seatproof.readers.table.totals import check_totals
from seatproof.readers.vocabulary import PIVOT_TOTALS, WORDS, fold, has_word, says_only, summary_kind, text

IGNORED = "ignored"
# A figure up to this may be a percentage, or a textbook's.
SMALL = 100


def judged(
    figures: list[Figure], sheet: Sheet, options: ReadOptions, reading: Reading, are_titles: bool = False
) -> list[Figure]:
    """Give each figure its kind, and the reading its rows. Return the figures of the real districts.

    Where the names `are_titles` of columns, a summary may stand anywhere among them.
    """
    worded = list(_by_flags_and_words(figures, options, reading))
    if ignored := [name for name in options.ignore if f"--ignore {name}" in reading.used]:
        reading.note(say("left out: {names}", names=listed(ignored)))
    districts = by_district(figure for figure in figures if figure.kind != IGNORED)
    summaries = {name for name in districts if _could_be_summary(name) and summary_kind(name)}
    _read_numbers(districts, summaries, sheet, options, reading)
    _overrule(worded, districts, are_titles, reading)
    summaries = _summary_districts(districts, summaries, options, reading)

    real = [f for f in figures if f.kind != IGNORED and (f.entry.district or "") not in summaries]
    reading.rows += [_sound(figure) for figure in real if figure.kind is None]
    reading.blank_votes += _blank_votes(real, are_titles)
    apart = [figure for figure in real if figure.kind]
    reading.summaries |= {figure.label for figure in apart}
    if apart or summaries:
        totals = {name: districts[name] for name in summaries if summary_kind(name) in (None, "total")}
        reading.remarks += check_totals(real, totals)
        names = listed(dict.fromkeys([*(figure.label[:40] for figure in apart), *sorted(summaries)]))
        reading.note(say("totals and null or blank votes are not counted as parties: {names}", names=names))
    return real


@lru_cache(maxsize=2**16)
def _could_be_summary(label: str) -> bool:
    kinds = ("total", "total_if_it_adds_up", "spoilt", "blank", "electorate", "abstention")
    return label not in SEATLESS and (has_word(label, *kinds) or fold(label) in PIVOT_TOTALS)


def _is_name_like(label: str) -> bool:
    return fold(label) in WORDS["name_like"]


def is_a_total_of_stations(label: str, options: ReadOptions, reading: Reading) -> bool:
    """Stations are added as they pass by, so only a flag or a word can tell."""
    if flag := chosen_by_flag(label, options, reading):
        return flag == "ignore"
    return not label.isdigit() and summary_kind(label) == "total" and not _is_name_like(label)


def _by_flags_and_words(figures: list[Figure], options: ReadOptions, reading: Reading) -> Iterator[Figure]:
    """Yield those that only a word speaks for."""
    above = Entry("", 0)
    for figure in figures:
        entry, flags = figure.entry, []
        if options.ignore or options.keep or options.others:
            names = figure.label, entry.district, entry.list_name, entry.party
            flags = [name and chosen_by_flag(name, options, reading) for name in names]
        if "ignore" in flags:
            figure.kind = IGNORED
        elif flags[:1] == ["keep"]:
            figure.kind = None
        elif figure.kind is None and _could_be_summary(figure.label) and not _is_a_person(entry):
            own_names = [above.district, above.list_name, above.party, entry.candidate and entry.party]
            figure.kind = summary_kind(figure.label, filter(None, own_names))
            yield figure
        if figure.kind is None and not _could_be_summary(figure.label):
            above = entry


def _is_a_person(entry: Entry) -> bool:
    """Blanco is a common surname, so a party is evidence enough, unless the row is that party's total."""
    if not entry.candidate or summary_kind(entry.party):
        return False
    is_worded = summary_kind(entry.candidate, [entry.party, entry.list_name or ""])
    return bool(entry.type or (entry.party and (not is_worded or _is_name_like(entry.candidate))))


def _read_numbers(
    districts: dict[str, list[Figure]],
    summaries: set[str],
    sheet: Sheet,
    options: ReadOptions,
    reading: Reading,
) -> None:
    """Those that are not plain digits are read together. A summary may hold a share, or nothing."""

    def is_a_count(figure: Figure, column: str) -> bool:
        if figure.kind is None and figure.entry.district not in summaries:
            return figure.fault is None
        return looks_numeric(cell := figure.unread[column]) and "%" not in text(cell)

    unread = [figure for figures in districts.values() for figure in figures if figure.unread]
    for column in ("votes", "party_votes"):
        counts = [figure for figure in unread if column in figure.unread and is_a_count(figure, column)]
        cells = [(figure.unread.pop(column), figure.entry.where) for figure in counts]
        numbers, note = read_votes(cells, options.numbers, sheet.is_exact)
        reading.note(note)
        for figure, number in zip(counts, numbers):
            if column == "votes":
                figure.entry = replace(figure.entry, votes=number)
            else:
                figure.entry = replace(
                    figure.entry, columns={**figure.entry.columns, column: Fraction(number)}
                )


def _overrule(
    worded: list[Figure], districts: dict[str, list[Figure]], are_titles: bool, reading: Reading
) -> None:
    """A name is what most of its figures say that it is, each within its own district."""
    is_worded, says = set(map(id, worded)), defaultdict[tuple[str, int], list[tuple[Figure, bool]]](list)
    for name in dict.fromkeys(figure.entry.district or "" for figure in worded):
        district, times = _District(districts[name], are_titles), Counter[str]()
        for place, figure in enumerate(districts[name]):
            if id(figure) in is_worded and "votes" not in figure.unread:
                times[figure.label] += 1
                says[figure.label, times[figure.label]].append((figure, district.is_an_entry(place)))
    # Beside a row of blank votes, a longer name with that word in it is a party's.
    has_blanks = any(f.kind == "blank" or f.entry.is_blank for figures in districts.values() for f in figures)
    for (label, _), found in says.items():
        has_seats = any(figure.entry.elected and figure.kind not in (None, "total") for figure, _ in found)
        is_an_entry = has_seats or 2 * sum(is_one for _, is_one in found) > len(found)
        for figure, _ in found:
            figure.kind = None if is_an_entry else figure.kind or "total"
        is_odd = summary_kind(label) or has_word(label, "total", "spoilt", *["blank"] * (not has_blanks))
        if is_an_entry and is_odd:
            why = say("{name!r} has a word for a total, the turnout, or null or blank votes", name=label)
            ask_if_parties([[label]], why, reading)


class _District:
    """What one district's figures say of a word among them."""

    def __init__(self, figures: list[Figure], are_titles: bool) -> None:
        self._figures, self._are_titles = figures, are_titles
        self._plain = sorted(figure.entry.votes for figure in figures if figure.kind is None)
        self._total = sum(self._plain)

    def is_an_entry(self, place: int) -> bool:
        figure, following = self._figures[place], self._figures[place + 1 : place + 2]
        votes, label = figure.entry.votes, figure.label
        is_inside = not self._are_titles and any(other.kind is None for other in following)
        if figure.kind is None:
            adds_up = 2 * votes == self._total and len(self._plain) > 2 and not is_inside
            return not (adds_up and says_only(label, "total_if_it_adds_up"))
        if figure.kind not in ("total", "electorate"):
            return is_inside and _is_name_like(label)
        if self._is_a_sum(place):
            return False
        if _is_name_like(label):
            return is_inside or votes < self._total
        is_too_small = votes < max(self._plain, default=0)
        if self._are_titles:
            return is_too_small and votes > SMALL
        if figure.kind == "electorate":
            return is_inside and SMALL < votes < self._total
        return is_inside and is_too_small and len(fold(label).split()) == 1

    def _is_a_sum(self, place: int) -> bool:
        """Of all the entries, of all the smaller ones, or of some just above it."""
        votes = self._figures[place].entry.votes
        smaller = [other for other in self._plain if other <= votes]
        above: Exact = 0
        while place and self._figures[place - 1].kind is None and above < votes:
            place -= 1
            above += self._figures[place].entry.votes
        return votes in (self._total, above) or (len(smaller) > 1 and votes == sum(smaller))


def _summary_districts(
    districts: dict[str, list[Figure]], worded: set[str], options: ReadOptions, reading: Reading
) -> set[str]:
    """Leer and Somme are districts, since they have seats of their own, and are not the sum of the rest."""
    votes = {name: sum(f.entry.votes for f in own if f.kind is None) for name, own in districts.items()}
    seats = {name: own[0].seats for name, own in districts.items()}
    plain = [name for name in districts if name not in worded]
    house, everyone = sum(seats[name] or 0 for name in plain), sum(votes[name] for name in plain)
    found = set()
    for name in (name for name in worded if not chosen_by_flag(name, options, reading)):
        has_own_seats = seats[name] not in (None, house)
        if _is_name_like(name):
            found |= {name} if votes[name] == everyone and not has_own_seats else set()
        elif has_own_seats and 0 < votes[name] < max((votes[other] for other in plain), default=0):
            ask_if_a_district(
                name, say("{name!r} has a word for a total, and seats of its own", name=name), reading
            )
        else:
            found.add(name)

    others = [name for name in districts if name not in found]
    whole = max(others, key=votes.__getitem__, default="")
    others = [name for name in others if name != whole and votes[name]]
    if len(others) < 2 or votes[whole] != sum(map(votes.__getitem__, others)):
        return found
    if chosen_by_flag(whole, options, reading) or not whole:
        return found
    why = say("{name!r} equals the sum of the other districts", name=whole)
    has_all_seats = (seats[whole] or 0) == sum(seats[name] or 0 for name in others)
    parts = [_votes_by_name(districts[name]) for name in others]
    if sum(parts, Counter()) != (all_votes := +_votes_by_name(districts[whole])) and len(all_votes) > 1:
        return found
    # Small districts, or those with the same proportions, may add up by design, as in a textbook's tie.
    is_the_total = has_all_seats and votes[whole] > SMALL and _differ_in_proportions(parts[:20])
    ask_if_a_district(whole, why, reading, is_left_out=is_the_total)
    return found | {whole} if is_the_total else found


def _votes_by_name(figures: Sequence[Figure]) -> Counter[str]:
    found = Counter[str]()
    for figure in figures:
        found.update({figure.label: figure.entry.votes} if figure.kind is None else {})
    return found


def _differ_in_proportions(districts: Sequence[Counter[str]]) -> bool:
    return any(
        one[name] * other.total() != other[name] * one.total()
        for one, other in combinations(districts, 2)
        for name in one | other
    )


def _sound(figure: Figure) -> Figure:
    """What is wrong with a figure matters only once it is known to be an entry's."""
    if figure.fault:
        raise figure.fault
    for cell in figure.unread.values():
        said = say(
            "{where}: votes must be a number, not {cell!r}", where=figure.entry.where, cell=text(cell)[:40]
        )
        raise InputError(said)
    return figure


def _blank_votes(figures: Sequence[Figure], has_a_districts_columns: bool) -> Iterator[Figure]:
    """A row without a district is of the one above it."""
    district = None
    for figure in figures:
        entry = figure.entry
        district = entry.district or district
        if figure.kind == "blank" and "votes" not in figure.unread:
            columns = entry.columns if has_a_districts_columns else {}
            yield Figure(
                Entry(BLANK_VOTES, entry.votes, district=district, origin=entry.origin, columns=columns), None
            )
