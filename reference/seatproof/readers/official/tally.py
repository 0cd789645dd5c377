"""What the authorities' files share: labelled columns, whole numbers, dates, and printed totals to check."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from seatproof.common.exact import Exact
from seatproof.common.words import say
from seatproof.election.contest import Entry
from seatproof.election.remarks import Remark
from seatproof.errors import InputError
from seatproof.readers.model import Cell, Line, Reading, Sheet
from seatproof.readers.table.numbers import read_votes
from seatproof.readers.table.totals import compare
from seatproof.readers.vocabulary import fold, text

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


def labelled(sheet: Sheet, *labels: str, rows: int = 200) -> tuple[Line, list[int]] | None:
    """The first row that holds all the labels, and the first place of each."""
    for line in sheet.lines[:rows]:
        folded = [fold(cell) for cell in line.cells]
        if all(label in folded for label in labels):
            return line, [folded.index(label) for label in labels]
    return None


def whole_number(cell: Cell, where: str) -> int:
    (number,), _ = read_votes([(cell, where)], "whole" if isinstance(cell, str) else "decimal-point")
    if not isinstance(number, int):
        raise InputError(
            say("{where}: votes must be a whole number here, not {number}", where=where, number=number)
        )
    return number


def records(sheet: Sheet, *labels: str) -> Iterator[tuple[list[str], str]]:
    """The cells under the labels in each row below them, and where that row is."""
    if (found := labelled(sheet, *labels)) is None:
        return
    header, places = found
    for line in sheet.below(header):
        if sheet.separator and len(line.cells) <= max(places):
            raise InputError(
                say("{where}: the row is cut short. Is the file whole?", where=sheet.where(line))
            )
        yield [text(line.at(place)) for place in places], sheet.where(line)


def date_in(printed: str) -> str:
    """From a day such as 26.09.2021, 05-06-2019 or 2022-03-16. Empty if there is none."""
    if found := re.search(r"(\d\d)[.-](\d\d)[.-](\d{4})", printed):
        return "-".join(reversed(found.groups()))
    return next(iter(re.findall(r"\d{4}-\d\d-\d\d", printed)), "")


def parsed_xml(reading: Reading) -> Element:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        return ElementTree.fromstring(reading.data, forbid_dtd=True)
    except DefusedXmlException:
        raise InputError(
            say("{path}: the XML declares a DTD or entities, which are never read", path=reading.path)
        ) from None
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(say("{path}: the XML is damaged: {error}", path=reading.path, error=error)) from None


def only_child(holder: Element, tag: str, where: str) -> Element:
    found = holder.findall(f"{{*}}{tag}")
    if len(found) != 1:
        raise InputError(say("{path}: expected one {tag}, and found {n}", path=where, tag=tag, n=len(found)))
    return found[0]


@dataclass
class Tally:
    """A district's candidates, and the totals printed for its lists and at its foot."""

    district: str
    entries: list[Entry] = field(default_factory=list)
    list_totals: list[tuple[str, int, str]] = field(default_factory=list)
    foot: dict[str, tuple[int, str]] = field(default_factory=dict)

    def take_foot(self, label: str, votes: Cell, where: str) -> bool:
        """Whether the label is one of the totals at the foot. A blank total is left unchecked."""
        words = fold(label).removeprefix("total ").removeprefix("votos ").removeprefix("en ")
        names = {
            "nulos": "null",
            "blanco": "blank",
            "validamente": "valid",
            "votacion validamente": "valid",
            "votacion": "all",
            "inscritos": "roll",
        }
        kind = next((kind for start, kind in names.items() if words.startswith(start)), None)
        if kind and votes != "":
            self.foot[kind] = whole_number(votes, where), where
        return kind is not None

    def findings(self) -> Iterator[Remark]:
        for name, printed, where in self.list_totals:
            summed: Exact = sum(entry.votes for entry in self.entries if entry.list_name == name)
            yield from compare(self.district, where, say("the total of {name}", name=name), printed, summed)
        valid: Exact = sum(entry.votes for entry in self.entries)
        if "valid" in self.foot:
            yield from compare(
                self.district,
                self.foot["valid"][1],
                say("the total of valid votes"),
                self.foot["valid"][0],
                valid,
            )
        if {"all", "null", "blank"} <= self.foot.keys():
            cast = valid + self.foot["null"][0] + self.foot["blank"][0]
            yield from compare(
                self.district, self.foot["all"][1], say("the total of all votes"), self.foot["all"][0], cast
            )
