"""Three ways to show one apportionment. Each gives a sentence, and the further columns of its table."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial

from seatproof.common.exact import written
from seatproof.common.words import figure, joined, places_to_tell_apart, say, shown
from seatproof.count.choices import Choice
from seatproof.solve.divisor import Apportionment

# Statutes write these methods' divisors as whole numbers: 1, 3, 5 for the signposts 0.5, 1.5, 2.5.
SCALES = {"sainte-lague": 2, "modified-sainte-lague": 2, "danish": 3}
Columns = dict[str, Callable[[int], str]]


class Quotients:
    def __init__(self, shares: Apportionment, choice: Choice) -> None:
        assert shares.divisors is not None
        self.shares, self.choice, self.divisors = shares, choice, shares.divisors
        self.power = shares.signposts.power
        self._places = cache(self._places_for)

    @property
    def scale(self) -> int | None:
        """What makes the signposts the divisors that a statute would give. None if there are no such."""
        name = self.shares.signposts.name.partition(" from ")[0]
        return 1 if name in ("dhondt", "imperiali") or name.startswith("divisors:") else SCALES.get(name)

    def by_signposts(self) -> tuple[str, Columns]:
        series = self.by_series()[0] if self.scale == 1 else ""
        return joined([series, self._the_divisor()]), self._around_the_last_seat(scale=1)

    def by_series(self) -> tuple[str, Columns]:
        if (scale := self.scale) is None:
            return self.by_signposts()
        posts = (self.shares.signposts.powered(seat) for seat in (1, 2, 3))
        series = joined((figure(written(scale * post)) for post in posts), "; ")
        said = say(
            "The votes are divided by {series} and so on, and the highest quotients win.", series=series
        )
        return said, self._around_the_last_seat(scale)

    def division(self, place: int, seat: int, scale: int) -> str:
        """Such as "/2 = 450"."""
        divisor = written(scale * self.shares.signposts.powered(seat), self.power)
        return figure(f"/{divisor} = {self.value(place, seat, scale)}".replace("= ≈", "≈ "))

    def value(self, place: int, seat: int, scale: int) -> str:
        return shown(self.shares.quotient(place, seat) / scale, self.power, self._places(scale))

    def by_rounding(self) -> tuple[str, Columns]:
        divisor = self.divisors.quoted
        if not divisor:
            return self.by_signposts()
        quotients = [self.shares.votes(place) / divisor for place in range(self.shares.size)]
        # A quotient must not look like the half that it falls short of.
        places = max(places_to_tell_apart([quotient % 1, Fraction(1, 2)]) for quotient in quotients)
        said = say("The votes are divided by it, and rounded to the nearest whole number.")
        column = {say("votes over the divisor"): lambda place: shown(quotients[place], places=places)}
        return joined([self._the_divisor(), said]), column

    def _places_for(self, scale: int) -> int:
        ends = self.divisors.low, self.divisors.quoted, self.divisors.high or 0
        return places_to_tell_apart([Fraction(end, scale) for end in ends], self.power)

    def _the_divisor(self) -> str:
        divisors, places = self.divisors, self._places(1)
        ends = {"divisor": figure(str(divisors)), "low": shown(divisors.low, self.power, places)}
        if self.shares.tied:
            return say("Divisor: {divisor}.", **ends)
        if divisors.high is None:
            return say("Divisor: {divisor} (any from {low} up gives the same).", **ends)
        high = shown(divisors.high, self.power, places)
        return say("Divisor: {divisor} (any from {low} to {high} gives the same).", high=high, **ends)

    def _around_the_last_seat(self, scale: int) -> Columns:
        shares = self.shares

        def quotient(further: int, place: int) -> str:
            seat = self.choice.fewest[place] + further
            if not shares.least[place] < seat <= shares.most[place]:
                return "-" if seat <= shares.least[place] else say("full")
            return self.division(place, seat, scale)

        return {say("last quotient won"): partial(quotient, 0), say("next quotient"): partial(quotient, 1)}
