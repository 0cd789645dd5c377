"""What can come of some budgets: each entry's seats or, failing that, each party's and each district's."""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from seatproof.count.ballots import place_of
from seatproof.count.goals import Ending, Measure, party_measures, span_of
from seatproof.count.settling import Rows, Stopped
from seatproof.count.table import Row, Table
from seatproof.solve.proofs.neighbours import ROWS_FOR_A_WHOLE_PROOF, Neighbours, Parts, Progress, Proof
from seatproof.solve.proofs.outline import parts_touched_by
from seatproof.solve.proofs.prover import doubts_in

# The rows of all the tables that are counted one by one.
ROWS_FOR_EXACT_RANGES = 3000
# The runs for one part of a count, and the table's rows in the runs for all its parts.
MOST_RUNS_IN_A_PART, ROWS_FOR_PARTS = 150, 450_000
# If more of a count's conditions than this can fail, the cases of all that can come are too many to try.
MOST_OPEN_ATOMS = 20


def what_can_come(around: Neighbours, is_alone: bool, progress: Progress) -> list[Proof]:
    """Exactly, if the tables are few. Otherwise by cases, which may allow for more than can happen.

    If the contest `is_alone` in its table, its parties' totals are worth a longer proof.
    """
    if whole := every_seat(around):
        return [whole]
    if _has_more_than_were_cast(around):
        return []
    table, as_counted = around.disputed.table, Stopped(around.outline.settlements)
    everyone = frozenset(
        row.index for row in table if row.can_win and _has_a_local_share(row, as_counted, table)
    )
    districts = in_each_district(around, everyone, progress)
    measures = party_measures(around.disputed.law, table.rows).values()
    totals = _totals_of(around, list(measures), around.runs_for_totals, progress) if is_alone else None
    if districts is None and totals is None and around.outline.parts and everyone:
        districts = _proof_about(around, everyone, _is_settled_locally(around, everyone), around.runs_allowed)
    return [proof for proof in (districts, totals) if proof]


def every_seat(around: Neighbours) -> Proof | None:
    leeway = around.disputed.leeway
    if tables := around.all_outcomes(leeway, ROWS_FOR_EXACT_RANGES):
        return tables
    if _has_more_than_were_cast(around):
        return None
    if sum(leeway.bound(atom) < 0 for atom in around.watched.atoms) > MOST_OPEN_ATOMS:
        return None
    return _proof_about(around, None, lambda ending: True, around.runs_allowed)


def _proof_about(
    around: Neighbours,
    rows: Rows | None,
    accepts: Callable[[Ending], bool],
    runs: int,
    progress: Progress = iter,
) -> Proof | None:
    found = around.by_cases(around.disputed.leeway, accepts, runs, rows, progress)
    return None if isinstance(found, list) else found


def _has_more_than_were_cast(around: Neighbours) -> bool:
    leeway, table = around.disputed.leeway, around.disputed.table
    more = sum(budget.added + budget.moved for budget in leeway.budgets)
    return more > max(sum(leeway.cast.values()), table.votes)


def what_comes_of(around: Neighbours, measure: Measure) -> list[Proof]:
    """The range of one figure, if a short proof gives it."""
    if len(around.disputed.table.rows) <= ROWS_FOR_A_WHOLE_PROOF or not around.outline.settlements:
        return list(filter(None, [every_seat(around)]))
    return list(filter(None, [_totals_of(around, [measure], around.runs_for_totals, iter)]))


def _totals_of(around: Neighbours, measures: list[Measure], runs: int, progress: Progress) -> Proof | None:
    def is_known(ending: Ending) -> bool:
        return all(fewest == most for fewest, most in (span_of(measure, [ending]) for measure in measures))

    rows = frozenset(row for measure in measures for rows in measure for row in rows)
    about = rows if around.outline.settlements else None
    is_worth_it = not _has_more_than_were_cast(around) and around.is_worth_a_long_proof(about, is_known, runs)
    return _proof_about(around, about, is_known, runs, progress) if is_worth_it else None


def in_each_district(around: Neighbours, rows: Rows, progress: Progress = iter) -> Proof | None:
    """A proof for each part of the count that is in doubt, and one for all the others together."""
    each, runs_left = [], ROWS_FOR_PARTS // len(around.disputed.table.rows)
    for part in progress(_parts_to_prove(around, rows)):
        spent, runs = around.runs_spent, min(MOST_RUNS_IN_A_PART, runs_left)
        found = _proof_about(around, part, _is_settled_locally(around, part), runs) if runs > 0 else None
        each += found.each if isinstance(found, Parts) else []
        runs_left -= around.runs_spent - spent
    return Parts(each) if each else None


def _parts_to_prove(around: Neighbours, rows: Rows) -> list[Rows]:
    """There are none if the law looks at every district before it settles any."""

    def doubts_about(some: Rows) -> list[Rows] | None:
        return doubts_in(around.disputed._replace(about=some), _is_settled_locally(around, some))

    parts = around.outline.parts
    if not parts or not rows or (doubts := doubts_about(rows)) is None:
        return []
    doubtful = dict.fromkeys(part for doubt in doubts for part in parts_touched_by(doubt, parts))
    apart = [part & rows for part in doubtful if not part.isdisjoint(rows)]
    others = rows.difference(*apart)
    if apart and others and doubts_about(others) == doubts:
        return []
    return list(filter(None, [others, *apart]))


def _is_settled_locally(around: Neighbours, rows: Rows) -> Callable[[Ending], bool]:
    table = around.disputed.table

    def is_settled(ending: Ending) -> bool:
        return not isinstance(ending, Stopped) or all(
            _has_a_local_share(table.rows[row], ending, table) for row in rows
        )

    return is_settled


def _has_a_local_share(row: Row, stop: Stopped, table: Table) -> bool:
    """It has no seat, or shares its seats only with rows of its own place."""

    def is_local(rows: Rows) -> bool:
        return all(place_of(table.rows[other], table) == place_of(row, table) for other in rows)

    shares = [
        settlement.shares[row.index] for settlement in stop.settlements if row.index in settlement.shares
    ]
    return any(share.most == 0 or (share.most < inf and is_local(share.rows)) for share in shares)
