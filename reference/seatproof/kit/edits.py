"""Edits to the frame of a table: its house, its rows and its facts. The law refuses one that makes no sense."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, count
from string import ascii_uppercase
from typing import Any

from seatproof.count.table import BLANK_VOTES
from seatproof.election.contest import Contest, Entry
from seatproof.election.tables import slates_of
from seatproof.kit.chance import Chance


def unused(taken: Collection[object], stem: str = "") -> str:
    names = (f"{stem or 'P'}{number}" for number in count(1))
    return next(name for name in chain("" if stem else ascii_uppercase, names) if name not in taken)


def with_entries(contest: Contest, entries: Sequence[Entry]) -> Contest:
    """With the districts, the parties' seats and the lists' positions brought into line."""
    contest = _renumbered(replace(contest, entries=entries, parties=None))
    if not contest.districts:
        return contest
    present = {entry.district for entry in entries}
    return with_districts(contest, {name: n for name, n in contest.districts.items() if name in present})


def with_districts(contest: Contest, districts: dict[str, int]) -> Contest:
    return replace(contest, seats=sum(districts.values()), districts=districts, parties=None)


def _renumbered(contest: Contest) -> Contest:
    entries = list(contest.entries)
    for slate in slates_of(contest):
        positions = {row: entries[row].columns.get("position") for row in slate}
        listed = {row: position for row, position in positions.items() if isinstance(position, int)}
        for place, row in enumerate(sorted(listed, key=listed.__getitem__), 1):
            entries[row] = with_column(entries[row], "position", place)
    return replace(contest, entries=entries)


def with_column(entry: Entry, column: str, value: object) -> Entry:
    return replace(entry, columns={**entry.columns, column: value})


def with_house(contest: Contest, seats: int, chance: Chance) -> Contest:
    """Shared among the districts, if it has enough for two in each; or else the seats of one district."""
    if not contest.districts:
        return replace(contest, seats=seats)
    if seats < 2 * len(contest.districts) or (seats < 20 and chance.one_in(2)):
        return with_districts(contest, {**contest.districts, chance.pick(contest.districts): seats})
    districts = dict.fromkeys(contest.districts, 2)
    while left := seats - sum(districts.values()):
        districts[chance.pick(districts)] += chance.between(1, -(-2 * left // (len(districts) + 1)))
    return with_districts(contest, districts)


def _copies(contest: Contest, originals: Iterable[Entry], **changes: Any) -> list[Entry]:
    """Their candidates get new labels, also in the columns that name them."""
    originals = list(originals)
    taken = {entry.candidate for entry in contest.entries}
    labels: dict[object, str] = {}
    for name in filter(None, (entry.candidate for entry in originals)):
        labels[name] = unused(taken | {*labels.values()}, "c")
    return [
        replace(
            entry,
            candidate=labels.get(entry.candidate),
            columns={column: labels.get(value, value) for column, value in entry.columns.items()},
            **changes,
        )
        for entry in originals
    ]


def _with_dependants(contest: Contest, model: Entry) -> list[Entry]:
    """A candidate, and the rows that name them, such as their alternate."""
    others = [e for e in contest.entries if model.candidate and model.candidate in e.columns.values()]
    return [model, *others]


def _standing(contest: Contest, chance: Chance) -> Entry:
    return chance.pick([entry for entry in contest.entries if entry.can_win] or contest.entries)


def one_more_party(contest: Contest, chance: Chance) -> Contest:
    """It stands wherever some other does or, now and then, in one place."""
    model = _standing(contest, chance)
    if not model.party:
        return one_more_candidate(contest, chance)
    rows = [entry for entry in contest.entries if entry.party == model.party]
    name = unused({entry.party for entry in contest.entries})
    copies = _copies(contest, [model] if chance.one_in(5) else rows, party=name)
    return with_entries(contest, [*contest.entries, *copies])


def one_more_candidate(contest: Contest, chance: Chance) -> Contest:
    model = _standing(contest, chance)
    if model.candidate is None:
        return one_more_party(contest, chance) if model.party else contest
    return with_entries(contest, [*contest.entries, *_copies(contest, _with_dependants(contest, model))])


def one_more_district(contest: Contest, chance: Chance) -> Contest:
    model = chance.pick(contest.entries).district
    return contest if model is None else _with_a_copy_of(contest, model)


def _with_a_copy_of(contest: Contest, district: str) -> Contest:
    name = unused({entry.district for entry in contest.entries}, "d")
    copies = _copies(contest, [e for e in contest.entries if e.district == district], district=name)
    if contest.districts:
        contest = replace(contest, districts={**contest.districts, name: contest.districts[district]})
    return with_entries(contest, [*contest.entries, *copies])


def one_more_region(contest: Contest, chance: Chance) -> Contest:
    model = chance.pick(contest.entries).columns.get("region")
    if model is None:
        return contest
    name = unused({entry.columns["region"] for entry in contest.entries}, "r")
    rows = [entry for entry in contest.entries if entry.columns["region"] == model]
    larger = replace(contest, entries=[*contest.entries, *(entry for entry in rows if not entry.district)])
    for district in dict.fromkeys(filter(None, (entry.district for entry in rows))):
        larger = _with_a_copy_of(larger, district)
    added = [with_column(entry, "region", name) for entry in larger.entries[len(contest.entries) :]]
    return with_entries(larger, [*contest.entries, *added])


def fewer_rows(contest: Contest, chance: Chance) -> Contest:
    """Without one row, one party or one district."""
    model, kind = chance.pick(contest.entries), chance.pick(["", "party", "district"])
    if kind and getattr(model, kind):
        gone = [entry for entry in contest.entries if getattr(entry, kind) == getattr(model, kind)]
    else:
        gone = _with_dependants(contest, model)
    kept = [entry for entry in contest.entries if not any(entry is other for other in gone)]
    return with_entries(contest, kept) if kept else contest


def rows_shuffled(contest: Contest, chance: Chance) -> Contest:
    return replace(contest, entries=chance.shuffled(contest.entries))


def with_blank_votes(contest: Contest, chance: Chance, among_candidates: bool = False) -> Contest:
    model = chance.pick(contest.entries)
    has_them = any(entry.is_blank and entry.district == model.district for entry in contest.entries)
    if has_them or (contest.has_candidates and not among_candidates):
        return contest
    columns = {name: False if value is True else value for name, value in model.columns.items()}
    votes = chance.of_any_size(int(model.votes) + 1)
    blank = Entry(
        BLANK_VOTES, votes, model.candidate and BLANK_VOTES, district=model.district, columns=columns
    )
    return with_entries(contest, [*contest.entries, blank])


def _edited(contest: Contest, applies: Callable[[Entry], bool], edit: Callable[[Entry], Entry]) -> Contest:
    return replace(contest, entries=[edit(e) if e.can_win and applies(e) else e for e in contest.entries])


def types_changed(contest: Contest, chance: Chance) -> Contest:
    """A candidate's dependants change with them."""
    first = next(entry.type for entry in contest.entries if entry.type)
    second = next((e.type for e in contest.entries if e.type not in (None, first)), "FM"[first == "F"])
    chosen = [entry for entry in contest.entries if entry.type == first and chance.one_in(2)]
    models = chosen if chance.one_in(3) else [_standing(contest, chance)]
    flipped = [entry for model in models for entry in _with_dependants(contest, model)]
    return _edited(
        contest, flipped.__contains__, lambda e: replace(e, type=second if e.type == first else first)
    )


def list_changed(contest: Contest, chance: Chance) -> Contest:
    """A party joins another list or a new one, or stands alone."""
    party, lists = _standing(contest, chance).party, [entry.list_name for entry in contest.entries]
    name = chance.pick([*lists, unused(lists, "L"), None])
    return _edited(contest, lambda entry: entry.party == party, lambda entry: replace(entry, list_name=name))


def party_renamed(contest: Contest, chance: Chance, name: str) -> Contest:
    """So that a party which the rule's options name takes part."""
    party = _standing(contest, chance).party
    names = {party: name, name: party}
    return _edited(contest, lambda e: e.party in names, lambda e: replace(e, party=names[e.party]))


def column_changed(contest: Contest, chance: Chance, column: str, kind: type, is_own_law: bool) -> Contest:
    """On the rows of one party, district or region, or on all. A number may also be one candidate's own."""
    model = _standing(contest, chance)
    scopes: list[Callable[[Entry], object]] = [lambda entry: entry.party]
    if kind is int:
        scopes += [lambda entry: entry.district, lambda entry: entry.columns.get("region"), lambda _: None]
    if kind is int and model.candidate:
        scopes.append(id)
    if kind is str and model.district:
        scopes.append(lambda entry: entry.district)
    if is_own_law:
        scopes += [id, lambda entry: entry.district]
    scope = chance.pick(scopes)

    known = [entry.columns[column] for entry in contest.entries]
    # A number may be of seats or of voters. A shipped law's sample tells which, unless it leaves it blank.
    is_of_any_kind = is_own_law or model.columns[column] is None
    most = 20 * int(model.votes) if is_of_any_kind else 3 * (model.columns[column] if kind is int else 0)
    values: dict[type, list[object]] = {
        bool: [not model.columns[column]],
        int: [0, 1, chance.below(5), chance.of_any_size(40), chance.of_any_size(most + 1)],
        str: [chance.pick(known), unused(known, "s")],
    }
    value = chance.pick(values[kind])
    return _edited(contest, lambda e: scope(e) == scope(model), lambda e: with_column(e, column, value))


def list_votes_switched(contest: Contest, chance: Chance) -> Contest:
    """Between votes for the candidates alone, and lists that have votes of their own."""
    if any(entry.columns["party_votes"] for entry in contest.entries):
        return _edited(
            contest,
            lambda _: True,
            lambda e: replace(with_column(e, "party_votes", None), votes=e.votes or chance.below(40)),
        )
    totals = {
        party: contest.votes_of(rows) + chance.below(20)
        for party, rows in contest.grouped(lambda entry: entry.party).items()
    }
    return _edited(
        contest,
        lambda entry: entry.candidate is not None,
        lambda entry: with_column(entry, "party_votes", str(Fraction(totals[entry.party]))),
    )


def party_seats_given(contest: Contest, chance: Chance) -> Contest:
    parties = dict.fromkeys((entry.party for entry in contest.entries), 0)
    for _ in range(contest.seats):
        parties[chance.pick(parties)] += 1
    return replace(contest, parties=parties)


def bounded(contest: Contest, chance: Chance, has_minimum: bool) -> Contest:
    model = _standing(contest, chance)
    least = chance.pick([0, 0, 1, 2]) if has_minimum else 0
    most = chance.pick([None, least + chance.of_any_size(contest.seats + 1) - 1])
    return _edited(
        contest,
        lambda entry: entry is model and entry.candidate is None,
        lambda entry: replace(entry, min_seats=least, max_seats=most),
    )


def one_ineligible(contest: Contest, chance: Chance) -> Contest:
    model = _standing(contest, chance)
    return _edited(
        contest, lambda e: e is model and bool(e.candidate), lambda e: with_column(e, "ineligible", True)
    )
