"""docs/laws.md and the README's table, from the laws' own facts. `python -m tools.laws_page` writes them."""

import re
import textwrap
from collections import Counter

from seatproof.registry.rules import RULES, described, latest_first
from tests.conftest import ROOT

PAGE, README = ROOT / "docs" / "laws.md", ROOT / "README.md"
STATUTES = [law for law in RULES.values() if not law.is_method or law.name == "reserved-seats"]
PARITY_LAWS = [law for law in STATUTES if law.uses_types]
EXAMPLES = 200
_COUNTEREXAMPLE = {"monotone": "non-monotone", "scaling": "not-scaling", "target": "missed-target"}

_OPENING = f"""\
# Laws

Each law is one module, which cites the article above the code for it. `seatproof rules` prints the same facts
as this page, and `seatproof example --rule NAME` writes a sample table. A *reading* is a choice made where the
text is silent or unclear. [Rules](rules.md) has the general methods, and the sources of the results.

A law that gives a published result has been tested at one point. *Working reproduced* says which of an
authority's intermediate figures its steps have been held to. "None" says that only results were compared.

Where no list passes a threshold and the text is silent, there is no solution, unless a reading says
otherwise.

## The paper's questions, put to the parity laws

- *Monotone*: more votes for a candidate or a list never cost it a seat.
- *Scaling*: a larger electorate that votes in the same proportions has the same outcomes.
- *Target*: with votes everywhere and enough candidates of each type, every draw fills the seats and the quota.

*Tested* means that `seatproof axioms --rule NAME` finds no counterexample in {EXAMPLES} generated tables.
That is no proof. `seatproof counterexample NAME` prints the table that refutes.

| law | monotone | scaling | target |
|---|---|---|---|
"""


def counterexample(law, question):
    """The name under which it is shipped; None if none is known."""
    if (law.name, question) == ("chile-convention-2021", "monotone"):
        return "chile-non-monotone"
    kind = _COUNTEREXAMPLE[question]
    return f"{law.name}-{kind}" if kind in law.about.counterexamples else None


def _answers(law):
    names = (counterexample(law, question) for question in _COUNTEREXAMPLE)
    return f"| `{law.name}` | " + " | ".join(f"*refuted*: `{n}`" if n else "*tested*" for n in names) + " |\n"


def _entry(law, seen):
    """A reading that an earlier entry shares is given once."""
    module, name = law.allocate.__module__.replace(".", "/"), _name(law)
    facts = [fact for fact in described(law) if fact not in seen and fact != ("Options", "none")]
    shared = Counter(seen[fact] for fact in described(law) if fact in seen)
    own = Counter(seen.values())
    seen |= {fact: name for fact in facts if fact[0] == "Reading"}
    # A reference must not bring in readings that are not this edition's.
    facts += [
        fact for fact in described(law) if fact not in facts and 0 < shared[seen.get(fact)] < own[seen[fact]]
    ]
    items = [f"**{title}:** {text}" for title, text in facts]
    items += [
        f"**Readings:** also those first given under `{other}`."
        for other in shared
        if shared[other] == own[other]
    ]
    lines = (textwrap.fill(item, 120, initial_indent="- ", subsequent_indent="  ") for item in items)
    heading = f"{'###' if law.earlier else '##'} `{name}`"
    return (
        f"\n{heading}\n\n{law.summary} ([the code](../reference/{module}.py)).\n\n" + "\n".join(lines) + "\n"
    )


def _name(law):
    return f"{law.name} --edition {law.earlier[0]}" if law.earlier else law.name


def text():
    seen, editions = {}, [edition for law in STATUTES for edition in latest_first(law)]
    return _OPENING + "".join(map(_answers, PARITY_LAWS)) + "".join(_entry(law, seen) for law in editions)


def _row(law):
    """The elections stand before the colon."""
    elections = [one.about.reproduced.partition(":")[0] for one in reversed(latest_first(law))]
    reproduced = "; ".join(one for one in elections if one != "No election")
    has_working = any(one.about.working for one in latest_first(law))
    return f"| `{law.name}` | {law.about.title} | {reproduced} | {'in part' if has_working else 'no'} |\n"


def readme():
    """With its table of laws made again."""
    table = "| `--rule` | election | results reproduced | working too |\n|---|---|---|---|\n"
    table += "".join(map(_row, STATUTES))
    return re.sub(r"(?m)^\| `--rule` \|.*\n(\|.*\n)+", lambda _: table, README.read_text(encoding="utf-8"))


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
    README.write_text(readme(), encoding="utf-8")
