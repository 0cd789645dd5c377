"""The tables around a count's own: counting one of them again, or all those within a budget at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from seatproof.common.lazy import lazy
from seatproof.count.changes import Change, Pool, Votes, ballots_of, changed, every_change, pools_of
from seatproof.count.forms import Form, Leeway
from seatproof.count.numbers import Exact
from seatproof.count.runs import Seats
from seatproof.count.varying import NO_SUCH_TABLE, run_varying
from seatproof.errors import InputError, LimitError
from seatproof.kernel.bounds import Budget
from seatproof.solve.lots.counted import Counted
from seatproof.solve.lots.replay import Replay, Replayed
from seatproof.solve.outcomes import same_outcomes

# The work allowed for one question: its runs, and the rows of all its runs or tables together.
MOST_RUNS, ROWS_IN_RUNS, ROWS_IN_TABLES = 300, 16_000, 60_000
Accepts = Callable[[Seats | None], bool]


class Watching(Leeway):
    """It keeps every form that is compared with zero. Each shows a change that could alter the count."""

    def __init__(self, pools: Sequence[Pool]) -> None:
        super().__init__(pools, Budget(0, 0, 0))
        self.compared: list[Form] = []
        # Those that are one contender's lead over another, for a seat or a turn.
        self.races: list[Form] = []

    def fall(self, terms: object) -> Exact:
        return 0

    def least(self, form: Form) -> Exact:
        self.compared.append(form)
        return form.value

    def least_lead(self, one: Form, other: Form) -> Exact:
        self.races.append(lead := one - other)
        return self.least(lead)


class Neighbours:
    def __init__(self, base: Counted, district: str | None = None) -> None:
        self.base, self.district = base, district
        self.votes = ballots_of(base.table)
        self.pools = pools_of(base.table, self.votes, district)
        # The runs that proofs may still take. It makes the work finite, and the same on every machine.
        self.runs_left = 0
        self.allow_more_work()
        self._proofs: dict[object, list[Replayed] | None] = {}
        self._recounts: dict[object, Counted | None] = {}

    def allow_more_work(self) -> None:
        self.runs_left = max(min(MOST_RUNS, ROWS_IN_RUNS // len(self.base.table.rows)), 20)

    def recount(self, votes: Votes) -> Counted | None:
        """With so many more votes for some ballots. None if the law refuses that table."""
        if (key := frozenset(votes.items())) not in self._recounts:
            if len(self._recounts) * len(self.base.table.rows) > 5000:
                self._recounts.clear()
            base = self.base
            try:
                table = changed(base.table, self.votes, Change(votes))
                self._recounts[key] = Counted(base.law, base.options, table, base.origins)
            except InputError:
                self._recounts[key] = None
        return self._recounts[key]

    def differs(self, other: Counted | None) -> bool | None:
        """None if that can't be told."""
        try:
            is_same = other and same_outcomes(self.base.estimate, other.estimate)
        except InputError:
            return None
        return None if is_same is None else not is_same

    @lazy
    def watched(self) -> Watching:
        """As far as the law can be followed."""
        watching = Watching(self.pools)
        try:
            for _ in islice(self._runs(watching), 1 if len(self.base.runs) == 1 else 8):
                pass
        except MemoryError:
            raise
        except Exception:  # The comparisons up to there are still worth trying.
            pass
        return watching

    def bounded(
        self, budget: Budget, accepts: Accepts, pools: Sequence[Pool] | None = None
    ) -> list[Replayed] | None:
        """Every run over the whole budget. None if one is not accepted, or they can't all be made."""
        asked = budget, accepts, None if pools in (None, self.pools) else repr(pools)
        if asked not in self._proofs:
            self._proofs = {asked: self._bounded(budget, accepts, self.pools if pools is None else pools)}
        return self._proofs[asked]

    def _bounded(self, budget: Budget, accepts: Accepts, pools: Sequence[Pool]) -> list[Replayed] | None:
        found: list[Replayed] = []
        # One proof takes at most half of what is left, so that a smaller budget can still be tried.
        least = self.runs_left // 2
        if least <= 0:
            return None
        try:
            for replayed in self._runs(Leeway(pools, budget)):
                self.runs_left -= 1
                outcome = replayed.run.outcome
                if self.runs_left < least or not (outcome == NO_SUCH_TABLE or accepts(outcome)):
                    return None
                found.append(replayed)
        except MemoryError:
            raise
        except Exception:
            # A branch that no real table takes may lead a law anywhere. Then nothing is proved.
            self.runs_left -= 1
            return None
        return found or None

    def every_table(
        self, budget: Budget, pools: Sequence[Pool] | None = None, rows: int = ROWS_IN_TABLES
    ) -> list[Change] | None:
        """None if they are too many to count each."""
        try:
            return every_change(
                self.votes, self.pools if pools is None else pools, budget, rows // len(self.base.table.rows)
            )
        except LimitError:
            return None

    def is_the_only_outcome(self, outcome: Seats | None) -> bool:
        return self._only_outcome == [outcome]

    @lazy
    def _only_outcome(self) -> list[Seats | None]:
        return [*self.base.estimate.first(2)] or [None]

    def _runs(self, leeway: Leeway) -> Iterator[Replayed]:
        base = self.base
        return Replay(partial(run_varying, base.law, base.options, base.table, self.votes, leeway)).runs()


class Goal(NamedTuple):
    """What a change is to bring about: any other outcomes or, for some `rows`, one more seat between them."""

    around: Neighbours
    rows: Sequence[int] = ()

    def is_met_by(self, votes: Votes) -> bool | None:
        other = self.around.recount(votes)
        if not self.rows:
            return self.around.differs(other)
        after, before = self._most(other) if other else None, self._most(self.around.base)
        return None if after is None or before is None else after > before

    def is_missed_in(self, outcome: Seats | None) -> bool:
        if not self.rows:
            return self.around.is_the_only_outcome(outcome)
        return outcome is None or self._seats_in(outcome) <= (self._most(self.around.base) or 0)

    def _seats_in(self, outcome: Seats) -> int:
        return sum(outcome[row] for row in self.rows)

    def _most(self, counted: Counted) -> int | None:
        outcomes = counted.estimate.first(1000)
        return max(map(self._seats_in, outcomes), default=0) if len(outcomes) < 1000 else None
