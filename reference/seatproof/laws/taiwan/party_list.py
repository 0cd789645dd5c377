"""Taiwan's legislators at large: Public Officials Election and Recall Act, art. 67 (2) to (4)."""

from __future__ import annotations

from fractions import Fraction

from seatproof.count.ballots import one_vote_for_a_list
from seatproof.count.declaration import About, Edition, Law
from seatproof.count.facts import in_list_order, party_votes, type_called
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.table import LIST_OR_PARTY, Group, Row, Table, list_order

SHARES = "Election and Recall Act, art. 67 (2) nos. 1 to 3"
SHORT_LISTS = "Election and Recall Act, art. 67 (2) no. 4"
THRESHOLD = "Election and Recall Act, art. 67 (2) no. 5"
WOMEN = "Election and Recall Act, art. 67 (3) and (4)"


def party_list(count: Count, table: Table, rounds_percentages: bool = False) -> set[Row]:
    places = 6 if rounds_percentages else 4

    # No. 5: a party below five per cent gets no seat, and its votes are left out of no. 1.
    valid = table.only(row for row in table if not row.is_blank).alliances("party", *LIST_OR_PARTY)
    first = rounded_ratios(count, THRESHOLD, valid, places)
    reaching = count.reaching(THRESHOLD, valid, share=Fraction(5, 100), of=1, votes=first.__getitem__)
    standing = [party for party in valid if party.can_win]
    text = "A party needs 5%. Rounded, the parties have: {ratios:%}."
    admitted = count.admit(THRESHOLD, standing, lambda party: party in reaching, text, ratios=first)

    # Nos. 2 and 3: the ratio times the seats. The whole part first, and then the largest remainders, or a lot.
    second = rounded_ratios(count, SHARES, admitted, places)
    due = {party: ratio * table.seats for party, ratio in second.items()}
    count.note(SHARES, "Each party's rounded ratio, times the seats, stands for its votes: {due}.", due=due)
    party_seats = count.largest_remainders(SHARES, admitted, table.seats, 1, votes=due.__getitem__)

    elected: set[Row] = set()
    for party, seats in party_seats.items():
        elected |= filled(count, party, seats, women=type_called(table, "F"))
    return elected


def rounded_ratios(count: Count, article: str, parties: list[Group], places: int) -> dict[Group, Exact]:
    """No. 1: each party's votes over the sum of all. No. 6: to the fourth decimal place, a half upwards."""
    ratios: dict[Group, Exact] = dict.fromkeys(parties, 0)
    total = sum(map(party_votes, parties))
    if count.exceeding(article, parties, of=0, votes=party_votes):
        for party in parties:
            ratio = count.ratio(article, party_votes(party), of=total)
            ratios[party] = count.divided(count.rounded(article, ratio * 10**places, "half up"), 10**places)
    return ratios


def filled(count: Count, party: Group, seats: int, women: str) -> set[Row]:
    # No. 2: in the order of the list. No. 4: seats beyond its end are vacant.
    slate = in_list_order(party)
    elected = set(count.top(SHARES, party, seats, by=list_order))
    if unfilled := seats - len(elected):
        text = "The list of {party} is too short by {n}."
        count.leave_vacant(SHORT_LISTS, unfilled, text, party=party, n=unfilled)

    # (3): women have at least half. (4): those further down take precedence, or else the seat is vacant.
    men = [candidate for candidate in slate[:seats] if candidate.type != women]
    waiting = [candidate for candidate in slate[seats:] if candidate.type == women]
    for man in reversed(men[seats // 2 :]):
        if waiting:
            count.replace(WOMEN, elected, man, waiting.pop(0), "the next woman on the list")
        else:
            elected.remove(man)
            text = "No woman can take the seat that {man} gives up, so it is vacant."
            count.leave_vacant(WOMEN, 1, text, man=man)
    return elected


LAW = Law(
    "taiwan-party-list",
    party_list,
    summary="5%, largest remainders on rounded ratios, and women in at least half of each list's seats",
    source="Taiwan, Public Officials Election and Recall Act, art. 67 (2) to (4)",
    readings=[
        "No. 6 rounds the ratio, so 4.995% counts as 5%. A warning says where rounding the percentage "
        "would differ.",
        "Half of an odd number of seats is rounded up, so a party's only seat is a woman's.",
        "The men lowest on the list give way.",
    ],
    rows="candidates",
    uses_types=True,
    columns={"position": int, "party_votes": Fraction},
    ballot=one_vote_for_a_list("Election and Recall Act, art. 63 and art. 64 (1) no. 1"),
    editions=[Edition("2008", since="2008-01-01")],
    about=About(
        title="Taiwan: legislators at large",
        text="9 June 2023",
        reproduced="2008, 2012 and 2016: every winner",
        leaves_out="Who may stand, and replacements after the count",
        other_readings={
            "rounds_percentages": "no. 6 rounds the percentage to four places, and not the ratio"
        },
        counterexamples={
            "missed-target": "A list without a woman leaves a seat vacant, although other women stand"
        },
    ),
)
