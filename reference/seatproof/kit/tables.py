"""Random tables for a rule: its starting tables, edited in the ways that the law's declaration allows."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

from seatproof.election.contest import Contest
from seatproof.kit import edits, voting
from seatproof.kit.chance import Chance
from seatproof.kit.outline import outline
from seatproof.kit.starts import has_lists, starting_tables
from seatproof.registry.options import parties_named
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of, set_options, used_columns

Edit = Callable[[Contest, Chance], Contest]
GROWING = [edits.one_more_party, edits.one_more_candidate, edits.one_more_district, edits.one_more_region]
REVOTING = [voting.one_tally_changed, voting.one_group_scaled]
# The edits keep these in line by themselves.
MANAGED_COLUMNS = ("position", "alternate_of", "pool")


class Tables:
    def __init__(self, rule: Rule, chance: Chance, bounds: bool = False, candidates: bool = False) -> None:
        self.law, self.chance = law_of(rule), chance
        self.starts = starting_tables(rule, candidates)
        self.houses = outline(self.law).houses
        self.of_facts = list(_edits_of_facts(rule, bounds, candidates))
        frame = [*GROWING, edits.fewer_rows, edits.fewer_rows, edits.rows_shuffled, *[self.resized] * 3]
        votes = [*REVOTING * 3, voting.ordinary_votes, voting.close_votes]
        self.edits: list[Edit] = [*frame, *votes, *self.of_facts]

    def with_house(self, contest: Contest, seats: int) -> Contest:
        """A user's law that states its house is only ever given that one."""
        return contest if self.law.file and self.law.house else edits.with_house(contest, seats, self.chance)

    def resized(self, contest: Contest, chance: Chance) -> Contest:
        """A table of candidates seldom has more seats than it can fill."""
        most = len(contest.entries) + 1 if contest.has_candidates else chance.pick([12, 60, 200])
        near = max(contest.seats + chance.pick([-1, 1]), 1)
        sizes = [chance.between(1, most), chance.between(1, most), near, chance.pick(self.houses or [1])]
        return self.with_house(contest, chance.pick(sizes))

    def near(self, contest: Contest) -> Contest:
        for _ in range(self.chance.between(1, 3)):
            contest = self.chance.pick(self.edits)(contest, self.chance)
        return contest

    def frame(self, rows: int) -> Contest:
        """Of about so many rows, with facts of its own."""
        chance, contest = self.chance, self.chance.pick(self.starts)
        for _ in range(rows):
            if len(contest.entries) < rows:
                contest = chance.pick(GROWING)(contest, chance)
        while len(contest.entries) > rows + 1 and not chance.one_in(8):
            contest = edits.fewer_rows(contest, chance)
        for edit in self.of_facts:
            contest = edit(contest, chance) if chance.one_in(3) else contest
        return contest

    def small(self) -> Contest:
        contest = self.frame(self.chance.between(2, 8))
        contest = self.with_house(contest, self.chance.between(1, min(len(contest.entries) + 1, 8)))
        return self.chance.pick([voting.ordinary_votes, voting.close_votes])(contest, self.chance)

    def ordinary(self, seats: int | None = None) -> Contest:
        contest = self.frame(self.chance.between(3, 12))
        if contest.has_candidates and seats:
            contest = self.frame(self.chance.between(seats, 3 * seats))
        contest = self.with_house(contest, seats) if seats else self.resized(contest, self.chance)
        return voting.ordinary_votes(contest, self.chance)

    def of_real_size(self) -> Contest:
        """A council, a large district or a whole chamber."""
        start = self.chance.pick(self.starts)
        rows = self.chance.between(
            *(40, 150) if start.has_candidates or start.entries[0].district else (8, 20)
        )
        contest = self.frame(rows)
        seats = self.chance.pick([self.chance.between(20, 60), self.chance.between(60, 650)])
        seats = max(len(contest.entries) // 4, 1) if contest.has_candidates else self.law.house or seats
        return voting.ordinary_votes(self.with_house(contest, seats), self.chance)


def _edits_of_facts(rule: Rule, bounds: bool, candidates: bool) -> Iterator[Edit]:
    law, options = law_of(rule), list(set_options(rule))
    if law.uses_types:
        yield from [edits.types_changed] * 3
    if has_lists(rule):
        yield edits.list_changed
    if not law.is_method or any(option.kind in ("share", "shares") for option, _ in options):
        has_a_base = law.rows == "candidates" and not law.uses_types and outline(law).leaves_out_blank_votes
        yield partial(edits.with_blank_votes, among_candidates=has_a_base)
    for name in (name for option, value in options for name in parties_named(option, value)):
        yield partial(edits.party_renamed, name=name)
    for column, kind in used_columns(rule).items():
        if kind is Fraction:
            if column not in law.required_columns and "closed_lists" not in law.takes:
                yield edits.list_votes_switched
        elif column not in MANAGED_COLUMNS or (law.file and column != "position"):
            yield partial(edits.column_changed, column=column, kind=kind, is_own_law=bool(law.file))
    if "party_seats" in law.takes:
        yield edits.party_seats_given
    # A statute that has no candidates can tell of a short list in no other way.
    if "max_seats" in law.takes and (bounds or (law.rows == "parties" and law.is_shipped_statute)):
        yield from [partial(edits.bounded, has_minimum="min_seats" in law.takes)] * 2
    if candidates and law.ineligible_under:
        yield edits.one_ineligible
