"""Algorithm 2 of the paper: biproportional parity."""

from __future__ import annotations

from seatproof.count.declaration import About, Law, Option
from seatproof.count.methods import Method
from seatproof.count.operations import Count
from seatproof.count.table import LIST_OR_PARTY, Row, Table
from seatproof.laws.stages import require_candidates, top_candidates

PARTY_SEATS = "section 2.1"
TYPE_SEATS = "section 4.2"
CELL_SEATS = "Definition 4"
CANDIDATES = "Algorithm 2"


def biproportional_mechanism(count: Count, table: Table, method: Method, rounding: Method) -> list[Row]:
    # J: the parties' seats.
    standing = table.standing()
    parties = standing.alliances("list", *LIST_OR_PARTY)
    party_seats = count.highest_averages(PARTY_SEATS, parties, table.seats, method, final=True)
    require_candidates(count, PARTY_SEATS, party_seats)

    # φ: half the house for each type, and an odd seat for the one that leads in votes.
    types = [standing.part("type", label) for label in table.types]
    leading = count.top(TYPE_SEATS, types, table.seats % 2)
    type_seats = {kind: table.seats // 2 + (kind in leading) for kind in types}
    count.note(TYPE_SEATS, "The seats are {seats:of type}.", seats=type_seats)

    # Line 1: a cell's votes P are its candidates', and its supply S is their number.
    # Line 2: for x in B_δ(P, S, J, φ), the top x candidates of each cell are elected.
    cell_seats = count.biproportional(
        CELL_SEATS, party_seats, type_seats, rounding, cap=lambda cell: len(cell.candidates()), final=True
    )
    return top_candidates(count, CANDIDATES, cell_seats, final=True)


LAW = Law(
    "biproportional-parity",
    biproportional_mechanism,
    summary="Biproportional rounding of parties by types, then the top candidates of each cell",
    source="Mathieu and Verdugo, Apportionment with Parity Constraints, Algorithm 2",
    rows="candidates",
    uses_types=True,
    options=[
        Option("method", "method", "The divisor method.", default="dhondt"),
        Option(
            "rounding",
            "method",
            "The rounding of the cells, under biproportional-parity.",
            default="sainte-lague",
        ),
    ],
    is_method=True,
    about=About(
        title="Method: biproportional parity",
    ),
)
