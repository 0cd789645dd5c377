"""A table's refusal, with its first rows and with the remedies that have been tried and work."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple, TypeVar

from seatproof.common.words import cause_of
from seatproof.election.remarks import Answer
from seatproof.errors import InputError, LimitError, NotGiven
from seatproof.readers.election import Election
from seatproof.readers.files import plain_sheets, read_otherwise
from seatproof.readers.layouts.guesses import guesses
from seatproof.readers.model import Sheet
from seatproof.readers.vocabulary import text

Found = TypeVar("Found")
SHOWN_ROWS, SHOWN_CELLS, MOST_GUESSES, MOST_REMEDIES = 5, 12, 30, 3


class Unfinished(NamedTuple):
    """Read so, the table only lacks something."""

    answer: Answer
    lack: str


class Refusal(InputError):
    """`rows` are the first of the file at `path`, each with its number."""

    path: str
    rows: Sequence[Sequence[str]]
    remedies: Sequence[Answer]
    unfinished: Unfinished | None


def attempted(read: Callable[[], Election], work: Callable[[Election], Found]) -> Found:
    election = None
    try:
        return work(election := read())
    except InputError as error:
        source = election or error.source
        if not isinstance(source, Election):
            raise
        raise _refusal(error, source, work) or error from None


def _refusal(error: InputError, election: Election, work: Callable[[Election], object]) -> Refusal | None:
    """None unless the fault lies in a table that is no authority's own."""
    file = next((file for file in election.files if file.path in str(error)), None)
    sheets: Sequence[Sheet] = []
    if file and not isinstance(error, LimitError):
        with suppress(InputError):
            sheets = plain_sheets(file, election.options)
    if not file or not sheets:
        return None
    refusal, shown = Refusal(cause_of(error)), max(sheets, key=lambda sheet: sheet.title in str(error))
    refusal.path, refusal.remedies, refusal.unfinished = shown.title, [], None
    refusal.rows = [
        [str(line.number), *(text(cell)[:24] for cell in line.cells[:SHOWN_CELLS])]
        for line in shown.lines[:SHOWN_ROWS]
    ]
    for guess in islice(dict.fromkeys(guesses(sheets, election.options)), MOST_GUESSES):
        if len(refusal.remedies) == MOST_REMEDIES or any(_is_within(one, guess) for one in refusal.remedies):
            continue
        try:
            work(read_otherwise(election, guess.flags))
            refusal.remedies = [*refusal.remedies, guess]
        except NotGiven as lack:
            if not isinstance(error, NotGiven):
                refusal.unfinished = refusal.unfinished or Unfinished(guess, cause_of(lack))
        except InputError:
            continue
    return refusal


def _is_within(remedy: Answer, guess: Answer) -> bool:
    """Then the guess is only a variant. And rows that one remedy tells apart are not to be added."""
    return not set(remedy.flags).isdisjoint(guess.flags) or ("sum", "") in guess.flags
