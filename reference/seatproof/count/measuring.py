"""The operations that measure votes: shares, quotas and ratios. The kernel does their arithmetic."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from typing import Literal

from seatproof.count.numbers import Exact, as_ratio, positive_number
from seatproof.count.recording import Recording, Who
from seatproof.count.steps import Calculation, Comparison, Score, Threshold, WholeQuotas
from seatproof.count.table import Contender, Group, more_votes
from seatproof.errors import FaultyLaw
from seatproof.kernel.quotas import excess, ratio_of, round_down, round_half_up, round_up, times_contained


def passing(votes: Mapping[Who, Exact], share: Exact, base: Exact, is_strict: bool) -> list[Who]:
    """Those whose votes reach that share of the base or, if it is strict, exceed it."""
    part, total = as_ratio(share, "the share"), as_ratio(base, "the base")
    least = 1 if is_strict else 0
    return [who for who, cast in votes.items() if excess(as_ratio(cast, "a vote"), part, total) >= least]


def quotas_in(votes: Exact, quota: Exact) -> int:
    return times_contained(as_ratio(votes, "a vote"), positive_number(quota, "the quota").as_integer_ratio())


def round_half_down(figure: tuple[int, int]) -> int:
    """The mirror image of rounding a half up."""
    return -round_half_up((-figure[0], figure[1]))


class Measuring(Recording):
    def at_least(
        self,
        article: str,
        among: Iterable[Who],
        *,
        share: Exact = 1,
        of: Exact,
        votes: Score = more_votes,
        exempt: Collection[Contender] = (),
    ) -> list[Who]:
        """A threshold. Those who have that share of the base, or are exempt, take part. The rest are left out."""
        cast = {who: votes(who) for who in among if who.can_win}
        passed = passing(cast, share, of, is_strict=False)
        admitted = {*passed, *exempt}
        spared = [who for who in cast if who in exempt and who not in passed]
        left_out = [who for who in cast if who not in admitted]
        self.steps.append(Threshold(article, cast, share, of, False, passed, spared, left_out))
        return [who for who in cast if who in admitted]

    def reaching(
        self, article: str, among: Iterable[Who], *, share: Exact = 1, of: Exact, votes: Score = more_votes
    ) -> list[Who]:
        """Those who have that share of the base, or more. It only asks, and the law says what follows."""
        return self._compared(article, {who: votes(who) for who in among}, share, of, is_strict=False)

    def exceeding(
        self, article: str, among: Iterable[Who], *, share: Exact = 1, of: Exact, votes: Score = more_votes
    ) -> list[Who]:
        """Those who have more than that share of the base."""
        return self._compared(article, {who: votes(who) for who in among}, share, of, is_strict=True)

    def with_votes(self, article: str, among: Iterable[Who], *, votes: Score = more_votes) -> list[Who]:
        """Those who have any votes, and can win."""
        return self.exceeding(article, [who for who in among if who.can_win], of=0, votes=votes)

    def is_positive(self, article: str, figure: Exact) -> bool:
        """Whether a figure that was worked out from votes, such as a quota, is above zero."""
        return bool(self.exceeding(article, [Group("figure", "", [])], of=0, votes=lambda _: figure))

    def whole_quotas(
        self, article: str, among: Iterable[Who], quota: Exact, *, votes: Score = more_votes
    ) -> dict[Who, int]:
        """How many whole times the quota goes into each one's votes."""
        cast = {who: votes(who) if who.can_win else 0 for who in among}
        quotas = {who: quotas_in(number, quota) for who, number in cast.items()}
        self.steps.append(WholeQuotas(article, cast, quota, dict(quotas)))
        return quotas

    def ratio(self, article: str, part: Exact, of: Exact) -> Fraction:
        """One figure over another, which must be positive."""
        base = positive_number(of, "the base of a ratio")
        result = Fraction(*ratio_of(as_ratio(part, "the part"), base.as_integer_ratio()))
        self.steps.append(Calculation(article, [part, base], result))
        return result

    def rounded(self, article: str, figure: Exact, way: Literal["down", "up", "half up", "half down"]) -> int:
        """A quota or another figure, rounded to a whole number."""
        ways = {"down": round_down, "up": round_up, "half up": round_half_up, "half down": round_half_down}
        if way not in ways:
            raise FaultyLaw(f'a figure is rounded "down", "up", "half up" or "half down", not {way!r:.60}')
        result = ways[way](as_ratio(figure, "the figure to round"))
        self.steps.append(Calculation(article, [figure], result))
        return result

    def _compared(
        self, article: str, votes: Mapping[Who, Exact], share: Exact, base: Exact, is_strict: bool
    ) -> list[Who]:
        passed = passing(votes, share, base, is_strict)
        self.steps.append(Comparison(article, votes, share, base, is_strict, passed))
        return list(passed)
