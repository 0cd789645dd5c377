"""Chile, the Constitution's 43rd transitory provision: the indigenous seats in the Convention of 2021."""

from __future__ import annotations

from seatproof.count.ballots import one_vote_for_a_candidate
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table
from seatproof.laws.chile.tables import alternate_of, check_candidacies, electors_of
from seatproof.laws.stages import surplus_of_a_type

PRELIMINARY = "43rd transitory provision, the preliminary seats"
PARITY = "43rd transitory provision, parity"


def provision_43(count: Count, table: Table) -> set[Row]:
    # The most-voted candidacies of each people, or Mapuche zone, are elected preliminarily.
    home: dict[Row, Group] = {}
    for district, seats in table.districts().items():
        candidates = [row for row in district if not row.columns["alternate_of"]]
        home |= dict.fromkeys(count.top(PRELIMINARY, candidates, seats), district)
    elected = set(home)
    if unfilled := table.seats - len(elected):
        count.leave_vacant(PRELIMINARY, unfilled, "Too few stand. Left vacant: {n:seat}.", n=unfilled)

    # Parity holds among the Mapuche, among the Aimara, and among the other peoples together.
    over, surplus = surplus_of_a_type(count, PARITY, table, elected)
    if not surplus:
        return elected

    # "Least voted" is by the votes over all the electors of the candidate's people.
    seated = [winner for winner in home if winner.type == over]
    shares = {winner: count.ratio(PARITY, winner.votes, of=electors_of(home[winner])) for winner in seated}
    count.note(PARITY, "Their votes, as shares of their people's electors: {shares:%}.", shares=shares)

    # The least voted of the over-represented sex give way to their own alternates, as many as is needed.
    for leaving in count.bottom(PARITY, seated, surplus, by=shares.__getitem__):
        entering = alternate_of(leaving, home[leaving])
        count.replace(PARITY, elected, leaving, entering, "the candidacy's own alternate")
    return elected


LAW = Law(
    "chile-indigenous-2021",
    provision_43,
    summary="The most-voted of each people, then their own alternates until each pool is level",
    source="Chile, the Constitution's 43rd transitory provision",
    readings=[
        "Each people is a district, and so is each of the Mapuche's three zones, with the whole people's "
        "electors. The pools are the Mapuche, the Aimara, and the others.",
        "The Mapuche's seven seats can't be level, so replacements stop at four to three, either way.",
        "Equal votes, and equal shares, go to a lot.",
    ],
    rows="candidates",
    uses_types=True,
    takes=[],
    columns={"pool": str, "electors": int, "alternate_of": str},
    check=check_candidacies,
    ballot=one_vote_for_a_candidate("Ley 18.700, art. 71 and art. 77, no. 5"),
    editions=[Edition("2021", since="2021-01-01", until="2021-12-31")],
    about=About(
        title="Chile: indigenous peoples' seats, 2021",
        text="As it applied in May 2021. The copy read has no date",
        reproduced="2021, without the Mapuche: the Aimara and the eight other peoples, with the 2 replacements. "
        "The Mapuche votes were not found",
        leaves_out="Who may stand or vote, and which districts give up the seats",
    ),
)
