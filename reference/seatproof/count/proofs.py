"""A certificate's JSON as changes, ballots and trees. Whatever it holds beyond its format is refused."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

from seatproof.count.ballots import Cast
from seatproof.count.budgets import FAULTS, LOT, Leeway, Use
from seatproof.count.question import Disputed
from seatproof.count.replaying import Json, check_keys, integers_from
from seatproof.count.table import Table
from seatproof.count.tallies import PARTS_OF_A_LIST, Change, Tally
from seatproof.count.values import number_from
from seatproof.errors import need
from seatproof.kernel.forms import Form
from seatproof.kernel.trees import Empty, Leaf, Split, Tree

CHANGED_COLUMNS = ["votes", "party_votes", *PARTS_OF_A_LIST]
# As seen from here, every tally is of another contest.
NO_CONTEST = -1


def tally_name(tally: Tally, contest: int) -> str:
    """Its column and its first entry, as seen from one contest: "votes 3", or "votes 3 of contest 0"."""
    elsewhere = "" if tally.contest == contest else f" of contest {tally.contest}"
    return f"{tally.column} {tally.rows[0]}{elsewhere}"


def disputed_tallies(leeway: Leeway, contest: int) -> dict[str, Tally]:
    return {tally_name(tally, contest): tally for tally in leeway.cast}


def tally_called(name: str, tallies: Mapping[str, Tally]) -> Tally:
    need(name in tallies, f"{name!r} is no tally that can change here")
    return tallies[name]


def change_from(record: Json, table: Table, tallies: Iterable[Tally]) -> Change:
    """A change in a list's votes is recorded at its first entry."""
    check_keys(record, [*CHANGED_COLUMNS, "ineligible"])
    named = {tally_name(tally, table.number): tally for tally in tallies}
    votes = {}
    for column in CHANGED_COLUMNS:
        for index, text in record.get(column, {}).items():
            size = number_from(text.removeprefix("-"))
            votes[tally_called(f"{column} {index}", named)] = -size if text.startswith("-") else size
    ineligible = frozenset(record.get("ineligible", ()))
    need(ineligible <= set(range(len(table.rows))), "a change is for no entry")
    return Change(votes, ineligible)


def uses_from(records: list[Json], leeway: Leeway, contest: int) -> list[Use]:
    tallies = disputed_tallies(leeway, contest)

    def ballot_from(votes: Json) -> Cast:
        return Counter({tally_called(name, tallies): int(number) for name, number in votes.items()})

    uses = []
    for record in records:
        check_keys(record, ["budget", "fault", "place", "old", "new", "times"])
        need(record["fault"] in FAULTS, "a ballot is added, removed or moved")
        old, new = ballot_from(record["old"]), ballot_from(record["new"])
        uses.append(
            Use(int(record["budget"]), record["fault"], record["place"], old, new, int(record["times"]))
        )
    return uses


def tree_from(root: Json, disputed: Disputed) -> tuple[Tree, list[Json]]:
    """The tree, and the runs at its leaves."""
    tallies, runs = disputed_tallies(disputed.leeway, disputed.table.number), list[Json]()

    def atom_from(record: Json) -> Form:
        check_keys(record, ["constant", "terms"])
        terms = {
            name if name.startswith(LOT) else tally_called(name, tallies): int(term)
            for name, term in record["terms"].items()
        }
        return Form(int(record["constant"]), terms)

    def branch_from(record: Json) -> Tree:
        if "split" in record:
            check_keys(record, ["split", "holds", "fails"])
            return Split(
                atom_from(record["split"]), branch_from(record["holds"]), branch_from(record["fails"])
            )
        if "run" in record:
            check_keys(record, ["run"])
            runs.append({"steps": record["run"]})
            return Leaf(len(runs) - 1)
        check_keys(record, ["empty", "entries"])
        return Empty(
            integers_from(record["empty"], 1), [tally_called(name, tallies) for name in record["entries"]]
        )

    return branch_from(root), runs
