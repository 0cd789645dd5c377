"""The general methods between parties, with their thresholds, tie-breaks and alliances."""

from __future__ import annotations

from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

from specs.definitions.rounding import Bounds, Seats, compositions, divisor_outcomes, squares_of

Json = dict[str, Any]


class Party(NamedTuple):
    """`path` names its list, its sublist and itself. `votes` are those that take part."""

    path: tuple[str, ...]
    votes: Fraction
    bounds: Bounds


def bounds_of(entry: Json) -> Bounds:
    return entry.get("min_seats", 0), entry.get("max_seats")


def party_seats(problem: Json) -> set[Seats]:
    """For each row or, where the rows are candidates, for each list."""
    rule, rows = problem["rule"], dict[str, list[Json]]()
    for entry in problem["entries"]:
        rows.setdefault(
            entry.get("list", entry["party"]) if "candidate" in entry else entry["party"], []
        ).append(entry)
    cast = {name: sum(Fraction(entry["votes"]) for entry in members) for name, members in rows.items()}
    parties = []
    for name, (entry, *_) in rows.items():
        share = Fraction(rule.get("threshold_for", {}).get(name, rule.get("threshold", 0)))
        reaches = cast[name] >= share * sum(cast.values()) and cast[name] >= Fraction(
            rule.get("threshold_votes", 0)
        )
        takes_part = name != "(blank)" and (reaches or name in rule.get("exempt", ()))
        above = (entry.get("list", name), entry.get("sublist", name)) if rule.get("alliances") else ()
        parties.append(Party((*above, name), Fraction(cast[name] * takes_part), bounds_of(entry)))
    return {
        tuple(way[party] for party in parties) for way in _handed_down(rule, parties, problem["seats"], 0)
    }


def _handed_down(rule: Json, parties: list[Party], seats: int, depth: int) -> list[dict[Party, int]]:
    if depth and (len(parties) == 1 or not seats):
        return [dict.fromkeys(parties, seats)]
    names = dict.fromkeys(party.path[depth] for party in parties)
    groups = [[party for party in parties if party.path[depth] == name] for name in names]
    shared = {(seats,)} if depth and len(groups) == 1 else _shared(rule, groups, seats)
    return [
        {party: held for part in parts for party, held in part.items()}
        for outcome in shared
        for parts in product(*(_handed_down(rule, group, n, depth + 1) for group, n in zip(groups, outcome)))
    ]


def _shared(rule: Json, groups: list[list[Party]], seats: int) -> set[Seats]:
    votes = [Fraction(sum(party.votes for party in group)) for group in groups]
    if rule["name"] == "largest-remainder":
        found = _by_remainders(votes, seats, rule["quota"])
    else:
        squares = plain = squares_of(rule["method"])
        if "first_divisor" in rule:
            plain = squares_of(rule["method"].removeprefix("modified-"))
            first = plain(1) * Fraction(rule["first_divisor"]) ** 2
            squares = lambda seat: first if seat == 1 else plain(seat)  # noqa: E731
        found = divisor_outcomes(votes, seats, squares, list(map(_together, groups)))
    # A tie-break by votes keeps the outcomes whose seats go with the most votes, or with the fewest.
    sign = {"lot": 0, "more-votes": 1, "fewer-votes": -1}[rule.get("ties", "lot")]
    worth = {outcome: sign * sum(cast * held for cast, held in zip(votes, outcome)) for outcome in found}
    return {outcome for outcome in found if worth[outcome] == max(worth.values())}


def _together(group: list[Party]) -> Bounds:
    most = [party.bounds[1] if party.votes else party.bounds[0] for party in group]
    return sum(party.bounds[0] for party in group), None if None in most else sum(n or 0 for n in most)


def _by_remainders(votes: list[Fraction], seats: int, name: str) -> set[Seats]:
    """No seat could move to a party with more votes left over, and no one is a seat above its whole quotas."""
    total = Fraction(sum(votes))
    if not total:
        return set()
    quota = {
        "hare": total / seats,
        "droop": Fraction(total // (seats + 1) + 1),
        "hagenbach-bischoff": total / (seats + 1),
        "imperiali": total / (seats + 2),
    }[name]
    found = set()
    for outcome in compositions(seats, len(votes)):
        pairs = list(zip(votes, outcome))
        last_won = min(cast - (held - 1) * quota for cast, held in pairs if held)
        next_due = max(cast - held * quota for cast, held in pairs if cast)
        if all(held <= (cast // quota + 1 if cast else 0) for cast, held in pairs) and next_due <= last_won:
            found.add(outcome)
    return found
