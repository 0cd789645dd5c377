"""Proving a dispute's certificate of format 3 again. Nothing here is trusted: what it finds is checked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import partial

from seatproof.count.ballots import tallies_on
from seatproof.count.budgets import Leeway, Use
from seatproof.count.declaration import Law
from seatproof.count.goals import Ending
from seatproof.count.proofs import change_from
from seatproof.count.question import Disputed
from seatproof.count.replaying import Json, options_from, parsed
from seatproof.count.tallies import Tally, Votes
from seatproof.errors import need
from seatproof.evidence.check import fillings_of, tables_from
from seatproof.evidence.check_format_3 import earlier_question
from seatproof.evidence.proofs import proof_json, uses_json
from seatproof.solve.lots.counted import Counted
from seatproof.solve.proofs.neighbours import ROWS_IN_TABLES, Neighbours, Proof

# Today's cases are finer than format 3's runs, so they are allowed many more.
MOST_RUNS = 5000


def renewed_proofs(law: Law, data: bytes) -> list[Json]:
    """For each contest: its example as ballots, and proofs of what it claims."""
    document = parsed(data)
    tables = tables_from(law, document["contests"])
    question = earlier_question(law, options_from(law, document["rule"]), document, tables)
    renewed = []
    for contest, table in zip(document["contests"], tables):
        claims = contest["dispute"]
        fillings = [(types, question.about(filled)) for types, filled in fillings_of(law, table)]
        leeway = fillings[0][1].leeway
        example = change_from(claims["example"], table, leeway.cast).votes
        again = {"ballots": uses_json(list(_as_ballots(example, leeway)), table.number)}
        if "proofs" in claims:
            again["proofs"] = [
                proof_json(_proof(disputed, claims), types, table.number) for types, disputed in fillings
            ]
        renewed.append(again)
    return renewed


def _as_ballots(change: Votes, leeway: Leeway) -> Iterator[Use]:
    """A gain and a loss in one box are moved votes, as far as the budget has those."""
    gains, losses = (Counter({tally: int(sign * more) for tally, more in change.items()}) for sign in (1, -1))
    for budget, room in zip(leeway.budgets, leeway.rooms):
        to_move = budget.moved
        for box in room.boxes:
            changed = [tally for tally in tallies_on(box.papers) if tally in change]
            for old, new in ((old, new) for old in changed for new in changed):
                if (times := min(losses[old], gains[new], to_move)) > 0:
                    yield Use(0, "moved", box.place, Counter([old]), Counter([new]), times)
                    losses[old], gains[new], to_move = (
                        losses[old] - times,
                        gains[new] - times,
                        to_move - times,
                    )
        for tally in change:
            place, vote, none = leeway.touching([tally])[0][0].old.place, Counter([tally]), Counter[Tally]()
            yield from [Use(0, "added", place, none, vote, gains[tally])] if gains[tally] > 0 else []
            yield from [Use(0, "removed", place, vote, none, losses[tally])] if losses[tally] > 0 else []


def _proof(disputed: Disputed, claims: Json) -> Proof:
    base = Counted(disputed.law, disputed.options, disputed.table, lambda row: "the certificate")
    around, leeway = Neighbours(disputed, base), disputed.leeway
    is_settled = claims["answer"] == "cannot-change"
    accepts = around.misses_the_goal if is_settled else partial(_is_in_range, claims)
    was_by_tables = any("tables" in proof for proof in claims["proofs"])
    found = around.all_outcomes(leeway, ROWS_IN_TABLES) if was_by_tables else None
    proof = (
        found or around.by_cases(leeway, accepts, MOST_RUNS) or around.all_outcomes(leeway, ROWS_IN_TABLES)
    )
    need(not (is_settled and isinstance(proof, list)), "a table within the budget has other outcomes")
    need(proof and not isinstance(proof, list), "today's prover can't prove its claims again. Ask again")
    assert proof is not None and not isinstance(proof, list)
    return proof


def _is_in_range(claims: Json, ending: Ending) -> bool:
    seats = ending if isinstance(ending, tuple) else [0] * len(claims["fewest_seats"])
    return all(
        low <= held <= high for low, held, high in zip(claims["fewest_seats"], seats, claims["most_seats"])
    )
