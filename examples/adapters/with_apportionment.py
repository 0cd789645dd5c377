"""apportionment (PyPI), for the rule divisor. Add --fractions for the library's exact mode."""

import sys
from itertools import combinations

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

    def with_first(favoured):
        return seats([*favoured, *(party for party in parties if party not in favoured)], ties_allowed=True)

    parties = list(range(len(votes)))
    try:
        return [seats(parties, ties_allowed=False)]
    except methods.TiesException:
        # The library reports a tie, and breaks it by the parties' order. So each draw is put first in turn.
        when_last = [with_first([one for one in parties if one != party])[party] for party in parties]
        tied = [party for party in parties if with_first([party])[party] > when_last[party]]
        spare = max(problem["seats"] - sum(when_last), 0)
        return list({with_first(draw) for draw in [[], *combinations(tied, spare)]})


serve(outcomes)
