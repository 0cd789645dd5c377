"""How the parity rules grow, and how fast the command starts."""

import os
import subprocess
import sys
import tempfile
import tracemalloc
from dataclasses import replace
from pathlib import Path
from random import Random

import seatproof
from seatproof.tell.tables import table_csv
from tools.benchmarks.timing import against, best, side_by_side
from tools.real_elections import DATA


def election(candidates, seats, list_size=100, name=""):
    """Lists of two parties. One type polls twice as well, so that many seats change hands."""
    random = Random(name)
    entries = [
        seatproof.Entry(
            f"P{n * 2 // list_size}",
            random.randint(1, 10**6 * (1 + n % 2)),
            f"c{n}",
            "FM"[n % 2],
            f"L{n // list_size}",
        )
        for n in range(candidates)
    ]
    return seatproof.Contest(name, seats, entries)


def _count(contest, rule):
    outcomes = seatproof.allocate(contest, rule).contests[0].outcomes.first(2)
    assert sum(outcomes[0]) == contest.seats
    return outcomes


def _repeated(contest, rule, times):
    for _ in range(times):
        _count(contest, rule)


def _peak(contest, rule):
    tracemalloc.start()
    _count(contest, rule)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def parity_rules():
    contests = election(100_000, 10_000), election(10_000, 1000)
    for rule in ("greedy-parity", "biproportional-parity", "chile-convention-2021"):
        # Ten small counts are timed together, in turn with the large one, so that both meet the same noise.
        rounds = [
            [
                best(_repeated, contest, rule, times, runs=1)[0] / times
                for contest, times in zip(contests, (1, 10))
            ]
            for _ in range(7)
        ]
        large, small = map(min, zip(*rounds))
        yield (
            f"{rule}, 100,000 candidates over 10,000: time",
            against(large, small),
            large / small,
            "at most",
            15,
        )
        large, small = (_peak(contest, rule) for contest in contests)
        yield (
            f"{rule}, the same: peak memory",
            f"{large / 2**20:.1f} MiB against {small / 2**20:.1f} MiB",
            large / small,
            "at most",
            12,
        )


def python(*words):
    # Both sides run as they do by default: from cached bytecode, and with buffered output.
    unusual = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
    environment = {name: value for name, value in os.environ.items() if name not in unusual}
    command = [sys.executable, *map(str, words)]
    done = subprocess.run(command, capture_output=True, env=environment, encoding="utf-8")
    assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
    return done.stdout


def _stand_in(path):
    """28 invented districts, as large as Chile's."""
    contests = []
    for number in range(28):
        contest = election(48, 5, list_size=8, name=str(number + 1))
        marks = _count(contest, "chile-convention-2021")[0]
        contests.append(
            replace(
                contest, entries=[replace(entry, elected=mark) for entry, mark in zip(contest.entries, marks)]
            )
        )
    path.write_text(table_csv(contests))
    return path


def start_up():
    real = DATA / "chile/convention-2021.csv"
    with tempfile.TemporaryDirectory() as folder:
        path, what = (
            (real, "Chile's") if real.exists() else (_stand_in(Path(folder, "votes.csv")), "invented")
        )
        (ours, _), (theirs, _) = side_by_side(
            lambda: python("-m", "seatproof", "audit", path, "--rule", "chile-convention-2021"),
            lambda: python("-c", "import sympy, hypothesis"),
            runs=15,
        )
    yield (
        f"audit of {what} 28 districts over `import sympy, hypothesis`",
        against(ours, theirs),
        ours / theirs,
        "at most",
        0.5,
    )
