"""A correct D'Hondt in a few lines.

It passes: seatproof conform --rule divisor -- python with_fractions.py
"""

import json
import sys
from fractions import Fraction
from itertools import combinations


def outcomes(problem):
    votes, seats = [Fraction(entry["votes"]) for entry in problem["entries"]], problem["seats"]
    needed = Fraction(problem["rule"].get("threshold", 0)) * sum(votes)
    quotients = [
        (cast / n, party)
        for party, cast in enumerate(votes)
        if cast and cast >= needed
        for n in range(1, seats + 1)
    ]
    if not quotients:
        return []
    last, _ = sorted(quotients, reverse=True)[seats - 1]
    certain = [party for quotient, party in quotients if quotient > last]
    tied = [party for quotient, party in quotients if quotient == last]
    winners = ([*certain, *lucky] for lucky in combinations(tied, seats - len(certain)))
    return [[seated.count(party) for party in range(len(votes))] for seated in winners]


if __name__ == "__main__":
    for problem in map(json.loads, sys.stdin):
        print(json.dumps({"id": problem["id"], "outcomes": outcomes(problem)}), flush=True)
