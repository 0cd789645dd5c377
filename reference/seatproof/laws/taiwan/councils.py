"""Taiwan's local councils: Public Officials Election and Recall Act, arts. 67, 68 and 70."""

from __future__ import annotations

from fractions import Fraction

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.facts import check_pool, given_if_any, type_called
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table, fewer_votes

MOST_VOTES = "Election and Recall Act, art. 67 (1)"
WOMEN = "Election and Recall Act, art. 68"
UNOPPOSED = "Election and Recall Act, art. 70"
WOMENS_SEATS = "Local Government Act, art. 33"


def councils(count: Count, table: Table) -> set[Row]:
    women, districts = type_called(table, "F"), table.districts()
    standing = {
        district: electable(count, district.only(district.candidates()), seats)
        for district, seats in districts.items()
    }

    # Art. 67 (1): in each district the most-voted are elected. Equal votes go to a lot.
    elected: set[Row] = set()
    for district, seats in districts.items():
        elected.update(count.top(MOST_VOTES, standing[district], seats))
    if unfilled := table.seats - len(elected):
        count.leave_vacant(UNOPPOSED, unfilled, "Too few are elected. Left vacant: {n:seat}.", n=unfilled)

    def seated_women() -> int:
        return sum(candidate.type == women for candidate in elected)

    def seated_men(group: Group) -> list[Row]:
        return [candidate for candidate in group if candidate in elected and candidate.type != women]

    # Local Government Act, art. 33: one woman for every four seats. Indigenous districts count theirs together.
    quota = table.seats // 4
    if quota:
        text = "Of the {seats:seat}, women must have {quota}. By the votes alone they have {won}."
        count.note(WOMENS_SEATS, text, seats=table.seats, quota=quota, won=seated_women())

    # Art. 68, nos. 1 and 2: the unelected women with the most votes take a seat, each in her own district.
    home = {row: district for district in districts for row in standing[district] if row.type == women}
    waiting = count.in_turn(WOMEN, home, unless=lambda woman: woman in elected or not seated_men(home[woman]))
    while seated_women() < quota and (woman := next(waiting, None)):
        man = next(count.in_turn(WOMEN, seated_men(home[woman]), by=fewer_votes))
        count.replace(WOMEN, elected, man, woman, "the most-voted unelected woman")

    # Art. 68, last clauses: where there is no woman for a woman's seat, it is vacant.
    while len(seated_men(table)) > table.seats - quota:
        man = next(count.in_turn(WOMEN, seated_men(table), by=fewer_votes))
        elected.remove(man)
        count.leave_vacant(
            WOMEN, 1, "No woman can take the seat that {man} gives up, so it is vacant.", man=man
        )

    for district, seats in districts.items():
        if len(districts) > 1 and len(seated_men(district)) > seats - seats // 4:
            text = (
                "{district} would owe women a further seat, if art. 33 bound each district of a pool as well"
            )
            count.doubt(WOMENS_SEATS, text, district=district)
    return elected


def electable(count: Count, district: Group, seats: int) -> list[Row]:
    """Art. 70: where no more stand than there are seats, each needs a tenth of the electors for each seat."""
    if len(district.rows) > seats:
        return list(district)
    electors = given_if_any(district, "electors")
    if electors is None:
        text = "art. 70 asks unopposed candidates for a least vote. It is not checked without electors"
        count.doubt(UNOPPOSED, text)
        return count.at_least(UNOPPOSED, district, of=1)
    count.note(
        UNOPPOSED, "No more stand than there are seats, so each needs a tenth of the electors for a seat."
    )
    return count.at_least(UNOPPOSED, district, of=Fraction(electors, 10 * seats))


LAW = Law(
    "taiwan-councils",
    councils,
    summary="The most-voted candidates, with a woman for every four seats",
    source="Taiwan, Public Officials Election and Recall Act, arts. 67, 68 and 70; Local Government Act, art. 33",
    readings=[
        "The text does not say who gives way. It is the least-voted man of the woman's district, as in every "
        "published case. Equal votes go to a lot.",
        "The districts of a pool share one quota, and have none of their own. A warning says where that matters.",
        "A woman whose district has elected no man is passed over.",
        "A seat that is vacant anyway counts as a woman's. Otherwise the pool's least-voted man gives one up.",
    ],
    rows="candidates",
    uses_types=True,
    takes=[],
    columns={"pool": str | None, "electors": int | None},
    check=check_pool,
    ballot=one_vote_for_a_candidate("Election and Recall Act, art. 63 and art. 64 (1) no. 1"),
    editions=[Edition("2022", since="2022-01-01")],
    about=About(
        title="Taiwan: local councils",
        text="9 June 2023, and 7 August 2024",
        reproduced="2022: every district",
        working="The 21 replacements that the commission marked",
        leaves_out="By-elections. Art. 70 is checked only where the column electors is given",
    ),
)
