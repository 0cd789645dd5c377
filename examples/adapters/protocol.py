"""What the adapters for Python libraries share."""

import json
import sys
from contextlib import redirect_stdout


def serve(outcomes):
    """Answer each problem. What a library prints goes to standard error, and what it raises is reported."""
    for problem in map(json.loads, sys.stdin):
        try:
            with redirect_stdout(sys.stderr):
                reply = {"outcomes": outcomes(problem)}
        except Exception as error:
            reply = {"error": f"{type(error).__name__}: {error}"}
        print(json.dumps({"id": problem["id"], **reply}), flush=True)
