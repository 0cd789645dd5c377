"""Problems in the shape of a real election: its districts, sizes, parties and columns, with other votes.

The dispute prover gives the conditions on which a count stands, each a linear form in the changes of the votes.
A walk goes from a table to where one form is zero. It starts at the real votes, and then at those of other
elections that could have been held there, since the real one reaches few of a law's clauses.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from math import gcd
from typing import NamedTuple

from seatproof.count.budgets import Budget
from seatproof.count.question import Question
from seatproof.count.tallies import Tally
from seatproof.election.contest import Contest
from seatproof.election.tables import lone_table, tallied, with_votes
from seatproof.errors import InputError
from seatproof.kernel.forms import Form
from seatproof.kit.boundaries import Line, halved_to_one_vote, side_names
from seatproof.kit.cases import Case
from seatproof.kit.chance import Chance
from seatproof.kit.search import Item, in_turns
from seatproof.kit.swings import swung
from seatproof.kit.traces import Site, Trace, Tracer, parting
from seatproof.questions.answering import allocate
from seatproof.questions.open_questions import refuse_open_questions
from seatproof.questions.results import Contests
from seatproof.readers.model import Reading
from seatproof.registry.rule import Rule
from seatproof.registry.rules import law_of
from seatproof.solve.proofs.watching import watched

Change = dict[Tally, int]
# For each of the examples asked for: the work of the walks from the real votes, of finding other elections,
# and of the walks from those.
FROM_THE_REAL_VOTES, SWINGING, FROM_OTHER_VOTES = 700, 600, 600
# At most so many other elections are tried for each example, and so many conditions of each are walked to.
ELECTIONS, WALKS_FROM_OTHER_VOTES = 6, 10
# After so many problems, more of one sort add little.
OFTEN_ENOUGH = 40
TRIES = 4
AT_A_BOUNDARY = "As near as whole votes come to a boundary on which a seat turns."
OTHER_VOTES = "Other votes that could have been cast."
# A form is rounded to whole numbers, so a tie lies where it is 0 or -1, and the seat has turned at -2.
LEVELS = (0, -1, -2)


def like_of(source: Contests, rule: Rule, seed: int) -> tuple[Like, Sequence[Reading]]:
    """Under the rule in the election's own edition, and with the files that were read."""
    result = allocate(source, rule)
    refuse_open_questions(result)
    given = [found.prepared.given for found in result.contests]
    contests = [
        replace(one, entries=[replace(e, elected=None, pending=False) for e in one.entries]) for one in given
    ]
    if len(contests) > 1 and law_of(result.rule).reads_the_nation(result.rule.options):
        raise InputError(
            f"--like can't be used with {rule.name} on several districts: the threshold is national, and a "
            "problem holds one district"
        )
    return Like(result.rule, contests, seed), result.election.inputs


class Start(NamedTuple):
    """A table to walk from, with its votes and the conditions of its count."""

    trace: Trace
    votes: Change
    conditions: list[Form]

    def is_first_met(self, change: Change) -> bool:
        """Whether every condition still holds after the change, so that no other boundary lies before it."""
        return all(
            form.constant + sum(form.terms.get(tally, 0) * more for tally, more in change.items()) >= 0
            for form in self.conditions
        )


class Like:
    def __init__(self, rule: Rule, contests: Sequence[Contest], seed: int) -> None:
        self.rule, self.contests = rule, contests
        self.tracer, self.chance = Tracer(rule), Chance(seed)
        self.sent: Counter[Site] = Counter()

    def made(self, examples: int) -> Iterator[Case]:
        real = [trace for contest in self.contests if (trace := self.tracer.trace(contest))]
        yield from (Case(trace.contest, "real", ("real-votes",), "The real votes.") for trace in real)
        if not (real and examples):
            return
        starts = map(self._start, real)
        walks = in_turns([[(start, form) for form in start.conditions] for start in starts])
        for start, condition in self._within(examples * FROM_THE_REAL_VOTES, walks):
            yield from self._walk(start, condition, is_real=True)
        others = self._other_elections(real, examples)[:examples]
        yield from (Case(trace.contest, "swing", ("swing",), OTHER_VOTES) for trace in others)
        for start in map(self._start, self._within(examples * FROM_OTHER_VOTES, others)):
            for condition in start.conditions[:WALKS_FROM_OTHER_VOTES]:
                yield from self._walk(start, condition, is_real=False)

    def _within(self, work: int, items: Iterable[Item]) -> Iterator[Item]:
        end = self.tracer.work + work
        return takewhile(lambda _: self.tracer.work < end, items)

    def _other_elections(self, real: list[Trace], examples: int) -> list[Trace]:
        """However few are taken from the start, they show each thing that the count was seen to do."""
        showing: dict[Hashable, list[Trace]] = {}
        for _ in self._within(examples * SWINGING, range(examples * ELECTIONS)):
            trace = self.tracer.with_other_votes(swung(self.chance.pick(real).contest, self.chance))
            if trace and trace.outcome and trace.will_do:
                for feature in trace.features():
                    showing.setdefault(feature, []).append(trace)
        rarest_first = sorted(showing.values(), key=len)
        return list({id(trace): trace for trace in in_turns(rarest_first)}.values())

    def _start(self, trace: Trace) -> Start:
        """Its nearest conditions come first. Most are on two rows, so each breadth has its turn."""
        table = lone_table(trace.contest)
        question = Question(self.tracer.law, self.tracer.arguments, [table], {}, [Budget(added=1)], "votes")
        conditions = watched(question.about(table)).atoms
        self.tracer.work += len(conditions)
        by_breadth: dict[int, list[Form]] = {}
        for form in sorted(conditions, key=_votes_away):
            by_breadth.setdefault(len(form.terms).bit_length(), []).append(form)
        votes = {tally: int(cast) for tally, cast in tallied(trace.contest).items()}
        return Start(trace, votes, in_turns(self.chance.shuffled(by_breadth.values())))

    def _walk(self, start: Start, condition: Form, is_real: bool) -> Iterator[Case]:
        ways = (_changes_towards(condition, start.votes, self.chance) for _ in range(TRIES))
        possible = (way for way in ways if way and _could_occur(way, start))
        changes = next((way for way in possible if not is_real or start.is_first_met(way[0])), None)
        if changes is None:
            return
        near, far = (self._counted(start, change) for change in (changes[0], changes[-1]))
        place = parting(near, far) if near and far and near.outcome != far.outcome else None
        if near is None or far is None or place is None:
            yield from self._by_halving(start, condition)
            return
        site = near.answers[place][0]
        if is_real or self.sent[site] < OFTEN_ENOUGH:
            between = [self._counted(start, change) for change in changes[1:-1]]
            yield from self._around(site, [near, *filter(None, between), far])

    def _by_halving(self, start: Start, condition: Form) -> Iterator[Case]:
        """A rounding or a ratio makes a form only nearly right. Now and then, halving makes up for that."""
        tally = min(condition.terms, key=condition.terms.__getitem__)
        reach, first = 2 * _votes_away(condition) + 2, start.trace
        if not (start.votes.get(tally) and _could_occur([{tally: reach}], start) and self.chance.one_in(8)):
            return
        end = self._counted(start, {tally: reach})
        if end and end.outcome != first.outcome:
            line, ends = Line(first.contest, tally, None), {0: first, reach: end}
            found = halved_to_one_vote(self.tracer, line, ends, lambda one: one.outcome == first.outcome)
            yield from self._around(found.site, [found.before, found.after]) if found else ()

    def _counted(self, start: Start, change: Change) -> Trace | None:
        after = {tally: start.votes[tally] + more for tally, more in change.items()}
        return self.tracer.with_other_votes(with_votes(start.trace.contest, after))

    def _around(self, site: Site, traces: list[Trace]) -> Iterator[Case]:
        """The last table before the boundary, any on it, and the first beyond it."""
        self.sent[site] += 1
        first, last = traces[0], traces[-1]
        near, far = side_names(first, last)
        before = [trace for trace in traces if trace.answers == first.answers]
        beyond = [trace for trace in traces if trace.answers == last.answers]
        on_it = [("at", trace) for trace in traces if trace.answers not in (first.answers, last.answers)]
        for side, trace in [(near, before[-1]), *on_it, (far, beyond[0])]:
            if trace.will_do and trace.outcome is not None:
                yield Case(trace.contest, "boundary", ("boundary",), AT_A_BOUNDARY, site.article, side)


def _votes_away(condition: Form) -> int:
    return int(condition.constant // max(map(abs, condition.terms.values())))


def _could_occur(changes: list[Change], start: Start) -> bool:
    """Whoever had a vote keeps one, so the same parties stand. None gains over half of a district's votes."""
    entries, votes = start.trace.contest.entries, start.votes

    def room(tally: Tally) -> int:
        district = entries[tally.rows[0]].district
        return sum(cast for other, cast in votes.items() if entries[other.rows[0]].district == district) // 2

    moves = [move for change in changes for move in change.items()]
    return all(-votes[tally] < more <= room(tally) for tally, more in moves)


def _changes_towards(condition: Form, votes: Change, chance: Chance) -> list[Change]:
    """The change for each level that two tallies can give the form exactly. The first goes the long way."""
    terms = {tally: int(term) for tally, term in condition.terms.items() if votes.get(tally)}
    if not terms:
        return []
    steepest = max(map(abs, terms.values()))
    first = chance.pick(tally for tally in chance.shuffled(terms) if 4 * abs(terms[tally]) >= steepest)
    second = min(chance.shuffled(terms), key=lambda tally: (gcd(terms[first], terms[tally]), -votes[tally]))
    changes = []
    for level in LEVELS:
        lacking, (one, other) = level - int(condition.constant), (terms[first], terms[second])
        common = gcd(one, other)
        if lacking % common:
            continue
        # The second tally makes up what is left over when the first's term is divided in.
        step = abs(one // common)
        few = lacking // common * pow(other // common, -1, step) % step
        few -= step * (2 * few > step)
        changes.append({first: (lacking - other * few) // one} | ({second: few} if few else {}))
    return changes
