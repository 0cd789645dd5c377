"""Checking the margins in a certificate: that so many votes or ballots do, and that fewer do not."""

from __future__ import annotations

from seatproof.count.budgets import FAULTS, Budget, change_by, only_for
from seatproof.count.declaration import Law
from seatproof.count.disputes import check_proof, outcomes_of_example
from seatproof.count.proofs import disputed_tallies, tally_called, uses_from
from seatproof.count.question import Disputed, Goal, margins_question, rows_called
from seatproof.count.replaying import Json, check_keys
from seatproof.count.runs import Seats
from seatproof.count.table import Table
from seatproof.errors import need
from seatproof.evidence.check import fillings_of
from seatproof.evidence.dispute_summary import ballot_told
from seatproof.evidence.summary import verdicts_told


def check_margins(law: Law, options: Json, document: Json, tables: list[Table]) -> list[str]:
    """The contests' own claims have been checked. This gives the lines that open the summary."""
    check_keys(document["margins"], ["for"])
    name = document["margins"].get("for")
    aim = "change its outcomes" if name is None else f"give {name!r} one more seat there"
    lines = [verdicts_told(document), f"Margins: how many of a contest's own votes or ballots {aim}"]
    for contest, table in zip(document["contests"], tables):
        goal = Goal([] if name is None else rows_called(name, law, table.rows))
        for claim in contest["margins"]:
            need(name is None or goal.rows, "a margin is for no one")
            need(contest["complete"] is True, "the outcomes before the change are not all listed")
            need(claim["unit"] in ("ballots", "votes"), "a margin is in ballots or in votes")
            question = margins_question(law, options, table, claim["unit"], goal)
            fillings = {tuple(types): question.about(filled) for types, filled in fillings_of(law, table)}
            if claim["unit"] == "ballots" and ballot_told(question) not in lines:
                lines.insert(2, ballot_told(question))
            lines.append(
                f"Contest {table.name!r}: {checked_margin(claim, fillings, set(map(tuple, contest['outcomes'])))}"
            )
    return lines


def checked_margin(claim: Json, fillings: dict[tuple[str, ...], Disputed], before: set[Seats]) -> str:
    """Votes are added or removed for just one entry. Ballots, and votes that are moved, may be for any."""
    check_keys(claim, ["fault", "unit", "at_least", "proofs", "example"])
    need(claim["fault"] in FAULTS, "a ballot is added, removed or moved")
    at_least, is_single = int(claim["at_least"]), claim["unit"] == "votes" and claim["fault"] != "moved"
    for types, disputed in fillings.items():
        proofs = [proof for proof in claim["proofs"] if tuple(proof["types"]) == types]
        covered = {
            name for proof in proofs for name in checked_bound(claim, proof, disputed, before, is_single)
        }
        need(at_least <= 1 or covered == disputed_tallies(disputed).keys(), "an entry's margin has no proof")

    what = f"{claim['unit']} {claim['fault']}" + (" for one entry" if is_single else "")
    if "example" not in claim:
        return f"{what}: fewer than {at_least} do not"
    example = claim["example"]
    check_keys(example, ["types", "ballots", "runs"])
    disputed = fillings[tuple(example["types"])]
    uses = uses_from(example["ballots"], disputed)
    size = sum(use.times for use in uses)
    need(not is_single or len(change_by(uses)) == 1, "an example is for more than one entry")
    leeway = disputed.leeway.with_budget(Budget.of(claim["fault"], size))
    after = outcomes_of_example(disputed._replace(leeway=leeway), uses, example["runs"])
    need(disputed.goal.is_met(before, after), "a margin's example changes nothing")
    return f"{what}: {size} do, and fewer than {at_least} do not"


def checked_bound(
    claim: Json, proof: Json, disputed: Disputed, before: set[Seats], is_single: bool
) -> list[str]:
    """A proof may be of more than is claimed, and for some of the entries. This gives their names."""
    check_keys(proof, ["types", "size", "entries", "tables" if "tables" in proof else "tree"])
    need(int(proof["size"]) >= max(int(claim["at_least"]) - 1, 0), "a margin's proof is of too few ballots")
    leeway = disputed.leeway.with_budget(Budget.of(claim["fault"], int(proof["size"])))
    tallies = disputed_tallies(disputed)
    if "entries" in proof:
        need(is_single, "these ballots may be for several entries at once")
        leeway = only_for(leeway, [tally_called(name, tallies) for name in proof["entries"]])
    check_proof(disputed._replace(leeway=leeway), proof, before, must_miss=True)
    return list(proof.get("entries", tallies))
