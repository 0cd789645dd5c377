"""Tables in the shapes that people publish. None may be misread, and no doubtful number may pass unnoticed."""

import html
import io
import json
import zipfile
from pathlib import Path

import pandas
import pytest

import seatproof
from seatproof import InputError
from tests import workbooks
from tests.elections import doubts, findings


def votes(election):
    return {
        f"{contest.name}/{entry.candidate or entry.party}".lstrip("/"): entry.votes
        for contest, _ in election.contests()
        for entry in contest.entries
    }


AB, NORTH = {"A": 700, "B": 300}, {"N/A": 700, "N/B": 300}
SHAPES = {
    "an encyclopedia's": 'Party,Votes,%,+/– / A,700[1],70.0,+1 / B,300,30.0,–1 / Total,"1,000",100,0 / '
    "Invalid/blank votes,20,2,  / Registered voters/turnout,1500,68, / Source: a commission,,,",
    "a total in Italian": "party,votes / A,700 / B,300 / Totale,1000 / Votanti,1020",
    "a Polish word that adds up": "party,votes / A,700 / B,300 / Razem,1000",
    "two header rows": "Party,Votes,,Change / ,Number,%, / A,700,70,1 / B,300,30,-1",
    "a pasted colour cell": "Party\tVotes / \tA\t700 / \tB\t300",
    "a colour column": "Party,,Votes / ,A,700 / ,B,300",
    "R's row numbers": '"party"\t"votes" / "1"\t"A"\t700 / "2"\t"B"\t300',
    "pipes": "party|votes / A|700 / B|300",
    "Markdown": "| party | votes | / |:--|--:| / | A | 700 | / | B | 300 |",
    "Markdown's fence": "```csv / party,votes / A,700 / B,300 / ```",
    "spaces": "party   votes / A       700 / B       300",
    "HTML": (
        "<table><tr><th colspan=2>Party<th>Votes<tr><td><td>"
        "A<sup>[a]</sup><td>700<tr><td><td>B<td>300</table>"
    ),
    "a footer": "party,votes / A,700 / B,300 / Fuente: Junta / 3 de mayo",
    "JSON records": '[{"Partei": "A", "Stimmen": 700}, {"Partei": "B", "Stimmen": "300"}]',
    "a JSON object": '{"A": 700, "B": 300}',
    "long names": "Name,Party,Votes / The A Party,A,700 / The B Party,B,300",
}
WIDE = {
    "a turnout": "District,Turnout,A,B / N,1020,700,300",
    "German counts": (
        "Wahlkreis;Wahlberechtigte;Wähler;Ungültige Stimmen;Gültige Stimmen;A;B / N;2000;1020;20;1000;700;300"
    ),
    "shares and a code": "Results,final / Province,Code,A,A %,B,B % / N,50019,700,70.0,300,30.0",
    "two header rows": "District,A,,B, / ,Votes,%,Votes,% / N,700,70,300,30",
    "parties down": "Party,N,Total,% / A,700,700,70 / B,300,300,30 / Seats,10,10,",
    "a total with the spoilt": "District,A,B,Blank,Invalid,Total / N,700,300,5,15,1020",
}


@pytest.mark.parametrize(
    "text, expected",
    [*((t, AB) for t in SHAPES.values()), *((t, NORTH) for t in WIDE.values())],
    ids=[*SHAPES, *WIDE],
)
@pytest.mark.parametrize("encoding, ending", [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_it_is_read_without_doubt(text, expected, encoding, ending, table):
    election = seatproof.read(table(text.replace(" / ", ending).encode(encoding)), seats=10)
    assert (votes(election), doubts(election), findings(election)) == (expected, {}, [])


@pytest.mark.parametrize(
    "text, suspect",
    [
        ("party,votes / A,700 / B,300 / Kokku,1000", "Kokku"),
        ("party,votes / A,700 / B,300 / Osales,1020", "Osales"),
        ("party,votes / A,700 / B,300 / Others,200", "Others"),
        ("party,votes / A,700 / B,200 / Osalus,64.5", "Osalus"),
        (
            "District,Valijaid,Osales,A,B / N,1900,1020,700,300 / S,800,510,200,300 / W,990,612,500,100",
            "Valijaid",
        ),
        ("district,party,votes / N,A,7 / N,B,3 / S,A,2 / S,B,4 / Eesti,A,9 / Eesti,B,7", "Eesti"),
        ('{"entries": [{"party": "A", "votes": 7}, {"party": "Total", "votes": 7}]}', "Total"),
    ],
)
def test_a_suspect_is_counted_named_and_settled_by_a_flag(text, suspect, table):
    election = seatproof.read(table(text), seats=10)
    assert f"--keep {suspect}" in "".join(doubts(election).values()) and any(
        suspect in name for name in votes(election)
    )
    assert suspect not in doubts(seatproof.read("votes.csv", seats=10, keep=suspect))
    assert not any(suspect in name for name in votes(seatproof.read("votes.csv", seats=10, ignore=suspect)))


def test_a_doubt_reaches_the_verdict_the_report_and_the_evidence(run, table):
    path = table("party,votes / A,700 / B,300 / Kokku,1000")
    done = run("allocate", path, "--rule", "divisor", "--seats", 4, "--evidence", "filed")
    assert "Is 'Kokku' a party?" in done.stdout
    for name in ("report.html", "README.txt"):
        assert "Is 'Kokku' a party?" in html.unescape(Path("filed", name).read_text(encoding="utf-8"))
    assert "Kokku" in run("verify", "filed/certificate.json").stdout
    run("allocate", path, "--rule", "divisor", "--seats", 4, "--ignore", "Kokku", "--certificate", "c.json")
    assert "'ignore': ['Kokku']" in run("verify", "c.json", "--input", path).stdout


def test_figures_overrule_a_word(table):
    wide = "Wahlkreis,Sitze,A,B / Leer,3,10,7 / Somme,2,9,4 / N,2,5,4 / Summe,7,24,15"
    assert set(seatproof.read(table(wide)).contests(True)[0][0].districts) == {"Leer", "Somme", "N"}
    assert votes(seatproof.read(table("party,votes / A,700 / B,300 / Razem,90 / Suma,40"), seats=3)) == AB | {
        "Razem": 90,
        "Suma": 40,
    }
    half = seatproof.read(table("seats,party,votes,elected / 4,A,100,2 / 4,B,50,1 / 4,C,50,1"))
    assert (len(votes(half)), doubts(half)) == (3, {})


def test_a_known_total_is_left_out_beside_a_larger_unknown_column(table):
    found = seatproof.read(table("district,A,B,Totale,Xyz / N,700,300,1000,1020 / S,70,80,150,155"), seats=3)
    assert {name.split("/")[1] for name in votes(found)} == {"A", "B", "Xyz"}
    assert list(doubts(found)) == ["Xyz"]


def test_a_row_for_the_whole_country_is_left_out_with_a_warning(table):
    election = seatproof.read(table("District,Seats,A,B / N,3,420,260 / S,2,180,140 / Eesti,5,600,400"))
    assert election.contests(True)[0][0].seats == 5 and "--keep Eesti" in doubts(election)["Eesti"]


def test_seats_after_the_votes_may_be_seats_won(table):
    result = seatproof.audit(table("Party,Votes,Seats / A,700,7 / B,300,3"), "divisor")
    assert result.lawful and result.election.seats_are_counted
    assert "Seats" in doubts(seatproof.read(table("Party,Votes,Seats / A,510,2 / B,490,2")))
    with pytest.raises(InputError, match="--column elected=NAME"):
        seatproof.allocate(table("Party,Votes,Seats / A,700,6 / B,200,5 / C,10,5"), "divisor")


def test_official_seats_in_a_wide_table_or_a_file_of_their_own(run, table):
    assert seatproof.audit(table("District,Seats,A,B,A seats,B seats / N,3,700,300,2,1"), "divisor").lawful
    path = table("District,Seats,A,B / N,3,700,300 / S,1,1,5")
    for official in ("district,party,seats / N,A,2 / N,B,1 / S,b,1", "District,A,B / N,2,1 / S,0,1"):
        table(official, "won.csv")
        run("audit", path, "--rule", "divisor", "--official", "won.csv", "--certificate", "c.json")
        run("verify", "c.json", "--input", "won.csv", path)
    table("district,party,seats / N,A,3 / S,C,1", "won.csv")
    assert (
        "won.csv, row 3: C in S is not in"
        in run("audit", path, "--rule", "divisor", "--official", "won.csv", status=2).stderr
    )
    people = table("party,candidate,votes / A,a,9 / A,b,3 / B,c,4")
    assert seatproof.audit(
        seatproof.read(people, seats=1, official=table("candidate / a", "won.csv")), "divisor"
    ).lawful


def test_polling_stations_are_added_over_rows_and_files(table):
    stations = [f"N,{number},{party},{cast}" for number in range(400) for party, cast in (("A", 2), ("B", 1))]
    first = table(
        " / ".join(["district,mesa,party,votes", *stations, "N,Total,A,800", "N,X,A,1.000"]), "a.csv"
    )
    second = table("District,Polling station,A,B / N,1,5,6 / N,2,1,1 / ,Total,6,7", "b.csv")
    assert votes(seatproof.read([first, second], seats=3, sum=True)) == {"N/A": 1806, "N/B": 407}
    with pytest.raises(InputError, match="--sum"):
        seatproof.allocate(seatproof.read(first, seats=3), "divisor")
    with pytest.raises(InputError, match="counted twice"):
        votes(seatproof.read([first, first], seats=3, sum=True))
    assert "Kokku" in doubts(seatproof.read(table("Station,A,B / 1,5,6 / 2,4,1 / Kokku,9,7"), sum=True))


def test_parties_by_name_or_number_and_a_blank_cell(table):
    path = table("Nr,Valijaid,A,B,Märkus / 1,900,700,,x / 2,500,1,300,y")
    for columns in ("A..B", "3..4"):
        assert votes(seatproof.read(path, seats=1, parties=columns, sum=True)) == {"A": 701, "B": 300}
    with pytest.raises(InputError, match=r"A\.\.Z names no columns"):
        seatproof.read(path, parties="A..Z")


def test_a_matrix_with_an_empty_corner_has_its_parties_down_the_side(table):
    expected = {"N/A": 700, "N/B": 300, "S/A": 1, "S/B": 2}
    for header in ('"","N","S"', '"N","S"'):
        assert votes(seatproof.read(table(f'{header} / "A",700,1 / "B",300,2'), seats=2)) == expected


def test_indian_grouping_and_round_numbers_from_r(table):
    assert votes(seatproof.read(table("party;votes / A;12,34,567 / B;1e+05"), seats=1)) == {
        "A": 1234567,
        "B": 100000,
    }


@pytest.mark.parametrize(
    "content, cause",
    [
        ("party,votes,elected / A,41,000 / B,900", "41,000 looks like one number"),
        ("party,votes / A,1.23457e+06", "lost digits"),
        ("Party,2023,,2019, / ,Votes,%,Votes,% / A,5,1,4,1", "two header rows"),
        ("Zone,Party,Votes / N,A,1 / S,A,2", "--column district=Zone"),
        ("Polling station,A,B / 1,5,4", "--sum"),
        ("party,votes / A,5 / B", "votes is blank"),
        ('{"seats": 3, "entries": [{"party": "A", "votes": 1}]}', "--seats says 10"),
        (b"%PDF-1.7", "a PDF"),
    ],
)
def test_a_refusal_names_the_real_cause(content, cause, table):
    with pytest.raises(InputError, match=cause):
        seatproof.allocate(seatproof.read(table(content), seats=10), "divisor")


def test_a_zip_archive_is_told_from_a_workbook(table):
    with zipfile.ZipFile("votes.zip", "w") as archive:
        archive.writestr("inner.csv", "party,votes\nA,7")
    assert votes(seatproof.read("votes.zip", seats=1)) == {"A": 7}


def test_a_letter_that_another_code_page_has_as_punctuation_does_not_choose_it(table):
    found = seatproof.read(table("district,Partido Ñ,B\nN,7,3\n".encode("cp1252")), seats=3)
    assert votes(found) == {"N/Partido Ñ": 7, "N/B": 3}


def test_a_header_in_an_unknown_code_page_gets_a_hint(table):
    with pytest.raises(InputError, match="--encoding"):
        seatproof.read(table("Партия,Голоса\nА,7\nБ,3\n".encode("cp1251")), columns={"votes": "Голоса"})


def test_code_pages(run, table):
    path = table("party;votes\nPrawo i Sprawiedliwość Łódź;7\n".encode("cp1250"))
    assert "--encoding cp1250" in seatproof.read(path).warnings[0]
    run(
        "allocate", path, "--rule", "divisor", "--seats", 1, "--encoding", "cp1250", "--certificate", "c.json"
    )
    written = json.loads(Path("c.json").read_bytes())
    assert (written["reading"]["encoding"], written["contests"][0]["entries"][0]["party"][-4:]) == (
        "cp1250",
        "Łódź",
    )
    assert votes(
        seatproof.read(table("Partei;Stimmen\nA;7\nUngültige;9\n".encode("mac-roman")), seats=1)
    ) == {"A": 7}
    with pytest.raises(InputError, match="no known encoding"):
        seatproof.read(path, encoding="rot13")


@pytest.mark.parametrize("cell, fault", [("=3+3", "a formula without a value"), ("#N/A", "the error #N/A")])
def test_a_broken_cell_is_refused_by_its_address_unless_it_is_not_read(cell, fault, table):
    for header, is_read in (("elected", True), ("remark", False)):
        path = table(
            workbooks.xlsx({"S": [["party", "votes", header], ["A", 7, cell], ["B", 3, 1]]}), "w.xlsx"
        )
        if is_read:
            with pytest.raises(InputError, match=f"sheet S, cell C2: it holds {fault}"):
                seatproof.read(path)
        else:
            assert seatproof.allocate(seatproof.read(path, seats=1), "divisor").lawful


def test_merged_cells_in_ods(table):
    source = zipfile.ZipFile(
        io.BytesIO(workbooks.ods({"S": [["district", "party", "votes"], ["N", "A", 700], ["", "B", 300]]}))
    )
    with zipfile.ZipFile("merged.ods", "w") as merged:
        for name in source.namelist():
            before, mark, after = source.read(name).partition(b"><text:p>N<")
            merged.writestr(name, before + b' table:number-rows-spanned="2"' * bool(mark) + mark + after)
    assert votes(seatproof.read("merged.ods", seats=1)) == NORTH


def test_json_obeys_a_tables_rules(table):
    problem = (
        '{"seats": 1, "treshold": "5%", "entries": [{"district": "N", "party": "A", "votes": '
        '1, "sex": "F", "x": 1}, {"district": "S", "party": "B", "votes": 2}]}'
    )
    result = seatproof.allocate(table(problem), "divisor")
    assert [(found.contest.name, found.contest.entries[0].type) for found in result.contests] == [
        ("N", "F"),
        ("S", None),
    ]
    assert "'treshold' is ignored" in result.warnings[0] and "'x' is ignored" in result.warnings[1]


def test_notebooks():
    frame = pandas.DataFrame({"party": ["A", "<B>"], "votes": [700.0, 300.0], "max_seats": [None, 5]})
    records = [{"party": "A", "votes": 700}, {"party": "<B>", "votes": 300}]
    for source in (frame, frame.set_index("party"), records, io.StringIO("party,votes\nA,700\n<B>,300")):
        result = seatproof.allocate(seatproof.read(source, seats=10), "divisor")
        assert list(pandas.DataFrame(result.records())["lawful_seats"]) == [7, 3]
    assert "<td>&lt;B&gt;</td>" in result._repr_html_()
    assert seatproof.allocate(frame.assign(seats=10)[["seats", "party", "votes"]], "divisor").lawful
