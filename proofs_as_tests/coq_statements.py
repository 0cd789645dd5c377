"""What the Coq statements claim, read from specs/coq, and the check that each is proved from nothing else."""

import re
from dataclasses import dataclass

from proofs_as_tests.coq_build import FOLDERS, ROOT, coq

# The standard library builds the reals on the first three. Its logarithm also uses the excluded middle.
REAL_AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
}
STATEMENT = re.compile(
    r"\(\*\* (?P<words>(?:(?!\*\)).)*)\*\)\n"
    r"Definition (?P<name>(?:Lemma|Proposition|Theorem|Corollary|Claim|Kernel)_\w+)",
    re.DOTALL,
)


@dataclass(frozen=True)
class Statement:
    """`Lemma_1_a` is proved by `lemma_1_a`, and `lemma_1_a_applies` uses that on an instance."""

    name: str
    words: str
    path: str

    @property
    def number(self):
        return " ".join(self.name.split("_")[:2])

    @property
    def needs_reals(self):
        return "/reals/" in self.path


def statements():
    return [
        Statement(found["name"], " ".join(found["words"].split()), path.relative_to(ROOT).as_posix())
        for path in sorted(FOLDERS[0].rglob("*.v"))
        for found in STATEMENT.finditer(path.read_text(encoding="utf-8"))
    ]


def axioms_behind(folder, modules, terms, scratch):
    """Everything that these terms assume. An admitted proof, or a check switched off, is listed too."""
    script = scratch / "Assumptions.v"
    script.write_text(
        f"From Seatproof Require Import {' '.join(modules)}.\n"
        f"Definition everything := ({', '.join(terms)}).\nPrint Assumptions everything.\n",
        encoding="utf-8",
    )
    printed = coq("coqc", folder, "-w", "none", script)
    if printed.strip() == "Closed under the global context":
        return set()
    return set(re.findall(r"(?m)^\S+", printed)) - {"Axioms:"}
