"""Biproportional rounding with bounds. Divisors that round to one matrix round to all of them."""

from typing import NamedTuple

from seatproof.kernel.rounding import (
    Claim,
    Ratio,
    Signposts,
    ceiling,
    floor,
    rounded_down,
    rounded_up,
    rounds_to,
)


class Grid(NamedTuple):
    """The claims of the cells, row by row, and the seats that each row and each column must have."""

    claims: list[list[Claim]]
    row_seats: list[int]
    column_seats: list[int]


def times(row: Ratio, column: Ratio) -> Ratio:
    return row[0] * column[0], row[1] * column[1]


def has_sums(grid: Grid, seats: list[list[int]]) -> bool:
    width = len(grid.column_seats)
    return (
        all(len(line) == width for line in seats)
        and [sum(line) for line in seats] == grid.row_seats
        and [sum(line[j] for line in seats) for j in range(width)] == grid.column_seats
    )


def is_biproportional(
    grid: Grid, signposts: Signposts, seats: list[list[int]], rows: list[Ratio], columns: list[Ratio]
) -> bool:
    """Each cell's votes, over its row's and its column's divisors, round to its seats."""
    return (
        has_sums(grid, seats)
        and len(rows) == len(grid.row_seats)
        and len(columns) == len(grid.column_seats)
        and all(min(divisor[0], divisor[1]) > 0 for divisor in rows)
        and all(min(divisor[0], divisor[1]) > 0 for divisor in columns)
        and all(
            all(rounds_to(c, n, signposts, times(row, column)) for c, n, column in zip(claims, line, columns))
            for claims, line, row in zip(grid.claims, seats, rows)
        )
    )


def fewest_in_cells(
    grid: Grid, signposts: Signposts, seats: list[list[int]], rows: list[Ratio], columns: list[Ratio]
) -> list[list[int]]:
    """The outcomes are the matrices with the right sums between this one and `most_in_cells`."""
    return [
        [rounded_down(c, n, signposts, times(row, column)) for c, n, column in zip(claims, line, columns)]
        for claims, line, row in zip(grid.claims, seats, rows)
    ]


def most_in_cells(
    grid: Grid, signposts: Signposts, seats: list[list[int]], rows: list[Ratio], columns: list[Ratio]
) -> list[list[int]]:
    return [
        [rounded_up(c, n, signposts, times(row, column)) for c, n, column in zip(claims, line, columns)]
        for claims, line, row in zip(grid.claims, seats, rows)
    ]


def leeway(claim: Claim, signposts: Signposts, row_is_in: bool, column_is_in: bool) -> int:
    """What a cell adds to an obstacle's room, or takes from it."""
    if row_is_in and not column_is_in:
        return ceiling(claim)
    return -floor(claim, signposts) if column_is_in and not row_is_in else 0


def is_obstacle(grid: Grid, signposts: Signposts, rows: list[bool], columns: list[bool]) -> bool:
    """The marked rows are owed more seats than there is room for, so there is no solution.

    The room is the seats of the marked columns, less what other rows must have there, plus the most that
    the marked rows can take elsewhere.
    """
    owed = sum(seats if marked else 0 for seats, marked in zip(grid.row_seats, rows))
    inside = sum(seats if marked else 0 for seats, marked in zip(grid.column_seats, columns))
    room = inside + sum(
        sum(leeway(claim, signposts, row, column) for claim, column in zip(claims, columns))
        for claims, row in zip(grid.claims, rows)
    )
    return len(rows) == len(grid.row_seats) and len(columns) == len(grid.column_seats) and owed > room
