"""Checking the totals that a source prints against the sums of its own rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from seatproof.common.exact import Exact, written
from seatproof.common.words import figure as in_figures
from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.election.remarks import Remark
from seatproof.readers.model import Figure, finding


def compare(district: str | None, where: str, what: str, printed: Exact, summed: Exact) -> list[Remark]:
    if printed == summed:
        return []
    figures = {"gap": _grouped(max(summed - printed, printed - summed)), "summed": _grouped(summed)}
    if printed < summed:
        difference = say("{gap} short of the sum, {summed}", **figures)
    else:
        difference = say("{gap} more than the sum, {summed}", **figures)
    found = say(
        "{where}: {what} is printed as {printed}, which is {difference}",
        where=where,
        what=what,
        printed=_grouped(printed),
        difference=difference,
    )
    return [finding(district, found)]


def _grouped(number: Exact) -> str:
    return in_figures(f"{number:,}" if isinstance(number, int) else written(number))


def check_totals(
    figures: Sequence[Figure], of_all_districts: Mapping[str, Sequence[Figure]]
) -> Iterator[Remark]:
    """A total passes if it is that of the party, the list, the district or the table above it."""
    sums: dict[tuple[str | None, ...], Exact] = defaultdict(int)
    by_name, spoilt, blank = (defaultdict[str | None, Exact](int) for _ in range(3))
    for figure in figures:
        entry = figure.entry
        by_name[figure.label] += entry.votes
        for scope in _scopes(entry) if figure.kind is None else ():
            sums[scope] += entry.votes
        if figure.kind in ("spoilt", "blank"):
            (blank if figure.kind == "blank" else spoilt)[entry.district] += entry.votes

    def with_the_spoilt(valid: Exact, districts: Iterable[str | None]) -> list[Exact]:
        invalid, empty = (sum(votes[district] for district in districts) for votes in (spoilt, blank))
        return [valid, valid + invalid, valid + empty, valid + invalid + empty]

    of_the_table = with_the_spoilt(sums[()], {*spoilt, *blank})
    above = next((figure.entry for figure in figures if figure.kind is None), None)
    for figure in figures:
        entry = figure.entry
        if figure.kind is None:
            above = entry
        elif figure.kind == "total" and above is not None and entry.votes:
            named = entry.district if entry.district and (entry.district,) in sums else None
            covered = with_the_spoilt(sums[named or above.district,], [entry.district])
            if entry.votes not in [*covered, *of_the_table, *(sums[scope] for scope in _scopes(above))]:
                summed = sums[(named,) if named else ()]
                yield from compare(named, entry.where, say("the total"), entry.votes, summed)
    for figure in (figure for own in of_all_districts.values() for figure in own if figure.entry.votes):
        covered = of_the_table if figure.kind == "total" else [by_name[figure.label]]
        if figure.kind in (None, "total") and figure.entry.votes not in covered:
            yield from compare(None, figure.entry.where, say("the total"), figure.entry.votes, covered[0])


def _scopes(entry: Entry) -> list[tuple[str | None, ...]]:
    scopes: list[tuple[str | None, ...]] = [(), (entry.district,)]
    if entry.candidate is not None:
        scopes += [(entry.district, entry.group), (entry.district, entry.group, entry.party)]
    return scopes
