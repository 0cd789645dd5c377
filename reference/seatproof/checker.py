"""Check a seatproof certificate:  python checker.py CERTIFICATE.json

Exit status 0: every claim in it follows from its votes under its rule. 1: it is invalid. 2: it can't be opened.
This file needs Python 3.11 or later and nothing else, and shares no code with the program that wrote the certificate.

Each rule below builds a `Search`, which lists the lawful outcomes, or says whether a given one is among them.
`check_claims` holds the certificate to it. Witnesses are never trusted; they only say where to look.
Votes, divisors and signposts are compared as squares, so that Huntington-Hill needs no roots.
"""

from __future__ import annotations

import hashlib
import json
import re
import sys
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain, combinations, islice, product
from math import inf, isqrt  # inf is only compared with, as "no upper limit".
from typing import Any

MAX_BYTES, MAX_DIGITS, WORK, WORK_PER_BYTE = 128 * 2**20, 50_000, 30_000_000, 10
OPTIONS = {
    "divisor": "method threshold? exempt?",
    "greedy-parity": "method",
    "biproportional-parity": "method rounding",
    "chile-congress": "",
    "chile-convention-2021": "",
    "biproportional": "method",
    "double-proportional": "voter_counts district_quorum? total_quorum? winner_takes_one?",
}
Json = dict[str, Any]
Seats = tuple[int, ...]
Bounds = tuple[int, int | None]
Posts = Callable[[int], Fraction]
Search = Callable[[Seats | None], Iterator[Seats]]
Option = tuple[Seats, Fraction | int, Fraction | float]
work_left = 0


class Invalid(Exception):
    """The certificate is malformed, or makes a claim that does not hold."""


def need(condition: object, complaint: str) -> None:
    if not condition:
        raise Invalid(complaint)


def spend(work: int) -> None:
    global work_left
    work_left -= work
    need(work_left >= 0, "checking it takes more work than this checker allows")


# 1. Reading. Every value has one permitted form, and unknown keys are refused.


def record(value: Any, keys: str) -> Json:
    """An object with exactly these keys. One that ends in ? may be left out."""
    need(isinstance(value, dict), f"expected an object with {keys}")
    required = {key for key in keys.split() if not key.endswith("?")}
    need(required <= value.keys() <= set(keys.replace("?", "").split()), f"expected the keys: {keys}")
    return dict(value)


def items(value: Any, kind: type, length: int | None = None) -> list[Any]:
    need(
        isinstance(value, list) and all(type(item) is kind for item in value),
        f"expected a list of {kind.__name__}",
    )
    need(length in (None, len(value)), f"expected a list of {length}")
    return list(value)


def counts(value: Any, length: int | None = None) -> Seats:
    need(all(item >= 0 for item in items(value, int, length)), "a number of seats is negative")
    return tuple(value)


def number(text: Any) -> Fraction:
    need(isinstance(text, str) and len(text) <= MAX_DIGITS, "expected a number as text, of a sane length")
    need(re.fullmatch(r"[0-9]+(\.[0-9]+|/[1-9][0-9]*)?", text), "expected a number like 12, 1.5 or 7/2")
    spend(len(text) ** 2 // 1000)
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


def squared_divisor(text: Any) -> Fraction:
    is_root = isinstance(text, str) and text.startswith("sqrt(") and text.endswith(")")
    square = number(text[5:-1]) if is_root else number(text) ** 2
    need(square > 0, "a divisor is zero")
    return square


def squared_signposts(method: Any) -> Posts:
    need(isinstance(method, str), "a method is a name")
    if method == "huntington-hill":
        return lambda n: Fraction(n * (n - 1))
    if method == "dean":
        return lambda n: Fraction(2 * n * (n - 1), 2 * n - 1) ** 2
    if method == "modified-sainte-lague":
        return lambda n: (Fraction(7, 10) if n == 1 else n - Fraction(1, 2)) ** 2
    named = {"dhondt": "1", "sainte-lague": "1/2", "adams": "0", "danish": "1/3"}
    need(method in named or method.startswith("stationary:"), "unknown method")
    offset = number(named.get(method, method.removeprefix("stationary:")))
    need(offset <= 1, "a stationary method's offset is above 1")
    return lambda n: (n - 1 + offset) ** 2


def grouped(keys: Iterable[Hashable]) -> list[list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for index, key in enumerate(keys):
        groups.setdefault(key, []).append(index)
    return list(groups.values())


def totals(values: Sequence[Any], groups: Sequence[Sequence[int]]) -> tuple[Any, ...]:
    return tuple(sum(values[index] for index in group) for group in groups)


# 2. Divisors. Those that round to one outcome round to all of them, so one divisor settles the whole set.


def roundings(votes: Fraction, divisor: Fraction, posts: Posts, bounds: Bounds) -> list[int]:
    """The seats that votes / divisor rounds to, held within the bounds. On a signpost there are two."""
    quotient = votes**2 / divisor
    spend(20 + (quotient.numerator.bit_length() + quotient.denominator.bit_length()) ** 2 // 100_000)
    near = isqrt(quotient.numerator // quotient.denominator)
    fits = [
        n
        for n in range(max(near - 1, 0), near + 2)
        if (n == 0 or posts(n) <= quotient) and quotient <= posts(n + 1)
    ]
    least, most = bounds
    return sorted({max(least, n if most is None else min(n, most)) for n in (fits if votes else [0])})


def reach(votes: Fraction, posts: Posts, bounds: Bounds, house: int) -> tuple[int, int]:
    """The fewest and the most seats that any positive, finite divisor can give."""
    least, most = bounds
    if not votes or most == least:
        return least, least
    return max(least, int(posts(1) == 0)), max(least, house) if most is None else most


def shares(
    votes: Sequence[Fraction], seats: int, posts: Posts, bounds: Sequence[Bounds], witness: Json
) -> list[list[int]]:
    """Each row's possible seats, from the witness's divisor. Without one, no divisor must be able to work."""
    if "divisor" not in witness:
        fewest, most = map(
            sum, zip(*(reach(cast, posts, limits, seats) for cast, limits in zip(votes, bounds)))
        )
        need(not fewest <= seats <= most, "the seats can be shared, and no divisor is given")
        return [[] for _ in votes]
    divisor = squared_divisor(witness.pop("divisor"))
    choices = [roundings(cast, divisor, posts, limits) for cast, limits in zip(votes, bounds)]
    need(sum(map(min, choices)) <= seats <= sum(map(max, choices)), "a divisor does not fill the seats")
    return choices


def picks(
    blocks: Sequence[Sequence[Any]], total: int, weight: Callable[[Any], int] = int
) -> Iterator[tuple[Any, ...]]:
    """Every way to take one item from each block so that their weights add up to the total."""
    spend(len(blocks))
    if not all(blocks):
        return
    free = [place for place, block in enumerate(blocks) if len(block) > 1]
    floors = [min(map(weight, block)) for block in blocks]
    possible = [1]  # Bit s of possible[k]: the first k free blocks can weigh s above their floors.
    for place in free:
        spend(
            len(blocks[place])
            * (possible[-1].bit_length() + max(map(weight, blocks[place])) - floors[place])
            // 200
        )
        bits = 0
        for item in blocks[place]:
            bits |= possible[-1] << weight(item) - floors[place]
        possible.append(bits)
    chosen, stack = [block[0] for block in blocks], [(len(free), total - sum(floors), None)]
    while stack:
        depth, left, item = stack.pop()
        spend(1 + possible[depth].bit_length() // 10_000)
        if left >= 0 and possible[depth] >> left & 1:
            if depth < len(free):
                chosen[free[depth]] = item
            if depth == 0:
                spend(len(chosen))
                yield tuple(chosen)
            else:
                place = free[depth - 1]
                stack += [(depth - 1, left - weight(item) + floors[place], item) for item in blocks[place]]


def vectors(choices: Sequence[Sequence[int]], total: int, wanted: Seats | None) -> Iterator[Seats]:
    """The vectors of these choices with this total; or, if one is wanted, only that one."""
    return picks(choices if wanted is None else [[n] * (n in own) for n, own in zip(wanted, choices)], total)


# 3. Candidates. Every rule elects the most-voted of each slate, and decides only how many.


class Candidates:
    """`enough` is one more than the outcomes listed. No search has to go further than that."""

    def __init__(self, rule: Json, contest: Json, witness: Json, enough: int) -> None:
        self.rule, self.seats, self.enough = rule, contest["seats"], enough
        entries, self.chilean = contest["entries"], rule["name"].startswith("chile-")
        self.votes = [number(entry["votes"]) for entry in entries]
        groups = [entry.get("list", entry["party"]) for entry in entries]
        self.lists = grouped(groups)
        # Chile's lists are divided into parties. The paper's rules take a list as one party.
        self.pacts = [
            [
                self.ranked(members[i] for i in party)
                for party in grouped(self.chilean and entries[c]["party"] for c in members)
            ]
            for members in self.lists
        ]
        self.parties = list(chain(*self.pacts))
        votes = taking_part(
            rule, totals(self.votes, self.lists), [groups[members[0]] for members in self.lists]
        )
        bounds = [(0, sum(map(self.room, pact)) if self.chilean else None) for pact in self.pacts]
        self.choices = shares(
            votes, self.seats, squared_signposts(rule.get("method", "dhondt")), bounds, witness
        )

    def ranked(self, members: Iterable[int]) -> list[int]:
        return sorted(members, key=self.votes.__getitem__, reverse=True)

    def room(self, party: list[int]) -> int:
        return len(party) if self.votes[party[0]] else 0

    def within(
        self, pact: list[list[int]], seats: int, wanted: Seats | None = None, quoted: str | None = None
    ) -> Iterator[Seats]:
        """D'Hondt between the parties of a list. The last quotient to win a seat is a divisor that works."""
        if not self.chilean:
            return iter([(seats,)] if seats <= len(pact[0]) and wanted in (None, (seats,)) else [])
        votes = totals(self.votes, pact)
        spend(10 * sum(map(len, pact)))
        quotients = sorted(
            (cast / n for cast, party in zip(votes, pact) for n in range(1, self.room(party) + 1)),
            reverse=True,
        )
        need(seats <= len(quotients), "a list has more seats than it can fill")
        divisor = (
            Fraction(quotients[seats - 1] if seats else sum(votes) + 1) ** 2
            if quoted is None
            else squared_divisor(quoted)
        )
        posts = squared_signposts("dhondt")
        return vectors(
            [roundings(cast, divisor, posts, (0, self.room(party))) for cast, party in zip(votes, pact)],
            seats,
            wanted,
        )

    def party_seats(self, wanted: Seats | None) -> Iterator[Seats]:
        taken = iter(wanted or ())
        parts = [wanted and tuple(islice(taken, len(pact))) for pact in self.pacts]
        for list_seats in vectors(
            self.fillable(), self.seats, wanted and tuple(sum(part or ()) for part in parts)
        ):
            ways = [
                list(islice(self.within(pact, seats, part), self.enough))
                for pact, seats, part in zip(self.pacts, list_seats, parts)
            ]
            yield from (tuple(chain(*way)) for way in product(*ways))

    def fillable(self) -> list[list[int]]:
        return [
            [seats for seats in choices if seats <= len(members)]
            for choices, members in zip(self.choices, self.lists)
        ]

    def tops(self, slates: list[list[int]], numbers: Search) -> Search:
        """The search that elects the most-voted of each slate, in the numbers that `numbers` finds."""

        def marks(slate: list[int], count: int) -> list[list[int]]:
            last = self.votes[slate[count - 1]] if count else inf
            return [[1] if self.votes[c] > last else [0, 1] if self.votes[c] == last else [0] for c in slate]

        def search(wanted: Seats | None) -> Iterator[Seats]:
            for found in numbers(wanted and totals(wanted, slates)):
                ways = [
                    list(
                        islice(
                            vectors(marks(slate, count), count, wanted and tuple(wanted[c] for c in slate)),
                            self.enough,
                        )
                    )
                    for slate, count in zip(slates, found)
                ]
                for way in product(*ways):
                    spend(len(self.votes))
                    yield tuple(mark for _, mark in sorted(zip(chain(*slates), chain(*way))))

        return search


def taking_part(rule: Json, votes: Sequence[Fraction], names: Sequence[str]) -> list[Fraction]:
    needed, exempt = number(rule.get("threshold", "0")) * sum(votes), set(items(rule.get("exempt", []), str))
    return [cast if cast >= needed or name in exempt else Fraction(0) for cast, name in zip(votes, names)]


# 4. Parity. One number decides it for the whole district: the vote up to which candidates are replaced, or the
# ratio of the types' divisors. An `Option` is a list's seats by party and type, and the numbers that give them.


class Parity:
    def __init__(self, count: Candidates, types: Sequence[int]) -> None:
        self.count, self.types, self.votes = count, types, count.votes
        self.cells = [
            [[c for c in party if types[c] == kind] for party in pact for kind in (0, 1)]
            for pact in count.pacts
        ]
        spend(len(types))
        half = count.seats // 2
        if "rounding" not in count.rule:
            self.cases = [(self.blocks(self.replacing, over), over, count.seats - half) for over in (0, 1)]
        else:
            lead = sum(cast * (1 - 2 * kind) for cast, kind in zip(self.votes, types))
            targets = {count.seats - half if ahead else half for ahead in (lead > 0, lead >= 0)}
            self.cases = [
                (self.blocks(self.rounding, squared_signposts(count.rule["rounding"])), 0, target)
                for target in sorted(targets)
            ]
        self.search = count.tops(list(chain(*self.cells)), self.cell_seats)

    def blocks(
        self, options: Callable[[int, int, Any], Iterator[Option]], setting: Any
    ) -> list[list[Option]]:
        return [
            [o for seats in choices for o in options(place, seats, setting)]
            for place, choices in enumerate(self.count.fillable())
        ]

    def rounding(self, place: int, seats: int, posts: Posts) -> Iterator[Option]:
        """A seat moves to the first type when the ratio falls below that of the two quotients concerned."""
        votes = totals(self.votes, self.cells[place])
        (a, b), (c, d) = (
            reach(cast, posts, (0, len(cell)), seats) for cast, cell in zip(votes, self.cells[place])
        )
        least, most = max(a, seats - d), min(b, seats - c)
        spend(50 * (seats + 1))
        claims = [
            votes[0] ** 2 * posts(seats - k + 1) / (votes[1] ** 2 * posts(k))
            for k in range(least + 1, most + 1)
        ]
        for first, high, low in zip(range(least, most + 1), [inf, *claims], [*claims, 0]):
            yield (first, seats - first), low, high

    def replacing(self, place: int, seats: int, over: int) -> Iterator[Option]:
        cells, votes = self.cells[place], self.votes

        def splits(pair: list[list[int]], held: int) -> Iterator[Seats]:
            for a in range(max(held - len(pair[1]), 0), min(held, len(pair[0])) + 1):
                inside, outside = (
                    pair[0][:a][-1:] + pair[1][: held - a][-1:],
                    pair[0][a : a + 1] + pair[1][held - a : held - a + 1],
                )
                if all(votes[c] >= votes[other] for c in inside for other in outside):
                    yield a, held - a

        seen: dict[tuple[Seats, Fraction | int], None] = {}
        for shared in self.count.within(self.count.pacts[place], seats):
            for start in product(
                *(splits(cells[2 * party : 2 * party + 2], held) for party, held in enumerate(shared))
            ):
                spend(10 * len(cells))
                seen[tuple(chain(*start)), 0] = None
        waiting = list(seen)
        for held, low in waiting:
            spend(10 * len(cells))
            weakest = {i: votes[cells[i][held[i] - 1]] for i in range(over, len(cells), 2) if held[i]}
            best = {
                i: votes[cells[i][held[i]]] for i in range(1 - over, len(cells), 2) if held[i] < len(cells[i])
            }
            # With no substitute, Chile passes on to other lists; the paper's rule can't go past this candidate.
            high = min(weakest.values()) if weakest and (best or not self.count.chilean) else inf
            yield held, low, high
            for out in (i for i in weakest if weakest[i] == high):
                for new in (
                    [out ^ 1] if out ^ 1 in best else [i for i in best if best[i] == max(best.values())]
                ):
                    spend(len(cells))
                    after = tuple(n - (i == out) + (i == new) for i, n in enumerate(held)), weakest[out]
                    waiting += [after] * (after not in seen)
                    seen[after] = None

    def cell_seats(self, wanted: Seats | None) -> Iterator[Seats]:
        taken = iter(wanted or ())
        parts = [tuple(islice(taken, len(cells))) for cells in self.cells]
        for blocks, kind, target in self.cases:
            spend(10 * sum(map(len, blocks)))
            yield from self.agreeing(
                [[o for o in block if not wanted or o[0] == part] for block, part in zip(blocks, parts)],
                kind,
                target,
            )

    def agreeing(self, blocks: list[list[Option]], kind: int, target: int) -> Iterator[Seats]:
        """The choices of options that fill the house, give the type its target, and share a number."""

        def held(pick: Callable[..., Any], test: Callable[[Option], bool], default: float) -> Any:
            return sum(
                pick((sum(o[0][kind::2]) for o in block if test(o)), default=default) for block in blocks
            )

        # Options that share a number share the greatest of their lower ends. Skip those too low or too high.
        lows, width = (
            sorted({low for block in blocks for _, low, _ in block}),
            self.count.seats + len(blocks) + 1,
        )
        start = bisect_left(lows, True, key=lambda at: held(min, lambda o: o[1] <= at, inf) <= target)
        stop = bisect_left(lows, True, key=lambda at: held(max, lambda o: o[2] >= at, -inf) < target)
        for at in lows[start:stop]:
            spend(10 * sum(map(len, blocks)))
            open_ = [list({seats: 0 for seats, low, high in block if low <= at <= high}) for block in blocks]
            for way in picks(
                open_,
                self.count.seats * width + target,
                lambda seats: sum(seats) * width + sum(seats[kind::2]),
            ):
                yield tuple(chain(*way))

    def check_divisors(self, witness: Json, outcome: Seats) -> None:
        rows = map(squared_divisor, items(witness.pop("party_divisors", None), str, len(self.cells)))
        columns = list(map(squared_divisor, items(witness.pop("type_divisors", None), str, 2)))
        posts = squared_signposts(self.count.rule["rounding"])
        for row, cells in zip(rows, self.cells):
            for column, cell, cast, seats in zip(
                columns, cells, totals(self.votes, cells), totals(outcome, cells)
            ):
                need(
                    seats in roundings(Fraction(cast), row * column, posts, (0, len(cell))),
                    "the divisors don't round to the outcome",
                )

    def replay(self, witness: Json, outcome: Seats) -> Seats:
        """Check the replacements that lead to the outcome, and return the preliminary result."""
        count, votes, types = self.count, self.votes, self.types
        preliminary = counts(witness.pop("preliminary", None), len(votes))
        need(
            any(count.tops(count.parties, count.party_seats)(preliminary)),
            "the preliminary result is not lawful",
        )
        seated, over = list(preliminary), int(2 * sum(map(min, preliminary, types)) > count.seats)
        steps = [counts(step, 2) for step in items(witness.pop("replacements", None), list)]
        surplus = sum(seats for seats, kind in zip(seated, types) if kind == over) - (count.seats + 1) // 2
        need(
            len(steps) == surplus and all(c < len(votes) for c in chain(*steps)),
            "the replacements are not those needed",
        )
        list_of, party_of = (
            {c: group for group in groups for c in group} for groups in (count.lists, count.parties)
        )
        last = Fraction(0)
        for out, new in steps:
            spend(len(list_of[out]))
            pool = next(
                filter(
                    None,
                    (
                        [c for c in near[out] if not seated[c] and types[c] != over]
                        for near in (party_of, list_of)
                    ),
                ),
                [],
            )
            need(
                new in pool and all(votes[c] <= votes[new] for c in pool), "a substitute is not the right one"
            )
            rivals = [c for c in list_of[out] if seated[c] and types[c] == over]
            need(
                out in rivals and last <= votes[out] <= min(votes[c] for c in rivals),
                "a candidate is replaced out of turn",
            )
            seated[out], seated[new], last = 0, 1, votes[out]
        for members in count.lists:
            skipped = any(seated[c] and types[c] == over and votes[c] < last for c in members)
            need(
                not skipped or (count.chilean and all(seated[c] or types[c] == over for c in members)),
                "a candidate is passed over",
            )
        need(tuple(seated) == outcome, "the replacements don't lead to the first outcome")
        return preliminary


def candidate_searches(rule: Json, contest: Json, witness: Json, listed: list[Seats]) -> Iterator[Search]:
    """One search, or one for each way to fill in blank types: the claims must hold under all of them."""
    count = Candidates(rule, contest, witness, len(listed) + 2)
    if count.chilean and listed:
        divisors = items(witness.pop("list_divisors", None), str, len(count.pacts))
        for pact, seats, divisor in zip(count.pacts, totals(listed[0], count.lists), divisors):
            need(any(count.within(pact, seats, quoted=divisor)), "a list's divisor does not fill its seats")
    if rule["name"] in ("divisor", "chile-congress"):
        yield count.tops(count.parties, count.party_seats)
        return
    given = [entry.get("type") for entry in contest["entries"]]
    labels = sorted(set(given) - {None})
    need(1 <= len(labels) <= 2, "parity needs one or two types")
    # In a list without seats a type only adds to its total, so trying all one way and all the other is enough.
    live = [
        c
        for members, choices in zip(count.lists, count.choices)
        if any(choices)
        for c in members
        if given[c] is None
    ]
    for rest, *chosen in product((0, 1) if None in given else (0,), repeat=1 + len(live)):
        filled = dict(zip(live, chosen))
        parity = Parity(
            count,
            [filled.get(c, rest) if label is None else labels.index(label) for c, label in enumerate(given)],
        )
        if listed and not rest and not any(chosen):
            (parity.check_divisors if "rounding" in rule else parity.replay)(witness, listed[0])
        yield parity.search


# 5. Matrices. Each way to give the parties their seats is a case, with divisors or with an obstacle.


def matrix_search(rule: Json, contest: Json, witness: Json) -> Search:
    entries, house, given = contest["entries"], contest["seats"], contest.get("parties")
    for seats in (contest.get("districts"), given) if "parties" in contest else (contest.get("districts"),):
        need(
            isinstance(seats, dict) and sum(counts(list(seats.values()))) == house,
            "the seats of districts or parties don't add up",
        )
    parties = {
        name: i
        for i, name in enumerate(
            dict.fromkeys([*(entry["party"] for entry in entries), *sorted(given or ())])
        )
    }
    districts = {
        name: j
        for j, name in enumerate(
            dict.fromkeys([*(entry["district"] for entry in entries), *sorted(contest["districts"])])
        )
    }
    need(
        len(districts) == len(contest["districts"]) and len(parties) == len(given or parties),
        "a district or party has no seats given",
    )
    sizes = tuple(contest["districts"][name] for name in districts)
    places = [(parties[entry["party"]], districts[entry["district"]]) for entry in entries]
    rows, columns = ([list[int]() for _ in names] for names in (parties, districts))
    for cell, (i, j) in enumerate(places):
        rows[i].append(cell)
        columns[j].append(cell)
    votes, bounds = [number(entry["votes"]) for entry in entries], list(map(bounds_of, entries))
    posts, weights = squared_signposts(rule.get("method", "sainte-lague")), votes
    if rule["name"] == "double-proportional":
        need("parties" not in contest, "this rule takes no party seats")
        weights = apply_swiss_rules(rule, votes, bounds, rows, columns, sizes, places)
    upper = (
        [[given[name]] for name in parties]
        if given
        else shares(
            list(map(Fraction, totals(weights, rows))), house, posts, [(0, None)] * len(rows), witness
        )
    )
    cases: dict[Seats, tuple[Seats, list[list[int]]] | None] = {}
    for case in items(witness.pop("cases", None), dict):
        case = record(
            case,
            "party_seats obstacle"
            if "obstacle" in case
            else "party_seats solution party_divisors district_divisors",
        )
        owed = counts(case["party_seats"], len(rows))
        need(
            owed not in cases and any(vectors(upper, house, owed)),
            "a case repeats, or its party seats are not lawful",
        )
        if "obstacle" in case:
            inside, open_ = (
                set(counts(record(case["obstacle"], "parties districts")[key]))
                for key in ("parties", "districts")
            )
            need(
                inside <= set(parties.values()) and open_ <= set(districts.values()),
                "an obstacle is out of range",
            )
            spend(20 * len(places))
            room = sum(sizes[j] for j in open_)
            for (i, j), cast, limits in zip(places, votes, bounds):
                least, most = reach(cast, posts, limits, house)
                room += (
                    most
                    if i in inside and j not in open_
                    else -least
                    if i not in inside and j in open_
                    else 0
                )
            need(sum(owed[i] for i in inside) > room, "an obstacle is none")
            cases[owed] = None
        else:
            across = list(map(squared_divisor, items(case["party_divisors"], str, len(rows))))
            down = list(map(squared_divisor, items(case["district_divisors"], str, len(columns))))
            choices = [
                roundings(cast, across[i] * down[j], posts, limits)
                for (i, j), cast, limits in zip(places, votes, bounds)
            ]
            solution = counts(case["solution"], len(places))
            need(
                (totals(solution, rows), totals(solution, columns)) == (owed, sizes),
                "a solution has the wrong sums",
            )
            need(any(vectors(choices, house, solution)), "the divisors don't round to the solution")
            cases[owed] = solution, choices

    def search(wanted: Seats | None) -> Iterator[Seats]:
        for owed, found in cases.items():
            if found and wanted is None:
                yield from rearranged(*found, places)
            elif found and wanted and (totals(wanted, rows), totals(wanted, columns)) == (owed, sizes):
                yield from vectors(found[1], house, wanted)
        need(
            all(owed in cases for owed in vectors(upper, house, wanted and totals(wanted, rows))),
            "a case is missing",
        )

    return search


def apply_swiss_rules(
    rule: Json,
    votes: list[Fraction],
    bounds: list[Bounds],
    rows: list[list[int]],
    columns: list[list[int]],
    sizes: Seats,
    places: list[tuple[int, int]],
) -> list[Fraction]:
    """Strike out the votes of parties below the quorums, seat each district's winners, and return the voter counts."""
    need(
        rule["voter_counts"] in ("exact", "rounded", "given") and rule.get("winner_takes_one", True) is True,
        "unknown option",
    )
    cast, everyone = totals(votes, columns), sum(votes)
    local, total = (number(rule[key]) if key in rule else None for key in ("district_quorum", "total_quorum"))
    for row in rows if (local, total) != (None, None) else ():
        in_a_district = local is not None and any(
            votes[c] and votes[c] >= local * cast[places[c][1]] for c in row
        )
        if not in_a_district and (total is None or sum(votes[c] for c in row) < total * everyone):
            for cell in row:
                votes[cell] = Fraction(0)
    for column, size in zip(columns, sizes) if "winner_takes_one" in rule else ():
        best = max((votes[c] for c in column), default=0)
        strongest = [c for c in column if votes[c] == best > 0 and bounds[c][1] != 0]
        for cell in strongest if len(strongest) <= size else ():
            bounds[cell] = max(bounds[cell][0], 1), bounds[cell][1]
    voters = [cast / sizes[j] if sizes[j] else Fraction(0) for cast, (_, j) in zip(votes, places)]
    return {"given": votes, "exact": voters, "rounded": [Fraction((2 * exact + 1) // 2) for exact in voters]}[
        rule["voter_counts"]
    ]


def rearranged(solution: Seats, choices: list[list[int]], places: list[tuple[int, int]]) -> Iterator[Seats]:
    """Every matrix of these choices with the solution's sums. Two such differ along cycles of tied cells."""
    yield solution
    stack = [(solution, [cell for cell, own in enumerate(choices) if len(own) == 2])]
    while stack:
        known, free = stack.pop()
        # A cell that can gain a seat leads from its party to its district; one that can lose leads back.
        arcs = {c: (places[c][0], ~places[c][1])[:: 1 if known[c] == choices[c][0] else -1] for c in free}
        leaving: dict[int, list[int]] = {}
        for cell in free:
            leaving.setdefault(arcs[cell][0], []).append(cell)
        for position, first in enumerate(free):
            routes, queue = {arcs[first][1]: [first]}, [arcs[first][1]]
            for node in queue:
                spend(1 + len(leaving.get(node, ())))
                for cell in leaving.get(node, ()):
                    if cell > first and arcs[cell][1] not in routes:
                        routes[arcs[cell][1]] = [*routes[node], cell]
                        queue.append(arcs[cell][1])
            if cycle := set(routes.get(arcs[first][0], ())):
                spend(len(known))
                stack.append(
                    (
                        tuple(sum(choices[c]) - n if c in cycle else n for c, n in enumerate(known)),
                        free[position + 1 :],
                    )
                )
                yield stack[-1][0]


# 6. The claims.


def bounds_of(entry: Json) -> Bounds:
    least, most = counts([entry.get("min_seats", 0), entry.get("max_seats", entry.get("min_seats", 0))])
    need(least <= most, "a minimum is above a maximum")
    return least, entry.get("max_seats")


def check_claims(contest: Json, listed: list[Seats], search: Search) -> None:
    found: set[Seats] = set()
    for outcome in search(None):
        found.add(outcome)
        if len(found) > max(len(listed), 1):
            break
    need(contest["status"] == ("no-solution", "unique", "tied")[min(len(found), 2)], "the status is wrong")
    need(len(set(listed)) == len(listed) and bool(listed) == bool(found), "outcomes repeat, or are missing")
    need(all(outcome in found or any(search(outcome)) for outcome in listed), "an outcome is not lawful")
    need(contest["complete"] is (len(found) == len(listed)), "the claim of completeness is wrong")
    if "verdict" in contest:
        marks = [entry["elected"] for entry in contest["entries"]]
        pending, declared = (
            [c for c, mark in enumerate(marks) if mark is None],
            counts([0 if mark is None else mark for mark in marks]),
        )
        need(
            not pending or (len(pending) <= min(12, len(marks) - 1) and "candidate" in contest["entries"][0]),
            "too many lots are pending",
        )
        draws = combinations(pending, min(max(contest["seats"] - sum(declared), 0), len(pending)))
        lawful = any(any(search(tuple(n + (c in draw) for c, n in enumerate(declared)))) for draw in draws)
        need(
            contest["verdict"] == ("mismatch" if not lawful else "match" if len(found) == 1 else "tie"),
            "the verdict is wrong",
        )


def check_contest(rule: Json, contest: Json) -> None:
    is_matrix = rule["name"] in ("biproportional", "double-proportional")
    record(
        contest,
        "name seats entries status outcomes complete witness verdict?" + " districts parties?" * is_matrix,
    )
    entries, (seats,) = items(contest["entries"], dict), counts([contest["seats"]])
    need(
        entries and (seats or is_matrix) and isinstance(contest["name"], str),
        "there are no entries, no seats or no name",
    )
    by_candidate = not is_matrix and (rule["name"] != "divisor" or "candidate" in entries[0])
    keys = (
        "candidate district?"
        if by_candidate
        else "min_seats? max_seats? " + ("district" if is_matrix else "district?")
    )
    for entry in entries:
        record(entry, f"party votes list? type? {keys}" + " elected" * ("verdict" in contest))
        items([entry[key] for key in ("party", "list", "type", "candidate", "district") if key in entry], str)
    names = [
        (e.get("list", e["party"]), e["party"], e["candidate"])
        if by_candidate
        else (e["party"], e.get("district"))
        for e in entries
    ]
    need(len(set(names)) == len(names), "an entry is repeated")
    listed = [counts(outcome, len(entries)) for outcome in items(contest["outcomes"], list)]
    witness = record(
        contest["witness"],
        "divisor? list_divisors? preliminary? replacements? party_divisors? type_divisors? cases?",
    )
    if by_candidate:
        searches: Iterable[Search] = candidate_searches(rule, contest, witness, listed)
    elif is_matrix:
        searches = [matrix_search(rule, contest, witness)]
    else:
        votes = taking_part(
            rule, [number(entry["votes"]) for entry in entries], [entry["party"] for entry in entries]
        )
        choices = shares(
            votes, seats, squared_signposts(rule["method"]), list(map(bounds_of, entries)), witness
        )
        searches = [lambda wanted: vectors(choices, seats, wanted)]
    for search in searches:
        check_claims(contest, listed, search)
    need(not witness, "a witness does not belong to this result")


def check(data: bytes) -> Json:
    """The certificate's content, if it is valid. Otherwise this raises Invalid."""
    global work_left
    need(len(data) <= MAX_BYTES, "it is too large")
    work_left = WORK + WORK_PER_BYTE * len(data)

    def without_repeats(pairs: list[tuple[str, Any]]) -> Json:
        need(len(dict(pairs)) == len(pairs), "a key is repeated")
        return dict(pairs)

    def whole(text: str) -> int:
        need(re.fullmatch(r"-?[0-9]{1,15}", text), "a JSON number is not a whole number of at most 15 digits")
        return int(text)

    try:
        parsed = json.loads(
            data.decode(),
            object_pairs_hook=without_repeats,
            parse_int=whole,
            parse_float=whole,
            parse_constant=whole,
        )
    except (ValueError, RecursionError):
        raise Invalid("it is not JSON, or is nested too deeply") from None
    document = record(parsed, "format rule inputs reading contests")
    need(
        document["format"] == "seatproof.certificate/1",
        "this checker reads the format seatproof.certificate/1",
    )
    rule = document["rule"]
    need(isinstance(rule, dict) and rule.get("name") in list(OPTIONS), "unknown rule")
    record(rule, "name " + OPTIONS[rule["name"]])
    need(
        all(
            number(rule[key]) <= 1 for key in ("threshold", "district_quorum", "total_quorum") if key in rule
        ),
        "a share is above 1",
    )
    for source in items(document["inputs"], dict):
        _, digest = items([record(source, "name sha256")["name"], source["sha256"]], str)
        need(re.fullmatch("[0-9a-f]{64}", digest), "a hash is malformed")
    for key, value in record(document["reading"], "seats? columns? sheet? numbers? types?").items():
        need(isinstance(value, dict) == (key in ("columns", "types")), "a reading option is malformed")
        items(list(value.values()) if isinstance(value, dict) else [value], int if key == "seats" else str)
    need(items(document["contests"], dict), "there are no contests")
    for position, contest in enumerate(document["contests"], 1):
        try:
            check_contest(rule, contest)
        except Invalid as error:
            raise Invalid(f"contest {position} ({str(contest.get('name'))[:60]!a}): {error}") from None
    return document


def summary(document: Json, data: bytes) -> str:
    claims = [contest.get("verdict", contest["status"]) for contest in document["contests"]]
    tally = ", ".join(f"{claims.count(claim)} {claim}" for claim in sorted(set(claims)))
    return f"valid: under the rule {document['rule']['name']}, {tally}\nSHA-256 {hashlib.sha256(data).hexdigest()}"


def main(arguments: Sequence[str]) -> int:
    try:
        (path,) = arguments
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (ValueError, OSError) as error:
        print(f"usage: python checker.py CERTIFICATE.json ({error!a})", file=sys.stderr)
        return 2
    try:
        print(summary(check(data), data))
    except Invalid as error:
        print(f"INVALID: {error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
