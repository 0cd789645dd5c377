"""A language: its gettext catalogue, and its way of writing numbers."""

from __future__ import annotations

import gettext
import re

# Articles are cited in English, in certificates too. These are the words to translate in a citation.
CITATION_WORDS = (
    "Stage",
    "the description",
    "31st transitory provision",
    "43rd transitory provision",
    "Constitution",
    "Election and Recall Act",
    "Local Government Act",
    "Mathieu and Verdugo",
    "the preliminary seats",
    "the reserved seats",
    "the open seats",
    "the most-voted candidates",
    "upper apportionment",
    "lower apportionment",
    "winner takes one",
    "largest remainders",
    "quorum",
    "parity",
    "section",
    "Algorithm",
    "lines",
    "line",
    "phase",
    "and",
    "to",
    "art.",
    "nos.",
    "no.",
)
# A translation has words of its own for these names of columns and rows, and the readers know those too.
TABLE_WORDS = (
    *("district", "seats", "list", "party", "candidate", "type", "votes", "elected", "station"),
    *("age", "alternate_of", "coalition_size", "electors", "independent", "ineligible", "levelling_seats"),
    *("party_votes", "pool", "population", "position", "region", "region_seats", "reserved_seats"),
    *("struck_votes", "sublist", "min_seats", "max_seats", "party_seats", "(blank)", "(others)"),
    *("change", "void", "added", "removed", "moved"),
)
PLACE_WORDS = ("row", "column", "sheet", "cell", "entry", "contest", "list")


NUMBER_STYLE = "1,234.5%"


class Language:
    def __init__(self, code: str, catalogue: gettext.NullTranslations) -> None:
        self.code, self.plural, self._gettext = code, catalogue.ngettext, catalogue.gettext

    def text(self, english: str) -> str:
        if self.code == "en" or not english:
            return english
        if (whole := self._gettext(english)) != english:
            return whole
        # A law may join sentences, so each is also looked up by itself.
        return " ".join(map(self._gettext, re.split(r"(?<=[a-z%}]\.) (?=[A-Z])", english)))

    def numbers(self, text: str) -> str:
        """Text that has figures and no names. English keeps them as the tables have them."""
        if self.code == "en":
            return text
        _, thousands, point, percent = re.split(r"\d+", self._gettext(NUMBER_STYLE))

        def number(found: re.Match[str]) -> str:
            digits, decimals = found[1].replace(",", ""), found[2] or ""
            groups = [digits[max(end - 3, 0) : end] for end in range(len(digits), 0, -3)]
            return thousands.join(reversed(groups)) + decimals.replace(".", point)

        return re.sub(r"(\d+(?:,\d{3})*)(\.\d+)?", number, text).replace("%", percent)

    def citation(self, article: str) -> str:
        words = "|".join(map(re.escape, CITATION_WORDS))
        return re.sub(rf"(?<![\w-])({words})(?![\w-])", lambda found: self._gettext(found[0]), article)

    def table_word(self, name: str) -> str:
        return self._gettext(f"in a table: {name}") if name in TABLE_WORDS and self.code != "en" else name

    def place(self, where: str) -> str:
        """Such as "votes.csv, row 3"."""
        return re.sub(
            rf"(?<=, )({'|'.join(PLACE_WORDS)})(?= \S)", lambda found: self._gettext(found[0]), where
        )


ENGLISH = Language("en", gettext.NullTranslations())
