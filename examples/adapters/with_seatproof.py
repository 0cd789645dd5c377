"""seatproof itself, for every rule, through its public API."""

import json
import sys
from fractions import Fraction

import seatproof


def outcomes(problem):
    entries = [
        seatproof.Entry(
            **{
                "list_name" if key == "list" else key: Fraction(value) if key == "votes" else value
                for key, value in entry.items()
            }
        )
        for entry in problem["entries"]
    ]
    options = dict(problem["rule"])
    if "exempt" in options:
        options["exempt"] = [
            name for name in options["exempt"] if any(entry.party == name for entry in entries)
        ]
    contest = seatproof.Contest(
        "", problem["seats"], entries, problem.get("districts"), problem.get("parties")
    )
    return list(
        seatproof.allocate(contest, seatproof.rule(options.pop("name"), **options)).contests[0].outcomes
    )


if __name__ == "__main__":
    for problem in map(json.loads, sys.stdin):
        print(json.dumps({"id": problem["id"], "outcomes": outcomes(problem)}), flush=True)
