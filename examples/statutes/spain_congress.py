"""Spain's LOREG, art. 163, one seat at a time, and with none of seatproof's code.

It passes: seatproof conform --rule spain-congress -- python spain_congress.py
"""

import json
import sys
from fractions import Fraction


def outcomes(problem):
    entries, seats = problem["entries"], problem["seats"]
    votes = [int(entry["votes"]) for entry in entries]
    lists = [n for n, entry in enumerate(entries) if entry["party"] != "(blank)" and votes[n] > 0]

    # (1) a): 3% of the valid votes, which include the blank ones. (2): Ceuta and Melilla have no threshold.
    valid = sum(votes)
    if seats > 1:
        lists = [n for n in lists if 100 * votes[n] >= 3 * valid]
    if not lists:  # If no list has its 3%, the seats are vacant.
        return [(0,) * len(entries)] if valid and seats > 1 else []

    # b) to d): the highest quotient, then the most votes, then a lot. Every draw of the lot is followed.
    def claim(held, n):
        return Fraction(votes[n], held[n] + 1), votes[n]

    ways = {(0,) * len(entries)}
    for _ in range(seats):
        before, ways = ways, set()
        for held in before:
            best = max(claim(held, n) for n in lists)
            ways |= {(*held[:n], held[n] + 1, *held[n + 1 :]) for n in lists if claim(held, n) == best}
    return sorted(ways)


if __name__ == "__main__":
    for problem in map(json.loads, sys.stdin):
        print(json.dumps({"id": problem["id"], "outcomes": outcomes(problem)}), flush=True)
