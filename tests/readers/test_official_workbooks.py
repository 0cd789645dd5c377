from pathlib import Path

import pytest

from tests.workbooks import servel, tricel

CONVENTION, CONGRESS = ("--rule", "chile-convention-2021"), ("--rule", "chile-congress")


@pytest.mark.parametrize("by", [0, 3])
def test_tricel_is_found_by_its_labels_whatever_the_file_is_called(run, table, by):
    (contest,) = run("audit", table(tricel(by=by), "download.bin"), *CONVENTION, "--format", "json").json()[
        "contests"
    ]
    assert (contest["name"], contest["seats"], contest["verdict"], contest["findings"]) == (
        "9",
        2,
        "match",
        [],
    )
    assert [(entry["list"], entry["party"], entry.get("type")) for entry in contest["entries"]][1::2] == [
        ("PACTO", "X", "mujer"),
        ("LISTA LIBRE", "IND", "varón"),
        ("INDEPENDIENTE: C UNO", "IND", "varón"),
    ]
    assert "no type is recorded for C DOS" in contest["warnings"][0]


@pytest.mark.parametrize(
    "district, seats", [("DISTRITO 9", "CANDIDATOS A ELEGIR: 2"), ("Distrito N° 9", "CANDIDATOS A ELEGIR 2")]
)
def test_a_label_and_its_number_may_share_a_cell(run, table, district, seats):
    path = table(tricel(labels=[[district], [seats]]), "d.xlsx")
    (contest,) = run("audit", path, *CONVENTION, "--format", "json").json()["contests"]
    assert (contest["name"], contest["seats"], contest["verdict"]) == ("9", 2, "match")


def test_a_wrong_total_is_a_finding_everywhere_and_no_mismatch(run, table):
    path = table(tricel(valid=850), "d.xlsx")
    assert "350 short" in run("audit", path, *CONVENTION, "--report", "r.html").stdout
    assert (
        "350 short"
        in run("audit", path, *CONVENTION, "--format", "json").json()["contests"][0]["findings"][0]
    )
    assert "350 short" in Path("r.html").read_text(encoding="utf-8")
    assert "Finding" not in run("audit", table(tricel(valid=""), "blank.xlsx"), *CONVENTION).stdout


@pytest.mark.parametrize(
    "row, said",
    [
        ([2, "", "A DOS", "X", "M", ""], "blank"),
        ([2, "", "A DOS"], "has no votes"),
        ([2, "", "A 2", "X", "M", 100], "A DOS is not"),
    ],
)
def test_a_damaged_candidate_row_stops_the_run(run, table, row, said):
    assert (
        said
        in run(
            "audit",
            table(tricel(edit=lambda rows: [*rows[:4], row, *rows[5:]]), "d.xlsx"),
            *CONVENTION,
            status=2,
        ).stderr
    )


@pytest.mark.parametrize("by", [0, 2])
def test_servel(run, table, by):
    (contest,) = run("audit", table(servel(by=by), "s.xlsx"), *CONGRESS, "--format", "json").json()[
        "contests"
    ]
    assert (contest["name"], contest["verdict"], contest["findings"]) == (
        "4",
        "match",
        ["s.xlsx: the file calls its results preliminary, and so not final"],
    )
    assert [entry["candidate"] for entry in contest["entries"]] == ["A UNO", "A DOS", "C UNO", "C DOS"]
    assert len({entry["list"] for entry in contest["entries"]}) == 3


def test_servels_mark_for_a_tie_is_a_pending_lot(run, table):
    path = table(servel(marks=("**", "**"), second=300), "s.xlsx")
    assert (
        "leaves a lot pending among A UNO (X) and A DOS (X)"
        in run("audit", path, *CONGRESS, "--certificate", "c.json").stdout
    )
    run("verify", "c.json", "--input", path)
    assert (
        run("audit", table(run("convert", path).stdout), *CONGRESS, "--format", "json").json()["contests"][0][
            "verdict"
        ]
        == "tie"
    )


def test_many_files_convert_to_one_table(run, table):
    converted = run("convert", table(tricel(), "t.xlsx"), table(servel(), "s.xlsx")).stdout.splitlines()
    assert converted[:3] == [
        "district,seats,list,party,candidate,type,votes,elected",
        "9,2,PACTO,X,A UNO,varón,300,0",
        "9,2,PACTO,IND-X,A DOS,mujer,100,1",
    ]
    assert len(converted) == 1 + 7 + 4
