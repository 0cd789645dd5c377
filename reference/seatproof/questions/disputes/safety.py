"""What a dispute's proofs say of each party's seats in all, and of the seats that the districts fill."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from seatproof.count.budgets import change_by
from seatproof.count.goals import Measure, added, party_measures, span_of
from seatproof.count.question import Question
from seatproof.count.settling import NO_SEAT, Settlement, Share, Span
from seatproof.questions.disputes.contests import ContestDispute, counts_as_stated, neighbours_of, span_in
from seatproof.questions.disputes.goals import GoalAnswer
from seatproof.solve.proofs.neighbours import Parts, listed_outcomes
from seatproof.solve.proofs.outline import outline_of

# The tables that are counted in looking for one end of a range.
MOST_TRIED = 6


class PartySeats(NamedTuple):
    """Its `seats` as counted, without any that await a lot. `most` is None if no limit was proved."""

    seats: int
    fewest: int
    most: int | None


def measures_in(question: Question, contest: ContestDispute) -> dict[str, Measure]:
    """Each party's, and that of any other name which is to gain or lose."""
    rows, goal = contest.given.counted.table.rows, question.goal
    measures = party_measures(question.law, rows)
    if goal.kind in ("gain", "lose"):
        measures[goal.names[0]] = goal.measures(question.law, rows)[""]
    return measures


def totals_of(question: Question, contests: Sequence[ContestDispute], is_after: bool) -> dict[str, Span]:
    """As counted, or else after the stated change and the example."""
    totals: dict[str, Span] = {}
    for contest in contests:
        counted = contest.counted if is_after else contest.given.counted
        for name, measure in measures_in(question, contest).items():
            totals[name] = added([totals.get(name, NO_SEAT), span_in(counted, measure)])
    return totals


def parties_in(
    question: Question, contests: Sequence[ContestDispute], found: GoalAnswer | None
) -> dict[str, PartySeats]:
    proved: dict[str, Span] = {}
    for contest in contests:
        for name, measure in measures_in(question, contest).items():
            proved[name] = added([proved.get(name, NO_SEAT), contest.span(measure)])
    if found is not None and question.goal.kind in ("gain", "lose"):
        proved[question.goal.names[0]] = found.figures[""].lowest[0], found.figures[""].highest[1]
    counted = totals_of(question, contests, is_after=False)
    return {
        name: PartySeats(int(counted[name][0]), int(fewest), None if most == inf else int(most))
        for name, (fewest, most) in proved.items()
    }


def ends_not_reached(question: Question, contest: ContestDispute) -> dict[str, list[int]]:
    """By party, the ends of its proved range for which no table within the budget was found and counted."""
    around = next(
        iter(neighbours_of(contest.given, question, counts_as_stated(contest.given, question)).values())
    )
    proofs = next(iter(contest.proofs.values()), [])
    each = [one for proof in proofs for one in (proof.each if isinstance(proof, Parts) else [proof])]
    samples = [(ending, uses) for one in each for ending, uses in one.endings.items()]

    def is_reached(measure: Measure, end: float) -> bool:
        likely = (uses for ending, uses in samples if span_of(measure, [ending]) == (end, end))
        for uses in filter(around.disputed.leeway.permits, [[], *likely][:MOST_TRIED]):
            recount = around.recount(change_by(uses))
            if recount and end in span_of(measure, listed_outcomes(recount) or []):
                return True
        return False

    missing = {}
    for name, measure in measures_in(question, contest).items():
        fewest, most = contest.span(measure)
        if fewest < most < inf and (
            ends := [int(end) for end in (fewest, most) if not is_reached(measure, end)]
        ):
            missing[name] = ends
    return missing


class DistrictSeats(NamedTuple):
    """So many seats are won in the districts. `in_doubt` has those not proved to stay, by district."""

    seats: int
    in_doubt: Counter[str]


def district_seats(contest: ContestDispute) -> DistrictSeats | None:
    """None unless the law settles seats in each of several districts."""
    rows = contest.given.counted.table.rows

    def district_shares(settlement: Settlement) -> Iterator[tuple[str, Share]]:
        for share in dict.fromkeys(settlement.shares.values()):
            if share.fewest and (district := rows[min(share.rows)].district) is not None:
                yield district, share

    settlements = outline_of(contest.given.counted).settlements
    own = [list(district_shares(one)) for one in settlements if _is_by_district(one, contest)]
    shares = max(own, key=len, default=[])
    if not shares or len({row.district for row in rows} - {None}) < 2:
        return None
    in_doubt = Counter[str]()
    for district, share in shares:
        in_doubt[district] += int(max(share.fewest - contest.span(Measure(share.rows))[0], 0))
    return DistrictSeats(int(sum(share.fewest for _, share in shares)), +in_doubt)


def _is_by_district(settlement: Settlement, contest: ContestDispute) -> bool:
    rows = contest.given.counted.table.rows
    return all(
        rows[row].district == rows[min(share.rows)].district for row, share in settlement.shares.items()
    )
