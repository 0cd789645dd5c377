"""The stage threshold."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from seatproof.count.facts import given_if_any, list_votes
from seatproof.count.numbers import Exact
from seatproof.count.steps import Score
from seatproof.count.table import LIST_OR_PARTY, Group, first_name
from seatproof.laws.described.standing import Fields, Standing, field_of, share_of
from seatproof.laws.stages import votes_by_name


def threshold_stage(state: Standing, article: str, stage: Fields) -> None:
    """A list needs its share, unless it is exempt, or passes by another route."""
    if state.table.seats < stage.get("from_seats", 1):
        return
    tested = state.taking_part(stage)
    spared = set(spared_lists(state, article, stage, tested))
    votes, base = votes_and_base(state, stage)

    def passing(parties: Sequence[Group], share: str) -> list[Group]:
        return state.count.at_least(
            article, parties, share=share_of(share), of=base, votes=votes, exempt=spared
        )

    if "among" not in stage and isinstance(stage["share"], str):
        state.admitted = passing(tested, stage["share"])
        return
    by_share: dict[str, list[Group]] = {}
    for party in tested:
        by_share.setdefault(share_for(party, stage["share"]), []).append(party)
    passed = {party for share, parties in by_share.items() for party in passing(parties, share)}
    state.admitted = [party for party in state.admitted if party in passed or party not in tested]


def share_for(party: Group, shares: str | Sequence[str]) -> str:
    """Of several, the first is for one party, the second for a coalition of two, and the last for any larger."""
    if isinstance(shares, str):
        return shares
    size: int = given_if_any(party, "coalition_size") or 1
    return shares[min(size, len(shares)) - 1]


def spared_lists(state: Standing, article: str, stage: Fields, tested: Sequence[Group]) -> Iterator[Group]:
    if "exempt" in stage:
        yield from (party for party in tested if party.name in stage["exempt"])
    for route in stage.get("or", ()):
        if "constituencies" in route:
            column = field_of(state.description, "held", "column") or "constituencies"
            yield from (p for p in tested if (given_if_any(p, column) or 0) >= route["constituencies"])
        elif "place" in route:
            yield from state.count.top(article, tested, route["place"], by=list_votes)
        else:
            votes, base = votes_and_base(state, route)
            yield from state.count.reaching(
                article, tested, share=share_of(route["share"]), of=base, votes=votes
            )


def votes_and_base(state: Standing, test: Fields) -> tuple[Score, Exact]:
    """Those of the district, or of all districts together."""
    keeps_blanks = state.description.get("blank_votes") != "left-out"

    def valid_votes(group: Group) -> Exact:
        return list_votes(group if keeps_blanks else group.only(row for row in group if not row.is_blank))

    if test.get("of") != "table":
        return list_votes, valid_votes(state.table)
    is_by_list = state.table.has_candidates and not field_of(state.description, "averages", "levels")
    names_of, nation = LIST_OR_PARTY if is_by_list else LIST_OR_PARTY[1:], state.table.nation()
    in_all = votes_by_name(nation, names_of, list_votes)
    base = sum(valid_votes(nation.only(rows)) for rows in nation.contests)
    return lambda party: in_all[first_name(party.rows[0], names_of)], base
