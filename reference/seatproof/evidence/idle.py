"""What a checker can do without, since its law or its certificate has no use for it.

A mistake here can only make a checker refuse: what is left out is never replaced by anything that accepts.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator

from seatproof.count.declaration import Law
from seatproof.count.replaying import Json
from seatproof.evidence.excerpts import Idle, own_definitions

# A law's own file may reach a method by a name that is not written in it.
_INDIRECT = re.compile(rb"getattr|attrgetter|methodcaller|eval|exec")


def idle_in(law: Law, document: Json | None, renewed: list[Json]) -> Idle:
    """`document` is a certificate of a dispute or of margins. Without one, it is for any audit under the law."""
    tests = [*_idle_under(law), *(() if document is None else _idle_for(document, renewed))]
    keywords = ("ballot", "usual_ballot") if document is None else ()
    if law.file is None:
        return Idle({"by_edition"}, keywords, tests)
    named = {node.attr for node in ast.walk(ast.parse(law.file[1])) if isinstance(node, ast.Attribute)}
    return Idle(None if _INDIRECT.search(law.file[1]) else {"by_edition", *named}, keywords, tests)


def _idle_under(law: Law) -> Iterator[str]:
    needed = [] if law.file else own_definitions(law.allocate)
    nodes = [node for part in needed for node in ast.walk(part.node)]
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    is_used = {
        "law.options": law.options,
        "law.uses_types": law.uses_types,
        "law.repeats_a_seat is not None": law.repeats_a_seat,
        "claims.is_partial": law.repeats_a_seat,
        "method.power != 1": not law.is_shipped_statute,
        "self.law.ballot is None": law.ballot is None,
        "count.settlements": law.file or "settle" in attributes,
        "isinstance(votes, VotesOf)": law.file or "VotesOf" in names,
    }
    return (test for test, used in is_used.items() if not used)


def _idle_for(document: Json, renewed: list[Json]) -> Iterator[str]:
    contests = document["contests"]
    claims = [contest["dispute"] for contest in contests if "dispute" in contest]
    claims += [rung for claim in claims for rung in claim.get("rungs", ())]
    claims += [*renewed, *(claim for contest in contests for claim in contest.get("margins", ()))]
    proofs = [proof for claim in claims for proof in claim.get("proofs", [claim])]
    asked = document.get("dispute", {})
    has_names = any(budget.keys() & {"from", "to"} for budget in [asked, *asked.get("budgets", [])])
    has_stations = any("counted_at" in claim for claim in claims)
    has_parts = any("parts" in proof for proof in proofs)
    is_used = {
        "'tables' in proof": any("tables" in proof for proof in proofs),
        "'parts' in proof": has_parts,
        "isinstance(ending, Stopped)": has_parts,
        "any((found.rungs for found in each))": any("rungs" in claim for claim in claims),
        "wanted is not None": "margins" in document or has_names,
        "names != (None, None)": has_names,
        "self.stations": has_stations,
        "any(('counted_at' in contest['dispute'] for contest in document['contests']))": has_stations,
        "example": "margins" in document or any(claim.get("ballots") for claim in claims),
        "self.unit == 'votes'": "margins" in document or document["dispute"].get("unit") == "votes",
        "not shown.are_all": not all(contest["complete"] for contest in contests),
    }
    is_used["claims['ballots']"] = is_used["example"]
    return (test for test, used in is_used.items() if not used)
