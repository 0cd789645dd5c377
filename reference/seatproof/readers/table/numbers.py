"""Reading numbers. Whether 1.502 is a decimal is decided for a column as a whole, never for one cell."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction

from seatproof.common.exact import Exact, written
from seatproof.common.words import say
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.model import Cell
from seatproof.readers.vocabulary import text, without_footnote_mark

# For each reading, the decimal mark, and the thousands mark that is allowed beside spaces and apostrophes.
_MARKS = {"decimal-point": (".", ","), "decimal-comma": (",", ".")}
READINGS = ("whole", *_MARKS)
_PATTERNS = {
    reading: re.compile(
        rf"(\d+|[1-9]\d{{0,2}}([ '’{group}])\d{{3}}(?:\2\d{{3}})*)(?:[{point}](\d+))?", re.ASCII
    )
    for reading, (point, group) in _MARKS.items()
}
_ANY_NUMBER = re.compile(r"[-+−]?\d[\d.,'’ /]*(e\+\d+)?%?", re.IGNORECASE)
_INDIAN = re.compile(r"[1-9]\d?(,\d\d)+,\d{3}", re.ASCII)
_FROM_R = re.compile(r"[1-9](\.\d*[1-9])?e\+(0\d|1[0-4])", re.ASCII)
# The gain or loss since the last election, as in "3 (+1)".
_CHANGE = re.compile(r"(?<=\d) ?\((?:[-+−–±▲▼] ?\d+|[=0–-])\)$")
NOTHING = ("-", "–", "—")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_MEND = say("Correct the column, or give --numbers whole, decimal-point or decimal-comma")

# A cell, and its file and row.
Located = tuple[Cell, str]


def looks_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(
        _ANY_NUMBER.fullmatch(_CHANGE.sub("", without_footnote_mark(cell)))
    )


def _plain(cell: Cell) -> Cell:
    """Without a footnote's mark, Indian grouping, or R's way to write a round number."""
    if not isinstance(cell, str):
        return cell
    cell = without_footnote_mark(cell) or cell
    # R writes a number so only where that is exact, and shorter.
    if _FROM_R.fullmatch(cell) and Fraction(cell).denominator == 1 and len(str(Fraction(cell))) > len(cell):
        return str(Fraction(cell))
    return cell.replace(",", "") if _INDIAN.fullmatch(cell) else cell


def _simplest(value: Fraction) -> Exact:
    return value.numerator if value.denominator == 1 else value


def _under(reading: str, cell: Cell) -> Exact | None:
    if not isinstance(cell, str):
        return _simplest(cell)
    if cell.isascii() and cell.isdigit():
        return int(cell)
    if re.fullmatch(r"\d+/0*[1-9]\d*", cell, re.ASCII):
        return _simplest(Fraction(cell))
    match = _PATTERNS[reading].fullmatch(cell)
    return None if match is None else _simplest(Fraction(f"{re.sub('[^0-9]', '', match[1])}.{match[3] or 0}"))


def _values(cell: Cell, where: str, what: str) -> dict[str, Exact]:
    """The cell's value under each reading that fits it."""
    if cell == "":
        raise InputError(say("{where}: {what} is blank. Write 0 if there were none", where=where, what=what))
    if isinstance(cell, str) and len(cell) > limits.DIGITS and (sum(map(str.isdigit, cell)) > limits.DIGITS):
        raise LimitError(
            say(
                "{where}: {what} has more than {digits} digits, which is the limit",
                where=where,
                what=what,
                digits=limits.DIGITS,
            )
        )
    shown = text(cell := _plain(cell))[:40]
    if re.match(r"[-−] ?\d", shown):
        raise InputError(
            say("{where}: {what} must be zero or more, not {shown}", where=where, what=what, shown=shown)
        )
    found = {reading: value for reading in _MARKS if (value := _under(reading, cell)) is not None}
    if not found and re.fullmatch(r"[\d.,]+e[-+]?\d+", shown, re.IGNORECASE):
        raise InputError(
            say(
                "{where}: {what} is {shown}, in scientific notation, which may have lost digits. "
                "Write every digit, as text (up to {digits})",
                where=where,
                what=what,
                shown=shown,
                digits=limits.DIGITS,
            )
        )
    if not found:
        hint = say(". It is a share: give the counts") if "%" in shown else ""
        raise InputError(
            say(
                "{where}: {what} must be a number, not {shown!r}{hint}",
                where=where,
                what=what,
                shown=shown,
                hint=hint,
            )
        )
    return found


def is_plain(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.isdigit() and cell.isascii() and len(cell) < 20


def plain_numbers(cells: Sequence[Cell]) -> list[int] | None:
    """None unless every cell is just a few digits, as in most tables."""
    try:
        digits = "".join(cells)  # type: ignore[arg-type]
        is_plain = digits.isdigit() and digits.isascii() and max(map(len, cells)) < 20  # type: ignore[arg-type]
        return list(map(int, cells)) if is_plain else None
    except (TypeError, ValueError):
        return None


def read_votes(
    cells: Sequence[Located], chosen: str | None, is_exact: bool = False
) -> tuple[list[Exact], str | None]:
    """A column of votes, and a note on the reading if there was a choice to make."""
    if (plain := plain_numbers([cell for cell, _ in cells])) is not None:
        return [*plain], None
    values = [_values(cell, where, "votes") for cell, where in cells]
    marked = [place for place, found in enumerate(values) if len(found) == 1 or len(set(found.values())) == 2]
    if chosen is None:
        _refuse_lost_thousands(() if is_exact else cells)
        chosen = _reading(cells, values, marked)
    numbers = []
    for (cell, where), found in zip(cells, values):
        fitting = [
            value
            for reading, value in found.items()
            if reading == chosen or (chosen == "whole" and isinstance(value, int))
        ]
        if not fitting:
            raise InputError(
                say(
                    "{where}: votes {cell} does not fit --numbers {chosen}",
                    where=where,
                    cell=text(cell),
                    chosen=chosen,
                )
            )
        numbers.append(max(fitting))
    worth_a_note = marked or [
        place for place, (cell, _) in enumerate(cells) if re.search("[ '’.]", text(cell))
    ]
    for place in worth_a_note[:1]:
        return (
            numbers,
            say(
                "votes such as {cell} are read as {number} (--numbers {chosen})",
                cell=text(cells[place][0]),
                number=written(numbers[place]),
                chosen=chosen,
            ),
        )
    return numbers, None


def _reading(cells: Sequence[Located], values: list[dict[str, Exact]], marked: list[int]) -> str:
    def mixed(one: int, other: int) -> InputError:
        (cell, where), (earlier, there) = cells[max(one, other)], cells[min(one, other)]
        return InputError(
            say(
                "{where}: the votes mix two ways of writing numbers: {cell} here, and {earlier} at "
                "{there}. {mend}",
                where=where,
                cell=cell,
                earlier=earlier,
                there=there,
                mend=_MEND,
            )
        )

    misfits = {
        reading: next((place for place in marked if reading not in values[place]), None) for reading in _MARKS
    }
    fitting = [reading for reading, misfit in misfits.items() if misfit is None]
    if not fitting:
        raise mixed(*(misfit or 0 for misfit in misfits.values()))
    unsure = [place for place in marked if len(values[place]) == 2]
    for reading in fitting:
        point = _MARKS[reading][0]
        as_decimals = [place for place in unsure if point in str(cells[place][0])]
        sure = [place for place in marked if len(values[place]) == 1]
        if not as_decimals:
            plain = all(isinstance(found[reading], int) for found in values) and not any(
                point in str(cells[place][0]) for place in sure
            )
            return "whole" if plain else reading
        if any(re.search(rf"[{point}]\d{{3}}", str(cells[place][0])) for place in sure):
            return reading
    raise mixed(as_decimals[0], next(place for place in marked if place not in as_decimals))


def _refuse_lost_thousands(cells: Sequence[Located]) -> None:
    """Where a spreadsheet took 1.502 for a decimal, no number in the column reaches 1000."""
    stored = [(cell, where) for cell, where in cells if isinstance(cell, Fraction)]
    if all(cell < 1000 and (1000 * cell).denominator == 1 and not 0 < cell < 1 for cell, _ in stored):
        decimals = [cell for cell, _ in stored if cell.denominator > 1]
        # 41.200 is held as 41.2, so the largest parties look the smallest.
        wholes = [cell for cell, _ in stored if cell.denominator == 1 and cell]
        are_upside_down = len(decimals) > 1 and max(decimals) < min(wholes, default=0)
        for cell, where in stored:
            if _EITHER.fullmatch(written(cell)) or (are_upside_down and cell in decimals):
                raise InputError(
                    say(
                        "{where}: the workbook holds votes as the decimal {cell}, which may stand for "
                        "{value}. Correct the column, or give --numbers decimal-point if it is a decimal",
                        where=where,
                        cell=written(cell),
                        value=1000 * cell,
                    )
                )


def read_seats(cell: Cell, where: str, what: str) -> int | None:
    """A number of seats; None if the cell is blank."""
    if cell == "":
        return None
    if is_plain(cell) and int(cell) <= limits.SEATS:
        return int(cell)
    cell = _CHANGE.sub("", cell) if type(cell) is str else cell
    whole = [value for value in _values(cell, where, what).values() if isinstance(value, int)]
    if not whole:
        raise InputError(
            say("{where}: {what} must be a whole number, not {cell}", where=where, what=what, cell=text(cell))
        )
    if max(whole) > limits.SEATS:
        raise LimitError(
            say("{where}: {what} is above the limit of {seats}", where=where, what=what, seats=limits.SEATS)
        )
    return max(whole)


def read_seats_or_dash(cell: Cell, where: str, what: str) -> int | None:
    return None if cell in NOTHING else read_seats(cell, where, what)


def read_exact(cell: Cell, where: str) -> Exact:
    """Votes in JSON, where a point is always a decimal point and thousands are never marked."""
    found = _values(cell, where, "votes")
    if isinstance(cell, str) and not re.fullmatch(r"\d+([./]\d+)?", cell):
        raise InputError(
            say(
                '{where}: votes in JSON are written like "1502", "4914.5" or "7/2", not {cell!r}',
                where=where,
                cell=cell[:40],
            )
        )
    return found["decimal-point"]
