"""apportionment (PyPI), for the rule divisor. Add --fractions for the library's exact mode."""

import sys
from itertools import permutations

from apportionment import methods
from protocol import serve

METHODS = {
    "sainte-lague": "saintelague",
    "modified-sainte-lague": "modified_saintelague",
    "huntington-hill": "huntington",
}


def outcomes(problem):
    method, votes = problem["rule"]["method"], [int(entry["votes"]) for entry in problem["entries"]]

    def seats(order, ties_allowed):
        given = [votes[party] for party in order]
        found = methods.compute(
            METHODS.get(method, method),
            given,
            problem["seats"],
            fractions="--fractions" in sys.argv,
            tiesallowed=ties_allowed,
        )
        return tuple(int(found[order.index(party)]) for party in range(len(votes)))

    parties = list(range(len(votes)))
    try:
        return [seats(parties, ties_allowed=False)]
    except methods.TiesException:
        # The library reports a tie, and breaks it by the parties' order. Every order gives every outcome.
        return list({seats(order, ties_allowed=True) for order in permutations(parties)})


serve(outcomes)
