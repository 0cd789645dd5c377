"""Each polling station's protocol, set against the table that the law counts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from seatproof.common.words import listed, say
from seatproof.count.table import BLANK_VOTES, OTHERS
from seatproof.count.tallies import Change, Tally, added_up, tallies_of, votes_in
from seatproof.errors import InputError
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.disputes.stated import names_of
from seatproof.readers.election import Election
from seatproof.readers.files import read_again
from seatproof.readers.grids.cells import clean
from seatproof.readers.model import Name, Protocol, Reading, Station
from seatproof.readers.table.sizes import shown_name
from seatproof.readers.vocabulary import is_named, summary_kind


class Layout(NamedTuple):
    """What each of a protocol's numbers is, for all the stations of one place that have the same names.

    `tallies` says where each is counted, if anywhere. `lists` has, by party, the places of its own total and of
    its candidates. `adding_up` are the places that hold each vote once.
    """

    contest: int
    place: str
    tallies: Sequence[Tally | None]
    blank: Tally | None
    lists: dict[str, tuple[list[int], list[int]]]
    adding_up: list[int]
    # The votes of each tally in the table.
    cast: Mapping[Tally, int]


@dataclass(slots=True, eq=False)
class Return:
    """One station's protocol. If the same station came earlier, that one is its `twin`."""

    protocol: Protocol
    layout: Layout
    twin: Return | None = None

    @property
    def station(self) -> Station:
        return self.protocol.station

    @property
    def figures(self) -> dict[str, int]:
        return self.protocol.figures

    def added(self, places: Sequence[int]) -> int:
        return sum(filter(None, map(self.protocol.votes.__getitem__, places)))

    @property
    def entries(self) -> int:
        """The votes of them all."""
        return self.added(self.layout.adding_up)

    def of_the_lists(self) -> dict[str, int]:
        """Each one's own total or, where it has none, its candidates' sum."""
        return {party: self.added(own or people) for party, (own, people) in self.layout.lists.items()}

    @property
    def has_votes(self) -> bool:
        """Whether any entry has a figure. It may be zero."""
        return self.protocol.votes.count(None) < len(self.protocol.votes)

    @property
    def is_a_copy(self) -> bool:
        twin = self.twin
        return twin is not None and (self.figures, self.protocol.votes) == (twin.figures, twin.protocol.votes)

    def counted(self) -> dict[Tally, int]:
        """Its votes, as far as they are in the table. A stated total may have fewer."""
        found = Counter[Tally]()
        for tally, votes in zip(self.layout.tallies, self.protocol.votes):
            if tally is not None and votes:
                found[tally] += votes
        if self.layout.blank is not None and self.figures.get("blank"):
            found[self.layout.blank] += self.figures["blank"]
        return {tally: min(votes, self.layout.cast[tally]) for tally, votes in found.items()}


def returns_of(election: Election, contests: Sequence[ContestResult]) -> list[Return]:
    """In the order of the files. A station of a district that is not counted is left out."""
    files = read_again(election.files, election, replace(election.options, keeps_protocols=True)).files
    layouts, found = _Layouts(election, contests), list[Return]()
    first: dict[tuple[tuple[str, ...], str], list[Return]] = {}
    for file in files:
        for protocol in file.protocols:
            if (layout := layouts.of(protocol, file)) is not None:
                found.append(one := Return(protocol, layout))
                earlier = first.setdefault((protocol.station.places, protocol.station.code), [])
                one.twin = _twin_among(earlier, one) if earlier else None
                earlier.append(one)
    return found


def _twin_among(earlier: list[Return], one: Return) -> Return | None:
    """A name without a number may be that of several stations, so it takes the same votes as well."""
    votes = one.protocol.votes
    same = next((other for other in earlier if any(votes) and other.protocol.votes == votes), None)
    return same or (earlier[0] if any(map(str.isdigit, one.station.code)) else None)


class _Layouts:
    def __init__(self, election: Election, contests: Sequence[ContestResult]) -> None:
        self._election, self._contests = election, contests
        self._known: dict[object, Layout | None] = {}
        self._cast: dict[Tally, int] = {}
        # By place, and then by name: the contest's number, and each tally.
        self._places: dict[str, tuple[int, dict[Name, Tally]]] = {}
        for number, found in enumerate(contests):
            names = [names_of(entry) for entry in found.prepared.source.entries]
            for tally in tallies_of(found.counted.table):
                own, self._cast[tally] = names[tally.rows[0]], votes_in(found.counted.table.rows, tally) // 1
                _, tallies = self._places.setdefault(
                    own["district"] or found.contest.name or own["region"], (number, {})
                )
                tallies[Name("", own["party"] or own["list"], "" if tally.is_list else own["candidate"])] = (
                    tally
                )
                tallies[Name(own["list"], own["party"], "" if tally.is_list else own["candidate"])] = tally

    def of(self, protocol: Protocol, file: Reading) -> Layout | None:
        key = file.path, protocol.station.places, tuple(protocol.names)
        if key not in self._known:
            self._known[key] = self._layout(protocol, file)
        return self._known[key]

    def _layout(self, protocol: Protocol, file: Reading) -> Layout | None:
        """None for a station of a district that was left out. Any other that can't be placed is refused."""
        named = [shown_name(clean(place), self._election.inputs) for place in protocol.station.places]
        if (place := next((one for one in (*named, file.name, "") if one in self._places), None)) is None:
            if any(self._is_left_out(one) or summary_kind(one) for one in named):
                return None
            raise _not_counted(protocol, file, listed(named))
        contest, known = self._places[place]
        names = [Name(*map(clean, name)) for name in protocol.names]
        tallies = [self._tally_of(name, known) for name in names]
        lists: dict[str, tuple[list[int], list[int]]] = {}
        for number, (name, tally) in enumerate(zip(names, tallies)):
            label = name.candidate or name.party or name.list
            if label not in file.summaries and (tally is not None or not summary_kind(label)):
                lists.setdefault(name.party or name.list, ([], []))[bool(name.candidate)].append(number)
        for party, (own, people) in lists.items():
            if not (any(tallies[number] for number in own + people) or self._is_left_out(party)):
                raise _not_counted(protocol, file, party)
        adding_up = [number for own, people in lists.values() for number in own or people]
        return Layout(
            contest, place, tallies, known.get(Name("", BLANK_VOTES, "")), lists, adding_up, self._cast
        )

    def _is_left_out(self, name: str) -> bool:
        return any(is_named(name, ignored) for ignored in self._election.options.ignore)

    def _tally_of(self, name: Name, known: dict[Name, Tally]) -> Tally | None:
        if any(is_named(own, other) for other in self._election.options.others for own in name[1:]):
            return next((tally for own, tally in known.items() if own.party == OTHERS), None)
        return known.get(name) or known.get(Name("", name.party or name.list, name.candidate))


def _not_counted(protocol: Protocol, file: Reading, name: str) -> InputError:
    said = say(
        "{path}: the polling station {station} has votes of {name}, which the count does not have",
        path=file.path,
        station=protocol.station.label,
        name=name,
    )
    return InputError(said)


def check_there_are_stations(returns: Sequence[Return], election: Election) -> None:
    if not returns:
        said = say(
            "{path}: there are no polling stations. That takes an EML count (510), or a table with a column "
            "station, read with --sum. It may also have the columns electors, admitted, invalid, blank and valid",
            path=election.files[0].path,
        )
        raise InputError(said)


def votes_of(returns: Sequence[Return]) -> dict[Tally, int]:
    """Added up. Stations with one layout are added a column at a time, since they may be very many."""
    alike: dict[int, list[Return]] = {}
    for one in returns:
        alike.setdefault(id(one.layout), []).append(one)
    found = Counter[Tally]()
    for same in alike.values():
        layout = same[0].layout
        for tally, column in zip(layout.tallies, zip(*(one.protocol.votes for one in same))):
            if tally is not None:
                found[tally] += sum(filter(None, column))
        if layout.blank is not None:
            found[layout.blank] += sum(one.figures.get("blank", 0) for one in same)
    return dict(found)


def own_totals(election: Election) -> bool:
    """Whether the table's votes are totals that its files state, and not the sums of their stations."""
    return any(file.states_its_totals for file in election.files)


def changes_to_the_sums(returns: Sequence[Return], contests: Sequence[ContestResult]) -> Iterator[Change]:
    """For each contest: from its table's votes to the sums of these stations, in the tallies that they have."""
    sums = votes_of(returns)
    for number, found in enumerate(contests):
        rows, own = found.counted.table.rows, (pair for pair in sums.items() if pair[0].contest == number)
        yield Change(added_up({tally: votes - votes_in(rows, tally) for tally, votes in own}))
