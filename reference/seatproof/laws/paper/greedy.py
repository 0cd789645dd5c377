"""Algorithm 1 of the paper: greedy and parity correction."""

from __future__ import annotations

from collections.abc import Mapping

from seatproof.count.declaration import About, Law, Option
from seatproof.count.methods import Method
from seatproof.count.operations import Count
from seatproof.count.table import LIST_OR_PARTY, Group, Row, Table
from seatproof.laws.stages import require_candidates, surplus_of_a_type, top_candidates

PARTY_SEATS = "section 2.1"
PHASE_1 = "Algorithm 1, phase 1"
PHASE_2 = "Algorithm 1, phase 2"
SAME_PARTY = "the most-voted unelected of that type in the same party"
STUCK = "stuck on {worst}, who must give way, but {party} has no unelected candidate of the other type"


def greedy_mechanism(count: Count, table: Table, method: Method) -> set[Row]:
    """M^G: Algorithm 1, for a lawful vector J of party seats."""
    parties = table.standing().alliances("list", *LIST_OR_PARTY)
    party_seats = count.highest_averages(PARTY_SEATS, parties, table.seats, method, final=True)
    require_candidates(count, PARTY_SEATS, party_seats)
    return greedy_and_correction(count, table, party_seats)


def greedy_and_correction(count: Count, table: Table, party_seats: Mapping[Group, int]) -> set[Row]:
    # Phase 1: the type oblivious solution elects each party's top candidates.
    oblivious = top_candidates(count, PHASE_1, party_seats, final=False)
    elected = set(oblivious)
    over, surplus = surplus_of_a_type(count, PHASE_1, table, elected)

    # Phase 2: the worst of the over-represented type give way, each to the party's best of the other type.
    party_of = {candidate: party for party in party_seats for candidate in party}
    seated = [candidate for candidate in oblivious if candidate.type == over]
    for worst in count.bottom(PHASE_2, seated, surplus):
        waiting = [
            other for other in party_of[worst].candidates() if other.type != over and other not in elected
        ]
        if not waiting:
            count.fail(PHASE_2, STUCK, worst=worst, party=party_of[worst].name)
        count.replace(PHASE_2, elected, worst, next(count.in_turn(PHASE_2, waiting)), SAME_PARTY)

    count.confirm_greedy_run(party_seats, over, set(oblivious), elected)
    return elected


LAW = Law(
    "greedy-parity",
    greedy_mechanism,
    summary="Top candidates of each party, then replacements within the party until parity holds",
    source="Mathieu and Verdugo, Apportionment with Parity Constraints, Algorithm 1",
    rows="candidates",
    uses_types=True,
    options=[Option("method", "method", "The divisor method.", default="dhondt")],
    is_method=True,
    about=About(
        title="Method: greedy parity",
    ),
)
