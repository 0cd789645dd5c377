"""Spanish and German."""

import re
from pathlib import Path
from string import Formatter

import pytest

import seatproof
from seatproof.common.language import TABLE_WORDS
from seatproof.common.words import counted, figure, spoken
from seatproof.readers.vocabulary import WORDS, column_of, fold, in_one_spelling, untranslated
from seatproof.registry.rules import RULES, every_edition, example_rule, sample_path
from seatproof.tell.catalogues import language_called
from seatproof.tell.text import result_text
from tests.elections import counted_cases, counted_clauses, edition_id
from tools.messages import TRANSLATED, catalogue, key, messages

each_language = pytest.mark.parametrize("code", TRANSLATED)
AUDIT = ("audit", "convention.csv", "--rule", "chile-convention-2021")


def fields(text):
    return {field[1:] for field in Formatter().parse(text) if field[1]}


@each_language
def test_no_translation_is_missing_or_left_over(code):
    entries = catalogue(code)
    assert {key(entry) for entry in entries} == set(messages()), "run python -m tools.messages"
    assert [entry.msgid for entry in entries if not entry.translated()] == []


@each_language
def test_a_translation_keeps_its_figures_and_flags(code):
    for entry in catalogue(code):
        for text in entry.msgstr_plural.values() or [entry.msgstr]:
            assert fields(text) == fields(entry.msgid), text
            assert set(re.findall(r"--\w+", text)) == set(re.findall(r"--\w+", entry.msgid)), text


@pytest.mark.parametrize("name", RULES)
def test_no_english_is_left_in_the_working(name):
    law, spanish = RULES[name], language_called("es")
    samples = [seatproof.allocate(sample_path(law), example_rule(law))] if sample_path(law) else []
    for result in (counted_cases(name), *samples):
        text = result_text(result, explain=True, margins=law.per == "district", language=spanish)
        page = re.sub(r"(?s)<(style|pre|code)>.*?</\1>|<[^>]*>", " ", seatproof.report(result, language="es"))
        said = (text + page).replace("Apportionment with Parity", "")
        assert (
            re.findall(r".{0,30}(?<![\w-])(?:the|is|of|and|to|with|seat|votes?|lot)\b(?!-).{0,30}", said)
            == []
        )


@pytest.mark.parametrize(
    "code, number, seats",
    [
        ("en", "1234567.5 or 5%", ["1 seat", "2 seats"]),
        ("de", "1.234.567,5 or 5\xa0%", ["1 Sitz", "2 Sitze"]),
    ],
)
def test_numbers_and_plurals(code, number, seats):
    language = language_called(code)
    assert spoken(figure("1234567.5 or 5%"), language) == number
    assert [spoken(counted(n, "seat"), language) for n in (1, 2)] == seats


def test_names_are_never_translated_or_taken_for_numbers(run, table):
    votes = table("party,votes / votes,3000 / 1234.5,2000 / {n:seat},1000")
    lines = run("allocate", votes, "--rule", "divisor", "--seats", 6, "--language", "de").stdout.splitlines()
    assert [line.split() for line in lines[2:6]] == [
        ["Partei", "Stimmen", "Sitze"],
        ["votes", "3.000", "3"],
        ["1234.5", "2.000", "2"],
        ["{n:seat}", "1.000", "1"],
    ]


def test_the_certificate_and_the_json_are_the_same_in_every_language(run):
    run("example")
    printed = {
        run(*AUDIT, "--evidence", code, "--language", code, "--format", "json").stdout
        for code in ("en", "es", "de")
    }
    assert (
        len(printed) == len({Path(code, "certificate.json").read_bytes() for code in ("en", "es", "de")}) == 1
    )
    report = Path("es/report.html").read_text(encoding="utf-8")
    assert '<html lang="es">' in report and "conforme a la ley" in report and "--language es" in report
    assert "Das amtliche Ergebnis ist" in Path("de/README.txt").read_text(encoding="utf-8")


def test_errors_and_warnings_are_translated(run, table):
    flags = ("--rule", "divisor", "--seats", 1, "--language", "es")
    said = run("allocate", table("party,votes / A,5 / B,x"), *flags, status=2).stderr
    assert said.startswith("error: votes.csv, fila 3: votes debe ser un número, no 'x'")
    said = run("allocate", table("party,votes / A,500 / B,300 / C,90 / Z,890"), *flags).stdout
    assert "¿" in said and "'Z'" in said


def test_an_unknown_language_is_refused():
    with pytest.raises(seatproof.InputError, match="en, es, de"):
        seatproof.report(counted_cases("divisor"), language="fr")


@pytest.mark.parametrize("law", every_edition(), ids=edition_id)
def test_the_working_of_each_clause_is_translated(law):
    texts = [step.text for result in counted_clauses(law) for step in result.contests[0].steps]
    assert texts and [text for text in texts if spoken(text, language_called("es")) == text] == []


# What a user types or a program reads keeps its names: flags, the keys of JSON, and a description's fields.
TYPED = (
    r"--[a-z-]+(?: [\w=.{}-]+)?|\{[^}]*\}|<(style|pre|code)>.*?</\1>|<[^>]*>|[\w.-]+\.(?:csv|json|html|py)"
)
NAMES = [*RULES, *(name for law in RULES.values() for name in law.by_edition if not name.isdigit())]
NAMES = [name for name in NAMES if "-" in name] + [word for word in TABLE_WORDS if not word.isalpha()]
NAMES += ["dhondt", "sainte-lague", "more-votes", "elected", "ineligible", "independent", "electors"]


def ids_in(text):
    names = "|".join(map(re.escape, NAMES))
    return re.findall(rf"(?<![\w-])(?:{names})(?![\w-])", re.sub(TYPED, " ", text, flags=re.DOTALL))


@each_language
def test_no_translation_names_an_id(code):
    texts = [text for entry in catalogue(code) for text in entry.msgstr_plural.values() or [entry.msgstr]]
    assert [text for text in texts if ids_in(text)] == []


@each_language
@pytest.mark.parametrize("name", RULES)
def test_no_id_is_left_in_a_result(name, code):
    law = RULES[name]
    samples = [seatproof.allocate(sample_path(law), example_rule(law))] if sample_path(law) else []
    for result in (counted_cases(name), *samples):
        text = result_text(result, explain=True, language=language_called(code))
        assert ids_in(text + seatproof.report(result, language=code)) == []


@each_language
def test_what_a_translation_calls_a_column_is_read_as_that_column(code):
    for word in TABLE_WORDS:
        said = language_called(code).table_word(word)
        aliases = [name for name in ("position", "sublist") if fold(said) in WORDS[name]]
        assert word in [column_of(said), fold(said), untranslated(said), in_one_spelling(said), *aliases]


def test_a_table_with_the_translated_names_is_counted(run, table):
    votes = table("Sitze,Partei,Kandidat,Stimmen,nicht wählbar / 1,A,a,9,1 / 1,A,b,5,0 / 1,B,c,7,0")
    assert "b " in run("allocate", votes, "--rule", "finland-eduskunta").stdout
