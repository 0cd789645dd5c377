"""Which rows and columns of a wide table are parties and districts, and which only sum them up."""

from __future__ import annotations

import shlex
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from seatproof.common.exact import Exact
from seatproof.common.words import joined, say
from seatproof.count.table import SEATLESS
from seatproof.readers.model import Cell, Reading, ReadOptions
from seatproof.readers.table.suspects import EQUALS, aggregates, doubt_parties, settle_with, sum_of_districts
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import WORDS, fold, says_only, summary_kind

Figures = dict[int, Exact]
# A district's printed total may include the spoilt and the blank votes.
_KINDS_IN_A_TOTAL = ([None], [None, "blank"], [None, "spoilt"], [None, "blank", "spoilt"])


@dataclass
class Series:
    """A row or a column, with its figures under the places of those that cross it.

    `kind` is None for a party or a district, or else the kind of summary.
    """

    name: str
    seats: int | None = None
    kind: str | None = None
    is_kept: bool = False
    won: dict[int, int] = field(default_factory=dict)
    votes: Figures = field(default_factory=dict)
    wheres: dict[int, str] = field(default_factory=dict)
    further: dict[str, Cell] = field(default_factory=dict)

    @property
    def total(self) -> Exact:
        return sum(self.votes.values())

    @property
    def has_seats(self) -> bool:
        return bool(self.seats) or any(self.won.values())


def _is_sum_of(whole: Figures, parts: Iterable[Figures]) -> bool:
    parts = list(parts)
    return all(votes == sum(part.get(place, 0) for part in parts) for place, votes in whole.items())


def sort_districts(districts: Sequence[Series], reading: Reading) -> None:
    _districts_by_their_words(districts, reading)
    _districts_by_their_figures({d.name: d for d in districts if not d.kind}, reading)


def _districts_by_their_words(districts: Sequence[Series], reading: Reading) -> None:
    """Leer and Somme are districts, since they have seats of their own, and are not the sum of the rest."""
    plain = [district for district in districts if not summary_kind(district.name)]
    house = sum(district.seats or 0 for district in plain)
    largest = max((district.total for district in plain), default=0)
    for district in districts:
        if district.is_kept or not (kind := summary_kind(district.name)):
            continue
        has_own_seats = district.seats not in (None, house)
        if fold(district.name) in WORDS["name_like"]:
            is_sum = kind == "total" and _is_sum_of(district.votes, (other.votes for other in plain))
            district.kind = kind if is_sum and not has_own_seats else None
        elif has_own_seats and district.total < largest:
            reading.doubt(
                district.name,
                say(
                    "{name!r} is read as a district. {remedy}",
                    name=district.name,
                    remedy=settle_with(district.name, say("a district")),
                ),
            )
        else:
            district.kind = kind


def _districts_by_their_figures(districts: Mapping[str, Series], reading: Reading) -> None:
    parties = {party for district in districts.values() for party in district.votes}
    name = sum_of_districts({str(p): {n: d.votes.get(p, 0) for n, d in districts.items()} for p in parties})
    if not name or districts[name].is_kept:
        return
    whole, others = districts[name], [district for known, district in districts.items() if known != name]
    has_all_seats = (whole.seats or 0) == sum(other.seats or 0 for other in others)
    # Small districts, or those with the same proportions, may add up by design, as in a textbook's tie.
    if has_all_seats and whole.total > 100 and _differ_in_proportions(others[:20], parties):
        whole.kind = "total"
        said = say("{name!r} equals the sum of the other districts, and is left out", name=name)
    else:
        said = say("{name!r} equals the sum of the other districts, and is counted as one", name=name)
    remedy = "" if says_only(name, "total") else settle_with(name, say("a district"))
    reading.doubt(name, joined([said, remedy], ". "))


def _differ_in_proportions(districts: Sequence[Series], parties: set[int]) -> bool:
    return any(
        one.votes.get(party, 0) * other.total != other.votes.get(party, 0) * one.total
        for one, other in combinations(districts, 2)
        for party in parties
    )


def sort_parties(
    parties: Sequence[Series], districts: Sequence[Series], options: ReadOptions, reading: Reading
) -> None:
    """The districts have been sorted, and only the figures in real ones count."""
    figures = [{place: n for place, n in p.votes.items() if not districts[place].kind} for p in parties]
    _parties_by_their_words(parties, figures, reading)

    counted = {p.name: own for p, own in zip(parties, figures) if not p.kind and p.name not in SEATLESS}
    for party in parties:
        may_be_total = says_only(party.name, "total_if_it_adds_up") and not party.is_kept
        if may_be_total and aggregates(counted).get(party.name) == EQUALS:
            party.kind = "total"
            del counted[party.name]

    everyone = sum(sum(own.values()) for own in counted.values())
    reading.adds_up = any(
        p.kind == "total" and sum(own.values()) == everyone for p, own in zip(parties, figures)
    )
    sure = [party.name for party in parties if party.is_kept or party.has_seats]
    doubt_parties(counted, sure, reading, is_wide=not options.parties)
    if not options.parties:
        _doubt_columns_before_their_sum(counted, reading)


def _parties_by_their_words(parties: Sequence[Series], figures: Sequence[Figures], reading: Reading) -> None:
    """A word is overruled by seats, or by figures too small to be a total or an electorate."""
    plain = [own for party, own in zip(parties, figures) if not (party.kind or summary_kind(party.name))]
    for party, own in zip(parties, figures):
        if party.kind or party.name in SEATLESS or party.is_kept or not (kind := summary_kind(party.name)):
            continue
        smaller = [other for other in plain if sum(other.values()) <= sum(own.values())]
        # An unknown column above a total may be the turnout, and a figure up to 100 a percentage.
        is_sum = len(smaller) > 1 and _is_sum_of(own, smaller)
        is_a_count = fold(party.name) in WORDS["name_like"] or max(party.votes.values(), default=0) > 100
        is_small = kind in ("total", "electorate") and len(smaller) < len(plain) and is_a_count and not is_sum
        if is_small or (kind != "total" and party.has_seats):
            reading.doubt(
                party.name,
                say("{name!r} is read as a party. {remedy}", name=party.name, remedy=settle_with(party.name)),
            )
        else:
            party.kind = kind


def _doubt_columns_before_their_sum(columns: Mapping[str, Figures], reading: Reading) -> None:
    """Authorities print their other counts first, and the valid votes last of those."""
    names, after = list(columns), Figures()
    for place, name in reversed(list(enumerate(names))):
        if 0 < place < len(names) - 2 and len(after) > 1 and columns[name] == after:
            reading.doubt(
                name,
                say(
                    "{name!r} equals the sum of the columns after it, and every column is counted as a "
                    "party. If only those are parties, give --parties {value}",
                    name=name,
                    value=shlex.quote(f"{names[place + 1]}..{names[-1]}"),
                ),
            )
            return
        for district, votes in columns[name].items():
            after[district] = after.get(district, 0) + votes


def check_totals(parties: Sequence[Series], districts: Sequence[Series], reading: Reading) -> None:
    real = [place for place, district in enumerate(districts) if not district.kind]
    for party in parties:
        for place, printed in party.votes.items():
            kinds = {party.kind, districts[place].kind}
            if kinds - {None} != {"total"}:
                continue
            over = real if districts[place].kind else [place]
            groups = (
                [[p for p in parties if p.kind in k] for k in _KINDS_IN_A_TOTAL] if party.kind else [[party]]
            )
            sums = [sum(member.votes.get(p, 0) for member in group for p in over) for group in groups]
            if printed not in sums:
                reading.remarks += compare(None, party.wheres[place], say("the total"), printed, sums[0])
