"""A file's text. A code page can't be told for certain, so a guess is always said."""

from __future__ import annotations

import codecs
import re

from seatproof.common.words import say
from seatproof.errors import InputError
from seatproof.readers.model import Reading
from seatproof.readers.vocabulary import column_of, summary_kind

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_USUAL = "cp1252"
_WESTERN = (_USUAL, "mac-roman", "cp850")
_CODE_PAGES = (
    *_WESTERN,
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp1257",
    "iso8859-2",
    "koi8-r",
    "cp874",
    "big5hkscs",
    "gb18030",
    "cp932",
    "cp949",
)
_WESTERN_SIGNS = "áàâãäåçéêëíîïñóôõöúûüßºª’–"
_SAMPLE = 100_000


def check_encoding(name: str) -> None:
    try:
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        raise InputError(
            say("--encoding {name} is no known encoding. Try a name such as cp1250 or mac-roman", name=name)
        ) from None


def decode(data: bytes, reading: Reading, chosen: str | None = None) -> str:
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None)
    if encoding is None and 4 * data[:400].count(0) > len(data[:400]):
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[0:400:2].count(0) else "utf-16-be"
    if chosen and not encoding:
        reading.used.add("--encoding")
    try:
        decoded = data.decode(encoding or chosen or "utf-8")
    except UnicodeError as error:
        where = f"{reading.path}, row {data.count(10, 0, getattr(error, 'start', 0)) + 1}"
        if encoding or chosen:
            raise InputError(
                say(
                    "{where}: the text is damaged, or is not {encoding}",
                    where=where,
                    encoding=encoding or chosen,
                )
            ) from None
        decoded = _guessed(data, reading, where)
    if "\0" in decoded:
        raise InputError(
            say(
                "{path}: this is not a table. seatproof reads text, xlsx, xls, ods and JSON",
                path=reading.path,
            )
        )
    if (
        chosen
        and not encoding
        and not data.isascii()
        and data.decode("utf-8", "ignore").encode() == data != decoded.encode()
    ):
        reading.warn(say("the text is read as {chosen}, although it looks like UTF-8", chosen=chosen))
    # An encoding such as UTF-7 can give half of a surrogate pair, which nothing could write.
    return decoded.encode(errors="replace").decode() if chosen else decoded


def _guessed(data: bytes, reading: Reading, where: str) -> str:
    """Windows-1252, unless the table's own words show another. The library's guess only names a likelier one."""
    import chardet  # Slow to import, and UTF-8 doesn't need it.

    sample = data[:_SAMPLE]
    guess = max(_WESTERN, key=lambda encoding: _known_words(sample.decode(encoding, "replace")))
    detected = chardet.detect(sample, include_encodings=_CODE_PAGES)["encoding"] if guess == _USUAL else guess
    likely = codecs.lookup(detected or guess).name
    try:
        decoded = data.decode(guess)
    except UnicodeDecodeError:
        decoded = ""
    if not decoded or re.search(rb"\xc3[\x80-\xbf]", data):
        raise InputError(
            say(
                "{where}: the text is damaged, mixes encodings, or is in a code page such as "
                "{likely}. Save it again as UTF-8, or give --encoding {likely}",
                where=where,
                likely=likely,
            )
        )
    reading.guessed_encoding = guess
    said = say(
        "the text is not UTF-8, and is read as {value}", value="Windows-1252" if guess == _USUAL else guess
    )
    if guess == _USUAL and _looks_western(sample.decode(guess)):
        reading.note(said)
    elif sample.decode(likely, "replace") == sample.decode(guess):
        reading.warn(
            say("{said}. Check the names, and give --encoding {guess} or another", said=said, guess=guess)
        )
    else:
        reading.warn(
            say(
                "{said}, but looks like {likely}. If the names are garbled, give --encoding {likely}",
                said=said,
                likely=likely,
            )
        )
    return decoded


def _looks_western(sample: str) -> bool:
    """Text in another code page would show rarer signs, or words that are all accents."""
    words = [word for word in re.findall(r"[^\s\x00-\x40]+", sample) if not word.isascii()]
    signs = {char for word in words for char in word.lower() if not char.isascii()}
    is_mostly_plain = all(len(word) < 4 or 2 * sum(map(str.isascii, word)) >= len(word) for word in words)
    return is_mostly_plain and signs <= set(_WESTERN_SIGNS)


def _known_words(sample: str) -> int:
    cells = {cell for cell in re.split(r'[\r\n\t;,|"]', sample) if not cell.isascii()}
    # Punctuation is ignored in a word, so a letter that is misread as punctuation must not count.
    words = (cell for cell in cells if all(char.isascii() or char.isalpha() for char in cell))
    return sum(bool(column_of(word) or summary_kind(word)) for word in words)
