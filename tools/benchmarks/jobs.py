"""Whole jobs, from the start of the process to its exit."""

import csv
import io
import sys
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path
from random import Random

import seatproof
from seatproof.registry.rules import every_edition, example_rule, rule_flags
from tests.conftest import ROOT
from tests.elections import edition_id
from tools.benchmarks.scaling import python
from tools.benchmarks.timing import against, best, side_by_side
from tools.real_elections import DATA, REAL_ELECTIONS, real_files

ADAPTER = "examples/adapters/with_seatproof.py"
WITH_VOTELIB = """
import collections, csv, sys
from votelib.evaluate.proportional import HighestAverages
votes, seats, out = collections.defaultdict(dict), {}, csv.writer(sys.stdout)
for row in csv.DictReader(open(sys.argv[1], newline="", encoding="utf-8")):
    votes[row["district"]][row["party"]], seats[row["district"]] = int(row["votes"]), int(row["seats"])
for district, cast in votes.items():
    won = HighestAverages("d_hondt").evaluate(cast, seats[district])
    out.writerows([district, party, won.get(party, 0)] for party in cast)
"""


def _district(number):
    """Real names have accents and commas, so a file has quotation marks."""
    return f"Région {number}, Süd"


def _party(number):
    return f"Unión {number}, Łączność"


def _written(path, header, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header.split(), *rows])
    return path


def many_districts():
    random = Random(1)
    sizes = [random.randint(3, 20) for _ in range(10_000)]
    rows = [
        (_district(d), n, _party(p), random.randint(10**4, 10**7))
        for d, n in enumerate(sizes)
        for p in range(10)
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = _written(Path(folder, "votes.csv"), "district seats party votes", rows)
        (ours, found), (theirs, expected) = side_by_side(
            lambda: python("-m", "seatproof", "allocate", path, "--rule", "divisor", "--format", "csv"),
            lambda: python("-c", WITH_VOTELIB, path),
            runs=9,
        )
    assert [row["lawful_seats"] for row in csv.DictReader(io.StringIO(found))] == [
        row[2] for row in csv.reader(io.StringIO(expected))
    ]
    yield (
        "10,000 districts of 10 parties, CSV to CSV: time over votelib's",
        against(ours, theirs),
        ours / theirs,
        "at most",
        1.5,
    )


def taiwan():
    path = DATA / "parity/taiwan-councils-2022.csv"
    with tempfile.TemporaryDirectory() as folder:
        command, what = "audit", "audit of Taiwan's"
        if not path.exists():
            random, command, what = Random(1), "allocate", "count of an invented"
            rows = [(n // 6, 4, f"c{n}", "MMF"[n % 3], random.randint(1, 10**5)) for n in range(5128)]
            path = _written(Path(folder, "votes.csv"), "district seats candidate sex votes", rows)
        words = "-m", "seatproof", command, path, "--rule", "taiwan-councils", "--evidence"
        ours = min(best(python, *words, Path(folder, str(run)), runs=1)[0] for run in range(5))
    theirs, _ = best(python, "-c", "import sympy, hypothesis")
    yield (
        f"{what} 5,128 candidates, with evidence, over `import sympy, hypothesis`",
        against(ours, theirs),
        ours / theirs,
        "at most",
        5,
    )


def _bare_pass(path):
    with open(path, newline="", encoding="utf-8") as file:
        for _ in csv.reader(file):
            pass


def _summed(path):
    return sum(
        e.votes for contest, _ in seatproof.read(path, seats=5, sum=True).contests() for e in contest.entries
    )


def _peak(path):
    tracemalloc.start()
    _summed(path)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def polling_stations():
    random = Random(1)
    rows = [
        (_district(n // 10 % 50), f"{n // 10:05}", _party(n % 10), random.randint(0, 400))
        for n in range(10**6)
    ]
    with tempfile.TemporaryDirectory() as folder:
        large, small = (
            _written(Path(folder, f"{size}.csv"), "district station party votes", rows[:size])
            for size in (10**6, 10**5)
        )
        (ours, total), (bare, _) = side_by_side(lambda: _summed(large), lambda: _bare_pass(large), runs=5)
        assert total == sum(row[3] for row in rows)
        yield (
            "1,000,000 polling-station rows summed: time over `csv.reader`'s",
            against(ours, bare),
            ours / bare,
            "at most",
            8,
        )
        more, less = _peak(large), _peak(small)
    yield (
        "the same over 100,000 rows: peak memory",
        f"{more / 2**20:.1f} MiB against {less / 2**20:.1f} MiB",
        more / less,
        "at most",
        10,
    )


def _peak_of_process(*words):
    measuring = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return int(python("-c", measuring, sys.executable, *words))


def _checking(*dispute):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "certificate.json")
        making = partial(python, *dispute, "--certificate", path)
        making()
        (checked, _), (made, _) = side_by_side(
            partial(python, "-m", "seatproof", "verify", path), making, runs=5
        )
    return against(checked, made), checked / made


def disputes():
    """Each budget is one ballot short of the election's closest margin, so every contest needs its proof."""
    for name, path, rule, budget in [
        ("Spain 2019", "national/spain-2019-11.csv", "spain-congress", 90),
        ("Chile's Convention", "chile/convention-2021.csv", "chile-convention-2021", 10),
        ("Norway 2017", "national/norway-2017.csv", "norway-storting", 46),
    ]:
        if not (DATA / path).exists():
            continue
        audit = "-m", "seatproof", "audit", DATA / path, "--rule", rule
        jobs = [
            ("all margins", (*audit, "--margins"), 20),
            ("one budget", ("-m", "seatproof", "dispute", *audit[3:], "--moved", budget), 5),
        ]
        if name == "Spain 2019":
            huge = "-m", "seatproof", "dispute", *audit[3:], "--added", 10**9, "--moved", 10**9
            jobs.append(("10^9 added and as many moved", huge, 10))
        for what, words, target in jobs:
            (ours, _), (plain, _) = side_by_side(partial(python, *words), partial(python, *audit), runs=3)
            yield (
                f"{name}, {what}: time over the audit's",
                against(ours, plain),
                ours / plain,
                "at most",
                target,
            )
        yield (
            f"{name}: checking the one budget's certificate, over making it",
            *_checking(*jobs[1][1]),
            "at most",
            1,
        )
        more, less = max(_peak_of_process(*words) for _, words, _ in jobs), _peak_of_process(*audit)
        sizes = f"{more / 2**10:.1f} MiB against {less / 2**10:.1f} MiB"
        yield f"{name}, the largest of those: peak memory", sizes, more / less, "at most", 3


def goals():
    """One party's question in a national count, and election night with 500 ballots to come in each district."""
    germany, norway = DATA / "national/germany-2025.csv", DATA / "national/norway-2017.csv"
    if not (germany.exists() and norway.exists()):
        return
    audit = "-m", "seatproof", "audit", germany, "--rule", "germany-bundestag", "--exempt", "SSW"
    for ballots in (9528, 9529):
        words = "-m", "seatproof", "dispute", *audit[3:], "--gain", "BSW", "--moved", ballots
        (ours, _), (plain, _) = side_by_side(partial(python, *words), partial(python, *audit), runs=3)
        yield (
            f"BSW with {ballots} moved: time over the audit's",
            against(ours, plain),
            ours / plain,
            "at most",
            20,
        )

    audit = "-m", "seatproof", "audit", norway, "--rule", "norway-storting"
    districts = dict.fromkeys(entry.district for entry in seatproof.read(norway).entries())
    with tempfile.TemporaryDirectory() as folder:
        for ballots, what in (
            (500, "safe district seats and parties' totals"),
            (2000, "safe district seats"),
        ):
            budgets = Path(folder, f"{ballots}.csv")
            rows = "".join(f"{district},{ballots}\n" for district in districts)
            budgets.write_text(f"district,added\n{rows}", encoding="utf-8")
            words = "-m", "seatproof", "dispute", *audit[3:], "--budgets", budgets
            (ours, _), (plain, _) = side_by_side(partial(python, *words), partial(python, *audit), runs=3)
            work = f"Norway with {ballots} in each district, {what}: time over the audit's"
            yield work, against(ours, plain), ours / plain, "at most", 50


def _protocols(stations):
    """Of 41 districts and 8 parties. As in the Dutch councils of 2022, one in seven is a ballot or two out."""
    random, shares = Random(1), [300, 220, 110, 70, 45, 30, 12, 5]
    lines = ["district,seats,station,electors,admitted,invalid,blank,valid,A,B,C,D,E,F,G,H"]
    for number in range(stations):
        votes = [random.randint(share // 2, share + 4 * (number % 41)) for share in shares]
        invalid, blank = random.randint(0, 6), random.randint(0, 4)
        admitted = sum(votes) + invalid + blank + random.choice([-2, -1, 1, *[0] * 18])
        figures = 2 * admitted, admitted, invalid, blank, sum(votes), *votes
        lines.append(",".join(map(str, [f"District {number % 41}", 11, number, *figures])))
    return "\n".join(lines) + "\n"


def stations():
    with tempfile.TemporaryDirectory() as folder:
        words = {}
        for size in (30_000, 300_000):
            Path(folder, f"{size}.csv").write_text(_protocols(size), encoding="utf-8")
            words[size] = Path(folder, f"{size}.csv"), "--rule", "divisor", "--threshold", "5%", "--sum"
        count, reconcile = (("-m", "seatproof", name, *words[30_000]) for name in ("allocate", "reconcile"))
        (ours, _), (plain, _) = side_by_side(partial(python, *reconcile), partial(python, *count), runs=3)
        yield (
            "30,000 stations reconciled: time over their count's",
            against(ours, plain),
            ours / plain,
            "at most",
            3,
        )
        more, less = _peak_of_process(*reconcile), _peak_of_process(*count)
        yield (
            "the same: peak memory",
            f"{more / 2**10:.1f} MiB against {less / 2**10:.1f} MiB",
            more / less,
            "at most",
            2,
        )
        tenfold, _ = best(python, *reconcile[:3], *words[300_000], runs=1)
        yield "300,000 stations over 30,000: time", against(tenfold, ours), tenfold / ours, "at most", 12


def described():
    """Spain's provinces and Chile's districts, each under its law in Python and under a description of it."""
    for path, name in [
        ("national/spain-2019-11.csv", "spain-congress"),
        ("chile/convention-2021.csv", "greedy-parity"),
    ]:
        if (DATA / path).exists():
            election = seatproof.read(DATA / path)
            rules = seatproof.rule(ROOT / f"tests/descriptions/{name}.toml"), seatproof.rule(name)
            (ours, _), (plain, _) = side_by_side(
                *(partial(seatproof.allocate, election, r) for r in rules), runs=9
            )
            yield (
                f"{name} described: time over the same in Python",
                against(ours, plain),
                ours / plain,
                "at most",
                1.5,
            )


def kit():
    """The slowest of the laws, against the adapter that answers through seatproof."""
    spain = DATA / "national/spain-2019-11.csv"
    if not spain.exists():
        return
    audit, _ = best(python, "-m", "seatproof", "audit", spain, "--rule", "spain-congress")
    times = {}
    for law in every_edition():
        name = edition_id(law)
        words = "conform", *rule_flags(example_rule(law)), "--", sys.executable, ROOT / ADAPTER
        times[name], said = best(python, "-m", "seatproof", *words, runs=1)
        assert said.startswith("PASSED"), said
    slowest = max(times, key=times.get)
    work = f"a default run of the kit for {slowest}, the slowest law, over an audit of Spain 2019"
    yield work, against(times[slowest], audit), times[slowest] / audit, "at most", 60


def kit_like():
    for name, (rule, _) in REAL_ELECTIONS.items():
        if (files := real_files(name))[0].exists():
            audit, _ = best(python, "-m", "seatproof", "audit", *files, "--rule", rule)
            like = [word for file in files for word in ("--like", file)]
            words = "conform", "--rule", rule, *like, "--", sys.executable, ROOT / ADAPTER
            run, said = best(python, "-m", "seatproof", *words, runs=1)
            assert said.startswith("PASSED"), said
            yield (
                f"the kit, like {name}: time over the audit's",
                against(run, audit),
                run / audit,
                "at most",
                100,
            )


def large_elections():
    spain = "-m", "seatproof", "audit", DATA / "national/spain-2019-11.csv", "--rule", "spain-congress"
    if not spain[3].exists():
        return
    councils = (
        "-m",
        "seatproof",
        "audit",
        DATA / "official-files/spain-municipal",
        "--rule",
        "spain-municipal",
    )
    (ours, _), (plain, _) = side_by_side(partial(python, *councils), partial(python, *spain), runs=3)
    yield (
        "Spain's 5,291 councils, over an audit of its 52 provinces",
        against(ours, plain),
        ours / plain,
        "at most",
        30,
    )
    brazil = "audit", DATA / "national/brazil-2018.csv", "--rule", "brazil-deputies", "--edition", "2017"
    with tempfile.TemporaryDirectory() as folder:
        runs = (
            best(python, "-m", "seatproof", *brazil, "--evidence", Path(folder, str(n)), runs=1)
            for n in range(3)
        )
        ours = min(seconds for seconds, _ in runs)
    yield "Brazil 2018 with evidence, over that audit", against(ours, plain), ours / plain, "at most", 15
