"""docs/ledger.md, from the statements and the tests that check them:  python -m proofs_as_tests.ledger"""

from importlib import import_module
from pathlib import Path

from proofs_as_tests.coq_statements import statements
from proofs_as_tests.evidence import EVIDENCE
from seatproof.evidence.standing import standing_of
from seatproof.registry.rules import every_edition
from specs.contracts import CONTRACTS, DEFINITIONS, SHIPPED, STATEMENTS

PAGE = Path(__file__).parents[1] / "docs" / "ledger.md"
ASSUMED = {"Corollary 1": "Balinski and Demange's characterisation is a stated hypothesis"}
TEXT = """\
# The ledger

How far each statement of Mathieu and Verdugo's *Apportionment with Parity Constraints* is established, as
corrected in [the errata](errata.md). `python -m proofs_as_tests.ledger` generates this page, and a test keeps
it current.

- *Proved*: in Coq, for any number of parties, candidates and seats, and any signposts, with no step by hand.
- *Confirmed*: CrossHair ran a Python contract along every path, for all values of what varies, on the listed
  shapes.
- *Tested*: Hypothesis found no counterexample to a Python contract, with named and random signposts.

## The paper

Of the {total} statements, {proved} are proved, and {with_confirmed} have a confirmed contract.
Those over the rationals are proved again over the reals. Every contract is tested, which ties the mathematics
to the solvers.

Three further contracts are only tested, because they make fractions or decimals of what varies, which CrossHair
can't follow: the printed multipliers of Theorem 4, and the first forms of Propositions 4 and 6. Each of those
statements has a confirmed contract in whole numbers.

| statement | status | over the | stated in | contracts confirmed |
|---|---|---|---|---|
{paper}

## The kernel

These are proved of `reference/seatproof/kernel/`, which is translated into Coq on every run. They cover
bounds, zero votes and δ(1) = 0.

| theorem | it says |
|---|---|
{kernel}

## The operations of each law

In a dispute, each operation states the conditions under which its answer stands. For some operations the kernel
makes those conditions, and Coq has proved that they imply the answer. For the others that is only tested. So are
the square roots of Huntington-Hill, and any comparison that a law of your own makes by itself.

| rule | proved | only tested |
|---|---|---|
{operations}

## What stays trusted

- **Coq**, and that [the statements](../specs/coq/) say what the paper does. Start with `Notation.v`.
- **Axioms:** none over the rationals. Over the reals, the standard library's two for its construction of the
  reals, functional extensionality, and the excluded middle.
- **[The translator](../proofs_as_tests/translator.py)** and Python's integers. It is tested, not proved.
- **The code around the kernel is tested, not proved:** the readers, the laws, the operations that hand the
  kernel its inputs, and the claims that a certificate makes of its runs. `Kernel_covers` takes for granted that
  a law does the same whenever its draws are the same, and that the ways of each lot are counted rightly.
  In a dispute the tested code also describes each law's ballot, turns the law's sums of votes into forms, and
  numbers the lots. The prover is not trusted at all.
  [Evidence](evidence.md) says which of it a verifier needs.

`make prove` guards against proving nothing. It lists each theorem's assumptions, applies each to an instance,
and runs `coqchk`. It holds the Coq definitions of divisor methods, biproportional solutions, parity and
Algorithm 1 to the brute-force Python ones on small cases. And it requires that wrong edits to the kernel
break a proof.

## What is confirmed

What varies is any whole number from 0 up. The shape is fixed, and nothing follows for a larger election or
another method. "Candidates 2+2, 1+1" gives each party's number of each type. A starred shape runs in `make
prove`, and the others in `make test`. Each contract runs the shipped solvers unless it says otherwise, and
must catch a mutant. For Lemma 3 the paths are the rankings of the candidates, and Algorithm 1, which looks at
no vote once they are ranked, runs on each at full speed.

A counterexample is a single instance, so its parameters vary instead, and its breach is a sign test on whole
numbers. sympy derives the closed forms behind those tests. The rows called "Shipped rules" put the paper's axioms
to `divisor`, `greedy-parity` and `biproportional-parity` as `allocate` runs them, through the law, its
operations and the kernel. One thing differs there: the solver does not shorten its divisor to a decimal.

| statement | [contract](../specs/statements/) | what varies | what is fixed |
|---|---|---|---|
{confirmed}
"""


def evidence(number, status):
    return [item for item in EVIDENCE if item.statement == number and item.status == status]


def row(*cells):
    return f"| {' | '.join(cells)} |"


def paper_row(number, stated):
    confirmed = {item.contract for item in evidence(number, "confirmed")}
    tally = f"{len(confirmed)} of {len(CONTRACTS[number])}"
    if not stated:
        return row(number, "confirmed" if confirmed else "tested", "", "not yet in Coq", tally)
    place = f"[{Path(stated[0].path).name}](../{stated[0].path})"
    assumed = f". {ASSUMED[number]}" if number in ASSUMED else ""
    return row(number, "proved", "reals" if stated[0].needs_reals else "rationals", place + assumed, tally)


def confirmed_rows(number):
    for contract in CONTRACTS[number]:
        found = [item for item in evidence(number, "confirmed") if item.contract is contract]
        if found:
            yield row(
                number, f"`{contract.__name__}`", found[0].varied, "; ".join(item.detail for item in found)
            )


def operations_row(law):
    name = f"`{law.name}` {law.edition.name}" if law.edition else f"`{law.name}`"
    return row(name, *(", ".join(kinds) for kinds in standing_of(law)))


def page():
    for module in ("sampled", "confirmed", "counterexamples", "shipped_rules"):
        import_module(f"proofs_as_tests.test_{module}")
    everything = statements()
    stated = {number: [s for s in everything if s.number == number] for number in STATEMENTS}
    kernel = [s for s in everything if s.name.startswith("Kernel")]
    return TEXT.format(
        total=len(STATEMENTS),
        proved=sum(map(bool, stated.values())),
        with_confirmed=sum(bool(evidence(number, "confirmed")) for number in STATEMENTS),
        paper="\n".join(paper_row(*pair) for pair in stated.items()),
        kernel="\n".join(row(f"[`{s.name}`](../{s.path})", s.words) for s in kernel),
        operations="\n".join(map(operations_row, every_edition())),
        confirmed="\n".join(
            line for number in (DEFINITIONS, *STATEMENTS, SHIPPED) for line in confirmed_rows(number)
        ),
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
