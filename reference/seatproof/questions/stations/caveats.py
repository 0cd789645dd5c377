"""What an audit must say of the polling stations behind its totals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from seatproof.common.words import listed, say
from seatproof.count.tallies import Votes, added_up, changed
from seatproof.errors import InputError
from seatproof.questions.contest_result import ContestResult
from seatproof.questions.stations.returns import changes_to_the_sums, own_totals, returns_of
from seatproof.readers.election import Election
from seatproof.solve.lots.counted import Counted
from seatproof.solve.outcomes import same_outcomes


def station_caveats(election: Election, contests: Sequence[ContestResult]) -> Iterator[str]:
    try:
        returns = returns_of(election, contests)
    except InputError:  # Such as votes in fractions, which no protocol has.
        return
    if twice := [one.twin.station.label for one in returns if one.twin]:
        yield say(
            "a polling station is there twice: {names}. Run seatproof reconcile",
            names=listed(dict.fromkeys(twice), limit=4),
        )
    if own_totals(election):
        change = added_up(*(one.votes for one in changes_to_the_sums(returns, contests)))
        if names := [found.contest.name for found in contests if gives_other_seats(found, change)]:
            yield say(
                "the sum of the polling stations gives other seats than the totals do in {names}. "
                "Run seatproof reconcile",
                names=listed(names, limit=4),
            )


def gives_other_seats(found: ContestResult, change: Votes) -> bool:
    base = found.counted
    if not any(
        tally.contest == base.table.number or base.law.reads_the_nation(base.options) for tally in change
    ):
        return False
    other = Counted(base.law, base.options, changed(base.table, change), base.origins)
    return same_outcomes(base.estimate, other.estimate) is False
