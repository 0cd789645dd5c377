"""Compiling the Coq statements and proofs in a folder of their own, once for each kind of number."""

import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from graphlib import TopologicalSorter
from pathlib import Path

from proofs_as_tests.translator import Refused, kernel_in_coq

ROOT = Path(__file__).parents[1]
FOLDERS = [ROOT / "specs/coq", ROOT / "proofs_as_tests/coq"]
NUMBERS = ("rationals", "reals")
MISSING = "Coq is not installed. On Debian or Ubuntu: apt-get install --no-install-recommends coq"


class CoqError(Exception):
    pass


def sources(numbers, kernel=None):
    """Each module's text. `kernel` is the Python to translate, if not the shipped one."""
    paths = [path for folder in FOLDERS for path in [*folder.glob("*.v"), *folder.glob(f"{numbers}/*.v")]]
    return {path.stem: path.read_text(encoding="utf-8") for path in paths} | {"Kernel": kernel_in_coq(kernel)}


def coq(program, folder, *arguments):
    if shutil.which(program) is None:
        raise CoqError(MISSING)
    done = subprocess.run(
        [program, "-Q", ".", "Seatproof", *arguments], cwd=folder, capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        raise CoqError(done.stdout + done.stderr)
    return done.stdout + done.stderr


def build(folder, texts, targets=None):
    """Compile the targets, or everything. What is unchanged since the last build there is kept."""
    needs = {
        name: " ".join(re.findall(r"From Seatproof Require \w+ ([\w ]+)\.", text)).split()
        for name, text in texts.items()
    }
    wanted = set(targets or texts)
    while missing := {other for name in wanted for other in needs[name]} - wanted:
        wanted |= missing
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name in TopologicalSorter({name: needs[name] for name in sorted(wanted)}).static_order():
        source, compiled = Path(folder, f"{name}.v"), Path(folder, f"{name}.vo")
        if not source.exists() or source.read_text(encoding="utf-8") != texts[name]:
            source.write_text(texts[name], encoding="utf-8")
        inputs = [source, *(Path(folder, f"{other}.vo") for other in needs[name])]
        if not compiled.exists() or any(
            path.stat().st_mtime_ns > compiled.stat().st_mtime_ns for path in inputs
        ):
            coq("coqc", folder, "-w", "none", source.name)


def built(numbers):
    """The folder in which everything has been compiled over these numbers."""
    folder = ROOT / "build/coq" / numbers
    build(folder, sources(numbers))
    return folder


def disagreements(folder, module, scope, equations, scratch):
    """The equations whose left side Coq does not compute to be the right."""
    lines = [f"From Seatproof Require Import {module}. Local Open Scope {scope}_scope."]
    lines += [
        f'Goal {equation}. first [vm_compute; reflexivity | idtac "differs" {place}]. Abort.'
        for place, equation in enumerate(equations)
    ]
    script = scratch / "Equations.v"
    script.write_text("\n".join(lines), encoding="utf-8")
    printed = coq("coqc", folder, "-w", "none", script)
    return [equations[int(place)] for place in re.findall(r"differs (\d+)", printed)]


if __name__ == "__main__":
    try:
        with ThreadPoolExecutor() as pool:
            print("Compiled:", *(folder.relative_to(ROOT) for folder in pool.map(built, NUMBERS)))
    except (CoqError, Refused) as error:
        sys.exit(str(error))
