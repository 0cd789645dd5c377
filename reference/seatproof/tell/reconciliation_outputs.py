"""A reconciliation as text, JSON, CSV and a report."""

from __future__ import annotations

import shlex
from collections.abc import Iterator
from hashlib import sha256

from seatproof.common.language import ENGLISH, Language
from seatproof.common.words import about, joined, say, spoken
from seatproof.count.budgets import FAULTS, Budget
from seatproof.count.replaying import Json
from seatproof.questions.stations.identities import Discrepancy
from seatproof.questions.stations.reconciliation import Reconciliation
from seatproof.questions.stations.returns import Return
from seatproof.questions.working.phrases import Table
from seatproof.registry.rules import law_of, rule_json
from seatproof.tell import disputes, proofs, reconciliation
from seatproof.tell.dispute_outputs import command_for
from seatproof.tell.escaping import visible
from seatproof.tell.tables import columns_csv
from seatproof.tell.text import table_lines
from seatproof.tell.verdicts import first_reading, questions_json, title

FORMAT = "seatproof.reconciliation/1"
# The rows of a table in the terminal and in a report. The CSV and the JSON have them all.
ROWS_IN_TEXT, ROWS_IN_A_REPORT = 20, 2000


def _first_rows(table: Table, most: int) -> tuple[Table, str]:
    left = len(table.rows) - most
    more = say("The other {n} rows are in the JSON.", n=left) if left > 0 else ""
    return table._replace(rows=table.rows[:most]), more


def reconciliation_text(
    found: Reconciliation, explain: bool, margins: bool, language: Language = ENGLISH
) -> str:
    def said(text: str) -> str:
        return visible(spoken(text, language))

    lines = [*map(said, [*first_reading(found.dispute.result), *reconciliation.checks_lines(found)]), ""]
    for whole in (reconciliation.discrepancies_table(found), reconciliation.pointers_table(found)):
        table, more = _first_rows(whole, len(whole.rows) if explain else ROWS_IN_TEXT)
        lines += [*table_lines(table, "", language), *filter(None, [said(more)]), ""] if table.rows else []
    lines += map(said, _contest_lines(found, explain))
    for gauge in reconciliation.gauges(found) if margins else ():
        lines.append(
            said(
                say(
                    "{name}: {n:ballot}, against a margin of {margin}.",
                    name=gauge.name,
                    n=gauge.ballots,
                    margin=gauge.margin,
                )
            )
        )
    headline = reconciliation.headline(found)
    notes = [
        say("Note: {text}.", text=text) for text in reconciliation.caveats_of(found) if text not in headline
    ]
    ending = [*notes, *reconciliation.both_counts(found), headline, *reconciliation.recount_lines(found, 40)]
    return "\n".join([*lines, *[""] * bool(lines[-1]), *map(said, ending)]) + "\n"


def _contest_lines(found: Reconciliation, explain: bool) -> Iterator[str]:
    gaps = reconciliation.gaps_in(found)
    for contest in found.dispute.contests:
        if contest.number in gaps or not contest.is_settled:
            yield about(title(contest.given), disputes.ANSWERS[contest.answer])
            lines = list(reconciliation.contest_lines(found, contest, gaps.get(contest.number, Budget())))
            for paragraph, conditions in proofs.proof_in_words(found.dispute, contest) if explain else ():
                lines += [paragraph, *conditions]
            yield from (joined(["    ", line], "") for line in lines)


def _station_json(district: str, at: Return | None) -> Json:
    return {"district": district, "station": at and at.station.code}


def _discrepancy_json(one: Discrepancy) -> Json:
    return _station_json(one.district, one.at) | {"kind": one.kind, "ballots": one.ballots, "text": one.text}


def reconciliation_json(found: Reconciliation) -> Json:
    result, gaps = found.dispute.result, reconciliation.gaps_in(found)
    pointers = [
        _station_json(one.at.layout.place, one.at)
        | {"kind": one.kind, "ballots": one.ballots, "text": one.text, "could_matter": one.could_matter}
        | ({"other_station": one.other.station.code} if one.other else {})
        for one in found.pointers
    ]
    contests = [
        {"name": contest.name, "answer": contest.answer}
        | {fault: gaps.get(contest.number, Budget()).size(fault) for fault in FAULTS[:2]}
        for contest in found.dispute.contests
    ]
    first_of_each = [item.discrepancies[0] for item in found.recount.items]
    return {
        "format": FORMAT,
        "rule": rule_json(result.rule),
        "answer": found.answer,
        "open_questions": questions_json(result, reconciliation.bare_answer),
        "stations": len(found.returns),
        "discrepancies": list(map(_discrepancy_json, found.discrepancies)),
        "pointers": pointers,
        "recount": [_station_json(one.district, one.at) for one in first_of_each],
        "recount_is_shortest": found.recount.is_shortest,
        "unchecked": found.unchecked,
        "other_seats": list(found.other_seats),
        "contests": contests,
        "caveats": reconciliation.caveats_of(found),
        "notes": list(result.notes),
        "warnings": list(result.warnings),
    }


def reconciliation_csv(found: Reconciliation, language: Language = ENGLISH) -> str:
    to_recount = {id(one) for item in found.recount.items for one in item.discrepancies}
    rows = [
        _discrepancy_json(one) | {"text": spoken(one.text, language), "recount": int(id(one) in to_recount)}
        for one in found.discrepancies
    ]
    names = "district", "station", "kind", "ballots", "recount", "text"
    return columns_csv({name: [row[name] for row in rows] for name in names})


def reconciliation_report(
    found: Reconciliation, signed: bytes, language: Language, paths: dict[str, str], own_law: list[str]
) -> str:
    from seatproof.tell.report import Verbatim, render

    dispute = found.dispute
    published = [word for file in dispute.asked.published for word in ("--published", paths[file.sha256])]
    command = [*command_for("reconcile", dispute, paths, own_law), *published, "--language", language.code]
    return render(
        "reconciliation.html",
        dispute.result.election,
        language,
        found=found,
        told=reconciliation,
        disputes=disputes,
        proofs=proofs,
        gaps=reconciliation.gaps_in(found),
        no_gap=Budget(),
        discrepancies=_first_rows(reconciliation.discrepancies_table(found), ROWS_IN_A_REPORT),
        pointers=_first_rows(reconciliation.pointers_table(found), ROWS_IN_A_REPORT),
        rule=law_of(dispute.result.rule),
        own_files=dispute.asked.files,
        digest=sha256(signed).hexdigest(),
        command=Verbatim(shlex.join([*command, "--evidence", "again"])),
    )
