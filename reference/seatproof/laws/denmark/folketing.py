"""Denmark's Folketing, without the Faroes and Greenland: folketingsvalgloven, §§ 76 to 79."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from seatproof.count.ballots import one_vote_for_either
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.facts import given
from seatproof.count.methods import DANISH, DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count, Held
from seatproof.count.table import Group, Row, Table
from seatproof.laws.denmark.tables import check_regions, regions_of
from seatproof.laws.stages import by_row, held_by, in_each_district, settle_totals

DIRECT_SEATS = "Folketingsvalgloven § 76"
THRESHOLD = "Folketingsvalgloven § 77 (1)"
NATIONAL_SHARES = "Folketingsvalgloven § 77 (2) and (3)"
SURPLUS_KEPT = "Folketingsvalgloven § 77 (4)"
NO_GAIN = "Folketingsvalgloven § 77 (5)"
REGIONS = "Folketingsvalgloven § 78"
DISTRICTS = "Folketingsvalgloven § 79"


def folketing(count: Count, table: Table) -> dict[Row, int]:
    # § 76: D'Hondt in each storkreds, between the parties and the candidates outside them. A lot decides a tie.
    def direct_seats(district: Group, seats: int) -> dict[Group, int]:
        return count.highest_averages(DIRECT_SEATS, district.lists(), seats, DHONDT, cap=one_if_independent)

    direct = in_each_district(count, table, direct_seats)
    regions = {region: int(given(region, "region_seats")) for region in regions_of(table)}

    # A list keeps those seats. The most that it can get beside them are its region's compensatory seats.
    further = {row: seats for region, seats in regions.items() for row in region}
    count.settle(DIRECT_SEATS, table.standing(), lambda row: (direct[row], direct[row] + further[row]))
    direct = dict(direct)
    held = held_by(direct)

    # § 77: who takes part in the compensatory seats, and how many each party is owed.
    compensatory = sum(regions.values())
    count.add_seats(
        THRESHOLD, compensatory, "The regions have these compensatory seats: {seats}.", seats=regions
    )
    parties = qualifying_parties(count, table, direct)
    due = national_shares(count, parties, compensatory + sum(map(held, parties)), held)
    owed = {party: due[party] - held(party) for party in parties}
    settle_totals(count, NATIONAL_SHARES, table, held, {party.name: seats for party, seats in owed.items()})

    # § 78: those seats go to the regions.
    placed = regional_seats(count, owed, regions, held)

    # § 79: inside each region, by 1, 4, 7, 10, after the seats that the party has there.
    outcome = dict(direct)
    for part, seats in placed.items():
        if seats:
            lists = part.by("district")
            won = count.highest_averages(DISTRICTS, lists, held(part) + seats, DANISH, held=held, final=True)
            outcome |= by_row(won)
    return outcome


def qualifying_parties(count: Count, table: Table, direct: Mapping[Row, int]) -> list[Group]:
    """§ 77 (1): a party needs a seat (no. 1), or enough votes in two regions (no. 2), or two per cent (no. 3)."""
    held, valid = held_by(direct), table.non_blank_votes()
    cost = votes_for_a_seat(count, table, held)
    text = "A party takes part with a seat, or 2% of the {votes:vote}, or two of these figures: {cost}."
    count.note(THRESHOLD, text, votes=valid, cost=cost)
    parties = table.only(row for row in direct if not row.columns["independent"]).by("party")
    qualified = [party for party in parties if held(party) or is_strong_in_two_regions(count, party, cost)]
    return count.at_least(THRESHOLD, parties, share=Fraction(2, 100), of=valid, exempt=qualified)


def votes_for_a_seat(count: Count, table: Table, held: Held) -> dict[str, Exact]:
    """No. 2: each region's valid votes, over the seats of its storkredse."""
    return {
        region.name: count.divided(region.non_blank_votes(), seats)
        for region in regions_of(table)
        if (seats := held(region.standing()))
    }


def is_strong_in_two_regions(count: Count, party: Group, cost: Mapping[str, Exact]) -> bool:
    """No. 2: in each of two regions, it has at least the votes that a seat costs there."""
    parts = [part for part in regions_of(party) if part.name in cost]
    return sum(len(count.reaching(THRESHOLD, [part], of=cost[part.name])) for part in parts) >= 2


def national_shares(count: Count, parties: list[Group], house: int, held: Held) -> dict[Group, int]:
    """§ 77 (2) to (5). By (3), the shares stand once neither (4) nor (5) applies."""
    first = due = by_largest_fractions(count, NATIONAL_SHARES, parties, house)
    settled: dict[Group, int] = {}
    while True:
        article, fixed = SURPLUS_KEPT, set_aside_for_a_surplus(due, held)
        if not fixed:
            article, fixed = NO_GAIN, held_to_their_first_shares(due, first)
        if not fixed:
            return settled | due
        count.note(article, "These keep so many seats, and the rest are shared again: {seats}.", seats=fixed)
        settled |= fixed
        others = [party for party in due if party not in settled]
        due = by_largest_fractions(count, article, others, house - sum(settled.values()))


def by_largest_fractions(count: Count, article: str, parties: list[Group], seats: int) -> dict[Group, int]:
    """§ 77 (2): the quota is these parties' votes over the seats. Whole quotas, then the largest fractions."""
    if not seats:
        return dict.fromkeys(parties, 0)
    if not count.with_votes(article, parties):
        count.fail(article, "no party can take the compensatory seats")
    quota = count.divided(sum(party.votes for party in parties), seats)
    return count.largest_remainders(article, parties, seats, quota)


def set_aside_for_a_surplus(due: Mapping[Group, int], held: Held) -> dict[Group, int]:
    """§ 77 (4): if a party holds more than its due, all that hold as much as theirs keep what they hold."""
    if not any(held(party) > seats for party, seats in due.items()):
        return {}
    return {party: held(party) for party, seats in due.items() if held(party) >= seats}


def held_to_their_first_shares(due: Mapping[Group, int], first: Mapping[Group, int]) -> dict[Group, int]:
    """§ 77 (5): a party that gains by a new calculation gets only what (2) gave it."""
    return {party: first[party] for party, seats in due.items() if seats > first[party]}


def regional_seats(
    count: Count, owed: Mapping[Group, int], regions: Mapping[Group, int], held: Held
) -> dict[Group, int]:
    """Each party's compensatory seats in each region."""
    # § 78 (1): a party's votes in each region.
    party_of: dict[Group, Group] = {}
    for party in owed:
        for part in count.with_votes(REGIONS, regions_of(party)):
            party_of[Group("cell", part.name, part.rows, party)] = party
    placed: dict[Group, int] = {}

    # (2): divided by 1, 3, 5, 7, after the seats that it has there.
    def quotient(part: Group) -> Exact:
        return count.divided(part.votes, 2 * (held(part) + placed[part]) + 1)

    # (3): the largest in turn, until a region or a party has its number.
    served_first: list[Group] = []
    while True:
        placed |= dict.fromkeys(party_of, 0)
        left = dict(owed)
        free = {region.name: seats for region, seats in regions.items()}
        for parties in (served_first, owed):
            parts = [part for part, party in party_of.items() if party in parties]
            while parts := [part for part in parts if left[party_of[part]] and free[part.name]]:
                (winner,) = count.top(REGIONS, parts, 1, by=quotient)
                placed[winner] += 1
                left[party_of[winner]] -= 1
                free[winner.name] -= 1
        stuck = [party for party in owed if left[party]]
        if not stuck:
            return placed

        # A party that is left without a region in which it has votes is given its seats beforehand.
        if any(party in served_first for party in stuck):
            text = "the regions in which {parties} have votes have too few seats for them"
            count.fail(REGIONS, text, parties=stuck)
        text = "No seat is left where {parties} have votes. So it starts again, with theirs first."
        count.note(REGIONS, text, parties=stuck)
        served_first += stuck


def one_if_independent(contender: Group) -> int | None:
    return 1 if contender.rows[0].columns["independent"] else None


LAW = Law(
    "denmark-folketing",
    folketing,
    summary="D'Hondt in each storkreds; compensatory seats by largest fractions, placed in regions and "
    "then storkredse",
    source="Denmark, folketingsvalgloven (lovbekendtgørelse nr. 1137 of 2025), §§ 76 to 79",
    readings=[
        "The 175 of § 77 (2) is the sum of the table's seats and region_seats. An independent can hold one seat.",
        "Blank votes are not among the valid votes of § 77 (1).",
        "§ 77 (4) and (5) are repeated for as long as either applies, (4) first.",
        "Under § 78 (3) a party that can't be placed gets all its compensatory seats beforehand, by its "
        "own quotients.",
    ],
    per="table",
    columns={"region": str, "region_seats": int, "independent": bool | None},
    adds_seats_to_districts=True,
    check=check_regions,
    ballot=one_vote_for_either("Folketingsvalgloven § 48 (1)"),
    editions=[Edition("2015", since="2015-01-01")],
    about=About(
        title="Denmark: Folketing",
        text="22 September 2025",
        reproduced="2015 and 2019: every party's seats in all 10 storkredse",
        working="Each party's kredsmandater and compensatory seats in each storkreds, in 2019",
        leaves_out="The Faroes and Greenland, the seats of each storkreds and region (§ 10), and the candidates",
        assumes="a district's seats are its kredsmandater, and the official seats include the compensatory seats",
        chamber="Folketing",
        levelling_seats="compensatory seats",
    ),
)
