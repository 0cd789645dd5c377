"""Czechia's Chamber of Deputies: zákon č. 247/1995 Sb., §§ 48 to 51.

A district is an electoral region. With candidates, a list's votes are in party_votes, and a row's are
preference votes.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from seatproof.count.declaration import Ballot
from seatproof.law import (
    About,
    Count,
    Edition,
    Exact,
    Group,
    InputError,
    Law,
    Row,
    Table,
    in_list_order,
    list_votes,
)
from seatproof.laws.czechia.ballots import list_and_four_preferences, list_and_two_preferences

REGIONS = "Zákon 247/1995, § 48"
THRESHOLD = "Zákon 247/1995, § 49"
QUOTIENTS = "Zákon 247/1995, § 50 (1) to (3)"
FIRST_SCRUTINY = "Zákon 247/1995, § 50 (2) to (4)"
SHORT_LISTS = "Zákon 247/1995, § 50 (8)"
SECOND_SCRUTINY = "Zákon 247/1995, § 51 (1) to (4)"
PLACING = "Zákon 247/1995, § 51 (5)"

Mandates = dict[Group, int]


class Articles(NamedTuple):
    list_order: str
    preference_votes: str


WORDING_OF_2021 = Articles("Zákon 247/1995, § 50 (5)", "Zákon 247/1995, § 50 (6) and (7)")
WORDING_OF_2002 = Articles("Zákon 247/1995, § 50 (4)", "Zákon 247/1995, § 50 (5) and (6)")


class FirstShare(NamedTuple):
    """A list's seats in the first scrutiny, its votes beyond whole quotas, and those that it carries over."""

    seats: int
    remainder: Exact
    unused: Exact


def chamber_2021(count: Count, table: Table, keeps_its_remainder: bool = False) -> Mandates | list[Row]:
    regions = seats_of_the_regions(count, table)
    parties = passing_the_threshold(count, table, first=(5, 8, 11), lowered=(4, 7, 10))

    lists = {region: lists_in(region, parties) for region in regions}
    every_list = [own for region in regions for own in lists[region]]

    # § 50 (2) to (4): in each region, a seat for each whole quota. (8): but no more than the list has candidates.
    def shares_in(region: Group) -> dict[Group, FirstShare]:
        won, quota = first_scrutiny(count, lists[region], regions[region])
        quotas = count.whole_quotas(FIRST_SCRUTINY, lists[region], quota, votes=list_votes)
        shares = {}
        for party in lists[region]:
            held = min(won[party], room_of(party, table))
            if short := won[party] - held:
                count.note(SHORT_LISTS, "The list of {party} is too short by {n}.", party=party, n=short)
            remainder = list_votes(party) - quotas[party] * quota
            unused = remainder if keeps_its_remainder else list_votes(party) - held * quota
            shares[party] = FirstShare(held, remainder, unused)
        return shares

    first = count.in_each(regions, shares_in)
    count.settle(FIRST_SCRUTINY, every_list, lambda own: (first[own].seats, room_of(own, table)))
    seats = {own: share.seats for own, share in first.items()}

    # § 51 (1) to (4): the seats that are left go to the parties, by the votes that are left.
    lists_of = {party: [own for own in seats if own.rows[0].party == party.name] for party in parties}
    carried = {party: sum(first[own].unused for own in lists_of[party]) for party in parties}
    room = {party: sum(room_of(own, table) - seats[own] for own in lists_of[party]) for party in parties}
    further = second_scrutiny(count, carried, table.seats - sum(seats.values()), room)
    totals = {party: further.get(party, 0) + sum(seats[own] for own in lists_of[party]) for party in parties}
    count.settle(SECOND_SCRUTINY, parties, lambda party: (totals[party], totals[party]))

    # (5): and to their lists, one each, from the largest remainder. A lot decides a tie.
    def remainder(party: Group) -> Exact:
        return first[party].remainder

    for party, left in further.items():
        while left:
            with_room = [own for own in lists_of[party] if seats[own] < room_of(own, table)]
            for own in count.top(PLACING, with_room, left, by=remainder):
                seats[own] += 1
                left -= 1
    return elected_of(count, table, WORDING_OF_2021, seats, preference=Fraction(5, 100))


def chamber_2002(count: Count, table: Table) -> Mandates | list[Row]:
    return elected_of(count, table, WORDING_OF_2002, by_quotients(count, table), preference=Fraction(5, 100))


def chamber_2002_as_enacted(count: Count, table: Table) -> Mandates | list[Row]:
    return elected_of(count, table, WORDING_OF_2002, by_quotients(count, table), preference=Fraction(7, 100))


def seats_of_the_regions(count: Count, table: Table) -> Mandates:
    """§ 48: the quota is the valid votes over the seats, rounded. Whole quotas, then largest remainders."""
    if table.has_candidates and any(row.columns["party_votes"] is None for row in table.standing()):
        raise InputError(
            "the votes of candidates are preference votes, so each needs its list's in party_votes"
        )
    if not all(row.district for row in table):
        raise InputError("each row needs its electoral region, in the column district")
    regions = table.only(row for row in table if not row.is_blank).by("district")
    quota = rounded_quota(count, REGIONS, sum(map(list_votes, regions)), table.seats)
    return count.largest_remainders(REGIONS, regions, table.seats, quota, votes=list_votes)


def rounded_quota(count: Count, article: str, votes: Exact, divisor: int) -> Exact:
    quota = count.rounded(article, count.divided(votes, divisor), "half up")
    if not count.is_positive(article, quota):
        count.fail(article, "there are too few votes for a quota")
    return quota


def passing_the_threshold(
    count: Count, table: Table, first: Sequence[int], lowered: Sequence[int]
) -> list[Group]:
    """§ 49: so many per cent, for a party and for coalitions of two, three and more. They fall until two pass."""
    valid = list_votes(table.only(row for row in table if not row.is_blank))
    standing = count.with_votes(THRESHOLD, table.standing().by("party"), votes=list_votes)
    sizes = {
        party: min(max(row.columns["coalition_size"] or 1 for row in party), len(first)) for party in standing
    }
    needed, following = first, lowered
    while True:
        passed = []
        for size in sorted(set(sizes.values())):
            among = [party for party in standing if sizes[party] == size]
            share = Fraction(max(needed[size - 1], 0), 100)
            passed += count.at_least(THRESHOLD, among, share=share, of=valid, votes=list_votes)
        if len(passed) >= min(2, len(standing)):
            names = {party.name for party in passed}
            count.settle(THRESHOLD, [row for row in table if row.party not in names], lambda _: (0, 0))
            return passed
        count.note(THRESHOLD, "Fewer than two pass, so the thresholds are lowered.")
        needed, following = following, [percent - 1 for percent in following]


def lists_in(region: Group, parties: Sequence[Group]) -> list[Group]:
    names = {party.name for party in parties}
    lists = region.standing().by("party", lambda row: f"{row.party} ({region.name})")
    return [party for party in lists if party.rows[0].party in names]


def room_of(party: Group, table: Table) -> int:
    return len(party.candidates()) if table.has_candidates else table.seats


def first_scrutiny(count: Count, lists: list[Group], seats: int) -> tuple[Mandates, Exact]:
    # § 50 (2): the quota is the votes over two more than the seats, rounded. (3): a seat for each whole quota.
    if not count.with_votes(FIRST_SCRUTINY, lists, votes=list_votes):
        return dict.fromkeys(lists, 0), 1
    quota = rounded_quota(count, FIRST_SCRUTINY, sum(map(list_votes, lists)), seats + 2)
    won = count.whole_quotas(FIRST_SCRUTINY, lists, quota, votes=list_votes)
    if sum(won.values()) <= seats:
        text = "In {region} the quota is {quota}. Whole multiples of it give: {seats}."
        seated = {party: held for party, held in won.items() if held}
        count.note(FIRST_SCRUTINY, text, region=lists[0].parent, quota=quota, seats=seated)
        return won, quota

    # (4): if those are too many, the smallest remainders give one back. Between equals, fewer votes; then a lot.
    won = count.largest_remainders(FIRST_SCRUTINY, lists, seats, quota, votes=list_votes, ties=[list_votes])
    return won, quota


def second_scrutiny(
    count: Count, carried: Mapping[Group, Exact], seats: int, room: Mapping[Group, int]
) -> Mandates:
    def votes_carried_over(party: Group) -> Exact:
        return carried[party]

    # § 51 (2): the quota is those votes over one more than the seats, rounded.
    if not seats:
        return {}
    parties = list(carried)
    quota = rounded_quota(count, SECOND_SCRUTINY, sum(carried.values()), seats + 1)
    quotas = count.whole_quotas(SECOND_SCRUTINY, parties, quota, votes=votes_carried_over)

    # (3): the largest remainders have the rest. (4): or the smallest gives one back. Each has its own tie-breaks.
    ties = [list_votes] if sum(quotas.values()) > seats else [votes_carried_over, list_votes]
    won = count.largest_remainders(
        SECOND_SCRUTINY, parties, seats, quota, votes=votes_carried_over, ties=ties
    )

    # (3), last sentence: the seats of a party with too few candidates go on to the next remainders.
    def remainder(party: Group) -> Exact:
        return carried[party] - won[party] * quota

    won = {party: min(held, room[party]) for party, held in won.items()}
    while sum(won.values()) < seats and (waiting := [party for party in won if won[party] < room[party]]):
        (party,) = count.top(SECOND_SCRUTINY, waiting, 1, by=remainder, ties=[votes_carried_over, list_votes])
        won[party] += 1
    return won


def by_quotients(count: Count, table: Table) -> Mandates:
    """The edition of 2002."""
    regions = seats_of_the_regions(count, table)
    if small := [region for region, size in regions.items() if size < 4]:
        text = "§ 48 (4) of 2000, which is left out here, gave four seats at least to {names}"
        count.doubt(REGIONS, text, names=small)
    parties = passing_the_threshold(count, table, first=(5, 10, 15, 20), lowered=(4, 6, 8, 10))
    lists = {region: lists_in(region, parties) for region in regions}

    def seats_in(region: Group) -> Mandates:
        voted = count.with_votes(QUOTIENTS, lists[region], votes=list_votes)
        room = {party: room_of(party, table) for party in voted}
        return highest_quotients(count, region, regions[region], room)

    seats = count.in_each(regions, seats_in)
    every_list = [own for region in regions for own in lists[region]]
    count.settle(QUOTIENTS, every_list, lambda own: (seats.get(own, 0), seats.get(own, 0)))
    return dict(seats)


def highest_quotients(count: Count, region: Group, size: int, room: Mapping[Group, int]) -> Mandates:
    # § 50 (1): a quotient for each candidate, by 1, 2, 3, rounded up to two decimal places.
    owner: dict[Group, Group] = {}
    quotients: dict[Group, Exact] = {}
    for party in room:
        votes = list_votes(party)
        for divisor in range(1, min(room[party], size) + 1):
            place = Group("quotient", f"{party.rows[0].party} ÷ {divisor}", party.rows, region)
            hundredths = count.rounded(QUOTIENTS, count.divided(100 * votes, divisor), "up")
            owner[place], quotients[place] = party, count.divided(hundredths, 100)

    def quotient(place: Group) -> Exact:
        return quotients[place]

    # (2) and (3): the highest have the region's seats. Between equals, more votes in the region; then a lot.
    count.note(QUOTIENTS, "{region} has {n:seat}.", region=region, n=size)
    seats = dict.fromkeys(room, 0)
    for place in count.top(QUOTIENTS, quotients, size, by=quotient, ties=[list_votes]):
        seats[owner[place]] += 1
    return seats


def elected_of(
    count: Count, table: Table, act: Articles, seats: Mandates, preference: Exact
) -> Mandates | list[Row]:
    if unfilled := table.seats - sum(seats.values()):
        count.leave_vacant(act.list_order, unfilled, "No list that takes part can fill {n:seat}.", n=unfilled)
    if not table.has_candidates:
        return seats

    if not count.with_votes(act.preference_votes, table.candidates()):
        count.doubt(
            act.preference_votes, "no candidate has a preference vote. Those belong in the column votes"
        )

    # § 50 (6) and (7) of 2021: first, by their preference votes, those with that share of the list's votes.
    def place_on_the_list(candidate: Row) -> int:
        return -int(candidate.columns["position"])

    preferred = {}
    for party in (party for party in seats if seats[party]):
        popular = count.reaching(
            act.preference_votes, party.candidates(), share=preference, of=list_votes(party)
        )
        preferred[party] = count.top(
            act.preference_votes, party.only(popular), seats[party], ties=[place_on_the_list]
        )

    # (5): the others in the order of the list.
    elected = []
    for party, first in preferred.items():
        waiting = [candidate for candidate in in_list_order(party) if candidate not in first]
        if others := waiting[: seats[party] - len(first)]:
            count.note(act.list_order, "Elected by the order of the list: {names}.", names=others)
        elected += first + others
    return elected


READINGS = [
    "A rounding to the unit takes a half up. Blank votes are not among the valid votes.",
    "A coalition is a party whose rows have its number of members in the column coalition_size.",
    "If a party's rows differ in coalition_size, the largest holds.",
    "If the regions' whole quotas are too many, the smallest remainders give one back. § 48 is silent on that.",
]
READINGS_2002 = [
    *READINGS,
    "The text is in pieces, from three amending acts. Those on preference votes were not found, and are "
    "taken from the edition of 2021. Their numbers, § 50 (4) to (6), are inferred from the amendments.",
    "§ 48 (4), a minimum of four seats for a region, may have been annulled. It is left out, with a "
    "caveat where it binds.",
]
ABOUT = About(
    title="Czechia: Chamber of Deputies",
    text="Zákon 189/2021, with the amendments of zákon 89/2024",
    reproduced="2021: 200 of 200 members",
    leaves_out="The substitutes (§ 51 (6))",
    chamber="Chamber of Deputies",
)
SUMMARY_2002 = "The regions' seats from their votes; 5%, or more for a coalition; D'Hondt; preference votes"
ABOUT_2002 = ABOUT._replace(
    text="Pieces of three acts of 2000 to 2006",
    reproduced="2017: 200 of 200 members",
    leaves_out="The substitutes (§ 51)",
)

LAW = Law(
    "czechia-chamber",
    chamber_2021,
    summary="The regions' seats from their votes; 5%, or more for a coalition; two scrutinies by "
    "quota; preference votes",
    source="Czechia, zákon č. 247/1995 Sb., §§ 48 to 51",
    readings=[
        *READINGS,
        "§ 50 (4) compares with a region's whole size. Word for word, it would give 197 seats of 200 in 2021.",
        "A seat that a list gives back, or can't fill, returns its quota to the votes that are carried over. "
        "2021 comes out the same either way.",
        "A party with more seats to place than regions goes through them again.",
    ],
    rows="either",
    per="table",
    house=200,
    columns={"position": int | None, "party_votes": Fraction | None, "coalition_size": int | None},
    ballot=Ballot(
        "Zákon 247/1995, § 39 and § 41",
        "one vote for a list, and a preference vote for each of up to four of its candidates",
        list_and_four_preferences,
    ),
    editions=[
        Edition(
            "2002-as-enacted",
            "2002-01-29",
            "2006-11-05",
            allocate=chamber_2002_as_enacted,
            ballot=Ballot(
                "Zákon 247/1995, § 39 and § 41 (1)",
                "one vote for a list, and a preference vote for each of up to two of its candidates",
                list_and_two_preferences,
            ),
            about=ABOUT_2002._replace(text="Pieces of two acts of 2000 and 2002", reproduced="No election"),
            source="Czechia, zákon č. 247/1995 Sb., §§ 48 to 50, as amended by 204/2000 and 37/2002",
            summary=SUMMARY_2002,
            readings=READINGS_2002,
        ),
        Edition(
            "2002",
            "2006-11-06",
            "2021-06-30",
            allocate=chamber_2002,
            about=ABOUT_2002,
            source="Czechia, zákon č. 247/1995 Sb., §§ 48 to 50, as amended by 204/2000, 37/2002 "
            "and 480/2006",
            summary=SUMMARY_2002,
            readings=READINGS_2002,
        ),
        Edition("2021", "2021-07-01"),
    ],
    about=ABOUT._replace(
        other_readings={"keeps_its_remainder": "a seat that is given back does not return its quota"}
    ),
)
