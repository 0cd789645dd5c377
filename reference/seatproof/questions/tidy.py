"""A result as tidy records, for a notebook. The records of one kind all have the same keys."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from seatproof.questions.contest_result import ContestResult
from seatproof.questions.records import result_columns
from seatproof.questions.totals import Totals, party_votes, seat_totals

Record = dict[str, Any]
Results = Sequence[ContestResult]


def entries(results: Results) -> Iterator[Record]:
    columns = result_columns(results)
    return (dict(zip(columns, row)) for row in zip(*columns.values()))


def _seats(totals: Totals, name: str) -> Record:
    fewest, most = totals.fewest[name], totals.most[name]
    seats = {"lawful_seats": fewest if fewest == most else None, "fewest_seats": fewest, "most_seats": most}
    return seats | ({"official_seats": totals.official[name]} if totals.official else {})


def parties(results: Results) -> Iterator[Record]:
    votes, totals = party_votes(results), seat_totals(results)
    names = dict.fromkeys([*votes, *totals.most, *totals.official])
    for name in sorted(names, key=lambda name: (totals.most[name], votes.get(name, 0)), reverse=True):
        yield {"party": name, "votes": votes.get(name, 0)} | _seats(totals, name)


def types(results: Results) -> Iterator[Record]:
    totals = seat_totals(results, lambda entry: entry.type or "")
    standing = {entry.type for result in results for entry in result.contest.entries if entry.type}
    filled = totals.shown.total()
    for name in sorted({*standing, *totals.most, *totals.official}):
        seats = _seats(totals, name)
        is_settled = seats["lawful_seats"] is not None and filled
        yield (
            {"type": name or None}
            | seats
            | {"share": Fraction(seats["lawful_seats"], filled) if is_settled else None}
        )


def steps(results: Results) -> Iterator[Record]:
    for result in results:
        for number, step in enumerate(result.steps, 1):
            told = {"kind": step.kind, "text": str(step.text), "source": str(step.source)}
            yield {"district": result.contest.name, "step": number} | told


def replacements(results: Results) -> Iterator[Record]:
    for result in results:
        for number, step in enumerate(result.steps, 1):
            record: Record = {"district": result.contest.name, "step": number, "source": str(step.source)}
            for side, row in zip(("out", "in"), step.replacement or ()):
                for key in ("candidate", "party", "type", "votes"):
                    record[f"{side}_{key}"] = getattr(result.contest.entries[row], key)
            if step.replacement:
                yield record


def margins(results: Results) -> Iterator[Record]:
    for result in results:
        labels = [str(entry.label) for entry in result.contest.entries]
        for kind, margin in zip(("added", "removed", "moved"), result.margins.values()):
            yield {
                "district": result.contest.name,
                "kind": kind,
                "votes": margin.votes,
                "ballots": margin.ballots,
                "at_least": margin.at_least,
                "is_least": margin.is_least,
                "gains": [labels[row] for row in margin.gains],
                "loses": [labels[row] for row in margin.loses],
            }


KINDS: dict[str, Callable[[Results], Iterator[Record]]] = {
    kind.__name__: kind for kind in (entries, parties, types, steps, replacements, margins)
}
