"""votelib (PyPI), for the rule divisor, and for double-proportional with --voter-counts given.

Its biproportional evaluator works out the parties' seats from their summed votes, as that rule does.
"""

from itertools import combinations

from protocol import serve
from votelib.evaluate.core import Tie
from votelib.evaluate.proportional import BiproportionalEvaluator, HighestAverages

METHODS = {"dhondt": "d_hondt", "sainte-lague": "sainte_lague", "danish": "danish"}


def divisor(problem, method):
    votes = {entry["party"]: int(entry["votes"]) for entry in problem["entries"]}
    seats = HighestAverages(method).evaluate(votes, problem["seats"])
    tie = next((key for key in seats if isinstance(key, Tie)), ())
    return [
        [seats.get(party, 0) + (party in lucky) for party in votes]
        for lucky in combinations(tie, seats.get(tie, 0))
    ]


def biproportional(problem, method):
    votes = {district: {} for district in problem["districts"]}
    for entry in problem["entries"]:
        votes[entry["district"]][entry["party"]] = int(entry["votes"])
    seats = BiproportionalEvaluator(method, apportioner=problem["districts"]).evaluate(
        votes, problem["seats"]
    )
    return [[seats.get(entry["district"], {}).get(entry["party"], 0) for entry in problem["entries"]]]


serve(
    lambda problem: (biproportional if "districts" in problem else divisor)(
        problem, METHODS[problem["rule"].get("method", "sainte-lague")]
    )
)
