"""seatproof itself, for every rule, through its public API."""

import json
import sys
from fractions import Fraction

import seatproof

FIELDS = ("candidate", "type", "list", "district", "elected")


def entry_of(given):
    """What is left over are the law's own columns."""
    party, votes = given.pop("party"), Fraction(given.pop("votes"))
    fields = [
        *(given.pop(key, None) for key in FIELDS),
        given.pop("min_seats", 0),
        given.pop("max_seats", None),
    ]
    return seatproof.Entry(party, votes, *fields, columns={"pool": None, "alternate_of": None} | given)


def outcomes(problem):
    entries, options = [entry_of(dict(entry)) for entry in problem["entries"]], dict(problem["rule"])
    for option in {"exempt", "coalition"} & options.keys():
        options[option] = [name for name in options[option] if any(entry.party == name for entry in entries)]
    contest = seatproof.Contest(
        "", problem["seats"], entries, problem.get("districts"), problem.get("parties")
    )
    return list(
        seatproof.allocate(contest, seatproof.rule(options.pop("name"), **options)).contests[0].outcomes
    )


if __name__ == "__main__":
    for problem in map(json.loads, sys.stdin):
        print(json.dumps({"id": problem["id"], "outcomes": outcomes(problem)}), flush=True)
