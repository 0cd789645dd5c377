"""Brazil's Chamber of Deputies: Código Eleitoral (Lei 4.737/1965), arts. 106 to 111.

A list is a coalition, a federation, or a party that stands alone. Its candidate "(legenda)", or "Voto de
legenda", holds the votes for the list itself.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from seatproof.law import (
    About,
    Count,
    Edition,
    Exact,
    Group,
    Law,
    Row,
    Table,
    more_votes,
    one_vote_for_either,
)

QUOTIENT = "Código Eleitoral, arts. 106 and 107"
BY_QUOTIENT = "Código Eleitoral, art. 108"
TAKING_PART = "Código Eleitoral, art. 109 § 2"
FIRST_ROUND = "Código Eleitoral, art. 109 I and II"
LAST_ROUND = "Código Eleitoral, art. 109 III"
CANDIDATES = "Código Eleitoral, art. 109 § 1 and art. 110"
NO_LIST_REACHES = "Código Eleitoral, art. 111"


TEN_PER_CENT, TWENTY_PER_CENT, EIGHTY_PER_CENT = Fraction(10, 100), Fraction(20, 100), Fraction(80, 100)
FOR_THE_LIST = r"(?i)\W*(votos?\W+((de|da|na)\W+)?)?legenda\W*"
AGES = "the candidates' ages"


class Places(NamedTuple):
    """The seats that each list has `won`, which make its divisor, and how many of them it has `filled`."""

    lists: Sequence[Group]
    quotient: Exact
    won: Counter[Group]
    filled: Counter[Group]

    def with_one_for(self, party: Group, is_filled: bool = True) -> Places:
        won, filled = Counter({party: 1}), Counter({party: int(is_filled)})
        return self._replace(won=self.won + won, filled=self.filled + filled)


def deputies_2017(count: Count, table: Table) -> list[Row]:
    places = by_party_quotients(count, table)
    if not places.won:
        return most_voted_of_all(count, table, places)
    count.note(TAKING_PART, "Every list takes part in the averages.")
    places = first_round(count, table, places, places.lists, of_a_candidate=TEN_PER_CENT)
    return elected(count, table, last_round(count, table, places, places.lists))


def deputies_2021(count: Count, table: Table) -> list[Row]:
    places = by_party_quotients(count, table)
    if not places.won:
        return most_voted_of_all(count, table, places)
    competing = lists_with_eighty_per_cent(count, places)
    places = first_round(count, table, places, competing, of_a_candidate=TWENTY_PER_CENT)
    return elected(count, table, last_round(count, table, places, competing))


def deputies_after_the_ruling(count: Count, table: Table) -> list[Row]:
    """The Supreme Court struck down art. 111, and opened the last round to every list."""
    places = by_party_quotients(count, table)
    competing = lists_with_eighty_per_cent(count, places)
    places = first_round(count, table, places, competing, of_a_candidate=TWENTY_PER_CENT)
    return elected(count, table, last_round(count, table, places, places.lists))


def electoral_quotient(count: Count, table: Table) -> Exact:
    """Art. 106: the valid votes over the seats. A half is rounded down, and more than a half up."""
    return count.rounded(QUOTIENT, count.divided(table.non_blank_votes(), table.seats), "half down")


def by_party_quotients(count: Count, table: Table) -> Places:
    """Art. 107: a list wins a seat for each whole electoral quotient."""
    quotient = electoral_quotient(count, table)
    lists = count.with_votes(QUOTIENT, table.lists())
    if not (lists and count.is_positive(QUOTIENT, quotient)):
        count.fail(QUOTIENT, "there are too few votes for a quota")
    won = +Counter(count.whole_quotas(QUOTIENT, lists, quotient))
    text = "The electoral quotient is {quota}. Whole multiples of it give: {seats}."
    count.note(QUOTIENT, text, quota=quotient, seats=dict(won))
    filled = Counter({party: filled_by_quotient(count, party, won[party], quotient) for party in won})
    if filled.total() > table.seats:
        count.fail(QUOTIENT, "the quota gives out more seats than there are")
    return Places(lists, quotient, won, filled)


def filled_by_quotient(count: Count, party: Group, won: int, quotient: Exact) -> int:
    """Art. 108: it fills as many of those as it has candidates with a tenth of the quotient."""
    filled = min(won, len(count.reaching(BY_QUOTIENT, people(party), share=TEN_PER_CENT, of=quotient)))
    if filled < won:
        text = "{party} can't fill {n:seat}, for want of candidates with a tenth of the quotient."
        count.note(BY_QUOTIENT, text, party=party, n=won - filled)
    return filled


def lists_with_eighty_per_cent(count: Count, places: Places) -> list[Group]:
    """Art. 109 § 2, from 2021: only those take part in the averages."""
    return count.at_least(TAKING_PART, places.lists, share=EIGHTY_PER_CENT, of=places.quotient)


def first_round(
    count: Count, table: Table, places: Places, lists: Sequence[Group], of_a_candidate: Exact
) -> Places:
    """Art. 109 I and II: seat by seat by the averages, while some list has a candidate with enough votes."""
    room = {
        party: len(count.reaching(FIRST_ROUND, people(party), share=of_a_candidate, of=places.quotient))
        for party in lists
    }
    while places.filled.total() < table.seats and any(places.filled[party] < room[party] for party in lists):
        winner = highest_average(count, FIRST_ROUND, lists, places)
        can_fill = places.filled[winner] < room[winner]
        if not can_fill:  # That still raises its divisor, and the seat is offered again.
            count.note(FIRST_ROUND, "{party} has no candidate for that seat.", party=winner)
        places = places.with_one_for(winner, is_filled=can_fill)
    return places


def last_round(count: Count, table: Table, places: Places, lists: Sequence[Group]) -> Places:
    """Art. 109 III: then by the averages alone, among the lists that have a candidate left."""
    while places.filled.total() < table.seats:
        lists = [party for party in lists if places.filled[party] < len(people(party))]
        if not lists:
            break
        places = places.with_one_for(highest_average(count, LAST_ROUND, lists, places))
    return places


def highest_average(count: Count, article: str, lists: Sequence[Group], places: Places) -> Group:
    """Between equals: more votes; then the candidate in line who has more; then, by art. 110, the elder."""

    def average(party: Group) -> Exact:
        return count.divided(party.votes, places.won[party] + 1)

    def vote_of_the_candidate_in_line(party: Group) -> Exact:
        votes, place = [candidate.votes for candidate in people(party)], places.filled[party] + 1
        return count.figure_at(article, votes, place) if place <= len(votes) else -1

    def age_of_the_candidate_in_line(party: Group) -> int:
        votes = vote_of_the_candidate_in_line(party)
        ahead = count.exceeding(article, people(party), of=votes)
        level = [row for row in count.reaching(article, people(party), of=votes) if row not in ahead]
        ages_to_come = sorted(map(age, level), reverse=True)[places.filled[party] - len(ahead) :]
        return max(ages_to_come, default=0)

    by_age = [age_of_the_candidate_in_line] if all(map(has_ages, lists)) else []
    (winner,) = count.top(
        article, lists, 1, by=average, ties=[more_votes, vote_of_the_candidate_in_line, *by_age, AGES]
    )
    return winner


def elected(count: Count, table: Table, places: Places) -> list[Row]:
    """Art. 109 § 1: each list's seats go to its most-voted candidates."""
    winners = []
    for party in places.lists:
        winners += most_voted(count, CANDIDATES, party.only(people(party)), places.filled[party])
    return with_vacancies(count, table, winners)


def most_voted_of_all(count: Count, table: Table, places: Places) -> list[Row]:
    """Art. 111: if no list reaches the electoral quotient, the most-voted candidates are elected."""
    everyone = table.only(candidate for party in places.lists for candidate in people(party))
    return with_vacancies(count, table, most_voted(count, NO_LIST_REACHES, everyone, table.seats))


def most_voted(count: Count, article: str, candidates: Group, seats: int) -> list[Row]:
    """Art. 110: between equal votes, the elder."""
    by_age = [age] if has_ages(candidates) else []
    return count.top(article, candidates, seats, ties=[*by_age, AGES], final=True)


def people(party: Group) -> list[Row]:
    return [row for row in party.candidates() if not re.fullmatch(FOR_THE_LIST, row.candidate or "")]


def has_ages(party: Group) -> bool:
    return all(candidate.columns["age"] is not None for candidate in people(party))


def age(candidate: Row) -> int:
    return int(candidate.columns["age"])


def with_vacancies(count: Count, table: Table, winners: list[Row]) -> list[Row]:
    if unfilled := table.seats - len(winners):
        count.leave_vacant(LAST_ROUND, unfilled, "No list that takes part can fill {n:seat}.", n=unfilled)
    return winners


READINGS = [
    "A seat that a list wins and can't fill raises its divisor, and that carries into the last round. The "
    "Code does not say so, and Tocantins 2022 needs it.",
    "Equal averages go to more votes, and then to the candidate in line with more. That is from the electoral "
    "court's resolution, which was read only in a summary at second hand.",
    "The column age settles what is still equal, within a list or between lists, where all their candidates "
    "have it. Otherwise it stays a tie.",
]
FIXED_DIVISOR = (
    "Art. 109 I of 2015 prints a divisor that never grows. That gives no state's result, so it "
    "grows with each seat."
)
MARKS = "Which winners were elected by the party quotient, and which by an average, as the court marks them"
MARKS_2018 = (
    "Which winners were elected by the party quotient, as the court marks them. One of 217, in Paraíba, "
    "wins by an average here: the table lacks annulled candidates, and its list is short of the quotient"
)
ART_111 = "Art. 111 was found only in the wording of 1985, and is applied as it stood then."
ABOUT = About(
    title="Brazil: Chamber of Deputies",
    text="The Code as amended in 2021. The Supreme Court's rulings of 2024 and 2025 were read only in a summary",
    reproduced="2022, as counted again in 2025: 4 of 4 states, with the seven other deputies",
    leaves_out="The seats of each state, annulled candidacies, and the substitutes (art. 112)",
    chamber="Chamber of Deputies",
)

LAW = Law(
    "brazil-deputies",
    deputies_after_the_ruling,
    summary="Whole quotients; then averages, first for the lists with 80% and candidates with 20%, "
    "and then for all",
    source="Brazil, Código Eleitoral (Lei 4.737/1965), arts. 106 to 110, as read in ADI 7228, 7263 and 7325",
    readings=READINGS,
    rows="candidates",
    takes=["party", "list"],
    columns={"age": int | None},
    ballot=one_vote_for_either("Código Eleitoral, art. 175 § 2 and art. 176"),
    editions=[
        Edition(
            "2017",
            since="2018-01-01",
            until="2021-12-31",
            allocate=deputies_2017,
            summary="Whole quotients, and then averages for all lists. A candidate needs 10%, until none is left",
            source="Brazil, Código Eleitoral (Lei 4.737/1965), arts. 106 to 111, as amended in 2015 and 2017",
            readings=[FIXED_DIVISOR, *READINGS],
            about=ABOUT._replace(
                text="22 December 2020", reproduced="2018: 18 of 18 states, by candidate", working=MARKS_2018
            ),
        ),
        Edition(
            "2021",
            since="2022-01-01",
            until="2023-12-31",
            allocate=deputies_2021,
            summary="Whole quotients; then averages for the lists with 80%, first for their candidates with 20%",
            source="Brazil, Código Eleitoral (Lei 4.737/1965), arts. 106 to 111, as amended by Lei 14.211/2021",
            readings=[
                *READINGS,
                ART_111,
                "The last round asks 80% of a list and nothing of a candidate, as in 2022.",
            ],
            about=ABOUT._replace(
                text="As amended in 2021, from quotations",
                reproduced="2022, as proclaimed: 11 of 11 states",
                working=MARKS,
            ),
        ),
        Edition("stf-2024", since="2022-01-01"),
    ],
    about=ABOUT,
)
