"""What the German laws ask of a table."""

from __future__ import annotations

from collections.abc import Mapping

from seatproof.count.facts import given_if_any, has_column, list_votes, slate_of, type_called
from seatproof.count.numbers import Exact
from seatproof.count.operations import Count
from seatproof.count.steps import Score
from seatproof.count.table import Group, Row, Table
from seatproof.errors import InputError, RowError


def land_of(row: Row) -> str:
    return str(row.columns["region"])


def second_votes_cast(table: Table) -> Group:
    """The rows of the valid second votes."""
    return table.only(row for row in table if not row.district and not row.is_blank)


def constituencies(table: Table) -> list[Group]:
    """The valid first votes."""
    return table.only(row for row in table if row.district and not row.is_blank).by("district")


def party_candidates(table: Table) -> Group:
    """Those who stand in a constituency, and are no independents."""
    return table.only(row for row in table if row.district and not row.columns["independent"])


def parties_with_lists(table: Table) -> list[Group]:
    """Each with the rows of its second votes."""
    return second_votes_cast(table).standing().by("party")


def seat_holders(table: Table) -> list[Group]:
    """For each name in the column party, the rows whose seats add up to its own."""
    return table.only(row for row in table.standing() if not is_among_its_lists_seats(row)).by("party")


def check_two_votes(table: Table) -> None:
    for row in table.standing():
        if row.columns["region"] is None or (row.columns["independent"] and not row.district):
            raise RowError(
                row.index, "each row needs its Land, in the column region, and an independent its district"
            )
    for slate in table.standing().by("party", slate_of):
        if (struck := given_if_any(slate, "struck_votes") or 0) > list_votes(slate):
            raise RowError(slate.rows[0].index, "struck_votes is {n}, which is more than the votes", n=struck)
    lands = {land_of(row) for row in second_votes_cast(table)}
    if not lands:
        raise InputError("the second votes are missing. They are the rows that have a region and no district")
    for row in table.standing():
        if land_of(row) not in lands:
            raise RowError(row.index, "{land} has no Land list. Spell each Land one way", land=land_of(row))
    for constituency in constituencies(table):
        given_if_any(constituency, "region")


def without_struck_votes(count: Count, article: str, table: Table, winners: list[Row]) -> Score:
    """Second votes, less those of the voters whose first vote elected one of these winners."""
    cast = second_votes_cast(table)
    for winner in winners:
        is_lacking = not has_column(
            cast.only(row for row in cast if land_of(row) == land_of(winner)), "struck_votes"
        )
        if is_lacking and table.is_supposed:
            count.doubt(
                article, "no second votes are struck for {winner}, since the table lacks them", winner=winner
            )
        elif is_lacking:
            raise RowError(
                winner.index,
                "{party} wins as an independent, so their voters' second votes are struck ({article}). "
                "The table lacks those. Give them for the Land's lists, in a column struck_votes",
                party=winner.party,
                article=article,
            )
    if winners:
        count.note(article, "The second votes of those who voted for {winners} are struck.", winners=winners)
    lands = {land_of(winner) for winner in winners}

    def counted(lists: Group) -> Exact:
        slates = lists.only(row for row in lists if land_of(row) in lands).by("party", slate_of)
        return list_votes(lists) - sum(given_if_any(slate, "struck_votes") or 0 for slate in slates)

    return counted


def is_among_its_lists_seats(row: Row) -> bool:
    """Unless the table names the candidates, a Land list's seats include those of its constituency winners."""
    return bool(row.district) and not row.columns["independent"] and row.candidate is None


def check_ballots(table: Table) -> None:
    """A works council is elected by lists, or from a single list by candidates."""
    has_list_votes = has_column(table, "party_votes")
    if len(table.lists()) > 1 and not has_list_votes:
        raise InputError("an election between lists needs a column party_votes, and a column position")
    if len(table.lists()) == 1 and has_list_votes and not table.votes:
        raise InputError("with one list the votes are for its candidates (WO § 22), and need a column votes")


def sexes_of(table: Table, workforce: Mapping[str, Exact]) -> dict[Group, Exact]:
    """The two sexes, by the table's own labels, with the workers of each."""
    workers = {Group("type", type_called(table, label), []): size for label, size in workforce.items()}
    if len(workers) != 2 or len({sex.name for sex in workers}) != 2:
        raise InputError("give --workforce once for each of the two sexes, such as F=50 and M=60")
    return workers
