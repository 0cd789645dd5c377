"""Why a count has no solution, in the contest's own names."""

from __future__ import annotations

from seatproof.common.words import joined, label, listed, say, sentence, shown
from seatproof.count.facts import list_votes
from seatproof.count.runs import Run
from seatproof.count.steps import Admission, Decision, Failure, Obstacle, Threshold, Unfillable
from seatproof.count.table import LIST_OR_PARTY, Group
from seatproof.kernel.matrix import leeway
from seatproof.kernel.rounding import ceiling, floor
from seatproof.laws.paper import greedy
from seatproof.solve.lots.counted import Counted
from seatproof.solve.lots.shortcuts import instance_of
from seatproof.solve.parity.feasibility import feasibility
from seatproof.solve.witnesses import apportionment


def cause(count: Counted, run: Run) -> str:
    last = run.steps[-1]
    if _is_no_one_admitted(run):
        reason = say(
            "no list qualifies to take part, and the rule does not say what then becomes of the seats"
        )
    elif isinstance(last, Failure):
        reason = sentence(last.text, last.figures)
    elif isinstance(last, Unfillable):
        reason = shortfall(last)
    else:
        assert isinstance(last, Obstacle)
        reason = _obstacle(last)
    if run.lots():
        reason = say("however the tie is settled; for example, {reason}", reason=reason)
    is_stuck = count.law is greedy.LAW and last.article == greedy.PHASE_2
    return joined([reason, _whether_feasible(count) if is_stuck else ""], ". ")


def _is_no_one_admitted(run: Run) -> bool:
    """The last test of who takes part left out all who have votes."""
    tests = [step for step in run.steps if isinstance(step, Admission | Threshold) and step.left_out]
    if not tests or any(isinstance(step, Decision) for step in run.steps[run.steps.index(tests[-1]) :]):
        return False
    test = tests[-1]
    admitted = test.admitted if isinstance(test, Admission) else [*test.passed, *test.spared]
    return not admitted and any(list_votes(Group("list", "", who.rows)) for who in test.left_out)


def _whether_feasible(count: Counted) -> str:
    """Without the supply condition, greedy can be stuck where parity could be had (section 3 of the paper)."""
    table = count.table.with_rows(count.table.standing().rows)
    instance = instance_of(table, table.alliances("list", *LIST_OR_PARTY))
    found = feasibility(instance, count.options["method"].name, table.types)
    if found.allocation is None:
        return say("No feasible allocation exists: {reason}", reason=found.reason)
    winners = listed(label(row) for row, seats in zip(table, found.allocation) if seats)
    return say("A feasible allocation exists, which this rule does not reach: {winners}", winners=winners)


def shortfall(step: Unfillable) -> str:
    shares, names = apportionment(step.problem), list(map(label, step.problem.among))
    is_owed = sum(shares.least) > shares.seats
    detail = listed(
        joined([name, shown(n)]) for name, n in zip(names, shares.least if is_owed else shares.most) if n
    )
    if is_owed:
        return say(
            "{owed} seats are owed whatever the divisor, and there are only {seats} (owed: {detail})",
            owed=sum(shares.least),
            seats=shares.seats,
            detail=detail,
        )
    if any(map(shares.votes, range(shares.size))):
        reason = say(
            "{left} of the {seats} seats can't be filled",
            left=shares.seats - sum(shares.most),
            seats=shares.seats,
        )
    else:
        reason = say("no votes were cast for anyone who takes part")
    return say("{reason} (at most: {detail})", reason=reason, detail=detail) if detail else reason


def _obstacle(step: Obstacle) -> str:
    problem, witness = step.problem, step.witness
    grid, signposts = problem.grid, problem.method.signposts
    is_by_type = all(group.kind == "type" for group in problem.columns)
    rows = [group.name for group in problem.rows]
    columns = [say("type {name}", name=group.name) if is_by_type else group.name for group in problem.columns]
    for name, seats, claims in zip(columns, grid.column_seats, zip(*grid.claims)):
        if seats and not any(claim.votes or claim.least for claim in claims):
            return say(
                "{name} has {seats:seat}, and no list that takes part has votes there", name=name, seats=seats
            )
    for name, seats, line in zip(rows, grid.row_seats, grid.claims):
        if (least := sum(floor(claim, signposts) for claim in line)) > seats:
            return say(
                "{name} wins {seats:seat}, but its cells are owed {least} whatever the divisors",
                name=name,
                seats=seats,
                least=least,
            )
    for name, seats, claims in zip(columns, grid.column_seats, zip(*grid.claims)):
        rooms = {
            party: min(ceiling(claim), held)
            for party, claim, held in zip(rows, claims, grid.row_seats)
            if held
        }
        if is_by_type and (room := sum(rooms.values())) < seats:
            return say(
                "{name} is owed {seats:seat}, and the parties can give it {room} ({rooms})",
                name=name,
                seats=seats,
                room=room,
                rooms=rooms,
            )

    in_rows, in_columns = witness["blocked_rows"], witness["blocked_columns"]
    owed = sum(seats for seats, marked in zip(grid.row_seats, in_rows) if marked)
    room = sum(seats for seats, marked in zip(grid.column_seats, in_columns) if marked)
    room += sum(
        leeway(c, signposts, i, j) for line, i in zip(grid.claims, in_rows) for c, j in zip(line, in_columns)
    )
    places = listed(name for name, marked in zip(columns, in_columns) if marked)
    if room < 0 or not any(in_rows):
        others = listed(name for name, marked in zip(rows, in_rows) if not marked)
        return say(
            "the least seats that {names} must have in {places} are more than the seats there",
            names=others,
            places=places,
        )
    names = listed(name for name, marked in zip(rows, in_rows) if marked)
    reason = say(
        "{owed:seat} must go to {names}, with room for only {room}", owed=owed, names=names, room=room
    )
    return say("{reason} (open to them: {places})", reason=reason, places=places) if places else reason
