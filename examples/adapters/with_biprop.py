"""biprop (PyPI), for the rule biproportional with its default method, Sainte-Laguë."""

import biprop
from protocol import serve


def outcomes(problem):
    cells = {(entry["party"], entry["district"]): int(entry["votes"]) for entry in problem["entries"]}
    parties, districts = list(dict.fromkeys(party for party, _ in cells)), list(problem["districts"])
    election = biprop.Election([[cells[party, district] for district in districts] for party in parties])
    given = problem.get("parties")
    party_seats = (
        [given[party] for party in parties] if given else election.upper_apportionment(problem["seats"])
    )
    seats = election.lower_apportionment(party_seats, list(problem["districts"].values()))
    return [[int(seats[parties.index(party)][districts.index(district)]) for party, district in cells]]


serve(outcomes)
