"""What a table's words mean. The words themselves are in vocabulary.toml."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

from seatproof.common.exact import written
from seatproof.count.table import BLANK_VOTES, OTHERS, SEATLESS
from seatproof.readers.model import Cell, ReadOptions

Kind = Literal["total", "spoilt", "blank", "electorate", "abstention"]
_FOOTNOTE_MARK = re.compile(r"(?: ?\[(?:\w{1,2}|\w+ \w{1,2})\])+$|(?<=\d) ?[*†‡]+$")
_WORD = re.compile(r"[^\W_]+")


def text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else written(cell)


def without_footnote_mark(cell: str) -> str:
    return _FOOTNOTE_MARK.sub("", cell) if cell.endswith(("]", "*", "†", "‡")) else cell


@lru_cache(maxsize=2**16)
def fold(cell: Cell) -> str:
    """Without case, accents, punctuation or a footnote's mark."""
    if isinstance(cell, str) and cell.isalnum() and cell.isascii():
        return cell.lower()
    plain = without_footnote_mark(text(cell)).casefold()
    if not plain.isascii():
        plain = unicodedata.normalize("NFKD", plain)
        for accent in filter(unicodedata.combining, set(plain)):
            plain = plain.replace(accent, "")
    return " ".join(_WORD.findall(plain))


def _split(words: str) -> list[str]:
    return [fold(word) for word in words.split(",") if word]


_DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
WORDS = {kind: set(_split(words)) for kind, words in _DATA["words"].items()}
COLUMNS = list(_DATA["columns"])
# Each name's column, and its rank: 0 for the column's own name.
HEADERS: dict[str, tuple[str, int]] = {
    word: (column, rank)
    for column, names in _DATA["columns"].items()
    for rank, words in enumerate((column, *names))
    for word in _split(words)
}
_TRANSLATED: dict[str, str] = {
    word: name for name, words in _DATA["translated"].items() for word in _split(words)
}
_SEATLESS = {"(enblanco)": BLANK_VOTES, "(leer)": BLANK_VOTES, "(otros)": OTHERS, "(übrige)": OTHERS}
PIVOT_TOTALS = ("all", "alle")  # As pandas calls the margins of a pivot table.
_KINDS: tuple[Kind, ...] = ("spoilt", "blank", "abstention", "electorate", "total")
_SUMMARY_WORDS = {word for kind in _KINDS for word in WORDS[kind]}


def column_of(cell: Cell) -> str | None:
    return HEADERS.get(fold(cell), (None, 0))[0]


def untranslated(cell: Cell) -> str:
    """seatproof's own name for what a translation calls so. Any other text stays as it is."""
    return _TRANSLATED.get(fold(cell), text(cell))


def has_word(cell: Cell, *kinds: str) -> bool:
    return not _of_kinds(kinds).isdisjoint(fold(cell).split())


@cache
def _of_kinds(kinds: tuple[str, ...]) -> set[str]:
    return {word for kind in kinds for word in WORDS[kind]}


def says_only(cell: Cell, kind: str) -> bool:
    """Whether the label has a word of this kind, and nothing else but fillers."""
    return has_word(cell, kind) and set(fold(cell).split()) <= WORDS[kind] | WORDS["filler"]


def is_named(cell: Cell, name: str) -> bool:
    """Whether a user's name is this cell's. Votes and Votes % fold alike, and are not the same."""
    return cell == name or (
        bool(fold(name)) and fold(cell) == fold(name) and ("%" in text(cell)) == ("%" in name)
    )


def in_one_spelling(name: str) -> str:
    """(Blank) and ( others ) are the two rows that win nothing. Any other name stays as it is."""
    plain = "".join(name.split()).casefold() if name.startswith("(") else name
    return plain if plain in SEATLESS else _SEATLESS.get(plain, name)


def is_of_shares(title: Cell) -> bool:
    """Or of changes. Votes and Votes % fold alike, and only the first is a count."""
    return bool(re.search(r"%|±|\+/", text(title)))


def role_called(word: str, options: ReadOptions) -> str | None:
    """Of a party's several figures, which one this word heads."""
    if is_of_shares(word):
        return None
    named = (role for role, title in options.columns.items() if is_named(word, title))
    return next(named, None) or column_of(word)


def names_stations(title: Cell, options: ReadOptions) -> bool:
    named = options.columns.get("station")
    return is_named(title, named) if named else has_word(title, "station")


def summary_kind(label: str, own_names: Iterable[str] = ()) -> Kind | None:
    """The kind of summary, if the label says only that and its own names."""
    if fold(label) in PIVOT_TOTALS:
        return "total"
    words = {word for word in fold(label).split() if not word.isdigit()} - WORDS["filler"]
    if words.isdisjoint(_SUMMARY_WORDS):
        return None
    if words - _SUMMARY_WORDS - {word for name in own_names for word in fold(name).split()}:
        return None
    kind = next(kind for kind in _KINDS if words & WORDS[kind])
    return None if kind != "total" and has_word(label, "party") else kind


def is_footnote(label: str) -> bool:
    opening = re.match(r"([^:\d]+)[:\d]", label)
    return label.startswith(("* ", "# ", "©", "†")) or bool(opening and fold(opening[1]) in WORDS["footnote"])


_YES = {*"1x*✓✔☑✅√", *WORDS["yes"], *(word for word, (column, _) in HEADERS.items() if column == "elected")}
_NO = {"", *"0-–—", *WORDS["no"]}
_NO |= {f"{negation} {word}" for negation in ("not", "no", "nicht", "non") for word in _YES if len(word) > 2}


@lru_cache(maxsize=2**10)
def mark(cell: Cell) -> int | None:
    """1 or 0 as the cell marks a candidate as elected or not; None if it is no known mark."""
    raw = text(cell).replace("\ufe0f", "")
    word = raw[0] if re.fullmatch(r"[01][.,]0", raw) else raw
    if any(char.isalpha() for char in raw) and "?" not in raw and "[" not in raw:
        word = fold(raw)
    if word in _YES:
        return 1
    return 0 if word in _NO else None


def type_spellings(labels: Iterable[str]) -> dict[str, str]:
    """Each label's most frequent equivalent.

    M is "male" in English and "mujer" in Spanish. It joins a type only where the table's other initial shows
    which.
    """
    counts = Counter(labels)
    used = set(map(fold, counts))
    sexes = dict.fromkeys(WORDS["female"], "female") | dict.fromkeys(WORDS["male"], "male")
    sexes["v"] = "female" if used & WORDS["dutch"] else "male"
    if len(initials := {sexes[word] for word in used if len(word) == 1 and word in sexes}) == 1:
        sexes["m"] = "male" if initials == {"female"} else "female"
    meanings = {
        label: sexes.get(fold(label), "m" if fold(label) == "m" else label.casefold()) for label in counts
    }
    usual: dict[str, str] = {}
    for label, _ in counts.most_common():
        usual.setdefault(meanings[label], label)
    return {label: usual[meaning] for label, meaning in meanings.items()}


_FIGURES = {figure: set(_split(words)) for figure, words in _DATA["figures"].items()}
_FIGURES |= {"invalid": WORDS["spoilt"], "blank": WORDS["blank"]}
_IN_A_FIGURES_TITLE = WORDS["filler"] | {
    "total",
    "voters",
    "kiezers",
    "liczba",
    "głosow",
    "karty",
    "kart",
    "wyborcy",
}


@lru_cache(maxsize=2**12)
def figure_of(title: Cell) -> str | None:
    """Which figure of a protocol this is: electors, admitted, cast, invalid, blank or valid."""
    words = set(fold(title).split())
    if "%" in text(title) or fold(title) in _FIGURES["cast"]:
        return None if "%" in text(title) else "cast"
    for figure in ("invalid", "blank", "valid", "electors", "admitted"):
        # Invalid and blank ballots may stand in one column.
        own = _FIGURES[figure] | (_FIGURES["blank"] if figure == "invalid" else set())
        if words & _FIGURES[figure] and words <= own | _IN_A_FIGURES_TITLE:
            return figure
    return None
