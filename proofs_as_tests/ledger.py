"""docs/ledger.md, from the contracts and the tests that check them:  python -m proofs_as_tests.ledger"""

import inspect
from collections import Counter
from importlib import import_module
from pathlib import Path

from proofs_as_tests.evidence import EVIDENCE
from specs.contracts import CONTRACTS, DEFINITIONS, STATEMENTS

PAGE = Path(__file__).parents[1] / "docs" / "ledger.md"
CONSTRUCTION = (
    "It builds an instance for each δ. CrossHair has no votes to vary, and z3 reaches its inequality but "
    "not the rows around it."
)
WHY_NOT = {
    "Proposition 4": "It is about logarithms and an optimum's existence, beyond both CrossHair and z3.",
    "Theorem 6": CONSTRUCTION,
    "Theorem 7": CONSTRUCTION,
    "Corollary 1": "It rests on Balinski and Demange's characterisation, which is not formalised here.",
    "Corollary 2": "Its first half is Theorem 5 applied, and its second is Theorem 7's construction.",
    "Theorem 8": "It is one instance, with no votes to vary. That every γ gives J = (4, 2) is Lemma 1(a).",
    "Lemma 9": "It is about the same single instance.",
}
BY_EXAMPLE = ("Theorem 8", "Lemma 9")
INTRODUCTION = """\
# The ledger

How far each statement of Mathieu and Verdugo's *Apportionment with Parity Constraints* is established. This
page is generated from the checks by `python -m proofs_as_tests.ledger`, and a test keeps it current.
`make test` runs the checks, and `make prove` the larger shapes.

| status | meaning |
|---|---|
| proved | z3 proves it for all sizes and signposts. The steps around the proof that are by hand are listed. |
| confirmed | CrossHair ran the shipped code along every path, for all votes, on the listed shapes only. |
| tested | Hypothesis found no counterexample, with named and random signposts. |
| shown by example | It is about one instance, which is computed for named and random signposts. |

The shapes are small: a confirmation covers every whole number of votes, and says nothing of a larger election
or another method. "Candidates 2+2, 1+1" gives each party's number of each type. Every contract also has a
mutant that its check must catch. The contracts include the corrections in [the errata](errata.md).
"""


def evidence(number, *statuses):
    return [item for item in EVIDENCE if item.statement == number and item.status in statuses]


def status(number):
    if evidence(number, "proved"):
        return "proved"
    return (
        "confirmed"
        if evidence(number, "confirmed")
        else "shown by example"
        if number in BY_EXAMPLE
        else "tested"
    )


def section(number):
    yield f"\n## {number}\n"
    if number in WHY_NOT:
        yield f"Not confirmed or proved. {WHY_NOT[number]}\n"
    for contract in CONTRACTS[number]:
        path = contract.__module__.replace(".", "/") + ".py"
        yield f"- [`{contract.__name__}`](../{path}): {' '.join(inspect.getdoc(contract).split())}"
        shapes = [item.detail for item in evidence(number, "confirmed") if item.contract is contract]
        yield f"  - Confirmed on: {'; '.join(shapes)}." if shapes else "  - Tested; not itself confirmed."
    for item in evidence(number, "proved", "step"):
        yield f"- z3 proves{' a step' * (item.status == 'step')}: {item.detail}. By hand: {item.by_hand}."
    for item in evidence(number, "algebra"):
        yield f"- sympy checks: {item.detail}."


def page():
    for module in ("sampled", "confirmed", "proved", "algebra"):
        import_module(f"proofs_as_tests.test_{module}")
    tally = Counter(map(status, STATEMENTS))
    lines = [
        INTRODUCTION,
        f"Of the {len(STATEMENTS)} statements: "
        + ", ".join(f"{count} {name}" for name, count in tally.most_common())
        + ".\n",
    ]
    lines += ["| statement | strongest status | contracts confirmed |", "|---|---|---|"]
    for number in STATEMENTS:
        confirmed = {item.contract for item in evidence(number, "confirmed")}
        lines.append(
            f"| [{number}](#{number.lower().replace(' ', '-')}) | {status(number)} | {len(confirmed)} "
            f"of {len(CONTRACTS[number])} |"
        )
    return (
        "\n".join([*lines, *(line for number in (DEFINITIONS, *STATEMENTS) for line in section(number))])
        + "\n"
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
