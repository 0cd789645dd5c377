"""The paper's objects, for use beside it. These names are public (docs/api.md)."""

from seatproof.core.fair_share import fair_share
from seatproof.core.quota import breach_fraction, distance, quota, within_lower_quota, within_upper_quota
from seatproof.core.signposts import signposts_of
from seatproof.paper.algorithm import algorithm_1
from seatproof.paper.closed_form import closed_form
from seatproof.parity.biproportional import algorithm_2, biproportional_parity, parity_divisors
from seatproof.parity.constructions import (
    chile_non_monotone,
    infeasible,
    stuck_greedy,
    theorem_6,
    theorem_7,
    theorem_8,
)
from seatproof.parity.feasibility import feasibility
from seatproof.parity.greedy import greedy_parity
from seatproof.parity.instance import Candidate, Instance, oblivious_solution

__all__ = [
    "Candidate", "Instance", "algorithm_1", "algorithm_2", "biproportional_parity", "breach_fraction",
    "chile_non_monotone", "closed_form", "distance", "fair_share", "feasibility", "greedy_parity",
    "infeasible", "oblivious_solution", "parity_divisors", "quota", "signposts_of",
    "stuck_greedy", "theorem_6", "theorem_7",
    "theorem_8", "within_lower_quota", "within_upper_quota",
]  # fmt: skip
