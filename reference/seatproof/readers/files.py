"""Reading files. Each is recognised by its content, whatever its name."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from typing import Any

from seatproof.common.exact import seat_count
from seatproof.common.sequences import is_collection, labels_of
from seatproof.common.words import listed, say
from seatproof.election import checking
from seatproof.election.remarks import Flag, Remark
from seatproof.errors import InputError, LimitError
from seatproof.readers import limits
from seatproof.readers.content.bundles import Member, unpacked
from seatproof.readers.content.encodings import check_encoding, decode
from seatproof.readers.content.sources import opened, sources
from seatproof.readers.election import Election
from seatproof.readers.grids.delimited import delimited_sheet
from seatproof.readers.grids.records import load_json, records_sheet
from seatproof.readers.layouts.choosing import read_sheets, read_winners
from seatproof.readers.layouts.header import refuse_two_roles
from seatproof.readers.layouts.problem import read_problems
from seatproof.readers.model import Reading, ReadOptions, Sheet
from seatproof.readers.official import authority_of, is_no_table, read_official_files, read_official_sheets
from seatproof.readers.table.names import lookalikes, name_the_others, unify_types
from seatproof.readers.table.numbers import READINGS
from seatproof.readers.table.sizes import give_sizes, read_sizes
from seatproof.readers.vocabulary import COLUMNS, column_of
from seatproof.registry.rules import LAW_COLUMNS

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DOCUMENTS = re.compile(
    r"\.(pdf|docx?|rtf|odt|png|jpe?g)$|^(readme|license|licence|sha256sums)", re.IGNORECASE
)
_NO_TABLES = {
    b"%PDF": say("a PDF. Copy its table into a spreadsheet"),
    b"\x1f\x8b": say("a gzip archive. Unpack it first"),
}


def read(
    files: Any,
    *,
    seats: int | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    numbers: str | None = None,
    types: Mapping[str, str] | None = None,
    sum: bool = False,
    parties: str | None = None,
    ignore: str | Iterable[str] = (),
    keep: str | Iterable[str] = (),
    encoding: str | None = None,
    official: Any = None,
    progress: Callable[[str, int], object] = lambda file, rows: None,
    others: str | Iterable[str] = (),
    sizes: Any = None,
    elected: str | Iterable[str] = (),
) -> Election:
    """Read a path, a folder, a zip, an open file, a DataFrame or records, or several; "-" is standard input.

    The options are those of the command line.
    """
    options = ReadOptions(
        _seats(seats),
        _columns(columns),
        sheet,
        numbers,
        _names(types, "types"),
        bool(sum),
        parties,
        _listed(ignore, "ignore"),
        _listed(keep, "keep"),
        encoding,
        others=_listed(others, "others"),
        elected=_listed(elected, "elected"),
    )
    _check(options)
    given = [member for source in sources(files) for member in unpacked(source)]
    readings = [opened(source, limits.SUMMED_BYTES if sum else limits.FILE_BYTES) for source in given]
    if not readings:
        raise InputError(say("there is no file to read. Give at least one"))
    winners, of_sizes = (
        None if one is None else opened(sources(one)[0], limits.FILE_BYTES) for one in (official, sizes)
    )
    options = replace(
        options, official=winners.name if winners else None, sizes=of_sizes.name if of_sizes else None
    )
    bundled = [reading for reading, source in zip(readings, given) if isinstance(source, Member)]
    readings = _without_strays(readings, bundled, apart=[file.sha256 for file in (winners, of_sizes) if file])
    election = Election(readings, options, winners, of_sizes)
    try:
        return _election(election, progress)
    except InputError as error:
        error.source = election
        raise


def _without_strays(readings: list[Reading], bundled: list[Reading], apart: list[str]) -> list[Reading]:
    """A folder may also hold a guide, the files of other options, or more of an authority's than is needed."""
    is_an_authoritys = any(map(is_no_table, bundled))

    def is_stray(file: Reading) -> bool:
        is_needless = not is_no_table(file) if is_an_authoritys else bool(_DOCUMENTS.search(file.name))
        return is_needless or file.sha256 in apart

    strays = [file for file in bundled if is_stray(file)]
    kept = [file for file in readings if not any(file is stray for stray in strays)]
    if not kept:
        raise InputError(say("{path}: there are no rows of votes", path=readings[0].path))
    if names := [file.name for file in strays if file.sha256 not in apart]:
        kept[0].warn(say("these files beside it were not read: {names}", names=listed(names)))
    return kept


def _unread(file: Reading) -> Reading:
    return Reading(file.path, file.sha256, file.data)


def read_again(files: Sequence[Reading], like: Election, options: ReadOptions) -> Election:
    """The same bytes under other options, and without an official result of their own."""
    options, sizes = replace(options, official=None), like.sizes and _unread(like.sizes)
    return _election(Election(list(map(_unread, files)), options, None, sizes), lambda file, rows: None)


def read_otherwise(election: Election, flags: Iterable[Flag]) -> Election:
    """As if these flags had been given too."""
    official, sizes = (file and _unread(file) for file in (election.official, election.sizes))
    files, options = list(map(_unread, election.files)), election.options.with_flags(flags)
    again = replace(election, files=files, options=options, official=official, sizes=sizes)
    _check(again.options)
    refuse_two_roles(again.options.columns)
    return _election(again, lambda file, rows: None)


def plain_sheets(file: Reading, options: ReadOptions) -> Sequence[Sheet]:
    """The first rows of its grids, unless it is in an authority's format."""
    sheets = cache(partial(sheets_of, _unread(file), replace(options, sum=True)))
    return [] if authority_of(file, sheets) else sheets()


def as_before_editions(election: Election) -> Election:
    """Without what the authorities' files have told since, for a certificate of that time."""

    def earlier(file: Reading) -> Reading:
        rows = [replace(row, entry=file.as_at_first(row.entry)) for row in file.rows if file.as_at_first]
        return replace(file, rows=rows or file.rows, date="", suggested_options={})

    return replace(election, files=list(map(earlier, election.files)))


def without_blanks_apart(election: Election) -> Election:
    """For a certificate of a release that passed over a column of blank votes apart from the parties'."""

    def earlier(file: Reading) -> Reading:
        said = say("its column of blank votes was left out")
        return replace(file, blank_votes=[], remarks=[*file.remarks, Remark("caveat", said)])

    return replace(election, files=[earlier(f) if f.has_blanks_apart else f for f in election.files])


def unless_it_has_totals(election: Election) -> Election:
    """Of files that were read with --sum unasked. An authority's own totals need no adding."""
    if any(file.states_its_totals for file in election.files):
        return replace(election, options=replace(election.options, sum=False))
    return election


def _election(election: Election, progress: Callable[[str, int], object]) -> Election:
    readings, options, winners = election.files, election.options, election.official
    for reading in read_official_files(readings, options):
        reading.progress = partial(progress, reading.name)
        reading.progress(1)
        with _blaming_the_encoding(reading):
            _read_file(reading, options)
    if election.sizes:
        read_sizes(sheets_of(election.sizes, ReadOptions(encoding=options.encoding)), options, election.sizes)
    if sizes := [file for file in election.inputs if file.sizes]:
        give_sizes(sizes, readings)
    for reading in readings:
        unify_types(reading, options)
        if options.others:
            name_the_others(reading, options)
        reading.remarks += lookalikes(reading, options)
    if winners:
        plain = ReadOptions(
            encoding=options.encoding, ignore=options.ignore, keep=options.keep, others=options.others
        )
        read_winners(sheets_of(winners, plain), replace(plain, columns=options.columns), winners)
        name_the_others(winners, options)
    return election


def _seats(given: Any) -> int | None:
    seats = None if given is None else int(given if isinstance(given, int) else seat_count(given))
    if seats is not None and not 0 < seats <= limits.SEATS:
        raise LimitError(say("--seats must be from 1 to the limit of {seats}", seats=limits.SEATS))
    return seats


def _columns(given: Any) -> dict[str, str]:
    named = {column_of(column) or column: header for column, header in _names(given, "columns").items()}
    known = dict.fromkeys([*COLUMNS, "station", *LAW_COLUMNS])
    if unknown := [column for column in named if column not in known]:
        raise InputError(
            say(
                "--column {unknown}=... names no column of the table. They are {names}",
                unknown=unknown[0],
                names=listed(known, 40),
            )
        )
    refuse_two_roles(named)
    return named


def _names(given: Any, what: str) -> dict[str, str]:
    if given is not None and labels_of(given) is None:
        raise InputError(say("{what} must map names to names, not {given!r:.60}", what=what, given=given))
    return {
        checking.name(key, what): checking.name(value, what)
        for key, value in ({} if given is None else given).items()
    }


def _listed(given: Any, what: str) -> list[str]:
    return sorted({checking.name(name, what) for name in (given if is_collection(given) else [given])} - {""})


def _check(options: ReadOptions) -> None:
    for name in ("sheet", "numbers", "parties", "encoding"):
        if not isinstance(value := getattr(options, name), str | None):
            raise InputError(
                say("--{name} is given by its name, as text, not by {value!r:.60}", name=name, value=value)
            )
    if options.numbers not in (None, *READINGS):
        raise InputError(
            say(
                "--numbers must be {names}, not {numbers!r}",
                names=listed(READINGS, last="or"),
                numbers=options.numbers,
            )
        )
    if options.parties is not None and ".." not in options.parties:
        raise InputError(
            say(
                "--parties takes the first and the last column, as in A..D, not {parties!r}",
                parties=options.parties,
            )
        )
    if both := set(options.ignore) & set(options.keep):
        raise InputError(say("{both} is given to both --ignore and --keep. Choose one", both=min(both)))
    if both := set(options.others) & {*options.ignore, *options.keep}:
        raise InputError(
            say("{both} is given to --others, and to --ignore or --keep. Choose one", both=min(both))
        )
    if options.encoding is not None:
        check_encoding(options.encoding)


@contextmanager
def _blaming_the_encoding(reading: Reading) -> Iterator[None]:
    """A header in another code page looks like a missing or misspelt column."""
    try:
        yield
    except InputError as error:
        if not reading.guessed_encoding:
            raise
        raise type(error)(say("{error}. Also, {doubt}", error=error, doubt=reading.remarks[0].text)) from None


def _read_file(reading: Reading, options: ReadOptions) -> None:
    sheets = sheets_of(reading, options)
    if not read_official_sheets(sheets, options, reading):
        read_sheets(sheets, options, reading)
    if not reading.rows and not reading.contests and not reading.sizes:
        raise InputError(say("{path}: there are no rows of votes", path=reading.path))


def sheets_of(reading: Reading, options: ReadOptions) -> Sequence[Sheet]:
    """The file's grids. A JSON problem has none, and is read at once."""
    for start, what in _NO_TABLES.items():
        if reading.data.startswith(start):
            raise InputError(say("{path}: this is not a table, but {what}", path=reading.path, what=what))
    if reading.data.startswith(_WORKBOOK_STARTS):
        # It is slow to import, and CSV doesn't need it.
        from seatproof.readers.grids.workbook import workbook_sheets

        reading.used.add("--sheet")
        return [sheet for sheet in workbook_sheets(reading, options.sheet) if sheet.lines]
    content = decode(reading.data, reading, options.encoding)
    if re.match(r"\s*(\{|\[\s*[][{])", content):
        if sheet := records_sheet(document := load_json(content, reading.path), reading.path):
            return [sheet]
        read_problems(document, options, reading)
        return []
    if re.match(r"\s*<(!doctype|!--|\?xml|html|table|div|meta|head|body|style)", content, re.IGNORECASE):
        from seatproof.readers.grids.html import html_sheets

        reading.used.add("--sheet")
        sheets = html_sheets(content, reading.path, options.sheet)
    else:
        sheets = [delimited_sheet(content, reading, options)]
    return [sheet for sheet in sheets if sheet.lines]
