"""The words that tables use, in English, Spanish, German and French."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from seatproof.core.exact import written
from seatproof.readers.model import Cell


def text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else written(cell)


@lru_cache(maxsize=4096)
def fold(cell: Cell) -> str:
    """Without case, accents or punctuation."""
    plain = text(cell).casefold()
    if not plain.isascii():
        plain = "".join(
            char for char in unicodedata.normalize("NFKD", plain) if not unicodedata.combining(char)
        )
    return " ".join(re.findall(r"[^\W_]+", plain))


def _words(words: str) -> list[str]:
    return [word.strip() for word in words.split(",")]


# Each column's own name, its usual names, and names that count only where there is no better one.
_HEADERS = {
    "district": (
        "distrito, circunscripcion, constituency, electoral district, distrito electoral, wahlkreis, bezirk, "
        "wahlbezirk, distrikt, circonscription, arrondissement",
        "kreis",
    ),
    "seats": (
        "escanos, cupos, sitze, sitzzahl, sieges, mandate, mandats, district seats, house size, magnitude, "
        "number of seats, numero de escanos, anzahl sitze, nombre de sieges",
        "",
    ),
    "list": ("lista, pacto, lista pacto, pact, liste, coalition, coalicion, alliance", ""),
    "party": ("partido, partei, parti, party name, partido politico, political party, parti politique", ""),
    "candidate": (
        "candidato, candidata, candidato a, candidata o, candidatos, candidates, candidate name, "
        "kandidat, kandidatin, "
        "kandidat in, kandidierende, candidat, candidat e, nombre candidato, nombre del candidato",
        "name, nombre, nom",
    ),
    "type": ("sex, gender, sexo, genero, geschlecht, sexe, genre", "tipo, typ"),
    "votes": (
        "votos, votacion, stimmen, stimmenzahl, voix, suffrages, vote, vote count, number of votes, "
        "total votes, "
        "total votos, numero de votos, anzahl stimmen, nombre de voix, parteistimmen, listenstimmen",
        "",
    ),
    "elected": (
        "electo, electa, electos, electo a, electa o, elegido, elegida, elegido a, elegidos, gewahlt, "
        "gewaehlt, gewahlte, "
        "elu, elue, elus, elu e, winner, seats won, escanos obtenidos, sieges obtenus, erhaltene sitze",
        "",
    ),
    "min_seats": ("minimum seats, escanos minimos, mindestsitze, sieges minimum", ""),
    "max_seats": ("maximum seats, escanos maximos, hochstsitze, sieges maximum", ""),
    "party_votes": ("list votes", ""),
    "party_seats": ("escanos partido, escanos del partido, parteisitze, sieges du parti", ""),
}
COLUMNS = list(_HEADERS)
HEADERS = {
    word: (column, rank)
    for column, names in _HEADERS.items()
    for rank, words in enumerate((column.replace("_", " "), *names))
    for word in _words(words)
    if word
}


def column_of(cell: Cell) -> str | None:
    return HEADERS.get(fold(cell), (None, 0))[0]


_YES = {*"1x*✓✔☑✅√", *_words("si, s, yes, y, true, verdadero, ja, j, wahr, oui, vrai")}
_YES |= {word for word, (column, _) in HEADERS.items() if column == "elected"}
_NO = {"", *"0-–—", *_words("no, n, false, falso, nein, falsch, non, faux")}
_NO |= {f"{negation} {word}" for negation in ("not", "no", "nicht", "non") for word in _YES if len(word) > 2}


def mark(cell: Cell) -> int | None:
    """1 or 0 as the cell marks a candidate as elected or not; None if it is no known mark."""
    raw = text(cell).replace("\ufe0f", "")
    word = "1" if re.fullmatch(r"1[.,]0", raw) else "0" if re.fullmatch(r"0[.,]0", raw) else raw
    if any(char.isalpha() for char in raw) and "?" not in raw:
        word = fold(raw)
    return 1 if word in _YES else 0 if word in _NO else None


_FEMALE = _words(
    "f, w, female, woman, women, mujer, mujeres, femenino, femenina, fem, frau, weiblich, femme, feminin"
)
_MALE = _words(
    "h, v, male, man, men, hombre, hombres, varon, masculino, masc, mann, mannlich, maennlich, homme, "
    "masculin"
)


def type_spellings(labels: Iterable[str]) -> dict[str, str]:
    """Each label's most frequent equivalent.

    M is "male" in English and "mujer" in Spanish. It joins a type only where the table's other initial shows
    which.
    """
    counts = Counter(labels)
    sexes = dict.fromkeys(_FEMALE, "female") | dict.fromkeys(_MALE, "male")
    initials = {sexes[word] for word in map(fold, counts) if len(word) == 1 and word in sexes}
    if len(initials) == 1:
        sexes["m"] = "male" if initials == {"female"} else "female"
    meanings = {
        label: sexes.get(fold(label), "m" if fold(label) == "m" else label.casefold()) for label in counts
    }
    usual: dict[str, str] = {}
    for label, _ in counts.most_common():
        usual.setdefault(meanings[label], label)
    return {label: usual[meaning] for label, meaning in meanings.items()}


_FILLER = set(
    _words(
        "votos, voto, votes, vote, votacion, stimmen, stimmzettel, wahlzettel, voix, suffrages, bulletins, "
        "ballots, "
        "de, del, des, of, en, y, and, und, et, los, la, all, cast, emitidos, emitida, "
        "general, grand, abgegebene, "
        "distrito, district, wahlkreis, circonscription, lista, list, liste, partido, "
        "party, nacional"
    )
)
_TOTAL = set(
    _words(
        "total, totales, totals, totaux, subtotal, sum, suma, summe, gesamt, insgesamt, gesamtsumme, somme, "
        "zusammen, "
        "valid, validos, validamente, gultig, gultige, exprimes, valables"
    )
)
_SPOILT = set(
    _words(
        "null, nulo, nulos, nul, nuls, invalid, invalidos, spoilt, spoiled, rejected, void, ungultig, "
        "ungultige, "
        "blank, blanks, blanco, blancos, blanc, blancs, leer, leere"
    )
)
_ELECTORATE = set(
    _words(
        "inscritos, inscrits, electorate, registered, wahlberechtigte, abstencion, abstention, abstentions"
    )
)
NAME_LIKE = {"blanco", "blanc", "blank", "leer", "sum", "suma", "somme", "void", "nul", "valid", "zusammen"}


def summary_kind(label: str, own_names: Iterable[str] = ()) -> str | None:
    """The kind (total, spoilt or electorate), if the label says only that and its own names."""
    words = {word for word in fold(label).split() if not word.isdigit()} - _FILLER
    if not words & (_TOTAL | _SPOILT | _ELECTORATE):
        return None
    if words - _TOTAL - _SPOILT - _ELECTORATE - {word for name in own_names for word in fold(name).split()}:
        return None
    if words & _SPOILT and {"party", "partido", "list", "lista", "liste"} & set(fold(label).split()):
        return None
    return "spoilt" if words & _SPOILT else "electorate" if words & _ELECTORATE else "total"


def has_summary_word(label: str) -> bool:
    return any(word in _TOTAL or word in _SPOILT for word in fold(label).split())


def is_footnote(label: str) -> bool:
    return (
        re.match(
            r"(sources?|fuentes?|quellen?|notes?|notas?|anmerkung|stand)\s*:|[*#] ", label, re.IGNORECASE
        )
        is not None
    )
