"""The whole chamber: each party's seats over all the districts, and where they sit in a half circle."""

from __future__ import annotations

from math import ceil, cos, pi, sin, sqrt
from typing import NamedTuple

from seatproof.common.words import say
from seatproof.questions.results import Result
from seatproof.questions.totals import seat_totals
from seatproof.registry.rules import law_of

COLOURS, MOST_DOTS = 10, 2000


class Party(NamedTuple):
    """Its certain seats, the most that could be added if that is known, and its official seats in an audit."""

    name: str
    seats: int
    by_lot: int | None
    official: int | None


class Chamber(NamedTuple):
    """`open_seats` depend on a lot, or have no lawful holder."""

    name: str
    parties: list[Party]
    open_seats: int

    @property
    def size(self) -> int:
        return self.open_seats + sum(party.seats for party in self.parties)


def chamber(result: Result) -> Chamber | None:
    # Contests that are named after their files are elections of their own.
    files, name = {file.name for file in result.election.files}, law_of(result.rule).about.chamber
    if not name or any(contest.contest.name in files for contest in result.contests):
        return None
    return all_seats(result, say(name))


def all_seats(result: Result, name: str) -> Chamber:
    fewest, most, _, official = seat_totals(result.contests)
    open_seats = sum(contest.house for contest in result.contests) - fewest.total()
    parties = [
        Party(
            party,
            fewest[party],
            min(most[party] - fewest[party], open_seats),
            official[party] if official else None,
        )
        for party in dict.fromkeys([*most, *official])
    ]
    return Chamber(name, sorted(parties, key=lambda party: -party.seats), open_seats)


def shortened(whole: Chamber, most: int) -> Chamber:
    """The smallest parties are put together, unless their official seats are not the lawful ones."""
    small = [
        party for party in whole.parties[most:] if party.official in (None, party.seats) and party.by_lot == 0
    ]
    if len(small) < 2:
        return whole
    seats, put_together = sum(party.seats for party in small), set(small)
    others = Party(
        say("{n} other parties", n=len(small)), seats, 0, None if small[0].official is None else seats
    )
    return whole._replace(parties=[*(party for party in whole.parties if party not in put_together), others])


def dots(whole: Chamber) -> tuple[str, list[tuple[str, str, str]]]:
    """A dot's radius, and each seat's x, y and colour, in a drawing 200 wide. Floats only place them."""
    if not 0 < whole.size <= MOST_DOTS:
        return "0", []
    colours = [f"party{min(n, COLOURS)}" for n, party in enumerate(whole.parties) for _ in range(party.seats)]
    rows = ceil(sqrt(whole.size / 4.4)) if whole.size > 13 else 1
    radii = [95 - 55 * (row + 0.5) / rows for row in range(rows)]
    places: list[tuple[float, float]] = []
    for row, radius in enumerate(radii):
        seats = round((whole.size - len(places)) * radius / sum(radii[row:]))
        places += [((seat + 0.5) / seats, radius) for seat in range(seats)]
    placed = zip(sorted(places), colours + ["open"] * whole.open_seats)
    return f"{min(22 / rows, 7):.1f}", [
        (f"{100 - radius * cos(pi * turn):.1f}", f"{100 - radius * sin(pi * turn):.1f}", colour)
        for (turn, radius), colour in placed
    ]
