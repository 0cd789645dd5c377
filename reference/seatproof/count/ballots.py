"""What one ballot can carry, and where it can lie. A law declares that, or else it is assumed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from seatproof.count.declaration import Ballot, VotesPerBallot
from seatproof.count.table import Group, Row, Table
from seatproof.count.tallies import Tally, list_tallies
from seatproof.errors import LimitError
from seatproof.kernel.bounds import Mark, Named, Paper, Papers, Vote

NO_ONE: Vote = []
# The votes that one ballot carries.
Cast = Counter[Tally]


class Box(NamedTuple):
    """The ballots of one place, each of which is marked as one of the papers.

    The place lies `within` itself, its region and its contest. Whether a `doubtful` paper is lawful turns on
    the result, so a proof must allow for it, and an example can't use it.
    """

    place: str
    within: frozenset[str]
    papers: Papers
    doubtful: Sequence[Paper] = ()

    @property
    def every_paper(self) -> Papers:
        return [*self.papers, *self.doubtful]


def one_vote(tallies: Iterable[Tally], may_be_blank: bool = False) -> Mark:
    votes = [[tally] for tally in tallies]
    return Mark(votes=1, rest=[NO_ONE, *votes] if may_be_blank else votes, named=[], least=0)


def several_votes(votes: int, tallies: Iterable[Tally], each: int, least: int = 1) -> Mark:
    """From `least` to so many votes, of which one entry may have `each`."""
    return Mark(votes, rest=[NO_ONE], named=[Named([tally], each) for tally in tallies], least=least)


def split_votes(votes: int, tallies: Iterable[Tally]) -> Mark:
    """Up to so many votes, shared out in any way."""
    return several_votes(votes, tallies, each=votes) if votes > 1 else one_vote(tallies)


def place_of(row: Row, table: Table) -> str:
    """Its district or, for a row that has none, its region or its contest."""
    return row.district or row.columns.get("region") or table.name


def places_of(table: Table) -> list[Group]:
    return table.by("place", lambda row: place_of(row, table))


def box_at(place: Group, table: Table, papers: Papers) -> Box:
    regions = [row.columns["region"] for row in place if row.columns.get("region")]
    return Box(place.name, frozenset([place.name, *regions, table.name]), papers)


def one_vote_each(table: Table) -> list[Box]:
    """A ballot is one vote: for a list, if the table has the list's own votes, and otherwise for a row."""
    return [box_at(place, table, [[one_vote(list_tallies(place, table))]]) for place in places_of(table)]


def one_vote_for_a_list(article: str) -> Ballot:
    return Ballot(article, "one vote, for a list", one_vote_each)


def one_vote_for_a_candidate(article: str) -> Ballot:
    carries = "one vote, for a candidate, which also counts for any list of theirs"
    return Ballot(article, carries, one_vote_each)


def one_vote_for_either(article: str) -> Ballot:
    return Ballot(article, "one vote, for a list or for a candidate", one_vote_each)


def boxes_by_kind(table: Table, tallies: Iterable[Tally], votes: VotesPerBallot = 1) -> list[Box]:
    """A box for each kind of vote in each place: for lists or for candidates, and in a district or a region.

    Blank votes and others are of every kind.
    """
    by_place: dict[tuple[str, bool], list[Tally]] = {}
    for tally in tallies:
        row = table.rows[tally.rows[0]]
        by_place.setdefault((place_of(row, table), row.district is None), []).append(tally)
    boxes = []
    for (name, _), here in by_place.items():
        place = Group("place", name, [table.rows[tally.rows[0]] for tally in here])
        most = table.district_seats.get(name, table.seats) if votes == "seats" else votes
        seatless = {tally for tally, row in zip(here, place) if not (row.takes_part or tally.is_list)}
        for column in sorted({tally.column for tally in here if tally not in seatless}) or ["votes"]:
            kind = [tally for tally in here if tally.column == column or tally in seatless]
            boxes.append(box_at(place, table, [[split_votes(most, kind)]]))
    return boxes


def votes_of_mark(mark: Mark) -> list[Vote]:
    return [*mark.rest, *(named.vote for named in mark.named)]


def tallies_on(papers: Iterable[Paper]) -> list[Tally]:
    votes = [vote for paper in papers for mark in paper for vote in votes_of_mark(mark)]
    return list(dict.fromkeys(tally for vote in votes for tally in vote))


def narrowed(box: Box, wanted: Collection[Tally] | None) -> Box:
    """With the papers on which a ballot can have a vote for one of these tallies, if any are given."""
    if wanted is not None:
        papers, doubtful = (list(papers_for(wanted, some)) for some in (box.papers, box.doubtful))
        return box._replace(papers=papers, doubtful=doubtful)
    return box


def papers_for(wanted: Collection[Tally], papers: Iterable[Paper]) -> Iterator[Paper]:
    """A paper for each mark that can carry such a vote. A mark of named votes stays whole, and so allows more."""
    for paper in papers:
        for place, mark in enumerate(paper):
            votes = [vote for vote in votes_of_mark(mark) if any(tally in wanted for tally in vote)]
            if votes:
                yield [*paper[:place], mark if mark.named else mark._replace(rest=votes), *paper[place + 1 :]]


def in_single_votes(table: Table, boxes: Sequence[Box]) -> list[Box]:
    """The votes of these ballots, each by itself. A vote lies wherever a ballot that can carry it does."""
    within: dict[Tally, frozenset[str]] = {}
    for box in boxes:
        for tally in tallies_on(box.papers):
            within[tally] = within.get(tally, frozenset()) | box.within
    return [
        box._replace(within=box.within.union(*{within[tally] for tally in tallies_on(box.papers)}))
        for box in boxes_by_kind(table, within)
    ]


def most_votes_on(papers: Iterable[Paper]) -> int:
    """The most that one ballot adds to all the tallies together."""
    return max(sum(mark.votes * max(map(len, votes_of_mark(mark))) for mark in paper) for paper in papers)


def markings(mark: Mark, times: Sequence[int]) -> list[Cast]:
    """Each lawful way to finish a mark that has its named votes so many times."""
    is_within_limits = all(0 <= n <= named.most for n, named in zip(times, mark.named))
    if not (is_within_limits and mark.least <= sum(times) <= mark.votes):
        return []
    named_votes = Counter[Tally]()
    for n, named in zip(times, mark.named):
        named_votes.update(dict.fromkeys(named.vote, n))
    left = mark.votes - sum(times)
    return [named_votes + Counter(dict.fromkeys(vote, left)) for vote in mark.rest]


def ballots_from(markings_of_each_mark: Sequence[list[Cast]]) -> list[Cast]:
    """A ballot on which nothing counts is none."""
    ballots = [sum(chosen, Counter[Tally]()) for chosen in product(*markings_of_each_mark)]
    return [ballot for ballot in ballots if ballot]


def is_lawful_ballot(ballot: Cast, box: Box) -> bool:
    """A named vote's first tally is its own, so the ballot shows how often it is there."""

    def ways_to_mark(mark: Mark) -> list[Cast]:
        return markings(mark, [ballot[named.vote[0]] for named in mark.named])

    return any(ballot in ballots_from([ways_to_mark(mark) for mark in paper]) for paper in box.papers)


def check_few(number: int, at_most: int) -> None:
    if number > at_most:
        raise LimitError("there are too many ways to use the budget")


def every_marking(mark: Mark, at_most: int) -> list[Cast]:
    ways: list[list[int]] = [[]]
    for named in mark.named:
        check_few(min(named.most, mark.votes), at_most)
        ways = [[*times, n] for times in ways for n in range(min(named.most, mark.votes - sum(times)) + 1)]
        check_few(len(ways), at_most)
    return [marking for times in ways for marking in markings(mark, times)]


def every_ballot(box: Box, at_most: int) -> list[Cast]:
    """The lawful ones, and then the doubtful."""
    found: dict[frozenset[tuple[Tally, int]], Cast] = {}
    for paper in box.every_paper:
        ways = [every_marking(mark, at_most) for mark in paper]
        check_few(len(found) + prod(map(len, ways)), at_most)
        found |= {frozenset(ballot.items()): ballot for ballot in ballots_from(ways)}
    return list(found.values())
