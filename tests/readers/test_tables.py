"""Tables as people save them."""

import csv
import io
import zipfile
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seatproof
from seatproof import InputError, LimitError
from seatproof.readers import limits
from seatproof.tell.tables import table_csv
from tests import workbooks
from tests.effort import examples
from tests.elections import findings

HEADERS = [
    "district,seats,list,party,candidate,gender,votes,elected",
    "Distrito,Escaños,Lista,Partido,Candidato,Sexo,Votos,Electo",
    "Wahlkreis,Sitze,Liste,Partei,Kandidat,Geschlecht,Stimmen,Gewählt",
    "Circonscription,Sièges,Liste,Parti,Candidat,Sexe,Voix,Élu",
]
PEOPLE = [
    ("Ñ, y; más", "A", "Á 1", 0, 1502, 1),
    ("Ñ, y; más", "B", "B 1", 1, 707, 0),
    ("L", "C", "C 1", 1, 1234567, 1),
    ("L", "C", "C 2", 0, 0, 0),
]


def entries(path, matrix=False, **options):
    return [
        entry for contest, _ in seatproof.read(path, **options).contests(matrix) for entry in contest.entries
    ]


def saved(rows, draw):
    """The rows as a file, in one of many formats."""
    rows = [["Résultats 2021"], [], *rows] if draw(st.booleans()) else rows
    encoding = draw(
        st.sampled_from(
            ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "utf-8", "xlsx", "xls", "ods"]
        )
    )
    if hasattr(workbooks, encoding):
        return getattr(workbooks, encoding)({"Sheet": rows})
    style = {
        "delimiter": st.sampled_from(",;\t"),
        "lineterminator": st.sampled_from(["\n", "\r\n", "\r"]),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    }
    csv.writer(buffer := io.StringIO(), **draw(st.fixed_dictionaries(style))).writerows(rows)
    return buffer.getvalue().encode(encoding)


def spelling(draw):
    separator = draw(st.sampled_from([None, "", ".", ",", " ", "\xa0", "'", "’"]))
    return lambda votes: votes if separator is None else f"{votes:,}".replace(",", separator)


@settings(max_examples=examples(150))
@given(st.data())
def test_a_candidate_table_in_any_spelling(tmp_path_factory, data):
    draw, path = data.draw, tmp_path_factory.mktemp("table") / "votes"
    case, spelt = draw(st.sampled_from([str, str.upper, str.lower])), spelling(draw)
    types = draw(
        st.sampled_from(
            [
                ("F", "M", "M", "F"),
                ("Mujer", "Hombre", "hombre", "F"),
                ("M", "V", "Varón", "Mujer"),
                ("w", "m", "male", "W"),
            ]
        )
    )
    marks = draw(
        st.sampled_from(
            [
                ("", "x"),
                (0, 1),
                ("No", "Sí"),
                ("FALSE", "TRUE"),
                ("", "*"),
                ("nein", "ja"),
                ("no electo", "Electo"),
            ]
        )
    )
    rows = [[f" {case(name)} " for name in draw(st.sampled_from(HEADERS)).split(",")]]
    rows += [
        ["N", 2, pact, party, f"{name} ", kind, spelt(votes), marks[won]]
        for (pact, party, name, _, votes, won), kind in zip(PEOPLE, types)
    ]
    rows += draw(
        st.sampled_from(
            [
                [],
                [
                    [],
                    ["", "", "", "", "Votos nulos", "", spelt(1200), ""],
                    ["Total", "", "", "", "", "", spelt(1237976), ""],
                ],
            ]
        )
    )
    path.write_bytes(saved(rows, draw))
    found = entries(path)
    assert [
        (e.list_name, e.party, e.candidate, int(e.type != found[0].type), e.votes, e.elected) for e in found
    ] == PEOPLE
    assert findings(seatproof.read(path)) == []


@settings(max_examples=examples(100))
@given(st.data())
def test_a_matrix_in_any_spelling(tmp_path_factory, data):
    draw, path = data.draw, tmp_path_factory.mktemp("matrix") / "votes"
    spelt, transposed = spelling(draw), draw(st.booleans())
    rows = [
        ["", "Nord", "Süd", "Total"],
        ["A", spelt(1502), 30, spelt(1532)],
        ["B", "-", spelt(2000), spelt(2000)],
        [draw(st.sampled_from(["seats", "Sitze"])), 3, 2, 5],
    ]
    rows[0][0] = draw(st.sampled_from(["", "Wahlkreis" if transposed else "Partei"]))
    path.write_bytes(saved(list(zip(*rows)) if transposed else rows, draw))
    ((contest, findings),) = seatproof.read(path).contests(matrix=True)
    assert (contest.districts, findings) == ({"Nord": 3, "Süd": 2}, [])
    assert {(e.party, e.district): e.votes for e in contest.entries} == {
        ("A", "Nord"): 1502,
        ("A", "Süd"): 30,
        ("B", "Nord"): 0,
        ("B", "Süd"): 2000,
    }


def column(table, cells, **options):
    path = table(
        " / ".join(
            ["seats;party;votes", *(f"1;P{number};{cell}" for number, cell in enumerate(cells.split("|")))]
        )
    )
    return [entry.votes for entry in entries(path, **options)]


@pytest.mark.parametrize(
    "cells, numbers, expected",
    [
        ("1.502|707", None, "1502 707"),
        ("1,502|1 502|1'502", None, "1502 1502 1502"),
        ("4914.5|12", None, "4914.5 12"),
        ("4914,5|1.502|1.502,25", None, "4914.5 1502 1502.25"),
        ("1.502|0.125", None, "1.502 0.125"),
        ("7/2|1502.0", None, "7/2 1502"),
        ("1.502|707", "decimal-point", "1.502 707"),
        ("1.502|1,502", "whole", "1502 1502"),
    ],
)
def test_numbers(table, cells, numbers, expected):
    assert column(table, cells, numbers=numbers) == list(map(Fraction, expected.split()))


@pytest.mark.parametrize(
    "cells",
    ["1.502|4914.5", "1.502|1,502", "4914.5|4914,5", "1.234.567|1,234,567", "1.502|1.5", "1.502|15.0"],
)
def test_a_column_that_mixes_readings_is_refused(table, cells):
    with pytest.raises(InputError, match=r"row 3: the votes mix.*--numbers"):
        column(table, cells)


def test_the_reading_is_stated_and_convert_keeps_it(run, table):
    done = run("convert", table("seats;party;votes / 1;=A;1,502"), "--numbers", "decimal-comma")
    assert "1,502 are read as 1.502" in done.stderr
    assert [(entry.party, entry.votes) for entry in entries(table(done.stdout))] == [
        ("=A", Fraction("1.502"))
    ]


def workbook(table, *votes):
    return table(
        workbooks.xlsx(
            {"S": [["seats", "party", "votes"], *([1, f"P{n}", cast] for n, cast in enumerate(votes))]}
        ),
        "w.xlsx",
    )


def test_a_spreadsheets_floats(table):
    assert [entry.votes for entry in entries(workbook(table, 0.1 + 0.2, 4914.5, 2**53 - 1))] == [
        Fraction(3, 10),
        Fraction(9829, 2),
        2**53 - 1,
    ]
    for votes, complaint in (
        ([2.0**60], "lost digits"),
        ([1.502, 707], "may stand for 1502"),
        ([True], "must be a number"),
    ):
        with pytest.raises(InputError, match=complaint):
            entries(workbook(table, *votes))


def test_a_decimal_in_a_workbook_is_noted(table):
    assert "1.5 are read as 1.5" in seatproof.read(workbook(table, 1.5, 707)).notes[0]


def test_sheets_and_merged_cells(table):
    rows = [["district", "seats", "party", "votes"], ["N", 2, "A", 5], [None, None, "B", 4]]
    path = table(
        workbooks.xlsx({"Notes": [["about"]], "2019": rows, "2023": rows}, merged=["A2:A3", "B2:B3"]),
        "w.xlsx",
    )
    with pytest.raises(InputError, match="2019 and 2023 each hold a table"):
        entries(path)
    with pytest.raises(InputError, match="The sheets are Notes, 2019, 2023"):
        entries(path, sheet="2020")
    assert [(entry.party, entry.district) for entry in entries(path, True, sheet="2023")] == [
        ("A", "N"),
        ("B", "N"),
    ]


def test_summary_rows_are_checked_and_names_that_resemble_them_are_kept(table):
    path = table(
        "seats,party,votes / 1,Total Renewal,5 / 1,Blanco,4 / 1,A,3 / ,Blank votes,2 / ,TOTAL,20 / "
        "Source: invented"
    )
    ((contest, findings),) = seatproof.read(path).contests()
    assert [entry.party for entry in contest.entries] == ["Total Renewal", "Blanco", "A"]
    assert "row 6: the total is printed as 20, which is 8 more than the sum, 12" in findings[0].text


def test_a_row_that_may_be_a_summary_is_never_counted_or_dropped_silently(table):
    election = seatproof.read(
        table("seats,party,votes / 1,Zusammen,5 / 1,Partido Blanco,4 / 1,Total at noon,9 / 1,Nulos,2")
    )
    assert [row.entry.party for row in election.files[0].rows] == [
        "Zusammen",
        "Partido Blanco",
        "Total at noon",
    ]
    assert len(election.warnings) == 3 and "parties: Nulos" in election.notes[0]
    people = "seats,party,candidate,votes / 1,A,Blanco,5 / 1,A,B. Blanco,4 / 1,A,Total A,9"
    assert [entry.candidate for entry in entries(table(people))] == ["Blanco", "B. Blanco"]


def test_warnings_about_names_and_columns(table):
    warnings = " ".join(
        seatproof.read(table("seats,distrct,party,votes / 1,N,Unión,5 / 1,N,UNION.,4")).warnings
    )
    assert "'Unión' and 'UNION.' differ only" in warnings and "--column district=distrct" in warnings


def test_a_flag_settles_what_m_means(table):
    path = table("seats,party,candidate,sex,votes / 1,A,a,Mujer,5 / 1,A,b,Hombre,4 / 1,A,c,M,3")
    assert [entry.type for entry in entries(path, types={"M": "Mujer"})] == ["Mujer", "Hombre", "Mujer"]


def test_a_json_problem_brings_its_rule(run, table):
    path = table(
        '{"rule": {"name": "divisor", "method": "adams"}, "seats": 2, "entries": [{"party": "A", '
        '"votes": "9.000"}, {"party": "B", "votes": 0.1}]}'
    )
    (contest,) = run("allocate", path, "--format", "json").json()["contests"]
    assert (contest["outcomes"], [entry["votes"] for entry in contest["entries"]]) == ([[1, 1]], ["9", "0.1"])
    assert run("allocate", path, "--method", "dhondt", "--format", "json").json()["contests"][0][
        "outcomes"
    ] == [[2, 0]]


def test_half_a_surrogate_pair_never_gets_into_a_name(table):
    path = table("party,votes / +2AA-x,5 / B,3")
    assert [entry.party for entry in entries(path, seats=2, encoding="utf-7")] == ["?x", "B"]


@pytest.mark.parametrize("second, row", [("B,3", 4), ("\nB,3", 5), ('"B\nb",3', 5)])
def test_a_row_is_known_by_its_line_in_the_file(table, second, row):
    path = table(f"party,votes / A,5 / {second} / C,1 / \n")
    assert entries(path, seats=2)[-1].origin == f"votes.csv, row {row}"


def test_limits_on_size(table):
    with (
        zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("sheet.xml", "w") as member,
    ):
        for _ in range(1 + (limits.UNPACKED_BYTES >> 20)):
            member.write(bytes(2**20))
    with open("huge.csv", "wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    long_cell = table(f"party,votes / {'A' * (limits.CELL_CHARACTERS + 1)},1", "cell.csv")
    for path in ("bomb.xlsx", "huge.csv", long_cell, table("party,votes" + "\nA,1" * (limits.ROWS + 200))):
        with pytest.raises(LimitError, match="limit"):
            seatproof.read(path)


def result_or_our_own_error(path, rule):
    with suppress(InputError):
        result = seatproof.allocate(seatproof.read(path), rule)
        return table_csv(found.contest for found in result.contests) and seatproof.verify(
            seatproof.certificate(result)
        )
    return None


TEXTS = [
    "district,seats,list,party,candidate,sex,votes,elected\nN,2,L,A,a,F,1.502,x\nN,2,L,B,b,M,7,x\nN,,,,Total,,1.509,\n",
    "party;N;S;seats\nA;10;-;2\nB;4;9;1\nseats;2;1;3\nTotal;14;9;\n",
    '{"seats":2,"districts":{"N":2},"parties":{"A":2},"entries":[{"party":"A","district":"N","votes":"7/2","max_seats":2}]}',
]
PIECES = [
    *',;\t\n"-.0[]{}:\0é²',
    "",
    "seats",
    "party",
    "Total",
    "null",
    "true",
    "1e9",
    "[]",
    "{}",
    '"\\ud800"',
]
RULES = st.sampled_from(["divisor", "chile-convention-2021", "biproportional"])


@settings(max_examples=examples(1500))
@given(
    st.sampled_from(TEXTS),
    st.lists(
        st.tuples(st.integers(0, 120), st.integers(0, 8), st.sampled_from(PIECES)), min_size=1, max_size=3
    ),
    RULES,
)
def test_damaged_text(tmp_path_factory, text, edits, rule):
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    (path := tmp_path_factory.getbasetemp() / "damaged").write_text(text, encoding="utf-8")
    assert result_or_our_own_error(path, rule) is None


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
@settings(max_examples=examples(25))
@given(st.lists(st.tuples(st.integers(8, 6000), st.binary(max_size=4)), min_size=1, max_size=4))
def test_damaged_workbook_bytes(tmp_path_factory, kind, edits):
    data = bytearray(getattr(workbooks, kind)({"S": [line.split(",") for line in TEXTS[0].splitlines()]}))
    for start, piece in edits:
        data[start : start + 4] = piece.ljust(4, b"\xff")
    (path := tmp_path_factory.getbasetemp() / "damaged").write_bytes(data)
    assert result_or_our_own_error(path, "divisor") is None


@settings(max_examples=examples(60))
@given(
    st.lists(
        st.tuples(st.integers(0, 18), st.integers(0, 5), st.sampled_from(["", "TOTAL", -1, 2.5, "M", True])),
        min_size=1,
        max_size=4,
    )
)
def test_damaged_official_cells(tmp_path_factory, edits):
    def edit(rows):
        for row, place, value in edits:
            rows[row][place : place + 1] = [value]
        return rows

    (path := tmp_path_factory.getbasetemp() / "damaged").write_bytes(workbooks.tricel(edit=edit))
    assert result_or_our_own_error(path, "chile-convention-2021") is None
