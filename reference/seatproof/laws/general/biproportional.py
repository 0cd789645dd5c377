"""Balinski and Demange's method: parties by districts."""

from __future__ import annotations

from seatproof.count.declaration import About, Law, Option
from seatproof.count.methods import Method
from seatproof.count.operations import Count
from seatproof.count.table import Group, Table
from seatproof.laws.stages import max_seats, min_seats

PARTY_SEATS = "section 2.1"
GIVEN_SEATS = "party_seats"
CELL_SEATS = "Definition 4"


def biproportional_rule(count: Count, table: Table, method: Method) -> dict[Group, int]:
    parties = table.by("party")
    if table.party_seats:
        absent = sorted(table.party_seats.keys() - {party.name for party in parties})
        parties += [table.part("party", name) for name in absent]
        party_seats = {party: table.party_seats[party.name] for party in parties}
        count.note(GIVEN_SEATS, "The parties' seats are given.")
    else:
        party_seats = count.highest_averages(PARTY_SEATS, parties, table.seats, method, final=True)
    return count.biproportional(
        CELL_SEATS, party_seats, table.districts(), method, held=min_seats, cap=max_seats, final=True
    )


LAW = Law(
    "biproportional",
    biproportional_rule,
    summary="Biproportional rounding of parties by districts",
    source="Balinski and Demange (1989), as in Mathieu and Verdugo, Apportionment with Parity Constraints, "
    "section 6",
    per="table",
    takes=["party", "min_seats", "max_seats", "party_seats"],
    options=[Option("method", "method", "The divisor method.", default="sainte-lague")],
    is_method=True,
    about=About(
        title="Method: biproportional rounding",
    ),
)
