"""Brazil's Chamber of Deputies: Código Eleitoral (Lei 4.737/1965), arts. 106 to 111.

A list is a coalition, a federation, or a party that stands alone. Its candidate "(legenda)" holds the votes for
the list itself.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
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


class Terms(NamedTuple):
    """What the averages ask of a list and of a candidate, as shares of the quotient."""

    of_a_list: Exact
    of_a_candidate: Exact
    last_round_is_open: bool
    # Who is elected if no list reaches the quotient. Without it, the averages go on as usual.
    fallback: Callable[[Count, Table, list[Group]], list[Row]] | None


def deputies_2017(count: Count, table: Table) -> list[Row]:
    return deputies(count, table, Terms(0, Fraction(10, 100), last_round_is_open=True, fallback=article_111))


def deputies_2021(count: Count, table: Table) -> list[Row]:
    terms = Terms(Fraction(80, 100), Fraction(20, 100), last_round_is_open=False, fallback=article_111)
    return deputies(count, table, terms)


def deputies_after_the_ruling(count: Count, table: Table) -> list[Row]:
    terms = Terms(Fraction(80, 100), Fraction(20, 100), last_round_is_open=True, fallback=None)
    return deputies(count, table, terms)


def deputies(count: Count, table: Table, terms: Terms) -> list[Row]:
    # Art. 106: the quotient is the valid votes over the seats. A half is rounded down, and more than a half up.
    quota = count.rounded(QUOTIENT, table.non_blank_votes() * Fraction(1, table.seats), "half down")
    lists = count.with_votes(QUOTIENT, table.lists())
    if not count.exceeding(QUOTIENT, lists, of=0, votes=lambda _: quota):
        count.fail(QUOTIENT, "there are too few votes for a quota")

    # Art. 107: a list has won a seat for each whole quotient. Art. 111: if none has, the most-voted are elected.
    won = count.whole_quotas(QUOTIENT, lists, quota)
    text = "The electoral quotient is {quota}. Whole multiples of it give: {seats}."
    count.note(QUOTIENT, text, quota=quota, seats={party: seats for party, seats in won.items() if seats})
    if terms.fallback and not any(won.values()):
        return with_vacancies(count, table, terms.fallback(count, table, lists))

    # Art. 108: it fills as many of those as it has candidates with a tenth of the quotient.
    filled = dict.fromkeys(lists, 0)
    for party in (party for party in lists if won[party]):
        filled[party] = min(won[party], number_reaching(count, BY_QUOTIENT, party, Fraction(10, 100), quota))
        if short := won[party] - filled[party]:
            text = "{party} can't fill {n:seat}, for want of candidates with a tenth of the quotient."
            count.note(BY_QUOTIENT, text, party=party, n=short)
    if sum(filled.values()) > table.seats:
        count.fail(QUOTIENT, "the quota gives out more seats than there are")

    # Art. 109 § 2: who takes part in the averages. I and II: while one of them has a candidate with enough votes.
    if terms.of_a_list:
        competing = count.at_least(TAKING_PART, lists, share=terms.of_a_list, of=quota)
    else:
        competing = lists
        count.note(TAKING_PART, "Every list takes part in the averages.")
    room = {
        party: number_reaching(count, FIRST_ROUND, party, terms.of_a_candidate, quota) for party in competing
    }
    while sum(filled.values()) < table.seats and any(filled[party] < room[party] for party in competing):
        winner = highest_average(count, FIRST_ROUND, competing, won, filled)
        won[winner] += 1  # A seat that it can't fill still raises its divisor, and is offered again.
        if filled[winner] < room[winner]:
            filled[winner] += 1
        else:
            count.note(FIRST_ROUND, "{party} has no candidate for that seat.", party=winner)

    # III: then by the averages alone, among the lists that have a candidate left.
    remaining = lists if terms.last_round_is_open else competing
    for _ in range(table.seats - sum(filled.values())):
        if remaining := [party for party in remaining if filled[party] < len(people(party))]:
            winner = highest_average(count, LAST_ROUND, remaining, won, filled)
            won[winner] += 1
            filled[winner] += 1

    # § 1: each list's seats go to its most-voted candidates.
    elected = []
    for party, seats in filled.items():
        elected += most_voted(count, CANDIDATES, party.only(people(party)), seats)
    return with_vacancies(count, table, elected)


def article_111(count: Count, table: Table, lists: list[Group]) -> list[Row]:
    everyone = table.only(candidate for party in lists for candidate in people(party))
    return most_voted(count, NO_LIST_REACHES, everyone, table.seats)


def highest_average(
    count: Count, article: str, lists: list[Group], won: Mapping[Group, int], filled: Mapping[Group, int]
) -> Group:
    def average(party: Group) -> Exact:
        return party.votes * Fraction(1, won[party] + 1)

    def vote_of_the_candidate_in_line(party: Group) -> Exact:
        votes = [candidate.votes for candidate in people(party)]
        return count.figure_at(article, votes, filled[party] + 1) if filled[party] < len(votes) else -1

    ties = (more_votes, vote_of_the_candidate_in_line, "the candidates' ages")
    (winner,) = count.top(article, lists, 1, by=average, ties=ties)
    return winner


def people(party: Group) -> list[Row]:
    return [row for row in party.candidates() if row.candidate != "(legenda)"]


def number_reaching(count: Count, article: str, party: Group, share: Exact, quota: Exact) -> int:
    return len(count.reaching(article, people(party), share=share, of=quota))


def most_voted(count: Count, article: str, candidates: Group, seats: int) -> list[Row]:
    """Art. 110: between equal votes, the elder."""

    def age(candidate: Row) -> int:
        return int(candidate.columns["age"])

    by_age = [age] if all(candidate.columns["age"] is not None for candidate in candidates) else []
    return count.top(article, candidates, seats, ties=[*by_age, "the candidates' ages"], final=True)


def with_vacancies(count: Count, table: Table, elected: list[Row]) -> list[Row]:
    if unfilled := table.seats - len(elected):
        count.leave_vacant(LAST_ROUND, unfilled, "No list that takes part can fill {n:seat}.", n=unfilled)
    return elected


READINGS = [
    "Art. 109 I of 2015 prints a divisor that never grows. That gives no state's result, so it "
    "grows with each seat.",
    "A seat that a list wins and can't fill raises its divisor, and that carries into the last round. The "
    "Code does not say so, and Tocantins 2022 needs it.",
    "Equal averages go to more votes, and then to the candidate in line with more. That is from the electoral "
    "court's resolution, which was read only in a summary at second hand.",
    "The column age settles equal votes, where all of a list's candidates have it. Otherwise they stay a tie.",
]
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
            about=ABOUT._replace(text="22 December 2020", reproduced="2018: 18 of 18 states, by candidate"),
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
                text="As amended in 2021, from quotations", reproduced="2022, as proclaimed: 11 of 11 states"
            ),
        ),
        Edition("stf-2024", since="2022-01-01"),
    ],
    about=ABOUT,
)
