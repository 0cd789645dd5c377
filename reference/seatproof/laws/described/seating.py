"""The stage candidates: who fills a list's seats."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from seatproof.count.facts import given, in_list_order, list_votes
from seatproof.count.numbers import Exact
from seatproof.count.selecting import Ties
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, list_order, more_votes
from seatproof.laws.described.standing import SHARING_STAGES, Fields, Standing, Tier, share_of, stages_of
from seatproof.laws.stages import require_candidates


def candidates_stage(state: Standing, article: str, stage: Fields) -> None:
    """Where no stage has shared the seats, all the candidates are one list, which has them all."""
    if not state.table.has_candidates:
        return
    is_shared = bool(stages_of(state.description, *SHARING_STAGES))
    if is_shared:
        lists = {p: n for p, n in state.seats.items() if p not in state.tiers and state.is_among(p, stage)}
    else:
        lists = {
            state.table.only(row for party in state.taking_part(stage) for row in party): state.table.seats
        }
    if is_shared and short_lists_under(stage) == "no-solution":
        require_candidates(state.count, article, lists)

    for party, seats in lists.items():
        state.tiers[party] = tiers_of(state, article, stage, party, seats)
        chosen = strongest(state, article, state.tiers[party], party, seats)
        state.elected.update(chosen)
        if unfilled := seats - len(chosen):
            text = (
                "The list of {party} is too short by {n}."
                if is_shared
                else "Too few stand. Left vacant: {n:seat}."
            )
            state.count.leave_vacant(article, unfilled, text, party=party, n=unfilled)


def short_lists_under(stage: Fields) -> str:
    return str(stage.get("short", "vacant" if stage["by"] == "order" else "no-solution"))


def tiers_of(state: Standing, article: str, stage: Fields, party: Group, seats: int) -> list[Tier]:
    needs_an_order = stage["by"] == "order" or "ties" in stage or "transfer" in stage
    standing = in_list_order(party) if needs_an_order else party.candidates()
    ties: Ties = [list_order] if stage["by"] == "order" or "ties" in stage else []
    if "transfer" in stage:
        return after_a_transfer(state, article, stage, party, seats, ties)
    if "preference" in stage:
        is_of_the_quota = stage["preference"].get("of") == "quota"
        base = state.quota.size if state.quota and is_of_the_quota else list_votes(party)
        share = share_of(stage["preference"]["share"])
        preferred = list(state.count.reaching(article, standing, share=share, of=base))
        others = [candidate for candidate in standing if candidate not in preferred]
        return [Tier(preferred, more_votes, ties), Tier(others, list_order, [])]
    return [Tier(standing, list_order, []) if stage["by"] == "order" else Tier(standing, more_votes, ties)]


def after_a_transfer(
    state: Standing, article: str, stage: Fields, party: Group, seats: int, ties: Ties
) -> list[Tier]:
    """A share of the votes for the list's order tops up its candidates in that order, each to one figure."""
    count, standing = state.count, in_list_order(party)
    left: Exact = count.rounded(article, share_of(stage["transfer"]) * given(party, "order_votes"), "up")
    figure = count.rounded(article, count.divided(list_votes(party), seats + 1), "up")
    text = "In {party}, {left:vote} top up the candidates in their order, each to {figure}."
    count.note(article, text, party=party, left=left, figure=figure)

    votes: dict[Row, Exact] = {candidate: candidate.votes for candidate in standing}
    reached = list(count.reaching(article, standing, of=figure))
    for candidate in [candidate for candidate in standing if candidate not in reached]:
        lacking = figure - candidate.votes
        if count.is_positive(article, lacking - left):
            votes[candidate] += left
            break
        votes[candidate], left = figure, left - lacking
        reached.append(candidate)

    def votes_after_the_transfer(candidate: Row) -> Exact:
        return votes[candidate]

    others = [candidate for candidate in standing if candidate not in reached]
    return [Tier(reached, votes_after_the_transfer, ties), Tier(others, votes_after_the_transfer, ties)]


def strongest(state: Standing, article: str, tiers: Sequence[Tier], among: Group, seats: int) -> list[Row]:
    chosen: list[Row] = []
    for rows, by, ties in tiers:
        own = among.only(row for row in among if row in rows)
        if own.rows and len(chosen) < seats:
            chosen += state.count.top(article, own, seats - len(chosen), by=by, ties=ties)
    return chosen


def weakest_first(
    state: Standing, article: str, tiers: Sequence[Tier], among: Sequence[Row]
) -> Iterator[Row]:
    for rows, by, ties in reversed(tiers):
        own, turned = [row for row in among if row in rows], [later_on_the_list] if ties else []
        yield from state.count.in_turn(article, own, by=partial(less_of, by), ties=turned)


def less_of(score: Score, candidate: Row) -> Exact:
    return -score(candidate)


def later_on_the_list(candidate: Row) -> int:
    return -list_order(candidate)
