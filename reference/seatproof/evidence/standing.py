"""Which operations a law uses, and whether Coq has proved that their conditions imply their answers."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from seatproof.common.words import say
from seatproof.count.declaration import Law
from seatproof.count.methods import Method
from seatproof.evidence.excerpts import own_definitions

# Each kind of operation, with the methods of the count that are of that kind.
PROVED = {
    say("thresholds"): {"at_least", "reaching", "exceeding", "with_votes", "is_positive"},
    say("the highest scores"): {"top", "bottom", "in_turn"},
    say("whole quotas"): {"whole_quotas"},
    say("highest averages"): {"highest_averages"},
    say("largest remainders"): {"largest_remainders"},
}
TESTED = {
    say("first places"): {"first_in_each"},
    say("roundings"): {"rounded"},
    say("ratios"): {"ratio"},
    say("the figure in a given place"): {"figure_at"},
    say("matrices"): {"biproportional"},
}


class Standing(NamedTuple):
    proved: list[str]
    tested: list[str]


def standing_of(law: Law, options: Mapping[str, Any] = {}) -> Standing:
    called = _methods_called(law)
    proved, tested = (
        [kind for kind, methods in kinds.items() if methods & called] for kinds in (PROVED, TESTED)
    )
    takes_roots = any(isinstance(value, Method) and value.power != 1 for value in options.values())
    takes_roots |= "huntington-hill" in str(law.description)
    if takes_roots or (law.file and b"huntington-hill" in law.file[1]):
        tested.append(say("square roots"))
    return Standing(proved, tested)


@cache
def _methods_called(law: Law) -> set[str]:
    if law.file is not None:
        trees: list[ast.AST] = [ast.parse(law.file[1])]
    else:
        trees = [part.node for part in own_definitions(law.allocate)]
    return {node.attr for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
