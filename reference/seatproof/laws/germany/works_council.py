"""Germany's works councils: Betriebsverfassungsgesetz § 15 (2), and its Wahlordnung, §§ 5, 15 and 22."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from seatproof.count.declaration import About, Ballot, Edition, Law, Option
from seatproof.count.facts import in_list_order, party_votes
from seatproof.count.methods import DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import Group, Row, Table, list_order
from seatproof.laws.germany.ballots import list_or_crosses
from seatproof.laws.germany.tables import check_ballots, sexes_of
from seatproof.laws.stages import minimum_first

MINIMUM_APPLIES = "BetrVG § 15 (2)"
MINIMUM = "WO § 5"
LIST_SEATS = "WO § 15 (1) to (3)"
LIST_ORDER = "WO § 15 (4)"
SAME_LIST = "WO § 15 (5) no. 1"
OTHER_LIST = "WO § 15 (5) no. 2"
NO_ONE_LEFT = "WO § 15 (5) no. 5"
MINORITY_FIRST = "WO § 22 (1) and (4)"
OPEN_SEATS = "WO § 22 (2)"


def works_council(count: Count, table: Table, workforce: Mapping[str, Exact]) -> list[Row] | set[Row]:
    minority, minimum = minimum_of_the_minority(count, table, sexes_of(table, workforce))
    if len(table.lists()) > 1:
        return election_by_lists(count, table, minority, minimum)

    # § 22 (1): the minimum first. (2): then the best of all. (3): equal votes go to a lot.
    # (4): the seats that the minority can't fill are open to all.
    voted = table.only(count.with_votes(OPEN_SEATS, table))
    return minimum_first(count, (MINORITY_FIRST, OPEN_SEATS), voted, table.seats, minority, minimum)


def minimum_of_the_minority(count: Count, table: Table, workers: Mapping[Group, Exact]) -> tuple[str, int]:
    """The sex that is in the minority in the workforce, and its least number of seats."""
    minority, majority = sorted(workers, key=workers.__getitem__)

    # BetrVG § 15 (2): only in a council of three or more.
    if table.seats < 3:
        text = "There is no minimum for either sex: the council has fewer than three members."
        count.note(MINIMUM_APPLIES, text)
        return minority.name, 0
    if workers[minority] == workers[majority]:
        count.note(MINIMUM_APPLIES, "There is no minimum for either sex: the workforce has no minority.")
        return minority.name, 0

    # § 5: D'Hondt on the numbers of women and men. A lot decides a tie.
    seats = count.highest_averages(MINIMUM, workers, table.seats, DHONDT, votes=workers.__getitem__)
    text = "The minority, {minority}, must have at least {n:seat}."
    count.note(MINIMUM, text, minority=minority, n=seats[minority])
    return minority.name, seats[minority]


def election_by_lists(count: Count, table: Table, minority: str, minimum: int) -> set[Row]:
    # § 15 (1) and (2): D'Hondt, and a lot. (3): the seats of a list that is too short go to the next quotients.
    lists = count.with_votes(LIST_SEATS, table.lists(), votes=party_votes)
    slates = {party: in_list_order(party) for party in lists}
    filled = min(table.seats, sum(map(len, slates.values()))) if slates else table.seats
    used = count.highest_averages(
        LIST_SEATS, lists, filled, DHONDT, votes=party_votes, cap=lambda party: len(slates[party])
    )
    if unfilled := table.seats - filled:
        count.leave_vacant(LIST_SEATS, unfilled, "Too few stand. Left vacant: {n:seat}.", n=unfilled)

    # (4): in the order of each list. So each winner holds one of its quotients.
    home: dict[Row, Group] = {}
    for party, seats in used.items():
        home |= dict.fromkeys(count.top(LIST_ORDER, party, seats, by=list_order), party)
    elected = set(home)

    def quotient_of(winner: Row) -> Exact:
        return count.divided(party_votes(home[winner]), slates[home[winner]].index(winner) + 1)

    def next_quotient(party: Group) -> Exact:
        return count.divided(party_votes(party), used[party] + 1)

    def waiting_in(party: Group) -> list[Row]:
        """(5) no. 4: those of the minority, in the order of the list."""
        return [
            candidate
            for candidate in slates[party]
            if candidate.type == minority and candidate not in elected
        ]

    # (5) no. 3: until the minimum is reached, the other sex's winner with the lowest quotient gives way.
    majority = [winner for winner in home if winner.type != minority]
    lowest_first = count.in_turn(SAME_LIST, majority, by=lambda winner: -quotient_of(winner))
    while (short := minimum - sum(candidate.type == minority for candidate in elected)) > 0:
        offering = [party for party in lists if waiting_in(party)]
        if not offering:  # No. 5: if no list has anyone of the minority left, the seat stays where it is.
            text = "the minority is {short:seat} short, and no list has anyone of it left"
            count.warn(NO_ONE_LEFT, text, short=short)
            break
        leaving = next(lowest_first)
        if home[leaving] in offering:  # No. 1: to the next of the minority on the same list.
            why = "the next of the minority on the same list"
            count.replace(SAME_LIST, elected, leaving, waiting_in(home[leaving])[0], why)
        else:  # No. 2: to the list with the next quotient that has one. A lot decides a tie.
            (party,) = count.top(OTHER_LIST, offering, 1, by=next_quotient)
            used[party] += 1
            why = "the next of the minority on the list with the next quotient"
            count.replace(OTHER_LIST, elected, leaving, waiting_in(party)[0], why)
    return elected


LAW = Law(
    "germany-works-council",
    works_council,
    summary="D'Hondt between lists, or the most-voted of one list, with a minimum for the workforce's minority",
    source="Germany, Betriebsverfassungsgesetz § 15 (2), and its Wahlordnung (WO), §§ 5, 15 and 22",
    readings=[
        "A table with several lists is counted by § 15. One with a single list, or none, is counted by § 22.",
        "The winner with the lowest quotient gives way, and a lot decides between equal quotients.",
        "No. 2 applies when the list has no one of the minority left who is not yet elected.",
        "A list or a candidate without any vote wins nothing.",
    ],
    rows="candidates",
    uses_types=True,
    takes=[],
    columns={"position": int | None, "party_votes": Fraction | None},
    check=check_ballots,
    options=[
        Option(
            "workforce",
            "numbers",
            "The workers of one sex, such as F=50. Give both.",
            required=True,
            example=("F=50", "M=60"),
        )
    ],
    ballot=Ballot(
        "WO § 11 (1) and § 20 (3)",
        "one vote for a list or, if there is only one list, a vote for each of "
        "up to as many candidates as there are seats",
        list_or_crosses,
    ),
    editions=[Edition("2022", since="2022-03-01")],
    about=About(
        title="Germany: works councils",
        text="March 2022",
        reproduced="No real count: none was found. It gives two published minimums",
        leaves_out="The council's size, and winners who decline (WO § 17)",
        counterexamples={
            "non-monotone": "More votes for a list move the replacement to another, and cost its woman her seat"
        },
    ),
)
