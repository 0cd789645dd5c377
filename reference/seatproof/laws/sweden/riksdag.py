"""Sweden's Riksdag: regeringsformen (RF), ch. 3, §§ 6 to 8, and vallagen, ch. 14, §§ 2 to 5."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from seatproof.count.ballots import one_vote_for_a_list
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.facts import check_house_one_by_one
from seatproof.count.methods import SAINTE_LAGUE, with_first_divisor
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.settling import exactly
from seatproof.count.table import Group, Row, Table
from seatproof.laws.stages import by_row, held_by, in_each_district, settle_totals

ADJUSTMENT_SEATS = "RF 3 kap. 6 §"
THRESHOLD = "RF 3 kap. 7 §"
FIXED_SEATS = "Vallagen 14 kap. 3 §"
NATIONAL_SHARES = "Vallagen 14 kap. 4 §"
RETURNING = "Vallagen 14 kap. 4 a §"
HANDING_ON = "Vallagen 14 kap. 4 a and 4 b §§"
SURPLUS_KEPT = "Vallagen 14 kap. 5 § (1)"
PLACING = "Vallagen 14 kap. 4 c § and 5 § (2)"
FIRST_DIVISOR = Fraction(12, 10)


def riksdag(count: Count, table: Table) -> dict[Row, int]:
    method = with_first_divisor(SAINTE_LAGUE, FIRST_DIVISOR)

    # RF 6 §: 39 seats are for adjustment.
    adjustment = 39
    text = "There are {n} adjustment seats beside the fixed ones."
    count.add_seats(ADJUSTMENT_SEATS, adjustment, text, n=adjustment)

    # RF 7 §: four per cent in the country. Twelve per cent in a constituency will do for its fixed seats.
    parties = count.at_least(THRESHOLD, table.lists(), share=Fraction(4, 100), of=table.non_blank_votes())
    count.note(THRESHOLD, "For a constituency's fixed seats, 12% of its votes will do.")
    national = {party.name for party in parties}

    # Vallagen 3 §: the fixed seats of each constituency, by odd numbers from 1.2. 2 §: a lot decides every tie.
    def fixed_seats(district: Group, seats: int) -> dict[Group, int]:
        standing = district.lists()
        small = [party for party in standing if party.name not in national]
        local = count.reaching(THRESHOLD, small, share=Fraction(12, 100), of=district.non_blank_votes())
        lists = [party for party in standing if party.name in national or party in local]
        return count.highest_averages(FIXED_SEATS, lists, seats, method)

    won = in_each_district(count, table, fixed_seats)

    # A party below four per cent takes no part in what follows, so it ends with its fixed seats.
    below = [row for row in table.standing() if row.party not in national]
    count.settle(THRESHOLD, below, lambda row: exactly(won.get(row, 0)))
    fixed = dict.fromkeys(table, 0) | dict(won)

    # 4 §: the same for the whole country, without the seats of parties below four per cent.
    held = held_by(fixed)
    house = adjustment + sum(map(held, parties))
    due = count.highest_averages(NATIONAL_SHARES, parties, house, method)

    # 4 a § and 4 b §: fixed seats beyond a party's due go to those that are short.
    short = [party for party in parties if held(party) < due[party]]
    returned = return_surplus(count, table, fixed, due)
    hand_on(count, returned, fixed, {party: due[party] for party in short})

    # 5 § (1): a party that still has more than its due is set aside, with its seats.
    if any(held(party) > due[party] for party in parties):
        due = count.highest_averages(SURPLUS_KEPT, parties, house, method, held=held)

    # No fixed seat is returned from here on. Each party gets the rest of its due as adjustment seats.
    owed = {party.name: due[party] - held(party) for party in parties}
    count.settle(HANDING_ON, table.standing(), lambda row: (fixed[row], fixed[row] + owed.get(row.party, 0)))
    settle_totals(count, NATIONAL_SHARES, table, held, owed)

    # 4 c § and 5 § (2): a party's adjustment seats go where its quotients are largest, by odd numbers from 1.
    outcome = dict(fixed)
    for party in parties:
        lists = party.by("district")
        outcome |= by_row(
            count.highest_averages(PLACING, lists, due[party], SAINTE_LAGUE, held=held, final=True)
        )
    return outcome


def quotient(row: Row, seat: int) -> Exact:
    divisor = FIRST_DIVISOR if seat == 1 else Fraction(2 * seat - 1)
    return row.votes * (1 / divisor)


def return_surplus(count: Count, table: Table, fixed: dict[Row, int], due: Mapping[Group, int]) -> list[Row]:
    """4 a §: a party returns the surplus seats won by its lowest numbers, in constituencies of 3 or more."""
    held = held_by(fixed)
    returned = []
    for party in due:
        large = [row for row in party if table.district_seats[row.district or ""] >= 3]
        while held(party) > due[party] and (seated := [row for row in large if fixed[row]]):
            giver = next(count.in_turn(RETURNING, seated, by=lambda row: -quotient(row, fixed[row])))
            text = "The party has more fixed seats than its due, so {giver} returns one."
            count.note(RETURNING, text, giver=giver)
            fixed[giver] -= 1
            returned.append(giver)
    return returned


def hand_on(count: Count, returned: list[Row], fixed: dict[Row, int], due: Mapping[Group, int]) -> None:
    """4 a § (3) and 4 b §: those seats go to the parties that are short, by the largest comparison numbers."""
    held = held_by(fixed)
    free = Counter(giver.district for giver in returned)

    def comparison_number(row: Row) -> Exact:
        return quotient(row, fixed[row] + 1)

    def takers() -> list[Row]:
        still_short = [party for party in due if held(party) < due[party]]
        return count.with_votes(
            HANDING_ON, [row for party in still_short for row in party if free[row.district]]
        )

    while among := takers():
        (taker,) = count.top(HANDING_ON, among, 1, by=comparison_number)
        fixed[taker] += 1
        free[taker.district] -= 1

    for district in free.elements():
        givers = [giver for giver in dict.fromkeys(returned) if giver.district == district]
        (keeper,) = count.top(RETURNING, givers, 1, by=comparison_number)
        count.warn(RETURNING, "no party that is short can take the seat, so {keeper} keeps it", keeper=keeper)
        returned.remove(keeper)
        fixed[keeper] += 1


LAW = Law(
    "sweden-riksdag",
    riksdag,
    summary="4%, or 12% in a constituency; odd numbers from 1.2; surplus seats returned; 39 adjustment seats",
    source="Sweden, regeringsformen, ch. 3, §§ 6 to 8, and vallagen (2005:837), ch. 14, §§ 2 to 5",
    readings=[
        "Blank votes count in neither threshold.",
        "A returned seat goes only to a party with 4% that is still short of its due.",
        "If no such party has votes in the constituency, the seat stays where it was, with a warning.",
    ],
    per="table",
    adds_seats_to_districts=True,
    check=check_house_one_by_one,
    ballot=one_vote_for_a_list("Vallagen 7 kap. 2 §"),
    editions=[Edition("2018", since="2018-01-01")],
    about=About(
        title="Sweden: Riksdag",
        text="Through SFS 2022:1600, and SFS 2026:142",
        reproduced="2022, the totals: each party's seats and each constituency's, from the eight parties with "
        "seats. No real election has tried the return of surplus seats",
        leaves_out="The fixed seats of each constituency, and the candidates",
        assumes="a constituency's seats are its fixed seats, and the official seats include the adjustment seats",
        chamber="Riksdag",
        levelling_seats="adjustment seats",
    ),
)
