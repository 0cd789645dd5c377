"""Why a count has no solution, in the contest's own names."""

from __future__ import annotations

from seatproof.audit.figures import shares_of
from seatproof.counting.outcomes import Counted
from seatproof.counting.replay import lots_of
from seatproof.counting.runs import Run
from seatproof.counting.steps import Step
from seatproof.election.words import counted, label, listed, sentence
from seatproof.kernel.matrix import leeway
from seatproof.kernel.rounding import ceiling, floor


def cause(count: Counted, run: Run) -> str:
    last, advice = run.steps[-1], count.law.advice
    if last.kind == "failure":
        reason = sentence(last.figures["text"], last.figures["values"])
    else:
        reason = shortfall(last) if last.kind == "unfillable" else _obstacle(last)
    opening = "however the tie is settled; for example, " if lots_of(run) else ""
    return ". ".join(filter(None, [opening + reason, advice and advice(count.table, run, count.options)]))


def shortfall(step: Step) -> str:
    """Of a divisor method."""
    shares, names = shares_of(step), list(map(label, step.figures["among"]))
    what, bounds = ("owed", shares.least) if sum(shares.least) > shares.seats else ("at most", shares.most)
    detail = listed(f"{name} {seats}" for name, seats in zip(names, bounds) if seats)
    return f"{shares.reason} ({what}: {detail})" if detail else f"{shares.reason}"


def _obstacle(step: Step) -> str:
    grid, signposts, witness = step.figures["grid"], step.figures["method"].signposts, step.figures["witness"]
    rows = [group.name for group in step.figures["rows"]]
    columns = [
        f"type {group.name}" if group.kind == "type" else group.name for group in step.figures["columns"]
    ]
    for name, seats, claims in zip(columns, grid.column_seats, zip(*grid.claims)):
        if seats and not any(claim.votes or claim.least for claim in claims):
            return f"{name} has {counted(seats, 'seat')}, and no list that takes part has votes there"
    for name, seats, claims in zip(rows, grid.row_seats, grid.claims):
        if (least := sum(floor(claim, signposts) for claim in claims)) > seats:
            return (
                f"{name} wins {counted(seats, 'seat')}, but its cells are owed {least} whatever the divisors"
            )
    for name, seats, claims in zip(columns, grid.column_seats, zip(*grid.claims)):
        rooms = [min(ceiling(claim), held) for claim, held in zip(claims, grid.row_seats)]
        if name.startswith("type ") and sum(rooms) < seats:
            detail = listed(
                f"{party} {room}" for party, room, held in zip(rows, rooms, grid.row_seats) if held
            )
            return f"{name} is owed {counted(seats, 'seat')}, and the parties can give it {sum(rooms)} ({detail})"

    in_rows, in_columns = witness["blocked_rows"], witness["blocked_columns"]
    owed = sum(seats for seats, marked in zip(grid.row_seats, in_rows) if marked)
    room = sum(seats for seats, marked in zip(grid.column_seats, in_columns) if marked)
    room += sum(
        leeway(c, signposts, i, j) for line, i in zip(grid.claims, in_rows) for c, j in zip(line, in_columns)
    )
    places = listed(name for name, marked in zip(columns, in_columns) if marked)
    if room < 0 or not any(in_rows):
        others = listed(name for name, marked in zip(rows, in_rows) if not marked)
        return f"the least seats that {others} must have in {places} are more than the seats there"
    names = listed(name for name, marked in zip(rows, in_rows) if marked)
    where = f" (open to them: {places})" if places else ""
    return f"{counted(owed, 'seat')} must go to {names}, with room for only {room}{where}"
