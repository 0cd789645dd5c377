"""The Swiss cantons' procedure, as their published descriptions and results have it."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from seatproof.count.declaration import About, Law, Option, VotesPerBallot
from seatproof.count.methods import SAINTE_LAGUE
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, Table, more_votes
from seatproof.laws.stages import max_seats, min_seats

QUORUM = "quorum"
UPPER = "upper apportionment"
WINNER_TAKES_ONE = "winner takes one"
LOWER = "lower apportionment"
VOTER_COUNTS = {
    "exact": "A party's voters are its votes in each district, divided by the district's seats.",
    "rounded": "A party's voters are its votes in each district, divided by the district's seats and rounded.",
    "given": "A party's votes are taken as its number of voters.",
}


def double_proportional(
    count: Count, table: Table, voter_counts: str, winner_takes_one: bool = False, **quorum: Any
) -> dict[Group, int]:
    parties, districts = table.by("party"), table.districts()
    ways: dict[str, Score] = {
        "exact": lambda row: voters_of(row, table),
        "rounded": lambda row: count.rounded(UPPER, voters_of(row, table), "half up"),
        "given": more_votes,
    }
    voter_count = {row: ways[voter_counts](row) for row in table}

    def voters(group: Group) -> Exact:
        return sum(voter_count[row] for row in group)

    admitted = reaching_the_quorums(count, table, parties, voters, **quorum)
    counted = {row for party in admitted for row in party}

    # The upper apportionment: Sainte-Laguë on the voter counts gives the parties' seats.
    def counted_voters(party: Group) -> Exact:
        return voters(party) if party.rows[0] in counted else 0

    count.note(UPPER, VOTER_COUNTS[voter_counts])
    party_seats = count.highest_averages(
        UPPER, parties, table.seats, SAINTE_LAGUE, votes=counted_voters, final=True
    )

    # The lower apportionment: biproportional Sainte-Laguë on the votes gives the seats in each district.
    winners = strongest_lists(count, districts, counted) if winner_takes_one else set()
    return count.biproportional(
        LOWER,
        party_seats,
        districts,
        SAINTE_LAGUE,
        votes=lambda cell: sum(row.votes for row in cell if row in counted),
        held=lambda cell: max(min_seats(cell), sum(row in winners for row in cell)),
        cap=max_seats,
        final=True,
    )


def voters_of(row: Row, table: Table) -> Exact:
    """A voter has as many votes as the district has seats."""
    seats = table.district_seats[row.district or ""]
    return row.votes * Fraction(1, seats) if seats else 0


def reaching_the_quorums(
    count: Count,
    table: Table,
    parties: list[Group],
    voters: Score,
    district_quorum: Exact | None = None,
    total_quorum: Exact | None = None,
    quorums: str = "either",
    total_quorum_of: str = "votes",
) -> list[Group]:
    """The quorums are a share of one district's votes, and a share of the whole."""
    standing = count.with_votes(QUORUM, parties)
    passed: list[list[Group]] = []
    sentences = []
    if district_quorum is not None:
        strong: set[Row] = set()
        for district in table.districts():
            lists = count.with_votes(QUORUM, district)
            strong.update(count.reaching(QUORUM, lists, share=district_quorum, of=district.votes))
        passed.append([party for party in standing if strong.intersection(party)])
        sentences.append("The district quorum is {district:%} of one district's votes.")
    if total_quorum is not None:
        weigh, sentence = {
            "votes": (more_votes, "The total quorum is {total:%} of all votes."),
            "voters": (voters, "The total quorum is {total:%} of all voters."),
        }[total_quorum_of]
        passed.append(count.reaching(QUORUM, standing, share=total_quorum, of=weigh(table), votes=weigh))
        sentences.append(sentence)
    if not passed:
        return standing

    enough = {"either": any, "both": all}[quorums]
    if len(passed) > 1:
        sentences.append(
            "A party must reach both." if quorums == "both" else "A party must reach one of them."
        )

    def passes(party: Group) -> bool:
        return enough(party in those for those in passed)

    return count.admit(
        QUORUM, standing, passes, " ".join(sentences), district=district_quorum, total=total_quorum
    )


def strongest_lists(count: Count, districts: Mapping[Group, int], counted: set[Row]) -> set[Row]:
    """Winner takes one: the strongest list of each district has at least one seat there."""
    winners: list[Row] = []
    for district, seats in districts.items():
        lists = count.with_votes(WINNER_TAKES_ONE, [row for row in district if row in counted])
        if not lists:
            continue
        best = count.figure_at(WINNER_TAKES_ONE, [row.votes for row in lists], place=1)
        strongest = [row for row in count.reaching(WINNER_TAKES_ONE, lists, of=best) if row.max_seats != 0]
        if len(strongest) <= seats:
            winners += strongest
        elif seats:
            text = "winner-takes-one is not applied in {district}: {tied} tie as strongest, for {seats:seat}"
            tied = [row.party for row in strongest]
            count.warn(WINNER_TAKES_ONE, text, district=district, tied=tied, seats=seats)
    if winners:
        text = "The strongest list of a district has at least one seat there: {winners}."
        count.note(WINNER_TAKES_ONE, text, winners=winners)
    return set(winners)


def votes_of_a_voter(options: Mapping[str, Any]) -> VotesPerBallot:
    """A voter has a vote for each seat, and is only one in a table of voter counts."""
    return 1 if options["voter_counts"] == "given" else "seats"


LAW = Law(
    "double-proportional",
    double_proportional,
    summary="Sainte-Laguë on voter counts, then biproportional rounding over the districts",
    source="The Swiss cantons' procedure, from published descriptions and results (not the statutes' text)",
    readings=[
        "Where more lists tie as strongest than a district has seats, winner-takes-one is not applied there."
    ],
    per="table",
    takes=["party", "min_seats", "max_seats"],
    blank_votes="counted",
    usual_ballot=votes_of_a_voter,
    options=[
        Option("district_quorum", "share", "The share of one district's votes that admits a party."),
        Option("total_quorum", "share", "The share of all votes that admits a party."),
        Option("winner_takes_one", "switch", "A district's strongest list gets a seat there."),
        Option(
            "voter_counts",
            "choice",
            "How votes become voter counts.",
            default="exact",
            choices=("exact", "rounded", "given"),
        ),
        Option(
            "quorums",
            "choice",
            "Which of the two quorums a party must reach.",
            choices=("either", "both"),
            needs=[["district_quorum"], ["total_quorum"]],
        ),
        Option(
            "total_quorum_of",
            "choice",
            "What the total quorum is a share of.",
            choices=("votes", "voters"),
            needs=[["total_quorum"]],
        ),
    ],
    is_method=True,
    about=About(
        rounds_quotients=True,
        title="Method: double proportional",
    ),
)
