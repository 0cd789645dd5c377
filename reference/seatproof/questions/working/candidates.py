"""The steps that choose among people: the highest so many, and replacements."""

from __future__ import annotations

from collections.abc import Sequence

from seatproof.common.exact import written
from seatproof.common.words import counted, figure, joined, label, listed, places_to_tell_apart, say, shown
from seatproof.count.steps import Replacement, Step, Top
from seatproof.count.table import Group, Row, list_order, more_votes
from seatproof.questions.working.phrases import Table, score_name, ties


def replacement(step: Replacement) -> str:
    def person(row: Row, votes: str) -> str:
        position = row.columns.get("position")
        standing = (
            say("no. {position} on the list", position=position) if position and not row.votes else votes
        )
        return joined([label(row), row.type, standing], ", ")

    leaving, entering = step.leaving, step.entering
    return say(
        "{leaving}, gives way to {entering}: {why}.",
        leaving=person(leaving, counted(leaving.votes, "vote")),
        entering=person(entering, figure(written(entering.votes))),
        why=say(step.why),
    )


def highest(step: Top) -> tuple[str, Table]:
    choice, scores = step.choice, step.scores
    order = sorted(range(len(scores)), key=scores.__getitem__, reverse=True)
    places = places_to_tell_apart(scores)
    winners = listed(label(choice.contenders[place]) for place in order if step.seats[place])
    rows = [
        (
            label(choice.contenders[p]),
            shown(scores[p], places=places),
            say("first") if step.seats[p] else say("next"),
        )
        for p in order[: sum(choice.most) + 1]
        if choice.contenders[p].can_win
    ]
    score = score_name(step.by)
    text = say("First by {score}: {names}.", score=score, names=winners)
    return joined([text, ties(step)]), Table(("", score, ""), rows)


def selections(steps: Sequence[Top]) -> tuple[str, Table]:
    """Many of one kind, each in a row: the last who won, and the first who did not."""
    rows = []
    for step in steps:
        standing = [place for place, who in enumerate(step.choice.contenders) if who.can_win]
        standing.sort(key=lambda place: (step.seats[place], step.scores[place]), reverse=True)
        won = sum(step.seats)
        pair = standing[won - 1 : won + 1]
        places = places_to_tell_apart(step.scores[place] for place in pair)
        cells = [shown(won)]
        for place in pair:
            cells += [label(step.choice.contenders[place]), shown(step.scores[place], places=places)]
        rows.append([*cells, "", ""][:5])
    score = score_name(steps[0].by)
    text = say(
        "Each row is one selection by {score}: the last who won, and the first who did not.", score=score
    )
    header = say("places"), say("last to win"), score, say("next"), score
    return joined([text, *map(ties, steps)]), Table(header, rows)


def elects_candidates(step: Step) -> bool:
    if not isinstance(step, Top) or step.by not in (more_votes, list_order):
        return False
    return all(isinstance(who, Row) and who.candidate for who in step.choice.contenders)


def candidates(steps: list[Top]) -> tuple[str, Table]:
    """Those elected in each slate, and the first left out."""
    standing, by = list[tuple[Row, int]](), steps[0].by
    for step in steps:
        slate = [(who.rows[0], won) for who, won in zip(step.choice.contenders, step.seats) if who.can_win]
        slate.sort(key=lambda pair: (pair[1], by(pair[0])), reverse=True)
        standing += slate[: sum(step.seats) + 1]
    columns = {
        say("district"): [row.district or "" for row, _ in standing],
        say("candidate"): [row.candidate or "" for row, _ in standing],
        say("party"): [row.party for row, _ in standing],
        say("type"): [row.type or "" for row, _ in standing],
        say("votes") if by is more_votes else say("position"): [
            figure(written(max(by(row), -by(row)))) for row, _ in standing
        ],
        "": [say("seat") if won else say("next") for _, won in standing],
    }
    kept = {name: cells for name, cells in columns.items() if any(cells)}
    return joined([_who_is_elected(steps), *map(ties, steps)]), Table(list(kept), list(zip(*kept.values())))


def _who_is_elected(steps: list[Top]) -> str:
    among, seats = steps[0].among, sum(steps[0].seats)
    kind = getattr(among, "kind", "table" if len(steps) == 1 else "district")
    if isinstance(among, Group) and kind == "type":
        return say(
            "The most-voted candidates of type {type} take {seats:seat}.", type=among.name, seats=seats
        )
    if kind == "others":
        return say("The most-voted of everyone else take {seats:seat}.", seats=seats)
    own = {
        "district": say("Each district's seats"),
        "cell": say("Each cell's seats"),
        "table": say("The seats"),
    }
    if steps[0].by is list_order:
        whom = say("its candidates in the list's order")
    else:
        whom = say("the most-voted candidates") if kind == "table" else say("its most-voted candidates")
    parts = {"seats": own.get(kind, say("Each party's seats")), "whom": whom}
    if all(step.choice.final for step in steps):
        return say("{seats} go to {whom}.", **parts)
    return say("{seats} go, to begin with, to {whom}.", **parts)
