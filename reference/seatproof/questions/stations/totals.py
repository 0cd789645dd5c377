"""The sums of a district's stations, against the totals that were published for it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from seatproof.common.words import say
from seatproof.count.ballots import place_of
from seatproof.count.budgets import Budget
from seatproof.count.question import Question
from seatproof.count.table import Row
from seatproof.count.tallies import Votes, added_up
from seatproof.errors import InputError
from seatproof.questions.disputes.stated import Stating
from seatproof.questions.results import Result
from seatproof.questions.stations.identities import Discrepancy
from seatproof.questions.stations.returns import Return, changes_to_the_sums, own_totals
from seatproof.readers.files import read_again
from seatproof.readers.model import Reading
from seatproof.readers.table.sizes import shown_name


class Totals(NamedTuple):
    """The `change` leads from the table's votes to those of the other count, in the `contests` that have one.

    The table is the published count if it `is_the_tables`, and else that of the stations. `spoilt` has each
    district's published invalid and blank ballots, where those are not in the table.
    """

    change: Votes
    contests: set[int]
    spoilt: dict[str, dict[str, int]]
    is_the_tables: bool


def published_totals(result: Result, returns: Sequence[Return], published: Sequence[Reading]) -> Totals:
    """A file that states its totals is held to its stations. A table of stations is held to another file."""
    election = result.election
    if own_totals(election) and published:
        raise InputError(say("--published is for a table of stations. These files state their own totals"))
    if own_totals(election):
        changes = changes_to_the_sums([one for one in returns if not one.is_a_copy], result.contests)
        change, contests = added_up(*(one.votes for one in changes)), {one.layout.contest for one in returns}
        return Totals(change, contests, _spoilt_in(election.files, election.inputs), is_the_tables=True)
    if not published:
        return Totals({}, set(), {}, is_the_tables=False)
    stating = Stating(result.contests)
    totals = read_again(published, election, replace(election.options, keeps_protocols=True))
    contests = stating.recount(totals)
    change = added_up(*(one.votes for one in stating.changes()))
    return Totals(change, contests, _spoilt_in(totals.files, election.inputs), is_the_tables=False)


def _spoilt_in(files: Sequence[Reading], inputs: Sequence[Reading]) -> dict[str, dict[str, int]]:
    return {shown_name(place, inputs): own for file in files for place, own in file.spoilt.items()}


def district_totals(plain: Question, returns: Sequence[Return], totals: Totals) -> Iterator[Discrepancy]:
    """Each party's gap is a budget for that party, so that one question takes in both counts."""
    copies = [] if totals.is_the_tables else [one.counted() for one in returns if one.is_a_copy]
    gaps: dict[tuple[int, str], list[Budget]] = {
        (one.layout.contest, one.layout.place): [] for one in returns
    }
    for tally, more in added_up(totals.change, *copies).items():
        table = plain.tables[tally.contest]
        row = table.rows[tally.rows[0]]
        place = place_of(row, table)
        gaps.setdefault((tally.contest, place), []).append(_budget_for(row, int(more), place))
    spoilt = _spoilt_gaps([one for one in returns if not one.is_a_copy], totals)
    for (contest, place), budgets in gaps.items():
        added, removed = (sum(budget.size(fault) for budget in budgets) for fault in ("added", "removed"))
        short, over = (removed, added) if totals.is_the_tables else (added, removed)
        short, over = short + max(spoilt[place], 0), over + max(-spoilt[place], 0)
        if contest in totals.contests and (short or over):
            text = say(
                "against the published totals, the stations have {short:ballot} too few and {over} too many",
                short=short,
                over=over,
            )
            yield Discrepancy(place, None, "district-total", max(short, over), text, budgets, contest)


def _budget_for(row: Row, more: int, place: str) -> Budget:
    name = row.party or row.candidate
    if more > 0:
        return Budget(added=more, place=place or None, meant_for=name)
    return Budget(removed=-more, place=place or None, counted_for=name)


def _spoilt_gaps(returns: Sequence[Return], totals: Totals) -> Counter[str]:
    """So many more were published than the stations have. They count for no one, so they need no budget."""
    summed = Counter[tuple[str, str]]()
    for one in returns if totals.spoilt else ():
        summed.update(
            {
                (one.layout.place, kind): one.figures[kind]
                for kind in ("invalid", "blank")
                if kind in one.figures
            }
        )
    gaps = Counter[str]()
    for (place, kind), ballots in summed.items():
        gaps[place] += totals.spoilt.get(place, {}).get(kind, ballots) - ballots
    return gaps
