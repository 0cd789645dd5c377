"""The article at which a program first departs from the law.

A small example can often be explained in two ways. So the program's other faults choose between them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from seatproof.common.words import joined
from seatproof.count.steps import Comparison
from seatproof.election.tables import tallied, with_votes
from seatproof.kit.faults import Fault
from seatproof.kit.judging import fitted
from seatproof.kit.traces import Tracer, parting
from seatproof.questions.answering import allocate, audit
from seatproof.questions.contest_result import ContestResult
from seatproof.registry.rule import Rule
from seatproof.solve.outcomes import Seats

# With so many votes, it is no accident if one more or fewer gives the program's answer.
TELLING_VOTES = 10_000
FAULTS_TO_WEIGH, TALLIES_TO_TRY = 60, 40
# Among many faults, one or two may lie beside an unrelated boundary.
PAST_CHANCE = 3


def suspects(faults: Iterable[Fault], rule: Rule) -> Counter[str]:
    """The articles whose boundary the program seems to have put elsewhere, each with the faults that show it."""
    wrong = [fault for fault in faults if _unlawful(fault)]
    return _beside_large_faults(wrong, rule) or _beside_every_fault(wrong[:FAULTS_TO_WEIGH], rule)


def _beside_large_faults(faults: list[Fault], rule: Rule) -> Counter[str]:
    telling = (fault for fault in faults if sum(tallied(fault.contest).values()) >= TELLING_VOTES)
    weighed = list(islice(telling, FAULTS_TO_WEIGH))
    firsts = ({differing[0] for differing in _one_vote_away(fault, rule)} for fault in weighed)
    seen = Counter(article for articles in firsts for article in articles)
    enough = min(PAST_CHANCE, (len(weighed) + 1) // 2)
    return Counter({article: times for article, times in seen.items() if times >= enough})


def _beside_every_fault(faults: list[Fault], rule: Rule) -> Counter[str]:
    """A small table lies beside several boundaries by accident, but not always the same ones."""
    if len(faults) < PAST_CHANCE:
        return Counter()
    common = set.intersection(*(set(_crossed(fault, rule)) for fault in faults))
    return Counter(dict.fromkeys(common, len(faults)))


def _crossed(fault: Fault, rule: Rule) -> list[str]:
    """In a very small example, one vote can cross several boundaries at once."""
    return [article for differing in _one_vote_away(fault, rule) for article in differing]


def _unlawful(fault: Fault) -> list[Seats]:
    return [outcome for outcome in fault.answered or () if outcome not in fault.lawful]


def _one_vote_away(fault: Fault, rule: Rule) -> Iterator[list[str]]:
    """For each such table on which the program is right: where the counts part, and later tests that differ."""
    tracer, votes = Tracer(rule), tallied(fault.contest)
    unlawful = _unlawful(fault)
    own = tracer.trace(fault.contest) if unlawful else None
    if own is None:
        return
    for tally, cast in islice(votes.items(), TALLIES_TO_TRY):
        for other_votes in (cast + 1, max(cast - 1, 0)):
            other = tracer.with_other_votes(with_votes(fault.contest, {tally: other_votes}))
            if other and other.outcome in unlawful and (place := parting(own, other)) is not None:
                first, *later = (site for site, _ in own.answers[place:])
                tests = [site for site in later if issubclass(site.kind, Comparison)]
                yield [first.article, *(site.article for site in tests if own.at(site) != other.at(site))]


def explained(fault: Fault, rule: Rule, suspected: Counter[str], looks_around: bool = True) -> Fault:
    """With the article, and the working. A program that gave no answer has departed nowhere."""
    if fault.answered is None:
        return fault
    counted = _audited(fault, rule)
    articles = [*_first_broken(fault, counted), *(_crossed(fault, rule) if looks_around else ())]
    working = [
        joined([f"{n}. ", step.text, " [", step.source, "]"], "") for n, step in enumerate(counted.steps, 1)
    ]
    if counted.cause:
        working.append(f"There is no solution: {counted.cause}.")
    return replace(fault, article=max(articles, key=suspected.__getitem__, default=""), working=working)


def _audited(fault: Fault, rule: Rule) -> ContestResult:
    """With an unlawful answer in the place of an official result, if it could be one."""
    contest, rule = fault.contest, fitted(rule, fault.contest)
    most = 1 if contest.has_candidates else float("inf")
    for outcome in fault.answered or ():
        if outcome not in fault.lawful and all(0 <= seats <= most for seats in outcome):
            entries = [replace(entry, elected=seats) for entry, seats in zip(contest.entries, outcome)]
            return audit(replace(contest, entries=entries), rule).contests[0]
    return allocate(contest, rule).contests[0]


def _first_broken(fault: Fault, counted: ContestResult) -> list[str]:
    """The step that rules the answer out; or else the lot that it missed, or the end that it did not reach."""
    if counted.mismatch and counted.mismatch.step:
        steps = list(counted.mismatch.step.steps)
    elif fault.kind == "tie not reported":
        steps = [*counted.run.lots()]
    else:
        steps = [*counted.run.decisions()] if fault.lawful else counted.run.steps[-1:]
    return [str(step.article) for step in steps[:1]]
