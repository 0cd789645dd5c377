"""Checking the margins in a certificate: that so many votes or ballots do, and that fewer do not."""

from __future__ import annotations

from seatproof.count.budgets import FAULTS, Budget, change_by, only_for
from seatproof.count.declaration import Law
from seatproof.count.disputes import check_proof, check_proof_keys, lawful_outcomes
from seatproof.count.goals import ANY_SEAT, Goal, Measure, Proved, figure_of, is_shown_missed, span_of
from seatproof.count.proofs import disputed_tallies, tally_called, uses_from
from seatproof.count.question import Disputed, margins_question
from seatproof.count.replaying import Json, check_keys
from seatproof.count.runs import Seats
from seatproof.count.table import Table
from seatproof.errors import need
from seatproof.evidence.check import fillings_of
from seatproof.evidence.dispute_summary import ballot_told, stops_told
from seatproof.evidence.summary import verdicts_told


def check_margins(law: Law, options: Json, document: Json, tables: list[Table]) -> list[str]:
    """The contests' own claims have been checked. This gives the lines that open the summary."""
    check_keys(document["margins"], ["for"])
    name = document["margins"].get("for")
    aim = "change its outcomes" if name is None else f"give {name!r} one more seat there"
    goal = ANY_SEAT if name is None else Goal("gain", [name])
    stops: set[str] = set()
    lines = [verdicts_told(document), f"Margins: how many of a contest's own votes or ballots {aim}"]
    for contest, table in zip(document["contests"], tables):
        for claim in contest["margins"]:
            need(name is None or goal.measures(law, table.rows)[""].rows, "a margin is for no one")
            need(contest["complete"] is True, "the outcomes before the change are not all listed")
            need(claim["unit"] in ("ballots", "votes"), "a margin is in ballots or in votes")
            question = margins_question(law, options, table, claim["unit"], goal)
            fillings = {tuple(types): question.about(filled) for types, filled in fillings_of(law, table)}
            if claim["unit"] == "ballots" and ballot_told(question) not in lines:
                lines.insert(2, ballot_told(question))
            before: set[Seats] = set(map(tuple, contest["outcomes"]))
            lines.append(f"Contest {table.name!r}: {checked_margin(claim, fillings, before, stops)}")
    return [*lines, *stops_told(sorted(stops))]


def measure_in(disputed: Disputed) -> Measure | None:
    """The seats that are to grow, unless any change will do."""
    return (
        None if disputed.goal == ANY_SEAT else disputed.goal.measures(disputed.law, disputed.table.rows)[""]
    )


def checked_margin(
    claim: Json, fillings: dict[tuple[str, ...], Disputed], before: set[Seats], stops: set[str]
) -> str:
    """Votes are added or removed for just one entry. Ballots, and votes that are moved, may be for any."""
    check_keys(claim, ["fault", "unit", "at_least", "proofs", "example"])
    need(claim["fault"] in FAULTS, "a ballot is added, removed or moved")
    at_least, is_single = int(claim["at_least"]), claim["unit"] == "votes" and claim["fault"] != "moved"
    for types, disputed in fillings.items():
        proofs = [proof for proof in claim["proofs"] if tuple(proof["types"]) == types]
        covered = {
            name
            for proof in proofs
            for name in checked_bound(claim, proof, disputed, before, is_single, stops)
        }
        every_entry = disputed_tallies(disputed.leeway, disputed.table.number).keys()
        need(at_least <= 1 or covered == every_entry, "an entry's margin has no proof")

    what = f"{claim['unit']} {claim['fault']}" + (" for one entry" if is_single else "")
    if "example" not in claim:
        return f"{what}: fewer than {at_least} do not"
    example = claim["example"]
    check_keys(example, ["types", "ballots", "runs"])
    disputed = fillings[tuple(example["types"])]
    uses = uses_from(example["ballots"], disputed.leeway, disputed.table.number)
    size = sum(use.times for use in uses)
    need(not is_single or len(change_by(uses)) == 1, "an example is for more than one entry")
    leeway = disputed.leeway.with_budgets(Budget.of(claim["fault"], size))
    need(leeway.permits(uses), "the example is not made of lawful ballots within the budget")
    after, measure = lawful_outcomes(disputed, change_by(uses), example["runs"]), measure_in(disputed)
    is_met = (
        disputed.goal.is_met(span_of(measure, before), span_of(measure, after))
        if measure
        else after != before
    )
    need(is_met, "a margin's example changes nothing")
    return f"{what}: {size} do, and fewer than {at_least} do not"


def checked_bound(
    claim: Json, proof: Json, disputed: Disputed, before: set[Seats], is_single: bool, stops: set[str]
) -> list[str]:
    """A proof may be of more than is claimed, and for some of the entries. This gives their names."""
    check_proof_keys(proof, "types", "size", "entries")
    need(int(proof["size"]) >= max(int(claim["at_least"]) - 1, 0), "a margin's proof is of too few ballots")
    leeway = disputed.leeway.with_budgets(Budget.of(claim["fault"], int(proof["size"])))
    tallies = disputed_tallies(leeway, disputed.table.number)
    if "entries" in proof:
        need(is_single, "these ballots may be for several entries at once")
        leeway = only_for(leeway, [tally_called(name, tallies) for name in proof["entries"]])
    measure = measure_in(disputed)
    parts = check_proof(disputed._replace(leeway=leeway), proof, None if measure else before)
    if measure:
        proved = Proved(disputed.table.rows, [[parts]])
        figure = figure_of(measure, before, before, proved)
        need(is_shown_missed(disputed.goal, [figure]), "a table or a case has another outcome")
        stops.update(proved.stops())
    return list(proof.get("entries", tallies))
