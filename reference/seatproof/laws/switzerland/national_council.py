"""Switzerland's National Council: Bundesgesetz über die politischen Rechte (BPR), arts. 40 to 45."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from seatproof.count.declaration import About, Ballot, Edition, Law
from seatproof.count.facts import has_column, party_votes
from seatproof.count.methods import DHONDT
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.selecting import Ties
from seatproof.count.table import Group, Row, Table
from seatproof.laws.stages import ALLIANCES, Level, hand_down, members_of, top_candidates
from seatproof.laws.switzerland.ballots import lines_for_candidates

WHOLE_QUOTAS = "BPR, art. 40"
FURTHER_SEATS = "BPR, art. 41 and 42"
CANDIDATES = "BPR, art. 43"
SHORT_LISTS = "BPR, art. 44"
SILENT_ELECTION = "BPR, art. 45"


def national_council(count: Count, table: Table) -> Mapping[Group, int] | list[Row]:
    standing = table.only(table.candidates())
    if table.has_candidates and len(standing.rows) <= table.seats:
        return silent_election(count, standing, table.seats)

    def share_within(group: Group, seats: int, levels: Sequence[Level]) -> dict[Group, int]:
        return shared_out(count, members_of(group, levels), seats, levels[1:])

    # Arts. 40 and 41 share the seats. Art. 42: an alliance counts as one list, and then shares its own likewise.
    valid = table.only(row for row in table if not row.is_blank)
    list_seats = hand_down(share_within(valid, table.seats, ALLIANCES), ALLIANCES[1:], share_within)
    if not table.has_candidates:
        return list_seats
    if not has_column(table, "party_votes"):
        text = "without a column party_votes, a list's votes are taken as the sum of its candidates'"
        count.doubt(WHOLE_QUOTAS, text)

    # Art. 43: each list's most-voted candidates, and a lot.
    elected = top_candidates(count, CANDIDATES, list_seats, final=True)

    # Art. 44: a by-election for the seats beyond a list's end.
    for party, seats in list_seats.items():
        unfilled = seats - len(party.candidates())
        if unfilled > 0:
            text = "A by-election fills {n:seat} of {party}."
            count.leave_vacant(SHORT_LISTS, unfilled, text, n=unfilled, party=party)
    return elected


def shared_out(count: Count, lists: list[Group], seats: int, levels: Sequence[Level]) -> dict[Group, int]:
    # Art. 40: the Verteilungszahl is the next whole number above the votes over one more than the seats.
    cast = sum(map(number_of_votes, lists))
    quota = count.rounded(WHOLE_QUOTAS, count.divided(cast, seats + 1), "down") + 1
    first = count.whole_quotas(WHOLE_QUOTAS, lists, quota, votes=number_of_votes)
    seated = {party: held for party, held in first.items() if held}
    text = "The Verteilungszahl is {quota}. Whole multiples of it give: {seats}."
    count.note(WHOLE_QUOTAS, text, quota=quota, seats=seated)

    # Art. 41 a and b: then by the highest quotients. Between equals, c: the larger remainder under art. 40.
    def remainder(party: Group) -> Exact:
        return number_of_votes(party) - first[party] * quota

    # d: more votes. e: more votes for the candidate in line. f: a lot.
    def vote_of_the_candidate_in_line(party: Group) -> Exact:
        return votes_in_line(count, party, seats_at_stake(count, lists, seats)[party], levels)

    has_candidates = any(party.has_candidates for party in lists)
    unknown = "the vote of the candidate in line, or else a lot"
    ties: Ties = [remainder, number_of_votes, vote_of_the_candidate_in_line if has_candidates else unknown]
    return count.highest_averages(
        FURTHER_SEATS,
        lists,
        seats,
        DHONDT,
        votes=number_of_votes,
        held=first.__getitem__,
        ties=ties,
        final=not has_candidates,
    )


def seats_at_stake(count: Count, lists: list[Group], seat: int) -> dict[Group, int]:
    """The lists whose quotient could win this seat, and which of its own seats it would be for each."""
    lists = count.with_votes(FURTHER_SEATS, lists, votes=number_of_votes)
    quotients = [count.divided(votes, n) for votes in map(number_of_votes, lists) for n in range(1, seat + 1)]
    winning = count.figure_at(FURTHER_SEATS, quotients, place=seat)
    at_stake = {}
    for party, seats in count.whole_quotas(FURTHER_SEATS, lists, winning, votes=number_of_votes).items():
        if not count.exceeding(FURTHER_SEATS, [party], share=seats, of=winning, votes=number_of_votes):
            at_stake[party] = seats
    return at_stake


def votes_in_line(count: Count, group: Group, seat: int, levels: Sequence[Level]) -> Exact:
    """The votes of the candidate who would have this seat of the group, or -1 if there is none."""
    if levels:
        at_stake = seats_at_stake(count, members_of(group, levels), seat)
        in_line = [votes_in_line(count, member, own, levels[1:]) for member, own in at_stake.items()]
        return count.figure_at(FURTHER_SEATS, in_line, place=1)
    if seat > len(group.candidates()):
        return -1
    return count.figure_at(FURTHER_SEATS, [candidate.votes for candidate in group.candidates()], place=seat)


def silent_election(count: Count, standing: Group, seats: int) -> list[Row]:
    # Art. 45: if no more stand than there are seats, all are elected, and a by-election fills the rest.
    count.note(SILENT_ELECTION, "No more stand than there are seats, so all are elected.")
    if unfilled := seats - len(standing.rows):
        count.leave_vacant(SILENT_ELECTION, unfilled, "A by-election fills {n:seat}.", n=unfilled)
    return list(standing)


def number_of_votes(group: Group) -> Exact:
    """A list's Parteistimmen include its empty lines, so they can be more than its candidates' votes."""
    return sum(
        party_votes(party) if has_column(party, "party_votes") else party.votes for party in group.by("party")
    )


LAW = Law(
    "switzerland-national-council",
    national_council,
    summary="Hagenbach-Bischoff between alliances, sub-alliances and lists; then the most-voted candidates",
    source="Switzerland, Bundesgesetz über die politischen Rechte (BPR), arts. 31 and 40 to 45",
    readings=[
        "The column party names each list, list its alliance, and sublist its sub-alliance.",
        "An alliance's candidate in line is the one who would have the seat. If several could, it is the "
        "most-voted.",
    ],
    rows="either",
    takes=["party", "list"],
    columns={"sublist": str | None, "party_votes": Fraction | None},
    ballot=Ballot(
        "BPR, art. 35, art. 37 and art. 38",
        "up to as many votes as its canton has seats, for any lists, and at most two for one candidate",
        lines_for_candidates,
    ),
    editions=[Edition("2022", since="2022-10-23")],
    about=About(
        title="Switzerland: National Council",
        text="23 October 2022",
        reproduced="2023: the lists' seats in 26 of 26 cantons, from the Federal Statistical "
        "Office's own file too",
        leaves_out="By-elections. The text for cantons of one seat was not read: arts. 40 and 41 give it to "
        "the most-voted",
        chamber="National Council",
    ),
)
