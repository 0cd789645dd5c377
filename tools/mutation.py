"""mutmut on the trusted code: the kernel, the count and the laws. `make mutation` prints the score of each.

`python -m tools.mutation PART` runs one part, and `... PART spain.congress` only the mutants with that in their
names. A survivor that is listed in surviving_mutants.txt has been read.
"""

import ast
import json
import os
import resource
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

from tests.conftest import ROOT

TARGET = 95
MOST_BYTES = 2 * 2**30  # A mutant that loops may fill the machine's memory before its time is up.
READ = Path(__file__).with_name("surviving_mutants.txt")
COUNTRIES = [
    path.name
    for path in sorted(ROOT.glob("reference/seatproof/laws/*/"))
    if (ROOT / f"tests/laws/test_{path.name}.py").exists()
]
# Stored certificates and the laws' recorded hashes are left out, since they would catch any edit.
TESTS = {
    "kernel": ["proofs_as_tests/test_kernel.py", "tests/count"],
    "count": ["tests/count"],
    "laws": [
        *(f"tests/laws/test_{country}.py" for country in COUNTRIES),
        *(
            f"tests/laws/test_{name}.py"
            for name in ("ballots", "described", "methods", "rare_clauses", "second_counts", "thresholds")
        ),
        "tests/laws/test_working.py",
        "tests/registry/test_described.py::test_a_description_of_a_shipped_law_passes_its_kit",
        "tests/registry/test_described_properties.py::test_a_description_gives_what_its_second_count_gives",
        "tests/registry/test_editions.py",
        "--deselect=tests/registry/test_editions.py::test_an_earlier_edition_stands",
        # These file evidence, and a lone checker can't be cut from the source that mutmut rewrites.
        "--deselect=tests/laws/test_spain.py::TestSpainAgainstItsSources::test_the_seats_stay_vacant",
        "--deselect=tests/laws/test_spain.py::TestSpainAgainstItsSources::test_a_council_that_votes_for",
        "--deselect=tests/laws/test_methods.py::test_a_national_threshold",
        "proofs_as_tests/test_definitions.py::test_rule_equals_its_definition",
    ],
}
OPTIONS = {
    "source_paths": ["src"],
    "also_copy": ["conftest.py", "examples", "proofs_as_tests", "specs", "tools"],
    # Changed wording decides no seat, and a missing argument or a None for a value is mypy's to find.
    "disable_mutation_types": ["string", "argument", "assignment"],
    "pytest_add_cli_args": ["-m", "not large or second_count", "-p", "no:cacheprovider"],
    "timeout_multiplier": 2.0,
}
# The tests' exit status under a mutant. mutmut gives 5 or 33 where no test reaches it.
SURVIVING = (0, 5, 33)


def staged(part):
    """mutmut finds a package only under src/, so it works on a copy."""
    stage = ROOT / "build" / "mutation" / part
    shutil.rmtree(stage, ignore_errors=True)
    skipped = shutil.ignore_patterns("__pycache__", "*.egg-info")
    shutil.copytree(ROOT / "reference", stage / "src", ignore=skipped)
    for folder in ("tests", "tools", "proofs_as_tests", "specs", "examples"):
        shutil.copytree(ROOT / folder, stage / folder, ignore=skipped)
    shutil.copy(ROOT / "conftest.py", stage)
    own = {"only_mutate": [f"src/seatproof/{part}/*"], "pytest_add_cli_args_test_selection": TESTS[part]}
    lines = [f"{key} = {json.dumps(value)}" for key, value in (OPTIONS | own).items()]
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    (stage / "pyproject.toml").write_text("\n".join([project, "[tool.mutmut]", *lines]), encoding="utf-8")
    return stage


def results(stage):
    """Each mutant that was run, as its module, function and edit, and whether it survived."""
    package = stage / "mutants" / "src" / "seatproof"
    for path in sorted(package.rglob("*.py.meta")):
        source = path.with_suffix("")
        nodes = ast.walk(ast.parse(source.read_bytes()))
        functions = {node.name: node for node in nodes if isinstance(node, ast.FunctionDef)}
        module = source.relative_to(package).with_suffix("").as_posix()
        for key, status in json.loads(path.read_bytes())["exit_code_by_key"].items():
            name = key.rpartition(".")[2]
            if status is not None:
                original = functions[name.rpartition("_")[0] + "_orig"]
                function = name.partition("__mutmut")[0].removeprefix("x_").rpartition("ǁ")[2]
                yield f"{module} {function}: {edit_between(original, functions[name])}", status in SURVIVING


def edit_between(original, mutant):
    """The first line that differs, as the mutant has it. Only a default can differ in a function's first line."""
    before, after = (
        [f"({ast.unparse(function.args)})", *ast.unparse(function).split("\n")[1:], ""]
        for function in (original, mutant)
    )
    return next((new.strip() for old, new in zip(before, after) if old != new), "(no change)")


def verdicts():
    """Each with its heading. They are [equivalent], or change only [words], or make a proof [weaker]."""
    found, heading = {}, None
    for line in READ.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            heading = line.strip("[]")
        elif line and not line.startswith("#"):
            found[line] = heading
    return found


def tell_stale_lines(part, stage):
    survivors = {mutant for mutant, survives in results(stage) if survives}
    for line in verdicts():
        if line.startswith(f"{part}/") and line not in survivors:
            print("listed, and no survivor:", line, file=sys.stderr)


def scored(part, stage):
    """The part's row, and whether it meets the targets."""
    read, tally = verdicts(), Counter()
    for mutant, survives in results(stage):
        verdict = read.get(mutant, "unread") if survives else "killed"
        tally[verdict] += 1
        if verdict == "unread":
            print("survives:", mutant, file=sys.stderr)
    different = tally.total() - tally["equivalent"]
    row = [
        f"`{part}/`",
        tally.total(),
        tally["equivalent"],
        tally["killed"],
        f"{tally['killed'] / different:.1%}",
    ]
    return row, 100 * tally["killed"] >= TARGET * different and not (part == "laws" and tally["unread"])


def main(words):
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    # The score must not depend on whether the published results are here.
    environment = {name: value for name, value in os.environ.items() if name != "SEATPROOF_DATA"}
    environment["SEATPROOF_THOROUGH"] = "1"
    rows, passes = [], True
    for part in words[:1] or TESTS:
        stage, patterns = staged(part), [f"*{word}*" for word in words[1:]]
        with (stage / "mutmut.log").open("w") as log:
            subprocess.run(
                [sys.executable, "-m", "mutmut", "run", *patterns],
                cwd=stage,
                env=environment,
                stdout=log,
                check=True,
            )
        if not patterns:
            tell_stale_lines(part, stage)
        row, is_enough = scored(part, stage)
        rows, passes = [*rows, row], passes and is_enough
    print("\n| part | mutants | equivalent | killed | score |\n|---|---|---|---|---|")
    for row in rows:
        print("|", " | ".join(map(str, row)), "|")
    return int(not passes)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
