"""The working: a run's steps as sentences and tables that a pocket calculator can check."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from seatproof.audit.causes import shortfall
from seatproof.audit.figures import matrix_divisors, shares_of
from seatproof.core.exact import written
from seatproof.counting.count import Score, fewer_votes, list_order, more_votes
from seatproof.counting.outcomes import Counted
from seatproof.counting.runs import Run
from seatproof.counting.steps import Choice, Step
from seatproof.election.table import Group, Row
from seatproof.election.words import (
    counted,
    label,
    listed,
    method_name,
    places_to_tell_apart,
    sentence,
    shown,
)


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Paragraph:
    """One numbered step of the working. It tells of one or more `steps` of the count."""

    kind: str
    text: str
    source: str
    table: Table | None = None
    replacement: tuple[int, int] | None = None
    steps: Sequence[Step] = field(default=(), repr=False, compare=False)


def working(count: Counted, run: Run) -> list[Paragraph]:
    paragraphs = []
    for article, steps in groupby(run.steps, lambda step: step.article if _elects_candidates(step) else None):
        if article is None:
            paragraphs += [paragraph for step in steps for paragraph in _told(step, count)]
        elif filling := [step for step in steps if any(step.seats)]:
            paragraphs.append(_candidates(filling))
    return paragraphs


def _told(step: Step, count: Counted) -> Iterator[Paragraph]:
    kind, figures, table, swap = step.kind, step.figures, None, None
    if kind in ("highest-averages", "unfillable", "largest-remainders"):
        among = _contenders(step)
        parent = _parent(among) if among else None
        is_first_stage = parent is None or parent.kind in ("table", "district")
        if step.choice and (not step.choice.total or (len(among) < 2 and not is_first_stage)):
            return
        text, table = _remainders(step) if kind == "largest-remainders" else _averages(step)
        kind = "lists" if is_first_stage else "parties"
    elif kind == "biproportional":
        kind, (text, table) = "cells", _cells(step, count)
    elif kind == "top" and step.choice and step.choice.total:
        kind, (text, table) = "selection", _highest(step)
    elif kind == "turn" and step.choice and (step.choice.tied() or "tie-breaks" in figures):
        kind, text = "lot", f"Next in turn is {label(_contenders(step)[step.seats.index(1)])}.{_ties(step)}"
    elif kind == "admit":
        left_out = listed(label(who) for who, passed in figures["verdicts"].items() if not passed)
        kind, text = (
            "threshold",
            f"{sentence(figures['text'], figures['values'])} Left out: {left_out or 'none'}.",
        )
    elif kind == "replacement":
        leaving, entering = figures["out"], figures["in"]
        text = (
            f"{_person(leaving)}, gives way to {_person(entering).removesuffix(' votes')}: {figures['why']}."
        )
        swap = leaving.index, entering.index
    elif kind in ("note", "vacancy", "addition"):
        kind = "parity" if kind == "note" and count.law.uses_types else kind
        text = sentence(figures["text"], figures["values"])
    else:
        return
    yield Paragraph(kind, text, step.article, table, swap, [step])


def _person(row: Row) -> str:
    position = row.columns.get("position")
    standing = f"no. {position} on the list" if position and not row.votes else counted(row.votes, "vote")
    return ", ".join(filter(None, [label(row), row.type, standing]))


def _contenders(step: Step) -> Sequence[Row | Group]:
    return step.choice.contenders if step.choice else step.figures["among"]


def _parent(among: Sequence[Row | Group]) -> Group | None:
    return among[0].parent if isinstance(among[0], Group) else None


def _between(among: Sequence[Row | Group]) -> str:
    """As in "between the parties of Pact AB"."""
    kind = among[0].kind if among and isinstance(among[0], Group) else "party"
    if kind == "list" and not any(row.list_name for who in among for row in who.rows):
        kind = "party"
    parent = _parent(among) if among else None
    whose = f" of {parent.name}" if parent and parent.kind != "table" else ""
    if parent and parent.kind == "cell":
        whose = f" of {label(parent)}"
    elif parent and parent.parent and parent.parent.kind == "district":
        whose += f" in {parent.parent.name}"
    return f"between the {'parties' if kind == 'party' else kind + 's'}{whose}"


def _seats(choice: Choice, place: int) -> str:
    return " or ".join(map(str, sorted({choice.fewest[place], choice.most[place]})))


def _ties(step: Step) -> str:
    """Who tied, and what settled it."""

    def tie(choice: Choice) -> str:
        names = listed(label(choice.contenders[place]) for place in choice.tied())
        return f" {names} tie, for {counted(choice.spare(), 'place' if step.kind == 'turn' else 'seat')}"

    ways = {more_votes: "more votes decide", fewer_votes: "fewer votes decide"}
    said = [
        f"{tie(choice)}: {ways.get(rule) or f'the greater {_figure(rule)} decides'}."
        for rule, choice in step.figures.get("tie-breaks", ())
    ]
    if step.choice and step.choice.tied():
        said.append(f"{tie(step.choice)}: {step.choice.fact or 'a lot'} decides.")
    return "".join(said)


def _averages(step: Step) -> tuple[str, Table | None]:
    """A divisor method, with the quotients on either side of each contender's last seat."""
    shares, among = shares_of(step), _contenders(step)
    opening = f"{method_name(shares.signposts.name)} shares {counted(shares.seats, 'seat')} {_between(among)}"
    if step.choice is None or shares.divisors is None:
        return f"{opening}, but {shortfall(step)}.", None
    choice, divisors, power = step.choice, shares.divisors, shares.signposts.power
    places = places_to_tell_apart([divisors.low, divisors.quoted, divisors.high or 0], power)
    text = f"{opening}. Divisor: {divisors}"
    if not shares.tied:
        high = "up" if divisors.high is None else f"to {shown(divisors.high, power, places)}"
        text += f" (any from {shown(divisors.low, power, places)} {high} gives the same)"
    if full := [label(who) for place, who in enumerate(among) if shares.held_back(place)]:
        text += f". {listed(full)} can take no more, so the next quotient has the seat"

    def quotient(place: int, seat: int) -> str:
        if not shares.least[place] < seat <= shares.most[place]:
            return "-" if seat <= shares.least[place] else "full"
        post = written(shares.signposts.powered(seat), power)
        return f"/{post} = {shown(shares.quotient(place, seat), power, places)}".replace("= ≈", "≈ ")

    rows = [
        (
            label(among[p]),
            shown(shares.votes(p)),
            _seats(choice, p),
            *(quotient(p, choice.fewest[p] + n) for n in (0, 1)),
        )
        for p in sorted(range(shares.size), key=shares.votes, reverse=True)
        if shares.votes(p) or choice.fewest[p]
    ]
    return f"{text}.{_ties(step)}", Table(("", "votes", "seats", "last quotient won", "next quotient"), rows)


def _remainders(step: Step) -> tuple[str, Table]:
    assert step.choice is not None
    choice, quota, quotas = step.choice, step.figures["quota"], step.figures["quotas"]
    votes = list(map(step.figures["votes"], choice.contenders))
    remainders = [cast - quota * held for cast, held in zip(votes, quotas)]
    places, left = places_to_tell_apart(remainders), choice.total - sum(quotas)
    rest = f"the largest remainders {left}" if left >= 0 else f"the smallest remainders give back {-left}"
    text = (
        f"A quota of {shown(quota, places=places)} shares {counted(choice.total, 'seat')} "
        f"{_between(choice.contenders)}. Whole quotas win {sum(quotas)}, and {rest}.{_ties(step)}"
    )
    rows = [
        (
            label(choice.contenders[p]),
            shown(votes[p]),
            str(quotas[p]),
            shown(remainders[p], places=places),
            _seats(choice, p),
        )
        for p in sorted(range(len(votes)), key=votes.__getitem__, reverse=True)
        if votes[p]
    ]
    return text, Table(("", "votes", "whole quotas", "remainder", "seats"), rows)


def _highest(step: Step) -> tuple[str, Table]:
    assert step.choice is not None
    choice, scores = step.choice, list(map(step.figures["by"], step.choice.contenders))
    order, places = (
        sorted(range(len(scores)), key=scores.__getitem__, reverse=True),
        places_to_tell_apart(scores),
    )
    winners = listed(label(choice.contenders[place]) for place in order if step.seats[place])
    rows = [
        (
            label(choice.contenders[place]),
            shown(scores[place], places=places),
            "first" if step.seats[place] else "next",
        )
        for place in order[: sum(choice.most) + 1]
    ]
    what = _figure(step.figures["by"])
    return f"First by {what}: {winners}.{_ties(step)}", Table(("", what, ""), rows)


def _elects_candidates(step: Step) -> bool:
    is_by_votes = step.kind == "top" and step.figures["by"] in (more_votes, list_order)
    return is_by_votes and all(isinstance(who, Row) and who.candidate for who in _contenders(step))


def _candidates(steps: list[Step]) -> Paragraph:
    """Those elected in each slate, and the first left out."""
    standing, by = list[tuple[Row, int]](), steps[0].figures["by"]
    for step in steps:
        slate = [(who.rows[0], won) for who, won in zip(_contenders(step), step.seats)]
        slate.sort(key=lambda pair: (pair[1], by(pair[0])), reverse=True)
        standing += slate[: sum(step.seats) + 1] if any(step.seats) else []
    columns = {
        "district": [row.district or "" for row, _ in standing],
        "candidate": [row.candidate or "" for row, _ in standing],
        "party": [row.party for row, _ in standing],
        "type": [row.type or "" for row, _ in standing],
        "votes" if by is more_votes else "position": [written(abs(by(row))) for row, _ in standing],
        "": ["seat" if won else "next" for _, won in standing],
    }
    kept = {name: cells for name, cells in columns.items() if any(cells)}
    table, text = Table(list(kept), list(zip(*kept.values()))), _who_is_elected(steps)
    return Paragraph("candidates", text + "".join(map(_ties, steps)), steps[0].article, table, steps=steps)


def _who_is_elected(steps: list[Step]) -> str:
    among, seats = steps[0].figures["among"], sum(steps[0].seats)
    kind = getattr(among, "kind", "table" if len(steps) == 1 else "district")
    go = "go" if all(step.choice and step.choice.final for step in steps) else "go, to begin with,"
    if kind == "type":
        return f"The most-voted candidates of type {among.name} take {counted(seats, 'seat')}."
    if kind == "others":
        return f"The most-voted of everyone else take {counted(seats, 'seat')}."
    if kind == "table":
        return f"The seats {go} to the most-voted candidates."
    whom = (
        "its most-voted candidates"
        if steps[0].figures["by"] is more_votes
        else "its candidates in the list's order"
    )
    return f"Each {'party' if kind == 'list' else kind}'s seats {go} to {whom}."


def _figure(score: Score) -> str:
    """A law names a score by naming its function."""
    name = getattr(score, "__name__", "<")
    return "votes" if score is more_votes else "figure" if name[0] in "<_" else name.replace("_", " ")


def _cells(step: Step, count: Counted) -> tuple[str, Table]:
    """Parties across and districts down, as the cantons print it; or parties down and types across."""
    figures, ends = step.figures, count.outcomes.ranges() if step.choice and step.choice.final else None
    (row_divisors, column_divisors), width = matrix_divisors(step), len(figures["columns"])

    def entry(cell: Group, seats: int) -> str:
        votes, is_open = (
            figures["votes"](cell),
            ends and any(ends[0][r.index] != ends[1][r.index] for r in cell),
        )
        return f"{written(votes)} – {seats}{'*' if is_open else ''}" if votes or seats else ""

    cells = list(map(entry, figures["cells"], step.seats))
    lines = [["", "seats", *(group.name for group in figures["columns"]), "divisor"]]
    lines.append(["seats", str(sum(step.seats)), *map(str, figures["columns"].values()), ""])
    for number, (group, seats) in enumerate(figures["rows"].items()):
        if any(line := cells[number * width : (number + 1) * width]):
            lines.append([group.name, str(seats), *line, row_divisors[number]])
    lines.append(["divisor", "", *column_divisors, ""])
    is_by_type = all(group.kind == "type" for group in figures["columns"])
    other = "type" if is_by_type else "district"
    header, *rows = lines if is_by_type else map(list, zip(*lines))
    text = (
        f"Each cell (votes – seats) is its votes over its party's and its {other}'s "
        f"divisors, rounded as in {method_name(figures['method'].name)}"
    )
    return text + ", and at most its number of candidates" * is_by_type + ".", Table(header, rows)
