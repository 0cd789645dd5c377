"""Keeping each polling station's own figures, while a table's rows are being added up."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.grids.cells import clean
from seatproof.readers.model import Cell, Line, Name, Protocol, Reading, ReadOptions, Sheet, Station
from seatproof.readers.table.numbers import NOTHING, plain_numbers, read_votes
from seatproof.readers.vocabulary import figure_of, is_named, text


class Keeper:
    """`numbers` has each column's name or, in a tidy table with its `naming` columns, each one's role."""

    def __init__(
        self,
        sheet: Sheet,
        header: Line,
        numbers: Mapping[int, Name | str],
        naming: Mapping[str, int],
        options: ReadOptions,
        reading: Reading,
    ) -> None:
        self._sheet, self._options, self._reading, self._naming = sheet, options, reading, naming
        self._figures = figure_columns(
            sheet, header, besides=[*numbers, *naming.values()] if naming else self._kept(header)
        )
        self._numbers = {place: name for place, name in numbers.items() if place not in self._figures}
        self._wide_names = tuple(name for name in self._numbers.values() if isinstance(name, Name))
        self._open: dict[Station, Protocol] = {}
        self._known_names: dict[object, Name] = {}

    def _kept(self, header: Line) -> list[int]:
        """The columns that the user has called a party, or left out, whatever their titles."""
        named = [*self._options.keep, *self._options.ignore]
        return [
            place for place, title in enumerate(header.cells) if any(is_named(title, name) for name in named)
        ]

    def keep(self, station: Station, number: int, cells: Sequence[Cell]) -> None:
        values = self._whole_numbers([*self._figures, *self._numbers], number, cells)
        figures = {name: n for name, n in zip(self._figures.values(), values) if n is not None}
        votes = values[len(self._figures) :]
        if not self._naming:
            self._reading.protocols.append(Protocol(station, number, figures, self._wide_names, votes))
            return
        if station not in self._open:
            self._open[station] = Protocol(station, number, {}, [], [])
            self._reading.protocols.append(self._open[station])
        self._keep_a_tidy_row(self._open[station], number, cells, figures, votes)

    def _keep_a_tidy_row(
        self,
        protocol: Protocol,
        number: int,
        cells: Sequence[Cell],
        figures: dict[str, int],
        votes: list[int | None],
    ) -> None:
        """A station's figures stand on each of its rows, or in rows of their own."""
        own = {role: clean(text(Line(number, cells).peek(place))) for role, place in self._naming.items()}
        label = own.get("candidate") or own.get("party") or own.get("list", "")
        is_a_person = bool(own.get("candidate") and (own.get("party") or own.get("list")))
        if not is_a_person and (figure := figure_of(label)) and votes[0] is not None:
            figures, votes = figures | {figure: votes[0]}, []
        for figure, value in figures.items():
            if protocol.figures.setdefault(figure, value) != value:
                said = say(
                    "{where}: {column} is {seats} here, and {given} on another row of this polling station",
                    where=self._where(number),
                    column=figure,
                    seats=value,
                    given=protocol.figures[figure],
                )
                raise InputError(said)
        assert isinstance(protocol.names, list)
        for column, cast in zip(self._numbers.values(), votes):
            candidate = own.get("candidate", "") if column == "votes" else ""
            name = Name(own.get("list", ""), own.get("party", ""), candidate)
            if column == "votes" or name not in protocol.names:
                protocol.names.append(self._known_names.setdefault(name, name))
                protocol.votes.append(cast)

    def _where(self, number: int) -> str:
        return self._sheet.where(Line(number, []))

    def _whole_numbers(self, places: list[int], number: int, cells: Sequence[Cell]) -> list[int | None]:
        """None stands for a cell that is blank, which is not a zero."""
        chosen = [cells[place] if place < len(cells) else "" for place in places]
        if (plain := plain_numbers(chosen)) is not None:
            return [*plain]
        return [self._whole_number(cell, number, place) for cell, place in zip(chosen, places)]

    def _whole_number(self, cell: Cell, number: int, place: int) -> int | None:
        cell = cell.strip() if type(cell) is str else cell
        if cell in ("", *NOTHING):
            return None
        where = say("{where}, column {place}", where=self._where(number), place=place + 1)
        (value,), _ = read_votes([(Line(number, [cell]).at(0), where)], self._options.numbers or "whole")
        if value.denominator != 1:
            raise InputError(
                say("{where}: ballots are whole numbers, and this is {cell}", where=where, cell=text(cell))
            )
        return value.numerator


def figure_columns(sheet: Sheet, header: Line, besides: Sequence[int]) -> dict[int, str]:
    """The places of the columns that hold a protocol's figures, such as the voters admitted."""
    found: dict[int, str] = {}
    for place, title in enumerate(header.cells):
        if place not in besides and (figure := figure_of(title)):
            if figure in found.values():
                raise InputError(
                    say(
                        "{where}: the column {column} is there twice",
                        where=sheet.where(header),
                        column=figure,
                    )
                )
            found[place] = figure
    return found
