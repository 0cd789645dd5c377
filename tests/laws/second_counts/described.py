"""A described law, counted from the words of docs/described-laws.md."""

from collections import Counter
from fractions import Fraction
from math import ceil, floor

from tests.laws.second_counts.counting import (
    HALF,
    NoSolution,
    in_order,
    list_votes,
    lists_of,
    odd_numbers,
    people,
    stated,
    valid,
    whole_numbers,
)

ROUND = {"up": ceil, "down": floor, "nearest": lambda figure: floor(figure + HALF)}
METHODS = {"dhondt": whole_numbers, "sainte-lague": odd_numbers, "imperiali": lambda seat: seat + 1}
TIES = {"lot": 0, "more-votes": 1, "fewer-votes": -1}


def share(text):
    return Fraction(text[:-1]) / 100 if text.endswith("%") else Fraction(text)


def divisors(stage):
    if "method" in stage:
        return METHODS[stage["method"]]
    given = [Fraction(str(divisor)) for divisor in stage["divisors"]]
    step = given[-1] - given[-2]
    return lambda seat: given[seat - 1] if seat <= len(given) else given[-1] + step * (seat - len(given))


class Described:
    def __init__(self, law, lots, rows, seats):
        self.law, self.lots, self.rows, self.house = law, lots, rows, seats
        self.lists = self.admitted = lists_of(rows)
        self.won, self.apart, self.elected, self.strength = Counter(), Counter(), [], {}

    def count(self):
        for stage in self.law["stage"]:
            getattr(self, stage["do"])(stage)
        if self.rows[0].candidate:
            return self.elected
        return {party[0]: seats for party, seats in (self.won | self.apart).items()}

    def votes(self, stage):
        wanted = stage.get("among", {}).get("party")
        return {party: list_votes(party) for party in self.admitted if not wanted or party[0].party in wanted}

    def left(self, needed=0):
        if self.house - self.won.total() < needed:
            raise NoSolution
        return self.house - self.won.total()

    def tie(self, party, _=None):
        return TIES[self.law.get("ties", "lot")] * list_votes(party)

    def threshold(self, stage):
        base = list_votes(valid(self.rows) if self.law.get("blank_votes") == "left-out" else self.rows)
        tested = self.votes(stage)
        passed = [party for party in tested if tested[party] >= share(stage["share"]) * base]
        passed += [party for party in tested if party[0].party in stage.get("exempt", ())]
        for route in stage.get("or", ()):
            if "place" in route:
                passed += self.lots.top(tested, route["place"], tested.get)
            else:
                passed += [p for p in tested if int(stated(p, "constituencies")) >= route["constituencies"]]
        self.admitted = [party for party in self.admitted if party in passed or party not in tested]

    def held(self, stage):
        seats = self.apart if stage.get("overhang") == "added" else self.won
        seats.update({party: int(stated(party, stage["column"])) for party in self.lists})

    def bonus(self, stage):
        seats, votes = (
            ROUND[stage.get("round", "down")](share(stage["share"]) * self.house),
            self.votes(stage),
        )
        self.left(seats)
        if not any(votes.values()):
            raise NoSolution
        self.won[self.lots.best(votes, votes.get)] += seats

    def quota(self, stage):
        seats, votes = self.left(1), self.votes(stage)
        cast = sum(votes.values()) if stage.get("of") == "admitted" else list_votes(valid(self.rows))
        self.size = ROUND.get(stage.get("round"), Fraction)(Fraction(cast, seats + stage.get("plus", 0)))
        if not self.size:
            raise NoSolution
        self.before = Counter(self.won)
        self.won.update({party: votes[party] // self.size for party in votes})

    def remainders(self, stage):
        self.won = self.before
        self.won.update(self.lots.remainders(self.votes(stage), self.left(), self.size, self.tie))

    def averages(self, stage):
        seats, held = stage.get("seats", self.left()), Counter() if stage.get("afresh") else Counter(self.won)
        self.left(seats)
        found = self.lots.averages(self.votes(stage), seats, divisors(stage), held, tie=self.tie)
        self.won.update({party: found[party] - held[party] for party in found})

    def candidates(self, stage):
        for party, seats in (+self.won).items():
            if stage["by"] == "votes" and len(people(party)) < seats:
                raise NoSolution
            self.strength |= self.strengths(stage, party, seats)
            self.elected += self.lots.top(people(party), seats, self.strength.get)

    def strengths(self, stage, party, seats):
        """Of two candidates of a list, the one with the greater tuple goes first."""
        order = {row: -row.position * (stage["by"] == "order" or "ties" in stage) for row in people(party)}
        votes = {row: row.votes for row in order}
        if "transfer" in stage:
            pot = ceil(share(stage["transfer"]) * int(stated(party, "order_votes")))
            figure = ceil(list_votes(party) / (seats + 1))
            for row in in_order(party):
                given = min(pot, max(figure - row.votes, 0))
                votes[row], pot = row.votes + given, pot - given
        elif stage["by"] == "order":
            preference = stage.get("preference")
            base = self.size if preference and preference["of"] == "quota" else list_votes(party)
            preferred = [
                row for row in order if preference and row.votes >= share(preference["share"]) * base
            ]
            votes = {row: row.votes if row in preferred else -1 for row in order}
        return {row: (votes[row], order[row]) for row in order}

    def parity(self, stage):
        is_by_list = stage.get("within", "list") == "list"
        for scope in self.admitted if is_by_list else [sum(self.admitted, ())]:
            seats = sum(row in self.elected for row in scope)
            least = ROUND[stage.get("round", "down")](share(stage["share"]) * seats)
            types = stage.get("types", "FM")
            if seats >= stage.get("from_seats", 1):
                if least * len(types) > seats:
                    raise NoSolution
                for kind in types:
                    self.bring_up(people(scope), kind, least, is_by_list)

    def bring_up(self, scope, kind, least, is_by_list):
        def strength(row):
            return self.strength[row] if is_by_list else (row.votes,)

        while sum(row in self.elected for row in scope if row.type == kind) < least:
            if not (waiting := [row for row in scope if row.type == kind and row not in self.elected]):
                return
            others = [row for row in scope if row.type != kind and row in self.elected]
            self.elected.remove(self.lots.best(others, lambda row: [-part for part in strength(row)]))
            self.elected.append(self.lots.best(waiting, strength))


def described(law, lots, rows, seats):
    return Described(law, lots, rows, seats).count()
