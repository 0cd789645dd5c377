"""What the telling of every kind of step shares."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from seatproof.common.words import counted, figure, joined, label, listed, say
from seatproof.count.choices import Choice
from seatproof.count.facts import fewer_list_votes, list_votes
from seatproof.count.steps import Decision, Score, Turn
from seatproof.count.table import Group, Row, fewer_votes, more_votes


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    # The places of the rows that a reader should look at.
    marked: Collection[int] = ()


def parent_of(among: Sequence[Row | Group]) -> Group | None:
    return among[0].parent if among and isinstance(among[0], Group) else None


def seats_at(choice: Choice, place: int) -> str:
    return listed(
        (figure(str(seats)) for seats in sorted({choice.fewest[place], choice.most[place]})), last="or"
    )


def score_name(score: Score) -> str:
    """A law names a score by naming its function."""
    if score in (more_votes, list_votes):
        return say("votes")
    name = getattr(score, "__name__", "<lambda>")
    return say("figure") if name.startswith(("<", "_")) else say(name.replace("_", " "))


def ties(step: Decision) -> str:
    """Who tied, and what settled it."""

    def tie(choice: Choice, settled: str) -> str:
        names = listed(label(choice.contenders[place]) for place in choice.tied())
        prize = (
            counted(choice.spare(), "place") if isinstance(step, Turn) else counted(choice.spare(), "seat")
        )
        return say("{names} tie, for {prize}: {settled}.", names=names, prize=prize, settled=settled)

    def settled_by(rule: Score) -> str:
        if rule in (more_votes, list_votes):
            return say("more votes decide")
        if rule in (fewer_votes, fewer_list_votes):
            return say("fewer votes decide")
        return say("the greater {score} decides", score=score_name(rule))

    said = [tie(choice, settled_by(rule)) for rule, choice in step.tie_breaks]
    if step.choice.is_lot:
        said.append(tie(step.choice, say("{what} decides", what=say(step.choice.fact or "a lot"))))
    return joined(said)
