"""One contest's result: its outcomes, its verdict, its working and the remarks on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from seatproof.common.lazy import lazy
from seatproof.common.words import listed, say, sentence
from seatproof.count.runs import Run
from seatproof.count.steps import Caution, Doubt
from seatproof.count.table import Group
from seatproof.election.contest import Contest, Entry
from seatproof.election.remarks import SEATS_COUNTED, Remark, texts_of
from seatproof.questions.blank_types import Fillings
from seatproof.questions.tables.preparation import Prepared
from seatproof.questions.verdict import Mismatch, Verdict, is_partial, mismatch, nearest
from seatproof.questions.working.causes import cause
from seatproof.questions.working.paragraphs import Paragraph, working
from seatproof.questions.working.reasons import Departure
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import Seats, Status, VectorSet

if TYPE_CHECKING:
    from seatproof.questions.disputes.margins import Margin, Margins, Race

SOME_WAYS_FAIL = say(
    "some ways of settling the tie lead to no solution; the outcomes are those of the other ways"
)


@dataclass(frozen=True)
class ContestResult:
    """`official` and `verdict` are None unless the contest was audited."""

    contest: Contest
    prepared: Prepared = field(repr=False)
    fillings: Fillings = field(repr=False)
    official: Seats | None = None
    verdict: Verdict | None = None
    on_its_source: Sequence[Remark] = field(default=(), repr=False)
    # If set, the margins are those that would give these rows one more seat.
    margins_for: str | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        return (
            f"<ContestResult {self.contest.name!r}: {self.verdict or self.status}; seats: "
            f"{self.contest.seats}>"
        )

    @property
    def counted(self) -> Counted:
        return self.fillings.first

    @property
    def outcomes(self) -> VectorSet:
        return self.counted.outcomes

    @lazy
    def status(self) -> Status:
        return self.outcomes.status

    @lazy
    def ranges(self) -> tuple[Seats, Seats] | None:
        return self.outcomes.ranges()

    @lazy
    def shown(self) -> Seats | None:
        """The outcome that the working leads to: the official one if it is lawful, or else one near it."""
        if self.official is None:
            return next(iter(self.outcomes), None)
        return nearest(self.counted, self.official) if self.verdict == "mismatch" else self.official

    @lazy
    def run(self) -> Run:
        counted = self.counted
        if counted.is_replayed and len(counted.runs) == 1:
            return counted.runs[0].run
        return counted.run_for(self.shown).run

    @lazy
    def steps(self) -> list[Paragraph]:
        return working(self.counted, self.run)

    def held(self, outcome: Sequence[int]) -> Sequence[int]:
        """Without the seats that another row holds too, so that they add up to the house."""
        repeats = self.counted.law.repeats_a_seat
        return (
            [0 if repeats(row) else n for row, n in zip(self.counted.table, outcome)] if repeats else outcome
        )

    @property
    def house(self) -> int:
        """The seats that are lawfully filled."""
        return sum(self.held(self.shown)) if self.shown else self.contest.seats

    @property
    def is_audited_whole(self) -> bool:
        """An official result may state the constituencies alone."""
        entries = self.contest.entries
        is_stated = all(entry.elected is not None for entry in entries)
        return self.verdict is not None and (is_stated or not is_partial(self.contest, self.counted))

    @property
    def pending(self) -> list[Entry]:
        """Those among whom the official result leaves a lot to be drawn."""
        unstated = [entry for entry in self.contest.entries if entry.elected is None]
        return unstated if self.is_audited_whole else []

    @property
    def hides_a_lot(self) -> bool:
        """There is one outcome only because the other draws of a lot have no solution."""
        return self.status == "unique" and self.fillings.some_draws_fail

    @lazy
    def remarks(self) -> list[Remark]:
        return [*self.on_its_source, *_remarks_on(self)]

    @property
    def warnings(self) -> list[str]:
        return [text for text in texts_of(self.remarks, "caveat", "warning") if text != SEATS_COUNTED]

    @property
    def findings(self) -> list[str]:
        return texts_of(self.remarks, "finding")

    @lazy
    def cause(self) -> str | None:
        """Why there is no solution."""
        return cause(self.counted, self.run) if self.status == "no-solution" else None

    @lazy
    def mismatch(self) -> Mismatch | None:
        if self.official is None or self.verdict != "mismatch":
            return None
        return mismatch(self.fillings.law, self.contest, self.official, self.ranges, self.shown, self.steps)

    @property
    def departures(self) -> list[Departure]:
        """The steps that say why the official result is wrong."""
        if not (self.mismatch and self.mismatch.step and self.official and self.shown):
            return []
        return Departure(self.official, self.shown, self.mismatch.step).with_the_other_side(self.steps)

    def has_name(self, name: str) -> bool:
        return any(name in (entry.party, entry.list_name, entry.candidate) for entry in self.contest.entries)

    @lazy
    def _margins(self) -> Margins:
        from seatproof.questions.disputes.margins import Margins  # Most commands need none of that.

        return Margins(self.fillings, self.margins_for)

    @lazy
    def margin(self) -> Margin:
        return self._margins.of("added")

    @lazy
    def margin_removed(self) -> Margin:
        return self._margins.of("removed")

    @lazy
    def margin_moved(self) -> Margin:
        return self._margins.of("moved")

    @lazy
    def closest_races(self) -> list[Race]:
        return self._margins.closest_races()

    @lazy
    def margins(self) -> dict[str, Margin]:
        """Empty if they are for someone who does not stand here."""
        if self.margins_for is not None and not self.has_name(self.margins_for):
            return {}
        found = {
            "margin": self.margin,
            "margin_removed": self.margin_removed,
            "margin_moved": self.margin_moved,
        }
        _ = self.closest_races
        del vars(self)["_margins"]  # Its forms take more memory than the count.
        return found

    @lazy
    def rests_on_a_lot_reading(self) -> bool:
        """A lot is drawn between groups, and the law has a reading for that."""
        if not self.fillings.law.about.lot_reading:
            return False
        lots = [lot for run, _ in self.counted.runs for lot in run.lots()]
        return any(isinstance(lot.choice.contenders[0], Group) for lot in lots)

    def forget_working(self) -> None:
        """The steps are most of a result's memory. If they are asked for later, the contest is counted again."""
        _ = self.status, self.ranges, self.remarks, self.rests_on_a_lot_reading
        del self.fillings.first, vars(self)["run"]

    def listed_outcomes(self, limit: int) -> tuple[list[Seats], bool]:
        """So many outcomes, the shown one first, and whether they are all."""
        outcomes = list(dict.fromkeys([*filter(None, [self.shown]), *self.outcomes.first(limit + 1)]))
        return outcomes[:limit], len(outcomes) <= limit


def _remarks_on(result: ContestResult) -> Iterator[Remark]:
    for step in result.run.steps:
        if isinstance(step, Doubt):
            yield Remark("caveat", sentence(step.text, step.figures))
        elif isinstance(step, Caution):
            yield Remark("warning", sentence(step.text, step.figures))
    if result.verdict and not result.is_audited_whole:
        yield Remark(
            "caveat",
            say("the official result has no seats of the lists, so only the constituencies are audited"),
        )
    if not result.counted.is_replayed:
        for text in _shortcuts_leaned_on(result):
            yield Remark("caveat", text)
    for text in _warnings(result):
        yield Remark("warning", text)


def _shortcuts_leaned_on(result: ContestResult) -> Iterator[str]:
    """A run shows that an outcome is lawful. In a large tie, that others are not rests on more."""
    if result.counted.has_shortcut and (result.verdict == "mismatch" or result.status != "tied"):
        yield say(
            "the lots have too many draws to try each, so this rests on a compact description of the outcomes, "
            "which is tested and not proved"
        )
    elif result.verdict == "mismatch":
        yield say(
            "the lots have too many draws to try each, so this rests on the law's word that no later step undoes "
            "one that it calls final"
        )


def _warnings(result: ContestResult) -> Iterator[str]:
    fillings, entries = result.fillings, result.contest.entries
    if fillings.some_draws_fail and result.status != "no-solution":
        yield SOME_WAYS_FAIL
    if fillings.blanks:
        names = listed(entries[index].label for index in fillings.blanks)
        taken = fillings.labels[0]
        yield say(
            "no type is recorded for {names}; the outcome is the same either way (the working takes {taken})",
            names=names,
            taken=taken,
        )
    if result.contest.has_candidates and any(entry.party for entry in entries):
        seated = [result.official or (), result.ranges[1] if result.ranges else ()]
        namesakes = result.contest.grouped(lambda entry: (entry.district, (entry.candidate or "").casefold()))
        for rows in namesakes.values():
            if len(rows) > 1 and any(sum(bool(seats[row]) for row in rows) > 1 for seats in seated if seats):
                names = listed(entries[row].label for row in rows)
                yield say(
                    "one name is elected more than once: {names}. Check that they are different people",
                    names=names,
                )
