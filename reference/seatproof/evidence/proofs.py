"""Examples and proofs as a certificate holds them. count/proofs.py reads them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from seatproof.common.exact import written
from seatproof.count.ballots import Cast
from seatproof.count.budgets import Use
from seatproof.count.proofs import CHANGED_COLUMNS, tally_name
from seatproof.count.replaying import Json
from seatproof.count.tallies import Change
from seatproof.evidence.witnesses import steps_json
from seatproof.kernel.forms import Form
from seatproof.kernel.trees import Empty, Leaf, Split, Tree
from seatproof.solve.proofs.neighbours import Parts, Proof, Runs, Tables


def change_json(change: Change) -> Json:
    parts = {
        column: {
            str(tally.rows[0]): written(more)
            for tally, more in change.votes.items()
            if tally.column == column
        }
        for column in CHANGED_COLUMNS
    }
    return {key: part for key, part in (parts | {"ineligible": sorted(change.ineligible)}).items() if part}


def uses_json(uses: Sequence[Use], contest: int) -> list[Json]:
    def ballot_json(ballot: Cast) -> Json:
        return {tally_name(tally, contest): votes for tally, votes in sorted(ballot.items())}

    return [
        use._asdict() | {"old": ballot_json(use.old), "new": ballot_json(use.new), "times": str(use.times)}
        for use in uses
    ]


def runs_json(runs: Runs, types: Sequence[str]) -> list[Json]:
    return [{"types": list(types), "steps": steps_json(answers)} for answers in runs]


def proof_json(proof: Proof, types: Sequence[str], contest: int) -> Json:
    """Numbers in a tree are text, as they can be too large for a JSON number."""
    if isinstance(proof, Tables):
        return {"types": list(types), "tables": [runs_json(runs, types) for runs in proof.runs]}

    def name(variable: Any) -> str:
        return variable if isinstance(variable, str) else tally_name(variable, contest)

    def atom_json(atom: Form) -> Json:
        terms = {name(variable): str(term) for variable, term in atom.terms.items()}
        return {"constant": str(atom.constant), "terms": terms}

    def tree_json(tree: Tree, runs: Runs) -> Json:
        match tree:
            case Split(atom, holds, fails):
                return {
                    "split": atom_json(atom),
                    "holds": tree_json(holds, runs),
                    "fails": tree_json(fails, runs),
                }
            case Leaf(run):
                return {"run": steps_json(runs[run])}
            case Empty(weights, entries):
                return {"empty": list(map(str, weights)), "entries": list(map(name, entries))}

    if isinstance(proof, Parts):
        parts = [
            {"rows": sorted(one.rows or ()), "tree": tree_json(one.tree, one.runs)} for one in proof.each
        ]
        return {"types": list(types), "parts": parts}
    return {"types": list(types), "tree": tree_json(proof.tree, proof.runs)}
