"""What the two matrix rules share: parties by districts, the published table, and the witnesses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from seatproof.core.biproportional import MatrixApportionment, biproportional_method
from seatproof.core.divisor import Apportionment
from seatproof.core.exact import Exact, written
from seatproof.core.outcomes import Seats
from seatproof.core.selection import Selection
from seatproof.rules.contest import Contest, counted, listed
from seatproof.rules.count import SOME_WAYS_FAIL, Count, Json, Step, Table
from seatproof.rules.matrix_outcomes import MAX_WAYS_SUMMED, MatrixOutcomes
from seatproof.rules.rule import Rule
from seatproof.rules.working import divisor_step, method_name, shortfall


class MatrixCount(Count):
    """A subclass may change `votes` and `least`, and then calls `solve` with the parties' seats."""

    takes = "matrix"
    outcomes: MatrixOutcomes

    def __init__(self, contest: Contest, rule: Rule) -> None:
        super().__init__(contest, rule)
        # Rows and columns stand in the order of the entries, then of the alphabet. Witnesses rely on it.
        sizes = contest.districts or {}
        self.district_seats = {
            name: sizes[name]
            for name in [*(entry.district or "" for entry in contest.entries), *sorted(sizes)]
        }
        self.parties = list(
            dict.fromkeys([*(entry.party for entry in contest.entries), *sorted(contest.parties or ())])
        )
        rows = {name: row for row, name in enumerate(self.parties)}
        columns = {name: column for column, name in enumerate(self.district_seats)}
        self.places = [(rows[entry.party], columns[entry.district or ""]) for entry in contest.entries]
        self.votes: list[list[Exact]] = [[0] * len(columns) for _ in rows]
        self.least = [[0] * len(columns) for _ in rows]
        self.most: list[list[int | None]] = [[None] * len(columns) for _ in rows]
        for (row, column), entry in zip(self.places, contest.entries):
            self.votes[row][column], self.least[row][column], self.most[row][column] = (
                entry.votes,
                entry.min_seats,
                entry.max_seats,
            )

    def solve(self, upper: Selection, method: str) -> None:
        self.method = method
        columns = list(self.district_seats.values())

        def lower(party_seats: Seats) -> MatrixApportionment:
            return biproportional_method(
                self.votes, party_seats, columns, method, min_seats=self.least, max_seats=self.most
            )

        self.outcomes = MatrixOutcomes(upper, self.places, len(columns), lower)
        if self.outcomes and any(
            found.obstacle for _, found in islice(self.outcomes.ways(), MAX_WAYS_SUMMED)
        ):
            self.warnings.append(SOME_WAYS_FAIL)

    def cause(self) -> str:
        upper, districts = self.outcomes.upper, list(self.district_seats)
        if isinstance(upper, Apportionment) and not upper:
            return shortfall(upper, self.parties)
        for column, (name, seats) in enumerate(self.district_seats.items()):
            if seats and not any(
                line[column] or least[column] for line, least in zip(self.votes, self.least)
            ):
                return f"{name} has {counted(seats, 'seat')}, and no list that takes part has votes there"
        obstacle = next(self.outcomes.ways())[1].obstacle
        assert obstacle is not None
        opening = "however the parties' tie is settled; for example, " if upper.tied else ""
        names, places = (
            listed(self.parties[row] for row in obstacle.rows),
            listed(districts[column] for column in obstacle.columns),
        )
        if obstacle.room < 0 or not names:
            others = listed(name for row, name in enumerate(self.parties) if row not in obstacle.rows)
            return (
                f"{opening}the least seats that {others} must have in {places} are more than the seats there"
            )
        where = f" (open to them: {places})" if places else ""
        return (
            f"{opening}{counted(obstacle.owed, 'seat')} must go to {names}, with room for only "
            f"{obstacle.room}{where}"
        )

    def upper_step(self, what: str, source: str) -> Step:
        upper = self.outcomes.upper

        def admits(result: Seats) -> bool:
            return self.outcomes.party_seats(result) in upper

        if isinstance(upper, Apportionment):
            return divisor_step("lists", what, source, upper, self.parties, admits)
        return Step("lists", "The parties' seats are given.", "party_seats", admits=admits)

    def cells_step(self, outcome: Seats, source: str) -> Iterator[Step]:
        text = (
            "Each cell (votes – seats) is its votes over its party's and its district's divisors, rounded "
            f"as in {method_name(self.method)}."
        )
        yield Step("cells", text, source, self.published_table(outcome), self.outcomes.__contains__)

    def published_table(self, outcome: Seats) -> Table:
        """Districts down and parties across, as the cantons print it. A * marks a cell in doubt."""
        party_seats, seats = self.outcomes.party_seats(outcome), self.outcomes.matrix(outcome)
        divisors = self.outcomes.solved(party_seats).divisors
        assert divisors is not None
        fewest, most = map(self.outcomes.matrix, self.outcomes.ranges() or (outcome, outcome))
        shown = [row for row, line in enumerate(self.votes) if any(line) or party_seats[row]]

        def cell(row: int, column: int) -> str:
            votes, held = self.votes[row][column], seats[row][column]
            return (
                f"{written(votes)} – {held}{'*' * (fewest[row][column] != most[row][column])}"
                if votes or held
                else ""
            )

        rows = [["seats", str(self.contest.seats), *(str(party_seats[row]) for row in shown), ""]]
        for column, (name, size) in enumerate(self.district_seats.items()):
            rows.append(
                [
                    name,
                    str(size),
                    *(cell(row, column) for row in shown),
                    written(divisors.columns[column], divisors.power),
                ]
            )
        rows.append(["divisor", "", *(written(divisors.rows[row], divisors.power) for row in shown), ""])
        return Table(["", "seats", *(self.parties[row] for row in shown), "divisor"], rows)

    def witness(self, outcomes: Sequence[Seats]) -> Json:
        """One case for each way to settle the parties' tie, as far as the listed outcomes and one more."""
        upper, ways, wanted = self.outcomes.upper, [], len(outcomes) + 1
        for party_seats, found in self.outcomes.ways():
            ways.append(party_seats)
            if (wanted := wanted - found.count(wanted)) == 0:
                break
        official = self.outcomes.party_seats(tuple(entry.elected or 0 for entry in self.contest.entries))
        if official in upper and official not in ways:
            ways.append(official)
        cases = {"cases": [self._case(party_seats) for party_seats in ways]}
        return cases | (
            {"divisor": str(upper.divisors)} if isinstance(upper, Apportionment) and upper else {}
        )

    def _case(self, party_seats: Seats) -> Json:
        found = self.outcomes.solved(party_seats)
        if found.obstacle is not None:
            blocked = {"parties": list(found.obstacle.rows), "districts": list(found.obstacle.columns)}
            return {"party_seats": list(party_seats), "obstacle": blocked}
        assert found.divisors is not None
        return {
            "party_seats": list(party_seats),
            "solution": list(self.outcomes.flat(next(iter(found)))),
            "party_divisors": [written(divisor, found.divisors.power) for divisor in found.divisors.rows],
            "district_divisors": [
                written(divisor, found.divisors.power) for divisor in found.divisors.columns
            ],
        }
