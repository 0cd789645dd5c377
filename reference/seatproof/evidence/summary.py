"""What a checker prints of a valid certificate: the verdicts, the winners, and all that they rest on.

Names from the certificate are printed in quotes, so that none can pass for a line of the checker's own.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from seatproof.count.claims import Shown
from seatproof.count.declaration import Law
from seatproof.count.replaying import Json, further_columns
from seatproof.count.runs import unstated_rows
from seatproof.count.steps import Doubt
from seatproof.count.table import Table


def entry_name(entry: Json) -> tuple[str | None, ...]:
    """Namesakes on one list are known by their positions."""
    names = [entry.get(key) or None for key in ("candidate", "party", "list", "district", "region")]
    return *names, f"no. {entry['position']}" if "position" in entry and "candidate" in entry else None


def quoted_name(entry: Json) -> str:
    return repr(", ".join(dict.fromkeys(part for part in entry_name(entry) if part)))


def verdicts_told(document: Json) -> str:
    verdicts = [
        contest.get("verdict", f"{contest['status']} with no verdict") for contest in document["contests"]
    ]
    tally = ", ".join(f"{number} {verdict}" for verdict, number in sorted(Counter(verdicts).items()))
    return f"valid: under the rule {document['rule']['name']}, {tally}"


def opening_summary(law: Law, document: Json, digest: str) -> list[str]:
    options = {option: value for option, value in document["rule"].items() if option != "name"}
    reading, lines = dict(document["reading"]), []
    if law.edition and "edition" in options:
        lines.append(f"Edition {options.pop('edition')}")
    if law.edition and "date" in options and not law.edition.covers(options["date"]):
        lines.append(f"Caveat: this edition does not cover an election of {options['date']!r}")
    if reading.pop("edition_assumed", False):
        lines.append("That edition was assumed, since the files have no date")
    if "description" in options:
        lines.append(f"The law is its user's own description: {options.pop('description')}")
    lines += [f"Caveat: {caveat!r}" for caveat in reading.pop("doubtful", [])]
    if reading.pop("seats_counted_from_winners", False):
        lines.append(
            "Caveat: the seats were counted from the official winners, so a missing seat would not show"
        )
    lines += [f"Its {key}, as given: {document[key]!r}" for key in ("title", "author") if key in document]
    lines += [f"SHA-256 {digest}", f"Options: {options or 'none'}", f"Read with: {reading or 'no options'}"]
    for file in document["inputs"]:
        lines.append(f"Input {file['name']!r}: SHA-256 {bytes.fromhex(file['sha256']).hex()}")
    return lines


def contest_summary(law: Law, contest: Json, table: Table, fillings: list[Shown]) -> list[str]:
    verdict = contest.get("verdict", "no verdict")
    heading = f"Contest {table.name!r}: {verdict}; seats: {table.seats}; entries: {len(table.rows)}"
    details = [*winners_told(contest), *facts_told(law, contest, table), *caveats_told(contest, fillings)]
    return [heading, *(f"  {line}" for line in dict.fromkeys(details))]


def winners_told(contest: Json) -> Iterator[str]:
    entries, outcomes = contest["entries"], contest["outcomes"]
    if not outcomes:
        yield "no lawful outcome exists"
        return
    holders = [f"{quoted_name(entry)} {seats}" for entry, seats in zip(entries, outcomes[0]) if seats]
    heading = "lawful seats" if contest["status"] == "unique" else "one of several lawful outcomes"
    yield f"{heading}: {', '.join(holders) or 'none'}"
    for entry, seats in zip(entries, outcomes[0]):
        if contest.get("verdict") == "mismatch" and entry["elected"] not in (seats, None):
            yield f"{quoted_name(entry)}: officially {entry['elected']}, and {seats} above"


def facts_told(law: Law, contest: Json, table: Table) -> Iterator[str]:
    """What the count took from the table besides its votes."""
    entries = contest["entries"]
    for key in ("districts", "parties"):
        if key in contest:
            yield f"seats of the {key}: {contest[key]}"
    for column in further_columns(law):
        if values := list(dict.fromkeys(entry[column] for entry in entries if column in entry)):
            yield f"{column}: {values}"
    unstated = unstated_rows(law, table, [entry.get("elected", 0) for entry in entries])
    if unstated:
        yield "caveat: the official result has no seats of the lists, so only the constituencies are audited"
    for entry, row in zip(entries, table):
        for key in ("min_seats", "max_seats", "ineligible"):
            if key in entry:
                yield f"{quoted_name(entry)}: {key} {entry[key]!r}"
        if entry.get("elected", 0) is None and not unstated:
            yield f"{quoted_name(entry)}: awaits a lot"
        if law.uses_types and row.takes_part and not row.type:
            yield f"{quoted_name(entry)}: no type; the claims hold for either"


def caveats_told(contest: Json, fillings: list[Shown]) -> Iterator[str]:
    """Those that the runs themselves give, whatever the certificate admits to."""
    runs = [run for shown in fillings for run in shown.runs]
    if contest["outcomes"] and any(run.outcome is None for run in runs):
        yield "a lot was needed, and some other draw of it has no solution"
    if contest.get("verdict") == "mismatch" and not all(shown.are_all for shown in fillings):
        final = {step.article for run in runs for step in run.decisions() if step.choice.final}
        yield (
            "caveat: not every draw was tried. The mismatch takes the law's word that these steps "
            f"are final: {sorted(final)}"
        )
    for step in (step for run in runs for step in run.steps if isinstance(step, Doubt)):
        yield f"caveat under {step.article}: {doubt_told(step)!r}"


def doubt_told(step: Doubt) -> str:
    figures = {key: getattr(figure, "name", figure) for key, figure in step.figures.items()}
    return re.sub(r"\{(\w+)[^}]*\}", lambda field: str(figures[field[1]]), step.text)
