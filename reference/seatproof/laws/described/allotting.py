"""The stages that give seats to lists: held, bonus, quota, remainders and averages."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from operator import attrgetter

from seatproof.count.facts import fewer_list_votes, given_if_any, list_votes
from seatproof.count.methods import Method, method_named
from seatproof.count.numbers import Exact
from seatproof.count.selecting import Ties
from seatproof.count.table import Group, NameOf
from seatproof.laws.described.standing import (
    ROUNDINGS,
    SHARING_STAGES,
    Fields,
    Quota,
    Standing,
    field_of,
    share_of,
    stages_of,
)
from seatproof.laws.stages import Level, hand_down, members_of, room, sublist_of

NO_VOTES_CAST = "no votes were cast for anyone who takes part"
TOO_FEW_LEFT = "this stage needs {needed:seat}, and {left} are left"
LEVEL_NAMES: dict[str, NameOf] = {
    "list": attrgetter("list_name"),
    "sublist": sublist_of,
    "party": attrgetter("party"),
}


def held_stage(state: Standing, article: str, stage: Fields, lists: Sequence[Group]) -> None:
    """A list keeps the seats that it has already, whether it takes part in the rest or not."""
    held = {
        party: given_if_any(party, stage["column"]) or 0 for party in lists if state.is_among(party, stage)
    }
    held = {party: seats for party, seats in held.items() if seats}
    state.count.note(article, "Held already: {seats}.", seats=held)
    if stage.get("overhang") == "added":
        state.held_apart = held
    else:
        state.give(held)


def add_overhang(state: Standing, article: str) -> None:
    """A list that holds more than it has won keeps them, and the house grows."""
    beyond = {party: held - state.seats.get(party, 0) for party, held in state.held_apart.items()}
    if overhang := {party: seats for party, seats in beyond.items() if seats > 0}:
        text = "Held beyond their share, and added to the house: {seats}."
        state.count.add_seats(article, sum(overhang.values()), text, seats=overhang)
        state.give(overhang)


def bonus_stage(state: Standing, article: str, stage: Fields) -> None:
    """A share of the house goes to the list with the most votes."""
    count, way = state.count, ROUNDINGS[stage.get("round", "down")]
    seats = count.rounded(article, share_of(stage["share"]) * state.table.seats, way)
    need_seats(state, article, seats)
    first = count.top(
        article, count.with_votes(article, state.taking_part(stage), votes=list_votes), 1, by=list_votes
    )
    if not first:
        count.fail(article, NO_VOTES_CAST)
    count.note(article, "{party} has a bonus of {n:seat}.", party=first[0], n=seats)
    state.give({first[0]: seats})


def quota_stage(state: Standing, article: str, stage: Fields) -> None:
    """A seat for each whole quota."""
    need_seats(state, article, 1)
    count, among, seats = state.count, list(state.taking_part(stage)), state.seats_left
    valid = state.table.only(row for row in state.table if not row.is_blank)
    votes = sum(map(list_votes, among)) if stage.get("of") == "admitted" else list_votes(valid)
    divisor = seats + stage.get("plus", 0)
    size: Exact = count.divided(votes, divisor)
    if "round" in stage:
        size = count.rounded(article, size, ROUNDINGS[stage["round"]])
    if not count.is_positive(article, size):
        count.fail(article, "there are too few votes for a quota")
    quotas = count.whole_quotas(article, among, size, votes=list_votes)
    won = {party: whole for party, whole in quotas.items() if whole}
    text = "The quota is {quota}, from {votes:vote} over {divisor}. Whole quotas give: {seats}."
    count.note(article, text, quota=size, votes=votes, divisor=divisor, seats=won)
    state.quota = Quota(size, seats, among, dict(state.seats))
    state.give(won)


def remainders_stage(state: Standing, article: str, stage: Fields) -> None:
    """The seats that the quota has left go to the largest remainders. Of too many, the smallest give one back."""
    assert state.quota is not None
    size, seats, among, state.seats = state.quota
    ties = ties_between_lists(state)
    state.give(state.count.largest_remainders(article, among, seats, size, votes=list_votes, ties=ties))


def averages_stage(state: Standing, article: str, stage: Fields) -> None:
    """Unless it starts afresh, a list's quotients go on from the seats that it has."""
    among, seats = state.taking_part(stage), stage.get("seats", state.seats_left)
    need_seats(state, article, max(seats, 0))
    if "levels" in stage:
        pool = state.table.only(row for party in among for row in party)
        state.give(by_levels(state, article, stage, pool, seats))
        return
    before = {} if stage.get("afresh") else {party: n for party, n in state.seats.items() if party in among}
    won = state.count.highest_averages(
        article,
        among,
        seats + sum(before.values()),
        method_of(stage),
        votes=list_votes,
        held=(lambda party: before.get(party, 0)) if before else None,
        cap=(lambda p: room(p) - state.seats.get(p, 0) + before.get(p, 0))
        if passes_seats_on(state)
        else None,
        ties=ties_between_lists(state),
        final=is_the_last_word(state),
    )
    state.give({party: n - before.get(party, 0) for party, n in state.count.with_seats(won).items()})


def by_levels(state: Standing, article: str, stage: Fields, pool: Group, seats: int) -> Mapping[Group, int]:
    """The lists share the seats, and then the members of each share its own."""
    count, method, ties = state.count, method_of(stage), ties_between_lists(state)
    cap, levels = room if passes_seats_on(state) else None, levels_named(stage["levels"])

    def shared(members: Sequence[Group], seats: int) -> dict[Group, int]:
        return count.highest_averages(article, members, seats, method, votes=list_votes, cap=cap, ties=ties)

    def share_within(group: Group, seats: int, levels: Sequence[Level]) -> dict[Group, int]:
        members = members_of(group, levels)
        if cap is None:
            return shared(members, seats)
        # A list keeps its seats while it has a candidate for them, even in a party without votes.
        voted = list(count.with_votes(article, members, votes=list_votes))
        filled = min(seats, sum(map(room, voted)))
        unvoted = Group(
            "party", "", [row for member in members if member not in voted for row in member], group
        )
        return shared(voted, filled) | ({unvoted: seats - filled} if filled < seats else {})

    return hand_down(shared(members_of(pool, levels), seats), levels[1:], share_within)


def levels_named(names: Sequence[str]) -> list[Level]:
    """Whoever has no name at one level stands alone there, under the next."""
    return [(name, [LEVEL_NAMES[one] for one in names[place:]]) for place, name in enumerate(names)]


def method_of(stage: Fields) -> Method:
    if "divisors" in stage:
        return method_named("divisors:" + ",".join(map(str, stage["divisors"])))
    return method_named(stage["method"])


def ties_between_lists(state: Standing) -> Ties:
    tie_breaks: dict[str, Ties] = {"lot": [], "more-votes": [list_votes], "fewer-votes": [fewer_list_votes]}
    return tie_breaks[state.description.get("ties", "lot")]


def passes_seats_on(state: Standing) -> bool:
    return state.table.has_candidates and field_of(state.description, "candidates", "short") == "next"


def is_the_last_word(state: Standing) -> bool:
    """Whether no other stage changes the lists' seats."""
    return not state.table.has_candidates and len(stages_of(state.description, "held", *SHARING_STAGES)) == 1


def need_seats(state: Standing, article: str, needed: int) -> None:
    if state.seats_left < 0:
        text = "the stages before this one give out {given:seat} of {house}"
        state.count.fail(article, text, given=sum(state.seats.values()), house=state.table.seats)
    if state.seats_left < needed:
        state.count.fail(article, TOO_FEW_LEFT, needed=needed, left=state.seats_left)
