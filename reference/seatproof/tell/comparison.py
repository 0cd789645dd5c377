"""A comparison of rules, as tables, text and JSON."""

from __future__ import annotations

from collections.abc import Iterator

from seatproof.common.exact import rounded, written
from seatproof.common.words import counted, listed
from seatproof.count.replaying import Json
from seatproof.election.records import problem_json
from seatproof.paper.shares import Enclosure
from seatproof.questions.comparison import Cell, Comparison, ContestComparison, Measured
from seatproof.questions.working.phrases import Table
from seatproof.registry.rules import rule_json
from seatproof.tell.escaping import csv_text, visible
from seatproof.tell.text import table_lines
from seatproof.tell.verdicts import title

FORMAT = "seatproof.comparison/1"


def _about(enclosure: Enclosure | None) -> str:
    return "none" if enclosure is None else rounded((enclosure.low + enclosure.high) / 2)


def comparison_headline(comparison: Comparison) -> str:
    differing = sum(bool(contest.differences) for contest in comparison.contests)
    unsolved = sum(
        any(measured.result.cause for measured in contest.rules) for contest in comparison.contests
    )
    differ = (
        "elect different candidates"
        if comparison.contests[0].contest.has_candidates
        else "give different seats"
    )
    text = f"The rules {differ} in {differing} of {counted(len(comparison.contests), 'contest')}"
    return text + (f"; in {unsolved}, some rule has no solution." if unsolved else ".")


def sections(contest: ContestComparison) -> Iterator[tuple[str, Table | None]]:
    """A contest's comparison, as captions with their tables."""
    names, entries = [measured.rule for measured in contest.rules], contest.contest.entries
    totals = [
        ["status", *(m.result.status for m in contest.rules)],
        [
            "votes of those elected",
            *("" if m.elected_votes is None else written(m.elected_votes) for m in contest.rules),
        ],
        ["distance from the fair share", *(_about(m.distance) if m.cells else "" for m in contest.rules)],
        ["cells outside quota", *(str(len(m.breaches)) if m.distance else "" for m in contest.rules)],
    ]
    has_shares = any(measured.cells for measured in contest.rules)
    if has_shares:
        yield "In all", Table(["", *names], totals)
    for measured in contest.rules:
        if measured.result.cause:
            yield f"{measured.rule} has no solution: {measured.result.cause}.", None
        elif measured.result.status == "tied":
            yield f"{measured.rule} ends in a tie. Its figures are those of one lawful outcome.", None
        if measured.cells and (blanks := measured.result.fillings.blanks):
            unknown = listed(entries[index].label for index in blanks)
            taken = measured.result.fillings.labels[0]
            yield (
                f"The figures by type under {measured.rule} rest on a guess: {unknown} taken as {taken}.",
                None,
            )
        if measured.cells and measured.distance is None:
            yield (
                (
                    f"The seats under {measured.rule} have no fair share: some cell with votes would have "
                    "to be empty."
                ),
                None,
            )
    if contest.differences:
        yield _differences(contest)
    elif not has_shares:
        yield "The rules that have a solution agree.", None
    seated = {cell.party for measured in contest.rules for cell in measured.cells if cell.seats}
    cells = [{(cell.party, cell.type): cell for cell in measured.cells} for measured in contest.rules]
    keys = {key: cell for found in cells for key, cell in found.items() if cell.party in seated}
    rows = [
        [*key, written(cell.votes), *(_seats(found.get(key)) for found in cells)]
        for key, cell in keys.items()
    ]
    if rows:
        yield (
            "Seats, with the fair share in brackets. Parties without seats have no share, and are left out",
            Table(["party", "type", "votes", *names], rows),
        )


def _differences(contest: ContestComparison) -> tuple[str, Table]:
    entries, names = contest.contest.entries, [measured.rule for measured in contest.rules]
    has_candidates = contest.contest.has_candidates
    lines = [["candidate" if has_candidates else "party", "type", "votes", *names]]
    for index in contest.differences:
        entry = entries[index]
        lines.append([entry.label, entry.type or "", written(entry.votes), *contest.standing(index)])
    if not any(entry.type for entry in entries):
        lines = [[name, *rest] for name, _, *rest in lines]
    caption = "Elected under one rule and not another" if has_candidates else "Seats that differ"
    return caption, Table(lines[0], lines[1:])


def _seats(cell: Cell | None) -> str:
    if cell is None:
        return ""
    breach = f" {cell.quota} quota" if cell.quota in ("above", "below") else ""
    return f"{cell.seats} ({_about(cell.share)}){breach}"


def contest_title(contest: ContestComparison) -> str:
    own = (
        measured.result for measured in contest.rules if measured.result.contest.name == contest.contest.name
    )
    return title(next(own))


def comparison_text(comparison: Comparison) -> str:
    lines = []
    for contest in comparison.contests:
        lines += [f"{visible(contest_title(contest))}: {counted(contest.contest.seats, 'seat')}", ""]
        for caption, table in sections(contest):
            lines += [f"  {visible(caption)}", *(table_lines(table, "    ") if table else ()), ""]
    return "\n".join([*lines, comparison_headline(comparison)]) + "\n"


def comparison_csv(comparison: Comparison) -> str:
    """One row for each candidate, with their standing under each rule."""
    rows: list[list[object]] = [
        [
            "district",
            "list",
            "party",
            "candidate",
            "type",
            "votes",
            *(measured.rule for measured in comparison.contests[0].rules),
        ]
    ]
    for contest in comparison.contests:
        for index, entry in enumerate(contest.contest.entries):
            rows.append(
                [
                    entry.district or contest.contest.name,
                    entry.list_name,
                    entry.party,
                    entry.candidate,
                    entry.type,
                    written(entry.votes),
                    *contest.standing(index),
                ]
            )
    return csv_text(rows)


def comparison_json(comparison: Comparison) -> Json:
    return {
        "format": FORMAT,
        "rules": [rule_json(result.rule) for result in comparison.results],
        "contests": [
            {
                "name": contest.contest.name,
                **problem_json(contest.contest),
                "differences": contest.differences,
                "results": list(map(_measured, contest.rules)),
            }
            for contest in comparison.contests
        ],
    }


def _measured(measured: Measured) -> Json:
    def ends(enclosure: Enclosure | None) -> list[str] | None:
        return None if enclosure is None else list(map(written, enclosure))

    result = measured.result
    found: Json = {"rule": measured.rule, "status": result.status}
    if measured.outcome is None or measured.ranges is None or measured.elected_votes is None:
        return found | {"cause": result.cause}
    return found | {
        "outcome": list(measured.outcome),
        "fewest_seats": list(measured.ranges[0]),
        "most_seats": list(measured.ranges[1]),
        "elected_votes": written(measured.elected_votes),
        "distance": ends(measured.distance),
        "cells": [
            {
                "party": c.party,
                "type": c.type,
                "votes": written(c.votes),
                "seats": c.seats,
                "fair_share": ends(c.share),
                "quota": c.quota,
            }
            for c in measured.cells
        ],
    }
