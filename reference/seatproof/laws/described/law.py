"""A description as a law: its stages in their order, and what they ask of a table."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import Any, Literal

from seatproof.count.declaration import About, Law
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table
from seatproof.errors import InputError
from seatproof.laws.described.admitting import threshold_stage
from seatproof.laws.described.allotting import (
    add_overhang,
    averages_stage,
    bonus_stage,
    held_stage,
    levels_named,
    quota_stage,
    remainders_stage,
)
from seatproof.laws.described.parity import parity_stage
from seatproof.laws.described.seating import candidates_stage
from seatproof.laws.described.standing import SHARING_STAGES, Fields, Standing, field_of, stages_of
from seatproof.laws.described.voting import ballot_of
from seatproof.laws.stages import members_of


def by_stages(description: Fields, count: Count, table: Table) -> Mapping[Group, int] | set[Row]:
    lists = lists_under(description, table)
    state = Standing(count, table, description, admitted=lists)
    steps: dict[str, Callable[[Standing, str, Fields], None]] = {
        "threshold": threshold_stage,
        "held": partial(held_stage, lists=lists),
        "bonus": bonus_stage,
        "quota": quota_stage,
        "remainders": remainders_stage,
        "averages": averages_stage,
        "candidates": candidates_stage,
        "parity": parity_stage,
    }
    for article, stage in with_articles(description):
        steps[stage["do"]](state, article, stage)
    for article, stage in with_articles(description):
        if stage["do"] == "held":
            add_overhang(state, article)
    return state.elected if table.has_candidates else state.seats


def with_articles(description: Fields) -> Iterator[tuple[str, Fields]]:
    for number, stage in enumerate(description["stage"], 1):
        yield stage.get("article", f"Stage {number}"), stage


def lists_under(description: Fields, table: Table) -> list[Group]:
    """Those who compete for seats. If the seats are shared by levels, they are those of the last."""
    levels = levels_named(field_of(description, "averages", "levels") or ())
    groups = [table.standing()] if levels else table.lists()
    for level in levels:
        groups = [member for group in groups for member in members_of(group, [level])]
    return groups


def check_fixed_seats(description: Fields, table: Table) -> None:
    sharing = stages_of(description, *SHARING_STAGES)
    if (
        sharing
        and "seats" in sharing[-1]
        and (given := sum(stage["seats"] for stage in sharing)) != table.seats
    ):
        raise InputError(
            "the stages give out {given:seat}, and the table has {seats}", given=given, seats=table.seats
        )


def columns_under(description: Fields) -> dict[str, Any]:
    thresholds = stages_of(description, "threshold")
    columns: dict[str, Any] = {}
    for stage in description["stage"]:
        columns |= {name: str for name in stage.get("among", ()) if name not in ("party", "list", "district")}
    if any(not isinstance(stage["share"], str) for stage in thresholds):
        columns["coalition_size"] = int
    has_a_route = any("constituencies" in route for stage in thresholds for route in stage.get("or", ()))
    if (held := field_of(description, "held", "column")) or has_a_route:
        columns[held or "constituencies"] = int
    if "sublist" in (field_of(description, "averages", "levels") or ()):
        columns["sublist"] = str | None
    if stages_of(description, "candidates"):
        columns |= {"position": int | None, "party_votes": Fraction | None}
    if field_of(description, "candidates", "transfer"):
        columns["order_votes"] = int | None
    return columns


def takes_under(description: Fields) -> Iterator[str]:
    seating, thresholds = stages_of(description, "candidates"), stages_of(description, "threshold")
    if thresholds or stages_of(description, *SHARING_STAGES):
        yield "party"
    if field_of(description, "averages", "levels"):
        yield "list"
    if any(test.get("of") == "table" for stage in thresholds for test in [stage, *stage.get("or", ())]):
        yield "nation"
    if seating and all(
        one["by"] == "order" and not one.keys() & {"preference", "transfer"} for one in seating
    ):
        yield "closed_lists"


def rows_under(description: Fields) -> Literal["parties", "candidates", "either"]:
    if not stages_of(description, "candidates"):
        return "parties"
    needs_people = stages_of(description, "parity") or not stages_of(description, *SHARING_STAGES)
    return "candidates" if needs_people else "either"


def law_from(description: Fields) -> Law:
    counts_blanks = stages_of(description, "threshold") and description.get("blank_votes") != "left-out"
    return Law(
        description["name"],
        partial(by_stages, description),
        summary="A law as its user has described it",
        source=description.get("source", ""),
        readings=description.get("readings", ()),
        rows=rows_under(description),
        uses_types=bool(stages_of(description, "parity")),
        columns=columns_under(description),
        takes=list(takes_under(description)),
        blank_votes="needed" if counts_blanks else "ignored",
        check=partial(check_fixed_seats, description),
        ballot=ballot_of(description),
        about=About(title=description.get("title", "")),
        description=description,
    )
