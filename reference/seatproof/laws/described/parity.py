"""The stage parity: a least share of the seats for a type, within each list or within the district."""

from __future__ import annotations

from collections.abc import Sequence

from seatproof.count.facts import type_called
from seatproof.count.table import LIST_OR_PARTY, Group, Row, first_name, more_votes
from seatproof.laws.described.seating import weakest_first
from seatproof.laws.described.standing import ROUNDINGS, Fields, Standing, Tier, field_of, share_of

SOUGHT_IN = {
    "party": "the strongest unelected of that type in the same party",
    "list": "the strongest unelected of that type in the same list",
    "district": "the strongest unelected of that type in the district",
}


def parity_stage(state: Standing, article: str, stage: Fields) -> None:
    everyone = state.table.only(row for party in state.taking_part(stage) for row in party)
    scopes = [everyone] if stage.get("within") == "district" else everyone.alliances("list", *LIST_OR_PARTY)
    named = [type_called(state.table, name) for name in stage.get("types", ())]
    for scope in scopes:
        seats = sum(row in state.elected for row in scope)
        if seats < stage.get("from_seats", 1):
            continue
        labels = named or state.table.types
        minimum = state.count.rounded(
            article, share_of(stage["share"]) * seats, ROUNDINGS[stage.get("round", "down")]
        )
        if len(labels) * minimum > seats:
            text = "{seats:seat} can't give each type {minimum}"
            state.count.fail(article, text, seats=seats, minimum=minimum)
        for label in labels if minimum else ():
            bring_up(state, article, stage, scope, label, minimum)


def bring_up(state: Standing, article: str, stage: Fields, scope: Group, label: str, minimum: int) -> None:
    """The weakest of the other type give way, one by one, until this type has its minimum."""
    count, seated = state.count, [row for row in scope if row in state.elected]
    short = minimum - sum(row.type == label for row in seated)
    if short <= 0:
        return
    count.note(
        article,
        "Type {label} must have {minimum:seat}, and lacks {n}.",
        label=label,
        minimum=minimum,
        n=short,
    )
    circles, tiers = circles_of(stage), tiers_in(state, scope)
    for leaving in weakest_first(state, article, tiers, [row for row in seated if row.type != label]):
        if replace_by_a_substitute(state, article, circles, scope, leaving, label):
            short -= 1
        elif circles == ["party"]:  # This is Algorithm 1 of Mathieu and Verdugo, which stops here.
            text = "stuck on {worst}, who must give way, but {party} has no unelected candidate of the other type"
            count.fail(article, text, worst=leaving, party=leaving.party)
        if not short:
            return
    if stage.get("within", "list") not in circles:
        count.fail(
            article, "type {label} still lacks {n:seat}, and there is no substitute", label=label, n=short
        )
    count.warn(article, "the minimum is {short:seat} short, as too few can be elected to it", short=short)


def circles_of(stage: Fields) -> list[str]:
    """Where a substitute is sought, in turn."""
    return list(stage.get("from", [stage.get("within", "list")]))


def tiers_in(state: Standing, scope: Group) -> Sequence[Tier]:
    """One list's own order. Between several, it is by votes."""
    own = [tiers for party, tiers in state.tiers.items() if set(scope.rows) <= set(party.rows)]
    return own[0] if own else [Tier(scope.rows, more_votes, [])]


def replace_by_a_substitute(
    state: Standing, article: str, circles: Sequence[str], scope: Group, leaving: Row, label: str
) -> bool:
    for circle in circles:
        near = [row for row in scope.candidates() if are_in_one(state, circle, row, leaving)]
        waiting = [row for row in near if row not in state.elected and row.type == label]
        for rows, by, ties in tiers_in(state, scope.only(near)):
            if own := [row for row in waiting if row in rows]:
                entering = next(state.count.in_turn(article, own, by=by, ties=ties))
                state.count.replace(article, state.elected, leaving, entering, SOUGHT_IN[circle])
                return True
    return False


def are_in_one(state: Standing, circle: str, one: Row, other: Row) -> bool:
    """Without levels, a list is one party."""
    same_list = first_name(one, LIST_OR_PARTY) == first_name(other, LIST_OR_PARTY)
    has_parties = bool(field_of(state.description, "averages", "levels"))
    same_party = same_list and (one.party == other.party or not has_parties)
    return {"party": same_party, "list": same_list, "district": True}[circle]
