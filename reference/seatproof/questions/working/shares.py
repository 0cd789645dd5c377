"""The steps that share seats out: by divisors, by remainders, and in a matrix."""

from __future__ import annotations

from collections.abc import Sequence

from seatproof.common.exact import Exact, written
from seatproof.common.words import (
    figure,
    joined,
    label,
    listed,
    method_name,
    places_to_tell_apart,
    say,
    shown,
)
from seatproof.count.declaration import Law
from seatproof.count.steps import Averages, Matrix, Remainders, Unfillable
from seatproof.count.table import Group, Row
from seatproof.questions.working.causes import shortfall
from seatproof.questions.working.figures import matrix_divisors
from seatproof.questions.working.phrases import Table, parent_of, seats_at, ties
from seatproof.questions.working.quotients import Quotients
from seatproof.solve.lots.counted import Counted
from seatproof.solve.witnesses import apportionment


def _between(among: Sequence[Row | Group]) -> str:
    """As in "between the parties of Pact AB"."""
    kind = among[0].kind if among and isinstance(among[0], Group) else "party"
    if kind == "list" and not any(row.list_name for who in among for row in who.rows):
        kind = "party"
    known = {
        "party": say("between the parties"),
        "list": say("between the lists"),
        "sublist": say("between the sublists"),
        "district": say("between the districts"),
        "type": say("between the types"),
        "region": say("between the regions"),
        "Land list": say("between the Land lists"),
    }
    between, parent = known.get(kind, f"between the {kind}s"), parent_of(among)
    if parent is None or parent.kind == "table":
        return between
    whose = label(parent)
    if parent.kind != "cell" and parent.parent and parent.parent.kind == "district":
        whose = say("{party} in {place}", party=parent.name, place=parent.parent.name)
    return say("{between} of {whose}", between=between, whose=whose)


def averages(step: Averages | Unfillable, law: Law) -> tuple[str, Table | None]:
    """A divisor method, in the terms of its statute: a series of divisors, or one divisor and a rounding."""
    shares, among = apportionment(step.problem), step.problem.among
    method = method_name(shares.signposts.name)
    opening = say(
        "{method} shares {seats:seat} {between}", method=method, seats=shares.seats, between=_between(among)
    )
    if isinstance(step, Unfillable):
        return say("{opening}, but {cause}.", opening=opening, cause=shortfall(step)), None
    figures = Quotients(shares, step.choice)
    if law.about.rounds_quotients:
        how, columns = figures.by_rounding()
    else:
        how, columns = figures.by_signposts() if law.is_method else figures.by_series()
    full = listed(label(who) for place, who in enumerate(among) if shares.held_back(place))
    passed_on = full and say("{names} can take no more, so the next quotient has the seat.", names=full)
    rows = [
        (
            label(among[p]),
            shown(shares.votes(p)),
            seats_at(step.choice, p),
            *(cell(p) for cell in columns.values()),
        )
        for p in sorted(range(shares.size), key=shares.votes, reverse=True)
        if shares.votes(p) or step.choice.fewest[p]
    ]
    header = "", say("votes"), say("seats"), *columns
    return joined([joined([opening, "."], ""), how, passed_on, ties(step)]), Table(header, rows)


def remainders(step: Remainders) -> tuple[str, Table]:
    choice, quota, quotas, votes = step.choice, step.quota, step.quotas, step.votes
    rests = [cast - quota * held for cast, held in zip(votes, quotas)]
    places, left = places_to_tell_apart(rests), choice.total - sum(quotas)
    opening = say(
        "A quota of {quota} shares {seats:seat} {between}.",
        quota=shown(quota, places=places),
        seats=choice.total,
        between=_between(choice.contenders),
    )
    if left >= 0:
        won = say(
            "Whole quotas win {whole}, and the largest remainders {left}.", whole=sum(quotas), left=left
        )
    else:
        won = say(
            "Whole quotas win {whole}, and the smallest remainders give back {left}.",
            whole=sum(quotas),
            left=-left,
        )
    rows = [
        (
            label(choice.contenders[p]),
            shown(votes[p]),
            shown(quotas[p]),
            shown(rests[p], places=places),
            seats_at(choice, p),
        )
        for p in sorted(range(len(votes)), key=votes.__getitem__, reverse=True)
        if votes[p]
    ]
    header = "", say("votes"), say("whole quotas"), say("remainder"), say("seats")
    return joined([opening, won, ties(step)]), Table(header, rows)


def cells(step: Matrix, count: Counted) -> tuple[str, Table]:
    """Parties across and districts down, as the cantons print it; or parties down and types across."""
    problem, ends = step.problem, count.outcomes.ranges() if step.choice.final else None
    (row_divisors, column_divisors), width = matrix_divisors(step), len(problem.columns)

    def entry(cell: Group, votes: Exact, seats: int) -> str:
        is_open = ends and any(ends[0][row.index] != ends[1][row.index] for row in cell)
        return figure(f"{written(votes)} – {seats}{'*' if is_open else ''}") if votes or seats else ""

    entries = list(map(entry, problem.cells, problem.votes, step.seats))
    lines = [["", say("seats"), *(group.name for group in problem.columns), say("divisor")]]
    lines.append([say("seats"), shown(sum(step.seats)), *map(shown, problem.columns.values()), ""])
    for number, (group, seats) in enumerate(problem.rows.items()):
        if any(line := entries[number * width : (number + 1) * width]):
            lines.append([group.name, shown(seats), *line, figure(row_divisors[number])])
    lines.append([say("divisor"), "", *map(figure, column_divisors), ""])
    method = method_name(problem.method.name)
    if all(group.kind == "type" for group in problem.columns):
        return say(
            "Each cell (votes – seats) is its votes over its party's and its type's divisors, rounded as in "
            "{method}, and at most its number of candidates.",
            method=method,
        ), Table(lines[0], lines[1:])
    header, *rows = map(list, zip(*lines))
    return say(
        "Each cell (votes – seats) is its votes over its party's and its district's divisors, rounded as "
        "in {method}.",
        method=method,
    ), Table(header, rows)
