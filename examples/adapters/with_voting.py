"""voting (PyPI), for the rule divisor with --one-outcome."""

from protocol import serve
from voting import apportionment


def outcomes(problem):
    method = getattr(apportionment, problem["rule"]["method"].replace("-", "_"))
    return [method([int(entry["votes"]) for entry in problem["entries"]], problem["seats"])]


serve(outcomes)
