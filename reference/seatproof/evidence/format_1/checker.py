"""Check a seatproof certificate of format 1:  python checker.py CERTIFICATE.json

Exit status 0: every claim in it follows from its votes under its rule. 1: it is invalid. 2: it can't be
opened. This file needs Python 3.11 or later and nothing else, and shares no code with the program that wrote
the certificate.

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
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain, combinations, islice, product, repeat
from math import inf, isqrt  # inf is only compared with, as "no upper limit".
from typing import Any, NamedTuple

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
QUORUMS = ("district_quorum", "total_quorum")
BLANK = "(blank)"  # This row counts among the votes cast, and wins nothing.
MAX_PENDING, MAX_DRAWS = 12, 924
Json = dict[str, Any]
Seats = tuple[int, ...]
Bounds = tuple[int, int | None]
Posts = Callable[[int], Fraction]
Search = Callable[[Seats | None], Iterator[Seats]]
# A search, and whether some draw of a lot leaves no solution.
Count = tuple[Search, Callable[[], bool]]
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


def squared_divisors(texts: Any, length: int) -> list[Fraction]:
    return list(map(squared_divisor, items(texts, str, length)))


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


def numbers(keys: Iterable[Hashable]) -> list[int]:
    """Each key's number, in the order of first appearance."""
    seen: dict[Hashable, int] = {}
    return [seen.setdefault(key, len(seen)) for key in keys]


def members_of(owners: Sequence[int], at_least: int = 0) -> list[list[int]]:
    groups: list[list[int]] = [[] for _ in range(max(max(owners) + 1, at_least))]
    for index, owner in enumerate(owners):
        groups[owner].append(index)
    return groups


def cut(values: Seats, groups: Sequence[Sequence[object]]) -> list[Seats]:
    """The values in consecutive pieces, as long as the groups."""
    rest = iter(values)
    return [tuple(islice(rest, len(group))) for group in groups]


def totals(values: Sequence[Any], groups: Sequence[Sequence[int]]) -> tuple[Any, ...]:
    return tuple(sum(values[index] for index in group) for group in groups)


# 2. Divisors. Those that round to one outcome round to all of them, so one divisor settles the whole set.


def roundings(votes: Fraction | int, divisor: Fraction, posts: Posts, bounds: Bounds) -> list[int]:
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
    fewest, most = sum(map(min, choices)), sum(map(max, choices))
    need(fewest <= seats <= most, "a divisor does not fill the seats")
    return [own[:1] if seats == fewest else own[-1:] if seats == most else own for own in choices]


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
    """No search has to go further than `enough` outcomes.

    In Chile a party without votes takes the seats of its list that no other party there can fill. Under the
    `earlier_reading` they went to another list.
    """

    def __init__(self, rule: Json, contest: Json, witness: Json, enough: int, earlier_reading: bool) -> None:
        self.rule, self.seats, self.enough = rule, contest["seats"], enough
        entries, self.chilean = contest["entries"], rule["name"].startswith("chile-")
        self.votes = [number(entry["votes"]) for entry in entries]
        groups = [entry.get("list", entry["party"]) for entry in entries]
        self.lists, self.pacts = members_of(numbers(groups)), []
        for members in self.lists:
            # Chile's lists are divided into parties. The paper's rules take a list as one party.
            parties = members_of(numbers(entries[c]["party"] if self.chilean else "" for c in members))
            self.pacts.append([self.ranked(members[i] for i in party) for party in parties])
        self.parties = list(chain(*self.pacts))
        votes = taking_part(
            rule, totals(self.votes, self.lists), [groups[members[0]] for members in self.lists]
        )
        rooms = [sum(map(self.room if earlier_reading else len, pact)) for pact in self.pacts]
        bounds = [(0, room if self.chilean else None) for room in rooms]
        self.choices = shares(
            votes, self.seats, squared_signposts(rule.get("method", "dhondt")), bounds, witness
        )

    def ranked(self, members: Iterable[int]) -> list[int]:
        return sorted(members, key=self.votes.__getitem__, reverse=True)

    def room(self, party: list[int]) -> int:
        return len(party) if self.votes[party[0]] else 0

    def within(
        self, pact: list[list[int]], seats: int, wanted: Seats | None = None, divisor: Fraction | None = None
    ) -> Iterator[Seats]:
        """D'Hondt between the parties of a list. The last quotient to win a seat is a divisor that works."""
        if not self.chilean:
            return vectors([[seats]], seats, wanted)
        spend(10 * sum(map(len, pact)))
        parties = list(zip(totals(self.votes, pact), map(self.room, pact)))
        filled = min(seats, sum(room for _, room in parties))
        if divisor is None:
            quotients = sorted((cast / n for cast, room in parties for n in range(1, room + 1)), reverse=True)
            divisor = Fraction(quotients[filled - 1] if seats else 1 + sum(cast for cast, _ in parties)) ** 2
        posts = squared_signposts("dhondt")
        choices = [roundings(cast, divisor, posts, (0, room)) for cast, room in parties]
        if filled < seats:
            choices = [
                [room] * (room in own) if room else list(range(len(party) + 1))
                for party, (_, room), own in zip(pact, parties, choices)
            ]
        return vectors(choices, seats, wanted)

    def party_seats(self, wanted: Seats | None) -> Iterator[Seats]:
        parts = cut(wanted or (), self.pacts)
        for list_seats in vectors(self.fillable(), self.seats, wanted and tuple(map(sum, parts))):
            ways = map(self.within, self.pacts, list_seats, [part or None for part in parts])
            yield from (tuple(chain(*way)) for way in product(*(islice(way, self.enough) for way in ways)))

    def search(self) -> Search:
        """Without parity."""
        return self.tops(self.parties, self.party_seats)

    def can_fail(self) -> bool:
        """Whether a lot can give a list more seats than it has candidates."""
        return self.fillable() != self.choices

    def fillable(self) -> list[list[int]]:
        return [
            [seats for seats in choices if seats <= len(members)]
            for choices, members in zip(self.choices, self.lists)
        ]

    def tops(self, slates: list[list[int]], how_many: Search) -> Search:
        """The search that elects the most-voted of each slate, in the numbers that `how_many` finds."""

        def marks(slate: list[int], count: int) -> list[list[int]]:
            last = self.votes[slate[count - 1]] if count else inf
            return [[1] if self.votes[c] > last else [0, 1] if self.votes[c] == last else [0] for c in slate]

        def search(wanted: Seats | None) -> Iterator[Seats]:
            parts = [wanted and tuple(wanted[c] for c in slate) for slate in slates]
            for found in how_many(wanted and totals(wanted, slates)):
                ways = map(vectors, list(map(marks, slates, found)), found, parts)
                for way in product(*(islice(way, self.enough) for way in ways)):
                    spend(len(self.votes))
                    yield tuple(mark for _, mark in sorted(zip(chain(*slates), chain(*way))))

        return search


def taking_part(rule: Json, votes: Sequence[Fraction], names: Sequence[str]) -> list[Fraction]:
    needed, exempt = number(rule.get("threshold", "0")) * sum(votes), set(items(rule.get("exempt", []), str))
    return [
        cast if name != BLANK and (cast >= needed or name in exempt) else Fraction(0)
        for cast, name in zip(votes, names)
    ]


def check_chilean_names(entries: list[Json]) -> None:
    """Art. 121 joins IND-X to X, and makes a list of each lone independent. The entries must show it done."""
    alone = "INDEPENDIENTES?|CANDIDATURA INDEPENDIENTE|CANDIDATURAS INDEPENDIENTES"
    for entry in entries:
        party = entry["party"]
        is_associated = re.fullmatch(r"IND\.?\s*[-–]\s*\S.*", party, re.IGNORECASE)
        need(not is_associated, f"{party!a} must be counted with its party (art. 121, no. 4 a)")
        if party.upper() in ("", "IND", "IND.", "INDEPENDIENTE"):
            need(party == "IND" and "list" in entry, "an independent must be written IND, with a list")
    lone = [entry["list"] for entry in entries if re.fullmatch(alone, entry.get("list", "").upper())]
    need(len(set(lone)) == len(lone), "independents outside any list must each be a list of one")


# 4. Parity. One number, the dial, decides it for the whole district: the vote up to which candidates are
# replaced, or the ratio of the two types' divisors. A list's cells are f, m, f, m, ..., party by party.


class Option(NamedTuple):
    """The seats in a list's cells while the dial is from `low` to `high`. Nothing follows the `last`."""

    held: Seats
    low: Fraction | int
    high: Fraction | float
    last: bool = False


class Parity:
    def __init__(self, count: Candidates, types: Sequence[int]) -> None:
        spend(len(types))
        self.count, self.types, self.votes = count, types, count.votes
        self.cells = [
            [[c for c in party if types[c] == t] for party in pact for t in (0, 1)] for pact in count.pacts
        ]
        self.search = count.tops(list(chain(*self.cells)), self.cell_seats)
        # Each case is: the options of every list, the type to count, and the seats that it must have.
        fewer, more = count.seats // 2, (count.seats + 1) // 2
        if "rounding" in count.rule:
            lead = sum(cast * (1 - 2 * kind) for cast, kind in zip(self.votes, types))
            targets = [more] if lead > 0 else [fewer] if lead < 0 else [fewer, more]
            options = self.options(self.by_rounding, squared_signposts(count.rule["rounding"]))
            self.cases = [(options, 0, target) for target in targets]
        else:
            self.cases = [(self.options(self.by_replacing, over), over, more) for over in (0, 1)]

    def options(self, way: Callable[[int, int, Any], Iterator[Option]], setting: Any) -> list[list[Option]]:
        lists = enumerate(self.count.fillable())
        return [
            [option for seats in choices for option in way(place, seats, setting)] for place, choices in lists
        ]

    def by_rounding(self, place: int, seats: int, posts: Posts) -> Iterator[Option]:
        """Seat k goes to the first type while the dial is below the ratio of the two quotients at stake."""
        spend(50 * (seats + 1))
        cells, (f, m) = self.cells[place], totals(self.votes, self.cells[place])
        least_f, most_f = reach(f, posts, (0, len(cells[0])), seats)
        least_m, most_m = reach(m, posts, (0, len(cells[1])), seats)
        firsts = range(max(least_f, seats - most_m), min(most_f, seats - least_m) + 1)
        ratios = [f**2 * posts(seats - k + 1) / (m**2 * posts(k)) for k in firsts[1:]]
        for first, low, high in zip(firsts, [*ratios, Fraction(0)], [inf, *ratios]):
            yield Option((first, seats - first), low, high)

    def splits(self, f: list[int], m: list[int], seats: int) -> Iterator[Seats]:
        """The seats by type that a party's most-voted candidates can have."""
        for i in range(max(seats - len(m), 0), min(seats, len(f)) + 1):
            j = seats - i
            last_in, first_out = f[max(i - 1, 0) : i] + m[max(j - 1, 0) : j], f[i : i + 1] + m[j : j + 1]
            if all(self.votes[c] >= self.votes[other] for c in last_in for other in first_out):
                yield i, j

    def by_replacing(self, place: int, seats: int, over: int) -> Iterator[Option]:
        """Every preliminary result of the list, and every state after replacing its weakest of type `over`."""
        cells, votes = self.cells[place], self.votes
        states: list[tuple[Seats, Fraction | int]] = []
        for shared in self.count.within(self.count.pacts[place], seats):
            for start in product(*map(self.splits, cells[::2], cells[1::2], shared)):
                spend(10 * len(cells))
                states.append((tuple(chain(*start)), 0))
        seen = set(states)
        for held, last_replaced in states:
            spend(10 * len(cells))
            weakest = {i: votes[cells[i][held[i] - 1]] for i in range(over, len(cells), 2) if held[i]}
            waiting = {
                i: votes[cells[i][held[i]]] for i in range(1 - over, len(cells), 2) if cells[i][held[i] :]
            }
            # With no substitute, Chile goes on to other lists. The paper's rule can't get past this
            # candidate.
            next_out = min(weakest.values()) if weakest and (waiting or not self.count.chilean) else inf
            yield Option(held, last_replaced, next_out, last=not (weakest and waiting))
            best = max(waiting.values(), default=None)
            for out in (i for i in weakest if weakest[i] == next_out):
                same_party = out + 1 - 2 * over
                for new in (
                    [same_party] if same_party in waiting else [i for i in waiting if waiting[i] == best]
                ):
                    spend(len(cells))
                    after = tuple(n - (i == out) + (i == new) for i, n in enumerate(held)), weakest[out]
                    if after not in seen:
                        seen.add(after)
                        states.append(after)

    def cell_seats(self, wanted: Seats | None) -> Iterator[Seats]:
        for lists, kind, target in self.cases:
            if wanted is not None:
                parts = cut(wanted, self.cells)
                lists = [[o for o in options if o.held == part] for options, part in zip(lists, parts)]
            yield from agreeing(lists, self.count.seats, kind, target)

    def can_fail(self) -> bool:
        """Whether some draw of the lots ends without parity."""
        fails = self.rounding_can_fail if "rounding" in self.count.rule else self.replacing_can_fail
        return self.count.can_fail() or any(fails(*case) for case in self.cases)

    def rounding_can_fail(self, lists: list[list[Option]], kind: int, target: int) -> bool:
        """A list has no option for its seats, or the lists can't keep one type down to its target."""
        seats = self.count.seats
        if [sorted({sum(o.held) for o in options}) for options in lists] != self.count.choices:
            return True
        fewest_of_kind = [[o for o in options if o.high == inf] for options in lists]
        fewest_of_other = [[o for o in options if not o.low] for options in lists]
        return (
            most_seats(fewest_of_kind, seats, kind) > target
            or most_seats(fewest_of_other, seats, 1 - kind) > seats - target
        )

    def replacing_can_fail(self, lists: list[list[Option]], over: int, target: int) -> bool:
        """The dial reaches the end of a list's replacements while the type still has too many seats."""
        ends = [(o.high, place, o) for place, options in enumerate(lists) for o in options if o.last]
        for dial, place, end in sorted(ends):
            there = [[o for o in options if o.low <= dial <= o.high] for options in lists]
            if most_seats(there, self.count.seats, over) <= target:
                return False
            there[place] = [end]
            if dial == inf or most_seats(there, self.count.seats, over) > target:
                return True
        return False

    def check_divisors(self, witness: Json, outcome: Seats) -> None:
        rows = squared_divisors(witness.pop("party_divisors", None), len(self.cells))
        columns = squared_divisors(witness.pop("type_divisors", None), 2)
        posts = squared_signposts(self.count.rule["rounding"])
        for row, cells in zip(rows, self.cells):
            for column, cell in zip(columns, cells):
                fits = roundings(sum(self.votes[c] for c in cell), row * column, posts, (0, len(cell)))
                need(sum(outcome[c] for c in cell) in fits, "the divisors don't round to the outcome")

    def replay(self, witness: Json, outcome: Seats) -> None:
        """The preliminary result is lawful, and lawful replacements lead from it to the outcome."""
        count, votes, types = self.count, self.votes, self.types
        seated = list(counts(witness.pop("preliminary", None), len(votes)))
        need(any(count.search()(tuple(seated))), "the preliminary result is not lawful")
        by_type = [sum(held for held, kind in zip(seated, types) if kind == t) for t in (0, 1)]
        over = by_type.index(max(by_type))
        steps = items(witness.pop("replacements", None), list, by_type[over] - (count.seats + 1) // 2)
        list_of = {c: members for members in count.lists for c in members}
        party_of = {c: members for members in count.parties for c in members}

        def replaceable(members: list[int]) -> list[int]:
            return [c for c in members if seated[c] and types[c] == over]

        def substitutes(members: list[int]) -> list[int]:
            return [c for c in members if not seated[c] and types[c] != over]

        last = Fraction(0)
        for out, new in (counts(step, 2) for step in steps):
            rivals = replaceable(list_of.get(out, []))
            need(
                out in rivals and last <= votes[out] == min(votes[c] for c in rivals), "replaced out of turn"
            )
            spend(len(list_of[out]))
            pool = substitutes(party_of[out]) or substitutes(list_of[out])
            need(new in pool and votes[new] == max(votes[c] for c in pool), "a substitute is the wrong one")
            seated[out], seated[new], last = 0, 1, votes[out]
        for members in count.lists:
            if substitutes(members) or not count.chilean:
                need(all(votes[c] >= last for c in replaceable(members)), "a candidate is passed over")
        need(tuple(seated) == outcome, "the replacements don't lead to the first outcome")


def most_seats(lists: list[list[Option]], seats: int, kind: int) -> int:
    """The most that a type can hold, with one option for each list and the house full; -1 if it can't be."""
    spend(sum(map(len, lists)))
    best = [dict(sorted((sum(o.held), sum(o.held[kind::2])) for o in options)) for options in lists]
    gains = sorted((own[max(own)] - own[min(own)] for own in best if len(own) > 1), reverse=True)
    if not all(best) or not 0 <= (spare := seats - sum(map(min, best))) <= len(gains):
        return -1
    return sum(own[min(own)] for own in best) + sum(gains[:spare])


def agreeing(lists: list[list[Option]], seats: int, kind: int, target: int) -> Iterator[Seats]:
    """One option for each list, all at one dial, that together fill the seats and give the type its target."""

    def counts_where(test: Callable[[Option], bool]) -> list[list[int]]:
        spend(5 * sum(map(len, lists)))
        return [[sum(option.held[kind::2]) for option in options if test(option)] for options in lists]

    def is_high_enough(dial: Fraction | int) -> bool:
        found = counts_where(lambda option: option.low <= dial)
        return all(found) and sum(map(min, found)) <= target

    def is_too_high(dial: Fraction | int) -> bool:
        found = counts_where(lambda option: option.high >= dial)
        return not all(found) or sum(map(max, found)) < target

    # Options that share a dial share the greatest of their lower ends, so only those need trying.
    lows = sorted({option.low for options in lists for option in options})
    width = seats + len(lists) + 1  # More than a type can hold, so that one weight carries both totals.
    for dial in lows[bisect_left(lows, True, key=is_high_enough) : bisect_left(lows, True, key=is_too_high)]:
        spend(10 * sum(map(len, lists)))
        blocks = [sorted({o.held for o in options if o.low <= dial <= o.high}) for options in lists]
        for way in picks(blocks, seats * width + target, lambda held: sum(held) * width + sum(held[kind::2])):
            yield tuple(chain(*way))


def candidate_counts(
    rule: Json, contest: Json, witness: Json, listed: list[Seats], earlier_reading: bool
) -> Iterator[Count]:
    """One count, or one for each way to fill in blank types: the claims must hold under all of them."""
    enough = len(listed) + 2 + MAX_DRAWS * bool(pending_in(contest))
    count = Candidates(rule, contest, witness, enough, earlier_reading)
    if count.chilean and listed:
        divisors = squared_divisors(witness.pop("list_divisors", None), len(count.pacts))
        for pact, seats, divisor in zip(count.pacts, totals(listed[0], count.lists), divisors):
            need(any(count.within(pact, seats, divisor=divisor)), "a list's divisor does not fill its seats")
    if rule["name"] in ("divisor", "chile-congress"):
        yield count.search(), count.can_fail
        return
    given = [entry.get("type") for entry in contest["entries"]]
    labels = sorted(set(given) - {None})
    need(1 <= len(labels) <= 2, "parity needs one or two types")
    # In a list without seats a type only adds to its total: all one way and all the other cover every case.
    with_seats = [members for members, choices in zip(count.lists, count.choices) if any(choices)]
    blanks = [c for c in chain(*with_seats) if given[c] is None]
    for rest, *chosen in product((0, 1) if None in given else (0,), repeat=1 + len(blanks)):
        filled = dict(zip(blanks, chosen))
        parity = Parity(
            count, [filled.get(c, rest) if t is None else labels.index(t) for c, t in enumerate(given)]
        )
        if listed and not rest and not any(chosen):
            (parity.check_divisors if "rounding" in rule else parity.replay)(witness, listed[0])
        yield parity.search, parity.can_fail


# 5. Matrices. Each way to give the parties their seats is a case, with divisors or with an obstacle.


class Matrix:
    """Parties and districts are numbered in the order of the entries, and then of the alphabet."""

    def __init__(self, rule: Json, contest: Json, witness: Json) -> None:
        entries, self.house = contest["entries"], contest["seats"]
        columns, self.sizes = self.numbered([entry["district"] for entry in entries], contest["districts"])
        names = [entry["party"] for entry in entries]
        rows, owed = (
            self.numbered(names, contest["parties"]) if "parties" in contest else (numbers(names), ())
        )
        self.places = list(zip(rows, columns))
        self.rows, self.columns = members_of(rows, len(owed)), members_of(columns, len(self.sizes))
        self.votes, self.bounds = [number(entry["votes"]) for entry in entries], list(map(bounds_of, entries))
        self.posts = squared_signposts(rule.get("method", "sainte-lague"))
        weights = self.swiss_rules(rule) if rule["name"] == "double-proportional" else self.votes
        blank = rows[names.index(BLANK)] if BLANK in names and not owed else None
        if owed:
            need(rule["name"] == "biproportional", "this rule takes no party seats")
            self.upper = [[seats] for seats in owed]
        else:
            unbounded = [(0, None)] * len(self.rows)
            voters = taking_part({}, totals(weights, self.rows), list(dict.fromkeys(names)))
            self.upper = shares(voters, self.house, self.posts, unbounded, witness)
        self.cases: dict[Seats, tuple[Seats, list[list[int]]] | None] = {}
        for case in items(witness.pop("cases", None), dict):
            owed = counts(case.get("party_seats"), len(self.rows))
            if blank is not None and owed[blank]:
                continue  # Some certificates show that seats for the blank votes lead nowhere.
            need(
                owed not in self.cases and any(vectors(self.upper, self.house, owed)), "a case is not lawful"
            )
            self.cases[owed] = None if "obstacle" in case else self.solved(case, owed)
            if "obstacle" in case:
                self.check_obstacle(case, owed)

    def numbered(self, names: list[str], seats: Any) -> tuple[list[int], Seats]:
        need(isinstance(seats, dict) and set(names) <= set(seats), "a district or party has no seats given")
        ordered = counts([seats[name] for name in dict.fromkeys([*names, *sorted(seats)])])
        need(sum(ordered) == self.house, "the seats of the districts or parties don't add up")
        return numbers(names), ordered

    def swiss_rules(self, rule: Json) -> list[Fraction]:
        """Strike out parties below the quorums, seat each district's strongest, and return the voter counts."""
        votes, bounds, sizes = self.votes, self.bounds, self.sizes
        cast, everyone = totals(votes, self.columns), sum(votes)
        local, overall = (number(rule[key]) if key in rule else None for key in QUORUMS)
        for row in self.rows if (local, overall) != (None, None) else ():
            locally = local is not None and any(0 < votes[c] >= local * cast[self.places[c][1]] for c in row)
            if not locally and (overall is None or sum(votes[c] for c in row) < overall * everyone):
                for cell in row:
                    votes[cell] = Fraction(0)
        need(rule.get("winner_takes_one", True) is True, "winner_takes_one is true or absent")
        for column, size in zip(self.columns, sizes) if "winner_takes_one" in rule else ():
            best = max((votes[c] for c in column), default=0)
            strongest = [c for c in column if votes[c] == best > 0 and bounds[c][1] != 0]
            for cell in strongest if len(strongest) <= size else ():
                bounds[cell] = max(bounds[cell][0], 1), bounds[cell][1]
        need(rule["voter_counts"] in ("exact", "rounded", "given"), "unknown voter_counts")
        exact = [votes[c] / sizes[j] if sizes[j] else Fraction(0) for c, (_, j) in enumerate(self.places)]
        rounded = [Fraction((2 * voters + 1) // 2) for voters in exact]
        return {"given": votes, "exact": exact, "rounded": rounded}[rule["voter_counts"]]

    def check_obstacle(self, case: Json, owed: Seats) -> None:
        """Some parties are owed more than they can get inside some districts and outside them together."""
        spend(20 * len(self.places))
        obstacle = record(record(case, "party_seats obstacle")["obstacle"], "parties districts")
        parties, districts = set(counts(obstacle["parties"])), set(counts(obstacle["districts"]))
        room = sum(size for j, size in enumerate(self.sizes) if j in districts)
        for (i, j), votes, bounds in zip(self.places, self.votes, self.bounds):
            least, most = reach(votes, self.posts, bounds, self.house)
            if i in parties and j not in districts:
                room += most
            elif j in districts and i not in parties:
                room -= least
        need(sum(seats for i, seats in enumerate(owed) if i in parties) > room, "an obstacle is none")

    def solved(self, case: Json, owed: Seats) -> tuple[Seats, list[list[int]]]:
        record(case, "party_seats solution party_divisors district_divisors")
        rows = squared_divisors(case["party_divisors"], len(self.rows))
        columns = squared_divisors(case["district_divisors"], len(self.columns))
        divisors = [rows[i] * columns[j] for i, j in self.places]
        choices = list(map(roundings, self.votes, divisors, repeat(self.posts), self.bounds))
        solution = counts(case["solution"], len(self.places))
        need(self.fits(solution, owed, choices), "a solution has the wrong sums, or is not a rounding")
        return solution, choices

    def fits(self, seats: Seats, owed: Seats, choices: list[list[int]]) -> bool:
        spend(len(seats))
        right_sums = (totals(seats, self.rows), totals(seats, self.columns)) == (owed, self.sizes)
        return right_sums and all(held in own for held, own in zip(seats, choices))

    def can_fail(self) -> bool:
        return None in self.cases.values()

    def search(self, wanted: Seats | None) -> Iterator[Seats]:
        for owed in (
            vectors(self.upper, self.house, wanted and totals(wanted, self.rows)) if wanted else self.cases
        ):
            need(owed in self.cases, "a case is missing")
            if found := self.cases[owed]:
                yield from (
                    self.rearranged(*found)
                    if wanted is None
                    else [wanted] * self.fits(wanted, owed, found[1])
                )
        if wanted is None:
            need(
                all(owed in self.cases for owed in vectors(self.upper, self.house, None)), "a case is missing"
            )

    def rearranged(self, solution: Seats, choices: list[list[int]]) -> Iterator[Seats]:
        """Every matrix of these choices with the solution's sums. Two such differ along cycles of tied cells."""
        yield solution
        stack = [(solution, [cell for cell, own in enumerate(choices) if len(own) == 2])]
        while stack:
            known, free = stack.pop()
            # A cell that can gain a seat leads from its party to its district. One that can lose leads back.
            start, end, leaving = {}, {}, defaultdict(list)
            for cell in free:
                party, district = self.places[cell][0], len(self.rows) + self.places[cell][1]
                start[cell], end[cell] = (
                    (party, district) if known[cell] == choices[cell][0] else (district, party)
                )
                leaving[start[cell]].append(cell)
            # The others are told apart by the first free cell in which they differ from the known one.
            for position, first in enumerate(free):
                routes, queue = {end[first]: [first]}, [end[first]]
                for node in queue:
                    spend(len(routes[node]) + len(leaving[node]))
                    for cell in (cell for cell in leaving[node] if cell > first and end[cell] not in routes):
                        routes[end[cell]] = [*routes[node], cell]
                        queue.append(end[cell])
                if cycle := set(routes.get(start[first], ())):
                    spend(len(known))
                    other = tuple(sum(choices[c]) - n if c in cycle else n for c, n in enumerate(known))
                    stack.append((other, free[position + 1 :]))
                    yield other


# 6. The claims.


def bounds_of(entry: Json) -> Bounds:
    least, most = counts([entry.get("min_seats", 0), entry.get("max_seats", entry.get("min_seats", 0))])
    need(least <= most, "a minimum is above a maximum")
    need(entry["party"] != BLANK or entry.get("max_seats") == 0, "blank votes must have max_seats 0")
    return least, entry.get("max_seats")


def pending_in(contest: Json) -> list[int]:
    return [c for c, entry in enumerate(contest["entries"]) if entry.get("elected", 0) is None]


def is_lawful(contest: Json, search: Search) -> bool:
    """The official result is an outcome. If a lot is pending, its draws are all the outcomes, and no more."""
    pending = pending_in(contest)
    declared = counts([0 if c in pending else entry["elected"] for c, entry in enumerate(contest["entries"])])
    if not pending:
        return any(search(declared))
    need(len(pending) <= MAX_PENDING and "candidate" in contest["entries"][0], "too many lots are pending")
    draws = {
        tuple(seats + (c in draw) for c, seats in enumerate(declared))
        for draw in combinations(pending, min(max(contest["seats"] - sum(declared), 0), len(pending)))
    }
    return all(any(search(draw)) for draw in draws) and all(outcome in draws for outcome in search(None))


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
        lawful = is_lawful(contest, search)
        need(
            contest["verdict"] == ("mismatch" if not lawful else "match" if len(found) == 1 else "tie"),
            "the verdict is wrong",
        )


def check_contest(rule: Json, contest: Json, earlier_reading: bool = False) -> list[str]:
    """What a reader must be told about the contest, if its claims hold."""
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
    if rule["name"].startswith("chile-"):
        check_chilean_names(entries)
    listed = [counts(outcome, len(entries)) for outcome in items(contest["outcomes"], list)]
    witness = record(
        contest["witness"],
        "divisor? list_divisors? preliminary? replacements? party_divisors? type_divisors? cases?",
    )
    if by_candidate:
        found: Iterable[Count] = candidate_counts(rule, contest, witness, listed, earlier_reading)
    elif is_matrix:
        matrix = Matrix(rule, contest, witness)
        found = [(matrix.search, matrix.can_fail)]
    else:
        votes = taking_part(
            rule, [number(entry["votes"]) for entry in entries], [entry["party"] for entry in entries]
        )
        choices = shares(
            votes, seats, squared_signposts(rule["method"]), list(map(bounds_of, entries)), witness
        )
        found = [(lambda wanted: vectors(choices, seats, wanted), lambda: False)]
    fails = False
    for search, can_fail in found:
        check_claims(contest, listed, search)
        fails = fails or (bool(listed) and can_fail())
    need(not witness, "a witness does not belong to this result")
    blank = [c for c, entry in enumerate(entries) if entry["party"] == BLANK and "list" not in entry]
    need(not any(outcome[c] for outcome in listed for c in blank), "blank votes win a seat")
    return ["a lot was needed, and some other draw of it has no solution"] * fails


def check_under_either_reading(rule: Json, contest: Json) -> list[str]:
    try:
        return check_contest(rule, contest)
    except Invalid as error:
        if not rule["name"].startswith("chile-"):
            raise
        try:
            remarks = check_contest(rule, contest, earlier_reading=True)
        except Invalid:
            raise error from None
    return [
        *remarks,
        "this holds ONLY under a superseded reading of art. 121, by which a list loses a seat rather than "
        "give it to its party without votes. Count it again",
    ]


def check_reading(reading: Json) -> None:
    for key, value in record(reading, "seats? columns? sheet? numbers? types?").items():
        need(isinstance(value, dict) == (key in ("columns", "types")), "a reading option is malformed")
        items(list(value.values()) if isinstance(value, dict) else [value], int if key == "seats" else str)
    roles = defaultdict(set)
    for role, column in reading.get("columns", {}).items():
        words = tuple(re.findall(r"[^\W_]+|%", column.casefold())) or column
        roles[words].add("name" if role in ("list", "party", "candidate") else role)
    need(all(len(found) == 1 for found in roles.values()), "one column is read in two roles")


def check_distinct(document: Json) -> None:
    """Files give each contest a name of its own. Without files, contests must at least differ."""
    keys = ["name"] if document["inputs"] else ["name", "seats", "entries", "districts", "parties"]
    seen = {
        json.dumps([contest.get(key) for key in keys], sort_keys=True) for contest in document["contests"]
    }
    need(len(seen) == len(document["contests"]), "a contest is repeated")


def check(data: bytes) -> Json:
    """The certificate's content, with `remarks` on each contest. If it is not valid, this raises Invalid."""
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
        all(number(rule[key]) <= 1 for key in ("threshold", *QUORUMS) if key in rule),
        "a share is above 1",
    )
    for source in items(document["inputs"], dict):
        _, digest = items([record(source, "name sha256")["name"], source["sha256"]], str)
        need(re.fullmatch("[0-9a-f]{64}", digest), "a hash is malformed")
    check_reading(document["reading"])
    need(items(document["contests"], dict), "there are no contests")
    for position, contest in enumerate(document["contests"], 1):
        try:
            contest["remarks"] = check_under_either_reading(rule, contest)
        except Invalid as error:
            raise Invalid(f"contest {position} ({str(contest.get('name'))[:60]!a}): {error}") from None
    check_distinct(document)
    return document


# 7. The summary: everything that the claims rest on, other than the entries' own votes.


def about(contest: Json) -> Iterator[str]:
    entries = contest["entries"]
    claim = contest.get("verdict", f"no verdict ({contest['status']})")
    yield f"Contest {contest['name']!r}: {claim}; seats: {contest['seats']}; entries: {len(entries)}"
    for key in ("districts", "parties"):
        yield from [f"  seats of the {key}: {contest.get(key)!r}"] * (key in contest)
    for entry in entries:
        name = " in ".join(repr(entry[key]) for key in ("candidate", "party", "district") if key in entry)
        yield from (f"  {name}: {key} {entry[key]}" for key in ("min_seats", "max_seats") if key in entry)
        yield from [f"  {name}: awaits a lot"] * (entry.get("elected", 0) is None)
    if 0 < (untyped := sum("type" not in entry for entry in entries)) < len(entries):
        yield f"  entries without a type: {untyped}; the claims hold for either type"
    yield from (f"  {remark}" for remark in contest["remarks"])


def summary(document: Json, data: bytes) -> str:
    contests, options = document["contests"], dict(document["rule"])
    audited = any("verdict" in contest for contest in contests)
    claims = [c.get("verdict", "without a verdict" if audited else c["status"]) for c in contests]
    tally = ", ".join(f"{claims.count(claim)} {claim}" for claim in sorted(set(claims)))
    is_superseded = any("superseded" in remark for contest in contests for remark in contest["remarks"])
    lines = [
        f"valid: under the rule {options.pop('name')}{' as it was read before' * is_superseded}, {tally}",
        f"SHA-256 {hashlib.sha256(data).hexdigest()}",
        f"Options: {', '.join(f'{key} {value!r}' for key, value in options.items()) or 'none'}",
        *(f"Input {source['name']!r}: SHA-256 {source['sha256']}" for source in document["inputs"]),
        f"Read with: {', '.join(f'{k} {v!r}' for k, v in document['reading'].items()) or 'no options'}",
    ]
    return "\n".join([*lines, *(line for contest in contests for line in about(contest))])


def main(arguments: Sequence[str]) -> int:
    try:
        (path,) = arguments
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (ValueError, OSError) as error:
        print(f"usage: python checker.py CERTIFICATE.json ({error!a})", file=sys.stderr)
        return 2
    try:
        text = summary(check(data), data)
        print(text.encode(sys.stdout.encoding, "backslashreplace").decode(sys.stdout.encoding))
    except Invalid as error:
        print(f"INVALID: {error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
